import { unlessIterating } from "../../core/arguments.ts";
import { Selector } from "../../core/backend.ts";
import { type Binary, type Bytes, requireBytes, xorBytes } from "../../core/bytes.ts";
import { aes, aesSelector } from "../block/aes.ts";
import { portableAes } from "../block/aes_portable.ts";
import { modeName, requireSized } from "../cipher/checks.ts";
import { defineCipher } from "../cipher/define.ts";
import type { Aead, AeadOptions, BlockCipher, BlockEngine } from "../cipher/types.ts";
import { writeWord } from "../cipher/words.ts";
import { type AeadKernel, type AeadShape, KeyedAead, type StreamingAeadEngine } from "./aead.ts";
import { applyCounter } from "./chaining.ts";
import { createGhash, type PolyvalKernel, portablePolyval } from "./polyval.ts";
import { wasmPolyval } from "./polyval_wasm.ts";

/** The block that ends a GHASH input: two lengths, as 64-bit big-endian counts of bits. */
export function lengthBlock(
  first: number,
  second: number,
  block: Uint8Array = new Uint8Array(16),
): Uint8Array {
  writeWord(block, 0, first / 2 ** 29);
  writeWord(block, 4, first << 3);
  writeWord(block, 8, second / 2 ** 29);
  writeWord(block, 12, second << 3);
  return block;
}

/** The parts of GCM that GMAC shares (SP 800-38D §7.1). */
export class GaloisKey {
  readonly engine: BlockEngine;
  readonly hash: ReturnType<PolyvalKernel>;

  constructor(engine: BlockEngine, polyval: PolyvalKernel) {
    const hashKey = new Uint8Array(16);
    engine.encrypt(hashKey, hashKey);
    this.engine = engine;
    this.hash = createGhash(polyval, hashKey);
  }

  /** Fills two zeroed blocks: the one that hides the tag, and the counter for the first of the data. */
  begin(nonce: Uint8Array, mask: Uint8Array, counter: Uint8Array): void {
    if (nonce.length === 12) {
      counter.set(nonce);
      counter[15] = 1;
    } else {
      this.hash.absorb(counter, nonce);
      this.hash.absorb(counter, lengthBlock(0, nonce.length));
    }
    applyCounter(this.engine, counter, 32, mask, mask);
  }

  wipe(): void {
    this.engine.wipe();
    this.hash.wipe();
  }
}

function threeBlocks(): Uint8Array[] {
  const bytes = new Uint8Array(48);
  return [bytes.subarray(0, 16), bytes.subarray(16, 32), bytes.subarray(32)];
}

function gcmEngine(engine: BlockEngine, polyval: PolyvalKernel): StreamingAeadEngine {
  const key = new GaloisKey(engine, polyval);
  // Allocating its blocks would take as long as all the rest of a short message, so they are reused.
  const spares: Uint8Array[][] = [];
  return {
    start(nonce, aad, encrypting) {
      const blocks = spares.pop() ?? threeBlocks();
      const [mask, counter, state] = blocks;
      let wiped = false;
      key.begin(nonce, mask, counter);
      const aadLength = aad.length;
      let length = 0;
      key.hash.absorb(state, aad);
      return {
        update(input, output) {
          if (!encrypting) key.hash.absorb(state, input);
          applyCounter(engine, counter, 32, input, output);
          if (encrypting) key.hash.absorb(state, output);
          length += input.length;
        },
        tag() {
          key.hash.absorb(state, lengthBlock(aadLength, length, counter));
          return xorBytes(state, mask, state);
        },
        wipe() {
          if (wiped) return;
          wiped = true;
          for (const block of blocks) block.fill(0);
          spares[0] = blocks;
        },
      };
    },
    wipe: () => key.wipe(),
  };
}

function gcmShape(name: string): AeadShape {
  return {
    name,
    nonceLengths: { min: 1, max: Infinity },
    tagLengths: [4, 8, 12, 13, 14, 15, 16],
    maxLength: () => 2 ** 36 - 32,
  };
}

/** The hash for the constructions that have no kernel of their own. */
export const polyvalSelector: Selector<PolyvalKernel> = /* @__PURE__ */ new Selector("GHASH", {
  portable: () => portablePolyval,
  wasm: wasmPolyval,
});

/** Serves AES-GCM. */
export const aesGcmSelector: Selector<AeadKernel> = /* @__PURE__ */ new Selector("AES-GCM", {
  portable: (): AeadKernel => (key) => gcmEngine(portableAes(key), portablePolyval),
  wasm(): AeadKernel | undefined {
    const [expand, polyval] = [aesSelector.on("wasm"), polyvalSelector.on("wasm")];
    return expand && polyval && ((key) => gcmEngine(expand(key), polyval));
  },
});

/**
 * AES-GCM (SP 800-38D), with a key of 16, 24 or 32 bytes. A nonce usually has 12 bytes, though any
 * length but 0 works. A tag has 4, 8 or 12 to 16 bytes.
 *
 * @example
 * ```ts
 * import { aesGcm, randomBytes } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using aead = aesGcm(randomBytes(32));
 * const nonce = randomBytes(12);
 * const sealed = aead.seal(nonce, "hello", "header");
 * assertEquals(new TextDecoder().decode(aead.open(nonce, sealed, "header")), "hello");
 * ```
 */
export const aesGcm: (key: Binary, options?: AeadOptions) => Aead<Bytes> =
  /* @__PURE__ */ defineCipher(
    "AES-GCM",
    aesGcmSelector,
    (key: Binary, options?: AeadOptions, list?: unknown): Aead<Bytes> => {
      const bytes = requireSized("AES-GCM", "key", key, [16, 24, 32]);
      return new KeyedAead(
        gcmShape("AES-GCM"),
        aesGcmSelector.get(),
        bytes,
        unlessIterating(options, list),
      );
    },
  );

/** GCM (SP 800-38D) on any cipher with 16-byte blocks. For AES it is {@linkcode aesGcm}. */
export function gcm(cipher: BlockCipher, key: Binary, options?: AeadOptions): Aead<Bytes> {
  if (cipher === aes) return aesGcm(key, options);
  const shape = gcmShape(modeName(cipher, "GCM", 16));
  const kernel: AeadKernel = (key) => gcmEngine(cipher.createEngine(key), polyvalSelector.get());
  return new KeyedAead(shape, kernel, requireBytes(key, "key"), options);
}
