import { formatKeyParameters, type KeyParameters } from "../../evp/keyfile/key_parameters.ts";
import { type Command, defineCommand } from "../command.ts";
import { usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { keyFormat } from "../shared/pki_flags.ts";
import { requireAlgorithmType } from "./key_conversion.ts";
import { GENERATION_FLAGS, keyAlgorithmByName } from "./key_generation.ts";
import {
  checkParameters,
  generateParameters,
  PARAMETER_FLAGS,
  readParameters,
  sizeOperands,
  writeParameters,
} from "./parameter_files.ts";

async function readGroup(path: string | undefined, isDsa: boolean, io: Io): Promise<KeyParameters> {
  const set = await readParameters(path, io);
  requireAlgorithmType(set, isDsa ? "dsa" : "dh");
  return isDsa ? { ...set, algorithm: keyAlgorithmByName("DHX", io) } : set;
}

/** `openssl dhparam`. */
export const command: Command = defineCommand({
  flags: {
    ...PARAMETER_FLAGS,
    ...GENERATION_FLAGS,
    check: { help: "Test the parameters, primality included" },
    dsaparam: { help: "Read or make DSA's kind of group, which is much faster to generate" },
    2: { help: "Make a group with the generator 2 (default)" },
    3: { help: "Make a group with the generator 3" },
    5: { help: "Make a group with the generator 5" },
  },
  operands: "[numbits]",
  async run({ flags, operands }, io) {
    keyFormat(flags.outform);
    const generator = ([2, 3, 5] as const).find((number) => flags[number]);
    if (generator && flags.dsaparam) throw usageError("DSA's kind of group takes no generator");
    const [pbits = generator && 2048] = sizeOperands(operands, 1);
    if (pbits && flags.in !== undefined) io.warn(`Warning: the input ${flags.in} is ignored\n`);
    const set = !pbits
      ? await readGroup(flags.in, flags.dsaparam, io)
      : flags.dsaparam
      ? await generateParameters("DHX", { pbits }, io)
      : await generateParameters("DH", { pbits, dh_paramgen_generator: generator }, io);
    if (flags.check) {
      await checkParameters(set, io);
      io.warn("DH parameters appear to be ok.\n");
    }
    if (flags.text) {
      io.output(flags.out).write(formatKeyParameters(set).replace(/^(?=.)/gm, "    "));
    }
    writeParameters(set, { ...flags, text: false }, io);
  },
});
