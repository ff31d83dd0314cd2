// Poly1305 (RFC 8439 §2.5), for the module of chacha20.ts.
//
// Numbers are four 32-bit limbs and a few bits on top. Clamping leaves r's limbs under 2²⁸, so a
// limb of the accumulator may exceed 2³³ and a column of products still fits in 64 bits: adding a
// block needs no carries. It also makes r₁ to r₃ multiples of 4, so that 2¹²⁸·rᵢ ≡ 5·rᵢ/4 exactly.
import { i64, type Local, local, type Operand, scope, times, type Value } from "./emit/mod.ts";
import {
  type Machine,
  maskOf,
  Overflow,
  type Range,
  unsignedEmitter,
  unsignedProver,
} from "./field/machine.ts";

const CLAMPS = [0x0fffffff, 0x0ffffffc, 0x0ffffffc, 0x0ffffffc];

/** The maximum of each limb of the accumulator between two blocks. */
const ACCUMULATOR: readonly bigint[] = [3n << 32n, maskOf(32), maskOf(32), maskOf(32), 4n];

function plus<Word>({ sum, keep }: Machine<Word>, ...words: Word[]): Word {
  return keep(sum(words.map((word) => [word, 1n])));
}

/** Propagates carries from each limb to the next. */
function carried<Word>(machine: Machine<Word>, limbs: Word[]): Word[] {
  const result = [...limbs];
  times(4, (i) => {
    result[i + 1] = plus(machine, result[i + 1], machine.high(result[i], 32));
    result[i] = machine.low(result[i], 32);
  });
  return result;
}

/** 5 × limb / 4 for each limb of r. */
function wrap<Word>(machine: Machine<Word>, r: Word[]): Word[] {
  return r.map((limb) => plus(machine, limb, machine.high(limb, 2)));
}

/** (h + block) × r, partially reduced. */
function step<Word>(
  machine: Machine<Word>,
  h: Word[],
  block: Word[],
  r: Word[],
  wrapped: Word[],
): Word[] {
  const { multiply, sum, high, low } = machine;
  const terms = h.map((limb, i) => plus(machine, limb, block[i]));
  const columns = times(4, (column) => {
    const products = terms.slice(0, column === 0 ? 4 : 5).map((term, i) =>
      multiply(term, i <= column ? r[column - i] : wrapped[4 + column - i])
    );
    return plus(machine, ...products);
  });
  const limbs = carried(machine, [...columns, multiply(terms[4], r[0])]);
  return [sum([[limbs[0], 1n], [high(limbs[4], 2), 5n]]), ...limbs.slice(1, 4), low(limbs[4], 2)];
}

/** Throws `Overflow` unless no word overflows, and a block leaves the accumulator in its bounds. */
export function provePoly1305(clamps: readonly number[] = CLAMPS): void {
  const upTo = (max: number | bigint): Range => [0n, BigInt(max)];
  const r = clamps.map(upTo);
  const block = [...times(4, () => upTo(maskOf(32))), upTo(1)];
  const next = step(unsignedProver, ACCUMULATOR.map(upTo), block, r, wrap(unsignedProver, r));
  // What `store` writes is loaded again, so it must be within the bounds too.
  for (const limbs of [next, carried(unsignedProver, next)]) {
    if (limbs.some(([, max], i) => max > ACCUMULATOR[i])) throw new Overflow();
  }
}

/** Emits the steps of Poly1305 into the current function, with its state in locals. */
export class Poly1305 {
  readonly #sum: number;
  readonly #r: Value[];
  readonly #wrapped: Value[];
  readonly #h: Local[];

  /** Loads the key and the 17-byte accumulator from these addresses. */
  constructor(key: number, sum: number) {
    provePoly1305();
    this.#sum = sum;
    this.#r = CLAMPS.map((clamp, i) => local(i64.and(i64.load32U(0, key + 4 * i), clamp)));
    this.#wrapped = wrap(unsignedEmitter, this.#r);
    this.#h = times(5, (i) => local((i < 4 ? i64.load32U : i64.load8U)(0, sum + 4 * i)));
  }

  /** Absorbs the block at an address. The i64 `topBit` is the block's bit 128. */
  absorb(address: Value, offset: number, topBit: Operand): void {
    const block = times(5, (i) => i < 4 ? i64.load32U(address, offset + 4 * i) : i64.const(topBit));
    scope(() => {
      const next = step(unsignedEmitter, this.#h, block, this.#r, this.#wrapped);
      next.forEach((limb, i) => this.#h[i].set(limb));
    });
  }

  /** Writes the accumulator back. */
  store(): void {
    carried<Value>(unsignedEmitter, this.#h).forEach((limb, i) =>
      (i < 4 ? i64.store32 : i64.store8)(0, limb, this.#sum + 4 * i)
    );
  }
}
