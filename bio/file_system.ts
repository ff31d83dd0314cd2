import { CryptoError } from "../core/error.ts";
import { type DraftFiles, type FileStatus, PRIVATE_MODE } from "./draft.ts";
import { notOnThisHost, onHost } from "./runtime.ts";

/** An open file or a standard stream, for writing. */
export interface RawWriter {
  /** Writes all of `bytes`. */
  write(bytes: Uint8Array): Promise<void>;
  close(): void | Promise<void>;
}

/** What `bio/` needs of a runtime's files. */
export interface FileSystem extends DraftFiles<RawWriter> {
  /** Opens a file for reading from `start`. */
  read(path: string, start: number): Promise<ReadableStream<Uint8Array>>;
  /** Opens the file in place, to write at offset `start`, or to append if that is undefined. */
  update(path: string, start: number | undefined, mode: number | undefined): Promise<RawWriter>;
  input(): ReadableStream<Uint8Array>;
  output(name: "stdout" | "stderr"): RawWriter;
}

interface DenoWriter {
  write(bytes: Uint8Array): Promise<number>;
  close(): void;
}

interface DenoFile extends DenoWriter {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
  seek(offset: number, whence: 0): Promise<number>;
}

interface DenoFiles {
  open(path: string, options?: object): Promise<DenoFile>;
  stat(path: string): Promise<Omit<FileStatus, "mode"> & { readonly mode: number | null }>;
  readLink(path: string): Promise<string>;
  chown(path: string, uid: number | null, gid: number | null): Promise<void>;
  chmod(path: string, mode: number): Promise<void>;
  readonly env: { get(name: string): string | undefined };
  readonly build: { readonly os: string };
  readonly permissions: { querySync(descriptor: object): { readonly state: string } };
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  readonly stdin: { readonly readable: ReadableStream<Uint8Array> };
  readonly stdout: DenoWriter;
  readonly stderr: DenoWriter;
}

function unlessMissing(error: unknown): undefined {
  if (Object(error).code === "ENOENT") return undefined;
  throw error;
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
  const chmod = async (path: string, mode: number): Promise<void> => {
    if (deno.build.os !== "windows") await deno.chmod(path, mode);
  };
  async function openAt(
    path: string,
    options: object,
    start = 0,
    mode?: number,
  ): Promise<DenoFile> {
    const file = await deno.open(path, options);
    try {
      if (start > 0) await file.seek(start, 0);
      if (mode !== undefined) await chmod(path, mode);
    } catch (error) {
      file.close();
      throw error;
    }
    return file;
  }
  return {
    read: async (path, start) => (await openAt(path, { read: true }, start)).readable,
    async update(path, start, mode): Promise<RawWriter> {
      const appending = { append: true, create: true, mode: PRIVATE_MODE };
      const options = start === undefined ? appending : { write: true };
      return denoWriter(await openAt(path, options, start, mode));
    },
    open: async (path) => denoWriter(await deno.open(path, { write: true })),
    create: async (path) =>
      denoWriter(await deno.open(path, { write: true, createNew: true, mode: PRIVATE_MODE })),
    status: (path) =>
      deno.stat(path).then((info) => ({ ...info, mode: info.mode ?? 0o100666 }), unlessMissing),
    readLink: (path) => deno.readLink(path).catch(() => undefined),
    temporaryFolder(): string {
      const variable = deno.build.os === "windows" ? "TEMP" : "TMPDIR";
      const mayRead = deno.permissions.querySync({ name: "env", variable }).state === "granted";
      return (mayRead && deno.env.get(variable)) || "/tmp";
    },
    chown: (path, uid, gid) => deno.chown(path, uid, gid),
    chmod,
    async overwrite(draft, to, mode): Promise<void> {
      if (mode !== undefined) await chmod(to, mode);
      const source = await deno.open(draft);
      const target = await deno.open(to, { write: true, truncate: true }).catch((error) => {
        source.close();
        throw error;
      });
      await source.readable.pipeTo(target.writable);
    },
    rename: (from, to) => deno.rename(from, to),
    remove: (path) => deno.remove(path),
    input: () => deno.stdin.readable,
    output: (name) => denoWriter(deno[name]),
  };
}

