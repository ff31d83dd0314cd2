import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import { closedEarly, fail, TlsError, unexpected } from "../error.ts";
import { type Config, hasVersion } from "../handshake/config.ts";
import {
  advance,
  ask,
  type CertificateRequests,
  type Channel,
  type Established,
  type HandshakeMessage,
  type State,
  type Step,
} from "../handshake/state.ts";
import { alertFor, encodeAlert, receiveAlert } from "../wire/alert.ts";
import {
  ALERT_RECORD,
  CERTIFICATE_REQUEST,
  CHANGE_CIPHER_SPEC,
  CLIENT_HELLO,
  DATA_RECORD,
  EMPTY,
  FINISHED,
  HANDSHAKE_RECORD,
  HELLO_REQUEST,
  SERVER_HELLO,
  SERVER_HELLO_DONE,
} from "../wire/protocol.ts";
import { appendChunk } from "../wire/record_buffer.ts";
import type { SealedAhead } from "../wire/record_layer.ts";
import { StreamChannel } from "./channel.ts";

/** Well within the 2^24.5 records that one AES-GCM key may protect (RFC 9846 §5.5). */
const RECORDS_PER_KEY = 2 ** 23;

/**
 * One end of a TLS connection, from bytes to bytes. It does no I/O and never waits.
 *
 * When a method throws, the caller passes the error to `abort` and sends the last output.
 */
export class Engine {
  readonly #config: Config;
  readonly #channel: StreamChannel;
  #state?: State;
  /** The result of the last completed handshake. It stays in effect during a renegotiation. */
  established: Established | undefined;
  #idleRecords = 0;
  #bytesUnderKeys = 0;
  #keysSince = Date.now();
  /** Records seen before the version was known, each of which only one version allows. */
  #sawWarning = false;
  #sawEarlyChangeCipherSpec = false;
  /** Application data that has been received but not yet read. */
  readonly received: Uint8Array[] = [];
  /** Whether the peer has sent `close_notify`. */
  peerClosed = false;
  /** Whether the client is choosing a certificate or signing, for a post-handshake request. */
  isAnswering = false;
  keyUpdates = 0;
  onKeyUpdate?: () => void;

  constructor(config: Config, channel: StreamChannel = new StreamChannel(config.maxMessageLength)) {
    this.#config = config;
    this.#channel = channel;
    channel.writer.ownLimit = config.sendRecordSizeLimit;
  }

  get isRenegotiating(): boolean {
    return this.established !== undefined && this.#state!.established === undefined;
  }

  /** Whether a renegotiation, or a request for the client's certificate, is under way. */
  get isReauthenticating(): boolean {
    if (this.isRenegotiating || this.isAnswering) return true;
    return this.established?.certificateRequests?.isPending === true;
  }

