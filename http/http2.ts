/** An HTTP/2 connection (RFC 9113): its settings, its streams and their flow control. */
import { type Deferred, deferred } from "../core/deferred.ts";
import { CryptoError } from "../core/error.ts";
import { encodeLatin1 } from "../core/text.ts";
import { ignore } from "../ssl/stream/link.ts";
import {
  type Connection,
  type Exchange,
  lengthFields,
  MAX_UNREAD,
  type RetryReason,
  targetOf,
} from "./exchange.ts";
import type { Field } from "./fields.ts";
import { encodeFields, HpackDecoder } from "./hpack.ts";
import * as frames from "./http2_frames.ts";
import { type ErrorName, type Frame, Http2Error, MAX_UINT31 } from "./http2_frames.ts";
import { Http2Stream } from "./http2_stream.ts";
import type { Wire } from "./wire.ts";

const PREFACE = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";

// §6.5.2.
const HEADER_TABLE_SIZE = 1;
const ENABLE_PUSH = 2;
const MAX_CONCURRENT_STREAMS = 3;
const INITIAL_WINDOW_SIZE = 4;
const MAX_FRAME_SIZE = 5;
const MAX_HEADER_LIST_SIZE = 6;
const DEFAULT_WINDOW = 65535;

/** Refilled as data arrives, not as it is read, so that an unread body blocks no other stream. */
const CONNECTION_WINDOW = 1 << 24;
/** Maximum queued writes. It stops a server that floods PING or SETTINGS and never reads. */
const MAX_UNSENT = 65536;

export class Http2Connection implements Connection {
  readonly isMultiplexed = true;
  onIdle: Connection["onIdle"] = ignore;
  onClose: () => void = ignore;
  readonly #wire: Wire;
  readonly #maxHeaderLength: number;
  readonly #decoder: HpackDecoder;
  readonly #streams = new Map<number, Http2Stream>();
  readonly #ready: Deferred<void> = deferred();
  #nextStreamId = 1;
  #maxStreams = Infinity;
  #initialSendWindow = DEFAULT_WINDOW;
  #sendWindow = DEFAULT_WINDOW;
  /** Resolved when a sender that waits for a window should check it again. */
  #windowChange: Deferred<void> | undefined;
  #receivedSinceRefill = 0;
  #framesReceived = 0;
  #mustEmptyTable = false;
  /** Set when the connection accepts no new requests. It closes after the last one ends. */
  #isRetired = false;
  /** What the server's GOAWAY gave as its reason. */
  #goaway: CryptoError | undefined;
  #closed: { readonly error: unknown; readonly done: Promise<void> } | undefined;

  private constructor(wire: Wire, maxHeaderLength: number) {
    this.#wire = wire;
    this.#maxHeaderLength = maxHeaderLength;
    this.#decoder = new HpackDecoder(maxHeaderLength);
  }

  /** §3.4. Resolves on the server's SETTINGS, which give its limit on concurrent streams. */
  static async open(wire: Wire, maxHeaderLength: number): Promise<Http2Connection> {
    const connection = new Http2Connection(wire, maxHeaderLength);
    wire.write(encodeLatin1(PREFACE));
    wire.write(frames.encodeSettings([
      [ENABLE_PUSH, 0],
      [INITIAL_WINDOW_SIZE, MAX_UNREAD],
      [MAX_HEADER_LIST_SIZE, maxHeaderLength],
    ]));
    wire.write(frames.encodeWindowUpdate(0, CONNECTION_WINDOW - DEFAULT_WINDOW));
    connection.#receiveFrames();
    await connection.#ready.promise;
    return connection;
  }

  get hasRoom(): boolean {
    return !this.#isRetired && this.#streams.size < this.#maxStreams;
  }

