import { bytesToBigInt } from "../../bn/bytes.ts";
import { equalsByte, wipe } from "../../bn/magnitude.ts";
import { type Binary, type Bytes, equalBytes, type Input, requireBytes } from "../../core/bytes.ts";
import { Secret } from "../../core/secret.ts";
import { decodingKey, invalidKey, requireHash } from "../key/checks.ts";
import {
  type EncryptOptions,
  type KeyAlgorithm,
  type KeyInfo,
  PrivateKey,
  type SignOptions,
} from "../key/key.ts";
import { requireHashedOptions, requireMessage } from "../key/sign_options.ts";
import { checkPrivateParts, rsaPrivateKey, rsaPublicKey } from "./encoding.ts";
import { decryptionFailed, unpadOaep, unpadPkcs1 } from "./encryption.ts";
import { repairExponents } from "./exponents.ts";
import {
  type RsaKernel,
  type RsaPrivateOperation,
  type RsaPrivateParts,
  rsaSelector,
} from "./kernel.ts";
import { privateOperation } from "./private_operation.ts";
import {
  encryptionPadding,
  isRepresentative,
  type RsaImportOptions,
  RsaPublicKey,
  type RsaPublicNumbers,
} from "./key.ts";
import { encodePss } from "./pss.ts";
import { encodeDigestInfo, padSignature, resolveScheme } from "./signature.ts";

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

/** 0, 1 and n − 1 encrypt to themselves, so SP 800-56B §7.1.2 refuses them. */
function isTrivial(ciphertext: Uint8Array, n: Uint8Array): boolean {
  const odd = ciphertext.with(-1, ciphertext.at(-1)! | 1);
  return equalsByte(odd, 1) || equalBytes(odd, n);
}

/** The keys that were loaded with a wrong private exponent. `verifyKey` reports them. */
export const repairedKeys: WeakSet<PrivateKey> = /* @__PURE__ */ new WeakSet();

/**
 * An RSA or RSA-PSS private key. A damaged `d`, `dp` or `dq` is recomputed when the key is loaded,
 * and `verifyKey` reports the damage.
 */
export class RsaPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: RsaPublicKey;
  readonly #secret: Secret;
  #prepared?: { kernel: RsaKernel; operation: RsaPrivateOperation };

  /**
   * Validates a PKCS#1 RSAPrivateKey. Most callers use `parsePrivateKey` or `rsa.generateKey`
   * instead.
   */
  constructor(algorithm: KeyAlgorithm, der: Binary, options: RsaImportOptions = {}) {
    super();
    const parts = decodingKey("RSA", () => rsaPrivateKey.decode(der));
    this.publicKey = new RsaPublicKey(algorithm, rsaPublicKey.encode(parts), options);
    checkPrivateParts(parts);
    const repaired = repairExponents(parts);
    if (repaired) repairedKeys.add(this);
    const canonical = rsaPrivateKey.encode({ ...repaired ?? parts, version: parts.others ? 1 : 0 });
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

  #apply(input: Uint8Array): Bytes {
    const kernel = rsaSelector.get();
    if (this.#prepared?.kernel !== kernel) {
      this.#release();
      this.#prepared = {
        kernel,
        operation: kernel.privateOperation(this.#parts(), privateOperation),
      };
    }
    const result = this.#prepared.operation.apply(input);
    if (result) return result as Bytes;
    throw invalidKey("RSA", "the result of its private operation does not verify");
  }

  #release(): void {
    this.#prepared?.operation.dispose();
    this.#prepared = undefined;
  }

  /** Signs with PKCS#1 v1.5 or PSS. */
  override sign(data: Input, options: SignOptions = {}): Bytes {
    return this.signDigest(
      resolveScheme(this.publicKey, options).digest(requireMessage(data, options)),
      options,
    );
  }

  /** As {@linkcode sign}, given the digest of the data. */
  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    const { bits } = this.publicKey;
    const scheme = resolveScheme(this.publicKey, requireHashedOptions(options));
    const bytes = requireHash(hash, scheme.digest);
    return this.#apply(
      scheme.padding === "pss"
        ? encodePss(bytes, bits, scheme, options)
        : padSignature(encodeDigestInfo(scheme.digest, bytes), Math.ceil(bits / 8)),
    );
  }

  /**
   * Decrypts. With `"pkcs1"`, bad padding does not throw but returns pseudorandom bytes (implicit
   * rejection). Other failures throw `DECRYPTION_FAILED`.
   */
  override decrypt(ciphertext: Binary, options: EncryptOptions = {}): Bytes {
    const padding = encryptionPadding(this.publicKey, options);
    const bytes = requireBytes(ciphertext, "ciphertext");
    const { n, d } = this.#parts();
    if (!isRepresentative(bytes, n) || isTrivial(bytes, n)) throw decryptionFailed();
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
