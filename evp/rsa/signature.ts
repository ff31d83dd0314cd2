import { algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { octetString } from "../../asn1/primitives.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { padZeros } from "../../bn/magnitude.ts";
import type { Bytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { requireOptions } from "../../core/options.ts";
import { requireDigest } from "../digest/check.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import { requireChoice, requireOid } from "../key/checks.ts";
import type { PublicKey, SignOptions } from "../key/key.ts";
import { mgf1, requireRoom } from "./mask.ts";
import { type PssParameters, withNull } from "./parameters.ts";
import { maxSaltLength, type PssScheme } from "./pss.ts";

/** The padding and digests of an RSA signature, resolved from the options and the key. */
export type RsaScheme =
  | { readonly padding: "pkcs1"; readonly digest: Digest }
  | PssScheme & { readonly padding: "pss"; readonly mgfDigest: Digest };

function refuse(cause: string): never {
  throw new CryptoError("KEY_MISMATCH", `The RSA-PSS key allows only ${cause}`);
}

/** Fills in the defaults, and enforces an RSA-PSS key's restriction (RFC 4055 §3.3). */
export function resolveScheme(
  key: PublicKey & { readonly restriction?: PssParameters },
  options: SignOptions,
): RsaScheme {
  const { restriction } = key;
  const pssOnly = key.algorithm.type === "rsa-pss";
  const digest = requireDigest(requireOptions(options).digest ?? restriction?.digest ?? sha256);
  const padding = requireChoice(options.padding ?? (pssOnly ? "pss" : "pkcs1"), "padding", [
    "pkcs1",
    "pss",
  ]);
  if (padding === "pkcs1") {
    if (pssOnly) refuse("PSS padding");
    const forPss = options.saltLength ?? options.mgfDigest ?? options.maskFunction;
    if (forPss === undefined) return { padding, digest };
    throw new CryptoError("INVALID_ARGUMENT", 'A salt length or a mask needs padding: "pss"');
  }

  const { maskFunction, saltLength: salt = restriction?.saltLength ?? digest.outputLength } =
    options;
  const mgfDigest = requireDigest(options.mgfDigest ?? restriction?.mgfDigest ?? digest);
  const saltLength = salt === "auto"
    ? undefined
    : salt === "max"
    ? Math.max(maxSaltLength(key.bits, digest), 0)
    : requireInteger(salt, "salt length");
  const minSaltLength = restriction?.saltLength ?? 0;
  if (restriction) {
    if (digest.oid !== restriction.digest.oid) refuse(`the digest ${restriction.digest.name}`);
    if (maskFunction || mgfDigest.oid !== restriction.mgfDigest.oid) {
      refuse(`MGF1 with ${restriction.mgfDigest.name}`);
    }
    if (saltLength! < minSaltLength) refuse(`salts of ${minSaltLength} bytes or more`);
  }
  const mask: PssScheme["mask"] = (seed, length) =>
    maskFunction ? maskFunction(seed, { length }) : mgf1(mgfDigest, seed, length);
  return { padding, digest, mgfDigest, mask, saltLength, minSaltLength };
}

const identifiers = /* @__PURE__ */ new WeakMap<Digest, Uint8Array>();

/** The DigestInfo of a hash (RFC 8017 §9.2). */
export function encodeDigestInfo(digest: Digest, hash: Uint8Array): Bytes {
  if (!identifiers.has(digest)) {
    identifiers.set(digest, algorithmIdentifier.encode(withNull(requireOid(digest))));
  }
  return encodeElement(TAG_SEQUENCE, [identifiers.get(digest)!, octetString.encode(hash)]);
}

/** Every DigestInfo that stands for a hash. For SM3, OpenSSL names the signature algorithm. */
export function acceptedDigestInfos(digest: Digest, hash: Uint8Array): Bytes[] {
  const standard = encodeDigestInfo(digest, hash);
  if (digest.oid !== "1.2.156.10197.1.401") return [standard];
  const other = algorithmIdentifier.encode(withNull("1.2.156.10197.1.504"));
  return [standard, encodeElement(TAG_SEQUENCE, [other, octetString.encode(hash)])];
}

/** The bytes that PKCS#1 v1.5 padding takes at the least. */
export const PKCS1_OVERHEAD = 11;

/** The padding of EMSA-PKCS1-v1_5. The verifier also pads and compares, so it parses nothing. */
export function padSignature(payload: Uint8Array, length: number): Bytes {
  requireRoom("DigestInfo", payload.length, length - PKCS1_OVERHEAD);
  const encoded = padZeros(payload, length).fill(0xff, 2, -payload.length - 1);
  encoded[1] = 1;
  return encoded;
}
