import { type Input, toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { randomBytes } from "../core/random.ts";
import { currentProcess, fileSystem, writeAll } from "./system.ts";

/** Turns a failed system call into an error that names the file and the reason. */
export function fileError(action: string, path: string, cause: unknown): CryptoError {
  const message = cause instanceof Error ? cause.message : String(cause);
  const reason = message.match(/^E[A-Z]+: ([^,]+)/)?.[1] ?? message;
  return new CryptoError("IO_ERROR", `Cannot ${action} ${path}: ${reason}`, { cause });
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A file that is written beside its target, and takes its place only on `commit`. */
export class OutputFile {
  readonly #name: string;
  #secret = false;
  #descriptor?: number;
  #move?: { readonly draft: string; readonly target: string };

  constructor(name: string) {
    this.#name = name;
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw fileError("write", this.#name, error);
    }
  }

  #open(): number {
    if (this.#descriptor !== undefined) return this.#descriptor;
    const fs = fileSystem();
    const existing = fs.statSync(this.#name, { throwIfNoEntry: false });
    // A device, a pipe or an inherited descriptor cannot be replaced.
    if (existing && (!existing.isFile() || /^\/dev\/(std|fd\/)/.test(this.#name))) {
      return this.#descriptor = fs.openSync(this.#name, "a");
    }
    if (existing) fs.accessSync(this.#name, fs.constants.W_OK);
    const target = existing ? fs.realpathSync(this.#name) : this.#name;
    const draft = `${target}.${encodeHex(randomBytes(4))}.tmp`;
    const mode = this.#secret ? 0o600 : (existing?.mode ?? 0o666) & 0o777;
    for (const signal of SIGNALS) currentProcess().on(signal, this.#interrupt);
    this.#descriptor = fs.openSync(draft, "wx", mode);
    this.#move = { draft, target };
    if (existing) fs.chmodSync(draft, mode);
    return this.#descriptor;
  }

  readonly #interrupt = (signal: string): void => {
    this.discard();
    // At once: were the command to go on, it would write the rest of its output to a new draft.
    currentProcess().exit(signal === "SIGINT" ? 130 : 143);
  };

  /** Makes the file readable by its owner alone. */
  makeSecret(): void {
    this.#secret = true;
    this.#attempt(() => this.#move && fileSystem().chmodSync(this.#move.draft, 0o600));
  }

  write(data: Input): void {
    this.#attempt(() => writeAll(this.#open(), toBytes(data)));
  }

  /** Puts everything on disk, so that `commit` has little left that can fail. */
  flush(): void {
    this.#attempt(() => {
      const descriptor = this.#open();
      if (this.#move) fileSystem().fsyncSync(descriptor);
    });
  }

  commit(): void {
    this.#attempt(() => this.#move && fileSystem().renameSync(this.#move.draft, this.#move.target));
    this.discard();
  }

  /** Closes the file, and removes the draft if it is still there. */
  discard(): void {
    if (this.#descriptor !== undefined) fileSystem().closeSync(this.#descriptor);
    if (this.#move) fileSystem().rmSync(this.#move.draft, { force: true });
    for (const signal of SIGNALS) currentProcess().off(signal, this.#interrupt);
    this.#descriptor = this.#move = undefined;
  }
}
