import { type Bytes, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import type { Transport } from "../core/transport.ts";
import { abortable } from "../core/work.ts";
import { keepChunk } from "./hand_over.ts";
import type { HostPort } from "./host_port.ts";
import { isLingering } from "./linger.ts";
import { attempt, ioError } from "./runtime.ts";

/**
 * A connected socket. Closing `writable` sends the end of the stream and leaves `readable` open.
 * The socket is released once both directions have ended, or on an abort or a failure in either.
 */
export interface SocketTransport<Address> extends Transport<Bytes>, Disposable {
  /** The address of this end. */
  readonly localAddress: Address;
  /** The peer's address. */
  readonly remoteAddress: Address;
  /**
   * Releases the socket now. Reading ends, and writing fails with `CONNECTION_CLOSED`. If a TLS
   * connection on it is waiting for the peer to close, that connection releases the socket instead.
   */
  close(): void;
  /** Lets the process exit although this socket is open. TCP and Unix sockets only. */
  unref?(): void;
  /** Undoes `unref`. */
  ref?(): void;
}

/** Accepts connections, one by one or with `for await`. Leaving the loop closes the listener. */
export interface SocketListener<Address, Connection = SocketTransport<Address>>
  extends AsyncIterable<Connection>, Disposable {
  /** Where it listens, with the port that the system chose. */
  readonly address: Address;
  /** Waits for the next connection. Throws `CONNECTION_CLOSED` once the listener is closed. */
  accept(options?: { readonly signal?: AbortSignal }): Promise<Connection>;
  /** Stops listening. Connections that were accepted stay open. */
  close(): void;
}

/** The settings of a TCP socket, checked. */
export interface TcpSettings {
  readonly keepAlive?: boolean;
  readonly localAddress?: HostPort;
  readonly ipv6Only?: boolean;
}

/** What a runtime supplies for a stream socket. At most one read and one write wait at a time. */
export interface RawSocket<Address> {
  readonly localAddress: Address;
  readonly remoteAddress: Address;
  /** The next bytes, or undefined at the end of the stream. */
  read(): Promise<Uint8Array | undefined>;
  /** Waits for room, and returns how many bytes the system took. */
  write(bytes: Uint8Array): Promise<number>;
  closeWrite(): void | Promise<void>;
  /** Called once. Waiting reads and writes settle. */
  close(): void;
  /** Called in place of `close` when unsent data is to be dropped, if `close` would wait for it. */
  reset?(): void;
  /** Says whether the socket keeps the process alive. */
  hold?(isHeld: boolean): void;
}

/** What a runtime supplies for a listener. At most one `accept` waits at a time. */
export interface RawListener<Address, Connection> {
  readonly address: Address;
  accept(): Promise<Connection>;
  /** Called once. A waiting `accept` rejects. */
  close(): void;
}

/** The one option of every socket, and what other libraries call it. */
export const SOCKET_OPTION_NAMES = { signal: "abortSignal" } as const;

/** The error for using a socket or a listener after its end. */
export function closedError(what: string): CryptoError {
  return new CryptoError("CONNECTION_CLOSED", `The ${what} is closed`);
}

/** Puts Web Streams on a raw socket. An abort of `signal` fails both with its reason. */
export function socketTransport<Address>(
  raw: RawSocket<Address>,
  signal?: AbortSignal,
): SocketTransport<Address> {
  let reading: ReadableStreamDefaultController<Uint8Array> | undefined;
  let writing: WritableStreamDefaultController | undefined;
  let released: { reason: unknown } | undefined;
  let isAborted = false;
  /** The chunks in the writable stream's queue, as they were when they were written. */
  const unsent: Uint8Array[] = [];

  function release(reason?: unknown): void {
    if (released) return;
    released = { reason };
    signal?.removeEventListener("abort", abort);
    writing?.error(reason ?? closedError("socket"));
    if (raw.reset && (isAborted || unsent.length > 0)) raw.reset();
    else raw.close();
    unsent.length = 0;
  }
  function fail(reason: unknown): void {
    isAborted = true;
    reading?.error(reason);
    reading = undefined;
    release(reason);
  }
  function abort(): void {
    fail(signal?.reason);
  }
  function endReading(): void {
    reading = undefined;
    if (!writing) release();
  }

  const readable = new ReadableStream<Bytes>({
    start: (controller) => void (reading = controller),
    async pull(controller): Promise<void> {
      try {
        const chunk = await raw.read();
        if (!reading) return;
        if (chunk) return controller.enqueue(chunk as Bytes);
        controller.close();
        endReading();
      } catch (cause) {
        // Releasing the socket rejects a pending read, which is not a failure.
        if (!released) fail(ioError("read from the socket", cause));
      }
    },
    cancel: endReading,
  }, { highWaterMark: 0 });

  // Reading continues after a failed write, because the peer's last data often explains the failure.
  function endWriting(): void {
    writing = undefined;
    unsent.length = 0;
    if (!reading) release();
  }
  function abortWriting(): void {
    isAborted = true;
    closeNow();
  }
  // `size` is the one place where a chunk can be seen as it enters the queue.
  function size(chunk: Uint8Array): number {
    if (writing && !released) unsent.push(keepChunk(chunk));
    return 1;
  }
  const writable = new WritableStream<Uint8Array>({
    start(controller): void {
      writing = controller;
      // An abort waits for the write in progress, which a stalled peer would never let end.
      controller.signal?.addEventListener("abort", () => queueMicrotask(abortWriting));
    },
    async write(): Promise<void> {
      try {
        const bytes = toBytes(unsent[0]);
        for (let at = 0; at < bytes.length;) at += await raw.write(at ? bytes.subarray(at) : bytes);
        unsent.shift();
      } catch (cause) {
        const reason = released
          ? released.reason ?? closedError("socket")
          : ioError("write to the socket", cause);
        endWriting();
        throw reason;
      }
    },
    close: () => attempt("end the stream", () => raw.closeWrite()).finally(endWriting),
    abort: abortWriting,
  }, { highWaterMark: 1, size });

  function close(): void {
    if (!isLingering(readable)) closeNow();
  }
  function closeNow(): void {
    reading?.close();
    reading = undefined;
    release();
  }
  signal?.addEventListener("abort", abort);
  if (signal?.aborted) abort();
  const { localAddress, remoteAddress } = raw;
  const hold = (isHeld: boolean) => (): void => void (released || raw.hold?.(isHeld));
  const holding = raw.hold && { ref: hold(true), unref: hold(false) };
  const socket = { readable, writable, localAddress, remoteAddress, ...holding };
  return { ...socket, close, [Symbol.dispose]: close };
}

/** Waits for something to open. If `signal` aborts first, it is closed as soon as it opens. */
export async function openOrAbort<T extends { close(): void }>(
  action: string,
  open: () => T | Promise<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  signal?.throwIfAborted();
  const opening = attempt(action, open);
  try {
    return await abortable(opening, signal);
  } catch (reason) {
    opening.then((late) => late.close(), () => {});
    throw reason;
  }
}

/** Gives a raw listener its public form. An abort of `signal` closes it. */
export function socketListener<Address, Connection extends { close(): void }>(
  raw: RawListener<Address, Connection>,
  signal?: AbortSignal,
): SocketListener<Address, Connection> {
  let closed = false;
  /** Kept when a caller aborts, so that the next caller gets the connection. */
  let pending: Promise<Connection> | undefined;

  function close(): void {
    if (closed) return;
    closed = true;
    signal?.removeEventListener("abort", close);
    raw.close();
    pending?.then((unclaimed) => unclaimed.close(), () => {});
  }
  async function accept(options: { readonly signal?: AbortSignal } = {}): Promise<Connection> {
    refuseLostOptions(options, SOCKET_OPTION_NAMES);
    while (!closed) {
      options.signal?.throwIfAborted();
      const next = pending ??= attempt("accept a connection", () => raw.accept());
      await abortable(next.catch(() => {}), options.signal);
      if (closed || pending !== next) continue;
      pending = undefined;
      return next;
    }
    signal?.throwIfAborted();
    throw closedError("listener");
  }
  async function* connections(): AsyncGenerator<Connection> {
    try {
      for (;;) yield await accept();
    } catch (error) {
      if (!closed) throw error;
    } finally {
      close();
    }
  }
  signal?.addEventListener("abort", close);
  if (signal?.aborted) close();
  const { address } = raw;
  return { address, accept, close, [Symbol.asyncIterator]: connections, [Symbol.dispose]: close };
}
