/** Builds the platform's `Response` for an exchange. */
import type { Bytes } from "../core/bytes.ts";
import { ignore } from "../ssl/stream/link.ts";
import { codingsOf, decompress } from "./content_coding.ts";
import { fetchError } from "./errors.ts";
import type { Exchange, ResponseHead, Source } from "./exchange.ts";
import { toHeadersInit } from "./header_text.ts";
import { checkIntegrity } from "./integrity.ts";
import type { Sent } from "./pool.ts";
import type { Call } from "./request.ts";
import type { FetchResponse } from "./types.ts";
import { type Facts, newResponse } from "./response_class.ts";
import { isWorker } from "./worker_request.ts";

export async function toResponse(
  { exchange, tls }: Sent,
  head: ResponseHead,
  { signal, integrity }: Call,
  redirected: boolean,
): Promise<FetchResponse> {
  const { method, url } = exchange.request;
  const { httpVersion, status, statusText } = head;
  const hasBody = method !== "HEAD" && ![204, 205, 304].includes(status);
  const codings = hasBody ? codingsOf(head.fields) : [];
  // These headers describe the compressed bytes, and would corrupt a response that is forwarded.
  const stale = codings.length > 0 ? ["content-encoding", "content-length"] : [];
  const headers = toHeadersInit(head.fields.filter(([name]) => !stale.includes(name)));
  let source = decodedSource(exchange, codings);
  if (integrity) source = await checkIntegrity(source, integrity);
  if (status === 205) discardSoon(exchange);
  // A stream is the main cost of a small response, so avoid it unless the body may still fail.
  const mayFail = signal !== undefined || (exchange.isUploading && status < 300);
  const isPlain = hasBody && codings.length === 0 && !integrity && !mayFail;
  const whole = isPlain ? exchange.takeAll() : undefined;
  const body = hasBody ? whole ?? bodyStream(source, exchange, signal) : null;
  // The constructor refuses a status above 599, which servers do send.
  const init = { status: Math.min(status, 599), statusText, headers };
  const trailers = trailersOf(exchange, signal);
  return newResponse(body, init, { url: url.href, redirected, status, httpVersion, tls, trailers });
}

/** A separate function, so that the closures do not keep the response from being collected. */
function decodedSource(exchange: Exchange, codings: readonly string[]): Source {
  let source: Source = () => exchange.read();
  for (const coding of codings) {
    source = decompress(source, coding, () => exchange.throwIfAbandoned());
  }
  return source;
}

function trailersOf(exchange: Exchange, signal: AbortSignal | undefined): Facts["trailers"] {
  let trailers: Promise<Headers> | undefined;
  return () => {
    trailers ??= exchange.trailers.then(
      (fields) => new Headers(toHeadersInit(fields)),
      (error) => Promise.reject(fetchError(exchange.request.url, error, signal)),
    );
    trailers.catch(ignore);
    return trailers;
  };
}

/** Discards an unwanted body. If it has fully arrived, its connection can be reused. */
export function discardSoon(exchange: Exchange): Promise<void> {
  return new Promise<void>((resolve) => {
    const timer = setTimeout(resolve);
    exchange.trailers.catch(ignore).then(() => {
      clearTimeout(timer);
      resolve();
    });
  }).then(() => exchange.discard());
}

/**
 * Frees the connection of a body that was dropped unread. A Worker does so when its request ends.
 */
let dropped: FinalizationRegistry<Exchange> | undefined;

function bodyStream(
  source: Source,
  exchange: Exchange,
  signal: AbortSignal | undefined,
): ReadableStream<Bytes> {
  const state = { isCancelled: false };
  if (!isWorker()) {
    dropped ??= new FinalizationRegistry(discard);
    dropped.register(state, exchange);
  }
  return new ReadableStream({
    type: "bytes",
    async pull(controller): Promise<void> {
      try {
        signal?.throwIfAborted();
        const chunk = await source();
        if (state.isCancelled) return;
        // A byte stream takes over the chunk's buffer, which may hold other responses' bytes.
        if (chunk) return controller.enqueue(new Uint8Array(chunk));
        controller.close();
        controller.byobRequest?.respond(0);
      } catch (error) {
        if (state.isCancelled) return;
        exchange.cancel(error);
        controller.error(fetchError(exchange.request.url, error, signal));
      }
    },
    cancel(reason): void {
      state.isCancelled = true;
      exchange.discard(reason);
    },
  }, { highWaterMark: 0 });
}

function discard(exchange: Exchange): void {
  exchange.discard();
}
