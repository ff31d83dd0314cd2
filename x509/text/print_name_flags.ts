import { decodeElement } from "../../asn1/element.ts";
import {
  type Asn1StringFormat,
  printString,
  RFC2253_STRING_FORMAT,
  STRING_FORMAT_NAMES,
} from "../../asn1/format_string.ts";
import { printLegacyName } from "../../asn1/legacy_name.ts";
import { type ObjectOptions, objectsOf } from "../../asn1/objects.ts";
import { printedToText } from "../../asn1/printed_text.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { copyOptions, refuseLostOptions } from "../../core/options.ts";
import { parseName } from "../name_parse.ts";
import type { Name, NameAttribute, NameInput } from "../name_types.ts";

/** How a name is printed: the flags of `X509_NAME_print_ex`. Each is off by default. */
export interface NameFlags extends Asn1StringFormat {
  /** What separates the parts: `,` or `, ` or `; ` or a line break. Default: `"commaSpace"`. */
  readonly separator?: "comma" | "commaSpace" | "semicolon" | "multiline";
  /** Print the last part first. */
  readonly reverse?: boolean;
  /** How the type of an attribute is shown. Default: `"short"`. */
  readonly fieldNames?: "short" | "long" | "oid" | "none";
  /** Put spaces round each `=`. */
  readonly spacedEquals?: boolean;
  /** Dump the value of an attribute whose type has no name. */
  readonly dumpUnknownFields?: boolean;
  /** Pad the types to one width. */
  readonly align?: boolean;
}

/**
 * Flags, or the words of OpenSSL's `-nameopt` with commas between: `"RFC2253"`, `"oneline"`,
 * `"multiline,-esc_msb"`. `"compat"` is the form of `X509_NAME_print`, and `"slash"` is
 * `/C=PL/CN=a`, that of `X509_NAME_oneline`.
 */
export type NameFormat = NameFlags | string;

/** The options of {@linkcode formatNameAs}. */
export interface FormatNameOptions extends ObjectOptions {
  /** The spaces before each line. Default: 0. */
  readonly indent?: number;
}

function presets(): Record<string, NameFlags> {
  const multiline: NameFlags = {
    escapeControl: true,
    escapeHighBit: true,
    separator: "multiline",
    spacedEquals: true,
    fieldNames: "long",
    align: true,
  };
  return {
    compat: {},
    rfc2253: {
      ...RFC2253_STRING_FORMAT,
      separator: "comma",
      reverse: true,
      dumpUnknownFields: true,
    },
    oneline: { ...RFC2253_STRING_FORMAT, quote: true, separator: "commaSpace", spacedEquals: true },
    multiline,
    ca_default: multiline,
  };
}

const WORDS: Readonly<Record<string, NameFlags>> = {
  esc_2253: { escapeRfc2253: true },
  esc_2254: { escapeRfc2254: true },
  esc_ctrl: { escapeControl: true },
  esc_msb: { escapeHighBit: true },
  use_quote: { quote: true },
  utf8: { utf8: true },
  ignore_type: { ignoreType: true },
  show_type: { showType: true },
  dump_all: { dumpAll: true },
  dump_nostr: { dumpUnknown: true },
  dump_der: { dumpDer: true },
  dump_unknown: { dumpUnknownFields: true },
  sep_comma_plus: { separator: "comma" },
  sep_comma_plus_space: { separator: "commaSpace" },
  sep_semi_plus_space: { separator: "semicolon" },
  sep_multiline: { separator: "multiline" },
  dn_rev: { reverse: true },
  sname: { fieldNames: "short" },
  lname: { fieldNames: "long" },
  oid: { fieldNames: "oid" },
  nofname: { fieldNames: "none" },
  align: { align: true },
  space_eq: { spacedEquals: true },
};

