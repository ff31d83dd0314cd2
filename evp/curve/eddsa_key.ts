import type { Selector } from "../../core/backend.ts";
import {
  type Binary,
  type Bytes,
  concatBytes,
  type Input,
  requireBytes,
  toBytes,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { RandomOptions } from "../../core/random.ts";
import { Secret } from "../../core/secret.ts";
import {
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type RawKeyAlgorithm,
  type SignOptions,
} from "../key/key.ts";
import { requireSignOptions } from "../key/sign_options.ts";
import { invalidHalf, requireKeyBytes } from "./curve_checks.ts";
import { disposeMaterial, type PrivateMaterial, type PublicMaterial } from "./curve_material.ts";
import type { EddsaHashes, EddsaKernel, EddsaVariant } from "./eddsa_kernel.ts";
import { decodeInteger } from "./edwards_integer.ts";
import type { EdwardsParameters } from "./edwards_parameters.ts";
import { privateKeyInfo } from "./rfc8410.ts";
import { clamp } from "./xdh_kernel.ts";

/** A curve for EdDSA: `ed25519` or `ed448`. */
export interface EddsaCurve extends RawKeyAlgorithm {
  /** The family. */
  readonly type: "eddsa";
  /** The size in bytes of a seed, a public key and half a signature. */
  readonly keyLength: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  /** Makes a new key. */
  generateKey(options?: RandomOptions): EddsaPrivateKey;
  /** Validates an encoded point: canonical, on the curve and not of small order. */
  importPublicKey(raw: Binary): EddsaPublicKey;
  /** Makes a private key from its seed. */
  importPrivateKey(raw: Binary): EddsaPrivateKey;
  /** Makes and validates a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo): EddsaPublicKey;
  /** Makes a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo): EddsaPrivateKey;
}

/** The internals of a curve, which its keys need. */
interface Scheme {
  readonly parameters: EdwardsParameters;
  readonly hashes: EddsaHashes;
  readonly selector: Selector<EddsaKernel>;
}

/** The scheme of each curve. */
export const schemes: WeakMap<EddsaCurve, Scheme> = /* @__PURE__ */ new WeakMap();

const MAX_CONTEXT_LENGTH = 255;
const PREHASH_LENGTH = 64;

/** Why an encoded point is invalid as a key or a signature's R, judging by its y-coordinate. */
function faultOf({ p, smallOrderY }: EdwardsParameters, point: Uint8Array): string | undefined {
  const y = BigInt.asUintN(8 * point.length - 1, decodeInteger(point));
  if (y >= p) return "its encoding is not canonical";
  if (smallOrderY.includes(y) || smallOrderY.includes(p - y)) return "the point has small order";
}

function variantOf(options: SignOptions): EddsaVariant {
  const { context: given } = options;
  const context = given === undefined ? new Uint8Array(0) : toBytes(given, "context").slice();
  if (context.length > MAX_CONTEXT_LENGTH) {
    throw new CryptoError(
      "INVALID_LENGTH",
      `The context must be at most ${MAX_CONTEXT_LENGTH} bytes, not ${context.length}`,
    );
  }
  return { context, prehash: Boolean(options.prehash) };
}

/** RFC 8032 §5.1 and §5.2 fix the digest of each pre-hash variant. */
function asksForPrehash(curve: EddsaCurve, options: SignOptions): boolean {
  const { prehash, digest } = requireSignOptions(options);
  if (!prehash || !digest) return Boolean(prehash);
  const fixed = curve.name === "Ed25519" ? "SHA-512" : "SHAKE256";
  if (digest.name === fixed) return true;
  throw new CryptoError("INVALID_ARGUMENT", `The \`digest\` of ${curve.name}ph is always ${fixed}`);
}

/** What is signed for `data`. */
function messageOf(curve: EddsaCurve, data: Input, options: SignOptions): Uint8Array {
  const message = toBytes(data);
  if (asksForPrehash(curve, options)) return schemes.get(curve)!.hashes.prehash(message);
  // Signing reads the message twice, and another thread that changed it in between would learn the key.
  return message.buffer instanceof ArrayBuffer ? message : message.slice();
}

function requirePrehash(curve: EddsaCurve, hash: Binary, options: SignOptions): Bytes {
  if (!asksForPrehash(curve, options)) {
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      `${curve.name} signs whole messages. For ${curve.name}ph, pass { prehash: true }`,
    );
  }
  const bytes = requireBytes(hash, "hash");
  if (bytes.length === PREHASH_LENGTH) return bytes.slice();
  throw new CryptoError(
    "INVALID_LENGTH",
    `The hash must be ${PREHASH_LENGTH} bytes for ${curve.name}ph; it has ${bytes.length} bytes`,
  );
}

/** An Ed25519 or Ed448 public key. */
export class EddsaPublicKey extends PublicKey<Bytes> {
  /** The curve. */
  readonly algorithm: EddsaCurve;
  /** The size of the encoded key, in bits. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #material: PublicMaterial;

  /** As {@linkcode EddsaCurve.importPublicKey}. */
  constructor(curve: EddsaCurve, raw: Binary) {
    super();
    const { parameters, selector } = schemes.get(curve)!;
    const point = requireKeyBytes(curve, "public", raw, curve.keyLength).slice();
    const fault = faultOf(parameters, point) ??
      (selector.get("public").isOnCurve(point) ? undefined : "the point is not on the curve");
    if (fault) throw invalidHalf(curve, "public", fault);
    this.#material = { point };
    this.algorithm = curve;
    this.bits = 8 * curve.keyLength;
    this.securityBits = curve.securityBits;
  }

  /** The point as RFC 8032 encodes it. */
  toRaw(): Bytes {
    return this.#material.point.slice();
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    return { oid: this.algorithm.oid, key: this.toRaw() };
  }

  /** Whether `signature` is a valid signature of `data`, with the same `context` and `prehash`. */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.#verify(signature, messageOf(this.algorithm, data, options), options);
  }

  /** With `prehash`: as {@linkcode verify}, given the data's SHA-512, or 64 bytes of SHAKE256. */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    return this.#verify(signature, requirePrehash(this.algorithm, hash, options), options);
  }

  #verify(signature: Binary, message: Uint8Array, options: SignOptions): boolean {
    const { parameters, selector } = schemes.get(this.algorithm)!;
    const { length, n } = parameters;
    const variant = variantOf(options);
    const bytes = requireBytes(signature, "signature");
    // RFC 8032 §8.4: if S + n passed too, anyone could make a second signature from the first.
    return bytes.length === 2 * length && decodeInteger(bytes.slice(length)) < n &&
      !faultOf(parameters, bytes.slice(0, length)) &&
      selector.get("public").verify(this.#material, bytes, message, variant);
  }
}

