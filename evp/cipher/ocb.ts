import { type Binary, requireBytes, xorBytes } from "../../core/bytes.ts";
import {
  type AeadKernel,
  type AeadOperation,
  type AeadShape,
  KeyedAead,
  type StreamingAeadEngine,
} from "./aead.ts";
import { doubleBlock, SCRATCH_LENGTH } from "./chaining.ts";
import { modeName } from "./checks.ts";
import type { Aead, AeadOptions, BlockCipher, BlockEngine } from "./types.ts";

/** Adds every block of `data` to `sum`; a partial one counts as if it ended in 0x80 and zeros. */
function addBlocks(sum: Uint8Array, data: Uint8Array): void {
  for (let i = 0; i < data.length; i++) sum[i & 15] ^= data[i];
  if (data.length % 16 > 0) sum[data.length % 16] ^= 0x80;
}

/** The sequence of offsets of RFC 7253 §4, from a first one. */
class Offsets {
  readonly current: Uint8Array;
  readonly #doublings: Uint8Array[];
  #index = 0;

  /** `doublings` is L_*, L_$, L_0, L_1 and so on; it grows as it is needed. */
  constructor(first: Uint8Array, doublings: Uint8Array[]) {
    this.current = first;
    this.#doublings = doublings;
  }

  /** Adds one of the doublings to the offset, and returns the offset. */
  step(doubling: number): Uint8Array {
    const list = this.#doublings;
    while (list.length <= doubling) list.push(doubleBlock(list.at(-1)!));
    return xorBytes(this.current, list[doubling], this.current);
  }

  /** Calls `use` on each piece of the whole blocks of `data`, with their offsets and its place. */
  walk(
    data: Uint8Array,
    use: (piece: Uint8Array, masks: Uint8Array, at: number) => void,
  ): Uint8Array {
    const whole = data.length - data.length % 16;
    const scratch = new Uint8Array(Math.min(whole, SCRATCH_LENGTH));
    for (let at = 0; at < whole; at += SCRATCH_LENGTH) {
      const masks = scratch.subarray(0, whole - at);
      for (let block = 0; block < masks.length; block += 16) {
        const index = ++this.#index;
        masks.set(this.step(33 - Math.clz32(index & -index)), block);
      }
      use(data.subarray(at, at + masks.length), masks, at);
    }
    scratch.fill(0);
    return data.subarray(whole);
  }
}

/** §4.1. */
function hashAad(engine: BlockEngine, doublings: Uint8Array[], aad: Uint8Array): Uint8Array {
  const sum = new Uint8Array(16);
  const offsets = new Offsets(new Uint8Array(16), doublings);
  function add(blocks: Uint8Array): void {
    engine.encrypt(blocks, blocks);
    addBlocks(sum, blocks);
  }
  const rest = offsets.walk(aad, (piece, masks) => add(xorBytes(piece, masks, masks)));
  if (rest.length > 0) {
    addBlocks(offsets.step(0), rest);
    add(offsets.current);
  }
  offsets.current.fill(0);
  return sum;
}

/** §4.2: Offset_0. */
function firstOffset(engine: BlockEngine, nonce: Uint8Array, tagLength: number): Uint8Array {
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
      const rest = offsets.walk(input, (piece, masks, at) => {
        const blocks = xorBytes(piece, masks, output.subarray(at, at + piece.length));
        engine[encrypting ? "encrypt" : "decrypt"](blocks, blocks);
        xorBytes(blocks, masks, blocks);
      });
      if (rest.length > 0) {
        const pad = new Uint8Array(16);
        engine.encrypt(offsets.step(0), pad);
        xorBytes(rest, pad, output.subarray(input.length - rest.length));
      }
      addBlocks(checksum, encrypting ? input : output);
    },
    tag() {
      engine.encrypt(xorBytes(checksum, offsets.step(1), checksum), checksum);
      return xorBytes(checksum, aadSum, checksum);
    },
    wipe: () => [checksum, aadSum, offsets.current].forEach((secret) => secret.fill(0)),
  };
}

function ocbEngine(engine: BlockEngine, tagLength: number): StreamingAeadEngine {
  const doublings = [new Uint8Array(16)];
  engine.encrypt(doublings[0], doublings[0]);
  return {
    start(nonce, aad, encrypting) {
      const offsets = new Offsets(firstOffset(engine, nonce, tagLength), doublings);
      return operate(engine, offsets, hashAad(engine, doublings, aad), encrypting);
    },
    wipe() {
      engine.wipe();
      for (const secret of doublings) secret.fill(0);
    },
  };
}

/** OCB (RFC 7253). A nonce has 1 to 15 bytes, as a rule 12, and a tag has 8 to 16. */
export function ocb(cipher: BlockCipher, key: Binary, options?: AeadOptions): Aead {
  const shape: AeadShape = {
    name: modeName(cipher, "OCB", 16),
    nonceLengths: { min: 1, max: 15 },
    tagLengths: { min: 8, max: 16 },
    maxLength: () => 2 ** 36 - 16,
  };
  const kernel: AeadKernel = (key, tagLength) => ocbEngine(cipher.createEngine(key), tagLength);
  return new KeyedAead(shape, kernel, requireBytes(key, "key"), options);
}
