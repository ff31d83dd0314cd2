/** Runs a handshake over a transport, and builds the connection that the caller gets. */
import type { Transport } from "../../core/transport.ts";
import type { Certificate } from "../../x509/types.ts";
import type { Config } from "../handshake/config.ts";
import type { Channel, Established, State, Step } from "../handshake/state.ts";
import type { TlsConnection } from "../types.ts";
import { observers } from "../wire/observer.ts";
import { StreamChannel } from "./channel.ts";
import { Driver } from "./driver.ts";
import { Engine } from "./engine.ts";
import { exporterOf } from "./exporter.ts";
import { Link } from "./link.ts";
import { streamsOf } from "./web_streams.ts";

/** Runs a handshake. On any failure, the transport is closed. */
export async function establish<RoleConfig extends Config>(
  transport: Transport,
  configure: () => RoleConfig,
  start: (config: RoleConfig, channel: Channel) => State | Step<State>,
): Promise<TlsConnection> {
  const link = new Link(transport);
  let engine: Engine;
  let driver: Driver;
  let handshake: Promise<void>;
  try {
    const config = configure();
    const channel = new StreamChannel(config.maxMessageLength);
    channel.observer = observers.get(transport);
    engine = new Engine(config, channel);
    driver = new Driver(engine, link, config.options);
    config.listeners.onRejection = driver.failIfOpen.bind(driver);
    const firstStep = engine.start((channel) => start(config, channel));
    handshake = driver.handshake(firstStep, config.options.signal);
  } catch (error) {
    // Once the handshake has begun, the driver closes the transport itself.
    link.abort(error);
    throw error;
  }
  await handshake;
  return connectionOf(engine, driver);
}

function connectionOf(engine: Engine, driver: Driver): TlsConnection {
  const established = (): Established => engine.established!;
  const connection: TlsConnection = {
    ...established().agreement,
    ...exporterOf(established, () => driver.isReleased),
    ...streamsOf(driver),
    keyUpdates: 0,
    reauthentications: established().reauthentications,
    closed: () => driver.closed(),
    updateKeys: () => driver.updateKeys(),
    async requestCertificate(): Promise<readonly Certificate[]> {
      await driver.requestCertificate();
      return established().agreement.peerCertificates;
    },
  };
  // Plain properties and named functions: V8 allocates a literal's getters, and function literals
  // that are assigned to a property, in its old generation, from where they keep the connection alive.
  function refresh(): void {
    const { agreement, reauthentications } = established();
    Object.assign(connection, agreement, { reauthentications, keyUpdates: engine.keyUpdates });
  }
  engine.onKeyUpdate = driver.onReauthentication = refresh;
  driver.readAhead();
  return connection;
}
