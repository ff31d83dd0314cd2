// Signature AlgorithmIdentifiers to and from the options of `sign` and `verify`.
import { type AlgorithmIdentifier, hasNoParameters } from "../asn1/algorithm_identifier.ts";
import { CryptoError } from "../core/error.ts";
import { requireDigest } from "./digest/check.ts";
import { sha256 } from "./digest/sha256.ts";
import { sm3 } from "./digest/sm3.ts";
import type { Digest } from "./digest/types.ts";
import type { KeyAlgorithm, PublicKey, SignOptions } from "./key/key.ts";
import { DEFAULT_SM2_ID, requireSignOptions } from "./key/sign_options.ts";
import { type AlgorithmSource, requireAlgorithm } from "./lookup.ts";
import { nameAlgorithm } from "./oid_names.ts";
import {
  decodePssAlgorithm,
  encodePssAlgorithm,
  RSA_ENCRYPTION,
  RSASSA_PSS,
  withNull,
} from "./rsa/parameters.ts";
import { maxSaltLength } from "./rsa/pss.ts";
import { resolveScheme } from "./rsa/signature.ts";

/** A signature algorithm that joins a family of keys with a digest. */
export interface SignaturePairing {
  readonly oid: string;
  readonly type: "rsa" | "ec" | "dsa";
  readonly digestOid: string;
}

const SM2_WITH_SM3 = "1.2.156.10197.1.501";

let table: SignaturePairing[] | undefined;

/** RFC 3279, 4055, 5758 and 8017, and NIST's register. Of two rows for one pair, the first is written. */
function pairings(): SignaturePairing[] {
  const [PKCS1, X962, NIST] = ["1.2.840.113549.1.1.", "1.2.840.10045.4.", "2.16.840.1.101.3.4.3."];
  const hash = "2.16.840.1.101.3.4.2.";
  const rows: [digest: string, rsa: string, ec?: string, dsa?: string][] = [
    [hash + 1, PKCS1 + 11, X962 + "3.2", NIST + 2], // SHA-256
    [hash + 2, PKCS1 + 12, X962 + "3.3", NIST + 3], // SHA-384
    [hash + 3, PKCS1 + 13, X962 + "3.4", NIST + 4], // SHA-512
    [hash + 4, PKCS1 + 14, X962 + "3.1", NIST + 1], // SHA-224
    [hash + 5, PKCS1 + 15], // SHA-512/224
    [hash + 6, PKCS1 + 16], // SHA-512/256
    [hash + 7, NIST + 13, NIST + 9, NIST + 5], // SHA3-224
    [hash + 8, NIST + 14, NIST + 10, NIST + 6], // SHA3-256
    [hash + 9, NIST + 15, NIST + 11, NIST + 7], // SHA3-384
    [hash + 10, NIST + 16, NIST + 12, NIST + 8], // SHA3-512
    ["1.3.14.3.2.26", PKCS1 + 5, X962 + 1, "1.2.840.10040.4.3"], // SHA-1
    ["1.3.14.3.2.26", "1.3.14.3.2.29", undefined, "1.3.14.3.2.27"], // SHA-1, as the OIW named it
    ["1.2.840.113549.2.2", PKCS1 + 2], // MD2
    ["1.2.840.113549.2.4", PKCS1 + 3], // MD4
    ["1.2.840.113549.2.5", PKCS1 + 4], // MD5
    ["1.3.36.3.2.1", "1.3.36.3.3.1.2"], // RIPEMD-160
    ["1.2.156.10197.1.401", "1.2.156.10197.1.504"], // SM3
  ];
  return rows.flatMap(([digestOid, ...oids]) =>
    (["rsa", "ec", "dsa"] as const).flatMap((type, i) =>
      oids[i] ? { oid: oids[i], type, digestOid } : []
    )
  );
}

/** The family and the digest that an identifier names, if it is of the kind that names both. */
export function signaturePairing(oid: string): SignaturePairing | undefined {
  return (table ??= pairings()).find((row) => row.oid === oid);
}

/** Whether a family needs the message itself, not a digest of it, as EdDSA, ML-DSA and SM2 do. */
export function signsWholeMessages({ type }: KeyAlgorithm): boolean {
  return !["rsa", "rsa-pss", "ec", "dsa", "dh", "xdh", "ml-kem"].includes(type);
}

function mismatch({ oid }: AlgorithmIdentifier, { name }: KeyAlgorithm): never {
  throw new CryptoError(
    "KEY_MISMATCH",
    `The signature algorithm ${oid} does not match ${name} keys`,
  );
}

function malformed({ oid }: AlgorithmIdentifier): never {
  throw new CryptoError("INVALID_ENCODING", `The signature algorithm ${oid} takes no parameters`);
}

/**
 * The options with which `key` verifies a signature of this algorithm. An identifier that does not
 * fit the key, or its restriction, throws `KEY_MISMATCH`.
 *
 * Only CMS gives `signerDigest`, the SignerInfo's digest. It allows an identifier that names only
 * the key (rsaEncryption), and any digest that the identifier names must be that one.
 */
