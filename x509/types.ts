import type { AlgorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Bytes, Input } from "../core/bytes.ts";
import type { KeyInfo, Signer } from "../evp/key/key.ts";
import type {
  DirectoryAttribute,
  ExtendedKeyUsage,
  Extension,
  Extensions,
  NameConstraints,
} from "./extension_types.ts";
import type { Name } from "./name_types.ts";

/** What certificates, requests, CRLs and other signed structures share. */
export interface Signed {
  /** The bytes that the signature covers, as they were received. */
  readonly signedBytes: Uint8Array;
  /** The algorithm of the signature. */
  readonly signatureAlgorithm: AlgorithmIdentifier;
  /** The copy of the algorithm inside the signed bytes, where the structure has one. */
  readonly innerSignatureAlgorithm?: AlgorithmIdentifier;
  /** The contents of the signature's BIT STRING. */
  readonly signature: Uint8Array;
  /** The unused bits of that BIT STRING. A signature that has any never verifies. */
  readonly signatureUnusedBits?: number;
}

/** A parsed SubjectPublicKeyInfo. Its key has not been validated. */
export interface SubjectPublicKeyInfo extends KeyInfo {
  /** Its whole encoding. */
  readonly der: Bytes;
}

/** A structure that has extensions. */
export interface Extensible {
  /** The values of the extensions that the library knows and could read. */
  readonly extensions: Extensions;
  /** Every extension in its encoded order, known or not. */
  readonly extensionList: readonly Extension[];
}

/** An X.509 certificate (RFC 5280 §4.1). Parsing does not verify it: see `verifyChain`. */
export interface Certificate extends Signed, Extensible {
  /** Its original encoding. */
  readonly der: Bytes;
  /** 1, 2 or 3. */
  readonly version: number;
  /** Its serial number, which is unique for its issuer. */
  readonly serialNumber: bigint;
  /** The name of its issuer. */
  readonly issuer: Name;
  /** The name of its subject. */
  readonly subject: Name;
  /** The first second at which it is valid. */
  readonly notBefore: Date;
  /** The last second at which it is valid. */
  readonly notAfter: Date;
  /** The subject's key. `publicKeyOf` turns it into a `PublicKey`. */
  readonly publicKeyInfo: SubjectPublicKeyInfo;
  /** The issuer's unique identifier, which is obsolete. */
  readonly issuerUniqueId?: Uint8Array;
  /** The subject's unique identifier, which is obsolete. */
  readonly subjectUniqueId?: Uint8Array;
  /** Its trust settings. In `roots`, they apply to every certificate with its subject and key. */
  readonly trust?: TrustSettings;
}

/** Local, unsigned settings from a `TRUSTED CERTIFICATE` block or a root list. */
export interface TrustSettings {
  /** The only purposes that it is trusted for, if there is such a list. */
  readonly trusted?: readonly ExtendedKeyUsage[];
  /** The purposes that it is distrusted for. */
  readonly rejected?: readonly ExtendedKeyUsage[];
  /** A display name. */
  readonly alias?: string;
  /** As a root, it is not trusted for a leaf with a later `notBefore`. Not stored in files. */
  readonly distrustAfter?: Date;
  /** Name constraints that apply in addition to the certificate's own. Not stored in files. */
  readonly nameConstraints?: NameConstraints;
}

/** A certificate, parsed or as a file. */
export type CertificateInput = Certificate | Input;

/** Any number of certificates: parsed ones, files and bundles, alone or in an array. */
export type CertificatesInput = CertificateInput | readonly CertificateInput[];

/** A key and its certificate chain. */
export interface Identity {
  /** The key's own certificate, then its issuers in order. */
  readonly certificates: readonly Certificate[];
  /** The private key, or another `Signer`. */
  readonly key: Signer;
}

/** An {@linkcode Identity} whose certificates may still be files. */
export interface IdentityInput {
  /** The key's own certificate, then its issuers in order. */
  readonly certificates: CertificatesInput;
  /** The private key, or another `Signer`. */
  readonly key: Signer;
}

/** A PKCS#10 certificate request (RFC 2986). Its `extensions` are the requested ones. */
export interface CertificateRequest extends Signed, Extensible {
  /** Its original encoding. */
  readonly der: Bytes;
  /** 1, the only version defined. */
  readonly version: number;
  /** The requested subject. */
  readonly subject: Name;
  /** The key to be certified. */
  readonly publicKeyInfo: SubjectPublicKeyInfo;
  /** Every attribute in its encoded order, the one with the extensions included. */
  readonly attributes: readonly DirectoryAttribute[];
  /** The text of the challengePassword attribute. */
  readonly challengePassword?: string;
}

/** One entry of a CRL. Its reason is `extensions.reasonCode`. */
export interface RevokedCertificate extends Extensible {
  /** The serial number of the certificate. */
  readonly serialNumber: bigint;
  /** When it was revoked. */
  readonly revocationDate: Date;
}

/** The entries of a CRL. Each is decoded on demand, so a long list uses little memory. */
export interface RevokedList extends Iterable<RevokedCertificate> {
  /** How many entries there are. */
  readonly length: number;
  /** The entry at a position. A negative one counts from the end. */
  at(index: number): RevokedCertificate | undefined;
  /** The entry for a serial number of `issuer`, which defaults to the CRL's own issuer. */
  find(serialNumber: bigint, issuer?: Name): RevokedCertificate | undefined;
  /** The OIDs of the extensions that any entry marks as critical. */
  readonly criticalExtensions: readonly string[];
}

/** A certificate revocation list (RFC 5280 §5). */
export interface Crl extends Signed, Extensible {
  /** Its original encoding. */
  readonly der: Bytes;
  /** 1 or 2. */
  readonly version: number;
  /** The name of its issuer. */
  readonly issuer: Name;
  /** When it was issued. */
  readonly thisUpdate: Date;
  /** When the next one is due. */
  readonly nextUpdate?: Date;
  /** The certificates that it revokes. */
  readonly revoked: RevokedList;
}

/** Any number of CRLs: parsed ones, files and bundles, alone or in an array. */
export type CrlsInput = Crl | Input | readonly (Crl | Input)[];
