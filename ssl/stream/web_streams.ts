/** Wraps a TLS or DTLS driver in Web Streams. */
import { keepChunk } from "../../bio/hand_over.ts";
import type { Bytes } from "../../core/bytes.ts";
import { TlsError } from "../error.ts";
import type { TlsConnection } from "../types.ts";
import type { Driver } from "./driver.ts";

type StreamDriver = Pick<
  Driver,
  "read" | "endReading" | "write" | "closeWrite" | "close" | "abort" | "onFailure"
>;

/** Builds a connection's streams, and a `close` that first sends pending writes. */
export function streamsOf(
  driver: StreamDriver,
): Pick<TlsConnection, "readable" | "writable" | "close" | typeof Symbol.asyncDispose> {
  const backlog = new Backlog();
  let closing: Promise<void> | undefined;
  function close(): Promise<void> {
    closing ??= driver.close(backlog.drain());
    return closing;
  }
  return {
    readable: readableOf(driver),
    writable: writableOf(driver, backlog),
    close,
    [Symbol.asyncDispose]: close,
  };
}

/** The stream has no queue of its own, because an error would discard the queued data. */
function readableOf(driver: StreamDriver): ReadableStream<Bytes> {
  let isCancelled = false;
  return new ReadableStream<Bytes>({
    async pull(controller): Promise<void> {
      const chunk = await driver.read();
      if (isCancelled) return;
      if (chunk) controller.enqueue(chunk as Bytes);
      else controller.close();
    },
    cancel(): Promise<void> {
      isCancelled = true;
      return driver.endReading();
    },
  }, { highWaterMark: 0 });
}

/** Copies of the chunks queued in a writable stream, which does not expose its own queue. */
class Backlog {
  readonly #chunks: Uint8Array[] = [];
  #takesChunks = true;
  #onDrained: (() => void) | undefined;

  add(chunk: Uint8Array): void {
    if (this.#takesChunks) this.#chunks.push(keepChunk(chunk));
  }

  /** Returns the next chunk to send. Throws for a chunk that was written after `close()`. */
  first(): Uint8Array {
    if (this.#chunks.length > 0) return this.#chunks[0];
    throw new TlsError("CONNECTION_CLOSED", "The connection is not open for writing");
  }

  noteSent(): void {
    this.#chunks.shift();
    if (this.#chunks.length === 0) this.#onDrained?.();
  }

  /** Drops the queued chunks, and resolves a pending `drain`. */
  abandon(): void {
    this.#takesChunks = false;
    this.#chunks.length = 0;
    this.#onDrained?.();
  }

  /** Stops accepting chunks. If some are queued, resolves when they have been sent or dropped. */
  drain(): Promise<void> | undefined {
    this.#takesChunks = false;
    if (this.#chunks.length === 0) return undefined;
    return new Promise((resolve) => this.#onDrained = resolve);
  }
}

function writableOf(driver: StreamDriver, backlog: Backlog): WritableStream<Uint8Array> {
  let failure: { readonly error: unknown } | undefined;
  function abort(cause: unknown): void {
    backlog.abandon();
    driver.abort(new TlsError("CONNECTION_CLOSED", "Writing was aborted", undefined, { cause }));
  }
  // `size` is the one place where a chunk can be seen as it enters the queue.
  function size(chunk: Uint8Array): number {
    backlog.add(chunk);
    return 1;
  }
  return new WritableStream<Uint8Array>({
    start(controller): void {
      function onFailure(error: unknown): void {
        backlog.abandon();
        failure = { error };
        queueMicrotask(() => controller.error(error));
      }
      driver.onFailure = onFailure;
      // The stream calls `abort` only after the current write, which a stalled peer blocks forever.
      const { signal } = controller;
      signal?.addEventListener("abort", () => abort(signal.reason));
    },
    async write(): Promise<void> {
      try {
        if (failure) throw failure.error;
        await driver.write(backlog.first());
      } catch (error) {
        backlog.abandon();
        throw error;
      }
      backlog.noteSent();
    },
    close(): Promise<void> {
      backlog.abandon();
      return driver.closeWrite();
    },
    abort,
  }, { highWaterMark: 1, size });
}
