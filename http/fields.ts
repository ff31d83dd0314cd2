/** Header fields, as both versions of HTTP have them (RFC 9110 §5). */
import { CryptoError } from "../core/error.ts";
import { invalidResponse } from "./errors.ts";

/** A name in lower case, and a value with one character for each byte. */
export type Field = [name: string, value: string];

/** Added to each field's size (RFC 9113 §6.5.2), so that a size limit also bounds their number. */
export const FIELD_OVERHEAD = 32;

/** Fields that describe one HTTP/1.1 connection (RFC 9110 §7.6.1). */
export const CONNECTION_FIELDS: readonly string[] = [
  "connection",
  "keep-alive",
  "proxy-connection",
  "transfer-encoding",
  "upgrade",
];

export function isToken(text: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(text);
}

/** Also refuses characters above U+00FF: U+010A would be truncated to a line feed. */
export function isFieldValue(text: string): boolean {
  return !/[\0\r\n\u0100-\uffff]/.test(text);
}

/** Removes spaces and tabs from both ends. `trim` would remove other characters too. */
export function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && " \t".includes(text[start])) start++;
  while (start < end && " \t".includes(text[end - 1])) end--;
  return text.slice(start, end);
}

export function valuesOf(fields: readonly Field[], name: string): string[] {
  const values: string[] = [];
  for (const field of fields) if (field[0] === name) values.push(field[1]);
  return values;
}

/** The members of a comma-separated list, in lower case, from every field of that name. */
export function listOf(fields: readonly Field[], name: string): string[] {
  const values = valuesOf(fields, name);
  return values.length === 0 ? values : values.join().toLowerCase().split(",").map(trimBlanks);
}

export function parseLength(text: string): number | undefined {
  return /^\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined;
}

/** RFC 9110 §8.6: a length may be repeated, but only with the same value. */
export function contentLength(fields: readonly Field[]): number | undefined {
  const lengths = listOf(fields, "content-length").map(parseLength);
  if (lengths.includes(undefined)) throw invalidResponse("its Content-Length is not a number");
  if (lengths.some((length) => length !== lengths[0])) {
    throw invalidResponse("it has conflicting Content-Length values");
  }
  return lengths[0];
}

export function headersTooLong(maxHeaderLength: number): CryptoError {
  return new CryptoError(
    "LIMIT_EXCEEDED",
    `The response's headers are longer than ${maxHeaderLength} bytes. Raise limits.maxHeaderLength`,
  );
}
