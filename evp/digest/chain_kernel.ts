// Drives the WebAssembly kernels of the Merkle-Damgård digests.
import { MemoryGuard } from "../../core/memory_guard.ts";
import type { EmbeddedWasm } from "../../core/wasm.ts";
import {
  BUFFER,
  BUFFER_LENGTH,
  CHAIN,
  INITIAL,
  KEY,
  type Sha256Exports,
  SUM,
} from "../generated/sha256_wasm.ts";
import type { DigestKernel } from "./kernel.ts";
import { chainKernel, type Construction } from "./merkle_damgard.ts";

// Every module of the family has the same exports and the same addresses.

/**
 * Serves a hash function of the MD4 family from its module, which works on a chaining value and a
 * buffer. `blocks` folds in the buffer; `finish` pads it first, and leaves the digest at its start;
 * `reset` wipes the state and starts a new message.
 */
export function wasmChainKernel(
  construction: Construction,
  module: EmbeddedWasm<Sha256Exports>,
): DigestKernel | undefined {
  const wasm = module.instantiate();
  if (!wasm) return undefined;
  const { blockLength, outputLength, initial } = construction;
  const bytes = new Uint8Array(wasm.memory.buffer), words = new Int32Array(bytes.buffer);
  words.set(initial, INITIAL / 4);
  wasm.reset(0);
  const guard = new MemoryGuard(() => wasm.reset(BUFFER_LENGTH));

  /** Folds in all but the last bufferful, which it leaves in the buffer and gives the size of. */
  const feed = (data: Uint8Array): number => {
    let at = 0;
    for (; data.length - at > BUFFER_LENGTH; at += BUFFER_LENGTH) {
      bytes.set(data.subarray(at, at + BUFFER_LENGTH), BUFFER);
      wasm.blocks(BUFFER_LENGTH);
    }
    bytes.set(at > 0 ? data.subarray(at) : data, BUFFER);
    return data.length - at;
  };
  const take = (target: Uint8Array, from: number): Uint8Array => {
    for (let i = 0; i < outputLength; i++) target[i] = bytes[from + i];
    return target;
  };
  const reset = (used: number): void => {
    wasm.reset(Math.min(used, BUFFER_LENGTH));
    guard.leave();
  };
  const result = (target: Uint8Array, used: number): Uint8Array => {
    take(target, BUFFER);
    reset(used);
    return target;
  };
  const finish = (data: Uint8Array, total: number): void =>
    wasm.finish(feed(data), total, total / 2 ** 32);
  const digest = (data: Uint8Array): Uint8Array => {
    guard.enter();
    finish(data, data.length);
    return result(new Uint8Array(outputLength), data.length);
  };

  return {
    digest,
    create: chainKernel(construction, (chain, data, start, end) => {
      guard.enter();
      words.set(chain, CHAIN / 4);
      wasm.blocks(feed(end - start === data.length ? data : data.subarray(start, end)));
      for (let i = 0; i < initial.length; i++) chain[i] = words[CHAIN / 4 + i];
      reset(end - start);
    }).create,
    hmac(key, data): Uint8Array {
      const short = key.length > blockLength ? digest(key) : key;
      guard.enter();
      bytes.set(short, KEY);
      if (short !== key) short.fill(0);
      wasm.startHmac();
      finish(data, blockLength + data.length);
      wasm.finishHmac(outputLength);
      return result(new Uint8Array(outputLength), data.length);
    },
    iterate(value, count): void {
      guard.enter();
      feed(value);
      wasm.iterate(outputLength, count);
      result(value, 0);
    },
    iterateHmac(keyBlock, value, sum, count): void {
      guard.enter();
      bytes.set(keyBlock, KEY);
      bytes.set(sum, SUM);
      feed(value);
      wasm.startHmac();
      wasm.iterateHmac(outputLength, count);
      take(sum, SUM);
      result(value, 0);
    },
  };
}
