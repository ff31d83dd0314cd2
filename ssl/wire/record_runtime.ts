/**
 * Encrypts and decrypts application data with the runtime's hardware AES-GCM. It works ahead of the
 * record layer, which uses a result only if its keys and sequence number are still current. Our own
 * cipher retries whatever fails here, so errors always come from that cipher.
 */
import { selectorOf } from "../../core/backend.ts";
import { type Bytes, concatBytes } from "../../core/bytes.ts";
import { platformCrypto } from "../../core/random.ts";
import { isWorkerd } from "../../core/wasm.ts";
import type { CipherSpec } from "../../evp/cipher/types.ts";
import { aes128Gcm, aes256Gcm } from "../../evp/mode/specs.ts";
import { DATA_RECORD, TLS_1_2 } from "./protocol.ts";
import {
  header12,
  nonceFor,
  type OpenedRecord,
  type RecordProtection,
} from "./record_protection.ts";

/** Both methods resolve with undefined on failure. */
export interface RuntimeAes {
  seal(sequence: number, content: Uint8Array): Promise<Uint8Array | undefined>;
  open(sequence: number, fragment: Uint8Array): Promise<OpenedRecord | undefined>;
}

/** Measured to be faster only in workerd and Bun. Deno's takes three times as long as ChaCha20. */
export function suitsRuntimeAes(cipher: CipherSpec): boolean {
  if (cipher !== aes128Gcm && cipher !== aes256Gcm) return false;
  if (!isWorkerd() && !globalThis.navigator?.userAgent?.startsWith("Bun/")) return false;
  const selector = selectorOf(cipher)!;
  return !selector.isPinned && !selector.on("native");
}

const runtimes = /* @__PURE__ */ new WeakMap<RecordProtection, RuntimeAes>();

export function runtimeAesOf(protection: RecordProtection | undefined): RuntimeAes | undefined {
  return protection && runtimes.get(protection);
}

/** Gives the runtime the keys of `protection`, if `suitsRuntimeAes` accepts the cipher. */
export function offerToRuntime(
  protection: RecordProtection,
  cipher: CipherSpec,
  key: Uint8Array,
  iv: Uint8Array,
): RecordProtection {
  if (!suitsRuntimeAes(cipher)) return protection;
  const { hidesType, expansion, dispose } = protection;
  const { subtle } = platformCrypto();
  const name = "AES-GCM";
  const explicitLength = cipher.ivLength - iv.length;
  // Most keys never protect a long record, so import the key on first use.
  const rawKey = key.slice();
  let imported: Promise<CryptoKey> | undefined;

  async function run(
    operation: "encrypt" | "decrypt",
    sequence: number,
    nonce: Bytes,
    data: Uint8Array,
    contentLength: number,
  ): Promise<Uint8Array | undefined> {
    // TLS 1.3's additional data is TLS 1.2's without the leading sequence number.
    const length = hidesType ? contentLength + expansion : contentLength;
    const header = header12(sequence, DATA_RECORD, TLS_1_2, length);
    const algorithm = { name, iv: nonce, additionalData: header.slice(hidesType ? 8 : 0) };
    try {
      imported ??= subtle.importKey("raw", rawKey, name, false, ["encrypt", "decrypt"]);
      return new Uint8Array(await subtle[operation](algorithm, await imported, data as Bytes));
    } catch {
      return undefined;
    }
  }

  runtimes.set(protection, {
    async seal(sequence, content) {
      const nonce = nonceFor(iv, sequence).slice();
      const inner = hidesType ? concatBytes([content, Uint8Array.of(DATA_RECORD)]) : content;
      const sealed = await run("encrypt", sequence, nonce, inner, content.length);
      return sealed && !hidesType ? concatBytes([nonce.slice(iv.length), sealed]) : sealed;
    },
    async open(sequence, fragment) {
      const nonce = nonceFor(iv, sequence).slice();
      nonce.set(fragment.subarray(0, explicitLength), iv.length);
      const sealed = fragment.subarray(explicitLength);
      const inner = await run("decrypt", sequence, nonce, sealed, fragment.length - expansion);
      if (!inner || !hidesType) return inner && { type: DATA_RECORD, content: inner };
      const end = inner.findLastIndex((byte) => byte !== 0);
      return end < 0 ? undefined : { type: inner[end], content: inner.subarray(0, end) };
    },
  });
  function disposeOfBoth(): void {
    runtimes.delete(protection);
    rawKey.fill(0);
    dispose.call(protection);
  }
  protection.dispose = disposeOfBoth;
  return protection;
}
