import { unlessIterating } from "../../core/arguments.ts";
import { Selector } from "../../core/backend.ts";
import { type Binary, type Bytes, concatBytes, dataView } from "../../core/bytes.ts";
import { type ChaChaKernel, portableChaCha } from "./chacha20_portable.ts";
import { wasmChaCha } from "./chacha20_wasm.ts";
import { refuseAfterKey, requireSized } from "./checks.ts";
import { KeyedCipher } from "./cipher.ts";
import { defineCipher } from "./define.ts";
import { keyStream, type Transform } from "./transform.ts";
import type { Cipher } from "./types.ts";

/** Serves ChaCha20 without Poly1305. */
export const chacha20Selector: Selector<ChaChaKernel> = /* @__PURE__ */ new Selector("ChaCha20", {
  portable: () => portableChaCha,
  wasm: () => wasmChaCha()?.chaCha,
});

function start(kernel: ChaChaKernel, key: Uint8Array, iv: Uint8Array): Transform {
  const words = dataView(iv);
  return keyStream(64, (input, output) => {
    for (let at = 0; at < input.length;) {
      const end = Math.min(input.length, at + 64 * (2 ** 32 - words.getUint32(0, true)));
      kernel(key, iv, input.subarray(at, end), output.subarray(at, end));
      words.setBigUint64(0, words.getBigUint64(0, true) + BigInt((end - at) / 64), true);
      at = end;
    }
  });
}

/**
 * ChaCha20 (RFC 8439) without authentication, with a key of 32 bytes.
 *
 * The IV is either a 12-byte nonce, and the key stream starts at block 0, or 16 bytes as in
 * OpenSSL: a little-endian block counter of 4 bytes, which carries into the next 4, and then the
 * nonce.
 */
export const chacha20: (key: Binary) => Cipher<Bytes> = /* @__PURE__ */ defineCipher(
  "ChaCha20",
  chacha20Selector,
  (callersKey: Binary, surplus?: unknown, list?: unknown): Cipher<Bytes> => {
    refuseAfterKey(unlessIterating(surplus, list));
    const key = requireSized("ChaCha20", "key", callersKey, [32]).slice();
    const kernel = chacha20Selector.get();
    return new KeyedCipher({
      name: "ChaCha20",
      ivLengths: [12, 16],
      start: (iv) =>
        iv.length === 16
          ? start(kernel, key, iv)
          : { ...start(kernel, key, concatBytes([new Uint8Array(4), iv])), maxLength: 2 ** 38 },
      wipe: () => key.fill(0),
    });
  },
);
