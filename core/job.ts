import { CryptoError, requireInteger } from "./error.ts";
import { abortable, type AsyncOptions, type Progress } from "./work.ts";

/** Where a job stands. The last three are final. */
export type JobState = "queued" | "running" | "paused" | "finished" | "failed" | "cancelled";

/** What a job's function is given. Spread it into the options of an `…Async` function. */
export interface JobContext {
  /** Aborts when the job is cancelled. */
  readonly signal: AbortSignal;
  /** Reports a step. These are the only points at which the job pauses: await the result. */
  readonly onProgress: (progress: Progress) => Promise<void> | undefined;
}

/** The work of a job. */
export type JobFunction<T> = (context: JobContext) => T | Promise<T>;

/** A long computation that can be paused, resumed and cancelled. */
export interface Job<T> {
  /** Settles with the work's outcome. After `cancel` it rejects with the reason. */
  readonly result: Promise<T>;
  /** Where it stands. */
  readonly state: JobState;
  /** Its latest report. */
  readonly progress: Progress | undefined;
  /** Holds it at its next step. It keeps its place in a pool. */
  pause(): void;
  /** Lets it go on. */
  resume(): void;
  /** Ends it at its next step, or before it starts. */
  cancel(reason?: unknown): void;
}

/** Takes a place to run in, and gives the function that frees the place. */
type Admission = (signal: AbortSignal) => Promise<() => void>;

function launch<T>(work: JobFunction<T>, options: AsyncOptions, admit?: Admission): Job<T> {
  const controller = new AbortController();
  const signal = AbortSignal.any([controller.signal, ...options.signal ? [options.signal] : []]);
  let state: JobState = admit ? "queued" : "running";
  let progress: Progress | undefined;
  let paused: Promise<void> | undefined;
  let release: (() => void) | undefined;

  async function waitOut(pending?: unknown): Promise<void> {
    await abortable(Promise.resolve(pending), signal);
    while (paused) await abortable(paused, signal);
  }
  function onProgress(step: Progress): Promise<void> | undefined {
    signal.throwIfAborted();
    const pending = options.onProgress?.(progress = step);
    return paused || pending instanceof Promise ? waitOut(pending) : undefined;
  }
  async function run(): Promise<T> {
    let leave: (() => void) | undefined;
    try {
      leave = await admit?.(signal);
      state = "running";
      await waitOut();
      const value = await work({ signal, onProgress });
      signal.throwIfAborted();
      state = "finished";
      return value;
    } catch (error) {
      state = signal.aborted ? "cancelled" : "failed";
      throw error;
    } finally {
      leave?.();
    }
  }

  const result = run();
  // Whoever cancels a job need not also wait for it.
  const handle = (): void => void result.catch(() => {});
  if (signal.aborted) handle();
  signal.addEventListener("abort", handle, { once: true });
  return {
    result,
    get state(): JobState {
      return paused && state === "running" ? "paused" : state;
    },
    get progress(): Progress | undefined {
      return progress;
    },
    pause: () => void (paused ??= new Promise((resolve) => release = resolve)),
    resume(): void {
      paused = undefined;
      release?.();
    },
    cancel: (reason) => controller.abort(reason),
  };
}

/**
 * Starts work as a job.
 *
 * @example
 * ```ts
 * import { pbkdf2Async, sha256, startJob } from "@tinsel/crypto";
 *
 * const job = startJob((context) =>
 *   pbkdf2Async(sha256, { password: "p", salt: "s", iterations: 50_000, length: 32, ...context })
 * );
 * job.pause();
 * job.resume();
 * const key = await job.result;
 * ```
 */
export function startJob<T>(work: JobFunction<T>, options: AsyncOptions = {}): Job<T> {
  return launch(work, options);
}

/** The bounds of a {@linkcode JobPool}. */
export interface JobPoolOptions {
  /** The most jobs that run at once. */
  readonly maxRunning: number;
  /** The most jobs that wait for a place. Default: 1,024. */
  readonly maxQueued?: number;
}

/** Runs a bounded number of jobs at once, which bounds their memory, and queues the rest. */
export class JobPool {
  readonly #maxRunning: number;
  readonly #maxQueued: number;
  readonly #queue = new Set<() => void>();
  readonly #unsettled = new Set<Promise<unknown>>();
  #running = 0;

  /** Makes an empty pool. */
  constructor({ maxRunning, maxQueued = 1024 }: JobPoolOptions) {
    this.#maxRunning = requireInteger(maxRunning, "maxRunning option", 1);
    this.#maxQueued = requireInteger(maxQueued, "maxQueued option");
  }

  /** The jobs that hold a place, paused or not. */
  get running(): number {
    return this.#running;
  }

  /** The jobs that wait for one. */
  get queued(): number {
    return this.#queue.size;
  }

  /** Starts or queues a job. Throws `POOL_FULL` if the queue is full too. */
  start<T>(work: JobFunction<T>, options: AsyncOptions = {}): Job<T> {
    if (this.#running >= this.#maxRunning && this.queued >= this.#maxQueued) {
      throw new CryptoError("POOL_FULL", "The job pool and its queue are full. Try again later");
    }
    return launch(work, options, (signal) => this.#admit(signal));
  }

  /** Waits until no job runs or waits, whatever their outcomes. */
  async idle(): Promise<void> {
    while (this.#unsettled.size > 0) await Promise.all(this.#unsettled);
  }

  #admit(signal: AbortSignal): Promise<() => void> {
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        if (this.#queue.delete(enter)) reject(signal.reason);
      };
      const enter = (): void => {
        this.#queue.delete(enter);
        this.#running++;
        const stay = new Promise<void>((left) =>
          resolve(() => {
            this.#running--;
            this.#unsettled.delete(stay);
            this.#queue.values().next().value?.();
            left();
          })
        );
        this.#unsettled.add(stay);
      };
      if (this.#running < this.#maxRunning) return enter();
      this.#queue.add(enter);
      signal.addEventListener("abort", giveUp, { once: true });
    });
  }
}
