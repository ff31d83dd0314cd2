/** An HTTP/1.1 connection, which carries one request at a time. */
import { CryptoError } from "../core/error.ts";
import { encodeLatin1 } from "../core/text.ts";
import { ignore } from "../ssl/stream/link.ts";
import {
  type Connection,
  type Exchange,
  lengthFields,
  MAX_UNREAD,
  type OutgoingRequest,
  type ResponseHead,
  type RetryReason,
  targetOf,
} from "./exchange.ts";
import { type Field, listOf, valuesOf } from "./fields.ts";
import { encodeHead, framingOf, readBody, readHead } from "./http1_messages.ts";
import { proxyRefusal } from "./proxy.ts";
import type { Wire } from "./wire.ts";

export class Http1Connection implements Connection {
  readonly isMultiplexed = false;
  onIdle: Connection["onIdle"] = ignore;
  onClose: () => void = ignore;
  readonly #wire: Wire;
  readonly #maxHeaderLength: number;
  readonly #proxyFields: readonly Field[] | undefined;
  #exchange: Exchange | undefined;
  #isClosed = false;
  #resumeReading: () => void = ignore;

  /** `proxyFields` is given when the peer is a proxy that forwards each request. */
  constructor(wire: Wire, maxHeaderLength: number, proxyFields?: readonly Field[]) {
    this.#wire = wire;
    this.#maxHeaderLength = maxHeaderLength;
    this.#proxyFields = proxyFields;
  }

  get hasRoom(): boolean {
    return !this.#exchange && !this.#isClosed;
  }

  send(exchange: Exchange): void {
    this.#exchange = exchange;
    this.#wire.hold(true);
    exchange.onCancel = () => this.#fail(undefined);
    exchange.onRead = () => this.#resumeReading();
    this.#run(exchange).catch((error) => this.#fail(error));
  }

  async close(reason: unknown): Promise<void> {
    if (this.#exchange) return this.#fail(reason);
    if (this.#markClosed()) await this.#wire.close();
  }

  #markClosed(): boolean {
    if (this.#isClosed) return false;
    this.#isClosed = true;
    this.onClose();
    return true;
  }

  #fail(error: unknown, retryReason?: RetryReason): void {
    this.#exchange?.fail(error, retryReason);
    this.#markClosed();
    this.#wire.abort();
    this.#resumeReading();
  }

  async #run(exchange: Exchange): Promise<void> {
    const wire = this.#wire;
    // A server may answer before it has read the request, so sending and receiving overlap.
    const uploaded = this.#sendRequest(exchange);
    try {
      if (!await wire.hasMore()) {
        const cause = "The server closed the connection without an answer";
        throw new CryptoError("CONNECTION_CLOSED", cause);
      }
    } catch (error) {
      return this.#fail(error, "unanswered");
    }
    const { head, isDelimited } = await this.#receiveResponse(exchange);
    // RFC 9112 §9.5: an early error status stops the upload. After an early success it continues.
    if (exchange.isUploading && head.status < 300) await Promise.race([uploaded, wire.hasMore()]);
    const isInStep = isDelimited && !exchange.isUploading && wire.unread === 0;
    exchange.release();
    this.#exchange = undefined;
    if (isInStep && isPersistent(exchange.request, head) && !this.#isClosed) this.#rest(head);
    else await this.close(undefined);
  }

  #sendRequest(exchange: Exchange): Promise<void> {
    const { request } = exchange;
    const { method, url, body } = request;
    const isChunked = body !== undefined && body.length === undefined;
    const fields: Field[] = [["host", url.host], ...request.fields, ...lengthFields(request)];
    if (isChunked) fields.push(["transfer-encoding", "chunked"]);
    if (request.closes) fields.push(["connection", "close"]);
    if (valuesOf(fields, "te").length > 0) fields.push(["connection", "te"]); // RFC 9112 §7.4
    const target = this.#proxyFields ? url.href : targetOf(url);
    const wire = this.#wire;
    wire.write(encodeHead(method, target, [...fields, ...this.#proxyFields ?? []]));
    return exchange.upload((piece, isLast) => {
      const written = isChunked ? writeChunk(wire, piece, isLast) : wire.write(piece);
      return written.then(() => !this.#isClosed, () => false);
    });
  }

  async #receiveResponse(
    exchange: Exchange,
  ): Promise<{ head: ResponseHead; isDelimited: boolean }> {
    const wire = this.#wire;
    let head = await readHead(wire, this.#maxHeaderLength);
    for (; head.status < 200; head = await readHead(wire, this.#maxHeaderLength)) {
      exchange.receiveHead(head);
    }
    if (this.#proxyFields && head.status === 407) throw proxyRefusal(head.status);
    const hasBody = exchange.request.method !== "HEAD" && ![204, 304].includes(head.status);
    const framing = framingOf(head);
    exchange.receiveHead(head);
    const deliver = (bytes: Uint8Array): Promise<void> | undefined => {
      exchange.receiveData(bytes);
      return exchange.unread > MAX_UNREAD ? this.#waitForReader(exchange) : undefined;
    };
    const length = hasBody ? framing : 0;
    if (typeof length === "number" && length <= wire.unread) {
      // The caller then finds the response complete, and needs no stream for it.
      exchange.receiveData(wire.take(length));
      exchange.receiveEnd([]);
    } else exchange.receiveEnd(await readBody(wire, length, this.#maxHeaderLength, deliver));
    // A 204 that announces a body may send one, which would be read as the next response.
    const mayStillSend = head.status === 204 && framing !== 0 && framing !== "close";
    return { head, isDelimited: hasBody ? framing !== "close" : !mayStillSend };
  }

  async #waitForReader(exchange: Exchange): Promise<void> {
    this.#wire.hold(exchange.isUploading);
    while (exchange.unread > MAX_UNREAD && !this.#isClosed) {
      await new Promise<void>((resolve) => this.#resumeReading = resolve);
    }
    this.#wire.hold(true);
  }

  /** Marks the connection idle. Any input or EOF before the next request closes it. */
  #rest({ fields }: ResponseHead): void {
    const onInput = (): void => void (this.#exchange || this.close(undefined));
    Promise.resolve(this.#wire.hasMore()).then(onInput, onInput);
    this.#wire.hold(false);
    const [, seconds = Infinity] = /\btimeout=(\d+)/.exec(listOf(fields, "keep-alive").join()) ??
      [];
    // Stop a second before the server's timeout, so that no request races with its close.
    this.onIdle(1000 * (Number(seconds) - 1));
  }
}

/** RFC 9112 §9.3. */
function isPersistent(request: OutgoingRequest, { httpVersion, fields }: ResponseHead): boolean {
  const options = listOf(fields, "connection");
  if (request.closes || options.includes("close")) return false;
  return httpVersion === "1.1" || options.includes("keep-alive");
}

function writeChunk(wire: Wire, piece: Uint8Array, isLast: boolean): Promise<void> {
  if (piece.length > 0) {
    wire.write(encodeLatin1(`${piece.length.toString(16)}\r\n`));
    wire.write(piece);
  }
  return wire.write(encodeLatin1((piece.length > 0 ? "\r\n" : "") + (isLast ? "0\r\n\r\n" : "")));
}