interface BunFile {
  stream(): ReadableStream<Uint8Array>;
  slice(start: number): BunFile;
  stat(): Promise<FileStatus>;
  delete(): Promise<void>;
  writer(): {
    write(bytes: Uint8Array): unknown;
    flush(): unknown;
    end(): unknown;
  };
}

interface BunFiles {
  readonly version: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  file(path: string): BunFile;
  write(path: string, data: string | BunFile, options: object): Promise<number>;
  $(strings: TemplateStringsArray, ...values: string[]): { text(): Promise<string> };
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

/** Keeps Bun from taking a path for a flag, or for the address of an object in S3. */
function plainPath(path: string): string {
  return path.replace(/^(-|s3:)/, "./$1");
}

/** Older releases ignore the `mode` of `Bun.write`, and Bun has no other way to set one. */
const OLDEST_BUN = "1.3.6";

function requireModes({ version }: BunFiles, mode: number): void {
  const isPublic = (mode & 0o044) === 0o044;
  if (isPublic || version.localeCompare(OLDEST_BUN, "en", { numeric: true }) >= 0) return;
  throw new CryptoError(
    "UNSUPPORTED_OPERATION",
    `Bun ${version} cannot keep other users from reading a file. Use Bun ${OLDEST_BUN} or later`,
  );
}

function onBun(bun: BunFiles): FileSystem {
  const fileAt = (path: string): BunFile => bun.file(plainPath(path));
  // Bun applies `mode` only when it copies a file.
  const fill = (path: string, source: BunFile | string, mode?: number): Promise<number> =>
    bun.write(plainPath(path), source, { mode, createPath: false });
  // Windows has neither /dev/null nor modes.
  const empty = (path: string, mode: number): Promise<number> =>
    fill(path, bun.file("/dev/null"), mode).catch((error) =>
      unlessMissing(error) ?? fill(path, "", mode)
    );
  // Bun's API has no readlink or rename. Its shell's `ls` and `mv` are built in and start no process.
  const listing = (path: string): Promise<string> => bun.$`ls -ld ${plainPath(path)}`.text();
  const rename = (from: string, to: string): Promise<string> =>
    bun.$`mv ${plainPath(from)} ${plainPath(to)}`.text().catch((error) => {
      const message = String(error.stderr ?? error).trim();
      const isRefused = /busy|denied|not permitted/i.test(message);
      throw Object.assign(new Error(message), { code: isRefused ? "EPERM" : undefined });
    });
  async function overwrite(draft: string, to: string, mode?: number): Promise<void> {
    // First without content, so that nothing is written if the mode cannot be set.
    if (mode !== undefined) await empty(to, mode);
    await fill(to, fileAt(draft), mode);
  }
  return {
    async read(path, start): Promise<ReadableStream<Uint8Array>> {
      const file = fileAt(path);
      await file.stat();
      return (start > 0 ? file.slice(start) : file).stream();
    },
    // Bun's writers always begin at the start of a file.
    update: (_, start) =>
      Promise.reject(notOnThisHost("Bun", start === undefined ? "append" : "start")),
    open: (path) => Promise.resolve(bunWriter(fileAt(path))),
    async create(path, finalMode): Promise<RawWriter> {
      requireModes(bun, finalMode);
      await empty(path, PRIVATE_MODE);
      return bunWriter(fileAt(path));
    },
    status: (path) => fileAt(path).stat().catch(unlessMissing),
    // In early releases `ls` ignores -l, so only a line that shows a plain file rules out a link.
    readLink: (path) =>
      listing(path).then((line) => /^-[\w-]{9} +\d/.test(line) ? undefined : "", () => undefined),
    temporaryFolder: () => bun.env.TMPDIR || bun.env.TEMP || "/tmp",
    async chmod(path, mode): Promise<void> {
      const copy = `${path}2`;
      try {
        await overwrite(path, copy, mode);
        await rename(copy, path);
      } catch (error) {
        await fileAt(copy).delete().catch(() => {});
        throw error;
      }
    },
    rename,
    overwrite,
    remove: (path) => fileAt(path).delete(),
    input: () => bun.stdin.stream(),
    output: (name) => bunWriter(bun[name]),
  };
}

/** The files of this runtime. */
export function fileSystem(): FileSystem {
  return onHost("Files", onDeno, onBun);
}
