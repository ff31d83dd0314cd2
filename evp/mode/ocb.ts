import { type Binary, type Bytes, requireBytes, xorBytes } from "../../core/bytes.ts";
import { inPieces, wordView, xorLong } from "../cipher/buffers.ts";
import { modeName } from "../cipher/checks.ts";
import type { Aead, AeadOptions, BlockCipher, BlockEngine } from "../cipher/types.ts";
import {
  type AeadKernel,
  type AeadOperation,
  type AeadShape,
  KeyedAead,
  type StreamingAeadEngine,
} from "./aead.ts";
import { doubleBlock } from "./chaining.ts";

/** Adds every block of `data` to `sum`; a partial one counts as if it ended in 0x80 and zeros. */
function addBlocks(sum: Uint8Array, data: Uint8Array): void {
  const words = wordView(sum);
  const aligned = data.byteOffset % 4 === 0 ? wordView(data) : [];
  for (let i = 0; i < aligned.length; i++) words[i & 3] ^= aligned[i];
  for (let i = 4 * aligned.length; i < data.length; i++) sum[i & 15] ^= data[i];
  if (data.length % 16 > 0) sum[data.length % 16] ^= 0x80;
}

/** The values L_*, L_$, L_0, L_1 and so on of RFC 7253 §4.1, each made when first needed. */
class Doublings {
  readonly #words: Int32Array[];

  constructor(first: Uint8Array) {
    this.#words = [wordView(first)];
  }

  at(index: number): Int32Array {
    const words = this.#words;
    while (words.length <= index) {
      words.push(wordView(doubleBlock(new Uint8Array(words.at(-1)!.buffer))));
    }
    return words[index];
  }

  wipe(): void {
    for (const secret of this.#words) secret.fill(0);
  }
}

/** A sequence of offsets, from a first one. */
class Offsets {
  readonly current: Uint8Array;
  readonly #words: Int32Array;
  readonly #doublings: Doublings;
  #index = 0;

  constructor(first: Uint8Array, doublings: Doublings) {
    this.current = first;
    this.#words = wordView(first);
    this.#doublings = doublings;
  }

  /** Adds one of the doublings to the offset, and returns the offset. */
  step(doubling: number): Uint8Array {
    const addend = this.#doublings.at(doubling);
    for (let i = 0; i < 4; i++) this.#words[i] ^= addend[i];
    return this.current;
  }

  /**
   * Calls `use` on each piece of the whole blocks of `data`, with their offsets and its place.
   * Returns the partial block at the end.
   */
  walk(
    data: Uint8Array,
    use: (piece: Uint8Array, masks: Uint8Array, at: number) => void,
  ): Uint8Array {
    const whole = data.length - data.length % 16;
    inPieces(whole, (masks, start, end) => {
      const words = wordView(masks);
      for (let at = 0; at < words.length; at += 4) {
        const index = ++this.#index;
        this.step(33 - Math.clz32(index & -index));
        for (let i = 0; i < 4; i++) words[at + i] = this.#words[i];
      }
      use(data.subarray(start, end), masks, start);
    });
    return data.subarray(whole);
  }
}

/** §4.1. */
function hashAad(engine: BlockEngine, doublings: Doublings, aad: Uint8Array): Bytes {
  const sum = new Uint8Array(16);
  const offsets = new Offsets(new Uint8Array(16), doublings);
  function add(blocks: Uint8Array): void {
    engine.encrypt(blocks, blocks);
    addBlocks(sum, blocks);
  }
  const rest = offsets.walk(aad, (piece, masks) => add(xorLong(piece, masks, masks)));
  if (rest.length > 0) {
    addBlocks(offsets.step(0), rest);
    add(offsets.current);
  }
  offsets.current.fill(0);
  return sum;
}

/** §4.2: Offset_0. */
function firstOffset(engine: BlockEngine, nonce: Uint8Array, tagLength: number): Bytes {
  const stretch = new Uint8Array(24);
  const top = stretch.subarray(0, 16);
  top.set(nonce, 16 - nonce.length);
  top[15 - nonce.length] = 1;
  top[0] |= tagLength << 4;
  const [skip, shift] = [top[15] >> 3 & 7, top[15] & 7];
  top[15] &= 0xc0;
  engine.encrypt(top, top);
  for (let i = 0; i < 8; i++) stretch[16 + i] = top[i] ^ top[i + 1];
  return top.map((_, i) => stretch[skip + i] << shift | stretch[skip + i + 1] >> 8 - shift);
}

/** §4.2 and §4.3. */
function operate(
  engine: BlockEngine,
  offsets: Offsets,
  aadSum: Uint8Array,
  encrypting: boolean,
): AeadOperation {
  const checksum = new Uint8Array(16);
  return {
    update(input, output) {
      if (encrypting) addBlocks(checksum, input);
      const rest = offsets.walk(input, (piece, masks, at) => {
        const blocks = xorLong(piece, masks, output.subarray(at, at + piece.length));
        engine[encrypting ? "encrypt" : "decrypt"](blocks, blocks);
        xorLong(blocks, masks, blocks);
      });
      if (rest.length > 0) {
        const pad = new Uint8Array(16);
        engine.encrypt(offsets.step(0), pad);
        xorBytes(rest, pad, output.subarray(input.length - rest.length));
      }
      if (!encrypting) addBlocks(checksum, output);
    },
    tag() {
      engine.encrypt(xorBytes(checksum, offsets.step(1), checksum), checksum);
      return xorBytes(checksum, aadSum, checksum);
    },
    wipe: () => [checksum, aadSum, offsets.current].forEach((secret) => secret.fill(0)),
  };
}

function ocbEngine(engine: BlockEngine, tagLength: number): StreamingAeadEngine {
  const first = new Uint8Array(16);
  engine.encrypt(first, first);
  const doublings = new Doublings(first);
  return {
    start(nonce, aad, encrypting) {
      const offsets = new Offsets(firstOffset(engine, nonce, tagLength), doublings);
      return operate(engine, offsets, hashAad(engine, doublings, aad), encrypting);
    },
    wipe() {
      engine.wipe();
      doublings.wipe();
    },
  };
}

/** OCB (RFC 7253). A nonce has 1 to 15 bytes, usually 12, and a tag has 8 to 16. */
export function ocb(cipher: BlockCipher, key: Binary, options?: AeadOptions): Aead<Bytes> {
  const shape: AeadShape = {
    name: modeName(cipher, "OCB", 16),
    nonceLengths: { min: 1, max: 15 },
    tagLengths: { min: 8, max: 16 },
    maxLength: () => 2 ** 36 - 16,
  };
  const kernel: AeadKernel = (key, tagLength) => ocbEngine(cipher.createEngine(key), tagLength);
  return new KeyedAead(shape, kernel, requireBytes(key, "key"), options);
}
