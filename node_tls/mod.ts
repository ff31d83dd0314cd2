/**
 * The client side of `node:tls` on Tinsel's TLS, for drivers that need a private CA or a client
 * certificate in a Worker. Import it, or make it a bundler's alias for `tls` and `node:tls`.
 *
 * Start with:
 *
 * - {@linkcode connect}: opens a TLS connection.
 * - {@linkcode TLSSocket}: the socket that it returns.
 * - {@linkcode createSecureContext}: holds CAs and a client certificate for reuse.
 * - {@linkcode checkServerIdentity}: matches a certificate to a host name.
 * - {@linkcode PgSocket}: a socket for the `pg` driver.
 *
 * @module
 */
import { knownSuites } from "../ssl/wire/suites.ts";
import { refuseUnsupported } from "./errors.ts";
import { PgSocket } from "./pg_socket.ts";
import { rootCertificates } from "./root_certificates.ts";
import { createSecureContext } from "./secure_context.ts";
import { checkServerIdentity } from "./server_identity.ts";
import { connect, TLSSocket } from "./tls_socket.ts";

export { checkServerIdentity, connect, createSecureContext, PgSocket, rootCertificates, TLSSocket };
export type { LayeredSocket } from "./layered_socket.ts";
export type * from "./types.ts";

/** The default of `minVersion`. */
export const DEFAULT_MIN_VERSION = "TLSv1.2";

/** The default of `maxVersion`. */
export const DEFAULT_MAX_VERSION = "TLSv1.3";

/** Returns the supported cipher suites, in lower case as Node does. `ciphers` needs upper case. */
export function getCiphers(): string[] {
  return knownSuites().map(({ aliases }) => aliases[0].toLowerCase()).sort();
}

/** Always throws `UNSUPPORTED_OPERATION`. For a server, use `acceptTls`. */
export function createServer(): never {
  refuseUnsupported("`createServer`", "Use `acceptTls`");
}

/** The default export. It is frozen, since changing a default would have no effect. */
const tls: {
  readonly checkServerIdentity: typeof checkServerIdentity;
  readonly connect: typeof connect;
  readonly createSecureContext: typeof createSecureContext;
  readonly createServer: typeof createServer;
  readonly getCiphers: typeof getCiphers;
  readonly rootCertificates: typeof rootCertificates;
  readonly PgSocket: typeof PgSocket;
  readonly TLSSocket: typeof TLSSocket;
  readonly DEFAULT_MIN_VERSION: typeof DEFAULT_MIN_VERSION;
  readonly DEFAULT_MAX_VERSION: typeof DEFAULT_MAX_VERSION;
} = /* @__PURE__ */ Object.freeze({
  checkServerIdentity,
  connect,
  createSecureContext,
  createServer,
  getCiphers,
  rootCertificates,
  PgSocket,
  TLSSocket,
  DEFAULT_MIN_VERSION,
  DEFAULT_MAX_VERSION,
});
export default tls;
