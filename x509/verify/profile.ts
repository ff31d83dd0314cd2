// The rules of RFC 5280 §4 that only `strict` enforces.
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import type { AnyErrorCode } from "../../core/error_codes.ts";
import { findExtension } from "../extensions.ts";
import type { Certificate } from "../types.ts";
import { type Problem, problem } from "./failure.ts";

/** Returns the violations of RFC 5280 §4's profile, with the codes of `-x509_strict`. */
export function checkProfile(certificate: Certificate, isRoot: boolean): Problem[] {
  const { extensions, subject, issuer, version, publicKeyInfo } = certificate;
  const { basicConstraints, keyUsage, subjectAltName } = extensions;
  const isCa = basicConstraints?.ca === true;
  const signsCertificates = keyUsage?.includes("keyCertSign");
  const hasPathLength = basicConstraints?.pathLength !== undefined;
  const hasNoSubject = subject.rdns.length === 0;
  const rules: [broken: unknown, code: AnyErrorCode, reason: string][] = [
    [hasPathLength && !isCa, "PATHLEN_INVALID_FOR_NON_CA", "it has a path length but is not a CA"],
    [
      hasPathLength && !signsCertificates,
      "PATHLEN_WITHOUT_KU_KEY_CERT_SIGN",
      "it has a path length but lacks keyCertSign",
    ],
    [
      isCa && !findExtension(certificate, "basicConstraints")?.critical,
      "CA_BCONS_NOT_CRITICAL",
      "its basic constraints are not critical",
    ],
    [isCa && !keyUsage, "CA_CERT_MISSING_KEY_USAGE", "it is a CA without a key usage"],
    [
      !isCa && signsCertificates,
      "KU_KEY_CERT_SIGN_INVALID_FOR_NON_CA",
      "it has keyCertSign but is not a CA",
    ],
    [issuer.rdns.length === 0, "ISSUER_NAME_EMPTY", "its issuer is empty"],
    [
      hasNoSubject && (isCa || keyUsage?.includes("crlSign") || !subjectAltName),
      "SUBJECT_NAME_EMPTY",
      "its subject is empty",
    ],
    [
      hasNoSubject && findExtension(certificate, "subjectAltName")?.critical === false,
      "EMPTY_SUBJECT_SAN_NOT_CRITICAL",
      "its subject is empty, and subjectAltName is not critical",
    ],
    [
      version === 3 && !isRoot && !extensions.authorityKeyIdentifier,
      "MISSING_AUTHORITY_KEY_IDENTIFIER",
      "it has no authority key identifier",
    ],
    [
      isCa && !extensions.subjectKeyIdentifier,
      "MISSING_SUBJECT_KEY_IDENTIFIER",
      "it is a CA without a subject key identifier",
    ],
    [
      publicKeyInfo.oid === "1.2.840.10045.2.1" && publicKeyInfo.parameters?.[0] === TAG_SEQUENCE,
      "EC_KEY_EXPLICIT_PARAMS",
      "its key has explicit curve parameters",
    ],
  ];
  return rules.filter(([broken]) => broken).map(([, code, reason]) => problem(code, reason));
}

/** Extension rules that OpenSSL does not enforce. They also apply to a path of one certificate. */
export function* checkExtensionProfile({ extensions }: Certificate): Generator<Problem> {
  // §4.2.1.10.
  if (extensions.nameConstraints && !extensions.basicConstraints?.ca) {
    yield problem("INVALID_EXTENSION", "it has name constraints but is not a CA");
  }
  // §4.2.1.4.
  const policies = extensions.certificatePolicies?.map(({ oid }) => oid) ?? [];
  if (new Set(policies).size < policies.length) {
    yield problem("INVALID_POLICY_EXTENSION", "it lists a policy twice");
  }
}
