import type { Link } from "./link.ts";

/** A timer that, on some runtimes, can be told not to keep the process alive. */
interface OptionalTimer {
  ref?(): void;
  unref?(): void;
}

/**
 * Keeps a transport open until the peer closes its side or the timeout expires.
 *
 * A closed socket answers late data with a TCP reset, and discards its own undelivered data.
 * `close()` does not wait for this, since the peer may be waiting for that call to return.
 */
export class Linger {
  readonly #closed: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(link: Link, milliseconds: number) {
    this.#closed = new Promise<void>((resolve) => {
      if (milliseconds !== Infinity) this.#timer = setTimeout(resolve, milliseconds);
      link.linger().then(resolve);
    }).then(() => {
      clearTimeout(this.#timer);
      return link.close();
    });
    // A socket keeps the process alive by itself, and an in-memory transport should not.
    (this.#timer as OptionalTimer | undefined)?.unref?.();
  }

  /** Resolves once the transport is closed. */
  wait(): Promise<void> {
    (this.#timer as OptionalTimer | undefined)?.ref?.();
    return this.#closed;
  }
}