  send(exchange: Exchange): void {
    if (this.#isRetired) {
      // The connection ended between its handshake and its first request.
      exchange.fail(this.#closed?.error ?? this.#goaway, "unprocessed");
      return this.onClose();
    }
    const stream = new Http2Stream(this.#nextStreamId, exchange, this.#initialSendWindow);
    this.#nextStreamId += 2;
    if (this.#nextStreamId > MAX_UINT31) this.#isRetired = true;
    this.#streams.set(stream.id, stream);
    this.#wire.hold(true);
    const framesBefore = this.#framesReceived;
    exchange.onRead = (length) => this.#free(stream, length);
    exchange.onCancel = () => {
      // No frame has arrived since this request was sent, so the connection may be dead.
      if (this.#framesReceived === framesBefore) this.#isRetired = true;
      this.#reset(stream, "CANCEL");
    };
    this.#sendHeaders(stream);
    if (!exchange.request.body) return;
    exchange.upload((piece, isLast) => this.#sendData(stream, piece, isLast))
      .then(() => this.#finishIfDone(stream));
  }

  close(reason: unknown): Promise<void> {
    return this.#shutDown(reason, "NO_ERROR");
  }

  /** §8.3.1. */
  #sendHeaders({ id, exchange: { request } }: Http2Stream): void {
    const { method, url, body } = request;
    const block = encodeFields([
      [":method", method],
      [":scheme", url.protocol.slice(0, -1)],
      [":authority", url.host],
      [":path", targetOf(url)],
      ...request.fields,
      ...lengthFields(request),
    ], this.#mustEmptyTable);
    this.#mustEmptyTable = false;
    this.#wire.write(frames.encodeHeaders(id, block, !body));
  }

  /** §6.9.1. */
  async #sendData(stream: Http2Stream, piece: Uint8Array, isLast: boolean): Promise<boolean> {
    for (let rest = piece; this.#streams.has(stream.id);) {
      const room = Math.min(this.#sendWindow, stream.sendWindow, frames.MAX_FRAME_LENGTH);
      if (room <= 0 && rest.length > 0) {
        await (this.#windowChange ??= deferred()).promise;
        continue;
      }
      const data = rest.subarray(0, Math.max(room, 0));
      rest = rest.subarray(data.length);
      this.#sendWindow -= data.length;
      stream.sendWindow -= data.length;
      const flags = isLast && rest.length === 0 ? frames.END_STREAM : 0;
      this.#wire.write(frames.encodeFrameHeader(frames.DATA, flags, stream.id, data.length));
      const written = this.#wire.write(data);
      if (rest.length === 0) return written.then(() => true, () => false);
    }
    return false;
  }

  #wakeSenders(): void {
    this.#windowChange?.resolve();
    this.#windowChange = undefined;
  }

  #free(stream: Http2Stream, length: number): void {
    const increment = stream.free(length);
    if (increment > 0) this.#wire.write(frames.encodeWindowUpdate(stream.id, increment));
    this.#updateHold();
  }

  #updateHold(): void {
    for (const stream of this.#streams.values()) {
      if (!stream.isStalled) return this.#wire.hold(true);
    }
    this.#wire.hold(false);
  }

  /** §8.1: an early error status stops the upload. After an early success it continues. */
  #finishIfDone(stream: Http2Stream): void {
    if (!stream.hasEnded) return;
    if (!stream.exchange.isUploading) this.#remove(stream);
    else if (stream.status! >= 300) this.#reset(stream, "CANCEL");
  }

  #reset(stream: Http2Stream, name: ErrorName): void {
    if (this.#streams.has(stream.id)) this.#wire.write(frames.encodeReset(stream.id, name));
    this.#remove(stream);
  }

  #remove(stream: Http2Stream): void {
    if (!this.#streams.delete(stream.id)) return;
    stream.exchange.release();
    this.#wakeSenders();
    this.#updateHold();
    if (this.#streams.size > 0) return;
    if (this.#isRetired) this.close(this.#goaway);
    else this.onIdle(Infinity);
  }

  /** `isLost` says that the connection ended by itself, so an unanswered request may be retried. */
  #shutDown(error: unknown, name: ErrorName, isLost = false): Promise<void> {
    if (this.#closed) return this.#closed.done;
    this.#isRetired = true;
    this.#ready.reject(error);
    for (const { exchange, status } of this.#streams.values()) {
      exchange.fail(error, isLost && status === undefined ? "unanswered" : undefined);
    }
    this.#streams.clear();
    this.#wakeSenders();
    this.#wire.write(frames.encodeGoaway(name));
    this.#closed = { error, done: this.#wire.close() };
    this.onClose();
    return this.#closed.done;
  }

  /** The read loop. It never waits for a write or a caller, so neither can block other streams. */
  async #receiveFrames(): Promise<void> {
    try {
      const wire = this.#wire;
      while (wire.unread > 0 || await wire.hasMore()) {
        const frame = frames.takeFrame(wire) ?? await frames.readFrame(wire, this.#maxHeaderLength);
        if (this.#closed) return;
        this.#receive(frame);
      }
      const cause = "The server closed the connection before the end of the response";
      throw new CryptoError("TRUNCATED", cause);
    } catch (error) {
      const { code } = error as CryptoError;
      if (error instanceof Http2Error) this.#shutDown(error, error.errorName);
      else if (code === "LIMIT_EXCEEDED") this.#shutDown(error, "ENHANCE_YOUR_CALM");
      else this.#shutDown(this.#goaway ?? error, "PROTOCOL_ERROR", true);
    }
  }

  #receive(frame: Frame): void {
    const { type, flags, streamId, payload } = frame;
    if (this.#framesReceived++ === 0 && (type !== frames.SETTINGS || flags & frames.ACK)) {
      if (type !== frames.GOAWAY) throw new Http2Error("it did not start with its settings");
    }
    if (this.#wire.unsent > MAX_UNSENT) {
      throw new CryptoError("LIMIT_EXCEEDED", "The server sends frames but reads no replies");
    }
    switch (type) {
      case frames.DATA:
        return this.#receiveData(frame);
      case frames.HEADERS: {
        // Decode even for a closed stream, since the block may update the HPACK table.
        const fields = this.#decode(payload);
        const ends = (flags & frames.END_STREAM) !== 0;
        return this.#onStream(streamId, (stream) => stream.receiveHeaders(fields, ends));
      }
      case frames.RST_STREAM:
        return this.#receiveReset(streamId, frames.errorName(frames.uint32At(payload, 0)));
      case frames.SETTINGS:
        return flags & frames.ACK ? undefined : this.#receiveSettings(payload);
      case frames.PUSH_PROMISE:
        throw new Http2Error("it pushed a response, which this client has turned off");
      case frames.PING:
        if (flags & frames.ACK) return;
        return void this.#wire.write(frames.encodeFrame(frames.PING, frames.ACK, 0, payload));
      case frames.GOAWAY:
        return this.#receiveGoaway(payload);
      case frames.WINDOW_UPDATE:
        return this.#receiveWindowUpdate(streamId, frames.uint32At(payload, 0) & MAX_UINT31);
    }
    // §4.1 and §5.3.2: frames of unknown types, and priorities, are ignored.
  }

  #decode(block: Uint8Array): Field[] {
    try {
      return this.#decoder.decode(block);
    } catch (error) {
      this.#shutDown(error, "COMPRESSION_ERROR");
      throw error;
    }
  }

  /** §5.1: a stream that was never opened is an error, and one that has closed is ignored. */
  #find(streamId: number): Http2Stream | undefined {
    if (streamId % 2 === 0 || streamId >= this.#nextStreamId) {
      throw new Http2Error(`it sent a frame on stream ${streamId}, which was never opened`);
    }
    return this.#streams.get(streamId);
  }

  /** §5.4.2: an error in `receive` resets only that stream. */
  #onStream(streamId: number, receive: (stream: Http2Stream) => void): void {
    const stream = this.#find(streamId);
    if (!stream) return;
    try {
      receive(stream);
      this.#finishIfDone(stream);
    } catch (error) {
      stream.exchange.fail(error);
      this.#reset(stream, error instanceof Http2Error ? error.errorName : "PROTOCOL_ERROR");
    }
  }

  #receiveData({ flags, streamId, payload, length }: Frame): void {
    this.#receivedSinceRefill += length;
    if (this.#receivedSinceRefill >= CONNECTION_WINDOW / 4) {
      this.#wire.write(frames.encodeWindowUpdate(0, this.#receivedSinceRefill));
      this.#receivedSinceRefill = 0;
    }
    this.#onStream(streamId, (stream) => {
      stream.receiveData(payload, length, (flags & frames.END_STREAM) !== 0);
      this.#free(stream, 0);
    });
  }

  /** §6.4 and §8.7. A reset does not fail a response that is already complete. */
  #receiveReset(streamId: number, name: string): void {
    const stream = this.#find(streamId);
    if (!stream) return;
    const reasons: Record<string, RetryReason> = {
      REFUSED_STREAM: "unprocessed",
      HTTP_1_1_REQUIRED: "http1",
    };
    const error = new CryptoError("REQUEST_RESET", `The server reset the request with ${name}`);
    this.#abandon(stream, error, reasons[name]);
  }

  #abandon(stream: Http2Stream, error: CryptoError, retryReason: RetryReason | undefined): void {
    stream.exchange.fail(error, stream.status === undefined ? retryReason : undefined);
    this.#remove(stream);
  }

  /** §6.8. */
  #receiveGoaway(payload: Uint8Array): void {
    const lastStreamId = frames.uint32At(payload, 0) & MAX_UINT31;
    const name = frames.errorName(frames.uint32At(payload, 4));
    const error = new CryptoError("REQUEST_RESET", `The server ended the connection with ${name}`);
    this.#isRetired = true;
    this.#goaway = error;
    for (const stream of this.#streams.values()) {
      if (stream.id <= lastStreamId) continue;
      this.#abandon(stream, error, name === "HTTP_1_1_REQUIRED" ? "http1" : "unprocessed");
    }
    if (this.#streams.size === 0) this.close(error);
  }

  /** §6.5.2. */
  #receiveSettings(payload: Uint8Array): void {
    for (const [id, value] of frames.decodeSettings(payload)) {
      if (id === HEADER_TABLE_SIZE) this.#mustEmptyTable = true;
      if (id === MAX_CONCURRENT_STREAMS) this.#maxStreams = value;
      if (id === INITIAL_WINDOW_SIZE) this.#changeInitialWindow(value);
      if (id === ENABLE_PUSH && value !== 0) throw new Http2Error("it enabled server push");
      if (id === MAX_FRAME_SIZE && (value < frames.MAX_FRAME_LENGTH || value >= 1 << 24)) {
        throw new Http2Error(`it set the frame size to ${value}`);
      }
    }
    this.#wire.write(frames.encodeFrame(frames.SETTINGS, frames.ACK, 0));
    this.#ready.resolve();
  }

  /** §6.9.2. */
  #changeInitialWindow(size: number): void {
    const change = widen(0, size) - this.#initialSendWindow;
    this.#initialSendWindow = size;
    for (const stream of this.#streams.values()) {
      stream.sendWindow = widen(stream.sendWindow, change);
    }
    this.#wakeSenders();
  }

  #receiveWindowUpdate(streamId: number, increment: number): void {
    if (increment === 0) throw new Http2Error("it sent a WINDOW_UPDATE of 0");
    if (streamId === 0) this.#sendWindow = widen(this.#sendWindow, increment);
    else {
      this.#onStream(streamId, (stream) => stream.sendWindow = widen(stream.sendWindow, increment));
    }
    this.#wakeSenders();
  }
}

function widen(window: number, change: number): number {
  if (window + change <= MAX_UINT31) return window + change;
  throw new Http2Error("a flow-control window overflowed", "FLOW_CONTROL_ERROR");
}
