// Montgomery products in wide arithmetic.
//
// Two limbs of 29 bits make one of 58, so R and the numbers in memory are the same as in the narrow
// kernel. The product and its reduction are computed together, column by column, in a 128-bit sum.
//
// A product first copies its numbers into scratch memory, as two lists of pairs with a pair of
// zeros between them: (a[i], q[i]), where q is the multiple of the modulus m that the reduction
// adds, and (b[j], m[j]). Column k is the sum of a[i]·b[j] + q[i]·m[j] over i + j = k.
import {
  addProducts,
  forLoop,
  type Func,
  func,
  i32,
  i64,
  i64x2,
  type Local,
  local,
  type Operand,
  times,
  v128,
  type Value,
  whileLoop,
} from "../emit/mod.ts";
import { intervals, maskOf, type Range, rangeOf, unsignedProver } from "../field/machine.ts";
import { LIMB_BITS, MASK, MAX_LIMBS } from "./columns.ts";

const WIDTH = 2 * LIMB_BITS;
/** The bytes of a pair, and the offset of its second limb. */
const PAIR = 16, SECOND = 8;
/** The scratch memory, which starts at address 0 and is zero before and after a product. */
export const WIDE_SCRATCH_LENGTH: number = PAIR * (MAX_LIMBS + 1);

/**
 * Squares are unrolled for this many narrow limbs: a modulus of 867 to 1,040 bits, as RSA-2048's
 * primes are. Products are not, because the two together overflow the processor's code cache.
 */
export const UNROLLED_LIMBS = 36;
/**
 * Products are summed in groups of this size before they join the column. In JavaScriptCore, one
 * long chain of additions takes a third longer, and larger groups run out of registers.
 */
const GROUP = 4;

/** Throws `Overflow` unless, at this limb width, each factor fits 64 bits and each column 128. */
export function proveWide(width: number = WIDTH): void {
  const { sum, multiply, high } = intervals((values) => rangeOf(values, 129));
  const limb: Range = [0n, maskOf(width)];
  // A square doubles a factor, and its column then has half as many of those products.
  unsignedProver.sum([[limb, 2n]]);
  const carry = high([0n, maskOf(128)], width);
  sum([[multiply(limb, limb), BigInt(2 * (MAX_LIMBS / 2))], [carry, 1n]]);
}

/** Where the kernel keeps the size of a number in bytes, the modulus, and −1/modulus. */
export interface Addresses {
  readonly size: number;
  readonly modulus: number;
  readonly inverse: number;
}

/** The 128-bit sum of the current column, with the steps that end a column. */
class Column {
  readonly sum: readonly [Local, Local] = [local(i64.const(0)), local(i64.const(0))];
  readonly #lowestLimb: Local;
  readonly #inverse: Local;

  constructor({ modulus, inverse }: Addresses) {
    this.#lowestLimb = local(joinLimbs(modulus));
    // One Newton step extends −1/modulus from 29 bits to 58.
    const half = local(i64.load32U(inverse));
    this.#inverse = local(i64.mul(half, i64.add(i64.mul(half, this.#lowestLimb), 2)));
  }

