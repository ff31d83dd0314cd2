import { platformCrypto } from "../core/random.ts";
import { fail } from "./errors.ts";
import { bufferSource, typedArrayName } from "./idl.ts";
import { rememberPlatform } from "./key.ts";
import { rememberRuntimeSubtle } from "./offload.ts";
import { SubtleCrypto } from "./subtle.ts";

/** The most that `getRandomValues` fills in one call, in bytes. */
const QUOTA = 65536;

let subtle: SubtleCrypto | undefined;

/** Web IDL has made this error a class of its own, which not every runtime has yet. */
function quotaExceeded(length: number): DOMException {
  const message = `getRandomValues fills at most ${QUOTA} bytes, not ${length}`;
  const { QuotaExceededError } = globalThis as {
    QuotaExceededError?: new (message: string) => DOMException;
  };
  return QuotaExceededError
    ? new QuotaExceededError(message)
    : new DOMException(message, "QuotaExceededError");
}

/** The type of {@linkcode crypto}. */
export class Crypto {
  /** Throws: the one instance is `crypto`. */
  constructor() {
    throw new TypeError("Illegal constructor");
  }

  /** The name that `Object.prototype.toString` shows. */
  get [Symbol.toStringTag](): string {
    return "Crypto";
  }

  /** Keys and the operations on them. */
  get subtle(): SubtleCrypto {
    return subtle ??= Object.create(SubtleCrypto.prototype) as SubtleCrypto;
  }

  /** Fills an array of integers, of at most 65,536 bytes, from the runtime's generator. */
  getRandomValues<T extends ArrayBufferView | null>(array: T): T {
    if (!ArrayBuffer.isView(array)) throw new TypeError("getRandomValues needs a typed array");
    bufferSource(array, "array");
    if (!/int/i.test(typedArrayName(array) ?? "")) {
      fail("TypeMismatchError", "getRandomValues needs an array of integers");
    }
    const { buffer, byteOffset, byteLength } = array;
    if (byteLength > QUOTA) throw quotaExceeded(byteLength);
    if (byteLength === 0) return array;
    platformCrypto().getRandomValues(new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength));
    return array;
  }

  /** A version 4 UUID, from the runtime's generator. */
  randomUUID(): `${string}-${string}-${string}-${string}-${string}` {
    return platformCrypto().randomUUID();
  }
}

function createCrypto(): Crypto {
  // The caller may put the result on `globalThis`, which would hide the runtime's own.
  rememberPlatform();
  rememberRuntimeSubtle();
  return Object.create(Crypto.prototype);
}

/**
 * A drop-in for the runtime's `crypto`, which has the same algorithms and errors everywhere.
 *
 * @example
 * ```ts
 * import { crypto } from "@tinsel/crypto/webcrypto";
 * import { assert } from "@std/assert";
 *
 * const { privateKey, publicKey } = await crypto.subtle.generateKey("Ed448", false, ["sign", "verify"]);
 * const data = new TextEncoder().encode("hello");
 * const signature = await crypto.subtle.sign("Ed448", privateKey, data);
 * assert(await crypto.subtle.verify("Ed448", publicKey, signature, data));
 * ```
 */
export const crypto: Crypto = /* @__PURE__ */ createCrypto();
