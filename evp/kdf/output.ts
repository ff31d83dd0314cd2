// Checks the length of a KDF's output, and joins its blocks.
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";

/** The most that a KDF gives in one call, where its standard sets no lower bound: 1 GiB. */
const MAX_OUTPUT_LENGTH = 0x40000000;

const NO_BLOCK = /* @__PURE__ */ new Uint8Array(0);

/** Checks the `length` option of a KDF. */
export function requireLength(length: number, max: number = MAX_OUTPUT_LENGTH): number {
  return requireInteger(length, "length", 0, max);
}

/**
 * Checks the `length` of a key from a password. Zero is rejected, since all passwords would then
 * match.
 */
export function requireKeyLength(length: number, max: number = MAX_OUTPUT_LENGTH): number {
  return requireInteger(length, "length", 1, max);
}

/**
 * Joins blocks until there are `length` bytes, and wipes them. `next` gets the block's number, from
 * 1, and the block before, which at first is empty.
 */
export function joinBlocks(
  length: number,
  next: (counter: number, previous: Uint8Array) => Uint8Array,
): Bytes {
  const output = new Uint8Array(length);
  let previous: Uint8Array = NO_BLOCK;
  for (let at = 0, counter = 1; at < length; at += previous.length, counter++) {
    const block = next(counter, previous);
    if (block.length === 0) throw new CryptoError("INVALID_ARGUMENT", "The MAC gives no output");
    output.set(at + block.length > length ? block.subarray(0, length - at) : block, at);
    previous.fill(0);
    previous = block;
  }
  previous.fill(0);
  return output;
}

/** A counter or a length as big-endian bytes. */
export function bigEndian(value: number, length = 4): Bytes {
  const bytes = new Uint8Array(length);
  for (let i = length - 1; i >= 0; i--, value = Math.floor(value / 256)) bytes[i] = value;
  return bytes;
}
