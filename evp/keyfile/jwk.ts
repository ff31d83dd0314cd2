// JSON Web Keys: RFC 7517, RFC 7518 §6 (RSA and EC), RFC 8037 (OKP), and AKP for ML-DSA and ML-KEM.
import { decodeElement } from "../../asn1/element.ts";
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { bytesToBigInt } from "../../bn/bytes.ts";
import { MAX_KERNEL_BITS } from "../../bn/kernel.ts";
import { padZeros, trimZeros, wipe } from "../../bn/magnitude.ts";
import { type Bytes, concatBytes } from "../../core/bytes.ts";
import { decodeSpacedBase64, encodeBase64Url } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import type { EcCurve } from "../curve/ec_key.ts";
import { invalidKey } from "../key/checks.ts";
import { hasCurveParameters } from "../curve/ec_encoding.ts";
import type { KeyLimits, PrivateKey, PublicKey, RawKeyAlgorithm } from "../key/key.ts";
import { type AlgorithmSource, requireAlgorithm } from "../lookup.ts";
import { rsaPrivateKey, rsaPublicKey } from "../rsa/encoding.ts";
import { completeParts } from "../rsa/factor.ts";
import type { RsaPrivateParts } from "../rsa/kernel.ts";
import type { RsaPublicKey } from "../rsa/key.ts";
import { type Numbers, rsaPrivateFrom, rsaPublicFrom } from "./key_numbers.ts";
import { requirePublicHalf } from "./key_reader.ts";
import { noSuchForm } from "./traditional.ts";

/** A JSON Web Key. Binary members are base64url. Members that are not listed here are ignored. */
export interface Jwk {
  /** The key type: `"RSA"`, `"EC"`, `"OKP"` or `"AKP"`. */
  kty?: string;
  /** The curve of an EC or OKP key. */
  crv?: string;
  /** The algorithm of an AKP key. It is ignored for other key types. */
  alg?: string;
  /** The x-coordinate, or an OKP public key. */
  x?: string;
  /** The y-coordinate. */
  y?: string;
  /** The private scalar, key or exponent. */
  d?: string;
  /** RSA's modulus. */
  n?: string;
  /** RSA's public exponent. */
  e?: string;
  /** RSA's first prime. */
  p?: string;
  /** RSA's second prime. */
  q?: string;
  /** d mod (p − 1). */
  dp?: string;
  /** d mod (q − 1). */
  dq?: string;
  /** The inverse of q, modulo p. */
  qi?: string;
  /** RSA's further primes, each with its exponent and coefficient. */
  oth?: { r?: string; d?: string; t?: string }[];
  /** An AKP public key. */
  pub?: string;
  /** An AKP seed. */
  priv?: string;
}

const CRT_MEMBERS = ["p", "q", "dp", "dq", "qi"] as const;

const MAX_MEMBER_LENGTH = 65536;

function member<T extends object>(jwk: T, name: keyof T & string): Bytes {
  const text = jwk?.[name];
  if (typeof text === "string" && text.length > MAX_MEMBER_LENGTH) {
    throw new CryptoError("LIMIT_EXCEEDED", `The JWK's member "${name}" is too long`);
  }
  // Some writers use plain base64, or leave the padding in.
  if (typeof text === "string" && /^[\w+/-]+={0,2}$/.test(text)) {
    return decodeSpacedBase64(text, "url");
  }
  throw invalidKey("JWK", `its member "${name}" is missing or is not base64url`);
}

/** A member of an EC key, whose leading zeros some writers drop or add. */
function sizedMember(jwk: Jwk, name: "x" | "y" | "d", curve: RawKeyAlgorithm): Bytes {
  const bytes = member(jwk, name);
  const { coordinateLength = bytes.length } = curve as EcCurve;
  const digits = trimZeros(bytes);
  if (digits.length > coordinateLength) throw invalidKey("JWK", `its member "${name}" is too long`);
  const padded = padZeros(digits, coordinateLength);
  wipe(bytes);
  return padded;
}

const KEY_TYPES: Readonly<Record<string, string>> = {
  ec: "EC",
  eddsa: "OKP",
  xdh: "OKP",
  "ml-dsa": "AKP",
  "ml-kem": "AKP",
};

