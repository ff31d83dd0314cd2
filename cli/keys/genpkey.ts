import { formatKeyParameters } from "../../evp/keyfile/key_parameters.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import { readConfig } from "../shared/config.ts";
import { KEY_CIPHER_FLAGS, keyCipher } from "../shared/key_files.ts";
import { keyFormat } from "../shared/pki_flags.ts";
import { Parameters } from "../shared/parameters.ts";
import { chooseParameters, GENERATION_FLAGS, writeNewKey } from "./key_generation.ts";
import { encodeParameters, readParameters } from "./parameter_files.ts";

export const command: Command = defineCommand({
  flags: {
    algorithm: {
      value: "name",
      help: "RSA, RSA-PSS, EC, ED25519, X25519, DH, DSA, ML-DSA-65 and so on",
    },
    paramfile: { value: "file", help: "Take the algorithm and its parameters from this file" },
    pkeyopt: {
      value: "name:value",
      repeat: true,
      help: "Such as rsa_keygen_bits:3072 or ec_paramgen_curve:P-256",
    },
    genparam: { help: "Write parameters in place of a key" },
    out: { value: "file", help: "Write to this file" },
    outform: { value: "PEM|DER", help: "The output format" },
    pass: { value: "source", help: "The password of the output" },
    text: { help: "Print the numbers too" },
    outpubkey: { value: "file", help: "Write the public key to this file" },
    config: { value: "file", help: "A config, which is read but has no setting for this command" },
    ...GENERATION_FLAGS,
  },
  named: KEY_CIPHER_FLAGS,
  async run({ flags, named }, io) {
    if ((flags.algorithm === undefined) === (flags.paramfile === undefined)) {
      throw usageError("Give either -algorithm or -paramfile");
    }
    const [format, cipher] = [keyFormat(flags.outform), keyCipher(named, io)];
    if (cipher && (flags.genparam || format === "der")) {
      throw usageError("genpkey can encrypt only a key in PEM format");
    }
    if (flags.genparam && flags.outpubkey !== undefined) {
      throw usageError("Parameters have no public key for -outpubkey");
    }
    if (flags.config !== undefined) await readConfig(flags.config, io);
    const options = new Parameters("pkeyopt", flags.pkeyopt);
    const set = flags.algorithm === undefined
      ? await readParameters(flags.paramfile, io)
      : await chooseParameters(flags.algorithm, options, flags.genparam, io);
    if (!flags.genparam) {
      return await writeNewKey(set, { ...flags, options, format, cipher, passout: flags.pass }, io);
    }
    options.finish();
    io.output(flags.out).write(encodeParameters(set, format));
    if (flags.text) io.output(flags.out).write(formatKeyParameters(set));
  },
});
