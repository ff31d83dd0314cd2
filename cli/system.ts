// The command's only access to the operating system. Bun's own API can neither create a file
// exclusively, nor rename one, nor set an exit status, so the command takes the system calls that
// Deno and Bun both offer through `process`.

/** The running process. */
export function currentProcess(): NodeJS.Process {
  return (globalThis as unknown as { process: NodeJS.Process }).process;
}

/** The file system. */
export function fileSystem(): typeof import("node:fs") {
  return currentProcess().getBuiltinModule("node:fs");
}

function wouldBlock(error: unknown): boolean {
  return (error as { code?: string }).code === "EAGAIN";
}

/** Reads into `buffer` without holding up the event loop. Returns 0 at EOF. */
export async function readSome(descriptor: number, buffer: Uint8Array): Promise<number> {
  for (;;) {
    try {
      return await new Promise<number>((resolve, reject) =>
        fileSystem().read(
          descriptor,
          buffer,
          0,
          buffer.length,
          null,
          (error, count) => error ? reject(error) : resolve(count),
        )
      );
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }
}

/** Writes all of `bytes`, waiting for a slow reader. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += fileSystem().writeSync(descriptor, bytes, at);
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The runtime's name and version. Node 20 has no `navigator`. */
export function runtimeName(): string {
  return globalThis.navigator?.userAgent ?? "Node.js/20";
}
