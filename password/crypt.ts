// The strings of crypt(3) and `openssl passwd`: `$1$`, `$apr1$`, `$5$` and `$6$`.
import { toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { runAsync } from "../core/work.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha512 } from "../evp/digest/sha512.ts";
import { decodeCrypt64, encodeCrypt64 } from "./base64.ts";
import { md5Crypt, shaCrypt } from "./crypt_digests.ts";
import {
  fieldsOf,
  malformed,
  readNumber,
  refuseZeroByte,
  type StoredHash,
  type WritableScheme,
} from "./scheme.ts";

/** Each format's prefix, its longest salt in bytes and the characters of its hash. */
export const CRYPT_FORMATS = {
  "md5-crypt": { prefix: "$1$", saltLength: 8, digits: 22 },
  "apr1": { prefix: "$apr1$", saltLength: 8, digits: 22 },
  "sha256-crypt": { prefix: "$5$", saltLength: 16, digits: 43 },
  "sha512-crypt": { prefix: "$6$", saltLength: 16, digits: 86 },
} as const;

/** The name of one of these formats. */
export type CryptAlgorithm = keyof typeof CRYPT_FORMATS;

/** The fewest rounds that SHA-crypt allows. */
export const MIN_ROUNDS = 1000;
/** The most. */
export const MAX_ROUNDS = 999_999_999;
const DEFAULT_ROUNDS = 5000;

/** SHA-crypt's time grows with the square of the password's length. */
const MAX_PASSWORD_LENGTH = 4096;

function limitLength(algorithm: CryptAlgorithm, password: Uint8Array): void {
  if (password.length <= MAX_PASSWORD_LENGTH) return;
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `A password for ${algorithm} may have at most ${MAX_PASSWORD_LENGTH} bytes`,
  );
}

/** Only SHA-crypt takes `rounds`, and its string states them if they are given. */
export function cryptScheme(
  algorithm: CryptAlgorithm,
  saltText: string,
  rounds?: number,
): WritableScheme {
  const { prefix } = CRYPT_FORMATS[algorithm], salt = toBytes(saltText);
  const digest = algorithm === "sha256-crypt" ? sha256 : algorithm === "sha512-crypt" && sha512;
  const count = digest ? rounds ?? DEFAULT_ROUNDS : 1000;
  return {
    algorithm,
    strength: [count],
    demands(password): { maxIterations: number } {
      limitLength(algorithm, password);
      // Every round hashes the password again.
      return { maxIterations: count * (1 + (password.length >> 6)) };
    },
    requireWhole: (password) => refuseZeroByte(algorithm, password),
    derive: (password, options) =>
      runAsync(
        digest ? shaCrypt(digest, password, salt, count) : md5Crypt(prefix, password, salt),
        options,
      ),
    format: (hash) =>
      `${prefix}${rounds ? `rounds=${rounds}$` : ""}${saltText}$${encodeCrypt64(hash)}`,
  };
}

/** Reads a string that starts with the prefix of `algorithm`. */
export function parseCrypt(algorithm: CryptAlgorithm, text: string): StoredHash {
  const { prefix, saltLength, digits } = CRYPT_FORMATS[algorithm];
  const pattern = /^(?:rounds=(\d+)\$)?([^$]*)\$([./\dA-Za-z]+)$/;
  const [count, salt, hash] = fieldsOf(algorithm, text.slice(prefix.length), pattern);
  if (count && !algorithm.startsWith("sha")) {
    throw malformed(algorithm, "this format has no rounds field");
  }
  if (toBytes(salt).length > saltLength) {
    throw malformed(algorithm, `its salt has more than ${saltLength} bytes`);
  }
  if (hash.length !== digits) {
    throw malformed(algorithm, `it ends in ${hash.length} characters, not ${digits}`);
  }
  const rounds = count ? readNumber(algorithm, "rounds", count, MIN_ROUNDS, MAX_ROUNDS) : undefined;
  return { scheme: cryptScheme(algorithm, salt, rounds), hash: decodeCrypt64(hash) };
}
