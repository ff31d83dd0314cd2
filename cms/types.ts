import type { AlgorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Input } from "../core/bytes.ts";
import type { Name } from "../x509/name_types.ts";
import type { Certificate, Crl } from "../x509/types.ts";

/** A signed, unsigned, authenticated or unprotected attribute (RFC 5652 §5.3). */
export interface CmsAttribute {
  /** The OID of its type. */
  readonly oid: string;
  /** The encoding of each value. */
  readonly values: readonly Uint8Array[];
}

/** How a message identifies the certificate of a signer or a recipient. */
export type CmsCertificateId =
  | { readonly type: "issuerAndSerial"; readonly issuer: Name; readonly serialNumber: bigint }
  | { readonly type: "keyIdentifier"; readonly keyIdentifier: Uint8Array };

/** A parsed SignerInfo: one signature (RFC 5652 §5.3). */
export interface CmsSignerInfo {
  /** Identifies the signer's certificate. */
  readonly id: CmsCertificateId;
  /** The hash function used on the content. */
  readonly digestAlgorithm: AlgorithmIdentifier;
  /** The attributes that the signature covers. Without any, it covers the content itself. */
  readonly signedAttributes: readonly CmsAttribute[];
  /** The exact bytes that were signed. Encoding writes these, not `signedAttributes`. */
  readonly signedBytes?: Uint8Array;
  /** The algorithm of the signature. */
  readonly signatureAlgorithm: AlgorithmIdentifier;
  /** The signature. */
  readonly signature: Uint8Array;
  /** Attributes that anyone may add or remove, such as countersignatures and time stamps. */
  readonly unsignedAttributes: readonly CmsAttribute[];
}

/** The content key, encrypted to an RSA key (RFC 5652 §6.2.1). */
export interface CmsKeyTransportInfo {
  /** The union's discriminant. */
  readonly type: "keyTransport";
  /** Identifies the recipient's certificate. */
  readonly id: CmsCertificateId;
  /** How the key is encrypted. */
  readonly algorithm: AlgorithmIdentifier;
  /** The encrypted key. */
  readonly encryptedKey: Uint8Array;
}

/** The sender's key in a key agreement: a certificate's identifier, or an ephemeral public key. */
export type CmsOriginator =
  | CmsCertificateId
  | {
    readonly type: "publicKey";
    readonly algorithm: AlgorithmIdentifier;
    readonly key: Uint8Array;
  };

/** The content key, wrapped under keys that ECDH or DH agreed on (RFC 5652 §6.2.2). */
export interface CmsKeyAgreementInfo {
  /** The union's discriminant. */
  readonly type: "keyAgreement";
  /** The sender's key. */
  readonly originator: CmsOriginator;
  /** Extra KDF input, which makes each derived key unique. */
  readonly userKeyingMaterial?: Uint8Array;
  /** The agreement and its KDF, with the key wrap as parameters. */
  readonly algorithm: AlgorithmIdentifier;
  /** The wrapped key of each recipient. */
  readonly keys: readonly { readonly id: CmsCertificateId; readonly encryptedKey: Uint8Array }[];
}

/** The content key, wrapped under a key that both sides already have (RFC 5652 §6.2.3). */
export interface CmsKekInfo {
  /** The union's discriminant. */
  readonly type: "kek";
  /** Identifies the key-encryption key. */
  readonly keyIdentifier: Uint8Array;
  /** A date that selects one version of that key. */
  readonly date?: Date;
  /** The encoding of an `OtherKeyAttribute` that further identifies the key. */
  readonly other?: Uint8Array;
  /** The key wrap. */
  readonly algorithm: AlgorithmIdentifier;
  /** The wrapped key. */
  readonly encryptedKey: Uint8Array;
}

/** The content key, wrapped under a key derived from a password (RFC 3211). */
export interface CmsPasswordInfo {
  /** The union's discriminant. */
  readonly type: "password";
  /** The KDF. */
  readonly keyDerivation?: AlgorithmIdentifier;
  /** The key wrap. */
  readonly algorithm: AlgorithmIdentifier;
  /** The wrapped key. */
  readonly encryptedKey: Uint8Array;
}

/** The fields of a recipient with a KEM (RFC 9629 §3). */
export interface CmsKemInfo {
  /** Identifies the recipient's certificate. */
  readonly id: CmsCertificateId;
  /** The KEM. */
  readonly algorithm: AlgorithmIdentifier;
  /** The KEM's ciphertext. */
  readonly ciphertext: Uint8Array;
  /** The KDF. */
  readonly keyDerivation: AlgorithmIdentifier;
  /** The size of the derived key, in bytes. */
  readonly kekLength: number;
  /** More input to the KDF. */
  readonly userKeyingMaterial?: Uint8Array;
  /** The key wrap. */
  readonly wrap: AlgorithmIdentifier;
  /** The wrapped key. */
  readonly encryptedKey: Uint8Array;
}

/**
 * An OtherRecipientInfo (RFC 5652 §6.2.5), such as a KEM recipient, or an unknown kind of
 * recipient.
 */
