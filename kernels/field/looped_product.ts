import { forLoop, type Func, func, i32, i64, local, when } from "../emit/mod.ts";
import { digitsOf, type Layout } from "./layout.ts";
import { montgomeryFactor } from "./product.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Montgomery multiplication in loops, for small code size. It adds up the same columns as the
 * unrolled form, so the same overflow proof applies. The target may be one of the factors.
 */
export function loopedProduct(workspace: Workspace, layout: Layout): Func {
  const { count, width, modulus } = layout;
  const size = 4 * count;
  const mask = 2 ** width - 1;
  const digits = workspace.module.data(Int32Array.from(digitsOf(layout, modulus), Number));
  const quotient = workspace.allocate(size);

  return func({ target: "i32", a: "i32", b: "i32" }, ({ target, a, b }) => {
    const column = local(i64.const(0));
    const start = local(i32.const(0));
    const end = local(i32.const(0));
    forLoop(0, 2 * size - 4, 4, (k) => {
      const isLower = i32.ltU(k, size);
      when(isLower, () => {
        i32.store(k, 0, quotient);
        end.set(i32.add(end, 4));
      }, () => start.set(i32.add(start, 4)));
      forLoop(start, end, 4, (i) => {
        const j = local(i32.sub(k, i));
        const term = i64.mul(i64.load32S(i32.add(a, i)), i64.load32S(i32.add(b, j)));
        const multiple = i64.mul(i64.load32S(i, quotient), i64.load32S(j, digits));
        column.set(i64.add(column, term, multiple));
      });
      when(isLower, () => {
        const digit = local(i64.and(i64.mul(column, montgomeryFactor(layout)), mask));
        i64.store32(k, digit, quotient);
        column.set(i64.add(column, i64.mul(digit, i64.load32S(digits))));
      }, () => i64.store32(i32.add(target, i32.sub(k, size)), i64.and(column, mask)));
      column.set(i64.shrS(column, width));
    });
    i64.store32(target, column, size - 4);
  });
}
