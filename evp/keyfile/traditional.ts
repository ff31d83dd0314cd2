// The key structures that came before PKCS#8 and SubjectPublicKeyInfo, and name no algorithm.
import { decodeElement } from "../../asn1/element.ts";
import { smallInteger, unsignedBytes } from "../../asn1/integer.ts";
import type { Schema } from "../../asn1/schema.ts";
import { sequence } from "../../asn1/sequence.ts";
import { TAG_INTEGER, TAG_OCTET_STRING, TAG_SEQUENCE } from "../../asn1/tags.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { EC_PUBLIC_KEY, encodeSec1, hasCurveParameters } from "../curve/ec_encoding.ts";
import { DSA_KEY } from "../ffc/dsa.ts";
import { invalidKey } from "../key/checks.ts";
import type { KeyLimits, PrivateKey } from "../key/key.ts";
import type { AlgorithmSource } from "../lookup.ts";
import { RSA_ENCRYPTION } from "../rsa/parameters.ts";
import { privateKeyFromInfo } from "./key_info.ts";

/** The structures that a key's DER can be. */
export type KeyStructure =
  | "PKCS#8"
  | "encrypted PKCS#8"
  | "SPKI"
  | "PKCS#1"
  | "PKCS#1 public"
  | "SEC1"
  | "DSA"
  | "DSA public";

/** Detects the structure from its tags, since PEM labels are often wrong and DER has none. */
export function structureOf(der: Uint8Array): KeyStructure | undefined {
  const element = decodeElement(der);
  if (element.tag !== TAG_SEQUENCE) return undefined;
  const tags: number[] = [];
  for (let child = element.child(); child && tags.length < 9; child = element.child(child)) {
    tags.push(child.tag);
  }
  if (tags[0] === TAG_SEQUENCE && tags.length === 2) {
    return (tags[1] & 31) === TAG_OCTET_STRING ? "encrypted PKCS#8" : "SPKI";
  }
  if (tags[0] !== TAG_INTEGER) return undefined;
  if (tags[1] === TAG_SEQUENCE) return "PKCS#8";
  if (tags[1] === TAG_OCTET_STRING) return "SEC1";
  if (tags.some((tag) => tag !== TAG_INTEGER)) return undefined;
  return ({ 2: "PKCS#1 public", 4: "DSA public", 6: "DSA", 9: "PKCS#1" } as const)[tags.length];
}

/** OpenSSL's own form of a DSA private key. */
const dsaPrivateKey = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 0, max: 0 }),
  p: unsignedBytes,
  q: unsignedBytes,
  g: unsignedBytes,
  y: unsignedBytes,
  x: unsignedBytes,
}));

/** OpenSSL's own form of a DSA public key. */
export const dsaPublicKey: Schema<Record<"y" | "p" | "q" | "g", Uint8Array>> =
  /* @__PURE__ */ sequence(() => ({
    y: unsignedBytes,
    p: unsignedBytes,
    q: unsignedBytes,
    g: unsignedBytes,
  }));

/** Dss-Parms, with its numbers as bytes. */
export const dsaDomain: Schema<Record<"p" | "q" | "g", Uint8Array>> = /* @__PURE__ */ sequence(
  () => ({
    p: unsignedBytes,
    q: unsignedBytes,
    g: unsignedBytes,
  }),
);

/** Reads a private key in a traditional structure. */
export function decodeTraditional(
  structure: "PKCS#1" | "SEC1" | "DSA",
  der: Uint8Array,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PrivateKey {
  if (structure !== "DSA") {
    const oid = structure === "SEC1" ? EC_PUBLIC_KEY : RSA_ENCRYPTION;
    return privateKeyFromInfo({ oid, key: der }, source, limits);
  }
  const fields = dsaPrivateKey.decode(der);
  const info = {
    oid: DSA_KEY,
    parameters: dsaDomain.encode(fields),
    key: unsignedBytes.encode(fields.x),
  };
  const key = privateKeyFromInfo(info, source, limits);
  info.key.fill(0);
  if (equalBytes(key.publicKey.toKeyInfo().key, unsignedBytes.encode(fields.y))) return key;
  key[Symbol.dispose]();
  throw invalidKey("DSA", "its public half belongs to another key");
}

/** The error for a key whose algorithm has no such form. */
export function noSuchForm(
  { algorithm }: Pick<PrivateKey, "algorithm">,
  form: string,
): CryptoError {
  return new CryptoError("UNSUPPORTED_OPERATION", `${algorithm.name} keys have no ${form} form`);
}

/** A private key's traditional structure, with its PEM label. */
export function encodeTraditional(key: PrivateKey): { label: string; der: Uint8Array } {
  const { type } = key.algorithm;
  if (type === "rsa") return { label: "RSA PRIVATE KEY", der: key.toKeyInfo().key };
  if (hasCurveParameters(key.algorithm)) return { label: "EC PRIVATE KEY", der: encodeSec1(key) };
  if (type !== "dsa") throw noSuchForm(key, "traditional");
  const info = key.toKeyInfo();
  const [y, x] = [key.publicKey.toKeyInfo(), info].map((each) => unsignedBytes.decode(each.key));
  const der = dsaPrivateKey.encode({ version: 0, ...dsaDomain.decode(info.parameters!), y, x });
  x.fill(0);
  return { label: "DSA PRIVATE KEY", der };
}
