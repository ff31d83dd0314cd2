// The ASN.1 of elliptic-curve keys: RFC 5480, RFC 5915 and SEC 1 §C.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { Asn1Error } from "../../asn1/error.ts";
import { integer, smallInteger } from "../../asn1/integer.ts";
import { oid } from "../../asn1/oid.ts";
import { type BitString, bitString, bitStringBytes, octetString } from "../../asn1/primitives.ts";
import { any, type Schema } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { explicit } from "../../asn1/tagged.ts";
import { TAG_OID, TAG_SEQUENCE } from "../../asn1/tags.ts";
import { bigIntToBytes, bytesToBigInt } from "../../bn/bytes.ts";
import { padZeros, trimZeros } from "../../bn/magnitude.ts";
import { type Bytes, equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { KeyAlgorithm, KeyInfo } from "../key/key.ts";
import { type AlgorithmSource, requireAlgorithm } from "../lookup.ts";
import { invalidHalf } from "./curve_checks.ts";
import type { EcDomain } from "./ec_parameters.ts";
import { compressPoint, encodePoint } from "./ec_point.ts";

/** id-ecPublicKey. */
export const EC_PUBLIC_KEY = "1.2.840.10045.2.1";
const PRIME_FIELD = "1.2.840.10045.1.1";

const ecPrivateKey = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 1, max: 1 }),
  privateKey: octetString,
  parameters: optional(explicit(0, any)),
  publicKey: optional(explicit(1, bitStringBytes)),
}));

/** SEC 1 §C.2: explicit curve parameters. */
export interface SpecifiedDomain {
  readonly version: number;
  readonly field: AlgorithmIdentifier;
  readonly curve: { readonly a: Uint8Array; readonly b: Uint8Array; readonly seed?: BitString };
  readonly base: Uint8Array;
  readonly order: bigint;
  readonly cofactor?: bigint;
  readonly hash?: AlgorithmIdentifier;
}

/** The schema of explicit ECParameters. */
export const specifiedDomain: Schema<SpecifiedDomain> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 1, max: 3 }),
  field: algorithmIdentifier,
  curve: sequence(() => ({ a: octetString, b: octetString, seed: optional(bitString) })),
  base: octetString,
  order: integer(),
  cofactor: optional(integer()),
  hash: optional(algorithmIdentifier),
}));

/** Whether an algorithm's keys use the OID id-ecPublicKey, with their curve as the parameters. */
export function hasCurveParameters({ type }: KeyAlgorithm): boolean {
  return type === "ec" || type === "sm2";
}

/** The ECParameters that name a curve. */
export function encodeCurveName(curve: KeyAlgorithm): Bytes {
  return oid.encode(curve.oid);
}

/** The explicit ECParameters of a curve, as `-param_enc explicit -no_seed` writes them. */
export function encodeExplicitParameters(curve: EcDomain, compressed = false): Bytes {
  const { coordinateLength: length, parameters: { p, a, b, gx, gy, n } } = curve;
  const generator = encodePoint(gx, gy, length);
  return specifiedDomain.encode({
    version: 1,
    field: { oid: PRIME_FIELD, parameters: integer().encode(p) },
    curve: { a: bigIntToBytes(a, { length }), b: bigIntToBytes(b, { length }) },
    base: compressed ? compressPoint(generator) : generator,
    order: n,
    cofactor: 1n,
  });
}

/**
 * Whether named or explicit ECParameters are this curve's. Every number must match, including the
 * generator: an attacker who chooses it can make a private key for any public key.
 */
function describes(parameters: Uint8Array, curve: KeyAlgorithm): boolean {
  if (parameters[0] === TAG_OID) return oid.decode(parameters) === curve.oid;
  if (parameters[0] !== TAG_SEQUENCE || !("coordinateLength" in curve)) return false;
  const { coordinateLength, parameters: { p, a, b, gx, gy, n } } = curve as EcDomain;
  const { field, curve: given, base, order, cofactor = 1n } = specifiedDomain.decode(parameters);
  if (order !== n || cofactor !== 1n || field.oid !== PRIME_FIELD) return false;
  const generator = encodePoint(gx, gy, coordinateLength);
  return equalBytes(field.parameters ?? new Uint8Array(0), integer().encode(p)) &&
    bytesToBigInt(given.a) === a && bytesToBigInt(given.b) === b &&
    (equalBytes(base, generator) || equalBytes(base, compressPoint(generator)));
}

/** The curve of an id-ecPublicKey's parameters. Explicit ones must equal those of a named curve. */
export function findCurve(
  parameters: Uint8Array | undefined,
  source: AlgorithmSource,
): KeyAlgorithm {
  if (parameters?.[0] !== TAG_OID && parameters?.[0] !== TAG_SEQUENCE) {
    throw new CryptoError("INVALID_KEY", "The EC key does not name its curve");
  }
  const curve = parameters[0] === TAG_OID
    ? requireAlgorithm(source, "key", oid.decode(parameters))
    : source.list("key").find((each) => describes(parameters, each));
  if (curve && hasCurveParameters(curve)) return curve;
  throw new CryptoError(
    "UNSUPPORTED_ALGORITHM",
    "The EC key's parameters match no available curve",
  );
}

/** Runs a decoder, and reports bad ASN.1 as a bad key. */
function decoding<T>(curve: EcDomain, half: "public" | "private", decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof Asn1Error)) throw error;
    throw invalidHalf(curve, half, error.message, { cause: error });
  }
}

/** Refuses parameters that are missing or are another curve's. */
export function requireCurve(
  curve: EcDomain,
  half: "public" | "private",
  parameters: Uint8Array | undefined,
): void {
  if (parameters && decoding(curve, half, () => describes(parameters, curve))) return;
  throw invalidHalf(curve, half, "its parameters do not match this curve");
}

/** An ECPrivateKey. Inside PKCS#8 it needs no parameters of its own. */
export function encodeEcPrivateKey(
  privateKey: Uint8Array,
  publicKey?: Uint8Array,
  parameters?: Uint8Array,
): Bytes {
  return ecPrivateKey.encode({ version: 1, privateKey, parameters, publicKey });
}

/** The ECParameters inside an ECPrivateKey, if it has any. */
export function sec1Parameters(der: Uint8Array): Uint8Array | undefined {
  return ecPrivateKey.decode(der).parameters;
}

/** The public point inside an ECPrivateKey, if it has one. */
export function sec1Point(der: Uint8Array): Uint8Array | undefined {
  return ecPrivateKey.decode(der).publicKey;
}

/** The traditional form of a private key: an ECPrivateKey that names its curve. */
export function encodeSec1(key: { toKeyInfo(): KeyInfo }): Bytes {
  const { key: inner, parameters } = key.toKeyInfo();
  const der = ecPrivateKey.encode({ ...ecPrivateKey.decode(inner), parameters });
  inner.fill(0);
  return der;
}

/** A copy of the scalar of an ECPrivateKey, and its public point if it has one. */
export function decodeEcPrivateKey(
  curve: EcDomain,
  info: KeyInfo,
): { scalar: Uint8Array; point?: Uint8Array } {
  const inner = decoding(curve, "private", () => ecPrivateKey.decode(info.key));
  requireCurve(curve, "private", info.parameters ?? inner.parameters);
  if (inner.parameters) requireCurve(curve, "private", inner.parameters);
  // Some writers drop the scalar's leading zeros, and some add one as if it had a sign.
  const size = curve.coordinateLength;
  const digits = inner.privateKey.length > size ? trimZeros(inner.privateKey) : inner.privateKey;
  return { scalar: padZeros(digits, Math.max(size, digits.length)), point: inner.publicKey };
}
