/** Opens connections: the socket, the proxy, TLS, and the negotiated HTTP version. */
import { connectTcp } from "../bio/connect.ts";
import { CryptoError } from "../core/error.ts";
import type { Transport } from "../core/transport.ts";
import { abortable } from "../core/work.ts";
import { connectTls } from "../ssl/connect.ts";
import type { ConnectTlsOptions } from "../ssl/options.ts";
import { startTimer } from "../ssl/stream/timer.ts";
import { ignore } from "../ssl/stream/link.ts";
import type { TlsAgreement, TlsConnection } from "../ssl/types.ts";
import { invalidArgument, toCryptoError } from "./errors.ts";
import type { Connection } from "./exchange.ts";
import { Http1Connection } from "./http1.ts";
import { Http2Connection } from "./http2.ts";
import { type Address, addressOf, openTunnel, proxyFailure, proxyFields } from "./proxy.ts";
import { SessionCache } from "./sessions.ts";
import type { Settings } from "./settings.ts";
import { closeSocket, type Socket, Wire } from "./wire.ts";
import { isWorker } from "./worker_request.ts";

/** Everything that can differ between two connections of one `fetch`. */
export interface Route {
  readonly url: URL;
  readonly sendsCredentials: boolean;
  readonly isCrossOrigin: boolean;
  readonly needsHttp1: boolean;
}

export interface Dialed {
  readonly connection: Connection;
  readonly tls: TlsAgreement | undefined;
}

export class Dialer {
  readonly #settings: Settings;
  readonly #sessions = new SessionCache();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /**
   * Requests with the same key may share connections and sessions. An `identity` function may give
   * another certificate each time, so a request that could call it has no key and shares nothing.
   */
  keyOf({ url, sendsCredentials, isCrossOrigin, needsHttp1 }: Route): string | undefined {
    if (url.protocol === "http:") return `${url.origin} ${needsHttp1}`;
    const { identity, psk, srp, host, serverName } = this.#settings.tls;
    const isFunction = typeof identity === "function";
    if (sendsCredentials && isFunction) return undefined;
    const authenticates = sendsCredentials && Boolean(hasIdentity(identity) || psk || srp);
    const isRenamed = !isCrossOrigin && (host !== undefined || serverName !== undefined);
    return `${url.origin} ${needsHttp1} ${authenticates} ${isRenamed}`;
  }

  /** Whether a connection for the route could use HTTP/2. */
  mayMultiplex({ url, needsHttp1 }: Route): boolean {
    const { alpn } = this.#settings;
    if (needsHttp1 || !alpn.includes("h2")) return false;
    return url.protocol === "https:" || !alpn.includes("http/1.1");
  }

