// Builds DER from OpenSSL's textual descriptions, as `asn1parse -genstr` does.
import { type Bytes, compareBytes, type Input, toBytes } from "../core/bytes.ts";
import { decodeHex } from "../core/encoding.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";
import { type Config, requireSection, toConfig } from "./config.ts";
import { parseBoolean, parseInteger, splitAtCommas } from "./config_value.ts";
import { integerContent } from "./integer.ts";
import { type ObjectOptions, objectsOf } from "./objects.ts";
import { oidContent } from "./oid.ts";
import { bitsAt } from "./primitives.ts";
import { encodeCharacters, stringTypeOf } from "./strings.ts";
import * as tags from "./tags.ts";
import { decodeAsn1Time } from "./time_text.ts";
import { encodeElement } from "./writer.ts";

/** Limits on the generated ASN.1. */
export interface GenerateAsn1Limits {
  /** How deep sections may refer to sections. Default: 50. At most 1,000. */
  readonly maxDepth?: number;
  /** The most elements. Default: 100,000. */
  readonly maxItems?: number;
  /** The most bytes of all values together. Default: 16 MiB. */
  readonly maxOutputLength?: number;
}

/** The options of {@linkcode generateAsn1}. */
export interface GenerateAsn1Options extends ObjectOptions {
  /** The config whose sections `SEQUENCE:name` and `SET:name` list, parsed or as a file. */
  readonly config?: Config | Input;
  /** Limits on the work. */
  readonly limits?: GenerateAsn1Limits;
}

/** The words for each type, in upper case. */
const TYPES: readonly (readonly [RegExp, number])[] = [
  [/^BOOL(EAN)?$/, 1],
  [/^INT(EGER)?$/, 2],
  [/^BITSTR(ING)?$/, 3],
  [/^OCT(ETSTRING)?$/, 4],
  [/^NULL$/, 5],
  [/^(OID|OBJECT)$/, 6],
  [/^ENUM(ERATED)?$/, 10],
  [/^UTF8(STRING)?$/, 12],
  [/^NUMERIC(STRING)?$/, 18],
  [/^PRINTABLE(STRING)?$/, 19],
  [/^(T61|T61STRING|TELETEXSTRING)$/, 20],
  [/^IA5(STRING)?$/, 22],
  [/^UTC(TIME)?$/, 23],
  [/^GEN(ERALIZED)?TIME$/, 24],
  [/^VISIBLE(STRING)?$/, 26],
  [/^(GENSTR|GENERALSTRING)$/, 27],
  [/^UNIV(ERSALSTRING)?$/, 28],
  [/^BMP(STRING)?$/, 30],
  [/^SEQ(UENCE)?$/, 0x30],
  [/^SET$/, 0x31],
];

const WRAPPERS: Readonly<Record<string, number>> = {
  BITWRAP: 3,
  OCTWRAP: 4,
  SEQWRAP: 0x30,
  SETWRAP: 0x31,
};

/** A parsed `[modifier,]type[:value]`. */
interface Description {
  /** The universal tag of its type. */
  readonly type: number;
  /** The tag that it is written with. */
  readonly tag: number;
  readonly value: string;
  readonly format: string;
  /** The tags that wrap it, outermost first. */
  readonly wrappers: readonly { tag: number; isBitString: boolean }[];
}

function invalid(cause: string): never {
  throw new CryptoError("INVALID_CONFIG", `Cannot generate ASN.1: ${cause}`);
}

function parseTag(text: string): number {
  const [, number, letter] = /^(\d+)([UAPC]?)$/.exec(text) ?? invalid(`"${text}" is not a tag`);
  const classes = { U: "universal", A: "application", P: "private" } as const;
  return tags.makeTag(Number(number), classes[letter as keyof typeof classes]);
}

function parseDescription(text: string): Description {
  const wrappers = [];
  let format = "ASCII";
  let implicit: number | undefined;
  const tagged = (tag: number): number => {
    const result = implicit === undefined ? tag : implicit | tag & tags.CONSTRUCTED;
    implicit = undefined;
    return result;
  };
  for (let rest = text.trimStart(); wrappers.length <= 20;) {
    const [head, name, argument = ""] = /^([^,:]*)(?::([^,]*))?,?\s*/.exec(rest)!;
    const word = name.trim().toUpperCase();
    const type = TYPES.find(([pattern]) => pattern.test(word))?.[1];
    if (type !== undefined) {
      if (rest[name.length] === ",") invalid(`${word} must come last`);
      return { type, tag: tagged(type), value: rest.slice(name.length + 1), format, wrappers };
    }
    if (/^(IMP|EXP)(LICIT)?$/.test(word)) {
      if (implicit !== undefined) invalid(`${word} cannot follow IMPLICIT`);
      const tag = parseTag(argument.trim());
      if (word[0] === "I") implicit = tag;
      else wrappers.push({ tag: tag | tags.CONSTRUCTED, isBitString: false });
    } else if (Object.hasOwn(WRAPPERS, word)) {
      wrappers.push({ tag: tagged(WRAPPERS[word]), isBitString: word === "BITWRAP" });
    } else if (/^FORM(AT)?$/.test(word)) {
      format = argument.trim().toUpperCase();
      if (!/^(ASCII|UTF8|HEX|BITLIST)$/.test(format)) invalid(`"${argument}" is not a format`);
    } else {
      invalid(word ? `"${name}" is not a type or modifier` : "the type is missing");
    }
    rest = rest.slice(head.length);
  }
  return invalid("a value has more than 20 wrappers");
}

