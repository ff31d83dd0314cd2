import { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { CryptoError } from "../core/error.ts";
import { LayeredSocket } from "./layered_socket.ts";
import { TLSSocket } from "./tls_socket.ts";
import type { ConnectionOptions, PeerCertificate } from "./types.ts";

/**
 * A socket for the `stream` option of `pg`, which in a Worker never imports `node:tls`. It starts
 * in plain text, and `startTls` turns the same object into a TLS connection.
 *
 * Pass `stream: () => new PgSocket()` along with the driver's usual `ssl` options.
 */
export class PgSocket extends LayeredSocket {
  readonly #plain = new Socket();
  #secure: TLSSocket | undefined;

  /** Makes a socket that is not connected yet. */
  constructor() {
    super({ allowHalfOpen: false });
    this.#relay(this.#plain);
  }

  /** The TLS socket once there is one, and until then the plain one. */
  protected get beneath(): Duplex & Partial<Socket> {
    return (this.#secure ?? this.#plain) as Duplex & Partial<Socket>;
  }

  #relay(source: Duplex): void {
    const isCurrent = (): boolean => source === this.beneath;
    source.on("data", (chunk) => {
      if (this.destroyed) return;
      this.restartTimer();
      if (!this.push(chunk) && isCurrent()) source.pause();
    });
    source.on("end", () => isCurrent() && this.push(null));
    source.on("error", (error) => isCurrent() && this.destroy(error));
    source.on("close", () => isCurrent() && !source.readableEnded && this.destroy());
  }

  /** Connects to a port of a host, or to a Unix socket. */
  connect(portOrPath: number | string, host?: string): this {
    const isPath = typeof portOrPath === "string" && !(Number(portOrPath) >= 0);
    this.#plain.connect(isPath ? { path: portOrPath } : { port: Number(portOrPath), host });
    this.awaitConnection();
    return this;
  }

  /**
   * Starts the handshake, with the options of `connect`. All later data is encrypted. Destroys the
   * socket and throws if an option is invalid or unread plain text is buffered.
   */
  startTls(options: ConnectionOptions): void {
    try {
      if (this.#secure) throw new CryptoError("INVALID_ARGUMENT", "TLS has been started already");
      // An attacker could have injected buffered data, which would be mistaken for TLS data.
      if (this.readableLength > 0) {
        throw new CryptoError(
          "STARTTLS_FAILED",
          "The server sent more plain text after it agreed to TLS",
        );
      }
      this.#secure = new TLSSocket(this.#plain, options);
    } catch (error) {
      this.destroy(); // Nothing may follow in plain text.
      throw error;
    }
    this.#secure.once("secureConnect", () => this.emit("secureConnect"));
    this.#relay(this.#secure);
  }

  /** As on a `TLSSocket`. `pg` binds its SCRAM login to `raw`. */
  getPeerCertificate(detailed = false): PeerCertificate {
    return this.#secure?.getPeerCertificate(detailed) ?? {} as PeerCertificate;
  }

  /** Part of `Duplex`. */
  override _read(): void {
    this.beneath.resume();
  }

  /** Part of `Duplex`. */
  override _write(
    chunk: Uint8Array,
    _encoding: string,
    done: (error?: Error | null) => void,
  ): void {
    this.restartTimer();
    this.beneath.write(chunk, done);
  }

  /** Part of `Duplex`. */
  override _final(done: (error?: Error | null) => void): void {
    this.beneath.end(() => done());
  }
}
