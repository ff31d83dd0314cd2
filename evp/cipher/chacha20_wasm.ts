import {
  BUFFER,
  BUFFER_LENGTH,
  type Chacha20Exports,
  chacha20Wasm,
  IV,
  KEY,
  SUM,
} from "./_chacha20_wasm.ts";
import type { ChaChaKernel, Poly1305Kernel } from "./chacha20_portable.ts";
import { copyOut } from "./words.ts";

/** The two kernels in WebAssembly, or undefined where the runtime refuses it. */
export function wasmChaCha(
  kernel: Chacha20Exports | undefined = chacha20Wasm.instantiate(),
): { chaCha: ChaChaKernel; poly1305: Poly1305Kernel } | undefined {
  if (!kernel) return undefined;
  const heap = new Uint8Array(kernel.memory.buffer);

  /** Copies the piece of `data` that starts at `at` into the buffer, and returns its length. */
  function load(data: Uint8Array, at: number): number {
    const length = Math.min(BUFFER_LENGTH, data.length - at);
    heap.set(length === data.length ? data : data.subarray(at, at + length), BUFFER);
    return length;
  }

  return {
    chaCha(key, iv, input, output) {
      heap.set(key, KEY);
      heap.set(iv, IV);
      for (let at = 0; at < input.length; at += BUFFER_LENGTH) {
        const length = load(input, at);
        kernel.encrypt(length);
        copyOut(heap, BUFFER, length, output, at);
      }
      kernel.wipe(Math.min(BUFFER_LENGTH, input.length));
    },
    poly1305(key, sum, blocks, topBit) {
      heap.set(key, KEY);
      heap.set(sum, SUM);
      for (let at = 0; at < blocks.length; at += BUFFER_LENGTH) {
        kernel.authenticate(load(blocks, at), topBit);
      }
      copyOut(heap, SUM, sum.length, sum, 0);
      kernel.wipe(Math.min(BUFFER_LENGTH, blocks.length));
    },
  };
}