function requireFormat({ type, format }: Description, ...formats: string[]): void {
  if (!formats.includes(format)) {
    invalid(`${tags.describeTag(type)} cannot have the format ${format}`);
  }
}

function bytesValue(description: Description): Uint8Array {
  requireFormat(description, "ASCII", "HEX");
  const { format, value } = description;
  return format === "HEX" ? decodeHex(value.trim(), { separator: ":" }) : toBytes(value);
}

function bitStringValue(description: Description): Uint8Array[] {
  if (description.format !== "BITLIST") return [Uint8Array.of(0), bytesValue(description)];
  const { bytes, unusedBits } = bitsAt(
    splitAtCommas(description.value).map((bit) => {
      return /^\d{1,6}$/.test(bit.trim()) ? Number(bit) : invalid(`"${bit}" is not a bit number`);
    }),
  );
  return [Uint8Array.of(unusedBits), bytes];
}

/** The contents of a primitive value. */
function primitiveValue(description: Description, options: ObjectOptions): Uint8Array[] {
  const { type, value } = description;
  const stringType = stringTypeOf(type);
  if (type === tags.TAG_BIT_STRING) return bitStringValue(description);
  if (type === tags.TAG_OCTET_STRING) return [bytesValue(description)];
  if (type === tags.TAG_NULL) return value ? invalid("NULL takes no value") : [];
  requireFormat(description, "ASCII", stringType ? "UTF8" : "");
  if (stringType) return [encodeCharacters(stringType, value)];
  const word = value.trim();
  switch (type) {
    case tags.TAG_BOOLEAN:
      return [
        Uint8Array.of((parseBoolean(word) ?? invalid(`"${word}" is not TRUE or FALSE`)) ? 255 : 0),
      ];
    case tags.TAG_INTEGER:
    case tags.TAG_ENUMERATED:
      // The value may be a part of a private key, so the message does not quote it.
      return [
        integerContent(parseInteger(word) ?? invalid("a number is neither decimal nor 0x hex")),
      ];
    case tags.TAG_OID:
      return [oidContent(objectsOf(options).oidOf(word))];
    default:
      decodeAsn1Time(word, { type: type === tags.TAG_UTC_TIME ? "utc" : "generalized" });
      return [toBytes(word)];
  }
}

/**
 * Generates DER from a description in the syntax of `ASN1_generate_nconf`:
 * `[modifier,]type[:value]`. Throws `INVALID_CONFIG` for a syntax error.
 *
 * @example
 * ```ts
 * import { generateAsn1 } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const der = generateAsn1("SEQUENCE:point", { config: "[point]\nx = INT:1\ny = IMP:0,BOOL:yes" });
 * assertEquals(der, Uint8Array.of(0x30, 6, 2, 1, 1, 0x80, 1, 255));
 * ```
 */
export function generateAsn1(description: string, options: GenerateAsn1Options = {}): Bytes {
  options = refuseLostOptions(unlessIndex(options), { config: 1, limits: 1, objects: 1 });
  refuseLostOptions(options.limits, { maxDepth: 1, maxItems: 1, maxOutputLength: 1 });
  if (typeof description !== "string") invalid("the description is not a string");
  const config = options.config === undefined ? undefined : toConfig(options.config);
  const { maxDepth = 50, maxItems = 100_000, maxOutputLength = 1 << 24 } = options.limits ?? {};
  const limits = {
    maxDepth: requireInteger(maxDepth, "maxDepth limit", 0, 1000),
    maxItems: requireInteger(maxItems, "maxItems limit"),
    maxOutputLength: requireInteger(maxOutputLength, "maxOutputLength limit"),
  };
  const check = (limit: keyof typeof limits, used: number): void => {
    if (used <= limits[limit]) return;
    throw new CryptoError("LIMIT_EXCEEDED", `Cannot generate so much ASN.1. Raise limits.${limit}`);
  };
  let items = 0;
  let length = 0;

  const generate = (text: string, depth: number): Bytes => {
    const parsed = parseDescription(text);
    check("maxDepth", depth);
    check("maxItems", items += 1 + parsed.wrappers.length);
    let parts: Uint8Array[];
    if (parsed.type & tags.CONSTRUCTED) {
      const name = parsed.value.trim();
      parts = name
        ? Array.from(requireSection(config, name).values(), (field) => generate(field, depth + 1))
        : [];
      if (parsed.type === tags.TAG_SET) parts.sort(compareBytes);
    } else {
      parts = primitiveValue(parsed, options);
      check("maxOutputLength", length += Math.max(text.length, parts.at(-1)?.length ?? 0));
    }
    return parsed.wrappers.reduceRight(
      (inner, { tag, isBitString }) =>
        encodeElement(tag, [new Uint8Array(Number(isBitString)), inner]),
      encodeElement(parsed.tag, parts),
    );
  };
  return generate(description, 0);
}
