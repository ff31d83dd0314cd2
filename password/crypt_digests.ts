// The computations of MD5-crypt (Kamp, 1994) and SHA-crypt (Drepper, 2007).
import { type Bytes, toBytes } from "../core/bytes.ts";
import type { Work } from "../core/work.ts";
import { md5 } from "../evp/digest/md5.ts";
import type { Digest } from "../evp/digest/types.ts";
import { digestOfParts } from "../evp/kdf/parts.ts";

/** How many rounds run between two pauses. */
const ROUNDS_PER_STEP = 256;

function repeatTo(length: number, bytes: Uint8Array): Bytes {
  return new Uint8Array(length).map((_, i) => bytes[i % bytes.length]);
}

/** One part for each bit of the password's length, the lowest first. */
function partsByLength(length: number, ifSet: Uint8Array, ifClear: Uint8Array): Uint8Array[] {
  const parts = [];
  for (let rest = length; rest > 0; rest >>= 1) parts.push(rest & 1 ? ifSet : ifClear);
  return parts;
}

/** The stretching loop of both algorithms. It replaces the bytes of `value`. */
function* stretch(
  digest: Digest,
  value: Uint8Array,
  password: Uint8Array,
  salt: Uint8Array,
  total: number,
): Work<void> {
  for (let round = 0; round < total; round++) {
    const parts = [round % 2 ? password : value];
    if (round % 3) parts.push(salt);
    if (round % 7) parts.push(password);
    parts.push(round % 2 ? value : password);
    const next = digestOfParts(digest, parts);
    value.set(next);
    next.fill(0);
    const done = round + 1;
    if (done % ROUNDS_PER_STEP === 0 || done === total) yield { stage: "iterations", done, total };
  }
}

/** MD5-crypt's bytes, in the order of its string. Apache's variant differs only in `prefix`. */
export function* md5Crypt(prefix: string, password: Uint8Array, salt: Uint8Array): Work<Bytes> {
  const alternate = digestOfParts(md5, [password, salt, password]);
  const filler = repeatTo(password.length, alternate);
  const value = digestOfParts(md5, [
    ...[password, toBytes(prefix), salt, filler],
    ...partsByLength(password.length, new Uint8Array(1), password.subarray(0, 1)),
  ]);
  try {
    yield* stretch(md5, value, password, salt, 1000);
    return Uint8Array.of(12, 6, 0, 13, 7, 1, 14, 8, 2, 15, 9, 3, 5, 10, 4, 11).map((i) => value[i]);
  } finally {
    for (const secret of [alternate, filler, value]) secret.fill(0);
  }
}

/**
 * Each group of three output bytes takes one byte from each third of the digest, in rotating order.
 */
function interleave(value: Uint8Array): Bytes {
  const third = Math.floor(value.length / 3), turn = value.length === 32 ? 2 : 1;
  return new Uint8Array(value.length).map((_, i) => {
    const group = Math.floor(i / 3);
    return group < third ? value[group + third * ((2 - i % 3 + turn * group) % 3)] : value[i];
  });
}

/** The digest of `count` copies of `bytes`, repeated or cut to the length of one. */
function digestOfCopies(digest: Digest, bytes: Uint8Array, count: number): Bytes {
  using hasher = digest.create();
  for (let i = 0; i < count; i++) hasher.update(bytes);
  const whole = hasher.digest(), result = repeatTo(bytes.length, whole);
  whole.fill(0);
  return result;
}

/** SHA-crypt's bytes, in the order of its string. `digest` is SHA-256 or SHA-512. */
export function* shaCrypt(
  digest: Digest,
  password: Uint8Array,
  salt: Uint8Array,
  rounds: number,
): Work<Bytes> {
  const alternate = digestOfParts(digest, [password, salt, password]);
  const filler = repeatTo(password.length, alternate);
  const value = digestOfParts(digest, [
    ...[password, salt, filler],
    ...partsByLength(password.length, alternate, password),
  ]);
  const p = digestOfCopies(digest, password, password.length);
  const s = digestOfCopies(digest, salt, 16 + value[0]);
  try {
    yield* stretch(digest, value, p, s, rounds);
    return interleave(value);
  } finally {
    for (const secret of [alternate, filler, value, p, s]) secret.fill(0);
  }
}
