import type { Digest } from "../digest/types.ts";
import type { SignOptions } from "../key/key.ts";
import { nonces, truncateHash } from "../key/rfc6979.ts";
import { isPair } from "../key/scalar_bytes.ts";
import type { PrivateMaterial, PublicMaterial } from "./curve_material.ts";

/**
 * ECDSA and ECDH on one curve. Every argument has been validated: scalars, r and s are from 1 to
 * n − 1, and points are uncompressed and on the curve. A pair is the raw signature r ‖ s.
 */
export interface EcKernel {
  /** What a built-in kernel runs on. */
  readonly arithmetic?: EcArithmetic;
  /** The uncompressed public point of a scalar. */
  publicPoint(scalar: Uint8Array): Uint8Array;
  /** Signs a hash. A kernel may choose its own nonce unless `deterministic` or `random` is set. */
  sign(key: PrivateMaterial, hash: Uint8Array, digest: Digest, options: SignOptions): Uint8Array;
  /** Whether `pair` signs the hash. */
  verify(key: PublicMaterial, pair: Uint8Array, hash: Uint8Array): boolean;
  /** The x-coordinate of the shared point. */
  derive(key: PrivateMaterial, peer: PublicMaterial): Uint8Array;
}

/** What differs between the built-in back ends. `e` is the truncated hash, which may exceed n. */
export interface EcArithmetic {
  /** `scalar` × the generator. */
  multiplyBase(scalar: Uint8Array): Uint8Array;
  /** The x-coordinate of `scalar` × `point`. */
  multiply(scalar: Uint8Array, point: Uint8Array): Uint8Array;
  /** FIPS 186-5 §6.4.1. Either number of the pair may come out as zero. */
  sign(scalar: Uint8Array, e: Uint8Array, nonce: Uint8Array): Uint8Array;
  /** FIPS 186-5 §6.4.2. */
  verify(point: Uint8Array, e: Uint8Array, pair: Uint8Array): boolean;
}

/** Makes a kernel from a built-in back end's arithmetic. */
export function ecKernel(order: Uint8Array, arithmetic: EcArithmetic): EcKernel {
  return {
    arithmetic,
    publicPoint: (scalar) => arithmetic.multiplyBase(scalar),
    derive: (key, peer) => arithmetic.multiply(key.secret.bytes, peer.point),
    verify: (key, pair, hash) => arithmetic.verify(key.point, truncateHash(hash, order), pair),
    sign(key, hash, digest, options): Uint8Array {
      const secret = key.secret.bytes;
      const e = truncateHash(hash, order);
      let pair: Uint8Array | undefined;
      for (const nonce of nonces({ order, secret, hash }, digest, options)) {
        pair = arithmetic.sign(secret, e, nonce);
        if (isPair(pair, order)) break;
      }
      return pair!;
    },
  };
}
