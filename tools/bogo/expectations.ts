/** Checks a connection against the runner's `-expect-…` flags. */
import { readFileSync } from "node:fs";
import { decodeBase64 } from "../../core/mod.ts";
import type { DtlsConnection, TlsConnection } from "../../ssl/mod.ts";
import { parseCertificates } from "../../x509/mod.ts";
import { GROUPS, nameOf, SCHEMES, VERSIONS } from "./code_points.ts";
import type { Flags } from "./flags.ts";
import { expectEqual } from "./outcome.ts";

export type Connection = TlsConnection | DtlsConnection;

export function checkHandshake(tls: Connection, flags: Flags, isResumption: boolean): void {
  function expect(flag: string, actual: unknown, read = (value: string): unknown => value): void {
    if (flags.has(flag)) expectEqual(`-${flag}`, actual, read(flags.text(flag)!));
  }
  const chainOf = (list: readonly { der: Uint8Array }[]): string =>
    String(list.map(({ der }) => der));
  expectEqual("resumed", tls.resumed, isResumption && !flags.has("expect-session-miss"));
  expect("expect-alpn", tls.alpn ?? "");
  expect("expect-server-name", tls.serverName);
  expect("expect-version", tls.version, (code) => nameOf(VERSIONS, code));
  expect("expect-curve-id", tls.group, (code) => nameOf(GROUPS, code));
  if (tls.peerCertificates.length > 0) {
    expect(
      "expect-verify-result",
      tls.verifiedChain !== undefined,
      () => !flags.has("verify-fail"),
    );
  }
  expect("expect-hrr", tls.helloRetried, () => true);
  expect("expect-no-hrr", tls.helloRetried, () => false);
  expect("expect-no-peer-cert", tls.peerCertificates.length, () => 0);
  expect("expect-ocsp-response", String(tls.ocspResponse), (text) => String(decodeBase64(text)));
  expect(
    "expect-peer-cert-file",
    chainOf(tls.peerCertificates),
    (path) => chainOf(parseCertificates(readFileSync(path))),
  );
  expect(
    "expect-peer-verify-pref",
    String(tls.peerSignatureAlgorithms.map(({ code }) => code)),
    () => String(flags.all("expect-peer-verify-pref")),
  );
  // The exporter throws without it.
  if (flags.has("expect-extended-master-secret")) tls.channelBinding("tls-exporter");
  // These describe a signature in this handshake, and a resumed handshake has none.
  if (tls.resumed) return;
  const { identityIndex = -1 } = tls;
  expect(
    "expect-selected-credential",
    identityIndex < flags.credentials.length ? identityIndex : -1,
    Number,
  );
  expect(
    "expect-peer-signature-algorithm",
    tls.peerSignatureAlgorithm,
    (code) => nameOf(SCHEMES, code),
  );
}

export function checkEnd(tls: Connection, flags: Flags, gotSession: boolean): void {
  const renegotiations = "reauthentications" in tls ? tls.reauthentications : 0;
  expectEqual("renegotiations", renegotiations, flags.number("expect-total-renegotiations") ?? 0);
  if (flags.has("server")) return;
  if (flags.has("expect-ticket-renewal") && tls.resumed) {
    expectEqual("A new session", gotSession, true);
  }
  if (flags.has("expect-no-session")) expectEqual("A new session", gotSession, false);
  else if (tls.version === "TLSv1.3" && !flags.has("shim-shuts-down")) {
    expectEqual("A new session", gotSession, true);
  }
}
