/**
 * Certificates, requests, CRLs, OCSP and path validation.
 *
 * @module
 */
export { X509Error, type X509ErrorOptions } from "./error.ts";
export type * from "./extension_types.ts";
export type * from "./types.ts";
export type * from "./verify_types.ts";
export type * from "./ocsp_types.ts";
export { certificateSchema, parseCertificate, parseCertificates } from "./certificate.ts";
export { crlSchema, parseCrl, parseCrls } from "./crl.ts";
export { encodeExtensions } from "./extension_encode.ts";
export { decodeExtension } from "./extensions.ts";
export { generalNameSchema } from "./general_name.ts";
export { matchEmail, matchHost } from "./host.ts";
export { nameSchema } from "./name.ts";
export { equalNames } from "./name_compare.ts";
export { formatName } from "./name_format.ts";
export { hashName } from "./name_hash.ts";
export { parseName } from "./name_parse.ts";
export { parseOcspRequest } from "./ocsp_request.ts";
export { parseOcspResponse } from "./ocsp_response.ts";
export { suitsPurpose } from "./purpose.ts";
export { parseCertificateRequest } from "./request.ts";
export {
  type CertificateOptions,
  createCertificate,
  type CreateCertificateOptions,
} from "./create_certificate.ts";
export { createCrl, type CreateCrlOptions, type Revocation } from "./create_crl.ts";
export { createIdentity, type CreateIdentityOptions } from "./create_identity.ts";
export {
  createOcspRequest,
  type CreateOcspRequestOptions,
  createOcspResponse,
  type CreateOcspResponseOptions,
  matchesOcspIssuer,
  type OcspAnswerInput,
  ocspCertificateId,
} from "./create_ocsp.ts";
export {
  createCertificateRequest,
  type CreateCertificateRequestOptions,
} from "./create_request.ts";
export { certifiesKey } from "./identity.ts";
export { publicKeyOf } from "./public_key.ts";
export {
  type SignedStructure,
  signedStructureSchema,
  signStructure,
  type X509SignOptions,
} from "./structure.ts";
export { TrustStore } from "./trust_store.ts";
export { verifyChain, type VerifyPresetName, verifyPresets } from "./verify.ts";
export {
  type VerifiedOcspResponse,
  verifyOcspResponse,
  type VerifyOcspResponseOptions,
} from "./verify_ocsp.ts";
export {
  type RevocationEvidenceOptions,
  verifyCertificateRequest,
  verifyCrl,
  verifyStructure,
} from "./verify_signed.ts";
export * from "./text.ts";
