// The interface. Each method converts its arguments from left to right, as Web IDL requires.
import { keyData, keyFormat, keyRequest, keyUsages } from "./arguments.ts";
import * as dispatch from "./dispatch.ts";
import {
  algorithmIdentifier,
  bufferSource,
  copyBytes,
  domString,
  nullableLength,
  requireArguments,
} from "./idl.ts";
import { type CryptoKey, cryptoKey, isPlatformKey, type SubtleKeyUsage } from "./key.ts";
import { normalize } from "./normalize.ts";
import { generate, importData, publicHalf } from "./operations.ts";
import { exportResult, platformPublicHalf } from "./platform.ts";
import { supports } from "./supports.ts";
import type {
  EncapsulatedBits,
  EncapsulatedKey,
  SubtleAlgorithm as Algorithm,
  SubtleBytes as Bytes,
  SubtleJwk,
  SubtleKeyFormat as Format,
  SubtleKeyPair,
  SubtlePairAlgorithm,
  SubtleSecretAlgorithm,
} from "./types.ts";

function enter(self: unknown, method: string, given: number, needed: number): void {
  if (!(self instanceof SubtleCrypto)) throw new TypeError("Illegal invocation");
  requireArguments(method, given, needed);
}

/** The methods that make bytes from a key and data. */
async function transform(
  method: dispatch.Transform,
  algorithm: unknown,
  key: CryptoKey,
  data: unknown,
): Promise<ArrayBuffer> {
  const identifier = algorithmIdentifier(algorithm);
  cryptoKey(key, "key");
  const source = bufferSource(data, "data");
  return await dispatch.transform(method, identifier, key, source);
}

/**
 * The operations of the Web Cryptography API. Methods reject with the `DOMException` or the
 * `TypeError` that the standard names. An operation on one of the runtime's own keys is forwarded
 * to the runtime.
 */
export class SubtleCrypto {
  /** Throws: the one instance is `crypto.subtle`. */
  constructor() {
    throw new TypeError("Illegal constructor");
  }

  /**
   * Returns whether a method supports an algorithm and its parameters. The third argument is the
   * length in bits for `deriveBits`, or the algorithm of the key that is derived, wrapped or
   * shared. From the WICG draft.
   */
  static supports(
    operation: string,
    algorithm: Algorithm,
    detail: Algorithm | number | null = null,
  ): boolean {
    requireArguments("supports", arguments.length, 2);
    const isLength = detail === null || typeof detail === "number";
    return supports(
      domString(operation),
      algorithmIdentifier(algorithm),
      isLength ? nullableLength(detail) : algorithmIdentifier(detail),
    );
  }

  /** The name that `Object.prototype.toString` shows. */
  get [Symbol.toStringTag](): string {
    return "SubtleCrypto";
  }

  /** Encrypts. An authenticated cipher's tag follows the ciphertext. */
  async encrypt(algorithm: Algorithm, key: CryptoKey, data: Bytes): Promise<ArrayBuffer> {
    enter(this, "encrypt", arguments.length, 3);
    return await transform("encrypt", algorithm, key, data);
  }

  /** Decrypts. A wrong tag or bad padding is an `OperationError`. */
  async decrypt(algorithm: Algorithm, key: CryptoKey, data: Bytes): Promise<ArrayBuffer> {
    enter(this, "decrypt", arguments.length, 3);
    return await transform("decrypt", algorithm, key, data);
  }

  /** Makes a signature or a MAC. An ECDSA signature is r and s concatenated. */
  async sign(algorithm: Algorithm, key: CryptoKey, data: Bytes): Promise<ArrayBuffer> {
    enter(this, "sign", arguments.length, 3);
    return await transform("sign", algorithm, key, data);
  }

  /** Resolves to whether a signature or a MAC is valid. */
  async verify(
    algorithm: Algorithm,
    key: CryptoKey,
    signature: Bytes,
    data: Bytes,
  ): Promise<boolean> {
    enter(this, "verify", arguments.length, 4);
    const identifier = algorithmIdentifier(algorithm);
    cryptoKey(key, "key");
    const claimed = bufferSource(signature, "signature"), signed = bufferSource(data, "data");
    return await dispatch.verify(identifier, key, claimed, signed);
  }

