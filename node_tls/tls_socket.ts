import { Buffer } from "node:buffer";
import { connect as connectTcp, type NetConnectOpts, type Socket } from "node:net";
import type { Duplex } from "node:stream";
import { type Deferred, deferred } from "../core/deferred.ts";
import { TlsError } from "../ssl/error.ts";
import { ignore } from "../ssl/stream/link.ts";
import type { TlsConnection } from "../ssl/types.ts";
import { isTls13Suite, knownSuites } from "../ssl/wire/suites.ts";
import { chainByName, describeCertificate, describeChain } from "./certificate.ts";
import { nodeError, socketError } from "./errors.ts";
import { Handshake } from "./handshake.ts";
import { LayeredSocket } from "./layered_socket.ts";
import { copyNodeOptions, NET_OPTION_NAMES, readOptions } from "./option_names.ts";
import { transportOf } from "./transport.ts";
import type { ConnectionOptions, PeerCertificate } from "./types.ts";

function dial(options: ConnectionOptions): Socket {
  const given = Object.entries(options).filter(([name, value]) =>
    Object.hasOwn(NET_OPTION_NAMES, name) && value !== undefined
  );
  return connectTcp({ ...Object.fromEntries(given), allowHalfOpen: true } as NetConnectOpts);
}

function closedBeforeConnection(): Error {
  return nodeError("ERR_SOCKET_CLOSED_BEFORE_CONNECTION", "The socket closed before it was secure");
}

/**
 * The client's end of a TLS connection, as a Node stream. Writes are buffered until the server has
 * been verified and `secureConnect` has been emitted.
 */
export class TLSSocket extends LayeredSocket {
  /** Always true. It distinguishes this from a plain socket. */
  readonly encrypted = true;
  /** Whether the server passed every check. */
  authorized = false;
  /** The error code of the failed check, or null. */
  authorizationError: string | null = null;
  /** The application protocol, false for none, or null before the handshake has ended. */
  alpnProtocol: string | false | null = null;
  /** The SNI name that was sent, false for none, or null before the handshake has ended. */
  servername: string | false | null = null;
  /** True until `secureConnect` is emitted. */
  secureConnecting = true;
  /** Bytes of application data received. */
  bytesRead = 0;
  /** Bytes of application data sent. */
  bytesWritten = 0;

  readonly #socket: Duplex;
  readonly #stop = new AbortController();
  #tls: TlsConnection | undefined;
  /** Set only for a server that has been accepted. Until then, a write waits in `#held`. */
  #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  #held: { send(): void; done(error: Error): void } | undefined;
  #demand: Deferred<void> | undefined;
  #reading: Promise<Uint8Array | undefined> | undefined;
  #session: Buffer | undefined;

  /**
   * Starts the handshake on `socket`, or on a new connection. Unlike Node's, it verifies the server
   * just as `connect` does.
   */
  constructor(socket?: Duplex | null, options: ConnectionOptions = {}) {
    options = readOptions(options);
    const { highWaterMark, signal } = options;
    if (signal && typeof signal.addEventListener !== "function") {
      throw nodeError("ERR_INVALID_ARG_TYPE", "`signal` must be an AbortSignal");
    }
    socket ??= options.socket;
    super({ allowHalfOpen: Boolean((socket ?? options).allowHalfOpen), highWaterMark });
    const handshake = new Handshake({ ...options, socket }, {
      signal: this.#stop.signal,
      onSession: (session) => this.#keepSession(session),
    });
    if (options.timeout && !socket) this.setTimeout(options.timeout);
    this.#socket = socket ?? dial(options);
    if (this.beneath.connecting) this.awaitConnection();
    const { requestOCSP } = options;
    handshake.run(transportOf(this.#socket)).then(
      (tls) => this.#finishHandshake(tls, handshake, Boolean(requestOCSP)),
      (error) => this.#failHandshake(error, handshake),
    );
    // Follow a `destroy()` of the underlying socket. After an EOF, data may still be unread.
    this.#socket.once("close", () => {
      if (this.#tls && !this.#socket.readableEnded && !this.#socket.errored) this.destroy();
    });
    if (signal) this.#destroyAt(signal);
  }

