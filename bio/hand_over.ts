// Lets one of our streams skip its defensive copy of a chunk that another of our layers has made.
import { copyIfBytes } from "../core/bytes.ts";

/** Set only during the synchronous part of {@linkcode handOver}. */
let handedOver: Uint8Array | undefined;

/** Writes bytes that the caller will never change again. */
export function handOver(
  writer: WritableStreamDefaultWriter<Uint8Array>,
  bytes: Uint8Array,
): Promise<void> {
  handedOver = bytes;
  const written = writer.write(bytes);
  handedOver = undefined;
  return written;
}

/** Returns a chunk in a form that its writer cannot change. Call it from a stream's `size`. */
export function keepChunk(chunk: Uint8Array): Uint8Array {
  return chunk === handedOver ? chunk : copyIfBytes(chunk);
}
