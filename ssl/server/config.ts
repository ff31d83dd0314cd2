import { equalBytes, requireBytes } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { baseConfig, type Config, hasVersion } from "../handshake/config.ts";
import { invalidOption } from "../error.ts";
import { type Identities, readIdentities } from "../handshake/identity.ts";
import { readOptions, SERVER_OPTION_NAMES } from "../option_names.ts";
import type { AcceptTlsOptions } from "../options.ts";
import { readPeerCheck } from "../handshake/trust_options.ts";
import type { Plugin } from "../handshake/plugin.ts";
import { externalPsk, type Psk, requireTls13ForPsk } from "../handshake/psk.ts";
import { MAX_SESSION_SECONDS } from "../handshake/session.ts";

export interface ServerConfig extends Config {
  readonly options: AcceptTlsOptions;
  readonly identities: Identities;
  /** Whether a full handshake asks the client for a certificate. */
  readonly asksForCertificate: boolean;
  /** Whether a client without one is refused. */
  readonly requiresCertificate: boolean;
  readonly findPsk: ((identity: Uint8Array) => Promise<Psk | undefined>) | undefined;
  readonly ticketKeys: readonly Uint8Array[];
  readonly ticketLifetimeSeconds: number;
}

const TICKET_KEY_LENGTH = 32;

export function serverConfig(given: AcceptTlsOptions): ServerConfig {
  return serverConfigFrom(readOptions(given, SERVER_OPTION_NAMES));
}

/** Like `serverConfig`, for options that `readOptions` has already checked and copied. */
export function serverConfigFrom(options: AcceptTlsOptions, plugins: Plugin[] = []): ServerConfig {
  const { clientAuth, ticketLifetimeSeconds = 86400 } = options;
  const base = baseConfig("server", options, plugins);
  const peerCheck = readPeerCheck(base, options.clientRoots, options.host);
  if (![undefined, "required", "optional", "deferred"].includes(clientAuth)) {
    invalidOption('`clientAuth` must be "required", "optional" or "deferred"');
  }
  if (!peerCheck && (clientAuth !== undefined || options.host !== undefined)) {
    invalidOption("`clientAuth` and `host` need a way to verify clients, such as `clientRoots`");
  }
  if (!peerCheck && options.authorities !== undefined) {
    invalidOption(
      "`authorities` needs a way to verify clients, such as `clientRoots`",
    );
  }
  const identities = readIdentities(options.identity, base);
  const hasIdentity = typeof identities === "function" || identities.length > 0;
  if (!hasIdentity && options.psk === undefined && options.srp === undefined) {
    invalidOption("A server needs an `identity`: its certificates and its key");
  }
  const suites = base.suites.filter((suite) => suite.keyExchange !== "RSA");
  if (suites.length === 0) invalidOption("A server cannot use the suites with RSA key transport");
  requireTls13ForPsk(options.psk, suites);
  if (clientAuth === "deferred" && !hasVersion({ suites }, true)) {
    invalidOption('`clientAuth: "deferred"` needs TLS 1.3');
  }
  return {
    ...base,
    options,
    suites,
    peerCheck,
    identities,
    asksForCertificate: peerCheck !== undefined && clientAuth !== "deferred",
    requiresCertificate: peerCheck !== undefined && (clientAuth ?? "required") === "required",
    findPsk: pskFinder(options.psk),
    ticketKeys: readTicketKeys(options.ticketKeys),
    ticketLifetimeSeconds: requireInteger(
      ticketLifetimeSeconds,
      "ticketLifetimeSeconds",
      1,
      MAX_SESSION_SECONDS,
    ),
  };
}

function pskFinder(source: AcceptTlsOptions["psk"]): ServerConfig["findPsk"] {
  if (source === undefined) return undefined;
  if (typeof source === "function") {
    return async (identity) => {
      const found = await source(identity.slice());
      return found ? externalPsk(found, identity) : undefined;
    };
  }
  const keys = [source].flat().map((psk) => externalPsk(psk));
  return (identity) => Promise.resolve(keys.find((psk) => equalBytes(psk.identity, identity)));
}

function readTicketKeys(keys: AcceptTlsOptions["ticketKeys"] = []): Uint8Array[] {
  if (!Array.isArray(keys)) invalidOption("`ticketKeys` must be an array of keys");
  return keys.map((key) => {
    const bytes = requireBytes(key, "ticket key");
    if (bytes.length === TICKET_KEY_LENGTH) return bytes.slice();
    const message = `A ticket key has ${TICKET_KEY_LENGTH} bytes, not ${bytes.length}`;
    throw new CryptoError("INVALID_KEY_LENGTH", message);
  });
}
