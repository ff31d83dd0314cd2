import type { HostPort } from "./host_port.ts";
import { notOnThisHost } from "./runtime.ts";
import type { RawListener, RawSocket, TcpSettings } from "./socket.ts";

/** A TCP address, or the path of a Unix socket. */
export type Endpoint = HostPort | string;

/** Deno's form of an address. */
export interface DenoAddress {
  readonly transport?: string;
  readonly hostname?: string;
  readonly port?: number;
  readonly path?: string | null;
}

interface DenoConnection {
  readonly localAddr: DenoAddress;
  readonly remoteAddr: DenoAddress;
  read(buffer: Uint8Array): Promise<number | null>;
  write(bytes: Uint8Array): Promise<number>;
  closeWrite(): Promise<void>;
  close(): void;
  ref(): void;
  unref(): void;
  setNoDelay?(on: boolean): void;
  setKeepAlive(on: boolean): void;
}

interface DenoListener {
  readonly addr: DenoAddress;
  accept(): Promise<DenoConnection>;
  close(): void;
}

/** The part of `Deno` that stream sockets use. */
export interface DenoSockets {
  connect(options: DenoAddress & { signal?: AbortSignal }): Promise<DenoConnection>;
  listen(options: DenoAddress): DenoListener;
}

/** A waiting read holds its buffer, so that starts small and grows only while reads fill it. */
const MIN_READ_LENGTH = 8192;
const MAX_READ_LENGTH = 65536;

function toDeno(endpoint: Endpoint): DenoAddress {
  if (typeof endpoint === "string") return { transport: "unix", path: endpoint };
  return { transport: "tcp", hostname: endpoint.host, port: endpoint.port };
}

function fromDeno({ hostname, port = 0, path }: DenoAddress): Endpoint {
  return hostname === undefined ? path ?? "" : { host: hostname, port };
}

function rawSocket(connection: DenoConnection, { keepAlive }: TcpSettings): RawSocket<Endpoint> {
  try {
    connection.setNoDelay?.(true);
    if (keepAlive) connection.setKeepAlive(true);
  } catch {
    // Some systems refuse this once the peer has reset, which the first read will report.
  }
  let buffer: Uint8Array | undefined;
  let size = MIN_READ_LENGTH;
  let isShutDown = false;
  let rejectWrite: (() => void) | undefined;
  return {
    localAddress: fromDeno(connection.localAddr),
    remoteAddress: fromDeno(connection.remoteAddr),
    async read(): Promise<Uint8Array | undefined> {
      const filled = buffer ??= new Uint8Array(size);
      const length = await connection.read(filled);
      if (length === null) return undefined;
      if (length < size) return filled.slice(0, length);
      buffer = undefined;
      size = Math.min(2 * size, MAX_READ_LENGTH);
      return filled;
    },
    write: (bytes) =>
      new Promise((resolve, reject) => {
        rejectWrite = reject;
        connection.write(bytes).then(resolve, reject);
      }),
    async closeWrite(): Promise<void> {
      await connection.closeWrite();
      isShutDown = true;
    },
    hold: (isHeld) => isHeld ? connection.ref() : connection.unref(),
    close(): void {
      // Closing alone does not end a stalled write. Up to Deno 2.9.0, `closeWrite` does not either.
      rejectWrite?.();
      if (!isShutDown) connection.closeWrite().catch(() => {});
      connection.close();
    },
  };
}

/** Connects on Deno. */
export async function connectOnDeno(
  deno: DenoSockets,
  endpoint: Endpoint,
  settings: TcpSettings,
  signal: AbortSignal | undefined,
): Promise<RawSocket<Endpoint>> {
  if (settings.localAddress) throw notOnThisHost("Deno", "localAddress");
  return rawSocket(await deno.connect({ ...toDeno(endpoint), signal }), settings);
}

/** How long to wait for a free descriptor, in milliseconds. */
const DESCRIPTOR_PAUSE = 100;

/** Retries when a peer has already disconnected or the process is out of descriptors. */
async function acceptOnDeno(
  listener: DenoListener,
  settings: TcpSettings,
): Promise<RawSocket<Endpoint>> {
  for (;;) {
    try {
      return rawSocket(await listener.accept(), settings);
    } catch (error) {
      const { name, message } = error as Error;
      if (/Too many open/.test(message)) {
        await new Promise((resolve) => setTimeout(resolve, DESCRIPTOR_PAUSE));
      } else if (!/^(NotConnected|ConnectionAborted|ConnectionReset)$/.test(name)) throw error;
    }
  }
}

/** Listens on Deno. */
export function listenOnDeno(
  deno: DenoSockets,
  endpoint: Endpoint,
  settings: TcpSettings,
): RawListener<Endpoint, RawSocket<Endpoint>> {
  if (settings.ipv6Only) throw notOnThisHost("Deno", "ipv6Only");
  const listener = deno.listen(toDeno(endpoint));
  return {
    address: fromDeno(listener.addr),
    accept: () => acceptOnDeno(listener, settings),
    close: () => listener.close(),
  };
}
