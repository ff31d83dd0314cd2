/** One request and its response, shared by the caller and an HTTP/1.1 or HTTP/2 connection. */
import { type Bytes, concatBytes } from "../core/bytes.ts";
import { type Deferred, deferred } from "../core/deferred.ts";
import { CryptoError } from "../core/error.ts";
import { ignore } from "../ssl/stream/link.ts";
import type { Field } from "./fields.ts";
import type { BodySink, RequestBody } from "./request_body.ts";
import type { FetchResponse } from "./types.ts";

export interface OutgoingRequest {
  readonly method: string;
  readonly url: URL;
  /** Without `host` and the fields that frame the body. */
  readonly fields: readonly Field[];
  readonly body: RequestBody | undefined;
  /** Whether the caller asked for `Connection: close`. */
  readonly closes: boolean;
  /** Whether the client certificate may be presented. */
  readonly sendsCredentials: boolean;
  /** Set after a redirect to another origin, where `host` and `serverName` do not apply. */
  readonly isCrossOrigin?: boolean;
}

export interface ResponseHead {
  readonly httpVersion: FetchResponse["httpVersion"];
  readonly status: number;
  readonly statusText: string;
  readonly fields: Field[];
}

/**
 * Returns a body's next bytes, which are never empty, or undefined at its end. One call at a time.
 */
export type Source = () => Promise<Uint8Array | undefined>;

/**
 * Why a request may be sent again: its connection ended before any answer, the server said that it
 * did not process it, or the server wants it over HTTP/1.1.
 */
export type RetryReason = "unanswered" | "unprocessed" | "http1";

/** Bytes of a response body that are buffered ahead of the caller. */
export const MAX_UNREAD = 1 << 20;
const MAX_INTERIM_RESPONSES = 32;
/** Chunks are joined up to this length, so that a flood of tiny ones costs little memory. */
const JOINED_LENGTH = 2048;

/** The path and query of a URL. `search` would drop a `?` with nothing after it. */
export function targetOf(url: URL): string {
  return url.href.slice(url.origin.length);
}

/** RFC 9110 §8.6: where a body is expected and there is none, its length is still sent. */
export function lengthFields({ method, body }: OutgoingRequest): Field[] {
  const length = body ? body.length : /^(POST|PUT|PATCH)$/.test(method) ? 0 : undefined;
  return length === undefined ? [] : [["content-length", String(length)]];
}

function cancelledError(cause: unknown): CryptoError {
  return new CryptoError("STREAM_CANCELLED", "The body was cancelled", { cause });
}

export class Exchange {
  readonly request: OutgoingRequest;
  readonly #signal: AbortSignal | undefined;
  readonly #head: Deferred<ResponseHead> = deferred();
  readonly #trailers: Deferred<Field[]> = deferred();
  readonly #chunks: Uint8Array[] = [];
  #unread = 0;
  #interimResponses = 0;
  #end: { readonly failed: boolean; readonly error?: unknown } | undefined;
  #isUploading = false;
  #isDiscarded = false;
  #wakeReader: () => void = ignore;
  /** Set with a failure after which the request may be sent again. */
  retryReason: RetryReason | undefined;
  /** Set by the connection. Called with the number of bytes that the caller has read. */
  onRead: (length: number) => void = ignore;
  /** Set by the connection. Called when the caller cancels, or the request's body fails. */
  onCancel: () => void = ignore;

