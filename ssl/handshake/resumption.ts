/** What goes into a session, and when one may be resumed. */
import { equalBytes } from "../../core/bytes.ts";
import { trace } from "../../core/trace.ts";
import { TlsError } from "../error.ts";
import { EMPTY } from "../wire/protocol.ts";
import type { Config } from "./config.ts";
import { type ProvenFacts, serverEndPoint } from "./handshake.ts";
import { checkPeerCertificates } from "./peer_certificates.ts";
import type { Psk, Resumption } from "./psk.ts";
import type { Session, SessionOrigin } from "./session.ts";
import type { Step } from "./state.ts";
import { requireUsage, VerifiedPeer } from "./verified_peer.ts";

export function originOf(config: Config, facts: ProvenFacts): SessionOrigin {
  return facts.session ?? {
    securityLevel: config.securityLevel,
    group: facts.group?.code ?? 0,
    peerScheme: facts.peer.scheme?.code ?? 0,
    certificates: facts.peer.certified?.certificates.map(({ der }) => der) ?? [],
    ocspResponse: facts.peer.certified?.ocspResponse ?? EMPTY,
    serverEndPoint: config.role === "server" && serverEndPoint(config, facts) || EMPTY,
  };
}

/**
 * Applies to a session the checks that a full handshake would make now, including those of its
 * certificates. Resuming therefore never bypasses options that have become stricter.
 */
export function* checkSession(
  config: Config,
  session: Session,
  scopes: readonly Uint8Array[],
): Step<Resumption | undefined> {
  const obstacle = findObstacle(config, session, scopes);
  if (obstacle) return notResumed(obstacle);
  const { certificates, ocspResponse } = session;
  if (certificates.length === 0) return { session, certified: undefined };
  try {
    const staple = ocspResponse.length > 0 ? ocspResponse : undefined;
    const certified = yield* checkPeerCertificates(config, certificates, staple);
    // A peer that did not sign in the full handshake used RSA key transport.
    requireUsage(config, certified, session.peerScheme ? "digitalSignature" : "keyEncipherment");
    return { session, certified };
  } catch (error) {
    if (error instanceof TlsError) return notResumed(error.message);
    throw error;
  }
}

function findObstacle(
  config: Config,
  session: Session,
  scopes: readonly Uint8Array[],
): string | undefined {
  const allows = (list: readonly { code: number }[], code: number): boolean =>
    list.some((each) => each.code === code);
  if (!scopes.some((scope) => equalBytes(session.scope, scope))) {
    return "it is for another host or identity";
  }
  if (config.now() >= session.expiresAt) return "it has expired";
  if (config.role === "client" && session.certificates.length === 0) return "it has no certificate";
  const isAllowed = session.securityLevel >= config.securityLevel &&
    allows(config.suites, session.suite) &&
    (session.group === 0 || allows(config.groups, session.group)) &&
    (session.peerScheme === 0 || allows(config.peerSchemes, session.peerScheme));
  return isAllowed ? undefined : "it was made with algorithms that are not allowed now";
}

export function notResumed(why: string): undefined {
  trace("tls", () => `the session is not resumed: ${why}`);
}

/** A checked session of TLS 1.3 as a pre-shared key. */
export function sessionPsk(config: Config, resumption: Resumption, ticket: Uint8Array): Psk {
  const { suite, secret } = resumption.session;
  const digestName = config.suites.find(({ code }) => code === suite)!.digest.name;
  return { identity: ticket, key: secret, digestName, resumption };
}

/** The facts about the peer that follow from a pre-shared key. */
export function pskFacts(psk: Psk): Pick<ProvenFacts, "peer" | "session" | "pskIdentity"> {
  const peer = VerifiedPeer.byPsk(psk);
  if (psk.resumption) return { peer, session: psk.resumption.session };
  return { peer, pskIdentity: psk.identity };
}
