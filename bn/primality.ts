import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import type { RandomOptions } from "../core/random.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../core/work.ts";
import { bitLength } from "./bytes.ts";
import { requireBigInt } from "./check.ts";
import { modPow } from "./power.ts";
import { randomInRange } from "./random.ts";

/** Options of {@linkcode isPrime}. */
export interface PrimalityOptions extends RandomOptions {
  /**
   * The minimum number of Miller-Rabin rounds. `isPrime` always runs at least 64, or 128 above
   * 2,048 bits.
   */
  readonly rounds?: number;
  /** Bounds on the work. */
  readonly limits?: {
    /** The size in bits of the largest number to test or generate. Default: 16,384. */
    readonly maxBits?: number;
  };
}

const SIEVE_BOUND = 2 ** 16;
let sieved: number[] | undefined;

/** The primes below 2^16. */
export function smallPrimes(): readonly number[] {
  if (sieved) return sieved;
  sieved = [];
  const composite = new Uint8Array(SIEVE_BOUND);
  for (let n = 2; n < SIEVE_BOUND; n++) {
    if (composite[n]) continue;
    sieved.push(n);
    for (let multiple = n * n; multiple < SIEVE_BOUND; multiple += n) composite[multiple] = 1;
  }
  return sieved;
}

const PRIMALITY_OPTION_NAMES: OptionNames<PrimalityOptions> = {
  rounds: "checks",
  limits: 1,
  random: "rng",
};

/** Throws `LIMIT_EXCEEDED` for a size whose test would take too long. */
export function limitPrimeBits(bits: number, { limits }: PrimalityOptions): void {
  refuseLostOptions(limits, { maxBits: 1 });
  const maxBits = requireInteger(limits?.maxBits ?? 16384, "limit maxBits");
  if (bits <= maxBits) return;
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `A number of ${bits} bits is over the limit of ${maxBits}. Raise limits.maxBits`,
  );
}

/** Whether one of the first `count` small primes divides `value`, which must be above them all. */
export function hasSmallFactor(value: bigint, count: number): boolean {
  const primes = smallPrimes();
  // One long division serves three primes, whose product a double holds exactly.
  for (let i = 0; i < count && i < primes.length; i += 3) {
    const [a, b = a, c = a] = primes.slice(i, i + 3);
    const rest = Number(value % BigInt(a * b * c));
    if (rest % a === 0 || rest % b === 0 || rest % c === 0) return true;
  }
  return false;
}

/** FIPS 186-5 §B.3.1, for an odd `candidate` above 3. A composite passes a round once in 4 at most. */
export function* millerRabin(
  candidate: bigint,
  rounds: number,
  options: RandomOptions,
): Work<boolean> {
  const minusOne = candidate - 1n;
  const twos = bitLength(minusOne & -minusOne) - 1;
  for (let round = 1; round <= rounds; round++) {
    let x = modPow(randomInRange(2n, minusOne, options), minusOne >> BigInt(twos), candidate);
    let passed = x === 1n || x === minusOne;
    for (let i = 1; i < twos && !passed; i++) passed = (x = x * x % candidate) === minusOne;
    if (!passed) return false;
    yield { stage: "round", done: round, total: rounds };
  }
  return true;
}

/** The steps of {@linkcode isPrime}. */
export function* primalityWork(candidate: bigint, options: PrimalityOptions = {}): Work<boolean> {
  options = refuseLostOptions(options, PRIMALITY_OPTION_NAMES);
  const bits = bitLength(requireBigInt(candidate, "number"));
  const asked = requireInteger(options.rounds ?? 0, "number of rounds");
  limitPrimeBits(bits, options);
  if (candidate < SIEVE_BOUND) return smallPrimes().includes(Number(candidate));
  if (hasSmallFactor(candidate, bits / 2)) return false;
  return yield* millerRabin(candidate, Math.max(asked, bits > 2048 ? 128 : 64), options);
}

/**
 * Whether a number is prime. The probability of a false positive is below 2^-128, even for
 * adversarial input.
 *
 * @example
 * ```ts
 * import { isPrime } from "@tinsel/crypto/bn";
 * import { assert } from "@std/assert";
 *
 * assert(isPrime(2n ** 255n - 19n));
 * ```
 */
export function isPrime(candidate: bigint, options: PrimalityOptions = {}): boolean {
  return runSync(primalityWork(candidate, unlessIndex(options)));
}

/** {@linkcode isPrime} without blocking the event loop. It reports the stage `"round"`. */
export function isPrimeAsync(
  candidate: bigint,
  options: PrimalityOptions & AsyncOptions = {},
): Promise<boolean> {
  return runAsync(primalityWork(candidate, unlessIndex(options)), unlessIndex(options));
}
