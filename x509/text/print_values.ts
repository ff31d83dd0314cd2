// The forms in which OpenSSL prints small values. All of them are printed text, as
// asn1/printed_text.ts describes it.
import { decodeElement } from "../../asn1/element.ts";
import { type ObjectOptions, objectsOf } from "../../asn1/objects.ts";
import { escapeControls, integerHex, printedBytes } from "../../asn1/printed_text.ts";
import { TAG_IA5_STRING, TAG_UTF8_STRING } from "../../asn1/tags.ts";
import { encodeHex } from "../../core/encoding.ts";
import { parseIpName } from "../ip_address.ts";
import type { GeneralName } from "../name_types.ts";
import { printName } from "./print_name_flags.ts";

export function spaces(count: number): string {
  return " ".repeat(count);
}

/** Puts spaces before each line that is not empty. */
export function indented(text: string, indent: number): string {
  return text.replace(/(^|\n)(?=[^\n])/g, `$1${spaces(indent)}`);
}

/** `AB:CD:EF`. */
export function colonHex(bytes: Uint8Array): string {
  return encodeHex(bytes, { separator: ":", upperCase: true });
}

/** Breaks hex with colons into lines of `width` bytes. */
export function wrapHex(hex: string, width: number, indent: number): string {
  return hex.replace(new RegExp(`.{${3 * width}}`, "g"), `$&\n${spaces(indent)}`);
}

/** Breaks plain hex after each 35 bytes, with a backslash. */
export function continuedHex(value: Uint8Array | bigint): string {
  const hex = typeof value === "bigint" ? integerHex(value) : encodeHex(value, { upperCase: true });
  return hex.replace(/[\dA-F]{70}(?=.)/g, "$&\\\n") || "0";
}

/** The bytes of a string, with control characters escaped. */
export function printText(bytes: Uint8Array): string {
  return escapeControls(printedBytes(bytes));
}

/** An IA5String, whose stray bytes above 127 were read as Latin-1. */
export function printIa5(text: string): string {
  return printText(Uint8Array.from(text, (character) => character.charCodeAt(0)));
}

/** An address of 4 or 16 bytes. OpenSSL leaves no group of an IPv6 address out. */
function printAddress(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join(".");
  return encodeHex(bytes, { upperCase: true }).match(/.{4}/g)!
    .map((group) => group.replace(/^0{1,3}/, "")).join(":");
}

function printIp(text: string, isSubtree: boolean): string {
  const bytes = parseIpName(text)!;
  const isRange = bytes.length === 8 || bytes.length === 32;
  if (!isRange) return `${isSubtree ? "IP" : "IP Address"}:${printAddress(bytes)}`;
  if (!isSubtree) return `IP Address:<invalid length=${bytes.length}>`;
  const half = bytes.length / 2;
  return `IP:${printAddress(bytes.subarray(0, half))}/${printAddress(bytes.subarray(half))}`;
}

const OTHER_NAMES: Readonly<Record<string, string>> = {
  "1.3.6.1.4.1.311.20.2.3": "UPN",
  "1.3.6.1.5.5.7.8.5": "XmppAddr",
  "1.3.6.1.5.5.7.8.7": "SRVName",
  "1.3.6.1.5.5.7.8.8": "NAIRealm",
  "1.3.6.1.5.5.7.8.9": "SmtpUTF8Mailbox",
};

/** The context of a general name. OpenSSL prints some types differently in a list and alone. */
export type NamePlace = "list" | "alone" | "subtree";

function printOtherName(
  oid: string,
  der: Uint8Array,
  place: NamePlace,
  options: ObjectOptions,
): string {
  const element = decodeElement(der);
  const isText = element.tag === TAG_UTF8_STRING || element.tag === TAG_IA5_STRING;
  const value = isText ? printText(element.content) : "<unsupported>";
  if (place === "list") {
    return `othername: ${OTHER_NAMES[oid] ?? objectsOf(options).nameOf(oid)}::${value}`;
  }
  return OTHER_NAMES[oid] ? `othername:${OTHER_NAMES[oid]}:${value}` : "othername:<unsupported>";
}

export function printGeneralName(
  name: GeneralName,
  place: NamePlace,
  options: ObjectOptions,
): string {
  switch (name.type) {
    case "dns":
    case "uri":
      return `${name.type.toUpperCase()}:${printIa5(name.value)}`;
    case "email":
      return `email:${printIa5(name.value)}`;
    case "ip":
      return printIp(name.value, place === "subtree");
    case "registeredId":
      return `Registered ID:${objectsOf(options).nameOf(name.value)}`;
    case "directory":
      return `DirName:${printName(name.value, place === "list" ? "slash" : "oneline", options)}`;
    case "other":
      return printOtherName(name.oid, name.value, place, options);
    default:
      return `${name.type === "x400" ? "X400Name" : "EdiPartyName"}:<unsupported>`;
  }
}

/** Names on one line. A comma that would make one name read as two is written as `\2C`. */
export function printGeneralNames(names: readonly GeneralName[], options: ObjectOptions): string {
  const nextName = /,(?=\s*(DNS|URI|email|IP( Address)?|DirName|othername|Registered ID):)/gi;
  return names.map((name) => printGeneralName(name, "list", options).replace(nextName, "\\2C"))
    .join(", ");
}
