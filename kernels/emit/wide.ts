// The wide-arithmetic proposal. Only a module that is marked as wide may use it.
import { emit, type Local, local } from "./body.ts";
import { type Operand, push } from "./value.ts";

/** `i64.mul_wide_s` or `i64.mul_wide_u`. Returns the 128-bit product's halves in new locals. */
export function multiplyWide(
  a: Operand,
  b: Operand,
  as: "signed" | "unsigned",
): [low: Local, high: Local] {
  emit(push("i64", a), push("i64", b), [0xfc, as === "signed" ? 21 : 22]);
  const high = local({ type: "i64", code: [] });
  return [local({ type: "i64", code: [] }), high];
}

/** Adds unsigned products to the 128-bit number in `sum`. They are first added to each other. */
export function addProducts(
  sum: readonly [low: Local, high: Local],
  factors: readonly (readonly [Operand, Operand])[],
): void {
  const [MULTIPLY, ADD] = [[0xfc, 22], [0xfc, 19]];
  for (const [index, [a, b]] of factors.entries()) {
    emit(push("i64", a), push("i64", b), MULTIPLY, index > 0 ? ADD : []);
  }
  emit(sum[0].code, sum[1].code, ADD);
  for (const half of sum.toReversed()) half.set({ type: "i64", code: [] });
}
