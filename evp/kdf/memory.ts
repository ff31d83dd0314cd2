// Bounds and lends the memory of the memory-hard KDFs.
import { CryptoError, requireInteger } from "../../core/error.ts";
import { refuseLostOptions } from "../../core/options.ts";
import type { EmbeddedWasm } from "../../core/wasm.ts";

/** The limits of scrypt and Argon2. */
export interface KdfLimits {
  /** The most memory that the parameters may ask for, in bytes. Default: 2 GiB. */
  readonly maxMemory?: number;
}

const DEFAULT_MAX_MEMORY = 0x80000000;
/** What 32-bit WebAssembly can address, less room for the kernels' own data. */
const MAX_ADDRESSABLE = 0xff000000;

/** Refuses parameters that ask for too much memory, before any of it is allocated. */
export function requireMemory(name: string, needed: number, limits: KdfLimits | undefined): void {
  refuseLostOptions(limits, { maxMemory: "maxmem" });
  const allowed = requireInteger(limits?.maxMemory ?? DEFAULT_MAX_MEMORY, "limit maxMemory");
  if (needed <= Math.min(allowed, MAX_ADDRESSABLE)) return;
  const reason = needed > MAX_ADDRESSABLE
    ? "more than can be addressed"
    : `and the limit is ${allowed}. Raise limits.maxMemory if you trust them`;
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `These ${name} parameters need ${needed} bytes of memory, ${reason}`,
  );
}

/** Runs an allocation, and names the cause if the runtime refuses it. */
export function allocate<T>(name: string, make: () => T): T {
  try {
    return make();
  } catch (cause) {
    throw new CryptoError("OUT_OF_MEMORY", `The runtime refused the memory that ${name} needs`, {
      cause,
    });
  }
}

/** An instance that one derivation owns until it wipes the memory and calls `release`. */
export interface Lease<Exports> {
  readonly wasm: Exports;
  release(): void;
}

/**
 * Lends out instances of a module with at least the requested bytes of memory. Returns undefined
 * where the runtime refuses the module.
 *
 * Fresh pages cost about as much as filling them, so the last instance is used again, unless it has
 * been garbage-collected.
 */
export function instanceLender<Exports extends { memory: WebAssembly.Memory }>(
  module: EmbeddedWasm<Exports>,
): ((length: number) => Lease<Exports>) | undefined {
  const weakly = (wasm: Exports): WeakRef<Exports> | undefined =>
    globalThis.WeakRef && new WeakRef(wasm);
  const first = module.instantiate();
  if (!first) return undefined;
  let idle = weakly(first);
  return (length) => {
    const wasm = idle?.deref() ?? module.instantiate()!;
    idle = undefined;
    const missing = length - wasm.memory.buffer.byteLength;
    if (missing > 0) wasm.memory.grow(Math.ceil(missing / 65536));
    return { wasm, release: () => idle = weakly(wasm) };
  };
}
