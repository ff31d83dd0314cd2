import { BuddyAllocator } from "./buddy.ts";
import type { Bytes } from "./bytes.ts";
import { CryptoError, requireInteger } from "./error.ts";
import { refuseLostOptions } from "./options.ts";
import { disposedError, setSecretStore } from "./secret.ts";

/** The sizes of a secure arena. */
export interface SecureMemoryOptions {
  /** The size of the arena in bytes, a power of two up to 1 GiB. */
  readonly size: number;
  /** The smallest block, a power of two below a quarter of `size`. Default: 16. */
  readonly minimumSize?: number;
}

/** Zeroed bytes in the secure arena. Disposing of the buffer wipes and frees them. */
export interface SecureBuffer extends Disposable {
  /** The bytes. Do not keep a view of them after disposal, because the block is reused. */
  readonly bytes: Bytes;
  /** The size of the block that holds them. */
  readonly actualSize: number;
}

/** The arena in which private keys keep their bytes. Each block is wiped when it is freed. */
export interface SecureMemory {
  /** Its size in bytes. */
  readonly size: number;
  /** The bytes of the blocks in use. */
  readonly used: number;
  /** Whether it is locked in RAM between guard pages, as with `setUpLockedMemory`. */
  readonly locked: boolean;
  /** Allocates a block, or throws `SECURE_MEMORY_EXHAUSTED`. */
  allocate(length: number): SecureBuffer;
  /** Whether these bytes lie in the arena. */
  contains(bytes: Uint8Array): boolean;
  /** Closes the arena and returns true. Returns false, and stays open, if blocks are in use. */
  close(): boolean;
}

/** The memory beneath an arena. */
export interface Region {
  readonly bytes: Bytes;
  readonly locked: boolean;
  release?(): void;
}

let current: SecureMemory | undefined;

function requirePowerOfTwo(value: number, what: string, max: number): number {
  if ((requireInteger(value, what, 1, max) & value - 1) === 0) return value;
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be a power of two, not ${value}`);
}

/** Validates the sizes, and sets up secure memory in the region that `obtain` returns. */
export function setUpArena(
  options: SecureMemoryOptions,
  obtain: (size: number) => Region,
): SecureMemory {
  refuseLostOptions(options, { size: 1, minimumSize: "minsize" });
  if (current) throw new CryptoError("INVALID_STATE", "Secure memory is already set up");
  const size = requirePowerOfTwo(options?.size, "size of secure memory", 2 ** 30);
  const minimum = requirePowerOfTwo(options.minimumSize ?? 16, "minimumSize option", size >> 3);
  const blocks = new BuddyAllocator(size, minimum);
  const region = obtain(size);
  const inUse = new Set<Uint8Array>();
  let used = 0;

  // A key that is dropped without being disposed of gives its block back once it is collected.
  const collector = globalThis.FinalizationRegistry && new FinalizationRegistry(release);

  function allocate(length: number, owner?: object): Bytes {
    if (current !== memory) throw disposedError("secure memory");
    const blockSize = blocks.blockSize(requireInteger(length, "length"));
    const offset = blocks.take(blockSize);
    if (offset === undefined) {
      throw new CryptoError(
        "SECURE_MEMORY_EXHAUSTED",
        `Secure memory has no room for ${length} bytes: ${used} of ${size} are in use. ` +
          "Dispose of keys that you no longer need, or set up a larger arena",
      );
    }
    const bytes = region.bytes.subarray(offset, offset + length);
    used += blockSize;
    inUse.add(bytes);
    if (owner) collector?.register(owner, bytes, bytes);
    return bytes;
  }

  function release(bytes: Uint8Array): void {
    if (!inUse.delete(bytes)) return;
    collector?.unregister(bytes);
    const blockSize = blocks.blockSize(bytes.fill(0).length);
    blocks.give(bytes.byteOffset - region.bytes.byteOffset, blockSize);
    used -= blockSize;
  }

  const memory: SecureMemory = {
    size,
    locked: region.locked,
    get used(): number {
      return used;
    },
    allocate(length: number): SecureBuffer {
      const bytes = allocate(length);
      return {
        get bytes(): Bytes {
          if (!inUse.has(bytes)) throw disposedError("secure buffer");
          return bytes;
        },
        actualSize: blocks.blockSize(length),
        [Symbol.dispose]: () => release(bytes),
      };
    },
    contains: (bytes) => bytes.buffer === region.bytes.buffer,
    close(): boolean {
      if (current !== memory || used > 0) return used === 0;
      current = undefined;
      setSecretStore(undefined);
      region.bytes.fill(0);
      region.release?.();
      return true;
    },
  };
  setSecretStore({ allocate, release });
  return current = memory;
}

/**
 * Sets up a bounded arena, in which every private key made from now on keeps its bytes.
 * `setUpLockedMemory` of `ffi/` also keeps it out of swap.
 *
 * @example
 * ```ts
 * import { ed25519, setUpSecureMemory } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const memory = setUpSecureMemory({ size: 65536 });
 * {
 *   using key = ed25519.generateKey();
 *   key.sign("message");
 * }
 * assertEquals(memory.used, 0);
 * memory.close();
 * ```
 */
export function setUpSecureMemory(options: SecureMemoryOptions): SecureMemory {
  return setUpArena(options, (size) => ({ bytes: new Uint8Array(size), locked: false }));
}

/** The secure arena, if one is set up. */
export function secureMemory(): SecureMemory | undefined {
  return current;
}
