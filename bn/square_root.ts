import { CryptoError } from "../core/error.ts";
import { bitLength } from "./bytes.ts";
import { requireBigInt } from "./check.ts";
import { mod, plainModPow } from "./modular.ts";

/** The Jacobi symbol (value / modulus) for an odd modulus: −1, 0 or 1. */
export function jacobi(value: bigint, modulus: bigint): number {
  let [a, n, sign] = [mod(value, modulus), modulus, 1];
  if (n % 2n === 0n) throw new CryptoError("INVALID_ARGUMENT", "The modulus must be odd");
  while (a !== 0n) {
    for (; (a & 1n) === 0n; a >>= 1n) if ((n & 7n) === 3n || (n & 7n) === 5n) sign = -sign;
    if ((a & n & 3n) === 3n) sign = -sign;
    [a, n] = [n % a, a];
  }
  return n === 1n ? sign : 0;
}

/** The largest integer whose square is at most `value`. */
export function integerSqrt(value: bigint): bigint {
  if (requireBigInt(value, "value", 0n) === 0n) return 0n;
  for (let root = 1n << BigInt((bitLength(value) + 1) >> 1);;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** Tonelli and Shanks. Every loop is bounded, so a modulus that is not prime cannot hang it. */
function candidateRoot(square: bigint, prime: bigint): bigint {
  let [odd, order] = [prime - 1n, 0];
  for (; (odd & 1n) === 0n; odd >>= 1n) order++;
  let root = plainModPow(square, (odd + 1n) >> 1n, prime);
  if (order === 1) return root;

  let nonResidue = 2n;
  while (nonResidue < 4096n && jacobi(nonResidue, prime) === 1) nonResidue++;
  let generator = plainModPow(nonResidue, odd, prime);
  for (let error = plainModPow(square, odd, prime); error !== 1n;) {
    let errorOrder = 0;
    for (let x = error; x !== 1n && errorOrder < order; x = x * x % prime) errorOrder++;
    if (errorOrder === order) break;
    const step = plainModPow(generator, 1n << BigInt(order - errorOrder - 1), prime);
    [root, generator, order] = [root * step % prime, step * step % prime, errorOrder];
    error = error * generator % prime;
  }
  return root;
}

/** As {@linkcode modSqrt}, but undefined where there is no root. */
export function tryModSqrt(value: bigint, prime: bigint): bigint | undefined {
  const square = mod(value, requireBigInt(prime, "prime", 2n));
  if (square < 2n) return square;
  const root = prime & 1n ? candidateRoot(square, prime) : 0n;
  return root * root % prime === square ? root : undefined;
}

/**
 * Returns either square root modulo a prime. Throws `NOT_A_SQUARE` if there is none. It is not
 * constant-time.
 */
export function modSqrt(value: bigint, prime: bigint): bigint {
  const root = tryModSqrt(value, prime);
  if (root !== undefined) return root;
  throw new CryptoError("NOT_A_SQUARE", "The value is not a square, or the modulus is not prime");
}
