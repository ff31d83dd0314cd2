import type { Digest } from "../../evp/digest/types.ts";
import type { PublicKey, SignOptions } from "../../evp/key/key.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import type { RsaPublicKey } from "../../evp/rsa/key.ts";
import type { TlsSignatureAlgorithm } from "../types.ts";
import type { Named } from "./name_list.ts";

export interface SchemeDescription extends Named {
  readonly code: number;
  /** `"RSA"`, `"RSA-PSS"`, `"ECDSA"`, or the name of a key algorithm that signs whole messages. */
  readonly signature: string;
  /** The name of the key's algorithm. TLS 1.2 does not tie ECDSA to a curve. */
  readonly keyName: string;
  readonly digestName?: string;
  /** Set if the scheme signs handshakes in just one version. */
  readonly only?: "1.2" | "1.3";
}

/** A signature scheme with its digest resolved. */
export interface Scheme extends SchemeDescription {
  readonly options: SignOptions;
}

function hashing(
  code: number,
  prefix: string,
  signature: string,
  keyName: string,
  bits: number,
): SchemeDescription {
  const isWeak = bits < 256;
  // OpenSSL reads "RSA-PSS+SHA256" as the scheme for ordinary RSA keys.
  const spellings = keyName === "RSA-PSS" ? [] : [signature, signature.replace("RSA-", "")];
  return {
    code,
    name: `${prefix}_sha${bits}`,
    aliases: spellings.flatMap((each) => [`${each}+SHA${bits}`, `${each}+SHA-${bits}`]),
    onlyByName: isWeak,
    signature,
    keyName,
    digestName: `SHA-${bits}`,
    only: isWeak || signature === "RSA" ? "1.2" : undefined,
  };
}

function whole(code: number, keyName: string, only?: "1.3"): SchemeDescription {
  const name = keyName.toLowerCase().replaceAll("-", "");
  return { code, name, aliases: [keyName], signature: keyName, keyName, only };
}

/** RFC 8734 §4. TLS 1.2 does not need these, since its ECDSA schemes work with any curve. */
function brainpool(code: number, bits: number): SchemeDescription {
  const curve = `brainpoolP${bits}r1`;
  const scheme = hashing(code, `ecdsa_${curve}tls13`, "ECDSA", curve, bits);
  return { ...scheme, aliases: [`ecdsa_${curve}_sha${bits}`], onlyByName: true, only: "1.3" };
}

let builtIn: readonly SchemeDescription[] | undefined;

function builtInSchemes(): readonly SchemeDescription[] {
  const sizes = [256, 384, 512];
  return builtIn ??= [
    hashing(0x0403, "ecdsa_secp256r1", "ECDSA", "P-256", 256),
    hashing(0x0503, "ecdsa_secp384r1", "ECDSA", "P-384", 384),
    hashing(0x0603, "ecdsa_secp521r1", "ECDSA", "P-521", 512),
    whole(0x0807, "Ed25519"),
    whole(0x0808, "Ed448"),
    ...[44, 65, 87].map((level, i) => whole(0x0904 + i, `ML-DSA-${level}`, "1.3")),
    ...sizes.map((bits, i) => hashing(0x0804 + i, "rsa_pss_rsae", "RSA-PSS", "RSA", bits)),
    ...sizes.map((bits, i) => hashing(0x0809 + i, "rsa_pss_pss", "RSA-PSS", "RSA-PSS", bits)),
    ...sizes.map((bits, i) => hashing(0x0401 + 0x100 * i, "rsa_pkcs1", "RSA", "RSA", bits)),
    ...sizes.map((bits, i) => brainpool(0x081a + i, bits)),
    // RFC 9846 §4.3.3 forbids SHA-224. It is for old TLS 1.2 peers, and is off unless listed.
    hashing(0x0303, "ecdsa", "ECDSA", "P-256", 224),
    hashing(0x0301, "rsa_pkcs1", "RSA", "RSA", 224),
    hashing(0x0203, "ecdsa", "ECDSA", "P-256", 1),
    hashing(0x0201, "rsa_pkcs1", "RSA", "RSA", 1),
  ];
}

/** The built-in schemes, then those of the source's own algorithms. */
export function knownSchemes(algorithms: AlgorithmSource): readonly SchemeDescription[] {
  const schemes = [...builtInSchemes()];
  for (const { name, tlsSignatureScheme: code } of algorithms.list("key")) {
    if (code === undefined || schemes.some((scheme) => scheme.code === code)) continue;
    schemes.push({ ...whole(code, name, "1.3"), name });
  }
  return schemes;
}

export function resolveScheme(
  description: SchemeDescription,
  algorithms: AlgorithmSource,
): Scheme | undefined {
  const { keyName, digestName, signature } = description;
  if (!algorithms.find("key", keyName)) return undefined;
  if (!digestName) return { ...description, options: {} };
  const digest = algorithms.find("digest", digestName);
  if (!digest) return undefined;
  const options: SignOptions = signature === "RSA-PSS"
    ? { digest, padding: "pss", mgfDigest: digest, saltLength: digest.outputLength }
    : { digest, padding: signature === "RSA" ? "pkcs1" : undefined };
  return { ...description, options };
}

/** Whether a key may sign a handshake with a scheme. */
export function schemeFits(scheme: Scheme, key: PublicKey, isTls13: boolean): boolean {
  if (scheme.only === (isTls13 ? "1.2" : "1.3")) return false;
  if (scheme.signature === "ECDSA" && !isTls13) return key.algorithm.type === "ec";
  if (key.algorithm.name !== scheme.keyName) return false;
  if (scheme.signature !== "RSA-PSS") return true;
  // RFC 8017 §9.1.1: the modulus must hold the digest, a salt as long, and two more bytes.
  const digest = scheme.options.digest!;
  return key.bits > 8 * (2 * digest.outputLength + 1) + 1 && allowsPss(key as RsaPublicKey, digest);
}

/** RFC 4055 §3.3: an RSA-PSS key may be restricted to one digest and a minimum salt length. */
function allowsPss({ restriction }: RsaPublicKey, digest: Digest): boolean {
  return !restriction || (restriction.saltLength <= digest.outputLength &&
    restriction.digest.name === digest.name && restriction.mgfDigest.name === digest.name);
}

/** RFC 5246 §7.4.1.4.1: names for the hash and signature pairs that are not supported. */
const HASH_NAMES = [undefined, "MD5", "SHA-1", "SHA-224", "SHA-256", "SHA-384", "SHA-512"];
const SIGNATURE_NAMES = [undefined, "RSA", "DSA", "ECDSA"];

export function describeScheme(
  code: number,
  known: readonly SchemeDescription[],
): TlsSignatureAlgorithm {
  const scheme = known.find((each) => each.code === code);
  if (scheme) {
    return { code, name: scheme.name, signature: scheme.signature, digest: scheme.digestName };
  }
  const digest = HASH_NAMES[code >> 8];
  const signature = digest && SIGNATURE_NAMES[code & 0xff];
  return { code, name: undefined, signature, digest: signature && digest };
}
