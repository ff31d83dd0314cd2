import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, requireOptions } from "../core/options.ts";
import { disposedError } from "../core/secret.ts";
import { requireDigest } from "../evp/digest/check.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import type { Digest } from "../evp/digest/types.ts";
import { requireHash } from "../evp/key/checks.ts";
import {
  type EncryptOptions,
  type KeyInfo,
  PrivateKey,
  PublicKey,
  type SignOptions,
} from "../evp/key/key.ts";
import { requireMessage, SIGN_OPTION_NAMES } from "../evp/key/sign_options.ts";

/** The key that a {@linkcode KeyMethod} is asked to work with. */
export interface KeyHalves {
  /** The public half. */
  readonly publicKey: PublicKey;
  /** The original private key. It is absent if the key is held elsewhere, as on a token. */
  readonly privateKey?: PrivateKey;
}

/**
 * Private-key operations that replace a key's own. An omitted operation falls back to the key, with
 * one exception: if the method has `sign` or `signDigest`, the key's own signing is never used.
 */
export interface KeyMethod {
  /** The method's name in errors and traces. */
  readonly name: string;
  /** Signs a whole message. Without it, RSA, DSA and ECDSA hash and call `signDigest`. */
  sign?(key: KeyHalves, data: Uint8Array, options: SignOptions): Uint8Array;
  /** Signs a digest. When it is called for the key's `sign`, `options.digest` is set. */
  signDigest?(key: KeyHalves, hash: Uint8Array, options: SignOptions): Uint8Array;
  /** Decrypts. */
  decrypt?(key: KeyHalves, ciphertext: Uint8Array, options: EncryptOptions): Uint8Array;
  /** Agrees on a secret. */
  deriveSecret?(key: KeyHalves, peer: PublicKey): Uint8Array;
  /** Recovers an encapsulated secret. */
  decapsulate?(key: KeyHalves, ciphertext: Uint8Array): Uint8Array;
  /** Runs once, when the key is disposed of. */
  dispose?(key: KeyHalves): void;
}

/** The digest that a key signs with unless told otherwise, or undefined if it takes whole messages. */
export function defaultDigestOf(key: PublicKey): Digest | undefined {
  if (!["rsa", "rsa-pss", "dsa", "ec"].includes(key.algorithm.type)) return undefined;
  return (key as { restriction?: { digest: Digest } }).restriction?.digest ??
    (key.algorithm as { defaultDigest?: Digest }).defaultDigest ?? sha256;
}

class MethodKey extends PrivateKey {
  readonly publicKey: PublicKey;
  readonly #method: KeyMethod;
  #halves?: KeyHalves;

  constructor(halves: KeyHalves, method: KeyMethod) {
    super();
    this.publicKey = halves.publicKey;
    this.#halves = halves;
    this.#method = method;
  }

  static methodOf(key: PrivateKey): KeyMethod | undefined {
    return key instanceof MethodKey ? key.#method : undefined;
  }

  #live(): KeyHalves {
    if (this.#halves) return this.#halves;
    throw disposedError("key");
  }

