import { trace } from "../../core/trace.ts";
import { ALERT_NUMBERS, illegal, malformed, type TlsAlert, TlsError } from "../error.ts";

const WARNING = 1;
const FATAL = 2;

const HINTS: Partial<Record<TlsAlert, string>> = {
  handshake_failure: "it shares no suite, group or signature algorithm, or wants a certificate",
  bad_certificate: "it rejected our certificate",
  certificate_expired: "our certificate is not valid at this time",
  unknown_ca: "it does not trust the issuer of our certificate",
  protocol_version: "it supports none of the offered versions",
  unrecognized_name: "it does not serve this host",
  certificate_required: "it wants a client certificate. Pass one in the `identity` option",
  no_application_protocol: "it supports none of the protocols in `alpn`",
};

/** The contents of an alert record. */
export function encodeAlert(alert: TlsAlert): Uint8Array {
  trace("tls", () => `send alert ${alert}`);
  // RFC 5246 §7.2.2: every error alert that we send ends the connection, even no_renegotiation.
  return Uint8Array.of(alert === "close_notify" ? WARNING : FATAL, ALERT_NUMBERS[alert]);
}

/** Parses an alert record. Throws for a fatal alert, and otherwise returns what to do. */
export function receiveAlert(content: Uint8Array, isTls13: boolean): "close" | "ignore" {
  const [level, number] = content;
  if (content.length !== 2) malformed("alert");
  if (level !== WARNING && level !== FATAL) illegal("sent an alert of an unknown level");
  const names = Object.keys(ALERT_NUMBERS) as TlsAlert[];
  const alert = names.find((name) => ALERT_NUMBERS[name] === number) ?? `alert_${number}`;
  trace("tls", () => `receive alert ${alert}`);
  if (alert === "close_notify") return "close";
  // RFC 9846 §6: in TLS 1.3 the level means nothing, and only user_canceled is not an error.
  if (isTls13 ? alert === "user_canceled" : level === WARNING) return "ignore";
  const hint = HINTS[alert] ? `: ${HINTS[alert]}` : "";
  const message = `The peer ended the connection with the alert ${alert}${hint}`;
  throw new TlsError("ALERT_RECEIVED", message, alert);
}

/** Returns the alert to send for an error, or undefined if none should be sent. */
export function alertFor(error: unknown): TlsAlert | undefined {
  if (!(error instanceof TlsError)) return "internal_error";
  return error.code === "ALERT_RECEIVED" ? undefined : error.alert;
}
