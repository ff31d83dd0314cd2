// AES-SIV (RFC 5297).
import {
  type Binary,
  type Bytes,
  type Input,
  requireBytes,
  timingSafeEqual,
  toBytes,
  xorBytes,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { refuseSurplus } from "../../core/arguments.ts";
import { disposedError } from "../../core/secret.ts";
import { aes, aesSelector } from "../block/aes.ts";
import { decryptionFailed, requireSized } from "../cipher/checks.ts";
import { defineCipher } from "../cipher/define.ts";
import type { Aead, AeadOptions, BlockEngine } from "../cipher/types.ts";
import { type AeadShape, KeyedAead, type WholeAeadEngine } from "./aead.ts";
import { applyCounter, doubleBlock } from "./chaining.ts";
import { type CmacCore, cmacCore } from "./cmac_core.ts";

/**
 * AES-SIV, holding its key. A sealed message is the 16 bytes of the synthetic IV, then the ciphertext.
 *
 * `headers` are up to 126 pieces of associated data, each authenticated on its own: an empty list
 * differs from a list with one empty header. To use a nonce, pass it as the last header.
 */
export interface Siv extends Disposable {
  /** Encrypts and authenticates. The same arguments always give the same result. */
  seal(plaintext: Input, headers?: readonly Input[]): Bytes;
  /**
   * Verifies and decrypts. If the tag is wrong, it throws `DECRYPTION_FAILED` and returns no
   * plaintext.
   */
  open(sealed: Binary, headers?: readonly Input[]): Bytes;
}

const BLOCK = 16;
/** §7: S2V is proven for 127 strings, of which the plaintext is one. */
const MAX_HEADERS = 126;

/** The MAC and CTR halves of a key. Its methods do not check their arguments. */
class SivKeys {
  readonly #mac: CmacCore;
  readonly #cipher: BlockEngine;

  constructor(key: Uint8Array) {
    this.#mac = cmacCore(aes.createEngine(key.subarray(0, key.length / 2)), BLOCK);
    this.#cipher = aes.createEngine(key.subarray(key.length / 2));
  }

  #cmac(data: Uint8Array): Uint8Array {
    const state = new Uint8Array(BLOCK), last = data.length - 1 - (data.length - 1) % BLOCK;
    if (last > 0) this.#mac.absorb(state, data.subarray(0, last));
    const tag = this.#mac.finish(state, data.subarray(last));
    state.fill(0);
    return tag;
  }

  /** §2.4. */
  #s2v(headers: readonly Uint8Array[], plaintext: Uint8Array): Uint8Array {
    let sum = this.#cmac(new Uint8Array(BLOCK));
    for (const header of headers) sum = xorBytes(doubleBlock(sum), this.#cmac(header));
    const last = new Uint8Array(Math.max(plaintext.length, BLOCK)), end = last.subarray(-BLOCK);
    last.set(plaintext);
    if (plaintext.length < BLOCK) {
      last[plaintext.length] = 0x80;
      sum = doubleBlock(sum);
    }
    xorBytes(end, sum, end);
    const iv = this.#cmac(last);
    last.fill(0);
    return iv;
  }

  /** §2.5: two bits of the IV are cleared, so that counters of 32 and 64 bits do not overflow. */
  #crypt(iv: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    const counter = iv.slice();
    counter[8] &= 0x7f;
    counter[12] &= 0x7f;
    applyCounter(this.#cipher, counter, 8 * BLOCK, input, output);
  }

  /** Writes the ciphertext, and returns the IV. */
  seal(plaintext: Uint8Array, headers: readonly Uint8Array[], output: Uint8Array): Uint8Array {
    const iv = this.#s2v(headers, plaintext);
    this.#crypt(iv, plaintext, output);
    return iv;
  }

  /** Writes the plaintext, or wipes it and returns false. */
  open(
    iv: Uint8Array,
    ciphertext: Uint8Array,
    headers: readonly Uint8Array[],
    output: Uint8Array,
  ): boolean {
    this.#crypt(iv, ciphertext, output);
    if (timingSafeEqual(this.#s2v(headers, output), iv)) return true;
    output.fill(0);
    return false;
  }

  wipe(): void {
    this.#mac.wipe();
    this.#cipher.wipe();
  }
}

function checkedHeaders(headers: readonly Input[], surplus: unknown): Uint8Array[] {
  refuseSurplus(surplus, "AES-SIV takes the message, then an array of associated data and nonce");
  if (!Array.isArray(headers) || headers.length > MAX_HEADERS) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      `The associated data of AES-SIV must be an array of at most ${MAX_HEADERS} pieces`,
    );
  }
  return Array.from(headers, (header) => toBytes(header, "associated data"));
}

