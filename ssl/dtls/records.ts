/** The record layer of DTLS. Without renegotiation there are two epochs: plain, and protected. */
import { trace } from "../../core/trace.ts";
import { DTLS_RECORD_HEADER_LENGTH, type DtlsRecord, encodeRecord } from "./wire.ts";
import { TlsError } from "../error.ts";
import { DTLS_1_2, MAX_CONTENT_LENGTH, MAX_EXPANSION } from "../wire/protocol.ts";
import { recordOverflow, type RecordProtection } from "../wire/record_protection.ts";

/** Epoch 1 in the top 16 bits of the 64-bit sequence number that is authenticated. */
const PROTECTED_EPOCH = 2 ** 48;
const WINDOW_SIZE = 64;

/** RFC 6347 §4.1.2.6. */
export class ReplayWindow {
  #highest = -1;
  /** Bit `n` stands for the record `n` below the highest. */
  #seen = 0n;

  isFresh(sequence: number): boolean {
    const age = this.#highest - sequence;
    return age < 0 || (age < WINDOW_SIZE && (this.#seen >> BigInt(age) & 1n) === 0n);
  }

  /** Notes a fresh record, once it has been authenticated. */
  mark(sequence: number): void {
    const advance = Math.min(Math.max(sequence - this.#highest, 0), WINDOW_SIZE);
    this.#highest = Math.max(this.#highest, sequence);
    const bit = 1n << BigInt(this.#highest - sequence);
    this.#seen = BigInt.asUintN(WINDOW_SIZE, this.#seen << BigInt(advance) | bit);
  }
}

function dropped(record: DtlsRecord, reason: string): undefined {
  trace("tls", () => `drop record ${record.sequence}: ${reason}`);
}

export class DtlsRecordReader {
  readonly #window = new ReplayWindow();
  protection?: RecordProtection;
  limit: number = MAX_CONTENT_LENGTH;

  /** Decrypts a record. Returns undefined if it is forged or replayed. */
  open(record: DtlsRecord): Uint8Array | undefined {
    const { sequence, type, payload } = record;
    if (!this.#window.isFresh(sequence)) return dropped(record, "replayed or too old");
    if (payload.length > MAX_CONTENT_LENGTH + MAX_EXPANSION) return dropped(record, "too long");
    let content: Uint8Array;
    try {
      ({ content } = this.protection!.open(PROTECTED_EPOCH + sequence, type, payload));
    } catch (error) {
      if (error instanceof TlsError) return dropped(record, "not authentic");
      throw error;
    }
    this.#window.mark(sequence);
    if (content.length > this.limit) recordOverflow();
    return content;
  }
}

export class DtlsRecordWriter {
  /** The next record number of each epoch. A flight that is sent again may span both. */
  readonly sequences: number[] = [0, 0];
  protection?: RecordProtection;
  limit: number = MAX_CONTENT_LENGTH;
  /** `sendRecordSizeLimit`. Unlike the peer's limit, it also applies to unencrypted records. */
  ownLimit: number = MAX_CONTENT_LENGTH;

  get epoch(): number {
    return this.protection ? 1 : 0;
  }

  /** The most content that a record can hold if it must fit in `space` bytes. */
  capacity(epoch: number, space: number): number {
    const room = space - DTLS_RECORD_HEADER_LENGTH;
    if (epoch === 0) return Math.min(room, this.ownLimit);
    return Math.min(room - this.protection!.expansion, this.limit, this.ownLimit);
  }

  seal(epoch: number, type: number, content: Uint8Array, version: number = DTLS_1_2): Uint8Array {
    const sequence = this.sequences[epoch]++;
    let payload = content;
    if (epoch > 0) {
      const output = new Uint8Array(content.length + this.protection!.expansion);
      const length = this.protection!.seal(PROTECTED_EPOCH + sequence, type, content, output);
      payload = output.subarray(0, length);
    }
    return encodeRecord({ type, version, epoch, sequence, payload });
  }
}
