/**
 * Tickets: a session that the server seals for itself, so that it keeps no state.
 *
 * A ticket is the version of its format, a random salt, and the session under AES-256-GCM. The
 * salt gives each ticket a key of its own, so a shared ticket key never wears out.
 */
import { concatBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { randomBytes } from "../../core/random.ts";
import type { Aead } from "../../evp/cipher/types.ts";
import { sha256 } from "../../evp/digest/sha256.ts";
import { hkdf } from "../../evp/kdf/hkdf.ts";
import { aesGcm } from "../../evp/mode/gcm.ts";
import type { Identity } from "../../x509/types.ts";
import { matchHost } from "../../x509/verify/host.ts";
import type { ProvenFacts } from "../handshake/handshake.ts";
import { findIdentities } from "../handshake/identity.ts";
import { chooseAlpn } from "../handshake/negotiation.ts";
import type { Resumption } from "../handshake/psk.ts";
import { checkSession, notResumed, originOf } from "../handshake/resumption.ts";
import { decodeSession, encodeSession, type Session } from "../handshake/session.ts";
import type { Step } from "../handshake/state.ts";
import { certificateAuthorities, getExtension, signatureAlgorithms } from "../wire/extensions.ts";
import type { NewSessionTicket12 } from "../wire/messages.ts";
import { EMPTY } from "../wire/protocol.ts";
import type { ServerConfig } from "./config.ts";
import type { Greeting } from "./greeting.ts";

const FORMAT_VERSION = 1;
const SALT_LENGTH = 24;
const HEADER_LENGTH = 1 + SALT_LENGTH;
/** A longer ticket would crowd the other extensions out of a ClientHello. */
const MAX_TICKET_LENGTH = 32768;

function withCipher<T>(
  ticketKey: Uint8Array,
  header: Uint8Array,
  use: (aead: Aead, nonce: Uint8Array) => T,
): T {
  const key = hkdf(sha256, { key: ticketKey, salt: header, info: "TLS ticket", length: 32 });
  const aead = aesGcm(key);
  key.fill(0);
  try {
    return use(aead, new Uint8Array(12));
  } finally {
    aead[Symbol.dispose]();
  }
}

/**
 * A ticket's scope: whether clients are verified, the SNI host and, unless the certificate matches
 * that host, the certificate's hash. A session therefore survives a certificate renewal.
 */
function scopeOf(config: ServerConfig, { certificates: [leaf] }: Identity, host = ""): Uint8Array {
  const certificate = host && matchHost(leaf, host) ? EMPTY : sha256(leaf.der);
  return concatBytes([Uint8Array.of(config.peerCheck ? 1 : 0), toBytes(host), certificate]);
}

/**
 * The scopes that a full handshake could have now. Accepting any other would let an attacker
 * redirect a client to any server with the same ticket keys, and would admit certificate sessions
 * to a server that accepts only pre-shared keys.
 */
function* presentScopes(greeting: Greeting): Step<Uint8Array[]> {
  const { handshake: { config }, hello: { extensions }, serverName } = greeting;
  const identities = yield* findIdentities(config, {
    serverName,
    alpn: chooseAlpn(config, extensions, new Map()),
    schemes: getExtension(extensions, signatureAlgorithms) ?? [],
    authorities: getExtension(extensions, certificateAuthorities),
  });
  return identities.map((identity) => scopeOf(config, identity, serverName));
}

/** Encrypts a session as a ticket. Resuming does not extend the original expiry. */
export function sealTicket(
  config: ServerConfig,
  facts: ProvenFacts,
  parts: Pick<Session, "version" | "secret" | "ageAdd">,
): NewSessionTicket12 | undefined {
  const issuedAt = config.now();
  const expiresAt = facts.session?.expiresAt ?? issuedAt + 1000 * config.ticketLifetimeSeconds;
  const lifetime = Math.floor((expiresAt - issuedAt) / 1000);
  const session = encodeSession({
    ...originOf(config, facts),
    ...parts,
    suite: facts.suite.code,
    scope: facts.session?.scope ?? scopeOf(config, facts.credential!, facts.serverName),
    ticket: EMPTY,
    issuedAt,
    expiresAt,
  });
  const salt = randomBytes(SALT_LENGTH, config.options);
  const header = concatBytes([Uint8Array.of(FORMAT_VERSION), salt]);
  const sealed = withCipher(config.ticketKeys[0], header, (aead, iv) => aead.seal(iv, session));
  session.fill(0);
  if (lifetime <= 0 || sealed.length > MAX_TICKET_LENGTH) return undefined;
  return { lifetime, ticket: concatBytes([header, sealed]) };
}

function openTicket(keys: readonly Uint8Array[], ticket: Uint8Array): Session | undefined {
  if (ticket[0] !== FORMAT_VERSION) return undefined;
  const header = ticket.subarray(0, HEADER_LENGTH);
  const sealed = ticket.subarray(HEADER_LENGTH);
  for (const key of keys) {
    try {
      return decodeSession(withCipher(key, header, (aead, nonce) => aead.open(nonce, sealed)));
    } catch (error) {
      if (!(error instanceof CryptoError)) throw error;
    }
  }
}

/** The session in a ticket, if it may be resumed in this version and for this host. */
export function* redeemTicket(
  greeting: Greeting,
  ticket: Uint8Array,
  version: number,
): Step<Resumption | undefined> {
  const { config } = greeting.handshake;
  if (config.ticketKeys.length === 0 || ticket.length === 0) return undefined;
  const session = openTicket(config.ticketKeys, ticket);
  if (!session) return notResumed("none of the ticket keys opens it");
  if (session.version !== version) return notResumed("it is of another version");
  if (config.requiresCertificate && session.certificates.length === 0) {
    return notResumed("it has no client certificate");
  }
  if (config.now() >= session.issuedAt + 1000 * config.ticketLifetimeSeconds) {
    return notResumed("it is older than the ticket lifetime");
  }
  return yield* checkSession(config, session, yield* presentScopes(greeting));
}
