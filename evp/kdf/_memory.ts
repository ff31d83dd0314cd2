import { CryptoError, requireInteger } from "../../core/error.ts";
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

/**
 * Makes instances of a module that each have a memory of their own size, which the collector takes
 * back with them. Gives undefined where the runtime refuses the module.
 */
export function sizedInstances<Exports extends { memory: WebAssembly.Memory }>(
  module: EmbeddedWasm<Exports>,
): ((length: number) => Exports) | undefined {
  if (!module.instantiate()) return undefined;
  return (length) => {
    const wasm = module.instantiate()!;
    wasm.memory.grow(Math.ceil(length / 65536) - 1);
    return wasm;
  };
}
