// The flags that choose how `x509`, `req` and `crl` print, and the lines that they share.
import { encodePem } from "../../asn1/pem.ts";
import type { Name } from "../../x509/name_types.ts";
import { printName, resolveNameFormat } from "../../x509/text/print_name_flags.ts";
import type { FormatX509Options, X509TextPart } from "../../x509/text/print_signed.ts";
import type { Certificate, CertificateRequest } from "../../x509/types.ts";
import { type Arguments, choiceFlag, type Flags, usageError } from "../flags.ts";
import type { Io } from "../io.ts";

export const TEXT_FLAGS = {
  text: { help: "Print it in full, as text" },
  nameopt: { value: "option", repeat: true, help: "How names are printed, such as RFC2253" },
} as const;

export const DATE_FLAG = { value: "rfc_822|iso_8601", help: "How dates are printed" } as const;

const OMISSIONS: Readonly<Record<string, readonly X509TextPart[]>> = {
  no_header: ["header"],
  no_version: ["version"],
  no_serial: ["serialNumber"],
  no_signame: ["signatureAlgorithm"],
  no_validity: ["validity"],
  no_subject: ["subject"],
  no_issuer: ["issuer"],
  no_pubkey: ["publicKey"],
  no_extensions: ["extensions"],
  no_sigdump: ["signature"],
  no_aux: ["trust"],
  no_attributes: ["attributes"],
  ca_default: ["header", "version", "issuer", "publicKey"],
  compatible: [],
};

const UNKNOWN_EXTENSIONS: Readonly<Record<string, FormatX509Options["unknownExtensions"]>> = {
  ext_default: "text",
  ext_error: "error",
  ext_parse: "parse",
  ext_dump: "dump",
};

/** Reads the words of `-certopt` or `-reqopt`. A minus sign negates a word. */
function chooseParts(lists: readonly string[]): FormatX509Options {
  const omit = new Set<X509TextPart>();
  let unknownExtensions: FormatX509Options["unknownExtensions"];
  for (const item of lists.flatMap((list) => list.toLowerCase().split(","))) {
    const [, sign, word] = /^([+-]?)(.*)$/s.exec(item.trim())!;
    if (Object.hasOwn(UNKNOWN_EXTENSIONS, word)) {
      unknownExtensions = sign === "-" ? undefined : UNKNOWN_EXTENSIONS[word];
      continue;
    }
    if (!Object.hasOwn(OMISSIONS, word)) throw usageError(`"${word}" is not a known text option`);
    if (!word.startsWith("no_")) omit.clear();
    for (const part of OMISSIONS[word]) omit[sign === "-" ? "delete" : "add"](part);
  }
  return { omit: [...omit], unknownExtensions };
}

/** The options that `-nameopt`, `-dateopt` and the lists of `-certopt` or `-reqopt` stand for. */
export function textOptions(
  flags: { readonly nameopt: readonly string[]; readonly dateopt?: string },
  parts: readonly string[],
  io: Io,
): FormatX509Options {
  const nameFormat = flags.nameopt.join(",") || "oneline";
  resolveNameFormat(nameFormat);
  const dates = choiceFlag("dateopt", flags.dateopt, ["rfc_822", "iso_8601"]);
  const dateFormat = dates === "iso_8601" ? "iso8601" : "rfc822";
  return { ...chooseParts(parts), nameFormat, dateFormat, algorithms: io.algorithms };
}

/** `subject=…`, with a name of several lines beginning on the next. */
export function nameLine(title: string, name: Name, options: FormatX509Options): string {
  const { nameFormat = "oneline", objects } = options;
  const flags = resolveNameFormat(nameFormat);
  const isMultiline = typeof flags === "object" && flags.separator === "multiline";
  const format = flags === "compat" ? "slash" : nameFormat;
  const text = printName(name, format, { objects, indent: isMultiline ? 4 : 0 });
  return `${title}=${isMultiline ? "\n" : ""}${text}\n`;
}

export function publicKeyPem({ publicKeyInfo }: Certificate | CertificateRequest): string {
  return encodePem("PUBLIC KEY", publicKeyInfo.der);
}

/** The flags that print something, in the order of their last mention, as OpenSSL prints them. */
export function printOrder(
  given: Arguments<Flags>["given"],
  printers: object,
  synonyms: Readonly<Record<string, readonly string[]>> = {},
): string[] {
  const names = given.flatMap(([name]) => synonyms[name] ?? name);
  return names.filter((name, at) =>
    Object.hasOwn(printers, name) && names.lastIndexOf(name) === at
  );
}