function createSiv(key: Binary, surplus?: unknown): Siv {
  refuseSurplus(surplus, "aesSiv takes only a key");
  let keys: SivKeys | undefined = new SivKeys(requireSized("AES-SIV", "key", key, [32, 48, 64]));
  function live(): SivKeys {
    if (!keys) throw disposedError("AES-SIV key");
    return keys;
  }
  return {
    seal(plaintext, headers = [], surplus?: unknown): Bytes {
      const bytes = toBytes(plaintext, "plaintext"), data = checkedHeaders(headers, surplus);
      const sealed = new Uint8Array(BLOCK + bytes.length);
      sealed.set(live().seal(bytes, data, sealed.subarray(BLOCK)));
      return sealed;
    },
    open(sealed, headers = [], surplus?: unknown): Bytes {
      const bytes = requireBytes(sealed, "sealed message"), data = checkedHeaders(headers, surplus);
      if (bytes.length < BLOCK) throw decryptionFailed();
      const plaintext = new Uint8Array(bytes.length - BLOCK);
      if (live().open(bytes.subarray(0, BLOCK), bytes.subarray(BLOCK), data, plaintext)) {
        return plaintext;
      }
      throw decryptionFailed();
    },
    [Symbol.dispose](): void {
      keys?.wipe();
      keys = undefined;
    },
  };
}

/**
 * AES-SIV (RFC 5297), with a key of 32, 48 or 64 bytes. It needs no nonce, and without one it
 * reveals only whether two messages are equal.
 *
 * @example
 * ```ts
 * import { aesSiv, randomBytes } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using siv = aesSiv(randomBytes(64));
 * const sealed = siv.seal("ada@example.test", ["users.email"]);
 * assertEquals(new TextDecoder().decode(siv.open(sealed, ["users.email"])), "ada@example.test");
 * ```
 */
export const aesSiv: (key: Binary) => Siv = /* @__PURE__ */ defineCipher(
  "AES-SIV",
  aesSelector,
  createSiv,
);

const SHAPE: AeadShape = {
  name: "AES-SIV",
  nonceLengths: { min: 0, max: Infinity },
  tagLengths: [BLOCK],
  maxLength: () => Infinity,
};

function aeadEngine(key: Uint8Array): WholeAeadEngine {
  const keys = new SivKeys(key);
  const headers = (aad: Uint8Array, nonce: Uint8Array): Uint8Array[] =>
    nonce.length > 0 ? [aad, nonce] : [aad];
  return {
    seal: (nonce, plaintext, aad, sealed) =>
      sealed.set(keys.seal(plaintext, headers(aad, nonce), sealed), plaintext.length),
    open: (nonce, sealed, aad, plaintext) =>
      keys.open(
        sealed.subarray(-BLOCK),
        sealed.subarray(0, -BLOCK),
        headers(aad, nonce),
        plaintext,
      ),
    wipe: () => keys.wipe(),
  };
}

/** AES-SIV as an ordinary {@linkcode Aead}, for look-up by name. The synthetic IV comes last. */
export function sivAead(_: unknown, key: Binary, options?: AeadOptions): Aead<Bytes> {
  return new KeyedAead(SHAPE, aeadEngine, requireBytes(key, "key"), options);
}
