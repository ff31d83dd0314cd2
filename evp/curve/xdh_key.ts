import { selectorOf } from "../../core/backend.ts";
import { type Binary, type Bytes, timingSafeEqual } from "../../core/bytes.ts";
import type { RandomOptions } from "../../core/random.ts";
import { Secret } from "../../core/secret.ts";
import { refuseSecretForm } from "../key/checks.ts";
import { type KeyInfo, PrivateKey, PublicKey, type RawKeyAlgorithm } from "../key/key.ts";
import { invalidHalf, requireKeyBytes, requirePeer } from "./curve_checks.ts";
import { disposeMaterial, type PrivateMaterial, type PublicMaterial } from "./curve_material.ts";
import { privateKeyInfo } from "./rfc8410.ts";
import type { XdhKernel } from "./xdh_kernel.ts";

/** A curve for key agreement by RFC 7748: `x25519` or `x448`. */
export interface XdhCurve extends RawKeyAlgorithm {
  /** The family. */
  readonly type: "xdh";
  /** The size in bytes of a private key, a public key and a shared secret. */
  readonly keyLength: number;
  /** The size of a key in bits, as OpenSSL reports it. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  /** Makes a new key. */
  generateKey(options?: RandomOptions): XdhPrivateKey;
  /** Takes any `keyLength` bytes. A value of small order is refused when a secret is derived. */
  importPublicKey(raw: Binary): XdhPublicKey;
  /** Makes a private key from any `keyLength` bytes. */
  importPrivateKey(raw: Binary): XdhPrivateKey;
  /** Makes a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo): XdhPublicKey;
  /** Makes a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo): XdhPrivateKey;
}

function kernelOf(curve: XdhCurve): XdhKernel {
  return selectorOf<XdhKernel>(curve)!.get();
}

let materialOf: (key: XdhPublicKey) => PublicMaterial;

/** An X25519 or X448 public key. */
export class XdhPublicKey extends PublicKey<Bytes> {
  /** The curve. */
  readonly algorithm: XdhCurve;
  /** The size of the key in bits, as OpenSSL reports it. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #material: PublicMaterial;

  /** As {@linkcode XdhCurve.importPublicKey}. */
  constructor(curve: XdhCurve, raw: Binary) {
    super();
    materialOf ??= (key) => key.#material;
    this.#material = { point: requireKeyBytes(curve, "public", raw, curve.keyLength).slice() };
    this.algorithm = curve;
    this.bits = curve.bits;
    this.securityBits = curve.securityBits;
  }

  /** The u-coordinate, little-endian, as it was given. */
  toRaw(): Bytes {
    return this.#material.point.slice();
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    return { oid: this.algorithm.oid, key: this.toRaw() };
  }
}

/** An X25519 or X448 private key. */
export class XdhPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: XdhPublicKey;
  readonly #material: PrivateMaterial;

  /** As {@linkcode XdhCurve.importPrivateKey}. */
  constructor(curve: XdhCurve, raw: Binary) {
    super();
    const secret = new Secret(requireKeyBytes(curve, "private", raw, curve.keyLength));
    this.#material = { secret, point: kernelOf(curve).publicPoint(secret.bytes) };
    this.publicKey = new XdhPublicKey(curve, this.#material.point);
  }

  /** A copy of the secret scalar, little-endian, as it was given. */
  toRaw(): Bytes {
    return this.#material.secret.bytes.slice();
  }

  /** The parts of the key's PKCS#8 form. They hold the secret. */
  toKeyInfo(): KeyInfo {
    return privateKeyInfo(this.algorithm, this.#material.secret.bytes);
  }

  /** The shared secret, to put through a KDF. A peer of small order throws `INVALID_KEY`. */
  override deriveSecret(peer: PublicKey): Bytes {
    refuseSecretForm(arguments[1], arguments[2]);
    const curve = this.publicKey.algorithm;
    const checked = requirePeer(curve, peer, XdhPublicKey);
    const secret = kernelOf(curve).derive(this.#material, materialOf(checked));
    // RFC 7748 §6.1: such a peer would fix the secret whatever our key is.
    if (timingSafeEqual(secret, new Uint8Array(secret.length))) {
      throw invalidHalf(curve, "public", "the peer's point has small order");
    }
    return secret as Bytes;
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    disposeMaterial(this.#material);
  }
}
