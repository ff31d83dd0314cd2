import type { AsyncOptions } from "../core/work.ts";
import type { Io } from "./io.ts";

/** How often the line of progress is redrawn, in milliseconds. */
const INTERVAL = 100;

/** Runs an `…Async` function, and shows its progress if standard error is a terminal. */
export async function withProgress<T>(
  io: Io,
  label: string,
  run: (options: AsyncOptions) => Promise<T>,
): Promise<T> {
  if (!io.terminal.interactive) return await run({});
  const clearLine = "\r\x1b[K";
  let shownAt = -Infinity;
  try {
    return await run({
      onProgress({ stage, done, total }): void {
        if (performance.now() - shownAt < INTERVAL) return;
        shownAt = performance.now();
        const amount = total ? `${Math.floor(100 * done / total)}%` : `${stage} ${done}`;
        io.warn(`${clearLine}${label}: ${amount}`);
      },
    });
  } finally {
    io.warn(clearLine);
  }
}
