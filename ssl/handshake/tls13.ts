/** The parts of TLS 1.3 that are the same for both ends. */
import { concatBytes, toBytes } from "../../core/bytes.ts";
import { decode } from "../wire/codec.ts";
import { certificateStatus, type Extensions, setExtension } from "../wire/extensions.ts";
import { encodeCertificate, readSigned } from "../wire/messages.ts";
import { CERTIFICATE, CERTIFICATE_VERIFY, EMPTY, FINISHED } from "../wire/protocol.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { Config, Role } from "./config.ts";
import { checkFinished, type Handshake, logSecret, peerOf, send } from "./handshake.ts";
import type { Credential } from "./identity.ts";
import {
  finishedMac,
  KeySchedule,
  trafficProtection,
  type TrafficSecrets,
} from "./key_schedule.ts";
import type { PeerCertificates } from "./peer_certificates.ts";
import type { Psk } from "./psk.ts";
import { sign } from "./signature.ts";
import type { HandshakeMessage, State, Step } from "./state.ts";
import { VerifiedPeer } from "./verified_peer.ts";

/** The handshake state that exists from the ServerHello on. */
export interface Handshake13<RoleConfig extends Config = Config> extends Handshake<RoleConfig> {
  readonly suite: CipherSuite;
  readonly schedule: KeySchedule;
  readonly secrets: TrafficSecrets;
}

export interface ApplicationSecrets extends TrafficSecrets {
  readonly exporter: Uint8Array;
}

/** Switches both directions to the handshake keys. The transcript ends with the ServerHello. */
export function enterHandshakeKeys<RoleConfig extends Config>(
  handshake: Handshake<RoleConfig>,
  suite: CipherSuite,
  psk: Psk | undefined,
  sharedSecret: Uint8Array,
): Handshake13<RoleConfig> {
  const { config, channel, transcript, clientRandom } = handshake;
  const schedule = new KeySchedule(suite.digest, psk?.key, sharedSecret);
  const secrets = schedule.trafficSecrets("hs", transcript.hash(suite.digest));
  channel.setWriteKeys(trafficProtection(suite, secrets[config.role]));
  channel.setReadKeys(trafficProtection(suite, secrets[peerOf(config.role)]));
  logSecret(handshake, "CLIENT_HANDSHAKE_TRAFFIC_SECRET", secrets.client);
  logSecret(handshake, "SERVER_HANDSHAKE_TRAFFIC_SECRET", secrets.server);
  return { config, channel, transcript, clientRandom, suite, schedule, secrets };
}

/** The transcript ends with the server's Finished. */
export function deriveApplicationSecrets(handshake: Handshake13): ApplicationSecrets {
  const hash = handshake.transcript.hash(handshake.suite.digest);
  const secrets = handshake.schedule.advance().trafficSecrets("ap", hash);
  const exporter = handshake.schedule.derive("exp master", hash);
  logSecret(handshake, "CLIENT_TRAFFIC_SECRET_0", secrets.client);
  logSecret(handshake, "SERVER_TRAFFIC_SECRET_0", secrets.server);
  logSecret(handshake, "EXPORTER_SECRET", exporter);
  return { ...secrets, exporter };
}

/** Also wipes the key schedule. The transcript ends with the client's Finished. */
export function deriveResumptionSecret({ schedule, transcript, suite }: Handshake13): Uint8Array {
  const secret = schedule.derive("res master", transcript.hash(suite.digest));
  schedule.wipe();
  return secret;
}

/** Computes a Finished, and wipes the sender's handshake secret. */
function finishedOf({ suite: { digest }, secrets, transcript }: Handshake13, by: Role): Uint8Array {
  const mac = finishedMac(digest, secrets[by], transcript.hash(digest));
  secrets[by].fill(0);
  return mac;
}

export function sendFinished(handshake: Handshake13): void {
  send(handshake, FINISHED, finishedOf(handshake, handshake.config.role));
}

export function receiveFinished(handshake: Handshake13, message: HandshakeMessage): void {
  checkFinished(message.body, finishedOf(handshake, peerOf(handshake.config.role)));
  handshake.transcript.append(message.raw);
}

/** RFC 9846 §4.5.2. */
function signedContent({ transcript, suite }: Handshake13, by: Role): Uint8Array {
  const context = toBytes(`${" ".repeat(64)}TLS 1.3, ${by} CertificateVerify\0`);
  return concatBytes([context, transcript.hash(suite.digest)]);
}

/** Sends a Certificate, and unless that is empty a CertificateVerify. */
export function* sendCredential(
  handshake: Handshake13,
  credential: Credential | undefined,
  { staple, context }: { readonly staple?: Uint8Array; readonly context?: Uint8Array } = {},
  emit: (type: number, body: Uint8Array) => void = (type, body) => send(handshake, type, body),
): Step<void> {
  const { config } = handshake;
  const entries = (credential?.certificates ?? []).map(({ der }, depth) => {
    const extensions: Extensions = new Map();
    if (staple && depth === 0) setExtension(extensions, certificateStatus, staple);
    return { der, extensions };
  });
  emit(CERTIFICATE, encodeCertificate(entries, true, context));
  if (!credential) return;
  emit(CERTIFICATE_VERIFY, yield* sign(config, credential, signedContent(handshake, config.role)));
}

/**
 * RFC 9846 §4.5: a post-handshake Finished is keyed by the client's current traffic secret. The
 * secret is copied, since computing a Finished wipes it.
 */
export function withTrafficSecret(handshake: Handshake13, { client }: TrafficSecrets): Handshake13 {
  return { ...handshake, secrets: { client: client.slice(), server: EMPTY } };
}

export class ExpectCertificateVerify implements State {
  readonly expects: readonly number[] = [CERTIFICATE_VERIFY];
  readonly #handshake: Handshake13;
  readonly #certified: PeerCertificates;
  readonly #next: (peer: VerifiedPeer) => State;

  constructor(
    handshake: Handshake13,
    certified: PeerCertificates,
    next: (peer: VerifiedPeer) => State,
  ) {
    this.#handshake = handshake;
    this.#certified = certified;
    this.#next = next;
  }

  receive(message: HandshakeMessage): State {
    const { config, transcript } = this.#handshake;
    const signed = decode(message.body, "CertificateVerify", readSigned);
    const content = signedContent(this.#handshake, peerOf(config.role));
    const peer = VerifiedPeer.bySignature(config, this.#certified, signed, content, true);
    transcript.append(message.raw);
    return this.#next(peer);
  }
}
