// ContentInfo, and the structures that encapsulate content. PKCS#12 uses these too.
import { type AlgorithmIdentifier, algorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Asn1Element } from "../asn1/element.ts";
import { smallInteger } from "../asn1/integer.ts";
import { setOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { octetString } from "../asn1/primitives.ts";
import { any, custom, deferred, lazy, type Schema, transform } from "../asn1/schema.ts";
import { optional, sequence, unlessEmpty } from "../asn1/sequence.ts";
import { explicit, implicit } from "../asn1/tagged.ts";
import { sameTag, TAG_OCTET_STRING } from "../asn1/tags.ts";
import { encodeElement } from "../asn1/writer.ts";
import type { Bytes } from "../core/bytes.ts";
import { ID_DATA } from "./oids.ts";
import type { CmsAttribute, CmsCiphertext, CmsEncryptedData, CmsWrapper } from "./types.ts";

/** RFC 5652 §3. PKCS#7 lets the content be absent. */
export const contentInfo: Schema<{ contentType: string; content?: Asn1Element }> =
  /* @__PURE__ */ sequence(
    () => ({ contentType: oid, content: optional(explicit(0, deferred())) }),
  );

/** Wraps an encoded body in a ContentInfo. */
export function encodeContentInfo(contentType: string, body?: Uint8Array): Bytes {
  return encodeElement(0x30, [oid.encode(contentType), ...body ? [encodeElement(0xa0, body)] : []]);
}

/** RFC 5652 §5.3. */
export const attribute: Schema<CmsAttribute> = /* @__PURE__ */ sequence(() => ({
  oid,
  values: setOf(any),
}));

/** `SET OF Attribute`. */
export const attributeSet: Schema<readonly CmsAttribute[]> = /* @__PURE__ */ setOf(attribute);

type Content = Pick<CmsWrapper, "content" | "contentTag">;

/** RFC 5652 §5.2.1: PKCS#7 puts any type here, and digests its contents without tag and length. */
const innerContent = /* @__PURE__ */ custom<Content>({
  read(element, siblings): Content {
    if (sameTag(element.tag, TAG_OCTET_STRING)) return { content: element.octets() };
    if (siblings?.contentType === ID_DATA) {
      element.fail("data must be an OCTET STRING", "UNEXPECTED_TAG");
    }
    return { content: element.content, contentTag: element.tag };
  },
  encode: ({ content, contentTag }) =>
    contentTag ? encodeElement(contentTag, content ?? []) : octetString.encode(content!),
});

/** RFC 5652 §5.2. */
export const encapsulatedContentInfo: Schema<Omit<CmsWrapper, "version">> = /* @__PURE__ */ lazy(
  () =>
    transform(sequence(() => ({ contentType: oid, inner: optional(explicit(0, innerContent)) })), {
      decode: ({ contentType, inner }) => ({ contentType, ...inner }),
      encode: (value) => ({ contentType: value.contentType, inner: value.content && value }),
    }),
);

/** RFC 5652 §6.1. */
export const encryptedContentInfo: Schema<
  Pick<CmsCiphertext, "contentType" | "content"> & { cipherAlgorithm: AlgorithmIdentifier }
> = /* @__PURE__ */ sequence(() => ({
  contentType: oid,
  cipherAlgorithm: algorithmIdentifier,
  content: optional(implicit(0, octetString)),
}));

/** RFC 5652 §8. */
export const encryptedData: Schema<CmsEncryptedData> = /* @__PURE__ */ lazy(() =>
  transform(
    sequence(() => ({
      version: smallInteger(),
      encrypted: encryptedContentInfo,
      unprotected: optional(implicit(1, attributeSet)),
    })),
    {
      decode: ({ version, encrypted, unprotected = [] }): CmsEncryptedData => (
        { type: "encryptedData", version, ...encrypted, unprotectedAttributes: unprotected }
      ),
      encode: (message) => ({
        version: message.version,
        encrypted: message,
        unprotected: unlessEmpty(message.unprotectedAttributes),
      }),
    },
  )
);