  /** Enters the first state, which for a client sends its hello. */
  *start(first: (channel: Channel) => State | Step<State>): Step<void> {
    const state = first(this.#channel);
    this.#state = "expects" in state ? state : yield* state;
  }

  /** Processes bytes from the peer. Anything after its `close_notify` is ignored. */
  *receive(bytes: Uint8Array): Step<void> {
    const channel = this.#channel;
    channel.reader.push(bytes);
    const opening = this.#mayUseRuntime() && channel.reader.openAhead();
    if (opening) yield* ask("decrypt", opening);
    for (let record; !this.peerClosed && (record = channel.reader.next());) {
      const { type, content } = record;
      // RFC 9846 §5.4 and RFC 5246 §6.2.1.
      if (content.length === 0 && type !== DATA_RECORD) unexpected("an empty record");
      if (type === HANDSHAKE_RECORD) {
        for (const message of channel.messagesIn(content)) yield* this.#receiveMessage(message);
        continue;
      }
      if (type !== DATA_RECORD) channel.observer?.(false, type, content);
      if (type !== ALERT_RECORD || channel.isTls13) channel.requireBoundary("another record");
      if (type === DATA_RECORD) this.#receiveData(content);
      else if (type === ALERT_RECORD) this.#receiveAlert(content);
      else yield* this.#receiveChangeCipherSpec(content);
    }
  }

  /** Handles the end of the transport. Throws unless the peer has sent `close_notify`. */
  receiveEnd(): void {
    if (this.peerClosed) return;
    if (!this.established) throw closedEarly();
    const cause = "The connection ended without close_notify, so the data may be truncated";
    throw new TlsError("MISSING_CLOSE_NOTIFY", cause);
  }

  *#receiveMessage(message: HandshakeMessage): Step<void> {
    const { type } = message;
    const channel = this.#channel;
    // RFC 5246 §7.4.1.1: a second HelloRequest may have crossed our ClientHello.
    if (type === HELLO_REQUEST && this.isRenegotiating && message.body.length === 0) {
      return this.#countIdle();
    }
    if (this.#state!.established) this.#countIdle();
    else this.#idleRecords = 0;
    // RFC 5246 §7.4.1.1: a client may ignore a HelloRequest, and cannot answer one after closing.
    if (type === HELLO_REQUEST && channel.isShut && !channel.isTls13) return;
    const isLaterRequest = type === CERTIFICATE_REQUEST &&
      this.#state!.established !== undefined && this.#state!.expects.includes(type);
    if (isLaterRequest && channel.isShut) return;
    // The peer cannot have begun its next message before it has our answer to this one.
    if (type === CLIENT_HELLO || type === SERVER_HELLO_DONE) {
      channel.requireBoundary("the end of its flight");
    }
    this.isAnswering = isLaterRequest;
    const next = yield* advance(this.#state!, message);
    this.isAnswering = false;
    if (!channel.isTls13 && channel.hasFlight) {
      channel.requireBoundary("the end of its flight");
    }
    this.#enter(next);
    if (this.#channel.isTls13) {
      // RFC 9846 §6: every alert is an error, whatever its level.
      if (this.#sawWarning) unexpected("a warning alert, which TLS 1.3 does not have");
    } else if (this.#sawEarlyChangeCipherSpec) unexpected("ChangeCipherSpec before its hello");
  }

  #enter(state: State): void {
    if (this.isRenegotiating && state.established) this.established!.dispose();
    this.#state = state;
    this.established = state.established ?? this.established;
  }

  #receiveData(content: Uint8Array): void {
    if (!this.established) unexpected("application data during the handshake");
    // In a renegotiation, the new keys are not authenticated until the peer's Finished.
    if (this.isRenegotiating && this.#state!.expects.includes(FINISHED)) {
      unexpected("application data before its Finished");
    }
    if (content.length === 0) return this.#countIdle();
    this.#idleRecords = 0;
    this.#bytesUnderKeys += content.length;
    appendChunk(this.received, content);
  }

  #receiveAlert(content: Uint8Array): void {
    const { isTls13 } = this.#channel;
    if (receiveAlert(content, isTls13) === "ignore") {
      this.#sawWarning ||= !isTls13;
      return this.#countIdle();
    }
    if (!this.established) throw closedEarly();
    // A server that asked to renegotiate may still close cleanly before its ServerHello.
    if (this.isRenegotiating && !this.#state!.expects.includes(SERVER_HELLO)) throw closedEarly();
    // Writing stays open in TLS 1.2 too, against RFC 5246 §7.2.1, which would have pending writes
    // discarded: a peer that has sent its whole request still wants the answer.
    this.peerClosed = true;
  }

  *#receiveChangeCipherSpec(content: Uint8Array): Step<void> {
    if (content.length !== 1 || content[0] !== 1) unexpected("a malformed ChangeCipherSpec");
    // RFC 9846 §5: a TLS 1.3 handshake ignores ChangeCipherSpec, which only serves middleboxes.
    if (this.#channel.isTls13 && !this.established) return this.#countIdle();
    if (this.#state!.expects.includes(SERVER_HELLO) && hasVersion(this.#config, true)) {
      this.#sawEarlyChangeCipherSpec = true;
      return this.#countIdle();
    }
    yield* this.#receiveMessage({ type: CHANGE_CIPHER_SPEC, body: EMPTY, raw: EMPTY });
  }

  #countIdle(): void {
    if (++this.#idleRecords <= this.#config.maxIdleRecords) return;
    const cause = "The peer sent more records without data than limits.maxIdleRecords allows";
    fail("LIMIT_EXCEEDED", "unexpected_message", cause);
  }

  #mayUseRuntime(): boolean {
    return this.established !== undefined && this.#config.options.algorithms === undefined;
  }

  /** Starts encrypting the data for a coming `write`, if the runtime's AES is faster than ours. */
  sealAhead(data: Uint8Array): Promise<SealedAhead[]> | undefined {
    return this.#mayUseRuntime() ? this.#channel.writer.sealAhead(data) : undefined;
  }

  /** Queues application data. `sealed` is the result of `sealAhead` for the same data. */
  write(data: Uint8Array, sealed?: readonly SealedAhead[]): void {
    this.#requireOpen();
    const limit = this.#channel.writer.capacity;
    this.#channel.writer.reserve(data.length);
    for (let at = 0; at < data.length; at += limit) {
      const piece = data.subarray(at, at + limit);
      this.#updateKeysIfDue();
      this.#channel.writeData(piece, sealed?.[at / limit]);
      this.#bytesUnderKeys += piece.length;
      this.#idleRecords = 0;
    }
  }

  /** A requested KeyUpdate waits for our next write, so that requests cannot fill our buffers. */
  #updateKeysIfDue(): void {
    const updates = this.established!.keyUpdates;
    if (!updates) return;
    const { bytes, milliseconds } = this.#config.updateKeysAfter;
    const isDue = this.#channel.writer.sequence >= RECORDS_PER_KEY ||
      this.#bytesUnderKeys >= bytes ||
      (milliseconds < Infinity && Date.now() - this.#keysSince >= milliseconds);
    if (isDue || updates.owed) this.updateKeys();
  }

  updateKeys(): void {
    this.#requireOpen();
    const updates = this.established!.keyUpdates;
    if (!updates) throw new CryptoError("UNSUPPORTED_OPERATION", "Only TLS 1.3 can update keys");
    updates.send();
    this.keyUpdates++;
    this.onKeyUpdate?.();
    this.#idleRecords = this.#bytesUnderKeys = 0;
    this.#keysSince = Date.now();
  }

  /** Requests a client certificate. `isReauthenticating` is true until the answer arrives. */
  requestCertificate(): CertificateRequests {
    this.#requireOpen();
    const { role, peerCheck } = this.#config;
    if (role !== "server" || !peerCheck) {
      const cause = "Only a server that verifies clients, as with `clientRoots`, can ask";
      throw new CryptoError("UNSUPPORTED_OPERATION", cause);
    }
    const requests = this.established!.certificateRequests;
    if (!requests) {
      const cause = "The client cannot be asked for a certificate after a TLS 1.2 handshake";
      throw new TlsError("CERTIFICATE_REQUIRED", cause);
    }
    if (!requests.isPending) this.#idleRecords = 0;
    requests.send();
    return requests;
  }

  #requireOpen(): void {
    if (!this.established || this.#channel.isShut) {
      throw new TlsError("CONNECTION_CLOSED", "The connection is not open for writing");
    }
  }

  /** Queues `close_notify`, after which nothing more is sent. */
  close(): void {
    if (!this.#channel.isShut) this.#channel.write(ALERT_RECORD, encodeAlert("close_notify"));
    this.#channel.isShut = true;
  }

  /** Queues the alert that tells the peer of an error, after which nothing more is sent. */
  abort(error: unknown): void {
    // Only our own messages are known to hold no secret.
    trace("tls", () => `failed: ${error instanceof CryptoError ? error.message : "outside TLS"}`);
    const alert = alertFor(error);
    if (alert && !this.#channel.isShut) this.#channel.write(ALERT_RECORD, encodeAlert(alert));
    this.#channel.isShut = true;
  }

  /** The bytes to send, if there are any. */
  takeOutput(): Uint8Array | undefined {
    return this.#channel.takeOutput();
  }

  /** Wipes the keys. */
  dispose(): void {
    this.#channel.isShut = true;
    this.established?.dispose();
    this.#channel.reader.protection?.dispose();
    this.#channel.writer.protection?.dispose();
  }
}