  /** The key's own operations, for an action that the method does not implement. */
  #own(action: string, allowed = true): PrivateKey {
    const { privateKey } = this.#live();
    if (privateKey && allowed) return privateKey;
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      `This ${this.algorithm.name} key works through ${this.#method.name}, which cannot ${action}`,
    );
  }

  #result(value: unknown): Bytes {
    // `toBytes` re-wraps a Node Buffer, whose `slice` does not copy.
    if (value instanceof Uint8Array) return toBytes(value) as Bytes;
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `The key method ${this.#method.name} must return bytes. For asynchronous signing, write a Signer`,
    );
  }

  toKeyInfo(): KeyInfo {
    return this.#own("export it").toKeyInfo();
  }

  override sign(data: Input, options: SignOptions = {}): Bytes {
    const method = this.#method;
    requireOptions(options);
    if (method.sign) return this.#result(method.sign(this.#live(), toBytes(data), options));
    const usual = method.signDigest && defaultDigestOf(this.publicKey);
    if (!usual) return this.#own("sign a message", !method.signDigest).sign(data, options) as Bytes;
    const digest = requireDigest(options.digest ?? usual);
    const hash = digest(requireMessage(data, options));
    return this.signDigest(hash, { ...copyOptions(options, SIGN_OPTION_NAMES), digest });
  }

  override signDigest(hash: Binary, options: SignOptions = {}): Bytes {
    const method = this.#method;
    if (!method.signDigest) {
      return this.#own("sign a digest", !method.sign).signDigest(hash, options) as Bytes;
    }
    const bytes = requireHash(hash, requireOptions(options).digest);
    return this.#result(method.signDigest(this.#live(), bytes, options));
  }

  override decrypt(ciphertext: Binary, options: EncryptOptions = {}): Bytes {
    if (!this.#method.decrypt) return this.#own("decrypt").decrypt(ciphertext, options) as Bytes;
    const bytes = requireBytes(ciphertext, "ciphertext");
    return this.#result(this.#method.decrypt(this.#live(), bytes, options));
  }

  override deriveSecret(peer: PublicKey): Bytes {
    if (!this.#method.deriveSecret) {
      return this.#own("agree on a secret").deriveSecret(peer) as Bytes;
    }
    if (!(peer instanceof PublicKey) || peer.algorithm.oid !== this.algorithm.oid) {
      throw new CryptoError("KEY_MISMATCH", `The peer must be a ${this.algorithm.name} public key`);
    }
    return this.#result(this.#method.deriveSecret(this.#live(), peer));
  }

  override decapsulate(ciphertext: Binary): Bytes {
    if (!this.#method.decapsulate) return this.#own("decapsulate").decapsulate(ciphertext) as Bytes;
    const bytes = requireBytes(ciphertext, "ciphertext");
    return this.#result(this.#method.decapsulate(this.#live(), bytes));
  }

  [Symbol.dispose](): void {
    const halves = this.#halves;
    this.#halves = undefined;
    try {
      if (halves) this.#method.dispose?.(halves);
    } finally {
      halves?.privateKey?.[Symbol.dispose]();
    }
  }
}

/** Returns `method` if it has the shape of one. */
export function requireKeyMethod(method: KeyMethod): KeyMethod {
  if (typeof method?.name === "string" && typeof method === "object") return method;
  throw new CryptoError("INVALID_ARGUMENT", "A key method is an object with a name");
}

/**
 * Returns a private key whose operations call `method`. Given a private key, the result owns that
 * key, and uses it for the operations that the method lacks. Given a public key, those operations
 * and exporting throw `UNSUPPORTED_OPERATION`.
 *
 * @example
 * ```ts
 * import { p256, withKeyMethod } from "@tinsel/crypto";
 * import { assert } from "@std/assert";
 *
 * using device = p256.generateKey(); // Stands for hardware.
 * using key = withKeyMethod(device.publicKey, {
 *   name: "my device",
 *   signDigest: (_key, hash, options) => device.signDigest(hash, options),
 * });
 * assert(key.publicKey.verify(key.sign("message"), "message"));
 * ```
 */
export function withKeyMethod(key: PrivateKey | PublicKey, method: KeyMethod): PrivateKey<Bytes> {
  requireKeyMethod(method);
  if (key instanceof PublicKey) {
    return new MethodKey({ publicKey: key }, method) as PrivateKey<Bytes>;
  }
  if (key instanceof PrivateKey) {
    return new MethodKey({ publicKey: key.publicKey, privateKey: key }, method) as PrivateKey<
      Bytes
    >;
  }
  throw new CryptoError("INVALID_ARGUMENT", "The key must be a PrivateKey or a PublicKey");
}

/** Returns the method that replaces a key's operations, or undefined if there is none. */
export function keyMethodOf(key: PrivateKey): KeyMethod | undefined {
  return MethodKey.methodOf(key);
}
