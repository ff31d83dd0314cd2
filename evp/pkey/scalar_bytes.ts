// Big-endian numbers as long as a group's order, handled with no branch on their value.

/** How many high bits of its first byte `order` leaves unused. */
export function spareBits(order: Uint8Array): number {
  return Math.clz32(order[0]) - 24;
}

/** 1 if `number` is below `order`, and otherwise 0. */
function isBelow(number: Uint8Array, order: Uint8Array): number {
  let borrow = 0;
  for (let i = order.length - 1; i >= 0; i--) borrow = (number[i] - order[i] - borrow) >>> 31;
  return borrow;
}

/** Whether `number` is as long as `order`, and from 1 to `order` − 1. */
export function isScalar(number: Uint8Array, order: Uint8Array): boolean {
  if (number.length !== order.length) return false;
  let bits = 0;
  for (let i = 0; i < number.length; i++) bits |= number[i];
  return (isBelow(number, order) & (-bits >>> 31)) === 1;
}

/** Whether `pair` is two such numbers side by side. */
export function isPair(pair: Uint8Array, order: Uint8Array): boolean {
  return isScalar(pair.slice(0, order.length), order) && isScalar(pair.slice(order.length), order);
}

/** Reduces, in place, a number that is below twice `order`. */
export function reduceOnce(number: Uint8Array, order: Uint8Array): Uint8Array {
  const mask = isBelow(number, order) - 1;
  for (let i = order.length - 1, borrow = 0; i >= 0; i--) {
    const difference = number[i] - (order[i] & mask) - borrow;
    number[i] = difference;
    borrow = difference >>> 31;
  }
  return number;
}
