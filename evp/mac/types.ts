import type { Binary, Input } from "../../core/bytes.ts";
import type { Hasher } from "../digest/types.ts";

/** A MAC that needs only a key. Compare its tags with `timingSafeEqual`. */
export interface Mac<Options> {
  /** The tag of `data`. */
  (key: Binary, data: Input, options?: Options): Uint8Array;
  /** The standard name, such as `"KMAC128"`. */
  readonly name: string;
  /** Starts an incremental computation. */
  create(key: Binary, options?: Options): Hasher;
}

/** Any MAC, short of its key: for example `(key) => cmac.create(aes, key)`. */
export type MacFactory = (key: Uint8Array) => Hasher;
