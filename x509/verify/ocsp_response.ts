import type { Input } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { refuseUnknownOptions } from "../../core/options.ts";
import { toCertificate, toCertificates } from "../certificate.ts";
import { X509Error } from "../error.ts";
import { identifies, toOcspSubject } from "../ocsp_id.ts";
import { toOcspRequest } from "../ocsp_request.ts";
import { toOcspResponse } from "../ocsp_response.ts";
import type { BasicOcspResponse, OcspAnswer, OcspRequest, OcspResponse } from "../ocsp_types.ts";
import type { Certificate, CertificateInput, CertificatesInput } from "../types.ts";
import { requireOids, toInstant } from "./context.ts";
import { type Problem, problem } from "./failure.ts";
import {
  compareNonces,
  findAnswerProblems,
  findResponder,
  type OcspCheck,
  responseStatus,
} from "./ocsp_status.ts";
import {
  EVIDENCE_OPTION_NAMES,
  type RevocationEvidenceOptions,
  signatureCheckerFor,
} from "./signed_structure.ts";
import { findRevocation } from "./status.ts";

/** The options of {@linkcode verifyOcspResponse}. */
export interface VerifyOcspResponseOptions extends RevocationEvidenceOptions {
  /** The certificate to check, which `issuer` must have signed, or its serial number. */
  readonly certificate: CertificateInput | bigint;
  /** The request that was sent. If it has a nonce, the response must repeat it. */
  readonly request?: OcspRequest | Input;
  /** Untrusted certificates to search for a delegated responder. */
  readonly intermediates?: CertificatesInput;
  /** Responders to trust for this CA although it has not authorized them. */
  readonly responders?: CertificatesInput;
  /** How far the responder's clock may be from ours. Default: 300. */
  readonly clockSkewSeconds?: number;
  /** How old `thisUpdate` may be. Default: any age before `nextUpdate`, or a day without one. */
  readonly maxAgeSeconds?: number;
  /** Critical extensions of a delegated responder that the caller enforces, as OIDs. */
  readonly handledExtensions?: readonly string[];
}

/** The result of {@linkcode verifyOcspResponse}. */
export interface VerifiedOcspResponse {
  /** The answer, whose status is `"good"`. */
  readonly answer: OcspAnswer;
  /** The certificate that signed it. */
  readonly responder: Certificate;
}

const OPTION_NAMES = {
  certificate: 1,
  request: 1,
  intermediates: 1,
  responders: 1,
  clockSkewSeconds: 1,
  maxAgeSeconds: 1,
  handledExtensions: 1,
};

function refuse({ code, reason, cause }: Problem): never {
  // No path is validated here, so the more specific code is unambiguous.
  if (cause && cause.code !== "CERT_SIGNATURE_FAILURE") code = cause.code;
  throw new X509Error(code, `Cannot verify the certificate's status: ${reason}`);
}

function toCheck(options: VerifyOcspResponseOptions): OcspCheck {
  refuseUnknownOptions(options, { ...EVIDENCE_OPTION_NAMES, ...OPTION_NAMES });
  const issuer = toCertificate(options?.issuer);
  const [clockSkewSeconds, maxAgeSeconds] = [options.clockSkewSeconds, options.maxAgeSeconds]
    .map((seconds) =>
      seconds === undefined ? seconds : requireInteger(seconds, "number of seconds")
    );
  const time = toInstant(options.time);
  return {
    issuer,
    issuerKey: issuer.publicKeyInfo,
    signatures: signatureCheckerFor(options),
    time,
    now: time,
    handledExtensions: requireOids(options.handledExtensions, "handledExtensions"),
    intermediates: toCertificates(options.intermediates),
    responders: toCertificates(options.responders),
    clockSkewSeconds,
    maxAgeSeconds,
  };
}

function checkNonce(basic: BasicOcspResponse, request: OcspRequest): void {
  const nonce = compareNonces(basic, request);
  if (nonce === "repeated") return;
  const remedy = nonce === "different"
    ? ""
    : ". If the responder does not support nonces, send none";
  refuse(problem("OCSP_NONCE_MISMATCH", `its OCSP response does not repeat the nonce${remedy}`));
}

/**
 * Checks that an OCSP response is authentic and current (RFC 6960 §3.2) and reports a certificate
 * as good. Returns the answer and its signer. It does not check whether the certificate has
 * expired.
 *
 * Otherwise it throws an `X509Error`: `CERT_REVOKED` for a revoked certificate, and
 * `OCSP_CERT_UNKNOWN` for one that the responder does not know.
 *
 * @example
 * ```ts
 * import * as x509 from "@tinsel/crypto/x509";
 *
 * const ca = await x509.createIdentity({ subject: "CN=Example CA", ca: true });
 * const [issuer] = ca.certificates;
 * const answers = [{ id: x509.ocspCertificateId(7n, issuer), status: "good" } as const];
 * const { der } = await x509.createOcspResponse({ identity: ca, answers });
 * x509.verifyOcspResponse(der, { certificate: 7n, issuer });
 * ```
 */
export function verifyOcspResponse(
  input: OcspResponse | Input,
  options: VerifyOcspResponseOptions,
): VerifiedOcspResponse {
  const check = toCheck(options);
  const subject = toOcspSubject(options.certificate, check.issuer);
  // An answer identifies only a serial number, which anyone can copy into a forged certificate.
  const forged = "der" in subject &&
    check.signatures.findSignatureProblem(subject, check.issuerKey);
  if (forged) refuse(forged);
  const { status, basic } = toOcspResponse(input);
  if (!basic) refuse(problem("OCSP_RESP_INVALID", `the OCSP responder answered "${status}"`));
  const responder = findResponder(basic, { ...check, serialNumber: subject.serialNumber });
  const { signer } = responder;
  if (!signer) refuse(responder.problems[0]);
  const answers = basic.answers
    .filter(({ id }) => identifies(id, subject, check.issuer, check.signatures.algorithms));
  if (answers.length === 0) {
    refuse(problem("OCSP_NO_RESPONSE", "the OCSP response is about other certificates"));
  }
  const verdict = responseStatus(basic, answers, responder, check);
  const revoked = findRevocation([verdict], check);
  if (revoked) refuse(revoked);
  const weak = check.signatures.findWeakKey(signer.publicKeyInfo, "CA");
  if (weak) refuse({ ...weak, reason: `its OCSP responder cannot be used: ${weak.reason}` });
  if (options.request !== undefined) checkNonce(basic, toOcspRequest(options.request));
  if (verdict.problems) refuse(verdict.problems[0]);
  const answer = answers.find((each) => findAnswerProblems(each, check).length === 0)!;
  return { answer, responder: signer };
}
