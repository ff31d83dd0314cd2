// The two encodings of the (r, s) of DSA and ECDSA: side by side, and RFC 3279 §2.2.3's
// `SEQUENCE { r INTEGER, s INTEGER }`.
import { type Bytes, equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { SignOptions } from "./key.ts";
import { isPair } from "./scalar_bytes.ts";

const SEQUENCE = 0x30;
const INTEGER = 0x02;
/** Announces a length of one byte, which is enough for orders of up to 992 bits. */
const LONG_LENGTH = 0x81;

function isRaw(encoding: SignOptions["encoding"] = "der"): boolean {
  if (encoding === "der" || encoding === "raw") return encoding === "raw";
  throw new CryptoError("INVALID_ARGUMENT", 'The signature encoding must be "der" or "raw"');
}

function pushInteger(output: number[], pair: Uint8Array, start: number, end: number): void {
  while (start < end - 1 && pair[start] === 0) start++;
  const signBytes = pair[start] >> 7;
  output.push(INTEGER, signBytes + end - start);
  if (signBytes) output.push(0);
  while (start < end) output.push(pair[start++]);
}

/** Encodes a raw r ‖ s. */
export function encodePair(pair: Uint8Array, encoding?: SignOptions["encoding"]): Bytes {
  if (isRaw(encoding)) return pair as Bytes;
  const body: number[] = [];
  pushInteger(body, pair, 0, pair.length / 2);
  pushInteger(body, pair, pair.length / 2, pair.length);
  const header = body.length < 128 ? [SEQUENCE, body.length] : [SEQUENCE, LONG_LENGTH, body.length];
  return new Uint8Array(header.concat(body));
}

/**
 * Takes the two numbers from where DER would have them, and accepts the signature only if it is
 * their one encoding. That leaves no room for BER, padding, negative numbers or trailing bytes.
 */
export function decodeDer(signature: Uint8Array, size: number): Bytes | undefined {
  const pair = new Uint8Array(2 * size);
  let at = signature[1] === LONG_LENGTH ? 3 : 2;
  for (const end of [size, 2 * size]) {
    const length = signature[at + 1] ?? 0;
    at += 2 + length;
    for (let i = Math.min(length, size); i > 0; i--) pair[end - i] = signature[at - i];
  }
  return equalBytes(encodePair(pair), signature) ? pair : undefined;
}

/** Returns r ‖ s, or undefined unless both are from 1 to `order` − 1. */
export function decodePair(
  signature: Uint8Array,
  order: Uint8Array,
  encoding?: SignOptions["encoding"],
): Bytes | undefined {
  const pair = isRaw(encoding) ? signature.slice() : decodeDer(signature, order.length);
  return pair && isPair(pair, order) ? pair : undefined;
}
