import { refuseSecond } from "../core/arguments.ts";
import { toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { requireName } from "./arguments.ts";
import type { Name, NameAttribute } from "./name_types.ts";
import type { Certificate } from "./types.ts";

export const COMMON_NAME = "2.5.4.3";
export const EMAIL_ADDRESS = "1.2.840.113549.1.9.1";

/** The names of RFC 4514 §3, and those of the other attributes of RFC 5280 §4.1.2.4. */
export const SHORT_NAMES: Readonly<Record<string, string>> = {
  "2.5.4.3": "CN",
  "2.5.4.4": "SN",
  "2.5.4.5": "serialNumber",
  "2.5.4.6": "C",
  "2.5.4.7": "L",
  "2.5.4.8": "ST",
  "2.5.4.9": "STREET",
  "2.5.4.10": "O",
  "2.5.4.11": "OU",
  "2.5.4.12": "title",
  "2.5.4.13": "description",
  "2.5.4.15": "businessCategory",
  "2.5.4.17": "postalCode",
  "2.5.4.41": "name",
  "2.5.4.42": "GN",
  "2.5.4.43": "initials",
  "2.5.4.44": "generationQualifier",
  "2.5.4.46": "dnQualifier",
  "2.5.4.65": "pseudonym",
  "2.5.4.97": "organizationIdentifier",
  "0.9.2342.19200300.100.1.1": "UID",
  "0.9.2342.19200300.100.1.25": "DC",
  "1.2.840.113549.1.9.1": "emailAddress",
  "1.2.840.113549.1.9.2": "unstructuredName",
  "1.3.6.1.4.1.311.60.2.1.1": "jurisdictionL",
  "1.3.6.1.4.1.311.60.2.1.2": "jurisdictionST",
  "1.3.6.1.4.1.311.60.2.1.3": "jurisdictionC",
};

/** Writes control, invisible and line-breaking characters as `\XX`, so that text stays one line. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => encodeHex(toBytes(character), { upperCase: true }).replace(/../g, "\\$&"),
  );
}

function formatAttribute({ oid, value, der }: NameAttribute): string {
  const type = SHORT_NAMES[oid];
  // RFC 4514 §2.4: the value is written as hex BER if it is not a string or its type has no name.
  if (!type || value === undefined) return `${type ?? oid}=#${encodeHex(der, { upperCase: true })}`;
  return `${type}=${escapeControls(value.replace(/["+,;<>\\]|^[ #]| $/g, "\\$&"))}`;
}

/**
 * Formats a parsed name as RFC 4514 text, the most specific part first. Separators and control
 * characters in values are escaped, so a value cannot be mistaken for another attribute.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { formatName, parseName } from "@tinsel/crypto/x509";
 *
 * assertEquals(formatName(parseName("/O=Cups, Inc./CN=Café")), "CN=Café,O=Cups\\, Inc.");
 * ```
 */
export function formatName(name: Name): string {
  refuseSecond(arguments[1], arguments[2], "for another format, use formatNameAs");
  return requireName(name).rdns.map((rdn) => rdn.map(formatAttribute).reverse().join("+")).reverse()
    .join(",");
}

/** A name in quotes for a message, cut short if it is long. */
export function quoteName(name: Name): string {
  const text = formatName(name);
  return `"${text.length > 200 ? text.slice(0, 200) + "…" : text}"`;
}

/** Identifies a certificate in a message: by subject, else alternative name, else serial number. */
export function quoteSubject({ subject, extensions, serialNumber }: Certificate): string {
  if (subject.rdns.length > 0) return quoteName(subject);
  const name = extensions.subjectAltName?.map(({ value }) => value)
    .find((value) => typeof value === "string");
  if (name) return `"${escapeControls(name.slice(0, 200))}"`;
  return `the certificate with serial number 0x${serialNumber.toString(16).slice(0, 64)}`;
}

/** The text of each attribute of one type. */
export function attributeValues(name: Name, oid: string): string[] {
  return name.rdns.flat().flatMap((part) => part.oid === oid ? part.value ?? [] : []);
}
