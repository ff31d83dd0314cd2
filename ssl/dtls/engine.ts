import { requireDatagram } from "../../bio/pair.ts";
import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import { alertFor, encodeAlert, receiveAlert } from "../wire/alert.ts";
import { ExpectServerHello } from "../client/start.ts";
import type { DatagramChannel } from "./channel.ts";
import { type Cookies, decodeHelloVerifyRequest } from "./cookie.ts";
import { SentFlight } from "./flight.ts";
import { HelloCollector, type HelloStart } from "./hello_start.ts";
import { ReplayWindow } from "./records.ts";
import { type DtlsRecord, type Fragment, fragmentsIn, recordsIn } from "./wire.ts";
import { fail, TlsError } from "../error.ts";
import {
  ALERT_RECORD,
  CHANGE_CIPHER_SPEC,
  CHANGE_CIPHER_SPEC_RECORD,
  CLIENT_HELLO,
  DATA_RECORD,
  EMPTY,
  FINISHED,
  HANDSHAKE_RECORD,
  HELLO_VERIFY_REQUEST,
} from "../wire/protocol.ts";
import {
  advance,
  type Established,
  type HandshakeMessage,
  type State,
  type Step,
} from "../handshake/state.ts";

/** How many encrypted records to buffer when they arrive before the handshake is complete. */
const MAX_EARLY_RECORDS = 16;
const MAX_COOKIE_REQUESTS = 8;

export interface DtlsSettings {
  readonly mtu: number;
  readonly retransmitTimeout: number;
  /** Set on a server, unless `insecureSkipCookie` is. */
  readonly cookies?: Cookies;
}

/**
 * One end of a DTLS connection, from datagrams to datagrams. It does no I/O and has no timers.
 *
 * When a method throws, the caller passes the error to `abort` and sends the last output.
 */
export class DtlsEngine {
  readonly #channel: DatagramChannel;
  readonly #settings: DtlsSettings;
  #state?: State;
  #flight?: SentFlight;
  /** Set while a server waits for an acceptable ClientHello. */
  #hellos?: HelloCollector;
  #cookieRequests = 0;
  /** Unauthenticated, so it only suppresses retransmissions and never drops a record. */
  readonly #plainRecords = new ReplayWindow();
  #sawChangeCipherSpec = false;
  #sentLastRecord = false;
  readonly #early: DtlsRecord[] = [];
  /** Datagrams to send. */
  readonly output: Uint8Array[] = [];
  /** Received application data. It must not be read before the handshake is done. */
  readonly received: Uint8Array[] = [];
  /** Whether the peer has sent `close_notify`. */
  peerClosed = false;

  constructor(channel: DatagramChannel, settings: DtlsSettings) {
    this.#channel = channel;
    this.#settings = settings;
  }

  get established(): Established | undefined {
    return this.#state?.established;
  }

  /** The flight that awaits an answer. The caller calls `expire` after its `timeout`. */
  get unanswered(): SentFlight | undefined {
    return this.established || this.#sentLastRecord ? undefined : this.#flight;
  }

  /** The most application data that fits in a datagram. */
  get capacity(): number {
    return this.#channel.writer.capacity(1, this.#settings.mtu);
  }

  /** Enters the first state, which for a client sends its hello. */
  *start(first: State | Step<State>): Step<void> {
    const state = "expects" in first ? first : yield* first;
    if (state.expects.includes(CLIENT_HELLO)) this.#hellos = new HelloCollector();
    this.#enter(state);
  }

  expire(): void {
    this.output.push(...this.unanswered?.afterTimeout() ?? []);
  }