  /** Opens a connection. `controller` cancels it, and is aborted on a timeout or failure. */
  async dial(route: Route, controller: AbortController): Promise<Dialed> {
    const { handshakeTimeout } = this.#settings;
    const stopTimer = startTimer(handshakeTimeout, () => {
      const cause = `Connecting took longer than \`handshakeTimeout\`, ${handshakeTimeout} ms`;
      controller.abort(new CryptoError("HANDSHAKE_TIMEOUT", cause));
    });
    try {
      return await abortable(this.#open(route, controller.signal), controller.signal);
    } catch (error) {
      controller.abort(error);
      throw error;
    } finally {
      stopTimer();
    }
  }

  async #open(route: Route, signal: AbortSignal): Promise<Dialed> {
    const { proxy, maxHeaderLength } = this.#settings;
    const { url } = route;
    const alpn = route.needsHttp1 ? ["http/1.1"] : this.#settings.alpn;
    const socket = await this.#openSocket(proxy ?? addressOf(url), signal);
    const wireOn = (transport: Transport): Wire => {
      signal.throwIfAborted();
      const wire = new Wire(transport, socket);
      signal.addEventListener("abort", () => wire.abort());
      return wire;
    };
    const transport = proxy?.kind === "https" ? await this.#secureProxy(socket, signal) : socket;
    let wire = wireOn(transport);
    let isHttp2 = !alpn.includes("http/1.1");
    // Proxies often allow CONNECT to port 443 alone, so plain HTTP/1.1 is forwarded instead.
    if (proxy && proxy.kind !== "socks5" && url.protocol === "http:" && !isHttp2) {
      const connection = new Http1Connection(wire, maxHeaderLength, proxyFields(proxy));
      return { connection, tls: undefined };
    }
    if (proxy) await openTunnel(wire, proxy, url, maxHeaderLength);
    const serverSpeaksFirst = url.protocol === "http:" && isHttp2;
    if (wire.unread > 0 && !serverSpeaksFirst) throw proxyFailure("sent data after its reply");
    let tls: TlsConnection | undefined;
    if (url.protocol === "https:") {
      wire.release();
      tls = await connectTls(transport, { ...this.#tlsOptions(route), alpn, signal });
      wire = wireOn(tls);
      if (isHttp2 && tls.alpn !== "h2") {
        throw new CryptoError(
          "NO_SHARED_ALPN",
          'The server does not support HTTP/2. Add "http/1.1" to `alpn`',
        );
      }
      isHttp2 = tls.alpn === "h2";
    }
    const connection = isHttp2
      ? await Http2Connection.open(wire, maxHeaderLength)
      : new Http1Connection(wire, maxHeaderLength);
    return { connection, tls: tls && agreementOf(tls) };
  }

  async #openSocket({ hostname, port }: Address, signal: AbortSignal): Promise<Socket> {
    const { connect } = this.#settings;
    if (!connect && isWorker()) {
      throw invalidArgument('In a Worker, pass createFetch the `connect` of "cloudflare:sockets"');
    }
    if (!connect) return connectTcp({ host: hostname, port }, { signal });
    try {
      // Workers join the host and the port with a colon, so an IPv6 address needs its brackets.
      const host = isWorker() && hostname.includes(":") ? `[${hostname}]` : hostname;
      const socket: Socket = await connect({ hostname: host, port });
      if (!socket?.readable?.getReader || !socket.writable?.getWriter) {
        throw invalidArgument("`connect` must return a `readable` and a `writable` stream");
      }
      socket.closed?.catch?.(ignore);
      signal.addEventListener("abort", () => void closeSocket(socket));
      if (signal.aborted) closeSocket(socket);
      await socket.opened;
      return socket;
    } catch (cause) {
      throw toCryptoError(`connect to ${hostname} on port ${port}`, cause);
    }
  }

  /**
   * The proxy is checked against `roots` and `crls`. The other options describe the server behind
   * it.
   */
  #secureProxy(socket: Socket, signal: AbortSignal): Promise<TlsConnection> {
    const { proxy, tls: { roots, crls, algorithms, time } } = this.#settings;
    const options = { host: proxy!.hostname, roots, algorithms, time, handshakeTimeout: Infinity };
    // The CRLs may be those of the server's CA alone, so the proxy needs none of its own.
    return connectTls(socket, { ...options, crls, revocation: "available", signal });
  }

  #tlsOptions(route: Route): ConnectTlsOptions {
    const { identity, psk, srp, session, host, serverName, ...shared } = this.#settings.tls;
    const key = this.keyOf(route);
    const names = route.isCrossOrigin ? {} : { host, serverName };
    const credentials = route.sendsCredentials ? { identity, psk, srp } : {};
    // A server may ask for the certificate once it has seen the path. HTTP/2 turns both off again.
    const mayAskLater = route.sendsCredentials && hasIdentity(identity);
    const cached = key === undefined ? undefined : this.#sessions.take(key);
    return {
      ...shared,
      ...names,
      ...credentials,
      postHandshakeAuth: shared.postHandshakeAuth ?? mayAskLater,
      renegotiation: shared.renegotiation ?? mayAskLater,
      host: names.host ?? addressOf(route.url).hostname,
      handshakeTimeout: Infinity,
      session: cached ?? (route.sendsCredentials ? session : undefined),
      onSession: (saved) => {
        if (key !== undefined) this.#sessions.put(key, saved.slice());
        return shared.onSession?.(saved); // The driver handles a promise that rejects.
      },
    };
  }

  /** Wipes the sessions. */
  close(): void {
    this.#sessions.close();
  }
}

function hasIdentity(identity: ConnectTlsOptions["identity"]): boolean {
  return Array.isArray(identity) ? identity.length > 0 : identity !== undefined;
}

/** A connection's negotiated parameters, without its streams and methods. */
function agreementOf(tls: TlsConnection): TlsAgreement {
  const facts = Object.entries(tls).filter(([name, value]) =>
    typeof value !== "function" && !["readable", "writable", "keyUpdates"].includes(name)
  );
  return Object.freeze(Object.fromEntries(facts)) as TlsAgreement;
}
