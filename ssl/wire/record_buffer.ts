// One buffer for the plaintext of all the records in one read of the transport. That saves an
// allocation for each record, and lets the engine deliver them as one chunk, which matters most in
// workerd: there, passing a chunk through a stream costs more than decrypting a record.
import { DATA_RECORD, EMPTY } from "./protocol.ts";
import type { OpenedRecord } from "./record_protection.ts";

/** A shorter record starts no buffer, so that short messages keep their own chunks. */
const MIN_FRAME_LENGTH = 4096;
/** The length of the largest buffer, and so of the largest chunk. */
const MAX_LENGTH = 524288;

export class PlaintextBuffer {
  /** The unused end of the current buffer. */
  #room: Uint8Array = EMPTY;
  /** How many input bytes have not been passed to `roomFor` yet. */
  #unread = 0;
  /** False once a buffer has been cut short, or each long record could allocate a whole one. */
  #mayShare = true;

  /** Announces more input. The previous buffer belongs to the reader by now. */
  expect(length: number): void {
    this.#unread += length;
    this.#mayShare = true;
    this.#room = EMPTY;
  }

  /** Returns where to decrypt the next frame, or undefined if it should get its own array. */
  roomFor(frame: Uint8Array): Uint8Array | undefined {
    const { length } = frame;
    if (this.#mayShare && length > this.#room.length) {
      const isWorthSharing = length >= MIN_FRAME_LENGTH && this.#unread >= 2 * length;
      this.#room = isWorthSharing ? new Uint8Array(Math.min(this.#unread, MAX_LENGTH)) : EMPTY;
    }
    this.#unread -= length;
    return this.#room === EMPTY ? undefined : this.#room;
  }

  /** Returns the opened record, with its data placed right after that of the previous one. */
  add(record: OpenedRecord): OpenedRecord {
    const room = this.#room;
    if (room === EMPTY) return record;
    const { type, content } = record;
    if (type === DATA_RECORD) {
      if (content.buffer !== room.buffer) room.set(content);
      this.#room = room.subarray(content.length);
      return { type, content: room.subarray(0, content.length) };
    }
    // The reader gets this buffer, possibly while this record is handled. Leave nothing else in it.
    const copy = content.slice();
    room.fill(0, 0, content.length + 1);
    this.#room = EMPTY;
    this.#mayShare = false;
    return { type, content: copy };
  }
}

/** Appends data to a list of chunks. Data that continues the last chunk in memory extends it. */
export function appendChunk(chunks: Uint8Array[], data: Uint8Array): void {
  const last = chunks.at(-1);
  if (last?.buffer === data.buffer && last.byteOffset + last.length === data.byteOffset) {
    chunks.pop();
    chunks.push(new Uint8Array(last.buffer, last.byteOffset, last.length + data.length));
  } else chunks.push(data);
}
