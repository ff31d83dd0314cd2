/** What the states of every version and both roles share. */
import { timingSafeEqual } from "../../core/bytes.ts";
import { encodeHex } from "../../core/encoding.ts";
import { trace } from "../../core/trace.ts";
import type { Certificate } from "../../x509/types.ts";
import { fail, malformed } from "../error.ts";
import type { TlsAgreement } from "../types.ts";
import type { CipherSuite } from "../wire/suites.ts";
import { endPointBinding } from "./certificate_signature.ts";
import type { Config, Role } from "./config.ts";
import { type Credential, describeSchemes } from "./identity.ts";
import type { NamedGroup } from "./key_exchange.ts";
import type { Session } from "./session.ts";
import type { Channel } from "./state.ts";
import type { Transcript } from "./transcript.ts";
import type { VerifiedPeer } from "./verified_peer.ts";

/** The handshake state that exists from the ClientHello on. */
export interface Handshake<RoleConfig extends Config = Config> {
  readonly config: RoleConfig;
  readonly channel: Channel;
  readonly transcript: Transcript;
  readonly clientRandom: Uint8Array;
}

/** The parameters negotiated so far. Each state passes on a copy with its additions. */
export interface Facts {
  readonly suite: CipherSuite;
  readonly serverName: string | undefined;
  readonly alpn?: string;
  readonly group?: NamedGroup;
  readonly helloRetried?: boolean;
  /** The schemes that the peer can verify. */
  readonly peerSchemes?: readonly number[];
  readonly credential?: Credential;
  /** The session that is being resumed. */
  readonly session?: Session;
  readonly pskIdentity?: Uint8Array;
}

/** The facts once the peer is authenticated. */
export interface ProvenFacts extends Facts {
  readonly peer: VerifiedPeer;
}

export function peerOf(role: Role): Role {
  return role === "client" ? "server" : "client";
}

/** Sends a message and adds it to the transcript. */
export function send({ channel, transcript }: Handshake, type: number, body: Uint8Array): void {
  transcript.append(channel.send(type, body));
}

/** The SSLKEYLOGFILE format. */
export function logSecret(handshake: Handshake, label: string, secret: Uint8Array): void {
  const { config, clientRandom } = handshake;
  const { onKeyLog } = config.options;
  if (!onKeyLog) return;
  config.listeners.call(onKeyLog, `${label} ${encodeHex(clientRandom)} ${encodeHex(secret)}\n`);
}

export function checkFinished(received: Uint8Array, expected: Uint8Array): void {
  if (received.length !== expected.length) malformed("Finished");
  if (timingSafeEqual(received, expected)) return;
  fail("BAD_FINISHED", "decrypt_error", "The peer's Finished does not match the handshake");
}

/** The `tls-server-end-point` binding. A server that resumes has it from the ticket. */
export function serverEndPoint(config: Config, facts: ProvenFacts): Uint8Array | undefined {
  const certificate: Certificate | undefined =
    (config.role === "client" ? facts.peer.certified : facts.credential)?.certificates[0];
  if (certificate) return endPointBinding(certificate, config.algorithms);
  return facts.session?.serverEndPoint.length ? facts.session.serverEndPoint.slice() : undefined;
}

export function agreementOf(
  config: Config,
  version: TlsAgreement["version"],
  facts: ProvenFacts,
): TlsAgreement {
  const { peer: { certified: peer, scheme }, credential, suite, group, session } = facts;
  const path = peer?.path?.overridden.length === 0 ? peer.path : undefined;
  trace("tls", () =>
    `established ${version} with ${suite.name}, group ${group?.name ?? "none"}, ` +
    `ALPN ${facts.alpn ?? "none"}${session ? ", resumed" : ""}`);
  return {
    version,
    cipherSuite: suite.name,
    group: group?.name,
    alpn: facts.alpn,
    serverName: facts.serverName,
    resumed: session !== undefined,
    helloRetried: facts.helloRetried ?? false,
    identityIndex: credential?.index,
    localCertificates: credential?.certificates,
    pskIdentity: facts.pskIdentity,
    peerCertificates: peer?.certificates ?? [],
    verifiedChain: path?.chain,
    matchedHost: path?.matchedHost,
    matchedTlsa: peer?.matchedTlsa,
    ocspResponse: peer?.ocspResponse,
    signatureAlgorithm: credential?.scheme.name,
    peerSignatureAlgorithm: scheme?.name,
    ...describeSchemes(config, facts.peerSchemes ?? []),
  };
}
