import { equalBytes } from "../core/bytes.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { type Asn1Element, readHeader } from "./element.ts";
import { cannotEncode, inField } from "./error.ts";
import { custom, type Infer, type Schema, type Siblings, unexpected } from "./schema.ts";
import { TAG_SEQUENCE, TAG_SET, tagNumberOf } from "./tags.ts";
import { encodeElement } from "./writer.ts";

/** A field that may be absent. */
export interface OptionalField<T> {
  /** Its type. */
  readonly optional: Schema<T>;
}

/** A field that has a value when it is absent. */
export interface DefaultField<T> {
  /** Its type. */
  readonly defaulted: Schema<T>;
  /** Its value when it is absent. */
  readonly fallback: T;
}

/** The fields of a SEQUENCE or a SET, by name and in order. */
export type Fields = Readonly<
  Record<string, Schema<unknown> | OptionalField<unknown> | DefaultField<unknown>>
>;

/** The object that a list of fields decodes to. */
export type FieldValues<F> =
  & {
    -readonly [K in keyof F as F[K] extends OptionalField<unknown> ? never : K]: F[K] extends
      DefaultField<infer T> ? T : Infer<F[K]>;
  }
  & {
    -readonly [K in keyof F as F[K] extends OptionalField<unknown> ? K : never]?: F[K] extends
      OptionalField<infer T> ? T : never;
  };

/** `OPTIONAL`. */
export function optional<T>(schema: Schema<T>): OptionalField<T> {
  return { optional: schema };
}

/** `DEFAULT`: an absent field reads as `fallback`, and that value is not written. */
export function withDefault<T>(schema: Schema<T>, fallback: NoInfer<T>): DefaultField<T> {
  return { defaulted: schema, fallback };
}

/** A field in the one shape that decoding loops over. */
interface Slot {
  readonly name: string;
  readonly schema: Schema<unknown>;
  readonly required: boolean;
  readonly fallback: unknown;
  readonly fallbackDer: Uint8Array | undefined;
}

function toSlots(fields: Fields): Slot[] {
  return Object.entries(fields).map(([name, field]) => {
    const hasDefault = "defaulted" in field;
    const schema = hasDefault ? field.defaulted : "optional" in field ? field.optional : field;
    const fallback = hasDefault ? field.fallback : undefined;
    const fallbackDer = hasDefault ? schema.encode(fallback) : undefined;
    return { name, schema, required: schema === field, fallback, fallbackDer };
  });
}

function readPresent(slot: Slot, element: Asn1Element, values: Record<string, unknown>): void {
  values[slot.name] = slot.schema.read(element, values);
  if (element.rules.strict && slot.fallbackDer && equalBytes(element.der, slot.fallbackDer)) {
    element.notDer("a default value is written out");
  }
}

function readAbsent(slot: Slot, parent: Asn1Element, values: Record<string, unknown>): void {
  if (slot.required) parent.fail("the field is missing", "MISSING_FIELD");
  if (!slot.fallbackDer) return;
  // Decode a new object each time, so that changing one result cannot change the next.
  const shared = typeof slot.fallback === "object";
  values[slot.name] = shared ? slot.schema.decode(slot.fallbackDer.slice()) : slot.fallback;
}

function encodeFields(slots: readonly Slot[], value: unknown): Uint8Array[] {
  if (typeof value !== "object" || !value) throw cannotEncode("a structure", "it is not an object");
  const parts = [];
  for (const { name, schema, required, fallbackDer } of slots) {
    const field = (value as Siblings)[name];
    if (field === undefined) {
      if (required) throw cannotEncode("a structure", `its field "${name}" is missing`);
      continue;
    }
    const der = schema.encode(field, value as Siblings);
    if (!fallbackDer || !equalBytes(der, fallbackDer)) parts.push(der);
  }
  return parts;
}

/** How a SEQUENCE or a SET treats elements that it does not declare. */
export interface StructureOptions {
  /**
   * Ignore them, as ASN.1's `...` marker does. In a SEQUENCE they must come last. Default: false.
   */
  readonly extensible?: boolean;
}

