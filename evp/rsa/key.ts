import { bytesToBigInt } from "../../bn/bytes.ts";
import { countBits, isBelow, wipe } from "../../bn/magnitude.ts";
import { securityBits } from "../../bn/security.ts";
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
import { decodingKey, decodingOptions, requireChoice, requireHash } from "../key/checks.ts";
import {
  type DecodeKeyOptions,
  type EncryptOptions,
  type KeyAlgorithm,
  type KeyInfo,
  PublicKey,
  type SignOptions,
} from "../key/key.ts";
import { requireHashedOptions, requireMessage } from "../key/sign_options.ts";
import { checkPublicParts, rsaPublicKey } from "./encoding.ts";
import { padOaep, padPkcs1 } from "./encryption.ts";
import {
  type RsaKernel,
  type RsaPublicOperation,
  type RsaPublicParts,
  rsaSelector,
} from "./kernel.ts";
import { encodePssAlgorithm, type PssParameters, withNull } from "./parameters.ts";
import { verifyPss } from "./pss.ts";
import { acceptedDigestInfos, padSignature, PKCS1_OVERHEAD, resolveScheme } from "./signature.ts";

/** The options for importing an RSA key. */
export interface RsaImportOptions extends DecodeKeyOptions {
  /** For `rsaPss`: restricts the key to these digests and a minimum salt length. */
  readonly restriction?: PssParameters;
}

/** The numbers of an RSA public key. */
export interface RsaPublicNumbers {
  /** The modulus. */
  readonly n: bigint;
  /** The public exponent. */
  readonly e: bigint;
}

/** The padding that the options choose, for a key that may encrypt. */
export function encryptionPadding(
  key: PublicKey,
  options: EncryptOptions,
): EncryptOptions["padding"] {
  if (key.algorithm.type === "rsa-pss") {
    throw new CryptoError("UNSUPPORTED_OPERATION", "RSA-PSS keys cannot encrypt or decrypt");
  }
  const names = {
    padding: 1,
    digest: "hash oaepHash",
    mgfDigest: 1,
    label: "oaepLabel",
    random: 1,
  };
  const { padding = "oaep", label } = requireKnownOptions(options, names);
  if (label !== undefined && padding !== "oaep") {
    throw new CryptoError("INVALID_ARGUMENT", "Only OAEP takes a label");
  }
  return requireChoice(padding, "padding", ["oaep", "pkcs1", "none"]);
}

/** Whether bytes are an integer that RSA's primitives take: as long as n, and below it. */
export function isRepresentative(value: Uint8Array, n: Uint8Array): boolean {
  return value.length === n.length && isBelow(value, n);
}

/** An RSA or RSA-PSS public key. */
export class RsaPublicKey extends PublicKey<Bytes> {
  /** `rsa` or `rsaPss`. */
  readonly algorithm: KeyAlgorithm;
  /** The size of the modulus. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  /** What an RSA-PSS key is restricted to, if it is. */
  readonly restriction?: PssParameters;
  readonly #parts: RsaPublicParts;
  #prepared?: { kernel: RsaKernel; operation: RsaPublicOperation };

  /**
   * Validates a PKCS#1 RSAPublicKey. Most callers use `parsePublicKey` or `rsa.importPublicKey`
   * instead.
   */
  constructor(algorithm: KeyAlgorithm, der: Binary, options: RsaImportOptions = {}) {
    super();
    options = decodingOptions(options);
    const copy = requireBytes(der, "key").slice();
    this.#parts = decodingKey("RSA", () => rsaPublicKey.decode(copy, { strict: true }));
    checkPublicParts(this.#parts, options.limits);
    this.algorithm = algorithm;
    this.bits = countBits(this.#parts.n);
    this.securityBits = securityBits(this.bits);
    if (options.restriction && algorithm.type !== "rsa-pss") {
      throw new CryptoError("INVALID_ARGUMENT", "Only the keys of rsaPss take a restriction");
    }
    if (!options.restriction) return;
    const { digest, mgfDigest, saltLength } = options.restriction;
    this.restriction = { digest, mgfDigest, saltLength };
    // Encoding refuses a restriction that no file could state.
    encodePssAlgorithm(this.restriction);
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

  #apply(input: Uint8Array, data?: "public"): Bytes {
    const kernel = rsaSelector.get(data);
    if (this.#prepared?.kernel !== kernel) {
      this.#prepared = { kernel, operation: kernel.publicOperation(this.#parts) };
    }
    return this.#prepared.operation(input) as Bytes;
  }

  /** Whether `signature` is a valid signature of `data`. */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.verifyDigest(
      signature,
      resolveScheme(this, options).digest(requireMessage(data, options)),
      options,
    );
  }

  /** As {@linkcode verify}, given the digest of the data. */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    const scheme = resolveScheme(this, requireHashedOptions(options));
    const hashBytes = requireHash(hash, scheme.digest);
    const bytes = requireBytes(signature, "signature");
    if (!isRepresentative(bytes, this.#parts.n)) return false;
    const encoded = this.#apply(bytes, "public");
    if (scheme.padding === "pss") return verifyPss(encoded, hashBytes, this.bits, scheme);
    return acceptedDigestInfos(scheme.digest, hashBytes).some((info) =>
      info.length + PKCS1_OVERHEAD <= bytes.length &&
      equalBytes(encoded, padSignature(info, bytes.length))
    );
  }

  /** Encrypts a short message, with OAEP and SHA-256 unless told otherwise. */
  override encrypt(plaintext: Input, options: EncryptOptions = {}): Bytes {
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
