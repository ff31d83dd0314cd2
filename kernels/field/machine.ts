// Limb arithmetic is written once and run on two machines. One emits code. The other does interval
// arithmetic on the operands' ranges at each call site, to prove that no word overflows.
import { i32, i64, local, scope, type Value } from "../emit/mod.ts";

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
  /** The low and high parts of a sum of products. Only the wide machine has this method. */
  parts?(word: Word): [low: Word, high: Word];
}

/** A word and its constant factor. */
export type Term<Word> = readonly [word: Word, factor: bigint];

/** The least and the greatest value of a word. */
export type Range = readonly [min: bigint, max: bigint];

/** A word whose lowest `bits` are ones. */
export function maskOf(bits: number): bigint {
  return (1n << BigInt(bits)) - 1n;
}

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
 * out of registers. It does not rebalance across a partial sum that has a second use, so partial
 * sums are also stored at the dummy address `sink`.
 */
export function emitter(sink: number): Machine<Value> {
  return {
    constant: (value) => i64.const(value),
    multiply: (a, b) => i64.mul(a, b),
    high: (word, bits) => i64.shrS(word, bits),
    low: (word, bits, factor = 1n) => i64.and(scale(word, factor), maskOf(bits)),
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

/** Arithmetic on unsigned words, emitted into the current function. */
export const unsignedEmitter: Machine<Value> = {
  constant: (value) => i64.const(value),
  multiply: (a, b) => i64.mul(a, b),
  sum: (terms) =>
    terms.map(([word, factor]) => scale(word, factor)).reduce((a, b) => i64.add(a, b)),
  high: (word, bits) => i64.shrU(word, bits),
  low: (word, bits) => bits === 32 ? i64.extendU(i32.wrap(word)) : i64.and(word, maskOf(bits)),
  keep: (word) => local(word),
};

/** Thrown by {@linkcode prover} if a word might overflow. */
export class Overflow extends Error {}

/** The smallest range that holds all values. It must fit a signed word of `bits`. */
export function rangeOf(values: readonly bigint[], bits = 64): Range {
  if (values.some((value) => BigInt.asIntN(bits, value) !== value)) throw new Overflow();
  return [values.reduce((a, b) => a < b ? a : b), values.reduce((a, b) => a > b ? a : b)];
}

/** Interval arithmetic. `fit` computes each range, and throws if it is too wide for a word. */
export function intervals(fit: (values: readonly bigint[]) => Range): Machine<Range> {
  const multiply = (a: Range, b: Range): Range =>
    fit(a.flatMap((left) => b.map((right) => left * right)));
  return {
    constant: (value) => fit([value]),
    multiply,
    high: ([min, max], bits) => [min >> BigInt(bits), max >> BigInt(bits)],
    low: (_word, bits) => [0n, maskOf(bits)],
    keep: (word) => word,
    sum: (terms) =>
      terms.reduce<Range>(([min, max], [word, factor]) => {
        const term = multiply(word, [factor, factor]);
        return fit([min + term[0], max + term[1]]);
      }, [0n, 0n]),
  };
}

/** Checks that signed 64-bit words do not overflow. */
export const prover: Machine<Range> = intervals(rangeOf);

/** Checks that unsigned 64-bit words do not overflow. */
export const unsignedProver: Machine<Range> = intervals((values) => {
  const [min, max] = rangeOf(values, 65);
  if (min < 0n) throw new Overflow();
  return [min, max];
});

/** Interval arithmetic on integers of up to 1,024 bits, for values that need not fit in a word. */
export const exact: Machine<Range> = intervals((values) => rangeOf(values, 1024));
