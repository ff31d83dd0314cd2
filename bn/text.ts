import { refuseSecond, refuseSurplus, unlessIterating } from "../core/arguments.ts";
import { Builder } from "../core/builder.ts";
import { type Binary, type Bytes, requireBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { Reader } from "../core/reader.ts";
import { bigIntToBytes, bitLength, bytesToBigInt } from "./bytes.ts";
import { requireBigInt } from "./check.ts";

/**
 * Formats an integer as OpenSSL does: upper-case hex in whole bytes, after a `-` if it is negative.
 * Zero is `"0"`.
 */
export function bigIntToHex(value: bigint): string {
  refuseSurplus(
    unlessIterating(arguments[1], arguments[2]),
    "for a fixed length, use bigIntToBytes",
  );
  if (requireBigInt(value, "value") < 0n) return "-" + bigIntToHex(-value);
  return encodeHex(bigIntToBytes(value), { upperCase: true }) || "0";
}

/** Below the 2^20 bits that the strictest engine allows. */
const MAX_DIGITS = 250_000;

function readInteger(text: string, form: RegExp, prefix: string, name: string): bigint {
  if (typeof text !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", `The ${name} integer must be a string`);
  }
  const [, sign, digits] = form.exec(text.trim()) ?? [];
  if (!digits) throw new CryptoError("INVALID_ENCODING", `The text is not a ${name} integer`);
  if (digits.length > MAX_DIGITS) {
    throw new CryptoError("LIMIT_EXCEEDED", `The integer has over ${MAX_DIGITS} digits`);
  }
  return sign ? -BigInt(prefix + digits) : BigInt(prefix + digits);
}

/** Reads a hexadecimal integer in either case, which may start with `-` and with `0x`. */
export function hexToBigInt(text: string): bigint {
  refuseSecond(
    arguments[1],
    arguments[2],
    "for another byte order, use decodeHex and bytesToBigInt",
  );
  return readInteger(text, /^(-?)(?:0x)?([0-9a-f]+)$/i, "0x", "hexadecimal");
}

/** Reads a decimal integer. Unlike `BigInt`, it refuses empty text and other bases. */
export function decimalToBigInt(text: string): bigint {
  return readInteger(text, /^(-?)(\d+)$/, "", "decimal");
}

/** Writes OpenSSL's MPI form: a four-byte length, then the magnitude, whose top bit is the sign. */
export function encodeMpi(value: bigint): Bytes {
  const bits = bitLength(value);
  const body = bigIntToBytes(value < 0n ? -value : value, { length: bits && (bits >> 3) + 1 });
  if (value < 0n) body[0] |= 0x80;
  return Builder.build((builder) => builder.opaque(4, body));
}

/** Reads what {@linkcode encodeMpi} writes. */
export function decodeMpi(bytes: Binary): bigint {
  const body = Reader.read(requireBytes(bytes, "MPI"), (reader) => reader.opaque(4));
  const value = bytesToBigInt(body);
  return body[0] & 0x80 ? -BigInt.asUintN(body.length * 8 - 1, value) : value;
}
