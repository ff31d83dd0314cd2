import { type Bytes, toBytes } from "../core/bytes.ts";
import { decodeLatin1 } from "../core/text.ts";
import type { Asn1Element } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { custom, type Schema } from "./schema.ts";
import { sameTag, TAG_GENERALIZED_TIME, TAG_UTC_TIME } from "./tags.ts";
import { encodeElement } from "./writer.ts";

/** The two time types of ASN.1. */
export type Asn1TimeType = "utc" | "generalized";

/** Milliseconds since 1970, or NaN if there is no such day or time of day. */
function toInstant(
  year: number,
  month: number,
  day: number,
  h: number,
  m: number,
  s: number,
): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (leap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= days && h < 24 && m < 60 && s < 60)) {
    return NaN;
  }
  // Date.UTC maps the years 0 to 99 to 1900 to 1999, so add one 400-year cycle and subtract it
  // again.
  return Date.UTC(year + 400, month - 1, day, h, m, s) - 146097 * 86400000;
}

/** RFC 5280 §4.1.2.5.1. */
function fullYear(year: number): number {
  return year + (year < 50 ? 2000 : 1900);
}

/** Reads the forms of X.680 §46-47 that name their zone. Gives NaN for anything else. */
export function parseInstant(type: Asn1TimeType, text: string): number {
  const match =
    (type === "utc"
      ? /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?()(?:Z|([+-])(\d\d)([0-5]\d))$/
      : /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(?:Z|([+-])(\d\d)([0-5]\d))$/)
      .exec(text);
  if (!match) return NaN;
  const [, year, month, day, hour, minute, second, , , zoneHour, zoneMinute] = match
    .map((digits) => Number(digits ?? 0));
  if (zoneHour > 14) return NaN;
  const zone = (zoneHour * 60 + zoneMinute) * (match[8] === "-" ? -60000 : 60000);
  const milliseconds = Number((match[7] ?? "").slice(0, 3).padEnd(3, "0"));
  return toInstant(type === "utc" ? fullYear(year) : year, month, day, hour, minute, second) +
    milliseconds - zone;
}

function twoDigits(source: Uint8Array, at: number): number {
  const high = source[at] - 48;
  const low = source[at + 1] - 48;
  return high >= 0 && high <= 9 && low >= 0 && low <= 9 ? high * 10 + low : NaN;
}

/** Reads RFC 5280's form, which nearly every time has, straight from the bytes. */
function readUsualForm(type: Asn1TimeType, element: Asn1Element): number {
  const { source, contentStart, contentEnd: end } = element;
  const length = type === "utc" ? 13 : 15;
  if (element.constructed || end - contentStart !== length || source[end - 1] !== 90) return NaN;
  const year = twoDigits(source, end - 13);
  return toInstant(
    type === "utc" ? fullYear(year) : twoDigits(source, contentStart) * 100 + year,
    twoDigits(source, end - 11),
    twoDigits(source, end - 9),
    twoDigits(source, end - 7),
    twoDigits(source, end - 5),
    twoDigits(source, end - 3),
  );
}

function readTime(type: Asn1TimeType, element: Asn1Element): Date {
  let instant = readUsualForm(type, element);
  if (Number.isNaN(instant)) {
    const text = decodeLatin1(element.octets());
    instant = parseInstant(type, text);
    if (Number.isNaN(instant)) element.fail("it is not a valid time", "INVALID_TIME");
    if (!/^\d{14}\.\d*[1-9]Z$/.test(text)) element.notDer("a time is not in its shortest UTC form");
  }
  return new Date(instant);
}

/** RFC 5280 §4.1.2.5: UTCTime for 1950 to 2049, and GeneralizedTime for other years. */
export function timeTypeFor(date: Date): Asn1TimeType {
  const year = date instanceof Date ? date.getUTCFullYear() : NaN;
  return year >= 1950 && year < 2050 ? "utc" : "generalized";
}

/** A time as the text of its DER, in whole seconds. */
export function timeText(type: Asn1TimeType, date: Date): string {
  const year = date instanceof Date ? date.getUTCFullYear() : NaN;
  if (!(year >= 0 && year <= 9999)) {
    throw cannotEncode("a time", "it must be a valid Date in the years 0 to 9999");
  }
  if (type === "utc" && timeTypeFor(date) !== "utc") {
    throw cannotEncode("a UTCTime", "it holds only the years 1950 to 2049");
  }
  return date.toISOString().replace(/[-T:]|\.\d+/g, "").slice(type === "utc" ? 2 : 0);
}

function encodeTime(type: Asn1TimeType, date: Date): Bytes {
  const tag = type === "utc" ? TAG_UTC_TIME : TAG_GENERALIZED_TIME;
  return encodeElement(tag, toBytes(timeText(type, date)));
}

/** `UTCTime`, for the years 1950 to 2049. */
export const utcTime: Schema<Date> = /* @__PURE__ */ custom({
  tag: TAG_UTC_TIME,
  read: (element) => readTime("utc", element),
  encode: (date) => encodeTime("utc", date),
});

/** `GeneralizedTime`. It is read to the millisecond, and written in whole seconds. */
export const generalizedTime: Schema<Date> = /* @__PURE__ */ custom({
  tag: TAG_GENERALIZED_TIME,
  read: (element) => readTime("generalized", element),
  encode: (date) => encodeTime("generalized", date),
});

/** X.509's `Time`: reads either type, and writes the one that RFC 5280 gives the year. */
export const time: Schema<Date> = /* @__PURE__ */ custom({
  matches: (tag) => sameTag(tag, TAG_UTC_TIME) || sameTag(tag, TAG_GENERALIZED_TIME),
  read: (element) => readTime(sameTag(element.tag, TAG_UTC_TIME) ? "utc" : "generalized", element),
  encode: (date) => encodeTime(timeTypeFor(date), date),
});
