import { toBytes } from "../core/bytes.ts";
import { decodeLatin1, tryDecodeUtf8 } from "../core/text.ts";
import type { Asn1Element } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { custom, type Schema } from "./schema.ts";
import { CONSTRUCTED, describeTag } from "./tags.ts";
import { encodeElement } from "./writer.ts";

/** The character string types of ASN.1. */
export type Asn1StringType =
  | "utf8"
  | "numeric"
  | "printable"
  | "teletex"
  | "videotex"
  | "ia5"
  | "graphic"
  | "visible"
  | "general"
  | "universal"
  | "bmp";

/** Text with the ASN.1 type that carries it. */
export interface Asn1String {
  /** The string type. */
  readonly type: Asn1StringType;
  /** The text. */
  readonly value: string;
}

/** The tag of each string type. */
export const STRING_TAGS: Readonly<Record<Asn1StringType, number>> = {
  utf8: 12,
  numeric: 18,
  printable: 19,
  teletex: 20,
  videotex: 21,
  ia5: 22,
  graphic: 25,
  visible: 26,
  general: 27,
  universal: 28,
  bmp: 30,
};

let typesByTag: Map<number, Asn1StringType> | undefined;

/** The string type that a tag stands for, if any. */
export function stringTypeOf(tag: number): Asn1StringType | undefined {
  typesByTag ??= new Map(
    Object.entries(STRING_TAGS).map(([type, n]) => [n, type as Asn1StringType]),
  );
  return typesByTag.get(tag & ~CONSTRUCTED);
}

/** Whether a string type can hold this text. The ISO 2022 types are taken as Latin-1. */
export function fitsStringType(type: Asn1StringType, text: string): boolean {
  switch (type) {
    case "numeric":
      return !/[^\d ]/.test(text);
    case "printable":
      return !/[^A-Za-z\d '()+,\-./:=?]/.test(text);
    case "visible":
      return !/[^ -~]/.test(text);
    case "ia5":
      return !/[\x80-\uffff]/.test(text);
    case "bmp":
      return !/[\ud800-\udfff]/.test(text);
    case "utf8":
    case "universal":
      return !/\p{Surrogate}/u.test(text);
    default:
      return !/[\u0100-\uffff]/.test(text);
  }
}

/** The bytes that each character takes, or 0 for UTF-8. */
export function characterWidth(type: Asn1StringType): number {
  return type === "utf8" ? 0 : type === "bmp" ? 2 : type === "universal" ? 4 : 1;
}

/** The text that the contents of a string stand for, or undefined if they are malformed. */
export function decodeCharacters(type: Asn1StringType, bytes: Uint8Array): string | undefined {
  const width = characterWidth(type);
  if (width === 1 || (width === 0 && isShortAscii(bytes))) return decodeLatin1(bytes);
  if (width === 0) return tryDecodeUtf8(bytes);
  if (bytes.length % width) return undefined;
  let text = "";
  for (let at = 0; at < bytes.length;) {
    let point = 0;
    for (const end = at + width; at < end; at++) point = point * 256 + bytes[at];
    if (point > 0x10ffff || (width === 4 && point >> 11 === 27)) return undefined;
    text += String.fromCodePoint(point);
  }
  // Windows writes UTF-16 in a BMPString, so paired surrogates are read.
  return fitsStringType("utf8", text) ? text : undefined;
}

function isShortAscii(bytes: Uint8Array): boolean {
  if (bytes.length > 256) return false;
  let bits = 0;
  for (let i = 0; i < bytes.length; i++) bits |= bytes[i];
  return bits < 128;
}

/** The contents of a string of this type. Throws if the type cannot hold the text. */
export function encodeCharacters(type: Asn1StringType, text: string): Uint8Array {
  if (!Object.hasOwn(STRING_TAGS, type)) throw cannotEncode("a string", `"${type}" is unknown`);
  if (typeof text !== "string" || !fitsStringType(type, text)) {
    const cause = typeof text === "string"
      ? "a character is outside its set"
      : "it is not a string";
    throw cannotEncode(`a ${describeTag(STRING_TAGS[type])}`, cause);
  }
  const width = characterWidth(type);
  if (width === 0) return toBytes(text);
  const points = Array.from(text, (character) => character.codePointAt(0)!);
  return Uint8Array.from(
    { length: points.length * width },
    (_, at) => points[Math.floor(at / width)] >> 8 * (width - 1 - at % width),
  );
}

/**
 * Real certificates have `*`, `_` and `&` in a PrintableString, so only strict mode rejects them.
 */
function readString(type: Asn1StringType, element: Asn1Element): string {
  const text = decodeCharacters(type, element.octets()) ??
    element.fail(`a ${describeTag(STRING_TAGS[type])} has malformed characters`);
  if (element.rules.strict && !fitsStringType(type, text)) {
    element.notDer("a character is outside the set of its string type");
  }
  return text;
}

/** A character string of one type, as text. */
export function string(type: Asn1StringType): Schema<string> {
  const tag = STRING_TAGS[type];
  if (typeof tag !== "number") throw cannotEncode("a string", `"${type}" is unknown`);
  return custom({
    tag,
    read: (element) => readString(type, element),
    encode: (text) => encodeElement(tag, encodeCharacters(type, text)),
  });
}

/** `UTF8String`. */
export const utf8String: Schema<string> = /* @__PURE__ */ string("utf8");
/** `PrintableString`. */
export const printableString: Schema<string> = /* @__PURE__ */ string("printable");
/** `IA5String`. */
export const ia5String: Schema<string> = /* @__PURE__ */ string("ia5");
/** `BMPString`. */
export const bmpString: Schema<string> = /* @__PURE__ */ string("bmp");

/** A character string of any type, such as a DirectoryString, with that type. */
export const anyString: Schema<Asn1String> = /* @__PURE__ */ custom({
  matches: (tag) => stringTypeOf(tag) !== undefined,
  read(element) {
    const type = stringTypeOf(element.tag) ?? element.fail("it is not a string", "UNEXPECTED_TAG");
    return { type, value: readString(type, element) };
  },
  encode: (typed) => string(typed?.type).encode(typed.value),
});

/** The sizes and string types that the values of an attribute may have. */
export interface Asn1StringRule {
  /** The types allowed. */
  readonly types: readonly Asn1StringType[];
  /** The fewest characters. */
  readonly minLength?: number;
  /** The most characters. */
  readonly maxLength?: number;
  /** Whether the attribute's definition fixes its types, so that the `types` option is ignored. */
  readonly fixedTypes?: boolean;
}
