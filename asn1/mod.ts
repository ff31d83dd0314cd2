/**
 * BER and DER, typed schemas, object identifiers, strings, times, PEM, config files, and OpenSSL's
 * dump and generate languages.
 *
 * @module
 */
export type { AlgorithmIdentifier } from "./algorithm_identifier.ts";
export * as asn1 from "./builders.ts";
export type { Asn1DecodeOptions, Asn1Element, Asn1Limits, Asn1Rules } from "./element.ts";
export { Asn1Error } from "./error.ts";
export type { FileKind } from "./file_kind.ts";
export { type DerBlock, type InputLimits, type InputOptions, readDerBlocks } from "./input.ts";
export { decodePem, encodePem, type PemBlock, type PemOptions } from "./pem.ts";
