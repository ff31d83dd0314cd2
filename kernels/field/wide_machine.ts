// The `Machine` for wide arithmetic, where a product of two limbs does not fit in a 64-bit word.
//
// A product is split at the limb width, and a column sums the low and high parts separately, in two
// ordinary words. Shifting the factors left first makes the multiply instruction's two halves split
// at that width. That takes fewer registers than `i64.add128`, with which JavaScriptCore spills its
// sums.
import { i64, local, multiplyWide, scope, type Value } from "../emit/mod.ts";
import {
  emitter,
  exact,
  type Machine,
  maskOf,
  prover,
  type Range,
  rangeOf,
  type Term,
} from "./machine.ts";

/** `low` + `high` × 2^width. */
interface Parts<Word> {
  readonly low: Word;
  readonly high?: Word;
}

/** A number in parts, or a product that the next sum will compute. */
export type WideWord<Word> = Parts<Word> | { readonly factors: readonly [Word, Word] };

/** The operations that the wide machine needs in addition to those on ordinary words. */
interface Splitting<Word> {
  readonly words: Machine<Word>;
  /** The parts of a × b. Together the factors are shifted by 64 − width bits, `a` by `shift`. */
  split(a: Word, b: Word | bigint, shift: number): Required<Parts<Word>>;
  /** The parts of a × 2^bits. */
  shifted(a: Word, bits: number): Required<Parts<Word>>;
  /** Sums the lows and the highs of terms, computing one term after the other. */
  total(terms: readonly (() => Partial<Record<keyof Parts<Word>, Term<Word>>>)[]): Parts<Word>;
}

/** A limb times a factor up to this size is computed as an ordinary word, without a split. */
const SMALL_FACTOR = 32n;
/** As in `emitter`, storing a partial sum now and then keeps JavaScriptCore from reordering it. */
const TERMS_PER_STORE = 4;

function wideMachine<Word>(width: number, splitting: Splitting<Word>): Machine<WideWord<Word>> {
  const { words, split, shifted, total } = splitting;
  const spare = 64 - width;

  function partsOf(word: WideWord<Word>): Parts<Word> {
    return "factors" in word ? split(...word.factors, spare >> 1) : word;
  }
  /** Joins the parts into one word. The prover checks that it fits. */
  function joined(word: WideWord<Word>): Word {
    const { low, high } = partsOf(word);
    return high ? words.sum([[low, 1n], [high, 1n << BigInt(width)]]) : low;
  }
  function termOf(
    [word, factor]: Term<WideWord<Word>>,
  ): Partial<Record<"low" | "high", Term<Word>>> {
    const [sign, size] = factor < 0n ? [-1n, -factor] : [1n, factor];
    if (size <= SMALL_FACTOR) {
      const { low, high } = partsOf(word);
      return { low: [low, factor], high: high && [high, factor] };
    }
    const bits = size.toString(2).length;
    const { low, high } = size === 1n << BigInt(bits - 1) && bits <= width
      ? shifted(joined(word), bits - 1)
      : split(joined(word), size, Math.max(0, spare + bits - 63));
    return { low: [low, sign], high: [high, sign] };
  }

  return {
    constant: (value) => ({ low: words.constant(value) }),
    multiply: (a, b) => ({ factors: [joined(a), joined(b)] }),
    sum: (terms) =>
      total(terms.filter(([, factor]) => factor !== 0n).map((term) => () => termOf(term))),
    low: (word, bits, factor) => ({
      low: words.low(bits <= width ? partsOf(word).low : joined(word), bits, factor),
    }),
    high(word, bits): WideWord<Word> {
      const { low, high } = partsOf(word);
      if (!high) return { low: words.high(low, Math.min(bits, 63)) };
      const cut = Math.min(bits, width);
      const rest = words.sum([[words.high(low, cut), 1n], [high, 1n << BigInt(width - cut)]]);
      return { low: bits > cut ? words.high(rest, bits - cut) : rest };
    },
    parts(word) {
      const { low, high } = partsOf(word);
      return [{ low }, { low: high! }];
    },
    keep(word): WideWord<Word> {
      const { low, high } = partsOf(word);
      return { low: words.keep(low), high: high && words.keep(high) };
    },
  };
}

/** The wide machine, with conversions from and to ordinary words. */
export interface WideRunner<Word> {
  readonly machine: Machine<WideWord<Word>>;
  limb(word: Word): WideWord<Word>;
  word(result: WideWord<Word>): Word;
}

function runner<Word>(width: number, splitting: Splitting<Word>): WideRunner<Word> {
  const machine = wideMachine(width, splitting);
  return {
    machine,
    limb: (low) => ({ low }),
    word: (result) => (machine.high(result, 0) as Parts<Word>).low,
  };
}

/** Emits the arithmetic into the current function. `sink` is as for {@linkcode emitter}. */
export function wideEmitter(width: number, sink: number): WideRunner<Value> {
  const words = emitter(sink);
  const spare = 64 - width;
  const raise = (word: Value, bits: number): Value => bits > 0 ? i64.shl(word, bits) : word;
  return runner(width, {
    words,
    split(a, b, shift) {
      const second = typeof b === "bigint" ? b << BigInt(spare - shift) : raise(b, spare - shift);
      const [low, high] = multiplyWide(raise(a, shift), second, "signed");
      return { low: i64.shrU(low, spare), high };
    },
    shifted: (a, bits) => ({
      low: i64.shrU(i64.shl(a, bits + spare), spare),
      high: i64.shrS(a, width - bits),
    }),
    total(terms): Parts<Value> {
      const sums = { low: local("i64"), high: local("i64") };
      const counts = { low: 0, high: 0 };
      for (const term of terms) {
        scope(() => {
          const parts = term();
          for (const side of ["low", "high"] as const) {
            const [part, sum] = [parts[side], sums[side]];
            if (!part) continue;
            if (counts[side] > 1 && counts[side] % TERMS_PER_STORE === 1) i64.store(sink, sum);
            sum.set(words.sum(counts[side]++ === 0 ? [part] : [[sum, 1n], part]));
          }
        });
      }
      if (counts.low === 0) sums.low.set(0);
      return counts.high > 0 ? sums : { low: sums.low };
    },
  });
}

/** Checks that the words of {@linkcode wideEmitter} do not overflow. */
export function wideProver(width: number): WideRunner<Range> {
  const raised = (range: Range, bits: number): Range => prover.sum([[range, 1n << BigInt(bits)]]);
  const partsOf = (product: Range): Required<Parts<Range>> => ({
    low: [0n, maskOf(width)],
    high: rangeOf(exact.high(product, width)),
  });
  return runner(width, {
    words: prover,
    split(a, b, shift) {
      const second = typeof b === "bigint" ? prover.constant(b) : b;
      raised(a, shift);
      raised(second, 64 - width - shift);
      return partsOf(exact.multiply(a, second));
    },
    shifted: (a, bits) => partsOf(exact.sum([[a, 1n << BigInt(bits)]])),
    total(terms): Parts<Range> {
      const parts = terms.map((term) => term());
      const [lows, highs] = (["low", "high"] as const)
        .map((side) => parts.flatMap((each) => each[side] ? [each[side]] : []));
      return { low: prover.sum(lows), high: highs.length > 0 ? prover.sum(highs) : undefined };
    },
  });
}
