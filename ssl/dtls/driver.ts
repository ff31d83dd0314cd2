/** Connects a DTLS engine to a transport: moves datagrams, answers requests and runs the timers. */
import { type Input, toBytes } from "../../core/bytes.ts";
import type { DtlsEngine } from "./engine.ts";
import type { SentFlight } from "./flight.ts";
import type { DtlsClock } from "./types.ts";
import { TlsError } from "../error.ts";
import { ignore, type Link } from "../stream/link.ts";
import { answerRequests, type Step } from "../handshake/state.ts";

/** With this many datagrams unread, reading pauses and the transport buffers or drops the rest. */
const MAX_UNREAD = 64;
/** With this many datagrams unsent, further handshake datagrams are dropped. */
const MAX_UNSENT = 1024;

export interface Timing {
  readonly clock: DtlsClock;
  readonly handshakeTimeout: number;
  readonly closeTimeout: number;
}

export class DtlsDriver {
  readonly #engine: DtlsEngine;
  readonly #link: Link;
  readonly #timing: Timing;
  #failure?: { readonly error: unknown };
  #released?: Promise<void>;
  #readingEnded = false;
  #unsent = 0;
  #timed?: SentFlight;
  #stopRetransmitTimer: () => void = ignore;
  /** Callbacks that wait for data to arrive or to be read. */
  readonly #waiting: (() => void)[] = [];
  /** Called once, when the connection fails. */
  onFailure: (error: unknown) => void = ignore;

  constructor(engine: DtlsEngine, link: Link, timing: Timing) {
    this.#engine = engine;
    this.#link = link;
    this.#timing = timing;
  }

  /** Whether the keys have been wiped. */
  get isReleased(): boolean {
    return this.#released !== undefined;
  }

  /** Resolves once the handshake is done. Reading continues, as the peer may retransmit. */
  async handshake(start: Step<void>, signal: AbortSignal | undefined): Promise<void> {
    const { handshakeTimeout } = this.#timing;
    const abort = (): void => this.abort(signal!.reason);
    signal?.addEventListener("abort", abort);
    const stopTimer = this.#startTimer(handshakeTimeout, () => {
      const cause = `The handshake took longer than \`handshakeTimeout\`, ${handshakeTimeout} ms`;
      this.abort(new TlsError("HANDSHAKE_TIMEOUT", cause));
    });
    this.#run(start).catch((error) => this.#fail(error));
    while (!this.#engine.established && !this.#failure) await this.#change();
    stopTimer();
    signal?.removeEventListener("abort", abort);
    if (!this.#engine.established) throw this.#failure!.error;
  }

  async #run(start: Step<void>): Promise<void> {
    const engine = this.#engine;
    await this.#perform(start);
    while (!this.isReleased) {
      this.#flushAndTime();
      if (this.#readingEnded) engine.received.length = 0;
      this.#notify();
      if (engine.peerClosed) return;
      while (engine.received.length >= MAX_UNREAD && !this.isReleased) await this.#change();
      const datagram = await this.#link.read();
      if (!this.isReleased) await this.#perform(engine.receive(datagram ?? engine.receiveEnd()));
    }
  }

  /** Runs a step, and stops it if the connection fails while it waits for a callback. */
  #perform(step: Step<void>): Promise<void> {
    return answerRequests(step, () => {
      if (this.#failure) throw this.#failure.error;
    });
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #notify(): void {
    for (const resume of this.#waiting.splice(0)) resume();
  }

  #startTimer(milliseconds: number, expire: () => void): () => void {
    return milliseconds === Infinity ? ignore : this.#timing.clock.startTimer(milliseconds, expire);
  }

  /** Sends the engine's output, and runs the retransmission timer for an unanswered flight. */
  #flushAndTime(): void {
    const engine = this.#engine;
    if (this.#unsent >= MAX_UNSENT) engine.output.length = 0;
    this.#flush().catch((error) => this.#fail(error));
    if (engine.unanswered === this.#timed) return;
    this.#stopRetransmitTimer();
    this.#timed = engine.unanswered;
    this.#stopRetransmitTimer = this.#startTimer(this.#timed?.timeout ?? Infinity, () => {
      this.#timed = undefined;
      try {
        engine.expire();
        this.#flushAndTime();
      } catch (error) {
        this.#fail(error);
      }
    });
  }

  async #flush(): Promise<void> {
    const datagrams = this.#engine.output.splice(0);
    this.#unsent += datagrams.length;
    await Promise.all(datagrams.map((datagram) => this.#link.write(datagram)));
    this.#unsent -= datagrams.length;
  }

  /** Returns the next chunk, or undefined at the end. Buffered data comes before any error. */
  async read(): Promise<Uint8Array | undefined> {
    const engine = this.#engine;
    while (engine.received.length === 0 && !engine.peerClosed && !this.isReleased) {
      await this.#change();
    }
    const data = engine.received.shift();
    this.#notify();
    if (!data && this.#failure && !engine.peerClosed) throw this.#failure.error;
    return data;
  }

  endReading(): Promise<void> {
    this.#readingEnded = true;
    this.#engine.received.length = 0;
    this.#notify();
    return Promise.resolve();
  }

  async write(chunk: Input): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    this.#engine.write(toBytes(chunk));
    await this.#flush();
  }

  /** Sends `close_notify` and closes, without waiting for a reply that may never come. */
  closeWrite(): Promise<void> {
    if (!this.isReleased) this.#engine.close();
    return this.#release();
  }

  /** Closes, after `written` signals that the caller's writes are complete. */
  async close(written: Promise<void> = Promise.resolve()): Promise<void> {
    this.endReading();
    if (!this.isReleased) await this.#withinCloseTimeout(written);
    await this.closeWrite();
  }

  /** Fails the connection and closes the transport at once, without an alert. */
  abort(error: unknown): void {
    this.#link.abort(error);
    this.#fail(error);
  }

  /** Fails the connection with a callback's error, unless it is already closed. */
  failIfOpen(error: unknown): void {
    this.#fail(error);
  }

  #fail(error: unknown): void {
    if (this.isReleased) return;
    this.#failure = { error };
    try {
      this.#engine.abort(error);
    } catch {
      // The alert could not be encrypted, for the same reason that the connection failed.
    }
    this.#release().catch(ignore);
    this.onFailure(error);
  }

  #release(): Promise<void> {
    if (this.#released) return this.#released;
    this.#stopRetransmitTimer();
    this.#flush().catch(ignore);
    this.#engine.dispose();
    this.#link.discardInput();
    this.#released = this.#withinCloseTimeout(this.#link.close());
    this.#notify();
    return this.#released;
  }

  #withinCloseTimeout(work: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopTimer = this.#startTimer(this.#timing.closeTimeout, () => {
        const cause = "The transport did not accept the last datagrams within `closeTimeout`";
        const error = new TlsError("CLOSE_TIMEOUT", cause);
        reject(error);
        this.abort(error);
      });
      work.then(resolve).finally(stopTimer);
    });
  }
}
