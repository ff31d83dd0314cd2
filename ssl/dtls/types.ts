import type { Binary, Bytes, Input } from "../../core/bytes.ts";
import type { DatagramTransport } from "../../core/transport.ts";
import type { AcceptTlsOptions, ConnectTlsOptions, TlsNameList } from "../options.ts";
import type { TlsAgreement, TlsExporter } from "../types.ts";

/** An SRTP protection profile (RFC 5764 and RFC 7714), by its OpenSSL name. */
export type SrtpProfile =
  | "SRTP_AES128_CM_SHA1_80"
  | "SRTP_AES128_CM_SHA1_32"
  | "SRTP_AEAD_AES_128_GCM"
  | "SRTP_AEAD_AES_256_GCM";

/** The SRTP and SRTCP master key and salt for one direction. */
export interface SrtpMasterKey {
  /** The master key. */
  readonly key: Bytes;
  /** The master salt. */
  readonly salt: Bytes;
}

/** The keys to pass to an SRTP library. One side's `local` is the other's `remote`. */
export interface SrtpKeys {
  /** The profile that was agreed on. */
  readonly profile: SrtpProfile;
  /** For the packets that this end sends. */
  readonly local: SrtpMasterKey;
  /** For the packets that it receives. */
  readonly remote: SrtpMasterKey;
}

/** The source of a DTLS connection's timers, which a test or a simulation can drive. */
export interface DtlsClock {
  /** Calls `expire` after a delay. Returns a function that cancels the timer. */
  startTimer(milliseconds: number, expire: () => void): () => void;
}

/** The options that DTLS adds to those of TLS, for both clients and servers. */
export interface DtlsOptions {
  /** The largest datagram to send, from 200 bytes. Default: the transport's `mtu`, or 1,200. */
  readonly mtu?: number;
  /** The SRTP profiles to offer or accept, in order of preference. The server's order decides. */
  readonly srtpProfiles?: TlsNameList;
  /** Milliseconds before the first retransmission. It then doubles, up to 60 s. Default: 1,000. */
  readonly retransmitTimeout?: number;
  /** The handshake timeout in milliseconds, or `Infinity`. Default: 60,000. */
  readonly handshakeTimeout?: number;
  /** The source of timers. Default: `setTimeout`. */
  readonly clock?: DtlsClock;
}

/** The TLS options that DTLS 1.2 does not support, or that {@linkcode DtlsOptions} redefines. */
export type TlsOnlyOption =
  | "minVersion"
  | "maxVersion"
  | "psk"
  | "updateKeysAfter"
  | "keyShares"
  | "postHandshakeAuth"
  | "renegotiation"
  | "handshakeTimeout";

/** The options of `connectDtls`. */
export interface ConnectDtlsOptions extends Omit<ConnectTlsOptions, TlsOnlyOption>, DtlsOptions {}

/** The inputs of a server's cookies. A cookie is valid for one to two minutes. */
export interface DtlsCookieOptions {
  /** At least 16 random bytes, which only the server knows. */
  readonly key: Binary;
  /** The client's address and port in any consistent format, such as `"192.0.2.1:5000"`. */
  readonly peer: Input;
}

/**
 * The result of `checkDtlsCookie`. If it is not `verified` and has no `reply`, drop the datagram.
 */
export interface DtlsCookieCheck {
  /** Whether the datagram starts a ClientHello with a valid cookie, which proves its address. */
  readonly verified: boolean;
  /** The HelloVerifyRequest to send back. It is shorter than the datagram. */
  readonly reply?: Bytes;
}

/** The options of `acceptDtls`. */
export interface AcceptDtlsOptions extends Omit<AcceptTlsOptions, TlsOnlyOption>, DtlsOptions {
  /** The options that were passed to `checkDtlsCookie`. Default: a new key for this handshake. */
  readonly cookie?: DtlsCookieOptions;
  /** Skip the cookie exchange. Safe only if the address is already verified, as by ICE. */
  readonly insecureSkipCookie?: boolean;
}

/**
 * A DTLS connection after its handshake. Each chunk is one datagram, which may be lost or
 * reordered, but is never delivered twice or modified.
 *
 * `readable` ends at the peer's `close_notify`. That can be lost too, so close connections that
 * have been idle for too long. Closing `writable` closes the whole connection.
 */
export interface DtlsConnection
  extends DatagramTransport<Bytes>, TlsAgreement, TlsExporter, AsyncDisposable {
  /** The longest chunk. Writing a longer one fails with `DATAGRAM_TOO_LARGE`. */
  readonly mtu: number;
  /** The SRTP profile, if the two ends have one in common. */
  readonly srtpProfile: SrtpProfile | undefined;
  /**
   * Derives the SRTP keys (RFC 5764 §4.2). Throws `NO_SRTP_PROFILE` if no profile was negotiated,
   * and `NO_EXTENDED_MASTER_SECRET` if the peer lacks that extension.
   */
  exportSrtpKeys(): SrtpKeys;
  /** Sends what has been written and `close_notify`, closes the transport and wipes the keys. */
  close(): Promise<void>;
}