export interface CmsOtherRecipientInfo {
  /** The union's discriminant. */
  readonly type: "other";
  /** The OID of its type. Absent for an unknown alternative or version of RecipientInfo. */
  readonly oid?: string;
  /** The encoding of its value. Without an `oid`, the encoding of the whole RecipientInfo. */
  readonly value: Uint8Array;
  /** The decoded `value` of a KEM recipient. Encoding a message uses only `value`. */
  readonly kem?: CmsKemInfo;
}

/** A RecipientInfo: the content key, encrypted for one recipient. */
export type CmsRecipientInfo =
  | CmsKeyTransportInfo
  | CmsKeyAgreementInfo
  | CmsKekInfo
  | CmsPasswordInfo
  | CmsOtherRecipientInfo;

/** The certificates and CRLs embedded in a message. The message's signatures do not cover them. */
export interface CmsBundle {
  /** The X.509 certificates, in the order received. */
  readonly certificates: readonly Certificate[];
  /** The CRLs. */
  readonly crls: readonly Crl[];
  /** The encodings of certificates of other kinds, and of any that could not be read. */
  readonly otherCertificates?: readonly Uint8Array[];
  /** The encodings of other revocation data, and of CRLs that could not be read. */
  readonly otherCrls?: readonly Uint8Array[];
}

/** The fields of every message that encapsulates content. */
export interface CmsWrapper {
  /** The version of its syntax. */
  readonly version: number;
  /** The OID of the content type. */
  readonly contentType: string;
  /** The content as transmitted: unverified, encrypted or compressed. Absent if detached. */
  readonly content?: Uint8Array;
  /**
   * The tag of PKCS#7 content that is not an OCTET STRING. `content` then holds its contents
   * octets.
   */
  readonly contentTag?: number;
}

/** Plain data (RFC 5652 §4). */
export interface CmsData {
  /** The union's discriminant. */
  readonly type: "data";
  /** The bytes. */
  readonly content?: Uint8Array;
}

/** Content with any number of signatures, or a bundle of certificates (RFC 5652 §5). */
export interface CmsSignedData extends CmsWrapper, CmsBundle {
  /** The union's discriminant. */
  readonly type: "signedData";
  /** The digests that the signers use. */
  readonly digestAlgorithms: readonly AlgorithmIdentifier[];
  /** The signatures. */
  readonly signers: readonly CmsSignerInfo[];
}

/** What the three kinds of encrypted message share. */
export interface CmsCiphertext extends CmsWrapper {
  /** The cipher and its parameters. */
  readonly cipherAlgorithm: AlgorithmIdentifier;
  /** Attributes that are neither encrypted nor authenticated. */
  readonly unprotectedAttributes: readonly CmsAttribute[];
}

/** Content encrypted for its recipients, without authentication (RFC 5652 §6). */
export interface CmsEnvelopedData extends CmsCiphertext, CmsBundle {
  /** The union's discriminant. */
  readonly type: "envelopedData";
  /** The content key, encrypted for each recipient. */
  readonly recipients: readonly CmsRecipientInfo[];
}

/** Content under an authenticated cipher, for its recipients (RFC 5083). */
export interface CmsAuthEnvelopedData extends CmsCiphertext, CmsBundle {
  /** The union's discriminant. */
  readonly type: "authEnvelopedData";
  /** The content key, encrypted for each recipient. */
  readonly recipients: readonly CmsRecipientInfo[];
  /** Attributes that the tag covers. */
  readonly authenticatedAttributes: readonly CmsAttribute[];
  /** The cipher's tag. */
  readonly tag: Uint8Array;
}

/** Content encrypted under a key that is managed elsewhere (RFC 5652 §8). */
export interface CmsEncryptedData extends CmsCiphertext {
  /** The union's discriminant. */
  readonly type: "encryptedData";
}

/** Content with its digest (RFC 5652 §7). */
export interface CmsDigestedData extends CmsWrapper {
  /** The union's discriminant. */
  readonly type: "digestedData";
  /** The hash function. */
  readonly digestAlgorithm: AlgorithmIdentifier;
  /** The hash of the content. */
  readonly hash: Uint8Array;
}

/** Compressed content (RFC 3274). */
export interface CmsCompressedData extends CmsWrapper {
  /** The union's discriminant. */
  readonly type: "compressedData";
  /** The compression. */
  readonly compressionAlgorithm: AlgorithmIdentifier;
}

/** A message of a kind that the library does not know. */
export interface CmsOtherMessage {
  /** The union's discriminant. */
  readonly type: "other";
  /** The OID of its type. */
  readonly oid: string;
  /** The encoding of its body. */
  readonly content?: Uint8Array;
}

/** A parsed CMS or PKCS#7 message. Nothing in it has been verified. */
export type CmsMessage =
  | CmsData
  | CmsSignedData
  | CmsEnvelopedData
  | CmsAuthEnvelopedData
  | CmsEncryptedData
  | CmsDigestedData
  | CmsCompressedData
  | CmsOtherMessage;

/** A message, parsed or as a file: DER, BER, PEM, base64 or S/MIME. */
export type CmsInput = CmsMessage | Input;
