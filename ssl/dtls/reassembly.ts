import { encodeFragment, type Fragment, FRAGMENT_HEADER_LENGTH, wholeMessage } from "./wire.ts";
import { checkMessageLength, type HandshakeMessage } from "../handshake/state.ts";

/** How many messages are held at once. The longest flight has six. */
const WINDOW_SIZE = 8;

interface PartialMessage {
  readonly type: number;
  readonly body: Uint8Array;
  /** 1 for each byte of the body that has come. */
  readonly filled: Uint8Array;
  missing: number;
}

/**
 * Reassembles reordered, duplicated or overlapping fragments into messages, in order
 * (RFC 6347 §4.2.3). It buffers the next message, and `maxMessageLength` bytes of later ones.
 */
export class Reassembler {
  readonly #maxMessageLength: number;
  readonly #messages = new Map<number, PartialMessage>();
  /** The message_seq of the next message. */
  nextSequence = 0;

  constructor(maxMessageLength: number) {
    this.#maxMessageLength = maxMessageLength;
  }

  /** The length of all the messages that are held. */
  get heldLength(): number {
    return [...this.#messages.values()].reduce((sum, { body }) => sum + body.length, 0);
  }

  /** Adds a fragment. If there is no room it is dropped, and the peer will retransmit it. */
  add(fragment: Fragment): void {
    const { type, length, messageSequence, offset, bytes } = fragment;
    const message = this.#messages.get(messageSequence) ?? this.#open(fragment);
    if (message?.type !== type || message.body.length !== length) return;
    for (let i = 0; i < bytes.length; i++) {
      if (message.filled[offset + i]) continue;
      message.filled[offset + i] = 1;
      message.body[offset + i] = bytes[i];
      message.missing--;
    }
  }

  #open({ type, length, messageSequence }: Fragment): PartialMessage | undefined {
    const ahead = messageSequence - this.nextSequence;
    if (ahead < 0 || ahead >= WINDOW_SIZE) return undefined;
    if (ahead === 0) checkMessageLength(type, length, this.#maxMessageLength);
    else if (this.heldLength + length > this.#maxMessageLength) return undefined;
    const body = new Uint8Array(length);
    const message = { type, body, filled: new Uint8Array(length), missing: length };
    this.#messages.set(messageSequence, message);
    return message;
  }

  /** Returns the next message, if it is complete. */
  take(): HandshakeMessage | undefined {
    const message = this.#messages.get(this.nextSequence);
    if (message?.missing !== 0) return undefined;
    this.#messages.delete(this.nextSequence);
    const raw = encodeFragment(wholeMessage(message.type, this.nextSequence++, message.body));
    return { type: message.type, body: raw.subarray(FRAGMENT_HEADER_LENGTH), raw };
  }

  /** Drops all fragments, so that no unencrypted one becomes part of an encrypted message. */
  clear(): void {
    this.#messages.clear();
  }
}
