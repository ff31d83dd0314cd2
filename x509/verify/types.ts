import type { Input } from "../../core/bytes.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import type { X509Error } from "../error.ts";
import type { Name } from "../name_types.ts";
import type { OcspResponse } from "../ocsp_types.ts";
import type { Certificate, CertificatesInput, CrlsInput } from "../types.ts";

/** Certificates indexed by subject. `TrustStore` is one; a folder or a database can be another. */
export interface CertificateSource {
  /** Returns every certificate with this subject. */
  findBySubject(subject: Name): readonly Certificate[];
}

/** The certificates to trust: a store, or certificates in any form. */
export type RootsInput = CertificateSource | CertificatesInput;

/** What a certificate will be used for: a name, or the OID of an extended key usage. */
export type CertificatePurpose =
  | "any"
  | "serverAuth"
  | "clientAuth"
  | "smimeSigning"
  | "smimeEncryption"
  | "codeSigning"
  | "timeStamping"
  | "ocspSigning"
  | "crlSigning"
  | `${number}.${string}`;

/** How host names are matched. The defaults are those of RFC 9525. */
export interface HostFlags {
  /** When the subject's common name counts as a host name. Default: `"never"`. */
  readonly commonName?: "never" | "withoutDnsNames" | "always";
  /** Whether `*.example.test` matches. Default: true. */
  readonly wildcards?: boolean;
  /** Whether `www*.example.test` and `*www.example.test` match. Default: false. */
  readonly partialWildcards?: boolean;
  /** Whether a whole-label wildcard may match several labels. Default: false. */
  readonly multiLabelWildcards?: boolean;
  /** Whether a host given as `.example.test` matches only direct subdomains. Default: false. */
  readonly singleLabelSubdomains?: boolean;
}

/** Limits on the work of one validation. */
export interface ChainLimits {
  /** Certificates between the leaf and the root. Default: 32. */
  readonly maxIntermediates?: number;
  /**
   * Signature checks across all paths. One with a very large key counts as up to 25. Default: 100.
   */
  readonly maxSignatures?: number;
  /** Steps of path building, name constraints and policies. Default: 1,000,000. */
  readonly maxSteps?: number;
  /** Calls of `fetch`. Default: 10. */
  readonly maxFetches?: number;
  /** Bytes in one fetched response. Default: 32 MiB. */
  readonly maxFetchLength?: number;
  /** The timeout of one fetch, including its body. Default: 10,000. */
  readonly maxFetchMilliseconds?: number;
}

/** The options of `verifyChain` other than `roots`. */
export interface ChainOptions extends AlgorithmOptions {
  /** Untrusted certificates to build the path from, in any order. */
  readonly intermediates?: CertificatesInput;
  /** Host names or IP addresses, one of which the leaf must have. `.a.test` is any subdomain. */
  readonly host?: string | readonly string[];
  /** How host names are matched. */
  readonly hostFlags?: HostFlags;
  /** An email address that the leaf must have. */
  readonly email?: string;
  /** An IP address that the leaf must have, in addition to `host`. */
  readonly ip?: string;
  /** What the leaf is for. Default: `"serverAuth"` if `host` is given, else `"any"`. */
  readonly purpose?: CertificatePurpose;
  /**
   * The time at which the path must be valid. CRLs and OCSP responses issued after it are accepted
   * too. Default: now.
   */
  readonly time?: Date;
  /**
   * The minimum strength of keys and signatures, as OpenSSL's levels 0 to 5: none, 80, 112, 128,
   * 192 or 256 bits. MD5 and SHA-1 pass only level 0. Default: 2, which rejects RSA below 2,048
   * bits.
   */
  readonly securityLevel?: number;
  /** Let a path end at a member of `roots` that is not self-signed. Default: false. */
  readonly partialChain?: boolean;
  /** Also enforce RFC 5280's certificate profile, as `-x509_strict` does. Default: false. */
  readonly strict?: boolean;
  /** CRLs, complete or delta. */
  readonly crls?: CrlsInput;
  /** OCSP responses, as files or parsed. */
  readonly ocspResponses?: readonly (OcspResponse | Input)[];
  /**
   * Which certificates need proof that they are not revoked: all except the root (`"chain"`), the
   * leaf (`"leaf"`), or none (`"available"`). In every mode, a certificate that is shown to be
   * revoked is rejected. A leaf that is in `roots` is checked too, unless it is self-signed.
   *
   * Default: `"chain"` with `crls`, else `"leaf"` with `ocspResponses`, else `"available"`.
   */
  readonly revocation?: "chain" | "leaf" | "available";
  /**
   * Whether delta CRLs are fetched, and can prove a certificate good. A revocation in one that you
   * pass counts either way. Default: true.
   */
  readonly deltaCrls?: boolean;
  /**
   * Whether indirect CRLs, CRLs partitioned by reason and CRLs from a separate signer can prove a
   * certificate good. A revocation in one counts either way. Default: true.
   */
  readonly extendedCrls?: boolean;
  /**
   * As in OpenSSL, ignore revocations in the CRLs that `deltaCrls` or `extendedCrls` turns off.
   * Also ignore those that a CMS message carries, unless `crls`, `ocspResponses` or `revocation` is
   * given. Default: false.
   */
  readonly insecureIgnoreUnusedCrls?: boolean;
  /** The acceptable policies, as OIDs. Default: any. */
  readonly policies?: readonly string[];
  /** Require an acceptable policy for the whole path. Default: true if `policies` is given. */
  readonly requireExplicitPolicy?: boolean;
  /** Do not allow policy mapping. Default: false. */
  readonly inhibitPolicyMapping?: boolean;
  /** Ignore `anyPolicy` in certificates. Default: false. */
  readonly inhibitAnyPolicy?: boolean;
  /** Critical extensions that the caller enforces itself, as OIDs. */
  readonly handledExtensions?: readonly string[];
  /**
   * Downloads missing issuers, and the OCSP responses and CRLs that `revocation` requires. The URLs
   * come from the peer's certificates, so filter them. Default: no network requests.
   */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /**
   * Called for each certificate of a valid path, root first. Any result other than `true` fails the
   * path with `APPLICATION_VERIFICATION`.
   */
  readonly check?: (
    certificate: Certificate,
    depth: number,
    chain: readonly Certificate[],
  ) => boolean | Promise<boolean>;
  /** If no path is valid, called for each failure. Return `true` to ignore that failure. */
  readonly insecureOverride?: (error: X509Error) => boolean | Promise<boolean>;
  /** Limits on the work of the validation. */
  readonly limits?: ChainLimits;
  /** Aborts the validation. */
  readonly signal?: AbortSignal;
}

/** The options of `verifyChain`. */
export interface VerifyChainOptions extends ChainOptions {
  /** The certificates to trust. */
  readonly roots: RootsInput;
}

/** The result of a successful validation. */
export interface VerifiedChain {
  /** The path, from the leaf to the root. */
  readonly chain: readonly Certificate[];
  /** The leaf's key. Reading it throws if its algorithm is not available. */
  readonly publicKey: PublicKey;
  /** The acceptable policies that hold for the whole path. `2.5.29.32.0` stands for any. */
  readonly policies: readonly string[];
  /** The name in the leaf that matched `host`, which may be a wildcard. */
  readonly matchedHost?: string;
  /** The failures that `insecureOverride` ignored. */
  readonly overridden: readonly X509Error[];
}
