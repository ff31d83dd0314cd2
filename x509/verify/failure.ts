// What a check returns when it fails, and the error that is made of it.
import type { AnyErrorCode } from "../../core/error_codes.ts";
import { X509Error } from "../error.ts";
import { quoteSubject } from "../name_rfc4514.ts";
import type { Certificate } from "../types.ts";

/** Why a check failed. This is cheaper to create than an error, and most never reach the caller. */
export interface Problem {
  readonly code: AnyErrorCode;
  /** The end of a sentence about the thing that was checked: "it expired at …". */
  readonly reason: string;
  /** For an OCSP signature failure: the underlying problem, with a certificate's error code. */
  readonly cause?: Problem;
}

/** A problem with the certificate at one depth of a path. */
export interface Failure extends Problem {
  readonly depth: number;
}

export function problem(code: AnyErrorCode, reason: string): Problem {
  return { code, reason };
}

export function failure(depth: number, code: AnyErrorCode, reason: string): Failure {
  return { depth, code, reason };
}

/** Converts a failure in `chain` to the error that the caller gets. */
export function toError(failed: Failure, chain: readonly Certificate[]): X509Error {
  const { code, depth, reason } = failed;
  const certificate = chain[depth];
  const message = `Cannot verify ${quoteSubject(certificate)} at depth ${depth}: ${reason}`;
  return new X509Error(code, message, { certificate, depth, chain });
}
