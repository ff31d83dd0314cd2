// What the portable forms of all curves share: scalar multiplication on BigInt, and its blinding.
import { bytesToBigInt } from "../../bn/bytes.ts";
import { randomInRange } from "../../bn/random.ts";
import { randomBytes } from "../../core/random.ts";

/** A group whose formulas are complete: they hold for every pair of points. */
export interface Group<Point> {
  readonly identity: Point;
  add(first: Point, second: Point): Point;
  double(point: Point): Point;
}

const WINDOW = 4;

/**
 * The sum of `scalar` × `point` over all terms, with the doublings shared. The sequence of group
 * operations depends only on the length of the longest scalar.
 */
export function sumOfMultiples<Point>(
  group: Group<Point>,
  terms: readonly (readonly [scalar: bigint, point: Point])[],
): Point {
  const length = Math.max(...terms.map(([scalar]) => scalar.toString(16).length));
  const windows = terms.map(([scalar, point]) => {
    const multiples = [group.identity];
    for (let i = 1; i < 2 ** WINDOW; i++) multiples.push(group.add(multiples[i - 1], point));
    return { multiples, digits: scalar.toString(16).padStart(length, "0") };
  });
  let sum = group.identity;
  for (let at = 0; at < length; at++) {
    for (let i = 0; i < WINDOW; i++) sum = group.double(sum);
    for (const { multiples, digits } of windows) {
      sum = group.add(sum, multiples[parseInt(digits[at], 16)]);
    }
  }
  return sum;
}

/** A random number from 1 to `modulus` − 1, to multiply a secret by. */
export function randomUnit(modulus: bigint): bigint {
  return randomInRange(1n, modulus);
}

/**
 * Adds a random multiple of `order`, which changes a scalar's digits but not its effect. The factor
 * is half as long as `modulus`, because a shorter one leaves bits unblinded where an order has a
 * long run of ones or zeros.
 */
export function blindScalar(scalar: bigint, order: bigint, modulus: bigint = order): bigint {
  const factor = randomBytes(Math.ceil(modulus.toString(16).length / 4) + 1);
  factor[0] |= 0x80;
  return scalar + bytesToBigInt(factor) * order;
}
