// Montgomery and reciprocal contexts, for many operations under one modulus.
import { bitLength } from "./bytes.ts";
import { requireBigInt, requireOddModulus } from "./check.ts";
import { mod, modInverse } from "./modular.ts";
import { modPow } from "./power.ts";

/** Products modulo one odd number, on values in Montgomery form: x × R stands for x. */
export interface MontgomeryContext {
  /** The modulus. */
  readonly modulus: bigint;
  /** R, the smallest power of 2^64 above the modulus, as in a 64-bit OpenSSL. */
  readonly r: bigint;
  /** value × R. */
  toMontgomery(value: bigint): bigint;
  /** value / R. */
  fromMontgomery(value: bigint): bigint;
  /** a × b / R, which is the product of two values in Montgomery form. */
  multiply(a: bigint, b: bigint): bigint;
  /** {@linkcode modPow} with this modulus. The base and the result are not in Montgomery form. */
  power(base: bigint, exponent: bigint): bigint;
}

/**
 * Prepares Montgomery arithmetic. Only its `power` is constant-time.
 *
 * @example
 * ```ts
 * import { montgomeryContext } from "@tinsel/crypto/bn";
 * import { assertEquals } from "@std/assert";
 *
 * const { toMontgomery, fromMontgomery, multiply } = montgomeryContext(101n);
 * assertEquals(fromMontgomery(multiply(toMontgomery(20n), toMontgomery(30n))), 95n);
 * ```
 */
export function montgomeryContext(modulus: bigint): MontgomeryContext {
  const bits = Math.ceil(bitLength(requireOddModulus(modulus)) / 64) * 64;
  const shift = BigInt(bits);
  const factor = modInverse(-modulus, 1n << shift);
  const reduced = (value: bigint): bigint => mod(value, modulus);
  function divideByR(value: bigint): bigint {
    const multiple = BigInt.asUintN(bits, BigInt.asUintN(bits, value) * factor);
    const result = (value + multiple * modulus) >> shift;
    return result < modulus ? result : result - modulus;
  }
  return {
    modulus,
    r: 1n << shift,
    toMontgomery: (value) => reduced(reduced(value) << shift),
    fromMontgomery: (value) => divideByR(reduced(value)),
    multiply: (a, b) => divideByR(reduced(a) * reduced(b)),
    power: (base, exponent) => modPow(base, exponent, modulus),
  };
}

/** Division by one number, through its reciprocal (Barrett's method). */
export interface ReciprocalContext {
  /** The divisor. */
  readonly modulus: bigint;
  /** Divides as `/` and `%` do: towards zero, with a remainder of the dividend's sign. */
  divide(dividend: bigint): { quotient: bigint; remainder: bigint };
  /** (a × b) mod the modulus, never negative. */
  multiply(a: bigint, b: bigint): bigint;
}

/** Prepares repeated division by a positive number. It is not constant-time. */
export function reciprocalContext(modulus: bigint): ReciprocalContext {
  requireBigInt(modulus, "modulus", 1n);
  let [shift, reciprocal] = [0n, 0n];
  function divide(dividend: bigint): { quotient: bigint; remainder: bigint } {
    const magnitude = requireBigInt(dividend, "dividend") < 0n ? -dividend : dividend;
    if (magnitude >> shift || !shift) {
      shift = BigInt(Math.max(bitLength(magnitude), 2 * bitLength(modulus)));
      reciprocal = (1n << shift) / modulus;
    }
    // The dividend is below 2^shift, so the estimate is at most one too small.
    let quotient = magnitude * reciprocal >> shift;
    if (magnitude - quotient * modulus >= modulus) quotient++;
    if (dividend < 0n) quotient = -quotient;
    return { quotient, remainder: dividend - quotient * modulus };
  }
  function multiply(a: bigint, b: bigint): bigint {
    const { remainder } = divide(
      requireBigInt(a, "first value") * requireBigInt(b, "second value"),
    );
    return remainder < 0n ? remainder + modulus : remainder;
  }
  return { modulus, divide, multiply };
}
