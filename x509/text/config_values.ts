// The pieces that the values of x509v3_config(5) are made of.
import { type Config, requireSection } from "../../asn1/config.ts";
import { parseBoolean, parseInteger, splitAtCommas } from "../../asn1/config_value.ts";
import { generateAsn1 } from "../../asn1/generate.ts";
import type { ObjectTable } from "../../asn1/objects.ts";
import { isOid } from "../../asn1/oid.ts";
import { Asn1StringTable } from "../../asn1/string_table.ts";
import { anyString } from "../../asn1/strings.ts";
import { CryptoError } from "../../core/error.ts";
import { parseIpName } from "../ip_address.ts";
import { parseName } from "../name_parse.ts";
import type { GeneralName, Name, NameAttributeInput } from "../name_types.ts";

/** What a value may refer to. */
export interface ConfigScope {
  readonly config: Config | undefined;
  readonly objects: ObjectTable;
}

/** One `name:value` of a list, or one `name = value` of a section. */
export type ConfigItem = readonly [name: string, value: string | undefined];

export function invalid(cause: string): never {
  throw new CryptoError("INVALID_CONFIG", cause);
}

/** Splits `a:b, c` at its commas and at the first colon of each item. */
export function splitList(text: string): ConfigItem[] {
  return splitAtCommas(text).map((item) => {
    const colon = item.indexOf(":");
    const name = (colon < 0 ? item : item.slice(0, colon)).trim();
    const value = colon < 0 ? undefined : item.slice(colon + 1).trim();
    return name && value !== "" ? [name, value] : invalid("an item of the list is empty");
  });
}

export function sectionItems(name: string, scope: ConfigScope): ConfigItem[] {
  const items = [...requireSection(scope.config, name.replace(/^@/, ""))];
  return items.length > 0 ? items : invalid(`the section [${name.replace(/^@/, "")}] is empty`);
}

/** The items of a multi-valued extension, from a list or from `@section`. */
export function itemsOf(text: string, scope: ConfigScope): ConfigItem[] {
  return text.startsWith("@") ? sectionItems(text, scope) : splitList(text);
}

/** A name without the `.1` that lets it repeat in a section, and in lower case. */
export function baseName(name: string): string {
  return name.split(".")[0].toLowerCase();
}

export function valueOf([name, value]: ConfigItem): string {
  return value ?? invalid(`"${name}" needs a value`);
}

export function booleanOf(item: ConfigItem): boolean {
  return parseBoolean(valueOf(item)) ?? invalid(`${item[0]} must be TRUE or FALSE`);
}

export function integerOf(text: string): bigint {
  return parseInteger(text) ?? invalid(`"${text}" is not a number`);
}

/** The position of a word in any of some lists, whatever its case. */
export function indexOfWord(word: string, ...lists: (readonly string[])[]): number {
  for (const list of lists) {
    const index = list.findIndex((each) => each.toLowerCase() === word.toLowerCase());
    if (index >= 0) return index;
  }
  return invalid(`"${word}" is not one of ${lists[0].join(", ")}`);
}

/**
 * A distinguished name from `type = value` lines. A prefix such as `1.` lets a type repeat, and a
 * `+` joins an attribute to the one before.
 */
export function nameFromItems(items: readonly ConfigItem[], objects: ObjectTable): Name {
  const table = new Asn1StringTable();
  const rdns: NameAttributeInput[][] = [];
  for (const item of items) {
    const written = isOid(item[0].replace(/^\+/, ""))
      ? item[0]
      : item[0].replace(/^[^.,:]*[.,:](?=.)/, "");
    const type = objects.oidOf(written.replace(/^\+/, ""));
    if (!written.startsWith("+") || rdns.length === 0) rdns.push([]);
    rdns.at(-1)!.push({ type, value: anyString.encode(table.choose(type, valueOf(item))) });
  }
  return parseName(rdns);
}

/** `DNS:a.test`, `IP:::1`, `dirName:section` and the rest. In a subtree an address is a range. */
export function generalNameOf(
  item: ConfigItem,
  scope: ConfigScope,
  isSubtree = false,
): GeneralName {
  const value = item[1] ?? invalid(`"${item[0]}" needs a type, as in DNS:${item[0]}`);
  const type = baseName(item[0]);
  switch (type) {
    case "dns":
    case "email":
    case "uri":
      if (/[^ -~]/.test(value)) {
        invalid(`the ${item[0]} name is not plain ASCII. Write a domain as xn--…`);
      }
      return { type, value };
    case "ip":
      if (parseIpName(value) && value.includes("/") === isSubtree) return { type, value };
      return invalid(`"${value}" is not an IP address${isSubtree ? " with a mask" : ""}`);
    case "rid":
      return { type: "registeredId", value: scope.objects.oidOf(value) };
    case "dirname":
      return { type: "directory", value: nameFromItems(sectionItems(value, scope), scope.objects) };
    case "othername": {
      const [, id, description] = /^([^;]*);(.*)$/s.exec(value) ??
        invalid('an otherName must be "OID;value"');
      return {
        type: "other",
        oid: scope.objects.oidOf(id.trim()),
        value: generateAsn1(description, scope),
      };
    }
    default:
      return invalid(`"${item[0]}" is not one of DNS, IP, email, URI, RID, dirName and otherName`);
  }
}

export function generalNamesOf(text: string, scope: ConfigScope): GeneralName[] {
  return itemsOf(text, scope).map((item) => generalNameOf(item, scope));
}
