import { printedToText } from "../../asn1/printed_text.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import type { Input } from "../../core/bytes.ts";
import { refuseLostOptions, unlessIndex } from "../../core/options.ts";
import { toCrl } from "../crl.ts";
import { printExtensions } from "./print_extension.ts";
import { printName } from "./print_name_flags.ts";
import {
  FORMAT_OPTION_NAMES,
  type FormatX509Options,
  printSignature,
  printSignatureAlgorithm,
  printVersion,
} from "./print_signed.ts";
import { continuedHex } from "./print_values.ts";
import type { Crl } from "../types.ts";

/** {@linkcode formatCrl} as printed text (see asn1/printed_text.ts), an entry at a time. */
export function* printCrl(crl: Crl, options: FormatX509Options): Generator<string, void> {
  const { nameFormat = "oneline", objects } = options;
  yield "Certificate Revocation List (CRL):\n" +
    `        Version ${printVersion(crl.version)}\n` +
    printSignatureAlgorithm(crl.signatureAlgorithm, options) +
    `        Issuer: ${printName(crl.issuer, nameFormat, { objects })}\n` +
    `        Last Update: ${formatAsn1Time(crl.thisUpdate, options)}\n` +
    `        Next Update: ${crl.nextUpdate ? formatAsn1Time(crl.nextUpdate, options) : "NONE"}\n` +
    printExtensions("CRL extensions", crl.extensionList, 8, options) +
    (crl.revoked.length > 0 ? "Revoked Certificates:\n" : "No Revoked Certificates.\n");
  for (const entry of crl.revoked) {
    yield `    Serial Number: ${continuedHex(entry.serialNumber)}\n` +
      `        Revocation Date: ${formatAsn1Time(entry.revocationDate, options)}\n` +
      printExtensions("CRL entry extensions", entry.extensionList, 8, options);
  }
  yield printSignature(crl, options);
}

/** Prints a CRL as `openssl crl -text -noout` does. */
export function formatCrl(crl: Crl | Input, options: FormatX509Options = {}): string {
  options = refuseLostOptions(unlessIndex(options), FORMAT_OPTION_NAMES);
  return printedToText([...printCrl(toCrl(crl), options)].join(""));
}
