/** The base 64 of SRP's files: the digits of one big-endian number, so they are right-aligned. */
import { trimZeros } from "../bn/magnitude.ts";
import { type Binary, type Bytes, concatBytes, requireBytes, toBytes } from "../core/bytes.ts";
import { decodeBase64, encodeBase64 } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";

const SRP_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz./";
const USUAL_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function translate(text: string, from: string, to: string): string {
  const codes = toBytes(text);
  codes.forEach((code, at) => codes[at] = to.charCodeAt(from.indexOf(String.fromCharCode(code))));
  return new TextDecoder().decode(codes);
}

/**
 * Encodes a big-endian number, such as a salt or a verifier, in the base 64 of OpenSSL's SRP files.
 */
export function encodeSrpBase64(number: Binary): string {
  const bytes = trimZeros(requireBytes(number, "number"));
  const padding = (3 - bytes.length % 3) % 3;
  const usual = encodeBase64(concatBytes([new Uint8Array(padding), bytes]));
  return translate(usual.slice(padding), USUAL_DIGITS, SRP_DIGITS) || "0";
}

/** Decodes SRP's base 64 into big-endian bytes without leading zeros. Throws `INVALID_ENCODING`. */
export function decodeSrpBase64(text: string): Bytes {
  if (typeof text !== "string" || !/^[\dA-Za-z./]+$/.test(text)) {
    throw new CryptoError("INVALID_ENCODING", "A number is not in SRP's base 64");
  }
  const padded = text.padStart(4 * Math.ceil(text.length / 4), "0");
  return trimZeros(decodeBase64(translate(padded, SRP_DIGITS, USUAL_DIGITS))).slice();
}
