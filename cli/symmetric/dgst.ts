import { encodeHex } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { allDigests } from "../../evp/digest/all.ts";
import { shake128, shake256 } from "../../evp/digest/shake.ts";
import type { Digest, Hasher } from "../../evp/digest/types.ts";
import { hmac } from "../../evp/mac/hmac.ts";
import type { PrivateKey, PublicKey, SignOptions } from "../../evp/key/key.ts";
import type { RsaPublicKey } from "../../evp/rsa/key.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, integerFlag, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { rawBytes } from "../raw_text.ts";
import {
  digestByName,
  digestFlagName,
  hashFile,
  isDigestName,
  opensslDigestName,
} from "../shared/digest.ts";
import { Parameters } from "../shared/parameters.ts";
import { signOptionsFrom, withSm2Default } from "../shared/sign_options.ts";

const FLAGS = {
  list: { help: "List the digests" },
  c: { help: "Put colons between the bytes" },
  r: { help: "Write as sha256sum does" },
  out: { value: "file", help: "Write to this file, not standard output" },
  hex: { help: "Write hexadecimal, which is the default unless signing" },
  binary: { help: "Write bytes" },
  xoflen: { value: "bytes", help: "The size of SHAKE's output" },
  sign: { value: "file", help: "Sign with this private key" },
  verify: { value: "file", help: "Verify with this public key or certificate" },
  prverify: { value: "file", help: "Verify with this private key" },
  signature: { value: "file", help: "The signature to verify" },
  sigopt: { value: "name:value", repeat: true, help: "A parameter, such as rsa_padding_mode:pss" },
  keyform: { value: "format", help: "Ignored: the format is detected" },
  passin: { value: "source", help: "The private key's password" },
  hmac: { value: "key", help: "Compute an HMAC with this text as its key" },
  mac: { value: "name", help: "Compute this MAC" },
  macopt: { value: "name:value", repeat: true, help: "A parameter of -mac, such as hexkey:DIGITS" },
  rand: RAND_FLAG,
} as const;

type Flags = FlagValues<typeof FLAGS>;

/** What is computed over each input, and the two names printed before the result. */
interface Job {
  readonly keyName?: string;
  readonly digestName: string;
  /** Absent where `finish` takes the input itself. */
  start?(): Hasher;
  /** Turns the hasher's result into what is written. */
  finish?(digest: Uint8Array): Uint8Array;
}

function checkFlags(flags: Flags, files: readonly string[]): void {
  const given = (["sign", "verify", "prverify", "hmac", "mac"] as const).filter((name) =>
    flags[name] !== undefined
  );
  if (given.length > 1) throw usageError(`-${given[0]} and -${given[1]} do not go together`);
  const verifying = given[0] === "verify" || given[0] === "prverify",
    withKey = verifying || given[0] === "sign";
  if (verifying !== (flags.signature !== undefined)) {
    throw usageError("-signature must be used together with -verify or -prverify");
  }
  if (withKey && files.length > 1) throw usageError("Only one file can be signed or verified");
  if (!withKey && flags.sigopt.length > 0) {
    throw usageError("-sigopt needs -sign, -verify or -prverify");
  }
  if (given[0] !== "mac" && flags.macopt.length > 0) throw usageError("-macopt needs -mac");
  if (given.length > 0 && flags.xoflen !== undefined) {
    throw usageError(`-xoflen does not go with -${given[0]}`);
  }
}

function digestJob(digest: Digest, digestName: string, flags: Flags): Job {
  const length = integerFlag("xoflen", flags.xoflen, 1, 2 ** 24);
  const shake = [shake128, shake256].find(({ name }) => name === digest.name);
  if (!shake && length !== undefined) throw usageError("-xoflen is for SHAKE only");
  // OpenSSL 3.0 cuts SHAKE to half the length that gives its full strength.
  const start = (): Hasher =>
    shake?.create({ length: length ?? digest.outputLength / 2 }) ?? digest.create();
  return { digestName, start };
}

async function macJob(
  name: string,
  digest: Digest,
  digestName: string,
  flags: Flags,
  io: Io,
): Promise<Job> {
  const { macByName } = await import("./mac_parameters.ts");
  const keyName = name.toUpperCase(), isHmac = keyName === "HMAC";
  const parameters = new Parameters("macopt", [
    ...isHmac ? [`digest:${digest.name}`] : [],
    ...flags.macopt,
  ]);
  const mac = macByName(name, parameters, io), key = parameters.requiredBytes("key");
  parameters.finish();
  const used = isHmac ? digestByName(parameters.text("digest")!, io) : undefined;
  return {
    keyName,
    digestName: !used ? "" : used === digest ? digestName : opensslDigestName(used),
    start: () => mac(key),
  };
}

async function privateKey(path: string, flags: Flags, io: Io): Promise<PrivateKey> {
  const { readPrivateKeyFile } = await import("../shared/key_files.ts");
  return readPrivateKeyFile(io, path, flags.passin);
}

/**
 * The options of a key that signs the message itself, or undefined for a key that signs digests.
 */
async function wholeMessageOptions(
  key: PublicKey,
  named: Digest | undefined,
  flags: Flags,
  io: Io,
): Promise<SignOptions | undefined> {
  const { signsWholeMessages } = await import("../../evp/signature_identifier.ts");
  if (!signsWholeMessages(key.algorithm)) return undefined;
  const options = signOptionsFrom(flags.sigopt, named, io);
  if (options.digest && key.algorithm.type !== "sm2") {
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      `${key.algorithm.name} signs whole messages, not digests. Leave out the digest`,
    );
  }
  return withSm2Default(key, options, flags.sign === undefined);
}

