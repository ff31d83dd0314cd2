// Schemas for the ASN.1 types that OpenSSL has names for, such as X509_CRL, built from outlines.
import { CryptoError } from "../core/error.ts";
import { ITEM_NAMES, ITEM_OUTLINES } from "./generated/item_data.ts";
import type { ItemField, ItemOutline } from "./item_types.ts";
import { choice } from "./choice.ts";
import { enumerated, integer } from "./integer.ts";
import { sequenceOf, setOf } from "./list.ts";
import { oid } from "./oid.ts";
import { bitString, boolean, nullValue, octetString } from "./primitives.ts";
import { any, custom, lazy, raw, readElement, type Schema, type Siblings } from "./schema.ts";
import { optional, sequence } from "./sequence.ts";
import { anyString, string, stringTypeOf } from "./strings.ts";
import { explicit, implicit } from "./tagged.ts";
import { TAG_SEQUENCE } from "./tags.ts";
import { generalizedTime, utcTime } from "./time.ts";

/** The outline of a type. OpenSSL's tables leave out two that it decodes with code of their own. */
export function outlineOf(type: string): ItemOutline {
  if (type === "X509_NAME") {
    return { alias: { name: "Name", type: "X509_NAME_ENTRIES", list: "sequence" } };
  }
  if (type === "X509_NAME_ENTRIES") {
    return { alias: { name: "RDNS", type: "X509_NAME_ENTRY", list: "set" } };
  }
  if (type !== "X509_PUBKEY") return ITEM_OUTLINES[type];
  return {
    sequence: [{ name: "algor", type: "X509_ALGOR" }, {
      name: "public_key",
      type: "ASN1_BIT_STRING",
    }],
  };
}

/** For an ANY DEFINED BY field, the field that its OID selects. */
export function selectField(field: ItemField, siblings?: Siblings): ItemField {
  return field.definedBy ? field.cases?.[String(siblings?.[field.definedBy])] ?? field : field;
}

/** The schema of a type that has no fields. */
function primitiveSchema(type: string): Schema<unknown> {
  const { tag, isString } = outlineOf(type);
  if (type === "ASN1_TIME") return choice(() => ({ utcTime, generalizedTime }));
  if (isString) return type === "ASN1_PRINTABLE" ? any : anyString;
  if (tag === undefined) return any;
  const stringType = stringTypeOf(tag);
  if (stringType) return string(stringType);
  return [
    boolean,
    integer(),
    bitString,
    octetString,
    nullValue,
    oid,
    enumerated(),
    utcTime,
    generalizedTime,
  ]
    .find((schema) => schema.tag === tag) ?? raw(TAG_SEQUENCE);
}

/** Builds each type's schema once. `adapt` may replace any of them. */
export class ItemSchemas {
  readonly #built = new Map<string, Schema<unknown>>();
  readonly #adapt: (type: string, schema: Schema<unknown>) => Schema<unknown>;

  constructor(adapt: (type: string, schema: Schema<unknown>) => Schema<unknown>) {
    this.#adapt = adapt;
  }

  get(type: string): Schema<unknown> {
    if (!this.#built.has(type)) {
      this.#built.set(
        type,
        lazy(() => this.#adapt(type, this.#build(type))),
      );
    }
    return this.#built.get(type)!;
  }

  #build(type: string): Schema<unknown> {
    const { sequence: fields, choice: alternatives, alias } = outlineOf(type);
    if (alias) return this.#field(alias);
    if (alternatives) {
      return choice(() =>
        Object.fromEntries(alternatives.map((each) => [each.name, this.#field(each)]))
      );
    }
    if (!fields) return primitiveSchema(type);
    return sequence(() =>
      Object.fromEntries(fields.map((field) => {
        const schema = field.definedBy ? this.#openField(field) : this.#field(field);
        return [fieldKey(field), field.optional ? optional(schema) : schema];
      }))
    );
  }

  #field(field: ItemField): Schema<unknown> {
    const item = this.get(field.type);
    const schema = field.list === "set" ? setOf(item) : field.list ? sequenceOf(item) : item;
    if (field.implicit !== undefined) return implicit(field.implicit, schema);
    return field.explicit === undefined ? schema : explicit(field.explicit, schema);
  }

  #openField(field: ItemField): Schema<unknown> {
    const select = (siblings?: Siblings): Schema<unknown> =>
      this.#field(selectField(field, siblings));
    return custom({
      matches: this.#field(field).matches,
      read: (element, siblings) => readElement(select(siblings), element, siblings),
      encode: (value, siblings) => select(siblings).encode(value, siblings),
    });
  }
}

/** The property that holds a field's value. For ANY DEFINED BY, the prefix that its cases share. */
export function fieldKey(field: ItemField): string {
  return field.definedBy ? field.name.split(".")[0] : field.name;
}

/** The names of the types that {@linkcode findAsn1Item} knows. */
export function listAsn1Items(): string[] {
  return ITEM_NAMES.split(" ");
}

/** Throws `UNKNOWN_OBJECT` unless there is a type of this name. */
export function requireItemName(name: string): string {
  if (listAsn1Items().includes(name)) return name;
  throw new CryptoError(
    "UNKNOWN_OBJECT",
    `"${name}" is not a known type. The types are: ${listAsn1Items().join(", ")}`,
  );
}

let schemas: ItemSchemas | undefined;

/**
 * Returns the schema of a type, with OpenSSL's type and field names, or undefined for an unknown
 * name. The schema checks only the structure.
 *
 * @example
 * ```ts
 * import { findAsn1Item } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const value = findAsn1Item("BASIC_CONSTRAINTS")?.decode(Uint8Array.of(0x30, 3, 2, 1, 5));
 * assertEquals(value, { pathlen: 5n });
 * ```
 */
export function findAsn1Item(name: string): Schema<unknown> | undefined {
  if (!listAsn1Items().includes(name)) return undefined;
  return (schemas ??= new ItemSchemas((_, schema) => schema)).get(name);
}
