import { xorBytes } from "../../core/bytes.ts";
import type { BlockEngine } from "../cipher/types.ts";
import { absorbCbc, doubleBlock } from "./chaining.ts";

/** The steps of CMAC (SP 800-38B) under one key, for the MAC itself and for SIV. */
export interface CmacCore {
  /** Takes in whole blocks, none of which is the last. */
  absorb(state: Uint8Array, blocks: Uint8Array): void;
  /**
   * Returns the tag, and overwrites `state`. `last` is up to a block, and is empty only for an
   * empty message.
   */
  finish(state: Uint8Array, last: Uint8Array): Uint8Array;
  /** Wipes the engine too. */
  wipe(): void;
}

/** Takes ownership of an engine whose blocks have `size` bytes. */
export function cmacCore(engine: BlockEngine, size: number): CmacCore {
  const base = new Uint8Array(size);
  engine.encrypt(base, base);
  const wholeKey = doubleBlock(base);
  const paddedKey = doubleBlock(wholeKey);
  base.fill(0);
  return {
    absorb: (state, blocks) => absorbCbc(engine, state, blocks),
    finish(state, last): Uint8Array {
      xorBytes(last, state, state);
      if (last.length < size) state[last.length] ^= 0x80;
      const tag = xorBytes(state, last.length < size ? paddedKey : wholeKey);
      engine.encrypt(tag, tag);
      return tag;
    },
    wipe(): void {
      engine.wipe();
      wholeKey.fill(0);
      paddedKey.fill(0);
    },
  };
}
