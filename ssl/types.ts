import type { Binary, Bytes, Input } from "../core/bytes.ts";
import type { Transport } from "../core/transport.ts";
import type { Certificate } from "../x509/types.ts";

/** A version of TLS. */
export type TlsVersion = "TLSv1.2" | "TLSv1.3";

/** An entry in a peer's list of signature algorithms. Unknown properties are undefined. */
export interface TlsSignatureAlgorithm {
  /** Its code point. In TLS 1.2, the high byte is the hash and the low byte the signature. */
  readonly code: number;
  /** Its IANA name, such as `"rsa_pss_rsae_sha256"`. */
  readonly name: string | undefined;
  /** The signature algorithm: `"RSA"`, `"RSA-PSS"`, `"ECDSA"`, `"DSA"`, `"Ed25519"` and so on. */
  readonly signature: string | undefined;
  /** The name of its digest, such as `"SHA-256"`. EdDSA and ML-DSA have none. */
  readonly digest: string | undefined;
}

/** The negotiated parameters of a connection, and the peer's authenticated identity. */
export interface TlsAgreement {
  /** The protocol version. */
  readonly version: TlsVersion | "DTLSv1.2";
  /** The IANA name of the cipher suite. */
  readonly cipherSuite: string;
  /** The IANA name of the key exchange's group, where it has one. */
  readonly group?: string;
  /** The negotiated application protocol, if both sides sent a list. */
  readonly alpn?: string;
  /** The host that the client asked for (SNI), in lower case. */
  readonly serverName?: string;
  /** Whether an earlier session was resumed. */
  readonly resumed: boolean;
  /** Whether the server asked for a second ClientHello, which in TLS 1.3 costs a round trip. */
  readonly helloRetried?: boolean;
  /** The index in `identity` of the one that this side used. Undefined if it did not sign. */
  readonly identityIndex?: number;
  /** The certificates of that identity. */
  readonly localCertificates?: readonly Certificate[];
  /** The name of the external pre-shared key that authenticated both ends, if one did. */
  readonly pskIdentity?: Uint8Array;
  /** The user whose password authenticated both ends, if SRP was used. */
  readonly srpUsername?: string;
  /** The certificates that the peer sent, leaf first. Only the leaf is authenticated. */
  readonly peerCertificates: readonly Certificate[];
  /** The path from the leaf to a root, if one was validated and no failure was overridden. */
  readonly verifiedChain?: readonly Certificate[];
  /** The name in the peer's certificate that matched `host`, which may be a wildcard. */
  readonly matchedHost?: string;
  /** The member of `tlsa` that matched. */
  readonly matchedTlsa?: TlsaRecord;
  /** The OCSP response that the server stapled. Rely on it only if `revocation` required it. */
  readonly ocspResponse?: Uint8Array;
  /** The IANA name of the algorithm that this end signed with, if it signed. */
  readonly signatureAlgorithm?: string;
  /** The IANA name of the algorithm that the peer signed with, if it signed. */
  readonly peerSignatureAlgorithm?: string;
  /** The schemes that the peer can verify. Empty on a client that got no certificate request. */
  readonly peerSignatureAlgorithms: readonly TlsSignatureAlgorithm[];
  /** The peer's schemes that this side may sign with, in this side's order of preference. */
  readonly sharedSignatureAlgorithms: readonly TlsSignatureAlgorithm[];
}

/** The options of {@linkcode TlsExporter.exportKeyingMaterial}. */
export interface KeyingMaterialOptions {
  /** What the material is for, such as `"EXPORTER-my-protocol"`. */
  readonly label: string;
  /** How many bytes to derive. */
  readonly length: number;
  /**
   * Data to bind the material to. In TLS 1.2, no context and an empty one give different output.
   */
  readonly context?: Input;
}

/** Methods that derive values bound to a connection. Both sides get the same results. */
export interface TlsExporter {
  /**
   * Derives keying material from the connection's secret (RFC 5705). Throws
   * `NO_EXTENDED_MASTER_SECRET` if a TLS 1.2 peer lacks that extension, since a man in the middle
   * could then derive the same bytes.
   */
  exportKeyingMaterial(options: KeyingMaterialOptions): Bytes;
  /**
   * Returns the channel binding of RFC 9266 or RFC 5929, as used by SCRAM-PLUS. Throws
   * `NO_CHANNEL_BINDING` where the type is not defined, as for `tls-server-end-point` with a
   * certificate signed with EdDSA. `tls-exporter` can also throw as `exportKeyingMaterial` does.
   */
  channelBinding(type: "tls-exporter" | "tls-server-end-point"): Bytes;
}

/**
 * A TLS connection after its handshake. It is a `Transport` itself.
 *
 * `readable` ends at the peer's `close_notify`, and fails with `MISSING_CLOSE_NOTIFY` if the
 * transport ends first. Closing `writable` sends `close_notify` and leaves `readable` open. The
 * transport is closed once both have ended, or when anything fails.
 */
export interface TlsConnection
  extends Transport<Bytes>, TlsAgreement, TlsExporter, AsyncDisposable {
  /** How many times this side has updated its sending keys. */
  readonly keyUpdates: number;
  /**
   * Updates the sending keys, and asks the peer to update its own. In TLS 1.2, rejects with
   * `UNSUPPORTED_OPERATION`.
   */
  updateKeys(): Promise<void>;
  /** How many renegotiations or post-handshake authentications have completed. */
  readonly reauthentications: number;
  /**
   * Requests a client certificate after the handshake, on a TLS 1.3 server with `clientRoots` or
   * another way to verify one. Resolves with the new `peerCertificates` once they are verified.
   *
   * Rejects with `CERTIFICATE_REQUIRED` if the client declines or does not support this, and the
   * connection stays open. An invalid certificate fails the connection.
   */
  requestCertificate(): Promise<readonly Certificate[]>;
  /**
   * Sends pending writes and `close_notify`, and wipes the keys. Later writes are rejected. Rejects
   * with `CLOSE_TIMEOUT` if the peer reads nothing for `closeTimeout`.
   *
   * The transport may stay open afterwards, until the peer closes its side or `closeTimeout`
   * expires, so that a TCP reset cannot discard the last data. `closed` waits for that.
   */
  close(): Promise<void>;
  /**
   * Resolves once the transport has been closed, and never rejects. Wait for it after `close`
   * before you end the process, or pass it to a Worker's `waitUntil`.
   */
  closed(): Promise<void>;
}

/** A DANE record (RFC 6698), which the caller has validated with DNSSEC. */
export interface TlsaRecord {
  /** 0 for PKIX-TA, 1 for PKIX-EE, 2 for DANE-TA or 3 for DANE-EE. 0 and 1 need roots. */
  readonly usage: number;
  /** 0 for the whole certificate, 1 for its SubjectPublicKeyInfo. */
  readonly selector: number;
  /** 0 for the bytes themselves, 1 for their SHA-256, 2 for their SHA-512. */
  readonly matchingType: number;
  /** What must match: bytes, or hexadecimal as in a zone file. */
  readonly data: Binary | string;
}
