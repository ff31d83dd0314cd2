import { type Bytes, type Input, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import {
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
} from "../core/options.ts";
import { disposedError } from "../core/secret.ts";
import { type EntropySource, platformEntropy, type SeedRequest } from "./entropy.ts";
import type { Mechanism } from "./mechanism.ts";
import type {
  Drbg,
  DrbgGenerateOptions,
  DrbgInstantiateOptions,
  DrbgLimits,
  DrbgOptions,
  DrbgReseedOptions,
} from "./types.ts";

function bounded(input: Input | undefined, what: string, max: number): Uint8Array {
  const bytes = toBytes(input ?? "", what);
  if (bytes.length <= max) return bytes;
  throw new CryptoError("INVALID_LENGTH", `This DRBG's ${what} must be at most ${max} bytes`);
}

function requireStrength(what: string, offered: number, wanted = 0): void {
  if (offered >= requireInteger(wanted, "strength")) return;
  throw new CryptoError(
    "INSUFFICIENT_STRENGTH",
    `The ${what} has a strength of ${offered} bits, and ${wanted} are needed`,
  );
}

const INSTANTIATE_OPTION_NAMES: OptionNames<DrbgInstantiateOptions> = {
  personalization: "personalizationString pers",
  predictionResistance: "=truthy",
  strength: "securityStrength",
};
const REQUEST_OPTION_NAMES: OptionNames<DrbgGenerateOptions> = {
  additionalInput: "additionalData addin entropy seed",
  predictionResistance: "=truthy",
  strength: "securityStrength",
};

/** The functions of SP 800-90A §9, around any mechanism. */
export class ManagedDrbg implements Drbg<Bytes> {
  readonly name: string;
  readonly strength: number;
  readonly limits: DrbgLimits;
  readonly #mechanism: Mechanism;
  readonly #parent: EntropySource;
  #state: Drbg["state"] = "uninstantiated";
  #disposed = false;
  #predictionResistance = false;
  #reseedRequests = 0;
  #reseedSeconds = 0;
  #reseedCounter = 0;
  /** The current seed's request count, its time, and the parent's reseed counter at that time. */
  #seed: { requests: number; time: number; parentCounter?: number } = { requests: 0, time: 0 };

  constructor(mechanism: Mechanism, options: DrbgOptions) {
    this.name = mechanism.name;
    this.strength = mechanism.strength;
    this.limits = Object.freeze(mechanism.limits);
    this.#mechanism = mechanism;
    refuseLostOptions(options, {
      parent: "entropy entropySource",
      reseedRequests: "reseedInterval",
      reseedSeconds: 1,
    });
    refuseMisplaced(
      options,
      "seed nonce entropyInput",
      "pass testEntropy({ seeds, nonce }) as the `parent`",
    );
    this.#parent = requireOptions(options).parent ?? platformEntropy;
    if (typeof this.#parent.getSeed !== "function") {
      throw new CryptoError("INVALID_ARGUMENT", "The parent must be a DRBG or an entropy source");
    }
    this.reseedRequests = options.reseedRequests ?? 65536;
    this.reseedSeconds = options.reseedSeconds ?? 420;
    this.instantiate(options);
  }

  get state(): Drbg<Bytes>["state"] {
    return this.#state;
  }

  get reseedCounter(): number {
    return this.#reseedCounter;
  }

  get reseedRequests(): number {
    return this.#reseedRequests;
  }

  set reseedRequests(count: number) {
    this.#reseedRequests = requireInteger(
      count,
      "number of requests",
      0,
      this.#mechanism.maxRequests,
    );
  }

  get reseedSeconds(): number {
    return this.#reseedSeconds;
  }

  set reseedSeconds(seconds: number) {
    this.#reseedSeconds = requireInteger(seconds, "reseeding interval");
  }

  instantiate(options: DrbgInstantiateOptions = {}): void {
    refuseLostOptions(options, INSTANTIATE_OPTION_NAMES);
    if (this.#disposed) throw disposedError("DRBG");
    requireStrength("DRBG", this.strength, requireOptions(options).strength);
    requireStrength("parent", this.#parent.strength, this.strength);
    const { maxPersonalizationLength, maxNonceLength } = this.limits;
    const personalization = bounded(
      options.personalization,
      "personalization",
      maxPersonalizationLength,
    );
    this.uninstantiate();
    this.#predictionResistance = Boolean(options.predictionResistance);
    this.#withSeed(false, (entropy) => {
      const nonce = maxNonceLength > 0 ? this.#draw("nonce", false) : new Uint8Array(0);
      this.#mechanism.instantiate(entropy, nonce, personalization);
      nonce.fill(0);
    });
  }

  reseed(options: DrbgReseedOptions = {}): void {
    const additional = this.#additionalInput(options);
    this.#withSeed(
      options.predictionResistance,
      (entropy) => this.#mechanism.reseed(entropy, additional),
    );
  }

  generate(length: number, options: DrbgGenerateOptions = {}): Bytes {
    const additional = this.#additionalInput(options);
    requireStrength("DRBG", this.strength, options.strength);
    const output = new Uint8Array(requireInteger(length, "length", 0, 2 ** 31 - 1));
    let at = 0;
    do {
      const reseeding = options.predictionResistance || this.#predictionResistance ||
        this.#isStale();
      if (reseeding) this.reseed(options);
      // §9.3.1 step 7.4: additional input that went into the seed is not used again.
      const piece = this.#mechanism.generate(
        Math.min(length - at, this.limits.maxRequestLength),
        reseeding ? new Uint8Array(0) : additional,
        ++this.#seed.requests,
      );
      output.set(piece, at);
      at += piece.fill(0).length;
    } while (at < length);
    return output;
  }

  getSeed(request: SeedRequest): Bytes {
    const { minLength, maxLength, strength, predictionResistance } = requireOptions(request);
    const length = requireInteger(
      Math.max(minLength, Math.ceil(strength / 8)),
      "seed's length",
      0,
      maxLength,
    );
    return this.generate(length, { strength, predictionResistance });
  }

  uninstantiate(): void {
    this.#mechanism.state.fill(0);
    this.#state = "uninstantiated";
  }

  verifyZeroization(): boolean {
    return this.#mechanism.state.reduce((bits, byte) => bits | byte, 0) === 0;
  }

  [Symbol.dispose](): void {
    this.uninstantiate();
    this.#disposed = true;
  }

  /** Checks that a request can be served, and gives its additional input. */
  #additionalInput(options: DrbgReseedOptions): Uint8Array {
    refuseLostOptions(options, REQUEST_OPTION_NAMES);
    if (this.#disposed) throw disposedError("DRBG");
    if (this.#state !== "ready") {
      const why = this.#state === "error" ? "its parent failed" : "it is not instantiated";
      throw new CryptoError("DRBG_NOT_READY", `Cannot use the DRBG: ${why}. Call instantiate()`);
    }
    return bounded(
      requireOptions(options).additionalInput,
      "additional input",
      this.limits.maxAdditionalInputLength,
    );
  }

  #isStale(): boolean {
    const { requests, time, parentCounter } = this.#seed;
    if (requests >= (this.#reseedRequests || this.#mechanism.maxRequests)) return true;
    if (parentCounter !== this.#parent.reseedCounter) return true;
    // A clock that was set back could postpone reseeding indefinitely.
    const age = Date.now() - time;
    return this.#reseedSeconds > 0 && (age < 0 || age >= 1000 * this.#reseedSeconds);
  }

  #draw(what: "seed" | "nonce", predictionResistance: boolean): Uint8Array {
    const { limits, strength } = this, parent = this.#parent;
    const request = what === "seed"
      ? { strength, minLength: limits.minEntropyLength, maxLength: limits.maxEntropyLength }
      : {
        strength: strength / 2,
        minLength: limits.minNonceLength,
        maxLength: limits.maxNonceLength,
      };
    const get = what === "nonce" && parent.getNonce || parent.getSeed;
    const bytes = get.call(parent, { ...request, predictionResistance });
    const { minLength, maxLength } = request;
    if (bytes instanceof Uint8Array && bytes.length >= minLength && bytes.length <= maxLength) {
      return bytes;
    }
    const size = minLength === maxLength ? minLength : `at least ${minLength}`;
    throw new CryptoError(
      "RANDOM_FAILED",
      `The DRBG's parent did not return a ${what} of ${size} bytes`,
    );
  }

  /** Draws a seed for `use`. If that fails, the old state is wiped and never used again. */
  #withSeed(predictionResistance: boolean | undefined, use: (entropy: Uint8Array) => void): void {
    let entropy: Uint8Array | undefined;
    try {
      entropy = this.#draw("seed", Boolean(predictionResistance) || this.#predictionResistance);
      use(entropy);
    } catch (error) {
      this.uninstantiate();
      this.#state = "error";
      throw error;
    } finally {
      entropy?.fill(0);
    }
    this.#seed = { requests: 0, time: Date.now(), parentCounter: this.#parent.reseedCounter };
    this.#reseedCounter++;
    this.#state = "ready";
  }
}
