import { equalBytes } from "../../core/bytes.ts";
import type { AnyErrorCode } from "../../core/error_codes.ts";
import { sha1 } from "../../evp/digest/sha1.ts";
import { describeObstacle, findExtension, findObstacles, isExtension } from "../extensions.ts";
import { equalNames } from "../name_compare.ts";
import type { BasicOcspResponse, OcspAnswer, OcspRequest } from "../ocsp_types.ts";
import type { Certificate, SubjectPublicKeyInfo } from "../types.ts";
import type { StatusClock } from "./context.ts";
import { type Problem, problem } from "./failure.ts";
import { checkAlone } from "./path_checks.ts";
import { leafUnsuited, purposeRule } from "./purpose.ts";
import type { SignatureChecker } from "./signature_checker.ts";
import {
  bearsOn,
  findRetentionProblem,
  invalidityOf,
  type Listing,
  momentFor,
  type Status,
} from "./status.ts";

/** How far a responder's clock may be from ours, in seconds. */
const CLOCK_SKEW = 300;
/** How long an answer without `nextUpdate` is valid, in seconds. */
const OPEN_ENDED_AGE = 86_400;

/** The CA that must have signed or authorized a response, and the parameters of the check. */
export interface OcspCheck extends OcspClock, StatusClock {
  readonly issuer: Certificate;
  readonly issuerKey: SubjectPublicKeyInfo;
  /** The serial number of the certificate being checked, which may not sign its own status. */
  readonly serialNumber?: bigint;
  /** When that certificate expires. */
  readonly notAfter?: Date;
  readonly signatures: SignatureChecker;
  /** More certificates to search for a delegated responder. */
  readonly intermediates: readonly Certificate[];
  /** Responders that are trusted without validation. */
  readonly responders?: readonly Certificate[];
  /** Critical extensions of a delegated responder that the caller enforces. */
  readonly handledExtensions?: readonly string[];
}

/** The parameters that decide whether an answer is current. */
export interface OcspClock {
  readonly time: number;
  readonly clockSkewSeconds?: number;
  readonly maxAgeSeconds?: number;
}

function ocspProblem(code: AnyErrorCode, reason: string): Problem {
  return problem(code, `its OCSP response ${reason}`);
}

/** The CA that a responder must be a delegate of. */
export type Delegation = Pick<
  OcspCheck,
  "issuer" | "issuerKey" | "serialNumber" | "signatures" | "responders"
>;

export function unauthorized(fault: string): Problem {
  return ocspProblem("OCSP_UNAUTHORIZED_RESPONDER", `has an unauthorized signer: ${fault}`);
}

function isTrustedSigner(signer: Certificate, { issuer, responders = [] }: Delegation): boolean {
  return signer === issuer || responders.includes(signer);
}

/** §4.2.2.2: checks that a signer is trusted, or was delegated by the certificate's own CA. */
export function findAuthorityProblem(signer: Certificate, check: Delegation): Problem | undefined {
  const { issuer, issuerKey, signatures } = check;
  if (isTrustedSigner(signer, check)) return undefined;
  const notIssued = "the certificate's CA did not issue it";
  if (!equalNames(signer.issuer, issuer.subject)) return unauthorized(notIssued);
  if (signatures.findSignatureProblem(signer, issuerKey)) return unauthorized(notIssued);
  const unsuited = leafUnsuited(signer, purposeRule("ocspSigning"));
  return unsuited ? unauthorized(unsuited) : undefined;
}

/** Why a delegate of the CA cannot prove a certificate good, if it cannot. */
function findDelegateProblem(
  delegate: Certificate,
  { producedAt }: BasicOcspResponse,
  check: OcspCheck,
): Problem | undefined {
  const { signatures, handledExtensions } = check;
  if (delegate.serialNumber === check.serialNumber) return unauthorized("it signed its own status");
  const [invalid] = checkAlone(delegate, momentFor(producedAt, check), handledExtensions);
  const fault = invalid ?? signatures.findWeakDigest(delegate) ??
    signatures.findWeakKey(delegate.publicKeyInfo, "EE");
  return fault && unauthorized(fault.reason);
}

/** Whether a response names this certificate as its signer. */
export function isNamedSigner(
  { responderId: id }: BasicOcspResponse,
  signer: Certificate,
): boolean {
  if (id.type === "name") return equalNames(id.value, signer.subject);
  return equalBytes(id.value, sha1(signer.publicKeyInfo.key));
}

/** Reports an extension that makes a response or an answer unusable. */
export function findExtensionProblem(part: BasicOcspResponse | OcspAnswer): Problem | undefined {
  // The nonce is exempt: it is compared as raw bytes, and only if the caller sent one.
  const obstacle = findObstacles(part, ["archiveCutoff"], [], () => false)
    .find((each) => !isExtension(each, "ocspNonce") || each !== findExtension(part, "ocspNonce"));
  if (!obstacle) return undefined;
  return ocspProblem("OCSP_RESP_INVALID", `cannot be used: its ${describeObstacle(obstacle)}`);
}

export function signerNotFound(): Problem {
  return unauthorized("its certificate was not found");
}

/** Who signed a response. */
export interface Responder {
  /** The CA or its delegate, whose signature verifies. Without one, the response is not genuine. */
  readonly signer?: Certificate;
  /** Why the signature cannot prove a certificate good. */
  readonly problems: readonly Problem[];
}

