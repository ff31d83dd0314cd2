// These work on the magnitude and keep the sign, as OpenSSL does. The operators of `bigint` work on
// two's complement, which differs for negative numbers.
import { requireInteger } from "../core/error.ts";
import { requireBigInt } from "./check.ts";

function onMagnitude(
  value: bigint,
  position: number,
  change: (magnitude: bigint, position: bigint) => bigint,
): bigint {
  const at = BigInt(requireInteger(position, "bit position", 0, 2 ** 20 - 128));
  return requireBigInt(value, "value") < 0n ? -change(-value, at) : change(value, at);
}

/** Whether a bit of the magnitude is set. The lowest has position 0. */
export function testBit(value: bigint, position: number): boolean {
  return onMagnitude(value, position, (magnitude, at) => magnitude >> at & 1n) !== 0n;
}

/** The integer with one bit of its magnitude set. */
export function setBit(value: bigint, position: number): bigint {
  return onMagnitude(value, position, (magnitude, at) => magnitude | 1n << at);
}

/** The integer with one bit of its magnitude cleared. */
export function clearBit(value: bigint, position: number): bigint {
  return onMagnitude(value, position, (magnitude, at) => magnitude & ~(1n << at));
}

/** The integer with only the lowest `bits` bits of its magnitude. */
export function maskBits(value: bigint, bits: number): bigint {
  return onMagnitude(value, bits, (magnitude) => BigInt.asUintN(bits, magnitude));
}

/** Divides by 2^`bits`, rounding towards zero where `>>` rounds down. */
export function shiftRight(value: bigint, bits: number): bigint {
  return onMagnitude(value, bits, (magnitude, at) => magnitude >> at);
}
