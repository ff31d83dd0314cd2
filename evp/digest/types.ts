import type { Bytes, Input } from "../../core/bytes.ts";

/** A digest or a MAC in progress. Disposing of it wipes its state; it then throws `DISPOSED`. */
export interface Hasher<Out extends Uint8Array = Uint8Array> extends Disposable {
  /** Takes in more data. */
  update(data: Input): this;
  /** The result for the data so far. The state is unchanged, so you can keep calling `update`. */
  digest(): Out;
  /** An independent copy of the state. */
  clone(): Hasher<Out>;
}

/** A hash function. Call it for the digest of whole data, or `create()` to feed it in pieces. */
export interface Digest<Out extends Uint8Array = Uint8Array> {
  /** The digest of `data`. */
  (data: Input): Out;
  /** The standard name, such as `"SHA-256"`, `"SHA3-256"` or `"SHA-512/256"`. */
  readonly name: string;
  /** The dotted object identifier, where one is assigned. */
  readonly oid?: string;
  /** The size of the result, in bytes. */
  readonly outputLength: number;
  /** The size of an input block, in bytes. */
  readonly blockLength: number;
  /** Starts an incremental computation. */
  create(): Hasher<Out>;
}

/** The output of an extendable-output function, read piece by piece. Disposing of it wipes it. */
export interface XofReader extends Disposable {
  /** The next `length` bytes. */
  read(length: number): Bytes;
}

/** An extendable-output function in progress. */
export interface XofHasher extends Hasher<Bytes> {
  /** Returns a reader of the unlimited output for the data so far. The hasher is unchanged. */
  reader(): XofReader;
  /** An independent copy of the state. */
  clone(): XofHasher;
}

/** The options of an extendable-output function. */
export interface XofOptions {
  /** The size of the result, in bytes. Default: twice the security level, so 32 or 64. */
  readonly length?: number;
}

/** A hash function whose output may have any length. */
export interface Xof<Options extends XofOptions = XofOptions> {
  /** The output for `data`. */
  (data: Input, options?: Options): Bytes;
  /** The standard name, such as `"SHAKE128"`. */
  readonly name: string;
  /** The size of an input block, in bytes. */
  readonly blockLength: number;
  /** Starts an incremental computation. */
  create(options?: Options): XofHasher;
}
