// Describes a certificate as Node's `getPeerCertificate` does.
import { Buffer } from "node:buffer";
import { formatAsn1Time } from "../asn1/time_text.ts";
import { toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import type { EcCurve } from "../evp/curve/ec_key.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha512 } from "../evp/digest/sha512.ts";
import { rsaPublicKey } from "../evp/rsa/encoding.ts";
import { EXTENDED_KEY_USAGES } from "../x509/extension_names.ts";
import type { AccessDescription } from "../x509/extension_types.ts";
import { parseIpAddress } from "../x509/ip_address.ts";
import { equalNames, isSelfIssued } from "../x509/name_compare.ts";
import { formatName, SHORT_NAMES } from "../x509/name_rfc4514.ts";
import type { GeneralName, Name } from "../x509/name_types.ts";
import { publicKeyOf } from "../x509/public_key.ts";
import type { Certificate } from "../x509/types.ts";
import type { CertificateName, PeerCertificate } from "./types.ts";

const RSA = "1.2.840.113549.1.1.1";
const EC = "1.2.840.10045.2.1";

function describeName({ rdns }: Name): CertificateName {
  const described: CertificateName = Object.create(null);
  for (const { oid, value } of rdns.flat()) {
    if (value === undefined) continue;
    const key = SHORT_NAMES[oid]?.replace("STREET", "street") ?? oid;
    const earlier = described[key];
    described[key] = earlier === undefined ? value : [earlier, value].flat();
  }
  return described;
}

/** Quotes a value that could be mistaken for the end of one name and the start of another. */
function quote(value: string): string {
  if (!/[^ -~]|[,"'\\]/.test(value)) return value;
  const escape = (character: string): string =>
    `\\u00${encodeHex(toBytes(character)).replace(/..(?=.)/g, "$&\\u00")}`;
  return `"${value.replace(/["\\]/g, "\\$&").replace(/[^ -~]|,/gu, escape)}"`;
}

/** An address as Node writes it, IPv6 with all of its eight groups. */
function addressText(address: string): string {
  const bytes = parseIpAddress(address);
  if (!bytes) return "<invalid>";
  if (bytes.length === 4) return bytes.join(".");
  return encodeHex(bytes, { upperCase: true }).match(/..../g)!
    .map((group) => group.replace(/^0{1,3}/, "")).join(":");
}

function describeGeneralName(name: GeneralName): [kind: string, value: string] {
  switch (name.type) {
    case "dns":
      return ["DNS", quote(name.value)];
    case "email":
      return ["email", quote(name.value)];
    case "uri":
      return ["URI", quote(name.value)];
    case "ip":
      return ["IP Address", addressText(name.value)];
    case "registeredId":
      return ["Registered ID", name.value];
    case "directory":
      return ["DirName", quote(formatName(name.value))];
    case "other":
      return ["othername", "<unsupported>"];
    case "x400":
      return ["X400Name", "<unsupported>"];
    case "ediParty":
      return ["EdiPartyName", "<unsupported>"];
  }
}

function describeAccess(list: readonly AccessDescription[]): Record<string, string[]> {
  const methods: Record<string, string> = { ocsp: "OCSP", caIssuers: "CA Issuers" };
  const described: Record<string, string[]> = Object.create(null);
  for (const { method, location } of list) {
    const [kind, text] = describeGeneralName(location);
    const value = location.type === "uri" ? location.value : text;
    (described[`${methods[method] ?? method} - ${kind}`] ??= []).push(value);
  }
  return described;
}

function describeKey(certificate: Certificate): Partial<PeerCertificate> {
  const { oid, key, der } = certificate.publicKeyInfo;
  if (oid !== RSA && oid !== EC) return {};
  let publicKey;
  try {
    publicKey = publicKeyOf(certificate);
  } catch {
    return {}; // Invalid or unsupported, so this key has not verified anything.
  }
  const { bits, algorithm } = publicKey;
  if (oid === EC) {
    const { name, opensslName } = algorithm as EcCurve;
    const nist = name.startsWith("P-") && { nistCurve: name };
    return { bits, pubkey: Buffer.from(key), asn1Curve: opensslName, ...nist };
  }
  const { n, e } = rsaPublicKey.decode(key);
  const digits = (bytes: Uint8Array): string => encodeHex(bytes, { upperCase: true });
  const exponent = `0x${digits(e).replace(/^0/, "")}`;
  return { modulus: digits(n), bits, exponent, pubkey: Buffer.from(der) };
}

function serialText(serial: bigint): string {
  const digits = (serial < 0n ? -serial : serial).toString(16).toUpperCase();
  return (serial < 0n ? "-" : "") + (digits.length % 2 && serial ? "0" : "") + digits;
}

export function describeCertificate(certificate: Certificate): PeerCertificate {
  const { der, extensions } = certificate;
  const { subjectAltName, authorityInfoAccess, extendedKeyUsage, keyUsage } = extensions;
  const fingerprint = (hash: Uint8Array): string =>
    encodeHex(hash, { upperCase: true, separator: ":" });
  return {
    subject: describeName(certificate.subject),
    issuer: describeName(certificate.issuer),
    ...subjectAltName && {
      subjectaltname: subjectAltName.map((name) => describeGeneralName(name).join(":")).join(", "),
    },
    ...authorityInfoAccess && { infoAccess: describeAccess(authorityInfoAccess) },
    ca: extensions.basicConstraints?.ca === true && (keyUsage?.includes("keyCertSign") ?? true),
    ...describeKey(certificate),
    valid_from: formatAsn1Time(certificate.notBefore),
    valid_to: formatAsn1Time(certificate.notAfter),
    fingerprint: fingerprint(sha1(der)),
    fingerprint256: fingerprint(sha256(der)),
    fingerprint512: fingerprint(sha512(der)),
    ...extendedKeyUsage && {
      ext_key_usage: extendedKeyUsage.map((usage) => EXTENDED_KEY_USAGES[usage] ?? usage),
    },
    serialNumber: serialText(certificate.serialNumber),
    raw: Buffer.from(der),
  };
}

/** Describes the first of a chain, with each further one as the `issuerCertificate` of the last. */
export function describeChain(chain: readonly Certificate[]): PeerCertificate {
  const described = chain.map(describeCertificate);
  described.slice(1).forEach((issuer, index) => described[index].issuerCertificate = issuer);
  if (isSelfIssued(chain.at(-1)!)) described.at(-1)!.issuerCertificate = described.at(-1);
  return described[0];
}

/** A certificate and its issuers among `candidates`, matched by name. Nothing is verified. */
export function chainByName(leaf: Certificate, candidates: readonly Certificate[]): Certificate[] {
  const chain = [leaf];
  for (let last = leaf; !isSelfIssued(last);) {
    const issuer = candidates.find((each) =>
      equalNames(each.subject, last.issuer) && !chain.includes(each)
    );
    if (!issuer) break;
    chain.push(last = issuer);
  }
  return chain;
}
