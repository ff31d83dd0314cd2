/** The body of a request, from bytes, a `Blob` or a stream. */
import { concatBytes, copyBytes, toBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { abortable } from "../core/work.ts";
import { ignore } from "../ssl/stream/link.ts";
import { toCryptoError } from "./errors.ts";

/** Sends a piece of a body. Only the last may be empty. Resolves to false to stop sending. */
export type BodySink = (piece: Uint8Array, isLast: boolean) => Promise<boolean>;

export interface RequestBody {
  readonly length: number | undefined;
  /** Whether it can be sent from its start. */
  canSend(): boolean;
  /** Rejects only if the body itself fails. */
  sendTo(sink: BodySink): Promise<void>;
  /** Stops the sending that is in progress. */
  stop(reason: unknown): void;
  /** Releases a stream that will not be sent. */
  discard(reason: unknown): void;
}

type ChunkReader = Pick<ReadableStreamDefaultReader<Uint8Array>, "read" | "cancel">;

const PIECE_LENGTH = 65536;
/** How much of a `Request`'s body is read ahead, and for how many milliseconds. */
const READ_AHEAD_LENGTH = 1 << 20;
const READ_AHEAD_TIME = 10;

async function sendPieces(bytes: Uint8Array, isLast: boolean, sink: BodySink): Promise<boolean> {
  let rest = bytes;
  for (; rest.length > PIECE_LENGTH; rest = rest.subarray(PIECE_LENGTH)) {
    if (!await sink(rest.subarray(0, PIECE_LENGTH), false)) return false;
  }
  return (rest.length === 0 && !isLast) || sink(rest, isLast);
}

export function bytesBody(bytes: Uint8Array): RequestBody {
  return {
    length: bytes.length,
    canSend: () => true,
    sendTo: async (sink) => void await sendPieces(bytes, true, sink),
    stop: ignore,
    discard: ignore,
  };
}

export function blobBody(blob: Blob): RequestBody {
  let current: RequestBody | undefined;
  return {
    length: blob.size,
    canSend: () => true,
    sendTo: async (sink) =>
      await (current = streamBody(blob.stream().getReader(), blob.size)).sendTo(sink),
    stop: (reason) => current?.stop(reason),
    discard: ignore,
  };
}

export function lengthMismatch(length: number): CryptoError {
  return new CryptoError(
    "INVALID_LENGTH",
    `The request's body does not have the ${length} bytes that its Content-Length says`,
  );
}

async function readChunk(reader: ChunkReader): Promise<Uint8Array | undefined> {
  try {
    const { done, value } = await reader.read();
    return done ? undefined : toBytes(value, "chunk of the request's body");
  } catch (cause) {
    throw toCryptoError("read the request's body", cause);
  }
}

/** A body that can be sent once. It must have `length` bytes, if that is given. */
export function streamBody(reader: ChunkReader, length: number | undefined): RequestBody {
  let isStarted = false;
  let isStopped = false;
  function stop(reason: unknown): void {
    isStopped = true;
    reader.cancel(reason).catch(ignore);
  }
  async function sendTo(sink: BodySink): Promise<void> {
    isStarted = true;
    let missing = length ?? Infinity;
    // Hold back the final chunk until the stream ends. Otherwise, if the body is too long, the
    // server would accept its first `length` bytes as a complete request.
    let last: Uint8Array = new Uint8Array(0);
    for (let chunk; (chunk = await readChunk(reader));) {
      missing -= chunk.length;
      if (missing < 0) throw lengthMismatch(length!);
      if (missing === 0 && chunk.length > 0) last = copyBytes(chunk);
      else if (!await sendPieces(chunk, false, sink)) return;
    }
    // Cancelling ends the stream too, and that must not look like the end of the body.
    if (isStopped) return;
    if (length !== undefined && missing > 0) throw lengthMismatch(length);
    await sendPieces(last, true, sink);
  }
  return {
    length,
    canSend: () => !isStarted,
    sendTo,
    stop,
    discard: (reason) => void (isStarted || stop(reason)),
  };
}

/**
 * A `Request` does not tell whether its body was a stream. A body that ends at once is treated as
 * bytes, which have a length and can be sent again after a redirect.
 */
export async function readAhead(
  reader: ChunkReader,
  length: number | undefined,
  signal: AbortSignal | undefined,
): Promise<RequestBody> {
  const chunks: Uint8Array[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<"late">((resolve) =>
    timer = setTimeout(resolve, READ_AHEAD_TIME, "late")
  );
  let pending: Promise<Uint8Array | undefined> | undefined;
  try {
    // The newest chunk is not counted: a runtime may give a whole string or buffer as one.
    for (let held = 0; held <= READ_AHEAD_LENGTH;) {
      const chunk = await abortable(Promise.race([pending = readChunk(reader), timeout]), signal);
      if (chunk === "late") break;
      if (!chunk) return bytesBody(concatBytes(chunks));
      pending = undefined;
      held += (chunks.at(-1)?.length ?? 0) + 16;
      chunks.push(copyBytes(chunk));
    }
  } catch (error) {
    reader.cancel(error).catch(ignore);
    throw error;
  } finally {
    clearTimeout(timer);
  }
  const ahead = [concatBytes(chunks), ...pending ? [pending] : []];
  async function read(): Promise<ReadableStreamReadResult<Uint8Array>> {
    if (ahead.length === 0) return reader.read();
    const value = await ahead.shift();
    return value ? { done: false, value } : { done: true, value };
  }
  return streamBody({ read, cancel: (reason) => reader.cancel(reason) }, length);
}