  /** Processes a datagram, whose source address may be spoofed. */
  *receive(datagram: Uint8Array): Step<void> {
    if (this.#hellos && !this.#admits(this.#hellos.add(datagram))) return;
    for (const record of recordsIn(datagram)) yield* this.#receiveRecord(record);
  }

  /** Until a hello has a valid cookie, a server stores little and sends less than it receives. */
  #admits(hello: HelloStart | undefined): boolean {
    if (!hello) return false;
    // RFC 6347 §4.2.2: message_seq is above 0 only after a HelloVerifyRequest.
    if (!this.#settings.cookies && hello.messageSequence !== 0) return false;
    const challenge = this.#settings.cookies?.challenge(hello);
    if (challenge) {
      trace("tls", () => "send HelloVerifyRequest");
      this.output.push(challenge);
      return false;
    }
    // RFC 6347 §4.2.1: continue from the hello's sequence numbers, as a stateless server must.
    const channel = this.#channel;
    channel.writer.sequences[0] = hello.recordSequence;
    channel.nextSequence = channel.incoming.nextSequence = hello.messageSequence;
    for (const fragment of hello.held) channel.incoming.add(fragment);
    this.#hellos = undefined;
    return true;
  }

  *#receiveRecord(record: DtlsRecord): Step<void> {
    if (this.peerClosed || this.#sentLastRecord) return;
    const { reader } = this.#channel;
    const isProtected = record.epoch === 1;
    if (isProtected && !reader.protection) return this.#hold(record);
    // After the peer's ChangeCipherSpec, ignore all unencrypted records, even alerts.
    if (!isProtected && reader.protection) return;
    const content = isProtected ? reader.open(record) : record.payload;
    if (!content) return;
    if (record.type === HANDSHAKE_RECORD) {
      // A retransmission has new record numbers, so a repeated number is a network duplicate.
      const isCopy = !isProtected && !this.#plainRecords.isFresh(record.sequence);
      if (!isProtected && !isCopy) this.#plainRecords.mark(record.sequence);
      for (const fragment of fragmentsIn(content)) {
        yield* this.#receiveFragment(fragment, isProtected, isCopy);
      }
    } else if (record.type === CHANGE_CIPHER_SPEC_RECORD) {
      this.#sawChangeCipherSpec ||= content.length === 1 && content[0] === 1;
    } else if (record.type === ALERT_RECORD) this.#receiveAlert(content, isProtected);
    else if (record.type === DATA_RECORD && isProtected) this.#receiveData(content);
    yield* this.#changeKeysIfDue();
  }

  #hold(record: DtlsRecord): void {
    if (this.#early.length >= MAX_EARLY_RECORDS) return;
    this.#early.push({ ...record, payload: record.payload.slice() });
  }

  *#receiveFragment(fragment: Fragment, isProtected: boolean, isCopy: boolean): Step<void> {
    if (this.established && fragment.type !== FINISHED) {
      // No message is valid here, so the first fragment is enough for the state to reject it.
      return yield* this.#receiveMessage({ type: fragment.type, body: fragment.bytes, raw: EMPTY });
    }
    if (!isCopy) this.output.push(...this.#flight?.afterFragment(fragment, isProtected) ?? []);
    const { incoming } = this.#channel;
    incoming.add(fragment);
    for (let message; (message = incoming.take());) {
      this.#channel.observer?.(false, HANDSHAKE_RECORD, message.raw);
      yield* this.#receiveMessage(message);
    }
  }

  /** A ChangeCipherSpec has no message_seq, so an early one is assumed to have been reordered. */
  *#changeKeysIfDue(): Step<void> {
    if (!this.#sawChangeCipherSpec || !this.#state!.expects.includes(CHANGE_CIPHER_SPEC)) return;
    this.#channel.observer?.(false, CHANGE_CIPHER_SPEC_RECORD, Uint8Array.of(1));
    yield* this.#receiveMessage({ type: CHANGE_CIPHER_SPEC, body: EMPTY, raw: EMPTY });
    for (const record of this.#early.splice(0)) yield* this.#receiveRecord(record);
  }

  *#receiveMessage(message: HandshakeMessage): Step<void> {
    const state = this.#state!;
    if (message.type !== HELLO_VERIFY_REQUEST || !(state instanceof ExpectServerHello)) {
      return this.#enter(yield* advance(state, message));
    }
    trace("tls", () => "receive HelloVerifyRequest");
    if (++this.#cookieRequests > MAX_COOKIE_REQUESTS) {
      fail("LIMIT_EXCEEDED", "unexpected_message", "The server sent too many HelloVerifyRequests");
    }
    this.#enter(state.withCookie(decodeHelloVerifyRequest(message.body)));
  }

  /** The sender of the last flight keeps it, since only the peer can tell that it was lost. */
  #enter(state: State): void {
    this.#state = state;
    const flight = this.#channel.takeFlight();
    if (flight.length > 0) {
      const { mtu, retransmitTimeout } = this.#settings;
      this.#flight = new SentFlight(this.#channel, flight, mtu, retransmitTimeout);
      this.output.push(...this.#flight.datagrams());
    } else if (state.established) this.#flight = undefined;
  }

  #receiveData(content: Uint8Array): void {
    if (this.established || this.received.length < MAX_EARLY_RECORDS) this.received.push(content);
  }

  #receiveAlert(content: Uint8Array, isProtected: boolean): void {
    if (!isProtected && content.length !== 2) return;
    this.#channel.observer?.(false, ALERT_RECORD, content);
    if (receiveAlert(content, false) === "ignore") return;
    if (!this.established) this.receiveEnd();
    this.peerClosed = true;
  }

  /** Handles the end of the transport, which is an error without a `close_notify` before it. */
  receiveEnd(): never {
    throw this.established
      ? new TlsError("MISSING_CLOSE_NOTIFY", "The transport ended without the peer's close_notify")
      : new TlsError("CONNECTION_CLOSED", "The peer closed the connection during the handshake");
  }

  /** Queues application data as one datagram. */
  write(data: Uint8Array): void {
    if (!this.established || this.#sentLastRecord) {
      throw new TlsError("CONNECTION_CLOSED", "The connection is not open for writing");
    }
    this.#send(DATA_RECORD, requireDatagram(data, this.capacity));
  }

  #send(type: number, content: Uint8Array): void {
    const { writer } = this.#channel;
    if (this.#sentLastRecord) return;
    if (type === ALERT_RECORD) this.#channel.observer?.(true, type, content);
    this.output.push(writer.seal(writer.epoch, type, content));
  }

  /** Queues `close_notify`, after which nothing more is sent. */
  close(): void {
    this.#send(ALERT_RECORD, encodeAlert("close_notify"));
    this.#sentLastRecord = true;
  }

  /** Queues the alert that tells the peer of an error, after which nothing more is sent. */
  abort(error: unknown): void {
    trace("tls", () => `failed: ${error instanceof CryptoError ? error.message : "outside DTLS"}`);
    const alert = this.#hellos ? undefined : alertFor(error);
    if (alert) this.#send(ALERT_RECORD, encodeAlert(alert));
    this.#sentLastRecord = true;
  }

  /** Wipes the keys. */
  dispose(): void {
    this.#sentLastRecord = true;
    this.established?.dispose();
    this.#channel.reader.protection?.dispose();
    this.#channel.writer.protection?.dispose();
  }
}
