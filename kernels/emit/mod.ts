/**
 * A small emitter of WebAssembly: expressions are values, and statements are calls.
 *
 * @module
 */
export {
  block,
  type Branch,
  forLoop,
  type Local,
  local,
  loop,
  returnNow,
  scope,
  when,
  whileLoop,
} from "./body.ts";
export { type Func, func, Module } from "./module.ts";
export { i32, i64, memory, select } from "./scalar.ts";
export { i16x8, i32x4, i64x2, i8x16, v128 } from "./simd.ts";
export { addProducts, multiplyWide } from "./wide.ts";
export type { Operand, Type, Value } from "./value.ts";

/** Returns `[make(0), …, make(count − 1)]`. It runs at build time, so its code is unrolled. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
