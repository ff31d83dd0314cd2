// Buffer helpers that avoid allocation, which would be most of a fast cipher's cost.
import { xorBytes } from "../../core/bytes.ts";

const SCRATCH_LENGTH = 16384;

let idleScratch: Uint8Array | undefined;

/**
 * Calls `use` on each piece of `length` bytes, with scratch space that covers the piece in whole
 * 16-byte blocks, and wipes that afterwards.
 */
export function inPieces(
  length: number,
  use: (scratch: Uint8Array, start: number, end: number) => void,
): void {
  const scratch = idleScratch ?? new Uint8Array(SCRATCH_LENGTH);
  idleScratch = undefined;
  for (let start = 0; start < length; start += SCRATCH_LENGTH) {
    const size = Math.min(SCRATCH_LENGTH, length - start);
    use(scratch.subarray(0, size + 15 & -16), start, start + size);
  }
  idleScratch = scratch.fill(0, 0, length + 15);
}

/** Views bytes whose offset is a multiple of 4 as words, in the machine's byte order. */
export function wordView(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / 4));
}

/** `xorBytes` for long arrays: a word at a time, where their alignment allows. */
export function xorLong(a: Uint8Array, b: Uint8Array, target: Uint8Array): Uint8Array {
  if (a.length < 256 || (a.byteOffset | b.byteOffset | target.byteOffset) & 3) {
    return xorBytes(a, b, target);
  }
  const left = wordView(a), right = wordView(b), sum = wordView(target);
  for (let i = 0; i < left.length; i++) sum[i] = left[i] ^ right[i];
  for (let i = 4 * left.length; i < a.length; i++) target[i] = a[i] ^ b[i];
  return target;
}

/** Copies part of an array. For a few bytes, a loop is faster than making a view of them. */
export function copyBytes(
  source: Uint8Array,
  from: number,
  length: number,
  target: Uint8Array,
  at: number,
): void {
  if (length === source.length) target.set(source, at);
  else if (length > 64) target.set(source.subarray(from, from + length), at);
  else for (let i = 0; i < length; i++) target[at + i] = source[from + i];
}

/** `subarray`, without making a view of what is the whole array. */
export function part(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return start === 0 && end === bytes.length ? bytes : bytes.subarray(start, end);
}
