// Encodes LZ77 steps as bits with contexts, and range-codes those bits into base-91 digits.
import * as format from "./format.ts";

/** Receives a bit, with the counter slots of its two contexts. */
export type Put = (bit: number, fine: number, coarse: number) => void;

/** The coder's state after the steps so far. */
export interface Past {
  readonly history: number;
  readonly lastDistance: number;
  readonly earlierDistance: number;
}

function slotOf(context: number, node: number): number {
  return 2 * (Math.imul(node + (context << 16), format.SLOT_MULTIPLIER) >>> 32 - format.SLOT_BITS);
}

export function putSymbol(
  put: Put,
  value: number,
  bits: number,
  fine: number,
  coarse = fine,
): void {
  for (let node = 1; bits-- > 0;) {
    const bit = value >> bits & 1;
    put(bit, slotOf(fine, node), slotOf(coarse, node));
    node += node + bit;
  }
}

/** Encodes a number from 1 to 65,535: the position of its top bit, and then the bits below that. */
export function putNumber(put: Put, value: number, table: number, context: number): void {
  const top = 31 - Math.clz32(value);
  const next = format.NEXT_TABLE;
  putSymbol(put, top, 4, table + context, table + next);
  putSymbol(put, value, top, table + 2 * next + top, table + 3 * next + top);
}

export function putKind(put: Put, kind: number, previous: number, { history }: Past): void {
  const table = format.KIND + (history & 3) * format.NEXT_TABLE;
  putSymbol(put, kind, 2, table + previous, format.HISTORY + history);
}

/** After a copy, the next byte of the copy's source is a better context than the previous byte. */
export function putLiteral(put: Put, data: Uint8Array, at: number, past: Past): void {
  const after = format.AFTER_BYTE + (data[at - 1] ?? 0);
  if ((past.history & 3) === format.LITERAL) putSymbol(put, data[at], 8, after, format.ANY_BYTE);
  else putSymbol(put, data[at], 8, format.INSTEAD_OF_BYTE + data[at - past.lastDistance], after);
}

/** The probability of a 0 bit, in fixed point: above 0 and below 2 ** CHANCE_BITS. */
export function chanceOfZero(counts: ArrayLike<number>, fine: number, coarse: number): number {
  const [whole, weight] = [2 ** format.CHANCE_BITS, format.COARSE_WEIGHT];
  const seen = (slot: number): number => counts[slot] + counts[slot + 1];
  const guess = Math.floor((2 * counts[coarse] + 1) * whole / (2 * seen(coarse) + 2));
  return Math.floor((counts[fine] * whole + weight * guess) / (seen(fine) + weight)) | 1;
}

export class RangeEncoder {
  readonly counts: Uint8Array;
  /** The low end of the range. */
  readonly #digits: number[] = [];
  #range = 1;

  constructor(counts: Uint8Array) {
    this.counts = counts.slice();
  }

  put(bit: number, fine: number, coarse: number): void {
    const { counts } = this, digits = this.#digits;
    for (; this.#range < format.LEAST_RANGE; this.#range *= format.BASE) digits.push(0);
    const bound = (this.#range >>> format.CHANCE_BITS) * chanceOfZero(counts, fine, coarse);
    this.#range = bit ? this.#range - bound : bound;
    for (let at = digits.length - 1, carry = bit * bound; carry > 0; at--) {
      carry += digits[at];
      digits[at] = carry % format.BASE;
      carry = Math.floor(carry / format.BASE);
    }
    for (const slot of [fine, coarse]) {
      if (++counts[slot + bit] <= format.MAX_COUNT) continue;
      counts[slot] >>= 1;
      counts[slot + 1] >>= 1;
    }
  }

  text(): string {
    return this.#digits.map((digit) => digit + format.FIRST_DIGIT)
      .map((code) => String.fromCharCode(code < format.BACKSLASH ? code : code + 1)).join("");
  }
}
