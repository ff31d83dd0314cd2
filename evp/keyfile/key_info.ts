// Keys to and from SubjectPublicKeyInfo (RFC 5280 §4.1.2.7) and PKCS#8 (RFC 5958 §2). Nothing here
// has a default set of algorithms, so a bundle holds only those that its source lists.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { smallInteger } from "../../asn1/integer.ts";
import { setOf } from "../../asn1/list.ts";
import { bitStringBytes, octetString } from "../../asn1/primitives.ts";
import { any, type Schema } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { implicit } from "../../asn1/tagged.ts";
import { type Bytes, equalBytes } from "../../core/bytes.ts";
import { EC_PUBLIC_KEY, findCurve, sec1Parameters, sec1Point } from "../curve/ec_encoding.ts";
import { decodingKey, invalidKey } from "../key/checks.ts";
import type { KeyAlgorithm, KeyInfo, KeyLimits, PrivateKey, PublicKey } from "../key/key.ts";
import { type AlgorithmSource, requireAlgorithm } from "../lookup.ts";

/** SubjectPublicKeyInfo. */
export const subjectPublicKeyInfo: Schema<{ algorithm: AlgorithmIdentifier; key: Uint8Array }> =
  /* @__PURE__ */ sequence(() => ({ algorithm: algorithmIdentifier, key: bitStringBytes }));

/** The fields of a OneAsymmetricKey. */
export interface OneAsymmetricKey {
  version: number;
  algorithm: AlgorithmIdentifier;
  key: Uint8Array;
  /** The DER of each Attribute. */
  attributes?: readonly Uint8Array[];
  publicKey?: Uint8Array;
}

/** OneAsymmetricKey, which PKCS#8 calls PrivateKeyInfo. */
export const oneAsymmetricKey: Schema<OneAsymmetricKey> = /* @__PURE__ */ sequence(() => ({
  version: smallInteger({ min: 0, max: 1 }),
  algorithm: algorithmIdentifier,
  key: octetString,
  attributes: optional(implicit(0, setOf(any))),
  publicKey: optional(implicit(1, bitStringBytes)),
}));

function algorithmOf({ oid, parameters }: KeyInfo, source: AlgorithmSource): KeyAlgorithm {
  if (oid !== EC_PUBLIC_KEY) return requireAlgorithm(source, "key", oid);
  return decodingKey("EC", () => findCurve(parameters, source));
}

/** The EC keys whose file had a compressed point. The key object does not record that. */
const compressedKeys = /* @__PURE__ */ new WeakSet<PublicKey>();

/** Whether an EC key was read from a file that had its point compressed. */
export function wasCompressed(key: PublicKey): boolean {
  return compressedKeys.has(key);
}

/** Makes a public key with whichever algorithm of `source` its identifier names. */
export function publicKeyFromInfo(
  info: KeyInfo,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PublicKey<Bytes> {
  const key = algorithmOf(info, source).decodePublicKey(info, {
    algorithms: source,
    limits,
  }) as PublicKey<Bytes>;
  if (info.oid === EC_PUBLIC_KEY && info.key[0] < 4) compressedKeys.add(key);
  return key;
}

/** Makes a private key with whichever algorithm of `source` its identifier names. */
export function privateKeyFromInfo(
  info: KeyInfo,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PrivateKey {
  if (info.oid === EC_PUBLIC_KEY && (info.parameters ?? [5])[0] === 5) {
    // The curve is absent or NULL here, so only the ECPrivateKey inside can name it.
    info = { ...info, parameters: decodingKey("EC", () => sec1Parameters(info.key)) };
  }
  const key = algorithmOf(info, source).decodePrivateKey(info, { algorithms: source, limits });
  const point = info.oid === EC_PUBLIC_KEY ? sec1Point(info.key) : undefined;
  if (point && point[0] < 4) compressedKeys.add(key.publicKey);
  return key;
}

/** Reads the DER of a SubjectPublicKeyInfo. */
export function decodeSpki(
  der: Uint8Array,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PublicKey<Bytes> {
  const { algorithm, key } = subjectPublicKeyInfo.decode(der);
  return publicKeyFromInfo({ ...algorithm, key }, source, limits);
}

/** Writes the DER of a SubjectPublicKeyInfo. */
export function encodeSpki(publicKey: PublicKey): Bytes {
  const { key, ...algorithm } = publicKey.toKeyInfo();
  return subjectPublicKeyInfo.encode({ algorithm, key });
}

/** Reads unencrypted PKCS#8. A public half that comes with it must be the right one. */
export function decodePkcs8(
  der: Uint8Array,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PrivateKey<Bytes> {
  const { algorithm, key, publicKey } = oneAsymmetricKey.decode(der);
  const privateKey = privateKeyFromInfo({ ...algorithm, key }, source, limits);
  const own = privateKey.publicKey.toKeyInfo();
  if (!publicKey || equalBytes(publicKey, own.key)) return privateKey as PrivateKey<Bytes>;
  try {
    // It may be the same key in another form, such as a compressed point.
    if (
      publicKeyFromInfo({ ...own, key: publicKey }, source, limits).equals(privateKey.publicKey)
    ) {
      return privateKey as PrivateKey<Bytes>;
    }
    throw invalidKey(privateKey.algorithm.name, "its public half belongs to another key");
  } catch (error) {
    privateKey[Symbol.dispose]();
    throw error;
  }
}

/** Writes the DER of unencrypted PKCS#8, in the first version, which every reader takes. */
export function encodePkcs8(privateKey: PrivateKey): Bytes {
  const { key, ...algorithm } = privateKey.toKeyInfo();
  return oneAsymmetricKey.encode({ version: 0, algorithm, key });
}
