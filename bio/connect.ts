import { CryptoError } from "../core/error.ts";
import {
  type OptionNames,
  refuseLostOptions,
  requireKnownOptions,
  unlessIndex,
} from "../core/options.ts";
import { formatHostPort, type HostPort, toHostPort } from "./host_port.ts";
import { canonicalIp } from "./lookup.ts";
import { onHost, requireFlag, requirePath } from "./runtime.ts";
import {
  openOrAbort,
  type RawSocket,
  SOCKET_OPTION_NAMES,
  type SocketListener,
  socketListener,
  type SocketTransport,
  socketTransport,
  type TcpSettings,
} from "./socket.ts";
import { type BunSockets, connectOnBun, listenOnBun } from "./socket_bun.ts";
import { connectOnDeno, type DenoSockets, type Endpoint, listenOnDeno } from "./socket_deno.ts";

/** The options that every socket function takes. */
export interface SocketOptions {
  /**
   * Cancels the connection attempt, or closes the socket or listener if it is already open. A
   * socket's streams then fail with the signal's reason. So `AbortSignal.timeout` limits the
   * lifetime of the whole connection.
   */
  readonly signal?: AbortSignal;
}

/** The options of {@linkcode connectTcp}. */
export interface ConnectTcpOptions extends SocketOptions {
  /** Enables TCP keepalive, so that the connection fails if the peer vanishes. Default: false. */
  readonly keepAlive?: boolean;
  /** The IP address to connect from, with or without a port. Bun only: Deno cannot choose one. */
  readonly localAddress?: string | { readonly host: string; readonly port?: number };
}

/** The options of {@linkcode listenTcp}. */
export interface ListenTcpOptions extends SocketOptions {
  /** Enables TCP keepalive on accepted connections. Default: false. */
  readonly keepAlive?: boolean;
  /** Accepts no IPv4 connections when the host is `"::"`. Bun only: Deno has no such setting. */
  readonly ipv6Only?: boolean;
}

const CONNECT_OPTION_NAMES: OptionNames<ConnectTcpOptions> = {
  signal: "abortSignal",
  keepAlive: 1,
  localAddress: "localAddr localPort",
};
const LISTEN_OPTION_NAMES: OptionNames<ListenTcpOptions> = {
  signal: "abortSignal",
  keepAlive: 1,
  ipv6Only: 1,
};

/** Where sockets listen unless told otherwise: loopback, on a port that the system chooses. */
export const LOOPBACK: HostPort = { host: "127.0.0.1", port: 0 };

function describe(endpoint: Endpoint): string {
  return typeof endpoint === "string" ? endpoint : formatHostPort(endpoint);
}

function readLocalAddress(given: ConnectTcpOptions["localAddress"]): HostPort | undefined {
  if (given === undefined) return undefined;
  if (typeof given === "object") requireKnownOptions(given, { host: "hostname", port: 1 });
  const isBare = typeof given === "string" && canonicalIp(given) !== undefined;
  const { host, port } = toHostPort(isBare ? { host: given } : given, { port: 0 });
  const ip = canonicalIp(host);
  if (ip) return { host: ip, port };
  throw new CryptoError("INVALID_ADDRESS", `\`localAddress\` must be an IP address, not ${host}`);
}

async function connect<Address extends Endpoint>(
  endpoint: Address,
  { signal }: SocketOptions,
  settings: TcpSettings = {},
): Promise<SocketTransport<Address>> {
  const raw = await openOrAbort(`connect to ${describe(endpoint)}`, () =>
    onHost(
      "Sockets",
      (deno: DenoSockets) => connectOnDeno(deno, endpoint, settings, signal),
      (bun: BunSockets) => connectOnBun(bun, endpoint, settings),
    ), signal);
  return socketTransport(raw as RawSocket<Address>, signal);
}

async function listen<Address extends Endpoint>(
  endpoint: Address,
  { signal }: SocketOptions,
  settings: TcpSettings = {},
): Promise<SocketListener<Address>> {
  const raw = await openOrAbort(`listen on ${describe(endpoint)}`, () =>
    onHost(
      "Sockets",
      (deno: DenoSockets) => listenOnDeno(deno, endpoint, settings),
      (bun: BunSockets) => listenOnBun(bun, endpoint, settings),
    ), signal);
  return socketListener({
    address: raw.address as Address,
    accept: async () => socketTransport(await raw.accept() as RawSocket<Address>),
    close: () => raw.close(),
  }, signal);
}

/**
 * Opens a TCP connection to `"host:port"` or `{ host, port }`, on Deno or Bun.
 *
 * @example
 * ```ts
 * import { connectTcp, listenTcp, readAllBytes } from "@tinsel/crypto/bio";
 * import { assertEquals } from "@std/assert";
 *
 * using listener = await listenTcp();
 * using client = await connectTcp(listener.address);
 * using server = await listener.accept();
 * await new Blob(["ping"]).stream().pipeTo(client.writable);
 * assertEquals((await readAllBytes(server.readable)).length, 4);
 * ```
 */
export async function connectTcp(
  address: string | HostPort,
  options: ConnectTcpOptions = {},
): Promise<SocketTransport<HostPort>> {
  options = refuseLostOptions(unlessIndex(options), CONNECT_OPTION_NAMES);
  return await connect(toHostPort(address), options, {
    keepAlive: requireFlag(options.keepAlive, "keepAlive"),
    localAddress: readLocalAddress(options.localAddress),
  });
}

/**
 * Listens for TCP connections, on Deno or Bun. Without a host it listens on 127.0.0.1 alone (give
 * `"0.0.0.0"` or `"::"` for every interface), and without a port on a free one.
 */
export async function listenTcp(
  address: string | Partial<HostPort> = {},
  options: ListenTcpOptions = {},
): Promise<SocketListener<HostPort>> {
  options = refuseLostOptions(unlessIndex(options), LISTEN_OPTION_NAMES);
  return await listen(toHostPort(address, LOOPBACK), options, {
    keepAlive: requireFlag(options.keepAlive, "keepAlive"),
    ipv6Only: requireFlag(options.ipv6Only, "ipv6Only"),
  });
}

/** Connects to a Unix stream socket, on Deno or Bun. An unnamed end has the address `""`. */
export async function connectUnix(
  path: string,
  options: SocketOptions = {},
): Promise<SocketTransport<string>> {
  options = refuseLostOptions(unlessIndex(options), SOCKET_OPTION_NAMES);
  return await connect(requirePath(path, "a Unix socket"), options);
}

/** Listens on a Unix stream socket, on Deno or Bun. */
export async function listenUnix(
  path: string,
  options: SocketOptions = {},
): Promise<SocketListener<string>> {
  options = refuseLostOptions(unlessIndex(options), SOCKET_OPTION_NAMES);
  return await listen(requirePath(path, "a Unix socket"), options);
}
