import { type Input, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { type OptionNames, requireKnownOptions } from "../../core/options.ts";
import { isDigestLength } from "./checks.ts";
import type { SignOptions } from "./key.ts";

/** The name of every option of signing and verifying. */
export const SIGN_OPTION_NAMES: OptionNames<SignOptions> = {
  digest: "hash",
  padding: 1,
  saltLength: 1,
  mgfDigest: "mgf1Hash",
  maskFunction: 1,
  encoding: "dsaEncoding format",
  deterministic: "=truthy",
  lowS: "=truthy",
  context: 1,
  prehash: "=truthy",
  distinguishingId: 1,
  random: "extraEntropy rng",
};

/** The distinguishing identifier of an SM2 signer who has no other (GM/T 0009 §10). */
export const DEFAULT_SM2_ID = "1234567812345678";

/** Refuses a misspelt option, which would sign or verify under a default. */
export function requireSignOptions(options: SignOptions): SignOptions {
  if (requireKnownOptions(options, SIGN_OPTION_NAMES).distinguishingId === undefined) {
    return options;
  }
  throw new CryptoError("INVALID_ARGUMENT", "Only SM2 takes a distinguishingId");
}

/** Refuses every option that is set, and is not one of the algorithm's `own`. */
export function requireOnlySignOptions(
  algorithm: string,
  options: SignOptions,
  own: readonly (keyof SignOptions)[],
): void {
  requireKnownOptions(options, SIGN_OPTION_NAMES);
  for (const name of Object.keys(SIGN_OPTION_NAMES) as (keyof SignOptions)[]) {
    const value = options[name];
    if (value === undefined || value === false || own.includes(name)) continue;
    throw new CryptoError("INVALID_ARGUMENT", `${algorithm} takes no \`${name}\``);
  }
}

/** Checks the options of RSA, DSA and ECDSA. They cannot bind a context, so they reject one. */
export function requireHashedOptions(options: SignOptions): SignOptions {
  if (requireSignOptions(options).context === undefined && !options.prehash) return options;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "Only EdDSA, ML-DSA and SLH-DSA take a context or prehash",
  );
}

/**
 * Returns a message for RSA, DSA or ECDSA to hash. In other libraries, `prehash: false` means that
 * the data is already a hash. Here it would be hashed again.
 */
export function requireMessage(data: Input, options: SignOptions): Input {
  if (options?.prehash !== false || typeof data === "string") return data;
  if (!isDigestLength(toBytes(data).length)) return data;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "`prehash: false` does not skip hashing. For a hash, use signDigest or verifyDigest. Otherwise omit it",
  );
}
