/**
 * TLS 1.3 and TLS 1.2 over any pair of Web Streams, as a client or as a server.
 *
 * @module
 */
export { acceptTls } from "./accept.ts";
export { connectTls } from "./connect.ts";
export { type TlsAlert, TlsError } from "./error.ts";
export type * from "./options.ts";
export type * from "./types.ts";
