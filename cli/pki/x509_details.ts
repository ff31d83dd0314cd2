// The display and check flags of `x509` that need digests, keys or extensions. They give printed
// text (see asn1/printed_text.ts).
import { objectsOf } from "../../asn1/objects.ts";
import { escapeControls } from "../../asn1/printed_text.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import type { Extension } from "../../x509/extension_types.ts";
import { altNames, matchEmail, matchHost, matchIpAddress } from "../../x509/verify/host.ts";
import { parseIpAddress } from "../../x509/ip_address.ts";
import { attributeValues, EMAIL_ADDRESS } from "../../x509/name_rfc4514.ts";
import { hashName } from "../../x509/name_hash.ts";
import { printCertificate } from "../../x509/text/print_certificate.ts";
import { printExtension } from "../../x509/text/print_extension.ts";
import type { FormatX509Options } from "../../x509/text/print_signed.ts";
import { colonHex, continuedHex } from "../../x509/text/print_values.ts";
import type { Certificate } from "../../x509/types.ts";
import { type Arguments, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { digestByName } from "../shared/digest.ts";
import { modulusOf } from "./modulus.ts";
import type { X509_FLAGS, X509Flags } from "./x509_flags.ts";
import { printPurposes } from "./x509_purposes.ts";

/** The extensions that the list of `-ext` names, or all without one. */
export function selectExtensions(
  extensions: readonly Extension[],
  list: string | undefined,
): readonly Extension[] {
  const names = list?.split(",").map((name) => name.trim());
  return extensions.filter(({ oid }) =>
    !names || names.includes(oid) || names.includes(objectsOf().nameOf(oid, "shortName"))
  );
}

/** The addresses that a certificate gives for its responders, or for its issuer's certificate. */
export function accessAddresses(
  { extensions }: Certificate,
  wanted: "ocsp" | "caIssuers",
): string[] {
  return (extensions.authorityInfoAccess ?? []).flatMap(({ method, location }) =>
    method === wanted && location.type === "uri" ? location.value : []
  );
}

function distinctLines(texts: readonly string[]): string {
  return [...new Set(texts)].map((text) => `${escapeControls(text)}\n`).join("");
}

/** What each of these flags prints. */
export function detailPrinters(
  certificate: Certificate,
  { flags, named }: Arguments<typeof X509_FLAGS>,
  options: FormatX509Options,
  io: Io,
): Record<string, () => string> {
  const { subject, issuer, extensionList, publicKeyInfo } = certificate;
  return {
    serial: () => `serial=${continuedHex(certificate.serialNumber)}\n`,
    text: () => printCertificate(certificate, options),
    fingerprint(): string {
      const name = named.at(-1) ?? "SHA1";
      return `${name} Fingerprint=${colonHex(digestByName(name, io)(certificate.der))}\n`;
    },
    ext(): string {
      const selected = selectExtensions(extensionList, flags.ext);
      if (selected.length === 0) io.warn("No extensions in certificate\n");
      return selected.map((extension) => printExtension(extension, 0, {})).join("");
    },
    email: () =>
      distinctLines([
        ...attributeValues(subject, EMAIL_ADDRESS),
        ...altNames(certificate, "email"),
      ]),
    ocsp_uri: () => distinctLines(accessAddresses(certificate, "ocsp")),
    ocspid: () =>
      `        Subject OCSP hash: ${continuedHex(sha1(subject.der))}\n` +
      `        Public key OCSP hash: ${continuedHex(sha1(publicKeyInfo.key))}\n`,
    subject_hash: () => `${hashName(subject)}\n`,
    subject_hash_old: () => `${hashName(subject, { old: true })}\n`,
    issuer_hash: () => `${hashName(issuer)}\n`,
    issuer_hash_old: () => `${hashName(issuer, { old: true })}\n`,
    purpose: () => printPurposes(certificate),
    modulus: () =>
      `Modulus=${modulusOf(certificate, options) ?? "No modulus for this public key type"}\n`,
    alias: () => distinctLines([certificate.trust?.alias ?? "<No Alias>"]),
  };
}

/** The answers to `-checkhost`, `-checkemail` and `-checkip`. */
export function printMatches(certificate: Certificate, flags: X509Flags): string {
  const { checkhost, checkemail, checkip } = flags;
  if (checkip !== undefined && !parseIpAddress(checkip)) {
    throw usageError(`Option -checkip takes an IP address, not "${checkip}"`);
  }
  const hostFlags = { commonName: "withoutDnsNames", partialWildcards: true } as const;
  const line = (
    title: string,
    name: string | undefined,
    match: (name: string) => unknown,
  ): string =>
    name === undefined
      ? ""
      : `${title} ${name} does${match(name) ? "" : " NOT"} match certificate\n`;
  return line("Hostname", checkhost, (host) => matchHost(certificate, host, hostFlags)) +
    line("Email", checkemail, (email) => matchEmail(certificate, email)) +
    line("IP", checkip, (ip) => matchIpAddress(certificate, ip));
}
