import type { Bytes } from "../../core/bytes.ts";
import { MemoryGuard } from "../../core/memory_guard.ts";
import type { EmbeddedWasm } from "../../core/wasm.ts";
import { BUFFER, BUFFER_LENGTH, type KeccakExports, STATE } from "../generated/keccak_wasm.ts";
import type { Permutation } from "./keccak_portable.ts";
import type { SpongeShape } from "./sponge.ts";

/** The permutation in WebAssembly, with a fast path that keeps the state in the module. */
export interface WasmPermutation extends Permutation {
  /** The whole function, for an output that is no longer than the rate. */
  oneBlock(shape: SpongeShape, data: Uint8Array, length: number): Uint8Array;
}

/** Starts the module, whose memory is all zeros between two calls. */
export function wasmKeccak(module: EmbeddedWasm<KeccakExports>): WasmPermutation | undefined {
  const wasm = module.instantiate();
  if (!wasm) return undefined;
  const bytes = new Uint8Array(wasm.memory.buffer);
  const lanes = new Int32Array(bytes.buffer, STATE, 50);
  const guard = new MemoryGuard(() => {
    lanes.fill(0);
    bytes.fill(0, BUFFER);
  });
  const wipe = (): void => {
    wasm.wipe();
    guard.leave();
  };

  /** Absorbs all but the last bufferful, which it leaves in the buffer and gives the size of. */
  const feed = (data: Uint8Array, rate: number): number => {
    const piece = BUFFER_LENGTH - BUFFER_LENGTH % rate;
    let at = 0;
    for (; data.length - at > piece; at += piece) {
      bytes.set(data.subarray(at, at + piece), BUFFER);
      wasm.absorb(piece, rate);
    }
    bytes.set(at > 0 ? data.subarray(at) : data, BUFFER);
    return data.length - at;
  };

  return {
    permute(state): void {
      guard.enter();
      lanes.set(state);
      wasm.permute();
      state.set(lanes);
      wipe();
    },
    absorb(state, data, start, end, rate): void {
      guard.enter();
      lanes.set(state);
      wasm.absorb(feed(data.subarray(start, end), rate), rate);
      state.set(lanes);
      wipe();
    },
    oneBlock({ rate, suffix }, data, length): Bytes {
      const output = new Uint8Array(length);
      guard.enter();
      const rest = feed(data, rate), end = rest - rest % rate + rate;
      bytes[BUFFER + rest] = suffix;
      bytes[BUFFER + end - 1] |= 0x80;
      wasm.absorb(end, rate);
      for (let i = 0; i < length; i++) output[i] = bytes[STATE + i];
      wipe();
      return output;
    },
  };
}
