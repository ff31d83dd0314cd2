import type { Transport } from "../core/transport.ts";
import { establish } from "./stream/connection.ts";
import type { AcceptTlsOptions } from "./options.ts";
import { ExpectClientHello } from "./server/start.ts";
import { serverConfig } from "./server/config.ts";
import type { TlsConnection } from "./types.ts";

/**
 * Performs a TLS handshake as the server, and resolves with the connection once the client has
 * passed every check. The transport may have carried plain text before.
 *
 * Rejects with a `TlsError` if the handshake fails, or with `INVALID_ARGUMENT` for invalid options.
 * In both cases the transport is closed.
 *
 * @example
 * ```ts
 * import { acceptTls, connectTls, randomBytes, transportPair } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const psk = { identity: "sensor-7", key: randomBytes(32) };
 * const [near, far] = transportPair();
 * const [server, client] = await Promise.all([acceptTls(far, { psk }), connectTls(near, { psk })]);
 * assertEquals(new TextDecoder().decode(server.pskIdentity), "sensor-7");
 * await Promise.all([client.close(), server.close()]);
 * ```
 */
export function acceptTls(transport: Transport, options: AcceptTlsOptions): Promise<TlsConnection> {
  return establish(
    transport,
    () => serverConfig(options),
    (config, channel) => new ExpectClientHello(config, channel),
  );
}
