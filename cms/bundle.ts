// The certificates and CRLs embedded in a message.
import type { Asn1Element } from "../asn1/element.ts";
import { limitItems } from "../asn1/list.ts";
import { custom, lazy, readElement, type Schema } from "../asn1/schema.ts";
import { optional, type OptionalField, unlessEmpty } from "../asn1/sequence.ts";
import { implicit } from "../asn1/tagged.ts";
import { TAG_SEQUENCE, TAG_SET } from "../asn1/tags.ts";
import { encodeElement } from "../asn1/writer.ts";
import { compareBytes } from "../core/bytes.ts";
import { decodeLatin1 } from "../core/text.ts";
import { CryptoError } from "../core/error.ts";
import { trace } from "../core/trace.ts";
import { certificateSchema } from "../x509/certificate.ts";
import { crlSchema } from "../x509/crl.ts";
import type { CmsBundle } from "./types.ts";

/** The two lists of a bundle as the schemas hold them: elements when read, bytes when written. */
export interface BundleFields {
  certificates?: Iterable<Asn1Element | Uint8Array>;
  crls?: Iterable<Asn1Element | Uint8Array>;
}

/** A SET OF whose items are counted before they are decoded, and are written without sorting. */
const items: Schema<Iterable<Asn1Element | Uint8Array>> = /* @__PURE__ */ lazy(() =>
  custom<Iterable<Asn1Element | Uint8Array>>({
    tag: TAG_SET,
    read(element): Iterable<Asn1Element> {
      limitItems(element);
      return { [Symbol.iterator]: () => element.children() };
    },
    encode: (encodings) => encodeElement(TAG_SET, encodings as Uint8Array[]),
  })
);

/** The fields `certificates [0]` and `crls [1]` (RFC 5652 §5.1, §6.1). */
export function bundleFields(): {
  [Key in keyof BundleFields]-?: OptionalField<Required<BundleFields>[Key]>;
} {
  return { certificates: optional(implicit(0, items)), crls: optional(implicit(1, items)) };
}

/**
 * No signature covers these items, so a malformed one is kept as bytes and fails no verification.
 */
function sortOut<T>(schema: Schema<T>, elements: readonly Asn1Element[]): [T[], Uint8Array[]] {
  const known: T[] = [];
  const others: Uint8Array[] = [];
  for (const element of elements) {
    try {
      if (element.tag === TAG_SEQUENCE) known.push(readElement(schema, element));
      else others.push(element.der);
    } catch (error) {
      if (!(error instanceof CryptoError) || error.code === "LIMIT_EXCEEDED") throw error;
      trace("cms", () => `Set aside an unreadable certificate or CRL: ${error.message}`);
      others.push(element.der);
    }
  }
  return [known, others];
}

/** Decodes the lists. Calls `count` for every item first. */
export function readBundle(fields: BundleFields, count: (items: number) => void): CmsBundle {
  const lists = [fields.certificates, fields.crls].map((list) =>
    Array.from(list ?? [], (element) => {
      count(1);
      return element as Asn1Element;
    })
  );
  const [certificates, otherCertificates] = sortOut(certificateSchema, lists[0]);
  const [crls, otherCrls] = sortOut(crlSchema, lists[1]);
  return { certificates, crls, otherCertificates, otherCrls };
}

/** Encodes the lists, in DER's order unless `keepOrder`. */
export function writeBundle(bundle: CmsBundle, keepOrder = false): BundleFields {
  function list(
    known: readonly { der: Uint8Array }[],
    others: readonly Uint8Array[] = [],
  ): readonly Uint8Array[] | undefined {
    const encodings = [...known.map(({ der }) => der), ...others];
    return unlessEmpty(keepOrder ? encodings : encodings.sort(compareBytes));
  }
  return {
    certificates: list(bundle.certificates, bundle.otherCertificates),
    crls: list(bundle.crls, bundle.otherCrls),
  };
}

/** Removes items whose DER repeats that of an earlier item. */
export function distinct<T extends { readonly der: Uint8Array }>(all: readonly T[]): T[] {
  const seen = new Set<string>();
  return all.filter(({ der }) => seen.size < seen.add(decodeLatin1(der)).size);
}
