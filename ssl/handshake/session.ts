/** A session as a client saves it, and as a server seals it into a ticket. */
import { Builder } from "../../core/builder.ts";
import { CryptoError } from "../../core/error.ts";
import { Reader } from "../../core/reader.ts";

/** RFC 9846 §4.7.1. */
export const MAX_SESSION_SECONDS = 604800;

/** "TLSs", then the version of the format. Every later library reads every earlier version. */
const MAGIC = 0x544c5373;
const FORMAT_VERSION = 1;

/** The results of the full handshake, which all sessions resumed from it inherit. */
export interface SessionOrigin {
  readonly securityLevel: number;
  /** Code points, or 0 for none. */
  readonly group: number;
  readonly peerScheme: number;
  /** The peer's chain and its staple, which are checked again before each resumption. */
  readonly certificates: readonly Uint8Array[];
  readonly ocspResponse: Uint8Array;
  /** A server's `tls-server-end-point` binding. */
  readonly serverEndPoint: Uint8Array;
}

export interface Session extends SessionOrigin {
  readonly version: number;
  readonly suite: number;
  /** The resumption PSK of TLS 1.3, or the master secret of TLS 1.2. */
  readonly secret: Uint8Array;
  /** Milliseconds since 1970. */
  readonly issuedAt: number;
  readonly expiresAt: number;
  readonly ageAdd: number;
  /** A value that a connection must match to resume the session. Each role computes its own. */
  readonly scope: Uint8Array;
  /** Empty on the server's side. */
  readonly ticket: Uint8Array;
}

export function encodeSession(session: Session): Uint8Array {
  return new Builder()
    .uint32(MAGIC).uint8(FORMAT_VERSION)
    .uint16(session.version).uint16(session.suite).opaque(1, session.secret)
    .uint(6, session.issuedAt).uint(6, session.expiresAt).uint32(session.ageAdd)
    .opaque(2, session.scope).opaque(2, session.ticket)
    .uint8(session.securityLevel).uint16(session.group).uint16(session.peerScheme)
    .vector24((list) => session.certificates.forEach((der) => list.opaque(3, der)))
    .opaque(3, session.ocspResponse).opaque(1, session.serverEndPoint)
    .finish();
}

/** Returns undefined for a session in a later format, so that a full handshake follows. */
export function decodeSession(bytes: Uint8Array): Session | undefined {
  const reader = new Reader(bytes);
  let cause: unknown;
  try {
    if (reader.uint32() === MAGIC) {
      if (reader.uint8() !== FORMAT_VERSION) return undefined;
      return Reader.read(reader.rest(), readSession);
    }
  } catch (error) {
    cause = error;
  }
  const message = "The session is damaged, or did not come from `onSession`";
  throw new CryptoError("INVALID_SESSION", message, { cause });
}

/** Fields that users can see are copied, since a view's buffer would expose the secret. */
function readSession(reader: Reader): Session {
  return {
    version: reader.uint16(),
    suite: reader.uint16(),
    secret: reader.opaque(1),
    issuedAt: reader.uint(6),
    expiresAt: reader.uint(6),
    ageAdd: reader.uint32(),
    scope: reader.opaque(2),
    ticket: reader.opaque(2),
    securityLevel: reader.uint8(),
    group: reader.uint16(),
    peerScheme: reader.uint16(),
    certificates: reader.vector24((list) => list.zeroOrMore(() => list.opaque(3).slice())),
    ocspResponse: reader.opaque(3).slice(),
    serverEndPoint: reader.opaque(1),
  };
}
