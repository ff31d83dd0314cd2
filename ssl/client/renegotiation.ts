/** A new TLS 1.2 handshake that the server asks for, bound to the last one (RFC 5746). */
import { concatBytes, equalBytes } from "../../core/bytes.ts";
import { fail } from "../error.ts";
import { afterHandshake } from "../handshake/config.ts";
import type { ProvenFacts } from "../handshake/handshake.ts";
import { checkRenegotiationInfo, isHttp2 } from "../handshake/negotiation.ts";
import type { Channel, State, Step } from "../handshake/state.ts";
import type { Keyed12, Renegotiation } from "../handshake/tls12.ts";
import { extendedMasterSecret, type Extensions } from "../wire/extensions.ts";
import { isTls13Suite } from "../wire/suites.ts";
import type { ClientConfig, PreviousHandshake } from "./config.ts";

/** Sends a ClientHello, and returns the state that awaits its answer. */
export type StartClient = (config: ClientConfig, channel: Channel) => Step<State>;

/** Returns the handler for a HelloRequest, if the `renegotiation` option is on. */
export function renegotiationOf(
  keyed: Keyed12<ClientConfig>,
  facts: ProvenFacts,
  startClient: StartClient,
): Renegotiation | undefined {
  const { config, channel } = keyed;
  if (!config.options.renegotiation) return undefined;
  const count = config.previous ? config.previous.count + 1 : 0;
  return { count, start: () => startClient(nextConfig(keyed, facts, count), channel) };
}

function refuse(why: string): never {
  fail("RENEGOTIATION_REFUSED", "no_renegotiation", `The server asked to renegotiate, but ${why}`);
}

/** Configures a full TLS 1.2 handshake that keeps the ALPN protocol and saves no session. */
function nextConfig(keyed: Keyed12<ClientConfig>, facts: ProvenFacts, count: number): ClientConfig {
  const config = afterHandshake(keyed.config);
  if (!keyed.hasRenegotiationInfo) refuse("it lacks secure renegotiation (RFC 5746)");
  if (isHttp2(facts)) refuse("HTTP/2 forbids that");
  if (config.options.srp || !facts.peer.certified) refuse("`srp` does not allow that");
  if (count >= config.maxReauthentications) {
    const cause = "The server asked to renegotiate more often than limits.maxReauthentications";
    fail("LIMIT_EXCEEDED", "no_renegotiation", cause);
  }
  return {
    ...config,
    options: { ...config.options, onSession: undefined },
    suites: config.suites.filter((suite) => !isTls13Suite(suite)),
    alpn: [],
    psk: undefined,
    session: undefined,
    previous: {
      count,
      clientFinished: keyed.finished.client!,
      serverFinished: keyed.finished.server!,
      serverCertificate: facts.peer.certified.certificates[0].der,
      extendedMasterSecret: keyed.extendedMasterSecret,
      alpn: facts.alpn,
    },
  };
}

function changed(what: string): never {
  fail("RENEGOTIATION_REFUSED", "handshake_failure", `In a renegotiation, the server ${what}`);
}

/** RFC 5746 §3.5 and RFC 7627 §5.4. */
export function checkRenegotiatedHello(previous: PreviousHandshake, answers: Extensions): void {
  const expected = concatBytes([previous.clientFinished, previous.serverFinished]);
  if (!checkRenegotiationInfo(answers, expected)) changed("omitted renegotiation_info");
  if (answers.has(extendedMasterSecret.type) !== previous.extendedMasterSecret) {
    changed("changed its use of the extended master secret");
  }
}

/**
 * The certificate must not change: the caller may have sent secrets because it trusted that one.
 */
export function requireSameServer(previous: PreviousHandshake, certificate: Uint8Array): void {
  if (equalBytes(certificate, previous.serverCertificate)) return;
  const cause = "In a renegotiation, the server changed its certificate";
  fail("RENEGOTIATION_REFUSED", "illegal_parameter", cause);
}
