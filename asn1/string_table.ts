import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import { cannotEncode } from "./error.ts";
import { STRING_RULES } from "./generated/string_rule_data.ts";
import { oidContent } from "./oid.ts";
import {
  type Asn1String,
  type Asn1StringRule,
  type Asn1StringType,
  fitsStringType,
} from "./strings.ts";

/** How a string type is chosen. */
export interface ChooseStringOptions {
  /** The types to choose from where a rule leaves a choice. Default: `["utf8"]`. */
  readonly types?: readonly Asn1StringType[];
}

/** From the smallest character set to the largest. */
const BY_SIZE: readonly Asn1StringType[] = [
  "numeric",
  "printable",
  "visible",
  "ia5",
  "teletex",
  "videotex",
  "graphic",
  "general",
  "bmp",
  "universal",
  "utf8",
];

/** Gives text the narrowest type that a rule allows and that holds it, or throws. */
export function fitString(text: string, rule: Asn1StringRule, what = "the string"): Asn1String {
  if (typeof text !== "string") throw cannotEncode(what, "it is not a string");
  const { minLength = 0, maxLength = Infinity } = rule;
  const { length } = Array.from(text);
  if (length < minLength || length > maxLength) {
    const bound = length < minLength ? `at least ${minLength}` : `at most ${maxLength}`;
    const message = `Cannot encode ${what}: it has ${length} characters, and must have ${bound}`;
    throw new CryptoError("INVALID_LENGTH", message);
  }
  const type = BY_SIZE.find((type) => rule.types.includes(type) && fitsStringType(type, text));
  if (type) return { type, value: text };
  throw cannotEncode(what, `no allowed string type (${rule.types.join(", ")}) has its characters`);
}

/**
 * The size and type rules of attributes such as `countryName`: the standard ones, and any added.
 *
 * @example
 * ```ts
 * import { Asn1StringTable } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const table = new Asn1StringTable();
 * assertEquals(table.choose("2.5.4.6", "PL").type, "printable");
 * assertEquals(table.choose("2.5.4.3", "żółw").type, "utf8");
 * ```
 */
export class Asn1StringTable {
  readonly #added = new Map<string, Asn1StringRule>();

  /** The rule of an attribute, if it has one. */
  get(oid: string): Asn1StringRule | undefined {
    const standard = Object.hasOwn(STRING_RULES, oid) ? STRING_RULES[oid] : undefined;
    return structuredClone(this.#added.get(oid) ?? standard);
  }

  /** Adds a rule, or changes the given parts of one. Other tables are not affected. */
  add(oid: string, rule: Partial<Asn1StringRule>): void {
    oidContent(oid);
    requireInteger(rule.minLength ?? 0, "minLength");
    requireInteger(rule.maxLength ?? 0, "maxLength");
    const given = Object.entries(structuredClone(rule)).filter(([, value]) => value !== undefined);
    this.#added.set(oid, { ...this.#ruleOf(oid), ...Object.fromEntries(given) });
  }

  /** Checks text against an attribute's rule, and picks its string type. */
  choose(oid: string, text: string, options: ChooseStringOptions = {}): Asn1String {
    refuseLostOptions(options, { types: 1 });
    const rule = this.#ruleOf(oid);
    const { types: wanted = ["utf8"] } = options;
    const narrowed = rule.types.filter((type) => wanted.includes(type));
    const types = rule.fixedTypes || narrowed.length === 0 ? rule.types : narrowed;
    return fitString(text, { ...rule, types }, `a value of ${oid}`);
  }

  /** An attribute without a rule is a DirectoryString. */
  #ruleOf(oid: string): Asn1StringRule {
    return this.get(oid) ?? { types: ["printable", "teletex", "bmp", "utf8"] };
  }
}
