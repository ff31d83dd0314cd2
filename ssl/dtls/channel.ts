import { concatBytes } from "../../core/bytes.ts";
import { trace } from "../../core/trace.ts";
import { Reassembler } from "./reassembly.ts";
import { DtlsRecordReader, DtlsRecordWriter } from "./records.ts";
import {
  DTLS_1_0,
  encodeFragment,
  type Fragment,
  FRAGMENT_HEADER_LENGTH,
  wholeMessage,
} from "./wire.ts";
import {
  CHANGE_CIPHER_SPEC_RECORD,
  CLIENT_HELLO,
  DTLS_1_2,
  HANDSHAKE_RECORD,
  messageName,
} from "../wire/protocol.ts";
import type { RecordProtection } from "../wire/record_protection.ts";
import type { Observer } from "../wire/observer.ts";
import type { Channel } from "../handshake/state.ts";

/** A handshake message of a flight, or a ChangeCipherSpec if `message` is undefined. */
interface FlightItem {
  readonly epoch: number;
  readonly message?: Fragment;
}

/** The messages that one side sends together, and retransmits if no answer comes. */
export type Flight = readonly FlightItem[];

/** A message is not started in the last few bytes of a datagram. */
const MIN_FRAGMENT_LENGTH = 32;

/** Gathers records into datagrams. */
class Packer {
  readonly #mtu: number;
  readonly #datagrams: Uint8Array[][] = [];
  space = 0;

  constructor(mtu: number) {
    this.#mtu = mtu;
  }

  startDatagram(): void {
    this.#datagrams.push([]);
    this.space = this.#mtu;
  }

  add(record: Uint8Array): void {
    if (record.length > this.space) this.startDatagram();
    this.#datagrams.at(-1)!.push(record);
    this.space -= record.length;
  }

  finish(): Uint8Array[] {
    return this.#datagrams.map(concatBytes);
  }
}

/** Handshake messages in flights of datagrams. */
export class DatagramChannel implements Channel {
  readonly version12: number = DTLS_1_2;
  readonly reader: DtlsRecordReader = new DtlsRecordReader();
  readonly writer: DtlsRecordWriter = new DtlsRecordWriter();
  readonly incoming: Reassembler;
  readonly #draft: FlightItem[] = [];
  /** The number of the next message to send. */
  nextSequence = 0;
  observer?: Observer;

  constructor(maxMessageLength: number) {
    this.incoming = new Reassembler(maxMessageLength);
  }

  send(type: number, body: Uint8Array): Uint8Array {
    trace("tls", () => `send ${messageName(type)} (${body.length} bytes)`);
    const message = wholeMessage(type, this.nextSequence++, body);
    this.#draft.push({ epoch: this.writer.epoch, message });
    const raw = encodeFragment(message);
    this.observer?.(true, HANDSHAKE_RECORD, raw);
    return raw;
  }

  sendChangeCipherSpec(): void {
    this.observer?.(true, CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1));
    this.#draft.push({ epoch: this.writer.epoch });
  }

  setWriteKeys(protection: RecordProtection): void {
    this.writer.protection = protection;
  }

  setReadKeys(protection: RecordProtection): void {
    this.incoming.clear();
    this.reader.protection = protection;
  }

  limitRecords(sendLength: number, receiveLength: number): void {
    this.writer.limit = sendLength;
    this.reader.limit = receiveLength;
  }

  /** Returns the messages sent since the last call. */
  takeFlight(): Flight {
    return this.#draft.splice(0);
  }

  /** Cuts a flight into datagrams. Its records get new numbers each time (RFC 6347 §4.2.2). */
  pack(flight: Flight, mtu: number): Uint8Array[] {
    const packer = new Packer(mtu);
    for (const { epoch, message } of flight) {
      if (message) this.#packMessage(packer, epoch, message);
      else packer.add(this.writer.seal(epoch, CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1)));
    }
    return packer.finish();
  }

  #packMessage(packer: Packer, epoch: number, message: Fragment): void {
    const room = (): number => this.writer.capacity(epoch, packer.space) - FRAGMENT_HEADER_LENGTH;
    const version = message.type === CLIENT_HELLO && epoch === 0 ? DTLS_1_0 : DTLS_1_2;
    let offset = 0;
    do {
      if (room() < Math.min(message.length - offset, MIN_FRAGMENT_LENGTH)) packer.startDatagram();
      const bytes = message.bytes.subarray(offset, offset + room());
      const fragment = encodeFragment({ ...message, offset, bytes });
      packer.add(this.writer.seal(epoch, HANDSHAKE_RECORD, fragment, version));
      offset += bytes.length;
    } while (offset < message.length);
  }
}
