import { type Binary, toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { type Asn1Element, decodeElement } from "./element.ts";
import { bitString } from "./primitives.ts";
import { escapeControls, printedBytes, printedToText } from "./printed_text.ts";
import { anyString, type Asn1String, decodeCharacters } from "./strings.ts";
import { tagClassOf, tagNumberOf } from "./tags.ts";

/** How a string is printed: the flags of `ASN1_STRING_print_ex`. Each is off by default. */
export interface Asn1StringFormat {
  /** Put a backslash before `,+"\<>;`, a leading `#` or space, and a trailing space. */
  readonly escapeRfc2253?: boolean;
  /** Write `()*\` and NUL as `\XX`, for an LDAP filter. */
  readonly escapeRfc2254?: boolean;
  /** Write control characters as `\XX`. */
  readonly escapeControl?: boolean;
  /** Write bytes above 127 as `\XX`. */
  readonly escapeHighBit?: boolean;
  /** With `escapeRfc2253`: quote the whole string instead of escaping `,+<>;`, `#` and spaces. */
  readonly quote?: boolean;
  /** Convert to UTF-8 first. Without this, a character above U+00FF is `\UXXXX` or `\WXXXXXXXX`. */
  readonly utf8?: boolean;
  /** Treat each byte as one character, whatever the type. */
  readonly ignoreType?: boolean;
  /** Begin with the name of the type and a colon. */
  readonly showType?: boolean;
  /** Write any value as `#` and hex. */
  readonly dumpAll?: boolean;
  /** Write a value that is not a character string as `#` and hex. */
  readonly dumpUnknown?: boolean;
  /** Dump the whole encoding, not just the contents. */
  readonly dumpDer?: boolean;
}

/** The flags that RFC 2253 calls for. Turn off `escapeHighBit` for a UTF-8 terminal. */
export const RFC2253_STRING_FORMAT: Asn1StringFormat = {
  escapeRfc2253: true,
  escapeControl: true,
  escapeHighBit: true,
  utf8: true,
  dumpUnknown: true,
  dumpDer: true,
};

const TAG_NAMES = "EOC,BOOLEAN,INTEGER,BIT STRING,OCTET STRING,NULL,OBJECT,OBJECT DESCRIPTOR," +
  "EXTERNAL,REAL,ENUMERATED,,UTF8STRING,,,,SEQUENCE,SET,NUMERICSTRING,PRINTABLESTRING,T61STRING," +
  "VIDEOTEXSTRING,IA5STRING,UTCTIME,GENERALIZEDTIME,GRAPHICSTRING,VISIBLESTRING,GENERALSTRING," +
  "UNIVERSALSTRING,,BMPSTRING";

/** OpenSSL's name for a tag, such as `OCTET STRING` or `cont [ 3 ]`. */
export function formatAsn1Tag(tag: number): string {
  const number = tagNumberOf(tag);
  const tagClass = tagClassOf(tag);
  if (tagClass !== "universal") return `${tagClass.slice(0, 4)} [ ${number} ]`;
  return TAG_NAMES.split(",")[number] || `<ASN1 ${number}>`;
}

/** The universal tags whose contents OpenSSL takes for one character a byte. */
const ONE_BYTE_TAGS: readonly number[] = [18, 19, 20, 22, 23, 24, 26];

/**
 * The bytes that OpenSSL stores for a value: a structure's whole encoding, or else the contents.
 */
export function contentsOf(element: Asn1Element): Uint8Array {
  const tag = element.tag & ~0x20;
  if (tag === 3) return bitString.read(element).bytes;
  return tag === 16 || tag === 17 || tag > 31 ? element.der : element.octets();
}

/** The characters to print, or with `utf8` their bytes. Undefined if the value is to be dumped. */
function unitsOf(element: Asn1Element, format: Asn1StringFormat): number[] | undefined {
  const tag = format.ignoreType ? ONE_BYTE_TAGS[0] : element.tag & ~0x20;
  const wide = ({ 12: "utf8", 28: "universal", 30: "bmp" } as const)[tag];
  if (format.dumpAll || (format.dumpUnknown && !wide && !ONE_BYTE_TAGS.includes(tag))) return;
  const text = decodeCharacters(wide ?? "teletex", contentsOf(element));
  if (text === undefined) return undefined;
  return format.utf8 ? Array.from(toBytes(text)) : Array.from(text, (unit) => unit.codePointAt(0)!);
}

function hexDigits(unit: number, count: number): string {
  return unit.toString(16).toUpperCase().padStart(count, "0");
}

/** Whether RFC 2253 §2.4 escapes a character that quotes can protect as well. */
function isSpecial(character: string, at: number, length: number): boolean {
  return ",+<>;".includes(character) || (at === 0 && "# ".includes(character)) ||
    (at === length - 1 && character === " ");
}

function escapeUnits(units: readonly number[], format: Asn1StringFormat): string {
  const { escapeRfc2253, escapeRfc2254, escapeControl, escapeHighBit, quote } = format;
  const escapesAny = escapeRfc2253 || escapeRfc2254 || escapeControl || escapeHighBit || quote;
  let quoted = false;
  const text = units.map((unit, at) => {
    if (unit > 0xff) return unit > 0xffff ? `\\W${hexDigits(unit, 8)}` : `\\U${hexDigits(unit, 4)}`;
    const character = String.fromCharCode(unit);
    if (escapeRfc2253 && isSpecial(character, at, units.length)) {
      quoted ||= Boolean(quote);
      return quote ? character : `\\${character}`;
    }
    if (escapeRfc2253 && '"\\'.includes(character)) return `\\${character}`;
    const inHex = unit > 127 ? escapeHighBit : (escapeControl && (unit < 32 || unit === 127)) ||
      (escapeRfc2254 && "\0()*\\".includes(character));
    if (inHex) return `\\${hexDigits(unit, 2)}`;
    return character === "\\" && escapesAny ? "\\\\" : character;
  }).join("");
  const printed = printedBytes(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  // The C1 controls are two bytes each in UTF-8, and drive a terminal as well as the C0 ones.
  const safe = escapeControl && !format.ignoreType ? escapeControls(printed) : printed;
  return quoted ? `"${safe}"` : safe;
}

/** {@linkcode formatAsn1String} as printed text (see printed_text.ts). */
export function printString(element: Asn1Element, format: Asn1StringFormat): string {
  const prefix = format.showType ? `${formatAsn1Tag(element.tag)}:` : "";
  const units = unitsOf(element, format);
  if (units) return prefix + escapeUnits(units, format);
  const dumped = format.dumpDer ? element.der : contentsOf(element);
  return `${prefix}#${encodeHex(dumped, { upperCase: true })}`;
}

/** The names of the flags. */
// deno-fmt-ignore
export const STRING_FORMAT_NAMES: OptionNames<Asn1StringFormat> = {
  dumpAll: "=truthy", dumpDer: "=truthy", dumpUnknown: "=truthy", escapeControl: "=truthy", escapeHighBit: "=truthy", escapeRfc2253: "=truthy",
  escapeRfc2254: "=truthy", ignoreType: "=truthy", quote: "=truthy", showType: "=truthy", utf8: "=truthy",
};

/**
 * Prints a string, given with its type or as an encoded element, as `ASN1_STRING_print_ex` does.
 * One with malformed characters is dumped. The default format is RFC 2253's.
 *
 * @example
 * ```ts
 * import { formatAsn1String } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatAsn1String({ type: "bmp", value: "é, x" }), "\\C3\\A9\\, x");
 * ```
 */
export function formatAsn1String(
  value: Asn1String | Binary,
  format: Asn1StringFormat = RFC2253_STRING_FORMAT,
): string {
  refuseLostOptions(unlessIndex(format), STRING_FORMAT_NAMES);
  const der = "type" in Object(value) ? anyString.encode(value as Asn1String) : value as Binary;
  return printedToText(printString(decodeElement(der), format));
}
