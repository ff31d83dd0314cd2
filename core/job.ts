import { deferred } from "./deferred.ts";
import { CryptoError, requireInteger } from "./error.ts";
import { Places } from "./job_places.ts";
import { ASYNC_OPTION_NAMES, refuseLostOptions, unlessIndex } from "./options.ts";
import { abortable, type AsyncOptions, type Progress } from "./work.ts";

/** The state of a job. The last three are final. */
export type JobState = "queued" | "running" | "paused" | "finished" | "failed" | "cancelled";

/** The argument of a job's function. Spread it into the options of an `…Async` function. */
export interface JobContext {
  /** Aborts when the job is cancelled. */
  readonly signal: AbortSignal;
  /** Reports a step. The job can pause only here, so await the result. */
  readonly onProgress: (progress: Progress) => Promise<void> | undefined;
}

/** The work of a job. */
export type JobFunction<T> = (context: JobContext) => T | Promise<T>;

/** A long computation that can be paused, resumed and cancelled. */
export interface Job<T> {
  /** Settles with the work's outcome. After `cancel` it rejects with the reason. */
  readonly result: Promise<T>;
  /** The current state. */
  readonly state: JobState;
  /** The latest progress report. */
  readonly progress: Progress | undefined;
  /** Pauses the job at its next step. It keeps its slot in a pool. */
  pause(): void;
  /** Resumes a paused job. */
  resume(): void;
  /** Stops the job at its next step, or before it starts. */
  cancel(reason?: unknown): void;
}

function launch<T>(work: JobFunction<T>, given: AsyncOptions, places?: Places): Job<T> {
  const options = refuseLostOptions(unlessIndex(given), ASYNC_OPTION_NAMES);
  if (options.signal && !options.signal.addEventListener) {
    throw new CryptoError("INVALID_ARGUMENT", "The signal must be an AbortSignal");
  }
  const controller = new AbortController(), { signal } = controller;
  const claim = options.signal?.aborted ? undefined : places?.claim();
  const cancelled = deferred<unknown>();
  let state: JobState = places ? "queued" : "running";
  let progress: Progress | undefined;
  let paused: Promise<void> | undefined;
  let release: (() => void) | undefined;

  function cancel(reason: unknown): void {
    // The caller may never await a cancelled job, so avoid an unhandled rejection.
    result.catch(() => {});
    claim?.abandon();
    try {
      controller.abort(reason);
    } catch {
      // In a Worker, only the request that started the job may abort its signal. A promise callback
      // runs in that request.
      cancelled.resolve(reason);
    }
  }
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
    // Not `AbortSignal.any`: a runtime keeps such a signal for as long as it has a listener.
    const follow = (): void => cancel(options.signal!.reason);
    options.signal?.addEventListener("abort", follow);
    try {
      await abortable(claim?.granted ?? Promise.resolve(), signal);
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
      options.signal?.removeEventListener("abort", follow);
      claim?.release();
    }
  }

  cancelled.promise.then((reason) => controller.abort(reason)).catch(() => {});
  const result = run();
  if (options.signal?.aborted) cancel(options.signal.reason);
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
    cancel,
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

/** The limits of a {@linkcode JobPool}. */
export interface JobPoolOptions {
  /** The most jobs that run at once. */
  readonly maxRunning: number;
  /** The most jobs that wait in the queue. Default: 1,024. */
  readonly maxQueued?: number;
}

/**
 * Runs a bounded number of jobs at once, which bounds their memory, and queues the rest. The
 * requests of a Worker may share one: when a job's request ends, its slot is freed within a second.
 */
export class JobPool {
  readonly #places: Places;
  readonly #maxQueued: number;

  /** Makes an empty pool. */
  constructor(options: JobPoolOptions) {
    const names = { maxRunning: 1, maxQueued: "queueSize queueLimit" };
    const { maxRunning, maxQueued = 1024 } = refuseLostOptions(options, names);
    this.#places = new Places(requireInteger(maxRunning, "maxRunning option", 1));
    this.#maxQueued = requireInteger(maxQueued, "maxQueued option");
  }

  /** The number of running jobs, including paused ones. */
  get running(): number {
    return this.#places.held;
  }

  /** The number of queued jobs. */
  get queued(): number {
    return this.#places.awaited;
  }

  /** Starts or queues a job. Throws `POOL_FULL` if the queue is full too. */
  start<T>(work: JobFunction<T>, options: AsyncOptions = {}): Job<T> {
    if (this.#places.isFull(this.#maxQueued)) {
      throw new CryptoError("POOL_FULL", "The job pool and its queue are full. Try again later");
    }
    return launch(work, options, this.#places);
  }

  /** Resolves once no job is running or queued. It does not reject if a job fails. */
  idle(): Promise<void> {
    return this.#places.idle();
  }
}
