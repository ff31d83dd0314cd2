/** A TLS 1.3 connection after its handshake (RFC 9846 §4.7). */
import { requireInteger } from "../../core/error.ts";
import { illegal } from "../error.ts";
import { decode } from "../wire/codec.ts";
import { EMPTY, KEY_UPDATE, NEW_SESSION_TICKET } from "../wire/protocol.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { Config, Role } from "./config.ts";
import { agreementOf, peerOf, type ProvenFacts, serverEndPoint } from "./handshake.ts";
import { expand, exportSecret, trafficProtection, type TrafficSecrets } from "./key_schedule.ts";
import type {
  CertificateRequests,
  Channel,
  Established,
  HandshakeMessage,
  KeyUpdates,
  State,
  Step,
} from "./state.ts";
import type { ApplicationSecrets, Handshake13 } from "./tls13.ts";

/** What a client does with the tickets that come after the handshake. */
export interface TicketReceiver {
  receive(body: Uint8Array): void;
  wipe(): void;
}

/** One end's part in authentication after the handshake (RFC 9846 §4.7.2). */
export interface PostHandshakeAuth {
  /** The message types that it accepts now. */
  readonly expects: readonly number[];
  /** Whether the client is in the middle of its answer, which no other message may interrupt. */
  readonly isMidAnswer: boolean;
  readonly requests?: CertificateRequests;
  /** Returns the updated facts once an authentication is complete. */
  receive(message: HandshakeMessage): Step<ProvenFacts | undefined>;
}

export class Connected13 implements State, KeyUpdates {
  established: Established;
  readonly #config: Config;
  readonly #channel: Channel;
  readonly #suite: CipherSuite;
  readonly #role: Role;
  readonly #secrets: TrafficSecrets;
  readonly #tickets: TicketReceiver | undefined;
  readonly #auth: PostHandshakeAuth | undefined;
  #awaitsUpdate = false;
  owed = false;

  /** Key updates modify `secrets` in place, so `auth` always sees the current secrets. */
  constructor(
    { config, channel, suite }: Handshake13,
    facts: ProvenFacts,
    secrets: ApplicationSecrets,
    { tickets, auth }: { readonly tickets?: TicketReceiver; readonly auth?: PostHandshakeAuth },
  ) {
    const { exporter } = secrets;
    this.#config = config;
    this.#channel = channel;
    this.#suite = suite;
    this.#role = config.role;
    this.#secrets = secrets;
    this.#tickets = tickets;
    this.#auth = auth;
    this.established = {
      agreement: agreementOf(config, "TLSv1.3", facts),
      keyUpdates: this,
      reauthentications: 0,
      certificateRequests: auth?.requests,
      serverEndPoint: () => serverEndPoint(config, facts),
      exportKeyingMaterial(label, length, context = EMPTY): Uint8Array {
        const { digest } = suite;
        requireInteger(length, "length", 1, 255 * digest.outputLength);
        return exportSecret(digest, exporter, label, context, length);
      },
      dispose(): void {
        for (const secret of [exporter, secrets.client, secrets.server]) secret.fill(0);
        tickets?.wipe();
      },
    };
  }

  get expects(): readonly number[] {
    if (this.#auth?.isMidAnswer) return this.#auth.expects;
    return [KEY_UPDATE, ...this.#tickets ? [NEW_SESSION_TICKET] : [], ...this.#auth?.expects ?? []];
  }

  *receive(message: HandshakeMessage): Step<State> {
    if (message.type === NEW_SESSION_TICKET) this.#tickets!.receive(message.body);
    else if (message.type === KEY_UPDATE) this.#receiveKeyUpdate(message.body);
    else yield* this.#authenticate(message);
    return this;
  }

  *#authenticate(message: HandshakeMessage): Step<void> {
    const facts = yield* this.#auth!.receive(message);
    if (!facts) return;
    this.established = {
      ...this.established,
      agreement: agreementOf(this.#config, "TLSv1.3", facts),
      reauthentications: this.established.reauthentications + 1,
    };
  }

  #receiveKeyUpdate(body: Uint8Array): void {
    const request = decode(body, "KeyUpdate", (reader) => reader.uint8());
    if (request > 1) illegal("sent a KeyUpdate of an unknown kind");
    this.#channel.setReadKeys(trafficProtection(this.#suite, this.#ratchet(peerOf(this.#role))));
    this.#awaitsUpdate = false;
    this.owed ||= request === 1;
  }

  /** RFC 9846 §4.7.3: a reply never requests an update, and only one request may be pending. */
  send(): void {
    const requests = !this.owed && !this.#awaitsUpdate;
    this.#channel.send(KEY_UPDATE, Uint8Array.of(Number(requests)));
    this.#channel.setWriteKeys(trafficProtection(this.#suite, this.#ratchet(this.#role)));
    this.#awaitsUpdate ||= requests;
    this.owed = false;
  }

  #ratchet(of: Role): Uint8Array {
    const last = this.#secrets[of];
    this.#secrets[of] = expand(this.#suite.digest, last, "traffic upd");
    last.fill(0);
    return this.#secrets[of];
  }
}
