// Turns a MAC that takes whole blocks into a `Hasher`.
import type { Bytes } from "../../core/bytes.ts";
import { type HashState, StateHasher } from "../digest/kernel.ts";
import type { Hasher } from "../digest/types.ts";

/** A keyed MAC that works through blocks with a small state: CMAC, GMAC or Poly1305. */
export interface BlockMac {
  readonly blockLength: number;
  readonly stateLength: number;
  /** Takes in whole blocks, none of which is the last. */
  absorb(state: Uint8Array, blocks: Uint8Array): void;
  /**
   * Returns the tag, and may overwrite `state`. `last` is up to a block, and empty only if `length`
   * is 0.
   */
  finish(state: Uint8Array, last: Uint8Array, length: number): Uint8Array;
  wipe(): void;
}

class BlockMacState implements HashState {
  readonly #mac: BlockMac;
  /** Clones share the key, and the last of them to go wipes it. */
  readonly #sharers: { count: number };
  readonly #state: Uint8Array;
  readonly #last: Uint8Array;
  #lastLength = 0;
  #length = 0;

  constructor(mac: BlockMac, sharers: { count: number }) {
    this.#mac = mac;
    this.#sharers = sharers;
    this.#state = new Uint8Array(mac.stateLength);
    this.#last = new Uint8Array(mac.blockLength);
    sharers.count++;
  }

  update(data: Uint8Array): void {
    const size = this.#mac.blockLength;
    const start = Math.min(data.length, size - this.#lastLength);
    this.#last.set(data.subarray(0, start), this.#lastLength);
    this.#lastLength += start;
    this.#length += data.length;
    if (start === data.length) return;
    this.#mac.absorb(this.#state, this.#last);
    this.#lastLength = (data.length - start - 1) % size + 1;
    this.#mac.absorb(this.#state, data.subarray(start, -this.#lastLength));
    this.#last.set(data.subarray(-this.#lastLength));
  }

  digest(): Uint8Array {
    const state = this.#state.slice();
    const tag = this.#mac.finish(state, this.#last.subarray(0, this.#lastLength), this.#length);
    state.fill(0);
    return tag;
  }

  clone(): HashState {
    const copy = new BlockMacState(this.#mac, this.#sharers);
    copy.#state.set(this.#state);
    copy.#last.set(this.#last);
    copy.#lastLength = this.#lastLength;
    copy.#length = this.#length;
    return copy;
  }

  wipe(): void {
    this.#state.fill(0);
    this.#last.fill(0);
    if (--this.#sharers.count === 0) this.#mac.wipe();
  }
}

/** Starts an incremental computation. */
export function blockMacHasher(mac: BlockMac): Hasher<Bytes> {
  return new StateHasher(new BlockMacState(mac, { count: 0 }));
}
