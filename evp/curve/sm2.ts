// SM2 keys. Each wraps an EC key that is never exposed, so that no code can use it for ECDSA.
import { selectorOf, servedBy } from "../../core/backend.ts";
import {
  type Binary,
  type Bytes,
  equalBytes,
  type Input,
  requireBytes,
  toBytes,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { requireKnownOptions } from "../../core/options.ts";
import type { RandomOptions } from "../../core/random.ts";
import { sm3 } from "../digest/sm3.ts";
import type { Digest } from "../digest/types.ts";
import { bigEndian } from "../kdf/output.ts";
import {
  type EncryptOptions,
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type RawKeyAlgorithm,
  type SignOptions,
} from "../key/key.ts";
import { DEFAULT_SM2_ID, requireOnlySignOptions } from "../key/sign_options.ts";
import { invalidHalf } from "./curve_checks.ts";
import { defineCurveOn } from "./ec_curves.ts";
import type { EcCurve, EcPointOptions, EcPrivateKey, EcPublicKey } from "./ec_key.ts";
import { type EcParameters, SM2 } from "./ec_parameters.ts";
import { encodePoint } from "./ec_point.ts";
import { decryptSm2, encryptSm2 } from "./sm2_encryption.ts";
import { portableSm2, SM2_SIZE, wasmSm2 } from "./sm2_kernel.ts";

/** The type of {@linkcode sm2}. */
export interface Sm2Algorithm extends RawKeyAlgorithm {
  /** The family. */
  readonly type: "sm2";
  /** The size of the field and of the order, in bits. */
  readonly bits: number;
  /** The size of a coordinate and of a scalar, in bytes. */
  readonly coordinateLength: number;
  /** The domain parameters. */
  readonly parameters: EcParameters;
  /** Makes a new key. */
  generateKey(options?: RandomOptions): Sm2PrivateKey;
  /** Validates a compressed or uncompressed point. */
  importPublicKey(raw: Binary): Sm2PublicKey;
  /** Makes a private key from a big-endian scalar of 32 bytes. */
  importPrivateKey(raw: Binary): Sm2PrivateKey;
  /** Makes and validates a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo): Sm2PublicKey;
  /** Makes and validates a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo): Sm2PrivateKey;
}

/** An SM2 public key. */
export interface Sm2PublicKey extends PublicKey<Bytes> {
  /** The point as SEC 1 encodes it. */
  toRaw(options?: EcPointOptions): Bytes;
}

/** An SM2 private key. */
export interface Sm2PrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: Sm2PublicKey;
  /** A copy of the secret scalar, big-endian in 32 bytes. */
  toRaw(): Bytes;
}

/** Its length in bits has to fit two bytes. */
const MAX_ID_LENGTH = 8191;

function requireSm3(digest: Digest | undefined): void {
  if (digest === undefined || digest?.oid === sm3.oid) return;
  throw new CryptoError("INVALID_ARGUMENT", "The digest of SM2 is SM3");
}

/** Checks the options, and gives those that the wrapped key takes. */
function innerOptions(options: SignOptions, hasMessage: boolean): SignOptions {
  const own = ["digest", "encoding", "deterministic", "random"] as const;
  const subject = hasMessage ? "SM2" : "SM2, given a digest,";
  requireOnlySignOptions(subject, options, hasMessage ? [...own, "distinguishingId"] : own);
  requireSm3(options.digest);
  const { encoding, deterministic, random } = options;
  return { digest: sm3, encoding, deterministic, random };
}

function checkedEncryption(options: EncryptOptions): EncryptOptions {
  requireSm3(requireKnownOptions(options, { digest: 1, random: 1 }).digest);
  return options;
}

/** GB/T 32918.2 §5.5 and §6.1: the digest of the message, after that of its signer and the curve. */
function hashFor(key: EcPublicKey, id: Input, data: Input): Uint8Array {
  const bytes = toBytes(id, "distinguishing identifier");
  if (bytes.length > MAX_ID_LENGTH) {
    const cause = `An SM2 distinguishing identifier has at most ${MAX_ID_LENGTH} bytes`;
    throw new CryptoError("INVALID_LENGTH", cause);
  }
  const signer = sm3.create().update(bigEndian(8 * bytes.length, 2)).update(bytes);
  const { a, b, gx, gy } = SM2;
  for (const pair of [encodePoint(a, b, SM2_SIZE), encodePoint(gx, gy, SM2_SIZE), key.toRaw()]) {
    signer.update(pair.subarray(1));
  }
  return sm3.create().update(signer.digest()).update(data).digest();
}

class Sm2Public extends PublicKey<Bytes> implements Sm2PublicKey {
  readonly algorithm: Sm2Algorithm = sm2;
  readonly bits = 256;
  readonly securityBits = 128;
  readonly #key: EcPublicKey;

  constructor(key: EcPublicKey) {
    super();
    this.#key = key;
  }

  toRaw(options?: EcPointOptions): Bytes {
    return this.#key.toRaw(options);
  }

  toKeyInfo(): KeyInfo {
    return this.#key.toKeyInfo();
  }

  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    const inner = innerOptions(options, true);
    return [options.distinguishingId ?? DEFAULT_SM2_ID].flat()
      .some((id) => this.#key.verifyDigest(signature, hashFor(this.#key, id, data), inner));
  }

  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    return this.#key.verifyDigest(signature, hash, innerOptions(options, false));
  }

  override encrypt(plaintext: Input, options: EncryptOptions = {}): Bytes {
    return encryptSm2(
      this.#key,
      toBytes(plaintext, "plaintext"),
      checkedEncryption(options).random,
    );
  }
}

