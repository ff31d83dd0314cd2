import { type Bytes, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, refuseMisplaced, unlessIndex } from "../core/options.ts";
import { openOutput, PRIVATE_MODE, runAwaiting } from "./draft.ts";
import { fileSystem, type RawWriter } from "./file_system.ts";
import { pullSource } from "./memory.ts";
import { attempt, requireFlag, requirePath } from "./runtime.ts";

/** The options of {@linkcode fileSource}. */
export interface FileSourceOptions {
  /** Where to begin, in bytes from the start. Default: 0. */
  readonly start?: number;
}

/** The options of {@linkcode fileSink}. */
export interface FileSinkOptions {
  /** The permissions, such as `0o600`. Default: those of the file that is replaced, or `0o600`. */
  readonly mode?: number;
  /** Appends to the file, and creates it if it is missing. Deno only. */
  readonly append?: boolean;
  /** Writes over an existing file from this offset on, and keeps the rest of it. Deno only. */
  readonly start?: number;
}

/** The same stream, with the runtime's errors wrapped. */
function guarded(action: string, source: ReadableStream<Uint8Array>): ReadableStream<Bytes> {
  const reader = source.getReader();
  return pullSource(async () => {
    for (;;) {
      const { done, value } = await attempt(action, () => reader.read());
      if (done || value.length > 0) return value ?? new Uint8Array(0);
    }
  }, (reason) => reader.cancel(reason));
}

/** Opens a file for reading, on Deno or Bun. The stream's end or its cancellation closes it. */
export async function fileSource(
  path: string,
  options: FileSourceOptions = {},
): Promise<ReadableStream<Bytes>> {
  options = refuseLostOptions(unlessIndex(options), { start: "offset position" });
  refuseMisplaced(options, "end", "read as much as you need with a StreamReader");
  requirePath(path, "a file");
  const start = requireInteger(options.start ?? 0, "start");
  const action = `read ${path}`;
  return await attempt(action, async () => guarded(action, await fileSystem().read(path, start)));
}

/** `commit` runs after a clean close, and `discard` after anything else. */
function sink(
  action: string,
  writer: RawWriter,
  outcome?: { commit(): Promise<unknown>; discard(): Promise<unknown> },
): WritableStream<Uint8Array> {
  async function abort(): Promise<void> {
    await attempt(action, () => writer.close()).catch(() => {});
    await outcome?.discard().catch(() => {});
  }
  function step(run: () => Promise<unknown>): Promise<void> {
    return attempt(action, run).then(
      () => {},
      (error) => abort().then(() => Promise.reject(error)),
    );
  }
  return new WritableStream({
    write: (chunk) => step(() => writer.write(toBytes(chunk, "chunk"))),
    close: () =>
      step(async () => {
        await writer.close();
        await outcome?.commit();
      }),
    abort,
  });
}

/**
 * Opens a file for writing, on Deno or Bun. The file appears, or is replaced, only when the stream
 * closes without error, so a chain that fails leaves nothing half written or unverified behind.
 * A file that is replaced keeps its owner, its group and its hard links, and a symbolic link is
 * followed. A device or a pipe is written to directly.
 *
 * With `append` or `start`, each chunk goes straight into the file and stays there after a failure.
 */
export async function fileSink(
  path: string,
  options: FileSinkOptions = {},
): Promise<WritableStream<Uint8Array>> {
  options = refuseLostOptions(unlessIndex(options), {
    mode: "permissions",
    append: 1,
    start: "offset position",
  });
  if (/[ax]/.test(Reflect.get(options, "flags") ?? "")) {
    refuseMisplaced(options, "flags", "a sink replaces the file, unless given `append` or `start`");
  }
  const append = requireFlag(options.append, "append");
  const start = options.start === undefined ? undefined : requireInteger(options.start, "start");
  if (append && start !== undefined) {
    throw new CryptoError("INVALID_ARGUMENT", "Pass `append` or `start`, but not both");
  }
  requirePath(path, "a file");
  const mode = options.mode === undefined
    ? undefined
    : requireInteger(options.mode, "mode", 0, 0o777);
  // Reopening these would overwrite the start of a file that they are redirected to.
  if (start === undefined && /^\/dev\/(stdout|fd\/1)$/.test(path)) return standardOutput();
  if (start === undefined && /^\/dev\/(stderr|fd\/2)$/.test(path)) return standardError();
  const files = fileSystem();
  const action = `write ${path}`;
  return await attempt(action, async () => {
    if (append || start !== undefined) return sink(action, await files.update(path, start, mode));
    const output = await runAwaiting(
      openOutput(files, path, (present) => mode ?? present ?? PRIVATE_MODE),
    );
    return sink(action, output.handle, {
      commit: () => runAwaiting(output.commit()),
      discard: () => runAwaiting(output.discard()),
    });
  });
}

/** The standard input of the process, on Deno or Bun. */
export function standardInput(): ReadableStream<Uint8Array> {
  return guarded("read the standard input", fileSystem().input());
}

function standardSink(name: "stdout" | "stderr"): WritableStream<Uint8Array> {
  return sink(`write to ${name}`, { write: fileSystem().output(name).write, close(): void {} });
}

/** A stream to the standard output, on Deno or Bun. Closing it leaves the output open. */
export function standardOutput(): WritableStream<Uint8Array> {
  return standardSink("stdout");
}

/** A stream to the standard error, on Deno or Bun. Closing it leaves the output open. */
export function standardError(): WritableStream<Uint8Array> {
  return standardSink("stderr");
}
