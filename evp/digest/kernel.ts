// The interface between a digest and its back ends, and `defineDigest`.
import { refuseEncoding, refuseSecond, refuseSurplus } from "../../core/arguments.ts";
import { Selector, selectorOf, servedBy } from "../../core/backend.ts";
import { type Bytes, type Input, toBytes } from "../../core/bytes.ts";
import { disposedError } from "../../core/secret.ts";
import type { Digest, Hasher } from "./types.ts";

/** A computation in progress on one back end. Arguments are checked above it. */
export interface HashState {
  update(data: Uint8Array): void;
  /** The result so far, leaving the state as it is. */
  digest(): Uint8Array;
  clone(): HashState;
  wipe(): void;
}

/** What a back end supplies for one hash function. The optional members are fast paths. */
export interface DigestKernel {
  digest(data: Uint8Array): Uint8Array;
  create(): HashState;
  /** A whole HMAC. */
  hmac?(key: Uint8Array, data: Uint8Array): Uint8Array;
  /** A whole PBKDF2, or undefined to decline. The asynchronous form does not call it. */
  pbkdf2?(
    password: Uint8Array,
    salt: Uint8Array,
    iterations: number,
    length: number,
  ): Uint8Array | undefined;
  /** PBKDF2's loop: `count` times `value = HMAC(value)` and `sum ^= value`, under a padded key. */
  iterateHmac?(keyBlock: Uint8Array, value: Uint8Array, sum: Uint8Array, count: number): void;
  /** `count` times `value = digest(value)`, in place. */
  iterate?(value: Uint8Array, count: number): void;
}

/** Refuses the argument of `digest("hex")`, of Go's `Sum(prefix)` and the like. */
export function refuseOutputForm(form: unknown): void {
  refuseSurplus(form, "digest() takes no argument and returns bytes. For text, use encodeHex");
}

const NO_KEY = "a digest's create() takes no argument. For a MAC, use hmac.create";
const NO_PARAMETERS =
  "a digest takes only its data, in one piece. For a key or a length, use hmac, blake2b or shake256";

/** The public wrapper of a {@linkcode HashState}. */
export class StateHasher implements Hasher<Bytes> {
  #state: HashState | undefined;

  constructor(state: HashState) {
    this.#state = state;
  }

  #live(): HashState {
    if (!this.#state) throw disposedError("hasher");
    return this.#state;
  }

  update(data: Input): this {
    refuseEncoding(data, arguments[1]);
    this.#live().update(toBytes(data));
    return this;
  }

  digest(): Bytes {
    refuseOutputForm(arguments[0]);
    return this.#live().digest() as Bytes;
  }

  clone(): Hasher<Bytes> {
    return new StateHasher(this.#live().clone());
  }

  [Symbol.dispose](): void {
    this.#state?.wipe();
    this.#state = undefined;
  }
}

/** The members of a {@linkcode Digest} that are plain facts. */
export type DigestFacts = Pick<Digest, "name" | "oid" | "outputLength" | "blockLength">;

/** Makes a digest value from its facts and the makers of its kernels. */
export function defineDigest(
  facts: DigestFacts,
  portable: () => DigestKernel,
  wasm?: () => DigestKernel | undefined,
): Digest<Bytes> {
  const { name, oid, outputLength, blockLength } = facts;
  const selector = new Selector(name, { portable, wasm });
  function digest(data: Input): Bytes {
    refuseSecond(arguments[1], arguments[2], NO_PARAMETERS);
    return selector.get("public").digest(toBytes(data)) as Bytes;
  }
  function create(): Hasher<Bytes> {
    refuseSurplus(arguments[0], NO_KEY);
    return new StateHasher(selector.get("public").create());
  }
  Object.defineProperty(digest, "name", { value: name, enumerable: true });
  return servedBy(Object.assign(digest, { oid, outputLength, blockLength, create }), selector);
}

/** The selector of one of our digests, or undefined for a caller's own. */
export function digestSelector(digest: Digest): Selector<DigestKernel> | undefined {
  return selectorOf<DigestKernel>(digest);
}

/** The kernel whose one-shot form runs through its incremental one. */
export function kernelOf(create: () => HashState): DigestKernel {
  return {
    create,
    digest(data: Uint8Array): Uint8Array {
      const state = create();
      state.update(data);
      const result = state.digest();
      state.wipe();
      return result;
    },
  };
}

/** Feeds `data` to a hasher, takes its result and disposes of it. */
export function digestOnce(hasher: Hasher, data: Input): Bytes {
  try {
    return hasher.update(data).digest() as Bytes;
  } finally {
    hasher[Symbol.dispose]();
  }
}
