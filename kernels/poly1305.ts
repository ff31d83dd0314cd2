// Poly1305 (RFC 8439 §2.5), for the module of chacha20.ts.
//
// Numbers are four 32-bit limbs and a few bits on top. Clamping leaves r's limbs under 2²⁸, so a
// limb of the accumulator may exceed 2³³ and a column of products still fits in 64 bits: adding a
// block needs no carries. It also makes r₁ to r₃ multiples of 4, so that 2¹²⁸·rᵢ ≡ 5·rᵢ/4 exactly.
import { i32, i64, type Local, local, type Operand, times, type Value } from "./emit/mod.ts";

const CLAMPS = [0x0fffffff, 0x0ffffffc, 0x0ffffffc, 0x0ffffffc];

/** Moves each limb's excess into the next. */
function carry(limbs: Local[]): void {
  times(4, (i) => {
    limbs[i + 1].set(i64.add(limbs[i + 1], i64.shrU(limbs[i], 32)));
    limbs[i].set(i64.extendU(i32.wrap(limbs[i])));
  });
}

/** Emits the steps of Poly1305 into the current function, with its state in locals. */
export class Poly1305 {
  readonly #sum: number;
  readonly #r: Value[];
  readonly #wrapped: Value[];
  readonly #h: Local[];

  /** Loads the key and the 17-byte accumulator from these addresses. */
  constructor(key: number, sum: number) {
    this.#sum = sum;
    this.#r = CLAMPS.map((clamp, i) => local(i64.and(i64.load32U(0, key + 4 * i), clamp)));
    this.#wrapped = this.#r.map((limb) => local(i64.add(limb, i64.shrU(limb, 2))));
    this.#h = times(5, (i) => local((i < 4 ? i64.load32U : i64.load8U)(0, sum + 4 * i)));
  }

  /** Takes in the block at an address, with the 64-bit `topBit` as its bit 128. */
  absorb(address: Value, offset: number, topBit: Operand): void {
    const [h, r] = [this.#h, this.#r];
    const terms = h.map((limb, i) =>
      local(i64.add(limb, i < 4 ? i64.load32U(address, offset + 4 * i) : topBit))
    );
    times(4, (column) => {
      const products = terms.slice(0, column === 0 ? 4 : 5).map((term, i) =>
        i64.mul(term, i <= column ? r[column - i] : this.#wrapped[4 + column - i])
      );
      h[column].set(products.reduce((a, b) => i64.add(a, b)));
    });
    h[4].set(i64.mul(terms[4], r[0]));
    carry(h);
    h[0].set(i64.add(h[0], i64.add(i64.and(h[4], -4), i64.shrU(h[4], 2))));
    h[4].set(i64.and(h[4], 3));
  }

  /** Writes the accumulator back. */
  store(): void {
    carry(this.#h);
    this.#h.forEach((limb, i) => (i < 4 ? i64.store32 : i64.store8)(0, limb, this.#sum + 4 * i));
  }
}
