import { Selector, servedBy } from "../../core/backend.ts";
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import type { EmbeddedWasm } from "../../core/wasm.ts";
import type { Blake2bExports } from "../generated/blake2b_wasm.ts";
import { wasmBlake2 } from "./blake2_kernel.ts";
import type { Blake2Compress } from "./blake2_portable.ts";
import {
  defineDigest,
  type DigestKernel,
  digestOnce,
  type HashState,
  StateHasher,
} from "./kernel.ts";
import type { Digest, Hasher } from "./types.ts";

/** The parameters of BLAKE2. Sizes in brackets are those of BLAKE2s. */
export interface Blake2Options {
  /** The size of the result: 1 to 64 (32) bytes. Default: the maximum. */
  readonly length?: number;
  /** A key, which makes it a MAC: 1 to 64 (32) bytes. Default: none. */
  readonly key?: Binary;
  /** Up to 16 (8) bytes, padded with zeros. Default: none. */
  readonly salt?: Input;
  /** A domain-separation string of up to 16 (8) bytes, padded with zeros. Default: none. */
  readonly personalization?: Input;
}

/** The type of {@linkcode blake2b} and {@linkcode blake2s}. */
export interface Blake2 {
  /** The digest of `data`. */
  (data: Input, options?: Blake2Options): Bytes;
  /** `"BLAKE2b"` or `"BLAKE2s"`. */
  readonly name: string;
  /** The size of an input block, in bytes. */
  readonly blockLength: number;
  /** Starts an incremental computation. */
  create(options?: Blake2Options): Hasher<Bytes>;
  /** Returns the function with a fixed output length, as a {@linkcode Digest}. */
  withLength(length: number): Digest<Bytes>;
}

/** What tells BLAKE2b from BLAKE2s. */
export interface Blake2Design {
  readonly name: string;
  /** RFC 7693 §4 gives identifiers to these lengths, under this arc. */
  readonly standardLengths: readonly number[];
  readonly arc: number;
  readonly iv: readonly number[];
  readonly portable: () => Blake2Compress;
  readonly module: EmbeddedWasm<Blake2bExports>;
}

/** The digest's bytes. The chaining value is wiped. */
function output(chain: Int32Array, length: number): Bytes {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = chain[i >> 2] >> 8 * (i & 3);
  for (let i = 0; i < chain.length; i++) chain[i] = 0;
  return bytes;
}

class Blake2State implements HashState {
  readonly #compress: Blake2Compress;
  readonly #chain: Int32Array;
  readonly #length: number;
  /** Up to a whole block waits here, because the last one is marked. */
  readonly #pending: Uint8Array;
  #held = 0;
  #before = 0;

  constructor(compress: Blake2Compress, chain: Int32Array, length: number) {
    this.#compress = compress;
    this.#chain = chain;
    this.#length = length;
    this.#pending = new Uint8Array(8 * chain.length);
  }

