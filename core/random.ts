import { type Bytes, toBytes } from "./bytes.ts";
import { CryptoError, requireInteger } from "./error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "./options.ts";

/** A source of unpredictable bytes. Every DRBG of `rand/` is one. */
export interface RandomSource {
  /** Returns exactly `length` new bytes. */
  generate(length: number): Uint8Array;
}

/** The option shared by every function that needs randomness. */
export interface RandomOptions {
  /** Where randomness comes from. Default: the platform's `crypto.getRandomValues`. */
  readonly random?: RandomSource;
}

/** The name of that option, and what other libraries call it. */
export const RANDOM_OPTION_NAMES: OptionNames<RandomOptions> = {
  random: "rng prng rand randomBytes",
};

/** The most that `getRandomValues` fills in one call. */
const QUOTA = 65536;

let platform: Crypto | undefined;

/** The runtime's own `crypto`, which stays in use after `webcrypto/` replaces the global. */
export function platformCrypto(): Crypto {
  return platform ??= globalThis.crypto;
}

/**
 * Returns `length` random bytes, from the platform or from `options.random`. Unlike
 * `getRandomValues`, it is not limited to 64 KiB. Throws `RANDOM_FAILED` if `options.random`
 * returns anything but `length` bytes.
 */
export function randomBytes(length: number, options: RandomOptions = {}): Bytes {
  requireInteger(length, "length", 0, 2 ** 32 - 1);
  const { random } = refuseLostOptions(requireOptions(options), RANDOM_OPTION_NAMES);
  if (random) {
    const bytes = random.generate?.(length);
    // `toBytes` re-wraps a Node Buffer, whose `slice` does not copy.
    if (bytes instanceof Uint8Array && bytes.length === length) return toBytes(bytes) as Bytes;
    throw new CryptoError("RANDOM_FAILED", `The random source did not return ${length} bytes`);
  }
  const bytes = new Uint8Array(length);
  if (length <= QUOTA) return platformCrypto().getRandomValues(bytes);
  for (let at = 0; at < length; at += QUOTA) {
    platformCrypto().getRandomValues(bytes.subarray(at, at + QUOTA));
  }
  return bytes;
}
