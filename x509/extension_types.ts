import type { GeneralName, GeneralNameInput, Name, NameAttribute } from "./name_types.ts";

/** An extension as it is encoded (RFC 5280 §4.1.2.9). */
export interface Extension {
  /** Its OID. */
  readonly oid: string;
  /** Whether a reader that does not know it must refuse the whole structure. */
  readonly critical: boolean;
  /** The contents of its OCTET STRING. */
  readonly value: Uint8Array;
  /**
   * The error, if it is malformed or repeated. Validation then fails, unless the extension is only
   * malformed, is not critical, restricts nothing and is not needed.
   */
  readonly problem?: string;
}

/** What a key may be used for (RFC 5280 §4.2.1.3). */
export type KeyUsage =
  | "digitalSignature"
  | "nonRepudiation"
  | "keyEncipherment"
  | "dataEncipherment"
  | "keyAgreement"
  | "keyCertSign"
  | "crlSign"
  | "encipherOnly"
  | "decipherOnly";

/** A purpose of RFC 5280 §4.2.1.12 by its name, or any other by its OID. */
export type ExtendedKeyUsage =
  | "serverAuth"
  | "clientAuth"
  | "codeSigning"
  | "emailProtection"
  | "timeStamping"
  | "ocspSigning"
  | "anyExtendedKeyUsage"
  | `${number}.${string}`;

/** Why a certificate was revoked (RFC 5280 §5.3.1). */
export type RevocationReason =
  | "unspecified"
  | "keyCompromise"
  | "caCompromise"
  | "affiliationChanged"
  | "superseded"
  | "cessationOfOperation"
  | "certificateHold"
  | "removeFromCrl"
  | "privilegeWithdrawn"
  | "aaCompromise";

/** RFC 5280 §4.2.1.9. */
export interface BasicConstraints {
  /** Whether the subject may issue certificates. */
  readonly ca: boolean;
  /** The maximum number of intermediate CAs below it. */
  readonly pathLength?: number;
}

/** Identifies the issuer's key (RFC 5280 §4.2.1.1). */
export interface AuthorityKeyIdentifier {
  /** The subject key identifier of the issuer's certificate. */
  readonly keyIdentifier?: Uint8Array;
  /** The issuer of the issuer's certificate. */
  readonly issuer?: readonly GeneralName[];
  /** The serial number of the issuer's certificate. */
  readonly serialNumber?: bigint;
}

/** A policy's notice to display to users (RFC 5280 §4.2.1.4). */
export interface UserNotice {
  /** An organization, and the numbers of notices that it has published. */
  readonly reference?: { readonly organization: string; readonly numbers: readonly bigint[] };
  /** The text itself. */
  readonly text?: string;
}

/** The URL of a certification practice statement, a user notice, or another qualifier's DER. */
export type PolicyQualifier =
  | { readonly type: "cps"; readonly value: string }
  | { readonly type: "notice"; readonly value: UserNotice }
  | { readonly type: "other"; readonly oid: string; readonly value: Uint8Array };

/** A policy under which a certificate was issued (RFC 5280 §4.2.1.4). */
export interface CertificatePolicy {
  /** Its OID. `2.5.29.32.0` stands for any policy. */
  readonly oid: string;
  /** Its qualifiers. */
  readonly qualifiers?: readonly PolicyQualifier[];
}

/** Two policies that a CA considers equivalent (RFC 5280 §4.2.1.5). */
export interface PolicyMapping {
  /** The issuer's policy. */
  readonly issuerPolicy: string;
  /** The subject's policy. */
  readonly subjectPolicy: string;
}

/** RFC 5280 §4.2.1.11. Each number counts the certificates that may follow before it applies. */
export interface PolicyConstraints {
  /** How many certificates may follow before the path needs an acceptable policy. */
  readonly requireExplicitPolicy?: number;
  /** How many certificates may follow before policy mapping is no longer allowed. */
  readonly inhibitPolicyMapping?: number;
}

/** The names that a CA may certify (RFC 5280 §4.2.1.10). */
export interface NameConstraints {
  /** If any of these has a name's type, the name must be within one of them. */
  readonly permitted?: readonly GeneralName[];
  /** A name must not be within any of these. */
  readonly excluded?: readonly GeneralName[];
}

