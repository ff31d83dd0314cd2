// bcrypt's strings: `$2b$`, two digits of cost, 22 characters of salt and 31 of hash.
import { toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { runAsync } from "../core/work.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha512 } from "../evp/digest/sha512.ts";
import { bcryptWork } from "../evp/kdf/bcrypt.ts";
import { decodeBcrypt64, encodeBcrypt64 } from "./base64.ts";
import {
  fieldsOf,
  readNumber,
  refuseZeroByte,
  type StoredHash,
  type WritableScheme,
} from "./scheme.ts";

const MAX_PASSWORD_LENGTH = 72;
/** The string leaves out the last of bcrypt's 24 bytes. */
const HASH_LENGTH = 23;

function requireWhole(password: Uint8Array): void {
  refuseZeroByte("bcrypt", password);
  if (password.length <= MAX_PASSWORD_LENGTH) return;
  throw new CryptoError(
    "INVALID_LENGTH",
    `bcrypt would ignore all but the first ${MAX_PASSWORD_LENGTH} bytes of the password. Use Argon2id`,
  );
}

/**
 * bcrypt repeats the password and a zero byte to fill its key, so `ab\0ab` makes the key of `ab`.
 * Any other zero byte is significant, as in implementations that do not stop at one.
 */
function repeatsShorterPassword(password: Uint8Array): boolean {
  if (!password.includes(0)) return false;
  const key = new Uint8Array(MAX_PASSWORD_LENGTH)
    .map((_, i) => password[i % (password.length + 1)] ?? 0);
  const repeats = password.subarray(0, MAX_PASSWORD_LENGTH)
    .some((byte, end) => byte === 0 && key.every((value, i) => value === key[i % (end + 1)]));
  key.fill(0);
  return repeats;
}

function inputsOf(password: Uint8Array): Uint8Array[] {
  const inputs = repeatsShorterPassword(password) ? [] : [password];
  // Most programs truncate a long password, but Bun pre-hashes it. The string does not say which.
  if (password.length > MAX_PASSWORD_LENGTH) inputs.push(sha512(password));
  return inputs;
}

/** `salt` has 16 bytes. */
export function bcryptScheme(cost: number, salt: Uint8Array): WritableScheme {
  return {
    algorithm: "bcrypt",
    strength: [cost],
    demands: () => ({ maxBcryptCost: cost }),
    requireWhole,
    derive: async (password, options) =>
      (await runAsync(bcryptWork(password, salt, cost), options)).subarray(0, HASH_LENGTH),
    format: (hash) =>
      `$2b$${String(cost).padStart(2, "0")}$${encodeBcrypt64(salt)}${encodeBcrypt64(hash)}`,
  };
}

/** Reads `$2a$`, `$2b$` and `$2y$`, which are one algorithm for any password in UTF-8. */
export function parseBcrypt(text: string): StoredHash {
  const pattern = /^\$2[aby]\$(\d\d)\$([./A-Za-z\d]{22})([./A-Za-z\d]{31})$/;
  const [cost, salt, hash] = fieldsOf("bcrypt", text, pattern);
  return {
    scheme: bcryptScheme(readNumber("bcrypt", "cost", cost, 4, 31), decodeBcrypt64(salt)),
    hash: decodeBcrypt64(hash),
    inputs: inputsOf,
  };
}

/** Reads Django's `bcrypt_sha256$$2b$…`, which hashes the password's SHA-256 in hex. */
export function parseDjangoBcrypt(text: string): StoredHash {
  return {
    ...parseBcrypt(text.slice(text.indexOf("$") + 1)),
    inputs: (password) => [toBytes(encodeHex(sha256(password)))],
  };
}
