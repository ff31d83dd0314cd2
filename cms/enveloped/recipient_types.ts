import type { Binary, Input } from "../../core/bytes.ts";
import type { CipherSpec } from "../../evp/cipher/types.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { CertificateInput, IdentityInput } from "../../x509/types.ts";
import type { CmsCertificateId } from "../types.ts";

/** A recipient with a certificate for an RSA, EC, X25519, X448, X9.42 DH or ML-KEM key. */
export interface CmsCertificateRecipient {
  /** The certificate. Only its key usage is checked here: see `verifyChain`. */
  readonly certificate: CertificateInput;
  /** How the message identifies the certificate. Default: `"issuerAndSerial"`. */
  readonly identifyBy?: CmsCertificateId["type"];
  /** The RSA padding. Default: `"oaep"`. Older mail programs read only `"pkcs1"`. */
  readonly padding?: "oaep" | "pkcs1";
  /**
   * The digest of OAEP or the KDF. Default: SHA-256; SHA-384 or SHA-512 for larger curves; SHA-1
   * for DH.
   */
  readonly digest?: Digest;
  /** The digest of OAEP's mask generation. Default: `digest`. */
  readonly mgfDigest?: Digest;
  /** OAEP's label. Default: empty. */
  readonly label?: Input;
  /** The key wrap of key agreement or a KEM. Default: AES, sized by the content key or the KEM. */
  readonly wrap?: CipherSpec;
  /** The sender's static key, for key agreement. Default: an ephemeral key for each message. */
  readonly originator?: IdentityInput;
  /** Encrypt to the key although its key usage does not allow that. Default: false. */
  readonly insecureIgnoreKeyUsage?: boolean;
}

/** A recipient who shares a key-encryption key with the sender. */
export interface CmsKekRecipient {
  /** The key-encryption key. */
  readonly kek: Binary;
  /** The identifier by which the recipient finds that key. */
  readonly keyIdentifier: Input;
  /** A date that selects one version of that key. */
  readonly date?: Date;
  /**
   * The DER of an `OtherKeyAttribute`, a SEQUENCE of an OID and any value, that further identifies
   * the key.
   */
  readonly other?: Binary;
  /** The key wrap. Default: AES with the size of `kek`. */
  readonly wrap?: CipherSpec;
}

/** A recipient who knows a password. */
export interface CmsPasswordRecipient {
  /** The password. */
  readonly password: Input;
  /** PBKDF2's iterations. Default: 600,000. */
  readonly iterations?: number;
  /** PBKDF2's digest. Default: SHA-256. */
  readonly digest?: Digest;
}

/** A recipient of an encrypted message. A bare certificate uses the default options. */
export type CmsRecipient =
  | CertificateInput
  | CmsCertificateRecipient
  | CmsKekRecipient
  | CmsPasswordRecipient;
