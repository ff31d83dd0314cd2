// Forwards an operation to the runtime if the runtime created the key, and otherwise performs it.
// Each function normalizes its algorithms, reads its buffers, and only then waits. So nothing that
// the caller changes afterwards has any effect.
import { timingSafeEqual } from "../core/bytes.ts";
import type { KeyRequest } from "./definition.ts";
import { copyBytes, toArrayBuffer, viewBytes } from "./idl.ts";
import { type CryptoKey, isPlatformKey, type KeySlots } from "./key.ts";
import { type Chosen, type Identifier, normalize } from "./normalize.ts";
import { offloadDigest, offloadTransform } from "./offload.ts";
import { bytesToWrap, importData, importUnwrapped, perform, permit } from "./operations.ts";
import {
  exportAny,
  handBack,
  handBackDerivation,
  withOwnPeer,
  wrapWithPlatformKey,
} from "./platform.ts";
import type { EncapsulatedBits, EncapsulatedKey, SubtleKeyFormat } from "./types.ts";

/** The methods that make bytes from a key and data. */
export type Transform = "encrypt" | "decrypt" | "sign" | "decapsulateBits";

/** Hashes. */
export function digest(identifier: Identifier, source: BufferSource): Promise<ArrayBuffer> {
  const chosen = normalize(identifier, "digest"), data = viewBytes(source);
  return offloadDigest(chosen.parameters.name, data) ??
    perform(chosen, data.slice()).then(toArrayBuffer);
}

function runTransform(
  method: Transform,
  chosen: Pick<Chosen<"sign">, "step" | "parameters">,
  key: KeySlots,
  source: BufferSource,
): Promise<ArrayBuffer> {
  const data = viewBytes(source);
  const runOurs = (copy: Uint8Array): Promise<ArrayBuffer> =>
    perform(chosen, key, copy).then(toArrayBuffer);
  if (method === "decapsulateBits") return runOurs(data.slice());
  return offloadTransform(method, chosen.parameters, key, data, runOurs) ?? runOurs(data.slice());
}

/** Makes bytes from a key and data. */
export function transform(
  method: Transform,
  identifier: Identifier,
  key: CryptoKey,
  source: BufferSource,
): Promise<ArrayBuffer> {
  if (isPlatformKey(key)) return handBack(method, identifier, key, source);
  const chosen = normalize(identifier, method === "decapsulateBits" ? "decapsulate" : method);
  return runTransform(method, chosen, permit(chosen, key, method), source);
}

/** Checks a signature or a MAC. */
export async function verify(
  identifier: Identifier,
  key: CryptoKey,
  claimed: BufferSource,
  signed: BufferSource,
): Promise<boolean> {
  if (isPlatformKey(key)) return handBack("verify", identifier, key, claimed, signed);
  const chosen = normalize(identifier, "verify"), slots = permit(chosen, key, "verify");
  const signature = copyBytes(claimed);
  if (chosen.parameters.name !== "HMAC") {
    return await perform(chosen, slots, signature, copyBytes(signed));
  }
  const signing = { ...chosen, step: chosen.definition.sign! };
  return timingSafeEqual(await runTransform("sign", signing, slots, signed), signature);
}

/** Derives a key of the given type. */
export async function deriveKey(
  identifier: Identifier,
  key: CryptoKey,
  type: Identifier,
  request: KeyRequest,
): Promise<CryptoKey> {
  const { extractable, usages } = request;
  if (isPlatformKey(key)) {
    return handBackDerivation("deriveKey", identifier, key, type, extractable, usages);
  }
  const chosen = normalize(identifier, "deriveBits");
  const importing = normalize(type, "importKey"), sizing = normalize(type, "getKeyLength");
  const slots = permit(chosen, key, "deriveKey"), length = await perform(sizing);
  const secret = await perform(await withOwnPeer(chosen), slots, length);
  return importData(importing, "raw-secret", secret, request);
}

