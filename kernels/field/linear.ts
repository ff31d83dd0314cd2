// Sums of small multiples of numbers, with or without a reduction.
import { times } from "../emit/mod.ts";
import { digitsOf, type Layout } from "./layout.ts";
import { exact, type Machine, type Range, rangeOf, type Term } from "./machine.ts";
import type { Output } from "./product.ts";

/** The terms of one limb of the sum. */
function column<Word>(operands: Word[][], factors: readonly bigint[], index: number): Term<Word>[] {
  return operands.map((limbs, i) => [limbs[index], factors[i]]);
}

/**
 * Constants that centre the range of each limb of a sum on zero. They do not change its value,
 * because what is subtracted from one limb is added to the next. This halves the magnitude of a +
 * b's limbs without a carry.
 */
export function centringOffsets(
  { count, width }: Layout,
  operands: Range[][],
  factors: readonly bigint[],
): bigint[] {
  const moved = times(count - 1, (i) => {
    const [min, max] = exact.sum(column(operands, factors, i));
    return BigInt(Math.round(Number(min + max) / 2 ** (width + 1)));
  });
  return times(count, (i) => (moved[i - 1] ?? 0n) - ((moved[i] ?? 0n) << BigInt(width)));
}

/** Adds limb by limb, with no carry. */
export function lazySum<Word>(
  { sum, constant }: Machine<Word>,
  operands: Word[][],
  factors: readonly bigint[],
  offsets: readonly bigint[],
  output: Output<Word>,
): void {
  offsets.forEach((offset, i) => {
    output(i, sum([...column(operands, factors, i), [constant(offset), offset ? 1n : 0n]]));
  });
}

/** `(top limb × reciprocal) >> shift` estimates how often the modulus goes into a number. */
function estimator({ count, width, topBits, modulus }: Layout): [bigint, number] {
  const PRECISION = 16;
  let shift = topBits + PRECISION;
  let reciprocal = ((1n << BigInt(shift + width * (count - 1))) + modulus / 2n) / modulus;
  for (; reciprocal % 2n === 0n; shift--) reciprocal /= 2n;
  return [reciprocal, shift];
}

/** Adds, subtracts an estimated multiple of the modulus, and propagates carries. */
export function reducedSum<Word>(
  { sum, keep, high, low }: Machine<Word>,
  layout: Layout,
  operands: Word[][],
  factors: readonly bigint[],
  output: Output<Word>,
): void {
  const { count, width } = layout;
  const digits = digitsOf(layout, layout.modulus);
  const [reciprocal, shift] = estimator(layout);
  const top = keep(sum(column(operands, factors, count - 1)));
  const quotient = keep(high(sum([[top, reciprocal]]), shift));
  let carry: Term<Word>[] = [];
  for (let i = 0; i < count - 1; i++) {
    const limb = keep(sum([...column(operands, factors, i), [quotient, -digits[i]], ...carry]));
    output(i, low(limb, width));
    carry = [[high(limb, width), 1n]];
  }
  output(count - 1, sum([[top, 1n], [quotient, -digits[count - 1]], ...carry]));
}

/**
 * The range of {@linkcode reducedSum}'s top limb. Plain interval arithmetic overestimates it,
 * because the quotient is correlated with the sum.
 *
 * With t the sum's top limb and W its weight, the quotient is q = t × reciprocal / 2^shift − f for
 * some f from 0 to 1. So tW − qp = t(W − p × reciprocal / 2^shift) + fp, and the lower limbs add
 * their own range to that.
 */
export function reducedTop(layout: Layout, operands: Range[][], factors: readonly bigint[]): Range {
  const { count, width, modulus } = layout;
  const [reciprocal, shift] = estimator(layout);
  const topShift = BigInt(width * (count - 1));
  const limbs = times(count, (i) => exact.sum(column(operands, factors, i)));
  const error = (1n << (topShift + BigInt(shift))) - modulus * reciprocal;
  const drift = limbs.pop()!.map((top) => top * error >> BigInt(shift));
  const lower = (side: number): bigint =>
    limbs.reduce((total, range, i) => total + (range[side] << BigInt(i * width)), 0n);
  const values = drift.flatMap((each) => [each + lower(0), each + 1n + modulus + lower(1)]);
  return rangeOf(values.map((value) => value >> topShift));
}
