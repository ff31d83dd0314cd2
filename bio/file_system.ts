import { onHost } from "./runtime.ts";

/** An open file or a standard stream, for writing. */
export interface RawWriter {
  /** Writes all of `bytes`. */
  write(bytes: Uint8Array): Promise<void>;
  close(): void | Promise<void>;
}

/** What `bio/` needs of a runtime's files. */
export interface FileSystem {
  /** Opens a file for reading from `start`. */
  read(path: string, start: number): Promise<ReadableStream<Uint8Array>>;
  /** Opens a device or a pipe for writing. */
  open(path: string): Promise<RawWriter>;
  /** Makes a new file. */
  create(path: string, mode: number): Promise<RawWriter>;
  /** The type and permission bits, after following links. Rejects if there is no such file. */
  mode(path: string): Promise<number>;
  rename(from: string, to: string): Promise<unknown>;
  remove(path: string): Promise<unknown>;
  input(): ReadableStream<Uint8Array>;
  output(name: "stdout" | "stderr"): RawWriter;
}

interface DenoWriter {
  write(bytes: Uint8Array): Promise<number>;
  close(): void;
}

interface DenoFile extends DenoWriter {
  readonly readable: ReadableStream<Uint8Array>;
  seek(offset: number, whence: 0): Promise<number>;
}

interface DenoFiles {
  open(path: string, options?: object): Promise<DenoFile>;
  stat(path: string): Promise<{ readonly mode: number | null }>;
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  readonly stdin: { readonly readable: ReadableStream<Uint8Array> };
  readonly stdout: DenoWriter;
  readonly stderr: DenoWriter;
}

function denoWriter(file: DenoWriter): RawWriter {
  return {
    async write(bytes): Promise<void> {
      for (let at = 0; at < bytes.length;) at += await file.write(bytes.subarray(at));
    },
    close: () => file.close(),
  };
}

function onDeno(deno: DenoFiles): FileSystem {
  return {
    async read(path, start): Promise<ReadableStream<Uint8Array>> {
      const file = await deno.open(path);
      try {
        if (start > 0) await file.seek(start, 0);
      } catch (error) {
        file.close();
        throw error;
      }
      return file.readable;
    },
    open: async (path) => denoWriter(await deno.open(path, { write: true })),
    create: async (path, mode) =>
      denoWriter(await deno.open(path, { write: true, createNew: true, mode })),
    mode: async (path) => (await deno.stat(path)).mode ?? 0o100666,
    rename: (from, to) => deno.rename(from, to),
    remove: (path) => deno.remove(path),
    input: () => deno.stdin.readable,
    output: (name) => denoWriter(deno[name]),
  };
}

interface BunFile {
  stream(): ReadableStream<Uint8Array>;
  slice(start: number): BunFile;
  stat(): Promise<{ readonly mode: number }>;
  delete(): Promise<void>;
  writer(): {
    write(bytes: Uint8Array): unknown;
    flush(): unknown;
    end(): unknown;
  };
}

interface BunFiles {
  file(path: string): BunFile;
  write(path: string, data: string | BunFile, options: object): Promise<number>;
  $(strings: TemplateStringsArray, ...values: string[]): { quiet(): Promise<unknown> };
  readonly stdin: BunFile;
  readonly stdout: BunFile;
  readonly stderr: BunFile;
}

function bunWriter(file: BunFile): RawWriter {
  const sink = file.writer();
  return {
    async write(bytes): Promise<void> {
      await sink.write(bytes);
      await sink.flush();
    },
    close: async () => void await sink.end(),
  };
}

function onBun(bun: BunFiles): FileSystem {
  const unlikeAFlag = (path: string): string => path.replace(/^-/, "./-");
  return {
    async read(path, start): Promise<ReadableStream<Uint8Array>> {
      const file = bun.file(path);
      await file.stat();
      return (start > 0 ? file.slice(start) : file).stream();
    },
    open: (path) => Promise.resolve(bunWriter(bun.file(path))),
    async create(path, mode): Promise<RawWriter> {
      // Bun heeds `mode` only when it copies a file. Windows has neither /dev/null nor modes.
      const options = { mode, createPath: false };
      await bun.write(path, bun.file("/dev/null"), options).catch(() =>
        bun.write(path, "", options)
      );
      return bunWriter(bun.file(path));
    },
    mode: async (path) => (await bun.file(path).stat()).mode,
    // Bun has no rename of its own but its shell's `mv`, which is built in and starts no process.
    rename: (from, to) => bun.$`mv ${unlikeAFlag(from)} ${unlikeAFlag(to)}`.quiet(),
    remove: (path) => bun.file(path).delete(),
    input: () => bun.stdin.stream(),
    output: (name) => bunWriter(bun[name]),
  };
}

/** The files of this runtime. */
export function fileSystem(): FileSystem {
  return onHost("Files", onDeno, onBun);
}
