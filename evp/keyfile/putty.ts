// PuTTY's key files, versions 2 and 3: Appendix C of its manual.
import { wipe } from "../../bn/magnitude.ts";
import { type Bytes, concatBytes, type Input, timingSafeEqual, toBytes } from "../../core/bytes.ts";
import { decodeHex, decodeSpacedBase64, encodeBase64, encodeHex } from "../../core/encoding.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import { Reader } from "../../core/reader.ts";
import { decodeLatin1, encodeLatin1, numberedLines } from "../../core/text.ts";
import type { Work } from "../../core/work.ts";
import type { CipherSpec } from "../cipher/types.ts";
import { sha256 } from "../digest/sha256.ts";
import type { Digest } from "../digest/types.ts";
import { argon2Work } from "../kdf/argon2.ts";
import type { Argon2Type } from "../kdf/argon2_fill.ts";
import { digestOfParts } from "../kdf/parts.ts";
import { invalidKey } from "../key/checks.ts";
import type { PrivateKey } from "../key/key.ts";
import { requireAlgorithm } from "../lookup.ts";
import { hmac } from "../mac/hmac.ts";
import { aes256Cbc } from "../mode/specs.ts";
import { type KeyContext, type Numbers, numbersOf } from "./key_numbers.ts";
import { passwordRequired } from "./key_reader.ts";
import { applyCipher, type PasswordEncryptionOptions, wrongPassword } from "./pbe.ts";
import { limitIterations, limitMemory } from "./pbe_kdf.ts";
import {
  decodeSshPublicKey,
  encodeFields,
  numberFields,
  publicFields,
  readNumbers,
  readSecretField,
  rsaFromPrimes,
  secretField,
  unsupportedName,
} from "./ssh_fields.ts";

const FIRST_NAME = "PuTTY-User-Key-File-";
const CIPHER = "aes256-cbc";
/** In the order of RFC 9106's types. */
const DERIVATIONS = ["Argon2d", "Argon2i", "Argon2id"];
/** PuTTY's default. */
const MEMORY_KIB = 8192;
/** No file has more than twelve, and its base64 is not counted. */
const MAX_HEADERS = 32;

/** A file, taken apart. Only its private blob is ever encrypted. */
export interface PuttyFile {
  readonly version: number;
  readonly type: string;
  readonly encryption: string;
  /** The text after each colon, one character to a byte. */
  readonly headers: ReadonlyMap<string, string>;
  readonly publicBlob: Uint8Array;
  readonly privateBlob: Uint8Array;
}

function damaged(cause: string): CryptoError {
  return new CryptoError("INVALID_ENCODING", `Cannot read the PuTTY key: ${cause}`);
}

function field(headers: PuttyFile["headers"], name: string): string {
  const value = headers.get(name);
  if (value === undefined) throw damaged(`it has no ${name} line. Is the file truncated?`);
  return value.trim();
}

/** Parses the bytes if they are a PuTTY key file. */
export function findPuttyFile(bytes: Uint8Array): PuttyFile | undefined {
  if (!decodeLatin1(bytes.subarray(0, 4096)).includes(FIRST_NAME)) return undefined;
  const text = decodeLatin1(bytes);
  const start = /^[ \t]*PuTTY-User-Key-File-(\d):/m.exec(text);
  if (!start) return undefined;
  const version = Number(start[1]);
  if (version !== 2 && version !== 3) throw unsupportedName("PuTTY key format", start[1]);
  const headers = new Map<string, string>();
  const blobs = new Map<string, Uint8Array>();
  let [previous, previousEnd, at] = ["", 0, start.index];
  // Base64 has no colon, so a blob is all that stands between its count of lines and the next header.
  for (const [, line] of numberedLines(text.slice(at))) {
    const header = /^\s*([\w-]+): ?/.exec(line);
    at += line.length + 1;
    if (!header) continue;
    if (previous.endsWith("-Lines")) {
      blobs.set(previous, decodeSpacedBase64(text.slice(previousEnd, at - line.length - 1)));
    }
    [previous, previousEnd] = [header[1], at];
    if (headers.has(previous) || headers.size === MAX_HEADERS) {
      throw damaged("it has duplicate or too many headers");
    }
    headers.set(previous, line.slice(header[0].length));
    if (previous === "Private-MAC") break;
  }
  for (const name of ["Comment", "Public-Lines", "Private-Lines", "Private-MAC"]) {
    field(headers, name);
  }
  return {
    version,
    type: field(headers, FIRST_NAME + version),
    encryption: field(headers, "Encryption"),
    headers,
    publicBlob: blobs.get("Public-Lines")!,
    privateBlob: blobs.get("Private-Lines")!,
  };
}

