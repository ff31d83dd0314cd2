import { Selector } from "../../core/backend.ts";
import { dataView } from "../../core/bytes.ts";
import { blake2Steps } from "../digest/_blake2_constants.ts";
import { BLAKE2B_ROTATIONS } from "../digest/_blake2_portable.ts";
import { add64, xorRotate64 } from "../digest/_words.ts";
import { type Argon2Exports, argon2Wasm, BLOCKS, SCRATCH, SCRATCH_LENGTH } from "./_argon2_wasm.ts";
import { instanceLender, type Lease } from "./_memory.ts";

/** The size of one of Argon2's blocks, in bytes. */
export const BLOCK_LENGTH = 1024;

/** Numbered blocks, all zeros at first. */
export interface Argon2Memory {
  readonly bytes: Uint8Array;
  /** Sets `target` to G(x, y) (RFC 9106 §3.5), or with `xor` XORs that into it. */
  compress(target: number, x: number, y: number, xor: boolean): void;
  wipe(): void;
}

/** What a back end supplies for Argon2: memory of so many blocks. */
export type Argon2Kernel = (blocks: number) => Argon2Memory;

/** The high half of the product of two unsigned 32-bit numbers. */
export function multiplyHigh(a: number, b: number): number {
  // The rounded product is within 2¹¹ of the true one, and the low half is known exactly.
  return (a * b - (Math.imul(a, b) >>> 0)) / 0x100000000 + 0.5 >>> 0;
}

/** One line of GB: `v[a] += v[b] + 2 * low(v[a]) * low(v[b])`, and `v[d]` takes it in and rotates. */
function quarter(v: Int32Array, a: number, b: number, d: number, bits: number): void {
  const x = v[a], y = v[b], product = Math.imul(x, y);
  const high = multiplyHigh(x >>> 0, y >>> 0) << 1 | product >>> 31;
  add64(v, a, y, v[b + 1]);
  add64(v, a, product << 1, high);
  xorRotate64(v, d, a, bits);
}

/** The words of each GB (§3.6): a round of BLAKE2b on every row, and then on every column. */
function mixingOrder(): Uint8Array {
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
      for (let at = 0; at < order.length; at += 4) {
        const a = order[at], b = order[at + 1], c = order[at + 2], d = order[at + 3];
        for (let line = 0; line < 4; line++) {
          quarter(v, line & 1 ? c : a, line & 1 ? d : b, line & 1 ? b : d, BLAKE2B_ROTATIONS[line]);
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
