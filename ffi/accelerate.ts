import { type Selector, withBackend } from "../core/backend.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import { trace } from "../core/trace.ts";
import { quickAnswers } from "../provider/answers_quick.ts";
import { type SelfTestCallback, SelfTester } from "../provider/self_test.ts";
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
  /** The path of libcrypto 3 or 4. Default: the first one found in the usual system locations. */
  readonly path?: string;
  /** Called at each step of the self test that runs before the switch. */
  readonly onSelfTest?: SelfTestCallback;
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
 * Installs the kernels, and removes them again unless they give the published answers. This is
 * synchronous, so no other code can use an untested kernel.
 */
export function installIfSound(library: Libcrypto, onSelfTest?: SelfTestCallback): boolean {
  const selectors: Pick<Selector<unknown>, "setNative">[] = [];
  const tester = new SelfTester(onSelfTest);
  let sound = false;
  try {
    installAll(library, (selector, make, preferred) => {
      if (selector) selectors.push(selector);
      selector?.setNative(() => {
        const kernel = make();
        if (!kernel) selector.setNative(undefined);
        return kernel;
      }, preferred);
    });
    const failed = withBackend(
      "native",
      () => quickAnswers().find((each) => !tester.knownAnswer(each)),
    );
    if (failed) {
      trace(
        "backend",
        () => `Cannot use ${library.path}: it fails the self test of ${failed.description}`,
      );
    }
    return sound = !failed;
  } catch (error) {
    trace("backend", () => `Cannot test ${library.path}: ${error}`);
    return false;
  } finally {
    if (!sound) selectors.forEach((selector) => selector.setNative(undefined));
  }
}

/**
 * Switches the algorithms that the system's libcrypto 3 or 4 has to it, on Deno and Bun. Other
 * algorithms, and the curves that are faster in `wasm`, keep their back end. Results and errors
 * stay the same.
 *
 * Resolves to false, without prompting, if there is no library or no FFI permission, or if the
 * library fails a quick self test. The `"backend"` trace gives the reason. The first library that
 * passes is used for the rest of the process, so a later call with another `path` gives false.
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
  refuseLostOptions(options, { path: 1, onSelfTest: 1 });
  if (Object(options) !== options || typeof (options.path ?? "") !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", "Pass the library's path as a string, in { path }");
  }
  const ffi = await loadFfi();
  if (active) {
    if (options.path === undefined || options.path === active.path) return true;
    trace("backend", () => `Cannot use ${options.path}: ${active!.path} is already loaded`);
    return false;
  }
  if (!ffi) trace("backend", () => "Cannot use libcrypto: this runtime has no FFI");
  const library = ffi &&
    openLibcrypto(ffi, options.path === undefined ? systemLocations(ffi.system) : [options.path]);
  if (!library || !installIfSound(library, options.onSelfTest)) return false;
  trace("backend", () => `${library.path} is loaded`);
  active = library;
  return true;
}
