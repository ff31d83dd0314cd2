import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../core/work.ts";
import { bitLength } from "./bytes.ts";
import { requireBigInt } from "./check.ts";
import { gcd } from "./modular.ts";
import {
  hasSmallFactor,
  limitPrimeBits,
  millerRabin,
  type PrimalityOptions,
  primalityWork,
  smallPrimes,
} from "./primality.ts";
import { randomInRange } from "./random.ts";

/** Options of {@linkcode generatePrime}. */
export interface PrimeOptions extends PrimalityOptions {
  /** Make (p − 1) / 2 prime too. Default: false. */
  readonly safe?: boolean;
  /** Make p mod `add` equal `rem`. */
  readonly add?: bigint;
  /** The remainder that goes with `add`. Default: 1, or 3 for a safe prime. */
  readonly rem?: bigint;
}

/** The candidates: `first`, and the `count` − 1 numbers that follow it at intervals of `step`. */
interface Progression {
  readonly first: bigint;
  readonly step: bigint;
  readonly count: bigint;
}

function noPrime(bits: number): CryptoError {
  return new CryptoError("NO_SUCH_PRIME", `Found no prime of ${bits} bits with the given form`);
}

function progression(bits: number, { safe, add, rem }: PrimeOptions): Progression {
  if (add === undefined && rem !== undefined) {
    throw new CryptoError("INVALID_ARGUMENT", "The option rem needs the option add");
  }
  const step = requireBigInt(add ?? (safe && bits > 3 ? 4n : 2n), "option add", 1n);
  const remainder = requireBigInt(rem ?? (safe ? 3n : 1n) % step, "option rem", 0n);
  if (remainder >= step) throw new CryptoError("INVALID_ARGUMENT", "rem must be less than add");
  // With the two top bits set, a product of two primes has twice their bits. Below 6 bits that
  // would leave no safe prime.
  const low = (add === undefined && !(safe && bits < 6) ? 3n : 2n) << BigInt(bits - 2);
  const first = low + (remainder + step - low % step) % step;
  const count = ((1n << BigInt(bits)) - first + step - 1n) / step;
  if (count < 1n || gcd(step, remainder) !== 1n) throw noPrime(bits);
  return { first, step, count };
}

const WINDOW = 2 ** 14;

/**
 * The members of a run of the progression for which neither p nor (p − 1) / 2 has a small factor.
 * Safe primes are too rare to draw one by one, and are public, so the bias of a run does no harm.
 */
function* sieveSafe(start: bigint, step: bigint, length: number): Generator<bigint> {
  const struck = new Uint8Array(length);
  for (const prime of smallPrimes().slice(1)) {
    const stride = Number(step % BigInt(prime));
    let rest = Number(start % BigInt(prime));
    for (let i = 0; i < prime && i < length; i++) {
      if (rest < 2) { for (let j = i; j < length; j += prime) struck[j] = 1; }
      rest += rest + stride < prime ? stride : stride - prime;
    }
  }
  for (let i = 0; i < length; i++) if (!struck[i]) yield start + step * BigInt(i);
}

/**
 * Draws candidates without small factors, and stops after so many that a prime almost certainly
 * does not exist.
 */
function* candidates(bits: number, options: PrimeOptions): Generator<bigint> {
  const { first, step, count } = progression(bits, options);
  const patience = Math.min(options.safe ? 128 * bits * bits : 256 * bits, 256 * Number(count));
  for (let drawn = 0; drawn < patience; drawn++) {
    const index = randomInRange(0n, count, options);
    const candidate = first + step * index;
    if (options.safe && bits > 256) {
      const length = Math.min(WINDOW, Number(count - index));
      drawn += length;
      yield* sieveSafe(candidate, step, length);
    } else if (bits <= 16 || !hasSmallFactor(candidate, bits)) yield candidate;
  }
}

/**
 * Tests a random candidate, which needs far fewer rounds than an adversarial one (Damgård, Landrock
 * and Pomerance). These rounds keep the error below 2^-128.
 */
function* confirm(candidate: bigint, options: PrimeOptions): Work<boolean> {
  const bits = bitLength(candidate);
  if (bits < 511 || options.add !== undefined) return yield* primalityWork(candidate, options);
  const rounds = Math.max(options.rounds ?? 0, bits < 1023 ? 16 : 8);
  return candidate % 2n === 1n && (yield* millerRabin(candidate, rounds, options));
}

const PRIME_OPTION_NAMES: OptionNames<PrimeOptions> = {
  safe: "=truthy safePrime",
  add: 1,
  rem: "remainder",
  rounds: "checks",
  limits: 1,
  random: "rng",
};

/** The steps of {@linkcode generatePrime}. */
export function* primeWork(bits: number, options: PrimeOptions = {}): Work<bigint> {
  options = refuseLostOptions(unlessIndex(options), PRIME_OPTION_NAMES);
  limitPrimeBits(requireInteger(bits, "number of bits", options.safe ? 3 : 2), options);
  requireInteger(options.rounds ?? 0, "number of rounds");
  let done = 0;
  for (const candidate of candidates(bits, options)) {
    yield { stage: "candidate", done: ++done };
    if (options.safe) {
      // One round on p comes first, to avoid testing (p − 1) / 2 in full when p is composite.
      if (bits > 16 && !(candidate % 4n === 3n && (yield* millerRabin(candidate, 1, options)))) {
        continue;
      }
      if (!(yield* confirm(candidate >> 1n, options))) continue;
    }
    if (yield* confirm(candidate, options)) {
      yield { stage: "prime", done: 1 };
      return candidate;
    }
  }
  throw noPrime(bits);
}

/**
 * Makes a random prime of exactly `bits` bits. Without `add`, its two top bits are set, except in a
 * safe prime of under 6 bits. Throws `NO_SUCH_PRIME` if no prime meets the options.
 *
 * @example
 * ```ts
 * import { generatePrime } from "@tinsel/crypto/bn";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(generatePrime(128, { safe: true, add: 24n, rem: 23n }) % 24n, 23n);
 * ```
 */
export function generatePrime(bits: number, options: PrimeOptions = {}): bigint {
  return runSync(primeWork(bits, options));
}

/**
 * {@linkcode generatePrime} without blocking the event loop. The stages are `"candidate"`,
 * `"round"` and `"prime"`.
 */
export function generatePrimeAsync(
  bits: number,
  options: PrimeOptions & AsyncOptions = {},
): Promise<bigint> {
  return runAsync(primeWork(bits, options), unlessIndex(options));
}
