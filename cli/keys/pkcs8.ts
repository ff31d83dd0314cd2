import { aes256Cbc } from "../../evp/mode/specs.ts";
import type { PasswordEncryptionOptions } from "../../evp/keyfile/pbe.ts";
import { type Command, defineCommand } from "../command.ts";
import { choiceFlag, type FlagValues, integerFlag, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { cipherByName } from "../shared/cipher.ts";
import { digestByName } from "../shared/digest.ts";
import { derStructure, encodePrivateKeyFile, readPrivateKeyFile } from "../shared/key_files.ts";
import { keyFormat } from "../shared/pki_flags.ts";
import { legacySchemeByName } from "../shared/pbe.ts";

const FLAGS = {
  in: { value: "file", help: "The key, in any format" },
  inform: { value: "PEM|DER", help: "Ignored: the format is detected" },
  passin: { value: "source", help: "The password of the input" },
  out: { value: "file", help: "Write to this file" },
  outform: { value: "PEM|DER", help: "The output format" },
  passout: { value: "source", help: "The password of the output" },
  topk8: { help: "Write PKCS#8, encrypted unless -nocrypt is given" },
  nocrypt: { help: "Do not encrypt" },
  traditional: { help: "Without -topk8: write PKCS#1, SEC1 or DSA's own form" },
  v2: { value: "cipher", help: "The cipher of PBES2. Default: aes-256-cbc" },
  v2prf: { value: "name", help: "The HMAC of PBKDF2. Default: hmacWithSHA256" },
  v1: { value: "name", help: "Use a legacy scheme, such as PBE-SHA1-3DES" },
  iter: { value: "count", help: "The number of iterations. Default: 600000" },
  noiter: { help: "Use one iteration" },
  scrypt: { help: "Use scrypt in place of PBKDF2" },
  scrypt_N: { value: "number", help: "scrypt's cost. Default: 16384" },
  scrypt_r: { value: "number", help: "scrypt's block size. Default: 8" },
  scrypt_p: { value: "number", help: "scrypt's parallelism. Default: 1" },
  rand: RAND_FLAG,
} as const;

function encryptionOptions(flags: FlagValues<typeof FLAGS>, io: Io): PasswordEncryptionOptions {
  const iterations = flags.noiter ? 1 : integerFlag("iter", flags.iter, 1);
  const [cost, blockSize, parallelism] = (["scrypt_N", "scrypt_r", "scrypt_p"] as const)
    .map((name) => integerFlag(name, flags[name], 1));
  const scrypt = flags.scrypt || cost || blockSize || parallelism
    ? { cost, blockSize, parallelism }
    : undefined;
  if (flags.v1 !== undefined) {
    if (flags.v2 ?? flags.v2prf) throw usageError("-v1 cannot be combined with -v2 or -v2prf");
    return { ...legacySchemeByName(flags.v1, io), iterations, scrypt };
  }
  const cipher = flags.v2 === undefined ? aes256Cbc : cipherByName(flags.v2, io);
  const prf = flags.v2prf?.replace(/^(id-)?hmacWith/i, "");
  const digest = prf === undefined ? undefined : digestByName(prf, io);
  // As in OpenSSL, -scrypt overrides -iter and -v2prf.
  return scrypt ? { cipher, scrypt } : { cipher, digest, iterations };
}

export const command: Command = defineCommand({
  flags: FLAGS,
  async run({ flags }, io) {
    choiceFlag("inform", flags.inform, ["PEM", "DER"]);
    const format = keyFormat(flags.outform);
    const encryption = flags.topk8 && !flags.nocrypt ? encryptionOptions(flags, io) : {};
    const namesEncryption = flags.scrypt || (flags.v1 ?? flags.v2) !== undefined;
    if (namesEncryption && !flags.topk8) {
      io.warn("Warning: without -topk8, the key is not encrypted\n");
    }
    using key = await readPrivateKeyFile(io, flags.in, flags.passin);
    const plain = format === "der"
      ? derStructure(key)
      : flags.traditional
      ? "traditional"
      : "pkcs8";
    const options = { ...encryption, format, structure: flags.topk8 ? "pkcs8" : plain } as const;
    io.output(flags.out, { secret: true }).write(
      await encodePrivateKeyFile(io, key, options, flags.passout),
    );
  },
});
