/** A client's states in TLS 1.2 and DTLS 1.2 (RFC 5246 §7.3). */
import { equalBytes } from "../../core/bytes.ts";
import { Reader } from "../../core/reader.ts";
import { fail, illegal, malformed, unexpected } from "../error.ts";
import { type Facts, type Handshake, type ProvenFacts, send } from "../handshake/handshake.ts";
import { chooseCredential, type CredentialRequest } from "../handshake/identity.ts";
import type { ClientKeyExchange } from "../handshake/key_exchange.ts";
import {
  acceptAlpn,
  applyRecordLimits,
  checkPointFormats,
  checkRenegotiationInfo,
} from "../handshake/negotiation.ts";
import { checkPeerCertificates, type PeerCertificates } from "../handshake/peer_certificates.ts";
import { sign } from "../handshake/signature.ts";
import type { HandshakeMessage, State, Step } from "../handshake/state.ts";
import {
  authenticationOf,
  Connected12,
  deriveMasterSecret,
  ExpectChangeCipherSpec,
  type Handshake12,
  type Keyed12,
  sendCertificate,
  sendFinished12,
  signedParameters,
  withMasterSecret,
} from "../handshake/tls12.ts";
import { VerifiedPeer } from "../handshake/verified_peer.ts";
import { decode } from "../wire/codec.ts";
import * as extension from "../wire/extensions.ts";
import { checkAnswers, type Extensions, getExtension } from "../wire/extensions.ts";
import { groupOfCurve } from "../wire/groups.ts";
import {
  decodeCertificate,
  decodeCertificateRequest12,
  decodeTicket12,
  ECDSA_SIGN,
  type NewSessionTicket12,
  readSigned,
  RSA_SIGN,
  type ServerHello,
} from "../wire/messages.ts";
import {
  CERTIFICATE,
  CERTIFICATE_REQUEST,
  CERTIFICATE_STATUS,
  CERTIFICATE_VERIFY,
  CLIENT_KEY_EXCHANGE,
  EMPTY,
  NEW_SESSION_TICKET,
  SERVER_HELLO_DONE,
  SERVER_KEY_EXCHANGE,
} from "../wire/protocol.ts";
import type { CipherSuite } from "../wire/suites.ts";
import type { ClientConfig } from "./config.ts";
import type { Offer } from "./hello.ts";
import { clientKeyExchange } from "./key_exchange.ts";
import {
  checkRenegotiatedHello,
  renegotiationOf,
  requireSameServer,
  type StartClient,
} from "./renegotiation.ts";
import { saveSession } from "./resumption.ts";

/** RFC 5077 §3.3: a lifetime of zero means unspecified, so use this many seconds. */
const UNSTATED_LIFETIME = 7200;

/** What the last states of the handshake need to know. */
interface Ending {
  readonly ticketFollows: boolean;
  readonly startAgain: StartClient;
}

interface Context<Known extends Facts = Facts> {
  readonly handshake: Handshake12<ClientConfig>;
  readonly facts: Known;
  readonly exchange: ClientKeyExchange;
  readonly mayStaple: boolean;
  readonly ending: Ending;
}

type Agree = ReturnType<ClientKeyExchange["read"]>;

/** The ServerHello is in the transcript. */
export function answerServerHello12(
  { startAgain, ...start }: Handshake<ClientConfig> & Pick<Ending, "startAgain">,
  offer: Offer,
  hello: ServerHello,
  suite: CipherSuite,
): State {
  const { config, channel } = start;
  const answers = hello.extensions;
  acceptExtensions(start, offer.hello.extensions, answers);
  const handshake = {
    ...start,
    suite,
    serverRandom: hello.random,
    extendedMasterSecret: getExtension(answers, extension.extendedMasterSecret) ?? false,
    encryptThenMac: getExtension(answers, extension.encryptThenMac) ?? false,
    hasRenegotiationInfo: answers.has(extension.renegotiationInfo.type),
  };
  const alpn = config.previous?.alpn ?? acceptAlpn(config, answers);
  const facts = { suite, serverName: config.serverName, alpn };
  const ticketFollows = getExtension(answers, extension.ticketFollows) ?? false;
  const ending = { ticketFollows, startAgain };
  if (hello.sessionId.length > 0 && equalBytes(hello.sessionId, offer.hello.sessionId)) {
    return resume(handshake, offer, facts, ending);
  }
  const exchange = clientKeyExchange(config, suite, channel.version12);
  const mayStaple = getExtension(answers, extension.statusFollows) ?? false;
  const context = { handshake, facts, exchange, mayStaple, ending };
  return suite.authentication ? new ExpectCertificate(context) : new ExpectKeyExchange(context);
}

