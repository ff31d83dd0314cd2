// What each algorithm's module provides: a step for each operation that it supports.
import type { Digest } from "../evp/digest/types.ts";
import type { Encapsulation } from "../evp/key/key.ts";
import type { Members } from "./idl.ts";
import type { KeySlots, Usages } from "./key.ts";
import type { SubtleJwk, SubtleKeyFormat } from "./types.ts";

/** A normalized algorithm: its registered name, and its members, with buffers copied. */
export interface Normalized {
  readonly name: string;
}

/** One operation of one algorithm. */
export interface Step<Arguments extends unknown[], Result> {
  /** The members of its parameters, beyond `name`. */
  readonly members?: Members;
  /** For `supports`: throws if `run` would, whatever the key and the data. */
  check?(parameters: Normalized, length: number | null): unknown;
  run(parameters: Normalized, ...rest: Arguments): Result;
}

/** Key data that is a dictionary for the format `"jwk"`, and bytes for every other. */
export type KeyData = Uint8Array | SubtleJwk;

/** What a caller asks of a new key. */
export interface KeyRequest {
  readonly extractable: boolean;
  readonly usages: Usages;
}

export interface PairSlots {
  readonly privateKey: KeySlots;
  readonly publicKey: KeySlots;
}

type Eventually<T> = T | Promise<T>;
export type Transform = Step<[key: KeySlots, data: Uint8Array], Eventually<Uint8Array>>;

/**
 * The operations. A step gets only keys of its own algorithm that have the right usage, and no
 * public key has a private key's usage, so it may assume the type of the handle.
 */
export interface Operations {
  encrypt: Transform;
  decrypt: Transform;
  wrapKey: Transform;
  unwrapKey: Transform;
  sign: Transform;
  verify: Step<[key: KeySlots, signature: Uint8Array, data: Uint8Array], Eventually<boolean>>;
  digest: Step<[data: Uint8Array], Eventually<Uint8Array>>;
  deriveBits: Step<[key: KeySlots, length: number | null], Eventually<Uint8Array>>;
  generateKey: Step<[request: KeyRequest], Eventually<KeySlots | PairSlots>>;
  importKey: Step<[format: SubtleKeyFormat, data: KeyData, request: KeyRequest], KeySlots>;
  exportKey: Step<[format: SubtleKeyFormat, key: KeySlots], KeyData>;
  getKeyLength: Step<[], number | null>;
  encapsulate: Step<[key: KeySlots], Encapsulation>;
  decapsulate: Transform;
}

export type Operation = keyof Operations;

/** A registered algorithm. */
export interface Definition extends Readonly<Partial<Operations>> {
  readonly name: string;
  /** What each type of its keys may be used for. */
  readonly usages?: Readonly<Partial<Record<KeySlots["type"], Usages>>>;
}

/** The parameters of an algorithm that is built on a digest. */
export interface Hashed extends Normalized {
  readonly hash: { readonly name: Digest["name"] };
}
