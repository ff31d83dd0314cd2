// How s_client reaches a server: by TCP, UDP or a Unix socket, or through a proxy.
import { connectTcp, connectUnix } from "../../bio/connect.ts";
import { formatHostPort, type HostPort, parseHostPort } from "../../bio/host_port.ts";
import { lookupHost } from "../../bio/lookup.ts";
import { connectUdp } from "../../bio/udp.ts";
import { toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { Transport } from "../../core/transport.ts";
import { openTunnel, type Proxy, proxyFailure } from "../../http/proxy.ts";
import { Wire } from "../../http/wire.ts";
import { type FlagValues, usageError } from "../flags.ts";
import type { Io } from "../io.ts";
import { readPassword } from "../password.ts";
import { readDtlsOptions, type TlsFlags } from "./flags.ts";
import { tapped } from "./tap.ts";
import { usesDtls } from "./versions.ts";

export const ROUTE_FLAGS = {
  connect: { value: "host:port", help: "The server. Default: localhost:4433" },
  host: { value: "host", help: "The server's host alone" },
  port: { value: "port", help: "The server's port alone" },
  unix: { value: "path", help: "Connect to this Unix socket instead" },
  4: { help: "Use only IPv4" },
  6: { help: "Use only IPv6" },
  proxy: { value: "host:port", help: "Go through this HTTP proxy" },
  proxy_user: { value: "name", help: "The user name for the proxy" },
  proxy_pass: { value: "source", help: "The password for the proxy" },
} as const;

type Flags = FlagValues<typeof ROUTE_FLAGS> & TlsFlags;

export const DEFAULT_SERVER: HostPort = { host: "localhost", port: 4433 };

/** The timeout for exchanges that the library does not limit. It equals the handshake timeout. */
const ANSWER_MILLISECONDS = 30_000;
const MAX_PROXY_HEADER_LENGTH = 65536;

/** The way to a server. */
export interface Route {
  readonly server: HostPort;
  /** Opens a socket, which `signal` closes. */
  open(signal: AbortSignal, onConnected: () => void): Promise<Transport>;
}

/** Waits for a peer's answer, and throws `late` if it takes too long. */
export async function inTime<T>(answer: Promise<T>, late: CryptoError): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(late), ANSWER_MILLISECONDS);
  });
  try {
    return await Promise.race([answer, timeout]);
  } finally {
    clearTimeout(timer);
  }
}

function readServer(flags: Flags, operands: readonly string[]): HostPort {
  const [target = "", ...others] = [flags.connect ?? [], operands].flat();
  if (others.length > 0) throw usageError("Name one server");
  const { host, port, unix } = flags;
  if (target && (host ?? port) !== undefined) {
    throw usageError("Name the server with -connect, or with -host and -port");
  }
  if (unix !== undefined && (target || (host ?? port ?? flags.proxy) !== undefined)) {
    throw usageError("Cannot use -unix with -connect, -host, -port or -proxy");
  }
  if (target) return parseHostPort(target, DEFAULT_SERVER);
  const name = host?.includes(":") && !host.startsWith("[") ? `[${host}]` : host;
  return parseHostPort(`${name ?? ""}:${port ?? ""}`, DEFAULT_SERVER);
}

async function readProxy(flags: Flags, io: Io): Promise<Proxy | undefined> {
  const { proxy, proxy_user: user, proxy_pass: source } = flags;
  if (source !== undefined && user === undefined) {
    throw usageError("Option -proxy_pass needs -proxy_user");
  }
  if (proxy === undefined) {
    if (user === undefined) return undefined;
    throw usageError("Option -proxy_user needs -proxy");
  }
  const { host: hostname, port } = parseHostPort(proxy);
  const password = source === undefined ? "" : await readPassword(io, source, { prompt: "" });
  const credentials = user === undefined
    ? undefined
    : { user: toBytes(user), password: toBytes(password) };
  return { kind: "http", hostname, port, credentials };
}

/** Tries each address of the family in turn. Without a family, the runtime does the same. */
async function connectBy(
  family: 4 | 6 | undefined,
  address: HostPort,
  connect: (address: HostPort) => Promise<Transport>,
): Promise<Transport> {
  const hosts = family ? await lookupHost(address.host, { family }) : [address.host];
  for (const host of hosts.slice(0, -1)) {
    const socket = await connect({ ...address, host }).catch(() => undefined);
    if (socket) return socket;
  }
  return await connect({ ...address, host: hosts.at(-1)! });
}

async function tunnel(socket: Transport, proxy: Proxy, url: URL): Promise<Transport> {
  const wire = new Wire(socket);
  const opened = openTunnel(wire, proxy, url, MAX_PROXY_HEADER_LENGTH);
  await inTime(opened, proxyFailure("does not answer"));
  // With -starttls, the server's greeting may have come along with the proxy's reply.
  const unread = wire.take(wire.unread);
  wire.release();
  return tapped(socket, undefined, unread);
}

export async function readRoute(flags: Flags, operands: readonly string[], io: Io): Promise<Route> {
  const server = readServer(flags, operands);
  const { unix } = flags;
  if ([flags[4], flags[6], unix !== undefined].filter(Boolean).length > 1) {
    throw usageError("Cannot use more than one of -4, -6 and -unix");
  }
  if (usesDtls(flags) && (unix ?? flags.proxy) !== undefined) {
    throw usageError("Cannot use -unix or -proxy with DTLS");
  }
  const family = flags[4] ? 4 : flags[6] ? 6 : undefined;
  const proxy = await readProxy(flags, io);
  const url = URL.parse(`https://${formatHostPort(server)}`);
  if (proxy && (!url || /[@?#\\]/.test(server.host))) {
    throw new CryptoError("INVALID_ADDRESS", `Cannot ask a proxy for "${server.host}"`);
  }
  const first = proxy ? { host: proxy.hostname, port: proxy.port } : server;
  const mtu = usesDtls(flags) ? readDtlsOptions(flags, server.host).mtu : undefined;
  async function open(signal: AbortSignal, onConnected: () => void): Promise<Transport> {
    const connect = (address: HostPort): Promise<Transport> =>
      usesDtls(flags) ? connectUdp(address, { mtu, signal }) : connectTcp(address, { signal });
    const socket = unix === undefined
      ? await connectBy(family, first, connect)
      : await connectUnix(unix, { signal });
    onConnected();
    return proxy ? await tunnel(socket, proxy, url!) : socket;
  }
  return { server, open };
}
