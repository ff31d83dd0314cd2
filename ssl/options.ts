import type { Binary, Input } from "../core/bytes.ts";
import type { RandomOptions } from "../core/random.ts";
import type { Digest } from "../evp/digest/types.ts";
import type { Name } from "../x509/name_types.ts";
import type { IdentityInput } from "../x509/types.ts";
import type { ChainLimits, ChainOptions, RootsInput } from "../x509/verify/types.ts";
import type { TlsaRecord, TlsSignatureAlgorithm, TlsVersion } from "./types.ts";

/**
 * Names in order of preference, as an array or a colon-separated string. An unknown or unavailable
 * name is an error, unless it starts with `?`, in which case it is ignored.
 */
export type TlsNameList = string | readonly string[];

/** A private key and its certificate chain, with an optional OCSP response to staple. */
export interface TlsIdentity extends IdentityInput {
  /** The DER of a current OCSP response for the first certificate. Only a server sends it. */
  readonly ocspResponse?: Binary;
  /** The schemes that this key may sign with, best first. Overrides the connection's list. */
  readonly signatureAlgorithms?: TlsNameList;
}

/** What an `identity` function is told about the peer and the handshake. */
export interface TlsIdentityRequest {
  /** The host that the client asked for (SNI), in lower case. */
  readonly serverName: string | undefined;
  /** The negotiated application protocol (ALPN). */
  readonly alpn: string | undefined;
  /** The DER-encoded names of the CAs that the peer trusts. Empty if it sent none. */
  readonly authorities: readonly Uint8Array[];
  /** The signature schemes that the peer can verify, in its order of preference. */
  readonly peerSignatureAlgorithms: readonly TlsSignatureAlgorithm[];
  /** The peer's schemes that this side may sign with, in this side's order of preference. */
  readonly sharedSignatureAlgorithms: readonly TlsSignatureAlgorithm[];
}

/** Zero or more identities. Of several, the one that best matches the peer's request is used. */
export type TlsIdentities = TlsIdentity | readonly TlsIdentity[] | undefined;

/** Identities, or a function that returns them during the handshake. */
export type TlsIdentitySource =
  | TlsIdentities
  | ((request: TlsIdentityRequest) => TlsIdentities | Promise<TlsIdentities>);

/** A pre-shared key for TLS 1.3. Use each key for only one client and one server. */
export interface TlsPsk {
  /** The name of the key. It is sent unencrypted. */
  readonly identity: Input;
  /** At least 16 random bytes. Never a password, which an eavesdropper could guess offline. */
  readonly key: Binary;
  /** The hash that the key is used with: `sha256` or `sha384`. Default: `sha256`. */
  readonly digest?: Digest;
}

/** Limits on what a peer may send. */
export interface TlsLimits extends ChainLimits {
  /** Bytes in one handshake message. A certificate chain is one message. Default: 131,072. */
  readonly maxMessageLength?: number;
  /** Certificates in the peer's chain. Default: 16. */
  readonly maxCertificates?: number;
  /** Consecutive TLS records that carry no data and do not advance the handshake. Default: 64. */
  readonly maxIdleRecords?: number;
  /** Renegotiations or post-handshake certificate requests that a client answers. Default: 8. */
  readonly maxReauthentications?: number;
}

/** When a TLS 1.3 connection updates its keys. Checked before each record is written. */
export interface TlsKeyUpdateOptions {
  /** After this many bytes, read and written together. At least 512. */
  readonly bytes?: number;
  /** After this many milliseconds. */
  readonly milliseconds?: number;
}

/** An add-on authentication method, as returned by `tlsSrpClient` or `tlsSrpServer`. */
export interface TlsMethod {
  /** The name of the method, such as `"SRP"`. */
  readonly method: string;
}

