/** Runs a DTLS handshake in either role, and wraps the result in Web Streams. */
import { randomBytes } from "../../core/random.ts";
import { disposedError } from "../../core/secret.ts";
import type { DatagramTransport } from "../../core/transport.ts";
import { clientConfigFrom } from "../client/config.ts";
import { startClient } from "../client/start.ts";
import { invalidOption } from "../error.ts";
import type { Config } from "../handshake/config.ts";
import type { Channel, State, Step } from "../handshake/state.ts";
import { CLIENT_OPTION_NAMES, SERVER_OPTION_NAMES } from "../option_names.ts";
import { serverConfigFrom } from "../server/config.ts";
import { ExpectClientHello } from "../server/start.ts";
import { exporterOf } from "../stream/exporter.ts";
import { Link } from "../stream/link.ts";
import { streamsOf } from "../stream/web_streams.ts";
import { DatagramChannel } from "./channel.ts";
import { DTLS_OPTION_NAMES, type DtlsConfig, dtlsConfig, type Path } from "./config.ts";
import { Cookies } from "./cookie.ts";
import { DtlsDriver } from "./driver.ts";
import { observers } from "../wire/observer.ts";
import { DtlsEngine } from "./engine.ts";
import type { AcceptDtlsOptions, ConnectDtlsOptions, DtlsConnection, SrtpKeys } from "./types.ts";

/** Everything that one side's handshake needs. */
export interface DtlsSetup {
  readonly dtls: DtlsConfig<unknown>;
  readonly config: Config;
  start(channel: Channel): State | Step<State>;
}

let clientNames: object | undefined;
let serverNames: object | undefined;

export function clientSetup(path: Path, options: ConnectDtlsOptions): DtlsSetup {
  clientNames ??= { ...CLIENT_OPTION_NAMES, ...DTLS_OPTION_NAMES };
  const dtls = dtlsConfig(path, options, clientNames);
  const config = clientConfigFrom(dtls.shared, [dtls.srtp]);
  return { dtls, config, start: (channel) => startClient(config, channel) };
}

export function serverSetup(path: Path, options: AcceptDtlsOptions): DtlsSetup {
  serverNames ??= {
    ...SERVER_OPTION_NAMES,
    ...DTLS_OPTION_NAMES,
    cookie: 1,
    insecureSkipCookie: 1,
  };
  const dtls = dtlsConfig(path, options, serverNames);
  const { cookie, insecureSkipCookie, ...shared } = dtls.shared;
  const config = serverConfigFrom(shared, [dtls.srtp]);
  if (insecureSkipCookie === true && cookie !== undefined) {
    invalidOption("`cookie` and `insecureSkipCookie` cannot be combined");
  }
  // A transport has one peer, so a fresh key binds the cookie to that peer's address.
  const cookies = insecureSkipCookie === true
    ? undefined
    : new Cookies(cookie ?? { key: randomBytes(32, options), peer: "the only one" });
  return {
    dtls: { ...dtls, cookies },
    config,
    start: (channel) => new ExpectClientHello(config, channel),
  };
}

/** Runs a handshake. On any failure, the transport is closed. */
async function establish(
  transport: DatagramTransport,
  setUp: () => DtlsSetup,
): Promise<DtlsConnection> {
  const link = new Link(transport);
  let setup: DtlsSetup;
  try {
    setup = setUp();
    setup.config.options.signal?.throwIfAborted();
  } catch (error) {
    link.abort(error);
    throw error;
  }
  const { dtls, config, start } = setup;
  const channel = new DatagramChannel(config.maxMessageLength);
  channel.writer.ownLimit = config.sendRecordSizeLimit;
  channel.observer = observers.get(transport);
  const engine = new DtlsEngine(channel, dtls);
  const driver = new DtlsDriver(engine, link, dtls);
  config.listeners.onRejection = driver.failIfOpen.bind(driver);
  await driver.handshake(engine.start(start(channel)), config.options.signal);
  return connectionOf(setup, engine, driver);
}

function connectionOf(
  { dtls: { srtp }, config }: DtlsSetup,
  engine: DtlsEngine,
  driver: DtlsDriver,
): DtlsConnection {
  const established = engine.established!;
  return {
    ...established.agreement,
    ...exporterOf(() => established, () => driver.isReleased),
    ...streamsOf(driver),
    mtu: engine.capacity,
    srtpProfile: srtp.profile,
    exportSrtpKeys(): SrtpKeys {
      if (driver.isReleased) throw disposedError("connection");
      return srtp.exportKeys(established, config.role);
    },
  };
}

/**
 * Performs a DTLS 1.2 handshake as the client, over any datagram transport, and resolves with the
 * connection once the server is authenticated. It rejects as `connectTls` does, and then closes the
 * transport.
 *
 * @example
 * ```ts
 * import { acceptDtls, connectDtls, createIdentity, datagramPair } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=media", altNames: ["media.test"] });
 * const srtpProfiles = ["SRTP_AEAD_AES_128_GCM"];
 * const [near, far] = datagramPair();
 * const [client, server] = await Promise.all([
 *   connectDtls(near, { host: "media.test", roots: identity.certificates, srtpProfiles }),
 *   acceptDtls(far, { identity, srtpProfiles }),
 * ]);
 * assertEquals(client.exportSrtpKeys().local, server.exportSrtpKeys().remote);
 * await Promise.all([client.close(), server.close()]);
 * ```
 */
export function connectDtls(
  transport: DatagramTransport,
  options: ConnectDtlsOptions,
): Promise<DtlsConnection> {
  return establish(transport, () => clientSetup(transport, options));
}

/**
 * Performs a DTLS 1.2 handshake as the server, over a transport that carries one peer's datagrams,
 * and resolves with the connection once the client has passed every check. It rejects as
 * `acceptTls` does, and then closes the transport.
 *
 * Unless `insecureSkipCookie` is set, the client must return a cookie before the server uses its
 * private key or sends a certificate.
 */
export function acceptDtls(
  transport: DatagramTransport,
  options: AcceptDtlsOptions,
): Promise<DtlsConnection> {
  return establish(transport, () => serverSetup(transport, options));
}