function acceptExtensions(
  { config, channel }: Handshake<ClientConfig>,
  offered: Extensions,
  answers: Extensions,
): void {
  checkAnswers(answers, offered, [
    extension.serverNameUsed,
    extension.statusFollows,
    // Some servers echo this one, though no standard asks them to.
    extension.supportedGroups,
    extension.pointFormats,
    extension.alpn,
    extension.encryptThenMac,
    extension.extendedMasterSecret,
    extension.recordSizeLimit,
    extension.ticketFollows,
    extension.renegotiationInfo,
    ...config.plugins.flatMap((plugin) => plugin.answers ?? []),
  ]);
  if (config.previous) checkRenegotiatedHello(config.previous, answers);
  else requireSecureServer(config, answers);
  getExtension(answers, extension.serverNameUsed);
  checkPointFormats(answers);
  applyRecordLimits(config, channel, answers, false);
  for (const plugin of config.plugins) plugin.accept?.(answers);
}

function requireSecureServer(config: ClientConfig, answers: Extensions): void {
  if (checkRenegotiationInfo(answers, EMPTY)) return;
  if (config.options.insecureLegacyServer === true) return;
  const cause = "The server lacks secure renegotiation (RFC 5746). See `insecureLegacyServer`";
  fail("LEGACY_SERVER", "handshake_failure", cause);
}

class ExpectCertificate implements State {
  readonly expects: readonly number[] = [CERTIFICATE];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  receive(message: HandshakeMessage): State | Step<State> {
    const context = this.#context;
    const chain = decodeCertificate(message.body, false).map(({ der }) => der);
    if (chain.length === 0) malformed("Certificate: it is empty");
    context.handshake.transcript.append(message.raw);
    return context.mayStaple ? new ExpectStatus(context, chain) : checkServer(context, chain);
  }
}

/** RFC 6066 §8: a server that has promised a staple may still leave it out. */
class ExpectStatus implements State {
  readonly expects: readonly number[];
  readonly #context: Context;
  readonly #chain: readonly Uint8Array[];

  constructor(context: Context, chain: readonly Uint8Array[]) {
    const next = context.exchange.hasParameters ? [SERVER_KEY_EXCHANGE] : REQUEST_OR_DONE;
    this.expects = [CERTIFICATE_STATUS, ...next];
    this.#context = context;
    this.#chain = chain;
  }

