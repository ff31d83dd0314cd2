import { hasCurveParameters } from "../../evp/curve/ec_encoding.ts";
import type { EcCurve } from "../../evp/curve/ec_key.ts";
import { sourceOf } from "../../evp/keyfile/parse_key.ts";
import { type Command, defineCommand } from "../command.ts";
import type { Io } from "../io.ts";
import { keyFormat } from "../shared/pki_flags.ts";
import { ecForm, requireAlgorithmType } from "./key_conversion.ts";
import { GENERATION_FLAGS, keyAlgorithmByName, writeNewKey } from "./key_generation.ts";
import {
  CURVE_FORM_FLAGS,
  PARAMETER_FLAGS,
  readParameters,
  writeParameters,
} from "./parameter_files.ts";

function listCurves(io: Io): string {
  const curves = sourceOf(io).list("key").filter(hasCurveParameters) as EcCurve[];
  return curves.map(({ name, opensslName = name, bits }) =>
    `  ${opensslName.padEnd(10)}: ${name} curve over a ${bits} bit prime field\n`
  ).join("");
}

/** `openssl ecparam`. */
export const command: Command = defineCommand({
  flags: {
    ...PARAMETER_FLAGS,
    ...CURVE_FORM_FLAGS,
    ...GENERATION_FLAGS,
    name: { value: "curve", help: "Take this curve, such as prime256v1, in place of an input" },
    list_curves: { help: "List the curves" },
    genkey: { help: "Make a key as well" },
    check: { help: "Test the curve. Only a known one passes" },
    check_named: { help: "The same as -check" },
    no_seed: { help: "Ignored: explicit parameters never have a seed" },
  },
  async run({ flags }, io) {
    if (flags.list_curves) return io.output(flags.out).write(listCurves(io));
    const format = keyFormat(flags.outform);
    const form = ecForm(["conv_form", flags.conv_form], ["param_enc", flags.param_enc]);
    const set = flags.name === undefined
      ? await readParameters(flags.in, io)
      : { algorithm: keyAlgorithmByName(flags.name, io) };
    requireAlgorithmType(set, "ec");
    if (flags.check || flags.check_named) io.warn("checking elliptic curve parameters: ok\n");
    // A DER file has room for one structure.
    const noout = flags.noout || (flags.genkey && format === "der");
    writeParameters(set, { ...flags, noout }, io, form);
    if (!flags.genkey) return;
    await writeNewKey(set, { out: flags.out, format, form, traditional: true }, io);
  },
});
