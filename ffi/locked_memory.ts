import { CryptoError } from "../core/error.ts";
import {
  type Region,
  type SecureMemory,
  type SecureMemoryOptions,
  setUpArena,
} from "../core/secure_memory.ts";
import { type Ffi, loadFfi } from "./runtime.ts";

const LIBC = {
  getpagesize: ["int"],
  mmap: ["size", "size", "size", "int", "int", "int", "size"],
  munmap: ["int", "size", "size"],
  mprotect: ["int", "size", "size", "int"],
  mlock: ["int", "size", "size"],
  munlock: ["int", "size", "size"],
  madvise: ["int", "size", "size", "int"],
} as const;
const [PROT_NONE, PROT_READ_WRITE, MAP_PRIVATE, MADV_DONTDUMP] = [0, 3, 2, 16];

function unavailable(cause: unknown): CryptoError {
  const reason = cause instanceof Error ? cause.message : cause;
  return new CryptoError("UNSUPPORTED_OPERATION", `Cannot lock memory: ${reason}`);
}

function lockedRegion(ffi: Ffi, size: number): Region {
  const isLinux = ffi.system === "linux";
  const libc = ffi.open(isLinux ? "libc.so.6" : "/usr/lib/libSystem.B.dylib", LIBC);
  const page = libc.getpagesize();
  const length = Math.max(size, page);
  const anonymous = isLinux ? 0x20 : 0x1000;
  const mapping = BigInt(
    libc.mmap(0, length + 2 * page, PROT_NONE, MAP_PRIVATE | anonymous, -1, 0),
  );
  if (BigInt.asIntN(64, mapping) === -1n) throw new Error("mmap failed");
  // The first and last pages stay inaccessible, so that a read past either end stops the process.
  const start = mapping + BigInt(page);
  try {
    if (libc.mprotect(start, length, PROT_READ_WRITE) !== 0 || libc.mlock(start, length) !== 0) {
      throw new Error(`the system refuses ${length} bytes. Raise its limit with ulimit -l`);
    }
    if (isLinux) libc.madvise(start, length, MADV_DONTDUMP);
    // The wiped pages stay mapped after release, because a stale view of them must not crash.
    return {
      bytes: ffi.view(start, size),
      locked: true,
      release: () => libc.munlock(start, length),
    };
  } catch (error) {
    libc.munmap(mapping, length + 2 * page);
    throw error;
  }
}

/**
 * Like `setUpSecureMemory`, but locks the arena in RAM between guard pages and, on Linux, excludes
 * it from core dumps. If that is not possible, rejects with `UNSUPPORTED_OPERATION` and sets up
 * nothing.
 */
export async function setUpLockedMemory(options: SecureMemoryOptions): Promise<SecureMemory> {
  const ffi = await loadFfi();
  if (!ffi || ffi.system === "windows") {
    throw unavailable("it needs Deno or Bun, on Linux or macOS");
  }
  return setUpArena(options, (size) => {
    try {
      return lockedRegion(ffi, size);
    } catch (error) {
      throw unavailable(error);
    }
  });
}
