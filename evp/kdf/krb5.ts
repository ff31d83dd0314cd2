// The key derivation of Kerberos's simplified profile (RFC 3961 §5.1 and §6.3.1).
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { requireKnownOptions } from "../../core/options.ts";
import type { CipherSpec } from "../cipher/types.ts";

/** The options of {@linkcode krb5Kdf}. */
export interface Krb5KdfOptions {
  /** The base key, of the cipher's size. */
  readonly key: Binary;
  /** What the key is for, in up to one block: the usage number and a byte, or `"kerberos"`. */
  readonly constant: Input;
  /**
   * The cipher's key size, which is the default. Triple DES also allows 21, which omits the parity
   * bits.
   */
  readonly length?: number;
}

/** Triple DES's key, without its parity bits. */
const DES3_RANDOM_LENGTH = 21;

/** Repeats `input`, 13 bits further to the right each time, and sums that in ones' complement. */
function nFold(input: Uint8Array, length: number): Uint8Array {
  const bits = 8 * input.length, sums = new Uint32Array(length);
  let total = length;
  while (total % input.length !== 0) total += length;
  for (let at = 0; at < total; at++) {
    const start = (8 * at + (bits - 13 % bits) * Math.floor(at / input.length)) % bits;
    const pair = input[start >> 3] << 8 | input[((start >> 3) + 1) % input.length];
    sums[at % length] += pair >> 8 - (start & 7) & 0xff;
  }
  while (sums.some((sum) => sum > 0xff)) {
    for (let i = length - 1; i >= 0; i--) {
      sums[(i + length - 1) % length] += sums[i] >> 8;
      sums[i] &= 0xff;
    }
  }
  return Uint8Array.from(sums);
}

function withOddParity(byte: number): number {
  let parity = byte >> 1;
  for (const shift of [4, 2, 1]) parity ^= parity >> shift;
  return byte & 0xfe | ~parity & 1;
}

/** The lowest bits of each seven bytes are collected in an eighth byte. */
function toDes3Key(random: Uint8Array): Bytes {
  return new Uint8Array(24).map((_, i) => {
    const seven = random.subarray(7 * (i >> 3)).subarray(0, 7);
    const eighth = seven.reduce((bits, byte, place) => bits | (byte & 1) << place + 1, 0);
    return withOddParity(seven[i & 7] ?? eighth);
  });
}

/** KRB5KDF: Kerberos's DK, over a cipher in CBC mode such as `aes256Cbc` or `desEde3Cbc`. */
export function krb5Kdf(cipher: CipherSpec, options: Krb5KdfOptions): Bytes {
  requireKnownOptions(options, { key: 1, constant: 1, length: 1 });
  if (cipher?.mode !== "cbc" || cipher.aead) {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "KRB5KDF takes a cipher in CBC mode, such as aes256Cbc",
    );
  }
  const { blockLength, keyLength } = cipher, { length = keyLength } = options;
  const isDes3 = cipher.name === "DES-EDE3-CBC";
  if (length !== keyLength && !(isDes3 && length === DES3_RANDOM_LENGTH)) {
    throw new CryptoError("INVALID_LENGTH", `KRB5KDF with ${cipher.name} gives ${keyLength} bytes`);
  }
  const constant = toBytes(options.constant, "constant");
  requireInteger(constant.length, "length of the constant", 1, blockLength);
  // Each block is the encryption of the one before, which is what CBC makes of zeros.
  const input = new Uint8Array(Math.ceil(keyLength / blockLength) * blockLength);
  input.set(nFold(constant, blockLength));
  using keyed = cipher.create(requireBytes(options.key, "key"), { padding: "none" });
  const random = keyed.encrypt(new Uint8Array(blockLength), input);
  const key = isDes3 && length === keyLength ? toDes3Key(random) : random.slice(0, length);
  random.fill(0);
  return key;
}
