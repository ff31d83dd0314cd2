// Filters that observe, buffer or indent a stream.
import { type Bytes, concatBytes, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import { type ByteFilter, conversionFilter } from "./filter.ts";

/** A filter that leaves the data as it is, and counts it. */
export interface TapFilter extends ByteFilter {
  /** How many bytes have passed. */
  readonly length: number;
}

/**
 * A filter that counts what passes and shows each chunk to `onChunk`, with its offset. The chain
 * waits for a promise that `onChunk` returns, and fails if it throws.
 */
export function tapStream(onChunk?: (chunk: Uint8Array, offset: number) => unknown): TapFilter {
  let length = 0;
  const { readable, writable } = new TransformStream<Uint8Array, Bytes>({
    async transform(chunk, controller): Promise<void> {
      const bytes = toBytes(chunk, "chunk") as Bytes;
      await onChunk?.(bytes, length);
      length += bytes.length;
      controller.enqueue(bytes);
    },
  });
  return {
    readable,
    writable,
    get length(): number {
      return length;
    },
  };
}

/** The options of {@linkcode bufferStream}. */
export interface BufferStreamOptions {
  /** How many bytes to collect before emitting them. Default: 4,096. */
  readonly bufferLength?: number;
}

/** A filter that gathers small chunks. */
export interface BufferFilter extends ByteFilter {
  /** The number of buffered bytes. */
  readonly length: number;
  /** Emits the buffered bytes now. */
  flush(): void;
}

/** A filter that holds data back until it has a buffer's worth, is flushed, or ends. */
export function bufferStream(options: BufferStreamOptions = {}): BufferFilter {
  refuseLostOptions(options, { bufferLength: "bufferSize highWaterMark" });
  const bufferLength = requireInteger(options.bufferLength ?? 4096, "buffer length", 1);
  const held: Uint8Array[] = [];
  let length = 0;
  let output: TransformStreamDefaultController<Bytes>;
  function flush(): void {
    if (length > 0) output.enqueue(concatBytes(held.splice(0)));
    length = 0;
  }
  const { readable, writable } = new TransformStream<Uint8Array, Bytes>(
    {
      start: (controller) => void (output = controller),
      transform(chunk): void {
        const bytes = toBytes(chunk, "chunk") as Bytes;
        if (bytes.length > 0) held.push(bytes.slice());
        length += bytes.length;
        if (length >= bufferLength) flush();
      },
      flush,
    },
    undefined,
    { highWaterMark: 1 },
  );
  return {
    readable,
    writable,
    flush,
    get length(): number {
      return length;
    },
  };
}

/** What {@linkcode prefixStream} puts before each line. */
export interface PrefixOptions {
  /** Text at the start of each line. Default: none. */
  readonly prefix?: string;
  /** How many spaces follow the prefix. Default: 0. */
  readonly indent?: number;
}

/** A filter whose prefix and indent may be changed, with effect from the next line. */
export interface PrefixFilter extends ByteFilter {
  /** Text at the start of each line. */
  prefix: string;
  /** How many spaces follow the prefix. */
  indent: number;
}

function leadOf({ prefix, indent }: PrefixOptions): Uint8Array {
  if (typeof prefix !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", "The prefix must be a string");
  }
  return toBytes(prefix + " ".repeat(requireInteger(indent, "indent", 0, 65535)));
}

/** A filter that starts each line with a prefix and then an indent. */
export function prefixStream(options: PrefixOptions = {}): PrefixFilter {
  const { prefix = "", indent = 0 } = refuseLostOptions(options, { prefix: 1, indent: 1 });
  leadOf({ prefix, indent });
  let atLineStart = true;
  function update(bytes: Uint8Array): Bytes {
    const lead = leadOf(filter);
    const pieces: Uint8Array[] = [];
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(10, start) + 1;
      if (atLineStart) pieces.push(lead);
      atLineStart = end > 0;
      pieces.push(bytes.subarray(start, start = end || bytes.length));
    }
    return concatBytes(pieces);
  }
  const filter = { ...conversionFilter({ update }), prefix, indent };
  return filter;
}
