/** Unsigned big-endian integers kept as bytes, which unlike a `bigint` can be wiped. */
import type { Bytes } from "../core/bytes.ts";

/** A view without the leading zero bytes. Its timing leaks how many there are. */
export function trimZeros(bytes: Uint8Array): Uint8Array {
  const start = bytes.findIndex((byte) => byte !== 0);
  return bytes.subarray(start < 0 ? bytes.length : start);
}

/** A copy with zeros in front, up to a `length` that is at least its own. */
export function padZeros(bytes: Uint8Array, length: number): Bytes {
  const padded = new Uint8Array(length);
  padded.set(bytes, length - bytes.length);
  return padded;
}

/** The number of bits in an integer without leading zero bytes. */
export function countBits(bytes: Uint8Array): number {
  return bytes.length && bytes.length * 8 + 24 - Math.clz32(bytes[0]);
}

/** Whether a < b, in a time that depends on their lengths alone. */
export function isBelow(a: Uint8Array, b: Uint8Array): boolean {
  let borrow = 0;
  for (let i = a.length - 1, j = b.length - 1; i >= 0 || j >= 0; i--, j--) {
    borrow = ((i >= 0 ? a[i] : 0) - (j >= 0 ? b[j] : 0) - borrow) >>> 31;
  }
  return borrow === 1;
}

/** Whether the integer is `value`, which is below 256, in a time that depends on its length alone. */
export function equalsByte(bytes: Uint8Array, value: number): boolean {
  let difference = (bytes.length ? bytes[bytes.length - 1] : 0) ^ value;
  for (let i = 0; i < bytes.length - 1; i++) difference |= bytes[i];
  return difference === 0;
}

/** Zeroes each array. */
export function wipe(...secrets: readonly Uint8Array[]): void {
  for (const secret of secrets) secret.fill(0);
}
