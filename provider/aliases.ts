// OpenSSL's other names for the built-in digests and key algorithms. They are case-insensitive.
import type { Digest } from "../evp/digest/types.ts";
import type { KeyAlgorithm } from "../evp/key/key.ts";

const OTHERS: Readonly<Record<string, readonly string[]>> = {
  "SHA-1": ["SHA1", "SSL3-SHA1"],
  "MD5": ["SSL3-MD5"],
  "RIPEMD-160": ["RIPEMD160", "RIPEMD", "RMD160"],
  "SHAKE128": ["SHAKE-128"],
  "SHAKE256": ["SHAKE-256"],
  "RSA": ["rsaEncryption"],
  "RSA-PSS": ["RSASSA-PSS", "rsassaPss"],
  "DSA": ["dsaEncryption"],
  "DH": ["dhKeyAgreement"],
  "P-192": ["secp192r1"],
  "P-256": ["secp256r1"],
};

export function digestAliases({ name }: Digest): readonly string[] {
  const size = /^SHA-(\d{3}.*)/.exec(name)?.[1];
  if (size) return [`SHA2-${size}`, `SHA${size.replace("/", "-")}`];
  return name.startsWith("BLAKE2") ? [name.replace("-", "")] : OTHERS[name] ?? [];
}

export function keyAliases(algorithm: KeyAlgorithm & { opensslName?: string }): readonly string[] {
  const { name, type, oid, opensslName = name } = algorithm;
  if (type === "ml-kem") return [name.replaceAll("-", ""), `id-alg-${name.toLowerCase()}`];
  if (type === "ml-dsa") return [name.replaceAll("-", ""), `id-${name.toLowerCase()}`];
  if (type === "slh-dsa") return [`id-${name.toLowerCase()}`];
  if (oid === "1.2.840.10046.2.1") return ["DHX", "X9.42 DH", "dhpublicnumber"];
  return [opensslName, ...OTHERS[name] ?? []];
}
