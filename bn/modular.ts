import { refuseSurplus } from "../core/arguments.ts";
import { CryptoError } from "../core/error.ts";
import { requireBigInt } from "./check.ts";

/** The remainder from 0 to `modulus` − 1. Unlike `%`, it is never negative. */
export function mod(value: bigint, modulus: bigint): bigint {
  const remainder = requireBigInt(value, "value") % requireBigInt(modulus, "modulus", 1n);
  return remainder < 0n ? remainder + modulus : remainder;
}

/** (a + b) mod `modulus`. */
export function modAdd(a: bigint, b: bigint, modulus: bigint): bigint {
  return mod(requireBigInt(a, "first value") + requireBigInt(b, "second value"), modulus);
}

/** (a − b) mod `modulus`. */
export function modSubtract(a: bigint, b: bigint, modulus: bigint): bigint {
  return mod(requireBigInt(a, "first value") - requireBigInt(b, "second value"), modulus);
}

/** (a × b) mod `modulus`. */
export function modMultiply(a: bigint, b: bigint, modulus: bigint): bigint {
  return mod(requireBigInt(a, "first value") * requireBigInt(b, "second value"), modulus);
}

/** A power in BigInt alone, by fixed windows. It needs no kernel, and is not constant-time. */
export function plainModPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  const reduced = mod(base, modulus);
  const radix = requireBigInt(exponent, "exponent", 0n) >> 64n ? 16 : 2;
  const powers = [1n % modulus, reduced];
  while (powers.length < radix) powers.push(powers.at(-1)! * reduced % modulus);
  let result = powers[0];
  for (const digit of exponent.toString(radix)) {
    for (let shifted = 1; shifted < radix; shifted *= 2) result = result * result % modulus;
    if (digit !== "0") result = result * powers[parseInt(digit, 16)] % modulus;
  }
  return result;
}

/**
 * Rejects a third number. The index that `list.reduce(gcd)` passes is not a bigint, so it passes.
 */
function refuseThird(value: unknown): void {
  if (typeof value === "bigint") refuseSurplus(value, "give two numbers at a time");
}

/** The greatest common divisor, which is never negative. It is not constant-time. */
export function gcd(a: bigint, b: bigint): bigint {
  refuseThird(arguments[2]);
  requireBigInt(a, "first value");
  requireBigInt(b, "second value");
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The least common multiple, which is never negative. */
export function lcm(a: bigint, b: bigint): bigint {
  refuseThird(arguments[2]);
  const divisor = gcd(a, b);
  const multiple = divisor === 0n ? 0n : a / divisor * b;
  return multiple < 0n ? -multiple : multiple;
}

/** As {@linkcode modInverse}, but undefined where there is no inverse. */
export function tryModInverse(value: bigint, modulus: bigint): bigint | undefined {
  let [remainder, previous] = [mod(value, modulus), modulus];
  let [factor, previousFactor] = [1n, 0n];
  while (remainder !== 0n) {
    const quotient = previous / remainder;
    [previous, remainder] = [remainder, previous - quotient * remainder];
    [previousFactor, factor] = [factor, previousFactor - quotient * factor];
  }
  return previous === 1n ? mod(previousFactor, modulus) : undefined;
}

/**
 * Returns the x with `value` × x ≡ 1 modulo `modulus`. Throws `NOT_INVERTIBLE` if there is none. It
 * is not constant-time.
 */
export function modInverse(value: bigint, modulus: bigint): bigint {
  const inverse = tryModInverse(value, modulus);
  if (inverse !== undefined) return inverse;
  throw new CryptoError("NOT_INVERTIBLE", "The value shares a factor with the modulus");
}
