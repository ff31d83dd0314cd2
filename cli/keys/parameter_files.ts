// What `pkeyparam` shares with its older spellings `dhparam`, `dsaparam` and `ecparam`.
import { encodePem } from "../../asn1/pem.ts";
import { encodeExplicitParameters } from "../../evp/curve/ec_encoding.ts";
import type { EcCurve } from "../../evp/curve/ec_key.ts";
import { verifyDhParametersAsync } from "../../evp/ffc/dh_parameters.ts";
import type { DsaParameters } from "../../evp/ffc/dsa_key.ts";
import { verifyDsaParametersAsync } from "../../evp/ffc/dsa_parameters.ts";
import type { EcKeyFormOptions } from "../../evp/keyfile/ec_forms.ts";
import {
  exportKeyParameters,
  formatKeyParameters,
  type KeyParameters,
  parseKeyParameters,
} from "../../evp/keyfile/key_parameters.ts";
import { type FlagValues, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { withProgress } from "../progress.ts";
import { keyFormat } from "../shared/pki_flags.ts";
import { Parameters } from "../shared/parameters.ts";
import { chooseParameters } from "./key_generation.ts";

/** The flags that all four have. */
export const PARAMETER_FLAGS = {
  in: { value: "file", help: "The parameters. Default: standard input" },
  inform: { value: "PEM|DER", help: "Ignored: the format is detected" },
  out: { value: "file", help: "Write to this file" },
  outform: { value: "PEM|DER", help: "The output format" },
  text: { help: "Print the parameters as text" },
  noout: { help: "Do not write the encoded parameters" },
} as const;

/** How `ec` and `ecparam` spell the forms of a point and of a curve. */
export const CURVE_FORM_FLAGS = {
  conv_form: { value: "form", help: "Write points compressed or uncompressed" },
  param_enc: { value: "form", help: "Write the curve as named_curve or explicit" },
} as const;

export async function readParameters(path: string | undefined, io: Io): Promise<KeyParameters> {
  return parseKeyParameters(await io.read(path, /PARAMETERS/), { algorithms: io.algorithms });
}

/** The numbers that follow the flags, such as a size in bits. */
export function sizeOperands(operands: readonly string[], most: number): number[] {
  if (operands.length > most) throw usageError("The size comes last, after every option");
  return operands.map((text) => integerFlag("numbits", text, 1));
}

/** Makes a group, as `genpkey -genparam` does with these values of `-pkeyopt`. */
export function generateParameters(
  algorithm: "DH" | "DHX" | "DSA",
  values: Record<string, number | undefined>,
  io: Io,
): Promise<KeyParameters> {
  const texts = Object.entries(values).map(([name, value]) => [name, value?.toString()]);
  const options = new Parameters("pkeyopt", [], Object.fromEntries(texts));
  return chooseParameters(algorithm, options, true, io);
}

/** Tests a group's primes. A curve needs no test, as only the known ones are read. */
export async function checkParameters(set: KeyParameters, io: Io): Promise<void> {
  const { algorithm: { type }, parameters } = set;
  if (!parameters) return;
  await withProgress(
    io,
    "Checking the parameters",
    (shown) =>
      type === "dsa"
        ? verifyDsaParametersAsync(parameters as DsaParameters, shown)
        : verifyDhParametersAsync(parameters, shown),
  );
}

export function encodeParameters(
  set: KeyParameters,
  format: "pem" | "der",
  { curveForm, pointForm }: EcKeyFormOptions = {},
): string | Uint8Array {
  if (curveForm !== "explicit") return exportKeyParameters(set, { format });
  const der = encodeExplicitParameters(set.algorithm as EcCurve, pointForm === "compressed");
  return format === "der" ? der : encodePem("EC PARAMETERS", der);
}

/** Carries out `-text`, and writes the parameters unless `-noout` is given. */
export function writeParameters(
  set: KeyParameters,
  flags: FlagValues<typeof PARAMETER_FLAGS>,
  io: Io,
  form?: EcKeyFormOptions,
): void {
  const output = io.output(flags.out);
  if (flags.text) output.write(formatKeyParameters(set));
  if (!flags.noout) output.write(encodeParameters(set, keyFormat(flags.outform), form));
}
