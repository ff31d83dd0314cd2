/** Turns the tickets that a server sends into sessions for `onSession`. */
import type { ProvenFacts } from "../handshake/handshake.ts";
import { expand } from "../handshake/key_schedule.ts";
import { originOf } from "../handshake/resumption.ts";
import { encodeSession, MAX_SESSION_SECONDS, type Session } from "../handshake/session.ts";
import type { TicketReceiver } from "../handshake/connected13.ts";
import { decodeTicket13 } from "../wire/messages.ts";
import { TLS_1_3 } from "../wire/protocol.ts";
import type { ClientConfig } from "./config.ts";

/** Passes a session to `onSession`, unless it has no server certificate to verify again later. */
export function saveSession(config: ClientConfig, facts: ProvenFacts, parts: NewSession): void {
  if (!config.options.onSession) return;
  if (!facts.peer.certified || parts.lifetime === 0 || parts.ticket.length === 0) return;
  const issuedAt = config.now();
  const session = encodeSession({
    ...originOf(config, facts),
    ...parts,
    suite: facts.suite.code,
    scope: config.scope(),
    issuedAt,
    expiresAt: issuedAt + 1000 * Math.min(parts.lifetime, MAX_SESSION_SECONDS),
  });
  config.listeners.call(config.options.onSession, session);
}

/** The version-specific parts of a new session. The lifetime is in seconds. */
type NewSession = Pick<Session, "version" | "secret" | "ageAdd" | "ticket"> & { lifetime: number };

/** RFC 9846 §4.7.1. */
export function ticketReceiver(
  config: ClientConfig,
  facts: ProvenFacts,
  secret: Uint8Array,
): TicketReceiver {
  return {
    receive(body): void {
      const { nonce, ticket, lifetime, ageAdd } = decodeTicket13(body);
      if (!config.options.onSession) return;
      const psk = expand(facts.suite.digest, secret, "resumption", nonce);
      saveSession(config, facts, { version: TLS_1_3, secret: psk, ticket, lifetime, ageAdd });
      psk.fill(0);
    },
    wipe: () => void secret.fill(0),
  };
}
