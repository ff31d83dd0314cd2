import { CryptoError } from "../core/error.ts";
import { trace } from "../core/trace.ts";
import type { Bound, Declarations, Ffi, Pointer } from "./runtime.ts";

/** The major versions whose functions `ffi/` declares, in the order in which they are tried. */
const VERSIONS: readonly number[] = [3, 4];

function locationsOf(system: Ffi["system"], version: number): string[] {
  if (system === "darwin") {
    return [
      `/opt/homebrew/opt/openssl@${version}`,
      `/usr/local/opt/openssl@${version}`,
      "/opt/local",
    ]
      .map((prefix) => `${prefix}/lib/libcrypto.${version}.dylib`);
  }
  if (system === "windows") {
    return ["Windows\\System32", "Program Files\\OpenSSL\\bin", "Program Files\\OpenSSL-Win64\\bin"]
      .flatMap((folder) =>
        ["x64", "arm64"].map((cpu) => `C:\\${folder}\\libcrypto-${version}-${cpu}.dll`)
      );
  }
  return [
    "/usr/lib/x86_64-linux-gnu",
    "/usr/lib/aarch64-linux-gnu",
    "/usr/lib64",
    "/usr/lib",
    "/lib",
  ]
    .map((folder) => `${folder}/libcrypto.so.${version}`);
}

/**
 * Where libcrypto is installed. The paths are absolute, so that neither the working folder nor a
 * search path in the environment can supply another library.
 */
export function systemLocations(system: Ffi["system"]): string[] {
  return VERSIONS.flatMap((version) => locationsOf(system, version));
}

/** An opened libcrypto. */
export interface Libcrypto {
  readonly path: string;
  /** Binds a group of functions, or gives undefined if this build lacks one of them. */
  bind<const D extends Declarations>(declarations: D): Bound<D> | undefined;
  /** Whether a call returned success. After a failure it empties the library's queue of errors. */
  succeeded(result: number | Pointer | null): boolean;
  /** Returns the result of a call that can fail only when memory runs out. Throws if it failed. */
  must<T extends number | Pointer>(result: T | null): T;
}

function open(ffi: Ffi, path: string): Libcrypto {
  // Apple's stub of this name ends the process that loads it.
  if (/(^|\/)libcrypto\.dylib$/i.test(path)) throw new Error("its name has no version");
  const base = ffi.open(path, { OPENSSL_version_major: ["int"], ERR_clear_error: ["void"] });
  const version = base.OPENSSL_version_major();
  if (!VERSIONS.includes(version)) throw new Error(`it is version ${version}, not 3 or 4`);

  function succeeded(result: number | Pointer | null): boolean {
    if (typeof result === "number" ? result > 0 : result !== null) return true;
    base.ERR_clear_error();
    return false;
  }
  return {
    path,
    succeeded,
    must<T extends number | Pointer>(result: T | null): T {
      if (succeeded(result)) return result!;
      throw new CryptoError(
        "BACKEND_FAILED",
        "libcrypto failed, most likely because it ran out of memory",
      );
    },
    bind(declarations) {
      try {
        return ffi.open(path, declarations);
      } catch (error) {
        trace("backend", () => `${path} lacks a function: ${error}`);
      }
    },
  };
}

/** Opens the first of the paths that holds libcrypto 3 or 4. */
export function openLibcrypto(ffi: Ffi, paths: readonly string[]): Libcrypto | undefined {
  for (const path of paths) {
    try {
      return open(ffi, path);
    } catch (error) {
      trace("backend", () => `Cannot use ${path}: ${(error as Error).message}`);
    }
  }
}

/** The most bytes to pass in one call, as many lengths are an `int`. */
export const MAX_CALL_LENGTH = 2 ** 30;

let placeholder: Uint8Array | undefined;

/** Keeps an empty string from arriving as NULL, to which some functions give another meaning. */
export function notNull(bytes: Uint8Array): Uint8Array {
  return bytes.length > 0 ? bytes : placeholder ??= new Uint8Array(1);
}
