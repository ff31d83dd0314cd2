import { copyBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { abortable } from "../core/work.ts";
import { LOOPBACK, type SocketOptions } from "./connect.ts";
import { formatHostPort, type HostPort, toHostPort } from "./host_port.ts";
import { Inbox } from "./inbox.ts";
import { canonicalIp, lookupHost } from "./lookup.ts";
import { requireDatagram } from "./pair.ts";
import { attempt, ioError, onHost } from "./runtime.ts";
import { closedError, openOrAbort, SOCKET_OPTION_NAMES } from "./socket.ts";
import type { DenoAddress } from "./socket_deno.ts";

/** One UDP message. */
export interface Datagram {
  /** Its bytes. */
  readonly data: Uint8Array;
  /** The IP address and port that it came from, or that it goes to. */
  readonly peer: HostPort;
}

/** The options of {@linkcode UdpSocket.receive}. */
export interface UdpReceiveOptions {
  /** The most datagrams to return. Default: all that are queued. */
  readonly maxCount?: number;
  /** Cancels the wait. No datagram is lost. */
  readonly signal?: AbortSignal;
}

/** A UDP socket that talks to any number of peers, in batches. */
export interface UdpSocket extends Disposable {
  /** Where it is bound, with the port that the system chose. */
  readonly address: HostPort;
  /** Sends the datagrams in order, and resolves when the system has taken all of them. */
  send(datagrams: readonly Datagram[]): Promise<void>;
  /** Waits until a datagram has arrived, and returns the queued datagrams. */
  receive(options?: UdpReceiveOptions): Promise<Datagram[]>;
  /** Releases the socket. Sending and receiving then throw `CONNECTION_CLOSED`. */
  close(): void;
}

type RawUdp = Pick<UdpSocket, "address" | "send" | "close">;

/** Once this many datagrams are queued, more are dropped, as a full socket buffer would drop them. */
export const MAX_WAITING_DATAGRAMS = 512;
/** The most that fits in an IPv4 packet. */
export const MAX_DATAGRAM_LENGTH = 65507;

interface DenoUdp {
  listenDatagram?(options: DenoAddress): {
    readonly addr: Required<DenoAddress>;
    receive(buffer: Uint8Array): Promise<[Uint8Array, Required<DenoAddress>]>;
    send(data: Uint8Array, to: DenoAddress): Promise<number>;
    close(): void;
  };
}

interface BunUdp {
  udpSocket(options: object): Promise<{
    readonly address: { readonly address: string; readonly port: number };
    /** Takes data, port and host in turn, and returns how many datagrams the system took. */
    sendMany(packets: readonly (Uint8Array | number | string)[]): number;
    close(): void;
  }>;
}

function deliver(inbox: Inbox<Datagram>, data: Uint8Array, host: string, port: number): void {
  if (inbox.length < MAX_WAITING_DATAGRAMS) inbox.put({ data, peer: { host, port } });
}

/** How many times a send is tried before its error is reported. */
const MAX_SEND_ATTEMPTS = 8;

/**
 * The system reports an ICMP error on the socket's next call, even if that call is for another
 * peer. It reports each one once, so only an error that repeats belongs to this datagram.
 */
async function despiteEarlierErrors<T>(send: () => T | Promise<T>): Promise<T> {
  for (let attempts = 1;; attempts++) {
    try {
      return await send();
    } catch (error) {
      if (attempts === MAX_SEND_ATTEMPTS) throw error;
    }
  }
}

/** Windows fails a receive for an earlier send: port unreachable, or time to live exceeded. */
function isAboutEarlierSend(error: unknown): boolean {
  const { name, message } = error as Error;
  return /^Connection(Reset|Refused)$/.test(name) || /os error 1005[24]\b/.test(message);
}

function bindOnDeno(deno: DenoUdp, { host, port }: HostPort, inbox: Inbox<Datagram>): RawUdp {
  const socket = deno.listenDatagram?.({ transport: "udp", hostname: host, port });
  if (!socket) {
    throw new CryptoError("UNSUPPORTED_OPERATION", "On Deno, UDP needs the flag --unstable-net");
  }
  (async () => {
    for (const buffer = new Uint8Array(65536);;) {
      try {
        const [data, from] = await socket.receive(buffer);
        deliver(inbox, data.slice(), from.hostname, from.port);
      } catch (error) {
        if (!isAboutEarlierSend(error)) throw error;
      }
    }
  })().catch((cause) => inbox.end(ioError("receive a datagram", cause)));
  return {
    address: { host: socket.addr.hostname, port: socket.addr.port },
    async send(datagrams): Promise<void> {
      for (const { data, peer } of datagrams) {
        const to = { transport: "udp", hostname: peer.host, port: peer.port };
        await despiteEarlierErrors(() => socket.send(data, to));
      }
    },
    close: () => socket.close(),
  };
}

async function bindOnBun(bun: BunUdp, local: HostPort, inbox: Inbox<Datagram>): Promise<RawUdp> {
  const blocked: (() => void)[] = [];
  const drain = (): void => blocked.splice(0).forEach((resume) => resume());
  const socket = await bun.udpSocket({
    hostname: local.host,
    port: local.port,
    binaryType: "uint8array",
    socket: {
      data: (_: unknown, data: Uint8Array, port: number, host: string) =>
        deliver(inbox, data, host, port),
      drain,
      // One peer's ICMP error must not end a socket that others share.
      error(): void {},
    },
  });
  return {
    address: { host: socket.address.address, port: socket.address.port },
    async send(datagrams): Promise<void> {
      let packets = datagrams.flatMap(({ data, peer }) => [data, peer.port, peer.host]);
      while (packets.length > 0) {
        const taken = await despiteEarlierErrors(() => socket.sendMany(packets));
        packets = packets.slice(3 * taken);
        // A batch also stops short at an ICMP error, after which no `drain` comes.
        if (taken === 0) await new Promise<void>((resume) => blocked.push(resume));
      }
    },
    close(): void {
      socket.close();
      drain();
    },
  };
}

function checked(datagram: Datagram): Datagram {
  const peer = toHostPort(datagram?.peer);
  if (canonicalIp(peer.host) === undefined) {
    throw new CryptoError(
      "INVALID_ADDRESS",
      `${peer.host} is not an IP address. Use lookupHost first`,
    );
  }
  return { data: requireDatagram(copyBytes(datagram.data), MAX_DATAGRAM_LENGTH), peer };
}

const RECEIVE_OPTION_NAMES: OptionNames<UdpReceiveOptions> = { maxCount: 1, signal: "abortSignal" };

/**
 * Binds a UDP socket, on Bun or on Deno with `--unstable-net`. Without a host it binds to 127.0.0.1
 * alone, and without a port to a free one.
 */
export async function bindUdp(
  address: string | Partial<HostPort> = {},
  options: SocketOptions = {},
): Promise<UdpSocket> {
  const { signal } = refuseLostOptions(unlessIndex(options), SOCKET_OPTION_NAMES);
  const { host, port } = toHostPort(address, LOOPBACK);
  const local = { host: (await lookupHost(host, { signal }))[0], port };
  const inbox = new Inbox<Datagram>();
  const raw = await openOrAbort(
    `bind to ${formatHostPort(local)}`,
    () =>
      onHost<DenoUdp, BunUdp, RawUdp | Promise<RawUdp>>(
        "Sockets",
        (deno) => bindOnDeno(deno, local, inbox),
        (bun) => bindOnBun(bun, local, inbox),
      ),
    signal,
  );
  let closed: unknown;
  function close(): void {
    if (closed) return;
    closed = signal?.reason ?? closedError("socket");
    signal?.removeEventListener("abort", close);
    inbox.end(closed);
    inbox.drain();
    raw.close();
  }
  signal?.addEventListener("abort", close);
  return {
    address: raw.address,
    async send(datagrams): Promise<void> {
      if (closed) throw closed;
      await attempt("send a datagram", () => raw.send(datagrams.map(checked)));
    },
    async receive(options = {}): Promise<Datagram[]> {
      const { maxCount = MAX_WAITING_DATAGRAMS, signal } = refuseLostOptions(
        options,
        RECEIVE_OPTION_NAMES,
      );
      requireInteger(maxCount, "maxCount", 1);
      signal?.throwIfAborted();
      while (inbox.length === 0) await abortable(inbox.ready(), signal);
      return inbox.drain(maxCount);
    },
    close,
    [Symbol.dispose]: close,
  };
}
