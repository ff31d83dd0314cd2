import type { AlgorithmIdentifier } from "../asn1/algorithm_identifier.ts";
import type { Bytes } from "../core/bytes.ts";
import type { RevocationReason } from "./extension_types.ts";
import type { GeneralName, Name } from "./name_types.ts";
import type { Certificate, Extensible, Signed } from "./types.ts";

/** OCSP's `CertID`, which identifies a certificate (RFC 6960 §4.1.1). */
export interface OcspCertificateId {
  /** The digest that made the two hashes. */
  readonly digestAlgorithm: AlgorithmIdentifier;
  /** The hash of the issuer's name. */
  readonly issuerNameHash: Uint8Array;
  /** The hash of the issuer's key. */
  readonly issuerKeyHash: Uint8Array;
  /** The certificate's serial number. */
  readonly serialNumber: bigint;
}

/** The request for one certificate's status. */
export interface OcspQuery extends Extensible {
  /** The certificate. */
  readonly id: OcspCertificateId;
}

/** The signature of an OCSP request or response. */
export interface OcspSignature extends Signed {
  /** Certificates that help to verify it. */
  readonly certificates: readonly Certificate[];
}

/** An OCSP request (RFC 6960 §4.1). Its nonce is `extensions.ocspNonce`. */
export interface OcspRequest extends Extensible {
  /** Its original encoding. */
  readonly der: Bytes;
  /** 1, the only version defined. */
  readonly version: number;
  /** The name of the requestor. */
  readonly requestorName?: GeneralName;
  /** The certificates whose status is requested. */
  readonly queries: readonly OcspQuery[];
  /** Its signature. Most requests have none. */
  readonly signed?: OcspSignature;
}

/** The status of one certificate (`SingleResponse`). */
export interface OcspAnswer extends Extensible {
  /** The certificate. */
  readonly id: OcspCertificateId;
  /** Its status. */
  readonly status: "good" | "revoked" | "unknown";
  /** When it was revoked. */
  readonly revocationDate?: Date;
  /** Why it was revoked. */
  readonly reason?: RevocationReason;
  /** When the status was known to be right. */
  readonly thisUpdate: Date;
  /** When newer information is due. */
  readonly nextUpdate?: Date;
}

/** Who signed a response: by name, or by the SHA-1 of its key. */
export type OcspResponderId =
  | { readonly type: "name"; readonly value: Name }
  | { readonly type: "keyHash"; readonly value: Uint8Array };

/** The signed part of an OCSP response (RFC 6960 §4.2.1). */
export interface BasicOcspResponse extends OcspSignature, Extensible {
  /** 1, the only version defined. */
  readonly version: number;
  /** Who signed it. */
  readonly responderId: OcspResponderId;
  /** When it was signed. */
  readonly producedAt: Date;
  /** The status of each certificate. */
  readonly answers: readonly OcspAnswer[];
}

/** Whether the responder could answer. This field is not signed. */
export type OcspResponseStatus =
  | "successful"
  | "malformedRequest"
  | "internalError"
  | "tryLater"
  | "sigRequired"
  | "unauthorized";

/** An OCSP response (RFC 6960 §4.2). Parsing does not verify it: see `verifyOcspResponse`. */
export interface OcspResponse {
  /** Its original encoding. */
  readonly der: Bytes;
  /** Whether the responder could answer. */
  readonly status: OcspResponseStatus;
  /** The signed answers, if `status` is `"successful"`. */
  readonly basic?: BasicOcspResponse;
}
