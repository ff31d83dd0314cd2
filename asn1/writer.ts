import { type Bytes, compareBytes } from "../core/bytes.ts";
import { readHeader } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { CONSTRUCTED, TAG_SET } from "./tags.ts";

/** Appends a number in base 128, as tag numbers and the arcs of an OID are written. */
export function pushBase128(octets: number[], value: bigint): void {
  const digits = [Number(value & 127n)];
  for (let rest = value >> 7n; rest > 0n; rest >>= 7n) digits.push(Number(rest & 127n) | 128);
  octets.push(...digits.reverse());
}

/** The identifier and length octets of an element. A length of -1 is indefinite. */
export function headerOctets(tag: number, length: number): number[] {
  const octets = [tag & 255];
  if (tag > 255) pushBase128(octets, BigInt(tag >> 8));
  if (length < 128) {
    octets.push(length < 0 ? 128 : length);
    return octets;
  }
  const digits = [];
  for (let rest = length; rest > 0; rest = Math.floor(rest / 256)) digits.unshift(rest % 256);
  octets.push(128 | digits.length, ...digits);
  return octets;
}

/** Writes one element from its tag and its contents, which may come in parts. */
export function encodeElement(
  tag: number,
  content: Uint8Array | readonly Uint8Array[],
): Bytes {
  const parts = content instanceof Uint8Array ? [content] : content;
  let length = 0;
  for (const part of parts) {
    // A string would be written as zeros.
    if (typeof part !== "object") throw cannotEncode("an element", "it is not bytes");
    length += part.length;
  }
  const header = headerOctets(tag, length);
  const der = new Uint8Array(header.length + length);
  der.set(header);
  let at = header.length;
  for (const part of parts) {
    der.set(part, at);
    at += part.length;
  }
  return der;
}

/** Writes a SET OF, with its items in DER's order (X.690 §11.6). */
export function encodeSetOf(items: readonly Uint8Array[]): Bytes {
  return encodeElement(TAG_SET, items.toSorted(compareBytes));
}

/** Gives an encoded element another class and number. It stays primitive or constructed. */
export function retag(der: Uint8Array, tag: number): Bytes {
  const old = readHeader(der, 0, der.length);
  const header = headerOctets(tag & ~CONSTRUCTED | old.tag & CONSTRUCTED, old.length);
  const result = new Uint8Array(header.length + der.length - old.contentStart);
  result.set(header);
  result.set(der.subarray(old.contentStart), header.length);
  return result;
}
