import { concatBytes } from "../../core/bytes.ts";
import type { Digest, Hasher } from "../../evp/digest/types.ts";
import { frameMessage } from "../wire/messages.ts";
import { MESSAGE_HASH } from "../wire/protocol.ts";

/** The handshake messages so far. It keeps them whole, since TLS 1.2 signs them whole. */
export class Transcript {
  #messages: Uint8Array[] = [];
  #running?: { digest: Digest; hasher: Hasher; count: number };

  append(raw: Uint8Array): void {
    this.#messages.push(raw);
  }

  /** Returns an independent copy. */
  fork(): Transcript {
    const copy = new Transcript();
    copy.#messages = [...this.#messages];
    return copy;
  }

  bytes(): Uint8Array {
    return concatBytes(this.#messages);
  }

  /** Hashes the messages, followed by `more`, which is not added to the transcript. */
  hash(digest: Digest, more?: Uint8Array): Uint8Array {
    if (this.#running?.digest !== digest) {
      this.#running = { digest, hasher: digest.create(), count: 0 };
    }
    const running = this.#running;
    while (running.count < this.#messages.length) {
      running.hasher.update(this.#messages[running.count++]);
    }
    return (more ? running.hasher.clone().update(more) : running.hasher).digest();
  }

  /** RFC 9846 §4.1: after a HelloRetryRequest, the first ClientHello is replaced by its hash. */
  collapse(digest: Digest): void {
    this.#messages = [frameMessage(MESSAGE_HASH, this.hash(digest))];
    this.#running = undefined;
  }
}
