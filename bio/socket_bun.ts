import { CryptoError } from "../core/error.ts";
import type { HostPort } from "./host_port.ts";
import { Inbox } from "./inbox.ts";
import { canonicalIp } from "./lookup.ts";
import { notOnThisHost } from "./runtime.ts";
import { closedError, type RawListener, type RawSocket, type TcpSettings } from "./socket.ts";
import type { Endpoint } from "./socket_deno.ts";

interface BunSocket {
  data?: BunConnection;
  readonly localAddress: string;
  readonly localPort: number;
  readonly remoteAddress: string;
  readonly remotePort: number;
  /** Returns how many bytes the system took, or -1 if the socket is closed. */
  write(bytes: Uint8Array): number;
  shutdown(): void;
  /** With unread input, this holds the descriptor until the peer reads our output, possibly forever. */
  close(): void;
  terminate(): void;
  ref(): void;
  unref(): void;
  pause(): void;
  resume(): void;
  setNoDelay(on: boolean): void;
  setKeepAlive(on: boolean): void;
}

/** The part of `Bun` that stream sockets use. */
export interface BunSockets {
  connect(options: object): Promise<BunSocket>;
  listen(options: object): { readonly hostname: string; readonly port: number; stop(): void };
}

/** Bun pushes data. Past this many unread bytes the socket is paused, so that the peer waits. */
const MAX_UNREAD = 65536;
/** Bun accepts on its own. Once this many connections wait for `accept`, new ones are closed. */
const BACKLOG = 1024;

class BunConnection implements RawSocket<Endpoint> {
  readonly localAddress: Endpoint;
  readonly remoteAddress: Endpoint;
  readonly #socket: BunSocket;
  readonly #inbox = new Inbox<Uint8Array>();
  #unread = 0;
  #paused = false;
  #onRoom: (() => void) | undefined;
  #gone = false;

  constructor(
    socket: BunSocket,
    { keepAlive }: TcpSettings,
    paths?: readonly [local: string, remote: string],
  ) {
    this.#socket = socket;
    this.localAddress = paths?.[0] ?? { host: socket.localAddress, port: socket.localPort };
    this.remoteAddress = paths?.[1] ?? { host: socket.remoteAddress, port: socket.remotePort };
    if (!paths) socket.setNoDelay(true);
    if (keepAlive) socket.setKeepAlive(true);
  }

  onData(chunk: Uint8Array): void {
    this.#inbox.put(chunk);
    this.#unread += chunk.length;
    if (this.#unread <= MAX_UNREAD || this.#paused) return;
    this.#paused = true;
    this.#socket.pause();
  }

  onDrain(): void {
    this.#onRoom?.();
  }

  onEnd(): void {
    this.#inbox.end();
  }

  onClose(error?: unknown): void {
    this.#gone = true;
    this.#inbox.end(error);
    this.#onRoom?.();
  }

  async read(): Promise<Uint8Array | undefined> {
    const chunk = await this.#inbox.take();
    this.#unread -= chunk?.length ?? 0;
    if (this.#paused && this.#unread === 0 && !this.#gone) {
      this.#paused = false;
      this.#socket.resume();
    }
    return chunk;
  }

  async write(bytes: Uint8Array): Promise<number> {
    const written = this.#gone ? -1 : this.#socket.write(bytes);
    if (written < 0) {
      throw new CryptoError(
        "CONNECTION_RESET",
        "Cannot write to the socket: the peer has disconnected",
      );
    }
    if (written < bytes.length) await new Promise<void>((resolve) => this.#onRoom = resolve);
    return written;
  }

  hold(isHeld: boolean): void {
    if (isHeld) this.#socket.ref();
    else this.#socket.unref();
  }

  closeWrite(): void {
    if (!this.#gone) this.#socket.shutdown();
  }

  close(): void {
    // The system resets a socket that is closed with unread data, and Bun would hold it instead.
    if (this.#paused) return this.reset();
    if (!this.#gone) this.#socket.close();
    this.onClose();
  }

  reset(): void {
    if (!this.#gone) this.#socket.terminate();
    this.onClose();
  }
}

function socketOptions(
  endpoint: Endpoint,
  { localAddress, ipv6Only }: TcpSettings,
  open: (socket: BunSocket) => void,
): object {
  const isPath = typeof endpoint === "string";
  return {
    ...(isPath ? { unix: endpoint } : { hostname: endpoint.host, port: endpoint.port }),
    ...localAddress && { localAddress: localAddress.host, localPort: localAddress.port },
    ...ipv6Only && { ipv6Only },
    allowHalfOpen: true,
    socket: {
      binaryType: "uint8array",
      open,
      data: (socket: BunSocket, chunk: Uint8Array) => socket.data?.onData(chunk),
      drain: (socket: BunSocket) => socket.data?.onDrain(),
      end: (socket: BunSocket) => socket.data?.onEnd(),
      close: (socket: BunSocket, error?: unknown) => socket.data?.onClose(error),
      error: (socket: BunSocket, error: unknown) => socket.data?.onClose(error),
    },
  };
}

/** Older releases ignore the address to connect from. */
function isFrom(socket: BunSocket, { host, port }: HostPort): boolean {
  if (port !== 0 && socket.localPort !== port) return false;
  return host === "0.0.0.0" || host === "::" ||
    canonicalIp(socket.localAddress) === host.split("%")[0];
}

/** Connects on Bun. */
export function connectOnBun(
  bun: BunSockets,
  endpoint: Endpoint,
  settings: TcpSettings,
): Promise<RawSocket<Endpoint>> {
  const paths = typeof endpoint === "string" ? ["", endpoint] as const : undefined;
  return new Promise((resolve, reject) => {
    function open(socket: BunSocket): void {
      if (settings.localAddress && !isFrom(socket, settings.localAddress)) {
        reject(notOnThisHost("This release of Bun", "localAddress"));
        socket.terminate();
      } else resolve(socket.data = new BunConnection(socket, settings, paths));
    }
    bun.connect(socketOptions(endpoint, settings, open)).catch(reject);
  });
}

/** Listens on Bun. */
export function listenOnBun(
  bun: BunSockets,
  endpoint: Endpoint,
  settings: TcpSettings,
): RawListener<Endpoint, RawSocket<Endpoint>> {
  const paths = typeof endpoint === "string" ? [endpoint, ""] as const : undefined;
  const backlog = new Inbox<BunConnection>();
  const listener = bun.listen(socketOptions(endpoint, settings, (socket) => {
    if (backlog.length >= BACKLOG) return socket.close();
    backlog.put(socket.data = new BunConnection(socket, settings, paths));
  }));
  return {
    address: paths ? endpoint : { host: listener.hostname, port: listener.port },
    async accept(): Promise<BunConnection> {
      return await backlog.take() ?? Promise.reject(closedError("listener"));
    },
    close(): void {
      listener.stop();
      backlog.end();
      for (const unclaimed of backlog.drain()) unclaimed.close();
    },
  };
}
