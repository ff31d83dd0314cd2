// Text files. A global `replace`, a `split` or a `+=` costs tens of bytes for each piece, and a
// file can consist of tiny pieces. So readers edit the bytes in place, and take one line at a time.
import { type Bytes, type Input, toBytes } from "./bytes.ts";
import { CryptoError } from "./error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "./options.ts";

const LF = 10;
const CR = 13;
const PIECE_LENGTH = 65536;

/** Reads bytes as Latin-1, one character each. (`TextDecoder`'s "latin1" is Windows-1252.) */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    const piece = bytes.length > 8192 ? bytes.subarray(at, at + 8192) : bytes;
    text += String.fromCharCode.apply(null, piece as unknown as number[]);
  }
  return text;
}

/** The bytes of Latin-1 text. */
export function encodeLatin1(text: string): Bytes {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Reads UTF-8 exactly, a leading U+FEFF included. Returns undefined if it is malformed. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Detects UTF-16 by its byte-order mark, or by the zero halves of two leading ASCII characters. */
export function utf16Order(bytes: Uint8Array): "le" | "be" | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "be";
  return undefined;
}

/**
 * Converts a string or UTF-16 to UTF-8, and strips byte-order marks. May return a view of `input`.
 */
export function narrowText(input: Input): Uint8Array {
  let bytes = toBytes(input);
  const order = typeof input !== "string" && utf16Order(bytes);
  if (order) bytes = toBytes(new TextDecoder(`utf-16${order}`).decode(bytes));
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) {
    start += 3;
  }
  return bytes.subarray(start);
}

/**
 * A long copy is resizable, because shrinking frees its memory without waiting for the collector.
 */
function workingCopy(source: Uint8Array): Uint8Array {
  if (source.length <= PIECE_LENGTH) return source.slice();
  const buffer = new ArrayBuffer(source.length, { maxByteLength: source.length });
  const copy = new Uint8Array(buffer, 0, source.length);
  copy.set(source);
  return copy;
}

/** As {@linkcode narrowText}, but a copy, in which CR, CRLF and CRCRLF have become LF. */
export function textBytes(input: Input): Uint8Array {
  const source = narrowText(input);
  const bytes = typeof input === "string" || utf16Order(toBytes(input))
    ? source
    : workingCopy(source);
  let length = bytes.indexOf(CR);
  if (length < 0) return bytes;
  for (let at = length; at < bytes.length; at++) {
    const isCr = bytes[at] === CR;
    if (isCr && bytes[bytes[at + 1] === CR ? at + 2 : at + 1] === LF) continue;
    bytes[length++] = isCr ? LF : bytes[at];
  }
  return bytes.subarray(0, length);
}

/**
 * Decodes the result of {@linkcode textBytes} as UTF-8, or else as Latin-1 if that is allowed. Long
 * text is decoded in pieces, because a decoder may hold two copies of its result. Long `bytes` are
 * freed at once, so the caller must not use them again.
 */
export function takeText(bytes: Uint8Array, allowLatin1?: boolean): string | undefined {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let text: string | undefined = "";
  try {
    for (let at = 0, end = 0; at < bytes.length; at = end) {
      end = at + PIECE_LENGTH;
      while (bytes[end] >> 6 === 2) end++; // Not inside a character.
      text += decoder.decode(bytes.slice(at, end));
    }
  } catch {
    text = allowLatin1 ? decodeLatin1(bytes) : undefined;
  }
  const buffer = bytes.buffer as ArrayBuffer;
  if (buffer.resizable) buffer.resize(0);
  return text;
}

/** The options of {@linkcode decodeText}. */
export interface DecodeTextOptions {
  /**
   * Read a file that is neither UTF-8 nor UTF-16 as Latin-1 instead of refusing it. Use it for
   * formats such as PEM, in which only the ASCII characters matter. Default: false.
   */
  readonly allowLatin1?: boolean;
}

const DECODE_OPTION_NAMES: OptionNames<DecodeTextOptions> = { allowLatin1: "=truthy encoding" };

/**
 * Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with
 * any line ending. Every line ending becomes `\n`. Throws `INVALID_ENCODING` for any other
 * encoding.
 */
export function decodeText(input: Input, options: DecodeTextOptions = {}): string {
  options = refuseLostOptions(unlessIndex(options), DECODE_OPTION_NAMES);
  if (typeof input === "string" && !input.includes("\r")) return input.replace(/^\ufeff+/, "");
  const isCutUtf16 = typeof input !== "string" && utf16Order(toBytes(input)) &&
    input.byteLength % 2;
  const text = takeText(textBytes(input), options.allowLatin1);
  if (text !== undefined && (options.allowLatin1 || !isCutUtf16)) return text;
  throw new CryptoError(
    "INVALID_ENCODING",
    "Cannot read the text: it is neither UTF-8 nor UTF-16. Save the file as UTF-8",
  );
}

/** Yields each line with its number. A final `\n` is followed by an empty line. */
export function* numberedLines(text: string): Generator<[number, string], void> {
  for (let at = 0, number = 1; at <= text.length; number++) {
    const end = text.indexOf("\n", at) + 1 || text.length + 1;
    yield [number, text.slice(at, end - 1)];
    at = end;
  }
}

/** Joins any number of pieces of text, in little more memory than their characters take. */
export class TextJoiner {
  #text = "";
  readonly #pieces: string[] = [];

  add(piece: string): void {
    if (this.#pieces.push(piece) === 4096) this.#text += this.#pieces.splice(0).join("");
  }

  finish(): string {
    return this.#text + this.#pieces.join("");
  }
}

/** As `text.replace(pattern, replace)` with a global pattern, for text that may be all matches. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): string {
  const result = new TextJoiner();
  let at = 0;
  for (const match of text.matchAll(pattern)) {
    result.add(text.slice(at, match.index) + replace(match));
    at = match.index + match[0].length;
  }
  return result.finish() + text.slice(at);
}
