import type { Input } from "../core/bytes.ts";
import type { RandomSource } from "../core/random.ts";
import type { EntropySource } from "./entropy.ts";

/** The options of {@linkcode Drbg.instantiate}. */
export interface DrbgInstantiateOptions {
  /** The personalization string. It need not be secret. Default: none. */
  readonly personalization?: Input;
  /** Fail unless the DRBG has this security strength, in bits. */
  readonly strength?: number;
  /** Seed from a live source now, and reseed from one for every request. Default: false. */
  readonly predictionResistance?: boolean;
}

/** The options of every DRBG. */
export interface DrbgOptions extends DrbgInstantiateOptions {
  /** Where seeds come from: another DRBG, or any source. Default: the platform. */
  readonly parent?: EntropySource;
  /** Reseed after this many requests. 0 means the standard's maximum. Default: 65,536. */
  readonly reseedRequests?: number;
  /** Reseed after this many seconds. 0 disables the time limit. Default: 420. */
  readonly reseedSeconds?: number;
}

/** The options of {@linkcode Drbg.reseed}. */
export interface DrbgReseedOptions {
  /** Data to mix in. It is not counted as entropy. Default: none. */
  readonly additionalInput?: Input;
  /** Draw the seed from a live source, through every parent. Default: false. */
  readonly predictionResistance?: boolean;
}

/** The options of {@linkcode Drbg.generate}. With `predictionResistance`, it reseeds first. */
export interface DrbgGenerateOptions extends DrbgReseedOptions {
  /** Fail unless the DRBG has this security strength, in bits. */
  readonly strength?: number;
}

/** The sizes that a DRBG accepts, in bytes. */
export interface DrbgLimits {
  /** The maximum output of one request. `generate` splits a longer output into several requests. */
  readonly maxRequestLength: number;
  /** The shortest seed. */
  readonly minEntropyLength: number;
  /** The longest seed. */
  readonly maxEntropyLength: number;
  /** The shortest nonce. */
  readonly minNonceLength: number;
  /** The longest nonce, or 0 if it takes none. */
  readonly maxNonceLength: number;
  /** The longest personalization string. */
  readonly maxPersonalizationLength: number;
  /** The longest additional input. */
  readonly maxAdditionalInputLength: number;
}

/**
 * A deterministic random bit generator of SP 800-90A. Pass it as the `random` option of anything
 * that needs randomness, or as the `parent` of another. Disposing of it wipes it permanently.
 */
export interface Drbg<Out extends Uint8Array = Uint8Array>
  extends RandomSource, EntropySource, Disposable {
  /** The mechanism and its algorithm, such as `"HMAC-DRBG(SHA-256)"`. */
  readonly name: string;
  /** It gives output only when `"ready"`. A failure of its parent leaves it in `"error"`. */
  readonly state: "uninstantiated" | "ready" | "error";
  /** Its security strength, in bits. */
  readonly strength: number;
  /** The sizes that it accepts. */
  readonly limits: DrbgLimits;
  /** How many times it has been seeded or reseeded. */
  readonly reseedCounter: number;
  /** It reseeds after this many requests. 0 means the standard's maximum. */
  reseedRequests: number;
  /** It reseeds after this many seconds. 0 disables the time limit. */
  reseedSeconds: number;
  /** Wipes the state and seeds it again. A new DRBG is instantiated already. */
  instantiate(options?: DrbgInstantiateOptions): void;
  /** Mixes a new seed from the parent into the state. */
  reseed(options?: DrbgReseedOptions): void;
  /** Returns `length` random bytes. Throws `DRBG_NOT_READY` unless the state is `"ready"`. */
  generate(length: number, options?: DrbgGenerateOptions): Out;
  /** Wipes the state. There is no output until the next `instantiate`. */
  uninstantiate(): void;
  /** Whether the secret state is all zeros, as it must be after `uninstantiate`. */
  verifyZeroization(): boolean;
}
