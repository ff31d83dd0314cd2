import { type AeadOperation, runRest, type StreamingAeadEngine } from "../evp/mode/aead.ts";
import { chacha20Poly1305Selector } from "../evp/mode/chacha20_poly1305.ts";
import { aesGcmSelector } from "../evp/mode/gcm.ts";
import type { CipherContexts } from "./cipher_context.ts";
import { canOwn } from "./handles.ts";
import type { Install } from "./install.ts";
import type { Pointer } from "./runtime.ts";

/** The only nonce size that goes to the library, because it does not accept every other size. */
const NONCE_LENGTH = 12;

function aeadEngine(
  contexts: CipherContexts,
  cipher: Pointer,
  key: Uint8Array,
  tagLength: number,
  makeBuiltIn: (key: Uint8Array) => StreamingAeadEngine,
): StreamingAeadEngine {
  const handle = contexts.handle(cipher, key, true);
  let builtIn: StreamingAeadEngine | undefined;
  const fallback = (): StreamingAeadEngine => builtIn ??= makeBuiltIn(key);

  function begin(
    context: Pointer,
    nonce: Uint8Array,
    aad: Uint8Array,
    encrypting: boolean,
  ): Pointer {
    contexts.restart(context, nonce, encrypting);
    contexts.update(context, aad, null);
    return context;
  }

  function start(nonce: Uint8Array, aad: Uint8Array, encrypting: boolean): AeadOperation {
    if (nonce.length !== NONCE_LENGTH || !canOwn()) {
      return fallback().start(nonce, aad, encrypting);
    }
    const context = contexts.owned(cipher, key, encrypting);
    begin(context.get(), nonce, aad, encrypting);
    return {
      update: (input, output) => contexts.update(context.get(), input, output),
      tag(): Uint8Array {
        const tag = new Uint8Array(tagLength);
        contexts.writeTag(context.get(), tag, tagLength);
        return tag;
      },
      verify: (tag) => contexts.checkTag(context.get(), tag, tagLength),
      wipe: () => context.free(),
    };
  }

  return {
    start,
    seal(nonce, plaintext, aad, sealed): void {
      if (nonce.length !== NONCE_LENGTH) {
        return void runRest(start(nonce, aad, true), true, plaintext, sealed);
      }
      const context = begin(handle.get(), nonce, aad, true);
      contexts.update(context, plaintext, sealed);
      contexts.writeTag(context, sealed, tagLength);
    },
    open(nonce, sealed, aad, plaintext): boolean {
      if (nonce.length !== NONCE_LENGTH) {
        return runRest(start(nonce, aad, false), false, sealed, plaintext);
      }
      const context = begin(handle.get(), nonce, aad, false);
      contexts.update(context, sealed, plaintext, plaintext.length);
      return contexts.checkTag(context, sealed, tagLength);
    },
    wipe(): void {
      handle[Symbol.dispose]();
      builtIn?.wipe();
      key.fill(0);
    },
  };
}

/** Installs the native kernels for AES-GCM, and so GMAC, and ChaCha20-Poly1305. */
export function installAeads(contexts: CipherContexts, install: Install): void {
  install(aesGcmSelector, () => {
    const ciphers = [128, 192, 256].map((bits) => contexts.fetch(`AES-${bits}-GCM`));
    if (ciphers.includes(undefined)) return undefined;
    return (key, tagLength) =>
      aeadEngine(
        contexts,
        ciphers[key.length / 8 - 2]!,
        key.slice(),
        tagLength,
        (key) => aesGcmSelector.builtIn()(key, tagLength) as StreamingAeadEngine,
      );
  });
  install(chacha20Poly1305Selector, () => {
    const cipher = contexts.fetch("ChaCha20-Poly1305");
    return cipher &&
      ((key) =>
        aeadEngine(
          contexts,
          cipher,
          key.slice(),
          16,
          (key) => chacha20Poly1305Selector.builtIn()(key),
        ));
  });
}