function rawAlgorithm(jwk: Jwk, source: AlgorithmSource): RawKeyAlgorithm {
  if (jwk.kty === "oct") {
    throw new CryptoError("WRONG_FILE_KIND", "The JWK is a symmetric key, not one of a key pair");
  }
  const name = jwk.kty === "AKP" ? jwk.alg : jwk.crv;
  if (
    !Object.values(KEY_TYPES).includes(jwk.kty!) || typeof name !== "string" || name.length > 64
  ) {
    throw invalidKey(
      "JWK",
      'its "kty" is not RSA, EC, OKP or AKP, or its "crv" or "alg" is missing',
    );
  }
  const algorithm = requireAlgorithm(source, "key", name === "P-256K" ? "secp256k1" : name);
  if (KEY_TYPES[algorithm.type] === jwk.kty) return algorithm as RawKeyAlgorithm;
  throw invalidKey("JWK", `${algorithm.name} is not of the type ${jwk.kty}`);
}

function rawPublicKey(jwk: Jwk, algorithm: RawKeyAlgorithm): Bytes {
  if (jwk.kty !== "EC") return member(jwk, jwk.kty === "AKP" ? "pub" : "x");
  return concatBytes([
    Uint8Array.of(4),
    sizedMember(jwk, "x", algorithm),
    sizedMember(jwk, "y", algorithm),
  ]);
}

/** Whether a JWK has a private part. */
export function isPrivateJwk(jwk: Jwk): boolean {
  return (jwk.kty === "AKP" ? jwk.priv : jwk.d) !== undefined;
}

