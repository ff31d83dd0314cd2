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
