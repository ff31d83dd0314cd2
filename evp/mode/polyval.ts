// The polynomial hashes of GCM and GCM-SIV. They are one function in two byte orders (RFC 8452,
// Appendix A), so one kernel serves both.
import { dataView } from "../../core/bytes.ts";
import { shiftLittleEndian } from "../cipher/words.ts";

/** GHASH or POLYVAL with its key. */
export interface PolynomialHash {
  /** Takes data into a 16-byte `state`, filling a partial last block with zeros. */
  absorb(state: Uint8Array, data: Uint8Array): void;
  wipe(): void;
}

/**
 * The kernel interface: POLYVAL under `key`, on blocks and a state that are reversed if asked. The
 * hash takes ownership of `key`, and wipes it.
 */
export type PolyvalKernel = (key: Uint8Array, reversed: boolean) => PolynomialHash;

/** GHASH (SP 800-38D §6.4): POLYVAL on reversed blocks, under the reversed key times x. */
export function createGhash(kernel: PolyvalKernel, key: Uint8Array): PolynomialHash {
  const overflow = shiftLittleEndian(key.reverse());
  key[0] ^= overflow & 0x01;
  key[15] ^= overflow & 0xc2;
  return kernel(key, true);
}

/** Sets `sum`, four little-endian words, to sum · key · x⁻¹²⁸, one bit at a time with masks. */
function multiply(sum: Int32Array, key: Int32Array): void {
  const k0 = key[0], k1 = key[1], k2 = key[2], k3 = key[3];
  let z0 = 0, z1 = 0, z2 = 0, z3 = 0;
  for (let bit = 0; bit < 128; bit++) {
    const mask = -(sum[bit >> 5] >>> bit & 1);
    z0 ^= k0 & mask, z1 ^= k1 & mask, z2 ^= k2 & mask, z3 ^= k3 & mask;
    // Divide by x modulo x¹²⁸ + x¹²⁷ + x¹²⁶ + x¹²¹ + 1.
    const reduction = -(z0 & 1) & 0xe1 << 24;
    z0 = z0 >>> 1 | z1 << 31, z1 = z1 >>> 1 | z2 << 31, z2 = z2 >>> 1 | z3 << 31;
    z3 = z3 >>> 1 ^ reduction;
  }
  sum[0] = z0, sum[1] = z1, sum[2] = z2, sum[3] = z3;
}

/** The portable {@linkcode PolyvalKernel}. */
export function portablePolyval(key: Uint8Array, reversed: boolean): PolynomialHash {
  const keyWords = new Int32Array(4).map((_, i) => dataView(key).getInt32(4 * i, true));
  key.fill(0);
  const sum = new Int32Array(4);
  const flip = reversed ? 15 : 0;
  function add(bytes: Uint8Array, start: number): void {
    const length = Math.min(16, bytes.length - start);
    for (let i = 0; i < length; i++) sum[(i ^ flip) >> 2] ^= bytes[start + i] << 8 * (i ^ flip);
  }
  return {
    absorb(state, data) {
      sum.fill(0); // The last call may have ended midway.
      add(state, 0);
      for (let at = 0; at < data.length; at += 16) {
        add(data, at);
        multiply(sum, keyWords);
      }
      for (let i = 0; i < 16; i++) state[i ^ flip] = sum[i >> 2] >>> 8 * i;
      sum.fill(0);
    },
    wipe: () => keyWords.fill(0),
  };
}
