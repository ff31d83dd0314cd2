// What `ts -text` prints, as printed text (see asn1/printed_text.ts).
import type { ObjectTable } from "../../asn1/objects.ts";
import { escapeControls, hexDumpLines, integerHex } from "../../asn1/printed_text.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import { requireType } from "../../cms/message.ts";
import { ID_TST_INFO } from "../../cms/oids.ts";
import { parseCms } from "../../cms/parse.ts";
import { timeStampInfo } from "../../cms/timestamp/messages.ts";
import type {
  TimeStampImprint,
  TimeStampInfo,
  TimeStampRequest,
  TimeStampResponse,
} from "../../cms/timestamp/types.ts";
import { CryptoError } from "../../core/error.ts";
import type { Extension } from "../../x509/extension_types.ts";
import type { GeneralName } from "../../x509/name_types.ts";
import { printExtension } from "../../x509/text/print_extension.ts";
import { printName } from "../../x509/text/print_name_flags.ts";

const NONE = "unspecified";

const STATUS_WORDS = {
  granted: "Granted.",
  grantedWithMods: "Granted with modifications.",
  rejection: "Rejected.",
  waiting: "Waiting.",
  revocationWarning: "Revocation warning.",
  revocationNotification: "Revoked.",
} as const;

const FAILURE_WORDS = {
  badAlg: "unrecognized or unsupported algorithm identifier",
  badRequest: "transaction not permitted or supported",
  badDataFormat: "the data submitted has the wrong format",
  timeNotAvailable: "the TSA's time source is not available",
  unacceptedPolicy: "the requested TSA policy is not supported by the TSA",
  unacceptedExtension: "the requested extension is not supported by the TSA",
  addInfoNotAvailable:
    "the additional information requested could not be understood or is not available",
  systemFailure: "the request cannot be handled due to system failure",
  unknown: "unknown",
} as const;

/** Parses a token's TSTInfo, without verifying it. */
export function infoOf(token: Uint8Array): TimeStampInfo {
  const { contentType, content } = requireType(parseCms(token), "read a time stamp from", [
    "signedData",
  ]);
  if (contentType === ID_TST_INFO && content) return timeStampInfo.decode(content);
  throw new CryptoError("WRONG_FILE_KIND", "The message is not a time-stamp token");
}

function number(value: bigint | number | undefined): string {
  return value === undefined ? NONE : `0x${integerHex(BigInt(value))}`;
}

function imprintLines({ digestAlgorithm, hash }: TimeStampImprint, objects: ObjectTable): string[] {
  return [
    `Hash Algorithm: ${objects.nameOf(digestAlgorithm.oid)}`,
    "Message data:",
    ...hexDumpLines(hash, 4),
  ];
}

function withExtensions(lines: readonly string[], extensions: readonly Extension[] = []): string {
  return `${lines.join("\n")}\nExtensions:\n${
    extensions.map((each) => printExtension(each, 0, {})).join("")
  }`;
}

function authorityName(name: GeneralName | undefined): string {
  if (!name) return NONE;
  if (name.type === "directory") return `DirName:${printName(name.value, "slash")}`;
  return typeof name.value === "string" ? `${name.type}:${escapeControls(name.value)}` : name.type;
}

export function printRequest(request: TimeStampRequest, objects: ObjectTable): string {
  return withExtensions([
    "Version: 1",
    ...imprintLines(request.imprint, objects),
    `Policy OID: ${request.policy ? objects.nameOf(request.policy) : NONE}`,
    `Nonce: ${number(request.nonce)}`,
    `Certificate required: ${request.includeCertificates ? "yes" : "no"}`,
  ], request.extensionList);
}

export function printToken(token: Uint8Array, objects: ObjectTable): string {
  const { accuracy, ...info } = infoOf(token);
  const error = accuracy &&
    `${number(accuracy.seconds)} seconds, ${number(accuracy.milliseconds)} millis, ` +
      `${number(accuracy.microseconds)} micros`;
  return withExtensions([
    "Version: 1",
    `Policy OID: ${objects.nameOf(info.policy)}`,
    ...imprintLines(info.imprint, objects),
    `Serial number: ${number(info.serialNumber)}`,
    `Time stamp: ${formatAsn1Time(info.time)}`,
    `Accuracy: ${error ?? NONE}`,
    `Ordering: ${info.ordering ? "yes" : "no"}`,
    `Nonce: ${number(info.nonce)}`,
    `TSA: ${authorityName(info.authority)}`,
  ], info.extensionList);
}

export function printResponse(response: TimeStampResponse, objects: ObjectTable): string {
  const { status, statusText, failures, token } = response;
  return `Status info:\nStatus: ${STATUS_WORDS[status]}\n` +
    `Status description: ${statusText.map(escapeControls).join("\n\t") || NONE}\n` +
    `Failure info: ${failures.map((name) => FAILURE_WORDS[name]).join(", ") || NONE}\n\n` +
    `TST info:\n${token ? printToken(token, objects) : "Not included.\n"}`;
}
