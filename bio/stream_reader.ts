import { type Bytes, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import { Gatherer, pullSource } from "./memory.ts";

/** The options of a {@linkcode StreamReader}. */
export interface StreamReaderOptions {
  /** Limits on memory use. */
  readonly limits?: {
    /** The most bytes in one line, one read, or since the mark. Default: 16 MiB. */
    readonly maxLength?: number;
  };
}

/**
 * Reads a stream by line or by byte count, and can peek and rewind. Make one call at a time.
 *
 * @example
 * ```ts
 * import { bytesSource, readAllBytes, StreamReader } from "@tinsel/crypto/bio";
 * import { assertEquals } from "@std/assert";
 *
 * const reader = new StreamReader(bytesSource("220 ready\r\nrest"));
 * assertEquals(await reader.readLine(), "220 ready");
 * assertEquals((await readAllBytes(reader.rest())).length, 4);
 * ```
 */
export class StreamReader implements AsyncDisposable {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #maxLength: number;
  /** Chunks that were put back, the next one last. */
  #ahead: Uint8Array[] = [];
  #marked: { position: number; chunks: Gatherer } | undefined;
  #position = 0;

  /** Locks `source` and reads from it on demand. */
  constructor(source: ReadableStream<Uint8Array>, options: StreamReaderOptions = {}) {
    const { limits } = refuseLostOptions(options, { limits: "maxLength maxBytes" });
    const { maxLength } = refuseLostOptions(limits, { maxLength: "maxBytes" });
    this.#maxLength = requireInteger(maxLength ?? 2 ** 24, "limit maxLength");
    this.#reader = source.getReader();
  }

  /** How many bytes have been read. */
  get position(): number {
    return this.#position;
  }

  /** Returns the next `length` bytes without consuming them, or fewer if the stream ends first. */
  async peek(length: number): Promise<Bytes> {
    const bytes = await this.#gather(length);
    this.#putBack(bytes.slice());
    return bytes;
  }

  /** Reads the next `length` bytes, or fewer if the stream ends first. */
  async read(length: number): Promise<Bytes> {
    return this.#advance(await this.#gather(length));
  }

  /** Reads exactly `length` bytes, or throws `TRUNCATED` and consumes nothing. */
  async readExactly(length: number): Promise<Bytes> {
    const bytes = await this.#gather(length);
    if (bytes.length === length) return this.#advance(bytes);
    this.#putBack(bytes);
    throw new CryptoError("TRUNCATED", `The stream ended after ${bytes.length} of ${length} bytes`);
  }

  /** Reads a line of UTF-8, without its LF or CRLF. Returns undefined at the end of the stream. */
  async readLine(): Promise<string | undefined> {
    const pieces = new Gatherer();
    for (let length = 0, end = 0; end === 0;) {
      const chunk = await this.#next();
      if (chunk.length === 0) break;
      end = chunk.indexOf(10) + 1;
      this.#requireRoom(length += end || chunk.length);
      pieces.add(this.#keep(chunk, end || chunk.length));
    }
    if (pieces.length === 0) return undefined;
    return new TextDecoder().decode(this.#advance(pieces.finish())).replace(/\r?\n$/, "");
  }

  /** Remembers this place for {@linkcode StreamReader.rewind}, in place of any earlier mark. */
  mark(): void {
    this.#marked = { position: this.#position, chunks: new Gatherer() };
  }

  /** Forgets the mark, and the bytes that were kept for it. */
  unmark(): void {
    this.#marked = undefined;
  }

  /** Goes back to the mark, which is then forgotten. */
  rewind(): void {
    if (!this.#marked) throw new CryptoError("INVALID_ARGUMENT", "Call mark() before rewind()");
    this.#putBack(this.#marked.chunks.finish());
    this.#position = this.#marked.position;
    this.unmark();
  }

  /** The unread data, as a stream: to start TLS after a greeting, for example. */
  rest(): ReadableStream<Bytes> {
    this.unmark();
    return pullSource(
      async () => this.#advance(await this.#next()),
      (reason) => this.#reader.cancel(reason),
    );
  }

  /** Cancels the source. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.#ahead = [];
    await this.#reader.cancel().catch(() => {});
  }

  /** The next chunk, which is empty only at the end. */
  async #next(): Promise<Bytes> {
    let chunk = this.#ahead.pop();
    while (!chunk?.length) {
      const { done, value } = await this.#reader.read();
      if (done) return new Uint8Array(0);
      chunk = toBytes(value, "chunk");
    }
    return chunk as Bytes;
  }

  async #gather(length: number): Promise<Bytes> {
    this.#requireRoom(requireInteger(length, "length"));
    const pieces = new Gatherer();
    for (let missing = length; missing > 0;) {
      const chunk = await this.#next();
      if (chunk.length === 0) break;
      pieces.add(this.#keep(chunk, missing));
      missing -= chunk.length;
    }
    return pieces.finish();
  }

  /** Returns the first `length` bytes of a chunk, and puts the others back. */
  #keep(chunk: Uint8Array, length: number): Bytes {
    this.#putBack(chunk.subarray(length));
    return chunk.subarray(0, length) as Bytes;
  }

  #putBack(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#ahead.push(bytes);
  }

  #advance(bytes: Uint8Array): Bytes {
    if (this.#marked) {
      this.#requireRoom(this.#position + bytes.length - this.#marked.position);
      this.#marked.chunks.add(bytes);
    }
    this.#position += bytes.length;
    return bytes as Bytes;
  }

  #requireRoom(length: number): void {
    if (length <= this.#maxLength) return;
    throw new CryptoError(
      "LIMIT_EXCEEDED",
      `Cannot hold more than ${this.#maxLength} bytes of the stream. Raise limits.maxLength`,
    );
  }
}
