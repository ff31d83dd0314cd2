import { concatBytes, type Input } from "../core/bytes.ts";
import { refuseLostOptions } from "../core/options.ts";
import type { ItemField } from "./item_types.ts";
import { encodingOf, printAsn1 } from "./dump.ts";
import { type Asn1Element, type Asn1Limits, decodeElement } from "./element.ts";
import { formatAsn1Tag, printString } from "./format_string.ts";
import { readInteger } from "./integer.ts";
import { fieldKey, ItemSchemas, outlineOf, requireItemName, selectField } from "./items.ts";
import { printLegacyName } from "./legacy_name.ts";
import { type ObjectOptions, objectsOf } from "./objects.ts";
import { oid } from "./oid.ts";
import { bitString, boolean } from "./primitives.ts";
import { escapeControls, hexDumpLines, printedToText, printInteger } from "./printed_text.ts";
import { custom, type Schema, type Siblings } from "./schema.ts";
import * as tags from "./tags.ts";
import { time } from "./time.ts";
import { formatAsn1Time } from "./time_text.ts";
import { retag } from "./writer.ts";

/** How {@linkcode formatAsn1Item} prints. */
export interface FormatAsn1ItemOptions extends ObjectOptions {
  /** Limits on the work. */
  readonly limits?: Asn1Limits;
}

/** Leaves each primitive value as its element, under its universal tag. An OID may pick a type. */
function keepElements(type: string, schema: Schema<unknown>): Schema<unknown> {
  const { sequence, choice, alias, tag } = outlineOf(type);
  if (sequence || choice || alias || tag === tags.TAG_OID) return schema;
  return custom({
    ...schema,
    read: (element): Asn1Element =>
      tag === undefined || tags.sameTag(tag, element.tag)
        ? element
        : decodeElement(retag(element.der, tag), { limits: element.rules }),
  });
}

function lines(list: readonly string[]): string {
  return list.map((line) => `${line}\n`).join("");
}

/** Prints decoded values in the layout of `ASN1_item_print`. */
class ItemPrinter {
  readonly #options: FormatAsn1ItemOptions;

  constructor(options: FormatAsn1ItemOptions) {
    this.#options = options;
  }

  /** An item of a list has no label, and then a SEQUENCE has no line of its own. */
  item(type: string, value: unknown, indent: number, label?: string): string {
    const { sequence, choice, alias, tag } = outlineOf(type);
    const head = " ".repeat(indent) + (label ? `${label}: ` : "");
    if (value === undefined) {
      if (tag === tags.TAG_BOOLEAN) {
        return `${head}${
          type === "ASN1_BOOLEAN" ? "BOOL ABSENT" : type === "ASN1_TBOOLEAN" ? "TRUE" : "FALSE"
        }\n`;
      }
      return `${head}${type === "ZINT32" ? "0" : "<ABSENT>"}\n`;
    }
    if (type === "X509_NAME") return `${label ? head : ""}${this.#name(value)}\n`;
    if (type === "X509_PUBKEY") {
      return `${head}${" ".repeat(indent)}X509_PUBKEY: \n${
        this.#fields(sequence!, value as Siblings, indent + 2)
      }`;
    }
    if (sequence) {
      return (label ? `${head}\n` : "") + this.#fields(sequence, value as Siblings, indent + 2);
    }
    if (alias) return this.#field(alias, value, indent);
    if (choice) {
      const chosen = value as { type: string; value: unknown };
      return this.#field(choice.find(({ name }) => name === chosen.type)!, chosen.value, indent);
    }
    if (typeof value === "string") return `${head}${this.#object(value)}\n`;
    return head + this.#primitive(type, value as Asn1Element, indent);
  }

  #fields(fields: readonly ItemField[], values: Siblings, indent: number): string {
    return fields.map((field) =>
      this.#field(selectField(field, values), values[fieldKey(field)], indent)
    ).join("");
  }

  #field({ name, type, list }: ItemField, value: unknown, indent: number): string {
    if (!list) return this.item(type, value, indent, name);
    const items = (value as unknown[] | undefined)?.map((each) =>
      this.item(type, each, indent + 2)
    );
    const body = items?.length
      ? items.join("\n")
      : `${" ".repeat(indent + 2)}<${items ? "EMPTY" : "ABSENT"}>\n`;
    return `${" ".repeat(indent)}${name}:\n${body}`;
  }

  #name(value: unknown): string {
    const rdns = (value as { object: string; value: Asn1Element }[][])
      .map((rdn) => rdn.map(({ object, value }) => ({ oid: object, der: value.der })));
    return printLegacyName(rdns, "compat", this.#options);
  }

  #object(id: string): string {
    return `${objectsOf(this.#options).find(id, "oid")?.longName ?? "undefined"} (${id})`;
  }

  #primitive(type: string, element: Asn1Element, indent: number): string {
    const tag = element.tag & ~tags.CONSTRUCTED;
    if (tag === tags.TAG_NULL) return "NULL\n";
    if (/^C?BIGNUM$/.test(type)) return `${readInteger(element).toString(16).toUpperCase()}\n`;
    const name = type !== "ASN1_ANY" ? "" : tag > 31 ? "(unknown):" : `${formatAsn1Tag(tag)}:`;
    return name + this.#contents(tag, element, indent);
  }

  #contents(tag: number, element: Asn1Element, indent: number): string {
    switch (tag) {
      case tags.TAG_BOOLEAN:
        return boolean.read(element) ? "TRUE\n" : "FALSE\n";
      case tags.TAG_INTEGER:
      case tags.TAG_ENUMERATED:
        return `${printInteger(readInteger(element))}\n`;
      case tags.TAG_UTC_TIME:
      case tags.TAG_GENERALIZED_TIME:
        return `${formatAsn1Time(time.read(element))}\n`;
      case tags.TAG_OID:
        return `${this.#object(oid.read(element))}\n`;
      case tags.TAG_OCTET_STRING:
        return `\n${lines(hexDumpLines(element.octets(), indent + 2))}`;
      case tags.TAG_BIT_STRING: {
        const { bytes, unusedBits } = bitString.read(element);
        return ` (${unusedBits} unused bits)\n${lines(hexDumpLines(bytes, indent + 2))}`;
      }
    }
    if (tag < 32 && tag !== 16 && tag !== 17) {
      return `${escapeControls(printString(element, {}))}\n`;
    }
    let text = "\n";
    printAsn1(element.der, { ...this.#options, indent: true }, (line) => text += `${line}\n`);
    return text;
  }
}

/** {@linkcode formatAsn1Item} as printed text (see printed_text.ts). */
export function printItem(der: Uint8Array, name: string, options: FormatAsn1ItemOptions): string {
  const schema = new ItemSchemas(keepElements).get(requireItemName(name));
  const value = schema.decode(der, { allowTrailingData: true, limits: options.limits });
  return new ItemPrinter(options).item(name, value, 0, name);
}

/**
 * Prints BER, PEM or base64 field by field as a named type, such as `X509` or `CMS_ContentInfo`,
 * as `openssl asn1parse -item` does. A private key's numbers are printed too.
 */
export function formatAsn1Item(
  input: Input,
  name: string,
  options: FormatAsn1ItemOptions = {},
): string {
  const { limits, objects } = refuseLostOptions(options, { limits: 1, objects: 1 });
  return printedToText(printItem(concatBytes(encodingOf(input)), name, { limits, objects }));
}
