// OpenSSL prints a string's bytes unchanged, even if they are not UTF-8. In "printed text", such a
// byte is represented by a lone surrogate, U+DC80 to U+DCFF. A command converts it back to the
// byte, and a function that returns a string reads it as Latin-1.
import { type Bytes, concatBytes, toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { decodeLatin1, tryDecodeUtf8 } from "../core/text.ts";

/** Bytes as printed text, whatever they are. */
export function printedBytes(bytes: Uint8Array): string {
  return tryDecodeUtf8(bytes) ??
    decodeLatin1(bytes).replace(
      /[\x80-\xff]/g,
      (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
    );
}

/** Writes each byte of text as `\XX`. */
export function escapeBytes(text: string): string {
  return "\\" + encodeHex(printedToBytes(text), { separator: "\\", upperCase: true });
}

/** Escapes control and direction characters, so data cannot forge a line or control a terminal. */
export function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, escapeBytes);
}

/** Printed text as a well-formed string. */
export function printedToText(text: string): string {
  return text.replace(/[\udc80-\udcff]/gu, (byte) => {
    return escapeControls(String.fromCharCode(byte.charCodeAt(0) & 255));
  });
}

/** Printed text as the bytes that OpenSSL writes. */
export function printedToBytes(text: string): Bytes {
  const parts = text.split(/([\udc80-\udcff])/u);
  return concatBytes(
    parts.map((part, at) => at % 2 ? Uint8Array.of(part.charCodeAt(0)) : toBytes(part)),
  );
}

/** Bytes with a dot for each that is not printable ASCII. */
export function dottedAscii(bytes: Uint8Array): string {
  return decodeLatin1(bytes).replace(/[^ -~]/g, ".");
}

/** The lines of OpenSSL's hex dump: the offset, the bytes, and their characters. */
export function hexDumpLines(bytes: Uint8Array, indent: number): string[] {
  const width = Math.max(16 - (Math.max(indent - 6, 0) + 3 >> 2), 1);
  return Array.from({ length: Math.ceil(bytes.length / width) }, (_, row) => {
    const piece = bytes.subarray(row * width, (row + 1) * width);
    const hex = `${encodeHex(piece, { separator: " " })} `.replace(/^(.{23}) /, "$1-");
    const offset = (row * width).toString(16).padStart(4, "0");
    return `${" ".repeat(indent)}${offset} - ${hex.padEnd(3 * width)}  ${dottedAscii(piece)}`;
  });
}

/** A number as OpenSSL prints an INTEGER: upper-case hex in whole bytes, after any minus sign. */
export function integerHex(value: bigint): string {
  const digits = (value < 0n ? -value : value).toString(16).toUpperCase();
  return `${value < 0n ? "-" : ""}${digits.length % 2 ? "0" : ""}${digits}`;
}

/** A number in decimal, unless it has 128 bits or more. */
export function printInteger(value: bigint): string {
  if (value < 1n << 127n && -value < 1n << 127n) return String(value);
  return integerHex(value).replace(/^-?/, "$&0x");
}
