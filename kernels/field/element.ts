import type { Operand } from "../emit/mod.ts";
import type { Range, Term } from "./machine.ts";

/** Limbs in memory, and the range of each. */
export interface Slot {
  readonly address: Operand;
  readonly ranges: Range[];
}

/**
 * A field element in a formula: a linear combination of slots. Addition is lazy and emits no code.
 * The sum reads its slots and is computed once, when it is first multiplied or stored.
 */
export class Element {
  terms: readonly Term<Slot>[];

  constructor(terms: readonly Term<Slot>[]) {
    this.terms = terms;
  }

  plus(other: Element): Element {
    const factors = new Map(this.terms);
    for (const [slot, factor] of other.terms) factors.set(slot, (factors.get(slot) ?? 0n) + factor);
    return new Element([...factors]);
  }

  minus(other: Element): Element {
    return this.plus(other.times(-1));
  }

  times(factor: number | bigint): Element {
    return new Element(this.terms.map(([slot, each]) => [slot, each * BigInt(factor)]));
  }
}

/**
 * An element with a fixed address. The build proves that every value stored in it is within its
 * ranges.
 */
export class Variable extends Element {
  readonly slot: Slot;

  constructor(slot: Slot) {
    super([[slot, 1n]]);
    this.slot = slot;
  }
}

/** Variables that lie side by side, so that they can be copied together. */
export interface Block {
  readonly address: number;
  /** A multiple of 16. */
  readonly size: number;
  readonly variables: readonly Variable[];
}
