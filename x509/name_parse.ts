import { decodeElement } from "../asn1/element.ts";
import { isOid } from "../asn1/oid.ts";
import { type Asn1StringType, fitsStringType, string } from "../asn1/strings.ts";
import { decodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { tryDecodeUtf8 } from "../core/text.ts";
import { nameSchema, rdnsSchema } from "./name.ts";
import { escapeControls, SHORT_NAMES } from "./name_rfc4514.ts";
import type { Name, NameAttribute, NameAttributeInput, NameInput } from "./name_types.ts";

/** The long names of attributes, and the short ones that Windows and Java use, in lower case. */
const ALIASES: Readonly<Record<string, string>> = {
  commonname: "cn",
  surname: "sn",
  countryname: "c",
  localityname: "l",
  stateorprovincename: "st",
  s: "st",
  streetaddress: "street",
  organizationname: "o",
  organizationalunitname: "ou",
  t: "title",
  givenname: "gn",
  g: "gn",
  userid: "uid",
  domaincomponent: "dc",
  e: "emailaddress",
  email: "emailaddress",
  jurisdictionlocalityname: "jurisdictionl",
  jurisdictionstateorprovincename: "jurisdictionst",
  jurisdictioncountryname: "jurisdictionc",
};

/** RFC 5280 appendix A: the attributes that are not a DirectoryString. */
const FIXED_TYPES: Readonly<Record<string, Asn1StringType>> = {
  C: "printable",
  jurisdictionC: "printable",
  serialNumber: "printable",
  dnQualifier: "printable",
  emailAddress: "ia5",
  DC: "ia5",
};

function invalid(cause: string): never {
  throw new CryptoError("INVALID_NAME", `Cannot read the name: ${escapeControls(cause)}`);
}

function attributeOid(type: string): string {
  const lower = String(type).toLowerCase().replace(/^oid\./, "");
  if (isOid(lower)) return lower;
  const short = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower;
  return Object.keys(SHORT_NAMES).find((oid) => SHORT_NAMES[oid].toLowerCase() === short) ??
    invalid(`"${type}" is not a known attribute. Use its OID`);
}

function toAttribute(input: NameAttributeInput): NameAttribute {
  const oid = attributeOid(input?.type);
  const { type, value } = input;
  if (typeof value !== "string") return { oid, value: undefined, der: decodeElement(value).der };
  if (!value) invalid(`its ${type} is empty`);
  if (/^(jurisdiction)?C$/.test(SHORT_NAMES[oid]) && !/^[A-Za-z]{2}$/.test(value)) {
    invalid(`its ${type} must be a country code of two letters`);
  }
  const stringType = FIXED_TYPES[SHORT_NAMES[oid]] ?? "utf8";
  if (!fitsStringType(stringType, value)) {
    invalid(`its ${type} has a character that its string type does not allow`);
  }
  return { oid, value, der: string(stringType).encode(value) };
}

/** Undoes `\,` and `\C3\A9`. */
function unescape(text: string): string {
  return text.replace(/((?:\\[\da-f]{2})+)|\\(.)/gis, (_, pairs?: string, character?: string) => {
    if (!pairs) return character!;
    return tryDecodeUtf8(decodeHex(pairs.replaceAll("\\", ""))) ??
      invalid("an escape is not UTF-8");
  });
}

/** Splits text into RDNs at each `separator` that is not escaped or quoted. */
function split(text: string, separator: "," | "/"): [type: string, value: string][][] {
  const quoted = separator === "," ? String.raw` *"(?:[^"\\]|\\.)*" *|` : "";
  const value = String.raw`${quoted}(?:[^+${separator}\\]|\\.)*`;
  const attribute = new RegExp(String.raw`\s*([\w.-]+) *=(${value})([+${separator}]|$)`, "sy");
  const rdns: [string, string][][] = [[]];
  for (;;) {
    const at = attribute.lastIndex;
    const [, type, written, end] = attribute.exec(text) ??
      invalid(
        `at offset ${at} it is not of the form CN=value. Write "\\" before a "${separator}" or "+" in a value`,
      );
    rdns.at(-1)!.push([type, written]);
    if (!end || (end === "/" && attribute.lastIndex === text.length)) return rdns;
    if (end !== "+") rdns.push([]);
  }
}

/** RFC 4514 §3, with the spaces and quotes that RFC 2253 §4 allows. */
function readValue(written: string): string | Uint8Array {
  const value = /^\s*((?:\s*(?:[^\s\\]|\\.))*)/s.exec(written)![1];
  if (value.startsWith("#")) {
    return /^#([\da-f]{2})+$/i.test(value)
      ? decodeHex(value.slice(1))
      : invalid('a value that begins with "#" must be hexadecimal. Write "\\#" for the character');
  }
  return unescape(/^"((?:[^"\\]|\\.)*)"$/s.exec(value)?.[1] ?? value);
}

function readText(text: string): NameAttributeInput[][] {
  if (text.length > 65_536) invalid("it is longer than 65,536 characters");
  if (!text.trim() || text === "/") return [];
  if (!text.startsWith("/")) {
    return split(text, ",").reverse()
      .map((rdn) => rdn.map(([type, value]) => ({ type, value: readValue(value) })));
  }
  return split(text.slice(1), "/")
    .map((rdn) => rdn.map(([type, value]) => ({ type, value: value.replace(/\\(.)/gs, "$1") })));
}

/**
 * Builds a name from RFC 4514 text, OpenSSL's `/O=…/CN=…` text, or a list of attributes. Values are
 * encoded as UTF8String, unless RFC 5280 requires another type. Throws `INVALID_NAME` for bad text.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { equalNames, parseName } from "@tinsel/crypto/x509";
 *
 * assert(equalNames(parseName("CN=Alice, O=Example"), parseName("/O=example/CN=alice")));
 * ```
 */
export function parseName(input: NameInput): Name {
  if (typeof input !== "string" && !Array.isArray(input)) {
    if ((input as Name)?.rdns && (input as Name).der) return input as Name;
    throw new CryptoError("INVALID_ARGUMENT", 'A name must be text such as "CN=example.test"');
  }
  const rdns = typeof input === "string" ? readText(input) : input;
  return nameSchema.decode(rdnsSchema.encode(rdns.map((rdn) => [rdn].flat().map(toAttribute))));
}
