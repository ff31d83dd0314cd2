import { CryptoError } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";

/** The error that decoding throws for malformed or unexpected ASN.1. */
export class Asn1Error extends CryptoError {
  /** The position of the error, in bytes from the start of the encoding. */
  readonly offset: number;
  /** The names of the fields that lead to the error, outermost first. */
  readonly path: readonly string[] = [];

  /** Makes an error from a stable code, a phrase that names the cause, and its place. */
  constructor(code: AnyErrorCode, cause: string, offset: number) {
    super(code, `Cannot decode ASN.1 at byte ${offset}: ${cause}`);
    this.name = "Asn1Error";
    this.offset = offset;
  }
}

/** Adds a field name to an error's path, as the error propagates outward. */
export function inField(error: unknown, field: string): unknown {
  if (error instanceof Asn1Error) {
    (error.path as string[]).unshift(field);
    error.message = error.message.replace(/( \(in [^)]*\))?:/, () => {
      return ` (in ${error.path.join(".")}):`;
    });
  }
  return error;
}

/** The error for a value that a schema cannot write. */
export function cannotEncode(type: string, cause: string): CryptoError {
  return new CryptoError("INVALID_ARGUMENT", `Cannot encode ${type}: ${cause}`);
}

/** Moves an error's offset, from the start of a part to the start of the whole. */
export function shifted(error: unknown, distance: number): unknown {
  if (error instanceof Asn1Error) {
    Object.assign(error, { offset: error.offset + distance });
    error.message = error.message.replace(/\d+/, String(error.offset));
  }
  return error;
}
