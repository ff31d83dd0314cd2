import { ASYNC_OPTION_NAMES, refuseLostOptions } from "./options.ts";

/** How far a long computation has come. */
export interface Progress {
  /** What is being counted, such as `"iterations"`, `"candidate"` or `"prime"`. */
  readonly stage: string;
  /** How many are done. */
  readonly done: number;
  /** How many there will be, where that is known. */
  readonly total?: number;
}

/** The options of every `…Async` function. */
export interface AsyncOptions {
  /** Aborts the work at its next step; the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each step. If it returns a promise, the work pauses until that settles. */
  readonly onProgress?: (progress: Progress) => unknown;
}

/**
 * A long computation, written once for its synchronous and its `…Async` form. It yields every few
 * milliseconds, and wipes what it holds in a `finally`, which also runs on cancellation. Other work
 * may use a shared kernel between two steps.
 */
export type Work<T> = Generator<Progress, T, void>;

/** Runs work to completion synchronously. */
export function runSync<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** How long work may hold the event loop, in milliseconds. */
const TIME_SLICE = 12;
/** A Worker's clock stands still while it computes, so steps are counted too. */
const STEPS_ON_A_STILL_CLOCK = 32;

/** Runs work in time slices, and yields to the event loop between them. */
export async function runAsync<T>(work: Work<T>, options: AsyncOptions = {}): Promise<T> {
  refuseLostOptions(options, ASYNC_OPTION_NAMES);
  try {
    for (let start = performance.now(), steps = 1;; steps++) {
      options.signal?.throwIfAborted();
      const step = work.next();
      if (step.done) return step.value;
      const pause = options.onProgress?.(step.value);
      if (pause instanceof Promise) await abortable(pause, options.signal);
      const elapsed = performance.now() - start;
      if (elapsed >= TIME_SLICE || (elapsed === 0 && steps >= STEPS_ON_A_STILL_CLOCK)) {
        await new Promise((resolve) => setTimeout(resolve, 0));
        start = performance.now();
        steps = 0;
      }
    }
  } finally {
    work.return(undefined as never);
  }
}

/** Settles like `promise`, or rejects with the signal's reason if the signal aborts first. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
