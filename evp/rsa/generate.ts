import { bigIntToBytes, bitLength } from "../../bn/bytes.ts";
import { requireBigInt } from "../../bn/check.ts";
import { gcd, lcm, modInverse } from "../../bn/modular.ts";
import { modPow } from "../../bn/power.ts";
import { primeWork } from "../../bn/prime.ts";
import { stuckSourceError } from "../../bn/random.ts";
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import type { RandomOptions } from "../../core/random.ts";
import type { Work } from "../../core/work.ts";
import { modulusBitsOf } from "../key/checks.ts";
import type { KeyLimits } from "../key/key.ts";
import { type RsaPrivateParts, rsaSelector } from "./kernel.ts";

/** How an RSA key is made. */
export interface RsaKeyOptions extends RandomOptions {
  /** The size of the modulus in bits, at least 512. Default: 2,048. */
  readonly bits?: number;
  /** An odd number from 3 to 2^64 − 1. Default: 65,537. */
  readonly publicExponent?: bigint | number;
  /** `maxModulusBits` limits `bits`. */
  readonly limits?: KeyLimits;
}

const OPTION_NAMES = { publicExponent: 1, restriction: 1, algorithms: 1 };

/** Completes a key from its two primes and its exponents. */
export function partsFromPrimes(p: bigint, q: bigint, e: bigint, d: bigint): RsaPrivateParts {
  const bytes = (value: bigint): Bytes => bigIntToBytes(value);
  return {
    n: bytes(p * q),
    e: bytes(e),
    d: bytes(d),
    p: bytes(p),
    q: bytes(q),
    dp: bytes(d % (p - 1n)),
    dq: bytes(d % (q - 1n)),
    // Fermat's inverse runs in the kernel, where Euclid's would branch on both primes.
    qi: bytes(modPow(q, p - 2n, p)),
  };
}

function publicExponentOf({ publicExponent: given = 65537n }: RsaKeyOptions): bigint {
  const what = "public exponent";
  const e = typeof given === "number"
    ? BigInt(requireInteger(given, what))
    : requireBigInt(given, what);
  if (e >= 3n && e & 1n && bitLength(e) <= 64) return e;
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be odd, from 3 to 2^64`);
}

function* factorWork(bits: number, e: bigint, { random }: RandomOptions): Work<bigint> {
  for (let tries = 0; tries < 1024; tries++) {
    const prime = yield* primeWork(bits, { random });
    if (gcd(prime - 1n, e) === 1n) return prime;
  }
  throw stuckSourceError();
}

/** Makes a key from random probable primes, under the conditions of FIPS 186-5 §A.1.1 and §A.1.3. */
export function* rsaPartsWork(options: RsaKeyOptions): Work<RsaPrivateParts> {
  const bits = modulusBitsOf(options, 512, OPTION_NAMES);
  const e = publicExponentOf(options);
  const half = bits >> 1;
  for (let tries = 0; tries < 16; tries++) {
    const first = yield* factorWork(bits - half, e, options);
    const second = yield* factorWork(half, e, options);
    const [p, q] = first > second ? [first, second] : [second, first];
    const d = modInverse(e, lcm(p - 1n, q - 1n));
    if (bitLength(p - q) > half - 99 && bitLength(d) > half + 1) return partsFromPrimes(p, q, e, d);
  }
  throw stuckSourceError();
}

/** A key from the native kernel, which takes no random source and cannot pause. */
export function nativeRsaParts(options: RsaKeyOptions): RsaPrivateParts | undefined {
  const bits = modulusBitsOf(options, 512, OPTION_NAMES);
  if (options.random) return undefined;
  return rsaSelector.get().generate?.(bits, bigIntToBytes(publicExponentOf(options)));
}
