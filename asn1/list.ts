// The schemas of SEQUENCE OF and SET OF.
import { unlessIterating } from "../core/arguments.ts";
import { compareBytes } from "../core/bytes.ts";
import { type OptionNames, refuseLostOptions } from "../core/options.ts";
import { Asn1Element } from "./element.ts";
import { cannotEncode, inField } from "./error.ts";
import { custom, readElement, type Schema, type Siblings } from "./schema.ts";
import { TAG_SEQUENCE, TAG_SET } from "./tags.ts";
import { encodeElement, encodeSetOf } from "./writer.ts";

/** A `SIZE` constraint on a list. */
export interface ListSize {
  /** The fewest items. Default: 0. */
  readonly min?: number;
  /** The most items. Default: any number. */
  readonly max?: number;
}

function sizeFault(count: number, size?: ListSize): string | undefined {
  if (count < (size?.min ?? 0)) return `the list has ${count} items and needs ${size?.min}`;
  if (count > (size?.max ?? count)) return `the list has more than ${size?.max} items`;
  return undefined;
}

/**
 * Rejects a list with too many items before decoding any. The items are counted only if the list is
 * long enough to hold too many of `itemLength` bytes.
 */
export function limitItems(list: Asn1Element, itemLength = 2): void {
  const { source, contentStart, contentEnd, depth, rules } = list;
  let left = rules.maxItems;
  if (contentEnd - contentStart <= itemLength * left) return;
  for (let at = contentStart; at < contentEnd; left--) {
    if (!left) {
      list.fail("the list is too long. Raise limits.maxItems to read it", "LIMIT_EXCEEDED");
    }
    // Skip short items without allocating, because millions of objects would fill the memory.
    at = (source[at] & 31) < 31 && source[at + 1] < 128
      ? at + 2 + source[at + 1]
      : new Asn1Element(source, at, contentEnd, depth + 1, rules).end;
  }
}

function readItems<T>(
  item: Schema<T>,
  list: Asn1Element,
  size?: ListSize,
  siblings?: Siblings,
): T[] {
  limitItems(list);
  const items: T[] = [];
  for (let child = list.child(); child; child = list.child(child)) {
    try {
      items.push(readElement(item, child, siblings));
    } catch (error) {
      throw inField(error, String(items.length));
    }
  }
  const fault = sizeFault(items.length, size);
  return fault ? list.fail(fault, "VALUE_OUT_OF_RANGE") : items;
}

function encodeItems<T>(
  item: Schema<T>,
  values: Iterable<T>,
  size?: ListSize,
  siblings?: Siblings,
): Uint8Array[] {
  if (typeof values !== "object" || !values?.[Symbol.iterator]) {
    throw cannotEncode("a list", "it is not an array");
  }
  const parts = Array.from(values, (value) => item.encode(value, siblings));
  const fault = sizeFault(parts.length, size);
  if (fault) throw cannotEncode("a list", fault);
  return parts;
}

const SIZE_NAMES: OptionNames<ListSize> = {
  min: "minimum minLength minItems",
  max: "maximum maxLength maxItems",
};

/** `SEQUENCE OF`. */
export function sequenceOf<T>(item: Schema<T>, size?: ListSize): Schema<readonly T[]> {
  refuseLostOptions(unlessIterating(size, arguments[2]), SIZE_NAMES);
  return custom<readonly T[]>({
    tag: TAG_SEQUENCE,
    read: (element, siblings) => readItems(item, element, size, siblings),
    encode: (values, siblings) =>
      encodeElement(TAG_SEQUENCE, encodeItems(item, values, size, siblings)),
  });
}

/** `SET OF`: read in the order received, and written in DER's. */
export function setOf<T>(item: Schema<T>, size?: ListSize): Schema<readonly T[]> {
  refuseLostOptions(unlessIterating(size, arguments[2]), SIZE_NAMES);
  return custom<readonly T[]>({
    tag: TAG_SET,
    read(element, siblings) {
      if (element.rules.strict) checkOrder(element);
      return readItems(item, element, size, siblings);
    },
    encode: (values, siblings) => encodeSetOf(encodeItems(item, values, size, siblings)),
  });
}

function checkOrder(list: Asn1Element): void {
  let previous: Uint8Array | undefined;
  for (const child of list.children()) {
    if (previous && compareBytes(previous, child.der) > 0) child.notDer("a SET OF is out of order");
    previous = child.der;
  }
}

/**
 * A `SEQUENCE OF` too long to hold decoded. Each pass over the result decodes one item at a time,
 * so a malformed item throws only when it is reached.
 */
export function lazySequenceOf<T>(item: Schema<T>): Schema<Iterable<T>> {
  return custom<Iterable<T>>({
    tag: TAG_SEQUENCE,
    read(element) {
      const first = element.child();
      return {
        *[Symbol.iterator]() {
          for (let child = first; child; child = element.child(child)) {
            yield readElement(item, child);
          }
        },
      };
    },
    encode: (values) => encodeElement(TAG_SEQUENCE, encodeItems(item, values)),
  });
}
