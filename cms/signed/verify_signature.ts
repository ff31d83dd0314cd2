// Checks one SignerInfo against the content and a key (RFC 5652 §5.6, §11).
import { oid } from "../../asn1/oid.ts";
import { octetString } from "../../asn1/primitives.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { AnyErrorCode } from "../../core/error_codes.ts";
import type { Digest } from "../../evp/digest/types.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { decodeSignatureAlgorithm, signsWholeMessages } from "../../evp/signature_identifier.ts";
import { collisionBits, LEVEL_BITS } from "../../x509/verify/signature_checker.ts";
import { checkProtected, checkUnprotected } from "../attribute_rules.ts";
import { algorithmProtection, badAttribute, sameAlgorithm, singleValue } from "../attributes.ts";
import { attributeSet } from "../content_info.ts";
import { digestOf } from "../digests.ts";
import * as id from "../oids.ts";
import type { CmsAttribute, CmsSignerInfo } from "../types.ts";
import type { Subject } from "./signer.ts";

/** What was signed. */
export interface SignedSubject extends Subject {
  /** Whether the content has the form of signed attributes. */
  mimicsAttributes?(): boolean;
}

/** The algorithms and the security level that a signature is checked against. */
export interface SignaturePolicy {
  readonly algorithms: AlgorithmSource;
  readonly securityLevel: number;
}

function tooWeak(code: AnyErrorCode, what: string, securityLevel: number): never {
  throw new CryptoError(
    code,
    `${what} is too weak for security level ${securityLevel}. For an old message, lower \`securityLevel\``,
  );
}

/** Rejects a digest whose collision resistance is below the security level. */
export function requireStrongDigest(digest: Digest, securityLevel: number): void {
  if (collisionBits(digest) >= LEVEL_BITS[securityLevel]) return;
  tooWeak("DIGEST_TOO_WEAK", `The digest ${digest.name}`, securityLevel);
}

function checkStrength(
  key: PublicKey,
  digest: Digest | undefined,
  { securityLevel }: SignaturePolicy,
): void {
  if (digest) requireStrongDigest(digest, securityLevel);
  if (key.securityBits >= LEVEL_BITS[securityLevel]) return;
  tooWeak(
    "EE_KEY_TOO_SMALL",
    `The signer's ${key.bits}-bit ${key.algorithm.name} key`,
    securityLevel,
  );
}

function checkAttributes(
  attributes: readonly CmsAttribute[],
  info: CmsSignerInfo,
  subject: Subject,
): Uint8Array {
  const contentType = singleValue(attributes, id.ID_CONTENT_TYPE, oid);
  if (contentType !== subject.contentType) {
    if (!contentType) badAttribute("the content-type attribute is missing");
    if (!subject.contentType) {
      badAttribute("a countersignature must not have a content-type attribute");
    }
    throw new CryptoError(
      "CONTENT_TYPE_MISMATCH",
      `The content was signed as type ${contentType}, but the message calls it ${subject.contentType}`,
    );
  }
  checkProtected(attributes, "signed");
  const stated = singleValue(attributes, id.ID_ALGORITHM_PROTECTION, algorithmProtection);
  const agrees = !stated || (sameAlgorithm(stated.digestAlgorithm, info.digestAlgorithm) &&
    stated.signatureAlgorithm && sameAlgorithm(stated.signatureAlgorithm, info.signatureAlgorithm));
  if (!agrees) {
    badAttribute("the algorithm protection attribute does not match the signer's algorithms");
  }
  return singleValue(attributes, id.ID_MESSAGE_DIGEST, octetString) ??
    badAttribute("the message-digest attribute is missing");
}

function checkBareContent(subject: SignedSubject): void {
  // RFC 5652 §5.3: only a signed attribute can authenticate another content type.
  if ((subject.contentType ?? id.ID_DATA) !== id.ID_DATA) {
    badAttribute("a content type other than id-data requires signed attributes");
  }
  // Otherwise an attacker could remove a signer's attributes, and present them as the signed
  // content.
  if (subject.mimicsAttributes?.()) {
    badAttribute("the signed attributes have been substituted for the content");
  }
}

function requireGood(verified: boolean): void {
  if (verified === true) return;
  throw new CryptoError(
    "INVALID_SIGNATURE",
    "The signature is wrong: the message was changed, or another key signed it",
  );
}

/** Throws unless `key` signed the subject. Returns the digest used and the attributes signed. */
export function checkSignature(
  info: CmsSignerInfo,
  subject: SignedSubject,
  key: PublicKey,
  policy: SignaturePolicy,
): { digest?: Digest; signedAttributes: readonly CmsAttribute[] } {
  const { signedBytes, signature } = info;
  // RFC 9882 §3.3: the digest is ignored when the key signs the content itself.
  const isHashed = signedBytes || !signsWholeMessages(key.algorithm);
  const digest = isHashed ? digestOf(info.digestAlgorithm, policy.algorithms) : undefined;
  const options = decodeSignatureAlgorithm(info.signatureAlgorithm, key, policy.algorithms, digest);
  checkStrength(key, digest, policy);
  checkUnprotected(info.unsignedAttributes, "unsigned");
  if (signedBytes) {
    requireGood(key.verify(signature, signedBytes, options));
    // Decode the verified bytes again, because a caller may have built `info` with other
    // attributes.
    const signedAttributes = attributeSet.decode(signedBytes);
    if (equalBytes(checkAttributes(signedAttributes, info, subject), subject.hash(digest!))) {
      return { digest, signedAttributes };
    }
    throw new CryptoError(
      "DIGEST_MISMATCH",
      "The content is not what was signed: its digest differs",
    );
  }
  checkBareContent(subject);
  if (digest) requireGood(key.verifyDigest(signature, subject.hash(digest), options));
  else if (subject.content) requireGood(key.verify(signature, subject.content, options));
  else {
    throw new CryptoError(
      "UNSUPPORTED_OPERATION",
      `${key.algorithm.name} without signed attributes needs the whole content at once. Use verifyCms`,
    );
  }
  return { digest, signedAttributes: [] };
}
