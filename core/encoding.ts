import * as fallbackBase64 from "@std/encoding/base64";
import { refuseSecond } from "./arguments.ts";
import { type Bytes, type Input, toBytes } from "./bytes.ts";
import { CryptoError } from "./error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "./options.ts";
import { TextJoiner } from "./text.ts";

/** The codecs of ES2026, which older runtimes lack. */
interface PlatformDecoders {
  fromHex?(text: string): Bytes;
  fromBase64?(text: string): Bytes;
}
interface PlatformEncoders {
  toHex?(): string;
  toBase64?(): string;
}

/** Whether `@std/encoding` can run. It cannot in Node 20, which falls back to `atob` and `btoa`. */
function canTransfer(): boolean {
  return "transfer" in ArrayBuffer.prototype;
}

function spell(bytes: Uint8Array, spellByte: (byte: number) => string): string {
  return bytes.reduce((text, byte) => text + spellByte(byte), "");
}

function invalid(format: string, cause: string): CryptoError {
  return new CryptoError("INVALID_ENCODING", `Cannot decode ${format}: ${cause}`);
}

/** Reports an invalid character's offset but not the character, because the text may be a key. */
function refuseStray(format: string, text: string, stray: RegExp): void {
  if (typeof text !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", `The ${format} to decode must be a string`);
  }
  const at = text.search(stray);
  if (at >= 0) throw invalid(format, `the character at offset ${at} is invalid`);
}

/** The options of {@linkcode encodeHex}. */
export interface HexOptions {
  /** Text to put between bytes, such as `":"`. Default: none. */
  readonly separator?: string;
  /** Write `A` to `F` in upper case. Default: false. */
  readonly upperCase?: boolean;
}

/** The names of those options. */
export const HEX_OPTION_NAMES: OptionNames<HexOptions> = {
  separator: "delimiter sep",
  upperCase: "=truthy upper",
};

/** Encodes data as hexadecimal, in lower case by default. */
export function encodeHex(data: Input, options: HexOptions = {}): string {
  options = refuseLostOptions(unlessIndex(options), HEX_OPTION_NAMES);
  const bytes = toBytes(data);
  let hex = (bytes as PlatformEncoders).toHex?.() ??
    spell(bytes, (byte) => byte.toString(16).padStart(2, "0"));
  if (options.upperCase) hex = hex.toUpperCase();
  return options.separator ? (hex.match(/../g) ?? []).join(options.separator) : hex;
}

function requirePairs(digits: string): string {
  if (digits.length % 2 === 0) return digits;
  throw invalid("hex", "it has an odd number of digits");
}

function joinGroups(text: string, separator: string): string {
  const digits = new TextJoiner();
  for (let at = 0, end = 0; end < text.length; at = end + separator.length) {
    end = text.indexOf(separator, at);
    if (end < 0) end = text.length;
    digits.add(requirePairs(text.slice(at, end)));
  }
  return digits.finish();
}

/**
 * Decodes hexadecimal in either case. Pass the `separator` if the text has one. Throws
 * `INVALID_ENCODING` for any other character, or for an odd number of digits.
 */
export function decodeHex(text: string, options: Pick<HexOptions, "separator"> = {}): Bytes {
  options = refuseLostOptions(unlessIndex(options), HEX_OPTION_NAMES);
  const digits = options.separator ? joinGroups(String(text), options.separator) : text;
  refuseStray("hex", digits, /[^0-9a-f]/i);
  requirePairs(digits);
  return (Uint8Array as PlatformDecoders).fromHex?.(digits) ??
    new Uint8Array(digits.length / 2).map((_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

/** Encodes data as padded base64 on one line (RFC 4648 §4). */
export function encodeBase64(data: Input): string {
  refuseSecond(arguments[1], arguments[2], "for the other alphabet, use encodeBase64Url");
  const bytes = toBytes(data);
  return (bytes as PlatformEncoders).toBase64?.() ??
    (canTransfer()
      ? fallbackBase64.encodeBase64(bytes.slice())
      : btoa(spell(bytes, (byte) => String.fromCharCode(byte))));
}

/**
 * Decodes base64. White space is ignored, and padding is optional. Throws `INVALID_ENCODING` for
 * any other character, or for truncated text.
 */
export function decodeBase64(text: string): Bytes {
  refuseStray("base64", text, /[^A-Za-z0-9+/=\t\n\f\r ]/);
  return decodeSpacedBase64(text);
}

/** Long text is decoded in pieces of this many characters, so that it is never copied whole. */
const PIECE_LENGTH = 4096;

/**
 * Decodes base64, ignoring any Unicode white space, such as a web page's no-break spaces. With
 * `"url"`, also accepts `-` and `_`.
 */
export function decodeSpacedBase64(text: string, alphabet?: "url"): Bytes {
  refuseStray("base64", text, alphabet ? /[^\w+/=\s-]/ : /[^A-Za-z0-9+/=\s]/);
  const end = text.search(/=|$/);
  let digits = 0;
  for (let at = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > 32 && code < 127) digits++;
  }
  if (digits % 4 === 1) throw invalid("base64", "it ends in the middle of a byte");
  const padding = [/^$/, /^$/, /^(=\s*=\s*)?$/, /^(=\s*)?$/][digits % 4];
  if (!padding.test(text.slice(end))) {
    throw invalid("base64", "its padding is misplaced");
  }
  const bytes = new Uint8Array(Math.floor(digits * 3 / 4));
  for (let at = 0, length = 0, held = ""; at < end;) {
    held += text.slice(at, at += PIECE_LENGTH).replace(/[\s=]+/g, "");
    if (alphabet) held = held.replace(/-/g, "+").replace(/_/g, "/");
    const whole = at < end ? held.length & ~3 : held.length;
    const piece = decodePadded(held.slice(0, whole) + "=".repeat(-whole & 3));
    bytes.set(piece, length);
    length += piece.fill(0).length;
    held = held.slice(whole);
  }
  return bytes;
}

function decodePadded(padded: string): Bytes {
  return (Uint8Array as PlatformDecoders).fromBase64?.(padded) ??
    (canTransfer()
      ? fallbackBase64.decodeBase64(padded)
      : Uint8Array.from(atob(padded), (character) => character.charCodeAt(0)));
}

/** Encodes data as unpadded base64url (RFC 4648 §5), as JOSE does. */
export function encodeBase64Url(data: Input): string {
  refuseSecond(arguments[1], arguments[2], "encodeBase64Url has no options");
  return encodeBase64(data).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Decodes base64url, with or without padding. Throws `INVALID_ENCODING` if it is malformed. */
export function decodeBase64Url(text: string): Bytes {
  refuseStray("base64url", text, /[^\w=-]/);
  return decodeSpacedBase64(text, "url");
}
