/** A server's states in TLS 1.3 (RFC 9846 Appendix A.2). */
import { Builder } from "../../core/builder.ts";
import { dataView, equalBytes } from "../../core/bytes.ts";
import { randomBytes } from "../../core/random.ts";
import { fail, illegal } from "../error.ts";
import { Connected13 } from "../handshake/connected13.ts";
import { type Facts, type ProvenFacts, send } from "../handshake/handshake.ts";
import { chooseCredential, type Credential } from "../handshake/identity.ts";
import { expand, trafficProtection } from "../handshake/key_schedule.ts";
import {
  announceRecordLimit,
  applyRecordLimits,
  chooseAlpn,
  nothingShared,
} from "../handshake/negotiation.ts";
import { pskFacts } from "../handshake/resumption.ts";
import type { HandshakeMessage, State, Step } from "../handshake/state.ts";
import {
  type ApplicationSecrets,
  deriveApplicationSecrets,
  deriveResumptionSecret,
  enterHandshakeKeys,
  type Handshake13,
  receiveFinished,
  sendCredential,
  sendFinished,
} from "../handshake/tls13.ts";
import { VerifiedPeer } from "../handshake/verified_peer.ts";
import * as extension from "../wire/extensions.ts";
import {
  type Extensions,
  getExtension,
  requireExtension,
  setExtension,
} from "../wire/extensions.ts";
import { greaseExtensions } from "../wire/grease.ts";
import { answerShare, type Group } from "../wire/groups.ts";
import {
  type ClientHello,
  decodeClientHello,
  encodeClientHello,
  encodeServerHello,
  encodeTicket13,
  RANDOM_LENGTH,
  retryRandom,
} from "../wire/messages.ts";
import {
  CLIENT_HELLO,
  EMPTY,
  ENCRYPTED_EXTENSIONS,
  FINISHED,
  NEW_SESSION_TICKET,
  SERVER_HELLO,
  TLS_1_2,
  TLS_1_3,
} from "../wire/protocol.ts";
import { type CipherSuite, isTls13Suite } from "../wire/suites.ts";
import {
  ExpectClientCertificate,
  LaterRequests,
  sendCertificateRequest,
} from "./certificate_request.ts";
import type { ServerConfig } from "./config.ts";
import type { Greeting } from "./greeting.ts";
import { chooseGroup, noCredential } from "./negotiation.ts";
import { choosePsk, type ChosenPsk, takesPsks } from "./resumption.ts";
import { sealTicket } from "./ticket.ts";

interface Choices {
  readonly suite: CipherSuite;
  readonly group: Group;
  readonly share: Uint8Array;
  readonly chosen: ChosenPsk | undefined;
}

interface Context<Known extends Facts = Facts> {
  readonly handshake: Handshake13<ServerConfig>;
  readonly facts: Known;
  readonly secrets: ApplicationSecrets;
  readonly sendsTicket: boolean;
  /** Whether the client offered post-handshake authentication. */
  readonly mayAskLater: boolean;
}

export function* answerClientHello13(greeting: Greeting): Step<State> {
  const { handshake, hello, message } = greeting;
  const { config, channel, transcript } = handshake;
  channel.enterTls13?.(getExtension(hello.extensions, extension.earlyData) ?? false);
  if (String(hello.compressionMethods) !== "0") illegal("offered compression with TLS 1.3");
  const suites = config.suites.filter((x) => isTls13Suite(x) && hello.suites.includes(x.code));
  if (suites.length === 0) nothingShared("CIPHER_SUITE");
  const { group, share } = chooseGroup(config, hello);
  const chosen = yield* choosePsk(greeting, suites);
  const suite = chosen?.suite ?? suites[0];
  transcript.append(message.raw);
  if (share) return yield* sendFlight(greeting, { suite, group, share, chosen }, false);

  const extensions: Extensions = new Map();
  setExtension(extensions, extension.requestedGroup, group.code);
  transcript.collapse(suite.digest);
  sendHello(greeting, retryRandom(), suite, extensions, false);
  return new ExpectSecondClientHello(greeting, suite, group);
}

