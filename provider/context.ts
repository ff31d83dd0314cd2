import type { Bytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import {
  copyOptions,
  type OptionNames,
  refuseLostOptions,
  requireKnownOptions,
  unlessIndex,
} from "../core/options.ts";
import { trace } from "../core/trace.ts";
import type { KeyAlgorithm, PrivateKey } from "../evp/key/key.ts";
import type { AlgorithmSource } from "../evp/lookup.ts";
import { Catalog } from "./catalog.ts";
import { withKeyHooks } from "./key_hooks.ts";
import { type KeyMethod, requireKeyMethod, withKeyMethod } from "./key_method.ts";
import { type ActiveProvider, type AnyImplementation, type Kind, requireKind } from "./loaded.ts";
import { importProvider } from "./module.ts";
import { type Clause, mergeQueries, parseQuery } from "./properties.ts";
import { type SelfTestCallback, SelfTester } from "./self_test.ts";
import { ProviderStore } from "./store.ts";
import type {
  AlgorithmParameters,
  Implementation,
  LoadedProvider,
  LoadProviderOptions,
  Provider,
  ProviderKinds,
} from "./types.ts";

/** A provider, or a function that starts one for the context that loads it. */
export type ProviderSource = Provider | ((context: LibraryContext) => Provider);

/** Options of a {@linkcode LibraryContext}. */
export interface LibraryContextOptions {
  /**
   * The names of providers to load at once. With none, `default` is loaded at the first look-up.
   */
  readonly providers?: readonly string[];
  /** The property query of every look-up, such as `"?provider=mine"`. Default: none. */
  readonly propertyQuery?: string;
  /** The URL of the folder in which {@linkcode LibraryContext.loadModule} finds relative names. */
  readonly searchPath?: string | URL;
  /** Called at each step of each self test and pairwise check. */
  readonly onSelfTest?: SelfTestCallback;
  /** Skip the pairwise consistency test of each generated key. Default: false. */
  readonly insecureSkipPairwiseChecks?: boolean;
}

const OPTION_NAMES: OptionNames<LibraryContextOptions> = {
  providers: 1,
  propertyQuery: 1,
  searchPath: 1,
  onSelfTest: 1,
  insecureSkipPairwiseChecks: 1,
};

const LOAD_OPTION_NAMES = { name: 1, retainFallbacks: "=true", selfTest: "=truthy" };

/**
 * A set of providers. As the `algorithms` option of key parsing, path validation, CMS, PKCS#12 or
 * TLS, it decides which algorithms they may use and whose implementation runs.
 *
 * @example
 * ```ts
 * import { LibraryContext, sha256 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using context = new LibraryContext({ providers: ["default", "legacy"] });
 * assertEquals(context.fetch("digest", "sha2-256"), sha256);
 * assertEquals(context.implementation("cipher", "RC4")?.provider.name, "legacy");
 * ```
 */
export class LibraryContext implements AlgorithmSource, Disposable {
  readonly #options: LibraryContextOptions;
  readonly #store: ProviderStore<LibraryContext>;
  readonly #catalogs = new Map<Kind, Catalog>();
  readonly #keyMethods = new Map<string, KeyMethod>();
  readonly #keyAlgorithms = new WeakMap<AnyImplementation, KeyAlgorithm>();
  readonly #query: readonly Clause[];

  /** Creates a context. Contexts share no state. */
  constructor(options: LibraryContextOptions = {}) {
    this.#options = copyOptions(requireKnownOptions(options, OPTION_NAMES), OPTION_NAMES);
    const { propertyQuery = "", onSelfTest, providers = [] } = this.#options;
    this.#query = parseQuery(propertyQuery);
    this.#store = new ProviderStore<LibraryContext>(
      this,
      () => new SelfTester(onSelfTest),
      () => this.#catalogs.clear(),
    );
    for (const name of [providers].flat()) this.load(name);
  }

  /** Registers a provider under a name, without loading it. */
  addProvider(name: string, source: ProviderSource): this {
    this.#store.add(name, source);
    return this;
  }

  /**
   * Loads `default`, `legacy`, `null` or a provider that was added. This disables the fallback to
   * `default` even if loading fails, unless `retainFallbacks` is set. Throws `PROVIDER_NOT_FOUND`,
   * `INVALID_PROVIDER` or `SELF_TEST_FAILED`.
   */
  load(name: string, options: LoadProviderOptions = {}): LoadedProvider {
    refuseLostOptions(unlessIndex(options), LOAD_OPTION_NAMES);
    if (options?.retainFallbacks !== true) this.#store.endFallback();
    return this.#store.load(name, options);
  }

  /**
   * Like {@linkcode load}, but on failure returns undefined and keeps the fallback to `default`.
   */
  tryLoad(name: string, options: LoadProviderOptions = {}): LoadedProvider | undefined {
    refuseLostOptions(unlessIndex(options), LOAD_OPTION_NAMES);
    this.#store.requireOpen();
    try {
      const provider = this.#store.load(name, options);
      if (options?.retainFallbacks !== true) this.#store.endFallback();
      return provider;
    } catch (error) {
      trace("provider", () => String(error));
    }
  }

  /**
   * Imports a module whose default export is a provider, and loads it under `options.name` or else
   * the specifier. The module's code runs with all of the program's permissions.
   */
  async loadModule(
    specifier: string | URL,
    options: LoadProviderOptions & { readonly name?: string } = {},
  ): Promise<LoadedProvider> {
    refuseLostOptions(unlessIndex(options), LOAD_OPTION_NAMES);
    const name = options?.name ?? String(specifier);
    if (options?.retainFallbacks !== true) this.#store.endFallback();
    this.addProvider(name, await importProvider(specifier, this.#options.searchPath));
    return this.load(name, options);
  }

  /** Unloads a provider and runs its teardown. This does not restore the fallback to `default`. */
  unload(name: string): void {
    this.#store.unload(name);
  }

  /**
   * Returns whether a provider is active: loaded, explicitly or as the fallback, and not failed.
   */
  isAvailable(name: string): boolean {
    return this.providers().some((each) => each.name === name && each.status === "active");
  }

  /** Returns the loaded providers, including failed ones, in the order that they were loaded. */
  providers(): LoadedProvider[] {
    return this.#store.loaded();
  }

  /** Runs the self tests of every loaded provider, and returns whether all passed. */
  selfTest(): boolean {
    return !this.providers().map((provider) => provider.selfTest()).includes(false);
  }

  #catalog(kind: Kind): Catalog {
    const providers = this.#store.loaded();
    if (!this.#catalogs.has(requireKind(kind))) {
      this.#catalogs.set(
        kind,
        new Catalog(providers.flatMap((each) => each.implementations(kind))),
      );
    }
    return this.#catalogs.get(kind)!;
  }

  /**
   * Lists the implementations of a kind, or of one algorithm `name`. Ignores the property query.
   */
  implementations<K extends keyof ProviderKinds>(
    kind: K,
    name?: string,
  ): Implementation<ProviderKinds[K]>[] {
    const catalog = this.#catalog(kind);
    const found = name === undefined ? [...catalog.all] : catalog.named(String(name));
    return found as Implementation<ProviderKinds[K]>[];
  }

  /** Returns what {@linkcode fetch} would choose, with its names, properties and provider. */
  implementation<K extends keyof ProviderKinds>(
    kind: K,
    name: string,
    query = "",
  ): Implementation<ProviderKinds[K]> | undefined {
    const clauses = mergeQueries(this.#query, parseQuery(query));
    const found = this.#catalog(kind).best(String(name), clauses);
    trace("provider", () => {
      const answer = found ? `${found.names[0]} from "${found.provider.name}"` : "none";
      return `Fetching the ${kind} ${name}${query && ` with ${query}`}: ${answer}`;
    });
    return found as Implementation<ProviderKinds[K]> | undefined;
  }

  /**
   * Returns the algorithm with this name, alias or dotted OID, ignoring case. `query` is merged
   * with the context's property query. Throws `UNSUPPORTED_ALGORITHM` if there is no match.
   */
  fetch<K extends keyof ProviderKinds>(kind: K, name: string, query = ""): ProviderKinds[K] {
    const found = this.implementation(kind, name, query);
    if (found) return this.#serve(kind, found);
    const message = `The ${kind} algorithm ${name} is not available. ${this.remedy(kind, name)}`;
    throw new CryptoError("UNSUPPORTED_ALGORITHM", message);
  }

  /** Like {@linkcode fetch}, but returns undefined if there is no match. */
  find<K extends keyof ProviderKinds>(
    kind: K,
    id: string,
    query = "",
  ): ProviderKinds[K] | undefined {
    const found = this.implementation(kind, id, query);
    return found && this.#serve(kind, found);
  }

  /** The algorithms of a kind that can be fetched, each once. */
  list<K extends keyof ProviderKinds>(kind: K): ProviderKinds[K][] {
    const [catalog, query] = [this.#catalog(kind), mergeQueries(this.#query, [])];
    return catalog.all.filter((each) => catalog.best(each.names[0], query) === each)
      .map((each) => this.#serve(kind, each));
  }

  /** Returns a sentence that says why an algorithm was not found, and how to get it. */
  remedy(kind: keyof ProviderKinds, id: string): string {
    const [unfit] = this.implementations(kind, id);
    if (!unfit) return this.#store.remedy(kind, String(id));
    return `The provider "${unfit.provider.name}" has it, but not with the properties asked for`;
  }

  /** Generates a key of a fetched algorithm. `options` are that algorithm's, such as `bits`. */
  generateKey(name: string, options: AlgorithmParameters = {}): PrivateKey<Bytes> {
    const algorithm = this.fetch("key", name) as {
      generateKey?(options: object): PrivateKey<Bytes>;
    };
    if (algorithm.generateKey) return algorithm.generateKey(options);
    throw new CryptoError("UNSUPPORTED_OPERATION", `The provider cannot generate ${name} keys`);
  }

  /**
   * Sets the method of the private keys that this context parses or generates from now on: for one
   * algorithm (`"P-256"`) or a whole family (`"ec"`). Pass undefined to remove the method.
   */
  setKeyMethod(algorithm: string, method: KeyMethod | undefined): void {
    const family = String(algorithm).toLowerCase();
    const isFamily = this.#catalog("key").all.some((each) =>
      (each.algorithm as KeyAlgorithm).type === family
    );
    const name = isFamily ? family : this.fetch("key", algorithm).name;
    if (method === undefined) this.#keyMethods.delete(name);
    else this.#keyMethods.set(name, requireKeyMethod(method));
  }

  /**
   * Returns the method that {@linkcode setKeyMethod} set for an algorithm or its family, if any.
   */
  keyMethod(algorithm: string): KeyMethod | undefined {
    const found = this.find("key", algorithm);
    return found ? this.#methodFor(found) : this.#keyMethods.get(String(algorithm).toLowerCase());
  }

  #methodFor({ name, type }: KeyAlgorithm): KeyMethod | undefined {
    return this.#keyMethods.get(name) ?? this.#keyMethods.get(type);
  }

  #serve<K extends Kind>(kind: K, found: AnyImplementation): ProviderKinds[K] {
    if (kind !== "key") return found.algorithm as ProviderKinds[K];
    const algorithm = found.algorithm as KeyAlgorithm;
    const hooked = this.#keyAlgorithms.get(found) ?? withKeyHooks(algorithm, {
      generated: (key) => this.#checked(key, found.provider as ActiveProvider),
      adopt: (key) => {
        const method = this.#methodFor(algorithm);
        if (method) trace("provider", () => `A ${algorithm.name} key uses ${method.name}`);
        return method ? withKeyMethod(key, method) : key;
      },
    });
    this.#keyAlgorithms.set(found, hooked);
    return hooked as ProviderKinds[K];
  }

  #checked(key: PrivateKey, provider: ActiveProvider): PrivateKey {
    const skip = this.#options.insecureSkipPairwiseChecks === true;
    let passed = false;
    try {
      passed = provider.check((tester) => skip || tester.pairwise(key));
    } finally {
      if (!passed) key[Symbol.dispose]();
    }
    if (passed) return key;
    throw new CryptoError(
      provider.status === "failed" ? "SELF_TEST_FAILED" : "DISPOSED",
      `Cannot generate a ${key.algorithm.name} key: the provider "${provider.name}" has ` +
        (provider.status === "failed" ? "failed a self test" : "been unloaded"),
    );
  }

  /** Unloads every provider. The context then throws `DISPOSED`. */
  [Symbol.dispose](): void {
    this.#store.close();
  }
}
