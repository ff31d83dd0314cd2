import type { Input } from "../../core/bytes.ts";

/** A digest or a MAC in progress. Disposing of it wipes its state; it then throws `DISPOSED`. */
export interface Hasher extends Disposable {
  /** Takes in more data. */
  update(data: Input): this;
  /** The result for the data so far. The state stays as it is, so more data may follow. */
  digest(): Uint8Array;
  /** An independent copy of the state. */
  clone(): Hasher;
}

/** A hash function. Call it for the digest of whole data, or `create()` to feed it in pieces. */
export interface Digest {
  /** The digest of `data`. */
  (data: Input): Uint8Array;
  /** The standard name, such as `"SHA-256"`, `"SHA3-256"` or `"SHA-512/256"`. */
  readonly name: string;
  /** The dotted object identifier, where one is assigned. */
  readonly oid?: string;
  /** The size of the result, in bytes. */
  readonly outputLength: number;
  /** The size of an input block, in bytes. */
  readonly blockLength: number;
  /** Starts an incremental computation. */
  create(): Hasher;
}
