// What DSA and DH share: a subgroup modulo a prime, and keys that are an exponent and its power.
import { unsignedBytes } from "../../asn1/integer.ts";
import { bigIntToBytes, bitLength, bytesToBigInt } from "../../bn/bytes.ts";
import { requireBigInt } from "../../bn/check.ts";
import { equalsByte, isBelow, padZeros, trimZeros, wipe } from "../../bn/magnitude.ts";
import { modPow, modularSelector } from "../../bn/power.ts";
import { stuckSourceError } from "../../bn/random.ts";
import { jacobi } from "../../bn/square_root.ts";
import { type Binary, type Bytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes, type RandomOptions } from "../../core/random.ts";
import { decodingKey, invalidKey, limitModulusBits } from "../key/checks.ts";
import type { KeyInfo, KeyLimits } from "../key/key.ts";
import type { DhParameters } from "./dh_groups.ts";

/** Whether 1 < value < p − 1 and, where q is known, value^q = 1 (SP 800-56A §5.6.2.3.1). */
export function isInGroup(value: bigint, { p, q }: DhParameters): boolean {
  if (value < 2n || value > p - 2n) return false;
  if (q === undefined) return true;
  // Modulo a safe prime the subgroup is the squares, which are much quicker to tell.
  return q === p >> 1n ? jacobi(value, p) === 1 : modPow(value, q, p) === 1n;
}

/** The checks of a group that are cheap enough for every key. They do not test for primality. */
export function checkGroup(family: string, group: DhParameters, limits?: KeyLimits): void {
  const bits = bitLength(requireBigInt(group?.p, "number p"));
  const { p, g, q } = group;
  limitModulusBits(bits, limits);
  if (bits < 512 || p % 2n !== 1n) {
    throw invalidKey(family, "p must be odd and of 512 bits or more");
  }
  if (
    q !== undefined &&
    (bitLength(requireBigInt(q, "number q")) < 160 || q % 2n !== 1n || p % q !== 1n)
  ) {
    throw invalidKey(family, "q must be an odd divisor of p − 1, of 160 bits or more");
  }
  // Each check of a value is a power of q, which at these sizes would take seconds.
  if (bits > 4096 && q && q >> 1024n && q !== p >> 1n) {
    throw new CryptoError(
      "LIMIT_EXCEEDED",
      "q is over 1,024 bits, with p over 4,096 and not 2q + 1",
    );
  }
  if (!isInGroup(requireBigInt(g, "number g"), group)) {
    throw invalidKey(family, "g does not generate the subgroup");
  }
}

/** Validates a public value, given as a number or as big-endian bytes. */
export function publicValue(family: string, value: bigint | Binary, group: DhParameters): bigint {
  const y = typeof value === "bigint"
    ? value
    : shortValue(family, requireBytes(value, "public value"), group);
  if (isInGroup(y, group)) return y;
  throw invalidKey(family, "its public value is not in the group");
}

function shortValue(family: string, bytes: Uint8Array, { p }: DhParameters): bigint {
  if (trimZeros(bytes).length * 8 < bitLength(p) + 8) return bytesToBigInt(trimZeros(bytes));
  throw invalidKey(family, "its public value is not in the group");
}

/**
 * Validates a private exponent, and returns a copy. Its length, which timing leaks, is rounded up
 * to eight bytes or to that of the order, to hide leading zeros.
 */
export function privateValue(
  family: string,
  value: bigint | Binary,
  { p, q }: DhParameters,
): Bytes {
  const bound = bigIntToBytes(q ?? p - 1n);
  const given = typeof value === "bigint"
    ? bigIntToBytes(value < 0n ? 0n : value)
    : requireBytes(value, "private value");
  if (equalsByte(given, 0) || !isBelow(given, bound)) {
    throw invalidKey(family, "its private value must be above 0 and below the order of the group");
  }
  const digits = trimZeros(given);
  return padZeros(digits, Math.min(Math.ceil(digits.length / 8) * 8, bound.length));
}

/** A uniform exponent of at most `bits` bits, above 0 and below the order (SP 800-56A §5.6.1.1.4). */
export function randomExponent(
  { p, q }: DhParameters,
  bits: number,
  options: RandomOptions,
): Bytes {
  const bound = bigIntToBytes(q ?? p - 1n);
  const size = Math.min(bits, bitLength(q ?? p));
  for (let draws = 0; draws < 256; draws++) {
    const exponent = randomBytes(Math.ceil(size / 8), options);
    exponent[0] &= 0xff >> (-size & 7);
    if (!equalsByte(exponent, 0) && isBelow(exponent, bound)) return exponent;
    wipe(exponent);
  }
  throw stuckSourceError();
}

/** base^exponent mod p for a secret exponent, at the length of p. */
export function secretPower(base: bigint, exponent: Uint8Array, p: bigint): Uint8Array {
  return modularSelector.get().power(bigIntToBytes(base), exponent, bigIntToBytes(p));
}

/** The INTEGER of a SubjectPublicKeyInfo or of PKCS#8, and the parameters that go with it. */
export function decodeKeyValue<Group>(
  algorithm: { name: string; oid: string },
  { oid, parameters, key }: KeyInfo,
  decodeGroup: (der: Uint8Array) => Group,
): [value: Uint8Array, group: Group] {
  if (oid !== algorithm.oid) throw invalidKey(algorithm.name, `its algorithm is ${oid}`);
  if (!parameters || parameters[0] === 5) throw invalidKey(algorithm.name, "it has no parameters");
  return decodingKey(algorithm.name, () => [unsignedBytes.decode(key), decodeGroup(parameters)]);
}
