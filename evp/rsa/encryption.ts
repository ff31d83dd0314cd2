import { padZeros, wipe } from "../../bn/magnitude.ts";
import { stuckSourceError } from "../../bn/random.ts";
import { type Bytes, concatBytes, toBytes, xorBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { requireDigest } from "../digest/check.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import type { EncryptOptions } from "../key/key.ts";
import { hmac } from "../mac/hmac.ts";
import { mgf1, requireRoom } from "./mask.ts";

/** All failures look alike, because telling them apart would be an oracle (Manger, 2001). */
export function decryptionFailed(): CryptoError {
  return new CryptoError(
    "DECRYPTION_FAILED",
    "Cannot decrypt: wrong key or padding options, or damaged ciphertext",
  );
}

/** All ones if a < b and otherwise zero, without a branch. Both are below 2^31. */
function below(a: number, b: number): number {
  return (a - b) >> 31;
}

function select(mask: number, ifSet: number, ifClear: number): number {
  return ifClear ^ (mask & (ifSet ^ ifClear));
}

function oaepChoices(options: EncryptOptions): { mgfDigest: Digest; labelHash: Uint8Array } {
  const digest = requireDigest(options.digest ?? sha256);
  const labelHash = digest(toBytes(options.label ?? "", "label"));
  return { mgfDigest: requireDigest(options.mgfDigest ?? digest), labelHash };
}

function applyMask(target: Uint8Array, digest: Digest, seed: Uint8Array): void {
  const mask = mgf1(digest, seed, target.length);
  xorBytes(target, mask, target);
  wipe(mask);
}

/** EME-OAEP encoding (RFC 8017 §7.1.1). */
export function padOaep(message: Uint8Array, length: number, options: EncryptOptions): Bytes {
  const { mgfDigest, labelHash } = oaepChoices(options);
  requireRoom("message", message.length, length - 2 * labelHash.length - 2);
  const encoded = padZeros(message, length);
  const seed = encoded.subarray(1, 1 + labelHash.length);
  const block = encoded.subarray(1 + labelHash.length);
  seed.set(randomBytes(seed.length, options));
  block.set(labelHash);
  encoded[length - message.length - 1] = 1;
  applyMask(block, mgfDigest, seed);
  applyMask(seed, mgfDigest, block);
  return encoded;
}

/** EME-OAEP decoding (RFC 8017 §7.1.2), in place, with one branch at the very end. */
export function unpadOaep(encoded: Uint8Array, options: EncryptOptions): Bytes {
  const { mgfDigest, labelHash } = oaepChoices(options);
  if (encoded.length < 2 * labelHash.length + 2) throw decryptionFailed();
  const seed = encoded.subarray(1, 1 + labelHash.length);
  const block = encoded.subarray(1 + labelHash.length);
  applyMask(seed, mgfDigest, block);
  applyMask(block, mgfDigest, seed);
  let fault = encoded[0];
  for (let i = 0; i < labelHash.length; i++) fault |= block[i] ^ labelHash[i];
  let start = 0;
  for (let i = labelHash.length; i < block.length; i++) {
    const isSeparator = below(start, 1) & below(0, block[i]);
    fault |= isSeparator & (block[i] ^ 1);
    start |= isSeparator & (i + 1);
  }
  if (fault | below(start, 1)) throw decryptionFailed();
  return block.slice(start);
}

/** EME-PKCS1-v1_5 encoding (RFC 8017 §7.2.1). */
export function padPkcs1(message: Uint8Array, length: number, options: RandomOptions): Bytes {
  requireRoom("message", message.length, length - 11);
  const filler = randomBytes(length - message.length - 3, options);
  for (let i = 0; i < filler.length; i++) {
    for (let draws = 0; filler[i] === 0; draws++) {
      if (draws === 32) throw stuckSourceError();
      filler[i] = randomBytes(1, options)[0];
    }
  }
  return concatBytes([Uint8Array.of(0, 2), filler, Uint8Array.of(0), message]);
}

/** IRPRF of draft-irtf-cfrg-rsa-guidance. */
function rejectionBytes(key: Uint8Array, label: string, length: number): Bytes {
  const uint16 = (value: number): Bytes => Uint8Array.of(value >> 8, value);
  const blocks = Array.from(
    { length: Math.ceil(length / 32) },
    (_, i) => hmac(sha256, key, concatBytes([uint16(i), toBytes(label), uint16(length * 8)])),
  );
  return concatBytes(blocks).subarray(0, length);
}

/**
 * EME-PKCS1-v1_5 decoding with implicit rejection (draft-irtf-cfrg-rsa-guidance): bad padding gives
 * a message derived from the key and the ciphertext, so that there is no padding oracle.
 */
export function unpadPkcs1(encoded: Uint8Array, ciphertext: Uint8Array, d: Uint8Array): Bytes {
  const { length } = encoded;
  const exponent = padZeros(d, length);
  const exponentHash = sha256(exponent);
  const key = hmac(sha256, exponentHash, ciphertext);
  const substitute = rejectionBytes(key, "message", length);
  const lengths = rejectionBytes(key, "length", 256);
  let substituteLength = 0;
  for (let i = 0; i < lengths.length; i += 2) {
    const candidate = (lengths[i] << 8 | lengths[i + 1]) & (-1 >>> Math.clz32(length - 10));
    substituteLength = select(below(candidate, length - 10), candidate, substituteLength);
  }

  let start = 0;
  for (let i = 2; i < length; i++) start |= below(start, 1) & below(encoded[i], 1) & (i + 1);
  const good = below(encoded[0] | (encoded[1] ^ 2), 1) & below(10, start);
  for (let i = 0; i < length; i++) substitute[i] = select(good, encoded[i], substitute[i]);
  const message = substitute.slice(select(good, start, length - substituteLength));
  wipe(exponent, exponentHash, key, substitute, lengths);
  return message;
}
