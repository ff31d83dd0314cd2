// Holds the reader and the writer of a transport, and releases them.
import { handOver } from "../../bio/hand_over.ts";
import { markLingering } from "../../bio/linger.ts";
import { requireBytes } from "../../core/bytes.ts";
import type { Transport } from "../../core/transport.ts";
import { isWorkerd } from "../../core/wasm.ts";
import { invalidOption, TlsError } from "../error.ts";

function ioError(action: string, cause: unknown): TlsError {
  const detail = cause instanceof Error ? `: ${cause.message}` : "";
  return new TlsError("IO_ERROR", `Cannot ${action} the transport${detail}`, undefined, { cause });
}

/** A no-op, for failures that are reported elsewhere or do not matter. */
export function ignore(): void {}

type Result = ReadableStreamReadResult<Uint8Array>;
type Reader = ReadableStreamDefaultReader<Uint8Array> | ReadableStreamBYOBReader;

/** Optional members of the platforms' socket types. */
interface PlatformSocket extends Transport {
  /** On a Workers socket, this is the only place that reports why connecting failed. */
  readonly opened?: Promise<unknown>;
  /** A `Deno.Conn`'s half-close. Closing its `writable` would close both directions. */
  closeWrite?(): Promise<void>;
}

/** A buffer for reads starts small, and grows whenever a read fills it. */
const MIN_READ_LENGTH = 4096, MAX_READ_LENGTH = 262144;

/**
 * Uses a BYOB reader for a Workers socket, whose default reader returns only 4 KiB at a time. Other
 * streams get the default reader, since many byte sources never resolve the last BYOB read.
 */
function readerOf({ readable, opened }: PlatformSocket): Reader {
  if (!opened || !isWorkerd()) return readable.getReader();
  try {
    return readable.getReader({ mode: "byob" });
  } catch {
    return readable.getReader(); // It only looks like a socket.
  }
}

function bufferAfter(spare: Uint8Array | undefined): Uint8Array<ArrayBuffer> {
  if (!spare) return new Uint8Array(MIN_READ_LENGTH);
  const isTooSmall = spare.length === spare.buffer.byteLength && spare.length < MAX_READ_LENGTH;
  return isTooSmall
    ? new Uint8Array(4 * spare.length)
    : new Uint8Array(spare.buffer as ArrayBuffer);
}

/** The underlying transport, locked from the start of the handshake until it is closed. */
export class Link {
  readonly #transport: PlatformSocket;
  readonly #reader: Reader;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  /** The result of the last `borrow`, whose buffer the next one reuses. */
  #lent: Uint8Array | undefined;
  #isConnected = false;
  #lastRead: Promise<Result> | undefined;
  #lastWrite: Promise<void> | undefined;
  #inputEnded: Promise<void> | undefined;

  constructor(transport: Transport) {
    const { readable, writable } = transport ?? {};
    if (!readable?.getReader || !writable?.getWriter) {
      invalidOption("The transport must have a `readable` and a `writable` stream");
    }
    if (readable.locked || writable.locked) {
      invalidOption("The transport is in use. Call releaseLock() on its reader and its writer");
    }
    this.#transport = transport;
    this.#reader = readerOf(transport);
    this.#writer = writable.getWriter();
  }

  /** Returns the next bytes, or undefined at the end. It may reuse the buffer of `spare`. */
  async read(spare?: Uint8Array): Promise<Uint8Array | undefined> {
    try {
      const { done, value } = await (this.#lastRead = this.#readChunk(spare));
      this.#isConnected ||= !done;
      if (!done) return requireBytes(value, "chunk");
    } catch (cause) {
      await this.#requireOpened();
      throw ioError("read from", cause);
    }
    await this.#requireOpened();
  }

  /** Like `read`, but the result is valid only until the next call. */
  async borrow(): Promise<Uint8Array | undefined> {
    return this.#lent = await this.read(this.#lent);
  }

  #readChunk(spare: Uint8Array | undefined): Promise<Result> {
    const reader = this.#reader;
    // Of the two kinds of reader, only workerd's BYOB one has this method.
    if (!("readAtLeast" in reader)) return (reader as ReadableStreamDefaultReader).read();
    return reader.read(bufferAfter(spare));
  }

  async #requireOpened(): Promise<void> {
    if (this.#isConnected || !this.#transport.opened) return;
    try {
      // If `opened` ever settles, it has by now. The timer covers one that never does.
      await Promise.race([this.#transport.opened, new Promise((done) => setTimeout(done))]);
    } catch (cause) {
      throw ioError("connect", cause);
    }
  }

  /** Resolves when the transport has accepted the bytes. The caller must not change them again. */
  async write(bytes: Uint8Array): Promise<void> {
    try {
      await (this.#lastWrite = handOver(this.#writer, bytes));
    } catch (cause) {
      throw ioError("write to", cause);
    }
  }

  /** Discards all further input, so that a peer that is also closing does not block. */
  discardInput(): Promise<void> {
    return this.#inputEnded ??= this.#readToEnd().catch(ignore);
  }

  async #readToEnd(): Promise<void> {
    // A Worker's socket rejects a read while another is pending.
    await this.#lastRead;
    for (let spare, done; !done;) ({ done, value: spare } = await this.#readChunk(spare));
  }

  /** Closes the write side after pending writes. */
  async closeWrite(): Promise<void> {
    if (typeof this.#transport.closeWrite !== "function") {
      return await this.#writer.close().catch(ignore);
    }
    await this.#lastWrite?.catch(ignore);
    await this.#transport.closeWrite()?.catch(ignore);
  }

  /** Resolves at the end of the input. Until `close`, the socket's owner cannot release it. */
  linger(): Promise<void> {
    markLingering(this.#transport.readable);
    return this.discardInput();
  }

  /** Closes after pending writes. Reading is cancelled last, as that closes a whole `Deno.Conn`. */
  async close(): Promise<void> {
    await this.#writer.close().catch(ignore);
    await this.#reader.cancel().catch(ignore);
  }

  /** Releases the locks and leaves the transport open. */
  unlock(): void {
    this.#reader.releaseLock();
    this.#writer.releaseLock();
  }

  /** Closes at once. */
  abort(reason: unknown): void {
    this.#writer.abort(reason).catch(ignore);
    this.#reader.cancel(reason).catch(ignore);
  }
}
