/** Finds the cookie in a ClientHello that may be fragmented or reordered (RFC 6347 §4.2.3). */
import { RANDOM_LENGTH } from "../wire/messages.ts";
import { CLIENT_HELLO, HANDSHAKE_RECORD } from "../wire/protocol.ts";
import { type Fragment, fragmentsIn, recordsIn } from "./wire.ts";

/** A server continues from the hello's sequence numbers, so they must not be near overflow. */
const MAX_RECORD_SEQUENCE = 2 ** 47;
const MAX_MESSAGE_SEQUENCE = 2 ** 15;
/** Bytes buffered per hello from an unverified address. The client retransmits the rest. */
const MAX_HELD_LENGTH = 4096;
/** Fragments of the hello without a cookie may interleave with those of the one with it. */
const MAX_HELD_HELLOS = 2;
const VERSION_LENGTH = 2;

/** A ClientHello up to its cookie. */
export interface HelloStart {
  readonly recordSequence: number;
  readonly messageSequence: number;
  readonly random: Uint8Array;
  readonly cookie: Uint8Array;
  /** The fragments of this hello that have been buffered so far. */
  readonly held: readonly Fragment[];
}

/** Runs after every fragment, so it avoids `Reader`, whose exceptions are slow. */
function readStart(bytes: Uint8Array): Pick<HelloStart, "random" | "cookie"> | undefined {
  const sessionIdAt = VERSION_LENGTH + RANDOM_LENGTH;
  if (bytes.length <= sessionIdAt) return undefined;
  const cookieAt = sessionIdAt + 1 + bytes[sessionIdAt];
  if (bytes.length <= cookieAt) return undefined;
  const end = cookieAt + 1 + bytes[cookieAt];
  if (bytes.length < end) return undefined;
  const random = bytes.subarray(VERSION_LENGTH, sessionIdAt);
  return { random, cookie: bytes.subarray(cookieAt + 1, end) };
}

class PartialHello {
  readonly #header: Omit<Fragment, "offset" | "bytes">;
  readonly #bytes: Uint8Array;
  /** 1 for each byte received, followed by a sentinel 0. */
  readonly #filled: Uint8Array;

  constructor({ type, length, messageSequence }: Fragment) {
    this.#header = { type, length, messageSequence };
    this.#bytes = new Uint8Array(Math.min(length, MAX_HELD_LENGTH));
    this.#filled = new Uint8Array(this.#bytes.length + 1);
  }

  isOf({ length, messageSequence }: Fragment): boolean {
    return length === this.#header.length && messageSequence === this.#header.messageSequence;
  }

  add({ offset, bytes }: Fragment): void {
    if (offset >= this.#bytes.length) return;
    const kept = bytes.subarray(0, this.#bytes.length - offset);
    this.#bytes.set(kept, offset);
    this.#filled.fill(1, offset, offset + kept.length);
  }

  /** The bytes up to the first gap. */
  start(): Uint8Array {
    return this.#bytes.subarray(0, this.#filled.indexOf(0));
  }

  *fragments(): Generator<Fragment> {
    for (let offset, end = 0; (offset = this.#filled.indexOf(1, end)) >= 0;) {
      end = this.#filled.indexOf(0, offset);
      yield { ...this.#header, offset, bytes: this.#bytes.subarray(offset, end) };
    }
  }
}

/** Reassembles the hellos from one address, in bounded memory. */
export class HelloCollector {
  #partials: PartialHello[] = [];
  /** Hellos started by the current datagram. Each 12-byte header could allocate a whole buffer. */
  #begun = 0;

  /** Returns the start of a hello if this datagram completes it, and then drops that hello. */
  add(datagram: Uint8Array): HelloStart | undefined {
    this.#begun = 0;
    for (const { type, epoch, sequence: recordSequence, payload } of recordsIn(datagram)) {
      if (type !== HANDSHAKE_RECORD || epoch !== 0 || recordSequence > MAX_RECORD_SEQUENCE) {
        continue;
      }
      for (const fragment of fragmentsIn(payload)) {
        const { messageSequence } = fragment;
        if (fragment.type !== CLIENT_HELLO || messageSequence > MAX_MESSAGE_SEQUENCE) continue;
        const start = this.#addFragment(fragment);
        if (start) return { ...start, recordSequence, messageSequence };
      }
    }
  }

  #addFragment(fragment: Fragment): Pick<HelloStart, "random" | "cookie" | "held"> | undefined {
    let partial = this.#partials.find((each) => each.isOf(fragment));
    if (!partial) {
      const start = fragment.offset === 0 && readStart(fragment.bytes);
      if (start) return { ...start, held: [] };
      if (++this.#begun > MAX_HELD_HELLOS) return undefined;
      partial = new PartialHello(fragment);
      this.#partials = [partial, ...this.#partials].slice(0, MAX_HELD_HELLOS);
    }
    partial.add(fragment);
    const start = readStart(partial.start());
    if (!start) return undefined;
    this.#partials = this.#partials.filter((each) => each !== partial);
    return { ...start, held: [...partial.fragments()] };
  }
}

/** The start of the ClientHello in one datagram, if that holds all of it. */
export function helloStartIn(datagram: Uint8Array): HelloStart | undefined {
  return new HelloCollector().add(datagram);
}
