// The shape of the narrow kernel's columns, and the proof that none of them overflows.
import { type Range, unsignedProver } from "../field/machine.ts";

export const LIMB_BITS = 29;
export const MASK = 2 ** LIMB_BITS - 1;
/** The rows of products that one pass adds. */
export const ROWS = 6;
/**
 * Enough for 32,768 bits, plus four bits of headroom that keep sums of unreduced values below R.
 */
export const MAX_LIMBS = 1134;
/**
 * How many columns at each end a relief (a partial carry pass) skips, and also the number of rows
 * between two reliefs.
 */
export const SAFE_COLUMNS = 30;

/**
 * The maximum number of products that any column accumulates during a product or a square and its
 * reduction, found by simulating the kernel's passes. A doubled product counts twice, and the
 * remainder that a relief leaves is not counted.
 */
export function fullestColumn(limbs: number, isSquare: boolean, safe = SAFE_COLUMNS): number {
  const counts = new Int32Array(2 * limbs);
  let most = 0;
  function relieve(): void {
    for (let k = 0; k < counts.length; k++) most = Math.max(most, counts[k]);
    if (2 * limbs > 2 * safe) counts.fill(0, safe, 2 * limbs - safe);
  }
  function addPasses(isTriangle: boolean): void {
    for (let first = 0; first < limbs; first += ROWS) {
      // Each row adds one product to a range of columns. Mark its ends, then take prefix sums.
      const steps = new Int32Array(2 * limbs + 1);
      for (let row = first; row < first + ROWS; row++) {
        for (const start of isTriangle ? [2 * row, 2 * row + 1] : [row]) {
          steps[start]++;
          steps[row + limbs]--;
        }
      }
      for (let k = 0, added = 0; k < counts.length; k++) counts[k] += added += steps[k];
      if (limbs > 2 * safe && first % safe === 0) relieve();
    }
    relieve();
  }
  addPasses(isSquare);
  addPasses(false);
  return most;
}

/**
 * Throws `Overflow` unless a column can hold `products` products, a relief's remainder and a carry.
 */
export function proveColumn(products: number): void {
  const { multiply, sum, high } = unsignedProver;
  const limb: Range = [0n, BigInt(MASK)];
  const carry = high([0n, 2n ** 64n - 1n], LIMB_BITS);
  // The column just above the relieved ones receives a carry at every relief, and never passes one
  // on.
  const reliefs = BigInt(2 * Math.ceil(MAX_LIMBS / SAFE_COLUMNS) + 1);
  sum([[multiply(limb, limb), BigInt(products)], [limb, 1n], [carry, reliefs + 1n]]);
}

/** Proves that no column overflows, for every size of modulus. */
export function proveColumns(): void {
  for (let limbs = ROWS; limbs <= MAX_LIMBS; limbs += ROWS) {
    for (const isSquare of [false, true]) proveColumn(fullestColumn(limbs, isSquare));
  }
}
