/** Connects an engine to a transport: moves the bytes, answers requests and runs the timers. */
import { type Input, toBytes } from "../../core/bytes.ts";
import { deferred } from "../../core/deferred.ts";
import { TlsError } from "../error.ts";
import { readTimeout } from "../handshake/config.ts";
import { answerRequests, type Step } from "../handshake/state.ts";
import type { TlsOptions } from "../options.ts";
import type { Engine } from "./engine.ts";
import { Linger } from "./linger.ts";
import { ignore, type Link } from "./link.ts";
import { Reauthentication } from "./reauthentication.ts";
import { startTimer } from "./timer.ts";

/** How much of a large write is encrypted before the transport must take it. */
const BATCH_LENGTH = 262144;

export class Driver {
  readonly #engine: Engine;
  readonly #link: Link;
  readonly #closeTimeout: number;
  readonly #handshakeTimeout: number;
  readonly #ended = deferred<void>();
  #failure?: { readonly error: unknown };
  #filling?: Promise<void>;
  /** Wakes a pending `read` while the read-ahead loop continues. */
  #wakeReader: () => void = ignore;
  #readingEnded = false;
  #writingEnded = false;
  #released?: Promise<void>;
  #reauthentication?: Reauthentication;
  #isClosing = false;
  #hasWritten = false;
  /** Set while the transport is kept open until the peer closes its side. */
  #linger?: Linger;
  /** Set while the connection closes. Calling it restarts the close timeout. */
  #onProgress?: () => void;
  /** Called once, when the connection fails. */
  onFailure: (error: unknown) => void = ignore;
  /** Called after a renegotiation or a post-handshake authentication. */
  onReauthentication: () => void = ignore;

  constructor(engine: Engine, link: Link, options: TlsOptions) {
    this.#engine = engine;
    this.#link = link;
    this.#closeTimeout = readTimeout(options.closeTimeout, "closeTimeout");
    this.#handshakeTimeout = readTimeout(options.handshakeTimeout, "handshakeTimeout");
  }

  /** Whether the keys have been wiped. */
  get isReleased(): boolean {
    return this.#released !== undefined;
  }

  /** Resolves once the handshake is done. A later error in the same input is thrown by `read`. */
  handshake(start: Step<void>, signal: AbortSignal | undefined): Promise<void> {
    const timeout = this.#handshakeTimeout;
    signal?.throwIfAborted();
    const abort = (): void => this.abort(signal!.reason);
    signal?.addEventListener("abort", abort);
    const stopTimer = startTimer(timeout, () => {
      const cause = `The handshake took longer than \`handshakeTimeout\`, ${timeout} ms`;
      this.abort(new TlsError("HANDSHAKE_TIMEOUT", cause));
    });
    return new Promise<void>((resolve, reject) => {
      const engine = this.#engine;
      function onFailure(error: unknown): void {
        if (engine.established) resolve();
        else reject(error);
      }
      this.onFailure = onFailure;
      this.#shakeHands(start).then(resolve, (error) => this.#fail(error));
    }).finally(() => {
      stopTimer();
      signal?.removeEventListener("abort", abort);
    });
  }

