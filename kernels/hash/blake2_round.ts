// BLAKE2's round (RFC 7693 §3.1 and §3.2) on vectors, which Argon2 shares. The state is four rows
// of four words, so that one pass of G mixes all four columns.
import {
  i32x4,
  i64x2,
  i8x16,
  type Local,
  local,
  type Module,
  scope,
  times,
  v128,
  type Value,
} from "../emit/mod.ts";

/** Four words: one vector of 32-bit words, or two of 64-bit words. */
export type Row = readonly Local[];

/** Emits one of G's additions: `sum += addend`, plus the extra term of BLAKE2 or Argon2. */
export type Addition = (sum: Row, addend: Row, place: Place) => void;

/** The position of an addition within a round. */
export interface Place {
  /** Which of the round's eight applications of G each word of the rows belongs to. */
  readonly steps: readonly number[];
  /** Which of G's four additions it is. */
  readonly quarter: number;
}

/** Returns a function that rotates each word to the right by one of G's four amounts. */
export function loadRotations(
  module: Module,
  wordLength: 4 | 8,
): (x: Local, quarter: number) => Value {
  const [lanes, amounts] = wordLength === 4 ? [i32x4, [16, 12, 8, 7]] : [i64x2, [32, 24, 16, 63]];
  const rotations = amounts.map((bits): (x: Local) => Value => {
    if (bits === 32) return (x) => i32x4.shuffle(x, x, [1, 0, 3, 2]);
    if (bits === 63) return (x) => v128.or(lanes.add(x, x), lanes.shrU(x, bits));
    if (bits % 8 !== 0) {
      return (x) => v128.or(lanes.shl(x, 8 * wordLength - bits), lanes.shrU(x, bits));
    }
    // A pattern loaded from memory stays in a register. V8 would rebuild a constant at each use.
    const bytes = times(16, (i) => i - i % wordLength + (i + bits / 8) % wordLength);
    const pattern = local(v128.load(module.data(new Uint8Array(bytes))));
    return (x) => i8x16.swizzle(x, pattern);
  });
  return (x, quarter) => rotations[quarter](x);
}

/** Rotates a row left by `by` words. Swapping its two vectors emits no instruction. */
function turned(row: Row, by: number): Row {
  const [first, second] = row;
  if (!second) {
    first.set(i32x4.shuffle(first, first, times(4, (i) => (i + by) % 4)));
  } else if (by % 2 === 1) {
    scope(() => {
      const old = local(first);
      first.set(i64x2.shuffle(first, second, [1, 2]));
      second.set(i64x2.shuffle(second, old, [1, 2]));
    });
  }
  return by >= 2 ? row.toReversed() : row;
}

/** One round, on the columns and then the diagonals. Returns the updated rows. */
export function blake2Round(
  state: readonly Row[],
  add: Addition,
  rotate: ReturnType<typeof loadRotations>,
): Row[] {
  const b = state[1];
  let [a, , c, d] = state;
  // The second row is computed last, so diagonalise by rotating the other three.
  for (const [steps, turn] of [[[0, 1, 2, 3], 3], [[7, 4, 5, 6], 1]] as const) {
    times(4, (quarter) => {
      const [sum, addend, target] = quarter % 2 === 0 ? [a, b, d] : [c, d, b];
      scope(() => add(sum, addend, { steps, quarter }));
      target.forEach((x, i) => {
        x.set(v128.xor(x, sum[i]));
        x.set(rotate(x, quarter));
      });
    });
    [a, c, d] = [turned(a, turn), turned(c, 4 - turn), turned(d, 2)];
  }
  return [a, b, c, d];
}
