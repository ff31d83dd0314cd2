// The contents of an OPENSSH PRIVATE KEY block: OpenSSH's PROTOCOL.key.
import { wipe } from "../../bn/magnitude.ts";
import { Builder } from "../../core/builder.ts";
import { type Bytes, concatBytes, equalBytes, type Input, toBytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import { Reader } from "../../core/reader.ts";
import { decodeLatin1 } from "../../core/text.ts";
import type { Work } from "../../core/work.ts";
import { invalidKey } from "../key/checks.ts";
import type { PrivateKey } from "../key/key.ts";
import type { KeyContext } from "./key_numbers.ts";
import { passwordRequired, requirePublicHalf } from "./key_reader.ts";
import {
  chooseSshCipher,
  findSshCipher,
  sshCryptWork,
  type SshEncryption,
} from "./openssh_cipher.ts";
import { type PasswordEncryptionOptions, wrongPassword } from "./pbe.ts";
import { limitIterations } from "./pbe_kdf.ts";
import {
  decodeSshPublicKey,
  encodeFields,
  numberFields,
  publicFields,
  readNumbers,
  readPublicFields,
  readSecretField,
  readText,
  rsaFromPrimes,
  secretField,
  unsupportedName,
} from "./ssh_fields.ts";

const MAGIC = "openssh-key-v1\0";
/** One round of bcrypt takes about as long as this many iterations of PBKDF2. */
const ITERATIONS_PER_ROUND = 5000;
/** The most rounds that the default of `limits.maxIterations` reads back. */
const MAX_ROUNDS = 2000;

/** The parts of a file. The public key is never encrypted. */
export interface SshKeyFile {
  readonly cipher: string;
  readonly kdf: string;
  readonly kdfOptions: Uint8Array;
  readonly publicBlob: Uint8Array;
  readonly secrets: Uint8Array;
  /** What follows the private fields, of which a cipher's tag is the start. */
  readonly rest: Uint8Array;
}

/** Whether bytes are an OpenSSH private key, whatever the label of their block. */
export function isSshPrivateKey(data: Uint8Array): boolean {
  return decodeLatin1(data.subarray(0, MAGIC.length)) === MAGIC;
}

export function splitSshPrivateKey(data: Uint8Array): SshKeyFile {
  const reader = new Reader(data);
  if (!isSshPrivateKey(reader.bytes(MAGIC.length))) {
    throw invalidKey("SSH", "it is not openssh-key-v1");
  }
  const [cipher, kdf, kdfOptions] = [readText(reader), readText(reader), reader.opaque(4)];
  if (reader.uint32() !== 1) throw invalidKey("SSH", "the file must hold exactly one key");
  const [publicBlob, secrets] = [reader.opaque(4), reader.opaque(4)];
  return { cipher, kdf, kdfOptions, publicBlob, secrets, rest: reader.rest() };
}

function* decryptWork(
  file: SshKeyFile,
  password: Input | undefined,
  context: KeyContext,
): Work<Uint8Array> {
  const cipher = findSshCipher(file.cipher, context.source);
  if (file.kdf !== "bcrypt") throw unsupportedName("OpenSSH key derivation", file.kdf);
  const [salt, rounds] = Reader.read(
    file.kdfOptions,
    (reader) => [reader.opaque(4), reader.uint32()] as const,
  );
  if (salt.length === 0 || rounds === 0) throw invalidKey("SSH", "it has no salt or no rounds");
  if (file.secrets.length % cipher.blockLength !== 0) {
    throw invalidKey("SSH", "its ciphertext is truncated");
  }
  const sealed = concatBytes([file.secrets, new Reader(file.rest).bytes(cipher.tagLength)]);
  limitIterations(rounds * ITERATIONS_PER_ROUND, context.limits);
  if (password === undefined) throw passwordRequired();
  return yield* sshCryptWork("decrypt", { cipher, salt, rounds }, password, sealed);
}

function readPrivateFields(reader: Reader, context: KeyContext): PrivateKey {
  const type = readText(reader);
  if (type !== "ssh-rsa") {
    return readSecretField(reader, readPublicFields(reader, type, context), context);
  }
  return rsaFromPrimes(readNumbers(reader, "n", "e", "d", "qi", "p", "q"), context);
}

/** Reads the contents of a block, and wipes parts of them. */
export function* decodeSshPrivateKey(
  data: Uint8Array,
  password: Input | undefined,
  context: KeyContext,
): Work<PrivateKey> {
  const file = splitSshPrivateKey(data);
  const publicKey = decodeSshPublicKey(file.publicBlob, context);
  const isEncrypted = file.cipher !== "none";
  const secrets = isEncrypted ? yield* decryptWork(file, password, context) : file.secrets;
  try {
    const reader = new Reader(secrets);
    if (!equalBytes(reader.bytes(4), reader.bytes(4))) {
      throw isEncrypted ? wrongPassword() : invalidKey("SSH", "its check numbers differ");
    }
    return requirePublicHalf(readPrivateFields(reader, context), publicKey.toKeyInfo().key);
  } finally {
    wipe(secrets);
  }
}

function privateFields(key: PrivateKey): Input[] {
  const fields = publicFields(key.publicKey, "OpenSSH");
  if (fields[0] === "ssh-rsa") {
    return [fields[0], ...numberFields(key, "OpenSSH", "n", "e", "d", "qi", "p", "q")];
  }
  const secret = secretField(key);
  if (key.algorithm.type !== "eddsa") return [...fields, secret];
  const both = concatBytes([secret, toBytes(fields[1])]);
  wipe(secret);
  return [...fields, both];
}

function chooseEncryption(password: Input, options: PasswordEncryptionOptions): SshEncryption {
  if (toBytes(password, "password").length === 0) {
    throw new CryptoError("INVALID_ARGUMENT", "OpenSSH cannot open a key whose password is empty");
  }
  return {
    cipher: chooseSshCipher(options),
    salt: randomBytes(requireInteger(options.saltLength ?? 16, "salt length", 8, 1024), options),
    rounds: requireInteger(
      options.iterations ?? 24,
      "`iterations`, which are rounds of bcrypt,",
      1,
      MAX_ROUNDS,
    ),
  };
}

/** The contents of a block, with an empty comment. */
export function* encodeSshPrivateKey(
  key: PrivateKey,
  password: Input | undefined,
  options: PasswordEncryptionOptions,
): Work<Bytes> {
  const publicBlob = encodeFields(publicFields(key.publicKey, "OpenSSH"));
  const encryption = password === undefined ? undefined : chooseEncryption(password, options);
  const check = randomBytes(4, options);
  const fields = encodeFields([...privateFields(key), ""]);
  const missing = -(8 + fields.length) & (encryption?.cipher.blockLength ?? 8) - 1;
  const secrets = concatBytes([check, check, fields, new Uint8Array(missing).map((_, i) => i + 1)]);
  try {
    const stored = encryption
      ? yield* sshCryptWork("encrypt", encryption, password!, secrets)
      : secrets;
    const kdfOptions = Builder.build((builder) => {
      if (encryption) builder.opaque(4, encryption.salt).uint32(encryption.rounds);
    });
    const names = encryption ? [encryption.cipher.name, "bcrypt"] : ["none", "none"];
    const head = Builder.build((builder) => {
      builder.bytes(toBytes(MAGIC)).bytes(encodeFields([...names, kdfOptions]));
      builder.uint32(1).opaque(4, publicBlob).uint32(secrets.length);
    });
    return concatBytes([head, stored]);
  } finally {
    wipe(fields, secrets);
  }
}
