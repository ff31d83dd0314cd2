import { trace } from "../../core/trace.ts";
import type { DatagramChannel, Flight } from "./channel.ts";
import type { Fragment } from "./wire.ts";

/** RFC 6347 §4.2.4.1. */
export const MAX_RETRANSMIT_TIMEOUT = 60_000;
/** RFC 6347 §4.1.1.1: repeated timeouts may mean that the datagrams are too large for the path. */
const TIMEOUTS_AT_FULL_SIZE = 2;
/** The 576 bytes that every IPv4 host accepts, less the IP and UDP headers. */
const SAFE_MTU = 548;
/** Unencrypted fragments are easy to forge, so they trigger only this many retransmissions. */
const MAX_UNPROVEN_REPEATS = 8;

/** The flight that was sent last, and when to send it again (RFC 6347 §4.2.4). */
export class SentFlight {
  readonly #channel: DatagramChannel;
  readonly #flight: Flight;
  /** The number of the peer's message that this flight answers. */
  readonly #answered: number;
  #mtu: number;
  #timeouts = 0;
  #unprovenRepeats = 0;
  /** Milliseconds to wait for an answer. */
  timeout: number;

  constructor(channel: DatagramChannel, flight: Flight, mtu: number, timeout: number) {
    this.#channel = channel;
    this.#flight = flight;
    this.#answered = channel.incoming.nextSequence - 1;
    this.#mtu = mtu;
    this.timeout = timeout;
  }

  datagrams(): Uint8Array[] {
    return this.#channel.pack(this.#flight, this.#mtu);
  }

  /** Returns the datagrams to retransmit after a timeout. */
  afterTimeout(): Uint8Array[] {
    trace("tls", () => `no answer in ${this.timeout} ms: send the flight again`);
    this.timeout = Math.min(2 * this.timeout, MAX_RETRANSMIT_TIMEOUT);
    if (++this.#timeouts > TIMEOUTS_AT_FULL_SIZE) this.#mtu = Math.min(this.#mtu, SAFE_MTU);
    return this.datagrams();
  }

  /** Returns the flight again if the fragment repeats the end of the peer's previous flight. */
  afterFragment(fragment: Fragment, isProtected: boolean): Uint8Array[] {
    const { messageSequence, offset, bytes, length } = fragment;
    if (messageSequence !== this.#answered || offset + bytes.length < length) return [];
    if (!isProtected && ++this.#unprovenRepeats > MAX_UNPROVEN_REPEATS) return [];
    trace("tls", () => "the peer retransmitted: send the flight again");
    return this.datagrams();
  }
}
