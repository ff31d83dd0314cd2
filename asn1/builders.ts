/**
 * The schema builders, exported together as `asn1`.
 *
 * @module
 */
export { algorithmIdentifier } from "./algorithm_identifier.ts";
export { choice, type ChoiceValue, openType, type SchemaTable } from "./choice.ts";
export { decodeElement } from "./element.ts";
export {
  enumerated,
  integer,
  type IntegerRange,
  namedEnumerated,
  smallInteger,
  unsignedBytes,
} from "./integer.ts";
export { lazySequenceOf, type ListSize, sequenceOf, setOf } from "./list.ts";
export { oid } from "./oid.ts";
export {
  type BitString,
  bitString,
  bitStringBytes,
  boolean,
  namedBits,
  nullValue,
  octetString,
} from "./primitives.ts";
export {
  any,
  type Codec,
  custom,
  deferred,
  type Infer,
  lazy,
  raw,
  readElement,
  retain,
  type Retained,
  retained,
  type Siblings,
  type Transform,
  transform,
} from "./schema.ts";
export {
  type DefaultField,
  type Fields,
  type FieldValues,
  optional,
  type OptionalField,
  sequence,
  set,
  type StructureOptions,
  withDefault,
} from "./sequence.ts";
export { anyString, bmpString, ia5String, printableString, string, utf8String } from "./strings.ts";
export { containing, explicit, implicit } from "./tagged.ts";
export { makeTag, type TagClass, tagClassOf, tagNumberOf } from "./tags.ts";
export { generalizedTime, time, utcTime } from "./time.ts";
export { encodeElement } from "./writer.ts";
export { type StreamedPart, streamElement, streamOctetString } from "./indefinite.ts";
