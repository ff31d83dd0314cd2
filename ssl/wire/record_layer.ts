/** TLS's records on a byte stream (RFC 9846 §5 and RFC 5246 §6.2). */
import { decodeLatin1 } from "../../core/text.ts";
import { fail, TlsError, unexpected } from "../error.ts";
import { Deframer } from "./deframer.ts";
import {
  ALERT_RECORD,
  CHANGE_CIPHER_SPEC_RECORD,
  DATA_RECORD,
  EMPTY,
  MAX_CONTENT_LENGTH,
  MAX_EXPANSION,
  RECORD_HEADER_LENGTH,
  TLS_1_2,
} from "./protocol.ts";
import { PlaintextBuffer } from "./record_buffer.ts";
import {
  badRecord,
  type OpenedRecord,
  recordOverflow,
  type RecordProtection,
  writeHeader,
} from "./record_protection.ts";
import { runtimeAesOf } from "./record_runtime.ts";

/** How much early data a server skips, since it never accepts any (RFC 9846 §4.3.10). */
const EARLY_DATA_ALLOWANCE = 65536;

/** Below this many bytes, a call into the runtime costs more than its AES saves. */
const MIN_RUNTIME_LENGTH = 4096;

/** The runtime's result for a record, with the keys and sequence number that it assumed. */
interface Ahead<Result> {
  readonly protection: RecordProtection | undefined;
  readonly sequence: number;
  readonly result: Result | undefined;
}

/** A pre-encrypted data record. An unused one is never sent, so no nonce is reused on the wire. */
export interface SealedAhead extends Ahead<Uint8Array> {
  readonly capacity: number;
}

/** The state of one direction. */
class Direction {
  protection?: RecordProtection;
  /** How many records the present keys have protected. */
  sequence = 0;
  /** The most content in a protected record. */
  limit: number = MAX_CONTENT_LENGTH;
  /** RFC 8449 §4: a TLS 1.2 limit applies only to the keys of the handshake that negotiated it. */
  nextLimit: number = MAX_CONTENT_LENGTH;

  setKeys(protection: RecordProtection): void {
    if (!protection.hidesType) this.limit = this.nextLimit;
    this.nextLimit = MAX_CONTENT_LENGTH;
    this.protection?.dispose();
    this.protection = protection;
    this.sequence = 0;
  }

  protected resultIfDue<Result>(ahead: Ahead<Result> | undefined): Result | undefined {
    const isDue = ahead?.protection === this.protection && ahead?.sequence === this.sequence;
    return isDue ? ahead.result : undefined;
  }
}

export class RecordWriter extends Direction {
  /** The queued records fill the first `#length` bytes, and are encrypted in place. */
  #output = EMPTY;
  #length = 0;

  /** The version in the record headers. */
  version: number = TLS_1_2;
  /** `sendRecordSizeLimit`. Unlike the peer's limit, it also applies to unencrypted records. */
  ownLimit: number = MAX_CONTENT_LENGTH;

  /** The most content in the next record. */
  get capacity(): number {
    return this.protection ? Math.min(this.limit, this.ownLimit) : this.ownLimit;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  /** Makes room for this much content, so that its records need not be moved. */
  reserve(length: number): void {
    const overhead = RECORD_HEADER_LENGTH + (this.protection?.expansion ?? 0);
    this.#grow(length + Math.ceil(length / this.capacity) * overhead);
  }

  /** Queues content of any length, in as many records as it needs. */
  write(type: number, content: Uint8Array): void {
    const { protection } = this;
    const limit = this.capacity;
    this.reserve(content.length);
    for (let at = 0; at < content.length; at += limit) {
      const piece = content.subarray(at, at + limit);
      if (protection) {
        const room = this.#output.subarray(this.#length + RECORD_HEADER_LENGTH);
        const length = protection.seal(this.sequence++, type, piece, room);
        this.#endRecord(protection.hidesType ? DATA_RECORD : type, length);
      } else this.writePlain(type, piece);
    }
  }

  /** Starts encrypting one record per `capacity` bytes in the runtime, if that is faster. */
  sealAhead(data: Uint8Array): Promise<SealedAhead[]> | undefined {
    const { protection, capacity, sequence: first } = this;
    const runtime = runtimeAesOf(protection);
    if (!runtime || Math.min(data.length, capacity) < MIN_RUNTIME_LENGTH) return undefined;
    return Promise.all(Array.from({ length: Math.ceil(data.length / capacity) }, async (_, i) => {
      const result = await runtime.seal(first + i, data.subarray(i * capacity, (i + 1) * capacity));
      return { protection, sequence: first + i, capacity, result };
    }));
  }

  /** Queues a record from `sealAhead`. Returns false if the keys, number or size have changed. */
  writeSealed(ahead: SealedAhead): boolean {
    const fragment = this.resultIfDue(ahead);
    if (!fragment || ahead.capacity !== this.capacity) return false;
    this.sequence++;
    this.writePlain(DATA_RECORD, fragment);
    return true;
  }

  writePlain(type: number, fragment: Uint8Array): void {
    this.#grow(RECORD_HEADER_LENGTH + fragment.length);
    this.#output.set(fragment, this.#length + RECORD_HEADER_LENGTH);
    this.#endRecord(type, fragment.length);
  }

  /** The queued records, in a buffer that holds nothing else. */
  take(): Uint8Array | undefined {
    const output = this.#output, length = this.#length;
    if (length === 0) return undefined;
    this.#output = EMPTY;
    this.#length = 0;
    return length === output.length ? output : output.slice(0, length);
  }

  #grow(extra: number): void {
    const before = this.#output, needed = this.#length + extra;
    if (needed <= before.length) return;
    this.#output = new Uint8Array(Math.max(needed, 2 * before.length));
    this.#output.set(before);
  }

