import type { Transport } from "../core/transport.ts";
import type { ConnectTlsOptions, TlsLimits } from "../ssl/options.ts";
import type { TlsAgreement } from "../ssl/types.ts";

/** Limits on what a server may send. */
export interface FetchLimits extends TlsLimits {
  /**
   * Maximum bytes of a response's headers, or of its trailers. Each header counts as 32 extra
   * bytes. Default: 65,536.
   */
  readonly maxHeaderLength?: number;
  /** Maximum number of redirects that one request follows. Default: 20. */
  readonly maxRedirects?: number;
}

/** The options of `createFetch`: these, and those of `connectTls`. */
export interface CreateFetchOptions extends ConnectTlsOptions {
  /**
   * Opens a TCP connection. In a Worker, pass `connect` of `cloudflare:sockets`.
   * Default: `connectTcp`, which needs Deno or Bun.
   */
  readonly connect?: (
    address: { hostname: string; port: number },
  ) => Transport | Promise<Transport>;
  /** The URL of an `http:`, `https:` or `socks5:` proxy. It may include a user and password. */
  readonly proxy?: string | URL;
  /**
   * `"h2"`, `"http/1.1"` or both. With `["h2"]` alone, `http:` URLs use HTTP/2 too. Default: both.
   */
  readonly alpn?: readonly string[];
  /**
   * The name to verify the server's certificate against, for every URL that is passed to this
   * `fetch`. It is not used after a redirect to another origin. Default: the URL's host.
   */
  readonly host?: string | readonly string[];
  /**
   * Other origins, such as `"https://files.example.com"`, that get the client certificate and the
   * `Authorization` and `Cookie` headers when a redirect leads there. Default: none.
   */
  readonly forwardCredentialsTo?: readonly (string | URL)[];
  /**
   * Milliseconds that an idle connection stays open. 0 closes it at once. Default: 30,000.
   */
  readonly idleTimeout?: number;
  /**
   * Timeout in milliseconds for opening a connection, including the proxy and TLS handshakes, or
   * `Infinity`. Default: 30,000.
   */
  readonly handshakeTimeout?: number;
  /** Aborts every request. To abort one request, pass a `signal` with that request. */
  readonly signal?: AbortSignal;
  /** Limits on what a server may send. */
  readonly limits?: FetchLimits;
}

/** A `Response`, with trailers and details of its connection. */
export interface FetchResponse extends Response {
  /** The HTTP version. */
  readonly httpVersion: "1.0" | "1.1" | "2";
  /** The TLS version, the cipher suite, the server's chain and more. Undefined for `http:`. */
  readonly tls: TlsAgreement | undefined;
  /** The headers that follow the body. Read the body first. It rejects if the body fails. */
  readonly trailers: Promise<Headers>;
  /** Returns a copy with the same body, trailers and connection details. */
  clone(): FetchResponse;
}

/** What `createFetch` returns. It can be used in place of the global `fetch`. */
export interface Fetch extends AsyncDisposable {
  /** Sends a request, as the global `fetch` does. */
  (input: string | URL | Request, init?: RequestInit): Promise<FetchResponse>;
  /** Closes every connection. Unfinished requests and bodies fail, and so do later requests. */
  close(): Promise<void>;
}