interface Derivation {
  readonly type: Argon2Type;
  readonly memoryKib: number;
  readonly iterations: number;
  readonly parallelism: number;
  readonly salt: Uint8Array;
}

function readDerivation({ headers }: PuttyFile, { limits }: KeyContext): Derivation {
  const name = field(headers, "Key-Derivation");
  if (!DERIVATIONS.includes(name)) throw unsupportedName("PuTTY key derivation", name);
  const [memoryKib, iterations, parallelism] = ["Memory", "Passes", "Parallelism"].map((each) => {
    const digits = field(headers, `Argon2-${each}`);
    if (!/^[1-9]\d{0,9}$/.test(digits)) {
      throw damaged(`its Argon2-${each} is not a positive number`);
    }
    return Number(digits);
  });
  const salt = decodeHex(field(headers, "Argon2-Salt"));
  if (salt.length < 8 || memoryKib < 8 * parallelism) {
    throw damaged("its Argon2 parameters are invalid");
  }
  limitMemory(1024 * memoryKib, "Argon2", limits);
  // One block takes about as long as one iteration of PBKDF2, and starting a lane as 64.
  limitIterations(memoryKib * iterations + 64 * parallelism, limits);
  return {
    type: DERIVATIONS.indexOf(name) as Argon2Type,
    memoryKib,
    iterations,
    parallelism,
    salt,
  };
}

/** The cipher's key (32 bytes), its IV (16), and the MAC's key. */
function materialOf3(password: Input, { type, ...factors }: Derivation): Work<Bytes> {
  const limits = { maxMemory: 1024 * factors.memoryKib };
  return argon2Work(type, { ...factors, password, length: 80, limits });
}

/** The same for version 2, whose derivation is one round of SHA-1. */
function materialOf2(password: Input, { source }: KeyContext): Bytes {
  const sha1 = requireAlgorithm(source, "digest", "SHA-1");
  const parts = ["\0\0\0\0", "\0\0\0\x01", "putty-private-key-file-mac-key"]
    .map((prefix) => digestOfParts(sha1, [toBytes(prefix), toBytes(password, "password")]));
  const material = concatBytes([parts[0], parts[1].subarray(0, 12), new Uint8Array(16), parts[2]]);
  wipe(...parts);
  return material;
}

function crypt(
  direction: "encrypt" | "decrypt",
  spec: CipherSpec,
  material: Uint8Array,
  data: Uint8Array,
): Uint8Array {
  const settings = { iv: material.subarray(32, 48), padding: "none" } as const;
  return applyCipher(direction, spec, material.subarray(0, 32), settings, data);
}

function macOf(digest: Digest, material: Uint8Array, fields: Input[]): Bytes {
  const data = encodeFields(fields);
  const mac = hmac(digest, material.subarray(48), data);
  wipe(data);
  return mac;
}

function hasRightMac(
  file: PuttyFile,
  material: Uint8Array,
  secrets: Uint8Array,
  context: KeyContext,
): boolean {
  const digest = requireAlgorithm(
    context.source,
    "digest",
    file.version === 2 ? "SHA-1" : "SHA-256",
  );
  const stated = decodeHex(field(file.headers, "Private-MAC"));
  const comment = encodeLatin1(file.headers.get("Comment")!);
  // An editor may have put spaces at the ends of lines.
  const trimmed = comment.subarray(
    0,
    comment.findLastIndex((byte) => byte !== 32 && byte !== 9) + 1,
  );
  return [comment, trimmed].some((each) =>
    timingSafeEqual(
      macOf(digest, material, [file.type, file.encryption, each, file.publicBlob, secrets]),
      stated,
    )
  );
}

