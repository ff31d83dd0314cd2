import { type Bytes, concatBytes, equalBytes, xorBytes } from "../../core/bytes.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import type { Digest } from "../digest/types.ts";
import { requireRoom } from "./mask.ts";

/** The parameters of one PSS signature. */
export interface PssScheme {
  readonly digest: Digest;
  readonly mask: (seed: Uint8Array, length: number) => Uint8Array;
  /** Undefined verifies any length from `minSaltLength`, and signs with the most that fits. */
  readonly saltLength: number | undefined;
  readonly minSaltLength: number;
}

/** The longest salt for a modulus of this size. It is negative if not even the hash fits. */
export function maxSaltLength(modulusBits: number, digest: Digest): number {
  return Math.ceil((modulusBits - 1) / 8) - digest.outputLength - 2;
}

function saltedHash(digest: Digest, hash: Uint8Array, salt: Uint8Array): Uint8Array {
  return digest(concatBytes([new Uint8Array(8), hash, salt]));
}

/** EMSA-PSS-ENCODE (RFC 8017 §9.1.1), at the length of the modulus. */
export function encodePss(
  hash: Uint8Array,
  modulusBits: number,
  scheme: PssScheme,
  options: RandomOptions,
): Bytes {
  const room = maxSaltLength(modulusBits, scheme.digest);
  const saltLength = scheme.saltLength ?? Math.max(room, scheme.minSaltLength);
  requireRoom("hash with its salt", hash.length + saltLength, hash.length + room);
  const salt = randomBytes(saltLength, options);
  const seed = saltedHash(scheme.digest, hash, salt);
  const block = concatBytes([new Uint8Array(room - saltLength), Uint8Array.of(1), salt]);
  xorBytes(block, scheme.mask(seed, block.length), block);
  block[0] &= 0xff >> ((1 - modulusBits) & 7);
  const spare = new Uint8Array(modulusBits % 8 === 1 ? 1 : 0);
  return concatBytes([spare, block, seed, Uint8Array.of(0xbc)]);
}

/** EMSA-PSS-VERIFY (RFC 8017 §9.1.2), of a value that has the length of the modulus. */
export function verifyPss(
  encoded: Uint8Array,
  hash: Uint8Array,
  modulusBits: number,
  scheme: PssScheme,
): boolean {
  const room = maxSaltLength(modulusBits, scheme.digest);
  const topBitIsClear = encoded[0] >> ((modulusBits - 1) & 7) === 0;
  if (room < 0 || !topBitIsClear || encoded.at(-1) !== 0xbc) return false;
  const seed = encoded.subarray(-hash.length - 1, -1);
  const masked = encoded.subarray(modulusBits % 8 === 1 ? 1 : 0, -hash.length - 1);
  const block = xorBytes(masked, scheme.mask(seed, masked.length));
  block[0] &= 0xff >> ((1 - modulusBits) & 7);
  const separator = block.findIndex((byte) => byte !== 0);
  const salt = block.subarray(separator + 1);
  return block[separator] === 1 && salt.length >= scheme.minSaltLength &&
    salt.length === (scheme.saltLength ?? salt.length) &&
    equalBytes(seed, saltedHash(scheme.digest, hash, salt));
}
