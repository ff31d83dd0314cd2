import { objectsOf } from "../../asn1/objects.ts";
import { escapeControls, integerHex, printedToText } from "../../asn1/printed_text.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import { refuseLostOptions, unlessIndex } from "../../core/options.ts";
import { toCertificate } from "../certificate.ts";
import { EXTENDED_KEY_USAGES } from "../extension_names.ts";
import { printExtensions } from "./print_extension.ts";
import {
  FORMAT_OPTION_NAMES,
  type FormatX509Options,
  printHexBlock,
  printNameField,
  printParts,
  printPublicKeyInfo,
  printSignature,
  printSignatureAlgorithm,
  printVersion,
} from "./print_signed.ts";
import type { Certificate, CertificateInput, TrustSettings } from "../types.ts";

/** Prints decimal too if it fits 64 bits, except for -1, which is OpenSSL's overflow marker. */
function printSerialNumber(serial: bigint): string {
  const [sign, magnitude] = serial < 0n ? ["-", -serial] : ["", serial];
  if (BigInt.asIntN(64, serial) === serial && serial !== -1n) {
    return ` ${serial} (${sign}0x${magnitude.toString(16)})`;
  }
  const hex = integerHex(magnitude).toLowerCase().match(/../g)!.join(":");
  return `\n            ${sign && " (Negative)"}${hex}`;
}

function printUniqueId(label: string, id: Uint8Array | undefined): string {
  return id ? `        ${label} Unique ID: ${printHexBlock(id, 12)}` : "";
}

function printTrust(
  { trusted, rejected, alias }: TrustSettings,
  options: FormatX509Options,
): string {
  const uses = (title: string, list?: readonly string[]): string => {
    const names = list?.map((use) => objectsOf(options).nameOf(EXTENDED_KEY_USAGES[use] ?? use));
    return names ? `${title} Uses:\n  ${names.join(", ")}\n` : `No ${title} Uses.\n`;
  };
  return uses("Trusted", trusted) + uses("Rejected", rejected) +
    (alias === undefined ? "" : `Alias: ${escapeControls(alias)}\n`);
}

/** {@linkcode formatCertificate} as printed text (see asn1/printed_text.ts). */
export function printCertificate(certificate: Certificate, options: FormatX509Options): string {
  const { innerSignatureAlgorithm = certificate.signatureAlgorithm, trust } = certificate;
  return printParts({
    header: () => "Certificate:\n    Data:\n",
    version: () => `        Version: ${printVersion(certificate.version)}\n`,
    serialNumber: () => `        Serial Number:${printSerialNumber(certificate.serialNumber)}\n`,
    signatureAlgorithm: () => printSignatureAlgorithm(innerSignatureAlgorithm, options),
    issuer: () => printNameField("Issuer", certificate.issuer, options),
    validity: () =>
      "        Validity\n" +
      `            Not Before: ${formatAsn1Time(certificate.notBefore, options)}\n` +
      `            Not After : ${formatAsn1Time(certificate.notAfter, options)}\n`,
    subject: () => printNameField("Subject", certificate.subject, options),
    publicKey: () => printPublicKeyInfo(certificate.publicKeyInfo, options),
    uniqueIds: () =>
      printUniqueId("Issuer", certificate.issuerUniqueId) +
      printUniqueId("Subject", certificate.subjectUniqueId),
    extensions: () => printExtensions("X509v3 extensions", certificate.extensionList, 8, options),
    signature: () => printSignature(certificate, options),
    trust: () => trust ? printTrust(trust, options) : "",
  }, options);
}

/**
 * Prints a certificate as `openssl x509 -text -noout` does.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { createIdentity, formatCertificate } from "@tinsel/crypto/x509";
 *
 * const { certificates } = await createIdentity({ subject: "CN=example.test" });
 * assertStringIncludes(formatCertificate(certificates[0]), "Subject: CN = example.test");
 * ```
 */
export function formatCertificate(
  certificate: CertificateInput,
  options: FormatX509Options = {},
): string {
  options = refuseLostOptions(unlessIndex(options), FORMAT_OPTION_NAMES);
  return printedToText(printCertificate(toCertificate(certificate), options));
}
