import { unlessIterating } from "../core/arguments.ts";
import { type Binary, type Bytes, requireBytes } from "../core/bytes.ts";
import { decodeHex, encodeHex } from "../core/encoding.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { requireBigInt } from "./check.ts";

/** The byte order and signedness of an encoded integer. */
export interface ByteLayout {
  /** The least significant byte comes first. Default: false. */
  readonly littleEndian?: boolean;
  /** The bytes are two's complement. Default: false. */
  readonly signed?: boolean;
}

/** The options of {@linkcode bigIntToBytes}. */
export interface BigIntToBytesOptions extends ByteLayout {
  /**
   * Pad to this many bytes. Default: the fewest that hold the value. Zero then encodes as no bytes.
   */
  readonly length?: number;
}

const LAYOUT_NAMES: OptionNames<BigIntToBytesOptions> = {
  littleEndian: "=truthy le endian endianness byteOrder",
  signed: "=truthy twosComplement",
  length: "byteLength size width",
};

/** The number of bits in an integer's magnitude. It is 0 for zero. */
export function bitLength(value: bigint): number {
  const hex = (requireBigInt(value, "value") < 0n ? -value : value).toString(16);
  return hex.length * 4 + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** The number of bytes in an integer's magnitude. It is 0 for zero. */
export function byteLength(value: bigint): number {
  return Math.ceil(bitLength(value) / 8);
}

/**
 * Reads bytes as an integer, unsigned and big-endian unless told otherwise.
 *
 * @example
 * ```ts
 * import { bytesToBigInt } from "@tinsel/crypto/bn";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(bytesToBigInt(Uint8Array.of(0xff, 0x00), { signed: true }), -256n);
 * ```
 */
export function bytesToBigInt(bytes: Binary, layout: ByteLayout = {}): bigint {
  layout = refuseLostOptions(unlessIndex(layout), LAYOUT_NAMES);
  const given = requireBytes(bytes, "integer's encoding");
  const value = BigInt("0x0" + encodeHex(layout.littleEndian ? given.toReversed() : given));
  return layout.signed ? BigInt.asIntN(given.length * 8, value) : value;
}

/** Encodes an integer as bytes. Throws `INVALID_LENGTH` if it does not fit `length`. */
export function bigIntToBytes(value: bigint, options: BigIntToBytesOptions = {}): Bytes {
  options = refuseLostOptions(unlessIterating(options, arguments[2]), LAYOUT_NAMES);
  requireBigInt(value, "value", options.signed ? undefined : 0n);
  const signBits = options.signed && value !== 0n ? 1 : 0;
  const needed = Math.ceil((bitLength(value < 0n ? ~value : value) + signBits) / 8);
  const length = requireInteger(options.length ?? needed, "length", 0, 2 ** 26);
  if (length < needed) {
    throw new CryptoError("INVALID_LENGTH", `The integer does not fit in ${length} bytes`);
  }
  if (length === 0) return new Uint8Array(0);
  const unsigned = value < 0n ? BigInt.asUintN(length * 8, value) : value;
  const bytes = decodeHex(unsigned.toString(16).padStart(length * 2, "0"));
  return options.littleEndian ? bytes.reverse() : bytes;
}
