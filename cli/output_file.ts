import {
  type DraftFiles,
  followLinks,
  isReplaceable,
  type OpenOutput,
  openOutput,
  PRIVATE_MODE,
  runBlocking,
  splitPath,
} from "../bio/draft.ts";
import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { onInterrupt } from "./signals.ts";
import { currentProcess, fileSystem, writeAll } from "./system.ts";

const STANDARD_OUTPUT = 1;

/** Turns a failed system call into an error that names the file and the reason. */
export function fileError(action: string, path: string, cause: unknown): CryptoError {
  const message = cause instanceof Error ? cause.message : String(cause);
  const reason = message.match(/^E[A-Z]+: ([^,]+)/)?.[1] ?? message;
  return new CryptoError("IO_ERROR", `Cannot ${action} ${path}: ${reason}`, { cause });
}

/** Runs system calls on a file, and reports their failure with {@linkcode fileError}. */
export function attemptOn<T>(action: string, path: string, calls: () => T): T {
  try {
    return calls();
  } catch (error) {
    throw error instanceof CryptoError ? error : fileError(action, path, error);
  }
}

function overwrite(draft: string, to: string, mode: number | undefined): void {
  const fs = fileSystem();
  const buffer = new Uint8Array(256 * 1024);
  const opened: number[] = [];
  try {
    opened.push(fs.openSync(draft, "r"));
    if (mode !== undefined) fs.chmodSync(to, mode);
    opened.push(fs.openSync(to, fs.constants.O_WRONLY));
    const [source, target] = opened;
    // Truncate last, so that the file keeps its blocks on a disk that is full.
    for (let count; (count = fs.readSync(source, buffer)) > 0;) {
      writeAll(target, buffer.subarray(0, count));
    }
    fs.ftruncateSync(target, fs.fstatSync(source).size);
    fs.fsyncSync(target);
  } finally {
    for (const descriptor of opened) fs.closeSync(descriptor);
  }
}

/** The blocking system calls of a draft. An open file is its descriptor. */
const FILES: DraftFiles<number> = {
  status: (path) => fileSystem().statSync(path, { throwIfNoEntry: false }),
  readLink: (path) =>
    fileSystem().lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
      ? fileSystem().readlinkSync(path)
      : undefined,
  open: (path) => fileSystem().openSync(path, "a"),
  create: (path) => fileSystem().openSync(path, "wx", PRIVATE_MODE),
  temporaryFolder: () => currentProcess().getBuiltinModule("node:os").tmpdir(),
  chown: (path, uid, gid) => fileSystem().chownSync(path, uid!, gid!),
  chmod: (path, mode) => fileSystem().chmodSync(path, mode),
  rename: (from, to) => fileSystem().renameSync(from, to),
  overwrite,
  remove: (path) => fileSystem().rmSync(path, { force: true }),
};

function inodeOf(path: string): string | undefined {
  const status = fileSystem().statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!status) return undefined;
  return status.ino ? `${status.dev}:${status.ino}` : fileSystem().realpathSync(path);
}

/** A string that is the same for every name of one file, whether or not the file exists yet. */
export function fileIdentity(path: string): string {
  return attemptOn("write", path, () => {
    const inode = inodeOf(path);
    if (inode) return inode;
    const [folder, name] = splitPath(runBlocking(followLinks(FILES, path)) ?? path);
    return `${inodeOf(folder || ".") ?? folder}/${name}`;
  });
}

/** Whether the shell has redirected standard output to this file, which a rename would orphan. */
function isStandardOutput(path: string): boolean {
  const status = fileSystem().fstatSync(STANDARD_OUTPUT, { bigint: true });
  return status.isFile() && `${status.dev}:${status.ino}` === inodeOf(path);
}

/** Whether what is written to this path appears only on `commit`. */
export function takesDraft(path: string): boolean {
  return attemptOn("write", path, () => {
    const status = fileSystem().statSync(path, { throwIfNoEntry: false });
    if (status?.isDirectory()) throw fileError("write", path, "it is a directory");
    return isReplaceable(path, status) && !isStandardOutput(path);
  });
}

/** Flushes a directory's entries to disk, so that a rename in it survives a power failure. */
function syncFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fileSystem().openSync(folder || ".", "r");
    fileSystem().fsyncSync(descriptor);
  } catch {
    // Windows and some file systems cannot do this, and the file is already in place.
  }
  if (descriptor !== undefined) fileSystem().closeSync(descriptor);
}

/**
 * An output that is written to a draft (a temporary file), which replaces the target on `commit`.
 */
export class OutputFile {
  readonly name: string;
  #secret = false;
  #output?: OpenOutput<number>;
  #forget?: () => void;

  constructor(name: string) {
    this.name = name;
  }

  /** A secret keeps an existing mode that denies other users, such as 640 for a service's group. */
  readonly #mode = (present: number | undefined): number => {
    if (!this.#secret) return present ?? 0o666 & ~currentProcess().umask();
    return present === undefined || present & 0o007 ? PRIVATE_MODE : present;
  };

  #openStandardOutput(): OpenOutput<number> {
    const setMode = (): void => {
      const present = fileSystem().fstatSync(STANDARD_OUTPUT).mode & 0o777;
      if (this.#mode(present) !== present) fileSystem().chmodSync(this.name, this.#mode(present));
    };
    setMode();
    return {
      handle: STANDARD_OUTPUT,
      *commit(): Generator<void> {
        yield setMode();
      },
      *discard(): Generator<void> {},
    };
  }

  #open(): OpenOutput<number> {
    if (this.#output) return this.#output;
    const fs = fileSystem();
    if (fs.statSync(this.name, { throwIfNoEntry: false })?.isFile()) {
      if (isStandardOutput(this.name)) return this.#output = this.#openStandardOutput();
      // A rename would replace even a file that is protected against writing.
      fs.closeSync(fs.openSync(this.name, fs.constants.O_WRONLY));
    }
    const create: typeof FILES.create = (...values) => {
      this.#forget ??= onInterrupt(() => this.discard());
      return FILES.create(...values);
    };
    return this.#output = runBlocking(openOutput({ ...FILES, create }, this.name, this.#mode));
  }

  /** Keeps the file from being readable by everyone. */
  makeSecret(): void {
    this.#secret = true;
  }

  write(data: Input): void {
    attemptOn("write", this.name, () => writeAll(this.#open().handle, toBytes(data)));
  }

  /** Syncs the draft to disk, so that `commit` has little left that can fail. */
  flush(): void {
    attemptOn("write", this.name, () => {
      const { handle, draft } = this.#open();
      if (draft) fileSystem().fsyncSync(handle);
    });
  }

  /** Puts the file in place. With `durable`, the rename is on disk when this returns. */
  commit({ durable }: { readonly durable: boolean }): void {
    const output = this.#output;
    attemptOn("write", this.name, () => output && runBlocking(output.commit()));
    if (durable && output?.draft) syncFolder(splitPath(output.draft)[0]);
    this.discard();
  }

  /** Closes the file, and removes the draft if it is still there. */
  discard(): void {
    const output = this.#output;
    this.#output = undefined;
    if (output && output.handle !== STANDARD_OUTPUT) fileSystem().closeSync(output.handle);
    if (output) runBlocking(output.discard());
    this.#forget?.();
    this.#forget = undefined;
  }
}
