import { bigIntToBytes, bytesToBigInt } from "../../bn/bytes.ts";
import { selectorOf } from "../../core/backend.ts";
import { type Binary, type Bytes, type Input, requireBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import type { RandomOptions } from "../../core/random.ts";
import { Secret } from "../../core/secret.ts";
import { requireDigest } from "../digest/check.ts";
import type { Digest } from "../digest/types.ts";
import { refuseSecretForm, requireSignedHash } from "../key/checks.ts";
import {
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type RawKeyAlgorithm,
  type SignOptions,
} from "../key/key.ts";
import { isScalar } from "../key/scalar_bytes.ts";
import { requireHashedOptions, requireMessage } from "../key/sign_options.ts";
import { decodePair, encodePair } from "../key/signature_pair.ts";
import { invalidHalf, requirePeer } from "./curve_checks.ts";
import { disposeMaterial, type PrivateMaterial, type PublicMaterial } from "./curve_material.ts";
import { EC_PUBLIC_KEY, encodeCurveName, encodeEcPrivateKey } from "./ec_encoding.ts";
import type { EcKernel } from "./ec_kernel.ts";
import type { EcParameters } from "./ec_parameters.ts";
import { compressPoint, validatePoint } from "./ec_point.ts";

/** A curve for ECDSA and ECDH, such as `p256`. */
export interface EcCurve extends RawKeyAlgorithm {
  /** The family. */
  readonly type: "ec";
  /** The name that OpenSSL gives the curve, such as `"prime256v1"`. */
  readonly opensslName: string;
  /** The size of the field and of the order, in bits. */
  readonly bits: number;
  /** The size in bytes of a coordinate, a scalar, a shared secret and half a raw signature. */
  readonly coordinateLength: number;
  /** The domain parameters. */
  readonly parameters: EcParameters;
  /** The digest that signatures use unless told otherwise. */
  readonly defaultDigest: Digest;
  /** Makes a new key. */
  generateKey(options?: RandomOptions): EcPrivateKey;
  /** Validates a compressed or uncompressed point. */
  importPublicKey(raw: Binary): EcPublicKey;
  /** Makes a private key from a big-endian scalar of `coordinateLength` bytes. */
  importPrivateKey(raw: Binary): EcPrivateKey;
  /** Makes and validates a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo): EcPublicKey;
  /** Makes and validates a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo): EcPrivateKey;
}

/** How {@linkcode EcPublicKey.toRaw} writes a point. */
export interface EcPointOptions {
  /** Write x and the parity of y, rather than x and y. Default: false. */
  readonly compressed?: boolean;
}

const POINT_OPTION_NAMES: OptionNames<EcPointOptions> = {
  compressed: "=truthy isCompressed format pointForm",
};

const orders = /* @__PURE__ */ new WeakMap<EcCurve, Uint8Array>();

/** The order of a curve as big-endian bytes, which the caller must not change. */
export function orderOf(curve: EcCurve): Uint8Array {
  if (!orders.has(curve)) {
    orders.set(curve, bigIntToBytes(curve.parameters.n, { length: curve.coordinateLength }));
  }
  return orders.get(curve)!;
}

function kernelOf(curve: EcCurve, data?: "public"): EcKernel {
  return selectorOf<EcKernel>(curve)!.get(data);
}

function digestOf(curve: EcCurve, options: SignOptions): Digest {
  const { digest = curve.defaultDigest } = requireHashedOptions(options);
  return requireDigest(digest);
}

/** The other valid s of a pair, if that is the lower of the two. */
function lowerS(curve: EcCurve, pair: Uint8Array): Bytes | undefined {
  const s = bytesToBigInt(pair.subarray(curve.coordinateLength));
  const negated = curve.parameters.n - s;
  return negated < s ? bigIntToBytes(negated, { length: curve.coordinateLength }) : undefined;
}

let materialOf: (key: EcPublicKey) => PublicMaterial;

/** An ECDSA and ECDH public key: a point that is known to be on its curve. */
export class EcPublicKey extends PublicKey<Bytes> {
  /** The curve. */
  readonly algorithm: EcCurve;
  /** The size of the curve's order. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #material: PublicMaterial;

  /** As {@linkcode EcCurve.importPublicKey}. */
  constructor(curve: EcCurve, point: Binary) {
    super();
    materialOf ??= (key) => key.#material;
    this.#material = { point: validatePoint(curve, requireBytes(point, "public key")) };
    this.algorithm = curve;
    this.bits = curve.bits;
    // SP 800-57 Part 1, Table 2, has no step between 80 and 112.
    this.securityBits = curve.bits < 224 ? 80 : Math.min(curve.bits / 2, 256);
  }

  /** The point as SEC 1 encodes it. */
  toRaw(options: EcPointOptions = {}): Bytes {
    const { point } = this.#material;
    const { compressed } = refuseLostOptions(requireOptions(options), POINT_OPTION_NAMES);
    return compressed ? compressPoint(point) : point.slice();
  }

  /** The point's coordinates, big-endian and padded to the curve's `coordinateLength`. */
  coordinates(): { x: Uint8Array; y: Uint8Array } {
    const { point } = this.#material;
    const size = this.algorithm.coordinateLength;
    return { x: point.slice(1, -size), y: point.slice(-size) };
  }

  /** The parts of the key's SubjectPublicKeyInfo: a named curve and an uncompressed point. */
  toKeyInfo(): KeyInfo {
    return { oid: EC_PUBLIC_KEY, parameters: encodeCurveName(this.algorithm), key: this.toRaw() };
  }

  /** Whether `signature` is a valid ECDSA signature of `data`. */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.verifyDigest(
      signature,
      digestOf(this.algorithm, options)(requireMessage(data, options)),
      options,
    );
  }

  /** As {@linkcode verify}, given the digest of the data. */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    const curve = this.algorithm;
    const hashBytes = requireSignedHash(hash, requireHashedOptions(options).digest, orderOf(curve));
    const pair = decodePair(requireBytes(signature, "signature"), orderOf(curve), options.encoding);
    if (!pair || (options.lowS && lowerS(curve, pair))) return false;
    return kernelOf(curve, "public").verify(this.#material, pair, hashBytes);
  }
}

/** An ECDSA and ECDH private key. */
export class EcPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: EcPublicKey;
  readonly #material: PrivateMaterial;

  /** As {@linkcode EcCurve.importPrivateKey}. */
  constructor(curve: EcCurve, scalar: Binary) {
    super();
    const bytes = requireBytes(scalar, "private key");
    if (!isScalar(bytes, orderOf(curve))) {
      throw invalidHalf(
        curve,
        "private",
        `it must be ${curve.coordinateLength} bytes, above zero and below the curve's order`,
      );
    }
    const point = kernelOf(curve).publicPoint(bytes);
    this.publicKey = new EcPublicKey(curve, point);
    this.#material = { point, secret: new Secret(bytes) };
  }

  /** A copy of the secret scalar, big-endian and padded to the curve's `coordinateLength`. */
  toRaw(): Bytes {
    return this.#material.secret.bytes.slice();
  }

  /** The parts of the key's PKCS#8 form, with the public half. They hold the secret. */
  toKeyInfo(): KeyInfo {
    const { secret, point } = this.#material;
    return { ...this.publicKey.toKeyInfo(), key: encodeEcPrivateKey(secret.bytes, point) };
  }

  /** Signs with ECDSA. */
  override sign(data: Input, options: SignOptions = {}): Bytes {
    return this.signDigest(
      digestOf(this.publicKey.algorithm, options)(requireMessage(data, options)),
      options,
    );
  }

  /** As {@linkcode sign}, given the digest of the data. */
  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    const curve = this.publicKey.algorithm;
    const digest = digestOf(curve, options);
    const pair = kernelOf(curve).sign(
      this.#material,
      requireSignedHash(hash, options.digest, orderOf(curve)),
      digest,
      options,
    );
    const lower = options.lowS && lowerS(curve, pair);
    if (lower) pair.set(lower, lower.length);
    return encodePair(pair, options.encoding);
  }

  /** ECDH: the x-coordinate of the shared point. Pass it through a KDF before use. */
  override deriveSecret(peer: PublicKey): Bytes {
    refuseSecretForm(arguments[1], arguments[2]);
    const curve = this.publicKey.algorithm;
    const checked = requirePeer(curve, peer, EcPublicKey);
    return kernelOf(curve).derive(this.#material, materialOf(checked)) as Bytes;
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    disposeMaterial(this.#material);
  }
}
