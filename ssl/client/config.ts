import { concatBytes, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { lowerAscii, requireText, toAsciiDomain } from "../../x509/verify/host.ts";
import { baseConfig, type Config, requireCallback } from "../handshake/config.ts";
import { invalidOption } from "../error.ts";
import { type Identities, readIdentities } from "../handshake/identity.ts";
import { toServerName } from "../handshake/negotiation.ts";
import { CLIENT_OPTION_NAMES, readOptions } from "../option_names.ts";
import type { ConnectTlsOptions } from "../options.ts";
import { readPeerCheck } from "../handshake/trust_options.ts";
import type { Plugin } from "../handshake/plugin.ts";
import { externalPsk, type Psk, requireTls13ForPsk } from "../handshake/psk.ts";
import { decodeSession, type Session } from "../handshake/session.ts";
import { existsIn, type Group, isPostQuantum, knownGroups } from "../wire/groups.ts";
import { selectByName } from "../wire/name_list.ts";
import { isTls13Suite } from "../wire/suites.ts";

/** The values of the previous handshake that a renegotiation is checked against. */
export interface PreviousHandshake {
  /** How many renegotiations have been completed before this one. */
  readonly count: number;
  readonly clientFinished: Uint8Array;
  readonly serverFinished: Uint8Array;
  readonly serverCertificate: Uint8Array;
  readonly extendedMasterSecret: boolean;
  readonly alpn: string | undefined;
}

export interface ClientConfig extends Config {
  readonly options: ConnectTlsOptions;
  readonly identities: Identities;
  readonly serverName: string | undefined;
  readonly psk: Psk | undefined;
  readonly session: Session | undefined;
  /** The groups whose shares go in the first hello. */
  readonly keyShares: readonly Group[];
  /** Set in a renegotiation. */
  readonly previous?: PreviousHandshake;
  /** A hash of the hosts and the client's certificates. A session must match it to be resumed. */
  scope(): Uint8Array;
}

export function clientConfig(given: ConnectTlsOptions): ClientConfig {
  return clientConfigFrom(readOptions(given, CLIENT_OPTION_NAMES));
}

/** Like `clientConfig`, for options that `readOptions` has already checked and copied. */
export function clientConfigFrom(options: ConnectTlsOptions, plugins: Plugin[] = []): ClientConfig {
  requireCallback(options.onSession, "onSession");
  const base = baseConfig("client", options, plugins);
  const hosts = [options.host ?? []].flat().map((host) => requireText(host, "host"));
  const checksHost = options.insecureSkipHostCheck !== true;
  const peerCheck = readPeerCheck(base, options.roots, checksHost ? options.host : undefined);
  if (peerCheck?.validatesPath && checksHost && hosts.length === 0) {
    invalidOption("Pass the server's name as `host`, or any server with a certificate would pass");
  }
  const psk = options.psk === undefined ? undefined : externalPsk(options.psk);
  // If certificates cannot be verified, offer only the suites that need none. If they can, offer
  // the SRP suites without a certificate only when `cipherSuites` lists them.
  const suites = base.suites.filter((suite) =>
    isTls13Suite(suite)
      ? peerCheck || suite.digest.name === psk?.digestName
      : suite.authentication
      ? peerCheck
      : !peerCheck || options.cipherSuites
  );
  if (suites.length === 0) throw rootsRequired();
  requireTls13ForPsk(psk, suites);
  const identities = readIdentities(options.identity, base);
  const serverName = chooseServerName(options.serverName, hosts[0]);
  const session = options.session === undefined
    ? undefined
    : decodeSession(requireBytes(options.session, "session").slice());
  function scope(): Uint8Array {
    const names = toBytes(JSON.stringify([serverName ?? "", ...hosts.map(lowerAscii)]));
    const own = typeof identities === "function" ? [Uint8Array.of(0)] : identities
      .map(({ certificates }) => certificates[0].der);
    return sha256(concatBytes([names, ...own]));
  }
  const keyShares = chooseKeyShares(options.keyShares, base.groups);
  return {
    ...base,
    keyShares,
    options,
    suites,
    peerCheck,
    identities,
    serverName,
    psk,
    session,
    scope,
  };
}

/** In the order of the groups, as RFC 9846 §4.3.8 demands. */
function chooseKeyShares(names: ConnectTlsOptions["keyShares"], all: readonly Group[]): Group[] {
  const groups = all.filter((group) => existsIn(group, true));
  if (names === undefined) {
    // A post-quantum share is accompanied by a classical one, for servers that do not support it.
    const curve = groups.find((group) => !isPostQuantum(group));
    return groups.filter((group) => group === groups[0] || group === curve);
  }
  if (Array.isArray(names) && names.length === 0) return [];
  const codes = selectByName("keyShares", names, knownGroups(), ({ code, name }, isOptional) => {
    if (groups.some((group) => group.code === code)) return code;
    if (isOptional) return undefined;
    invalidOption(`\`keyShares\` has ${name}, which is not among the \`groups\` of TLS 1.3`);
  });
  return groups.filter(({ code }) => codes.includes(code));
}

function rootsRequired(): CryptoError {
  return new CryptoError(
    "ROOTS_REQUIRED",
    "Cannot verify the server. Pass the certificates to trust as `roots`. For a " +
      'public server, import { mozillaRoots } from "@tinsel/crypto/x509/roots" and pass ' +
      "`roots: mozillaRoots`",
  );
}

function chooseServerName(name: string | false | undefined, host = ""): string | undefined {
  if (name === false) return undefined;
  if (name === undefined) return toServerName(toAsciiDomain(host) ?? "");
  return toServerName(toAsciiDomain(requireText(name, "serverName")) ?? "") ??
    invalidOption("`serverName` must be a host name, and not an address");
}
