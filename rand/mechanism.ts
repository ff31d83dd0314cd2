// The interface between a DRBG and its mechanism: CTR, Hash or HMAC.
import { CryptoError } from "../core/error.ts";
import { requireDigest } from "../evp/digest/check.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { DrbgLimits } from "./types.ts";

/** One of the algorithms of SP 800-90A §10. `ManagedDrbg` checks its arguments. */
export interface Mechanism {
  readonly name: string;
  readonly strength: number;
  readonly limits: DrbgLimits;
  /** The most requests that one seed may serve. */
  readonly maxRequests: number;
  /** The whole secret state, which is all zeros before `instantiate`. */
  readonly state: Uint8Array;
  instantiate(entropy: Uint8Array, nonce: Uint8Array, personalization: Uint8Array): void;
  reseed(entropy: Uint8Array, additional: Uint8Array): void;
  /** `request` counts from 1 since the last seed. */
  generate(length: number, additional: Uint8Array, request: number): Uint8Array;
}

/** The limits of a mechanism that condenses inputs of any length (tables 2 and 3). */
export function condensingLimits(strength: number, maxRequestLength = 65536): DrbgLimits {
  const most = 2 ** 31 - 1;
  return {
    maxRequestLength,
    minEntropyLength: strength / 8,
    maxEntropyLength: most,
    minNonceLength: strength / 16,
    maxNonceLength: most,
    maxPersonalizationLength: most,
    maxAdditionalInputLength: most,
  };
}

/** What the two mechanisms on digests share. The strengths are those of SP 800-57 part 1, table 3. */
export function digestFacts(
  kind: string,
  digest: Digest,
): Pick<Mechanism, "name" | "strength" | "limits" | "maxRequests"> {
  const { name, outputLength } = requireDigest(digest);
  if (outputLength < 20) {
    throw new CryptoError("UNSUPPORTED_ALGORITHM", `${name} is too short for a DRBG. Use sha256`);
  }
  const strength = Math.min(256, 64 * Math.floor(outputLength / 8));
  return {
    name: `${kind}-DRBG(${name})`,
    strength,
    limits: condensingLimits(strength),
    maxRequests: 2 ** 48,
  };
}

/** Copies `value` into `target`, and wipes `value`. */
export function moveInto(target: Uint8Array, value: Uint8Array): void {
  target.set(value);
  value.fill(0);
}
