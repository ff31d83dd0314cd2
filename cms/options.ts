import type { InputLimits } from "../asn1/input.ts";
import { Budget } from "../core/budget.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import { allKeyAlgorithms } from "../evp/all_keys.ts";
import { allDigests } from "../evp/digest/all.ts";
import { type AlgorithmOptions, algorithmSet, type AlgorithmSource } from "../evp/lookup.ts";
import { allCiphers } from "../evp/mode/all.ts";

/** Limits on a message's size and on the work that it can cause. */
export interface CmsLimits extends InputLimits {
  /** The maximum size of a streamed message, apart from its content. Default: 64 MiB. */
  readonly maxMetadataLength?: number;
  /** The maximum number of signatures, including countersignatures. Default: 64. */
  readonly maxSigners?: number;
  /** The maximum number of certificates and CRLs in a message. Default: 10,000. */
  readonly maxCertificates?: number;
  /** The maximum number of recipients that one decryption tries. Default: 256. */
  readonly maxRecipients?: number;
  /** The maximum total of PBKDF2 iterations over all password recipients. Default: 10,000,000. */
  readonly maxIterations?: number;
  /** The maximum size of decompressed content. Default: 64 MiB. */
  readonly maxOutputLength?: number;
}

/** The options of every function that reads a message. */
export interface CmsReadOptions {
  /** Limits on the message. */
  readonly limits?: CmsLimits;
}

const DEFAULT_LIMITS = {
  maxMetadataLength: 2 ** 26,
  maxSigners: 64,
  maxCertificates: 10_000,
  maxRecipients: 256,
  maxIterations: 10_000_000,
  maxOutputLength: 2 ** 26,
} as const;

type LimitName = keyof typeof DEFAULT_LIMITS;

/** A budget of one limit. */
function budgetOf(name: LimitName, options: CmsReadOptions): Budget<LimitName> {
  refuseLostOptions(options.limits, DEFAULT_LIMITS);
  const defaults = { [name]: DEFAULT_LIMITS[name] } as Record<LimitName, number>;
  return new Budget(defaults, options.limits, (_, limit) =>
    new CryptoError(
      "LIMIT_EXCEEDED",
      `The message exceeds the limit of ${limit}. Raise limits.${name} if you trust it`,
    ));
}

/** The value of a limit. */
export function limitOf(name: LimitName, options: CmsReadOptions): number {
  return budgetOf(name, options).limits[name];
}

/** Returns a counter that throws once its total exceeds the limit. */
export function allowance(name: LimitName, options: CmsReadOptions): (count?: number) => void {
  const budget = budgetOf(name, options);
  return (count) => budget.spend(name, count);
}

/** The option that acknowledges that a stream outputs content before verifying it. */
export interface UnverifiedOutputOptions {
  /**
   * Must be `true`. The signature, tag or padding comes last, so the output is unverified until the
   * stream closes without error. Store it, as `fileSink` does, and use it only after that.
   */
  readonly allowUnverifiedOutput: true;
}

/** Throws unless the caller has set `allowUnverifiedOutput`. */
export function requireUnverifiedOutput(options: UnverifiedOutputOptions): void {
  if (options?.allowUnverifiedOutput === true) return;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    "A stream's output is unverified until it closes without error. Pass allowUnverifiedOutput: true to accept that",
  );
}

let builtIn: AlgorithmSource | undefined;

/**
 * The caller's algorithms, or all built-in ones. Signing uses `algorithmsOf`, which bundles no
 * ciphers.
 */
export function encryptionAlgorithms(options: AlgorithmOptions): AlgorithmSource {
  return options.algorithms ??
    (builtIn ??= algorithmSet({
      digest: allDigests(),
      key: allKeyAlgorithms(),
      cipher: allCiphers(),
    }));
}
