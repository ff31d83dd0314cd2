import { selectorOf } from "../../core/backend.ts";
import { type Binary, type Bytes, type Input, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { ASYNC_OPTION_NAMES, copyOptions, requireOptions } from "../../core/options.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { Secret } from "../../core/secret.ts";
import { type AsyncOptions, runAsync, runSync, type Work } from "../../core/work.ts";
import { invalidKey } from "../key/checks.ts";
import { frameHash, frameMessage } from "../key/framing.ts";
import {
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type RawKeyAlgorithm,
  type SignOptions,
} from "../key/key.ts";
import { requireOnlySignOptions, SIGN_OPTION_NAMES } from "../key/sign_options.ts";
import * as scheme from "./scheme.ts";

/** A parameter set of SLH-DSA (FIPS 205). */
export interface SlhDsa extends RawKeyAlgorithm {
  /** The family. */
  readonly type: "slh-dsa";
  /** The security strength, in bits. */
  readonly securityBits: number;
  /** The size of a public key, in bytes. A private key has twice as many. */
  readonly publicKeyLength: number;
  /** The size of a signature, in bytes. */
  readonly signatureLength: number;
  /** Makes a new key. */
  generateKey(options?: RandomOptions): SlhDsaPrivateKey;
  /** Takes a public key in its wire form. */
  importPublicKey(raw: Binary): SlhDsaPublicKey;
  /** Imports a whole private key of 4n bytes, or derives one from its three seeds of 3n bytes. */
  importPrivateKey(raw: Binary): SlhDsaPrivateKey;
  /** Makes a public key from the parts of a SubjectPublicKeyInfo. */
  decodePublicKey(info: KeyInfo): SlhDsaPublicKey;
  /** Makes a private key from the parts of a PKCS#8 file. */
  decodePrivateKey(info: KeyInfo): SlhDsaPrivateKey;
}

function settingOf(algorithm: SlhDsa): scheme.Setting {
  return selectorOf<scheme.Setting>(algorithm)!.get();
}

function checked(options: SignOptions): SignOptions {
  requireOnlySignOptions("SLH-DSA", options, [
    ...["context", "prehash", "digest"] as const,
    ...["deterministic", "random"] as const,
  ]);
  if (options.digest === undefined || options.prehash) return options;
  throw new CryptoError("INVALID_ARGUMENT", "SLH-DSA takes a `digest` only with `prehash`");
}

/** An SLH-DSA public key. */
export class SlhDsaPublicKey extends PublicKey<Bytes> {
  /** The parameter set. */
  readonly algorithm: SlhDsa;
  /** The size of the key in bits, as OpenSSL reports it. */
  readonly bits: number;
  /** The security strength, in bits. */
  readonly securityBits: number;
  readonly #bytes: Bytes;

  /** As {@linkcode SlhDsa.importPublicKey}. */
  constructor(algorithm: SlhDsa, raw: Binary) {
    super();
    this.#bytes = requireBytes(raw, "public key").slice();
    if (this.#bytes.length !== algorithm.publicKeyLength) {
      const cause = `it has ${this.#bytes.length} bytes, not ${algorithm.publicKeyLength}`;
      throw invalidKey(`${algorithm.name} public`, cause);
    }
    this.algorithm = algorithm;
    this.bits = 8 * algorithm.publicKeyLength;
    this.securityBits = algorithm.securityBits;
  }

  /** The key in its wire form. */
  toRaw(): Bytes {
    return this.#bytes.slice();
  }

  /** The parts of the key's SubjectPublicKeyInfo. */
  toKeyInfo(): KeyInfo {
    return { oid: this.algorithm.oid, key: this.toRaw() };
  }

  /**
   * Whether `signature` is a valid signature of `data`. It reads `context`, `prehash` and `digest`.
   */
  override verify(signature: Binary, data: Input, options: SignOptions = {}): boolean {
    return this.#verify(signature, frameMessage("SLH-DSA", data, checked(options)));
  }

  /** Checks a HashSLH-DSA signature, so `prehash` and `digest` must be given. */
  override verifyDigest(signature: Binary, hash: Binary, options: SignOptions = {}): boolean {
    return this.#verify(signature, frameHash("SLH-DSA", hash, checked(options)));
  }

  #verify(signature: Binary, message: readonly Uint8Array[]): boolean {
    const bytes = requireBytes(signature, "signature");
    return scheme.verify(settingOf(this.algorithm), this.#bytes, message, bytes);
  }
}

/** The error for a private key whose root is not that of its seeds. */
export function inconsistentKey({ name }: SlhDsa): CryptoError {
  return invalidKey(`${name} private`, "its public half belongs to another key");
}

/**
 * An SLH-DSA private key. Checking its public half costs as much as making a key, so that is left to
 * signing and to `verifyKey`.
 */
export class SlhDsaPrivateKey extends PrivateKey<Bytes> {
  /** The public half. */
  readonly publicKey: SlhDsaPublicKey;
  readonly #secret: Secret;

  /** As {@linkcode SlhDsa.importPrivateKey}. */
  constructor(algorithm: SlhDsa, raw: Binary) {
    super();
    const bytes = requireBytes(raw, "private key"), n = algorithm.publicKeyLength / 2;
    if (bytes.length !== 3 * n && bytes.length !== 4 * n) {
      const cause = `it has ${bytes.length} bytes, not ${4 * n} or ${3 * n}`;
      throw invalidKey(`${algorithm.name} private`, cause);
    }
    const key = bytes.length === 3 * n
      ? scheme.expandKey(settingOf(algorithm), bytes)
      : bytes.slice();
    this.publicKey = new SlhDsaPublicKey(algorithm, key.subarray(2 * n));
    this.#secret = new Secret(key);
    key.fill(0);
  }

  /** A copy of the key as FIPS 205 lays it out: three seeds and the root. */
  toRaw(): Bytes {
    return this.#secret.bytes.slice();
  }

  /** The parts of the key's PKCS#8 form (RFC 9909 §7). They hold the secret. */
  toKeyInfo(): KeyInfo {
    return { oid: this.algorithm.oid, key: this.toRaw() };
  }

  /** Signs a message. It reads `context`, `deterministic`, `random`, `prehash` and `digest`. */
  override sign(data: Input, options: SignOptions = {}): Bytes {
    return runSync(this.#sign(frameMessage("SLH-DSA", data, checked(options)), options));
  }

  /** {@linkcode sign} without blocking the event loop, with progress and cancellation. */
  async signAsync(data: Input, options: SignOptions & AsyncOptions = {}): Promise<Bytes> {
    const names = { ...SIGN_OPTION_NAMES, ...ASYNC_OPTION_NAMES };
    const { signal, onProgress, ...own } = copyOptions(requireOptions(options), names);
    const work = this.#sign(frameMessage("SLH-DSA", data, checked(own)), own);
    return await runAsync(work, { signal, onProgress });
  }

  /** Makes a HashSLH-DSA signature, so `prehash` and `digest` must be given. */
  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    return runSync(this.#sign(frameHash("SLH-DSA", hash, checked(options)), options));
  }

  *#sign(message: readonly Uint8Array[], { deterministic, random }: SignOptions): Work<Bytes> {
    const { algorithm } = this.publicKey, setting = settingOf(algorithm);
    const randomness = deterministic ? undefined : randomBytes(setting.n, { random });
    const signature = yield* scheme.sign(setting, this.#secret.bytes, message, randomness);
    if (!signature) throw inconsistentKey(algorithm);
    return signature;
  }

  /** Wipes the key. */
  [Symbol.dispose](): void {
    this.#secret.dispose();
  }
}