/** The flags that a format stands for. Words that leave every flag off mean `"compat"`. */
export function resolveNameFormat(format: NameFormat): NameFlags | "compat" | "slash" {
  if (typeof format !== "string" || format === "slash") return format;
  let flags: Record<string, unknown> = {};
  for (const item of format.toLowerCase().split(",")) {
    const [, sign, word] = /^([+-]?)(.*)$/s.exec(item.trim())!;
    const table = [presets(), WORDS].find((words) => Object.hasOwn(words, word));
    if (!table) throw new CryptoError("INVALID_ARGUMENT", `"${word}" is not a name option`);
    if (table !== WORDS) flags = {};
    if (sign !== "-") Object.assign(flags, table[word]);
    else for (const flag of Object.keys(table[word])) delete flags[flag];
  }
  return Object.values(flags).some((value) => value !== "short") ? flags : "compat";
}

const SEPARATORS = {
  comma: [",", "+"],
  commaSpace: [", ", " + "],
  semicolon: ["; ", " + "],
  multiline: ["\n", " + "],
} as const;

function printAttribute(
  { oid, der }: NameAttribute,
  flags: NameFlags,
  options: ObjectOptions,
): string {
  const { fieldNames = "short" } = flags;
  const object = objectsOf(options).find(oid, "oid");
  const dumpAll = flags.dumpAll || (!object && flags.dumpUnknownFields);
  const value = printString(decodeElement(der), {
    ...copyOptions(flags, STRING_FORMAT_NAMES),
    dumpAll,
  });
  if (fieldNames === "none") return value;
  const [type, width] = !object || fieldNames === "oid"
    ? [oid, 0]
    : fieldNames === "long"
    ? [object.longName, 25]
    : [object.shortName, 10];
  return `${type.padEnd(flags.align ? width : 0)}${flags.spacedEquals ? " = " : "="}${value}`;
}

/** {@linkcode formatNameAs} as printed text (see asn1/printed_text.ts). */
export function printName(
  { rdns }: Pick<Name, "rdns">,
  format: NameFormat,
  options: FormatNameOptions = {},
): string {
  const flags = resolveNameFormat(format);
  if (typeof flags === "string") return printLegacyName(rdns, flags, options);
  const margin = " ".repeat(requireInteger(options.indent ?? 0, "indent", 0, 1000));
  const { separator = "commaSpace" } = flags;
  if (!Object.hasOwn(SEPARATORS, separator)) {
    throw new CryptoError("INVALID_ARGUMENT", `"${separator}" is not a name separator`);
  }
  const [between, within] = SEPARATORS[separator];
  const ordered = <T>(items: readonly T[]): readonly T[] =>
    flags.reverse ? items.toReversed() : items;
  return margin + ordered(rdns)
    .map((rdn) => ordered(rdn).map((part) => printAttribute(part, flags, options)).join(within))
    .join(between === "\n" ? between + margin : between);
}

const FLAG_NAMES = {
  align: "=truthy",
  dumpUnknownFields: "=truthy",
  fieldNames: 1,
  reverse: "=truthy",
  separator: 1,
  spacedEquals: "=truthy",
};

/**
 * Prints a name as `X509_NAME_print_ex` does. Only the formats that escape separators and control
 * characters, such as `"RFC2253"` and `"oneline"`, are safe for untrusted names.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { formatNameAs } from "@tinsel/crypto/x509";
 *
 * assertEquals(formatNameAs("/O=Cups, Inc./CN=a", "oneline"), 'O = "Cups, Inc.", CN = a');
 * assertEquals(formatNameAs("CN=Café", "RFC2253,-esc_msb"), "CN=Café");
 * ```
 */
export function formatNameAs(
  name: NameInput,
  format: NameFormat,
  options?: FormatNameOptions,
): string {
  refuseLostOptions(options, { indent: 1, objects: 1 });
  if (typeof format === "object") {
    refuseLostOptions(refuseLostOptions(format, FLAG_NAMES), STRING_FORMAT_NAMES);
  }
  return printedToText(printName(parseName(name), format ?? "oneline", options));
}
