import { cannotEncode, inField } from "./error.ts";
import { any, custom, type Infer, readElement, type Schema, type Siblings } from "./schema.ts";

/** Schemas by name, or by dotted identifier. */
export type SchemaTable = Readonly<Record<string, Schema<unknown>>>;

/** The value of a CHOICE: the name of the alternative, and what it holds. */
export type ChoiceValue<A> = {
  [K in keyof A]: { readonly type: K; readonly value: Infer<A[K]> };
}[keyof A];

/** `CHOICE`. Its values are `{ type, value }`. The first alternative whose tag fits is taken. */
export function choice<A extends SchemaTable>(alternatives: () => A): Schema<ChoiceValue<A>> {
  let entries: [string, Schema<unknown>][] | undefined;
  const all = (): [string, Schema<unknown>][] => entries ??= Object.entries(alternatives());
  const find = (tag: number): [string, Schema<unknown>] | undefined =>
    all().find((entry) => entry[1].matches(tag));
  return custom({
    matches: (tag) => find(tag) !== undefined,
    read(element, siblings) {
      const [type, schema] = find(element.tag) ?? element.fail("no choice fits", "UNEXPECTED_TAG");
      try {
        return { type, value: schema.read(element, siblings) } as ChoiceValue<A>;
      } catch (error) {
        throw inField(error, type);
      }
    },
    encode(chosen, siblings) {
      const entry = all().find(([type]) => type === chosen?.type);
      if (!entry) throw cannotEncode("a CHOICE", `it has no type "${String(chosen?.type)}"`);
      return entry[1].encode(chosen.value, siblings);
    },
  });
}

/**
 * `ANY DEFINED BY field`: a value whose type is selected by an earlier field of the same SEQUENCE,
 * usually an OID. If `types` has no entry for that field's value, the element's bytes are returned.
 */
export function openType<T extends SchemaTable>(
  field: string,
  types: T,
): Schema<Infer<T[keyof T]> | Uint8Array> {
  const select = (siblings?: Siblings): Schema<unknown> => {
    const id = String(siblings?.[field]);
    return Object.hasOwn(types, id) ? types[id] : any;
  };
  return custom({
    read: (element, siblings) => readElement(select(siblings), element, siblings) as Uint8Array,
    encode: (value, siblings) => select(siblings).encode(value, siblings),
  });
}
