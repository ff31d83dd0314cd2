/** Keeps connections for reuse. */
import { CryptoError } from "../core/error.ts";
import { abortable } from "../core/work.ts";
import type { Dialed, Dialer, Route } from "./dialer.ts";
import { Exchange, type OutgoingRequest } from "./exchange.ts";
import { isWorker, markRequest } from "./worker_request.ts";

const MAX_IDLE_CONNECTIONS = 64;
/** A Worker is not told when a request ends, so it keeps the pools of the latest few. */
const MAX_POOLS = 16;

interface Entry extends Dialed {
  readonly key: string | undefined;
  /** Counts up in the order of opening. */
  readonly serial: number;
  /** When the idle timeout expires. Set only while the connection is idle. */
  idleUntil?: number;
  /** Keeps running while the connection is in use, since a new timer for each request is slow. */
  timer?: ReturnType<typeof setTimeout>;
}

/** A request that has been handed to a connection. */
export interface Sent extends Pick<Dialed, "tls"> {
  readonly exchange: Exchange;
  readonly isReused: boolean;
}

export interface SendOptions {
  readonly signal: AbortSignal | undefined;
  /** Connections that were opened before this `serial` are not used. */
  readonly minSerial: number;
}

function closedError(): CryptoError {
  return new CryptoError("DISPOSED", "This fetch has been closed");
}

/** The connections of a process, or of one request of a Worker. */
export class Pool {
  readonly isCurrent: () => boolean = markRequest();
  readonly #dialer: Dialer;
  #idleTimeout: number;
  readonly #entries = new Set<Entry>();
  /** Ordered from the longest idle to the shortest. */
  readonly #idle = new Set<Entry>();
  /**
   * Pending connections that may be HTTP/2. Each resolves to the error, if any, for its waiters.
   */
  readonly #openings = new Map<string, Promise<{ error: unknown } | undefined>>();
  readonly #dialing = new Set<AbortController>();
  #serial = 0;
  #isClosed = false;

  constructor(dialer: Dialer, idleTimeout: number) {
    this.#dialer = dialer;
    this.#idleTimeout = idleTimeout;
  }

  /** The serial number of the next connection. */
  get serial(): number {
    return this.#serial;
  }

  /** Sends a request on a connection that has room, or on a new one. */
  async send(route: Route, request: OutgoingRequest, options: SendOptions): Promise<Sent> {
    const { signal, minSerial } = options;
    const key = this.#dialer.keyOf(route);
    for (;;) {
      signal?.throwIfAborted();
      if (this.#isClosed) throw closedError();
      if (key === undefined) return this.#open(route, request, signal, key);
      const known = [...this.#entries].filter((entry) => entry.key === key);
      const free = known.findLast((entry) => entry.serial >= minSerial && isUsable(entry));
      if (free) return this.#start(free, request, signal, true);
      // Nothing is gained by waiting for another request's HTTP/1.1 connection.
      const isHttp1 = !this.#dialer.mayMultiplex(route) ||
        known.at(-1)?.connection.isMultiplexed === false;
      if (isHttp1) return this.#open(route, request, signal, key);
      const opening = this.#openings.get(key);
      if (!opening) return this.#openForAll(route, request, signal, key);
      const failure = await abortable(opening, signal);
      if (failure) throw failure.error;
    }
  }

  /** Lets other requests wait for the connection. If this one is aborted, they open their own. */
  #openForAll(
    route: Route,
    request: OutgoingRequest,
    signal: AbortSignal | undefined,
    key: string,
  ): Promise<Sent> {
    const sent = this.#open(route, request, signal, key);
    const outcome = sent.then(() => undefined, (error) => signal?.aborted ? undefined : { error });
    this.#openings.set(key, outcome.finally(() => this.#openings.delete(key)));
    return sent;
  }

  async #open(
    route: Route,
    request: OutgoingRequest,
    signal: AbortSignal | undefined,
    key: string | undefined,
  ): Promise<Sent> {
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal!.reason);
    signal?.addEventListener("abort", abort);
    this.#dialing.add(controller);
    try {
      const dialed = await this.#dialer.dial(route, controller);
      controller.signal.throwIfAborted();
      const entry: Entry = { ...dialed, key, serial: this.#serial++ };
      this.#entries.add(entry);
      entry.connection.onIdle = (keepAlive) => this.#rest(entry, keepAlive);
      entry.connection.onClose = () => {
        this.#wake(entry);
        clearTimeout(entry.timer);
        this.#entries.delete(entry);
      };
      return this.#start(entry, request, signal, false);
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#dialing.delete(controller);
    }
  }

  #start(
    entry: Entry,
    request: OutgoingRequest,
    signal: AbortSignal | undefined,
    isReused: boolean,
  ): Sent {
    this.#wake(entry);
    const exchange = new Exchange(request, signal);
    entry.connection.send(exchange);
    return { exchange, tls: entry.tls, isReused };
  }

  #rest(entry: Entry, keepAlive: number): void {
    const timeout = entry.key === undefined ? 0 : Math.min(keepAlive, this.#idleTimeout);
    if (timeout <= 0) return void entry.connection.close(undefined);
    entry.idleUntil = Date.now() + timeout;
    if (entry.timer === undefined) watchIdle(entry);
    this.#idle.add(entry);
    if (this.#idle.size <= MAX_IDLE_CONNECTIONS) return;
    const [oldest] = this.#idle;
    oldest.connection.close(undefined);
  }

  #wake(entry: Entry): void {
    entry.idleUntil = undefined;
    this.#idle.delete(entry);
  }

  /**
   * Stops pooling connections. It touches no socket, so another request of a Worker may call it.
   */
  retire(): void {
    this.#idleTimeout = 0;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const reason = closedError();
    for (const controller of this.#dialing) controller.abort(reason);
    await Promise.all([...this.#entries].map(({ connection }) => connection.close(reason)));
  }
}

function isUsable({ connection, idleUntil = Infinity }: Entry): boolean {
  return connection.hasRoom && Date.now() < idleUntil;
}

/** Closes a connection when its idle timeout expires. */
function watchIdle(entry: Entry): void {
  entry.timer = undefined;
  if (entry.idleUntil === undefined) return;
  const left = entry.idleUntil - Date.now();
  if (left <= 0) return void entry.connection.close(undefined);
  entry.timer = setTimeout(watchIdle, left, entry);
  // A Worker's timers end with its request. A Durable Object lives on, and needs this one.
  if (isWorker()) return;
  // The timer must not keep the process alive. Without it, `isUsable` still prevents a late use.
  const handle: { unref?(): void } = Object(entry.timer);
  if (handle.unref) handle.unref();
  else clearTimeout(entry.timer);
}

/** One pool, or in a Worker one for each request. */
export class Pools {
  readonly #create: () => Pool;
  /** The newest comes first. */
  readonly #pools: Pool[] = [];
  #isClosed = false;

  constructor(create: () => Pool) {
    this.#create = create;
  }

  current(): Pool {
    if (this.#isClosed) throw closedError();
    const found = this.#pools.find((pool) => pool.isCurrent());
    if (found) return found;
    this.#pools.unshift(this.#create());
    if (this.#pools.length > MAX_POOLS) this.#pools.pop()!.retire();
    return this.#pools[0];
  }

  /** The sockets of a Worker's other requests cannot be touched. They close with those requests. */
  async close(): Promise<void> {
    this.#isClosed = true;
    const pools = this.#pools.splice(0);
    for (const pool of pools) pool.retire();
    await pools.find((pool) => pool.isCurrent())?.close();
  }
}