export function decodeSignatureAlgorithm(
  identifier: AlgorithmIdentifier,
  key: PublicKey,
  source: AlgorithmSource,
  signerDigest?: Digest,
): SignOptions {
  const options = decodeOptions(identifier, key, source, signerDigest);
  if (!signerDigest || !options.digest || options.digest.oid === signerDigest.oid) return options;
  throw new CryptoError(
    "DIGEST_MISMATCH",
    `The signature algorithm names ${options.digest.name}, but the signer's digest is ${signerDigest.name}`,
  );
}

function decodeOptions(
  identifier: AlgorithmIdentifier,
  key: PublicKey,
  source: AlgorithmSource,
  signerDigest: Digest | undefined,
): SignOptions {
  const { oid } = identifier;
  const { algorithm, algorithm: { type } } = key;
  if (type === "sm2") {
    if (oid !== SM2_WITH_SM3) mismatch(identifier, algorithm);
    if (!hasNoParameters(identifier)) malformed(identifier);
    // The distinguishing identifier is not stored, so try the standard's and OpenSSL's empty one.
    return {
      digest: requireAlgorithm(source, "digest", "SM3"),
      distinguishingId: [DEFAULT_SM2_ID, ""],
    };
  }
  if (signsWholeMessages(algorithm)) {
    if (oid !== algorithm.oid) mismatch(identifier, algorithm);
    return identifier.parameters ? malformed(identifier) : {};
  }
  if (oid === RSASSA_PSS) {
    if (type !== "rsa" && type !== "rsa-pss") mismatch(identifier, algorithm);
    const options = { padding: "pss", ...decodePssAlgorithm(identifier, source) } as const;
    resolveScheme(key, options);
    return options;
  }
  const keyOid = { rsa: RSA_ENCRYPTION, ec: "1.2.840.10045.2.1", dsa: "1.2.840.10040.4.1" }[type];
  const pairing = signaturePairing(oid);
  if (pairing ? pairing.type !== type : !(signerDigest && oid === keyOid)) {
    if (pairing || source.find("key", oid)) mismatch(identifier, algorithm);
    throw new CryptoError(
      "UNSUPPORTED_ALGORITHM",
      `The signature algorithm ${nameAlgorithm(oid)} is not known`,
    );
  }
  if (!hasNoParameters(identifier)) malformed(identifier);
  const digest = pairing ? requireAlgorithm(source, "digest", pairing.digestOid) : signerDigest;
  return type === "rsa" ? { digest, padding: "pkcs1" } : { digest, encoding: "der" };
}

/** An identifier, with the options that make `sign` do exactly what it says. */
export interface SignatureChoice {
  readonly identifier: AlgorithmIdentifier;
  /** Has a `digest`, unless the key signs whole messages. */
  readonly options: SignOptions;
}

function noIdentifier(algorithm: KeyAlgorithm, digest: Digest): never {
  const pair = `${algorithm.name} with ${digest.name}`;
  throw new CryptoError("UNSUPPORTED_ALGORITHM", `There is no signature OID for ${pair}`);
}

/** Fills in a key's defaults, and names the signature that results. */
export function encodeSignatureAlgorithm(key: PublicKey, asked: SignOptions = {}): SignatureChoice {
  const { algorithm } = key;
  const { random, deterministic, lowS } = asked;
  if (asked.context !== undefined || asked.prehash || asked.maskFunction) {
    const options = "context, prehash or maskFunction";
    throw new CryptoError("INVALID_ARGUMENT", `No signature identifier can state a ${options}`);
  }
  if (algorithm.type === "sm2") {
    const { digest = sm3, distinguishingId } = asked;
    if (digest.oid !== sm3.oid) noIdentifier(algorithm, digest);
    const options = { digest, distinguishingId, random, deterministic };
    return { identifier: { oid: SM2_WITH_SM3 }, options };
  }
  requireSignOptions({ distinguishingId: asked.distinguishingId });
  if (signsWholeMessages(algorithm)) {
    return { identifier: { oid: algorithm.oid }, options: { random, deterministic } };
  }
  const scheme = algorithm.type.startsWith("rsa") ? resolveScheme(key, asked) : undefined;
  if (scheme?.padding === "pss") {
    const { digest, mgfDigest, saltLength = Math.max(maxSaltLength(key.bits, digest), 0) } = scheme;
    const choices = { digest, mgfDigest, saltLength };
    return {
      identifier: encodePssAlgorithm(choices),
      options: { padding: "pss", ...choices, random },
    };
  }
  if (!scheme && algorithm.type !== "ec" && algorithm.type !== "dsa") {
    throw new CryptoError("UNSUPPORTED_OPERATION", `${algorithm.name} keys cannot sign`);
  }
  const { defaultDigest = sha256 } = algorithm as { defaultDigest?: Digest };
  const digest = requireDigest(asked.digest ?? defaultDigest);
  const { oid } =
    (table ??= pairings()).find((row) =>
      row.type === algorithm.type && row.digestOid === digest.oid
    ) ?? {};
  if (!oid) noIdentifier(algorithm, digest);
  return scheme
    ? { identifier: withNull(oid), options: { digest, padding: "pkcs1" } }
    : { identifier: { oid }, options: { digest, encoding: "der", random, deterministic, lowS } };
}
