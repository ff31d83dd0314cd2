// The parts that certificates, requests, CRLs and OCSP messages print alike.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { integer } from "../../asn1/integer.ts";
import { type ObjectOptions, objectsOf } from "../../asn1/objects.ts";
import { oid } from "../../asn1/oid.ts";
import { integerHex } from "../../asn1/printed_text.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { explicit } from "../../asn1/tagged.ts";
import type { FormatAsn1TimeOptions } from "../../asn1/time_text.ts";
import { encodeHex } from "../../core/encoding.ts";
import type { OptionNames } from "../../core/options.ts";
import { numberLines } from "../../evp/keyfile/format_key.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { RSASSA_PSS } from "../../evp/rsa/parameters.ts";
import type { Name } from "../name_types.ts";
import { algorithmsOf } from "../public_key.ts";
import type { Signed, SubjectPublicKeyInfo } from "../types.ts";
import { type FormatExtensionOptions, unlessMalformed } from "./print_extension.ts";
import { printKey } from "./print_key.ts";
import { type NameFormat, printName, resolveNameFormat } from "./print_name_flags.ts";
import { indented, spaces, wrapHex } from "./print_values.ts";

/** A part of the text of a certificate or a request, as `-certopt` and `-reqopt` can leave out. */
export type X509TextPart =
  | "header"
  | "version"
  | "serialNumber"
  | "signatureAlgorithm"
  | "issuer"
  | "validity"
  | "subject"
  | "publicKey"
  | "uniqueIds"
  | "attributes"
  | "extensions"
  | "signature"
  | "trust";

/** How a certificate, a request, a CRL or an OCSP message is printed. */
export interface FormatX509Options
  extends FormatExtensionOptions, FormatAsn1TimeOptions, AlgorithmOptions {
  /** How the subject and the issuer are printed. Default: `"oneline"`. */
  readonly nameFormat?: NameFormat;
  /** Parts of a certificate or a request to leave out. */
  readonly omit?: readonly X509TextPart[];
}

/** Joins the parts that are not omitted. */
export function printParts(
  parts: Partial<Record<X509TextPart, () => string>>,
  options: FormatX509Options,
): string {
  return Object.entries(parts)
    .map(([part, print]) => options.omit?.includes(part as X509TextPart) ? "" : print()).join("");
}

/** `Subject: …`, with a name of several lines beginning on the next. */
export function printNameField(label: string, name: Name, options: FormatX509Options): string {
  const { nameFormat = "oneline", objects } = options;
  const flags = resolveNameFormat(nameFormat);
  const multiline = typeof flags === "object" && flags.separator === "multiline";
  const text = printName(name, nameFormat, { objects, indent: multiline ? 12 : 0 });
  return `        ${label}:${multiline ? "\n" : " "}${text}\n`;
}

export function printVersion(version: number): string {
  return `${version} (0x${(version - 1).toString(16)})`;
}

/** The table of objects is OpenSSL 3.0's, which lacks the post-quantum algorithms. */
function algorithmName(oid: string, options: ObjectOptions): string {
  return objectsOf(options).find(oid, "oid")?.longName ??
    algorithmsOf().find("key", oid)?.name ?? oid;
}

export function printPublicKeyInfo(info: SubjectPublicKeyInfo, options: FormatX509Options): string {
  return "        Subject Public Key Info:\n" +
    `            Public Key Algorithm: ${algorithmName(info.oid, options)}\n${
      printKey(info, options)
    }`;
}

/** Bytes in lines of 18, as signatures are printed. */
export function printHexBlock(bytes: Uint8Array, indent: number): string {
  const hex = wrapHex(encodeHex(bytes, { separator: ":" }), 18, indent);
  return `${hex && spaces(indent)}${hex}\n`;
}

/** Prints the PSS parameters (RFC 4055 §3.1), and marks absent fields as defaults. */
function printPssParameters(der: Uint8Array | undefined, options: ObjectOptions): string {
  const parameters = der && unlessMalformed(() =>
    sequence(() => ({
      digest: optional(explicit(0, algorithmIdentifier)),
      mask: optional(explicit(1, sequence(() => ({ oid, digest: algorithmIdentifier })))),
      saltLength: optional(explicit(2, integer())),
      trailer: optional(explicit(3, integer())),
    })).decode(der)
  );
  if (!parameters) return "        (INVALID PSS PARAMETERS)\n";
  const { digest, mask, saltLength, trailer } = parameters;
  const name = ({ oid }: AlgorithmIdentifier): string => algorithmName(oid, options);
  return [
    "",
    `Hash Algorithm: ${digest ? name(digest) : "sha1 (default)"}`,
    `Mask Algorithm: ${
      mask ? `${name(mask)} with ${name(mask.digest)}` : "mgf1 with sha1 (default)"
    }`,
    ` Salt Length: 0x${saltLength === undefined ? "14 (default)" : integerHex(saltLength)}`,
    `Trailer Field: 0x${trailer === undefined ? "01 (default)" : integerHex(trailer)}`,
  ].map((line) => `        ${line}\n`).join("");
}

/** Ends the line, and adds those of a signature's parameters. */
function printParameters({ oid, parameters }: AlgorithmIdentifier, options: ObjectOptions): string {
  return oid === RSASSA_PSS ? printPssParameters(parameters, options) : "\n";
}

/** The algorithm as it is shown among the signed fields. */
export function printSignatureAlgorithm(
  algorithm: AlgorithmIdentifier,
  options: ObjectOptions,
): string {
  return `        Signature Algorithm: ${algorithmName(algorithm.oid, options)}` +
    printParameters(algorithm, options);
}

export function printSignature(
  { signatureAlgorithm, signature }: Signed,
  options: ObjectOptions,
): string {
  const isDsa = objectsOf(options).findSignature(signatureAlgorithm.oid)?.key.shortName.startsWith(
    "DSA",
  );
  const halves = sequence(() => ({ r: integer({ min: 0n }), s: integer({ min: 0n }) }));
  const pair = isDsa
    ? unlessMalformed(() => halves.decode(signature, { allowTrailingData: true }))
    : undefined;
  return `    Signature Algorithm: ${algorithmName(signatureAlgorithm.oid, options)}\n` +
    `    Signature Value:${printParameters(signatureAlgorithm, options)}` +
    (pair
      ? indented(numberLines("r:   ", pair.r) + numberLines("s:   ", pair.s), 8)
      : printHexBlock(signature, 8));
}

/** The names of the options of every function that prints a whole structure. */
export const FORMAT_OPTION_NAMES: OptionNames<FormatX509Options> = {
  nameFormat: "nameopt",
  dateFormat: 1,
  omit: 1,
  unknownExtensions: 1,
  objects: 1,
  algorithms: 1,
};
