/** Builds what a client offers. */
import { toBytes } from "../../core/bytes.ts";
import { randomBytes } from "../../core/random.ts";
import { requireAlgorithm } from "../../evp/lookup.ts";
import type { ClientConfig } from "./config.ts";
import { hasVersion } from "../handshake/config.ts";
import * as extension from "../wire/extensions.ts";
import { type Extensions, setExtension } from "../wire/extensions.ts";
import { greaseCodes, greaseExtensions } from "../wire/grease.ts";
import { existsIn, type OfferedShare, offerShare } from "../wire/groups.ts";
import { type Handshake, send } from "../handshake/handshake.ts";
import { pskBinder } from "../handshake/key_schedule.ts";
import {
  type ClientHello,
  encodeClientHello,
  frameMessage,
  RANDOM_LENGTH,
} from "../wire/messages.ts";
import { announceRecordLimit } from "../handshake/negotiation.ts";
import { CLIENT_HELLO, DTLS_1_2, EMPTY, TLS_1_2, TLS_1_3 } from "../wire/protocol.ts";
import type { Psk, Resumption } from "../handshake/psk.ts";
import { checkSession, sessionPsk } from "../handshake/resumption.ts";
import type { Channel, Step } from "../handshake/state.ts";
import { isTls13Suite } from "../wire/suites.ts";

/** A ticket may have 65,535 bytes, but all the extensions of a hello must fit in as many. */
const MAX_TICKET_LENGTH = 61440;

/** A ClientHello with its private keys and PSKs. */
export interface Offer {
  readonly hello: ClientHello;
  readonly shares: readonly OfferedShare[];
  /** GREASE groups, which get a dummy key share (RFC 8701). */
  readonly greaseGroups: readonly number[];
  readonly psks: readonly Psk[];
  /** The TLS 1.2 session whose ticket the hello holds. */
  readonly resumption12?: Resumption;
}

export function* createOffer(config: ClientConfig, channel: Channel): Step<Offer> {
  const { session, options } = config;
  const has13 = hasVersion(config, true);
  const usable = session && session.ticket.length > 0 &&
    session.ticket.length <= MAX_TICKET_LENGTH &&
    config.suites.some((suite) =>
      suite.code === session.suite &&
      session.version === (isTls13Suite(suite) ? TLS_1_3 : channel.version12)
    );
  const resumption = usable ? yield* checkSession(config, session, [config.scope()]) : undefined;
  const resumption12 = session?.version === TLS_1_3 ? undefined : resumption;
  const psks = has13 && config.psk ? [config.psk] : [];
  if (resumption && !resumption12) psks.push(sessionPsk(config, resumption, session!.ticket));

  const greaseGroups = greaseCodes(options);
  const hello: ClientHello = {
    version: channel.version12,
    random: randomBytes(RANDOM_LENGTH, options),
    // Middleboxes expect one in TLS 1.3. A TLS 1.2 server echoes it if it accepts the ticket.
    sessionId: has13 || resumption12 ? randomBytes(32, options) : EMPTY,
    cookie: channel.version12 === DTLS_1_2 ? EMPTY : undefined,
    suites: [...greaseCodes(options), ...config.suites.map(({ code }) => code)],
    compressionMethods: Uint8Array.of(0),
    extensions: sharedExtensions(config, has13, greaseGroups),
  };
  if (hasVersion(config, false)) addExtensions12(config, hello.extensions, resumption12);
  if (has13) addExtensions13(config, hello.extensions, psks);
  const shares = has13 ? config.keyShares.map((group) => offerShare(group, options)) : [];
  return { hello, shares, greaseGroups, psks, resumption12 };
}

/** RFC 8422 §4: a hello without an ECDHE suite has no curve extensions for TLS 1.2. */
function offersCurves12({ suites }: ClientConfig): boolean {
  return suites.some(({ keyExchange }) => keyExchange === "ECDHE");
}

