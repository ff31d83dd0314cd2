// Verifies one signed structure, without building a path.
import type { Input } from "../../core/bytes.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { refuseLostOptions, refuseUnknownOptions, unlessIndex } from "../../core/options.ts";
import type { PublicKey } from "../../evp/key/key.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { toCertificate } from "../certificate.ts";
import { toCrl } from "../crl.ts";
import { X509Error } from "../error.ts";
import { equalNames } from "../name_compare.ts";
import { quoteName } from "../name_rfc4514.ts";
import { algorithmsOf, publicKeyOf } from "../public_key.ts";
import { parseCertificateRequest } from "../request.ts";
import { isParsed } from "../signed.ts";
import type { Certificate, CertificateInput, CertificateRequest, Crl, Signed } from "../types.ts";
import { chainBudget } from "./budget.ts";
import { toInstant } from "./context.ts";
import { badCrlSignature, checkCrlExtensions, checkCrlTime, checkCrlUsage } from "./crl_checks.ts";
import { type Problem, problem } from "./failure.ts";
import { checkSignature, SignatureChecker } from "./signature_checker.ts";

/**
 * Verifies the signature of a parsed certificate, CRL or other signed structure, and throws
 * `INVALID_SIGNATURE` if it is wrong. It does not check dates, the strength of the algorithm, or
 * whether the signer is authorized.
 */
export function verifyStructure(signed: Signed, key: PublicKey, options?: AlgorithmOptions): void {
  if (!signed?.signedBytes || typeof key?.verify !== "function") {
    throw new CryptoError("INVALID_ARGUMENT", "Give a parsed structure and a PublicKey to verify");
  }
  refuseLostOptions(options, { algorithms: 1 });
  const { problem } = checkSignature(signed, key, algorithmsOf(options));
  if (!problem) return;
  const code = problem.code === "CERT_SIGNATURE_FAILURE" ? "INVALID_SIGNATURE" : problem.code;
  throw new X509Error(code, `Cannot verify the structure: ${problem.reason}`);
}

/**
 * Checks that a request is signed by the key that it contains, and returns the parsed request.
 * Throws `INVALID_SIGNATURE` otherwise.
 */
export function verifyCertificateRequest(
  input: CertificateRequest | Input,
  options?: AlgorithmOptions,
): CertificateRequest {
  options = unlessIndex(options);
  const request = isParsed(input, "attributes") ? input : parseCertificateRequest(input);
  verifyStructure(request, publicKeyOf(request, options), options);
  return request;
}

/** The options for verifying a CRL or an OCSP response. */
export interface RevocationEvidenceOptions extends AlgorithmOptions {
  /** The CA that must have issued it. This is trusted, so validate it first with `verifyChain`. */
  readonly issuer: CertificateInput;
  /** The time at which it must be current. Default: now. */
  readonly time?: Date;
  /** The minimum strength of its signature and key, as for `verifyChain`. Default: 2. */
  readonly securityLevel?: number;
}

export const EVIDENCE_OPTION_NAMES: Readonly<Record<keyof RevocationEvidenceOptions, 1>> = {
  issuer: 1,
  time: 1,
  securityLevel: 1,
  algorithms: 1,
};

export function signatureCheckerFor(options: RevocationEvidenceOptions): SignatureChecker {
  const level = requireInteger(options.securityLevel ?? 2, "security level", 0, 5);
  return new SignatureChecker(algorithmsOf(options), level, chainBudget());
}

function findCrlSignatureProblem(
  crl: Crl,
  { publicKeyInfo }: Certificate,
  signatures: SignatureChecker,
): Problem | undefined {
  const found = signatures.findSignatureProblem(crl, publicKeyInfo) ??
    signatures.findWeakDigest(crl);
  if (!found) return undefined;
  if (found.code === "CERT_SIGNATURE_FAILURE") return badCrlSignature(crl, found);
  // No path is validated here, so the more specific code is unambiguous.
  return { ...badCrlSignature(crl, found), code: found.code };
}

/**
 * Checks that a CRL is signed by `issuer`, is current and has no unknown critical extension.
 * Returns the parsed CRL, or throws an `X509Error`. To find out whether it revokes a certificate,
 * pass it to `verifyChain`, which also checks its scope.
 */
export function verifyCrl(input: Crl | Input, options: RevocationEvidenceOptions): Crl {
  refuseUnknownOptions(options, EVIDENCE_OPTION_NAMES);
  const crl = toCrl(input);
  const issuer = toCertificate(options?.issuer);
  const time = toInstant(options.time);
  const signatures = signatureCheckerFor(options);
  const found = equalNames(crl.issuer, issuer.subject)
    ? findCrlSignatureProblem(crl, issuer, signatures) ?? checkCrlUsage(crl, issuer) ??
      signatures.findWeakKey(issuer.publicKeyInfo, "CA") ??
      checkCrlExtensions(crl) ?? checkCrlTime(crl, time)
    : problem(
      "UNABLE_TO_GET_CRL_ISSUER",
      `it is from ${quoteName(crl.issuer)}, not from this issuer`,
    );
  if (found) throw new X509Error(found.code, `Cannot verify the CRL: ${found.reason}`);
  return crl;
}
