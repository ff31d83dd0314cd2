/** Reads a big-endian word. */
export function wordBigEndian(data: Uint8Array, at: number): number {
  return data[at] << 24 | data[at + 1] << 16 | data[at + 2] << 8 | data[at + 3];
}

/** Reads a little-endian word. */
export function wordLittleEndian(data: Uint8Array, at: number): number {
  return data[at] | data[at + 1] << 8 | data[at + 2] << 16 | data[at + 3] << 24;
}

/** Rotates a 32-bit word to the left. */
export function rotateLeft(word: number, bits: number): number {
  return word << bits | word >>> 32 - bits;
}

/** Rotates a 32-bit word to the right. */
export function rotateRight(word: number, bits: number): number {
  return word >>> bits | word << 32 - bits;
}