  async #shakeHands(start: Step<void>): Promise<void> {
    await this.#run(start);
    // Ignore a failed write here: the next read may find the peer's alert, which explains it.
    this.#flush().catch(ignore);
    while (!this.#engine.established && !this.#failure) {
      await this.#receive();
      this.#flush().catch(ignore);
    }
  }

  /** After an abort, call no more user callbacks. */
  #run(step: Step<void>): Promise<void> {
    return answerRequests(step, () => this.#throwIfOver(), () => {
      // Nothing is read while the caller's key signs, so that needs a deadline too.
      if (this.#engine.isAnswering) this.#watchReauthentication();
    });
  }

  #throwIfOver(): void {
    this.#throwIfFailed();
    if (this.isReleased) throw new TlsError("CONNECTION_CLOSED", "The connection is closed");
  }

  #throwIfFailed(): void {
    if (this.#failure) throw this.#failure.error;
  }

  async #receive(): Promise<void> {
    const bytes = await this.#link.borrow();
    if (this.#isInputOver()) return;
    if (bytes) await this.#run(this.#engine.receive(bytes));
    else this.#engine.receiveEnd();
  }

  async #flush(): Promise<void> {
    const bytes = this.#engine.takeOutput();
    if (bytes) await this.#link.write(bytes);
    this.#onProgress?.();
  }

  /** Reads until data arrives, so that tickets and alerts are handled without a pending `read`. */
  readAhead(): Promise<void> {
    return this.#filling ??= this.#fill().finally(() => {
      this.#filling = undefined;
      // A `read` may have consumed the data since the loop last checked.
      if (this.#wantsInput()) this.readAhead();
    });
  }

  async #fill(): Promise<void> {
    const engine = this.#engine;
    try {
      // A HelloRequest may have come in the same bytes as the end of the handshake.
      this.#watchReauthentication();
      while (this.#wantsInput()) {
        const before = engine.established;
        try {
          await this.#receive();
        } finally {
          if (engine.established !== before) this.onReauthentication();
        }
        this.#flush().catch(ignore);
        this.#watchReauthentication();
        if (engine.received.length > 0) this.#wakeReader();
      }
      if (engine.peerClosed) this.endReading().catch(ignore);
    } catch (error) {
      this.failIfOpen(error);
    }
  }

  #wantsInput(): boolean {
    const { received } = this.#engine;
    if (this.#isInputOver()) return false;
    if (this.#readingEnded) received.length = 0;
    return received.length === 0 || this.#reauthentication?.hasRoomBeside(received) === true;
  }

  #canHearPeer(): boolean {
    return !this.#engine.peerClosed && !this.#isClosing && !this.isReleased;
  }

  #isInputOver(): boolean {
    if (!this.#canHearPeer()) return true;
    return this.#readingEnded && !this.#reauthentication;
  }

  /** Starts or stops the reauthentication timeout, to match the engine's state. */
  #watchReauthentication(): void {
    if (this.#engine.isReauthenticating && this.#canHearPeer()) {
      this.#reauthentication ??= new Reauthentication(
        this.#handshakeTimeout,
        (error) => this.abort(error),
      );
    } else {
      this.#reauthentication?.end();
      this.#reauthentication = undefined;
    }
  }

  /** Many servers fail on data or an alert in the middle of a renegotiation. */
  #mustHoldOutput(): boolean {
    return this.#engine.isRenegotiating && this.#canHearPeer();
  }

  async #renegotiated(): Promise<void> {
    this.#watchReauthentication();
    await this.#reauthentication?.ended;
  }

  /** Resolves once the client has authenticated with a certificate. */
  async requestCertificate(): Promise<void> {
    this.#throwIfOver();
    if (this.#isInputOver()) throw new TlsError("CONNECTION_CLOSED", "Reading has ended");
    const requests = this.#engine.requestCertificate();
    this.#flush().catch(ignore);
    this.#watchReauthentication();
    const { ended } = this.#reauthentication!;
    this.readAhead();
    await ended;
    this.#throwIfFailed();
    if (requests.isPending) {
      throw new TlsError("CONNECTION_CLOSED", "The connection ended before the client's answer");
    }
    if (!requests.wasGranted) {
      throw new TlsError("CERTIFICATE_REQUIRED", "The client declined to send a certificate");
    }
  }

  /** Returns the next chunk, or undefined at the end. Buffered data comes before any error. */
  async read(): Promise<Uint8Array | undefined> {
    const { received } = this.#engine;
    while (received.length === 0 && !this.#isInputOver()) {
      await new Promise<void>((resolve) => this.readAhead().then(this.#wakeReader = resolve));
    }
    const chunk = received.shift();
    if (!chunk && !this.#engine.peerClosed) this.#throwIfFailed();
    if (received.length === 0 || this.#reauthentication) this.readAhead();
    return chunk;
  }

  async write(chunk: Input): Promise<void> {
    try {
      const data = toBytes(chunk);
      this.#hasWritten = true;
      for (let at = 0; at < data.length; at += BATCH_LENGTH) {
        const batch = data.subarray(at, at + BATCH_LENGTH);
        const sealing = this.#engine.sealAhead(batch);
        const sealed = sealing && await sealing;
        while (this.#mustHoldOutput()) await this.#renegotiated();
        this.#engine.write(batch, sealed);
        await this.#flush();
      }
    } catch (error) {
      // Keep reading after a failed write, since the peer may have sent an alert that explains it.
      if ((error as TlsError).code === "IO_ERROR") this.#endWriting().catch(ignore);
      else if (!this.#writingEnded) this.#fail(error);
      this.#throwIfFailed();
      throw error;
    }
  }

  async updateKeys(): Promise<void> {
    this.#throwIfFailed();
    this.#engine.updateKeys();
    await this.#flush();
  }

  /** Sends `close_notify`. All data has been written by now, so a failed write is ignored. */
  async closeWrite(): Promise<void> {
    while (this.#mustHoldOutput()) await this.#renegotiated();
    this.#engine.close();
    const sent = this.#flush().catch(ignore);
    await this.#endWriting();
    await sent;
  }

  async #endWriting(): Promise<void> {
    this.#writingEnded = true;
    if (this.#readingEnded) await this.#release();
  }

  async endReading(): Promise<void> {
    this.#readingEnded = true;
    if (this.#writingEnded) await this.#release();
  }

  /** Closes both directions, after `written` signals that any pending writes are complete. */
  async close(written: Promise<void> | undefined): Promise<void> {
    if (this.#mustHoldOutput()) await Promise.race([written, this.#renegotiated()]);
    if (!this.isReleased) {
      this.#readingEnded = this.#isClosing = true;
      this.#watchReauthentication();
      this.#link.discardInput();
      await (written && this.#withinCloseTimeout(written));
      this.closeWrite().catch(ignore);
    }
    await this.#released;
  }

  /** Resolves once the transport has been closed, however the connection ended. */
  async closed(): Promise<void> {
    await this.#ended.promise;
    await this.#released!.catch(ignore);
    await this.#linger?.wait();
  }

  /** Fails the connection with a callback's error, unless it is already closed. */
  failIfOpen(error: unknown): void {
    if (!this.isReleased) this.#fail(error);
  }

  /** Fails the connection and closes the transport at once, without an alert. */
  abort(error: unknown): void {
    this.#link.abort(error);
    this.#fail(error);
  }

  #fail(error: unknown): void {
    if (this.#failure) return;
    this.#failure = { error };
    try {
      this.#engine.abort(error);
    } catch {
      // The alert could not be encrypted, for the same reason that the connection failed.
    }
    this.#flush().catch(ignore);
    this.#release().catch(ignore);
    this.onFailure(error);
  }

  #release(): Promise<void> {
    if (this.#released) return this.#released;
    this.#engine.dispose();
    this.#link.discardInput();
    this.#ended.resolve();
    this.#wakeReader();
    this.#released = this.#withinCloseTimeout(this.#closeTransport());
    this.#watchReauthentication();
    return this.#released;
  }

  async #closeTransport(): Promise<void> {
    const mayLoseData = this.#hasWritten && !this.#failure && !this.#engine.peerClosed;
    if (!mayLoseData) return await this.#link.close();
    await this.#link.closeWrite();
    if (!this.#failure) this.#linger = new Linger(this.#link, this.#closeTimeout);
  }

  /** Rejects if the transport accepts no data for `closeTimeout` before `work` resolves. */
  #withinCloseTimeout(work: Promise<void>): Promise<void> {
    let stopTimer = ignore;
    let isWaiting = true;
    return new Promise<void>((resolve, reject) => {
      const expire = (): void => {
        const cause = "The peer read nothing for `closeTimeout`, so written data may be lost";
        const error = new TlsError("CLOSE_TIMEOUT", cause);
        reject(error);
        this.#released ??= Promise.resolve();
        this.#ended.resolve();
        this.abort(error);
        this.#engine.dispose();
        this.#watchReauthentication();
        this.#wakeReader();
      };
      const timeout = this.#closeTimeout;
      function restartTimer(): void {
        stopTimer();
        if (isWaiting) stopTimer = startTimer(timeout, expire);
      }
      this.#onProgress = restartTimer;
      restartTimer();
      work.then(resolve);
    }).finally(() => {
      isWaiting = false;
      stopTimer();
    });
  }
}
