import {
  type Binary,
  copyBytes,
  type Input,
  requireBytes,
  timingSafeEqual,
} from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, requireKnownOptions } from "../core/options.ts";
import type { AsyncOptions } from "../core/work.ts";
import { HASH_OPTION_NAMES } from "./hash.ts";
import { type PasswordLimits, requireAffordable } from "./limits.ts";
import { parseStoredHash } from "./parse.ts";
import { type PasswordPolicy, SALT_LENGTH, schemeFor } from "./policy.ts";
import type { Scheme } from "./scheme.ts";

/** The options of {@linkcode verifyPassword}. */
export interface VerifyPasswordOptions extends AsyncOptions {
  /** The pepper that an Argon2 hash was made with. Passing it for any other hash throws. */
  readonly secret?: Binary;
  /** Bounds on the cost that the string may ask for. */
  readonly limits?: PasswordLimits;
}

const OPTION_NAMES: Readonly<Record<keyof VerifyPasswordOptions, 1>> = {
  secret: 1,
  limits: 1,
  signal: 1,
  onProgress: 1,
};

/**
 * Whether the scheme cannot tell this password from a shorter one. This applies only to strings,
 * because bytes may be a digest of the password, and one digest in 256 ends in a zero.
 */
function endsInPadding({ paddedLength = 0 }: Scheme, password: Uint8Array): boolean {
  return password.length <= paddedLength && password.at(-1) === 0;
}

/**
 * Resolves to whether `password` matches the hash `stored`. It reads Argon2, bcrypt, scrypt, PBKDF2
 * and the `$1$`, `$apr1$`, `$5$` and `$6$` of crypt(3). Only a wrong password gives false. It
 * rejects with `INVALID_ENCODING` or `UNSUPPORTED_ALGORITHM` if the hash cannot be read, and with
 * `LIMIT_EXCEEDED` if its cost is over the limits.
 */
export async function verifyPassword(
  stored: Input,
  password: Input,
  options: VerifyPasswordOptions = {},
): Promise<boolean> {
  requireKnownOptions(options, OPTION_NAMES);
  const { secret, limits, signal, onProgress } = copyOptions(options, OPTION_NAMES);
  const { scheme, hash, inputs } = parseStoredHash(stored);
  if (secret !== undefined && !scheme.algorithm.startsWith("argon2")) {
    throw new CryptoError("INVALID_ARGUMENT", `A ${scheme.algorithm} hash takes no \`secret\``);
  }
  const pepper = secret === undefined
    ? undefined
    : { secret: requireBytes(secret, "secret").slice() };
  const bytes = copyBytes(password, "password");
  const candidates = inputs?.(bytes) ?? [bytes];
  try {
    requireAffordable(scheme.demands(bytes), limits);
    if (typeof password === "string" && endsInPadding(scheme, bytes)) return false;
    for (const candidate of candidates) {
      const derived = await scheme.derive(candidate, { ...pepper, signal, onProgress });
      if (timingSafeEqual(derived, hash)) return true;
    }
    return false;
  } finally {
    for (const copy of [bytes, ...candidates, pepper?.secret]) copy?.fill(0);
  }
}

/**
 * Returns whether `stored` uses a different algorithm or a lower cost than {@linkcode hashPassword}
 * would with these options. If so, hash the password again the next time that it verifies. A higher
 * cost gives false.
 */
export function passwordNeedsRehash(stored: Input, policy: PasswordPolicy = {}): boolean {
  // One object of options serves both functions.
  requireKnownOptions(policy, HASH_OPTION_NAMES);
  const wanted = schemeFor(policy, new Uint8Array(SALT_LENGTH));
  const { algorithm, strength } = parseStoredHash(stored).scheme;
  if (algorithm !== wanted.algorithm) return true;
  return strength.some((measure, i) => measure < wanted.strength[i]);
}
