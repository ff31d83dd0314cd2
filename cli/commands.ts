import type { Command } from "./command.ts";

type Entry = readonly [summary: string, load: () => Promise<{ command: Command }>];

/** Every subcommand. Each is loaded only when it is run. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  asn1parse: ["Show or generate an ASN.1 structure", () => import("./commands/asn1parse.ts")],
  ciphers: ["List TLS cipher suites", () => import("./commands/ciphers.ts")],
  cms: [
    "Sign, verify, encrypt and decrypt CMS and S/MIME messages",
    () => import("./commands/cms.ts"),
  ],
  crl: ["Show, convert and check a revocation list", () => import("./commands/crl.ts")],
  crl2pkcs7: [
    "Bundle certificates and a revocation list as PKCS#7",
    () => import("./commands/crl2pkcs7.ts"),
  ],
  dgst: ["Compute a digest, or sign or verify one", () => import("./commands/dgst.ts")],
  enc: ["Encrypt or decrypt with a symmetric cipher", () => import("./commands/enc.ts")],
  genpkey: ["Generate a private key or parameters", () => import("./commands/genpkey.ts")],
  inspect: ["Tell what a file is, and sum it up", () => import("./commands/inspect.ts")],
  kdf: ["Derive a key", () => import("./commands/kdf.ts")],
  list: ["List algorithms, providers and commands", () => import("./commands/list.ts")],
  mac: ["Compute a message authentication code", () => import("./commands/mac.ts")],
  ocsp: ["Ask or answer whether a certificate is revoked", () => import("./commands/ocsp.ts")],
  pkcs12: ["Open or create a PKCS#12 file", () => import("./commands/pkcs12.ts")],
  pkcs7: ["Show and convert a PKCS#7 bundle", () => import("./commands/pkcs7.ts")],
  pkcs8: ["Convert a private key to or from PKCS#8", () => import("./commands/pkcs8.ts")],
  pkey: ["Show, check and convert a key", () => import("./commands/pkey.ts")],
  pkeyutl: [
    "Sign, verify, encrypt, decrypt or derive with a key",
    () => import("./commands/pkeyutl.ts"),
  ],
  prime: ["Test or generate a prime", () => import("./commands/prime.ts")],
  rand: ["Write random bytes", () => import("./commands/rand.ts")],
  req: ["Create, show and check a certificate request", () => import("./commands/req.ts")],
  s_client: ["Connect to a TLS or DTLS server", () => import("./commands/s_client.ts")],
  s_server: ["Serve TLS or DTLS", () => import("./commands/s_server.ts")],
  selftest: ["Run the known-answer tests", () => import("./commands/selftest.ts")],
  speed: ["Measure the speed of algorithms", () => import("./commands/speed.ts")],
  srp: ["Keep a file of SRP verifiers", () => import("./commands/srp.ts")],
  verify: ["Verify a certificate chain", () => import("./commands/verify.ts")],
  version: ["Show the version", () => import("./commands/version.ts")],
  x509: ["Show, convert and sign a certificate", () => import("./commands/x509.ts")],
};
