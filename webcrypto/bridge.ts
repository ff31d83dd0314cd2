// Converts keys of evp/ to a `CryptoKey` and back. Each conversion makes an independent copy.
import { type Binary, type Bytes, requireBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { copyOptions, requireKnownOptions } from "../core/options.ts";
import { allKeyAlgorithms } from "../evp/all_keys.ts";
import { type KeyLimits, PrivateKey, PublicKey } from "../evp/key/key.ts";
import { decodePkcs8, decodeSpki, encodePkcs8, encodeSpki } from "../evp/keyfile/key_info.ts";
import { algorithmSet, type AlgorithmSource } from "../evp/lookup.ts";
import { keyRequest } from "./arguments.ts";
import { failingAsTinsel } from "./errors.ts";
import { type CryptoKey, cryptoKey, type KeySlots, type SubtleKeyUsage } from "./key.ts";
import { KEY_LIMITS } from "./key_pair.ts";
import { type Chosen, normalize } from "./normalize.ts";
import { importData } from "./operations.ts";
import { exportAny, handBack, plainRawFormat } from "./platform.ts";
import type { AnyCryptoKey, SubtleAlgorithm, SubtleKeyFormat } from "./types.ts";

/** How {@linkcode toCryptoKey} makes a key. */
export interface ToCryptoKeyOptions {
  /**
   * The Web Crypto algorithm of the key. It is required for secret bytes. Default: the key's own
   * algorithm, which for an EC key is ECDSA and for an RSA key RSASSA-PKCS1-v1_5. The curve is
   * filled in, and RSA's `hash` is SHA-256 unless given.
   */
  readonly algorithm?: SubtleAlgorithm;
  /** Default: true for a public key, and false for any other. */
  readonly extractable?: boolean;
  /** Default: all that the algorithm allows a key of this type. */
  readonly usages?: readonly SubtleKeyUsage[];
  /** Create a key in the runtime's own `subtle`, which can be cloned and stored. Default: false. */
  readonly platform?: boolean;
}

function chooseAlgorithm(
  key: PrivateKey | PublicKey | Binary,
  asked: SubtleAlgorithm | undefined,
): Chosen<"importKey"> {
  const given = typeof asked === "string" ? { name: asked } : asked;
  if (!(key instanceof PrivateKey || key instanceof PublicKey)) {
    if (given) return normalize(given, "importKey");
    throw new CryptoError("INVALID_ARGUMENT", "Secret bytes need the `algorithm` option");
  }
  const { name, type } = key.algorithm;
  const usual = type === "ec"
    ? { name: "ECDSA", namedCurve: name }
    : type === "rsa"
    ? { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" }
    : { name };
  const members = given && copyOptions(given, { name: 1, hash: 1, namedCurve: 1 });
  if (type !== "rsa-pss") return normalize({ ...usual, ...members }, "importKey");
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    "Web Crypto has no keys that are restricted to PSS. Use a plain RSA key",
  );
}

function encodeKey(
  key: PrivateKey | PublicKey | Binary,
): [type: KeySlots["type"], format: SubtleKeyFormat, bytes: Uint8Array] {
  if (key instanceof PrivateKey) return ["private", "pkcs8", encodePkcs8(key)];
  if (key instanceof PublicKey) return ["public", "spki", encodeSpki(key)];
  return [
    "secret",
    "raw-secret",
    requireBytes(key, "key, if not a PrivateKey or a PublicKey,").slice(),
  ];
}

/**
 * Converts a private key, a public key or secret bytes to a `CryptoKey`: Tinsel's, or with
 * `platform` the runtime's.
 *
 * @example
 * ```ts
 * import { p256, toCryptoKey } from "@tinsel/crypto";
 * import { assert } from "@std/assert";
 *
 * using key = p256.generateKey();
 * const handle = await toCryptoKey(key, { platform: true });
 * const data = new TextEncoder().encode("hello");
 * const signature = await crypto.subtle.sign({ name: "ECDSA", hash: "SHA-256" }, handle, data);
 * assert(key.publicKey.verify(signature, data, { encoding: "raw" }));
 * ```
 */
export function toCryptoKey(
  key: PrivateKey | PublicKey | Binary,
  options: ToCryptoKeyOptions = {},
): Promise<CryptoKey> {
  return failingAsTinsel(async () => {
    requireKnownOptions(options, {
      algorithm: 1,
      extractable: "=true",
      usages: 1,
      platform: "=truthy",
    });
    const [type, format, bytes] = encodeKey(key);
    try {
      const chosen = chooseAlgorithm(key, options.algorithm), { parameters } = chosen;
      const { extractable = type === "public", usages = chosen.definition.usages?.[type] } =
        options;
      const request = keyRequest(extractable === true, usages ?? []);
      if (!options.platform) return importData(chosen, format, bytes, request);
      const known = plainRawFormat(format, parameters.name);
      return await handBack(
        "importKey",
        known,
        bytes,
        parameters,
        request.extractable,
        request.usages,
      );
    } finally {
      bytes.fill(0);
    }
  });
}

let algorithms: AlgorithmSource | undefined;

function copyKey<Key>(
  key: CryptoKey,
  type: "public" | "private",
  decode: (der: Uint8Array, source: AlgorithmSource, limits: KeyLimits) => Key,
): Promise<Key> {
  return failingAsTinsel(async () => {
    if (cryptoKey(key, "key").type !== type) {
      throw new CryptoError("INVALID_ARGUMENT", `The key must be ${type}, and it is ${key.type}`);
    }
    if (!key.extractable) {
      const remedy = type === "private" ? ". It can still sign, through signerFromCryptoKey" : "";
      throw new CryptoError("KEY_NOT_EXTRACTABLE", `The key is not extractable${remedy}`);
    }
    const der = await exportAny(type === "public" ? "spki" : "pkcs8", key) as Uint8Array;
    try {
      return decode(der, algorithms ??= algorithmSet({ key: allKeyAlgorithms() }), KEY_LIMITS);
    } finally {
      der.fill(0);
    }
  });
}

/**
 * Converts a public `CryptoKey`, Tinsel's or the runtime's, to a `PublicKey`. Rejects with
 * `KEY_NOT_EXTRACTABLE` if it is not extractable.
 */
export function publicKeyFromCryptoKey(key: AnyCryptoKey): Promise<PublicKey<Bytes>> {
  return copyKey(key as CryptoKey, "public", decodeSpki);
}

/**
 * Converts a private `CryptoKey`, Tinsel's or the runtime's, to a `PrivateKey`. Rejects with
 * `KEY_NOT_EXTRACTABLE` if it is not extractable.
 */
export function privateKeyFromCryptoKey(key: AnyCryptoKey): Promise<PrivateKey<Bytes>> {
  return copyKey(key as CryptoKey, "private", decodePkcs8);
}
