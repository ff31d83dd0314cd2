// The flags of s_client, and the options that they stand for.
import { decodePem } from "../../asn1/pem.ts";
import { CryptoError } from "../../core/error.ts";
import { tlsSrpClient } from "../../ssl/client/srp.ts";
import { toServerName } from "../../ssl/handshake/negotiation.ts";
import type { ConnectTlsOptions, TlsMethod } from "../../ssl/options.ts";
import { type StartTlsProtocol, starttlsProtocols } from "../../ssl/starttls_dialogues.ts";
import { parseCertificates } from "../../x509/certificate.ts";
import { choiceFlag, type FlagValues, integerFlag, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readPassword } from "../password.ts";
import { readEach } from "../shared/trusted_files.ts";
import { readVerifyOptions } from "../shared/verify_flags.ts";
import { DANE_FLAGS } from "./dane.ts";
import { readIdentity, readPsk, readTlsOptions, TLS_FLAGS } from "./flags.ts";
import { ROUTE_FLAGS } from "./route.ts";
import type { Verdict } from "./verdict.ts";
import { usesDtls } from "./versions.ts";

export const CLIENT_FLAGS = {
  ...ROUTE_FLAGS,
  servername: { value: "name", help: "The server name to send (SNI). Default: the host" },
  noservername: { help: "Send no server name" },
  verify: { value: "depth", help: "The maximum number of intermediate CAs in the server's chain" },
  showcerts: { help: "Print every certificate that the server sends" },
  status: { help: "Print the OCSP response that the server staples" },
  prexit: { help: "Print the report at the end too, even after a failure" },
  reconnect: { help: "Connect five more times, resuming the previous session" },
  starttls: { value: "protocol", help: "Start in plain text: smtp, imap, postgres, ldap and more" },
  name: { value: "host", help: "With -starttls: our name in SMTP, or the domain in XMPP" },
  sess_in: { value: "file", help: "Resume the session in this file" },
  sess_out: { value: "file", help: "Save the session" },
  srpuser: { value: "name", help: "Log in with SRP as this user" },
  srppass: { value: "source", help: "The user's password" },
  legacy_server_connect: { help: "Accept a server that lacks secure renegotiation" },
  no_renegotiation: { help: "Refuse a TLS 1.2 server's request to renegotiate" },
  enable_pha: { help: "Let a TLS 1.3 server ask for the certificate after the handshake" },
  requestCAfile: { value: "file", help: "Send the names of these CAs to a TLS 1.3 server" },
  ...DANE_FLAGS,
  ...TLS_FLAGS,
} as const;

export type ClientFlags = FlagValues<typeof CLIENT_FLAGS>;

export const SESSION_LABEL = "TINSEL TLS SESSION";

async function readSession(path: string, io: Io): Promise<Uint8Array> {
  const block = decodePem(await io.read(path)).find(({ label }) => label === SESSION_LABEL);
  if (block) return block.der;
  throw new CryptoError("INVALID_SESSION", `${path} was not written by tinsel s_client -sess_out`);
}

async function readSrp({ srpuser, srppass }: ClientFlags, io: Io): Promise<TlsMethod | undefined> {
  if (srpuser === undefined) {
    if (srppass === undefined) return undefined;
    throw usageError("Option -srppass needs -srpuser");
  }
  const password = await readPassword(io, srppass, { prompt: `Enter pass phrase for ${srpuser}:` });
  return tlsSrpClient({ username: srpuser, password });
}

export function readServerName(flags: ClientFlags, host: string): string | false {
  if (flags.noservername && flags.servername !== undefined) {
    throw usageError("Cannot use -servername with -noservername");
  }
  if (flags.noservername) return false;
  return flags.servername ?? toServerName(flags.dane_tlsa_domain ?? host) ?? false;
}

export function readStartTls(
  flags: ClientFlags,
  host: string,
): { protocol: StartTlsProtocol; name: string } | undefined {
  const protocol = choiceFlag("starttls", flags.starttls, starttlsProtocols());
  const name = flags.name ?? (protocol?.startsWith("xmpp") ? host : "mail.example.com");
  if (/[\s<>&'"]/.test(name)) throw usageError("Option -name takes a host name");
  if (protocol && usesDtls(flags)) throw usageError("Cannot use -starttls with DTLS");
  return protocol && { protocol, name };
}

export async function readOptions(
  flags: ClientFlags,
  serverHost: string,
  verdict: Verdict,
  io: Io,
): Promise<ConnectTlsOptions> {
  const srp = await readSrp(flags, io);
  const { securityLevel = 2, ...shared } = readTlsOptions(flags, srp !== undefined, io);
  integerFlag("verify", flags.verify);
  const checks = await readVerifyOptions(
    {
      ...flags,
      verify_depth: flags.verify_depth ?? flags.verify,
      verify_hostname: flags.verify_hostname ?? flags.dane_tlsa_domain,
    },
    io,
    { purpose: "serverAuth", securityLevel },
  );
  const { requestCAfile } = flags;
  const named = requestCAfile && await readEach([requestCAfile], parseCertificates, io);
  return {
    ...checks,
    ...shared,
    srp,
    psk: readPsk(flags),
    identity: flags.cert === undefined ? undefined : await readIdentity(flags, flags.cert, io),
    serverName: readServerName(flags, serverHost),
    session: flags.sess_in === undefined ? undefined : await readSession(flags.sess_in, io),
    authorities: named ? named.map(({ subject }) => subject) : undefined,
    postHandshakeAuth: flags.enable_pha || undefined,
    renegotiation: usesDtls(flags) ? undefined : !flags.no_renegotiation,
    insecureOverride: verdict.override(checks),
    insecureSkipHostCheck: checks.host === undefined,
    insecureLegacyServer: flags.legacy_server_connect,
  };
}
