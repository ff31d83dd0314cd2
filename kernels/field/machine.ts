// Limb arithmetic is written once and run on two machines. One emits code. The other runs on the
// ranges of the operands at each call, and so proves that no word overflows.
import { i64, local, scope, type Value } from "../emit/mod.ts";

/** Arithmetic on signed 64-bit words. */
export interface Machine<Word> {
  constant(value: bigint): Word;
  multiply(a: Word, b: Word): Word;
  /** The sum of each word times its factor. */
  sum(terms: readonly Term<Word>[]): Word;
  /** Divides by 2^bits, rounding down. */
  high(word: Word, bits: number): Word;
  /** `word` × `factor` modulo 2^bits. */
  low(word: Word, bits: number, factor?: bigint): Word;
  /** Marks a word that is used more than once. */
  keep(word: Word): Word;
}

/** A word and its constant factor. */
export type Term<Word> = readonly [word: Word, factor: bigint];

/** The least and the greatest value of a word. */
export type Range = readonly [min: bigint, max: bigint];

function scale(word: Value, factor: bigint): Value {
  if (factor === 1n) return word;
  const isPowerOfTwo = (factor & (factor - 1n)) === 0n;
  return isPowerOfTwo ? i64.shl(word, factor.toString(2).length - 1) : i64.mul(word, factor);
}

function addTerm(total: Value | undefined, [word, factor]: Term<Value>): Value {
  if (factor < 0n) return i64.sub(total ?? 0, scale(word, -factor));
  return total ? i64.add(total, scale(word, factor)) : scale(word, factor);
}

/**
 * Emits the arithmetic into the current function.
 *
 * JavaScriptCore rebalances a sum of more than three terms, which computes them all first and runs
 * out of registers. It leaves alone a partial sum that has a second use, so each is stored at `sink`.
 */
export function emitter(sink: number): Machine<Value> {
  return {
    constant: (value) => i64.const(value),
    multiply: (a, b) => i64.mul(a, b),
    high: (word, bits) => i64.shrS(word, bits),
    low: (word, bits, factor = 1n) => i64.and(scale(word, factor), 2 ** bits - 1),
    keep: (word) => local(word),
    sum(all): Value {
      const terms = all.filter(([, factor]) => factor !== 0n);
      if (terms.length <= 3) return terms.reduce(addTerm, undefined) ?? i64.const(0);
      const result = local("i64");
      scope(() => {
        const partial = local("i64");
        result.set(
          terms.reduce<Value | undefined>((total, term, i) => {
            if (i < 3 || i % 2 === 0) return addTerm(total, term);
            i64.store(sink, partial.tee(total!));
            return addTerm(partial, term);
          }, undefined)!,
        );
      });
      return result;
    },
  };
}

/** What {@linkcode prover} throws for a word that might not fit. */
export class Overflow extends Error {}

/** The smallest range that holds all values. It must fit a signed word of `bits`. */
export function rangeOf(values: readonly bigint[], bits = 64): Range {
  if (values.some((value) => BigInt.asIntN(bits, value) !== value)) throw new Overflow();
  return [values.reduce((a, b) => a < b ? a : b), values.reduce((a, b) => a > b ? a : b)];
}

/** Interval arithmetic. */
export const prover: Machine<Range> = {
  constant: (value) => rangeOf([value]),
  multiply: (a, b) => rangeOf(a.flatMap((left) => b.map((right) => left * right))),
  high: ([min, max], bits) => [min >> BigInt(bits), max >> BigInt(bits)],
  low: (_word, bits) => [0n, (1n << BigInt(bits)) - 1n],
  keep: (word) => word,
  sum: (terms) =>
    terms.reduce<Range>(([min, max], [word, factor]) => {
      const term = prover.multiply(word, [factor, factor]);
      return rangeOf([min + term[0], max + term[1]]);
    }, [0n, 0n]),
};
