import { Budget } from "../core/budget.ts";
import { CryptoError } from "../core/error.ts";
import type { OptionNames } from "../core/options.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { PublicKey } from "../evp/key/key.ts";
import { KEY_LIMIT_NAMES } from "../evp/keyfile/parse_key.ts";
import type { PasswordEncryption } from "../evp/keyfile/pbe.ts";
import type { PasswordDerivation } from "../evp/keyfile/pbe_kdf.ts";
import type { Pkcs12Limits } from "./types.ts";

const DEFAULT_LIMITS = { maxBags: 10_000, maxTotalIterations: 50_000_000 } as const;

/** The names that `limits` may have. */
export function limitNames(): OptionNames<Pkcs12Limits> {
  return { ...KEY_LIMIT_NAMES, maxBags: 1, maxTotalIterations: 1 };
}

/** What is left of the limits on a whole file. */
export type Pkcs12Budget = Budget<keyof typeof DEFAULT_LIMITS>;

export function pkcs12Budget(limits: Pkcs12Limits | undefined): Pkcs12Budget {
  return new Budget(DEFAULT_LIMITS, limits, (name, limit) =>
    new CryptoError(
      "LIMIT_EXCEEDED",
      `The file exceeds the limit of ${limit}. Raise limits.${name} if you trust it`,
    ));
}

function iteratedCost(derivation: { digest: Digest; iterations: number }, length: number): number {
  return derivation.iterations * Math.ceil(length / derivation.digest.outputLength);
}

/** The iterations that deriving `length` bytes takes. A step of scrypt is about as long as one. */
export function derivationCost(derivation: PasswordDerivation, length: number): number {
  if (derivation.type === "pbkdf2") return iteratedCost(derivation, length);
  return (derivation.cost + 64) * derivation.blockSize * derivation.parallelism;
}

/** The iterations that one decryption attempt takes. */
export function decryptionCost(encryption: PasswordEncryption): number {
  const { keyLength, ivLength } = encryption.cipher;
  if (encryption.scheme !== "pbes2") {
    return iteratedCost(encryption, keyLength) + iteratedCost(encryption, ivLength);
  }
  const { derivation, settings } = encryption;
  return derivationCost(derivation, derivation.keyLength ?? settings.keyLength ?? keyLength);
}

/** The iterations that take about as long as validating a key: at worst, one exponentiation. */
export function keyCost({ algorithm, bits }: PublicKey): number {
  const hasModulus = ["rsa", "rsa-pss", "dsa", "dh"].includes(algorithm.type);
  return 1000 * (hasModulus ? Math.ceil(bits / 1024) ** 3 : 1);
}
