import { concatBytes } from "../../core/bytes.ts";
import { trace } from "../../core/trace.ts";
import { Deframer } from "../wire/deframer.ts";
import { unexpected } from "../error.ts";
import { frameMessage } from "../wire/messages.ts";
import type { Observer } from "../wire/observer.ts";
import {
  ALERT_RECORD,
  CHANGE_CIPHER_SPEC_RECORD,
  CLIENT_HELLO,
  DATA_RECORD,
  HANDSHAKE_RECORD,
  messageName,
  TLS_1_0,
  TLS_1_2,
} from "../wire/protocol.ts";
import { RecordReader, RecordWriter, type SealedAhead } from "../wire/record_layer.ts";
import type { RecordProtection } from "../wire/record_protection.ts";
import { type Channel, checkMessageLength, type HandshakeMessage } from "../handshake/state.ts";

const HEADER_LENGTH = 4;

/** Handshake messages in the records of a byte stream. */
export class StreamChannel implements Channel {
  readonly version12: number = TLS_1_2;
  readonly reader: RecordReader = new RecordReader();
  readonly writer: RecordWriter = new RecordWriter();
  readonly #incoming: Deframer;
  /** Messages that have been sent but not yet packed into records. */
  #flight: Uint8Array[] = [];
  /**
   * ChangeCipherSpec waits for the next record: a separate write would stall on Nagle's algorithm.
   */
  #owesChangeCipherSpec = false;
  #isFirstHello = false;
  isTls13 = false;
  /** Set once the final record has been queued. Later messages are dropped. */
  isShut = false;
  observer?: Observer;

  constructor(maxMessageLength: number) {
    this.#incoming = new Deframer(HEADER_LENGTH, (header) => {
      const length = header[1] << 16 | header[2] << 8 | header[3];
      checkMessageLength(header[0], length, maxMessageLength);
      return length;
    });
  }

  send(type: number, body: Uint8Array): Uint8Array {
    trace("tls", () => `send ${messageName(type)} (${body.length} bytes)`);
    const raw = frameMessage(type, body);
    // RFC 9846 §5.1: some old servers drop a first record with a version that they do not know.
    this.#isFirstHello = type === CLIENT_HELLO && !this.isTls13 && !this.writer.protection;
    this.observer?.(true, HANDSHAKE_RECORD, raw);
    this.#flight.push(raw);
    return raw;
  }

  sendChangeCipherSpec(): void {
    this.observer?.(true, CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1));
    this.#flush();
    if (this.isTls13 && this.writer.isEmpty) this.#owesChangeCipherSpec = true;
    else if (this.isTls13) this.writer.writePlain(CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1));
    else this.write(CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1));
  }

  setWriteKeys(protection: RecordProtection): void {
    this.#flush();
    this.writer.setKeys(protection);
  }

  setReadKeys(protection: RecordProtection): void {
    this.requireBoundary("a key change");
    this.reader.setKeys(protection);
  }

  limitRecords(sendLength: number, receiveLength: number): void {
    const field = this.isTls13 ? "limit" : "nextLimit";
    this.writer[field] = sendLength;
    this.reader[field] = receiveLength;
  }

  enterTls13(skipEarlyData: boolean): void {
    this.requireBoundary("the end of a hello");
    this.isTls13 = true;
    this.reader.skipEarlyData(skipEarlyData);
  }

  /** Whether states have sent messages that have not been put in records yet. */
  get hasFlight(): boolean {
    return this.#flight.length > 0;
  }

  /** Queues records after any pending handshake messages. */
  write(type: number, content: Uint8Array): void {
    this.#flush();
    if (this.isShut) return;
    if (type === ALERT_RECORD) this.observer?.(true, type, content);
    if (this.#owesChangeCipherSpec) {
      this.writer.writePlain(CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1));
      this.#owesChangeCipherSpec = false;
    }
    this.writer.write(type, content);
  }

  /** Queues one record of application data, which the runtime may have sealed already. */
  writeData(content: Uint8Array, sealed: SealedAhead | undefined): void {
    this.#flush();
    if (!sealed || !this.writer.writeSealed(sealed)) this.write(DATA_RECORD, content);
  }

  #flush(): void {
    if (this.#flight.length === 0) return;
    if (this.#isFirstHello) this.writer.version = TLS_1_0;
    this.write(HANDSHAKE_RECORD, concatBytes(this.#flight.splice(0)));
    this.writer.version = TLS_1_2;
  }

  takeOutput(): Uint8Array | undefined {
    this.#flush();
    return this.writer.take();
  }

  /** Yields the messages that a record completes, as copies, since states keep parts of them. */
  *messagesIn(content: Uint8Array): Generator<HandshakeMessage> {
    this.#incoming.push(content);
    for (let frame; (frame = this.#incoming.next());) {
      const raw = frame.slice();
      this.observer?.(false, HANDSHAKE_RECORD, raw);
      yield { type: raw[0], body: raw.subarray(HEADER_LENGTH), raw };
    }
  }

  /** RFC 9846 §5.1: a handshake message must not span a key change or a record of another type. */
  requireBoundary(what: string): void {
    if (!this.#incoming.isEmpty) unexpected(`handshake data across ${what}`);
  }
}