  /** The socket that carries the records. */
  protected get beneath(): Duplex & Partial<Socket> {
    return this.#socket as Duplex & Partial<Socket>;
  }

  #destroyAt(signal: AbortSignal): void {
    const abort = (): void => {
      const error = nodeError("ABORT_ERR", "The operation was aborted", signal.reason);
      this.destroy(Object.assign(error, { name: "AbortError" }));
    };
    if (signal.aborted) return abort();
    signal.addEventListener("abort", abort);
    this.once("close", () => signal.removeEventListener("abort", abort));
  }

  #failHandshake(cause: unknown, handshake: Handshake): void {
    const problem = handshake.explainRejection(cause);
    if (problem) this.#noteProblem(problem);
    this.destroy(problem ?? socketError(cause));
  }

  #noteProblem(problem: Error & { code?: string }): void {
    this.authorizationError = problem.code || problem.message;
  }

  #finishHandshake(tls: TlsConnection, handshake: Handshake, emitsStaple: boolean): void {
    this.#tls = tls;
    if (this.destroyed) return this.#abortTls();
    this.alpnProtocol = tls.alpn ?? false;
    this.servername = tls.serverName ?? false;
    let problem: Error | undefined;
    try {
      if (emitsStaple) {
        this.emit("OCSPResponse", tls.ocspResponse ? Buffer.from(tls.ocspResponse) : null);
      }
      problem = handshake.findProblem(tls);
    } catch (error) {
      return void this.destroy(error as Error ?? new Error("A check of the server failed"));
    }
    if (problem) this.#noteProblem(problem);
    if (problem && handshake.rejectsUnauthorized) this.destroy(problem);
    if (this.destroyed) return;
    this.authorized = problem === undefined;
    this.#open(tls);
  }

  #open(tls: TlsConnection): void {
    this.secureConnecting = false;
    this.restartTimer();
    this.emit("secure");
    this.emit("secureConnect");
    // A listener may make checks of its own, and destroy the socket before anything is sent.
    if (this.destroyed) return;
    this.#writer = tls.writable.getWriter();
    const held = this.#held;
    this.#held = undefined;
    held?.send();
    if (this.#session) this.emit("session", this.#session);
    this.#deliver(tls.readable.getReader());
  }

  #keepSession(session: Uint8Array): void {
    const copy = this.#session = Buffer.from(session);
    // Later, so that a listener does not run inside the protocol engine.
    if (this.#writer) queueMicrotask(() => this.emit("session", copy));
  }

  async #deliver(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
    while (true) {
      this.#reading = reader.read().then(({ value }) => value, (error) => this.#failRead(error));
      const chunk = await this.#reading;
      if (this.destroyed) return;
      if (!chunk) break;
      this.bytesRead += chunk.length;
      this.restartTimer();
      const demand = this.#demand = deferred();
      if (!this.push(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length))) {
        await demand.promise;
      }
    }
    this.push(null);
    this.read(0); // Emits `end` even without a reader, if no data is buffered.
  }

  /** As in Node, EOF without `close_notify` is not an error: many servers close that way. */
  #failRead(error: unknown): undefined {
    if (error instanceof TlsError && error.code === "MISSING_CLOSE_NOTIFY") return;
    this.destroy(socketError(error));
  }

  #abortTls(): void {
    (this.#writer ?? this.#tls?.writable)?.abort().catch(ignore);
  }

  /** Part of `Duplex`. */
  override _read(): void {
    this.#demand?.resolve();
  }

  /** Part of `Duplex`. */
  override _write(chunk: Uint8Array, encoding: string, done: (error?: Error | null) => void): void {
    if (!this.#writer) {
      return void (this.#held = { send: () => this._write(chunk, encoding, done), done });
    }
    this.restartTimer();
    this.bytesWritten += chunk.length;
    this.#writer.write(chunk).then(() => done(), async (error) => {
      await this.#reading; // A server that has closed may have said why, in an alert.
      done(socketError(error));
    });
  }

  /** Part of `Duplex`. Corked writes are sent together. */
  override _writev(writes: { chunk: Uint8Array }[], done: (error?: Error | null) => void): void {
    this._write(Buffer.concat(writes.map(({ chunk }) => chunk)), "buffer", done);
  }

  /** Part of `Duplex`. A connection failure is reported by the read side. */
  override _final(done: (error?: Error | null) => void): void {
    if (!this.#writer) return void (this.#held = { send: () => this._final(done), done });
    this.#writer.close().catch(ignore).then(() => done());
  }

  /** Part of `Duplex`. */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#stop.abort();
    this.#abortTls();
    this.#demand?.resolve();
    // Not before `close`, which would otherwise report an error for a plain `destroy()`.
    this.once("close", () => this.#held?.done(error ?? closedBeforeConnection()));
    super._destroy(error, done);
  }

  /**
   * The server's certificate, or an empty object before the handshake has ended. With `detailed`,
   * `issuerCertificate` links to the verified chain, or else to the chain that was sent.
   */
  getPeerCertificate(detailed = false): PeerCertificate {
    if (!this.#tls) return {} as PeerCertificate;
    const { peerCertificates: [leaf, ...sent], verifiedChain } = this.#tls;
    if (!detailed) return describeCertificate(leaf);
    return describeChain(verifiedChain ?? chainByName(leaf, sent));
  }

  /** The TLS version, or null before the handshake has ended. */
  getProtocol(): string | null {
    return this.#tls?.version ?? null;
  }

  /** The cipher suite's OpenSSL name, IANA name and TLS version. Undefined before the handshake. */
  getCipher(): { name: string; standardName: string; version: string } | undefined {
    const suite = knownSuites().find(({ name }) => name === this.#tls?.cipherSuite);
    if (!suite) return undefined;
    const version = isTls13Suite(suite) ? "TLSv1.3" : "TLSv1.2";
    return { name: suite.aliases[0], standardName: suite.name, version };
  }

  /** The session from the latest `session` event, if any. */
  getSession(): Buffer | undefined {
    return this.secureConnecting ? undefined : this.#session;
  }

  /** Whether the `session` option was resumed. */
  isSessionReused(): boolean {
    return this.#tls?.resumed ?? false;
  }

  /** Exports keying material (RFC 5705). Throws `ERR_TLS_INVALID_STATE` before the handshake. */
  exportKeyingMaterial(length: number, label: string, context?: Uint8Array): Buffer {
    if (!this.#tls) throw nodeError("ERR_TLS_INVALID_STATE", "The handshake is not complete");
    return Buffer.from(this.#tls.exportKeyingMaterial({ length, label, context }));
  }

  /** Does nothing, since renegotiation is always refused. */
  disableRenegotiation(): void {}
}

/**
 * Connects as Node's `tls.connect` does, and calls `listener` on `secureConnect`. Throws for an
 * invalid option. Connection and verification failures are emitted as `error` events.
 */
export function connect(options: ConnectionOptions, listener?: () => void): TLSSocket;
/** Connects to a port of a host. */
export function connect(
  port: number | string,
  host?: string,
  options?: ConnectionOptions,
  listener?: () => void,
): TLSSocket;
/** Connects to a port of `options.host`, or to a Unix socket. */
export function connect(
  portOrPath: number | string,
  options?: ConnectionOptions,
  listener?: () => void,
): TLSSocket;
export function connect(...values: unknown[]): TLSSocket {
  const listener = values.find((value) => typeof value === "function") as (() => void) | undefined;
  const [first, second] = values;
  const options: Record<string, unknown> = {};
  if (typeof first === "string" && !(Number(first) >= 0)) options.path = first;
  else if (typeof first !== "object") options.port = first;
  if (typeof second === "string") options.host = second;
  for (const given of values) {
    if (typeof given === "object" && given !== null) Object.assign(options, copyNodeOptions(given));
  }
  const socket = new TLSSocket(undefined, options);
  return listener ? socket.once("secureConnect", listener) : socket;
}
