import type { Func } from "../emit/mod.ts";
import type { Block, Element, Variable } from "../field/element.ts";
import type { Field } from "../field/field.ts";

/** The group law of a curve, on one projective accumulator and one affine operand. */
export interface Points {
  readonly field: Field;
  /** The accumulator. Its first variables are X, Y and Z. */
  readonly sum: Block;
  /** The operand. Its first variables are x and y. */
  readonly entry: Block;
  /** The variables of `entry` to negate in order to negate the point. */
  readonly negated: readonly Variable[];
  /** sum = entry. */
  readonly load: Func;
  /** sum = 2 × sum. */
  readonly double: Func;
  /** sum = sum + entry, if they are neither equal nor opposite. */
  readonly add: Func;
  /** sum = sum + entry, even if they are equal or opposite. */
  readonly addAny: Func;
  /**
   * As `addAny`, but in variable time, for public points. Returns nonzero if `sum` is now a point
   * at infinity that `add` cannot take as input.
   */
  readonly addPublic: Func;
  /** Emits sum = the identity. */
  setIdentity(): void;
  /** entry = sum. */
  readonly normalize: Func;
  /** Emits entry = the point with these projective X and Y and this 1 / Z. */
  setEntry(x: Element, y: Element, zInverse: Element): void;
  /** Emits entry = the base point. */
  setBase(): void;
}