/** The public key of a JWK. A private part is not looked at. */
export function decodePublicJwk(
  jwk: Jwk,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PublicKey<Bytes> {
  if (jwk.kty === "RSA") {
    return rsaPublicFrom({ n: member(jwk, "n"), e: member(jwk, "e") }, { source, limits });
  }
  const algorithm = rawAlgorithm(jwk, source);
  return algorithm.importPublicKey(rawPublicKey(jwk, algorithm));
}

/** Computes the primes of a key that came without them. */
export function completeRsaParts(
  numbers: Numbers<"n" | "e" | "d">,
  limits?: KeyLimits,
): RsaPrivateParts {
  const [n, e, d] = [numbers.n, numbers.e, numbers.d].map(trimZeros);
  if (d.length === 0 || d.length > n.length || Math.max(n.length, e.length) > MAX_KERNEL_BITS / 8) {
    throw invalidKey("RSA", "n, e or d is out of range");
  }
  return completeParts({ e: bytesToBigInt(e), d: bytesToBigInt(d) }, bytesToBigInt(n), limits);
}

function rsaParts(jwk: Jwk, limits?: KeyLimits): RsaPrivateParts {
  const [n, e, d] = (["n", "e", "d"] as const).map((name) => trimZeros(member(jwk, name)));
  if (CRT_MEMBERS.every((name) => jwk[name] === undefined)) {
    return completeRsaParts({ n, e, d }, limits);
  }
  const [p, q, dp, dq, qi] = CRT_MEMBERS.map((name) => member(jwk, name));
  if (
    jwk.oth !== undefined && !(Array.isArray(jwk.oth) && jwk.oth.length >= 1 && jwk.oth.length <= 3)
  ) {
    throw invalidKey("JWK", 'its member "oth" is not a list of one to three primes');
  }
  const others = jwk.oth?.map((other) => ({
    prime: member(other, "r"),
    exponent: member(other, "d"),
    coefficient: member(other, "t"),
  }));
  return { n, e, d, p, q, dp, dq, qi, others };
}

/** The private key of a JWK. Its public part, where it has one, must be the right one. */
export function decodePrivateJwk(
  jwk: Jwk,
  source: AlgorithmSource,
  limits?: KeyLimits,
): PrivateKey {
  const algorithm = jwk.kty === "RSA" ? undefined : rawAlgorithm(jwk, source);
  if (!isPrivateJwk(jwk)) {
    throw new CryptoError("WRONG_FILE_KIND", "Cannot read a private key: the JWK is a public key");
  }
  let secret: Uint8Array = new Uint8Array(0);
  try {
    if (!algorithm) return rsaPrivateFrom(rsaParts(jwk, limits), { source, limits });
    const stated = (jwk.x ?? jwk.y ?? jwk.pub) === undefined
      ? undefined
      : rawPublicKey(jwk, algorithm);
    secret = jwk.kty === "AKP" ? member(jwk, "priv") : sizedMember(jwk, "d", algorithm);
    return requirePublicHalf(algorithm.importPrivateKey(secret), stated);
  } finally {
    wipe(secret);
  }
}

/** The JOSE algorithm, such as PS256, that an RSA-PSS key's restriction amounts to. */
function pssAlgorithm({ restriction }: RsaPublicKey): Pick<Jwk, "alg"> {
  const { digest, mgfDigest, saltLength } = restriction ?? {};
  const size = /^SHA-(256|384|512)$/.exec(digest?.name ?? "")?.[1];
  return size && mgfDigest!.oid === digest!.oid && saltLength! <= digest!.outputLength
    ? { alg: `PS${size}` }
    : {};
}

/** A public key as a JWK. DSA and DH keys have no such form, and an RSA-PSS key becomes an RSA one. */
export function encodePublicJwk(publicKey: PublicKey): Jwk {
  const { name, type } = publicKey.algorithm;
  const { key } = publicKey.toKeyInfo();
  if (type === "rsa" || type === "rsa-pss") {
    const { n, e } = rsaPublicKey.decode(key);
    return {
      kty: "RSA",
      ...pssAlgorithm(publicKey as RsaPublicKey),
      n: encodeBase64Url(n),
      e: encodeBase64Url(e),
    };
  }
  const kty = KEY_TYPES[type];
  if (kty === "AKP") return { kty, alg: name, pub: encodeBase64Url(key) };
  if (kty === "OKP") return { kty, crv: name, x: encodeBase64Url(key) };
  if (kty !== "EC") throw noSuchForm(publicKey, "JWK");
  const size = key.length >> 1;
  return {
    kty,
    crv: name,
    x: encodeBase64Url(key.subarray(1, -size)),
    y: encodeBase64Url(key.subarray(-size)),
  };
}

/** The tag of the seed-only form of an ML-DSA or ML-KEM key (RFC 9881 §6). */
const TAG_SEED = 0x80;

/**
 * The scalar or the seed inside the `privateKey` of PKCS#8, as a view, for every key that
 * `importPrivateKey` makes from bytes. A post-quantum key in the expanded form alone has none.
 */
export function rawSecretOf(key: PrivateKey, der: Uint8Array): Bytes | undefined {
  const element = decodeElement(der);
  if (hasCurveParameters(key.algorithm)) return element.child(element.child())!.content;
  if (element.tag === TAG_SEQUENCE) return element.child()!.content;
  return element.tag === TAG_SEED || KEY_TYPES[key.algorithm.type] === "OKP"
    ? element.content
    : undefined;
}

/** A private key as a JWK. */
export function encodePrivateJwk(privateKey: PrivateKey): Jwk {
  const jwk = encodePublicJwk(privateKey.publicKey);
  const { key } = privateKey.toKeyInfo();
  if (jwk.kty === "RSA") {
    const parts = rsaPrivateKey.decode(key);
    for (const name of ["d", ...CRT_MEMBERS] as const) jwk[name] = encodeBase64Url(parts[name]);
    for (const { prime, exponent, coefficient } of parts.others ?? []) {
      const [r, d, t] = [prime, exponent, coefficient].map(encodeBase64Url);
      (jwk.oth ??= []).push({ r, d, t });
    }
  } else {
    const secret = rawSecretOf(privateKey, key);
    if (secret) jwk[jwk.kty === "AKP" ? "priv" : "d"] = encodeBase64Url(secret);
  }
  wipe(key);
  if (isPrivateJwk(jwk)) return jwk;
  throw new CryptoError(
    "UNSUPPORTED_OPERATION",
    "A JWK needs the key's seed, but this key was loaded without it",
  );
}
