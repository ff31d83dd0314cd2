// A lock between runs of the command. Neither runtime has `flock` in `node:fs`, so each run creates
// a lock file (a ticket) next to the file and then looks for other runs' tickets. If two runs start
// at once, at least one sees the other and backs off. Ticket names are unique, so any run can
// safely remove the ticket of a dead process.
import { splitPath } from "../bio/draft.ts";
import { encodeHex } from "../core/encoding.ts";
import { randomBytes } from "../core/random.ts";
import { attemptOn, fileError } from "./output_file.ts";
import { onInterrupt } from "./signals.ts";
import { currentProcess, fileSystem } from "./system.ts";

/** How long to wait for one holder, in milliseconds. */
const PATIENCE = 60_000;

/** Identifies the host and the PID namespace, within which a process ID is meaningful. */
function processSpace(): string {
  try {
    const link = "/proc/self/ns/pid";
    const namespace = fileSystem().existsSync(link) ? fileSystem().readlinkSync(link) : "";
    const host = currentProcess().getBuiltinModule("node:os").hostname();
    return `${host}-${namespace.replace(/\D/g, "")}`.replace(/[^\w-]/g, "_");
  } catch {
    // Deno tells neither without `--allow-all`. A unique name keeps others from judging this PID.
    return encodeHex(randomBytes(8));
  }
}

function hasDied(owner: string, space: string): boolean {
  const [itsSpace, pid] = owner.split(".");
  if (itsSpace !== space) return false;
  try {
    currentProcess().kill(Number(pid), 0);
    return false;
  } catch (error) {
    return Object(error).code === "ESRCH";
  }
}

/**
 * Waits for the lock on a file, which need not exist, and returns the function that releases it.
 */
export async function lockFile(path: string): Promise<() => void> {
  const fs = fileSystem();
  const [folder, name] = splitPath(fs.existsSync(path) ? fs.realpathSync(path) : path);
  const [prefix, space] = [`${name}.lock.`, processSpace()];
  const own = `${prefix}${space}.${currentProcess().pid}.${encodeHex(randomBytes(8))}`;
  const remove = (ticket: string): void => fs.rmSync(folder + ticket, { force: true });
  const forget = onInterrupt(() => remove(own));
  const unlock = (): void => {
    // A name that was too long to create is too long to remove.
    if (fs.existsSync(folder + own)) remove(own);
    forget();
  };
  function findRival(): string | undefined {
    fs.closeSync(fs.openSync(folder + own, "wx"));
    const others = fs.readdirSync(folder || ".").sort()
      .filter((ticket) => ticket.startsWith(prefix) && ticket !== own);
    const dead = others.filter((ticket) => hasDied(ticket.slice(prefix.length), space));
    dead.forEach(remove);
    return others.find((ticket) => !dead.includes(ticket));
  }
  const firstSeen = new Map<string, number>();
  try {
    for (;;) {
      const rival = attemptOn("lock", path, findRival);
      if (!rival) return unlock;
      remove(own);
      if (!firstSeen.has(rival)) firstSeen.set(rival, performance.now());
      if (performance.now() - firstSeen.get(rival)! > PATIENCE) {
        throw fileError(
          "lock",
          path,
          `another run holds the lock. If none is running, remove ${folder}${rival}`,
        );
      }
      await new Promise((resolve) => setTimeout(resolve, 10 + randomBytes(1)[0] / 2));
    }
  } catch (error) {
    unlock();
    throw error;
  }
}
