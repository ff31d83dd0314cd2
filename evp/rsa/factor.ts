// Completes an RSA private key from the numbers that a file gives, factoring n if need be.
import { bigIntToBytes, bitLength } from "../../bn/bytes.ts";
import { requireBigInt } from "../../bn/check.ts";
import { gcd, lcm, tryModInverse } from "../../bn/modular.ts";
import { modPow } from "../../bn/power.ts";
import { randomInRange } from "../../bn/random.ts";
import type { KeyLimits } from "../key/key.ts";
import { invalidKey } from "../key/checks.ts";
import { checkPublicParts } from "./encoding.ts";
import { partsFromPrimes } from "./generate.ts";
import type { RsaPrivateParts } from "./kernel.ts";

/** Enough numbers to make an RSA private key: `e`, with `p` and `q` or with `n` and `d`. */
export interface RsaKeyNumbers {
  /** The modulus. */
  readonly n?: bigint;
  /** The public exponent. */
  readonly e: bigint;
  /** The private exponent. */
  readonly d?: bigint;
  /** The first prime. */
  readonly p?: bigint;
  /** The second prime. */
  readonly q?: bigint;
}

/** SP 800-56B §C.1: ed − 1 leads to a square root of 1, and half of the time that splits n. */
function findFactor(n: bigint, e: bigint, d: bigint): bigint {
  const multiple = e * d - 1n;
  const twos = bitLength(multiple & -multiple) - 1;
  // A prime, or a power of one, would never split.
  const tries = modPow(2n, n - 1n, n) === 1n || gcd(multiple, n) !== 1n ? 0 : 128;
  for (let tried = 0; tried < tries; tried++) {
    let [root, x] = [1n, modPow(randomInRange(2n, n), multiple >> BigInt(twos), n)];
    for (let i = 0; i < twos && x !== 1n; i++) [root, x] = [x, x * x % n];
    if (x !== 1n) break;
    if (root === 1n || root === n - 1n) continue;
    // The larger factor is p, whichever base found it.
    const factor = gcd(root - 1n, n);
    return factor * factor > n ? factor : n / factor;
  }
  throw invalidKey("RSA", "d does not match n and e");
}

/** Computes the numbers that are missing, in BigInt, and checks those that are given. */
export function completeParts(
  numbers: RsaKeyNumbers,
  n: bigint,
  limits?: KeyLimits,
): RsaPrivateParts {
  // The public half is checked first, which bounds the work on the rest.
  checkPublicParts(
    { n: bigIntToBytes(n), e: bigIntToBytes(requireBigInt(numbers.e, "number e")) },
    limits,
  );
  const { e, d: given } = numbers;
  if (given !== undefined && requireBigInt(given, "number d", 1n) >= n) {
    throw invalidKey("RSA", "d must be below n");
  }
  const p = requireBigInt(
    numbers.p ?? findFactor(n, e, requireBigInt(given!, "number d")),
    "number p",
    3n,
  );
  const q = requireBigInt(numbers.q ?? n / p, "number q", 3n);
  if (p * q !== n) throw invalidKey("RSA", "n is not the product of p and q");
  const order = lcm(p - 1n, q - 1n);
  const d = given ?? tryModInverse(e, order);
  if (d === undefined || d * e % order !== 1n) throw invalidKey("RSA", "d is not the inverse of e");
  return partsFromPrimes(p, q, e, d);
}