  /** Ends a low column: stores the limb of q that clears its low bits in the pair at `at`. */
  reduce(at: Operand): void {
    i64.store(at, i64.and(i64.mul(this.sum[0], this.#inverse), maskOf(WIDTH)), SECOND);
    addProducts(this.sum, [[i64.load(at, SECOND), this.#lowestLimb]]);
    this.#shift();
  }

  /** Ends a high column: stores its low bits as two narrow limbs. */
  output(out: Operand, offset = 0): void {
    i64.store32(out, i64.and(this.sum[0], MASK), offset);
    i64.store32(out, i64.and(i64.shrU(this.sum[0], LIMB_BITS), MASK), offset + 4);
    this.#shift();
  }

  #shift(): void {
    const [low, high] = this.sum;
    low.set(i64.or(i64.shrU(low, WIDTH), i64.shl(high, 64 - WIDTH)));
    high.set(i64.shrU(high, WIDTH));
  }
}

function joinLimbs(at: Operand, offset = 0): Value {
  return i64.or(i64.load32U(at, offset), i64.shl(i64.load32U(at, offset + 4), LIMB_BITS));
}

/** Defines `multiply(out, a, b)` for any size. `out` may be a factor. */
export function defineWideProduct(addresses: Addresses): Func {
  return func({ out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    const size = local(i32.load(addresses.size));
    const zeros = local(i32.shl(size, 1)), second = local(i32.add(zeros, PAIR));
    const [up, down] = [local("i32"), local("i32")];
    forLoop(0, size, 8, (at) => {
      i64.store(up.tee(i32.shl(at, 1)), joinLimbs(i32.add(a, at)));
      i64.store(down.tee(i32.add(second, up)), joinLimbs(i32.add(b, at)));
      i64.store(down, joinLimbs(at, addresses.modulus), SECOND);
    });
    const column = new Column(addresses);

    // Each iteration reads two pairs from each list. If the count is odd, the extra pair is
    // multiplied by the pair of zeros. This column's own limb of q is also still zero.
    function addPairs(first: Operand, end: Value, last: Value): void {
      up.set(first);
      down.set(i32.sub(last, PAIR));
      whileLoop(i32.ltU(up, end), () => {
        const offsets = [[0, PAIR], [SECOND, PAIR + SECOND], [PAIR, 0], [PAIR + SECOND, SECOND]];
        addProducts(column.sum, offsets.map(([i, j]) => [i64.load(up, i), i64.load(down, j)]));
        up.set(i32.add(up, 2 * PAIR));
        down.set(i32.sub(down, 2 * PAIR));
      });
    }
    forLoop(0, zeros, PAIR, (at) => {
      addPairs(0, i32.add(at, PAIR), i32.add(second, at));
      column.reduce(at);
    });
    const end = local(i32.add(second, zeros));
    forLoop(PAIR, second, PAIR, (at) => {
      addPairs(at, zeros, i32.sub(end, PAIR));
      column.output(out);
      out.set(i32.add(out, 8));
    });
    forLoop(0, end, PAIR, (at) => v128.store(at, i64x2.const(0)));
  });
}

/** Defines `square(out, a)` for {@linkcode UNROLLED_LIMBS}. Here b is twice a. `out` may be `a`. */
export function defineWideSquare(addresses: Addresses): Func {
  const count = UNROLLED_LIMBS / 2;
  const first = (i: number): number => PAIR * i;
  const second = (j: number): number => PAIR * (count + 1 + j);

  return func({ out: "i32", a: "i32" }, ({ out, a }) => {
    const [word, up, down] = [local("i64"), local("i32"), local("i32")];
    times(count, (i) => {
      i64.store(0, word.tee(joinLimbs(a, 8 * i)), first(i));
      i64.store(0, i64.shl(word, 1), second(i));
      i64.store(0, joinLimbs(0, addresses.modulus + 8 * i), second(i) + SECOND);
    });
    const column = new Column(addresses);

    // The engine folds the two pointers away. They give every run the same code, which packs well.
    function addRun(x: number, y: number, length: number): void {
      up.set(x);
      down.set(y - PAIR * (count - 1));
      const factors = times(length, (i): [Value, Value] => {
        return [i64.load(up, PAIR * i), i64.load(down, PAIR * (count - 1 - i))];
      });
      for (let i = 0; i < length; i += GROUP) addProducts(column.sum, factors.slice(i, i + GROUP));
    }
    times(2 * count, (k) => {
      const i = Math.max(0, k - count + 1), j = k - i, length = j - i + 1;
      addRun(first(i), second(j), length >> 1);
      if (k % 2 === 0) addProducts(column.sum, [[word.tee(i64.load(first(k / 2))), word]]);
      addRun(first(i) + SECOND, second(j) + SECOND, k < count ? k : length);
      if (k < count) column.reduce(first(k));
      else column.output(out, 8 * (k - count));
    });
    times(2 * count + 1, (i) => v128.store(0, i64x2.const(0), PAIR * i));
  });
}
