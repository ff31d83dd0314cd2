/** A server's states in TLS 1.2 and DTLS 1.2 (RFC 5246 §7.3). */
import { Builder } from "../../core/builder.ts";
import { concatBytes } from "../../core/bytes.ts";
import { randomBytes } from "../../core/random.ts";
import { illegal } from "../error.ts";
import { hasVersion } from "../handshake/config.ts";
import { type Facts, send } from "../handshake/handshake.ts";
import type { ServerShare } from "../handshake/key_exchange.ts";
import {
  announceRecordLimit,
  applyRecordLimits,
  checkPointFormats,
  checkRenegotiationInfo,
  chooseAlpn,
} from "../handshake/negotiation.ts";
import { checkPeerCertificates, type PeerCertificates } from "../handshake/peer_certificates.ts";
import type { Resumption } from "../handshake/psk.ts";
import { sign } from "../handshake/signature.ts";
import type { HandshakeMessage, State, Step } from "../handshake/state.ts";
import {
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
import { type Extensions, getExtension, setExtension } from "../wire/extensions.ts";
import {
  decodeCertificate,
  downgradeSignal,
  ECDSA_SIGN,
  encodeCertificateRequest12,
  encodeServerHello,
  encodeTicket12,
  RANDOM_LENGTH,
  readSigned,
  RSA_SIGN,
} from "../wire/messages.ts";
import {
  CERTIFICATE,
  CERTIFICATE_REQUEST,
  CERTIFICATE_STATUS,
  CERTIFICATE_VERIFY,
  CLIENT_KEY_EXCHANGE,
  EMPTY,
  NEW_SESSION_TICKET,
  SERVER_HELLO,
  SERVER_HELLO_DONE,
  SERVER_KEY_EXCHANGE,
} from "../wire/protocol.ts";
import type { CipherSuite } from "../wire/suites.ts";
import { authorityNames } from "./authorities.ts";
import type { ServerConfig } from "./config.ts";
import type { Greeting } from "./greeting.ts";
import { chooseSuite } from "./negotiation.ts";
import { chooseResumption } from "./resumption.ts";
import { sealTicket } from "./ticket.ts";

/** RFC 5746 §3.3: TLS_EMPTY_RENEGOTIATION_INFO_SCSV, equivalent to an empty renegotiation_info. */
const RENEGOTIATION_SIGNAL = 0x00ff;

interface Context {
  readonly handshake: Handshake12<ServerConfig>;
  readonly facts: Facts;
  readonly share: ServerShare;
  readonly sendsTicket: boolean;
}

type Agreed = Pick<Facts, "serverName" | "alpn" | "peerSchemes">;

export function* answerClientHello12(greeting: Greeting): Step<State> {
  const { handshake: { config, channel, transcript }, hello, message, serverName } = greeting;
  const offered = hello.extensions;
  if (!hello.compressionMethods.includes(0)) illegal("requires compression");
  transcript.append(message.raw);
  checkPointFormats(offered);
  const answers: Extensions = new Map();
  const isSecure = checkRenegotiationInfo(offered, EMPTY) ||
    hello.suites.includes(RENEGOTIATION_SIGNAL);
  if (isSecure) setExtension(answers, extension.renegotiationInfo, EMPTY);
  if (applyRecordLimits(config, channel, offered, false)) {
    announceRecordLimit(config, answers, false);
  }
  for (const plugin of config.plugins) plugin.answer?.(offered, answers);
  const agreed = {
    serverName,
    alpn: chooseAlpn(config, offered, answers),
    peerSchemes: getExtension(offered, extension.signatureAlgorithms),
  };
  const resumption = yield* chooseResumption(greeting);
  if (resumption) return resume(greeting, resumption, agreed, answers);
  return yield* sendFlight(greeting, agreed, answers);
}

/** Adds the extensions that depend on the suite, and sends the ServerHello. */
function sendHello(
  { handshake, hello: { extensions: offered } }: Greeting,
  suite: CipherSuite,
  sessionId: Uint8Array,
  extensions: Extensions,
): Handshake12<ServerConfig> {
  const { config, channel: { version12: version } } = handshake;
  const extendedMasterSecret = getExtension(offered, extension.extendedMasterSecret) ?? false;
  const encryptThenMac = !suite.cipher.aead && !!getExtension(offered, extension.encryptThenMac);
  if (extendedMasterSecret) setExtension(extensions, extension.extendedMasterSecret, true);
  if (encryptThenMac) setExtension(extensions, extension.encryptThenMac, true);
  if (suite.keyExchange === "ECDHE" && offered.has(extension.pointFormats.type)) {
    setExtension(extensions, extension.pointFormats, Uint8Array.of(extension.UNCOMPRESSED_POINTS));
  }
  const random = randomBytes(RANDOM_LENGTH, config.options);
  const signal = hasVersion(config, true) ? downgradeSignal() : EMPTY;
  random.set(signal, RANDOM_LENGTH - signal.length);
  const hello = { version, random, sessionId, suite: suite.code, extensions };
  send(handshake, SERVER_HELLO, encodeServerHello(hello));
  const hasRenegotiationInfo = extensions.has(extension.renegotiationInfo.type);
  return {
    ...handshake,
    suite,
    serverRandom: random,
    extendedMasterSecret,
    encryptThenMac,
    hasRenegotiationInfo,
  };
}

/** RFC 5077 §3.1. The ticket is not renewed, since a new one could not last longer. */
function resume(
  greeting: Greeting,
  resumption: Resumption,
  agreed: Agreed,
  answers: Extensions,
): State {
  const { suites, groups } = greeting.handshake.config;
  const { session } = resumption;
  const suite = suites.find(({ code }) => code === session.suite)!;
  const group = groups.find(({ code }) => code === session.group);
  const handshake = sendHello(greeting, suite, greeting.hello.sessionId, answers);
  const keyed = withMasterSecret(handshake, session.secret);
  sendFinished12(keyed);
  const facts = { ...agreed, suite, group, session, peer: VerifiedPeer.bySession(resumption) };
  return new ExpectChangeCipherSpec(keyed, () => new Connected12(keyed, facts));
}

/** Sends everything from the ServerHello to the ServerHelloDone. */
function* sendFlight(greeting: Greeting, agreed: Agreed, answers: Extensions): Step<State> {
  const { handshake: { config }, hello: { extensions: offered } } = greeting;
  const { suite, credential, start } = yield* chooseSuite(greeting, agreed.alpn);
  const started = start();
  const share = "parameters" in started ? started : yield* started;
  const staple = getExtension(offered, extension.statusRequest) && credential?.ocspResponse;
  // SRP gets no ticket, since a session cannot store a plug-in's results, such as the user name.
  const sendsTicket = config.ticketKeys.length > 0 && /DHE$/.test(suite.keyExchange!) &&
    offered.has(extension.sessionTicket.type) && offered.has(extension.extendedMasterSecret.type);
  if (agreed.serverName) setExtension(answers, extension.serverNameUsed, true);
  if (staple) setExtension(answers, extension.statusFollows, true);
  if (sendsTicket) setExtension(answers, extension.ticketFollows, true);
  const handshake = sendHello(greeting, suite, EMPTY, answers);

  if (credential) sendCertificate(handshake, credential);
  if (staple) {
    const status = Builder.build((to) => extension.certificateStatus.write(to, staple));
    send(handshake, CERTIFICATE_STATUS, status);
  }
  const content = signedParameters(handshake, share.parameters);
  const signed = credential ? yield* sign(config, credential, content) : EMPTY;
  send(handshake, SERVER_KEY_EXCHANGE, concatBytes([share.parameters, signed]));
  const asksForCertificate = credential !== undefined && config.asksForCertificate;
  if (asksForCertificate) send(handshake, CERTIFICATE_REQUEST, certificateRequest(config));
  send(handshake, SERVER_HELLO_DONE, EMPTY);
  const facts = { ...agreed, suite, credential, group: share.group };
  const context = { handshake, facts, share, sendsTicket };
  if (asksForCertificate) return new ExpectCertificate(context);
  return new ExpectKeyExchange(context, VerifiedPeer.anonymousClient(config, false));
}

function certificateRequest(config: ServerConfig): Uint8Array {
  return encodeCertificateRequest12({
    types: Uint8Array.of(ECDSA_SIGN, RSA_SIGN),
    schemes: config.peerSchemes.filter(({ only }) => only !== "1.3").map(({ code }) => code),
    authorities: authorityNames(config),
  });
}

class ExpectCertificate implements State {
  readonly expects: readonly number[] = [CERTIFICATE];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  *receive(message: HandshakeMessage): Step<State> {
    const { config, transcript } = this.#context.handshake;
    const chain = decodeCertificate(message.body, false).map(({ der }) => der);
    transcript.append(message.raw);
    const client = chain.length > 0
      ? yield* checkPeerCertificates(config, chain)
      : VerifiedPeer.anonymousClient(config, false);
    return new ExpectKeyExchange(this.#context, client);
  }
}

class ExpectKeyExchange implements State {
  readonly expects: readonly number[] = [CLIENT_KEY_EXCHANGE];
  readonly #context: Context;
  /** A client with certificates has yet to prove that they are its own. */
  readonly #client: PeerCertificates | VerifiedPeer;

  constructor(context: Context, client: PeerCertificates | VerifiedPeer) {
    this.#context = context;
    this.#client = client;
  }

  receive(message: HandshakeMessage): State {
    const context = this.#context;
    context.handshake.transcript.append(message.raw);
    const keyed = deriveMasterSecret(context.handshake, context.share.finish(message.body));
    if (this.#client instanceof VerifiedPeer) return awaitFinished(context, keyed, this.#client);
    return new ExpectCertificateVerify(context, keyed, this.#client);
  }
}

class ExpectCertificateVerify implements State {
  readonly expects: readonly number[] = [CERTIFICATE_VERIFY];
  readonly #context: Context;
  readonly #keyed: Keyed12<ServerConfig>;
  readonly #certified: PeerCertificates;

  constructor(context: Context, keyed: Keyed12<ServerConfig>, certified: PeerCertificates) {
    this.#context = context;
    this.#keyed = keyed;
    this.#certified = certified;
  }

  receive(message: HandshakeMessage): State {
    const { config, transcript } = this.#keyed;
    const signed = decode(message.body, "CertificateVerify", readSigned);
    const peer = VerifiedPeer.bySignature(
      config,
      this.#certified,
      signed,
      transcript.bytes(),
      false,
    );
    transcript.append(message.raw);
    return awaitFinished(this.#context, this.#keyed, peer);
  }
}

function awaitFinished(context: Context, keyed: Keyed12<ServerConfig>, peer: VerifiedPeer): State {
  const facts = { ...context.facts, peer };
  return new ExpectChangeCipherSpec(keyed, () => {
    if (context.sendsTicket) {
      const parts = { version: keyed.channel.version12, secret: keyed.masterSecret, ageAdd: 0 };
      // RFC 5077 §3.3: if the announced ticket cannot be made, send an empty one.
      const sealed = sealTicket(keyed.config, facts, parts) ?? { lifetime: 0, ticket: EMPTY };
      send(keyed, NEW_SESSION_TICKET, encodeTicket12(sealed));
    }
    sendFinished12(keyed);
    return new Connected12(keyed, facts);
  });
}