/** The options of both clients and servers. Those of `verifyChain` apply to the peer's chain. */
export interface TlsOptions extends ChainOptions, RandomOptions {
  /** This side's certificates and key. A client sends a certificate only if the server asks. */
  readonly identity?: TlsIdentitySource;
  /** Application protocols in order of preference, such as `["h2", "http/1.1"]`. */
  readonly alpn?: readonly string[];
  /**
   * The SHA-256 of each acceptable SubjectPublicKeyInfo, as bytes or as base64 with an optional
   * `sha256/` prefix. With roots, any key in the validated path may match. Without roots, the
   * leaf's key must match, and only its strength is checked: names and dates are not.
   */
  readonly pins?: readonly (string | Binary)[];
  /** The peer's certificate must have one of these digests, as in SDP: `"sha-256 AB:CD:…"`. */
  readonly fingerprints?: readonly string[];
  /** DANE records, of which one must match. If none is usable, the roots alone decide. */
  readonly tlsa?: readonly TlsaRecord[];
  /**
   * Accept any certificate whose key the peer holds. `pins`, `fingerprints` and `check` still
   * apply, but `roots` and `tlsa` are ignored.
   */
  readonly insecureSkipVerify?: boolean;
  /** The oldest version to allow. Default: `"TLSv1.2"`. */
  readonly minVersion?: TlsVersion;
  /** The newest version to allow. Default: `"TLSv1.3"`. */
  readonly maxVersion?: TlsVersion;
  /**
   * The cipher suites of both versions, by IANA or OpenSSL name. A version with no suite in the
   * list is disabled. Default: AES-GCM and ChaCha20-Poly1305, in TLS 1.2 with ECDHE.
   */
  readonly cipherSuites?: TlsNameList;
  /** The key exchange groups. Default: `"X25519MLKEM768:X25519:P-256:P-384:P-521"`. */
  readonly groups?: TlsNameList;
  /**
   * The schemes that the server may sign with, such as `"ecdsa_secp256r1_sha256"` or
   * `"ECDSA+SHA256"`. Default: Ed25519, and ECDSA and RSA with SHA-256 or stronger.
   */
  readonly signatureAlgorithms?: TlsNameList;
  /** The schemes that the client may sign with. Default: `signatureAlgorithms`. */
  readonly clientSignatureAlgorithms?: TlsNameList;
  /** Password authentication in TLS 1.2: the result of `tlsSrpClient` or `tlsSrpServer`. */
  readonly srp?: TlsMethod;
  /**
   * The most data that the peer may put in one record, from 64 bytes. Applies only if the peer
   * supports RFC 8449. Default: 16,384.
   */
  readonly recordSizeLimit?: number;
  /** The most data that this end puts in one record, from 64 bytes. Default: 16,384. */
  readonly sendRecordSizeLimit?: number;
  /**
   * The CAs to list for the peer, so that it can choose its certificate: each a `subject` or its
   * DER. This does not affect which CAs are trusted. A client can send the list only in TLS 1.3.
   * Default: the subjects of `clientRoots` on a server, and none on a client.
   */
  readonly authorities?: readonly (Name | Binary)[];
  /** Send reserved values that a correct peer ignores (RFC 8701), as browsers do. */
  readonly grease?: boolean;
  /** Update TLS 1.3 keys at these intervals. They are always updated before the cipher's limit. */
  readonly updateKeysAfter?: TlsKeyUpdateOptions;
  /** Called with each secret as an `SSLKEYLOGFILE` line, newline included, for Wireshark. */
  readonly onKeyLog?: (line: string) => void;
  /** The handshake timeout in milliseconds, or `Infinity`. Default: 30,000. */
  readonly handshakeTimeout?: number;
  /**
   * Milliseconds that closing waits for the peer to read more data, and then to close its side.
   * Default: 30,000.
   */
  readonly closeTimeout?: number;
  /** Stops the handshake and closes the transport. It has no effect after the handshake. */
  readonly signal?: AbortSignal;
  /** The moment at which certificates, sessions and tickets must be valid. Default: now. */
  readonly time?: Date;
  /** Limits on what the peer may send. */
  readonly limits?: TlsLimits;
}

/** The options of `connectTls`. */
export interface ConnectTlsOptions extends TlsOptions {
  /** The server's name or IP address. Given several, its certificate must match one of them. */
  readonly host?: string | readonly string[];
  /** The certificates to trust. There is no default: Mozilla's are in `x509/roots`. */
  readonly roots?: RootsInput;
  /** The SNI name, or `false` to send none. Default: the first `host`, unless it is an address. */
  readonly serverName?: string | false;
  /**
   * A pre-shared key. If the server does not accept it, the handshake fails, unless `roots` or
   * another option can verify the server's certificate instead.
   */
  readonly psk?: TlsPsk;
  /**
   * A session from `onSession`. It is resumed only for the same hosts and `identity`, and only if
   * it passes the current checks. Otherwise a full handshake runs.
   */
  readonly session?: Binary;
  /** Called with each session that can be resumed. It contains a secret, so store it securely. */
  readonly onSession?: (session: Uint8Array) => void;
  /** Validate the path but not the name in it, as PostgreSQL's `verify-ca` does. */
  readonly insecureSkipHostCheck?: boolean;
  /** Accept a TLS 1.2 server without RFC 5746, where an attacker can prepend data to ours. */
  readonly insecureLegacyServer?: boolean;
  /**
   * The `groups` whose key shares go in the first hello of TLS 1.3. Any other costs a round trip.
   * Default: the first group, and if that is post-quantum also the first curve.
   */
  readonly keyShares?: TlsNameList;
  /** Let a TLS 1.3 server ask for the `identity` after the handshake. Never with ALPN `h2`. */
  readonly postHandshakeAuth?: boolean;
  /**
   * Let a TLS 1.2 server start a new handshake, as it does to ask for the `identity` later. It must
   * have RFC 5746 and keep its certificate. Never with ALPN `h2`.
   */
  readonly renegotiation?: boolean;
}

/** The options of `acceptTls`. */
export interface AcceptTlsOptions extends TlsOptions {
  /**
   * Requests a client certificate, which must chain to one of these roots. If undefined, none is
   * requested. Set `clientAuth` too, so that a missing value is an error.
   */
  readonly clientRoots?: RootsInput;
  /**
   * Whether a client must send a certificate. An invalid one is always rejected. `"deferred"`
   * admits every client, and asks only when you call `requestCertificate`. Default: `"required"` if
   * an option such as `clientRoots` or `pins` can verify one.
   */
  readonly clientAuth?: "required" | "optional" | "deferred";
  /**
   * Pre-shared keys, or a function that looks one up by its identity. A client with such a key
   * needs no certificate, even with `clientAuth: "required"`.
   */
  readonly psk?:
    | TlsPsk
    | readonly TlsPsk[]
    | ((identity: Uint8Array) => TlsPsk | undefined | Promise<TlsPsk | undefined>);
  /**
   * Enables resumption. Each key is 32 random bytes. The first encrypts tickets, and all decrypt.
   * Servers with the same keys resume each other's sessions, for the hosts of their `identity`.
   */
  readonly ticketKeys?: readonly Binary[];
  /** Seconds after a full handshake in which it can be resumed, up to a week. Default: 86,400. */
  readonly ticketLifetimeSeconds?: number;
}
