// RSA and DSA keys to and from their bare numbers, for the formats that are not ASN.1.
import { unsignedBytes } from "../../asn1/integer.ts";
import { trimZeros, wipe } from "../../bn/magnitude.ts";
import type { Bytes } from "../../core/bytes.ts";
import { DSA_KEY } from "../ffc/dsa.ts";
import { invalidKey } from "../key/checks.ts";
import type { KeyLimits, PrivateKey, PublicKey } from "../key/key.ts";
import type { AlgorithmSource } from "../lookup.ts";
import { rsaPrivateKey, rsaPublicKey } from "../rsa/encoding.ts";
import type { RsaPrivateParts } from "../rsa/kernel.ts";
import { RSA_ENCRYPTION } from "../rsa/parameters.ts";
import { repairedKeys } from "../rsa/private_key.ts";
import { privateKeyFromInfo, publicKeyFromInfo } from "./key_info.ts";
import { requirePublicHalf } from "./key_reader.ts";
import { dsaDomain, noSuchForm } from "./traditional.ts";

/** Big-endian numbers, by name. */
export type Numbers<Name extends string> = Readonly<Record<Name, Uint8Array>>;

/** The algorithms and limits for parsing a key file. */
export interface KeyContext {
  readonly source: AlgorithmSource;
  readonly limits?: KeyLimits;
}

export function rsaPublicFrom(numbers: Numbers<"n" | "e">, context: KeyContext): PublicKey<Bytes> {
  const key = rsaPublicKey.encode(numbers);
  return publicKeyFromInfo({ oid: RSA_ENCRYPTION, key }, context.source, context.limits);
}

/** Makes the key, and wipes the private numbers. */
export function rsaPrivateFrom(parts: RsaPrivateParts, context: KeyContext): PrivateKey {
  const key = rsaPrivateKey.encode({ ...parts, version: parts.others ? 1 : 0 });
  try {
    return privateKeyFromInfo({ oid: RSA_ENCRYPTION, key }, context.source, context.limits);
  } finally {
    wipe(key, parts.d, parts.p, parts.q, parts.dp, parts.dq, parts.qi);
  }
}

/**
 * As {@linkcode rsaPrivateFrom}, but rejects a damaged private exponent instead of repairing it.
 */
export function checkedRsaPrivateFrom(parts: RsaPrivateParts, context: KeyContext): PrivateKey {
  const key = rsaPrivateFrom(parts, context);
  if (!repairedKeys.has(key)) return key;
  key[Symbol.dispose]();
  throw invalidKey("RSA", "its private exponents are not the inverses of e");
}

export function dsaPublicFrom(
  numbers: Numbers<"p" | "q" | "g" | "y">,
  { source, limits }: KeyContext,
): PublicKey<Bytes> {
  const key = unsignedBytes.encode(numbers.y);
  return publicKeyFromInfo(
    { oid: DSA_KEY, parameters: dsaDomain.encode(numbers), key },
    source,
    limits,
  );
}

/** Makes the key, and wipes `x`. A `y` that is given must be the right one. */
export function dsaPrivateFrom(
  numbers: Numbers<"p" | "q" | "g" | "x"> & Partial<Numbers<"y">>,
  { source, limits }: KeyContext,
): PrivateKey {
  const key = unsignedBytes.encode(numbers.x);
  const info = { oid: DSA_KEY, parameters: dsaDomain.encode(numbers), key };
  try {
    const stated = numbers.y && unsignedBytes.encode(numbers.y);
    return requirePublicHalf(privateKeyFromInfo(info, source, limits), stated);
  } finally {
    wipe(key, numbers.x);
  }
}

/**
 * The numbers of an RSA or DSA key, without leading zeros. The caller wipes those of a private key.
 * `form` is named in the error for any other key.
 */
export function numbersOf(key: PublicKey | PrivateKey, form: string): Numbers<string> {
  const isPrivate = "publicKey" in key;
  if (key.algorithm.type !== "rsa" && key.algorithm.type !== "dsa") throw noSuchForm(key, form);
  const info = key.toKeyInfo();
  let numbers: Record<string, Uint8Array>;
  if (key.algorithm.type === "dsa") {
    const y = unsignedBytes.decode((isPrivate ? key.publicKey.toKeyInfo() : info).key);
    numbers = { ...dsaDomain.decode(info.parameters!), y };
    if (isPrivate) numbers.x = unsignedBytes.decode(info.key);
  } else if (isPrivate) {
    const { version: _, others, ...parts } = rsaPrivateKey.decode(info.key);
    if (others) throw noSuchForm(key, `multi-prime ${form}`);
    numbers = parts;
  } else numbers = { ...rsaPublicKey.decode(info.key) };
  for (const name in numbers) numbers[name] = trimZeros(numbers[name]).slice();
  if (isPrivate) wipe(info.key);
  return numbers;
}
