/** A `Response` subclass with the properties that the constructor cannot set. */
import type { FetchResponse } from "./types.ts";

export interface Facts
  extends Pick<FetchResponse, "url" | "redirected" | "status" | "httpVersion" | "tls"> {
  trailers(): Promise<Headers>;
}

const FACTS = /* @__PURE__ */ Symbol("facts");
type Tagged = FetchResponse & { [FACTS]: Facts };

function makeClass(): typeof Response {
  const Subclass = class extends Response {};
  const getter = (get: (facts: Facts) => unknown): PropertyDescriptor => ({
    configurable: true,
    get(this: Tagged): unknown {
      return get(this[FACTS]);
    },
  });
  function clone(this: Tagged): FetchResponse {
    const twin = Object.setPrototypeOf(Response.prototype.clone.call(this), Subclass.prototype);
    twin[FACTS] = this[FACTS];
    return twin;
  }
  Object.defineProperties(Subclass.prototype, {
    // SDKs build further responses with `response.constructor`.
    constructor: { value: Response },
    url: getter((facts) => facts.url),
    redirected: getter((facts) => facts.redirected),
    type: getter(() => "basic"),
    status: getter((facts) => facts.status),
    ok: getter((facts) => facts.status < 300),
    httpVersion: getter((facts) => facts.httpVersion),
    tls: getter((facts) => facts.tls),
    trailers: getter((facts) => facts.trailers()),
    clone: { value: clone, writable: true, configurable: true },
  });
  return Subclass;
}

let ResponseWithFacts: typeof Response | undefined;

export function newResponse(
  body: BodyInit | null,
  init: ResponseInit,
  facts: Facts,
): FetchResponse {
  const response = new (ResponseWithFacts ??= makeClass())(body, init) as Tagged;
  response[FACTS] = facts;
  return response;
}
