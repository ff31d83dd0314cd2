/**
 * Certificates, requests, CRLs, OCSP and path validation.
 *
 * @module
 */
export { X509Error, type X509ErrorOptions } from "./error.ts";
export type * from "./extension_types.ts";
export type * from "./types.ts";
export type * from "./verify_types.ts";