  /** Computes the digest of `data`. */
  async digest(algorithm: Algorithm, data: Bytes): Promise<ArrayBuffer> {
    enter(this, "digest", arguments.length, 2);
    const identifier = algorithmIdentifier(algorithm), source = bufferSource(data, "data");
    return await dispatch.digest(identifier, source);
  }

  /** Makes a key pair, whose public half is always extractable. */
  generateKey(
    algorithm: SubtlePairAlgorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<SubtleKeyPair>;
  /** Makes a secret key. */
  generateKey(
    algorithm: SubtleSecretAlgorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<CryptoKey>;
  /** Makes a key pair or a secret key, depending on the algorithm. */
  generateKey(
    algorithm: Algorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<CryptoKey | SubtleKeyPair>;
  async generateKey(algorithm: unknown, extractable: unknown, usages: unknown): Promise<unknown> {
    enter(this, "generateKey", arguments.length, 3);
    const identifier = algorithmIdentifier(algorithm), request = keyRequest(extractable, usages);
    return await generate(normalize(identifier, "generateKey"), request);
  }

  /** Derives a secret key. */
  async deriveKey(
    algorithm: Algorithm,
    baseKey: CryptoKey,
    derivedKeyType: Algorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<CryptoKey> {
    enter(this, "deriveKey", arguments.length, 5);
    const identifier = algorithmIdentifier(algorithm), key = cryptoKey(baseKey, "base key");
    const type = algorithmIdentifier(derivedKeyType), request = keyRequest(extractable, usages);
    return await dispatch.deriveKey(identifier, key, type, request);
  }

  /** Derives `length` bits. By default, a key agreement returns the whole shared secret. */
  async deriveBits(
    algorithm: Algorithm,
    baseKey: CryptoKey,
    length: number | null = null,
  ): Promise<ArrayBuffer> {
    enter(this, "deriveBits", arguments.length, 2);
    const identifier = algorithmIdentifier(algorithm), key = cryptoKey(baseKey, "base key");
    const bits = nullableLength(length);
    return await dispatch.deriveBits(identifier, key, bits);
  }

  /** Makes a key from bytes, or for the format `"jwk"` from an object. */
  // deno-lint-ignore require-await -- every error must come as a rejection
  async importKey(
    format: Format,
    data: Bytes | SubtleJwk,
    algorithm: Algorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<CryptoKey> {
    enter(this, "importKey", arguments.length, 5);
    const form = keyFormat(format), { bytes, jwk } = keyData(data);
    const identifier = algorithmIdentifier(algorithm), request = keyRequest(extractable, usages);
    const chosen = normalize(identifier, "importKey");
    const given = form === "jwk" ? jwk : bytes && copyBytes(bytes);
    if (given) return importData(chosen, form, given, request);
    throw new TypeError(`The format "${form}" needs ${jwk ? "bytes" : "an object"} as key data`);
  }

  /** Writes an extractable key as a JWK. */
  exportKey(format: "jwk", key: CryptoKey): Promise<SubtleJwk>;
  /** Writes an extractable key as bytes. */
  exportKey(format: Exclude<Format, "jwk">, key: CryptoKey): Promise<ArrayBuffer>;
  /** Writes an extractable key in any format. */
  exportKey(format: Format, key: CryptoKey): Promise<ArrayBuffer | SubtleJwk>;
  async exportKey(format: unknown, key: unknown): Promise<unknown> {
    enter(this, "exportKey", arguments.length, 2);
    return await exportResult(keyFormat(format), cryptoKey(key, "key"));
  }

  /** Exports a key and encrypts it. */
  async wrapKey(
    format: Format,
    key: CryptoKey,
    wrappingKey: CryptoKey,
    algorithm: Algorithm,
  ): Promise<ArrayBuffer> {
    enter(this, "wrapKey", arguments.length, 4);
    const form = keyFormat(format), inner = cryptoKey(key, "key");
    const outer = cryptoKey(wrappingKey, "wrapping key"),
      identifier = algorithmIdentifier(algorithm);
    return await dispatch.wrapKey(form, inner, outer, identifier);
  }

  /** Decrypts a key and imports it. */
  async unwrapKey(
    format: Format,
    wrappedKey: Bytes,
    unwrappingKey: CryptoKey,
    algorithm: Algorithm,
    unwrappedKeyAlgorithm: Algorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<CryptoKey> {
    enter(this, "unwrapKey", arguments.length, 7);
    const form = keyFormat(format), source = bufferSource(wrappedKey, "wrapped key");
    const key = cryptoKey(unwrappingKey, "unwrapping key"),
      identifier = algorithmIdentifier(algorithm);
    const type = algorithmIdentifier(unwrappedKeyAlgorithm),
      request = keyRequest(extractable, usages);
    return await dispatch.unwrapKey(form, source, key, identifier, type, request);
  }

  /**
   * Generates a shared key, and a ciphertext from which the private key recovers it. From the WICG
   * draft.
   */
  async encapsulateKey(
    algorithm: Algorithm,
    encapsulationKey: CryptoKey,
    sharedKeyAlgorithm: Algorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<EncapsulatedKey> {
    enter(this, "encapsulateKey", arguments.length, 5);
    const identifier = algorithmIdentifier(algorithm), key = cryptoKey(encapsulationKey, "key");
    const type = algorithmIdentifier(sharedKeyAlgorithm), request = keyRequest(extractable, usages);
    return await dispatch.encapsulateKey(identifier, key, type, request);
  }

  /**
   * Generates a shared secret, and a ciphertext from which the private key recovers it. From the
   * WICG draft.
   */
  async encapsulateBits(
    algorithm: Algorithm,
    encapsulationKey: CryptoKey,
  ): Promise<EncapsulatedBits> {
    enter(this, "encapsulateBits", arguments.length, 2);
    const identifier = algorithmIdentifier(algorithm), key = cryptoKey(encapsulationKey, "key");
    return await dispatch.encapsulateBits(identifier, key);
  }

  /** Recovers the key of {@linkcode encapsulateKey}. From the WICG draft. */
  async decapsulateKey(
    algorithm: Algorithm,
    decapsulationKey: CryptoKey,
    ciphertext: Bytes,
    sharedKeyAlgorithm: Algorithm,
    extractable: boolean,
    usages: Iterable<SubtleKeyUsage>,
  ): Promise<CryptoKey> {
    enter(this, "decapsulateKey", arguments.length, 6);
    const identifier = algorithmIdentifier(algorithm), key = cryptoKey(decapsulationKey, "key");
    const source = bufferSource(ciphertext, "ciphertext");
    const type = algorithmIdentifier(sharedKeyAlgorithm), request = keyRequest(extractable, usages);
    return await dispatch.decapsulateKey(identifier, key, source, type, request);
  }

  /** Recovers the secret of {@linkcode encapsulateBits}. From the WICG draft. */
  async decapsulateBits(
    algorithm: Algorithm,
    decapsulationKey: CryptoKey,
    ciphertext: Bytes,
  ): Promise<ArrayBuffer> {
    enter(this, "decapsulateBits", arguments.length, 3);
    return await transform("decapsulateBits", algorithm, decapsulationKey, ciphertext);
  }

  /** Returns the public key of a private key, extractable or not. From the WICG draft. */
  async getPublicKey(key: CryptoKey, usages: Iterable<SubtleKeyUsage>): Promise<CryptoKey> {
    enter(this, "getPublicKey", arguments.length, 2);
    cryptoKey(key, "key");
    const wanted = keyUsages(usages);
    return isPlatformKey(key) ? await platformPublicHalf(key, wanted) : publicHalf(key, wanted);
  }
}
