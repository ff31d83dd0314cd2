import {
  type AlgorithmIdentifier,
  algorithmIdentifier,
  hasNoParameters,
} from "../asn1/algorithm_identifier.ts";
import { sequenceOf } from "../asn1/list.ts";
import type { Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { implicit } from "../asn1/tagged.ts";
import { equalBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { CmsAttribute } from "./types.ts";

/** Makes an attribute with one value. */
export function attributeOf<T>(oid: string, schema: Schema<T>, value: T): CmsAttribute {
  return { oid, values: [schema.encode(value)] };
}

/** Throws `INVALID_ATTRIBUTE`. */
export function badAttribute(cause: string): never {
  throw new CryptoError("INVALID_ATTRIBUTE", `The attributes are not valid: ${cause}`);
}

/** Every value of every attribute of one type. */
export function valuesOf(attributes: readonly CmsAttribute[], oid: string): Uint8Array[] {
  return attributes.flatMap((attribute) => attribute.oid === oid ? attribute.values : []);
}

/** Decodes an attribute that may appear only once, with one value (RFC 5652 §11). */
export function singleValue<T>(
  attributes: readonly CmsAttribute[],
  oid: string,
  schema: Schema<T>,
): T | undefined {
  const found = attributes.filter((attribute) => attribute.oid === oid);
  if (found.length === 0) return undefined;
  if (found.length > 1 || found[0].values.length !== 1) {
    badAttribute(`${oid} must have exactly one value`);
  }
  return schema.decode(found[0].values[0]);
}

/**
 * Reads informational data. If it is malformed, returns undefined so that verification continues.
 */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CryptoError) return undefined;
    throw error;
  }
}

/** Adds a value to the attribute of its type, or as a new attribute. */
export function withValue(
  attributes: readonly CmsAttribute[],
  oid: string,
  value: Uint8Array,
): CmsAttribute[] {
  const others = attributes.filter((attribute) => attribute.oid !== oid);
  return [...others, { oid, values: [...valuesOf(attributes, oid), value] }];
}

/** `SMIMECapabilities` (RFC 8551 §2.5.2), whose items have the form of algorithm identifiers. */
export const capabilities: Schema<readonly AlgorithmIdentifier[]> = /* @__PURE__ */ sequenceOf(
  algorithmIdentifier,
);

/** `CMSAlgorithmProtection` (RFC 6211 §2): a signed copy of the signer's algorithms. */
export const algorithmProtection: Schema<
  { digestAlgorithm: AlgorithmIdentifier; signatureAlgorithm?: AlgorithmIdentifier }
> = /* @__PURE__ */ sequence(() => ({
  digestAlgorithm: algorithmIdentifier,
  signatureAlgorithm: optional(implicit(1, algorithmIdentifier)),
}));

/** Whether two identifiers are equal. NULL parameters count as absent. */
export function sameAlgorithm(a: AlgorithmIdentifier, b: AlgorithmIdentifier): boolean {
  if (a.oid !== b.oid) return false;
  if (hasNoParameters(a) || hasNoParameters(b)) return hasNoParameters(a) && hasNoParameters(b);
  return equalBytes(a.parameters!, b.parameters!);
}