function signOptions(
  key: PublicKey,
  named: Digest | undefined,
  flags: Flags,
  io: Io,
): SignOptions & { digest: Digest } {
  const options = signOptionsFrom(flags.sigopt, named, io);
  const { restriction } = key as RsaPublicKey;
  // A key that is for PSS only, and does not say more, takes a salt of any length as well.
  const anySalt = key.algorithm.name === "RSA-PSS" && !restriction &&
    !flags.sigopt.some((pair) => /saltlen/i.test(pair));
  return {
    ...anySalt && { saltLength: "auto" },
    ...options,
    digest: options.digest ?? restriction?.digest ?? digestByName("SHA-256", io),
  };
}

async function verify(
  named: Digest | undefined,
  flags: Flags,
  path: string | undefined,
  io: Io,
): Promise<number> {
  const { readPublicKeyFile } = await import("../shared/key_files.ts");
  const key = flags.verify === undefined
    ? (await privateKey(flags.prverify!, flags, io)).publicKey
    : await readPublicKeyFile(io, flags.verify, flags.passin);
  const whole = await wholeMessageOptions(key, named, flags, io);
  const options = whole ?? signOptions(key, named, flags, io);
  const signature = await io.read(flags.signature);
  const valid = whole
    ? key.verify(signature, await io.read(path), options)
    : key.verifyDigest(signature, await hashFile(options.digest!.create(), path, io), options);
  io.output(valid ? flags.out : undefined).write(
    valid ? "Verified OK\n" : "Verification failure\n",
  );
  return valid ? 0 : 1;
}

async function chooseJob(named: Digest | undefined, flags: Flags, io: Io): Promise<Job> {
  if (flags.sign !== undefined) {
    const key = await privateKey(flags.sign, flags, io);
    const whole = await wholeMessageOptions(key.publicKey, named, flags, io);
    if (whole) {
      const { name, type } = key.algorithm;
      return {
        keyName: type === "eddsa" ? name.toUpperCase() : name,
        digestName: type === "sm2" ? "SM3" : "",
        finish: (message) => key.sign(message, whole),
      };
    }
    const options = signOptions(key.publicKey, named, flags, io);
    return {
      keyName: "parameters" in key.algorithm ? "EC" : key.algorithm.name,
      digestName: opensslDigestName(options.digest),
      start: () => options.digest.create(),
      finish: (digest) => key.signDigest(digest, options),
    };
  }
  const digest = named ?? digestByName("SHA-256", io);
  const digestName = named ? opensslDigestName(named) : "SHA256";
  if (flags.mac !== undefined) return macJob(flags.mac, digest, digestName, flags, io);
  if (flags.hmac === undefined) return digestJob(digest, digestName, flags);
  return { keyName: "HMAC", digestName, start: () => hmac.create(digest, rawBytes(flags.hmac!)) };
}

function line(result: Uint8Array, job: Job, path: string | undefined, flags: Flags): string {
  const file = path ?? "stdin", hex = encodeHex(result, { separator: flags.c ? ":" : undefined });
  // A line break in a name is escaped, so that a name cannot forge another file's line.
  const escaped = file.replaceAll("\n", "\\n");
  if (flags.r && !flags.c) return `${escaped === file ? "" : "\\"}${hex} *${escaped}\n`;
  const names = [path !== undefined && job.keyName, job.digestName].filter(Boolean);
  return `${names.join("-")}(${escaped})= ${hex}\n`;
}

function list(io: Io): void {
  const names = (io.algorithms?.list("digest") ?? allDigests())
    .map(digestFlagName).sort();
  const cells = names.map((name, i) => `-${name.padEnd(25)}${i % 3 === 2 ? "\n" : " "}`);
  io.print(`Supported digests:\n${cells.join("")}\n`);
}

// What only keys and MACs need is imported on demand, so that a plain digest starts quickly.
export const command: Command = defineCommand({
  flags: FLAGS,
  named: { help: "The digest, such as -sha512. Default: SHA-256", accepts: isDigestName },
  operands: "[file...]",
  async run({ flags, named, operands }, io) {
    if (flags.list) return list(io);
    checkFlags(flags, operands);
    const digest = named.length > 0 ? digestByName(named.at(-1)!, io) : undefined;
    if (flags.signature !== undefined) return await verify(digest, flags, operands[0], io);
    const job = await chooseJob(digest, flags, io), output = io.output(flags.out);
    const binary = flags.binary || (flags.sign !== undefined && !flags.hex);
    let status = 0;
    for (const path of operands.length > 0 ? operands : [undefined]) {
      // As with OpenSSL, a file that cannot be read does not stop the others.
      const reading = job.start ? hashFile(job.start(), path, io) : io.read(path);
      const hash = await reading.catch((error: CryptoError) => {
        if (error.code !== "IO_ERROR") throw error;
        io.warn(`dgst: ${io.explainWithCode(error)}\n`);
        status = 1;
      });
      const result = hash && (job.finish?.(hash) ?? hash);
      if (result) {
        output.write(binary ? result : line(result, job, path === "-" ? undefined : path, flags));
      }
    }
    return status;
  },
});