const STRUCTURE_OPTION_NAMES: OptionNames<StructureOptions> = { extensible: "=truthy" };

/**
 * X.680 §52: extensions follow the known fields. An extra element that matches an absent optional
 * field is that field out of order, and ignoring it would lose it.
 */
function refuseStrayField(child: Asn1Element, absent: readonly Slot[]): void {
  const slot = absent.find(({ schema }) => schema.matches(child.tag));
  if (slot) child.fail(`the field "${slot.name}" is out of order`, "UNEXPECTED_TAG");
}

/** `SEQUENCE`. The fields are given by a function, which runs at first use. */
export function sequence<F extends Fields>(
  fields: () => F,
  options?: StructureOptions,
): Schema<FieldValues<F>> {
  const { extensible } = refuseLostOptions(unlessIndex(options), STRUCTURE_OPTION_NAMES);
  let slots: Slot[] | undefined;
  return custom({
    tag: TAG_SEQUENCE,
    read(element) {
      const values: Record<string, unknown> = {};
      let child = element.child();
      // The optional fields that were found absent since the last one that was there.
      const absent: Slot[] = [];
      for (const slot of slots ??= toSlots(fields())) {
        const present = child !== undefined && slot.schema.matches(child.tag);
        try {
          if (present) readPresent(slot, child!, values);
          else if (child && slot.required) unexpected(slot.schema, child);
          else readAbsent(slot, element, values);
        } catch (error) {
          throw inField(error, slot.name);
        }
        if (present) child = element.child(child);
        if (extensible && present) absent.length = 0;
        if (extensible && !present) absent.push(slot);
      }
      for (; child; child = element.child(child)) {
        if (!extensible) child.fail("an element follows the last field", "TRAILING_DATA");
        refuseStrayField(child, absent);
      }
      return values as FieldValues<F>;
    },
    encode: (value) =>
      encodeElement(TAG_SEQUENCE, encodeFields(slots ??= toSlots(fields()), value)),
  });
}

/** Orders tags by class and then by number (X.680 §8.6). */
function tagRank(tag: number): number {
  return (tag & 0xc0) * 2 ** 24 + tagNumberOf(tag);
}

/** `SET`: fields that may come in any order, and are written in the order of their tags. */
export function set<F extends Fields>(
  fields: () => F,
  options?: StructureOptions,
): Schema<FieldValues<F>> {
  const { extensible } = refuseLostOptions(unlessIndex(options), STRUCTURE_OPTION_NAMES);
  let slots: Slot[] | undefined;
  const rankOf = (der: Uint8Array): number => tagRank(readHeader(der, 0, der.length).tag);
  return custom({
    tag: TAG_SET,
    read(element) {
      slots ??= toSlots(fields());
      const found = new Map<Slot, Asn1Element>();
      let rank = -1;
      for (const child of element.children()) {
        if (tagRank(child.tag) < rank) child.notDer("the fields of a SET are out of order");
        rank = tagRank(child.tag);
        const slot = slots.find(({ schema }) => schema.matches(child.tag));
        if (slot && found.has(slot)) child.fail(`the field "${slot.name}" comes twice`);
        if (slot) found.set(slot, child);
        else if (!extensible) child.fail("the SET has no such field", "UNEXPECTED_TAG");
      }
      const values: Record<string, unknown> = {};
      for (const slot of slots) {
        try {
          if (found.has(slot)) readPresent(slot, found.get(slot)!, values);
          else readAbsent(slot, element, values);
        } catch (error) {
          throw inField(error, slot.name);
        }
      }
      return values as FieldValues<F>;
    },
    encode(value) {
      const parts = encodeFields(slots ??= toSlots(fields()), value);
      return encodeElement(TAG_SET, parts.sort((a, b) => rankOf(a) - rankOf(b)));
    },
  });
}

/** The value for an optional field whose list must not be empty. */
export function unlessEmpty<List extends readonly unknown[]>(
  items: List | undefined,
): List | undefined {
  return items?.length ? items : undefined;
}
