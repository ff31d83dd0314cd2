// Adapts a Node stream to a Transport.
import { Buffer } from "node:buffer";
import type { Duplex } from "node:stream";
import { type Deferred, deferred } from "../core/deferred.ts";
import type { Transport } from "../core/transport.ts";
import { nodeError } from "./errors.ts";

/** Bytes that may be queued for the TLS reader before the socket is paused. */
const MAX_QUEUED_LENGTH = 65536;

/** Data, the end and an error reach the reader in their order, so that a reset hides no alert. */
function readableOf(socket: Duplex): ReadableStream<Uint8Array> {
  const queue: Uint8Array[] = [];
  let queuedLength = 0;
  let outcome: { error?: Error } | undefined = socket.destroyed || socket.readableEnded
    ? {}
    : undefined;
  let arrival: Deferred<void> | undefined;
  let isCancelled = false;
  function finish(error?: Error): void {
    outcome ??= { error };
    arrival?.resolve();
  }
  // In Node, TLS takes over the socket's input, so existing listeners never see TLS records.
  socket.unpipe();
  socket.removeAllListeners("readable");
  socket.removeAllListeners("data");
  // A text protocol may have set an encoding before its STARTTLS. Only Latin-1 can be undone.
  if (socket.readableEncoding) socket.setEncoding("latin1");
  socket.on("data", (data: Uint8Array | string) => {
    if (isCancelled) return;
    const chunk = typeof data === "string" ? Buffer.from(data, "latin1") : data;
    queue.push(chunk);
    queuedLength += chunk.length;
    if (queuedLength > MAX_QUEUED_LENGTH) socket.pause();
    arrival?.resolve();
  });
  socket.on("end", () => finish()).on("close", () => finish()).on("error", finish);
  return new ReadableStream({
    async pull(controller): Promise<void> {
      while (queue.length === 0 && !outcome) {
        arrival = deferred();
        socket.resume();
        await arrival.promise;
      }
      if (isCancelled) return;
      const chunk = queue.shift();
      if (!chunk) return outcome!.error ? controller.error(outcome!.error) : controller.close();
      queuedLength -= chunk.length;
      controller.enqueue(chunk);
    },
    cancel(): void {
      isCancelled = true;
      finish();
    },
  }, { highWaterMark: 0 });
}

function writableOf(socket: Duplex): WritableStream<Uint8Array> {
  let pending: Deferred<void> | undefined;
  let failure: Error | undefined;
  const closed = (): Error => failure ?? nodeError("EPIPE", "The socket is closed");
  socket.on("error", (error) => failure ??= error).on("close", () => pending?.reject(closed()));
  function perform(action: (done: (error?: Error | null) => void) => void): Promise<void> {
    if (socket.destroyed || socket.writableEnded) return Promise.reject(closed());
    const { promise, resolve, reject } = pending = deferred<void>();
    action((error) => error ? reject(error) : resolve());
    return promise;
  }
  return new WritableStream({
    write: (chunk) => perform((done) => socket.write(chunk, done)),
    close: () => perform((done) => socket.end(done)),
  });
}

/** The caller destroys the socket when it is done. */
export function transportOf(socket: Duplex): Transport {
  return { readable: readableOf(socket), writable: writableOf(socket) };
}
