import { encodeHex } from "../../core/encoding.ts";
import { type Command, defineCommand } from "../command.ts";
import { integerFlag, usageError } from "../flags.ts";
import { withProgress } from "../progress.ts";
import { kdfByName } from "./kdf_parameters.ts";
import { Parameters } from "../shared/parameters.ts";
import { providedKdf } from "./provided.ts";

/** Three characters for each byte must still fit in a string. */
const MAX_KEY_LENGTH = 2 ** 24;

export const command: Command = defineCommand({
  flags: {
    kdfopt: {
      value: "name:value",
      repeat: true,
      help: "A parameter, such as pass:TEXT, hexsalt:DIGITS or iter:NUMBER",
    },
    cipher: { value: "name", help: "The cipher of a CMAC" },
    digest: { value: "name", help: "The digest" },
    mac: { value: "name", help: "The MAC of KBKDF and SSKDF" },
    keylen: { value: "bytes", help: "The length of the output" },
    out: { value: "file", help: "Write to this file, which only its owner may read" },
    binary: { help: "Write bytes, not hexadecimal" },
  },
  operands: "kdf_name",
  async run({ flags, operands }, io) {
    if (operands.length !== 1) throw usageError("Name one KDF, such as HKDF, after the flags");
    const kdf = providedKdf(operands[0], io) ?? kdfByName(operands[0]),
      length = integerFlag("keylen", flags.keylen, 1, MAX_KEY_LENGTH);
    if (length === undefined) throw usageError("Give the size of the key with -keylen");
    const { cipher, digest, mac } = flags;
    const parameters = new Parameters("kdfopt", flags.kdfopt, { cipher, digest, mac });
    const key = await withProgress(io, "Deriving the key", (shown) =>
      Promise.resolve(kdf({
        parameters,
        length,
        io,
        // A slow KDF has read its parameters by its first step, so a wrong one is refused at once.
        progress: { onProgress: (step) => (parameters.finish(), shown.onProgress?.(step)) },
      })));
    parameters.finish();
    const output = io.output(flags.out, { secret: true });
    output.write(flags.binary ? key : `${encodeHex(key, { upperCase: true, separator: ":" })}\n\n`);
  },
});
