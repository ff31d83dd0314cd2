import type { AddressInfo, Socket } from "node:net";
import { Duplex } from "node:stream";
import { nodeError } from "./errors.ts";

/** Milliseconds that `destroySoon` keeps the TCP connection open for the server to close it. */
const LINGER_TIMEOUT = 30_000;

/**
 * Closes a socket after its peer has. A closed socket answers late input, such as a session ticket,
 * with a TCP reset, which discards the data that the peer has not yet received.
 */
function linger(socket: Duplex): void {
  if (socket instanceof LayeredSocket) return socket.destroySoon();
  if (socket.destroyed || socket.readableEnded) return void socket.destroy();
  const timer = setTimeout(() => socket.destroy(), LINGER_TIMEOUT);
  (timer as { unref?(): void }).unref?.();
  socket.once("close", () => clearTimeout(timer)).once("end", () => socket.destroy());
  if (!socket.writableEnded) socket.end();
  socket.resume();
}

/** A stream on top of a socket, with the members of a `net.Socket` that drivers use. */
export abstract class LayeredSocket extends Duplex {
  /** Whether the TCP connection is still being made. */
  connecting = false;
  /** What {@linkcode setTimeout} was last given. */
  timeout: number | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lingers = false;

  /** The underlying socket. It may be any `Duplex`, so it may lack the members of `net.Socket`. */
  protected abstract get beneath(): Duplex & Partial<Socket>;

  /** The server's address, once connected. */
  get remoteAddress(): string | undefined {
    return this.beneath.remoteAddress;
  }

  /** The server's port, once connected. */
  get remotePort(): number | undefined {
    return this.beneath.remotePort;
  }

  /** `"IPv4"` or `"IPv6"`, once connected. */
  get remoteFamily(): string | undefined {
    return this.beneath.remoteFamily;
  }

  /** The local address, if the runtime reports it. */
  get localAddress(): string | undefined {
    return this.beneath.localAddress;
  }

  /** The local port, if the runtime reports it. */
  get localPort(): number | undefined {
    return this.beneath.localPort;
  }

  /** Which directions are open. */
  get readyState(): "opening" | "open" | "readOnly" | "writeOnly" | "closed" {
    if (this.connecting) return "opening";
    if (this.readable) return this.writable ? "open" : "readOnly";
    return this.writable ? "writeOnly" : "closed";
  }

  /** The local address and port, if the runtime reports them. */
  address(): Partial<AddressInfo> {
    return this.beneath.address?.() ?? {};
  }

  /** Turns Nagle's algorithm off or on. */
  setNoDelay(noDelay?: boolean): this {
    this.beneath.setNoDelay?.(noDelay);
    return this;
  }

  /** Turns TCP's keep-alive probes on or off. */
  setKeepAlive(enable?: boolean, initialDelay?: number): this {
    this.beneath.setKeepAlive?.(enable, initialDelay);
    return this;
  }

  /** Undoes {@linkcode unref}. */
  ref(): this {
    this.beneath.ref?.();
    return this;
  }

  /** Lets the process end while this socket is open. */
  unref(): this {
    this.beneath.unref?.();
    return this;
  }

  /** Emits `timeout` when the socket has been idle for `milliseconds`. 0 disables the timeout. */
  setTimeout(milliseconds: number, listener?: () => void): this {
    if (typeof milliseconds !== "number" || !(milliseconds >= 0)) {
      throw nodeError("ERR_OUT_OF_RANGE", "The timeout must be a number that is not negative");
    }
    this.timeout = milliseconds;
    if (listener && milliseconds > 0) this.once("timeout", listener);
    else if (listener) this.off("timeout", listener);
    this.restartTimer();
    return this;
  }

  /**
   * Ends the stream, and destroys it once all data has been written. The TCP connection stays open
   * until the server closes it, for up to 30 seconds, so that the data is delivered.
   */
  destroySoon(): void {
    const destroy = (): void => {
      this.#lingers = true;
      this.destroy();
    };
    if (this.writable) this.end();
    if (this.writableFinished) destroy();
    else this.once("finish", destroy);
  }

  /** As on a `net.Socket`, `close` tells whether there was an error. */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    return event === "close"
      ? super.emit(event, Boolean(this.errored))
      : super.emit(event, ...values);
  }

  /** Part of `Duplex`. */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.#timer);
    this.connecting = false;
    if (this.#lingers) linger(this.beneath);
    else this.beneath.destroy();
    done(error);
  }

  /** Restarts the idle timeout. */
  protected restartTimer(): void {
    clearTimeout(this.#timer);
    if (!this.timeout || this.destroyed) return;
    this.#timer = setTimeout(() => this.emit("timeout"), Math.min(this.timeout, 2 ** 31 - 1));
    (this.#timer as { unref?(): void }).unref?.();
  }

  /** Forwards the `connect` event of the underlying socket. */
  protected awaitConnection(): void {
    this.connecting = true;
    this.beneath.once("connect", () => {
      this.connecting = false;
      this.restartTimer();
      this.emit("connect");
      this.emit("ready");
    });
  }
}
