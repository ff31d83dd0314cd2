/** Follows a redirect, by the Fetch standard's "HTTP-redirect fetch". */
import { CryptoError } from "../core/error.ts";
import { invalidResponse } from "./errors.ts";
import type { OutgoingRequest, ResponseHead } from "./exchange.ts";
import { valuesOf } from "./fields.ts";
import { requireHttpUrl } from "./request.ts";

const BODY_FIELDS = ["content-encoding", "content-language", "content-location", "content-type"];
const CREDENTIAL_FIELDS = ["authorization", "cookie", "proxy-authorization"];

export function isRedirect(status: number): boolean {
  return [301, 302, 303, 307, 308].includes(status);
}

export function redirectRefused(cause: string): CryptoError {
  return new CryptoError("REDIRECT_REFUSED", `The server redirected, ${cause}`);
}

/** The URL in the `Location` header, if there is one. */
export function locationOf({ fields }: ResponseHead, base: URL): URL | undefined {
  const [location, ...others] = new Set(valuesOf(fields, "location"));
  if (location === undefined) return undefined;
  if (others.length > 0) throw invalidResponse("it has conflicting Location headers");
  // Servers send UTF-8 here, and each of its bytes has become a character.
  const escaped = location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  if (!URL.canParse(escaped, base.href)) throw invalidResponse("its Location is not a URL");
  const url = new URL(escaped, base);
  url.hash = "";
  requireHttpUrl(url);
  return url;
}

/**
 * The request to send to `url`. `trusted` is the first origin and then those that may have its
 * credentials. Dropped credentials are never restored, or an untrusted server could make
 * authenticated requests to a trusted one by redirecting.
 */
export function redirectedRequest(
  request: OutgoingRequest,
  status: number,
  url: URL,
  trusted: readonly string[],
): OutgoingRequest {
  let { method, body, fields, sendsCredentials } = request;
  const becomesGet = status === 303
    ? method !== "GET" && method !== "HEAD"
    : status < 303 && method === "POST";
  if (status !== 303 && body && !body.canSend()) {
    throw redirectRefused("and a body that is a stream cannot be sent again");
  }
  if (becomesGet) {
    method = "GET";
    body = undefined;
    fields = fields.filter(([name]) => !BODY_FIELDS.includes(name));
  }
  if (!trusted.includes(url.origin)) {
    sendsCredentials = false;
    fields = fields.filter(([name]) => !CREDENTIAL_FIELDS.includes(name));
  }
  const isCrossOrigin = url.origin !== trusted[0];
  return { ...request, url, method, body, fields, sendsCredentials, isCrossOrigin };
}
