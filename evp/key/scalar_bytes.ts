// Big-endian numbers as long as a group's order.
import { equalsByte, isBelow } from "../../bn/magnitude.ts";

/** How many high bits of its first byte `order` leaves unused. */
export function spareBits(order: Uint8Array): number {
  return Math.clz32(order[0]) - 24;
}

/**
 * Whether `number` is as long as `order`, and from 1 to `order` − 1. Its timing leaks nothing else.
 */
export function isScalar(number: Uint8Array, order: Uint8Array): boolean {
  return number.length === order.length && isBelow(number, order) && !equalsByte(number, 0);
}

/** Whether `pair` is two such numbers side by side. */
export function isPair(pair: Uint8Array, order: Uint8Array): boolean {
  const { length } = order;
  return isScalar(pair.subarray(0, length), order) && isScalar(pair.subarray(length), order);
}

/** Reduces, in place, a public number that is below twice `order`. */
export function reduceOnce(number: Uint8Array, order: Uint8Array): Uint8Array {
  if (isBelow(number, order)) return number;
  for (let i = order.length - 1, borrow = 0; i >= 0; i--) {
    const difference = number[i] - order[i] - borrow;
    number[i] = difference;
    borrow = difference >>> 31;
  }
  return number;
}
