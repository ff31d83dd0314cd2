// scrypt, in the strings of the programs that store it.
import { toBytes } from "../core/bytes.ts";
import { decodeHex } from "../core/encoding.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { scryptAsync } from "../evp/kdf/scrypt.ts";
import { decodeCrypt64, decodeCryptNumber } from "./base64.ts";
import { decodeField, parsePhc } from "./phc.ts";
import { fieldsOf, malformed, readNumber, requireHashLength, type StoredHash } from "./scheme.ts";

type Costs = readonly [n: string | undefined, r: string | undefined, p: string | undefined];

function stored([n, r, p]: Costs, salt: Uint8Array, hash: Uint8Array): StoredHash {
  const cost = readNumber("scrypt", "N", n, 2, 2 ** 52);
  if (2 ** Math.round(Math.log2(cost)) !== cost) {
    throw malformed("scrypt", "its N is not a power of two");
  }
  const blockSize = readNumber("scrypt", "r", r, 1, 2 ** 23);
  const parallelism = readNumber("scrypt", "p", p, 1, Math.floor(2 ** 23 / blockSize));
  const settings = { cost, blockSize, parallelism, salt, length: hash.length };
  const block = 128 * blockSize;
  return {
    hash,
    scheme: {
      algorithm: "scrypt",
      strength: [],
      paddedLength: sha256.blockLength,
      demands: () => ({
        // scrypt needs two more blocks, and two for each lane. This bounds them to a quarter of the
        // limit.
        maxMemory: block * Math.max(cost, 8 * (parallelism + 1)),
        // PBKDF2 makes and reads each lane's block, which costs as much as some dozens of steps.
        maxTotalMemory: block * parallelism * Math.max(cost, 64),
      }),
      derive: (password, options) =>
        scryptAsync({
          ...settings,
          ...options,
          password,
          limits: { maxMemory: Number.MAX_SAFE_INTEGER },
        }),
    },
  };
}

/** Reads `$scrypt$ln=…,r=…,p=…$`, or with `n` for `ln` as some Node packages write it. */
export function parsePhcScrypt(text: string): StoredHash {
  const { version, parameters, salt, hash } = parsePhc("scrypt", text, ["ln", "n", "r", "p"]);
  if (version !== undefined) throw malformed("scrypt", "it has a version");
  if (parameters.has("n") && parameters.has("ln")) throw malformed("scrypt", "it gives N twice");
  const n = parameters.get("n") ??
    `${2 ** readNumber("scrypt", "ln", parameters.get("ln"), 1, 52)}`;
  return stored([n, parameters.get("r"), parameters.get("p")], salt, hash);
}

/** Reads the `$7$` of libxcrypt and libsodium, whose salt is used as text. */
export function parseCryptScrypt(text: string): StoredHash {
  const fields = fieldsOf(
    "scrypt",
    text,
    /^\$7\$([./\dA-Za-z])([./\dA-Za-z]{5})([./\dA-Za-z]{5})([^$]*)\$([./\dA-Za-z]{43})$/,
  );
  const [log, r, p] = fields.slice(0, 3).map(decodeCryptNumber);
  return stored([`${2 ** log}`, `${r}`, `${p}`], toBytes(fields[3]), decodeCrypt64(fields[4]));
}

/** Reads Django's `scrypt$N$salt$r$p$hash`. */
export function parseDjangoScrypt(text: string): StoredHash {
  const pattern = /^scrypt\$(\d+)\$([^$]+)\$(\d+)\$(\d+)\$([^$]+)$/;
  const [n, salt, r, p, encoded] = fieldsOf("scrypt", text, pattern);
  const hash = requireHashLength("scrypt", decodeField("scrypt", encoded), 64);
  return stored([n, r, p], toBytes(salt), hash);
}

/** Reads Werkzeug's `scrypt:N:r:p$salt$hash`. */
export function parseWerkzeugScrypt(text: string): StoredHash {
  const pattern = /^scrypt:(\d+):(\d+):(\d+)\$([^$]+)\$([\da-f]{128})$/;
  const [n, r, p, salt, hash] = fieldsOf("scrypt", text, pattern);
  return stored([n, r, p], toBytes(salt), decodeHex(hash));
}