/** Checks the MAC, reads the key, and wipes the file's private blob. */
export function* decodePuttyKey(
  file: PuttyFile,
  password: Input | undefined,
  context: KeyContext,
): Work<PrivateKey> {
  const publicKey = decodeSshPublicKey(file.publicBlob, context);
  const isEncrypted = file.encryption !== "none";
  let material: Uint8Array = new Uint8Array(48);
  let secrets = file.privateBlob;
  try {
    if (isEncrypted) {
      if (file.encryption !== CIPHER) throw unsupportedName("PuTTY cipher", file.encryption);
      if (secrets.length % 16 !== 0) throw damaged("its ciphertext is truncated");
      const spec = requireAlgorithm(context.source, "cipher", "AES-256-CBC");
      const derivation = file.version === 3 ? readDerivation(file, context) : undefined;
      if (password === undefined) throw passwordRequired();
      material = derivation
        ? yield* materialOf3(password, derivation)
        : materialOf2(password, context);
      secrets = crypt("decrypt", spec, material, secrets);
    } else if (file.version === 2) material = materialOf2("", context);
    if (!hasRightMac(file, material, secrets, context)) {
      throw isEncrypted
        ? wrongPassword()
        : invalidKey("PuTTY", "its MAC shows that the file was changed");
    }
    const reader = new Reader(secrets);
    if (publicKey.algorithm.type !== "rsa") return readSecretField(reader, publicKey, context);
    const numbers = numbersOf(publicKey, "PuTTY") as Numbers<"n" | "e">;
    return rsaFromPrimes({ ...numbers, ...readNumbers(reader, "d", "p", "q") }, context);
  } finally {
    wipe(material, secrets, file.privateBlob);
  }
}

function blobLines(name: string, blob: Uint8Array): string[] {
  const lines = encodeBase64(blob).match(/.{1,64}/g)!;
  return [`${name}-Lines: ${lines.length}`, ...lines];
}

function chooseDerivation(options: PasswordEncryptionOptions): Derivation {
  const what = "`iterations`, which are passes of Argon2,";
  return {
    type: 2,
    memoryKib: MEMORY_KIB,
    iterations: requireInteger(options.iterations ?? 21, what, 1, 1000),
    parallelism: 1,
    salt: randomBytes(requireInteger(options.saltLength ?? 16, "salt length", 8, 1024), options),
  };
}

/** A file of version 3, with an empty comment. */
export function* encodePuttyKey(
  key: PrivateKey,
  password: Input | undefined,
  options: PasswordEncryptionOptions,
): Work<string> {
  const fields = publicFields(key.publicKey, "PuTTY");
  const [type, publicBlob] = [fields[0], encodeFields(fields)];
  const derivation = password === undefined ? undefined : chooseDerivation(options);
  const encryption = derivation ? CIPHER : "none";
  const numbers = type === "ssh-rsa"
    ? numberFields(key, "PuTTY", "d", "p", "q", "qi")
    : [secretField(key)];
  const bare = encodeFields(numbers);
  const secrets = concatBytes([bare, randomBytes(derivation ? -bare.length & 15 : 0, options)]);
  let material: Uint8Array = new Uint8Array(48);
  try {
    if (derivation) material = yield* materialOf3(password!, derivation);
    const mac = macOf(sha256, material, [type, encryption, "", publicBlob, secrets]);
    return [
      `${FIRST_NAME}3: ${type}`,
      `Encryption: ${encryption}`,
      "Comment: ",
      ...blobLines("Public", publicBlob),
      ...derivation
        ? [
          `Key-Derivation: ${DERIVATIONS[derivation.type]}`,
          `Argon2-Memory: ${derivation.memoryKib}`,
          `Argon2-Passes: ${derivation.iterations}`,
          `Argon2-Parallelism: ${derivation.parallelism}`,
          `Argon2-Salt: ${encodeHex(derivation.salt)}`,
        ]
        : [],
      ...blobLines(
        "Private",
        derivation ? crypt("encrypt", aes256Cbc, material, secrets) : secrets,
      ),
      `Private-MAC: ${encodeHex(mac)}\n`,
    ].join("\n");
  } finally {
    wipe(material, secrets, bare, ...numbers);
  }
}
