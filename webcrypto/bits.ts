// Cuts derived bytes to a length in bits.
import type { Bytes } from "../core/bytes.ts";
import { fail } from "./errors.ts";

/** A copy of the first `length` bits, with the rest of the last byte zero. It wipes `bytes`. */
export function takeBits(bytes: Uint8Array, length: number): Bytes {
  const taken = bytes.slice(0, Math.ceil(length / 8));
  bytes.fill(0);
  if (length % 8) taken[taken.length - 1] &= 0xff00 >> length % 8;
  return taken;
}

/** Converts a length in bits to bytes, for an algorithm that outputs only whole bytes. */
export function wholeBytes(name: string, length: number | null): number {
  if (length !== null && length % 8 === 0) return length / 8;
  fail("OperationError", `${name} needs a length that is a multiple of 8 bits, not ${length}`);
}
