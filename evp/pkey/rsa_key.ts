import { bytesToBigInt } from "../../bn/bytes.ts";
import { countBits, isBelow, wipe } from "../../bn/magnitude.ts";
import { securityBits } from "../../bn/security.ts";
import { type Binary, equalBytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { Secret } from "../../core/secret.ts";
import {
  type DecodeKeyOptions,
  type EncryptOptions,
  type KeyAlgorithm,
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type SignOptions,
} from "./key.ts";
import { decodingKey, invalidKey, requireChoice, requireHash } from "./key_checks.ts";
import {
  checkPrivateParts,
  checkPublicParts,
  rsaPrivateKey,
  rsaPublicKey,
} from "./rsa_encoding.ts";
import { decryptionFailed, padOaep, padPkcs1, unpadOaep, unpadPkcs1 } from "./rsa_encryption.ts";
import {
  type RsaKernel,
  type RsaPrivateOperation,
  type RsaPrivateParts,
  type RsaPublicOperation,
  type RsaPublicParts,
  rsaSelector,
} from "./rsa_kernel.ts";
import { encodePssAlgorithm, type PssParameters, withNull } from "./rsa_parameters.ts";
import { encodePss, verifyPss } from "./rsa_pss.ts";
import { encodeDigestInfo, padSignature, PKCS1_OVERHEAD, resolveScheme } from "./rsa_signature.ts";

/** How the parts of an RSA key are taken in. */
export interface RsaImportOptions extends DecodeKeyOptions {
  /** For `rsaPss`: the one digest pair and the least salt that the key may be used with. */
  readonly restriction?: PssParameters;
}

/** The numbers of an RSA public key. */
export interface RsaPublicNumbers {
  /** The modulus. */
  readonly n: bigint;
  /** The public exponent. */
  readonly e: bigint;
}

/** The numbers of an RSA private key. */
export interface RsaPrivateNumbers extends RsaPublicNumbers {
  /** The private exponent. */
  readonly d: bigint;
  /** The first prime. */
  readonly p: bigint;
  /** The second prime. */
  readonly q: bigint;
  /** d mod (p − 1). */
  readonly dp: bigint;
  /** d mod (q − 1). */
  readonly dq: bigint;
  /** The inverse of q, modulo p. */
  readonly qi: bigint;
}

function encryptionPadding(key: PublicKey, options: EncryptOptions): EncryptOptions["padding"] {
  if (key.algorithm.type === "rsa-pss") {
    throw new CryptoError("UNSUPPORTED_OPERATION", "RSA-PSS keys cannot encrypt or decrypt");
  }
  return requireChoice(options.padding ?? "oaep", "padding", ["oaep", "pkcs1", "none"]);
}

/** Whether bytes are an integer that RSA's primitives take: as long as n, and below it. */
function isRepresentative(value: Uint8Array, n: Uint8Array): boolean {
  return value.length === n.length && isBelow(value, n);
}

/** An RSA or RSA-PSS public key. */
export class RsaPublicKey extends PublicKey {
  /** `rsa` or `rsaPss`. */
  readonly algorithm: KeyAlgorithm;
  /** The size of the modulus. */
  readonly bits: number;
  /** The size of a symmetric key that is as hard to break. */
  readonly securityBits: number;
  /** What an RSA-PSS key is restricted to, if it is. */
  readonly restriction?: PssParameters;
  readonly #parts: RsaPublicParts;
  #prepared?: { kernel: RsaKernel; operation: RsaPublicOperation };

  /** Validates a PKCS#1 RSAPublicKey. `parsePublicKey` and `rsa.importPublicKey` are the usual ways. */
  constructor(algorithm: KeyAlgorithm, der: Binary, options: RsaImportOptions = {}) {
    super();
    const copy = requireBytes(der, "key").slice();
    this.#parts = decodingKey("RSA", () => rsaPublicKey.decode(copy, { strict: true }));
    checkPublicParts(this.#parts, options.limits);
    this.algorithm = algorithm;
    this.bits = countBits(this.#parts.n);
    this.securityBits = securityBits(this.bits);
    if (options.restriction && algorithm.type !== "rsa-pss") {
      throw new CryptoError("INVALID_ARGUMENT", "Only the keys of rsaPss take a restriction");
    }
    this.restriction = options.restriction && { ...options.restriction };
    // Encoding refuses a restriction that no file could state.
    if (this.restriction) encodePssAlgorithm(this.restriction);
  }

  /** The modulus and the exponent. */
  toNumbers(): RsaPublicNumbers {
    return { n: bytesToBigInt(this.#parts.n), e: bytesToBigInt(this.#parts.e) };
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    const { oid, type } = this.algorithm;
    const unrestricted = type === "rsa-pss" ? { oid } : withNull(oid);
    const identifier = this.restriction ? encodePssAlgorithm(this.restriction) : unrestricted;
    return { ...identifier, key: rsaPublicKey.encode(this.#parts) };
  }

  #apply(input: Uint8Array): Uint8Array {
    const kernel = rsaSelector.get();
    if (this.#prepared?.kernel !== kernel) {
      this.#prepared = { kernel, operation: kernel.publicOperation(this.#parts) };
    }
    return this.#prepared.operation(input);
  }

  /** Whether `signature` is this key's over `data`. */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.verifyDigest(signature, resolveScheme(this, options).digest(data), options);
  }

  /** As {@linkcode verify}, given the digest of the data. */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    const scheme = resolveScheme(this, options);
    const hashBytes = requireHash(hash, scheme.digest);
    const bytes = requireBytes(signature, "signature");
    if (!isRepresentative(bytes, this.#parts.n)) return false;
    const encoded = this.#apply(bytes);
    if (scheme.padding === "pss") return verifyPss(encoded, hashBytes, this.bits, scheme);
    const info = encodeDigestInfo(scheme.digest, hashBytes);
    return info.length + PKCS1_OVERHEAD <= bytes.length &&
      equalBytes(encoded, padSignature(info, bytes.length));
  }

  /** Encrypts a short message, with OAEP and SHA-256 unless told otherwise. */
  override encrypt(plaintext: Input, options: EncryptOptions = {}): Uint8Array {
    const padding = encryptionPadding(this, options);
    const message = toBytes(plaintext, "plaintext");
    const { n } = this.#parts;
    if (padding === "none") {
      if (isRepresentative(message, n)) return this.#apply(message);
      const wanted = `${n.length} bytes and below the modulus`;
      throw new CryptoError("INVALID_LENGTH", `Without padding, the message must be ${wanted}`);
    }
    const encoded = (padding === "oaep" ? padOaep : padPkcs1)(message, n.length, options);
    const ciphertext = this.#apply(encoded);
    wipe(encoded);
    return ciphertext;
  }
}

/** An RSA or RSA-PSS private key. */
export class RsaPrivateKey extends PrivateKey {
  /** The public half. */
  readonly publicKey: RsaPublicKey;
  readonly #secret: Secret;
  #prepared?: { kernel: RsaKernel; operation: RsaPrivateOperation };

  /** Validates a PKCS#1 RSAPrivateKey. `parsePrivateKey` and `rsa.generateKey` are the usual ways. */
  constructor(algorithm: KeyAlgorithm, der: Binary, options: RsaImportOptions = {}) {
    super();
    const parts = decodingKey("RSA", () => rsaPrivateKey.decode(der));
    this.publicKey = new RsaPublicKey(algorithm, rsaPublicKey.encode(parts), options);
    checkPrivateParts(parts);
    const canonical = rsaPrivateKey.encode({ ...parts, version: parts.others ? 1 : 0 });
    this.#secret = new Secret(canonical);
    wipe(canonical);
  }

  #parts(): RsaPrivateParts {
    return rsaPrivateKey.decode(this.#secret.bytes);
  }

  /** The secret numbers, which as `bigint`s cannot be wiped. Primes past the second are left out. */
  toNumbers(): RsaPrivateNumbers {
    const parts = this.#parts();
    const [d, p, q, dp, dq, qi] = [parts.d, parts.p, parts.q, parts.dp, parts.dq, parts.qi]
      .map((bytes) => bytesToBigInt(bytes));
    return { ...this.publicKey.toNumbers(), d, p, q, dp, dq, qi };
  }

  /** The parts of the key's PKCS#8 form. They hold the secret. */
  toKeyInfo(): KeyInfo {
    return { ...this.publicKey.toKeyInfo(), key: this.#secret.bytes.slice() };
  }

  #apply(input: Uint8Array): Uint8Array {
    const kernel = rsaSelector.get();
    if (this.#prepared?.kernel !== kernel) {
      this.#release();
      this.#prepared = { kernel, operation: kernel.privateOperation(this.#parts()) };
    }
    const result = this.#prepared.operation.apply(input);
    if (result) return result;
    throw invalidKey("RSA", "its public half does not undo what its private half does");
  }

  #release(): void {
    this.#prepared?.operation.dispose();
    this.#prepared = undefined;
  }

  /** Signs with PKCS#1 v1.5 or PSS. */
  override sign(data: Input, options: SignOptions = {}): Uint8Array {
    return this.signDigest(resolveScheme(this.publicKey, options).digest(data), options);
  }

  /** As {@linkcode sign}, given the digest of the data. */
  override signDigest(hash: Binary, options: SignOptions = {}): Uint8Array {
    const { bits } = this.publicKey;
    const scheme = resolveScheme(this.publicKey, options);
    const bytes = requireHash(hash, scheme.digest);
    return this.#apply(
      scheme.padding === "pss"
        ? encodePss(bytes, bits, scheme, options)
        : padSignature(encodeDigestInfo(scheme.digest, bytes), Math.ceil(bits / 8)),
    );
  }

  /** Decrypts. With `"pkcs1"`, bad padding does not throw but gives unrelated bytes. */
  override decrypt(ciphertext: Binary, options: EncryptOptions = {}): Uint8Array {
    const padding = encryptionPadding(this.publicKey, options);
    const bytes = requireBytes(ciphertext, "ciphertext");
    const { n, d } = this.#parts();
    if (!isRepresentative(bytes, n)) throw decryptionFailed();
    const encoded = this.#apply(bytes);
    if (padding === "none") return encoded;
    try {
      return padding === "oaep" ? unpadOaep(encoded, options) : unpadPkcs1(encoded, bytes, d);
    } finally {
      wipe(encoded);
    }
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    this.#release();
    this.#secret.dispose();
  }
}
