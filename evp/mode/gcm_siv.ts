import { unlessIterating } from "../../core/arguments.ts";
import { type Binary, type Bytes, timingSafeEqual, xorBytes } from "../../core/bytes.ts";
import { aes, aesSelector } from "../block/aes.ts";
import { requireSized } from "../cipher/checks.ts";
import { defineCipher } from "../cipher/define.ts";
import type { Aead, AeadOptions, BlockEngine } from "../cipher/types.ts";
import { type AeadShape, KeyedAead, type WholeAeadEngine } from "./aead.ts";
import { applyCountedBlocks } from "./chaining.ts";
import { lengthBlock, polyvalSelector } from "./gcm.ts";
import type { PolynomialHash } from "./polyval.ts";

/** The keys of one message (RFC 8452 §4). */
class MessageKeys {
  readonly #nonce: Uint8Array;
  readonly #hash: PolynomialHash;
  readonly #engine: BlockEngine;

  constructor(master: BlockEngine, keyLength: number, nonce: Uint8Array) {
    const blocks = new Uint8Array(2 * (16 + keyLength));
    for (let at = 0; at < blocks.length; at += 16) {
      blocks[at] = at / 16;
      blocks.set(nonce, at + 4);
    }
    master.encrypt(blocks, blocks);
    for (let at = 16; at < blocks.length; at += 16) blocks.copyWithin(at / 2, at, at + 8);
    this.#nonce = nonce;
    this.#hash = polyvalSelector.get()(blocks.slice(0, 16), false);
    this.#engine = aes.createEngine(blocks.subarray(16, 16 + keyLength));
    blocks.fill(0);
  }

  tag(plaintext: Uint8Array, aad: Uint8Array): Bytes {
    const state = new Uint8Array(16);
    const lengths = lengthBlock(plaintext.length, aad.length).reverse();
    for (const part of [aad, plaintext, lengths]) this.#hash.absorb(state, part);
    xorBytes(this.#nonce, state, state)[15] &= 0x7f;
    this.#engine.encrypt(state, state);
    return state;
  }

  /** CTR mode from the tag, counting in its first four bytes, little-endian. */
  applyCounter(tag: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    const first = tag.slice();
    first[15] |= 0x80;
    applyCountedBlocks(this.#engine, first, "first", input, output);
  }

  wipe(): void {
    this.#hash.wipe();
    this.#engine.wipe();
  }
}

function sivEngine(key: Uint8Array): WholeAeadEngine {
  const master = aes.createEngine(key);
  const keyLength = key.length;
  return {
    seal(nonce, plaintext, aad, sealed) {
      const keys = new MessageKeys(master, keyLength, nonce);
      const tag = keys.tag(plaintext, aad);
      keys.applyCounter(tag, plaintext, sealed);
      sealed.set(tag, plaintext.length);
      keys.wipe();
    },
    open(nonce, sealed, aad, plaintext) {
      const keys = new MessageKeys(master, keyLength, nonce);
      const tag = sealed.subarray(-16);
      keys.applyCounter(tag, sealed.subarray(0, -16), plaintext);
      const authentic = timingSafeEqual(keys.tag(plaintext, aad), tag);
      keys.wipe();
      return authentic;
    },
    wipe: () => master.wipe(),
  };
}

const SHAPE: AeadShape = {
  name: "AES-GCM-SIV",
  nonceLengths: [12],
  tagLengths: [16],
  maxLength: () => 2 ** 36,
};

/**
 * AES-GCM-SIV (RFC 8452), with a key of 16 or 32 bytes and nonces of 12. A repeated nonce reveals
 * only whether two messages are equal. It takes two passes, so its streams give all their output at
 * `final()`.
 */
export const aesGcmSiv: (key: Binary, options?: AeadOptions) => Aead<Bytes> =
  /* @__PURE__ */ defineCipher(
    "AES-GCM-SIV",
    aesSelector,
    (key: Binary, options?: AeadOptions, list?: unknown): Aead<Bytes> =>
      new KeyedAead(
        SHAPE,
        sivEngine,
        requireSized(SHAPE.name, "key", key, [16, 32]),
        unlessIterating(options, list),
      ),
  );
