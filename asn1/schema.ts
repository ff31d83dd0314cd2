import { type Binary, type Bytes, requireBytes } from "../core/bytes.ts";
import { type Asn1DecodeOptions, Asn1Element, decodeElement } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { CONSTRUCTED, describeTag, sameTag } from "./tags.ts";

/** The fields of the enclosing SEQUENCE, by which an open type is chosen. */
export type Siblings = Readonly<Record<string, unknown>>;

/** What a custom codec supplies to `asn1.custom`. */
export interface Codec<T> {
  /** The tag, such as `0x04`. Omit it for a type without a tag of its own, such as a CHOICE. */
  readonly tag?: number;
  /**
   * Whether an element with this tag is of the type. Default: it matches `tag`, or any tag if that
   * is omitted.
   */
  matches?(tag: number): boolean;
  /** Decodes an element. It must not check the tag, which may be implicit. */
  read(element: Asn1Element, siblings?: Siblings): T;
  /** Writes a value as one whole DER element. */
  encode(value: T, siblings?: Siblings): Uint8Array;
}

/** An ASN.1 type whose values are `T`: its decoder and its encoder. */
export interface Schema<T> {
  /** Its tag. Undefined for a type without a tag of its own, such as a CHOICE. */
  readonly tag?: number;
  /** Whether an element with this tag is of the type. */
  matches(tag: number): boolean;
  /** Decodes BER, or in strict mode DER. Bytes in the result are views of `data`, not copies. */
  decode(data: Binary, options?: Asn1DecodeOptions): T;
  /** Writes a value as DER. `siblings` are the fields beside it, which an open type looks at. */
  encode(value: T, siblings?: Readonly<Record<string, unknown>>): Bytes;
  /** Decodes an element without checking its tag. `asn1.readElement` also checks the tag. */
  read(element: Asn1Element, siblings?: Readonly<Record<string, unknown>>): T;
}

/** The type of the values of a schema. */
export type Infer<S> = S extends { read(element: Asn1Element): infer T } ? T : never;

/** Makes a schema from a codec of your own. */
export function custom<T>(codec: Codec<T>): Schema<T> {
  const { tag, read, encode } = codec;
  const schema: Schema<T> = {
    tag,
    matches: codec.matches ?? ((found) => tag === undefined || sameTag(found, tag)),
    read,
    encode: encode as Schema<T>["encode"],
    decode: (data, options) => readElement(schema, decodeElement(data, options)),
  };
  return schema;
}

/** Throws `UNEXPECTED_TAG` for an element that is not of a schema's type. */
export function unexpected(schema: Codec<unknown>, element: Asn1Element): never {
  const found = describeTag(element.tag);
  const cause = schema.tag === undefined
    ? `${found} does not belong here`
    : `expected ${describeTag(schema.tag)} but found ${found}`;
  return element.fail(cause, "UNEXPECTED_TAG");
}

/**
 * Checks an element's tag against a schema, and decodes it. Throws `UNEXPECTED_TAG` on a mismatch.
 */
export function readElement<T>(schema: Schema<T>, element: Asn1Element, siblings?: Siblings): T {
  return schema.matches(element.tag) ? schema.read(element, siblings) : unexpected(schema, element);
}

/** The length of the contents of an element that must be primitive. */
export function primitiveLength(element: Asn1Element): number {
  if (element.tag & CONSTRUCTED) element.fail("it must be primitive");
  return element.contentEnd - element.contentStart;
}

/** Defers a schema, so that a type can contain itself. */
export function lazy<T>(build: () => Schema<T>): Schema<T> {
  let built: Schema<T> | undefined;
  const get = (): Schema<T> => built ??= build();
  return {
    get tag() {
      return get().tag;
    },
    matches: (tag) => get().matches(tag),
    read: (element, siblings) => get().read(element, siblings),
    encode: (value, siblings) => get().encode(value, siblings),
    decode: (data, options) => get().decode(data, options),
  };
}

/** The hooks of `asn1.transform`. Either may check its value and throw. */
export interface Transform<From, To> {
  /** Runs after decoding. `element.der` has the original bytes, and `element.fail` refuses them. */
  decode(value: From, element: Asn1Element): To;
  /** Runs before encoding. */
  encode(value: To): From;
}

/** Converts or checks a schema's values after decoding and before encoding. */
export function transform<From, To>(schema: Schema<From>, hooks: Transform<From, To>): Schema<To> {
  return custom({
    tag: schema.tag,
    matches: schema.matches,
    read: (element, siblings) => hooks.decode(schema.read(element, siblings), element),
    encode: (value, siblings) => schema.encode(hooks.encode(value), siblings),
  });
}

/** A value with the bytes that it was read from. */
export interface Retained<T> {
  /** The decoded value. */
  readonly value: T;
  /** Its element as received, which is what a signature covers and what encoding writes. */
  readonly der: Uint8Array;
}

/** Keeps a value's original bytes beside it, and writes those back untouched. */
export function retained<T>(schema: Schema<T>): Schema<Retained<T>> {
  return custom({
    tag: schema.tag,
    matches: schema.matches,
    read: (element, siblings) => ({ value: schema.read(element, siblings), der: element.der }),
    encode: (value) => any.encode(value?.der),
  });
}

/** Pairs a new or changed value with its encoding, for a `retained` field. */
export function retain<T>(schema: Schema<T>, value: T): Retained<T> {
  return { value, der: schema.encode(value) };
}

/** An element left undecoded, as its bytes, whose tag must be `tag` if that is given. */
export function raw(tag?: number): Schema<Bytes> {
  return custom({
    tag,
    read: (element) => element.der,
    encode(value) {
      const der = requireBytes(value, "encoded element");
      const found = decodeElement(der).tag;
      if (tag !== undefined && !sameTag(found, tag) && found < 64) {
        throw cannotEncode(describeTag(tag), `the bytes are ${describeTag(found)}`);
      }
      return der;
    },
  });
}

/** ANY: an element of any type, as its bytes, header included. */
export const any: Schema<Uint8Array> = /* @__PURE__ */ raw();

/** An element left undecoded, to walk or to hand to `readElement` later. */
export function deferred(tag?: number): Schema<Asn1Element> {
  return custom({
    tag,
    read: (element) => element,
    encode: (value) => any.encode(value instanceof Asn1Element ? value.der : value),
  });
}
