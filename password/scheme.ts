// What every kind of password hash has in common, once its string is parsed.
import type { Bytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { AsyncOptions } from "../core/work.ts";
import type { Demands } from "./limits.ts";

/** What a derivation gets beside the password. Only Argon2 is given a `secret`. */
export interface DeriveOptions extends AsyncOptions {
  readonly secret?: Uint8Array;
}

/** An algorithm with its salt and its cost. */
export interface Scheme {
  /** A `PasswordAlgorithm`, or the name of one that is only read. */
  readonly algorithm: string;
  /** Numbers that grow with the scheme's strength, to compare with those of the same algorithm. */
  readonly strength: readonly number[];
  /** The size to which it pads a shorter password with zeros, as HMAC does its key. */
  readonly paddedLength?: number;
  /** What hashing this password would cost. */
  demands(password: Uint8Array): Demands;
  /** Hashes a password, which stays unchanged until the promise settles. */
  derive(password: Uint8Array, options: DeriveOptions): Promise<Bytes>;
}

/** A scheme that is written too. */
export interface WritableScheme extends Scheme {
  /** Throws for a password that this or another implementation would truncate. */
  requireWhole?(password: Uint8Array): void;
  /** The string to store. */
  format(hash: Uint8Array): string;
}

/** A parsed stored string. */
export interface StoredHash {
  readonly scheme: Scheme;
  readonly hash: Uint8Array;
  /** What the string's writer may have hashed in place of the password. Default: the password. */
  inputs?(password: Uint8Array): Uint8Array[];
}

/** The error for a string that breaks its format. It quotes nothing of the string. */
export function malformed(format: string, cause: string): CryptoError {
  return new CryptoError("INVALID_ENCODING", `Cannot read the ${format} hash: ${cause}`);
}

/** The groups of `pattern`, which a whole string of the format matches. */
export function fieldsOf(format: string, text: string, pattern: RegExp): string[] {
  const match = pattern.exec(text);
  if (match) return match.slice(1);
  throw malformed(format, "a field is missing, cut short or has a stray character");
}

/** Reads a decimal number from `min` to `max`. */
export function readNumber(
  format: string,
  what: string,
  text: string | undefined,
  min = 1,
  max = 0xffffffff,
): number {
  const value = /^\d+$/.test(text ?? "") ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw malformed(format, `its ${what} must be a number from ${min} to ${max}`);
}

/** Rejects a hash of the wrong size, because a truncated hash would still verify. */
export function requireHashLength(format: string, hash: Uint8Array, length: number): Uint8Array {
  if (hash.length === length) return hash;
  throw malformed(format, `it holds ${hash.length} bytes, not ${length}. Was it cut short?`);
}

/** Refuses a password that the C implementations of `format` would truncate at a zero byte. */
export function refuseZeroByte(format: string, password: Uint8Array): void {
  if (!password.includes(0)) return;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `The password has a zero byte, at which other ${format} implementations truncate it. Use Argon2id`,
  );
}
