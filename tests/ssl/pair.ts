// Both ends of a connection in one process, over memory.
import { assert, assertEquals } from "@std/assert";
import { transportPair } from "../../bio/mod.ts";
import { CryptoError, type Transport } from "../../core/mod.ts";
import {
  acceptTls,
  type AcceptTlsOptions,
  connectTls,
  type ConnectTlsOptions,
  type TlsConnection,
  type TlsError,
} from "../../ssl/mod.ts";
import { utf8 } from "../harness.ts";
import { HOST, pki } from "./pki.ts";

export const VERSIONS = ["TLSv1.3", "TLSv1.2"] as const;

/** Starts both handshakes, with options that work unless they are overridden. */
export async function startPair(
  client: ConnectTlsOptions = {},
  server: AcceptTlsOptions = {},
  [near, far]: [Transport, Transport] = transportPair(),
) {
  const { roots, server: identity } = await pki();
  return [
    connectTls(near, { host: HOST, roots, ...client }),
    acceptTls(far, { identity, ...server }),
  ] as const;
}

export async function connectPair(...options: Parameters<typeof startPair>) {
  const [client, server] = await Promise.all(await startPair(...options));
  return { client, server, close: () => Promise.all([client.close(), server.close()]) };
}

export async function send(to: Transport, data: string | Uint8Array): Promise<void> {
  const writer = to.writable.getWriter();
  await writer.write(typeof data === "string" ? utf8(data) : data).finally(() =>
    writer.releaseLock()
  );
}

/** The next chunk as text, or undefined at the end. */
export async function receive(from: Transport): Promise<string | undefined> {
  const reader = from.readable.getReader();
  const { value } = await reader.read().finally(() => reader.releaseLock());
  return value && new TextDecoder().decode(value);
}

/** Connects, sends data both ways and closes. The ends still tell what was agreed. */
export async function talk(...options: Parameters<typeof startPair>) {
  const { client, server, close } = await connectPair(...options);
  await send(client, "ping");
  assertEquals(await receive(server), "ping");
  await send(server, "pong");
  assertEquals(await receive(client), "pong");
  await close();
  return { client, server };
}

async function failureOf(handshake: Promise<TlsConnection>): Promise<TlsError> {
  const error = await handshake.then(receive).then(() => undefined, (error) => error);
  assert(error instanceof CryptoError, `Expected a CryptoError, not ${error?.stack}`);
  return error as TlsError;
}

/** Asserts that one end refuses with this code, and that the other end gets this alert. */
export async function assertRefuses(
  who: "client" | "server",
  code: string,
  alert: string,
  ...options: Parameters<typeof startPair>
): Promise<TlsError> {
  const [client, server] = await Promise.all((await startPair(...options)).map(failureOf));
  const [own, other] = who === "client" ? [client, server] : [server, client];
  assertEquals([own.code, own.alert], [code, alert], own.message);
  assertEquals([other.code, other.alert], ["ALERT_RECEIVED", alert], other.message);
  return own;
}

/** Makes a full handshake, and returns the session that it gave. */
export async function sessionOf(client: ConnectTlsOptions, server: AcceptTlsOptions) {
  let saved: Uint8Array | undefined;
  await talk({ ...client, onSession: (session) => saved = session }, server);
  assert(saved, "No session was given");
  return saved;
}
