import { forLoop, i32x4, type Operand, times, v128 } from "../emit/mod.ts";

/** Zeroes `length` bytes, rounded up to 64. On short inputs this is faster than `memory.fill`. */
export function wipe(address: number, length: Operand): void {
  forLoop(0, length, 64, (at) => times(4, (i) => v128.store(at, i32x4.const(0), address + 16 * i)));
}
