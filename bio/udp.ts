import { type Bytes, toBytes } from "../core/bytes.ts";
import { requireInteger } from "../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";
import type { DatagramTransport } from "../core/transport.ts";
import type { SocketOptions } from "./connect.ts";
import { formatHostPort, type HostPort, toHostPort } from "./host_port.ts";
import { Inbox } from "./inbox.ts";
import { canonicalIp, lookupHost } from "./lookup.ts";
import { requireDatagram } from "./pair.ts";
import {
  closedError,
  type SocketListener,
  socketListener,
  type SocketTransport,
  socketTransport,
} from "./socket.ts";
import {
  bindUdp,
  MAX_DATAGRAM_LENGTH,
  MAX_WAITING_DATAGRAMS,
  type UdpSocket,
} from "./udp_socket.ts";

/** A conversation with one UDP peer. UDP has no end of stream, so closing `writable` ends both. */
export interface UdpTransport extends SocketTransport<HostPort>, DatagramTransport<Bytes> {
  /** The largest datagram that may be written. */
  readonly mtu: number;
}

/** The options of {@linkcode connectUdp}. */
export interface UdpOptions extends SocketOptions {
  /** The largest datagram to send. Default: 1,232, which fits every IPv6 path. */
  readonly mtu?: number;
}

/** The options of {@linkcode listenUdp}. */
export interface UdpListenOptions extends UdpOptions {
  /** Limits on memory use. */
  readonly limits?: {
    /** The most open conversations. Datagrams from further peers are dropped. Default: 1,024. */
    readonly maxPeers?: number;
  };
}

interface Conversation {
  readonly transport: UdpTransport;
  readonly inbox: Inbox<Uint8Array>;
}

/** A peer that nobody reads from holds at most this many bytes, and one datagram more. */
const MAX_WAITING_BYTES = 262144;

function keyOf({ host, port }: HostPort): string {
  return formatHostPort({ host: canonicalIp(host) ?? host, port });
}

/** Routes a socket's datagrams by sender. Closes the socket once no listener or peer uses it. */
class Switchboard {
  readonly #socket: UdpSocket;
  readonly #mtu: number;
  readonly #peers = new Map<string, Conversation & { waiting: number }>();
  /** Called for a datagram from a new peer. It may open a conversation. */
  onStranger: ((peer: HostPort) => void) | undefined;

  constructor(socket: UdpSocket, mtu: number) {
    this.#socket = socket;
    this.#mtu = mtu;
  }

  get size(): number {
    return this.#peers.size;
  }

  /** Runs until the socket closes or fails, and returns the reason. */
  async run(): Promise<unknown> {
    try {
      for (;;) {
        for (const { data, peer } of await this.#socket.receive()) this.#route(data, peer);
      }
    } catch (error) {
      for (const { inbox } of this.#peers.values()) inbox.end(error);
      return error;
    }
  }

  open(peer: HostPort, signal?: AbortSignal): UdpTransport {
    const key = keyOf(peer);
    const inbox = new Inbox<Uint8Array>();
    const streams: SocketTransport<HostPort> = socketTransport({
      localAddress: this.#socket.address,
      remoteAddress: peer,
      async read(): Promise<Uint8Array | undefined> {
        const data = await inbox.take();
        conversation.waiting -= data?.length ?? 0;
        return data;
      },
      write: async (bytes) => {
        await this.#socket.send([{ data: requireDatagram(toBytes(bytes), this.#mtu), peer }]);
        return bytes.length;
      },
      closeWrite: () => streams.close(),
      close: () => {
        inbox.end();
        this.#peers.delete(key);
        this.closeIfIdle();
      },
    }, signal);
    const conversation = { transport: { ...streams, mtu: this.#mtu }, inbox, waiting: 0 };
    this.#peers.set(key, conversation);
    return conversation.transport;
  }

  closeIfIdle(): void {
    if (this.#peers.size === 0 && !this.onStranger) this.#socket.close();
  }

  #route(data: Uint8Array, peer: HostPort): void {
    const key = keyOf(peer);
    if (!this.#peers.has(key)) this.onStranger?.(peer);
    const conversation = this.#peers.get(key);
    if (!conversation || conversation.waiting >= MAX_WAITING_BYTES) return;
    if (conversation.inbox.length >= MAX_WAITING_DATAGRAMS) return;
    conversation.waiting += data.length;
    conversation.inbox.put(data);
  }
}

function mtuOf(options: UdpOptions): number {
  return requireInteger(options.mtu ?? 1232, "MTU", 1, MAX_DATAGRAM_LENGTH);
}

function localHostFor(ip: string): string {
  if (ip.includes(":")) return ip === "::1" ? ip : "::";
  return ip.startsWith("127.") ? "127.0.0.1" : "0.0.0.0";
}

/**
 * Opens a conversation with one UDP peer, on Bun or on Deno with `--unstable-net`. Each chunk is a
 * datagram, and those from anyone else are dropped.
 */
export async function connectUdp(
  address: string | HostPort,
  options: UdpOptions = {},
): Promise<UdpTransport> {
  options = refuseLostOptions(unlessIndex(options), { mtu: 1, signal: "abortSignal" });
  const { host, port } = toHostPort(address);
  const mtu = mtuOf(options);
  const [ip] = await lookupHost(host, { signal: options.signal });
  const board = new Switchboard(await bindUdp({ host: localHostFor(ip) }), mtu);
  board.run();
  return board.open({ host: ip, port }, options.signal);
}

/**
 * Listens for UDP peers, as `listenTcp` does for connections: the first datagram from an address
 * opens a conversation. Close each one when it is over or has been silent too long, since UDP never
 * says that a peer has gone. Runs on Bun, or on Deno with `--unstable-net`.
 */
export async function listenUdp(
  address: string | Partial<HostPort> = {},
  options: UdpListenOptions = {},
): Promise<SocketListener<HostPort, UdpTransport>> {
  options = refuseLostOptions(unlessIndex(options), { mtu: 1, limits: 1, signal: "abortSignal" });
  refuseLostOptions(options.limits, { maxPeers: 1 });
  const mtu = mtuOf(options);
  const maxPeers = requireInteger(options.limits?.maxPeers ?? 1024, "limit maxPeers", 1);
  options.signal?.throwIfAborted();
  const socket = await bindUdp(address);
  const board = new Switchboard(socket, mtu);
  const backlog = new Inbox<UdpTransport>();
  board.onStranger = (peer) => {
    if (board.size < maxPeers) backlog.put(board.open(peer));
  };
  board.run().then((error) => backlog.end(error));
  return socketListener({
    address: socket.address,
    accept: async () => await backlog.take() ?? Promise.reject(closedError("listener")),
    close(): void {
      board.onStranger = undefined;
      backlog.end();
      for (const unclaimed of backlog.drain()) unclaimed.close();
      board.closeIfIdle();
    },
  }, options.signal);
}
