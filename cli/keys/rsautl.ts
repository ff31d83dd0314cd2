import type { PublicKey } from "../../evp/key/key.ts";
import { type Command, defineCommand } from "../command.ts";
import { type FlagValues, RAND_FLAG, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readPrivateKeyFile, readPublicKeyFile } from "../shared/key_files.ts";
import { encryptOptionsFrom, requireRecovered, signInput } from "../shared/key_operations.ts";
import { requireAlgorithmType } from "./key_conversion.ts";
import { encodeResult, OPERAND_FLAGS, readInput } from "./operation_files.ts";

const FLAGS = {
  sign: { help: "Sign the input as it is, without a digest" },
  verify: { help: "Recover the data from a signature. The default" },
  encrypt: { help: "Encrypt to the public key" },
  decrypt: { help: "Decrypt" },
  ...OPERAND_FLAGS,
  pkcs: { help: "Use PKCS#1 v1.5 padding (default)" },
  oaep: { help: "Use OAEP padding, with SHA-1" },
  raw: { help: "Use no padding" },
  rand: RAND_FLAG,
} as const;

const PADDINGS = { pkcs: "pkcs1", oaep: "oaep", raw: "none" } as const;

async function compute(
  operation: string,
  padding: typeof PADDINGS[keyof typeof PADDINGS],
  flags: FlagValues<typeof FLAGS>,
  io: Io,
): Promise<Uint8Array> {
  const encryption = encryptOptionsFrom([`rsa_padding_mode:${padding}`], io);
  const mode = { options: {}, bare: padding === "none" ? padding : "pkcs1" } as const;
  const inputFor = (key: PublicKey): Promise<Uint8Array> => {
    requireAlgorithmType(key, "rsa");
    return readInput(flags, io);
  };
  if (operation === "verify" || operation === "encrypt") {
    const key = await readPublicKeyFile(io, flags.inkey, flags.passin);
    const input = await inputFor(key);
    if (operation === "encrypt") return key.encrypt(input, encryption);
    return requireRecovered(key, input, mode);
  }
  if (flags.pubin || flags.certin) throw usageError(`-${operation} needs a private key`);
  using key = await readPrivateKeyFile(io, flags.inkey, flags.passin);
  const input = await inputFor(key.publicKey);
  return operation === "sign" ? signInput(key, input, mode) : key.decrypt(input, encryption);
}

/** `openssl rsautl`. */
export const command: Command = defineCommand({
  flags: FLAGS,
  async run({ flags, given }, io) {
    const last = (names: readonly string[]): string | undefined =>
      given.findLast(([name]) => names.includes(name))?.[0];
    const operation = last(["sign", "verify", "encrypt", "decrypt"]) ?? "verify";
    const padding = PADDINGS[(last(Object.keys(PADDINGS)) ?? "pkcs") as keyof typeof PADDINGS];
    if (flags.inkey === undefined) throw usageError("This needs -inkey");
    if (padding === "oaep" && !operation.endsWith("crypt")) {
      throw usageError("-oaep goes with -encrypt or -decrypt");
    }
    const result = await compute(operation, padding, flags, io);
    io.output(flags.out, { secret: operation === "decrypt" }).write(encodeResult(result, flags));
  },
});
