import { trace } from "../core/trace.ts";
import { installAeads } from "./aeads.ts";
import { cipherContexts } from "./cipher_context.ts";
import { installCiphers } from "./ciphers.ts";
import { installDigests } from "./digests.ts";
import { installEc } from "./ec.ts";
import { installEdwards } from "./edwards.ts";
import type { Install } from "./install.ts";
import { type Libcrypto, openLibcrypto, systemLocations } from "./libcrypto.ts";
import { bindNumbers, installPowers } from "./numbers.ts";
import { installPoly1305 } from "./poly1305.ts";
import { installRsa } from "./rsa.ts";
import { loadFfi } from "./runtime.ts";
import { installScrypt } from "./scrypt.ts";

/** Options of {@linkcode accelerate}. */
export interface AccelerateOptions {
  /** The file of libcrypto 3. Default: the first that is found where systems install it. */
  readonly path?: string;
}

let active: Libcrypto | undefined;

/** Offers every native kernel. */
export function installAll(library: Libcrypto, install: Install): void {
  installDigests(library, install);
  installPoly1305(library, install);
  installScrypt(library, install);
  installEdwards(library, install);
  const contexts = cipherContexts(library);
  if (contexts) {
    installAeads(contexts, install);
    installCiphers(contexts, install);
  }
  const numbers = bindNumbers(library);
  if (numbers) {
    installPowers(library, numbers, install);
    installRsa(library, numbers, install);
    installEc(library, numbers, install);
  }
}

/**
 * Moves the algorithms that the system's libcrypto 3 has onto it, on Deno and Bun. The rest stay
 * where they are, and results and errors stay the same.
 *
 * It gives false, and never prompts, where there is no library or no permission for FFI. The
 * `"backend"` trace tells why. The first library that loads serves the process for good.
 *
 * @example
 * ```ts
 * import { backendOf, sha256 } from "@tinsel/crypto";
 * import { accelerate } from "@tinsel/crypto/ffi";
 *
 * if (await accelerate()) console.log(backendOf(sha256)); // native
 * ```
 */
export async function accelerate(options: AccelerateOptions = {}): Promise<boolean> {
  const ffi = await loadFfi();
  if (active) return options.path === undefined || options.path === active.path;
  const library = ffi &&
    openLibcrypto(ffi, options.path === undefined ? systemLocations(ffi.system) : [options.path]);
  if (!library) return false;
  installAll(library, (selector, make) =>
    selector?.setNative(() => {
      const kernel = make();
      if (!kernel) selector.setNative(undefined);
      return kernel;
    }));
  trace("backend", () => `${library.path} is loaded`);
  active = library;
  return true;
}
