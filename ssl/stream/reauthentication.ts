import { TlsError } from "../error.ts";
import { ignore } from "./link.ts";
import { startTimer } from "./timer.ts";

/** How much unread data is buffered in order to reach the handshake messages behind it. */
const MAX_UNREAD_LENGTH = 1048576;

/** A renegotiation or post-handshake authentication in progress, with its timeout. */
export class Reauthentication {
  readonly #stopTimer: () => void;
  #resolve: () => void = ignore;
  /** Resolves when it is over, for whatever reason. */
  readonly ended: Promise<void> = new Promise((resolve) => this.#resolve = resolve);

  constructor(timeout: number, onTimeout: (error: TlsError) => void) {
    this.#stopTimer = startTimer(timeout, () => {
      const cause = `Reauthentication took longer than \`handshakeTimeout\`, ${timeout} ms`;
      onTimeout(new TlsError("HANDSHAKE_TIMEOUT", cause));
    });
  }

  hasRoomBeside(unread: readonly Uint8Array[]): boolean {
    // A chunk costs memory beyond its length.
    return unread.reduce((sum, { length }) => sum + length + 256, 0) < MAX_UNREAD_LENGTH;
  }

  end(): void {
    this.#stopTimer();
    this.#resolve();
  }
}
