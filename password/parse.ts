// Detects the format of a stored string by its first characters.
import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { decodeText } from "../core/text.ts";
import { parseArgon2 } from "./argon2.ts";
import { parseBcrypt, parseDjangoBcrypt } from "./bcrypt.ts";
import { parseCrypt } from "./crypt.ts";
import {
  parseDjangoPbkdf2,
  parsePasslibPbkdf2,
  parsePhcPbkdf2,
  parseWerkzeugPbkdf2,
} from "./pbkdf2.ts";
import type { StoredHash } from "./scheme.ts";
import {
  parseCryptScrypt,
  parseDjangoScrypt,
  parsePhcScrypt,
  parseWerkzeugScrypt,
} from "./scrypt.ts";

const MAX_LENGTH = 4096;

/** What LDAP, Dovecot, Spring and Django put before a string that names its own format. */
const LABEL =
  /^(\{(((MD5|SHA256|SHA512|BLF)-)?CRYPT|bcrypt|argon2(id?)?)\}|argon2|bcrypt\$)(?=\$)/i;

const READERS: readonly (readonly [RegExp, (text: string) => StoredHash])[] = [
  [/^\$argon2(id|i|d)\$/, parseArgon2],
  [/^\$2[aby]\$/, parseBcrypt],
  [/^bcrypt_sha256\$/, parseDjangoBcrypt],
  [/^\$scrypt\$/, parsePhcScrypt],
  [/^\$7\$/, parseCryptScrypt],
  [/^scrypt\$/, parseDjangoScrypt],
  [/^scrypt:/, parseWerkzeugScrypt],
  [/^\$pbkdf2(-\w+)?\$\d/, parsePasslibPbkdf2],
  [/^\$pbkdf2(-\w+)?\$/, parsePhcPbkdf2],
  [/^pbkdf2_/, parseDjangoPbkdf2],
  [/^pbkdf2:/, parseWerkzeugPbkdf2],
  [/^\$1\$/, (text) => parseCrypt("md5-crypt", text)],
  [/^\$apr1\$/, (text) => parseCrypt("apr1", text)],
  [/^\$5\$/, (text) => parseCrypt("sha256-crypt", text)],
  [/^\$6\$/, (text) => parseCrypt("sha512-crypt", text)],
];

const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^\$g?y\$/, "yescrypt"],
  [/^\$2x?\$/, "an early, faulty bcrypt"],
  [/^\$[PHS]\$/, "phpass"],
  [/^\$sha1\$/, "SHA-1 crypt"],
  [/^\$md5[$,]/, "Sun's MD5 crypt"],
  [/^\{S?(SHA\d*|MD5)\}/i, "a plain digest"],
];

function whyUnknown(text: string): string {
  if (text === "") return "it is empty";
  if (/^[!*]/.test(text)) return "it marks a locked account";
  return "it is not Argon2, bcrypt, scrypt, PBKDF2 or crypt. Pass the hash first, then the password";
}

/** Parses a stored string. No error quotes it, since it may be a password in the clear. */
export function parseStoredHash(stored: Input): StoredHash {
  if (toBytes(stored, "stored hash").length > MAX_LENGTH) {
    throw new CryptoError("LIMIT_EXCEEDED", `A password hash may have at most ${MAX_LENGTH} bytes`);
  }
  // A column of fixed width pads with spaces, and libsodium's buffer with zeros.
  const text = decodeText(stored).replace(/\0+$/, "").trim().replace(LABEL, "");
  for (const [start, read] of READERS) if (start.test(text)) return read(text);
  for (const [start, name] of UNSUPPORTED) {
    if (!start.test(text)) continue;
    throw new CryptoError("UNSUPPORTED_ALGORITHM", `Cannot read the password hash: it is ${name}`);
  }
  throw new CryptoError("INVALID_ENCODING", `Cannot read the password hash: ${whyUnknown(text)}`);
}
