// The limits of createFetch.
import * as lib from "../../mod.ts";
import { limit } from "./limit.ts";

/** Fetches from a server that sends the next of `responses` on each connection. */
async function fetchFrom(responses: string[], options: object) {
  const left = [...responses];
  const connect = () => ({ readable: lib.bytesSource(left.shift()!), writable: lib.nullSink() });
  await using fetch = lib.createFetch({ ...options, connect });
  await fetch("http://a.test/").then((response) => response.text()).catch((error) => {
    throw error.cause;
  });
}

const OK = "HTTP/1.1 200 OK\r\n";

export const httpLimits = () => [
  limit(
    ["Bytes of a response's headers, or of its trailers", 65536, "maxHeaderLength"],
    (n) => [`${OK}A: ${"a".repeat(n)}\r\n\r\n`],
    fetchFrom,
    { margin: 0.001 },
  ),
  limit(
    ["Redirects of one request", 20, "maxRedirects"],
    (n) => [...Array(n).fill("HTTP/1.0 302 On\r\nLocation: /\r\n\r\n"), `${OK}\r\n`],
    fetchFrom,
  ),
  limit(
    ["Interim (1xx) responses to one request", 32],
    (n) => [`${"HTTP/1.1 102 Wait\r\n\r\n".repeat(n)}${OK}\r\n`],
    fetchFrom,
  ),
  limit(
    ["Bytes of a chunk's size line", 4096],
    (n) => [`${OK}Transfer-Encoding: chunked\r\n\r\n${"0".repeat(n - 2)}\r\n\r\n`],
    fetchFrom,
  ),
  limit(
    ["Content codings of one body", 4],
    (n) => [`${OK}${"Content-Encoding: gzip\r\n".repeat(n)}\r\n`],
    fetchFrom,
  ),
];
