// A cipher filter that writes straight into the buffers of a BYOB reader.
import { type Bytes, copyBytes, toBytes } from "../core/bytes.ts";
import { isWorkerd } from "../core/wasm.ts";
import { PieceStream } from "../evp/cipher/transform.ts";
import type { CipherStream } from "../evp/cipher/types.ts";
import type { ByteFilter } from "./filter.ts";

/** Returns a filter whose `readable` is a byte stream. It runs the cipher only while a read waits. */
export function byobCipherFilter(cipher: CipherStream): ByteFilter {
  let output: ReadableByteStreamController;
  let input: WritableStreamDefaultController;
  let isReadWaiting = false;
  let hasEnded = false;
  let failure: { readonly reason: unknown } | undefined;
  let wakeWriter: (() => void) | undefined;

  function fail(reason: unknown): void {
    if (failure) return;
    failure = { reason };
    cipher[Symbol.dispose]?.();
    output.error(reason);
    wakeWriter?.();
  }

  /** `enqueue` detaches the chunk's buffer, so it must belong to nobody else. */
  function emit(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    isReadWaiting = false;
    output.enqueue(bytes as Bytes);
  }

  /** Runs the cipher on as much of `data` as the waiting read has room for. Returns that length. */
  function fillRead(data: Uint8Array): number {
    const request = output.byobRequest;
    const room = request?.view as Uint8Array | undefined;
    const piece = data.subarray(0, room?.length);
    // Bytes that the cipher held back from the last piece can make the output longer than the room.
    const allocate = (length: number): Uint8Array =>
      room && length <= room.length ? room.subarray(0, length) : new Uint8Array(length);
    const result = PieceStream.feed(cipher, piece, allocate) ?? copyBytes(cipher.update(piece));
    if (result.length > 0 && result.buffer === room?.buffer) {
      isReadWaiting = false;
      request!.respond(result.length);
    } else emit(result);
    return piece.length;
  }

  async function write(chunk: Uint8Array): Promise<void> {
    const { length } = toBytes(chunk, "chunk");
    for (let at = 0; at < length;) {
      while (!isReadWaiting && !failure) await new Promise<void>((wake) => wakeWriter = wake);
      if (failure) throw failure.reason;
      // `toBytes` throws if a read has since detached the chunk's buffer.
      at += fillRead(toBytes(chunk, "chunk").subarray(at));
    }
  }

  function close(): void {
    if (failure) throw failure.reason;
    emit(copyBytes(cipher.final()));
    // A closed stream fails a read whose `min` exceeds the queued bytes, so those go first. In
    // workerd such a read succeeds, but only once the stream is closed.
    if (output.desiredSize! < 0 && !isWorkerd()) hasEnded = true;
    else closeOutput();
  }

  function closeOutput(): void {
    output.close();
    output.byobRequest?.respond(0);
  }

  async function failingBothSides(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      fail(error);
      throw error;
    }
  }

  const readable = new ReadableStream({
    type: "bytes",
    start: (controller) => void (output = controller),
    pull(): void {
      if (hasEnded) return closeOutput();
      isReadWaiting = true;
      wakeWriter?.();
    },
    cancel(reason): void {
      fail(reason);
      input.error(reason);
    },
  });
  const writable = new WritableStream<Uint8Array>({
    start(controller): void {
      input = controller;
      // The stream calls `abort` only after the write in progress, which may be waiting for a read.
      controller.signal?.addEventListener("abort", () => fail(controller.signal.reason));
    },
    write: (chunk) => failingBothSides(() => write(chunk)),
    close: () => failingBothSides(close),
    abort: fail,
  });
  return { readable: readable as ReadableStream<Bytes>, writable };
}