/** An Ed25519 or Ed448 private key. */
export class EddsaPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: EddsaPublicKey;
  readonly #material: PrivateMaterial;

  /** As {@linkcode EddsaCurve.importPrivateKey}. */
  constructor(curve: EddsaCurve, raw: Binary) {
    super();
    const { parameters, hashes, selector } = schemes.get(curve)!;
    const seed = requireKeyBytes(curve, "private", raw, curve.keyLength);
    const expansion = hashes.hash([seed]);
    clamp(parameters, expansion.subarray(0, seed.length));
    const both = concatBytes([seed, expansion]);
    const secret = new Secret(both);
    both.fill(0);
    expansion.fill(0);
    this.#material = { secret, point: selector.get().publicPoint(secret.bytes) };
    this.publicKey = new EddsaPublicKey(curve, this.#material.point);
  }

  #seed(): Bytes {
    return this.#material.secret.bytes.subarray(0, this.publicKey.algorithm.keyLength) as Bytes;
  }

  /** A copy of the secret seed. */
  toRaw(): Bytes {
    return this.#seed().slice();
  }

  /** The parts of the key's PKCS#8 form. They hold the secret. */
  toKeyInfo(): KeyInfo {
    return privateKeyInfo(this.algorithm, this.#seed());
  }

  /** Signs, deterministically. A `context` makes Ed25519 into Ed25519ctx. */
  override sign(data: Input, options: SignOptions = {}): Bytes {
    return this.#sign(messageOf(this.publicKey.algorithm, data, options), options);
  }

  /** With `prehash`: as {@linkcode sign}, given the data's SHA-512, or 64 bytes of SHAKE256. */
  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    return this.#sign(requirePrehash(this.publicKey.algorithm, hash, options), options);
  }

  #sign(message: Uint8Array, options: SignOptions): Bytes {
    const { selector } = schemes.get(this.publicKey.algorithm)!;
    return selector.get().sign(this.#material, message, variantOf(options)) as Bytes;
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    disposeMaterial(this.#material);
  }
}
