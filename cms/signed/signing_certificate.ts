// The attribute that binds a signature to one certificate (RFC 2634 §5.4, RFC 5035).
import { algorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import { integer } from "../../asn1/integer.ts";
import { sequenceOf } from "../../asn1/list.ts";
import { octetString } from "../../asn1/primitives.ts";
import { any } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { generalNamesSchema } from "../../x509/general_name.ts";
import { equalNames } from "../../x509/name_compare.ts";
import type { Certificate } from "../../x509/types.ts";
import { attributeOf, singleValue } from "../attributes.ts";
import { digestIdentifier, digestOf } from "../digests.ts";
import { ID_SHA1, ID_SHA256, ID_SIGNING_CERTIFICATE, ID_SIGNING_CERTIFICATE_V2 } from "../oids.ts";
import type { CmsAttribute } from "../types.ts";

/** The schema of both versions. Version 1 has no `hashAlgorithm`, and uses SHA-1. */
const signingCertificate = /* @__PURE__ */ sequence(() => ({
  certificates: sequenceOf(
    sequence(() => ({
      hashAlgorithm: optional(algorithmIdentifier),
      hash: octetString,
      issuerSerial: optional(
        sequence(() => ({ issuer: generalNamesSchema, serialNumber: integer() })),
      ),
    })),
    { min: 1 },
  ),
  policies: optional(sequenceOf(any)),
}));

/** Makes the attribute: its second version, unless the digest is SHA-1 (RFC 5035 §5.4). */
export function signingCertificateAttribute(
  certificate: Certificate,
  digest: Digest,
): CmsAttribute {
  const { issuer, serialNumber } = certificate;
  const isFirst = digest.oid === ID_SHA1;
  return attributeOf(
    isFirst ? ID_SIGNING_CERTIFICATE : ID_SIGNING_CERTIFICATE_V2,
    signingCertificate,
    {
      certificates: [{
        hashAlgorithm: isFirst || digest.oid === ID_SHA256 ? undefined : digestIdentifier(digest),
        hash: digest(certificate.der),
        issuerSerial: { issuer: [{ type: "directory", value: issuer }], serialNumber },
      }],
    },
  );
}

/**
 * Checks that each such attribute names `certificate`, and returns whether there was one. Further
 * certificates in it do not narrow the path: the caller's roots decide that.
 */
export function checkSigningCertificate(
  attributes: readonly CmsAttribute[],
  certificate: Certificate,
  algorithms: AlgorithmSource,
): boolean {
  let present = false;
  for (
    const [oid, usual] of [[ID_SIGNING_CERTIFICATE, ID_SHA1], [
      ID_SIGNING_CERTIFICATE_V2,
      ID_SHA256,
    ]]
  ) {
    const first = singleValue(attributes, oid, signingCertificate)?.certificates[0];
    if (!first) continue;
    const { hashAlgorithm = { oid: usual }, hash, issuerSerial } = first;
    const named = !issuerSerial || (issuerSerial.serialNumber === certificate.serialNumber &&
      issuerSerial.issuer.some((name) =>
        name.type === "directory" && equalNames(name.value, certificate.issuer)
      ));
    if (!named || !equalBytes(hash, digestOf(hashAlgorithm, algorithms)(certificate.der))) {
      throw new CryptoError(
        "SIGNING_CERTIFICATE_MISMATCH",
        "The signing-certificate attribute does not match the signer's certificate",
      );
    }
    present = true;
  }
  return present;
}