  #endRecord(type: number, length: number): void {
    writeHeader(this.#output, this.#length, type, this.version, length);
    this.#length += RECORD_HEADER_LENGTH + length;
  }
}

export class RecordReader extends Direction {
  readonly #deframer = new Deframer(RECORD_HEADER_LENGTH, fragmentLength);
  /** Frames that `openAhead` has taken from the deframer, last first. */
  #frames: Uint8Array[] = [];
  readonly #opened = new Map<Uint8Array, Ahead<OpenedRecord>>();
  readonly #plaintext = new PlaintextBuffer();
  #hasInput = false;
  #earlyDataLeft = 0;
  /** Whether a protected record has come. Until then a TLS 1.3 peer may not have the keys. */
  #peerHasKeys = false;

  push(bytes: Uint8Array): void {
    if (!this.#hasInput && bytes.length > 0) {
      this.#hasInput = true;
      if (!isRecordType(bytes[0])) throw notTls(bytes);
    }
    this.#deframer.push(bytes);
    this.#plaintext.expect(bytes.length);
  }

  skipEarlyData(skip: boolean): void {
    this.#earlyDataLeft = skip ? EARLY_DATA_ALLOWANCE : 0;
  }

  /** Returns a job that decrypts the buffered long records in the runtime, if there are any. */
  openAhead(): (() => Promise<unknown>) | undefined {
    const { protection, sequence: first } = this;
    const runtime = runtimeAesOf(protection);
    if (!runtime) return undefined;
    const frames: Uint8Array[] = [];
    try {
      for (let frame; (frame = this.#deframer.next());) frames.push(frame);
    } catch {
      // The deframer throws this again, after the records before the bad header have been read.
    }
    this.#frames = frames.toReversed();
    const longest = RECORD_HEADER_LENGTH + MAX_CONTENT_LENGTH + protection!.expansion;
    const suits = (frame: Uint8Array): boolean =>
      frame[0] === DATA_RECORD && frame.length >= MIN_RUNTIME_LENGTH && frame.length <= longest;
    if (!frames.some(suits)) return undefined;
    return () =>
      Promise.all(frames.map(async (frame, i) => {
        if (!suits(frame)) return;
        const result = await runtime.open(first + i, frame.subarray(RECORD_HEADER_LENGTH));
        this.#opened.set(frame, { protection, sequence: first + i, result });
      }));
  }

  next(): OpenedRecord | undefined {
    for (let frame; (frame = this.#frames.pop() ?? this.#deframer.next());) {
      try {
        return this.#plaintext.add(this.#open(frame, this.#plaintext.roomFor(frame)));
      } catch (error) {
        const isUnreadable = !this.protection || (error as TlsError).code === "BAD_RECORD_MAC";
        this.#earlyDataLeft -= frame.length;
        if (frame[0] !== DATA_RECORD || !isUnreadable || this.#earlyDataLeft < 0) throw error;
      }
    }
  }

  #open(frame: Uint8Array, room: Uint8Array | undefined): OpenedRecord {
    const { protection } = this;
    const type = frame[0];
    const fragment = frame.subarray(RECORD_HEADER_LENGTH);
    const isPlainIn13 = type === CHANGE_CIPHER_SPEC_RECORD ||
      (type === ALERT_RECORD && !this.#peerHasKeys);
    if (!protection || (protection.hidesType && isPlainIn13)) {
      if (type === DATA_RECORD) unexpected("application data before the key exchange");
      return fragment.length > MAX_CONTENT_LENGTH ? recordOverflow() : { type, content: fragment };
    }
    // The protection authenticates the version that a record should have, not the one that it has.
    if (frame[2] !== 3) badRecord();
    const record = this.resultIfDue(this.#opened.get(frame)) ??
      protection.open(this.sequence, type, fragment, room);
    this.#opened.delete(frame);
    this.sequence++;
    this.#peerHasKeys = true;
    this.#earlyDataLeft = 0;
    if (record.content.length > this.limit) recordOverflow();
    const isOutOfPlace = protection.hidesType && record.type === CHANGE_CIPHER_SPEC_RECORD;
    if (!isRecordType(record.type) || isOutOfPlace) {
      unexpected(`a protected record of type ${record.type}`);
    }
    return record;
  }
}

function isRecordType(type: number): boolean {
  return type >= CHANGE_CIPHER_SPEC_RECORD && type <= DATA_RECORD;
}

function fragmentLength(header: Uint8Array): number {
  if (!isRecordType(header[0])) unexpected(`a record of type ${header[0]}`);
  // RFC 9846 §5.1 says to ignore the version. But every TLS version starts with 3, so another value
  // means another protocol, and we would wait forever for its bogus "length".
  if (header[1] !== 3) {
    fail(
      "UNSUPPORTED_VERSION",
      "protocol_version",
      "The peer sent a record with a non-TLS version",
    );
  }
  const length = header[3] << 8 | header[4];
  return length > MAX_CONTENT_LENGTH + MAX_EXPANSION ? recordOverflow() : length;
}

/** Shows the first word alone, since the rest of a request may be a password. No alert is sent. */
function notTls(bytes: Uint8Array): TlsError {
  const word = /^[!-~]+(?=\s|$)/.exec(decodeLatin1(bytes.subarray(0, 12)))?.[0];
  const what = word ? `plain text that starts with ${JSON.stringify(word)}` : "other data";
  const remedy = "Check the port, and whether the protocol needs STARTTLS first";
  return new TlsError("NOT_TLS", `The peer does not speak TLS: it sent ${what}. ${remedy}`);
}
