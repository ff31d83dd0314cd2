import { platformCrypto } from "../core/random.ts";
import { Crypto, crypto } from "./crypto.ts";
import { CryptoKey } from "./key.ts";
import { SubtleCrypto } from "./subtle.ts";

/** Gives `target` the functions that a runtime has added to its own, such as `timingSafeEqual`. */
function keepExtensions(source: object, target: object): void {
  const names = [source, Object.getPrototypeOf(source)].flatMap(Object.getOwnPropertyNames);
  for (const name of names) {
    if (name in target) continue;
    const member = Reflect.get(source, name);
    if (typeof member !== "function") continue;
    const value = /^[A-Z]/.test(name) ? member : member.bind(source);
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}

/**
 * Puts Tinsel's `crypto`, `Crypto`, `SubtleCrypto` and `CryptoKey` on `globalThis`, for libraries
 * that look there. The runtime's keys keep working, and so do its non-standard additions, such as
 * `crypto.DigestStream`. It may be called while a Worker loads.
 *
 * @returns A function that restores the previous globals.
 *
 * @example
 * ```ts
 * import { install } from "@tinsel/crypto/webcrypto";
 * import { assertEquals } from "@std/assert";
 *
 * const uninstall = install();
 * assertEquals((await crypto.subtle.digest("SHA3-256", new Uint8Array(0))).byteLength, 32);
 * uninstall();
 * ```
 */
export function install(): () => void {
  const platform = platformCrypto();
  keepExtensions(platform, crypto);
  keepExtensions(platform.subtle, crypto.subtle);
  const globals = { crypto: crypto satisfies globalThis.Crypto, Crypto, SubtleCrypto, CryptoKey };
  const undo = Object.entries(globals).map(([name, value]) => {
    const before = Object.getOwnPropertyDescriptor(globalThis, name);
    const enumerable = before?.enumerable ?? false;
    Object.defineProperty(globalThis, name, {
      value,
      enumerable,
      writable: true,
      configurable: true,
    });
    // A Worker inherits its `crypto`, so there it is enough to take ours away.
    return () =>
      before
        ? Object.defineProperty(globalThis, name, before)
        : Reflect.deleteProperty(globalThis, name);
  });
  return () => undo.splice(0).forEach((restore) => restore());
}
