// Parameter files: what `openssl dhparam`, `dsaparam` and `ecparam` write.
import { decodeElement } from "../../asn1/element.ts";
import { parseDerBlocks } from "../../asn1/input.ts";
import { readInteger } from "../../asn1/integer.ts";
import { encodePem } from "../../asn1/pem.ts";
import { TAG_INTEGER, TAG_OID } from "../../asn1/tags.ts";
import { bitLength } from "../../bn/bytes.ts";
import { MAX_KERNEL_BITS } from "../../bn/kernel.ts";
import { type Input, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../../core/options.ts";
import { requireAlgorithm } from "../lookup.ts";
import type { DhParameters } from "../ffc/dh_groups.ts";
import {
  acceptGroup,
  decodeDhParameters,
  DH_PKCS3,
  DH_X942,
  encodeDhParameters,
} from "../ffc/dh_key.ts";
import { checkingParameters } from "../ffc/dh_parameters.ts";
import { DSA_KEY } from "../ffc/dsa.ts";
import { acceptDomain, type DsaParameters, dssParameters } from "../ffc/dsa_key.ts";
import {
  EC_PUBLIC_KEY,
  encodeCurveName,
  findCurve,
  hasCurveParameters,
} from "../curve/ec_encoding.ts";
import type { EcCurve } from "../curve/ec_key.ts";
import type { KeyFormats } from "./export_key.ts";
import { curveLines, groupLines } from "./format_key.ts";
import type { KeyAlgorithm } from "../key/key.ts";
import { requireChoice } from "../key/checks.ts";
import { type ParseKeyOptions, sourceOf } from "./parse_key.ts";
import { noSuchForm } from "./traditional.ts";

/** What a parameter file holds. A DSA, DH or EC public key also satisfies this type. */
export interface KeyParameters {
  /** `dh`, `dhX942`, `dsa` or a curve. */
  readonly algorithm: KeyAlgorithm;
  /** The group, which is absent for a curve. A DSA group always has `q`. */
  readonly parameters?: DhParameters;
}

function labels(): Record<string, string> {
  return {
    [DH_PKCS3]: "DH PARAMETERS",
    [DH_X942]: "X9.42 DH PARAMETERS",
    [DSA_KEY]: "DSA PARAMETERS",
    [EC_PUBLIC_KEY]: "EC PARAMETERS",
  };
}

/** DER has no label, but DSA's second number is its q, and PKCS#3's third is only a length. */
function guessAlgorithm(der: Uint8Array): string {
  const fields = [...decodeElement(der).children()];
  if (fields[1]?.tag !== TAG_INTEGER) return EC_PUBLIC_KEY;
  if (!(fields[2]?.content.length > 2)) return DH_PKCS3;
  const [p, second] = fields.slice(0, 2).map(readInteger);
  return bitLength(second) >= 160 && p % second === 1n ? DSA_KEY : DH_X942;
}

/**
 * Reads DH, DSA or EC parameters. It checks their form; `verifyDhParameters` and
 * `verifyDsaParameters` test for primality.
 *
 * @example
 * ```ts
 * import { dh, exportKeyParameters, ffdhe2048, parseKeyParameters } from "@tinsel/crypto/evp";
 * import { assertEquals } from "@std/assert";
 *
 * const pem = exportKeyParameters({ algorithm: dh, parameters: ffdhe2048 });
 * assertEquals(dh.generateKey(parseKeyParameters(pem)).publicKey.bits, 2048);
 * ```
 */
export function parseKeyParameters(
  input: Input,
  options: Omit<ParseKeyOptions, "password"> = {},
): KeyParameters {
  options = refuseLostOptions(unlessIndex(options), { algorithms: 1, limits: 1 });
  const source = sourceOf(options);
  const bytes = toBytes(input, "parameters");
  if (bytes[0] === TAG_OID) return { algorithm: findCurve(bytes, source) };
  const [{ label, der }] = parseDerBlocks(input, ["parameter set"], options);
  const oid = label
    ? Object.entries(labels()).find((entry) => entry[1] === label.replace("SM2", "EC"))?.[0]
    : guessAlgorithm(der);
  if (!oid) throw new CryptoError("UNSUPPORTED_ALGORITHM", `The PEM block "${label}" is not known`);
  if (oid === EC_PUBLIC_KEY) return { algorithm: findCurve(der, source) };
  const algorithm = requireAlgorithm(source, "key", oid);
  const parameters = checkingParameters(() =>
    oid === DSA_KEY
      ? acceptDomain(dssParameters.decode(der), options)
      : acceptGroup(decodeDhParameters(oid, der), options)
  );
  return { algorithm, parameters };
}

function groupOf(set: KeyParameters): DhParameters {
  const { algorithm: { type }, parameters } = set;
  if (type !== "dh" && type !== "dsa") throw noSuchForm(set, "parameter");
  const limits = { maxModulusBits: MAX_KERNEL_BITS };
  return checkingParameters(() =>
    type === "dsa"
      ? acceptDomain(parameters as DsaParameters, { limits })
      : acceptGroup(parameters!, { limits })
  );
}

/** Writes DH, DSA or EC parameters, in PEM unless told otherwise. */
export function exportKeyParameters<Format extends "pem" | "der" = "pem">(
  set: KeyParameters,
  options: { readonly format?: Format } = {},
): KeyFormats[Format] {
  refuseLostOptions(unlessIndex(options), { format: "encoding" });
  const oid = hasCurveParameters(set.algorithm) ? EC_PUBLIC_KEY : set.algorithm.oid;
  const der = oid === EC_PUBLIC_KEY
    ? encodeCurveName(set.algorithm)
    : oid === DSA_KEY
    ? dssParameters.encode(groupOf(set) as DsaParameters)
    : encodeDhParameters(oid, groupOf(set));
  const format = requireChoice(options.format ?? "pem", "format", ["pem", "der"]);
  return (format === "der" ? der : encodePem(labels()[oid], der)) as KeyFormats[Format];
}

/** Parameters as `openssl pkeyparam -text -noout` prints them. */
export function formatKeyParameters(set: KeyParameters): string {
  const { algorithm, algorithm: { type } } = set;
  if (hasCurveParameters(algorithm)) {
    return `EC-Parameters: (${(algorithm as EcCurve).bits} bit)\n${curveLines(algorithm)}`;
  }
  const group = groupOf(set);
  // The text shows what the file would hold, and that of PKCS#3 has no q.
  const shown = algorithm.oid === DH_PKCS3 ? { ...group, q: undefined } : group;
  return `${type === "dh" ? "DH " : "DSA-"}Parameters: (${bitLength(group.p)} bit)\n${
    groupLines(type, shown)
  }`;
}
