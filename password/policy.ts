// From the caller's choice of algorithm and cost to a scheme that can be written.
import { CryptoError, requireInteger } from "../core/error.ts";
import { requireChoice } from "../evp/key/checks.ts";
import { argon2Scheme, MAX_LANES } from "./argon2.ts";
import { encodeCrypt64 } from "./base64.ts";
import { bcryptScheme } from "./bcrypt.ts";
import {
  CRYPT_FORMATS,
  type CryptAlgorithm,
  cryptScheme,
  MAX_ROUNDS,
  MIN_ROUNDS,
} from "./crypt.ts";
import type { WritableScheme } from "./scheme.ts";

/**
 * The algorithms of {@linkcode hashPassword}. Use Argon2id unless another program cannot read it.
 */
export type PasswordAlgorithm =
  | "argon2id"
  | "bcrypt"
  | "sha512-crypt"
  | "sha256-crypt"
  | "md5-crypt"
  | "apr1";

/** An algorithm and its cost. An option that the algorithm does not have is refused. */
export interface PasswordPolicy {
  /** Default: `"argon2id"`. */
  readonly algorithm?: PasswordAlgorithm;
  /** Argon2id's memory in KiB. Default: 19,456. */
  readonly memoryKib?: number;
  /** Argon2id's passes (default: 2), or SHA-crypt's rounds (default: 5,000). */
  readonly iterations?: number;
  /** Argon2id's lanes. Default: 1. */
  readonly parallelism?: number;
  /** bcrypt's cost, from 4 to 31: each step doubles the time. Default: 12. */
  readonly cost?: number;
}

/** A policy, with the options of one hash that only some algorithms have. */
interface Choices extends PasswordPolicy {
  readonly salt?: string;
  readonly secret?: unknown;
}

/** The random bytes that {@linkcode schemeFor} takes. */
export const SALT_LENGTH = 16;

const OWN_OPTIONS: Record<PasswordAlgorithm, readonly (keyof Choices)[]> = {
  "argon2id": ["memoryKib", "iterations", "parallelism", "secret"],
  "bcrypt": ["cost"],
  "sha512-crypt": ["iterations", "salt"],
  "sha256-crypt": ["iterations", "salt"],
  "md5-crypt": ["salt"],
  "apr1": ["salt"],
};

function argon2For(choices: Choices, salt: Uint8Array): WritableScheme {
  const { memoryKib = 19_456, iterations = 2, parallelism = 1 } = choices;
  requireInteger(parallelism, "Argon2 parallelism", 1, MAX_LANES);
  requireInteger(memoryKib, "Argon2 memory in KiB", 8 * parallelism, 0xffffffff);
  requireInteger(iterations, "number of iterations", 1, 0xffffffff);
  const cost = { memoryKib, iterations, parallelism };
  return argon2Scheme("argon2id", { version: 0x13, ...cost, salt, length: 32 });
}

function cryptFor(algorithm: CryptAlgorithm, choices: Choices, random: Uint8Array): WritableScheme {
  const { saltLength } = CRYPT_FORMATS[algorithm];
  const { salt = encodeCrypt64(random).slice(0, saltLength), iterations } = choices;
  if (typeof salt !== "string" || salt.length > saltLength || /[^ -~]|[$:]|^rounds=/.test(salt)) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `The salt of ${algorithm} must be up to ${saltLength} printable ASCII characters, ` +
        "without $ or :, and must not start with rounds=",
    );
  }
  if (iterations !== undefined) {
    requireInteger(iterations, "number of iterations", MIN_ROUNDS, MAX_ROUNDS);
  }
  return cryptScheme(algorithm, salt, iterations);
}

/** Checks the choices, and fills in the defaults and a salt from `random`. */
export function schemeFor(choices: Choices, random: Uint8Array): WritableScheme {
  const algorithms = Object.keys(OWN_OPTIONS) as PasswordAlgorithm[];
  const algorithm = requireChoice(choices.algorithm ?? "argon2id", "algorithm", algorithms);
  for (const name of Object.values(OWN_OPTIONS).flat()) {
    if (choices[name] === undefined || OWN_OPTIONS[algorithm].includes(name)) continue;
    throw new CryptoError("INVALID_ARGUMENT", `${algorithm} has no option \`${name}\``);
  }
  if (algorithm === "argon2id") return argon2For(choices, random);
  if (algorithm !== "bcrypt") return cryptFor(algorithm, choices, random);
  return bcryptScheme(requireInteger(choices.cost ?? 12, "bcrypt cost", 4, 31), random);
}
