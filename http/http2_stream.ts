/** The response on one HTTP/2 stream (RFC 9113 §8). An error here ends that stream alone. */
import { CryptoError } from "../core/error.ts";
import { invalidResponse } from "./errors.ts";
import { type Exchange, MAX_UNREAD } from "./exchange.ts";
import { CONNECTION_FIELDS, contentLength, type Field, isFieldValue, isToken } from "./fields.ts";
import { Http2Error } from "./http2_frames.ts";

/** §8.2. */
function requireRegularFields(fields: readonly Field[]): void {
  for (const [name, value] of fields) {
    if (!isToken(name) || /[A-Z]/.test(name)) throw invalidResponse("a header has no valid name");
    if (!isFieldValue(value)) throw invalidResponse("a header has a NUL or a line break");
    if (CONNECTION_FIELDS.includes(name)) throw invalidResponse(`HTTP/2 has no ${name} header`);
  }
}

export class Http2Stream {
  readonly id: number;
  readonly exchange: Exchange;
  /** How many bytes this end may send. A change of settings can make it negative. */
  sendWindow: number;
  /** Whether the response is complete. */
  hasEnded = false;
  /** The final status, once its headers have arrived. */
  status: number | undefined;
  #receiveWindow = MAX_UNREAD;
  /** Consumed bytes that no WINDOW_UPDATE has yet returned to the server. */
  #freed = 0;
  /** Bytes of the body that are still to come, where that is known. */
  #missing: number | undefined;

  constructor(id: number, exchange: Exchange, sendWindow: number) {
    this.id = id;
    this.exchange = exchange;
    this.sendWindow = sendWindow;
  }

  /** Whether the stream is waiting only for the caller to read. */
  get isStalled(): boolean {
    return this.exchange.unread > MAX_UNREAD / 2 && !this.exchange.isUploading;
  }

  /** §8.1. */
  receiveHeaders(fields: Field[], ends: boolean): void {
    this.#requireOpen();
    if (this.status === undefined) return this.#receiveHead(fields, ends);
    if (!ends) throw invalidResponse("its trailers lack END_STREAM");
    requireRegularFields(fields);
    this.#end(fields);
  }

  #receiveHead([[name, value] = ["", ""], ...fields]: Field[], ends: boolean): void {
    if (name !== ":status" || !/^[1-9]\d\d$/.test(value)) {
      throw invalidResponse("it does not start with a valid :status");
    }
    requireRegularFields(fields);
    const status = Number(value);
    if (status < 200 && ends) throw invalidResponse("it ends with an interim status");
    const length = contentLength(fields);
    if (!this.exchange.receiveHead({ httpVersion: "2", status, statusText: "", fields })) return;
    this.status = status;
    const hasBody = this.exchange.request.method !== "HEAD" && status !== 204 && status !== 304;
    this.#missing = hasBody ? length : 0;
    if (ends) this.#end([]);
  }

  /** `length` includes the frame's padding. */
  receiveData(data: Uint8Array, length: number, ends: boolean): void {
    this.#requireOpen();
    if (this.status === undefined) throw invalidResponse("its body comes before its headers");
    this.#receiveWindow -= length;
    if (this.#receiveWindow < 0) {
      throw new Http2Error("it sent more than the window allows", "FLOW_CONTROL_ERROR");
    }
    if (this.#missing !== undefined && (this.#missing -= data.length) < 0) {
      throw invalidResponse("its body is longer than its headers say");
    }
    this.#freed += length - data.length;
    this.exchange.receiveData(data);
    if (ends) this.#end([]);
  }

  /** Frees bytes of the window. Returns the WINDOW_UPDATE increment to send now, usually 0. */
  free(length: number): number {
    this.#freed += length;
    if (this.hasEnded || this.#freed < MAX_UNREAD / 4) return 0;
    const increment = this.#freed;
    this.#receiveWindow += increment;
    this.#freed = 0;
    return increment;
  }

  #requireOpen(): void {
    if (this.hasEnded) throw new Http2Error("a frame follows the response's end", "STREAM_CLOSED");
  }

  #end(trailers: Field[]): void {
    if (this.#missing) {
      throw new CryptoError("TRUNCATED", "The response's body is shorter than its Content-Length");
    }
    this.hasEnded = true;
    this.exchange.receiveEnd(trailers);
  }
}
