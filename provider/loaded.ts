// A provider once a context has loaded it.
import { CryptoError } from "../core/error.ts";
import { trace } from "../core/trace.ts";
import { parseDefinition } from "./properties.ts";
import { isInconclusive, type SelfTester } from "./self_test.ts";
import type {
  AlgorithmOffer,
  Implementation,
  LoadedProvider,
  Provider,
  ProviderFacts,
  ProviderKinds,
} from "./types.ts";

export type Kind = keyof ProviderKinds;
export type AnyImplementation = Implementation<ProviderKinds[Kind]>;

/** The function that every algorithm of a kind has. */
const MAIN_FUNCTION: Readonly<Record<Kind, string>> = {
  digest: "create",
  cipher: "create",
  key: "decodePublicKey",
  mac: "create",
  kdf: "derive",
  rand: "create",
};

/** Returns `kind` if it is one. */
export function requireKind<K extends Kind>(kind: K): K {
  if (Object.hasOwn(MAIN_FUNCTION, kind)) return kind;
  const kinds = Object.keys(MAIN_FUNCTION).join(", ");
  throw new CryptoError("INVALID_ARGUMENT", `The kind of algorithm must be one of ${kinds}`);
}

/** What a provider needs of the context that has loaded it. */
export interface Host {
  newTester(): SelfTester;
  failed(provider: ActiveProvider): void;
  unload(provider: ActiveProvider): void;
}

/** A provider with its algorithms read and checked. */
export class ActiveProvider implements LoadedProvider {
  readonly name: string;
  readonly provider: Provider;
  readonly #host: Host;
  readonly #offers = new Map<Kind, readonly AnyImplementation[]>();
  #status: LoadedProvider["status"] = "active";

  constructor(name: string, provider: Provider, host: Host) {
    this.name = name;
    this.provider = provider;
    this.#host = host;
    if (!provider?.algorithms || typeof provider.algorithms !== "object") {
      throw this.#invalid("it has no `algorithms` object");
    }
    const shared = parseDefinition(provider.properties);
    for (const [kind, offers = []] of Object.entries(provider.algorithms) as [Kind, unknown][]) {
      if (!Object.hasOwn(MAIN_FUNCTION, kind) || !Array.isArray(offers)) {
        throw this.#invalid(`\`algorithms.${kind}\` is not a list of a known kind`);
      }
      this.#offers.set(kind, Object.freeze(offers.map((offer) => this.#read(kind, offer, shared))));
    }
  }

  #invalid(cause: string): CryptoError {
    return new CryptoError("INVALID_PROVIDER", `Cannot load the provider "${this.name}": ${cause}`);
  }

  #read(kind: Kind, given: unknown, shared: Record<string, string>): AnyImplementation {
    const offer = "algorithm" in Object(given) ? given : { algorithm: given };
    const { algorithm, aliases = [], properties, description } = offer as AlgorithmOffer<
      ProviderKinds[Kind]
    >;
    const { name, oid, [MAIN_FUNCTION[kind]]: main } = Object(algorithm);
    const names = [name, ...[aliases].flat(), ...oid === undefined ? [] : [oid]];
    if (typeof main !== "function" || !names.every((each) => each && typeof each === "string")) {
      throw this.#invalid(`each ${kind} needs a name and a \`${MAIN_FUNCTION[kind]}\` function`);
    }
    return Object.freeze({
      algorithm,
      names: Object.freeze([...new Set(names)]),
      // The name comes last, so that no provider can answer a query for another.
      properties: Object.freeze({
        ...shared,
        ...parseDefinition(properties),
        provider: this.name.toLowerCase(),
      }),
      description,
      provider: this,
    });
  }

  get status(): LoadedProvider["status"] {
    return this.#status;
  }

  get parameters(): ProviderFacts {
    return { name: this.name, ...this.provider.parameters, status: this.#status };
  }

  capabilities(name: string): readonly ProviderFacts[] {
    const all = this.#status === "active" ? Object.entries(this.provider.capabilities ?? {}) : [];
    return all.find(([each]) => each.toLowerCase() === String(name).toLowerCase())?.[1] ?? [];
  }

  /** Its implementations, even if it is not active. */
  offers(kind: Kind): readonly AnyImplementation[] {
    return this.#offers.get(requireKind(kind)) ?? [];
  }

  implementations<K extends Kind>(kind: K): readonly Implementation<ProviderKinds[K]>[] {
    const offers = this.offers(kind) as readonly Implementation<ProviderKinds[K]>[];
    return this.#status === "active" ? offers : [];
  }

  selfTest(): boolean {
    return this.check((tester) => this.provider.selfTest?.(tester));
  }

  /**
   * Runs tests. The provider fails unless they pass synchronously: returning a promise is a
   * failure.
   */
  check(tests: (tester: SelfTester) => boolean | void): boolean {
    if (this.#status !== "active") return false;
    const tester = this.#host.newTester();
    try {
      if ((tests(tester) ?? true) === true && tester.passed) return true;
    } catch (error) {
      if (isInconclusive(error) && tester.passed) throw error;
      trace("provider", () => `The self test of "${this.name}" threw ${error}`);
    }
    this.#status = "failed";
    this.#host.failed(this);
    trace("provider", () => `"${this.name}" failed a self test, and is now disabled`);
    return false;
  }

  [Symbol.dispose](): void {
    if (this.#status === "unloaded") return;
    this.#status = "unloaded";
    this.#host.unload(this);
    trace("provider", () => `Unloaded "${this.name}"`);
    this.provider.teardown?.();
  }
}
