// The options and checks that the password-based KDFs share.
import type { Bytes, Input } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import {
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
} from "../../core/options.ts";
import type { Work } from "../../core/work.ts";
import { type DigestKernel, digestSelector } from "../digest/kernel.ts";
import type { Digest } from "../digest/types.ts";

/** What every password-based KDF takes. */
export interface PasswordKdfOptions {
  /** The password. A string is encoded as UTF-8, and is not normalized. */
  readonly password: Input;
  /** A value that differs for each password: 16 random bytes will do. */
  readonly salt: Input;
  /** How many bytes to derive. */
  readonly length: number;
}

/** The options of the password-based KDFs that repeat a digest. */
export interface IteratedKdfOptions extends PasswordKdfOptions {
  /** How many times to repeat, at least 1. */
  readonly iterations: number;
}

/** How many iterations run between two pauses. */
export const ITERATIONS_PER_STEP = 2048;

const ITERATED_OPTION_NAMES: OptionNames<IteratedKdfOptions> = {
  password: 1,
  salt: 1,
  iterations: "c iter",
  length: "dkLen keylen outputLength",
};

/** Rejects the pepper and label options, which only Argon2 supports. */
export function refusePepper(options: object): void {
  refuseMisplaced(options, "pepper associatedData personalization", "only Argon2 takes that input");
}

/** Returns the options of a KDF that repeats a digest, unless they hold an input that it would lose. */
export function requireIteratedOptions<T extends IteratedKdfOptions>(options: T): T {
  refusePepper(requireOptions(options));
  return refuseLostOptions(options, ITERATED_OPTION_NAMES);
}

/** Checks the `iterations` option. */
export function requireIterations(iterations: number): number {
  return requireInteger(iterations, "number of iterations", 1, 0xffffffff);
}

/** Counts the iterations of a derivation that runs several chains of them. */
export interface IterationCount {
  done: number;
  readonly total: number;
}

/** Runs all but the first of a chain's `iterations` through `run`, pausing between batches. */
export function* inSteps(
  iterations: number,
  count: IterationCount,
  run: (batch: number) => void,
): Work<void> {
  count.done++;
  let left = iterations - 1;
  do {
    const batch = Math.min(left, ITERATIONS_PER_STEP);
    if (batch > 0) run(batch);
    left -= batch;
    yield { stage: "iterations", done: count.done += batch, total: count.total };
  } while (left > 0);
}

/** Hashes `data`, then hashes the result again and again: `iterations` digests in all. */
export function* digestChain(
  digest: Digest,
  data: Uint8Array,
  iterations: number,
  count: IterationCount,
): Work<Bytes> {
  const kernel = steppingKernel(digest);
  const value = digest(data);
  try {
    yield* inSteps(iterations, count, (batch) => {
      if (kernel?.iterate) kernel.iterate(value, batch);
      else for (let i = 0; i < batch; i++) value.set(digest(value));
    });
    return value.slice();
  } finally {
    value.fill(0);
  }
}

/** The kernel for work that pauses. It is never the native one, whose loops cannot pause. */
export function steppingKernel(digest: Digest): DigestKernel | undefined {
  const selector = digestSelector(digest);
  return selector?.backend() === "native" ? selector.builtIn() : selector?.get();
}
