// The runtime's own keys: their operations are forwarded to it, and can mix with our keys.
import { platformCrypto } from "../core/random.ts";
import type { AgreementParameters } from "./agreement.ts";
import type { KeyData, Normalized } from "./definition.ts";
import { fail } from "./errors.ts";
import { isObject, toArrayBuffer } from "./idl.ts";
import { jsonWebKey } from "./jwk.ts";
import { type CryptoKey, isPlatformKey, slotsOf, type Usages } from "./key.ts";
import { type Chosen, type Identifier, normalize } from "./normalize.ts";
import { exportData, importData, publicHalf } from "./operations.ts";
import type { SubtleKeyFormat } from "./types.ts";

type Method = (...values: unknown[]) => Promise<never>;

function platformMethod(name: string): Method | undefined {
  const { subtle } = platformCrypto();
  return (Reflect.get(subtle, name) as Method | undefined)?.bind(subtle);
}

/** Calls a method of the runtime's own `subtle`. */
export function handBack<Result>(name: string, ...values: unknown[]): Promise<Result> {
  const method = platformMethod(name) ??
    fail("NotSupportedError", `The key is the runtime's own, and the runtime has no ${name}`);
  return method(...values);
}

/** `"raw"` where the format is the draft's second name for it, which not every runtime knows. */
export function plainRawFormat(format: SubtleKeyFormat, algorithm: string): SubtleKeyFormat {
  const isAlias = format === "raw-secret" || format === "raw-public";
  return isAlias && !/^(AES-OCB|Argon2|ChaCha20|KMAC|ML-|SLH-)/.test(algorithm) ? "raw" : format;
}

/** Exports one of our keys or of the runtime's. */
export async function exportAny(format: SubtleKeyFormat, key: CryptoKey): Promise<KeyData> {
  if (!isPlatformKey(key)) return exportData(format, key);
  const known = format === `raw-${key.type}` ? plainRawFormat(format, key.algorithm.name) : format;
  const data = await handBack<ArrayBuffer>("exportKey", known, key);
  return format === "jwk" ? jsonWebKey(data) : new Uint8Array(data);
}

/** `exportKey`, for either kind of key. */
export async function exportResult(format: SubtleKeyFormat, key: CryptoKey): Promise<unknown> {
  const data = await exportAny(format, key);
  return data instanceof Uint8Array ? toArrayBuffer(data) : data;
}

function exportPeer(peer: CryptoKey): Promise<KeyData> {
  if (peer.type === "public" && peer.extractable) return exportAny("spki", peer);
  fail(
    "InvalidAccessError",
    "One key is Tinsel's and one the runtime's, so the peer's must be public and extractable",
  );
}

/** For a derivation with our key: converts the peer's key to ours if it is the runtime's. */
export async function withOwnPeer(chosen: Chosen<"deriveBits">): Promise<Chosen<"deriveBits">> {
  const { public: peer } = chosen.parameters as Partial<AgreementParameters>;
  if (!peer || !isPlatformKey(peer)) return chosen;
  const spki = await exportPeer(peer), request = { extractable: true, usages: [] };
  const own = importData(normalize(peer.algorithm, "importKey"), "spki", spki, request);
  return { ...chosen, parameters: { ...chosen.parameters, public: own } as AgreementParameters };
}

/** `deriveBits` or `deriveKey` with the runtime's key, whose peer may be ours. */
export async function handBackDerivation<Result>(
  name: string,
  algorithm: Identifier,
  ...rest: unknown[]
): Promise<Result> {
  const peer = isObject(algorithm) && Reflect.get(algorithm, "public");
  if (!isObject(peer) || isPlatformKey(peer)) return await handBack(name, algorithm, ...rest);
  const parameters = normalize(algorithm, "deriveBits").parameters as AgreementParameters;
  if (!parameters.public) return await handBack(name, algorithm, ...rest);
  const spki = await exportPeer(parameters.public), kind = slotsOf(parameters.public).algorithm;
  const moved = await handBack("importKey", "spki", spki, kind, true, []);
  return await handBack(name, { ...parameters, public: moved }, ...rest);
}

/**
 * Wraps bytes with the runtime's key. The runtime wraps only keys, so they travel as an HMAC key.
 */
export async function wrapWithPlatformKey(
  bytes: Uint8Array,
  wrappingKey: CryptoKey,
  parameters: Normalized,
): Promise<ArrayBuffer> {
  const hmac = { name: "HMAC", hash: "SHA-256" };
  const carrier = await handBack("importKey", "raw", bytes, hmac, true, ["sign"]);
  return await handBack("wrapKey", "raw", carrier, wrappingKey, parameters);
}

/**
 * `getPublicKey` for the runtime's key. Where the runtime lacks it, an extractable key is
 * converted.
 */
export async function platformPublicHalf(key: CryptoKey, usages: Usages): Promise<CryptoKey> {
  if (platformMethod("getPublicKey") || key.type !== "private" || !key.extractable) {
    return await handBack("getPublicKey", key, usages);
  }
  const request = { extractable: false, usages: key.usages };
  const chosen = normalize(key.algorithm, "importKey");
  return publicHalf(importData(chosen, "pkcs8", await exportAny("pkcs8", key), request), usages);
}