  constructor(request: OutgoingRequest, signal?: AbortSignal) {
    this.request = request;
    this.#signal = signal;
    this.#head.promise.catch(ignore);
    this.#trailers.promise.catch(ignore);
    signal?.addEventListener("abort", this.#abort);
  }

  readonly #abort = (): void => this.cancel(this.#signal!.reason);

  // The caller's side.

  get head(): Promise<ResponseHead> {
    return this.#head.promise;
  }

  get trailers(): Promise<Field[]> {
    return this.#trailers.promise;
  }

  /**
   * The body's next bytes, or undefined at its end. Buffered bytes are returned before an error.
   */
  async read(): Promise<Uint8Array | undefined> {
    while (this.#chunks.length === 0 && !this.#end) {
      await new Promise<void>((resolve) => this.#wakeReader = resolve);
    }
    const chunk = this.#chunks.shift();
    if (!chunk && this.#end?.failed) throw this.#end.error;
    if (!chunk) return undefined;
    this.#unread -= chunk.length;
    this.onRead(chunk.length);
    return chunk;
  }

  /** The whole body, if all of it has arrived. */
  takeAll(): Bytes | undefined {
    return this.#end && !this.#end.failed ? concatBytes(this.#chunks.splice(0)) : undefined;
  }

  /** Ends both directions. */
  cancel(reason: unknown): void {
    const { onCancel } = this;
    this.fail(reason);
    onCancel();
  }

  /** Cancels the exchange, unless the response is complete. In that case an upload continues. */
  discard(cause?: unknown): void {
    this.#isDiscarded = true;
    if (!this.#end) this.cancel(cancelledError(cause));
  }

  /** Throws if the caller has aborted or discarded the response, even one that is complete. */
  throwIfAbandoned(): void {
    this.#signal?.throwIfAborted();
    if (this.#isDiscarded) throw cancelledError(undefined);
  }

  // The connection's side.

  get unread(): number {
    return this.#unread;
  }

  /** Whether some of the request's body has not been sent. */
  get isUploading(): boolean {
    return this.#isUploading;
  }

  /** Sends the request's body, if it has one. Resolves when that ends or fails. */
  async upload(sink: BodySink): Promise<void> {
    if (!this.request.body) return;
    this.#isUploading = true;
    try {
      await this.request.body.sendTo(async (piece, isLast) => {
        const wasSent = await sink(piece, isLast);
        if (wasSent && isLast) this.#isUploading = false;
        return wasSent;
      });
    } catch (error) {
      // As in the Fetch standard, this also fails a complete response that is still being read.
      if (this.#isUploading && !this.#end?.failed) this.#end &&= { failed: true, error };
      this.cancel(error);
    }
  }

  /** Accepts a response head. Returns false for an interim (1xx) one. */
  receiveHead(head: ResponseHead): boolean {
    if (head.status === 101) {
      throw new CryptoError("INVALID_RESPONSE", "The server switched protocols without a request");
    }
    if (head.status >= 200) this.#head.resolve(head);
    else if (++this.#interimResponses > MAX_INTERIM_RESPONSES) {
      const cause = `The server sent more than ${MAX_INTERIM_RESPONSES} interim responses`;
      throw new CryptoError("LIMIT_EXCEEDED", cause);
    }
    return head.status >= 200;
  }

  receiveData(bytes: Uint8Array): void {
    if (this.#end || bytes.length === 0) return;
    const chunks = this.#chunks;
    this.#unread += bytes.length;
    if (chunks.length > 0 && chunks.at(-1)!.length + bytes.length <= JOINED_LENGTH) {
      chunks.push(concatBytes([chunks.pop()!, bytes]));
    } else {
      // A small view would keep its whole buffer in memory.
      chunks.push(2 * bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes);
    }
    this.#wakeReader();
  }

  receiveEnd(trailers: Field[]): void {
    this.#end ??= { failed: false };
    this.#trailers.resolve(trailers);
    this.#wakeReader();
  }

  /** Fails the response, unless it is complete, and releases the exchange. */
  fail(error: unknown, retryReason?: RetryReason): void {
    if (!this.#end) this.retryReason = retryReason;
    this.#end ??= { failed: true, error };
    this.#head.reject(error);
    this.#trailers.reject(error);
    this.#wakeReader();
    this.release(error);
  }

  /** The connection is done with this exchange, and may start another. */
  release(reason?: unknown): void {
    this.#signal?.removeEventListener("abort", this.#abort);
    this.onRead = this.onCancel = ignore;
    if (this.#isUploading) this.request.body!.stop(reason);
    this.#isUploading = false;
  }
}

/** An HTTP/1.1 or HTTP/2 connection, as the pool sees it. */
export interface Connection {
  /** Whether it can accept another request now. */
  readonly hasRoom: boolean;
  /** Whether it can carry several requests at once. */
  readonly isMultiplexed: boolean;
  /** Called when the last request is done, with the milliseconds that the server keeps it open. */
  onIdle: (keepAlive: number) => void;
  onClose: () => void;
  send(exchange: Exchange): void;
  /** Closes it, and fails unfinished requests with `reason`. It never rejects. */
  close(reason: unknown): Promise<void>;
}
