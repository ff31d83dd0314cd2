/** The interfaces of handshake states: they receive messages, and send through a channel. */
import { trace } from "../../core/trace.ts";
import { fail, unexpected } from "../error.ts";
import { messageName } from "../wire/protocol.ts";
import type { RecordProtection } from "../wire/record_protection.ts";
import type { TlsAgreement } from "../types.ts";

/** One whole handshake message. */
export interface HandshakeMessage {
  readonly type: number;
  readonly body: Uint8Array;
  /** The header and the body, as the transcript has them. */
  readonly raw: Uint8Array;
}

/** The framing and the record layer, of TLS or of DTLS. */
export interface Channel {
  /** The number that stands for version 1.2 here: `TLS_1_2` or `DTLS_1_2`. */
  readonly version12: number;
  /** Queues a handshake message, and returns it as the transcript has it. */
  send(type: number, body: Uint8Array): Uint8Array;
  sendChangeCipherSpec(): void;
  /** Protects the records that follow. Their sequence numbers restart at zero. */
  setWriteKeys(protection: RecordProtection): void;
  setReadKeys(protection: RecordProtection): void;
  /** Sets the most content that a protected record may hold in each direction (RFC 8449). */
  limitRecords(sendLength: number, receiveLength: number): void;
  /** Switches to TLS 1.3's rules for alerts, ChangeCipherSpec and refused early data. */
  enterTls13?(skipEarlyData: boolean): void;
}

/** An operation that a handshake may have to wait for. The driver calls `answer`. */
export interface Request {
  readonly kind: "sign" | "verify" | "look up" | "decrypt";
  answer(): unknown;
}

/** A part of a handshake, which pauses at each request until it is given the answer. */
export type Step<T> = Generator<Request, T, unknown>;

/** Pauses until the driver has run `answer`, and returns or throws what that did. */
export function* ask<T>(kind: Request["kind"], answer: () => T | PromiseLike<T>): Step<T> {
  return (yield { kind, answer }) as T;
}

/** Runs a step to its end, answering its requests. `onResume` may throw to stop it after a pause. */
export async function answerRequests<T>(
  step: Step<T>,
  onResume?: () => void,
  onPause?: () => void,
): Promise<T> {
  let next = step.next();
  while (!next.done) {
    onPause?.();
    let resume: () => IteratorResult<Request, T>;
    try {
      const value = await next.value.answer();
      resume = () => step.next(value);
    } catch (error) {
      resume = () => step.throw(error);
    }
    onResume?.();
    next = resume();
  }
  return next.value;
}

/** The result of a completed handshake. */
export interface Established {
  readonly agreement: TlsAgreement;
  /** RFC 5705 and RFC 9846 §7.5. Throws if another connection might have the same secrets. */
  exportKeyingMaterial(label: string, length: number, context?: Uint8Array): Uint8Array;
  /** The `tls-server-end-point` binding, where there is one. */
  serverEndPoint(): Uint8Array | undefined;
  /** TLS 1.3 only. */
  readonly keyUpdates?: KeyUpdates;
  /** How many renegotiations, or authentications after the handshake, have been completed. */
  readonly reauthentications: number;
  /** Whether another handshake may follow, and replace these secrets. */
  readonly mayRenegotiate?: boolean;
  /** Set on a TLS 1.3 server that can verify client certificates. */
  readonly certificateRequests?: CertificateRequests;
  /** Wipes the secrets. */
  dispose(): void;
}

/** RFC 9846 §4.7.2. */
export interface CertificateRequests {
  /** Whether the client's answer has yet to come. */
  readonly isPending: boolean;
  /** Whether the last answer held a certificate. */
  readonly wasGranted: boolean;
  /** Sends a request, unless one is pending. Throws if the client cannot be asked. */
  send(): void;
}

export interface KeyUpdates {
  /** Whether the peer has asked for an update that has not been sent yet. */
  readonly owed: boolean;
  /** Updates the sending keys. Asks the peer to do so too, unless replying or already waiting. */
  send(): void;
}

/** A point in a handshake. It holds only what is known so far, and is named for what it awaits. */
export interface State {
  /** The types of the messages that may come next. Only those reach `receive`. */
  readonly expects: readonly number[];
  /** Set in the states that follow a handshake, and not in those of a renegotiation. */
  readonly established?: Established;
  receive(message: HandshakeMessage): State | Step<State>;
}

/** Passes a message to a state, and returns the next state. Throws if it is unexpected there. */
export function* advance(state: State, message: HandshakeMessage): Step<State> {
  const name = messageName(message.type);
  trace("tls", () => `receive ${name} (${message.body.length} bytes)`);
  if (!state.expects.includes(message.type)) {
    const due = state.expects.map(messageName).join(" or ");
    unexpected(state.established ? `${name} after the handshake` : `${name} instead of ${due}`);
  }
  const next = state.receive(message);
  return "expects" in next ? next : yield* next;
}

/** Refuses a handshake message before it is buffered, if its header announces too much. */
export function checkMessageLength(type: number, length: number, limit: number): void {
  if (length <= limit) return;
  fail(
    "LIMIT_EXCEEDED",
    "illegal_parameter",
    `The peer's ${messageName(type)} has ${length} bytes, and limits.maxMessageLength is ${limit}`,
  );
}
