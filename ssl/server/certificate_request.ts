/** A TLS 1.3 server's requests for the client's certificate, in the handshake and after it. */
import { randomBytes } from "../../core/random.ts";
import { TlsError } from "../error.ts";
import { afterHandshake } from "../handshake/config.ts";
import type { PostHandshakeAuth } from "../handshake/connected13.ts";
import { type ProvenFacts, send } from "../handshake/handshake.ts";
import type { TrafficSecrets } from "../handshake/key_schedule.ts";
import { isHttp2 } from "../handshake/negotiation.ts";
import { checkPeerCertificates } from "../handshake/peer_certificates.ts";
import type { CertificateRequests, HandshakeMessage, State, Step } from "../handshake/state.ts";
import {
  ExpectCertificateVerify,
  type Handshake13,
  receiveFinished,
  withTrafficSecret,
} from "../handshake/tls13.ts";
import type { VerifiedPeer } from "../handshake/verified_peer.ts";
import * as extension from "../wire/extensions.ts";
import { setExtension } from "../wire/extensions.ts";
import { greaseCodes, greaseExtensions } from "../wire/grease.ts";
import { decodeCertificate, encodeCertificateRequest13 } from "../wire/messages.ts";
import { CERTIFICATE, CERTIFICATE_REQUEST, FINISHED } from "../wire/protocol.ts";
import { authorityNames } from "./authorities.ts";
import type { ServerConfig } from "./config.ts";

const CONTEXT_LENGTH = 32;

export function sendCertificateRequest(
  handshake: Handshake13<ServerConfig>,
  context: Uint8Array,
): void {
  const { config } = handshake;
  const extensions = greaseExtensions(config.options);
  const schemes = [...greaseCodes(config.options), ...config.peerSchemes.map(({ code }) => code)];
  const authorities = authorityNames(config);
  setExtension(extensions, extension.signatureAlgorithms, schemes);
  if (authorities.length > 0) {
    setExtension(extensions, extension.certificateAuthorities, authorities);
  }
  send(handshake, CERTIFICATE_REQUEST, encodeCertificateRequest13({ context, extensions }));
}

export class ExpectClientCertificate implements State {
  readonly expects: readonly number[] = [CERTIFICATE];
  readonly #handshake: Handshake13;
  readonly #context: Uint8Array;
  readonly #next: (peer: VerifiedPeer | undefined) => State;

  /** `next` gets the client once it has signed, or undefined if it has no certificate. */
  constructor(
    handshake: Handshake13,
    context: Uint8Array,
    next: (peer: VerifiedPeer | undefined) => State,
  ) {
    this.#handshake = handshake;
    this.#context = context;
    this.#next = next;
  }

  *receive(message: HandshakeMessage): Step<State> {
    const handshake = this.#handshake;
    const entries = decodeCertificate(message.body, true, this.#context);
    for (const entry of entries) extension.checkAnswers(entry.extensions, new Map(), []);
    handshake.transcript.append(message.raw);
    if (entries.length === 0) return this.#next(undefined);
    const certified = yield* checkPeerCertificates(handshake.config, entries.map(({ der }) => der));
    return new ExpectCertificateVerify(handshake, certified, this.#next);
  }
}

/** The end of an answer: the client's Finished has been verified. */
class Answered implements State {
  readonly expects: readonly number[] = [];
  readonly peer: VerifiedPeer | undefined;

  constructor(peer: VerifiedPeer | undefined) {
    this.peer = peer;
  }

  receive(): State {
    return this;
  }
}

/** RFC 9846 §4.7.2. At most one request is pending at a time. */
export class LaterRequests implements PostHandshakeAuth, CertificateRequests {
  readonly requests: CertificateRequests = this;
  /** Its transcript ends with the client's Finished. Undefined if the client cannot be asked. */
  readonly #first: Handshake13<ServerConfig> | undefined;
  readonly #secrets: TrafficSecrets;
  #facts: ProvenFacts;
  #state: State | undefined;
  wasGranted = false;

  constructor(
    first: Handshake13<ServerConfig>,
    facts: ProvenFacts,
    secrets: TrafficSecrets,
    isOffered: boolean,
  ) {
    this.#first = isOffered && !isHttp2(facts) ? first : undefined;
    this.#facts = facts;
    this.#secrets = secrets;
  }

  get isPending(): boolean {
    return this.#state !== undefined;
  }

  get expects(): readonly number[] {
    return this.#state?.expects ?? [];
  }

  get isMidAnswer(): boolean {
    return this.isPending && !(this.#state instanceof ExpectClientCertificate);
  }

  send(): void {
    if (this.isPending) return;
    if (!this.#first) {
      const cause = "The client cannot be asked for a certificate: it did not offer " +
        "post-handshake authentication, or uses HTTP/2";
      throw new TlsError("CERTIFICATE_REQUIRED", cause);
    }
    const config = afterHandshake(this.#first.config);
    const handshake = { ...this.#first, config, transcript: this.#first.transcript.fork() };
    const context = randomBytes(CONTEXT_LENGTH, config.options);
    sendCertificateRequest(handshake, context);
    this.#state = new ExpectClientCertificate(handshake, context, (peer) => ({
      expects: [FINISHED],
      receive: (message): State => {
        receiveFinished(withTrafficSecret(handshake, this.#secrets), message);
        return new Answered(peer);
      },
    }));
  }

  *receive(message: HandshakeMessage): Step<ProvenFacts | undefined> {
    const received = this.#state!.receive(message);
    const next = this.#state = "expects" in received ? received : yield* received;
    if (!(next instanceof Answered)) return undefined;
    this.#state = undefined;
    this.wasGranted = next.peer !== undefined;
    if (next.peer) this.#facts = { ...this.#facts, peer: next.peer };
    return this.#facts;
  }
}
