import { ignore } from "./link.ts";

/** Calls `expire` after a delay. Returns a function that cancels the timer. */
export function startTimer(milliseconds: number, expire: () => void): () => void {
  if (milliseconds === Infinity) return ignore;
  const timer = setTimeout(() => expire(), milliseconds);
  return () => {
    clearTimeout(timer);
    // Deno holds a cleared timer until its next full collection, and with it the whole connection.
    expire = ignore;
  };
}