  #fold(blocks: Uint8Array): void {
    if (blocks.length > 0) this.#compress(this.#chain, blocks, this.#before, false);
    this.#before += blocks.length;
  }

  update(data: Uint8Array): void {
    const blockLength = this.#pending.length;
    let at = 0;
    while (this.#held < blockLength && at < data.length) this.#pending[this.#held++] = data[at++];
    if (at === data.length) return;
    this.#fold(this.#pending);
    this.#held = (data.length - at - 1) % blockLength + 1;
    this.#fold(data.subarray(at, -this.#held));
    this.#pending.set(data.subarray(-this.#held));
  }

  digest(): Bytes {
    const chain = this.#chain.slice();
    this.#compress(chain, this.#pending.subarray(0, this.#held), this.#before, true);
    return output(chain, this.#length);
  }

  clone(): HashState {
    const copy = new Blake2State(this.#compress, this.#chain.slice(), this.#length);
    copy.#pending.set(this.#pending);
    copy.#held = this.#held;
    copy.#before = this.#before;
    return copy;
  }

  wipe(): void {
    this.#chain.fill(0);
    this.#pending.fill(0);
  }
}

/** RFC 7693 §2.5: the IV, XORed with the first word of the parameter block. */
function firstChain({ iv }: Blake2Design, length: number, keyLength: number): Int32Array {
  const chain = new Int32Array(iv);
  chain[0] ^= 0x01010000 | keyLength << 8 | length;
  return chain;
}

/** The name of every option of BLAKE2. */
export const BLAKE2_OPTION_NAMES: OptionNames<Blake2Options> = {
  length: "dkLen outputLength outLen digestLength digestSize",
  key: "secret",
  salt: 1,
  personalization: "person personal customization",
};

function start(
  design: Blake2Design,
  compress: Blake2Compress,
  options: Blake2Options,
): Hasher<Bytes> {
  refuseLostOptions(options, BLAKE2_OPTION_NAMES);
  const size = 4 * design.iv.length;
  const length = requireInteger(requireOptions(options).length ?? size, "length", 1, size);
  const key = options.key === undefined ? undefined : requireBytes(options.key, "key");
  if (key && (key.length === 0 || key.length > size)) {
    throw new CryptoError(
      "INVALID_KEY_LENGTH",
      `A ${design.name} key has 1 to ${size} bytes, not ${key.length}`,
    );
  }
  const chain = firstChain(design, length, key?.length ?? 0);
  for (const [field, offset] of [["salt", size / 2], ["personalization", size * 3 / 4]] as const) {
    const bytes = toBytes(options[field] ?? "", field);
    requireInteger(bytes.length, `length of the ${field}`, 0, size / 4);
    bytes.forEach((byte, i) => chain[offset + i >> 2] ^= byte << 8 * (i & 3));
  }
  const hasher = new StateHasher(new Blake2State(compress, chain, length));
  return key ? hasher.update(key).update(new Uint8Array(2 * size - key.length)) : hasher;
}

function fixed(
  design: Blake2Design,
  selector: Selector<Blake2Compress>,
  length: number,
): Digest<Bytes> {
  const size = 4 * design.iv.length;
  const hasOid = design.standardLengths.includes(length);
  const kernel = (compress: Blake2Compress): DigestKernel => {
    const first = firstChain(design, length, 0), chain = new Int32Array(first.length);
    return {
      digest(data: Uint8Array): Bytes {
        for (let i = 0; i < first.length; i++) chain[i] = first[i];
        compress(chain, data, 0, true);
        return output(chain, length);
      },
      create: () => new Blake2State(compress, first.slice(), length),
    };
  };
  const oid = hasOid ? `1.3.6.1.4.1.1722.12.2.${design.arc}.${length / 4}` : undefined;
  return defineDigest(
    { name: `${design.name}-${8 * length}`, oid, outputLength: length, blockLength: 2 * size },
    () => kernel(selector.on("portable")!),
    () => selector.on("wasm") && kernel(selector.on("wasm")!),
  );
}

/** Makes the value of BLAKE2b or BLAKE2s. */
export function defineBlake2(design: Blake2Design): Blake2 {
  const { name, portable } = design, size = 4 * design.iv.length;
  const selector = new Selector(name, { portable, wasm: () => wasmBlake2(design.module) });
  const create = (options: Blake2Options = {}): Hasher<Bytes> =>
    start(design, selector.get(), options);
  const digests: Digest<Bytes>[] = [];
  const withLength = (length: number): Digest<Bytes> =>
    digests[requireInteger(length, "length", 1, size)] ??= fixed(design, selector, length);
  const blake2 = (data: Input, options?: Blake2Options): Bytes => digestOnce(create(options), data);
  Object.defineProperty(blake2, "name", { value: name, enumerable: true });
  return servedBy(Object.assign(blake2, { blockLength: 2 * size, create, withLength }), selector);
}
