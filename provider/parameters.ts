// Turns the parameters of a fetched algorithm into the arguments of the function behind it.
import { selectorOf } from "../core/backend.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, requireKnownOptions } from "../core/options.ts";
import { aes } from "../evp/block/aes.ts";
import type { BlockCipher, CipherSpec, PlainCipherSpec } from "../evp/cipher/types.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { MacFactory } from "../evp/mac/types.ts";
import type { AlgorithmFetcher } from "./fetcher.ts";
import type { AlgorithmParameters, ParameterizedAlgorithm } from "./types.ts";

/** A block cipher that runs a provider's ECB mode. */
function blockCipherOver(ecb: PlainCipherSpec, name: string): BlockCipher {
  const [noIv, { blockLength }] = [new Uint8Array(0), ecb];
  return {
    name,
    blockLength,
    createEngine(key) {
      const cipher = ecb.create(key, { padding: "none" });
      return {
        encrypt: (input, output) => output.set(cipher.encrypt(noIv, input)),
        decrypt: (input, output) => output.set(cipher.decrypt(noIv, input)),
        wipe: () => cipher[Symbol.dispose](),
      };
    },
  };
}

/** The checked parameters of one call, and the algorithms that they name. */
export class Inputs {
  readonly #context: AlgorithmFetcher;
  readonly #owner: string;
  readonly #given: AlgorithmParameters;

  constructor(
    context: AlgorithmFetcher,
    { name, parameters }: ParameterizedAlgorithm,
    given: AlgorithmParameters = {},
  ) {
    this.#context = context;
    this.#owner = name;
    const names = { ...parameters, properties: "text" };
    this.#given = copyOptions(requireKnownOptions(given, names), names);
  }

  /** The parameters as a function's options. That function checks each. */
  options<T>(): T {
    return this.#given as T;
  }

  has(name: string): boolean {
    return this.#given[name] !== undefined;
  }

  #fetching(parameter: string, usual?: string): [name: string, query?: string] {
    const name = this.#given[parameter] ?? usual;
    if (typeof name === "string") return [name, this.#given.properties as string | undefined];
    throw new CryptoError("INVALID_ARGUMENT", `${this.#owner} needs the name of a ${parameter}`);
  }

  digest(usual?: string): Digest {
    return this.#context.fetch("digest", ...this.#fetching("digest", usual));
  }

  cipher(): CipherSpec {
    return this.#context.fetch("cipher", ...this.#fetching("cipher"));
  }

  /** The block cipher behind a name such as `AES-256-CBC`, which must be in the given mode. */
  blockCipher(mode: string, usual?: string): { cipher: BlockCipher; keyLength: number } {
    const [name, query] = this.#fetching("cipher", usual);
    const spec = this.#context.fetch("cipher", name, query);
    if (spec.mode !== mode) {
      const message = `${this.#owner} needs a cipher in ${mode.toUpperCase()} mode, not ${name}`;
      throw new CryptoError("INVALID_ARGUMENT", message);
    }
    const stem = spec.name.replace(/-\w+$/, "");
    const ecb = this.#context.fetch("cipher", `${stem}-ECB`, query) as PlainCipherSpec;
    const cipher = selectorOf(ecb) === selectorOf(aes) ? aes : blockCipherOver(ecb, stem);
    return { cipher, keyLength: spec.keyLength };
  }

  /** The MAC that `mac` names, over the `digest` or `cipher` parameter. */
  mac(more: AlgorithmParameters = {}): MacFactory {
    const mac = this.#context.fetch("mac", ...this.#fetching("mac"));
    const { digest, cipher, properties } = this.#given;
    const given = Object.entries({ digest, cipher, properties, ...more });
    const parameters = Object.fromEntries(given.filter(([, value]) => value !== undefined));
    return (key) => mac.create(key, parameters);
  }
}
