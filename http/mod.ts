/**
 * A `fetch` over Tinsel's TLS: HTTP/1.1 and HTTP/2 with client certificates, private CAs and
 * proxies.
 *
 * Start with:
 *
 * - {@linkcode createFetch}: makes a `fetch` with your roots and client certificate.
 * - {@linkcode CreateFetchOptions}: its options.
 * - {@linkcode Fetch}: the function that it returns.
 * - {@linkcode FetchResponse}: a `Response` with the TLS details and trailers.
 * - {@linkcode FetchLimits}: limits on what a server may send.
 *
 * @module
 */
export { createFetch } from "./fetch.ts";
export type * from "./types.ts";
