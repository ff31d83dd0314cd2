import { Selector } from "../../core/backend.ts";
import { type Bytes, dataView } from "../../core/bytes.ts";
import { blake2Steps } from "../digest/blake2_constants.ts";
import { BLAKE2B_ROTATIONS } from "../digest/blake2_portable.ts";
import { xorRotate64 } from "../digest/words.ts";
import {
  type Argon2Exports,
  argon2Wasm,
  BLOCKS,
  SCRATCH,
  SCRATCH_LENGTH,
} from "../generated/argon2_wasm.ts";
import { instanceLender, type Lease } from "./memory.ts";

/** The size of one of Argon2's blocks, in bytes. */
export const BLOCK_LENGTH = 1024;

/** Numbered blocks, all zeros at first. */
export interface Argon2Memory {
  readonly bytes: Uint8Array;
  /** Sets `target` to G(x, y) (RFC 9106 §3.5), or with `xor` XORs that into it. */
  compress(target: number, x: number, y: number, xor: boolean): void;
  wipe(): void;
}

/** What a back end supplies for Argon2: memory for a number of blocks. */
export type Argon2Kernel = (blocks: number) => Argon2Memory;

/** The high half of the unsigned product of two 32-bit words, as a signed word. */
export function multiplyHigh(a: number, b: number): number {
  const a0 = a & 0xffff, a1 = a >>> 16, b0 = b & 0xffff, b1 = b >>> 16;
  const middle = Math.imul(a1, b0) + (Math.imul(a0, b0) >>> 16) | 0;
  const other = Math.imul(a0, b1) + (middle & 0xffff) | 0;
  return Math.imul(a1, b1) + (middle >>> 16) + (other >>> 16) | 0;
}

/** GB's line `v[a] += v[b] + 2 * low(v[a]) * low(v[b])`, then `v[d]` takes it in and rotates. */
function mixLine(v: Int32Array, a: number, b: number, d: number, bits: number): void {
  const x = v[a], y = v[b], product = Math.imul(x, y);
  const low = (x >>> 0) + (y >>> 0) + (product << 1 >>> 0);
  v[a] = low;
  v[a + 1] += v[b + 1] + (multiplyHigh(x, y) << 1 | product >>> 31) + (low / 0x100000000 | 0) | 0;
  xorRotate64(v, d, a, bits);
}

/** The words of each GB (§3.6): a round of BLAKE2b on every row, and then on every column. */
function mixingOrder(): Bytes {
  const round = blake2Steps(1).flatMap((step) => step.slice(0, 4));
  return new Uint8Array(16 * 32).map((_, i) => {
    const line = i >> 5, word = round[i % 32];
    return 2 * (line < 8 ? 16 * line + word : 2 * (line - 8) + 16 * (word >> 1) + word % 2);
  });
}

function portableMemory(blocks: number): Argon2Memory {
  const bytes = new Uint8Array(blocks * BLOCK_LENGTH), view = dataView(bytes);
  const sum = new Int32Array(256), v = new Int32Array(256), order = mixingOrder();
  const half = (block: number, i: number): number =>
    view.getInt32(block * BLOCK_LENGTH + 4 * i, true);
  return {
    bytes,
    compress(target, x, y, xor): void {
      for (let i = 0; i < 256; i++) sum[i] = v[i] = half(x, i) ^ half(y, i);
      // Four GBs at a time, line by line: they are independent, so the processor overlaps them.
      for (let first = 0; first < order.length; first += 16) {
        for (let line = 0; line < 4; line++) {
          const odd = 2 * (line & 1), bits = BLAKE2B_ROTATIONS[line];
          for (let at = first; at < first + 16; at += 4) {
            mixLine(v, order[at + odd], order[at + odd + 1], order[at + 3 - odd], bits);
          }
        }
      }
      for (let i = 0; i < 256; i++) {
        view.setInt32(
          target * BLOCK_LENGTH + 4 * i,
          sum[i] ^ v[i] ^ (xor ? half(target, i) : 0),
          true,
        );
      }
    },
    wipe: () => [bytes, sum, v].forEach((secret) => secret.fill(0)),
  };
}

function wasmMemory(lend: (length: number) => Lease<Argon2Exports>, blocks: number): Argon2Memory {
  const address = (block: number): number => BLOCKS + block * BLOCK_LENGTH;
  const { wasm, release } = lend(address(blocks));
  const bytes = new Uint8Array(wasm.memory.buffer, BLOCKS, blocks * BLOCK_LENGTH);
  return {
    bytes,
    compress(target, x, y, xor): void {
      if (xor) wasm.compressXor(address(target), address(x), address(y));
      else wasm.compress(address(target), address(x), address(y));
    },
    wipe(): void {
      bytes.fill(0);
      new Uint8Array(bytes.buffer, SCRATCH, SCRATCH_LENGTH).fill(0);
      release();
    },
  };
}

/** Chooses Argon2's back end. */
export const argon2Selector: Selector<Argon2Kernel> = /* @__PURE__ */ new Selector<Argon2Kernel>(
  "Argon2",
  {
    portable: () => portableMemory,
    wasm(): Argon2Kernel | undefined {
      const lend = instanceLender(argon2Wasm);
      return lend && ((blocks) => wasmMemory(lend, blocks));
    },
  },
);
