import { MAX_KERNEL_BITS } from "../../bn/kernel.ts";
import { primalityWork } from "../../bn/primality.ts";
import { primeWork } from "../../bn/prime.ts";
import { CryptoError } from "../../core/error.ts";
import { unlessIndex } from "../../core/options.ts";
import type { RandomOptions } from "../../core/random.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../../core/work.ts";
import { type DhParameters, findGroup, safePrimeGroups } from "./dh_groups.ts";
import { acceptGroup } from "./dh_key.ts";
import type { KeyLimits } from "../key/key.ts";
import { decodingOptions, modulusBitsOf, requireChoice } from "../key/checks.ts";

/** How DH parameters are made. */
export interface DhParameterOptions extends RandomOptions {
  /** The size of p in bits, at least 512. Default: 2,048. */
  readonly bits?: number;
  /** 2, 3 or 5. Default: 2. */
  readonly generator?: number;
  /** `maxModulusBits` limits `bits`. */
  readonly limits?: KeyLimits;
}

/** The callers have applied their own limit on the size. */
const ANY_SIZE = { maxBits: MAX_KERNEL_BITS };

function* generateWork(options: DhParameterOptions): Work<DhParameters> {
  const bits = modulusBitsOf(options, 512, { generator: 1 });
  const generator = requireChoice(options.generator ?? 2, "generator", [2, 3, 5]);
  // p ≡ −1 modulo this makes the generator a square, so that its order is the prime (p − 1) / 2.
  const add = { 2: 24n, 3: 12n, 5: 60n }[generator];
  const p = yield* primeWork(bits, {
    safe: true,
    add,
    rem: add - 1n,
    random: options.random,
    limits: ANY_SIZE,
  });
  return { p, g: BigInt(generator), q: p >> 1n };
}

/**
 * Makes a group modulo a new safe prime. At 2,048 bits that takes minutes, and a named group such
 * as `ffdhe2048` is just as good.
 */
export function generateDhParameters(options: DhParameterOptions = {}): DhParameters {
  return runSync(generateWork(options));
}

/**
 * {@linkcode generateDhParameters} without blocking the event loop. It reports the stages of
 * `generatePrimeAsync`.
 */
export function generateDhParametersAsync(
  options: DhParameterOptions & AsyncOptions = {},
): Promise<DhParameters> {
  return runAsync(generateWork(options), options);
}

/** The error for a group that breaks its algorithm's rules. */
export function invalidParameters(family: string, cause: string): CryptoError {
  return new CryptoError("INVALID_PARAMETERS", `The ${family} parameters are not valid: ${cause}`);
}

/** Runs the checks that every key's group passes, and reports a failure as one of the parameters. */
export function checkingParameters<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof CryptoError) || error.code !== "INVALID_KEY") throw error;
    throw new CryptoError("INVALID_PARAMETERS", error.message.replace("key is", "parameters are"));
  }
}

/** Throws `INVALID_PARAMETERS` unless the number is prime. */
export function* requirePrime(family: string, name: string, value: bigint): Work<void> {
  if (yield* primalityWork(value, { limits: ANY_SIZE })) return;
  throw invalidParameters(family, `${name} is not prime`);
}

/** The steps of {@linkcode verifyDhParameters}. */
export function* verifyDhWork(parameters: DhParameters, limits?: KeyLimits): Work<void> {
  const group = checkingParameters(() => acceptGroup(parameters, { limits }));
  const { p, q } = group;
  if (q !== undefined && q === findGroup(group, safePrimeGroups())?.q) return;
  yield* requirePrime("DH", q ? "q" : "(p − 1) / 2", q ?? p >> 1n);
  yield* requirePrime("DH", "p", p);
}

/**
 * Throws `INVALID_PARAMETERS` unless p is prime and g has the prime order q. Without a q, p must be
 * a safe prime.
 */
export function verifyDhParameters(
  parameters: DhParameters,
  options: { readonly limits?: KeyLimits } = {},
): void {
  runSync(verifyDhWork(parameters, decodingOptions(options).limits));
}

/** {@linkcode verifyDhParameters} without blocking the event loop. */
export async function verifyDhParametersAsync(
  parameters: DhParameters,
  options: { readonly limits?: KeyLimits } & AsyncOptions = {},
): Promise<void> {
  await runAsync(verifyDhWork(parameters, decodingOptions(options).limits), unlessIndex(options));
}
