import type { PrivateKey, PublicKey } from "../../evp/key/key.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag, type FlagValues, integerFlag, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { digestByName } from "../shared/digest.ts";
import { kdfByName } from "../symmetric/kdf_parameters.ts";
import { readPrivateKeyFile, readPublicKeyFile } from "../shared/key_files.ts";
import {
  deriveWith,
  encryptOptionsFor,
  requireRecovered,
  type SignatureMode,
  signatureMode,
  signInput,
  verifyInput,
} from "../shared/key_operations.ts";
import { Parameters } from "../shared/parameters.ts";
import { encodeResult, OPERAND_FLAGS, readInput } from "./operation_files.ts";

const FLAGS = {
  sign: { help: "Sign the input, which is a digest unless -rawin is given. The default" },
  verify: { help: "Check the signature of -sigfile" },
  verifyrecover: { help: "Recover the data from an RSA signature" },
  encrypt: { help: "Encrypt to the public key" },
  decrypt: { help: "Decrypt" },
  derive: { help: "Agree on a secret with -peerkey" },
  encap: { help: "Write an ML-KEM ciphertext, and its secret to -secret" },
  decap: { help: "Recover the secret of an ML-KEM ciphertext" },
  ...OPERAND_FLAGS,
  rawin: { help: "The input is a message, not its digest" },
  digest: { value: "name", help: "The digest of -rawin. Default: sha256" },
  peerkey: { value: "file", help: "The peer's public key" },
  peerform: { value: "PEM|DER", help: "Ignored: the format is detected" },
  sigfile: { value: "file", help: "The signature to check" },
  secret: { value: "file", help: "Where -encap and -decap write the secret" },
  pkeyopt: {
    value: "name:value",
    repeat: true,
    help: "Such as digest:sha256 or rsa_padding_mode:oaep",
  },
  kdf: { value: "name", help: "Run a KDF, such as HKDF, with -pkeyopt's parameters" },
  kdflen: { value: "bytes", help: "The length of the KDF's output" },
  rand: RAND_FLAG,
} as const;

type Given = FlagValues<typeof FLAGS>;

const OPERATIONS = [
  "sign",
  "verify",
  "verifyrecover",
  "encrypt",
  "decrypt",
  "derive",
  "encap",
  "decap",
] as const;
type Operation = typeof OPERATIONS[number];

/** The largest digest. A longer input is surely a message whose -rawin was forgotten. */
const MAX_HASH_LENGTH = 64;

function required(
  flags: Given,
  name: "inkey" | "peerkey" | "sigfile" | "secret" | "kdflen",
): string {
  const value = flags[name];
  if (value === undefined) throw usageError(`This needs -${name}`);
  return value;
}

function modeOf(key: PublicKey, flags: Given, io: Io): SignatureMode {
  const digest = flags.digest === undefined ? undefined : digestByName(flags.digest, io);
  return signatureMode(key, flags.pkeyopt, digest, flags.rawin, io);
}

/** What is signed: the input, or with -rawin and a key that signs digests, its digest. */
async function signedInput(
  mode: SignatureMode,
  flags: Given,
  io: Io,
): Promise<Uint8Array> {
  if (flags.rawin && mode.options.digest && !mode.isWhole) {
    using hasher = mode.options.digest.create();
    for await (const chunk of io.chunks(flags.in)) hasher.update(chunk);
    return hasher.digest();
  }
  const input = await readInput(flags, io);
  if (
    input.length <= MAX_HASH_LENGTH || mode.bare === "none" || mode.isWhole
  ) return input;
  throw usageError(
    "The input is too long to be a digest. To sign or verify a message, give -rawin",
  );
}

