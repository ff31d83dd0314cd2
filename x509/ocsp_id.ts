// How OCSP names a certificate: by its serial number and hashes of its issuer's name and key.
import { equalBytes } from "../core/bytes.ts";
import { refuseLostOptions } from "../core/options.ts";
import { requireDigest } from "../evp/digest/check.ts";
import { sha1 } from "../evp/digest/sha1.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { AlgorithmSource } from "../evp/lookup.ts";
import { signaturePairing } from "../evp/signature_identifier.ts";
import { toCertificate } from "./certificate.ts";
import { cannotCreate } from "./error.ts";
import { equalNames } from "./name_compare.ts";
import type { BasicOcspResponse, OcspAnswer, OcspCertificateId } from "./ocsp_types.ts";
import type { Certificate, CertificateInput } from "./types.ts";

/**
 * `CertID` (RFC 6960 §4.1.1). SHA-1 is only an identifier here, and every responder supports it.
 */
export function identify(
  { issuer: issuerName, serialNumber }: Pick<Certificate, "issuer" | "serialNumber">,
  issuer: Certificate,
  digest: Digest = sha1,
): OcspCertificateId {
  return {
    digestAlgorithm: { oid: digest.oid!, parameters: Uint8Array.of(5, 0) },
    issuerNameHash: digest(issuerName.der),
    issuerKeyHash: digest(issuer.publicKeyInfo.key),
    serialNumber,
  };
}

/** Some responders name the digest by a signature algorithm that uses it. */
function digestOidOf({ digestAlgorithm: { oid } }: OcspCertificateId): string {
  return signaturePairing(oid)?.digestOid ?? oid;
}

/** Whether an identifier names this certificate of this issuer. */
export function identifies(
  id: OcspCertificateId,
  certificate: Pick<Certificate, "issuer" | "serialNumber">,
  issuer: Certificate,
  algorithms: AlgorithmSource,
): boolean {
  if (id.serialNumber !== certificate.serialNumber) return false;
  const oid = digestOidOf(id);
  const digest = algorithms.find("digest", oid) ?? (oid === sha1.oid ? sha1 : undefined);
  const own = digest && identify(certificate, issuer, digest);
  return own !== undefined && equalBytes(own.issuerNameHash, id.issuerNameHash) &&
    equalBytes(own.issuerKeyHash, id.issuerKeyHash);
}

/** The issuer name and serial number of a certificate. Throws if it has a different issuer. */
export function toOcspSubject(
  certificate: CertificateInput | bigint,
  issuer: Certificate,
): Certificate | Pick<Certificate, "issuer" | "serialNumber"> {
  if (typeof certificate === "bigint") return { issuer: issuer.subject, serialNumber: certificate };
  const parsed = toCertificate(certificate);
  if (equalNames(parsed.issuer, issuer.subject)) return parsed;
  return cannotCreate("OCSP identifier", "the certificate has a different issuer");
}

/**
 * Returns the OCSP `CertID` of a certificate or a serial number. The digest defaults to SHA-1.
 * Throws `INVALID_ARGUMENT` if the certificate's issuer name is not that of `issuer`.
 */
export function ocspCertificateId(
  certificate: CertificateInput | bigint,
  issuer: CertificateInput,
  options: { readonly digest?: Digest } = {},
): OcspCertificateId {
  refuseLostOptions(options, { digest: "hash hashAlgorithm" });
  const ca = toCertificate(issuer);
  return identify(toOcspSubject(certificate, ca), ca, requireDigest(options.digest ?? sha1));
}

/** Finds the answer with this identifier. Of several, "revoked" wins, then "unknown". */
export function findAnswer(
  { answers }: BasicOcspResponse,
  id: OcspCertificateId,
): OcspAnswer | undefined {
  const matching = answers.filter(({ id: other }) =>
    other.serialNumber === id.serialNumber &&
    digestOidOf(other) === digestOidOf(id) &&
    equalBytes(other.issuerNameHash, id.issuerNameHash) &&
    equalBytes(other.issuerKeyHash, id.issuerKeyHash)
  );
  return matching.find(({ status }) => status === "revoked") ??
    matching.find(({ status }) => status === "unknown") ?? matching[0];
}
