import { CryptoError } from "../core/error.ts";
import { disposedError } from "../core/secret.ts";
import { trace } from "../core/trace.ts";
import { builtInProviders } from "./built_in.ts";
import { Catalog } from "./catalog.ts";
import type { AlgorithmFetcher, ProviderFor } from "./fetcher.ts";
import { ActiveProvider, type Host, type Kind } from "./loaded.ts";
import type { SelfTester } from "./self_test.ts";
import type { LoadProviderOptions } from "./types.ts";

const FALLBACK = "default";

/** The providers that one context knows and has loaded. */
export class ProviderStore<Context extends AlgorithmFetcher> {
  readonly #context: Context;
  readonly #host: Host;
  readonly #changed: () => void;
  readonly #sources = new Map<string, ProviderFor<Context>>(Object.entries(builtInProviders()));
  readonly #loaded = new Map<string, ActiveProvider>();
  /** Providers that failed a self test. Loading one again does not clear the failure. */
  readonly #failed = new Set<string>();
  /** Whether `default` is loaded automatically at the next look-up. */
  #fallback = true;
  #closed = false;

  constructor(context: Context, newTester: () => SelfTester, changed: () => void) {
    this.#context = context;
    this.#changed = changed;
    this.#host = {
      newTester,
      failed: ({ name }) => {
        this.#failed.add(name);
        changed();
      },
      unload: ({ name }) => {
        this.#loaded.delete(name);
        if (name === FALLBACK) this.#fallback = false;
        changed();
      },
    };
  }

  requireOpen(): void {
    if (this.#closed) throw disposedError("library context");
  }

  add(name: string, source: ProviderFor<Context>): void {
    this.requireOpen();
    if (typeof name !== "string" || !name || Object(source) !== source) {
      throw new CryptoError("INVALID_ARGUMENT", "Adding a provider takes a name and the provider");
    }
    if ((this.#sources.get(name) ?? source) !== source) {
      throw new CryptoError("INVALID_ARGUMENT", `Another provider has the name "${name}"`);
    }
    this.#sources.set(name, source);
  }

  /** As in OpenSSL, a fallback that has been used already stays loaded. */
  endFallback(): void {
    this.requireOpen();
    this.#fallback = false;
  }

  #start(name: string): ActiveProvider {
    const source = this.#sources.get(name);
    if (!source) {
      const known = [...this.#sources.keys()].join(", ");
      throw new CryptoError("PROVIDER_NOT_FOUND", `There is no provider "${name}", only ${known}`);
    }
    try {
      const provider = typeof source === "function" ? source(this.#context) : source;
      return new ActiveProvider(name, provider, this.#host);
    } catch (cause) {
      if (cause instanceof CryptoError) throw cause;
      throw new CryptoError("INVALID_PROVIDER", `The provider "${name}" threw ${cause}`, { cause });
    }
  }

  load(name: string, options?: LoadProviderOptions): ActiveProvider {
    this.requireOpen();
    if (!this.#failed.has(name) && !this.#loaded.has(name)) {
      this.#loaded.set(name, this.#start(name));
      this.#changed();
      trace("provider", () => `Loaded "${name}"`);
    }
    if (options?.selfTest) this.#loaded.get(name)?.selfTest();
    if (!this.#failed.has(name)) return this.#loaded.get(name)!;
    throw new CryptoError("SELF_TEST_FAILED", `The provider "${name}" has failed a self test`);
  }

  unload(name: string): void {
    const provider = this.loaded().find((each) => each.name === name);
    if (provider) return provider[Symbol.dispose]();
    throw new CryptoError("PROVIDER_NOT_FOUND", `The provider "${name}" is not loaded`);
  }

  /** Loads the fallback first, if it is due. */
  loaded(): ActiveProvider[] {
    this.requireOpen();
    if (this.#fallback && !this.#loaded.has(FALLBACK)) {
      trace("provider", () => `Falling back on "${FALLBACK}"`);
      this.load(FALLBACK);
    }
    return [...this.#loaded.values()];
  }

  /**
   * Names an inactive provider that has the algorithm. It never calls a user's provider function.
   */
  remedy(kind: Kind, id: string): string {
    for (const [name, source] of this.#sources) {
      const isInert = typeof source !== "function" || Object.hasOwn(builtInProviders(), name);
      const provider = this.#loaded.get(name) ?? (isInert ? this.#peek(name) : undefined);
      if (!new Catalog(provider?.offers(kind) ?? []).named(id).length) continue;
      return this.#failed.has(name)
        ? `The provider "${name}" has it, but has failed a self test`
        : `Load the provider "${name}", which has it`;
    }
    return `No loaded provider has it (${[...this.#loaded.keys()].join(", ") || "none is loaded"})`;
  }

  #peek(name: string): ActiveProvider | undefined {
    try {
      return this.#start(name);
    } catch {
      // Do not suggest a provider that cannot be loaded.
    }
  }

  close(): void {
    this.#closed = true;
    const [first] = [...this.#loaded.values()].reverse();
    try {
      first?.[Symbol.dispose]();
    } finally {
      // Run the other teardowns even if this one throws.
      if (first) this.close();
    }
  }
}
