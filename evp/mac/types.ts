import type { Binary, Bytes, Input } from "../../core/bytes.ts";
import type { Digest, Hasher } from "../digest/types.ts";

/** A MAC that needs only a key. Compare its tags with `timingSafeEqual`. */
export interface Mac<Options> {
  /** The tag of `data`. */
  (key: Binary, data: Input, options?: Options): Bytes;
  /** The standard name, such as `"KMAC128"`. */
  readonly name: string;
  /** Starts an incremental computation. */
  create(key: Binary, options?: Options): Hasher<Bytes>;
}

/** A function that starts a MAC with a given key, such as `(key) => cmac.create(aes, key)`. */
export type MacFactory = (key: Uint8Array) => Hasher;

/** The pseudorandom function of a KDF: a digest, which stands for its HMAC, or any MAC. */
// `Pick` drops the digest's call signature, so that a factory's `key` needs no annotation.
export type Prf = Pick<Digest, keyof Digest> | MacFactory;
