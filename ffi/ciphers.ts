import { dataView } from "../core/bytes.ts";
import { aesSelector } from "../evp/block/aes.ts";
import { chacha20Selector } from "../evp/cipher/chacha20.ts";
import type { BlockEngine } from "../evp/cipher/types.ts";
import type { CipherContexts } from "./cipher_context.ts";
import type { Handle } from "./handles.ts";
import type { Install } from "./install.ts";

/** libcrypto's XTS takes at most 2^20 blocks at once. */
const XTS_PIECE = 2 ** 24;

/** Multiplies a tweak by x^`blocks` (IEEE 1619 §5.2), up to 24 places at a time. */
function advanceTweak(tweak: Uint8Array, blocks: number): void {
  const view = dataView(tweak);
  let [a, b, c, d] = [0, 4, 8, 12].map((at) => view.getInt32(at, true));
  for (; blocks > 0; blocks -= 24) {
    const up = Math.min(blocks, 24), down = 32 - up, carry = d >>> down;
    d = d << up | c >>> down;
    c = c << up | b >>> down;
    b = b << up | a >>> down;
    a = a << up ^ carry ^ carry << 1 ^ carry << 2 ^ carry << 7;
  }
  [a, b, c, d].forEach((word, i) => view.setInt32(4 * i, word, true));
}

function aesEngine(contexts: CipherContexts, given: Uint8Array): BlockEngine {
  // XTS wants a second key that differs from the first. Any will do, as `xts` undoes its effect.
  const keys = new Uint8Array(2 * given.length).map((_, i) =>
    i < given.length ? given[i] : ~given[i - given.length]
  );
  const bits = 8 * given.length;
  const handles: Handle[] = [];

  /** A mode's context is set up at its first use. */
  function mode(
    name: string,
    encrypting: boolean,
    offset = 0,
  ): (iv: Uint8Array | undefined, input: Uint8Array, output: Uint8Array) => void {
    let handle: Handle | undefined;
    return (iv, input, output) => {
      if (!handle) {
        const cipher = contexts.fetch(`AES-${bits}-${name}`)!;
        handles.push(handle = contexts.handle(cipher, keys.subarray(offset), encrypting));
      }
      const context = handle.get();
      if (iv) contexts.restart(context, iv, encrypting);
      contexts.update(context, input, output);
    };
  }

  const [encrypt, decrypt] = [mode("ECB", true), mode("ECB", false)];
  const [xtsModes, decryptTweak] = [
    [mode("XTS", false), mode("XTS", true)],
    mode("ECB", false, given.length),
  ];
  const xts: BlockEngine["xts"] = (encrypting, tweak, input, output) => {
    const iv = new Uint8Array(16);
    for (let at = 0; at < input.length; at += XTS_PIECE) {
      const piece = input.subarray(at, at + XTS_PIECE);
      decryptTweak(undefined, tweak, iv);
      xtsModes[Number(encrypting)](iv, piece, output.subarray(at));
      advanceTweak(tweak, piece.length / 16);
    }
  };
  return {
    encrypt: (input, output) => encrypt(undefined, input, output),
    decrypt: (input, output) => decrypt(undefined, input, output),
    encryptCbc: mode("CBC", true),
    decryptCbc: mode("CBC", false),
    ctr: mode("CTR", true),
    xts: contexts.fetch(`AES-${bits}-XTS`) && xts,
    wipe(): void {
      for (const handle of handles) handle[Symbol.dispose]();
      keys.fill(0);
    },
  };
}

/**
 * Installs the native kernels for ChaCha20 and AES, and so for every mode and MAC built on AES.
 */
export function installCiphers(contexts: CipherContexts, install: Install): void {
  install(aesSelector, () => {
    const names = ["ECB", "CBC", "CTR"].flatMap((mode) =>
      [128, 192, 256].map((bits) => `AES-${bits}-${mode}`)
    );
    return names.every(contexts.fetch) ? (key) => aesEngine(contexts, key) : undefined;
  });
  install(chacha20Selector, () => {
    const cipher = contexts.fetch("ChaCha20");
    return cipher && ((key, iv, input, output) => {
      using handle = contexts.handle(cipher, key, true);
      contexts.restart(handle.get(), iv, true);
      contexts.update(handle.get(), input, output);
    });
  });
}
