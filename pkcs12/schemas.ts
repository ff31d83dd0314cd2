import { type AlgorithmIdentifier, algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Asn1Element } from "../asn1/element.ts";
import { integer, smallInteger } from "../asn1/integer.ts";
import { lazySequenceOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { octetString } from "../asn1/primitives.ts";
import { deferred, lazy, type Schema } from "../asn1/schema.ts";
import { optional, sequence, withDefault } from "../asn1/sequence.ts";
import { explicit } from "../asn1/tagged.ts";
import { attributeSet, contentInfo } from "../cms/content_info.ts";
import type { CmsAttribute } from "../cms/types.ts";

/** The fields of `MacData`. */
export interface MacData {
  readonly mac: { readonly algorithm: AlgorithmIdentifier; readonly value: Uint8Array };
  readonly salt: Uint8Array;
  readonly iterations: bigint;
}

/** RFC 7292 §4. */
export const macDataSchema: Schema<MacData> = /* @__PURE__ */ sequence(() => ({
  mac: sequence(() => ({ algorithm: algorithmIdentifier, value: octetString })),
  salt: octetString,
  iterations: withDefault(integer(), 1n),
}));

/** The fields of `ContentInfo`. */
export interface ContentInfo {
  readonly contentType: string;
  readonly content?: Asn1Element;
}

/** RFC 7292 §4. */
export const pfxSchema: Schema<{ version: number; authSafe: ContentInfo; macData?: MacData }> =
  /* @__PURE__ */ sequence(() => ({
    version: smallInteger({ min: 3, max: 3 }),
    authSafe: contentInfo,
    macData: optional(macDataSchema),
  }));

/** RFC 7292 §4.1. */
export const authenticatedSafeSchema: Schema<Iterable<ContentInfo>> = /* @__PURE__ */ lazy(() =>
  lazySequenceOf(contentInfo)
);

/** The fields of `SafeBag`. */
export interface SafeBag {
  readonly oid: string;
  readonly value: Asn1Element;
  readonly attributes?: readonly CmsAttribute[];
}

/** RFC 7292 §4.2. */
export const safeBagSchema: Schema<SafeBag> = /* @__PURE__ */ sequence(() => ({
  oid,
  value: explicit(0, deferred()),
  attributes: optional(attributeSet),
}));

/** RFC 7292 §4.2. */
export const safeContentsSchema: Schema<Iterable<SafeBag>> = /* @__PURE__ */ lazy(() =>
  lazySequenceOf(safeBagSchema)
);

/** `CertBag`, `CRLBag` and `SecretBag` (RFC 7292 §4.2.3-5), which have one shape. */
export const typedValueSchema: Schema<{ oid: string; value: Asn1Element }> =
  /* @__PURE__ */ sequence(() => ({ oid, value: explicit(0, deferred()) }));

/** RFC 8018 §A.5. */
export const pbmac1Schema: Schema<{ derivation: AlgorithmIdentifier; hmac: AlgorithmIdentifier }> =
  /* @__PURE__ */ sequence(() => ({ derivation: algorithmIdentifier, hmac: algorithmIdentifier }));
