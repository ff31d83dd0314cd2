import { platformCrypto } from "../core/random.ts";
import type { Secret } from "../core/secret.ts";
import type { PrivateKey, PublicKey } from "../evp/key/key.ts";
import { fail } from "./errors.ts";

/** Every usage, in the order that a key lists them. */
export const USAGES: readonly SubtleKeyUsage[] = [
  "encrypt",
  "decrypt",
  "sign",
  "verify",
  "deriveKey",
  "deriveBits",
  "wrapKey",
  "unwrapKey",
  "encapsulateKey",
  "encapsulateBits",
  "decapsulateKey",
  "decapsulateBits",
];

export type Usages = readonly SubtleKeyUsage[];

/** What `key.algorithm` shows. */
export interface KeyDescription {
  readonly name: string;
  readonly modulusLength?: number;
  readonly publicExponent?: Uint8Array;
  readonly hash?: { readonly name: string };
  readonly length?: number;
  readonly namedCurve?: string;
}

/** A key's internal slots. Operations read these, and never what a program can change. */
export interface KeySlots {
  readonly type: "public" | "private" | "secret";
  readonly extractable: boolean;
  readonly algorithm: KeyDescription;
  readonly usages: Usages;
  readonly handle: PublicKey | PrivateKey | Secret;
}

interface Entry {
  readonly slots: KeySlots;
  /** The "cached ECMAScript objects", made when they are first asked for. */
  algorithm?: KeyDescription;
  usages?: SubtleKeyUsage[];
}

const entries = /* @__PURE__ */ new WeakMap<object, Entry>();

function entryOf(key: object): Entry {
  const entry = entries.get(key);
  if (!entry) throw new TypeError("Illegal invocation");
  return entry;
}

function copyDescription(description: KeyDescription): KeyDescription {
  const { hash, publicExponent } = description;
  return {
    ...description,
    ...hash && { hash: { ...hash } },
    ...publicExponent && { publicExponent: publicExponent.slice() },
  };
}

const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** A key of `crypto.subtle`. Its bytes are in no property, and printing it shows none. */
export class CryptoKey {
  /** Throws: keys come from `crypto.subtle`. */
  constructor() {
    throw new TypeError("Illegal constructor");
  }

  /** Whether it is a public, a private or a secret key. */
  get type(): "public" | "private" | "secret" {
    return entryOf(this).slots.type;
  }

  /** Whether it may be exported or wrapped. */
  get extractable(): boolean {
    return entryOf(this).slots.extractable;
  }

  /** Its algorithm, with the size, curve or digest that it is tied to. */
  get algorithm(): globalThis.CryptoKey["algorithm"] {
    const entry = entryOf(this);
    return entry.algorithm ??= copyDescription(entry.slots.algorithm);
  }

  /** What it may be used for. The type is the platform's, which may lack the draft's usages. */
  get usages(): globalThis.CryptoKey["usages"] {
    const entry = entryOf(this);
    return (entry.usages ??= [...entry.slots.usages]) as globalThis.CryptoKey["usages"];
  }

  /** The runtime's own keys count too, since `crypto.subtle` takes them. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return entries.has(value as object) || isPlatformKey(value);
  }
}

let prototypeIsReady = false;

/** What is added here stays out of the type, which the platform's keys must fit. */
function preparePrototype(): void {
  prototypeIsReady = true;
  function inspect(this: CryptoKey): object {
    if (!entries.has(this)) return {};
    const { type, extractable, algorithm, usages } = this;
    return { type, extractable, algorithm, usages };
  }
  Object.defineProperties(CryptoKey.prototype, {
    [Symbol.toStringTag]: { value: "CryptoKey", configurable: true },
    [INSPECT]: { value: inspect, configurable: true },
  });
}

/** Makes a key. A private or secret key needs at least one usage. */
export function createKey(slots: KeySlots): CryptoKey {
  if (slots.type !== "public" && slots.usages.length === 0) {
    fail("SyntaxError", `A ${slots.type} key needs at least one usage`);
  }
  if (!prototypeIsReady) preparePrototype();
  // Only a runtime can make an object serializable. It refuses to clone a proxy, whereas a plain
  // object would be stored or posted as `{}`, and the key silently lost.
  const target = Object.create(CryptoKey.prototype), key = new Proxy(target, {});
  const entry = { slots };
  entries.set(key, entry).set(target, entry);
  return key;
}

/** The slots of one of our keys. */
export function slotsOf(key: CryptoKey): KeySlots {
  return entryOf(key).slots;
}

let platformKeyPrototype: object | undefined;

/** Saves the runtime's own `crypto` and `CryptoKey`, before anything replaces them. */
export function rememberPlatform(): void {
  platformCrypto();
  platformKeyPrototype ??= globalThis.CryptoKey?.prototype;
}

/** Whether this is one of the runtime's own keys. */
export function isPlatformKey(value: unknown): boolean {
  if (entries.has(value as object)) return false;
  rememberPlatform();
  return Object.prototype.isPrototypeOf.call(platformKeyPrototype ?? {}, value as object);
}

/** The Web IDL conversion to a key: ours or the runtime's. */
export function cryptoKey(value: unknown, what: string): CryptoKey {
  if (value instanceof CryptoKey) return value;
  throw new TypeError(`The ${what} must be a CryptoKey`);
}

/** Throws unless each of `usages` is among those `allowed` for `what`. */
export function requireUsages(usages: Usages, allowed: Usages, what: string): void {
  const stray = usages.find((usage) => !allowed.includes(usage));
  if (stray) fail("SyntaxError", `${what} cannot have the usage "${stray}"`);
}

/** The "usage intersection", which also puts usages in order and drops repeats. */
export function intersect(usages: Usages, allowed: Usages = USAGES): SubtleKeyUsage[] {
  return allowed.filter((usage) => usages.includes(usage));
}

/** What a key may be used for. The last four are those of the modern-algorithms draft. */
export type SubtleKeyUsage =
  | "encrypt"
  | "decrypt"
  | "sign"
  | "verify"
  | "deriveKey"
  | "deriveBits"
  | "wrapKey"
  | "unwrapKey"
  | "encapsulateKey"
  | "encapsulateBits"
  | "decapsulateKey"
  | "decapsulateBits";
