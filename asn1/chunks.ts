// A queue of the chunks of a stream, from which the BER reader takes bytes.
import { concatBytes, copyIfBytes, requireBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";

/** Bytes that arrive in chunks. */
export type ByteChunks =
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | Iterable<Uint8Array>;

/** Copies a source that is a buffer or an array of buffers. Returns any other source unchanged. */
export function ownChunks<Source>(source: Source): Source {
  return Array.isArray(source) ? source.map(ownChunks) as Source : copyIfBytes(source);
}

/** Holds the unread part of a stream's latest chunk, and counts what has been taken. */
export class ChunkQueue {
  /** The bytes that have arrived and not been taken. */
  pending: Uint8Array = new Uint8Array(0);
  /** The offset of `pending` in the stream. */
  offset = 0;
  readonly #next: () => Promise<{ done?: boolean; value?: Uint8Array }>;
  readonly #close: (reason: unknown) => unknown;
  readonly #signal: AbortSignal | undefined;
  #ended = false;

  constructor(source: ByteChunks, signal?: AbortSignal) {
    this.#signal = signal;
    const chunks = Object(ownChunks(source instanceof Uint8Array ? [source] : source));
    if ("getReader" in chunks) {
      const reader = (chunks as ReadableStream<Uint8Array>).getReader();
      this.#next = () => reader.read();
      this.#close = (reason) => reader.cancel(reason);
    } else {
      const iterator = chunks[Symbol.asyncIterator]?.() ?? chunks[Symbol.iterator]?.();
      if (!iterator) {
        throw new CryptoError("INVALID_ARGUMENT", "The source must be a stream of bytes");
      }
      this.#next = () => Promise.resolve(iterator.next());
      this.#close = () => iterator.return?.();
    }
  }

  /** Waits until `length` bytes are pending. Gives false if the stream ends first. */
  async fill(length: number): Promise<boolean> {
    while (this.pending.length < length && !this.#ended) {
      // A source may reuse its buffer, so what is left of the last chunk is copied first.
      const rest = this.pending = this.pending.slice();
      const { done, value } = await this.#pull();
      if (done) {
        this.#ended = true;
      } else {
        const chunk = requireBytes(value!, "chunk of the stream");
        this.pending = rest.length ? concatBytes([rest, chunk]) : chunk;
      }
    }
    return this.pending.length >= length;
  }

  #pull(): Promise<{ done?: boolean; value?: Uint8Array }> {
    const signal = this.#signal;
    if (!signal) return this.#next();
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener("abort", abort);
      this.#next().then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });
  }

  /** Takes up to `length` of the pending bytes. */
  take(length: number): Uint8Array {
    const taken = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(taken.length);
    this.offset += taken.length;
    return taken;
  }

  /** Cancels the source, and ignores any error from that: the source may have failed already. */
  cancel(reason?: unknown): void {
    if (!this.#ended) Promise.resolve(this.#close(reason)).catch(() => {});
    this.#ended = true;
  }
}
