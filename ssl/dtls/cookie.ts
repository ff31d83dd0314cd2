/** Cookies verify a client's address before the server does any real work (RFC 6347 §4.2.1). */
import { Builder } from "../../core/builder.ts";
import {
  type Binary,
  type Bytes,
  requireBytes,
  timingSafeEqual,
  toBytes,
} from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { hmac } from "../../evp/mac/hmac.ts";
import { invalidOption } from "../error.ts";
import { decode } from "../wire/codec.ts";
import { HANDSHAKE_RECORD, HELLO_VERIFY_REQUEST } from "../wire/protocol.ts";
import { type HelloStart, helloStartIn } from "./hello_start.ts";
import type { DtlsCookieCheck, DtlsCookieOptions } from "./types.ts";
import { DTLS_1_0, encodeFragment, encodeRecord, wholeMessage } from "./wire.ts";

const COOKIE_LENGTH = 16;
const MIN_KEY_LENGTH = 16;
const PERIOD_MILLISECONDS = 60_000;

/** Makes and checks the cookies of one address. */
export class Cookies {
  readonly #key: Uint8Array;
  readonly #peer: Uint8Array;

  constructor(options: DtlsCookieOptions) {
    this.#key = requireBytes(options?.key, "cookie key").slice();
    this.#peer = toBytes(options.peer, "peer of a cookie").slice();
    if (this.#peer.length === 0) invalidOption("A cookie needs the client's address as `peer`");
    if (this.#key.length < MIN_KEY_LENGTH) {
      const message = `A cookie key has at least ${MIN_KEY_LENGTH} bytes, not ${this.#key.length}`;
      throw new CryptoError("INVALID_KEY_LENGTH", message);
    }
  }

  #cookieFor({ random }: HelloStart, period: number): Uint8Array {
    const subject = new Builder().uint(6, period).bytes(random).bytes(this.#peer).finish();
    return hmac(sha256, this.#key, subject).subarray(0, COOKIE_LENGTH);
  }

  /** Returns a HelloVerifyRequest for the hello, or undefined if its cookie is valid. */
  challenge(hello: HelloStart, now: number = Date.now()): Uint8Array | undefined {
    const period = Math.floor(now / PERIOD_MILLISECONDS) + 1;
    const cookies = [period, period - 1].map((each) => this.#cookieFor(hello, each));
    if (cookies.some((cookie) => timingSafeEqual(cookie, hello.cookie))) return undefined;
    // RFC 6347 §4.2.1 is inconsistent: it asks for DTLS 1.0 here, and also for the ServerHello's
    // version. Other implementations send DTLS 1.0.
    const body = new Builder().uint16(DTLS_1_0).opaque(1, cookies[0]).finish();
    return encodeRecord({
      type: HANDSHAKE_RECORD,
      version: DTLS_1_0,
      epoch: 0,
      sequence: hello.recordSequence,
      payload: encodeFragment(wholeMessage(HELLO_VERIFY_REQUEST, hello.messageSequence, body)),
    });
  }
}

/** Returns the cookie of a HelloVerifyRequest, whose version plays no part in negotiation. */
export function decodeHelloVerifyRequest(body: Uint8Array): Uint8Array {
  return decode(body, "HelloVerifyRequest", (reader) => {
    reader.uint16();
    return reader.opaque(1);
  });
}

/**
 * Checks the cookie in a datagram from an unknown address, without keeping any state. A server that
 * reads its own socket calls this first, so that spoofed addresses cost it no memory.
 *
 * If the result has a `reply`, send it back. If it is `verified`, create a transport that starts
 * with this datagram, and pass the same `options` to `acceptDtls` as `cookie`.
 *
 * @example
 * ```ts
 * import { checkDtlsCookie, randomBytes } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const cookie = { key: randomBytes(32), peer: "192.0.2.1:5000" };
 * assertEquals(checkDtlsCookie(new Uint8Array(100), cookie), { verified: false });
 * ```
 */
export function checkDtlsCookie(datagram: Binary, options: DtlsCookieOptions): DtlsCookieCheck {
  const cookies = new Cookies(options);
  const hello = helloStartIn(requireBytes(datagram, "datagram"));
  if (!hello) return { verified: false };
  const reply = cookies.challenge(hello);
  return reply ? { verified: false, reply: reply as Bytes } : { verified: true };
}
