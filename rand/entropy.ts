import { type Binary, type Bytes, requireBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, requireOptions } from "../core/options.ts";
import { randomBytes } from "../core/random.ts";

/** What a DRBG asks of its parent. */
export interface SeedRequest {
  /** The entropy that the bytes must hold, in bits. */
  readonly strength: number;
  /** The minimum length, in bytes. */
  readonly minLength: number;
  /** The maximum length, in bytes. */
  readonly maxLength: number;
  /** Whether they must come from a live source, not from state that is already in memory. */
  readonly predictionResistance: boolean;
}

/** What a DRBG draws its seeds from. Every DRBG is one. */
export interface EntropySource {
  /** The highest security strength that it supports, in bits. */
  readonly strength: number;
  /** If this changes, its child DRBGs reseed before they next generate. */
  readonly reseedCounter?: number;
  /** Returns a new array of seed bytes, which the caller wipes. Throws on failure. */
  getSeed(request: SeedRequest): Uint8Array;
  /** Returns a nonce. Default: another seed. */
  getNonce?(request: SeedRequest): Uint8Array;
}

/** The platform's `crypto.getRandomValues`, which is the default parent and counts as live. */
export const platformEntropy: EntropySource = /* @__PURE__ */ Object.freeze({
  strength: 256,
  getSeed: (request: SeedRequest): Bytes => randomBytes(request.minLength),
});

/** The options of {@linkcode testEntropy}. */
export interface TestEntropyOptions {
  /** The seeds to give, in turn: one to instantiate, and one for each reseeding. */
  readonly seeds: readonly Binary[];
  /** The nonce to give each time. Default: the next seed. */
  readonly nonce?: Binary;
  /** The strength to claim, in bits. Default: 256. */
  readonly strength?: number;
}

/** A source of fixed seeds, for known-answer tests. It throws `RANDOM_FAILED` once they run out. */
export function testEntropy(options: TestEntropyOptions): EntropySource {
  refuseLostOptions(options, { seeds: 1, nonce: 1, strength: 1 });
  if (!Array.isArray(requireOptions(options).seeds)) {
    throw new CryptoError("INVALID_ARGUMENT", "The seeds must be an array of byte strings");
  }
  const seeds = options.seeds.map((seed) => requireBytes(seed, "seed").slice());
  const nonce = options.nonce === undefined
    ? undefined
    : requireBytes(options.nonce, "nonce").slice();
  function getSeed(): Bytes {
    if (seeds.length > 0) return seeds.shift()!;
    throw new CryptoError("RANDOM_FAILED", "The test entropy source has no seed left");
  }
  const strength = requireInteger(options.strength ?? 256, "strength");
  return { strength, getSeed, getNonce: () => nonce?.slice() ?? getSeed() };
}
