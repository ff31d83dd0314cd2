import { unlessIterating } from "../../core/arguments.ts";
import { Selector } from "../../core/backend.ts";
import type { Binary, Bytes } from "../../core/bytes.ts";
import {
  type ChaChaKernel,
  deriveSubkey,
  type Poly1305Kernel,
  poly1305Tag,
  portableChaCha,
  portablePoly1305,
  writeCount,
} from "../cipher/chacha20_portable.ts";
import { type WasmChaCha, wasmChaCha } from "../cipher/chacha20_wasm.ts";
import { requireSized } from "../cipher/checks.ts";
import { defineCipher } from "../cipher/define.ts";
import type { Aead, AeadOptions } from "../cipher/types.ts";
import { type AeadKernel, type AeadShape, KeyedAead, type StreamingAeadEngine } from "./aead.ts";

/** RFC 8439 §2.8, on any pair of kernels. The engine takes ownership of `key`. */
function composeEngine(
  chaCha: ChaChaKernel,
  poly1305: Poly1305Kernel,
  key: Uint8Array,
): StreamingAeadEngine {
  return {
    start(nonce, aad, encrypting) {
      const [iv, macKey, sum, block] = [16, 32, 17, 16].map((length) => new Uint8Array(length));
      const aadLength = aad.length;
      let length = 0;
      function absorb(data: Uint8Array): void {
        const whole = data.length - data.length % 16;
        if (whole > 0) poly1305(macKey, sum, data.subarray(0, whole), 1);
        if (whole === data.length) return;
        block.fill(0).set(data.subarray(whole));
        poly1305(macKey, sum, block, 1);
      }
      iv.set(nonce, 4);
      chaCha(key, iv, macKey, macKey);
      absorb(aad);
      return {
        update(input, output) {
          writeCount(iv, 0, 4, 1 + length / 64);
          if (!encrypting) absorb(input);
          chaCha(key, iv, input, output);
          if (encrypting) absorb(output);
          length += input.length;
        },
        tag() {
          writeCount(block, 0, 8, aadLength);
          writeCount(block, 8, 8, length);
          absorb(block);
          return poly1305Tag(macKey, sum);
        },
        wipe() {
          macKey.fill(0);
          sum.fill(0);
        },
      };
    },
    wipe: () => key.fill(0),
  };
}

function wasmEngine(kernels: WasmChaCha, key: Uint8Array): StreamingAeadEngine {
  const { start, wipe } = composeEngine(kernels.chaCha, kernels.poly1305, key);
  return {
    start,
    wipe,
    seal: (nonce, input, aad, output) => kernels.seal(key, nonce, input, aad, output),
    open: (nonce, input, aad, output) => kernels.open(key, nonce, input, aad, output),
  };
}

/** Serves ChaCha20-Poly1305 and XChaCha20-Poly1305. Its engines all have `start`. */
export const chacha20Poly1305Selector: Selector<(key: Uint8Array) => StreamingAeadEngine> =
  /* @__PURE__ */ new Selector("ChaCha20-Poly1305", {
    portable: () => (key: Uint8Array) =>
      composeEngine(portableChaCha, portablePoly1305, key.slice()),
    wasm() {
      const kernels = wasmChaCha();
      return kernels && ((key: Uint8Array) => wasmEngine(kernels, key.slice()));
    },
  });

function createAead(
  name: string,
  nonceLength: number,
  kernel: AeadKernel,
  key: Binary,
  options?: AeadOptions,
): Aead<Bytes> {
  const shape: AeadShape = {
    name,
    nonceLengths: [nonceLength],
    tagLengths: [16],
    maxLength: () => 2 ** 38 - 64,
  };
  return new KeyedAead(shape, kernel, requireSized(name, "key", key, [32]), options);
}

/**
 * ChaCha20-Poly1305 (RFC 8439), with a key of 32 bytes and nonces of 12. Without libcrypto it is
 * the fastest AEAD here.
 *
 * @example
 * ```ts
 * import { chacha20Poly1305, randomBytes } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using aead = chacha20Poly1305(randomBytes(32));
 * const nonce = randomBytes(12);
 * assertEquals(aead.open(nonce, aead.seal(nonce, Uint8Array.of(1, 2))), Uint8Array.of(1, 2));
 * ```
 */
export const chacha20Poly1305: (key: Binary, options?: AeadOptions) => Aead<Bytes> =
  /* @__PURE__ */ defineCipher(
    "ChaCha20-Poly1305",
    chacha20Poly1305Selector,
    (key: Binary, options?: AeadOptions, list?: unknown): Aead<Bytes> =>
      createAead(
        "ChaCha20-Poly1305",
        12,
        chacha20Poly1305Selector.get(),
        key,
        unlessIterating(options, list),
      ),
  );

/** Each message gets a key of its own, derived from the first 16 bytes of its nonce. */
function extendedEngine(callersKey: Uint8Array): StreamingAeadEngine {
  const key = callersKey.slice();
  const kernel = chacha20Poly1305Selector.get();
  return {
    start(nonce, aad, encrypting) {
      const subkey = deriveSubkey(key, nonce);
      const engine = kernel(subkey);
      subkey.fill(0);
      const operation = engine.start(nonce.slice(12).fill(0, 0, 4), aad, encrypting);
      return {
        update: (input, output) => operation.update(input, output),
        tag: () => operation.tag(),
        verify: operation.verify?.bind(operation),
        wipe() {
          operation.wipe();
          engine.wipe();
        },
      };
    },
    wipe: () => key.fill(0),
  };
}

/** XChaCha20-Poly1305, whose 24-byte nonces are long enough to draw at random without limit. */
export const xchacha20Poly1305: (key: Binary, options?: AeadOptions) => Aead<Bytes> =
  /* @__PURE__ */ defineCipher(
    "XChaCha20-Poly1305",
    chacha20Poly1305Selector,
    (key: Binary, options?: AeadOptions, list?: unknown): Aead<Bytes> =>
      createAead("XChaCha20-Poly1305", 24, extendedEngine, key, unlessIterating(options, list)),
  );