/** Where a CRL is published. At most one of the two is present. */
export interface DistributionPointName {
  /** Its names, usually URLs. */
  readonly fullName?: readonly GeneralName[];
  /** A relative name to append to the name of the CRL's issuer. */
  readonly relativeName?: readonly NameAttribute[];
}

/** Where to find a certificate's CRL (RFC 5280 §4.2.1.13). */
export interface DistributionPoint extends DistributionPointName {
  /** The reasons that the CRL covers, if not all. `"unspecified"` is the unused first bit. */
  readonly reasons?: readonly RevocationReason[];
  /** Who signs the CRL, if not the certificate's issuer. */
  readonly crlIssuer?: readonly GeneralName[];
}

/** What a CRL covers (RFC 5280 §5.2.5). */
export interface IssuingDistributionPoint extends DistributionPointName {
  /** It lists only end-entity certificates. */
  readonly onlyUserCertificates?: boolean;
  /** It lists only CA certificates. */
  readonly onlyCaCertificates?: boolean;
  /** The reasons that it covers, if not all. */
  readonly reasons?: readonly RevocationReason[];
  /** It may list the certificates of other issuers. */
  readonly indirect?: boolean;
  /** It lists only attribute certificates. */
  readonly onlyAttributeCertificates?: boolean;
}

/** A service of the issuer or the subject (RFC 5280 §4.2.2). */
export interface AccessDescription {
  /** The kind of service, by name or by OID. */
  readonly method: "ocsp" | "caIssuers" | "timeStamping" | "caRepository" | `${number}.${string}`;
  /** Where it is. */
  readonly location: GeneralName;
}

/** An attribute of a subject (RFC 5280 §4.2.1.8) or of a request (RFC 2986 §4.1). */
export interface DirectoryAttribute {
  /** The OID of its type. */
  readonly oid: string;
  /** The DER of each value. */
  readonly values: readonly Uint8Array[];
}

/** A log's promise to publish a certificate (RFC 6962 §3.2). */
export interface SignedCertificateTimestamp {
  /** The SHA-256 of the log's key. */
  readonly logId: Uint8Array;
  /** When the promise was made. */
  readonly timestamp: Date;
  /** Its extensions, still encoded. */
  readonly extensions: Uint8Array;
  /** The TLS code point of the signature, such as 0x0403 for ECDSA with SHA-256. */
  readonly signatureScheme: number;
  /** The log's signature. */
  readonly signature: Uint8Array;
}

/** A statement of a qualified certificate (RFC 3739 §3.2.6). */
export interface QcStatement {
  /** Its OID. */
  readonly oid: string;
  /** The DER of what it states, if anything. */
  readonly info?: Uint8Array;
}

/** The body that keeps a register of professional titles (Common PKI). */
export interface NamingAuthority {
  /** Its OID. */
  readonly oid?: string;
  /** Where its register is published. */
  readonly url?: string;
  /** Its name. */
  readonly text?: string;
}

/** A profession that the subject is admitted to (Common PKI). */
export interface ProfessionInfo {
  /** Who defines the titles. */
  readonly namingAuthority?: NamingAuthority;
  /** The titles, as text. */
  readonly professionItems: readonly string[];
  /** The titles, as OIDs. */
  readonly professionOids?: readonly string[];
  /** The subject's number in the register. */
  readonly registrationNumber?: string;
  /** Further data of the application's own. */
  readonly additionalInfo?: Uint8Array;
}

/** The admissions that one authority granted (Common PKI's `Admissions`). */
export interface Admission {
  /** Who granted them. */
  readonly admissionAuthority?: GeneralName;
  /** Who defines the titles. */
  readonly namingAuthority?: NamingAuthority;
  /** The professions. */
  readonly professionInfos: readonly ProfessionInfo[];
}

/** The professional admissions of the subject (Common PKI's `AdmissionSyntax`). */
export interface AdmissionSyntax {
  /** The default authority, for admissions that do not name one. */
  readonly admissionAuthority?: GeneralName;
  /** The admissions. */
  readonly admissions: readonly Admission[];
}

