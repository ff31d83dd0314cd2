import { type Binary, type Bytes, type Input, requireBytes, xorBytes } from "../../core/bytes.ts";
import { modeName, requireSized } from "../cipher/checks.ts";
import type { BlockCipher } from "../cipher/types.ts";
import { digestOnce } from "../digest/kernel.ts";
import type { Hasher } from "../digest/types.ts";
import { GaloisKey, lengthBlock, polyvalSelector } from "../mode/gcm.ts";
import { blockMacHasher } from "./block_mac.ts";
import { refuseMacSurplus } from "./define.ts";

/** The type of {@linkcode gmac}. */
export interface Gmac {
  /** The 16-byte tag of `data`. Compare tags with `timingSafeEqual`. */
  (cipher: BlockCipher, key: Binary, nonce: Binary, data: Input): Bytes;
  /** Starts an incremental computation. */
  create(cipher: BlockCipher, key: Binary, nonce: Binary): Hasher<Bytes>;
}

function create(cipher: BlockCipher, key: Binary, nonce: Binary): Hasher<Bytes> {
  refuseMacSurplus(arguments[3]);
  const iv = requireSized(modeName(cipher, "GMAC", 16), "nonce", nonce, { min: 1, max: Infinity });
  const galois = new GaloisKey(
    cipher.createEngine(requireBytes(key, "key")),
    polyvalSelector.get(),
  );
  const mask = new Uint8Array(16);
  galois.begin(iv, mask, new Uint8Array(16));
  return blockMacHasher({
    blockLength: 16,
    stateLength: 16,
    absorb: (state, blocks) => galois.hash.absorb(state, blocks),
    finish(state, last, length) {
      galois.hash.absorb(state, last);
      galois.hash.absorb(state, lengthBlock(length, 0));
      return xorBytes(state, mask);
    },
    wipe() {
      galois.wipe();
      mask.fill(0);
    },
  });
}

function compute(cipher: BlockCipher, key: Binary, nonce: Binary, data: Input): Bytes {
  refuseMacSurplus(arguments[4]);
  return digestOnce(create(cipher, key, nonce), data);
}

/**
 * GMAC (SP 800-38D): GCM with nothing to encrypt. Reusing a nonce with the same key reveals the
 * hash key and allows forgeries.
 */
export const gmac: Gmac = /* @__PURE__ */ Object.assign(
  compute,
  { create },
);
