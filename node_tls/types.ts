import type { Buffer } from "node:buffer";
import type { TcpSocketConnectOpts } from "node:net";
import type { Duplex } from "node:stream";

/** The contents of a file. It may be PEM, as in Node, or else DER or bare base64. */
export type FileContents = string | ArrayBufferView;

/** A TLS version. The two oldest are accepted only as `minVersion`, and are never offered. */
export type SecureVersion = "TLSv1" | "TLSv1.1" | "TLSv1.2" | "TLSv1.3";

/** The trusted CAs, the client certificate and the allowed algorithms, under Node's names. */
export interface SecureContextOptions {
  /** The certificates to trust. Default: Mozilla's roots. */
  readonly ca?: FileContents | readonly FileContents[];
  /** The client's certificate and its issuers, or one such chain for each key. */
  readonly cert?: FileContents | readonly FileContents[];
  /** The client's key, or several. */
  readonly key?:
    | FileContents
    | readonly (FileContents | { pem: FileContents; passphrase?: string })[];
  /** PKCS#12, in place of `cert` and `key`. As in Node, its extra certificates are trusted. */
  readonly pfx?:
    | FileContents
    | readonly (FileContents | { buf: FileContents; passphrase?: string })[];
  /** The password of `key` or `pfx`. */
  readonly passphrase?: string;
  /** CRLs. Every certificate below the root then needs one. */
  readonly crl?: FileContents | readonly FileContents[];
  /** Let a path end at a member of `ca` that is not self-signed. */
  readonly allowPartialTrustChain?: boolean;
  /** Default: `"TLSv1.2"`. */
  readonly minVersion?: SecureVersion;
  /** Default: `"TLSv1.3"`. */
  readonly maxVersion?: SecureVersion;
  /** The older way to choose a version, such as `"TLSv1_2_method"`. */
  readonly secureProtocol?: string;
  /** OpenSSL's `SSL_OP_` flags. An unsupported flag is an error. */
  readonly secureOptions?: number;
  /** Names of suites, with colons between them. Most of OpenSSL's keywords are errors. */
  readonly ciphers?: string;
  /** Names of groups, with colons between them, or `"auto"`. */
  readonly ecdhCurve?: string;
  /** Names of signature algorithms, with colons between them. */
  readonly sigalgs?: string;
}

/** Parsed {@linkcode SecureContextOptions}, which many connections can share. */
export interface SecureContext {
  /** Marks an object from `createSecureContext`. */
  readonly [Symbol.toStringTag]: "SecureContext";
}

/** The options of `connect`. Those of `node:net`, such as `family`, go to its `connect`. */
export interface ConnectionOptions
  extends SecureContextOptions, Partial<Omit<TcpSocketConnectOpts, "onread" | "blockList">> {
  /** A Unix socket to connect to, in place of `host` and `port`. */
  readonly path?: string;
  /** A connection to run TLS on, in place of a new one. */
  readonly socket?: Duplex;
  /** The name to send as SNI and to verify. Without it, no SNI is sent and `host` is verified. */
  readonly servername?: string;
  /** If `false`, connect even if verification fails, and report the result in `authorized`. */
  readonly rejectUnauthorized?: boolean;
  /** Replaces the host name check. Return an error to reject the server. */
  readonly checkServerIdentity?: (
    hostname: string,
    certificate: PeerCertificate,
  ) => Error | undefined;
  /** What `createSecureContext` returned. */
  readonly secureContext?: SecureContext;
  /** A session to resume, from the `session` event. */
  readonly session?: Uint8Array;
  /** Application protocols: a list, or the bytes of the extension. */
  readonly ALPNProtocols?: readonly (string | Uint8Array)[] | Uint8Array;
  /** Emit `OCSPResponse` with what the server stapled, or with null. */
  readonly requestOCSP?: boolean;
  /**
   * The minimum size in bits of a DHE group. Groups under 2,048 bits also need `@SECLEVEL` in
   * `ciphers`. Default: 1,024.
   */
  readonly minDHSize?: number;
  /**
   * Idle milliseconds after which `timeout` is emitted. As in Node, it is ignored with `socket`.
   */
  readonly timeout?: number;
  /** Milliseconds for the connection and its handshake, or `Infinity`. Default: 30,000. */
  readonly handshakeTimeout?: number;
  /** Stay writable after the server has ended its side. */
  readonly allowHalfOpen?: boolean;
  /** The size of the stream's buffers. */
  readonly highWaterMark?: number;
  /** Destroys the socket when aborted. */
  readonly signal?: AbortSignal;
}

/** The attributes of a name by their short names. One that is repeated is an array. */
export type CertificateName = Record<string, string | string[] | undefined>;

/** A certificate as Node describes it. */
export interface PeerCertificate {
  /** The subject's distinguished name. */
  subject: CertificateName;
  /** The issuer's distinguished name. */
  issuer: CertificateName;
  /** Its alternative names, as `"DNS:a.test, IP Address:10.0.0.1"`. */
  subjectaltname?: string;
  /** Its authority information access, under keys such as `"OCSP - URI"`. */
  infoAccess?: Record<string, string[]>;
  /** Whether it may issue certificates. */
  ca: boolean;
  /** An RSA key's modulus, in hexadecimal. */
  modulus?: string;
  /** An RSA key's exponent, as `"0x10001"`. */
  exponent?: string;
  /** The size of an RSA or EC key. */
  bits?: number;
  /** An RSA key's SubjectPublicKeyInfo, or an EC key's point. */
  pubkey?: Buffer;
  /** OpenSSL's name of an EC key's curve. */
  asn1Curve?: string;
  /** NIST's name of that curve, if it has one. */
  nistCurve?: string;
  /** The start of its validity, as `"Jan  1 00:00:00 2026 GMT"`. */
  valid_from: string;
  /** The end of its validity. */
  valid_to: string;
  /** The SHA-1 of `raw`, as `"AB:CD:…"`. */
  fingerprint: string;
  /** The SHA-256 of `raw`. */
  fingerprint256: string;
  /** The SHA-512 of `raw`. */
  fingerprint512: string;
  /** Its extended key usages, as dotted identifiers. */
  ext_key_usage?: string[];
  /** Its serial number, in hexadecimal. */
  serialNumber: string;
  /** Its DER. */
  raw: Buffer;
  /** In the detailed form, its issuer if that is known. A root links to itself. */
  issuerCertificate?: PeerCertificate;
}
