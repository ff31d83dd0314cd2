import { type Bytes, type Input, toBytes } from "../core/bytes.ts";
import { deferred } from "../core/deferred.ts";
import { CryptoError } from "../core/error.ts";
import { abortable } from "../core/work.ts";

/** A transform of bytes, to pass to `pipeThrough`. */
export interface ByteFilter {
  /** The output. */
  readonly readable: ReadableStream<Bytes>;
  /** The input. */
  readonly writable: WritableStream<Uint8Array>;
}

/** A filter that gives a result as well as its output. */
export interface ResultFilter<Result> extends ByteFilter {
  /** Settles once the output has been read to its end, and fails if the stream does. */
  readonly result: Promise<Result>;
}

/** A stream of bytes, or anything else that gives them piece by piece. */
export type ByteSource = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** A synchronous conversion that takes its input in pieces. A `CipherStream` is one. */
export interface Conversion {
  update(bytes: Uint8Array): Input;
  final?(): Input;
  [Symbol.dispose]?(): void;
}

/** Makes a filter of a conversion. It emits no empty chunk. */
export function conversionFilter(conversion: Conversion): ByteFilter {
  function emit(controller: TransformStreamDefaultController<Bytes>, output: Input): void {
    const bytes = toBytes(output) as Bytes;
    if (bytes.length > 0) controller.enqueue(bytes);
  }
  const transformer: Transformer<Uint8Array, Bytes> & { cancel(): void } = {
    transform: (chunk, controller) => emit(controller, conversion.update(toBytes(chunk, "chunk"))),
    flush: (controller) => emit(controller, conversion.final?.() ?? ""),
    cancel: () => conversion[Symbol.dispose]?.(),
  };
  const { readable, writable } = new TransformStream(transformer);
  return { readable, writable };
}

/** Whether a value is a stream or an async iterable, rather than a string or bytes. */
export function isByteSource(value: unknown): value is ByteSource {
  return typeof value === "object" && value !== null &&
    (Symbol.asyncIterator in value || value instanceof ReadableStream);
}

/** The chunks of a source. A string or bytes is one chunk. Leaving early cancels the source. */
export async function* chunksOf(source: ByteSource | Input): AsyncGenerator<Uint8Array, void> {
  if (!isByteSource(source)) return yield toBytes(source);
  for await (const chunk of source) yield toBytes(chunk, "chunk");
}

/**
 * Makes a filter of a generator that reads its input and yields its output. It runs only while the
 * output is read. A failure or a cancellation on either side reaches the other.
 */
export function generatorFilter<Result>(
  run: (input: AsyncIterable<Uint8Array>) => AsyncGenerator<Uint8Array, Result>,
  signal?: AbortSignal,
): ResultFilter<Result> {
  const inlet = new TransformStream<Uint8Array, Uint8Array>();
  const reader = inlet.readable.getReader();
  const { promise: result, resolve, reject } = deferred<Result>();
  // The stream reports a failure too, so a caller need not look at `result`.
  result.catch(() => {});
  let stopped: { reason: unknown } | undefined;

  async function* input(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const { done, value } = await reader.read();
      // A cancelled reader reports `done`, which must not be mistaken for the end of the input.
      if (stopped) throw stopped.reason;
      if (done) return;
      yield toBytes(value, "chunk");
    }
  }
  const output = run(input());
  function stop(reason: unknown): void {
    stopped ??= { reason };
    reject(reason);
    reader.cancel(reason).catch(() => {});
    output.return(undefined as never).catch(() => {});
  }
  reader.closed.catch(reject);

  const readable = new ReadableStream<Bytes>({
    start(controller): void {
      // An abort ends the filter at once, whether it is waiting for input, a reader or a signer.
      abortable(result, signal).catch((reason) => {
        if (stopped || !signal?.aborted) return;
        stop(reason);
        controller.error(reason);
      });
    },
    async pull(controller): Promise<void> {
      try {
        signal?.throwIfAborted();
        let step = await output.next();
        while (!step.done && step.value.length === 0) step = await output.next();
        if (stopped) return;
        if (!step.done) return controller.enqueue(step.value as Bytes);
        resolve(step.value);
        controller.close();
      } catch (error) {
        stop(error);
        controller.error(error);
      }
    },
    cancel: (reason) =>
      stop(
        reason ?? new CryptoError("STREAM_CANCELLED", "The stream was cancelled before its end"),
      ),
  }, { highWaterMark: 0 });
  return { readable, writable: inlet.writable, result };
}