async function withPrivateKey(
  operation: Operation,
  key: PrivateKey,
  flags: Given,
  io: Io,
): Promise<Uint8Array> {
  if (operation === "decrypt") {
    return key.decrypt(
      await readInput(flags, io),
      encryptOptionsFor(key.publicKey, flags.pkeyopt, io),
    );
  }
  if (operation === "decap") return key.decapsulate(await readInput(flags, io));
  if (operation === "derive") {
    return deriveWith(key, await readPublicKeyFile(io, required(flags, "peerkey")), flags.pkeyopt);
  }
  const mode = modeOf(key.publicKey, flags, io);
  return signInput(key, await signedInput(mode, flags, io), mode);
}

async function withPublicKey(
  operation: Operation,
  key: PublicKey,
  flags: Given,
  io: Io,
): Promise<Uint8Array> {
  if (operation === "encrypt") {
    return key.encrypt(await readInput(flags, io), encryptOptionsFor(key, flags.pkeyopt, io));
  }
  if (operation === "encap") {
    const { ciphertext, secret } = key.encapsulate();
    io.output(required(flags, "secret"), { secret: true }).write(secret);
    return ciphertext;
  }
  return requireRecovered(key, await readInput(flags, io), modeOf(key, flags, io));
}

async function runKdf(name: string, flags: Given, io: Io): Promise<Uint8Array> {
  const parameters = new Parameters(
    "pkeyopt",
    flags.pkeyopt.map((pair) => pair.replace(/^md:/, "digest:")),
  );
  const length = integerFlag("kdflen", required(flags, "kdflen"), 1, 2 ** 24);
  const key = await kdfByName(name)({ parameters, length, io, progress: {} });
  parameters.finish();
  return key;
}

async function verify(flags: Given, io: Io): Promise<number> {
  const key = await readPublicKeyFile(io, required(flags, "inkey"), flags.passin);
  const mode = modeOf(key, flags, io);
  const signature = await io.read(required(flags, "sigfile"));
  const valid = verifyInput(key, signature, await signedInput(mode, flags, io), mode);
  io.output(flags.out).write(
    valid ? "Signature Verified Successfully\n" : "Signature Verification Failure\n",
  );
  return valid ? 0 : 1;
}

async function compute(operation: Operation, flags: Given, io: Io): Promise<Uint8Array> {
  if (flags.kdf !== undefined) return runKdf(flags.kdf, flags, io);
  const path = required(flags, "inkey");
  if (["verifyrecover", "encrypt", "encap"].includes(operation)) {
    return withPublicKey(operation, await readPublicKeyFile(io, path, flags.passin), flags, io);
  }
  if (flags.pubin || flags.certin) throw usageError(`-${operation} needs a private key`);
  using key = await readPrivateKeyFile(io, path, flags.passin);
  return await withPrivateKey(operation, key, flags, io);
}

export const command: Command = defineCommand({
  flags: FLAGS,
  async run({ flags }, io) {
    const [operation = "sign", second] = OPERATIONS.filter((name) => flags[name]);
    if (second) throw usageError(`-${operation} cannot be combined with -${second}`);
    for (const name of ["keyform", "peerform"] as const) {
      choiceFlag(name, flags[name], ["PEM", "DER"]);
    }
    if (flags.rawin ? flags.rev || !["sign", "verify"].includes(operation) : flags.digest) {
      throw usageError("-digest needs -rawin, which goes with -sign or -verify and not with -rev");
    }
    // Without this, a forgotten -verify would sign, and exit as a good verification does.
    if (flags.sigfile !== undefined && operation !== "verify") {
      throw usageError("-sigfile needs -verify");
    }
    // Likewise, a forgotten -derive would write a signature in place of the shared secret.
    if (flags.peerkey !== undefined && operation !== "derive") {
      if (!flags[operation] && flags.kdf === undefined) throw usageError("-peerkey needs -derive");
      io.warn("Warning: -peerkey is ignored without -derive\n");
    }
    if (operation === "verify") return await verify(flags, io);

    const result = await compute(operation, flags, io);
    const secret = flags.kdf !== undefined || ["decrypt", "derive", "decap"].includes(operation);
    const output = io.output(operation === "decap" ? flags.secret ?? flags.out : flags.out, {
      secret,
    });
    output.write(encodeResult(result, flags));
  },
});
