// A reusable buffer for short-lived bytes. In Deno and workerd, each new typed array costs a call to
// the system's allocator, which takes longer than hashing 32 bytes.
import type { Bytes } from "./bytes.ts";

/** The length of a scratch buffer. */
export const SCRATCH_LENGTH = 4096;

/** Undefined while it is lent, so that a nested or failed use never shares its bytes. */
let idle: Bytes | undefined;

/** Lends a buffer of zeros. No view of it may outlive the call of {@linkcode returnScratch}. */
export function borrowScratch(): Bytes {
  const scratch = idle ?? new Uint8Array(SCRATCH_LENGTH);
  idle = undefined;
  return scratch;
}

/** Wipes the first `used` bytes, which must be all that were written, and takes the buffer back. */
export function returnScratch(scratch: Bytes, used: number): void {
  idle = scratch.fill(0, 0, used);
}
