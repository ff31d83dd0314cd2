import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { RANDOM_OPTION_NAMES, randomBytes, type RandomOptions } from "../core/random.ts";
import { bitLength, bytesToBigInt } from "./bytes.ts";
import { requireBigInt } from "./check.ts";

/** Which bits of {@linkcode randomBits} are forced to one. */
export interface RandomBitsOptions extends RandomOptions {
  /**
   * How many of the highest bits to set. With 2, the product of two such numbers has exactly twice
   * as many bits. Default: 0.
   */
  readonly topBits?: 0 | 1 | 2;
  /** Set the lowest bit. Default: false. */
  readonly odd?: boolean;
}

const RANDOM_BITS_NAMES: OptionNames<RandomBitsOptions> = {
  topBits: "top",
  odd: "=truthy bottom",
  random: "rng",
};

/** A uniform random integer below 2^`bits`. */
export function randomBits(bits: number, options: RandomBitsOptions = {}): bigint {
  options = refuseLostOptions(unlessIndex(options), RANDOM_BITS_NAMES);
  const topBits = requireInteger(options.topBits ?? 0, "number of top bits", 0, 2);
  requireInteger(bits, "number of bits", Math.max(topBits, options.odd ? 1 : 0), 2 ** 20 - 8);
  const bytes = randomBytes(Math.ceil(bits / 8), options);
  const value = BigInt.asUintN(bits, bytesToBigInt(bytes));
  bytes.fill(0);
  return value | BigInt(2 ** topBits - 1) << BigInt(bits - topBits) | (options.odd ? 1n : 0n);
}

/** The error for a random source whose output is always rejected, such as a constant one. */
export function stuckSourceError(): CryptoError {
  return new CryptoError("RANDOM_FAILED", "The random source gives no usable value");
}

/** A uniform random integer from `min` up to, but not including, `limit`. */
export function randomInRange(min: bigint, limit: bigint, options: RandomOptions = {}): bigint {
  options = refuseLostOptions(options, RANDOM_OPTION_NAMES);
  const count = requireBigInt(limit, "limit") - requireBigInt(min, "minimum");
  const bits = bitLength(requireBigInt(count, "size of the range", 1n) - 1n);
  // Each draw succeeds more often than not.
  for (let draws = 0; draws < 256; draws++) {
    const offset = randomBits(bits, { random: options.random });
    if (offset < count) return min + offset;
  }
  throw stuckSourceError();
}
