import { refuseEncoding } from "../core/arguments.ts";
import { type Bytes, concatBytes, type Input, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, requireKnownOptions, unlessIndex } from "../core/options.ts";
import { Secret } from "../core/secret.ts";
import { type ByteSource, chunksOf } from "./filter.ts";

/** The options of the functions that collect a stream in memory. */
export interface MemoryOptions {
  /** Limits on memory use. */
  readonly limits?: {
    /** The most bytes to hold. Default: 1 GiB. */
    readonly maxLength?: number;
  };
}

/** The options of a {@linkcode MemoryBuffer}. */
export interface MemoryBufferOptions extends MemoryOptions {
  /**
   * Keep the bytes in secure memory, as private keys do once `setUpSecureMemory` has been called.
   * What is read from the buffer is an ordinary copy. Default: false.
   */
  readonly secure?: boolean;
}

const CHUNK_LENGTH = 65536;

function maxLengthOf(options: MemoryOptions): number {
  const { limits } = refuseLostOptions(options, { limits: "maxLength maxBytes" });
  const { maxLength } = refuseLostOptions(limits, { maxLength: "maxBytes" });
  return requireInteger(maxLength ?? 2 ** 30, "limit maxLength");
}

function requireRoom(length: number, maxLength: number): void {
  if (length <= maxLength) return;
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `Cannot hold more than ${maxLength} bytes in memory. Raise limits.maxLength, or use a stream`,
  );
}

/**
 * A growable queue of bytes: written at its end, read from its start. It wipes the memory that it
 * frees, so it may hold secrets.
 *
 * @example
 * ```ts
 * import { bytesSource, MemoryBuffer } from "@tinsel/crypto/bio";
 * import { assertEquals } from "@std/assert";
 *
 * using buffer = new MemoryBuffer();
 * await bytesSource("abc").pipeTo(buffer.sink());
 * assertEquals(buffer.read(2), Uint8Array.of(97, 98));
 * assertEquals(buffer.length, 1);
 * ```
 */
export class MemoryBuffer implements Disposable {
  readonly #maxLength: number;
  /** Zero everywhere but from `#start` to `#end`. Undefined once disposed of. */
  #storage: Uint8Array | undefined = new Uint8Array(0);
  readonly #secure: boolean;
  /** What owns the storage of a secure buffer. */
  #secret: Secret | undefined;
  #start = 0;
  #end = 0;

  /** Makes an empty buffer. */
  constructor(options: MemoryBufferOptions = {}) {
    this.#maxLength = maxLengthOf(requireKnownOptions(options, { limits: 1, secure: "=truthy" }));
    this.#secure = Boolean(options.secure);
  }

  /** The number of unread bytes. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** Adds a copy of `data` at the end. */
  write(data: Input): void {
    refuseEncoding(data, arguments[1]);
    const bytes = toBytes(data);
    this.resize(this.length + bytes.length);
    this.#live().set(bytes, this.#end - bytes.length);
  }

  /** Returns a copy of up to `length` bytes from the start, and leaves them in the buffer. */
  peek(length: number = this.length): Bytes {
    const count = Math.min(requireInteger(length, "length"), this.length);
    return this.#live().slice(this.#start, this.#start + count);
  }

  /** Removes up to `length` bytes from the start, and returns them. */
  read(length: number = this.length): Bytes {
    const bytes = this.peek(length);
    this.#live().fill(0, this.#start, this.#start += bytes.length);
    return bytes;
  }

  /** Sets the length, by truncating the end or by appending zeros. */
  resize(length: number): void {
    requireRoom(requireInteger(length, "length"), this.#maxLength);
    const storage = this.#live();
    if (this.#start + length > storage.length) {
      const larger = new Uint8Array(length + Math.min(length >>> 1, this.#maxLength - length));
      const secret = this.#secure ? new Secret(larger) : undefined;
      this.#storage = secret?.bytes ?? larger;
      this.#storage.set(storage.subarray(this.#start, this.#end));
      storage.fill(0);
      this.#secret?.dispose();
      this.#secret = secret;
      this.#start = 0;
    } else {
      storage.fill(0, this.#start + length, this.#end);
    }
    this.#end = this.#start + length;
  }

  /** A stream that reads from the buffer, and ends when the buffer is empty. */
  source(): ReadableStream<Bytes> {
    return pullSource(() => this.read(CHUNK_LENGTH));
  }

  /** A stream that appends to the buffer. */
  sink(): WritableStream<Uint8Array> {
    return new WritableStream({ write: (chunk) => this.write(chunk) });
  }

  /** Wipes the buffer, which then throws `DISPOSED`. */
  [Symbol.dispose](): void {
    this.#storage?.fill(0);
    this.#secret?.dispose();
    this.#storage = undefined;
    this.#start = this.#end = 0;
  }

  #live(): Uint8Array {
    if (this.#storage) return this.#storage;
    throw new CryptoError("DISPOSED", "The buffer has been disposed of");
  }
}

/** A stream that calls `next` for each chunk that is asked for, and ends at an empty one. */
export function pullSource(
  next: () => Uint8Array | Promise<Uint8Array>,
  cancel?: (reason: unknown) => void | Promise<void>,
): ReadableStream<Bytes> {
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const chunk = await next() as Bytes;
      if (chunk.length > 0) controller.enqueue(chunk);
      else controller.close();
    },
    cancel,
  }, { highWaterMark: 0 });
}

/** A stream of a copy of `data`. */
export function bytesSource(data: Input): ReadableStream<Bytes> {
  refuseEncoding(data, arguments[1]);
  const bytes = toBytes(data).slice();
  let offset = 0;
  return pullSource(() => bytes.subarray(offset, offset += CHUNK_LENGTH));
}

/** A stream that ends at once. */
export function nullSource(): ReadableStream<Bytes> {
  return bytesSource("");
}

/** A stream that discards what it is given. */
export function nullSink(): WritableStream<Uint8Array> {
  return new WritableStream({ write(): void {} });
}

/** Reads a stream to its end. Past the limit it cancels the stream and throws `LIMIT_EXCEEDED`. */
export async function readAllBytes(
  source: ByteSource,
  options: MemoryOptions = {},
): Promise<Bytes> {
  const maxLength = maxLengthOf(unlessIndex(options) ?? {});
  const chunks = new Gatherer();
  for await (const chunk of chunksOf(source)) {
    requireRoom(chunks.length + chunk.length, maxLength);
    chunks.add(chunk);
  }
  return chunks.finish();
}

/** Copies chunks into few blocks. A list of the chunks would take a hundred bytes for each. */
export class Gatherer {
  length = 0;
  readonly #blocks: Uint8Array[] = [];
  /** The last block, of which `#used` bytes are written. */
  #last: Uint8Array = new Uint8Array(0);
  #used = 0;

  add(chunk: Uint8Array): void {
    const fitting = Math.min(chunk.length, this.#last.length - this.#used);
    this.#last.set(chunk.subarray(0, fitting), this.#used);
    this.#used += fitting;
    if (fitting < chunk.length) {
      this.#last = new Uint8Array(
        Math.max(chunk.length - fitting, Math.min(this.length, CHUNK_LENGTH)),
      );
      this.#last.set(chunk.subarray(fitting));
      this.#used = chunk.length - fitting;
      this.#blocks.push(this.#last);
    }
    this.length += chunk.length;
  }

  finish(): Bytes {
    return concatBytes([...this.#blocks.slice(0, -1), this.#last.subarray(0, this.#used)]);
  }
}
