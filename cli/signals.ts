// What must be undone when a signal ends the command: drafts, locks and a terminal's settings.
import { currentProcess, fileSystem } from "./system.ts";

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 } as const;
/** How long a loop may keep a signal waiting, in milliseconds. */
const PATIENCE = 50;

const cleanUps = /* @__PURE__ */ new Set<() => unknown>();
let listeners: (readonly [signal: string, listener: () => void])[] = [];
let ignored: number | undefined;
let heededAt = 0;

/** The signals that the process was told to ignore, as by `nohup`, where the system shows them. */
function ignoredSignals(): number {
  try {
    const status = fileSystem().readFileSync("/proc/self/status", "latin1");
    return parseInt(/^SigIgn:.*(\w{4})$/m.exec(status)?.[1] ?? "0", 16);
  } catch {
    return 0;
  }
}

function interrupt(number: number): void {
  for (const cleanUp of [...cleanUps].reverse()) {
    try {
      cleanUp();
    } catch {
      // The others must still run.
    }
  }
  // Exit at once. If the command continued, it would write the rest of its output to a new draft.
  currentProcess().exit(128 + number);
}

function listen(): void {
  const isFirst = ignored === undefined;
  ignored ??= ignoredSignals();
  listeners = [];
  for (const [signal, number] of Object.entries(SIGNAL_NUMBERS)) {
    if (signal === "SIGQUIT" && currentProcess().platform === "win32") continue;
    if (!(ignored & 1 << (number - 1))) listeners.push([signal, () => interrupt(number)]);
    // Once any signal has a listener, Deno stops ignoring the others.
    else if (isFirst) currentProcess().on(signal, () => {});
  }
  for (const [signal, listener] of listeners) currentProcess().on(signal, listener);
}

/** Runs `cleanUp` if a signal ends the process, until the function that this returns is called. */
export function onInterrupt(cleanUp: () => unknown): () => void {
  if (cleanUps.size === 0) listen();
  cleanUps.add(cleanUp);
  return () => {
    if (!cleanUps.delete(cleanUp) || cleanUps.size > 0) return;
    for (const [signal, listener] of listeners) currentProcess().off(signal, listener);
  };
}

/**
 * A signal's listener runs only between tasks, so a long loop that writes a file must call this.
 */
export async function heedSignals(): Promise<void> {
  if (cleanUps.size === 0 || performance.now() - heededAt < PATIENCE) return;
  await new Promise((resolve) => setTimeout(resolve));
  heededAt = performance.now();
}

/**
 * Lets the listener of a signal that has already been sent run first. A runtime passes signals on
 * from another thread, in order, so this sends a harmless one of its own and waits for that.
 */
export async function awaitPendingSignals(): Promise<void> {
  const host = currentProcess();
  if (cleanUps.size === 0 || host.platform === "win32") return;
  let arrive = (): void => {};
  const arrival = new Promise<void>((resolve) => arrive = resolve);
  const timer = setTimeout(arrive, 1000);
  host.on("SIGWINCH", arrive);
  try {
    host.kill(host.pid, "SIGWINCH");
    await arrival;
  } catch {
    // Deno without the permission to send it.
  } finally {
    clearTimeout(timer);
    host.off("SIGWINCH", arrive);
  }
}
