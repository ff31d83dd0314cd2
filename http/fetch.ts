/** `createFetch`: the retries and the redirects of a request. */
import { CryptoError } from "../core/error.ts";
import { Dialer } from "./dialer.ts";
import { fetchError, messageOf } from "./errors.ts";
import type { OutgoingRequest, ResponseHead } from "./exchange.ts";
import { Pool, Pools, type Sent } from "./pool.ts";
import { isRedirect, locationOf, redirectedRequest, redirectRefused } from "./redirect.ts";
import { type Call, readCall } from "./request.ts";
import { discardSoon, toResponse } from "./response.ts";
import { readSettings, type Settings } from "./settings.ts";
import type { CreateFetchOptions, Fetch, FetchResponse } from "./types.ts";

/** RFC 9110 §9.2.2. */
const IDEMPOTENT_METHODS = ["GET", "HEAD", "OPTIONS", "PUT", "DELETE"];
/** Maximum retries of a request that an HTTP/2 server reports as not processed. */
const MAX_REFUSALS = 8;

/**
 * Makes a `fetch` that speaks HTTP/1.1 and HTTP/2 over Tinsel's TLS, with a client certificate, a
 * private CA or a proxy. Each `fetch` has its own connection pool and TLS session cache.
 *
 * Throws a `CryptoError` for an invalid option. A request that fails rejects with a `TypeError`
 * whose `cause` is a `CryptoError`, and one that is aborted rejects with the signal's reason.
 *
 * @example
 * ```ts
 * import { createFetch, type Identity } from "@tinsel/crypto";
 *
 * async function getBalance(roots: string, identity: Identity): Promise<unknown> {
 *   await using fetch = createFetch({ roots, identity });
 *   const response = await fetch("https://bank.example/balance");
 *   console.log(response.tls?.version);
 *   return await response.json();
 * }
 * ```
 */
export function createFetch(options: CreateFetchOptions = {}): Fetch {
  const settings = readSettings(options);
  const dialer = new Dialer(settings);
  const pools = new Pools(() => new Pool(dialer, settings.idleTimeout));
  async function fetch(input: string | URL | Request, init?: RequestInit): Promise<FetchResponse> {
    let call: Call;
    try {
      call = readCall(input, init ?? {}, settings.signal);
    } catch (cause) {
      throw new TypeError(`Cannot fetch: ${messageOf(cause)}`, { cause });
    }
    return await follow(call, settings, pools);
  }
  function close(): Promise<void> {
    dialer.close();
    return pools.close();
  }
  return Object.assign(fetch, { close, [Symbol.asyncDispose]: close });
}

/** Sends the request and follows its redirects. */
async function follow(call: Call, settings: Settings, pools: Pools): Promise<FetchResponse> {
  const trusted = [call.url.origin, ...settings.forwardCredentialsTo];
  let request: OutgoingRequest | undefined;
  let sent: Sent | undefined;
  try {
    request = await call.prepare();
    for (let redirects = 0;; redirects++) {
      let head: ResponseHead;
      [sent, head] = await sendWithRetries(request, call.signal, settings, pools);
      const redirectsAway = isRedirect(head.status) && call.redirect !== "manual";
      if (redirectsAway && call.redirect === "error") {
        throw redirectRefused('and `redirect` is "error"');
      }
      const location = redirectsAway ? locationOf(head, request.url) : undefined;
      if (!location) return await toResponse(sent, head, call, redirects > 0);
      if (redirects === settings.maxRedirects) {
        const cause = `The server redirected more than ${redirects} times`;
        throw new CryptoError("LIMIT_EXCEEDED", `${cause}. Raise limits.maxRedirects`);
      }
      request = redirectedRequest(request, head.status, location, trusted);
      await discardSoon(sent.exchange);
    }
  } catch (error) {
    sent?.exchange.cancel(error);
    request?.body?.discard(error);
    throw fetchError(request?.url ?? call.url, error, call.signal);
  }
}

/** Sends a request, retries it where that is safe, and returns the response's head. */
async function sendWithRetries(
  request: OutgoingRequest,
  signal: AbortSignal | undefined,
  { alpn }: Settings,
  pools: Pools,
): Promise<[Sent, ResponseHead]> {
  const { url, method, body, sendsCredentials, isCrossOrigin = false } = request;
  let needsHttp1 = false;
  let refusals = 0;
  let hasRetried = false;
  let minSerial = 0;
  for (;;) {
    const pool = pools.current();
    const route = { url, sendsCredentials, isCrossOrigin, needsHttp1 };
    const sent = await pool.send(route, request, { signal, minSerial });
    try {
      return [sent, await sent.exchange.head];
    } catch (error) {
      const reason = body?.canSend() === false ? undefined : sent.exchange.retryReason;
      const mayRepeat = sent.isReused && !hasRetried && IDEMPOTENT_METHODS.includes(method);
      if (reason === "unprocessed" && refusals < MAX_REFUSALS) refusals++;
      else if (reason === "http1" && alpn.includes("http/1.1")) needsHttp1 = true;
      else if (reason === "unanswered" && mayRepeat) hasRetried = true;
      else throw error;
      // The other pooled connections may be dead too, so the retry uses a newer one.
      if (reason === "unanswered") minSerial = pool.serial;
    }
  }
}
