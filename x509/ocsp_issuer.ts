// Separate from ocsp_id.ts, so that path validation does not load every built-in algorithm.
import { refuseLostOptions } from "../core/options.ts";
import type { AlgorithmOptions } from "../evp/lookup.ts";
import { toCertificate } from "./certificate.ts";
import { identifies, toOcspSubject } from "./ocsp_id.ts";
import type { OcspCertificateId } from "./ocsp_types.ts";
import { algorithmsOf } from "./public_key.ts";
import type { CertificateInput } from "./types.ts";

/** Whether an OCSP identifier names a certificate of this issuer, as a responder must check. */
export function matchesOcspIssuer(
  id: OcspCertificateId,
  issuer: CertificateInput,
  options?: AlgorithmOptions,
): boolean {
  refuseLostOptions(options, { algorithms: 1 });
  const ca = toCertificate(issuer);
  return identifies(id, toOcspSubject(id.serialNumber, ca), ca, algorithmsOf(options));
}
