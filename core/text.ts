import { type Input, toBytes } from "./bytes.ts";
import { CryptoError } from "./error.ts";

/** Reads bytes as Latin-1, one character each. (`TextDecoder`'s "latin1" is Windows-1252.) */
export function decodeLatin1(bytes: Uint8Array): string {
  return fromCodeUnits(bytes);
}

function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += 8192) {
    const piece = units.length > 8192 ? units.subarray(at, at + 8192) : units;
    text += String.fromCharCode.apply(null, piece as unknown as number[]);
  }
  return text;
}

/** Reads UTF-8 exactly, a leading U+FEFF included. Returns undefined if it is malformed. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Tells UTF-16 by its byte-order mark, or by the zero halves of two leading ASCII characters. */
export function utf16Order(bytes: Uint8Array): "le" | "be" | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "be";
  return undefined;
}

function decodeUtf16(bytes: Uint8Array, order: "le" | "be"): string {
  const low = order === "le" ? 0 : 1;
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) {
    units[i] = bytes[2 * i + low] | bytes[2 * i + 1 - low] << 8;
  }
  return fromCodeUnits(units);
}

/** How {@linkcode decodeText} treats a file. */
export interface DecodeTextOptions {
  /**
   * Read a file that is neither UTF-8 nor UTF-16 as Latin-1 instead of refusing it. Right for
   * formats such as PEM, whose meaning lies in ASCII alone. Default: false.
   */
  readonly allowLatin1?: boolean;
}

/**
 * Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with
 * any line ending. Every line of the result ends in `\n` alone.
 */
export function decodeText(input: Input, options: DecodeTextOptions = {}): string {
  const text = typeof input === "string" ? input : decodeBytes(toBytes(input), options);
  return text.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
}

function decodeBytes(bytes: Uint8Array, options: DecodeTextOptions): string {
  const order = utf16Order(bytes);
  if (order && bytes.length % 2 === 0) return decodeUtf16(bytes, order);
  const text = order ? undefined : tryDecodeUtf8(bytes);
  if (text !== undefined) return text;
  if (options.allowLatin1) return decodeLatin1(bytes).replace(/^\xef\xbb\xbf/, "");
  throw new CryptoError(
    "INVALID_ENCODING",
    "Cannot read the text: it is neither UTF-8 nor UTF-16. Save the file as UTF-8",
  );
}
