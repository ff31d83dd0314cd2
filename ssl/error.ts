import { CryptoError } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";

/** The name of a TLS alert (RFC 9846 §6), or `alert_N` for an unknown alert number. */
export type TlsAlert =
  | "close_notify"
  | "unexpected_message"
  | "bad_record_mac"
  | "record_overflow"
  | "handshake_failure"
  | "bad_certificate"
  | "unsupported_certificate"
  | "certificate_revoked"
  | "certificate_expired"
  | "certificate_unknown"
  | "illegal_parameter"
  | "unknown_ca"
  | "access_denied"
  | "decode_error"
  | "decrypt_error"
  | "protocol_version"
  | "insufficient_security"
  | "internal_error"
  | "inappropriate_fallback"
  | "user_canceled"
  | "no_renegotiation"
  | "missing_extension"
  | "unsupported_extension"
  | "unrecognized_name"
  | "bad_certificate_status_response"
  | "unknown_psk_identity"
  | "certificate_required"
  | "general_error"
  | "no_application_protocol"
  | `alert_${number}`;

export const ALERT_NUMBERS: Readonly<Record<TlsAlert, number>> = {
  close_notify: 0,
  unexpected_message: 10,
  bad_record_mac: 20,
  record_overflow: 22,
  handshake_failure: 40,
  bad_certificate: 42,
  unsupported_certificate: 43,
  certificate_revoked: 44,
  certificate_expired: 45,
  certificate_unknown: 46,
  illegal_parameter: 47,
  unknown_ca: 48,
  access_denied: 49,
  decode_error: 50,
  decrypt_error: 51,
  protocol_version: 70,
  insufficient_security: 71,
  internal_error: 80,
  inappropriate_fallback: 86,
  user_canceled: 90,
  no_renegotiation: 100,
  missing_extension: 109,
  unsupported_extension: 110,
  unrecognized_name: 112,
  bad_certificate_status_response: 113,
  unknown_psk_identity: 115,
  certificate_required: 116,
  general_error: 117,
  no_application_protocol: 120,
};

/**
 * A failed handshake or connection.
 *
 * If the peer sent a fatal alert, `code` is `ALERT_RECEIVED`. If the peer's chain was rejected,
 * `cause` is the `X509Error` and `code` is that error's code.
 */
export class TlsError extends CryptoError {
  /** The alert received, if `code` is `ALERT_RECEIVED`. Otherwise the alert sent, if any. */
  readonly alert: TlsAlert | undefined;

  /** Creates an error from a stable code, a message and an optional alert. */
  constructor(code: AnyErrorCode, message: string, alert?: TlsAlert, options?: ErrorOptions) {
    super(code, message, options);
    this.name = "TlsError";
    this.alert = alert;
  }
}

/** Ends the connection with an alert. */
export function fail(code: AnyErrorCode, alert: TlsAlert, message: string, cause?: unknown): never {
  throw new TlsError(code, message, alert, cause === undefined ? undefined : { cause });
}

/** Rejects a well-formed value that the protocol forbids. `what` follows "The peer". */
export function illegal(what: string): never {
  fail("ILLEGAL_PARAMETER", "illegal_parameter", `The peer ${what}`);
}

/** Rejects an unexpected message or record. `what` follows "The peer sent". */
export function unexpected(what: string): never {
  fail("UNEXPECTED_MESSAGE", "unexpected_message", `The peer sent ${what}`);
}

/** Rejects data that cannot be parsed. */
export function malformed(what: string, cause?: unknown): never {
  fail("MALFORMED_MESSAGE", "decode_error", `The peer sent a malformed ${what}`, cause);
}

/** Rejects an invalid option. */
export function invalidOption(message: string): never {
  throw new CryptoError("INVALID_ARGUMENT", message);
}

/** Runs `use` on the peer's key or key share. A `CryptoError` becomes `INVALID_KEY_SHARE`. */
export function withPeerKey<T>(use: () => T): T {
  try {
    return use();
  } catch (error) {
    if (!(error instanceof CryptoError) || error.code === "RANDOM_FAILED") throw error;
    const message = `The peer's key share is invalid. ${error.message}`;
    fail("INVALID_KEY_SHARE", "illegal_parameter", message, error);
  }
}

/** The error for a connection that ends before its handshake does. */
export function closedEarly(): TlsError {
  return new TlsError("CONNECTION_CLOSED", "The peer closed the connection during the handshake");
}
