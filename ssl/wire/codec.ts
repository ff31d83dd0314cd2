/** Encodings that many messages and extensions share. */
import type { Builder } from "../../core/builder.ts";
import { CryptoError } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";
import { malformed, TlsError } from "../error.ts";

/** Parses the peer's bytes with `read`. Malformed or trailing data is a `decode_error`. */
export function decode<T>(bytes: Uint8Array, what: string, read: (reader: Reader) => T): T {
  try {
    return Reader.read(bytes, read);
  } catch (error) {
    if (error instanceof TlsError || !(error instanceof CryptoError)) throw error;
    malformed(what, error);
  }
}

/** Reads a length-prefixed field that must not be empty. */
export function nonEmpty(reader: Reader, prefixWidth: number): Uint8Array {
  const bytes = reader.opaque(prefixWidth);
  if (bytes.length === 0) throw new CryptoError("TRUNCATED", "A required field is empty");
  return bytes;
}

/** A list of one or more 16-bit code points. */
export function readCodes(reader: Reader, prefixWidth: number): number[] {
  return Reader.read(reader.opaque(prefixWidth), (list) => list.oneOrMore(() => list.uint16()));
}

export function writeCodes(builder: Builder, prefixWidth: number, codes: readonly number[]): void {
  builder.uint(prefixWidth, 2 * codes.length);
  for (const code of codes) builder.uint16(code);
}
