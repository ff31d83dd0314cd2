/** Buffered reading and batched writing on a transport, which a proxy or TLS may wrap. */
import { handOver } from "../bio/hand_over.ts";
import { concatBytes, requireBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { decodeLatin1 } from "../core/text.ts";
import type { Transport } from "../core/transport.ts";
import { ignore } from "../ssl/stream/link.ts";
import { toCryptoError, truncated } from "./errors.ts";

/** What `connect` returns. The sockets of Deno, Bun and Workers each have some of these members. */
export interface Socket extends Transport {
  readonly opened?: Promise<unknown>;
  readonly closed?: Promise<unknown>;
  close?(): unknown;
  ref?(): void;
  unref?(): void;
}

/** Milliseconds that closing waits for pending writes. */
const LINGER = 1000;
const LINE_FEED = 10;

export async function closeSocket(socket: Socket): Promise<void> {
  try {
    if (socket.close) await socket.close();
    else await Promise.all([socket.writable.abort(), socket.readable.cancel()]);
  } catch {
    // It is closed already, or whatever has locked its streams will close it.
  }
}

export class Wire {
  readonly #socket: Socket;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  #buffer: Uint8Array = new Uint8Array(0);
  #filling: Promise<boolean> | undefined;
  readonly #outbox: Uint8Array[] = [];
  #written: Promise<void> = Promise.resolve();
  #isHeld = true;
  #isAborted = false;

  /** `socket` is the TCP connection beneath `transport`. */
  constructor(transport: Transport, socket: Socket = transport) {
    this.#socket = socket;
    this.#reader = transport.readable.getReader();
    this.#writer = transport.writable.getWriter();
  }

  /** The number of buffered input bytes. */
  get unread(): number {
    return this.#buffer.length;
  }

  /** The number of queued writes. */
  get unsent(): number {
    return this.#outbox.length;
  }

  /** Waits until a byte is buffered, without consuming it. False at the end of the stream. */
  hasMore(): boolean | Promise<boolean> {
    return this.#buffer.length > 0 || (this.#filling ??= this.#fill());
  }

  async #fill(): Promise<boolean> {
    try {
      while (this.#buffer.length === 0) {
        const { done, value } = await this.#reader.read();
        // Cancelling ends a read too, and that must not look like the peer's end of the stream.
        if (this.#isAborted) throw new CryptoError("CONNECTION_CLOSED", "The connection is closed");
        if (done) return false;
        this.#buffer = requireBytes(value, "chunk");
      }
    } catch (cause) {
      throw toCryptoError("read from the connection", cause);
    }
    this.#filling = undefined;
    return true;
  }

  /** Consumes up to `length` buffered bytes. */
  take(length: number): Uint8Array {
    const bytes = this.#buffer.subarray(0, length);
    this.#buffer = this.#buffer.subarray(bytes.length);
    return bytes;
  }

  /** Returns the buffered bytes without consuming them. */
  peek(): Uint8Array {
    return this.#buffer;
  }

  /** Reads `length` bytes. `what` names them in the error for a truncated stream. */
  async readExactly(length: number, what: string): Promise<Uint8Array> {
    if (length <= this.#buffer.length) return this.take(length);
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      if (!await this.hasMore()) throw truncated(what);
      const piece = this.take(length - at);
      bytes.set(piece, at);
      at += piece.length;
    }
    return bytes;
  }

  /** Like `readLine`, but synchronous. Undefined unless a whole line is buffered. */
  takeLine(maxLength: number): string | undefined {
    const end = this.#buffer.indexOf(LINE_FEED) + 1;
    return end > 0 && end <= maxLength ? decodeLatin1(this.take(end)) : undefined;
  }

  /** Reads a line of `what`, with its line ending. Undefined if it is longer than `maxLength`. */
  async readLine(maxLength: number, what: string): Promise<string | undefined> {
    for (let line = "";;) {
      if (this.#buffer.length === 0 && !await this.hasMore()) throw truncated(what);
      const end = this.#buffer.indexOf(LINE_FEED) + 1;
      const piece = this.take(end || Infinity);
      if (line.length + piece.length > maxLength) return undefined;
      line += decodeLatin1(piece);
      if (end > 0) return line;
    }
  }

  /**
   * Queues the bytes, to be sent in one batch with other queued writes. The result may be ignored:
   * if the peer has disconnected, reading fails too, often with a better reason.
   */
  write(bytes: Uint8Array): Promise<void> {
    if (this.#outbox.push(bytes) === 1) {
      this.#written = this.#written.then(this.#flush);
      this.#written.catch(ignore);
    }
    return this.#written;
  }

  /** A piece of a body is copied, since a transport may keep what it is given. */
  readonly #flush = (): Promise<void> =>
    handOver(this.#writer, concatBytes(this.#outbox.splice(0)));

  /** Sets whether the socket keeps the process alive. */
  hold(isHeld: boolean): void {
    if (isHeld === this.#isHeld || this.#isAborted) return;
    this.#isHeld = isHeld;
    if (isHeld) this.#socket.ref?.();
    else this.#socket.unref?.();
  }

  /** Gives the transport back, for TLS to take over. */
  release(): void {
    this.#reader.releaseLock();
    this.#writer.releaseLock();
  }

  /** Sends what was written and TLS's `close_notify`, then closes. It never rejects. */
  async close(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise((resolve) => {
      timer = setTimeout(resolve, LINGER);
      this.#written.then(() => this.#writer.close()).then(resolve, resolve);
    });
    clearTimeout(timer);
    this.abort();
  }

  /** Closes at once. */
  abort(): void {
    if (this.#isAborted) return;
    this.#isAborted = true;
    this.#writer.abort().catch(ignore);
    this.#reader.cancel().catch(ignore);
    closeSocket(this.#socket);
  }
}