class ExpectSecondClientHello implements State {
  readonly expects: readonly number[] = [CLIENT_HELLO];
  readonly #first: Greeting;
  readonly #suite: CipherSuite;
  readonly #group: Group;

  constructor(first: Greeting, suite: CipherSuite, group: Group) {
    this.#first = first;
    this.#suite = suite;
    this.#group = group;
  }

  *receive(message: HandshakeMessage): Step<State> {
    const { channel, transcript } = this.#first.handshake;
    const hello = decodeClientHello(message.body, false);
    channel.enterTls13?.(false);
    checkSecondHello(this.#first.hello, hello);
    const shares = requireExtension(hello.extensions, extension.offeredShares);
    if (shares.length !== 1 || shares[0].group !== this.#group.code) {
      illegal("did not send the key share that was asked for");
    }
    const greeting = { ...this.#first, hello, message };
    const chosen = yield* choosePsk(greeting, [this.#suite]);
    transcript.append(message.raw);
    const choices = { suite: this.#suite, group: this.#group, share: shares[0].share, chosen };
    return yield* sendFlight(greeting, choices, true);
  }
}

function sendHello(
  { handshake, hello: { sessionId } }: Greeting,
  random: Uint8Array,
  suite: CipherSuite,
  extensions: Extensions,
  isSecond: boolean,
): void {
  setExtension(extensions, extension.selectedVersion, TLS_1_3);
  const hello = { version: TLS_1_2, random, sessionId, suite: suite.code, extensions };
  send(handshake, SERVER_HELLO, encodeServerHello(hello));
  // RFC 9846 Appendix E.4: a non-empty session ID requests middlebox compatibility mode.
  if (!isSecond && sessionId.length > 0) handshake.channel.sendChangeCipherSpec();
}

/** Sends everything from the ServerHello to the Finished. */
function* sendFlight(greeting: Greeting, choices: Choices, isSecond: boolean): Step<State> {
  const { hello, serverName, handshake: { config, channel } } = greeting;
  const { suite, group, chosen } = choices;
  const answers: Extensions = new Map();
  const alpn = chooseAlpn(config, hello.extensions, answers);
  const credential = chosen ? undefined : yield* requireCredential(greeting, alpn);
  const handshake = exchangeKeys(greeting, choices, isSecond);

  // RFC 6066 §3: a server that resumes does not acknowledge the name.
  if (serverName && !chosen?.psk.resumption) setExtension(answers, extension.serverNameUsed, true);
  if (applyRecordLimits(config, channel, hello.extensions, true)) {
    announceRecordLimit(config, answers, true);
  }
  send(
    handshake,
    ENCRYPTED_EXTENSIONS,
    Builder.build((to) => extension.writeExtensions(to, answers)),
  );
  const asksForCertificate = credential !== undefined && config.asksForCertificate;
  if (asksForCertificate) sendCertificateRequest(handshake, EMPTY);
  const staples = getExtension(hello.extensions, extension.statusRequest);
  if (credential) {
    yield* sendCredential(handshake, credential, {
      staple: staples ? credential.ocspResponse : undefined,
    });
  }
  sendFinished(handshake);
  const secrets = deriveApplicationSecrets(handshake);
  channel.setWriteKeys(trafficProtection(suite, secrets.server));

  const peerSchemes = getExtension(hello.extensions, extension.signatureAlgorithms);
  const facts = { suite, serverName, alpn, group, credential, peerSchemes, helloRetried: isSecond };
  const isExternal = chosen !== undefined && !chosen.psk.resumption;
  // No ticket for an external PSK: it would keep working after that key was removed.
  const sendsTicket = config.ticketKeys.length > 0 && takesPsks(hello) && !isExternal;
  const mayAskLater = getExtension(hello.extensions, extension.postHandshakeAuth) ?? false;
  const context = { handshake, facts, secrets, sendsTicket, mayAskLater };
  if (asksForCertificate) return awaitCertificate(context);
  const proof = chosen
    ? pskFacts(chosen.psk)
    : { peer: VerifiedPeer.anonymousClient(config, true) };
  return new ExpectFinished({ ...context, facts: { ...facts, ...proof } });
}

function* requireCredential(greeting: Greeting, alpn: string | undefined): Step<Credential> {
  const { hello: { extensions }, serverName, handshake: { config } } = greeting;
  if (config.options.identity === undefined && config.findPsk) {
    fail("UNKNOWN_PSK", "unknown_psk_identity", "The client offers no known pre-shared key");
  }
  return (yield* chooseCredential(config, {
    isTls13: true,
    schemes: requireExtension(extensions, extension.signatureAlgorithms),
    certificateSchemes: getExtension(extensions, extension.certificateSignatureAlgorithms),
    authorities: getExtension(extensions, extension.certificateAuthorities),
    serverName,
    alpn,
  })) ?? noCredential(config, serverName);
}

function exchangeKeys(
  greeting: Greeting,
  { suite, group, share: peerShare, chosen }: Choices,
  isSecond: boolean,
): Handshake13<ServerConfig> {
  const { options } = greeting.handshake.config;
  const { share, secret } = answerShare(group, peerShare, options);
  const extensions: Extensions = new Map();
  if (chosen) setExtension(extensions, extension.selectedPsk, chosen.index);
  setExtension(extensions, extension.selectedShare, { group: group.code, share });
  sendHello(greeting, randomBytes(RANDOM_LENGTH, options), suite, extensions, isSecond);
  return enterHandshakeKeys(greeting.handshake, suite, chosen?.psk, secret);
}

function awaitCertificate(context: Context): State {
  const { handshake, facts } = context;
  return new ExpectClientCertificate(handshake, EMPTY, (signer) => {
    const peer = signer ?? VerifiedPeer.anonymousClient(handshake.config, true);
    return new ExpectFinished({ ...context, facts: { ...facts, peer } });
  });
}

class ExpectFinished implements State {
  readonly expects: readonly number[] = [FINISHED];
  readonly #context: Context<ProvenFacts>;

  constructor(context: Context<ProvenFacts>) {
    this.#context = context;
  }

  receive(message: HandshakeMessage): State {
    const { handshake, facts, secrets, sendsTicket, mayAskLater } = this.#context;
    receiveFinished(handshake, message);
    handshake.channel.setReadKeys(trafficProtection(handshake.suite, secrets.client));
    if (sendsTicket) sendTicket(handshake, facts);
    else handshake.schedule.wipe();
    const auth = handshake.config.peerCheck &&
      new LaterRequests(handshake, facts, secrets, mayAskLater);
    return new Connected13(handshake, facts, secrets, { auth });
  }
}

/** RFC 9846 §4.7.1. A connection gets one ticket, so its nonce can be empty. */
function sendTicket(handshake: Handshake13<ServerConfig>, facts: ProvenFacts): void {
  const { config, channel, suite } = handshake;
  const resumptionSecret = deriveResumptionSecret(handshake);
  const secret = expand(suite.digest, resumptionSecret, "resumption", EMPTY);
  const ageAdd = dataView(randomBytes(4, config.options)).getUint32(0);
  const sealed = sealTicket(config, facts, { version: TLS_1_3, secret, ageAdd });
  const rest = { ageAdd, nonce: EMPTY, extensions: greaseExtensions(config.options) };
  if (sealed) channel.send(NEW_SESSION_TICKET, encodeTicket13({ ...sealed, ...rest }));
  resumptionSecret.fill(0);
  secret.fill(0);
}

/** RFC 9846 §4.2.2: a second ClientHello may differ from the first in a few extensions only. */
function checkSecondHello(first: ClientHello, second: ClientHello): void {
  const { offeredShares, offeredPsks, earlyData, padding } = extension;
  const free = [offeredShares, offeredPsks, earlyData, padding].map(({ type }) => type);
  const fixedPart = (hello: ClientHello): Uint8Array => {
    const fixed = [...hello.extensions].filter(([type]) => !free.includes(type));
    return encodeClientHello({ ...hello, extensions: new Map(fixed.sort(([a], [b]) => a - b)) });
  };
  const addsPsks = second.extensions.has(offeredPsks.type) &&
    !first.extensions.has(offeredPsks.type);
  if (
    addsPsks || second.extensions.has(earlyData.type) ||
    !equalBytes(fixedPart(first), fixedPart(second))
  ) {
    illegal("changed its ClientHello after the HelloRetryRequest");
  }
}
