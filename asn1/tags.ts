// A tag is one number: the first identifier octet (X.690 §8.1.2), plus 256 times the tag number
// when that is above 30. So the usual tags read as they do in a hex dump.
import { requireInteger } from "../core/error.ts";

/** The bit of a tag that marks contents made of further elements. */
export const CONSTRUCTED = 0x20;
/** The largest tag number that is read or written. */
export const MAX_TAG_NUMBER = 0x7fffff;

export const TAG_BOOLEAN = 0x01;
export const TAG_INTEGER = 0x02;
export const TAG_BIT_STRING = 0x03;
export const TAG_OCTET_STRING = 0x04;
export const TAG_NULL = 0x05;
export const TAG_OID = 0x06;
export const TAG_ENUMERATED = 0x0a;
export const TAG_UTF8_STRING = 0x0c;
export const TAG_IA5_STRING = 0x16;
export const TAG_UTC_TIME = 0x17;
export const TAG_GENERALIZED_TIME = 0x18;
export const TAG_BMP_STRING = 0x1e;
export const TAG_SEQUENCE = 0x30;
export const TAG_SET = 0x31;

/** The class of a tag. */
export type TagClass = "universal" | "application" | "context" | "private";

const CLASSES: readonly TagClass[] = ["universal", "application", "context", "private"];

/** Makes a tag: the first identifier octet, plus 256 times the number if that is above 30. */
export function makeTag(
  number: number,
  tagClass: TagClass = "context",
  constructed = false,
): number {
  requireInteger(number, "tag number", 0, MAX_TAG_NUMBER);
  const classIndex = requireInteger(CLASSES.indexOf(tagClass), "index of the tag class");
  return classIndex << 6 | (constructed ? CONSTRUCTED : 0) |
    (number < 31 ? number : number << 8 | 31);
}

/** The number of a tag within its class. */
export function tagNumberOf(tag: number): number {
  return tag >> 8 || tag & 31;
}

/** The class of a tag. */
export function tagClassOf(tag: number): TagClass {
  return CLASSES[tag >> 6 & 3];
}

/** Whether two tags have the same class and number. BER may send a string in either form. */
export function sameTag(a: number, b: number): boolean {
  return (a | CONSTRUCTED) === (b | CONSTRUCTED);
}

const UNIVERSAL_NAMES = "end-of-contents,BOOLEAN,INTEGER,BIT STRING,OCTET STRING,NULL," +
  "OBJECT IDENTIFIER,,,REAL,ENUMERATED,,UTF8String,,,,SEQUENCE,SET,NumericString," +
  "PrintableString,TeletexString,VideotexString,IA5String,UTCTime,GeneralizedTime," +
  "GraphicString,VisibleString,GeneralString,UniversalString,,BMPString";

/** A tag in ASN.1's notation, for messages. */
export function describeTag(tag: number): string {
  const number = tagNumberOf(tag);
  const tagClass = tagClassOf(tag);
  if (tagClass === "context") return `[${number}]`;
  return (tagClass === "universal" && UNIVERSAL_NAMES.split(",")[number]) ||
    `[${tagClass.toUpperCase()} ${number}]`;
}

/**
 * Whether a byte may follow a file's last structure: padding from a PDF or a smart card, or white
 * space.
 */
export function isFiller(byte: number): boolean {
  return [0, 0xff, 9, 10, 13, 32].includes(byte);
}
