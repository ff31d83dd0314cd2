import { concatBytes, type Input, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import type { AlgorithmSource } from "../evp/lookup.ts";
import type { Flags } from "./flags.ts";
import { fileError, fileIdentity, OutputFile, takesDraft } from "./output_file.ts";
import { inCommandTerms } from "./remedies.ts";
import { awaitPendingSignals } from "./signals.ts";
import { fileSystem, readSome } from "./system.ts";
import type { CommandTerminal } from "./terminal.ts";

const CHUNK_LENGTH = 256 * 1024;
/** The size limit for a file that a command reads whole. */
const MAX_WHOLE_FILE = 2 ** 30;

const MAX_LINE_LENGTH = 65536;

/**
 * Reads a line with its line feed, or no bytes at EOF. Reads byte by byte, so later data stays
 * unread.
 */
export async function readLineWith(
  read: (buffer: Uint8Array) => Promise<number>,
): Promise<Uint8Array> {
  const line: number[] = [];
  const byte = new Uint8Array(1);
  while (line.at(-1) !== 10 && await read(byte) === 1) {
    if (line.push(byte[0]) > MAX_LINE_LENGTH) {
      throw new CryptoError("LIMIT_EXCEEDED", "A line of the input is longer than 64 KiB");
    }
  }
  return Uint8Array.from(line);
}

function requireReadable(length: number, path: string | undefined): void {
  if (length <= MAX_WHOLE_FILE) return;
  throw new CryptoError("LIMIT_EXCEEDED", `${path ?? "The input"} is larger than 1 GiB`);
}

/** Where a command's result goes. */
export interface Output {
  /** Appends data. The caller may reuse the buffer once this returns. */
  write(data: Input): void;
}

/** The files and streams of one run of a command. No path, or `-`, is the standard stream. */
export class Io {
  readonly terminal: CommandTerminal;
  /** What `-provider` loaded, to pass on as the `algorithms` option. Undefined without the flag. */
  algorithms?: AlgorithmSource;
  /** The flags that the running command has, which its remedies may name. */
  declaredFlags: Flags = {};
  /** Whether an argument or a variable gave a password that is not UTF-8. */
  hasRawPassword = false;
  #hasReadPipe = false;
  readonly #locks: (() => void)[] = [];
  readonly #files = new Map<string, OutputFile>();

  constructor(terminal: CommandTerminal) {
    this.terminal = terminal;
  }

  /** Whether to follow OpenSSL where Tinsel's behaviour otherwise differs. */
  get asOpenssl(): boolean {
    return this.terminal.env("TINSEL_AS_OPENSSL") === "1";
  }

  /** Writes to standard output. */
  print(data: Input): void {
    this.terminal.write(toBytes(data));
  }

  /** Writes to standard error. */
  warn(text: string): void {
    this.terminal.writeError(toBytes(text));
  }

  /** An error's message, with this command's flags in place of the library's options. */
  explain(error: unknown): string {
    return inCommandTerms(String(Object(error).message ?? error), this.declaredFlags);
  }

  /** The text of `explain`, followed by the error's code if it has one. */
  explainWithCode(error: unknown): string {
    const { code } = Object(error);
    return code ? `${this.explain(error)} [${code}]` : this.explain(error);
  }

  /** Reads a file in chunks. They share one buffer, so each is overwritten by the next. */
  async *chunks(path?: string): AsyncGenerator<Uint8Array, void, void> {
    const buffer = new Uint8Array(CHUNK_LENGTH);
    let descriptor: number | undefined;
    try {
      if (path !== undefined && path !== "-") descriptor = fileSystem().openSync(path, "r");
      this.#hasReadPipe ||= descriptor === undefined ||
        !fileSystem().fstatSync(descriptor).isFile();
      for (;;) {
        const count = descriptor === undefined
          ? await this.terminal.read(buffer)
          : await readSome(descriptor, buffer);
        if (count === 0) return;
        yield buffer.subarray(0, count);
      }
    } catch (error) {
      throw fileError("read", path ?? "standard input", error);
    } finally {
      if (descriptor !== undefined) fileSystem().closeSync(descriptor);
    }
  }

  /** A file as a stream. Each chunk is a copy, which the reader may keep. */
  stream(path?: string): ReadableStream<Uint8Array> {
    const chunks = this.chunks(path);
    return new ReadableStream({
      async pull(controller): Promise<void> {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value.slice());
      },
      // Not awaited: a read of standard input may never end.
      cancel: () => void chunks.return(),
    }, { highWaterMark: 0 });
  }

  /** The next line of standard input, with its line feed. It is empty at the end. */
  readLine(): Promise<Uint8Array> {
    return readLineWith((buffer) => this.#readInput(buffer));
  }

  #readInput(buffer: Uint8Array): Promise<number> {
    return this.terminal.read(buffer)
      .catch((error) => Promise.reject(fileError("read", "standard input", error)));
  }

  async #readStructure(label: RegExp): Promise<Uint8Array> {
    const buffer = new Uint8Array(CHUNK_LENGTH);
    const parts: Uint8Array[] = [];
    let length = 0;
    const { consumeStructure } = await import("./one_structure.ts");
    await consumeStructure(async (most) => {
      const count = await this.#readInput(buffer.subarray(0, most));
      requireReadable(length += count, undefined);
      parts.push(buffer.slice(0, count));
      return parts.at(-1)!;
    }, label);
    return concatBytes(parts);
  }

  /**
   * A whole file. With `label`, standard input is read only to the end of its DER structure, or of
   * its first PEM block whose label ends in a match.
   */
  async read(path?: string, label?: RegExp): Promise<Uint8Array> {
    if (label && (path === undefined || path === "-")) return await this.#readStructure(label);
    const parts: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of this.chunks(path)) {
      const isFirstOfFile = length === 0 && path !== undefined && path !== "-";
      const size = isFirstOfFile && fileSystem().statSync(path, { throwIfNoEntry: false })?.size;
      requireReadable(Math.max(size || 0, length += chunk.length), path);
      parts.push(chunk.slice());
    }
    return concatBytes(parts);
  }

  /** The sorted names in a folder. */
  list(path: string): string[] {
    try {
      return fileSystem().readdirSync(path).sort();
    } catch (error) {
      throw fileError("list", path, error);
    }
  }

  exists(path: string): boolean {
    return fileSystem().existsSync(path);
  }

  /**
   * Whether an output goes to a draft (a temporary file), and not directly to a stream or device.
   */
  isReplaceable(path: string): boolean {
    return path !== "-" && takesDraft(path);
  }

  /**
   * Opens an output. A file appears only once the command has succeeded, and a `secret` one is not
   * world-readable. Opening the same file again, by any of its names, appends to it.
   */
  output(path?: string, options: { readonly secret?: boolean } = {}): Output {
    if (path === undefined || path === "-") return { write: (data) => this.print(data) };
    // Otherwise only the rename would fail, after earlier outputs were already in place.
    if (path === "") throw fileError("write", "the output", "its file name is empty");
    const identity = fileIdentity(path);
    const file = this.#files.get(identity) ?? new OutputFile(path);
    if (options.secret) file.makeSecret();
    this.#files.set(identity, file);
    return file;
  }

  /** Whether a file is among the outputs that wait for `commit`, by any of its names. */
  hasOutput(path: string): boolean {
    return this.#files.has(fileIdentity(path));
  }

  /** Puts the output files in place. `runCommand` calls this after exit status 0. */
  async commit(): Promise<void> {
    if (this.#files.size === 0) return;
    for (const file of this.#files.values()) file.flush();
    // Ctrl-C ends a whole pipeline, so the input may have ended only because of a pending signal.
    if (this.#hasReadPipe) await awaitPendingSignals();
    // Signal listeners run only between tasks. This is their last chance to remove the drafts.
    await new Promise((resolve) => setTimeout(resolve, 5));
    const written = new Set<string>();
    for (const file of this.#files.values()) {
      // On a case-insensitive file system, two new names can turn out to be one file only now.
      if (written.has(fileIdentity(file.name))) {
        throw fileError("write", file.name, "it is another name for an earlier output");
      }
      // A run that holds a lock is updating a database or a counter, which must not roll back.
      file.commit({ durable: this.#locks.length > 0 });
      written.add(fileIdentity(file.name));
    }
    this.#files.clear();
  }

  /** Waits for the lock on a file, and holds it until this run ends. */
  async lock(path: string): Promise<void> {
    this.#locks.push(await (await import("./lock.ts")).lockFile(path));
  }

  /** Like `lock`, but tolerates a writable file next to which no lock file can be created. */
  async lockIfPossible(path: string): Promise<void> {
    try {
      if (this.isReplaceable(path)) await this.lock(path);
    } catch (error) {
      if (!/^(EACCES|EPERM|EROFS|ENAMETOOLONG)$/.test(Object(error).cause?.code)) throw error;
    }
  }

  /** Removes the output files that were not committed, and releases the locks. */
  discard(): void {
    for (const file of this.#files.values()) file.discard();
    this.#files.clear();
    for (const unlock of this.#locks.splice(0)) unlock();
  }
}
