// Bounds on the work that a stored hash may ask for.
import { CryptoError, requireInteger } from "../core/error.ts";
import { requireKnownOptions } from "../core/options.ts";

/** Bounds on the cost of a password hash. Each default allows a few seconds of work. */
export interface PasswordLimits {
  /** The memory of Argon2 and scrypt, in bytes. Default: 256 MiB. */
  readonly maxMemory?: number;
  /** That memory times Argon2's passes or scrypt's parallelism. Default: 2 GiB. */
  readonly maxTotalMemory?: number;
  /** The iterations of PBKDF2 and SHA-crypt, counted for each block. Default: 10,000,000. */
  readonly maxIterations?: number;
  /** bcrypt's cost: the base-2 logarithm of its rounds. Default: 16. */
  readonly maxBcryptCost?: number;
}

/** What one hash asks for, under the name of the limit that bounds it. */
export type Demands = PasswordLimits;

const DEFAULTS: Required<PasswordLimits> = {
  maxMemory: 0x10000000,
  maxTotalMemory: 0x80000000,
  maxIterations: 10_000_000,
  maxBcryptCost: 16,
};

const MEASURES: Record<keyof PasswordLimits, string> = {
  maxMemory: "memory in bytes",
  maxTotalMemory: "memory over all passes",
  maxIterations: "number of iterations",
  maxBcryptCost: "bcrypt cost",
};

/** Throws `LIMIT_EXCEEDED` for a hash that asks for too much. */
export function requireAffordable(demands: Demands, limits: PasswordLimits = {}): void {
  requireKnownOptions(limits, DEFAULTS);
  for (const name of Object.keys(DEFAULTS) as (keyof PasswordLimits)[]) {
    const limit = requireInteger(limits[name] ?? DEFAULTS[name], `limit ${name}`);
    const demand = demands[name] ?? 0;
    if (demand <= limit) continue;
    throw new CryptoError(
      "LIMIT_EXCEEDED",
      `The password hash's ${MEASURES[name]} is ${demand}, and the limit is ${limit}. ` +
        `Raise limits.${name} if you trust it`,
    );
  }
}
