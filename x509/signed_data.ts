// Reads the certificates and CRLs of a `.p7b` file without loading cms/.
import { type Asn1Element, decodeElement } from "../asn1/element.ts";
import type { InputOptions } from "../asn1/input.ts";
import { oid } from "../asn1/oid.ts";

/** The fields of a CMS `SignedData` (RFC 5652 §5.1). Any other content type gives none. */
export function signedDataFields(der: Uint8Array, options?: InputOptions): Asn1Element[] {
  const [type, content] = decodeElement(der, { limits: options?.limits }).children();
  if (!type || oid.decode(type.der) !== "1.2.840.113549.1.7.2") return [];
  return [...content?.child()?.children() ?? []];
}