class Sm2Private extends PrivateKey<Bytes> implements Sm2PrivateKey {
  readonly publicKey: Sm2PublicKey;
  readonly #key: EcPrivateKey;

  constructor(key: EcPrivateKey) {
    super();
    // Signing divides by 1 + d, so d may not be n − 1. That shows in the public point.
    if (equalBytes(key.publicKey.toRaw(), encodePoint(SM2.gx, SM2.p - SM2.gy, SM2_SIZE))) {
      key[Symbol.dispose]();
      throw invalidHalf(sm2, "private", "it must be below the curve's order minus 1");
    }
    this.#key = key;
    this.publicKey = new Sm2Public(key.publicKey);
  }

  toRaw(): Bytes {
    return this.#key.toRaw();
  }

  toKeyInfo(): KeyInfo {
    return this.#key.toKeyInfo();
  }

  override sign(data: Input, options: SignOptions = {}): Bytes {
    const inner = innerOptions(options, true);
    const id = (options.distinguishingId ?? DEFAULT_SM2_ID) as Input;
    return this.#key.signDigest(hashFor(this.#key.publicKey, id, data), inner);
  }

  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    return this.#key.signDigest(hash, innerOptions(options, false));
  }

  override decrypt(ciphertext: Binary, options: EncryptOptions = {}): Bytes {
    checkedEncryption(options);
    return decryptSm2(this.#key, requireBytes(ciphertext, "ciphertext"));
  }

  [Symbol.dispose](): void {
    this.#key[Symbol.dispose]();
  }
}

function defineSm2(): Sm2Algorithm {
  const facts = { name: "SM2", oid: "1.2.156.10197.1.301", bits: 256, parameters: SM2 };
  const curve: EcCurve = defineCurveOn(
    { ...facts, opensslName: "SM2", defaultDigest: sm3 },
    { portable: portableSm2, wasm: wasmSm2 },
  );
  const algorithm: Sm2Algorithm = {
    ...facts,
    type: "sm2",
    coordinateLength: SM2_SIZE,
    generateKey: (options = {}) =>
      new Sm2Private(curve.generateKey(requireKnownOptions(options, { random: 1 }))),
    importPublicKey: (raw) => new Sm2Public(curve.importPublicKey(raw)),
    importPrivateKey: (raw) => new Sm2Private(curve.importPrivateKey(raw)),
    decodePublicKey: (info) => new Sm2Public(curve.decodePublicKey(info)),
    decodePrivateKey: (info) => new Sm2Private(curve.decodePrivateKey(info)),
  };
  Object.defineProperty(algorithm, "toJSON", Object.getOwnPropertyDescriptor(curve, "toJSON")!);
  return servedBy(algorithm, selectorOf(curve)!);
}

/**
 * SM2 (GB/T 32918): signatures and encryption with SM3.
 *
 * @example
 * ```ts
 * import { sm2 } from "@tinsel/crypto";
 * import { assert } from "@std/assert";
 *
 * using key = sm2.generateKey();
 * const options = { distinguishingId: "ada@example.test" };
 * assert(key.publicKey.verify(key.sign("hello", options), "hello", options));
 * ```
 */
export const sm2: Sm2Algorithm = /* @__PURE__ */ defineSm2();
