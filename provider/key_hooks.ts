import { selectorOf, servedBy } from "../core/backend.ts";
import type { KeyAlgorithm, PrivateKey } from "../evp/key/key.ts";

/** What a context does to the private keys that come from its algorithms. */
export interface KeyHooks {
  /** Checks a key that has just been generated, and may throw. */
  generated(key: PrivateKey): PrivateKey;
  /** Returns the key to hand to the caller. */
  adopt(key: PrivateKey): PrivateKey;
}

type Method = (...values: unknown[]) => unknown;

/** A copy of an algorithm whose private keys pass through `hooks`. */
export function withKeyHooks(algorithm: KeyAlgorithm, hooks: KeyHooks): KeyAlgorithm {
  const copy: KeyAlgorithm = Object.create(Object.getPrototypeOf(algorithm));
  Object.assign(copy, algorithm);

  /** Makes the copy's method call the original's, and pass the result through `after`. */
  function forward<Result>(name: string, after: (result: Result) => Result): void {
    if (!(name in algorithm)) return;
    const original = Reflect.get(algorithm, name) as Method;
    const method: Method = (...values) => after(original.apply(algorithm, values) as Result);
    Reflect.set(copy, name, method);
  }
  function adoptGenerated(key: PrivateKey): PrivateKey {
    return hooks.adopt(hooks.generated(key));
  }

  // Public keys need no hook, but must name the original as their algorithm.
  forward("decodePublicKey", (key) => key);
  forward("importPublicKey", (key) => key);
  forward("decodePrivateKey", hooks.adopt);
  forward("importPrivateKey", hooks.adopt);
  forward("generateKey", adoptGenerated);
  forward<Promise<PrivateKey>>("generateKeyAsync", (pending) => pending.then(adoptGenerated));

  const selector = selectorOf(algorithm);
  if (selector) servedBy(copy, selector);
  return Object.freeze(copy);
}
