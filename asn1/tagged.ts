import { Asn1Element } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { custom, readElement, type Schema } from "./schema.ts";
import { CONSTRUCTED, makeTag, TAG_OCTET_STRING, type TagClass } from "./tags.ts";
import { encodeElement, retag } from "./writer.ts";

/** `[number] EXPLICIT`: wraps a value in another tag. */
export function explicit<T>(number: number, schema: Schema<T>, tagClass?: TagClass): Schema<T> {
  const tag = makeTag(number, tagClass, true);
  return custom({
    tag,
    read(element, siblings) {
      const inner = element.child() ?? element.fail("an explicit tag is empty", "MISSING_FIELD");
      element.child(inner)?.fail("an explicit tag holds a second element", "TRAILING_DATA");
      return readElement(schema, inner, siblings);
    },
    encode: (value, siblings) => encodeElement(tag, schema.encode(value, siblings)),
  });
}

/** `[number] IMPLICIT`: replaces a value's tag. A CHOICE or an ANY needs `explicit` instead. */
export function implicit<T>(number: number, schema: Schema<T>, tagClass?: TagClass): Schema<T> {
  if (schema.tag === undefined) {
    throw cannotEncode("an implicit tag", "a CHOICE or an ANY can only be tagged explicitly");
  }
  const tag = makeTag(number, tagClass) | schema.tag & CONSTRUCTED;
  return custom({
    tag,
    read: schema.read,
    encode: (value, siblings) => retag(schema.encode(value, siblings), tag),
  });
}

/** `OCTET STRING (CONTAINING …)`: a value whose encoding is wrapped in an OCTET STRING. */
export function containing<T>(schema: Schema<T>): Schema<T> {
  return custom({
    tag: TAG_OCTET_STRING,
    read(element, siblings) {
      const source = element.constructed ? element.octets() : element.source;
      const start = element.constructed ? 0 : element.contentStart;
      const end = element.constructed ? source.length : element.contentEnd;
      const inner = new Asn1Element(source, start, end, element.depth + 1, element.rules);
      if (inner.end < end) element.fail("more bytes follow the wrapped value", "TRAILING_DATA");
      return readElement(schema, inner, siblings);
    },
    encode: (value, siblings) => encodeElement(TAG_OCTET_STRING, schema.encode(value, siblings)),
  });
}
