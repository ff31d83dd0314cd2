/** A client's states in TLS 1.3 (RFC 9846 Appendix A.1). */
import { fail, illegal, malformed } from "../error.ts";
import { Connected13 } from "../handshake/connected13.ts";
import type { Facts, Handshake, ProvenFacts } from "../handshake/handshake.ts";
import { chooseCredential, type CredentialRequest } from "../handshake/identity.ts";
import { trafficProtection } from "../handshake/key_schedule.ts";
import { acceptAlpn, applyRecordLimits } from "../handshake/negotiation.ts";
import { checkPeerCertificates } from "../handshake/peer_certificates.ts";
import type { Psk } from "../handshake/psk.ts";
import { pskFacts } from "../handshake/resumption.ts";
import type { HandshakeMessage, State, Step } from "../handshake/state.ts";
import {
  deriveApplicationSecrets,
  deriveResumptionSecret,
  enterHandshakeKeys,
  ExpectCertificateVerify,
  type Handshake13,
  receiveFinished,
  sendCredential,
  sendFinished,
} from "../handshake/tls13.ts";
import { decode } from "../wire/codec.ts";
import * as extension from "../wire/extensions.ts";
import {
  checkAnswers,
  type Extensions,
  getExtension,
  requireExtension,
} from "../wire/extensions.ts";
import {
  decodeCertificate,
  decodeCertificateRequest13,
  type ServerHello,
} from "../wire/messages.ts";
import {
  CERTIFICATE,
  CERTIFICATE_REQUEST,
  ENCRYPTED_EXTENSIONS,
  FINISHED,
} from "../wire/protocol.ts";
import type { CipherSuite } from "../wire/suites.ts";
import { answerLaterRequests, credentialRequestOf } from "./certificate_request.ts";
import type { ClientConfig } from "./config.ts";
import type { Offer } from "./hello.ts";
import { ticketReceiver } from "./resumption.ts";

interface Context<Known extends Facts = Facts> {
  readonly handshake: Handshake13<ClientConfig>;
  readonly offered: Extensions;
  readonly facts: Known;
  /** Set once the server has asked for a certificate. */
  readonly request?: CredentialRequest;
}

export function answerServerHello13(
  handshake: Handshake<ClientConfig>,
  offer: Offer,
  hello: ServerHello,
  suite: CipherSuite,
  isSecond = false,
): State {
  const offered = offer.hello.extensions;
  const allowed = [extension.selectedVersion, extension.selectedShare, extension.selectedPsk];
  checkAnswers(hello.extensions, offered, allowed);
  const psk = chosenPsk(offer, hello, suite);
  const answer = requireExtension(hello.extensions, extension.selectedShare);
  const share = offer.shares.find(({ group }) => group.code === answer.group) ??
    illegal("answered a key share that was not offered");
  const secret = share.finish(answer.share);
  for (const each of offer.shares) each.dispose();
  if (!isSecond) handshake.channel.sendChangeCipherSpec();
  const keyed = enterHandshakeKeys(handshake, suite, psk, secret);
  if (!psk && !handshake.config.peerCheck) {
    fail("PSK_REFUSED", "handshake_failure", "The server does not know the pre-shared key");
  }
  const { serverName } = handshake.config;
  const facts = { suite, serverName, group: share.group, helloRetried: isSecond };
  return new ExpectEncryptedExtensions({ handshake: keyed, offered, facts }, psk);
}

function chosenPsk(offer: Offer, hello: ServerHello, suite: CipherSuite): Psk | undefined {
  const index = getExtension(hello.extensions, extension.selectedPsk);
  if (index === undefined) return undefined;
  if (offer.psks[index]?.digestName === suite.digest.name) return offer.psks[index];
  illegal("chose a pre-shared key that was not offered for this suite");
}

class ExpectEncryptedExtensions implements State {
  readonly expects: readonly number[] = [ENCRYPTED_EXTENSIONS];
  readonly #context: Context;
  readonly #psk: Psk | undefined;

  constructor(context: Context, psk: Psk | undefined) {
    this.#context = context;
    this.#psk = psk;
  }

  receive(message: HandshakeMessage): State {
    const { handshake: { config, channel, transcript }, offered, facts } = this.#context;
    const answers = decode(message.body, "EncryptedExtensions", extension.readExtensions);
    checkAnswers(answers, offered, [
      extension.serverNameUsed,
      extension.supportedGroups,
      extension.alpn,
      extension.recordSizeLimit,
    ]);
    getExtension(answers, extension.serverNameUsed);
    getExtension(answers, extension.supportedGroups);
    applyRecordLimits(config, channel, answers, true);
    transcript.append(message.raw);
    const next = { ...this.#context, facts: { ...facts, alpn: acceptAlpn(config, answers) } };
    if (!this.#psk) return new ExpectCertificateOrRequest(next);
    return new ExpectFinished({ ...next, facts: { ...next.facts, ...pskFacts(this.#psk) } });
  }
}

class ExpectCertificateOrRequest implements State {
  readonly expects: readonly number[] = [CERTIFICATE, CERTIFICATE_REQUEST];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  receive(message: HandshakeMessage): State | Step<State> {
    if (message.type === CERTIFICATE) return new ExpectCertificate(this.#context).receive(message);
    const { handshake, facts } = this.#context;
    const { context, extensions } = decodeCertificateRequest13(message.body);
    if (context.length > 0) illegal("sent a request context during the handshake");
    const request = credentialRequestOf(extensions, facts);
    handshake.transcript.append(message.raw);
    return new ExpectCertificate({ ...this.#context, request });
  }
}

class ExpectCertificate implements State {
  readonly expects: readonly number[] = [CERTIFICATE];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  *receive(message: HandshakeMessage): Step<State> {
    const { handshake, offered, facts } = this.#context;
    const entries = decodeCertificate(message.body, true);
    if (entries.length === 0) malformed("Certificate: it is empty");
    for (const entry of entries) {
      checkAnswers(entry.extensions, offered, [extension.certificateStatus]);
    }
    const staples = entries.map((entry) =>
      getExtension(entry.extensions, extension.certificateStatus)
    );
    const certified = yield* checkPeerCertificates(
      handshake.config,
      entries.map(({ der }) => der),
      ...staples,
    );
    handshake.transcript.append(message.raw);
    return new ExpectCertificateVerify(
      handshake,
      certified,
      (peer) => new ExpectFinished({ ...this.#context, facts: { ...facts, peer } }),
    );
  }
}

class ExpectFinished implements State {
  readonly expects: readonly number[] = [FINISHED];
  readonly #context: Context<ProvenFacts>;

  constructor(context: Context<ProvenFacts>) {
    this.#context = context;
  }

  *receive(message: HandshakeMessage): Step<State> {
    const { handshake, request } = this.#context;
    const { config, channel, suite } = handshake;
    receiveFinished(handshake, message);
    const secrets = deriveApplicationSecrets(handshake);
    channel.setReadKeys(trafficProtection(suite, secrets.server));
    const credential = request && (yield* chooseCredential(config, request));
    if (request) yield* sendCredential(handshake, credential);
    sendFinished(handshake);
    channel.setWriteKeys(trafficProtection(suite, secrets.client));
    const facts = { ...this.#context.facts, credential, peerSchemes: request?.schemes };
    const tickets = ticketReceiver(config, facts, deriveResumptionSecret(handshake));
    const auth = answerLaterRequests(handshake, facts, secrets);
    return new Connected13(handshake, facts, secrets, { tickets, auth });
  }
}
