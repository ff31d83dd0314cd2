// Multiplication modulo a prime, column by column.
import { modInverse } from "../../bn/modular.ts";
import { times } from "../emit/mod.ts";
import { digitsOf, type Layout } from "./layout.ts";
import type { Machine, Term } from "./machine.ts";

/** The terms of one column of a double-length product. */
type Columns<Word> = (index: number) => Term<Word>[];

/** Receives each limb of a result as soon as it is computed. */
export type Output<Word> = (index: number, limb: Word) => void;

function columnsOf<Word>(machine: Machine<Word>, a: Word[], b?: Word[]): Columns<Word> {
  return (k) => {
    const indexes = times(a.length, (i) => i).filter((i) => k - i >= 0 && k - i < a.length);
    const term = (i: number): Term<Word> => [machine.multiply(a[i], (b ?? a)[k - i]), 1n];
    if (b) return indexes.map(term);
    const crossed = indexes.filter((i) => i < k - i).map(term);
    const diagonal = indexes.filter((i) => i === k - i).map(term);
    return crossed.length > 0 ? [[machine.sum(crossed), 2n], ...diagonal] : diagonal;
  };
}

/** −1 / modulus, modulo the limbs' base. */
export function montgomeryFactor({ modulus, width }: Layout): bigint {
  return modInverse(-modulus, 1n << BigInt(width));
}

/** Montgomery's reduction: adds the multiple of the modulus that clears the lower half. */
function divide<Word>(
  { sum, keep, high, low }: Machine<Word>,
  layout: Layout,
  columns: Columns<Word>,
  output: Output<Word>,
): void {
  const { count, width, modulus } = layout;
  const digits = digitsOf(layout, modulus);
  const quotient: Word[] = [];
  let carry: Term<Word>[] = [];
  for (let k = 0; k < 2 * count - 1; k++) {
    const multiples = quotient.map((word, i): Term<Word> => [word, digits[k - i] ?? 0n]);
    let column = keep(sum([...columns(k), ...multiples, ...carry]));
    if (k < count) {
      quotient.push(keep(low(column, width, montgomeryFactor(layout))));
      // Where the lowest digit is −1, adding it only clears the bits that the shift drops.
      if (digits[0] !== -1n) column = sum([[column, 1n], [quotient[k], digits[0]]]);
    } else {
      output(k - count, low(column, width));
    }
    carry = [[high(column, width), 1n]];
  }
  output(count - 1, carry[0][0]);
}

/**
 * Pseudo-Mersenne reduction for a prime 2^bits − c: multiplies the bits above 2^bits by c, and adds
 * them to the rest.
 */
function fold<Word>(
  { sum, keep, high, low }: Machine<Word>,
  layout: Layout,
  columns: Columns<Word>,
  output: Output<Word>,
): void {
  const { count, width, topBits, modulus } = layout;
  const top = count - 1;
  const wrap = (1n << BigInt(count * width)) % modulus;
  const wrapDigits = digitsOf(layout, wrap);
  const excessDigits = digitsOf(layout, (1n << BigInt(top * width + topBits)) - modulus);

  // Carrying starts two columns below the upper half, so that the final carry is small.
  const upper: Word[] = [];
  let carry: Term<Word>[] = [];
  for (let k = top - 1; k < 2 * count - 1; k++) {
    const column = keep(sum([...columns(k), ...carry]));
    upper[k] = keep(low(column, width));
    carry = [[high(column, width), 1n]];
  }
  const folded: Columns<Word> = (k) => [
    ...k < top - 1 ? columns(k) : [[upper[k], 1n] as const],
    ...times(Math.min(k + 1, top), (i): Term<Word> => [upper[count + i], wrapDigits[k - i]]),
  ];
  const topColumn = keep(sum([...folded(top), [carry[0][0], wrap]]));
  const excess = keep(high(topColumn, topBits));

  carry = [];
  for (let k = 0; k < top; k++) {
    const column = keep(sum([...folded(k), [excess, excessDigits[k]], ...carry]));
    output(k, low(column, width));
    carry = [[high(column, width), 1n]];
  }
  output(top, sum([[low(topColumn, topBits), 1n], ...carry]));
}

/**
 * Pseudo-Mersenne reduction for a prime 2^(count × width) − c with a tiny c, on the wide machine. A
 * column's high part is a term of the next column, so only the folded limbs need carrying.
 */
function foldParts<Word>(
  { sum, keep, high, low, parts }: Machine<Word>,
  { count, width, modulus }: Layout,
  columns: Columns<Word>,
  output: Output<Word>,
): void {
  const wrap = (1n << BigInt(count * width)) - modulus;
  const [middle, firstUpper] = parts!(sum(columns(count - 1)));
  let [lower, upper]: Term<Word>[][] = [[], [[firstUpper, 1n]]];
  const limbs = times(count - 1, (k) => {
    const [above, nextUpper] = parts!(sum([...upper, ...columns(count + k)]));
    const [limb, nextLower] = parts!(sum([...lower, [above, wrap], ...columns(k)]));
    [lower, upper] = [[[nextLower, 1n]], [[nextUpper, 1n]]];
    return limb;
  });
  const top = keep(sum([[middle, 1n], ...lower, [upper[0][0], wrap]]));
  let carry: Term<Word> = [high(top, width), wrap];
  limbs.forEach((limb, k) => {
    const column = keep(sum([[limb, 1n], carry]));
    output(k, low(column, width));
    carry = [high(column, width), 1n];
  });
  output(count - 1, sum([[low(top, width), 1n], carry]));
}

/** The reduced product of two numbers, or the square of one, divided by the layout's radix. */
export function product<Word>(
  machine: Machine<Word>,
  layout: Layout,
  [a, b]: Word[][],
  output: Output<Word>,
): void {
  const isTight = layout.topBits === layout.width;
  const reduce = isTight ? foldParts : layout.folds ? fold : divide;
  reduce(machine, layout, columnsOf(machine, a, b), output);
}