  *receive(message: HandshakeMessage): Step<State> {
    if (message.type !== CERTIFICATE_STATUS) {
      const next = (yield* checkServer(this.#context, this.#chain)).receive(message);
      return "expects" in next ? next : yield* next;
    }
    const staple = decode(message.body, "CertificateStatus", extension.certificateStatus.read);
    this.#context.handshake.transcript.append(message.raw);
    return yield* checkServer(this.#context, this.#chain, staple);
  }
}

function* checkServer(
  context: Context,
  chain: readonly Uint8Array[],
  staple?: Uint8Array,
): Step<State> {
  const { handshake: { config, suite }, exchange, facts } = context;
  if (config.previous) requireSameServer(config.previous, chain[0]);
  const certified = yield* checkPeerCertificates(config, chain, staple);
  const { algorithm } = certified.publicKey;
  const canDecrypt = exchange.hasParameters || algorithm.type === "rsa";
  if (authenticationOf(certified.publicKey) !== suite.authentication || !canDecrypt) {
    illegal(`has an ${algorithm.name} key, which does not match ${suite.name}`);
  }
  // RFC 8422 §5.3: the offered groups restrict the certificate's curve. TLS 1.2's schemes do not.
  const curve = groupOfCurve(algorithm.name);
  if (algorithm.type === "ec" && !config.groups.some(({ code }) => code === curve?.code)) {
    illegal(`has a key on ${algorithm.name}, which TLS 1.2 allows only if \`groups\` has it`);
  }
  if (exchange.hasParameters) return new ExpectKeyExchange(context, certified);
  const peer = VerifiedPeer.byKeyTransport(config, certified);
  const next = { ...context, facts: { ...facts, peer } };
  return new ExpectRequestOrDone(next, exchange.read(new Reader(EMPTY), config));
}

class ExpectKeyExchange implements State {
  readonly expects: readonly number[] = [SERVER_KEY_EXCHANGE];
  readonly #context: Context;
  readonly #certified: PeerCertificates | undefined;

  constructor(context: Context, certified?: PeerCertificates) {
    this.#certified = certified;
    this.#context = context;
  }

  receive({ body, raw }: HandshakeMessage): State {
    const { handshake, exchange, facts } = this.#context;
    const { config, suite } = handshake;
    const certified = this.#certified;
    const { agree, parameters, signed } = decode(body, "ServerKeyExchange", (reader) => ({
      agree: exchange.read(reader, config),
      parameters: body.subarray(0, reader.offset),
      signed: certified && readSigned(reader),
    }));
    const content = signedParameters(handshake, parameters);
    const peer = certified
      ? VerifiedPeer.bySignature(config, certified, signed!, content, false)
      : VerifiedPeer.byPassword(suite);
    handshake.transcript.append(raw);
    return new ExpectRequestOrDone({ ...this.#context, facts: { ...facts, peer } }, agree);
  }
}

const REQUEST_OR_DONE = [CERTIFICATE_REQUEST, SERVER_HELLO_DONE];

class ExpectRequestOrDone implements State {
  readonly expects: readonly number[] = REQUEST_OR_DONE;
  readonly #context: Context<ProvenFacts>;
  readonly #agree: Agree;

  constructor(context: Context<ProvenFacts>, agree: Agree) {
    this.#context = context;
    this.#agree = agree;
  }

  receive(message: HandshakeMessage): State | Step<State> {
    const context = this.#context;
    if (message.type === SERVER_HELLO_DONE) {
      return new ExpectDone(context, this.#agree).receive(message);
    }
    const { peer, serverName, alpn } = context.facts;
    if (!peer.certified) unexpected("a CertificateRequest, though it has no certificate itself");
    const { types, schemes, authorities } = decodeCertificateRequest12(message.body);
    context.handshake.transcript.append(message.raw);
    return new ExpectDone(context, this.#agree, {
      isTls13: false,
      schemes,
      authorities,
      serverName,
      alpn,
      accepts: ({ key }) =>
        types.includes(authenticationOf(key.publicKey) === "RSA" ? RSA_SIGN : ECDSA_SIGN),
    });
  }
}

class ExpectDone implements State {
  readonly expects: readonly number[] = [SERVER_HELLO_DONE];
  readonly #context: Context<ProvenFacts>;
  readonly #agree: Agree;
  readonly #request: CredentialRequest | undefined;

  constructor(context: Context<ProvenFacts>, agree: Agree, request?: CredentialRequest) {
    this.#context = context;
    this.#agree = agree;
    this.#request = request;
  }

  *receive(message: HandshakeMessage): Step<State> {
    const { handshake, facts, ending } = this.#context;
    const { config, transcript } = handshake;
    const request = this.#request;
    if (message.body.length > 0) malformed("ServerHelloDone");
    transcript.append(message.raw);
    const { message: share, secret, group } = this.#agree(facts.peer.certified?.publicKey);
    const credential = request && (yield* chooseCredential(config, request));
    if (request) sendCertificate(handshake, credential);
    send(handshake, CLIENT_KEY_EXCHANGE, share);
    const keyed = deriveMasterSecret(handshake, secret);
    if (credential) {
      send(handshake, CERTIFICATE_VERIFY, yield* sign(config, credential, transcript.bytes()));
    }
    sendFinished12(keyed);
    const peerSchemes = request?.schemes;
    return awaitFinished(keyed, { ...facts, group, credential, peerSchemes }, ending);
  }
}

/** RFC 5077 §3.1 and RFC 7627 §5.3. Only sessions with the extended master secret are saved. */
function resume(
  handshake: Handshake12<ClientConfig>,
  { resumption12 }: Offer,
  facts: Facts,
  ending: Ending,
): State {
  if (!resumption12) illegal("resumed a session that was not offered");
  const { suite, secret, group: code } = resumption12.session;
  if (suite !== handshake.suite.code) illegal("resumed a session with another cipher suite");
  if (!handshake.extendedMasterSecret) {
    const cause = "The server resumed a session without its extended master secret";
    fail("NO_EXTENDED_MASTER_SECRET", "handshake_failure", cause);
  }
  const group = handshake.config.groups.find((each) => each.code === code);
  const keyed = withMasterSecret(handshake, secret);
  const peer = VerifiedPeer.bySession(resumption12);
  const { session } = resumption12;
  return awaitFinished(keyed, { ...facts, group, session, peer }, ending);
}

function awaitFinished(
  keyed: Keyed12<ClientConfig>,
  facts: ProvenFacts,
  { ticketFollows, startAgain }: Ending,
): State {
  const afterTicket = (issued?: NewSessionTicket12): State =>
    new ExpectChangeCipherSpec(keyed, () => {
      if (facts.session) sendFinished12(keyed);
      // RFC 5077 §3.3: a ticket is valid only once the server's Finished has been verified.
      if (issued && keyed.extendedMasterSecret && !keyed.config.options.srp) {
        saveSession(keyed.config, facts, {
          version: keyed.channel.version12,
          secret: keyed.masterSecret,
          ticket: issued.ticket,
          lifetime: issued.lifetime || UNSTATED_LIFETIME,
          ageAdd: 0,
        });
      }
      return new Connected12(keyed, facts, renegotiationOf(keyed, facts, startAgain));
    });
  return ticketFollows ? new ExpectTicket(keyed, afterTicket) : afterTicket();
}

class ExpectTicket implements State {
  readonly expects: readonly number[] = [NEW_SESSION_TICKET];
  readonly #handshake: Handshake;
  readonly #next: (issued: NewSessionTicket12) => State;

  constructor(handshake: Handshake, next: (issued: NewSessionTicket12) => State) {
    this.#handshake = handshake;
    this.#next = next;
  }

  receive(message: HandshakeMessage): State {
    this.#handshake.transcript.append(message.raw);
    return this.#next(decodeTicket12(message.body));
  }
}
