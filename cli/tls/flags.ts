// The flags that s_client and s_server share, and the options that they stand for.
import { decodeHex } from "../../core/encoding.ts";
import { allKeyAlgorithms } from "../../evp/all_keys.ts";
import { allDigests } from "../../evp/digest/all.ts";
import { algorithmSet, type AlgorithmSource } from "../../evp/lookup.ts";
import { allCiphers } from "../../evp/mode/all.ts";
import type { DtlsOptions } from "../../ssl/dtls/types.ts";
import type { TlsIdentity, TlsOptions, TlsPsk } from "../../ssl/options.ts";
import { TLS_1_2, TLS_1_3 } from "../../ssl/wire/protocol.ts";
import { resolveSuite } from "../../ssl/wire/suites.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { toIdentity } from "../../x509/identity.ts";
import { resolveNameFormat } from "../../x509/text/print_name_flags.ts";
import { type FlagValues, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { fileError } from "../output_file.ts";
import { reusablePassword } from "../password.ts";
import { readCertificates, readSigningKey } from "../shared/pki_files.ts";
import { FORM_FLAG } from "../shared/pki_flags.ts";
import { readEach } from "../shared/trusted_files.ts";
import { VERIFY_FLAGS } from "../shared/verify_flags.ts";
import { fileSystem } from "../system.ts";
import { parseCipherList, parseTls13Suites } from "./cipher_list.ts";
import { readVersionRange, usesDtls, VERSION_FLAGS } from "./versions.ts";

export const TLS_FLAGS = {
  cert: { value: "file", help: "The local certificate, optionally followed by its chain" },
  cert_chain: { value: "file", help: "Further certificates of the chain" },
  key: { value: "file", help: "The private key. Default: the file of -cert" },
  certform: {
    value: "form",
    help: "P12 if -cert is a PKCS#12 file. Other formats are detected",
  },
  keyform: FORM_FLAG,
  pass: { value: "source", help: "The password of the key" },
  psk: { value: "hex", help: "A pre-shared key for TLS 1.3" },
  psk_identity: { value: "name", help: "The PSK identity. Default: Client_identity" },
  verify_return_error: { help: "Abort the handshake if the peer's chain does not verify" },
  verify_quiet: { help: "Report only the failures of the peer's chain" },
  alpn: { value: "list", help: "Application protocols, separated by commas" },
  ...VERSION_FLAGS,
  mtu: { value: "bytes", help: "DTLS: the MTU of the link, with the headers of IP and UDP" },
  use_srtp: { value: "list", help: "DTLS: SRTP profiles, separated by colons" },
  cipher: { value: "string", help: "The suites of TLS 1.2, as the ciphers command reads them" },
  ciphersuites: { value: "list", help: "The suites of TLS 1.3" },
  groups: { value: "list", help: "The groups for key exchange" },
  curves: { value: "list", help: "The same as -groups" },
  sigalgs: { value: "list", help: "The signature algorithms" },
  client_sigalgs: { value: "list", help: "The signature algorithms for the client's certificate" },
  keymatexport: { value: "label", help: "Print keying material for this label" },
  keymatexportlen: { value: "bytes", help: "The length of the keying material. Default: 20" },
  keylogfile: { value: "file", help: "Add the secrets to this file, for Wireshark" },
  max_send_frag: { value: "bytes", help: "The maximum plaintext in one record" },
  msg: { help: "Print each handshake message and alert" },
  state: { help: "Print each step of the handshake" },
  tlsextdebug: { help: "Print the peer's extensions" },
  debug: { help: "Print all bytes sent and received" },
  nameopt: { value: "option", repeat: true, help: "How names are printed, such as RFC2253" },
  no_ticket: { help: "Disable session tickets" },
  quiet: { help: "Print only the peer's data, and continue after the end of standard input" },
  brief: { help: "Print only the peer's data, and a summary on standard error" },
  ign_eof: { help: "Continue after the end of standard input" },
  no_ign_eof: { help: "Close at the end of standard input, even with -quiet" },
  crlf: { help: "Send each line feed of standard input as CR LF" },
  nocommands: { help: "Send the lines Q, q, K and k instead of closing or updating the keys" },
  ...VERIFY_FLAGS,
} as const;

export type TlsFlags = FlagValues<typeof TLS_FLAGS>;

/** What to export, checked before there is a connection. */
export function exportRequest(flags: TlsFlags): { label: string; length: number } | undefined {
  const length = integerFlag("keymatexportlen", flags.keymatexportlen, 1, 65535) ?? 20;
  return flags.keymatexport === undefined ? undefined : { label: flags.keymatexport, length };
}

/** Reads the certificates at `path`, and the key of `-key` or else of the same file. */
export async function readIdentity(flags: TlsFlags, path: string, io: Io): Promise<TlsIdentity> {
  const pass = await reusablePassword(io, flags.pass);
  const key = await readSigningKey(io, flags.key ?? path, pass);
  const own = /^(P|PKCS)12$/i.test(flags.certform ?? "")
    ? await readCertificates(io, path, pass)
    : await readEach([path], parseCertificates, io);
  const chain = await readEach([flags.cert_chain ?? []].flat(), parseCertificates, io);
  return toIdentity({ certificates: [...own, ...chain], key });
}

export function readPsk({ psk, psk_identity = "Client_identity" }: TlsFlags): TlsPsk | undefined {
  return psk === undefined ? undefined : { identity: psk_identity, key: decodeHex(psk) };
}

function readVersions(flags: TlsFlags): Pick<TlsOptions, "minVersion" | "maxVersion"> {
  const { min, max } = readVersionRange(flags);
  if (usesDtls(flags)) return {};
  const idle = (["mtu", "use_srtp"] as const).find((name) => flags[name] !== undefined);
  if (idle) throw usageError(`Option -${idle} needs -dtls1_2`);
  if (max < TLS_1_2) throw usageError("TLS 1.0 and 1.1 are not supported: allow 1.2 or 1.3");
  return {
    minVersion: min === TLS_1_3 ? "TLSv1.3" : "TLSv1.2",
    maxVersion: max === TLS_1_3 ? "TLSv1.3" : "TLSv1.2",
  };
}

/**
 * With SRP, the default is SRP alone, so that no client connects without a password by accident.
 */
function readSuites(
  { cipher, ciphersuites, tls1_3 }: TlsFlags,
  hasSrp: boolean,
  algorithms: AlgorithmSource,
): Pick<TlsOptions, "cipherSuites" | "securityLevel"> {
  if (hasSrp && tls1_3) throw usageError("SRP does not exist in TLS 1.3");
  if (cipher === undefined && ciphersuites === undefined && !hasSrp) return {};
  const { suites, securityLevel } = parseCipherList(cipher ?? (hasSrp ? "SRP" : "DEFAULT"));
  const cipherSuites = [...parseTls13Suites(ciphersuites ?? (hasSrp ? "" : undefined)), ...suites]
    .filter((suite) => (hasSrp || suite.keyExchange !== "SRP") && resolveSuite(suite, algorithms))
    .map(({ name }) => name);
  return { cipherSuites, securityLevel };
}

function keyLogger(path: string): (line: string) => void {
  function append(line: string): void {
    try {
      fileSystem().appendFileSync(path, line, { mode: 0o600 });
    } catch (error) {
      throw fileError("write", path, error);
    }
  }
  append("");
  return append;
}

/** The options that both ends take, apart from the identity and the checks of the peer. */
export function readTlsOptions(flags: TlsFlags, hasSrp: boolean, io: Io): TlsOptions {
  const algorithms = io.algorithms ??
    algorithmSet({ digest: allDigests(), cipher: allCiphers(), key: allKeyAlgorithms() });
  exportRequest(flags);
  resolveNameFormat(flags.nameopt.join(",") || "oneline");
  return {
    ...readVersions(flags),
    ...readSuites(flags, hasSrp, algorithms),
    algorithms,
    alpn: flags.alpn?.split(","),
    groups: flags.groups ?? flags.curves,
    signatureAlgorithms: flags.sigalgs,
    clientSignatureAlgorithms: flags.client_sigalgs,
    sendRecordSizeLimit: integerFlag("max_send_frag", flags.max_send_frag, 512, 16384),
    onKeyLog: flags.keylogfile === undefined ? undefined : keyLogger(flags.keylogfile),
  };
}

/** `host` tells the size of the headers that `-mtu` includes. */
export function readDtlsOptions(flags: TlsFlags, host: string): DtlsOptions {
  const linkMtu = integerFlag("mtu", flags.mtu, 256, 65535);
  const headersLength = /^[\d.]+$/.test(host) ? 28 : 48;
  return { mtu: linkMtu && linkMtu - headersLength, srtpProfiles: flags.use_srtp };
}