/** The extensions that the library knows, of certificates, CRLs, their entries and OCSP. */
export interface Extensions {
  /** Whether the subject is a CA. */
  readonly basicConstraints?: BasicConstraints;
  /** The operations that the key may do. */
  readonly keyUsage?: readonly KeyUsage[];
  /** The purposes that the key may serve. */
  readonly extendedKeyUsage?: readonly ExtendedKeyUsage[];
  /** The subject's hosts, addresses and other names. */
  readonly subjectAltName?: readonly GeneralName[];
  /** The issuer's other names. */
  readonly issuerAltName?: readonly GeneralName[];
  /** An identifier of the subject's key. */
  readonly subjectKeyIdentifier?: Uint8Array;
  /** Identifies the issuer's key. */
  readonly authorityKeyIdentifier?: AuthorityKeyIdentifier;
  /** The policies under which it was issued. */
  readonly certificatePolicies?: readonly CertificatePolicy[];
  /** Policies that the CA considers equivalent. */
  readonly policyMappings?: readonly PolicyMapping[];
  /** The CA's constraints on the policies below it. */
  readonly policyConstraints?: PolicyConstraints;
  /** How many certificates may follow before `anyPolicy` is ignored. */
  readonly inhibitAnyPolicy?: number;
  /** The names that the CA may certify. */
  readonly nameConstraints?: NameConstraints;
  /** Where its CRLs are. */
  readonly crlDistributionPoints?: readonly DistributionPoint[];
  /** Where its delta CRLs are. */
  readonly freshestCrl?: readonly DistributionPoint[];
  /** Where the issuer's certificate and OCSP responder are. */
  readonly authorityInfoAccess?: readonly AccessDescription[];
  /** Where the subject's services are. */
  readonly subjectInfoAccess?: readonly AccessDescription[];
  /** Attributes of the subject. */
  readonly subjectDirectoryAttributes?: readonly DirectoryAttribute[];
  /** When the private key may sign (RFC 3280 §4.2.1.4). */
  readonly privateKeyUsagePeriod?: { readonly notBefore?: Date; readonly notAfter?: Date };
  /** The TLS extensions that the server must use (RFC 7633); 5 is OCSP stapling. */
  readonly tlsFeature?: readonly number[];
  /** Signed certificate timestamps from Certificate Transparency logs. */
  readonly signedCertificateTimestamps?: readonly SignedCertificateTimestamp[];
  /** The statements of a qualified certificate. */
  readonly qcStatements?: readonly QcStatement[];
  /** The subject's professional admissions. */
  readonly admission?: AdmissionSyntax;
  /** Of an OCSP responder: its own revocation need not be checked. */
  readonly ocspNoCheck?: true;
  /** Of a CRL: its sequence number. */
  readonly crlNumber?: bigint;
  /** Of a delta CRL: the number of the complete CRL that it adds to. */
  readonly deltaCrlIndicator?: bigint;
  /** Of a CRL: what it covers. */
  readonly issuingDistributionPoint?: IssuingDistributionPoint;
  /** Of a CRL: it still lists the revoked certificates that expired at this time or later. */
  readonly expiredCertsOnCrl?: Date;
  /** Of a CRL entry: why the certificate was revoked. */
  readonly reasonCode?: RevocationReason;
  /** Of a CRL entry: when the key was compromised, or the certificate otherwise became invalid. */
  readonly invalidityDate?: Date;
  /** Of an entry of an indirect CRL: the issuer of this certificate and of those after it. */
  readonly certificateIssuer?: readonly GeneralName[];
  /** Of an OCSP request or response: the nonce that binds the response to the request. */
  readonly ocspNonce?: Uint8Array;
  /**
   * Of an OCSP answer: the responder keeps records of certificates that expired since this time.
   */
  readonly archiveCutoff?: Date;
}

/** The type `T`, with a string accepted in place of any general name. */
export type WithTextNames<T> = T extends GeneralName ? GeneralNameInput
  : T extends string | number | bigint | boolean | Uint8Array | Date | Name ? T
  : { readonly [Key in keyof T]: WithTextNames<T[Key]> };

/** Extensions to write, by name. `null` leaves out one that would be written by default. */
export type ExtensionValues =
  & { readonly [Key in keyof Extensions]?: WithTextNames<Extensions[Key]> | null }
  & {
    /** Overrides which are critical. Default: as RFC 5280 recommends. */
    readonly critical?: { readonly [Key in keyof Extensions]?: boolean };
    /** Extensions that are already encoded. Their values are written unchanged. */
    readonly other?: readonly Extension[];
  };

/** Extensions to write: by name, or already encoded. */
export type ExtensionsInput = ExtensionValues | readonly Extension[];
