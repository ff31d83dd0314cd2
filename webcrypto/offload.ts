// Gives long messages to the runtime's `subtle`, which has the processor's AES and SHA
// instructions. A call is delegated only if it passes our checks and every runtime supports it.
// Otherwise these functions return undefined, and our own code does the work or reports the error.
//
// `data` may be the caller's own bytes: the standard has the runtime copy them before it returns.
import { type NamedAlgorithm, selectorOf } from "../core/backend.ts";
import { dataView } from "../core/bytes.ts";
import { platformCrypto } from "../core/random.ts";
import { aes } from "../evp/block/aes.ts";
import { decryptionFailed } from "../evp/cipher/checks.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { aesGcm } from "../evp/mode/gcm.ts";
import type { Normalized } from "./definition.ts";
import { fail, rethrowAs } from "./errors.ts";
import type { KeySlots } from "./key.ts";
import { secretOf } from "./secret_key.ts";

const METHODS = ["decrypt", "digest", "encrypt", "importKey", "sign"] as const;

/** The runtime's methods as they were at first: a program may put ours in their place later. */
export const runtimeSubtle: Partial<Pick<SubtleCrypto, typeof METHODS[number]>> = {};

/** Fills {@linkcode runtimeSubtle}. A page that is not served securely has no `subtle`. */
export function rememberRuntimeSubtle(): void {
  const subtle = platformCrypto()?.subtle;
  if (!METHODS.every((name) => subtle?.[name])) return;
  for (const name of METHODS) Reflect.set(runtimeSubtle, name, subtle[name].bind(subtle));
}

// Below these sizes, the call into the runtime costs more than it saves: see bench/subtle.ts.
const MIN_AES_LENGTH = 2048;
const MIN_SHA_LENGTH = 4096;
/** Runtimes pass some lengths on as an `int`. */
const MAX_LENGTH = 2 ** 30;

function isFasterThere(algorithm: NamedAlgorithm, length: number, minLength: number): boolean {
  if (length < minLength || length > MAX_LENGTH || !runtimeSubtle.digest) return false;
  const selector = selectorOf(algorithm)!;
  return !selector.isPinned && selector.backend() !== "native";
}

/** Few processors have instructions for SHA-384 and SHA-512, where `wasm` keeps up. */
function suitsDigest(name: string, length: number): boolean {
  const digest = name === "SHA-256" ? sha256 : name === "SHA-1" && sha1;
  return digest && isFasterThere(digest, length, MIN_SHA_LENGTH);
}

interface CipherParameters extends Normalized {
  readonly iv: Uint8Array;
  readonly tagLength?: number;
  readonly counter: Uint8Array;
  readonly length: number;
}

/** Whether CTR's count stays within its bits, and its last word. Runtimes differ beyond that. */
function neverWraps({ counter, length: bits }: CipherParameters, length: number): boolean {
  if (counter.length !== 16 || bits < 1 || bits > 128) return false;
  const period = 2 ** Math.min(bits, 32);
  return dataView(counter).getUint32(12) % period + Math.ceil(length / 16) <= period;
}

/** The parameters to give the runtime, if the call suits it. */
function parametersFor(
  method: string,
  parameters: CipherParameters,
  key: KeySlots,
  length: number,
): Normalized | false {
  const { name, iv, tagLength = 128 } = parameters;
  switch (name) {
    case "HMAC":
      return suitsDigest(key.algorithm.hash!.name, length) && parameters;
    case "AES-GCM":
      return isFasterThere(aesGcm, length, MIN_AES_LENGTH) && iv.length === 12 &&
        tagLength === 128 && parameters;
    case "AES-CBC":
      return isFasterThere(aes, length, MIN_AES_LENGTH) && iv.length === 16 &&
        (method === "encrypt" || length % 16 === 0) && parameters;
    case "AES-CTR":
      // Not every runtime has every size of counter, and without a wrap they are all alike.
      return isFasterThere(aes, length, MIN_AES_LENGTH) && neverWraps(parameters, length) &&
        { ...parameters, length: 128 } as CipherParameters;
  }
  return false;
}

/** The runtime's copy of each of our keys, or null if it refuses it, as Chrome does AES-192. */
const copies = /* @__PURE__ */ new WeakMap<KeySlots, CryptoKey | null>();

async function copyKey(key: KeySlots): Promise<CryptoKey | null> {
  const { name, hash } = key.algorithm, bytes = secretOf(key).slice();
  const usages: KeyUsage[] = hash ? ["sign"] : ["encrypt", "decrypt"];
  let copy: CryptoKey | null = null;
  try {
    copy = await runtimeSubtle.importKey!("raw", bytes, { name, hash } as Algorithm, false, usages);
  } catch {
    // Our own code serves this key.
  }
  bytes.fill(0);
  copies.set(key, copy);
  return copy;
}

function runtimeFailed(): never {
  fail(
    "OperationError",
    "The runtime's crypto.subtle failed, most likely because it ran out of memory",
  );
}

/** Runtimes report a wrong tag or bad padding differently, and may reveal more than we do. */
function decryptionRefused(): never {
  rethrowAs("OperationError", decryptionFailed());
}

/** A digest by the runtime, or undefined. */
export function offloadDigest(name: string, data: Uint8Array): Promise<ArrayBuffer> | undefined {
  if (!suitsDigest(name, data.length)) return undefined;
  return runtimeSubtle.digest!(name, data as BufferSource).catch(runtimeFailed);
}

/**
 * HMAC or AES by the runtime, or undefined. `key` must have been permitted for the call. If the
 * runtime turns out to refuse the key, `runOurs` gets a copy of the data.
 */
export function offloadTransform(
  method: "encrypt" | "decrypt" | "sign",
  given: Normalized,
  key: KeySlots,
  data: Uint8Array,
  runOurs: (data: Uint8Array) => Promise<ArrayBuffer>,
): Promise<ArrayBuffer> | undefined {
  const parameters = parametersFor(method, given as CipherParameters, key, data.length);
  if (!parameters) return undefined;
  const run = (copy: CryptoKey, bytes: Uint8Array): Promise<ArrayBuffer> =>
    runtimeSubtle[method]!(parameters, copy, bytes as BufferSource)
      .catch(method === "decrypt" ? decryptionRefused : runtimeFailed);
  const copy = copies.get(key);
  if (copy === null) return undefined;
  if (copy) return run(copy, data);
  const kept = data.slice();
  return copyKey(key).then((copy) => copy ? run(copy, kept) : runOurs(kept));
}
