// The CRLs and OCSP responses that a signed message carries.
import { oid } from "../../asn1/oid.ts";
import { any, type Schema } from "../../asn1/schema.ts";
import { sequence } from "../../asn1/sequence.ts";
import { implicit } from "../../asn1/tagged.ts";
import { parseOcspResponse } from "../../x509/ocsp_response.ts";
import type { OcspResponse } from "../../x509/ocsp_types.ts";
import type { Crl } from "../../x509/types.ts";
import type { ChainOptions } from "../../x509/verify/types.ts";
import { ifReadable } from "../attributes.ts";
import type { CmsBundle } from "../types.ts";

/** RFC 5940 §3. */
const ID_RI_OCSP_RESPONSE = "1.3.6.1.5.5.7.16.2";

/** `OtherRevocationInfoFormat`, as a member of `crls` (RFC 5652 §10.2.1). */
const otherFormat: Schema<{ format: string; info: Uint8Array }> = /* @__PURE__ */ implicit(
  1,
  /* @__PURE__ */ sequence(() => ({ format: oid, info: any })),
);

export interface CarriedEvidence {
  readonly crls: readonly Crl[];
  readonly ocspResponses: readonly OcspResponse[];
}

function readResponse(der: Uint8Array): OcspResponse | undefined {
  const { format, info } = otherFormat.decode(der);
  return format === ID_RI_OCSP_RESPONSE ? parseOcspResponse(info) : undefined;
}

/**
 * The message's usable CRLs and OCSP responses. No signature covers them, so malformed ones are
 * ignored.
 */
export function evidenceOf(
  { crls, otherCrls = [] }: CmsBundle,
  options: ChainOptions,
): CarriedEvidence {
  const isAsked = (options.crls ?? options.ocspResponses ?? options.revocation) !== undefined;
  if (options.insecureIgnoreUnusedCrls) return { crls: isAsked ? crls : [], ocspResponses: [] };
  const ocspResponses = otherCrls.flatMap((der) => ifReadable(() => readResponse(der)) ?? []);
  return { crls, ocspResponses };
}
