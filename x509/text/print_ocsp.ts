import { objectsOf } from "../../asn1/objects.ts";
import { encodePem } from "../../asn1/pem.ts";
import { printedToText } from "../../asn1/printed_text.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import type { Input } from "../../core/bytes.ts";
import { copyOptions, refuseLostOptions, unlessIndex } from "../../core/options.ts";
import { REASON_CODES } from "../extension_names.ts";
import type { RevocationReason } from "../extension_types.ts";
import { toOcspRequest } from "../ocsp_request.ts";
import { RESPONSE_STATUS_CODES, toOcspResponse } from "../ocsp_response.ts";
import type {
  OcspAnswer,
  OcspCertificateId,
  OcspRequest,
  OcspResponse,
  OcspSignature,
} from "../ocsp_types.ts";
import { printCertificate } from "./print_certificate.ts";
import { printExtensions } from "./print_extension.ts";
import { printName } from "./print_name_flags.ts";
import {
  FORMAT_OPTION_NAMES,
  type FormatX509Options,
  printSignature,
  printVersion,
} from "./print_signed.ts";
import { continuedHex, printGeneralName, spaces } from "./print_values.ts";

export { RESPONSE_STATUS_CODES };

/** A reason as OpenSSL spells it in OCSP. */
export function printOcspReason(reason: RevocationReason): string {
  return reason.replace(/^caC/, "cAC").replace(/^aaC/, "aAC").replace("Crl", "CRL");
}

function printId(id: OcspCertificateId, indent: number, options: FormatX509Options): string {
  return `${spaces(indent)}Certificate ID:\n` + [
    `Hash Algorithm: ${objectsOf(options).nameOf(id.digestAlgorithm.oid)}`,
    `Issuer Name Hash: ${continuedHex(id.issuerNameHash)}`,
    `Issuer Key Hash: ${continuedHex(id.issuerKeyHash)}`,
    `Serial Number: ${continuedHex(id.serialNumber)}`,
  ].map((line) => `${spaces(indent + 2)}${line}\n`).join("");
}

function printSigned(signed: OcspSignature, options: FormatX509Options): string {
  const nameFormat = options.nameFormat ?? "compat";
  return printSignature(signed, options) +
    signed.certificates.map((certificate) =>
      printCertificate(certificate, { ...copyOptions(options, FORMAT_OPTION_NAMES), nameFormat }) +
      encodePem("CERTIFICATE", certificate.der)
    ).join("");
}

function printAnswer(answer: OcspAnswer, options: FormatX509Options): string {
  const time = (label: string, date?: Date): string =>
    date ? `    ${label}: ${formatAsn1Time(date, options)}\n` : "";
  const { reason } = answer;
  return printId(answer.id, 4, options) +
    `    Cert Status: ${answer.status}\n` +
    time("Revocation Time", answer.revocationDate) +
    (reason
      ? `    Revocation Reason: ${printOcspReason(reason)} (0x${
        REASON_CODES[reason].toString(16)
      })\n`
      : "") +
    time("This Update", answer.thisUpdate) +
    time("Next Update", answer.nextUpdate) +
    `${printExtensions("Response Single Extensions", answer.extensionList, 8, options)}\n`;
}

/** Prints an OCSP request as `openssl ocsp -req_text` does. */
export function formatOcspRequest(
  request: OcspRequest | Input,
  options: FormatX509Options = {},
): string {
  options = refuseLostOptions(unlessIndex(options), FORMAT_OPTION_NAMES);
  const parsed = toOcspRequest(request);
  const { requestorName: name, signed } = parsed;
  const queries = parsed.queries.map(({ id, extensionList }) =>
    printId(id, 8, options) +
    printExtensions("Request Single Extensions", extensionList, 8, options)
  );
  return printedToText(
    `OCSP Request Data:\n    Version: ${printVersion(parsed.version)}\n` +
      (name ? `    Requestor Name: ${printGeneralName(name, "alone", options)}\n` : "") +
      `    Requestor List:\n${queries.join("")}` +
      printExtensions("Request Extensions", parsed.extensionList, 4, options) +
      (signed ? printSigned(signed, options) : ""),
  );
}

/** Prints an OCSP response as `openssl ocsp -resp_text` does. It verifies nothing. */
export function formatOcspResponse(
  response: OcspResponse | Input,
  options: FormatX509Options = {},
): string {
  options = refuseLostOptions(unlessIndex(options), FORMAT_OPTION_NAMES);
  const { status, basic } = toOcspResponse(response);
  const head = "OCSP Response Data:\n" +
    `    OCSP Response Status: ${status.toLowerCase()} (0x${RESPONSE_STATUS_CODES[status]})\n`;
  if (!basic) return head;
  const { type, value } = basic.responderId;
  const responder = type === "name"
    ? printName(value, options.nameFormat ?? "oneline", { objects: options.objects })
    : continuedHex(value);
  return printedToText(
    `${head}    Response Type: Basic OCSP Response\n` +
      `    Version: ${printVersion(basic.version)}\n` +
      `    Responder Id: ${responder}\n` +
      `    Produced At: ${formatAsn1Time(basic.producedAt, options)}\n` +
      `    Responses:\n${basic.answers.map((answer) => printAnswer(answer, options)).join("")}` +
      printExtensions("Response Extensions", basic.extensionList, 4, options) +
      printSigned(basic, options),
  );
}