function sharedExtensions(
  config: ClientConfig,
  has13: boolean,
  greaseGroups: readonly number[],
): Extensions {
  const extensions = greaseExtensions(config.options);
  const has12 = hasVersion(config, false);
  const groups = config.groups.filter((group) => existsIn(group, has13) || existsIn(group, !has12));
  const schemes = config.peerSchemes.filter((scheme) => has13 || scheme.only !== "1.3");
  if (config.serverName) setExtension(extensions, extension.serverName, toBytes(config.serverName));
  setExtension(extensions, extension.statusRequest, true);
  if (has13 || offersCurves12(config)) {
    setExtension(extensions, extension.supportedGroups, [
      ...greaseGroups,
      ...groups.map(({ code }) => code),
    ]);
  }
  if (schemes.length > 0) {
    setExtension(extensions, extension.signatureAlgorithms, [
      ...greaseCodes(config.options),
      ...schemes.map(({ code }) => code),
    ]);
  }
  if (config.alpn.length > 0) {
    setExtension(extensions, extension.alpn, config.alpn.map(({ bytes }) => bytes));
  }
  announceRecordLimit(config, extensions, has13);
  return extensions;
}

function addExtensions12(config: ClientConfig, to: Extensions, resumption?: Resumption): void {
  if (offersCurves12(config)) {
    setExtension(to, extension.pointFormats, Uint8Array.of(extension.UNCOMPRESSED_POINTS));
  }
  if (config.suites.some(({ cipher }) => !cipher.aead)) {
    setExtension(to, extension.encryptThenMac, true);
  }
  if (resumption || config.options.onSession) {
    setExtension(to, extension.sessionTicket, resumption?.session.ticket ?? EMPTY);
  }
  for (const plugin of config.plugins) plugin.offer?.(to);
  setExtension(to, extension.extendedMasterSecret, true);
  setExtension(to, extension.renegotiationInfo, config.previous?.clientFinished ?? EMPTY);
}

function addExtensions13(config: ClientConfig, to: Extensions, psks: readonly Psk[]): void {
  const versions = hasVersion(config, false) ? [TLS_1_3, TLS_1_2] : [TLS_1_3];
  setExtension(to, extension.offeredVersions, [...greaseCodes(config.options), ...versions]);
  if (config.options.postHandshakeAuth) setExtension(to, extension.postHandshakeAuth, true);
  if (config.authorities?.length) {
    setExtension(to, extension.certificateAuthorities, config.authorities);
  }
  if (psks.length > 0 || config.options.onSession) {
    setExtension(to, extension.pskModes, Uint8Array.of(extension.PSK_WITH_KEY_EXCHANGE));
  }
}

/** Completes the hello with the offer's shares and binders, sends it, and returns what it sent. */
export function sendOffer(handshake: Handshake<ClientConfig>, offer: Offer): Offer {
  const extensions = new Map(offer.hello.extensions);
  const hello = { ...offer.hello, extensions };
  // RFC 9846 §4.3.11: pre_shared_key must be the last extension.
  extensions.delete(extension.offeredPsks.type);
  if (hasVersion(handshake.config, true)) {
    const reserved = offer.greaseGroups.map((group) => ({ group, share: Uint8Array.of(0) }));
    const shares = offer.shares.map(({ group, share }) => ({ group: group.code, share }));
    setExtension(extensions, extension.offeredShares, [...reserved, ...shares]);
  }
  if (offer.psks.length > 0) addPsks(handshake, hello, offer.psks);
  send(handshake, CLIENT_HELLO, encodeClientHello(hello));
  return { ...offer, hello };
}

function addPsks(
  { config, transcript }: Handshake,
  hello: ClientHello,
  psks: readonly Psk[],
): void {
  const digests = psks.map((psk) => requireAlgorithm(config.algorithms, "digest", psk.digestName));
  const identities = psks.map(({ identity, resumption }) => {
    const { issuedAt = Infinity, ageAdd = 0 } = resumption?.session ?? {};
    return { identity, age: (Math.max(0, config.now() - issuedAt) + ageAdd) % 2 ** 32 };
  });
  // The binders cover length fields that count them, so first encode the hello with zero binders.
  const draft = { identities, binders: digests.map((each) => new Uint8Array(each.outputLength)) };
  setExtension(hello.extensions, extension.offeredPsks, draft);
  const bound = extension.withoutBinders(
    frameMessage(CLIENT_HELLO, encodeClientHello(hello)),
    draft,
  );
  const binders = digests.map((each, i) => pskBinder(each, psks[i], transcript.hash(each, bound)));
  setExtension(hello.extensions, extension.offeredPsks, { identities, binders });
}
