import type { Binary } from "../core/bytes.ts";
import type { AsyncOptions } from "../core/work.ts";
import type { Hasher } from "../evp/digest/types.ts";
import type { AlgorithmKinds } from "../evp/lookup.ts";
import type { Drbg } from "../rand/types.ts";
import type { SelfTester } from "./self_test.ts";

/** The type of a parameter. A digest, a cipher or a MAC is given by name, and is fetched. */
export type ParameterType =
  | "bytes"
  | "integer"
  | "boolean"
  | "text"
  | "digest"
  | "cipher"
  | "mac"
  | "object";

/**
 * The inputs of a fetched MAC, KDF or DRBG: the options of the function behind it, with algorithms
 * by name. `properties` is the query with which those are fetched.
 */
export type AlgorithmParameters = Readonly<Record<string, unknown>>;

/** An algorithm whose inputs are named, so that a caller need not know which it has. */
export interface ParameterizedAlgorithm {
  /** OpenSSL's name, such as `"HMAC"`, `"HKDF"` or `"CTR-DRBG"`. */
  readonly name: string;
  /** The dotted object identifier, where one is assigned. */
  readonly oid?: string;
  /** The parameters that it takes. The built-in algorithms refuse any other. */
  readonly parameters: Readonly<Record<string, ParameterType>>;
}

/** A MAC as a provider offers it. */
export interface MacAlgorithm extends ParameterizedAlgorithm {
  /** Starts a computation. */
  create(key: Binary, parameters?: AlgorithmParameters): Hasher;
}

/** A key derivation function as a provider offers it. */
export interface KdfAlgorithm extends ParameterizedAlgorithm {
  /** Derives `parameters.length` bytes. */
  derive(parameters: AlgorithmParameters): Uint8Array;
  /** Like `derive`, but yields to the event loop. Only the slow functions have it. */
  deriveAsync?(parameters: AlgorithmParameters, options?: AsyncOptions): Promise<Uint8Array>;
}

/** A random bit generator as a provider offers it. */
export interface RandAlgorithm extends ParameterizedAlgorithm {
  /** Makes an instantiated generator. */
  create(parameters?: AlgorithmParameters): Drbg;
}

/** The kinds of algorithm that providers offer, with the type of each. */
export interface ProviderKinds extends AlgorithmKinds {
  /** Message authentication codes. */
  mac: MacAlgorithm;
  /** Key derivation functions. */
  kdf: KdfAlgorithm;
  /** Random bit generators. */
  rand: RandAlgorithm;
}

/** An algorithm with extra aliases or properties. */
export interface AlgorithmOffer<Algorithm> {
  /** The value that callers get. */
  readonly algorithm: Algorithm;
  /** Its other names. */
  readonly aliases?: readonly string[];
  /** Its properties, as in `"fips=yes,speed=3"`. They add to its provider's. */
  readonly properties?: string;
  /** A short human-readable description. */
  readonly description?: string;
}

/** The algorithms of a provider, by kind. */
export type ProviderAlgorithms = {
  readonly [Kind in keyof ProviderKinds]?: readonly (
    | ProviderKinds[Kind]
    | AlgorithmOffer<ProviderKinds[Kind]>
  )[];
};

/** Named facts about a provider, or about one thing that it can do. */
export type ProviderFacts = Readonly<Record<string, string | number | boolean>>;

/** A set of algorithm implementations. */
export interface Provider {
  /** What it offers. It is read once, when the provider is loaded. */
  readonly algorithms: ProviderAlgorithms;
  /** The properties of all its algorithms. `provider=NAME` is added to them. */
  readonly properties?: string;
  /** Facts about it. `name`, `version` and `buildinfo` are the usual ones. */
  readonly parameters?: ProviderFacts;
  /** What it can do, by the name of the capability, such as `"TLS-GROUP"`. */
  readonly capabilities?: Readonly<Record<string, readonly ProviderFacts[]>>;
  /** Runs its tests, synchronously. It fails if one does, or if this throws or returns false. */
  selfTest?(tester: SelfTester): boolean | void;
  /** Runs when it is unloaded. */
  teardown?(): void;
}

/** A provider in a context. Disposing of it unloads it. */
export interface LoadedProvider extends Disposable {
  /** The name that it was loaded by. */
  readonly name: string;
  /** It supplies algorithms only while it is `"active"`. */
  readonly status: "active" | "failed" | "unloaded";
  /** The object that implements it. */
  readonly provider: Provider;
  /** Facts about it. */
  readonly parameters: ProviderFacts;
  /** One set of facts for each thing of this kind that it can do. */
  capabilities(name: string): readonly ProviderFacts[];
  /** Its algorithms of a kind, whatever the context's property query. */
  implementations<Kind extends keyof ProviderKinds>(
    kind: Kind,
  ): readonly Implementation<ProviderKinds[Kind]>[];
  /**
   * Runs its self tests, and returns whether they passed. A failure disables it in this context
   * permanently.
   */
  selfTest(): boolean;
}

/** One provider's implementation of one algorithm. */
export interface Implementation<Algorithm> {
  /** The algorithm as its provider gave it. */
  readonly algorithm: Algorithm;
  /** Its name, its aliases, and last its dotted identifier if it has one. */
  readonly names: readonly string[];
  /** Its properties, with names and unquoted values in lower case. */
  readonly properties: Readonly<Record<string, string>>;
  /** A short human-readable description. */
  readonly description?: string;
  /** The provider that supplies it. */
  readonly provider: LoadedProvider;
}

/** How a provider is loaded. */
export interface LoadProviderOptions {
  /** Keep the fallback to `default`, if that is still enabled. Default: false. */
  readonly retainFallbacks?: boolean;
  /** Run its self tests first, and fail with `SELF_TEST_FAILED` unless they pass. Default: false. */
  readonly selfTest?: boolean;
}
