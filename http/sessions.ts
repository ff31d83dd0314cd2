/** The TLS sessions of one `fetch`. They are plain bytes, so a Worker's requests can share them. */
import { decodeSession } from "../ssl/handshake/session.ts";
import { TLS_1_3 } from "../ssl/wire/protocol.ts";

const MAX_KEYS = 128;
const MAX_SESSIONS_PER_KEY = 4;

function wipe(sessions: readonly Uint8Array[]): void {
  for (const session of sessions) session.fill(0);
}

export class SessionCache {
  /** Ordered from the least to the most recently stored key. */
  readonly #sessions = new Map<string, Uint8Array[]>();
  #isClosed = false;

  put(key: string, session: Uint8Array): void {
    if (this.#isClosed) return wipe([session]);
    const sessions = [...this.#sessions.get(key) ?? [], session];
    if (sessions.length > MAX_SESSIONS_PER_KEY) wipe(sessions.splice(0, 1));
    this.#sessions.delete(key);
    this.#sessions.set(key, sessions);
    if (this.#sessions.size <= MAX_KEYS) return;
    const [[oldestKey, oldest]] = this.#sessions;
    wipe(oldest);
    this.#sessions.delete(oldestKey);
  }

  /** A TLS 1.3 ticket is used once. A TLS 1.2 session is kept: resuming may not yield a new one. */
  take(key: string): Uint8Array | undefined {
    const sessions = this.#sessions.get(key);
    const newest = sessions?.at(-1);
    return newest && decodeSession(newest)?.version === TLS_1_3 ? sessions!.pop() : newest?.slice();
  }

  close(): void {
    this.#isClosed = true;
    this.#sessions.forEach(wipe);
    this.#sessions.clear();
  }
}
