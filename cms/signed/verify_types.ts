import type { AlgorithmIdentifier } from "../../asn1/algorithm_identifier.ts";
import type { Bytes } from "../../core/bytes.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { Certificate, CertificatesInput } from "../../x509/types.ts";
import type {
  CertificatePurpose,
  ChainLimits,
  ChainOptions,
  RootsInput,
} from "../../x509/verify/types.ts";
import type { CmsLimits } from "../options.ts";
import type { CmsAttribute, CmsSignedData, CmsSignerInfo } from "../types.ts";
import type { CmsReceiptRequest } from "./receipt_request.ts";

/**
 * Which signers to trust. The options of `verifyChain` apply to each signer's chain, and
 * `securityLevel` also applies to the signatures. CRLs and OCSP responses embedded in the message
 * are used too: a revocation in them fails the verification, and they can prove a good status.
 */
export interface CmsTrustOptions extends ChainOptions {
  /** The certificates to trust. Required, unless `insecureSkipChain` is set. */
  readonly roots?: RootsInput;
  /**
   * The purpose that each signer's certificate must allow. If it is an OID, the certificate's
   * extended key usage must list it. Default: `"smimeSigning"`.
   */
  readonly purpose?: CertificatePurpose;
  /** An email address that at least one signer must have. Countersigners do not count. */
  readonly email?: string;
  /** The only certificates that may have signed. Default: `intermediates` and the message's. */
  readonly signerCertificates?: CertificatesInput;
  /** Check the signatures but not the chains, so that any key is accepted. Default: false. */
  readonly insecureSkipChain?: boolean;
  /** Require the signing-certificate attribute, as CAdES does. Default: false. */
  readonly requireSigningCertificate?: boolean;
  /** Also verify every countersignature, and report who made it. Default: false. */
  readonly verifyCountersignatures?: boolean;
  /** The OID of the required content type. Default: any. */
  readonly contentType?: string;
  /** Limits on the message and on each chain. */
  readonly limits?: CmsLimits & ChainLimits;
}

/** A signer whose signature and chain have been verified. */
export interface VerifiedCmsSigner {
  /** The signer's certificate. */
  readonly certificate: Certificate;
  /** The path from that certificate to a root. Empty with `insecureSkipChain`. */
  readonly chain: readonly Certificate[];
  /** The signing time that the signer claims. Only a time stamp proves it. */
  readonly signingTime?: Date;
  /** The hash function used on the content. Absent if the key signed the content itself. */
  readonly digest?: Digest;
  /** Every attribute that the signature covers. */
  readonly signedAttributes: readonly CmsAttribute[];
  /** The ciphers that the signer can decrypt, best first. */
  readonly capabilities?: readonly AlgorithmIdentifier[];
  /** The signer's request for receipts. */
  readonly receiptRequest?: CmsReceiptRequest;
  /**
   * The verified countersigners of this signature. Empty unless `verifyCountersignatures` is set.
   */
  readonly countersigners: readonly VerifiedCmsSigner[];
  /** The parsed SignerInfo, with its unsigned attributes. */
  readonly info: CmsSignerInfo;
}

/** The result of a verification, without the content. */
export interface CmsVerification {
  /** The OID of the content type. */
  readonly contentType: string;
  /** Every signer: at least one. */
  readonly signers: readonly VerifiedCmsSigner[];
  /** The message, with the certificates and CRLs that it carries. */
  readonly message: CmsSignedData;
}

/** What `verifyCms` returns. */
export interface VerifiedCms extends CmsVerification {
  /** The verified content. */
  readonly content: Bytes;
}
