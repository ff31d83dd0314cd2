// The slots ("places") and the queue of a job pool.
//
// A Worker ends a request without running its `finally` blocks, and fails a request that only waits
// for another one. So in a Worker each claim has a heartbeat timer, which keeps its request alive.
// When the heartbeat stops, the request has ended and its place is freed.
import { deferred } from "./deferred.ts";
import { isWorkerd } from "./wasm.ts";

const BEAT_MILLISECONDS = 50;
/** A claim that has been silent for this long may belong to a request that has ended. */
const SILENCE_MILLISECONDS = 500;
/**
 * Synchronous work delays every timer, so a silent claim gets this much longer to send a heartbeat.
 */
const GRACE_MILLISECONDS = 150;

/** A job's entry in the queue, and then its place. */
export interface Claim {
  /** Resolves once the job has a place. */
  readonly granted: Promise<void>;
  /**
   * Call when the job is cancelled. It leaves the queue, and in a Worker also gives up its place.
   */
  abandon(): void;
  /** Call when the job has ended. */
  release(): void;
}

interface Entry {
  readonly grant: () => void;
  lastBeat: number;
  suspectedAt?: number;
}

/** A fixed number of places, granted first come, first served. */
export class Places {
  readonly #count: number;
  readonly #holders = new Set<Entry>();
  readonly #waiters = new Set<Entry>();
  readonly #onIdle = new Set<() => void>();
  #sweptAt = 0;

  constructor(count: number) {
    this.#count = count;
  }

  get held(): number {
    return this.#holders.size;
  }

  get awaited(): number {
    return this.#waiters.size;
  }

  /** Whether one more claim would make the queue longer than `maxQueued`. */
  isFull(maxQueued: number): boolean {
    const isFull = (): boolean => this.held >= this.#count && this.awaited >= maxQueued;
    // If every claim is dead, no timer is left to sweep them, and the caller cannot wait.
    if (isFull() && isWorkerd()) this.#sweep(0);
    return isFull();
  }

  claim(): Claim {
    const { promise: granted, resolve } = deferred<void>();
    let hasPlace = false;
    const entry: Entry = {
      lastBeat: Date.now(),
      grant(): void {
        hasPlace = true;
        resolve();
      },
    };
    let isActive = true;
    const stopBeating = this.#beat(() => {
      if (!isActive) return;
      entry.lastBeat = Date.now();
      entry.suspectedAt = undefined;
      // Restores a claim that was wrongly swept as dead.
      (hasPlace ? this.#holders : this.#waiters).add(entry);
    });
    const leave = (): void => {
      isActive = false;
      this.#holders.delete(entry);
      this.#waiters.delete(entry);
      this.#advance();
    };
    this.#waiters.add(entry);
    this.#advance();
    return {
      granted,
      abandon(): void {
        if (!hasPlace || isWorkerd()) leave();
      },
      release(): void {
        stopBeating();
        leave();
      },
    };
  }

  /** Resolves once no place is held or waited for. */
  async idle(): Promise<void> {
    const stopBeating = this.#beat(() => {});
    while (this.held + this.awaited > 0) {
      await new Promise<void>((resolve) => this.#onIdle.add(resolve));
    }
    stopBeating();
  }

  #advance(): void {
    for (const entry of this.#waiters) {
      if (this.held >= this.#count) return;
      this.#waiters.delete(entry);
      this.#holders.add(entry);
      entry.grant();
    }
    if (this.held > 0) return;
    for (const resolve of this.#onIdle) resolve();
    this.#onIdle.clear();
  }

  /** In a Worker, calls `onBeat` and sweeps until the returned function is called. */
  #beat(onBeat: () => void): () => void {
    if (!isWorkerd()) return () => {};
    const timer = setInterval(() => {
      onBeat();
      if (Date.now() - this.#sweptAt >= BEAT_MILLISECONDS) this.#sweep(GRACE_MILLISECONDS);
    }, BEAT_MILLISECONDS);
    return () => clearInterval(timer);
  }

  /** Drops the claims that have stayed silent for `grace` after they were first found silent. */
  #sweep(grace: number): void {
    const now = this.#sweptAt = Date.now();
    for (const entries of [this.#holders, this.#waiters]) {
      for (const entry of entries) {
        if (now - entry.lastBeat < SILENCE_MILLISECONDS) continue;
        if (now - (entry.suspectedAt ??= now) >= grace) entries.delete(entry);
      }
    }
    this.#advance();
  }
}
