import { bitLength } from "../../bn/bytes.ts";
import { i64, type Operand, times, type Value } from "../emit/mod.ts";

/**
 * How numbers modulo a prime are held: as `count` signed limbs of weight 2^(`width` × index), in 32
 * bits each, or in 64 for wide arithmetic. Between reductions a limb may be negative or exceed
 * `width` bits.
 */
export interface Layout {
  readonly modulus: bigint;
  readonly count: number;
  readonly width: number;
  /** The size of a limb in memory, in bytes. */
  readonly limbSize: 4 | 8;
  /** The bits of the modulus that lie in the top limb. */
  readonly topBits: number;
  /**
   * Whether the prime is so close to a power of two that products use pseudo-Mersenne reduction
   * ("folding") instead of Montgomery reduction.
   */
  readonly folds: boolean;
  /** The limbs hold the number times this factor: Montgomery's R, or 1 if `folds`. */
  readonly radix: bigint;
}

/**
 * Headroom above the modulus, so that sums of a few elements can be multiplied without a reduction.
 */
const SPARE_BITS = 5;
/**
 * The maximum number of 29-bit limbs for which a column of products leaves that headroom in 64
 * bits.
 */
const MAX_FULL_LIMBS = 9;
/**
 * The maximum width of a wide limb for which the carry out of a column of products fits in a word.
 */
const WIDE_LIMB_BITS = 57;

/** Chooses the fewest limbs for a prime. */
export function layoutOf(modulus: bigint, isWide = false): Layout {
  const bits = bitLength(modulus);
  // A prime 2^bits − c with a tiny c needs no headroom, which would only enlarge the folding
  // factor.
  const isTight = isWide && (1n << BigInt(bits)) - modulus < 32n;
  const room = isTight ? bits : bits + SPARE_BITS;
  const narrowBits = room <= 29 * MAX_FULL_LIMBS ? 29 : 28;
  const count = Math.ceil(room / (isWide ? WIDE_LIMB_BITS : narrowBits));
  const width = Math.ceil(room / count);
  const capacity = 1n << BigInt(count * width);
  const folds = bitLength(capacity % modulus) <= width + 10;
  const topBits = bits - width * (count - 1);
  const limbSize = isWide ? 8 : 4;
  return { modulus, count, width, limbSize, topBits, folds, radix: folds ? 1n : capacity };
}

/** Splits a number into limbs. All but the top one are from 0 to 2^width − 1. */
export function limbsOf({ count, width }: Layout, value: bigint): bigint[] {
  return times(count, (i) => {
    const rest = value >> BigInt(i * width);
    return i < count - 1 ? BigInt.asUintN(width, rest) : rest;
  });
}

/**
 * Splits a number into signed limbs of the smallest magnitude. For a prime of special form most are
 * zero and the rest are powers of two, so multiplying by them takes only a few shifts.
 */
export function digitsOf({ count, width }: Layout, value: bigint): bigint[] {
  return times(count, (i) => {
    const digit = i < count - 1 ? BigInt.asIntN(width, value) : value;
    value = (value - digit) >> BigInt(width);
    return digit;
  });
}

/** Reads a signed limb of the number at an address. */
export function loadLimb({ limbSize }: Layout, address: Operand, index: number): Value {
  return (limbSize === 8 ? i64.load : i64.load32S)(address, limbSize * index);
}

/** Writes a limb of the number at an address. */
export function storeLimb(
  { limbSize }: Layout,
  address: Operand,
  index: number,
  limb: Value,
): void {
  (limbSize === 8 ? i64.store : i64.store32)(address, limb, limbSize * index);
}