/** Derives bits. */
export async function deriveBits(
  identifier: Identifier,
  key: CryptoKey,
  bits: number | null,
): Promise<ArrayBuffer> {
  if (isPlatformKey(key)) return handBackDerivation("deriveBits", identifier, key, bits);
  const chosen = normalize(identifier, "deriveBits"), slots = permit(chosen, key, "deriveBits");
  return toArrayBuffer(await perform(await withOwnPeer(chosen), slots, bits));
}

/** Encrypts the inner key under the outer one. Either may be the runtime's. */
export async function wrapKey(
  form: SubtleKeyFormat,
  inner: CryptoKey,
  outer: CryptoKey,
  identifier: Identifier,
): Promise<ArrayBuffer> {
  if (isPlatformKey(inner) && isPlatformKey(outer)) {
    return handBack("wrapKey", form, inner, outer, identifier);
  }
  const chosen = normalize(identifier, "wrapKey", "encrypt");
  const slots = isPlatformKey(outer) ? undefined : permit(chosen, outer, "wrapKey");
  const bytes = bytesToWrap(await exportAny(form, inner), chosen.parameters);
  try {
    if (slots) return toArrayBuffer(await perform(chosen, slots, bytes));
    return await wrapWithPlatformKey(bytes, outer, chosen.parameters);
  } finally {
    bytes.fill(0);
  }
}

/** Decrypts a key of the given type. */
export async function unwrapKey(
  form: SubtleKeyFormat,
  source: BufferSource,
  key: CryptoKey,
  identifier: Identifier,
  type: Identifier,
  request: KeyRequest,
): Promise<CryptoKey> {
  const { extractable, usages } = request;
  if (isPlatformKey(key)) {
    return handBack("unwrapKey", form, source, key, identifier, type, extractable, usages);
  }
  const chosen = normalize(identifier, "unwrapKey", "decrypt"),
    importing = normalize(type, "importKey");
  const bytes = await perform(chosen, permit(chosen, key, "unwrapKey"), copyBytes(source));
  return importUnwrapped(importing, form, bytes, request);
}

/** Encapsulates a key of the given type. */
export async function encapsulateKey(
  identifier: Identifier,
  key: CryptoKey,
  type: Identifier,
  request: KeyRequest,
): Promise<EncapsulatedKey> {
  const { extractable, usages } = request;
  if (isPlatformKey(key)) {
    return handBack("encapsulateKey", identifier, key, type, extractable, usages);
  }
  const chosen = normalize(identifier, "encapsulate"), importing = normalize(type, "importKey");
  const { ciphertext, secret } = await perform(chosen, permit(chosen, key, "encapsulateKey"));
  const sharedKey = importData(importing, "raw-secret", secret, request);
  return { ciphertext: toArrayBuffer(ciphertext), sharedKey };
}

/** Encapsulates a secret. */
export async function encapsulateBits(
  identifier: Identifier,
  key: CryptoKey,
): Promise<EncapsulatedBits> {
  if (isPlatformKey(key)) return handBack("encapsulateBits", identifier, key);
  const chosen = normalize(identifier, "encapsulate");
  const { ciphertext, secret } = await perform(chosen, permit(chosen, key, "encapsulateBits"));
  return { ciphertext: toArrayBuffer(ciphertext), sharedKey: toArrayBuffer(secret) };
}

/** Recovers an encapsulated key of the given type. */
export async function decapsulateKey(
  identifier: Identifier,
  key: CryptoKey,
  source: BufferSource,
  type: Identifier,
  request: KeyRequest,
): Promise<CryptoKey> {
  const { extractable, usages } = request;
  if (isPlatformKey(key)) {
    return handBack("decapsulateKey", identifier, key, source, type, extractable, usages);
  }
  const chosen = normalize(identifier, "decapsulate"), importing = normalize(type, "importKey");
  const secret = await perform(chosen, permit(chosen, key, "decapsulateKey"), copyBytes(source));
  return importData(importing, "raw-secret", secret, request);
}
