// Gives our errors the codes that programs written for Node test for.
import { CryptoError } from "../core/error.ts";
import { TlsError } from "../ssl/error.ts";
import { X509Error } from "../x509/error.ts";

/** Makes an error with one of Node's codes. `cause` is Tinsel's original error, if any. */
export function nodeError(
  code: string,
  message: string,
  cause?: unknown,
): Error & { code: string } {
  return Object.assign(new Error(message, cause === undefined ? undefined : { cause }), { code });
}

/** Refuses an option, because ignoring it might allow a weaker connection. */
export function refuseUnsupported(what: string, remedy?: string): never {
  const message = `Tinsel's node:tls does not support ${what}${remedy ? `. ${remedy}` : ""}`;
  throw new CryptoError("UNSUPPORTED_OPERATION", message);
}

/** The failures of a chain that Node has a name for. It calls the others `UNSPECIFIED`. */
const CHAIN_CODES = [
  "CERT_CHAIN_TOO_LONG",
  "CERT_HAS_EXPIRED",
  "CERT_NOT_YET_VALID",
  "CERT_REJECTED",
  "CERT_REVOKED",
  "CERT_SIGNATURE_FAILURE",
  "CRL_HAS_EXPIRED",
  "CRL_NOT_YET_VALID",
  "CRL_SIGNATURE_FAILURE",
  "DEPTH_ZERO_SELF_SIGNED_CERT",
  "INVALID_CA",
  "INVALID_PURPOSE",
  "PATH_LENGTH_EXCEEDED",
  "SELF_SIGNED_CERT_IN_CHAIN",
  "UNABLE_TO_GET_CRL",
  "UNABLE_TO_GET_ISSUER_CERT",
  "UNABLE_TO_GET_ISSUER_CERT_LOCALLY",
];

export function chainError(error: X509Error): Error {
  const message = error.message
    .replace("`intermediates` or `roots`", "`ca`")
    .replace("`roots`", "`ca`")
    .replace("`partialChain`", "`allowPartialTrustChain`");
  if (error.code === "UNABLE_TO_GET_ISSUER_CERT_LOCALLY" && error.depth === 0) {
    return nodeError("UNABLE_TO_VERIFY_LEAF_SIGNATURE", message, error);
  }
  return nodeError(CHAIN_CODES.includes(error.code) ? error.code : "UNSPECIFIED", message, error);
}

/** OpenSSL names an alert after the protocol version that introduced it. */
function alertCode(alert: string): string {
  const name = alert.toUpperCase();
  if (alert === "certificate_required") return `ERR_SSL_TLSV13_ALERT_${name}`;
  if (/^(unsupported_ext|unrecognized|bad_certificate_)/.test(alert)) {
    return `ERR_SSL_TLSV1_${name}`;
  }
  const isOld = /^(unexpected|bad_|handshake|unsupported|certificate_|illegal)/.test(alert);
  return `ERR_SSL_${isOld ? "SSLV3" : "TLSV1"}_ALERT_${name}`;
}

/** What a socket emits for a failed handshake or connection. */
export function socketError(error: unknown): Error {
  if (!(error instanceof TlsError)) return error as Error;
  const { code, cause, message } = error;
  if (cause instanceof X509Error) return chainError(cause);
  if (code === "IO_ERROR" && cause instanceof Error) return cause;
  if (code === "CONNECTION_CLOSED") return nodeError("ECONNRESET", message, error);
  if (code === "HANDSHAKE_TIMEOUT") return nodeError("ERR_TLS_HANDSHAKE_TIMEOUT", message, error);
  if (code === "ALERT_RECEIVED") return nodeError(alertCode(error.alert!), message, error);
  if (code === "NOT_TLS") return nodeError("ERR_SSL_WRONG_VERSION_NUMBER", message, error);
  return nodeError(`ERR_SSL_${code}`, message, error);
}
