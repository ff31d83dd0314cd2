// CRLs and OCSP responses about one certificate, sound or flawed in each way that they can be.
import { sha1 } from "../../evp/digest/sha1.ts";
import * as x509 from "../../x509/mod.ts";
import { hex } from "../harness.ts";
import { daysFromNow, EXPIRED, hierarchy, issue } from "./pki.ts";

export interface Evidence {
  crls?: x509.Crl[];
  ocspResponses?: x509.OcspResponse[];
  intermediates?: x509.Certificate[];
}

/** A certificate, its CA and the root above that CA. */
export interface Subject {
  certificate: x509.Certificate;
  ca: x509.Identity;
  root: x509.Identity;
}

/** What is said of it: that it is revoked with these details, or without any that it is good. */
export type Entry = Omit<x509.Revocation, "serialNumber"> | undefined;

export const UNKNOWN_CRITICAL = [{ oid: "1.2.3", critical: true, value: hex("0500") }];
export const period = (from: number, to: number) => ({
  thisUpdate: daysFromNow(from),
  nextUpdate: daysFromNow(to),
});

export async function crl({ certificate, ca }: Subject, entry: Entry, options = {}) {
  const revoked = entry ? [{ serialNumber: certificate.serialNumber, ...entry }] : [];
  return { crls: [await x509.createCrl({ issuer: ca, revoked, ...period(-1, 5), ...options })] };
}

export async function ocsp({ certificate, ca }: Subject, entry: Entry, options = {}, more = {}) {
  const id = x509.ocspCertificateId(certificate, ca.certificates[0]);
  const status = entry ? "revoked" : "good";
  const answers = [{ id, status, ...entry, ...period(-1, 5), ...more } as const];
  return { ocspResponses: [await x509.createOcspResponse({ identity: ca, answers, ...options })] };
}

export async function delegated(subject: Subject, entry: Entry, options = {}, extensions = {}) {
  const identity = await issue("CN=Responder", subject.ca, {
    ...options,
    extensions: { extendedKeyUsage: ["ocspSigning"], ...extensions },
  });
  return await ocsp(subject, entry, { identity });
}

export async function separate(subject: Subject, entry: Entry, options = {}, dates = {}) {
  const name = x509.formatName(subject.ca.certificates[0].subject);
  const extensions = { keyUsage: ["crlSign"] } as const;
  const issuer = await issue(name, subject.root, { ...options, extensions });
  return {
    ...await crl(subject, entry, { issuer, ...dates }),
    intermediates: [issuer.certificate],
  };
}

type Maker = (subject: Subject, entry: Entry) => Promise<Evidence>;

export const SOUND: Record<string, Maker> = {
  "a CRL": crl,
  "an older CRL": (s, e) => crl(s, e, { ...period(-3, 5), number: 1n }),
  "a response": ocsp,
  "a delegate's response": delegated,
  "a response with a critical nonce": (s, e) =>
    ocsp(s, e, { extensions: { ocspNonce: hex("01"), critical: { ocspNonce: true } } }),
};

/** Each is genuine, and too poor to prove a certificate good. */
export const FLAWED: Record<string, Maker> = {
  "a SHA-1 CRL": (s, e) => crl(s, e, { digest: sha1 }),
  "an expired CRL": (s, e) => crl(s, e, period(-5, -2)),
  "an expired SHA-1 CRL": (s, e) => crl(s, e, { ...period(-5, -2), digest: sha1 }),
  "a CRL from tomorrow": (s, e) => crl(s, e, period(1, 5)),
  "a CRL that is not understood": (s, e) => crl(s, e, { extensions: UNKNOWN_CRITICAL }),
  "a CRL of another scope": (s, e) =>
    crl(s, e, { extensions: { issuingDistributionPoint: { fullName: ["http://other.test/"] } } }),
  "a delta without its base": (s, e) =>
    crl(s, e, { number: 1n << 70n, extensions: { deltaCrlIndicator: 1n << 69n } }),
  "a SHA-1 delta": (s, e) => crl(s, e, { digest: sha1, extensions: { deltaCrlIndicator: 1n } }),
  "a CRL of an expired signer": (s, e) => separate(s, e, EXPIRED),
  "a CRL of a SHA-1 signer": (s, e) => separate(s, e, { digest: sha1 }),
  "a SHA-1 response": (s, e) => ocsp(s, e, { digest: sha1 }),
  "an expired response": (s, e) => ocsp(s, e, {}, period(-5, -2)),
  "a response from tomorrow": (s, e) => ocsp(s, e, {}, period(1, 5)),
  "a response that is not understood": (s, e) => ocsp(s, e, { extensions: UNKNOWN_CRITICAL }),
  "a response of an expired delegate": (s, e) => delegated(s, e, EXPIRED),
  "a response of a SHA-1 delegate": (s, e) => delegated(s, e, { digest: sha1 }),
};

/** The options that give all of the evidence. */
export function joined(...all: Evidence[]): Evidence {
  const options: Record<string, unknown[]> = {};
  for (const [name, list] of all.flatMap(Object.entries)) (options[name] ??= []).push(...list);
  return options;
}

export const STOLEN = { reason: "keyCompromise" } as const;
export const HELD = { reason: "certificateHold" } as const;
export const tolerating = (...codes: string[]) => ({
  insecureOverride: ({ code }: x509.X509Error) => codes.includes(code),
});

/** A hierarchy, a check of its chain against given evidence, and a `time` five days ago. */
export async function setUp(...options: Parameters<typeof hierarchy>) {
  const pki = await hierarchy(...options);
  const verify = (evidence: Evidence[], more: x509.ChainOptions = {}) =>
    x509.verifyChain(pki.chain, {
      roots: pki.roots,
      revocation: "leaf",
      ...joined(...evidence),
      ...more,
    });
  return { ...pki, subject: { ...pki, certificate: pki.chain[0] }, verify, time: daysFromNow(-5) };
}
