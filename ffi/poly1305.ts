import { type HashState, StateHasher } from "../evp/digest/kernel.ts";
import { poly1305Selector } from "../evp/mac/poly1305.ts";
import { canOwn, Owned } from "./handles.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, notNull } from "./libcrypto.ts";
import { cString, type Pointer } from "./runtime.ts";

/** Installs the native kernels for Poly1305 on its own. */
export function installPoly1305(library: Libcrypto, install: Install): void {
  install(poly1305Selector, () => {
    const evp = library.bind({
      EVP_MAC_fetch: ["pointer", "pointer", "bytes", "pointer"],
      EVP_MAC_CTX_new: ["pointer", "pointer"],
      EVP_MAC_CTX_dup: ["pointer", "pointer"],
      EVP_MAC_CTX_free: ["void", "pointer"],
      EVP_MAC_init: ["int", "pointer", "bytes", "size", "pointer"],
      EVP_MAC_update: ["int", "pointer", "bytes", "size"],
      EVP_MAC_final: ["int", "pointer", "bytes", "pointer", "size"],
    });
    const mac = evp?.EVP_MAC_fetch(null, cString("POLY1305"), null) ?? null;
    if (!evp || !library.succeeded(mac)) return undefined;
    const { must } = library;

    /** Finishing is the one step that makes libcrypto wipe the key. */
    const finish = (context: Pointer): Uint8Array => {
      const tag = new Uint8Array(16);
      must(evp.EVP_MAC_final(context, tag, null, tag.length));
      evp.EVP_MAC_CTX_free(context);
      return tag;
    };
    const stateOf = (pointer: Pointer): HashState => {
      const context = new Owned(pointer, finish);
      const copy = (): Pointer => must(evp.EVP_MAC_CTX_dup(context.get()));
      return {
        update: (data) => void must(evp.EVP_MAC_update(context.get(), notNull(data), data.length)),
        digest: () => finish(copy()),
        clone: () => stateOf(copy()),
        wipe: () => context.free(),
      };
    };
    return (key) => {
      if (!canOwn()) return poly1305Selector.builtIn()(key);
      const context = must(evp.EVP_MAC_CTX_new(mac));
      must(evp.EVP_MAC_init(context, key, key.length, null));
      return new StateHasher(stateOf(context));
    };
  });
}
