// The limits of TLS and of streams.
import * as lib from "../../mod.ts";
import { ada, numbered, peerSending, repeated } from "./inputs.ts";
import { limit, MiB } from "./limit.ts";

async function accept(bytes: Uint8Array, options: object) {
  return lib.acceptTls(peerSending(bytes), { ...options, identity: await ada() });
}

/** A handshake with a server that sends its certificate so many times. */
async function connect(count: number, options: object) {
  const { key, certificates: roots } = await ada();
  const [near, far] = lib.transportPair();
  const identity = { key, certificates: numbered(count, () => roots[0]) };
  const served = lib.acceptTls(far, { identity }).then((server) => server.close(), () => {});
  const client = lib.connectTls(near, { ...options, host: "a.test", roots });
  await client.then((connection) => connection.close()).finally(() => served);
}

/** A server that asks for the client's certificate so many times after the handshake. */
async function askLater(count: number, options: object) {
  const identity = await ada();
  const roots = identity.certificates;
  const [near, far] = lib.transportPair();
  const [client, server] = await Promise.all([
    lib.connectTls(near, { ...options, host: "a.test", roots, postHandshakeAuth: true }),
    lib.acceptTls(far, { identity, clientRoots: roots, clientAuth: "deferred" }),
  ]);
  for (let i = 0; i < count; i++) await server.requestCertificate().catch(() => {});
  await server.close();
  await lib.readAllBytes(client.readable).finally(() => client.close());
}

export const tlsLimits = () => [
  limit(
    ["Bytes of a handshake message, such as a whole chain", 131072, "maxMessageLength"],
    (n) => Uint8Array.of(22, 3, 3, 0, 4, 1, n >> 16, n >> 8, n),
    accept,
  ),
  limit(["Certificates from a peer", 16, "maxCertificates"], (n) => n, connect),
  limit(
    ["Renegotiations, or post-handshake certificate requests", 8, "maxReauthentications"],
    (n) => n,
    askLater,
  ),
  limit(
    ["TLS records in a row without data", 64, "maxIdleRecords"],
    (n) => repeated("1503030002 015a", n),
    accept,
  ),
];

/** So many bytes, none of them a line break, in pieces that share their memory. */
function source(length: number): ReadableStream<Uint8Array> {
  const piece = new Uint8Array(65536);
  let left = length;
  return new ReadableStream({
    pull(controller) {
      controller.enqueue(piece.subarray(0, Math.min(left, piece.length)));
      if ((left -= piece.length) <= 0) controller.close();
    },
  });
}

export const streamLimits = () => [
  limit(
    ["What `readAllBytes` or a `MemoryBuffer` holds", 1024 * MiB, "maxLength"],
    (n) => new Uint8Array(n),
    (bytes, options) => new lib.MemoryBuffer(options).write(bytes),
    { isCostly: true },
  ),
  limit(
    ["A line, read or rewind of a `StreamReader`", 16 * MiB, "maxLength"],
    (n) => n,
    (n, options) => new lib.StreamReader(source(n), options).readLine(),
    { margin: 0.01 },
  ),
];
