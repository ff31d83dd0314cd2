/** Turns the arguments of `fetch` into the request that is sent. */
import { toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { VERSION } from "../core/version.ts";
import { abortable } from "../core/work.ts";
import { acceptedCodings } from "./content_coding.ts";
import { invalidArgument, messageOf } from "./errors.ts";
import type { OutgoingRequest } from "./exchange.ts";
import { CONNECTION_FIELDS, type Field, isFieldValue, isToken, parseLength } from "./fields.ts";
import { toFieldValue } from "./header_text.ts";
import { type Integrity, parseIntegrity } from "./integrity.ts";
import {
  blobBody,
  bytesBody,
  lengthMismatch,
  readAhead,
  type RequestBody,
  streamBody,
} from "./request_body.ts";

/** One call of `fetch`. */
export interface Call {
  readonly url: URL;
  readonly redirect: RequestRedirect;
  readonly integrity: Integrity | undefined;
  readonly signal: AbortSignal | undefined;
  /** Finishes reading the body, where it is not a stream. */
  prepare(): Promise<OutgoingRequest>;
}

/**
 * What Deno's, Bun's and Node's `fetch` take for TLS and proxies. Ignoring them would be unsafe.
 */
const FOREIGN_OPTIONS = ["client", "tls", "proxy", "unix", "dispatcher"];
const FORBIDDEN_METHODS = /^(CONNECT|TRACE|TRACK)$/i;

/** Reads and copies the arguments before it returns. */
export function readCall(
  input: string | URL | Request,
  init: RequestInit,
  sharedSignal: AbortSignal | undefined,
): Call {
  const foreign = FOREIGN_OPTIONS.find((name) => Reflect.get(init, name));
  if (foreign) {
    throw invalidArgument(`A request has no option \`${foreign}\`. Pass it to createFetch`);
  }
  const given = input instanceof Request ? input : undefined;
  const redirect = init.redirect ?? given?.redirect ?? "follow";
  if (!["follow", "manual", "error"].includes(redirect)) {
    throw invalidArgument('`redirect` must be "follow", "manual" or "error"');
  }
  const ownSignal = (init.signal === undefined ? given?.signal : init.signal) ?? undefined;
  if (ownSignal && typeof ownSignal.addEventListener !== "function") {
    throw invalidArgument("`signal` must be an AbortSignal");
  }
  const signal = ownSignal && sharedSignal
    ? AbortSignal.any([ownSignal, sharedSignal])
    : ownSignal ?? sharedSignal;
  // Bun's `Request` would turn a method that it cannot read into GET.
  const method = init.method ?? given?.method ?? "GET";
  if (!isToken(method) || FORBIDDEN_METHODS.test(method)) {
    throw invalidArgument(`fetch cannot send the method ${JSON.stringify(method)}`);
  }
  const credentials = init.credentials ?? given?.credentials ?? "include";
  if (!["omit", "same-origin", "include"].includes(credentials)) {
    throw invalidArgument('`credentials` must be "omit", "same-origin" or "include"');
  }
  const sendsCredentials = credentials !== "omit";
  const integrity = parseIntegrity(init.integrity ?? given?.integrity ?? "");
  const source = init instanceof Request ? undefined : init.body;
  const request = toRequest(input, init, source);
  const url = request.url instanceof URL ? request.url : new URL(request.url);
  if (url.href.includes("#")) url.hash = "";
  async function prepare(): Promise<OutgoingRequest> {
    requireHttpUrl(url);
    const fields = readFields(request.headers, source);
    const closes = /\bclose\b/i.test(request.headers.get("connection") ?? "");
    const body = await readBody(request, source, signal);
    return { method: request.method, url, fields, body, closes, sendsCredentials };
  }
  return { url, redirect, integrity, signal, prepare };
}

/** The parts of a `Request` that are sent. */
interface Parts extends Pick<Request, "method" | "headers" | "body"> {
  readonly url: string | URL;
}

/**
 * Lets the platform parse the URL, method, headers and body. It is not given the other options,
 * since Workers refuse `redirect: "error"`.
 */
function toRequest(
  input: string | URL | Request,
  init: RequestInit,
  body: RequestInit["body"],
): Parts {
  const { method, headers } = init;
  try {
    const hasOwnBody = body !== undefined && body !== null;
    if (!hasOwnBody && (input instanceof Request || init instanceof Request)) {
      return takeRequest(input, init);
    }
    const isCommon = method === undefined || /^(GET|POST|PUT|DELETE)$/.test(method);
    if (isCommon && !(input instanceof Request) && typeof (body ?? "") === "string") {
      // The commonest requests need no `Request`, which is slow to build.
      const parts = { url: new URL(input), method: method ?? "GET", headers: new Headers(headers) };
      return { ...parts, body: null };
    }
    const parts = Object.entries({ method, headers, body: body ?? undefined, duplex: "half" });
    return new Request(input, Object.fromEntries(parts.filter(([, part]) => part !== undefined)));
  } catch (cause) {
    throw new CryptoError("INVALID_ARGUMENT", messageOf(cause), { cause });
  }
}

/** Takes the body of a `Request`. Bun's constructor would keep a copy of all that is sent. */
function takeRequest(input: string | URL | Request, init: RequestInit): Parts {
  const given = input instanceof Request ? input : undefined;
  const { url, method, headers } = new Request(given?.url ?? input, {
    method: init.method ?? given?.method,
    headers: init.headers ?? given?.headers,
  });
  const owner = init instanceof Request && (init.bodyUsed || init.body) ? init : given;
  if (owner?.bodyUsed || owner?.body?.locked) {
    throw invalidArgument("The body of the Request has been used. Send a clone() of it");
  }
  return { url, method, headers, body: owner?.body ?? null };
}

export function requireHttpUrl(url: URL): void {
  if (url.protocol !== "https:" && url.protocol !== "http:") {
    throw new CryptoError("INVALID_URI", `The URL must be https: or http:, not ${url.protocol}`);
  }
  if (url.username || url.password) {
    throw new CryptoError(
      "INVALID_URI",
      "The URL has a user or a password. Send them in an Authorization header",
    );
  }
}

/** The caller's headers and the defaults, less those that the connection writes itself. */
function readFields(headers: Headers, source: RequestInit["body"]): Field[] {
  const fields: Field[] = [];
  const names = new Set<string>();
  for (const [name, text] of headers) {
    const value = toFieldValue(text);
    names.add(name);
    if (!isToken(name) || !isFieldValue(value)) {
      throw invalidArgument(`The header ${JSON.stringify(name)} has a character that HTTP forbids`);
    }
    if (name === "upgrade" || (name === "transfer-encoding" && !/^chunked$/i.test(value))) {
      throw new CryptoError("UNSUPPORTED_OPERATION", `fetch cannot send this ${name} header`);
    }
    if (name === "host" || name === "content-length" || CONNECTION_FIELDS.includes(name)) continue;
    if (name !== "te") fields.push([name, value]);
    else if (/\btrailers\b/i.test(value)) fields.push([name, "trailers"]); // RFC 9113 §8.2.2
  }
  const defaults: Field[] = [
    ["accept", "*/*"],
    // A part of a compressed body cannot be decompressed.
    ["accept-encoding", names.has("range") ? "identity" : acceptedCodings()],
    ["user-agent", `Tinsel/${VERSION}`],
  ];
  if (typeof source === "string") defaults.push(["content-type", "text/plain;charset=UTF-8"]);
  return [...fields, ...defaults.filter(([name]) => !names.has(name))];
}

async function readBody(
  request: Parts,
  source: RequestInit["body"],
  signal: AbortSignal | undefined,
): Promise<RequestBody | undefined> {
  const declared = request.headers.get("content-length");
  const length = declared === null ? undefined : parseLength(declared);
  if (declared !== null && length === undefined) {
    throw invalidArgument("The request's Content-Length is not a number");
  }
  const isBodiless = request.method === "GET" || request.method === "HEAD";
  if (isBodiless && (typeof source === "string" || request.body)) {
    throw invalidArgument(`A ${request.method} request cannot have a body`);
  }
  const body = isBodiless ? undefined : await openBody(request, source, length, signal);
  if (length !== undefined && length !== (body?.length ?? 0)) throw lengthMismatch(length);
  if (body?.length !== 0) return body;
  // With a length of 0 the headers complete the request, so check first that the body is empty.
  const sent = body.sendTo(() => Promise.resolve(true));
  await abortable(sent, signal).finally(() => body.stop(undefined));
  return bytesBody(new Uint8Array(0));
}

async function openBody(
  request: Parts,
  source: RequestInit["body"],
  length: number | undefined,
  signal: AbortSignal | undefined,
): Promise<RequestBody | undefined> {
  if (typeof source === "string") return bytesBody(toBytes(source));
  if (source instanceof Blob) {
    // On Bun, a pipe is a Blob of infinite size, which can be read only once.
    if (Number.isFinite(source.size)) return blobBody(source);
    return streamBody(source.stream().getReader(), length);
  }
  if (request instanceof Request && isInMemory(source)) {
    return bytesBody(new Uint8Array(await request.arrayBuffer()));
  }
  const reader = request.body?.getReader();
  if (!reader) return undefined;
  return source ? streamBody(reader, length) : readAhead(reader, length, signal);
}

function isInMemory(source: RequestInit["body"]): boolean {
  return source instanceof ArrayBuffer ||
    ArrayBuffer.isView(source) || source instanceof URLSearchParams || source instanceof FormData;
}