/** Uses an OCSP-specific code, so that an override of a certificate error does not cover it. */
function badSignature(cause: Problem): Problem {
  return { ...ocspProblem("OCSP_SIGNATURE_FAILURE", `cannot be used: ${cause.reason}`), cause };
}

/** Finds the authorized certificate that signed a response (§3.2). */
export function findResponder(basic: BasicOcspResponse, check: OcspCheck): Responder {
  const { issuer, signatures, responders = [] } = check;
  let flawed: Responder | undefined;
  let refused: Problem | undefined;
  for (const signer of [issuer, ...responders, ...basic.certificates, ...check.intermediates]) {
    if (!isNamedSigner(basic, signer)) continue;
    const stranger = findAuthorityProblem(signer, check);
    if (stranger) {
      refused ??= stranger;
      continue;
    }
    const key = signer === issuer ? check.issuerKey : signer.publicKeyInfo;
    const forged = signatures.findSignatureProblem(basic, key);
    if (forged) {
      refused ??= badSignature(forged);
      continue;
    }
    const weak = signatures.findWeakDigest(basic);
    const problems = [
      isTrustedSigner(signer, check) ? undefined : findDelegateProblem(signer, basic, check),
      weak && badSignature(weak),
    ].filter((found) => found !== undefined);
    if (problems.length === 0) return { signer, problems };
    flawed ??= { signer, problems };
  }
  return flawed ?? { problems: [refused ?? signerNotFound()] };
}

/** Compares the nonces (§4.4.1). Returns `"repeated"` if the request had none. */
export function compareNonces(
  basic: BasicOcspResponse,
  request: OcspRequest,
): "repeated" | "missing" | "different" {
  const sent = findExtension(request, "ocspNonce")?.value;
  if (!sent) return "repeated";
  const received = findExtension(basic, "ocspNonce")?.value;
  if (!received) return "missing";
  return equalBytes(sent, received) ? "repeated" : "different";
}

/** Why an answer is not current, if it is not. */
export function findTimeProblem(
  { thisUpdate, nextUpdate }: OcspAnswer,
  check: OcspClock,
): Problem | undefined {
  const { time, clockSkewSeconds = CLOCK_SKEW } = check;
  const { maxAgeSeconds = nextUpdate ? Infinity : OPEN_ENDED_AGE } = check;
  if (+thisUpdate > time + 1000 * clockSkewSeconds) {
    return ocspProblem("OCSP_NOT_YET_VALID", `is not valid before ${thisUpdate.toISOString()}`);
  }
  const end = Math.min(
    +(nextUpdate ?? Infinity) + 1000 * clockSkewSeconds,
    +thisUpdate + 1000 * maxAgeSeconds,
  );
  if (time <= end) return undefined;
  return ocspProblem(
    "OCSP_HAS_EXPIRED",
    `of ${thisUpdate.toISOString()} is out of date. Get a new one`,
  );
}

function findAnswerTimeProblem(answer: OcspAnswer, check: OcspCheck): Problem | undefined {
  return findTimeProblem(answer, { ...check, time: momentFor(answer.thisUpdate, check) });
}

function listingOf(answer: OcspAnswer, check: OcspCheck): Listing | undefined {
  const { revocationDate, reason, thisUpdate } = answer;
  if (!revocationDate) return undefined;
  const isStale = findAnswerTimeProblem(answer, check)?.code === "OCSP_HAS_EXPIRED";
  const listing = { revocationDate, ...invalidityOf(answer), reason, thisUpdate, isStale };
  return bearsOn(listing, check) ? listing : undefined;
}

function findArchiveProblem(answer: OcspAnswer, check: OcspCheck): Problem | undefined {
  if (!check.notAfter || answer.status !== "good") return undefined;
  const evidence = { thisUpdate: answer.thisUpdate, keptSince: answer.extensions.archiveCutoff };
  const found = findRetentionProblem(check.notAfter, evidence, check, "OCSP_CERT_UNKNOWN");
  return found && ocspProblem(found.code, found.reason);
}

/** Why an answer cannot prove a certificate good, apart from its status. */
export function findAnswerProblems(answer: OcspAnswer, check: OcspCheck): Problem[] {
  return [
    findExtensionProblem(answer),
    findAnswerTimeProblem(answer, check),
    findArchiveProblem(answer, check),
  ]
    .filter((found) => found !== undefined);
}

/** The status that a response gives one certificate. `answers` must not be empty. */
export function responseStatus(
  basic: BasicOcspResponse,
  answers: readonly OcspAnswer[],
  responder: Responder,
  check: OcspCheck,
): Status {
  const claims = answers.flatMap((answer) => listingOf(answer, check) ?? []);
  const listings = responder.signer ? claims : [];
  const best = answers.find((answer) => findAnswerProblems(answer, check).length === 0) ??
    answers[0];
  const unusable = findExtensionProblem(basic);
  const problems = [
    ...unusable ? [unusable] : [],
    ...responder.problems,
    ...findAnswerProblems(best, check),
  ];
  if (answers.some(({ status }) => status === "unknown")) {
    problems.push(ocspProblem("OCSP_CERT_UNKNOWN", 'gives the status "unknown"'));
  }
  if (problems.length > 0) return { listings, claim: claims[0], problems };
  return { listings, goodAsOf: best.thisUpdate };
}
