import { type Binary, copyBytes, type Input, requireBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, requireKnownOptions } from "../core/options.ts";
import { randomBytes, type RandomOptions } from "../core/random.ts";
import type { AsyncOptions } from "../core/work.ts";
import { type PasswordLimits, requireAffordable } from "./limits.ts";
import { type PasswordPolicy, SALT_LENGTH, schemeFor } from "./policy.ts";

/** The options of {@linkcode hashPassword}. */
export interface HashPasswordOptions extends PasswordPolicy, RandomOptions, AsyncOptions {
  /** For Argon2id: a key that is kept apart from the hashes (a pepper). Default: none. */
  readonly secret?: Binary;
  /** For the `-crypt` algorithms and `apr1`: the salt as the string shows it. Default: random. */
  readonly salt?: string;
  /** The limits under which the hash will be verified. A higher cost is refused. */
  readonly limits?: PasswordLimits;
}

/** The name of every option of {@linkcode hashPassword}. */
export const HASH_OPTION_NAMES: Readonly<Record<keyof HashPasswordOptions, 1>> = {
  algorithm: 1,
  memoryKib: 1,
  iterations: 1,
  parallelism: 1,
  cost: 1,
  secret: 1,
  salt: 1,
  limits: 1,
  random: 1,
  signal: 1,
  onProgress: 1,
};

/** Every lone surrogate encodes to U+FFFD, so different passwords would get the same hash. */
function refuseLoneSurrogate(password: Input): void {
  if (typeof password !== "string" || !/\p{Surrogate}/u.test(password)) return;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "The password has half of a surrogate pair, which UTF-8 cannot hold. Was it cut short?",
  );
}

/** Argon2 treats an empty secret as no secret, so a blank setting would go unnoticed. */
function copySecret(secret: Binary): Uint8Array {
  const bytes = requireBytes(secret, "secret");
  if (bytes.length > 0) return bytes.slice();
  throw new CryptoError("INVALID_ARGUMENT", "The `secret` is empty. For no pepper, leave it out");
}

/**
 * Hashes a password with a new salt, and returns the string to store: by default Argon2id in the
 * PHC format. A string password is encoded as UTF-8, and is not normalized.
 *
 * @example
 * ```ts
 * import { hashPassword, verifyPassword } from "@tinsel/crypto/password";
 * import { assert } from "@std/assert";
 *
 * const stored = await hashPassword("correct horse");
 * assert(await verifyPassword(stored, "correct horse"));
 * ```
 */
export async function hashPassword(
  password: Input,
  options: HashPasswordOptions = {},
): Promise<string> {
  options = copyOptions(requireKnownOptions(options, HASH_OPTION_NAMES), HASH_OPTION_NAMES);
  const { random, limits, signal, onProgress } = options;
  const scheme = schemeFor(options, randomBytes(SALT_LENGTH, { random }));
  refuseLoneSurrogate(password);
  const pepper = options.secret === undefined ? undefined : { secret: copySecret(options.secret) };
  const bytes = copyBytes(password, "password");
  try {
    scheme.requireWhole?.(bytes);
    requireAffordable(scheme.demands(bytes), limits);
    return scheme.format(await scheme.derive(bytes, { ...pepper, signal, onProgress }));
  } finally {
    bytes.fill(0);
    pepper?.secret.fill(0);
  }
}
