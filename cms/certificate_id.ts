import { choice } from "../asn1/choice.ts";
import { integer } from "../asn1/integer.ts";
import { octetString } from "../asn1/primitives.ts";
import { lazy, type Schema, transform } from "../asn1/schema.ts";
import { sequence } from "../asn1/sequence.ts";
import { implicit } from "../asn1/tagged.ts";
import { equalBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { nameSchema } from "../x509/name.ts";
import { equalNames } from "../x509/name_compare.ts";
import { formatName } from "../x509/name_rfc4514.ts";
import type { Certificate } from "../x509/types.ts";
import type { CmsCertificateId } from "./types.ts";

/**
 * The CHOICE of `IssuerAndSerialNumber` or a key identifier, whose schema depends on the context.
 */
export function certificateIdSchema(keyIdentifier: Schema<Uint8Array>): Schema<CmsCertificateId> {
  const issuerAndSerial = sequence(() => ({ issuer: nameSchema, serialNumber: integer() }));
  return transform(choice(() => ({ issuerAndSerial, keyIdentifier })), {
    decode: ({ type, value }): CmsCertificateId =>
      type === "keyIdentifier" ? { type, keyIdentifier: value } : { type, ...value },
    encode: (id) =>
      id.type === "keyIdentifier"
        ? { type: id.type, value: id.keyIdentifier }
        : { type: id.type, value: id },
  });
}

/** `SignerIdentifier` and `RecipientIdentifier` (RFC 5652 §5.3, §6.2.1). */
export const certificateId: Schema<CmsCertificateId> = /* @__PURE__ */ lazy(() =>
  certificateIdSchema(implicit(0, octetString))
);

/** Builds a certificate's identifier. The issuer's name keeps its original bytes. */
export function idOf(
  certificate: Certificate,
  type: CmsCertificateId["type"] = "issuerAndSerial",
): CmsCertificateId {
  const { issuer, serialNumber, extensions: { subjectKeyIdentifier } } = certificate;
  if (type === "issuerAndSerial") return { type, issuer, serialNumber };
  if (type !== "keyIdentifier") {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      'identifyBy must be "issuerAndSerial" or "keyIdentifier"',
    );
  }
  if (subjectKeyIdentifier) return { type, keyIdentifier: subjectKeyIdentifier };
  throw new CryptoError(
    "MISSING_KEY_IDENTIFIER",
    `The certificate "${
      formatName(certificate.subject)
    }" has no subject key identifier. Use identifyBy: "issuerAndSerial"`,
  );
}

/** Whether a signer's or recipient's `id` identifies this certificate. */
export function matchesCmsId(certificate: Certificate, id: CmsCertificateId): boolean {
  if (id.type === "issuerAndSerial") {
    return id.serialNumber === certificate.serialNumber &&
      equalNames(id.issuer, certificate.issuer);
  }
  const own = certificate.extensions.subjectKeyIdentifier;
  return own !== undefined && equalBytes(own, id.keyIdentifier);
}

/** Formats an identifier for error messages and traces. */
export function describeId(id: CmsCertificateId): string {
  if (id.type === "keyIdentifier") return `key ${encodeHex(id.keyIdentifier.subarray(0, 64))}`;
  return `serial ${id.serialNumber.toString(16).slice(0, 64)} of "${formatName(id.issuer)}"`;
}
