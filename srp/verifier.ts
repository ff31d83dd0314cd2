import { bigIntToBytes, byteLength } from "../bn/bytes.ts";
import { isBelow, padZeros } from "../bn/magnitude.ts";
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../core/options.ts";
import { randomBytes, type RandomOptions } from "../core/random.ts";
import type { Digest } from "../evp/digest/types.ts";
import { SrpField } from "./field.ts";
import { type SrpGroup, type SrpGroupInput, toSrpGroup } from "./groups.ts";

/** What a server keeps of a user. Protect it like a password hash: it allows offline guessing. */
export interface SrpVerifier {
  /** The user's name. */
  readonly username: string;
  /** The group that it was made in. */
  readonly group: SrpGroup;
  /** The salt, which is public. */
  readonly salt: Uint8Array;
  /** v, in big-endian bytes. */
  readonly verifier: Uint8Array;
}

/** A user name and password. Strings are encoded as UTF-8, so normalize what people type. */
export interface SrpCredentials {
  /** 1 to 255 bytes. */
  readonly username: string;
  /** The password. */
  readonly password: Input;
}

/** The options of every SRP computation. */
export interface SrpOptions extends RandomOptions {
  /** Must match the verifier's digest. Default: SHA-1, which TLS and OpenSSL's files require. */
  readonly digest?: Digest;
}

/** The options of {@linkcode createSrpVerifier}. */
export interface CreateSrpVerifierOptions extends SrpCredentials, SrpOptions {
  /** Default: 8192. */
  readonly group?: SrpGroupInput;
  /** 1 to 255 bytes. Default: 20 random ones. */
  readonly salt?: Binary;
}

export const SALT_LENGTH = 20;

export function requireUsername(username: string): string {
  if (typeof username !== "string" || !username.isWellFormed()) {
    throw new CryptoError("INVALID_ARGUMENT", "The user name must be a well-formed string");
  }
  requireInteger(toBytes(username).length, "length of the user name", 1, 255);
  return username;
}

export function copySalt(salt: Binary): Bytes {
  const bytes = requireBytes(salt, "salt");
  requireInteger(bytes.length, "length of the salt", 1, 255);
  return bytes.slice();
}

/** OpenSSL keeps a salt as a number, and so would lose a leading zero. */
export function withoutLeadingZero(salt: Uint8Array): Uint8Array {
  salt[0] ||= 1;
  return salt;
}

/** A checked copy. With a verifier of 0, 1 or −1, anyone could compute the secret. */
export function copyVerifier(given: SrpVerifier): SrpVerifier {
  const username = requireUsername(given?.username);
  if (given.group === undefined) throw new CryptoError("INVALID_ARGUMENT", "The group is missing");
  const group = toSrpGroup(given.group);
  // The verifier is a secret, so compare it as bytes: BigInt is variable-time and cannot be wiped.
  const value = requireBytes(given.verifier, "verifier");
  if (!isBelow(Uint8Array.of(1), value) || !isBelow(value, bigIntToBytes(group.prime - 1n))) {
    throw new CryptoError("SRP_INVALID_VERIFIER", "The verifier is not a member of its group");
  }
  const length = byteLength(group.prime);
  const verifier = padZeros(value.subarray(-length), length);
  return { username, group, salt: copySalt(given.salt), verifier };
}

/** The names of every SRP function's options. */
export const SRP_OPTION_NAMES: OptionNames<CreateSrpVerifierOptions> = {
  username: 1,
  password: 1,
  group: "params N prime",
  salt: 1,
  digest: "hashAlgorithm hashFunction H",
  random: "rng",
};

/**
 * Makes what a server keeps in place of a password (RFC 5054 §2.4).
 *
 * @example
 * ```ts
 * import { createSrpVerifier } from "@tinsel/crypto/srp";
 * import { assertEquals } from "@std/assert";
 *
 * const alice = createSrpVerifier({ username: "alice", password: "correct horse", group: 3072 });
 * assertEquals(alice.verifier.length, 384);
 * ```
 */
export function createSrpVerifier(options: CreateSrpVerifierOptions): SrpVerifier {
  refuseLostOptions(options, SRP_OPTION_NAMES);
  const username = requireUsername(requireOptions(options).username);
  const group = toSrpGroup(options.group);
  const salt = copySalt(options.salt ?? withoutLeadingZero(randomBytes(SALT_LENGTH, options)));
  const field = new SrpField(group, options.digest);
  const credentials = field.credentialHash(username, toBytes(options.password, "password"));
  const x = field.hash(salt, credentials);
  const verifier = field.generate(x);
  for (const secret of [credentials, x]) secret.fill(0);
  return { username, group, salt, verifier };
}
