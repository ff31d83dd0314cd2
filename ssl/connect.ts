import type { Transport } from "../core/transport.ts";
import { startClient } from "./client/start.ts";
import { clientConfig } from "./client/config.ts";
import { establish } from "./stream/connection.ts";
import type { ConnectTlsOptions } from "./options.ts";
import type { TlsConnection } from "./types.ts";

/**
 * Performs a TLS handshake as the client, and resolves with the connection once the server is
 * authenticated. The transport may have carried plain text before.
 *
 * Rejects with a `TlsError` if the handshake fails, with `INVALID_ARGUMENT` for invalid options, or
 * with `ROOTS_REQUIRED` if they give no way to verify the server. The transport is then closed.
 *
 * In TLS 1.3 the server verifies the client's certificate after this resolves, so a rejected
 * certificate shows up as an error on the first read.
 *
 * @example
 * ```ts
 * import { acceptTls, connectTls, createIdentity, transportPair } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=db", altNames: ["db.test"] });
 * const [near, far] = transportPair();
 * const [client, server] = await Promise.all([
 *   connectTls(near, { host: "db.test", roots: identity.certificates }),
 *   acceptTls(far, { identity }),
 * ]);
 * assertEquals(client.version, "TLSv1.3");
 * await Promise.all([client.close(), server.close()]);
 * ```
 */
export function connectTls(
  transport: Transport,
  options: ConnectTlsOptions,
): Promise<TlsConnection> {
  return establish(transport, () => clientConfig(options), startClient);
}
