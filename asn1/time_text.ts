import { CryptoError, requireInteger } from "../core/error.ts";
import {
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
  unlessIndex,
} from "../core/options.ts";
import { type Asn1TimeType, parseInstant, timeText, timeTypeFor } from "./time.ts";

/** A time: a `Date`, or the text of a UTCTime or a GeneralizedTime, such as `250203005552Z`. */
export type Asn1TimeInput = Date | string;

/** Which of the two time types is meant. */
export interface Asn1TimeOptions {
  /** Default: in reading, UTCTime if the text is one; in writing, RFC 5280's type for the year. */
  readonly type?: Asn1TimeType;
}

/** How the text of a time is read. */
export interface DecodeAsn1TimeOptions extends Asn1TimeOptions {
  /** Accept only RFC 5280's forms: with seconds, without a fraction, in UTC. Default: false. */
  readonly strict?: boolean;
}

/** A length of time. In a result both parts have the same sign, and `seconds` is less than a day. */
export interface TimeSpan {
  /** Days of 86,400 seconds. */
  readonly days: number;
  /** Seconds. */
  readonly seconds: number;
}

/** Checks and reads the text of a time. Throws `INVALID_TIME` if it is malformed. */
export function decodeAsn1Time(text: string, options: DecodeAsn1TimeOptions = {}): Date {
  options = refuseLostOptions(unlessIndex(options), { type: 1, strict: "=truthy" });
  const types: Asn1TimeType[] = options.type ? [options.type] : ["utc", "generalized"];
  for (const type of typeof text === "string" ? types : []) {
    if (options.strict && !(type === "utc" ? /^\d{12}Z$/ : /^\d{14}Z$/).test(text)) continue;
    const instant = parseInstant(type, text);
    if (!Number.isNaN(instant)) return new Date(instant);
  }
  const forms = types.map((type) => `${type === "utc" ? "" : "YY"}YYMMDDHHMMSSZ`).join(" or ");
  throw new CryptoError("INVALID_TIME", `"${String(text)}" is not a time of the form ${forms}`);
}

function toDate(time: Asn1TimeInput): Date {
  if (!(time instanceof Date)) return decodeAsn1Time(time);
  if (Number.isNaN(time.getTime())) throw new CryptoError("INVALID_TIME", "The Date is invalid");
  return time;
}

/** Returns a time as the text of a UTCTime or GeneralizedTime, in UTC and whole seconds. */
export function encodeAsn1Time(time: Asn1TimeInput, options: Asn1TimeOptions = {}): string {
  options = refuseLostOptions(unlessIndex(options), { type: 1 });
  const date = toDate(time);
  return timeText(options.type ?? timeTypeFor(date), date);
}

/**
 * Returns a time plus a span, which may be negative. Throws `INVALID_TIME` outside the years 0 to
 * 9999.
 */
export function adjustAsn1Time(time: Asn1TimeInput, span: Partial<TimeSpan>): Date {
  refuseLostOptions(requireOptions(span), { days: 1, seconds: 1 });
  refuseMisplaced(
    span,
    "years months weeks hours minutes milliseconds",
    "give `days` and `seconds`",
  );
  const days = requireInteger(span.days ?? 0, "number of days", -4e6, 4e6);
  const seconds = requireInteger(span.seconds ?? 0, "number of seconds", -4e11, 4e11);
  const date = new Date(toDate(time).getTime() + (days * 86400 + seconds) * 1000);
  if (date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999) return date;
  throw new CryptoError("INVALID_TIME", "The adjusted time is outside the years 0 to 9999");
}

function secondsBetween(a: Asn1TimeInput, b: Asn1TimeInput): number {
  return Math.floor(toDate(a).getTime() / 1000) - Math.floor(toDate(b).getTime() / 1000);
}

/** Returns `a` minus `b`, in whole seconds. `b` defaults to now. */
export function subtractAsn1Times(a: Asn1TimeInput, b: Asn1TimeInput = new Date()): TimeSpan {
  const total = secondsBetween(a, b);
  const days = Math.trunc(total / 86400) + 0;
  return { days, seconds: total - days * 86400 };
}

/** -1, 0 or 1 as `a` is before, in the same second as, or after `b`. */
export function compareAsn1Times(a: Asn1TimeInput, b: Asn1TimeInput): number {
  return Math.sign(secondsBetween(a, b));
}

/** How a time is printed. */
export interface FormatAsn1TimeOptions {
  /** `Feb  3 00:55:52 2015 GMT` or `2015-02-03 00:55:52Z`. Default: `"rfc822"`, the first. */
  readonly dateFormat?: "rfc822" | "iso8601";
}

/**
 * Prints a time in UTC as OpenSSL does, with any fraction of a second.
 *
 * @example
 * ```ts
 * import { formatAsn1Time } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatAsn1Time("150203005552Z"), "Feb  3 00:55:52 2015 GMT");
 * ```
 */
export function formatAsn1Time(time: Asn1TimeInput, options: FormatAsn1TimeOptions = {}): string {
  options = refuseLostOptions(unlessIndex(options), { dateFormat: "format" });
  const date = toDate(time);
  const [day, clock, milliseconds] = date.toISOString().split(/[T.Z]/);
  const digits = typeof time === "string"
    ? /[.,](\d+)/.exec(time)?.[1]
    : milliseconds.replace(/0+$/, "");
  const timeOfDay = digits ? `${clock}.${digits}` : clock;
  if (options.dateFormat === "iso8601") return `${day} ${timeOfDay}Z`;
  const month = date.toUTCString().slice(8, 11);
  return `${month} ${
    String(date.getUTCDate()).padStart(2)
  } ${timeOfDay} ${date.getUTCFullYear()} GMT`;
}
