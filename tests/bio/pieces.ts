import { toBytes } from "../../core/bytes.ts";

/** A stream that gives `input` in chunks of `size` bytes. */
export function inPieces(input: string | Uint8Array, size: number) {
  const bytes = toBytes(input);
  let offset = 0;
  return new ReadableStream<Uint8Array>({
    pull: (controller) =>
      offset < bytes.length
        ? controller.enqueue(bytes.slice(offset, offset += size))
        : controller.close(),
  });
}

export const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/** Lets whatever can make progress make it. */
export const pause = (milliseconds = 10) =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
