// Decides one certificate's revocation status from all CRLs and OCSP responses.
import { trace } from "../../core/trace.ts";
import { quoteName } from "../name_rfc4514.ts";
import { identifies } from "../ocsp_id.ts";
import type { OcspResponse } from "../ocsp_types.ts";
import type { Certificate } from "../types.ts";
import type { Validation } from "./context.ts";
import { crlStatus } from "./crl_status.ts";
import { type Problem, problem } from "./failure.ts";
import { fetchEvidence, fetchFailures } from "./fetching.ts";
import { findResponder, type OcspCheck, responseStatus, unauthorized } from "./ocsp_status.ts";
import {
  findRevocation,
  isProvenGood,
  revocationProblem,
  type Status,
  type StatusQuery,
} from "./status.ts";
import { isRejectedOutright } from "./trust_settings.ts";
import { workingKeyInfo } from "./working_key.ts";

/** RFC 6960 §4.2.2.2.1: a delegated responder that is revoked cannot prove a certificate good. */
async function findResponderProblem(
  responder: Certificate,
  query: StatusQuery,
): Promise<Problem | undefined> {
  const issuers = query.chain.slice(query.depth + 1);
  if (responder === issuers[0]) return undefined;
  if (isRejectedOutright(responder, query.validation)) {
    return unauthorized("trust settings reject it");
  }
  // No proof of the responder's status is required, but a revocation counts even with ocspNoCheck.
  const status = await crlStatus({
    ...query,
    chain: [responder, ...issuers],
    depth: 0,
    validation: { ...query.validation, canBackdate: true },
  });
  if (!findRevocation([status], query.validation)) return undefined;
  return unauthorized("it is revoked");
}

async function ocspStatus({ basic }: OcspResponse, query: StatusQuery): Promise<Status> {
  const { chain, depth, validation } = query;
  const { signatures, time, now, canBackdate, pool, budget, options } = validation;
  const issuer = chain[depth + 1];
  if (!basic) return {};
  budget.spend("maxSteps", 10 * (basic.answers.length + basic.certificates.length + pool.size));
  const answers = basic.answers
    .filter(({ id }) => identifies(id, chain[depth], issuer, signatures.algorithms));
  if (answers.length === 0) return {};
  const check: OcspCheck = {
    issuer,
    issuerKey: workingKeyInfo(chain, depth + 1),
    serialNumber: chain[depth].serialNumber,
    notAfter: chain[depth].notAfter,
    signatures,
    time,
    now,
    canBackdate,
    intermediates: [...pool],
    handledExtensions: options.handledExtensions,
  };
  const responder = findResponder(basic, check);
  const status = responseStatus(basic, answers, responder, check);
  const distrusted = responder.signer && await findResponderProblem(responder.signer, query);
  if (!distrusted) return status;
  const { listings, claim, problems = [] } = status;
  return { listings, claim, problems: [distrusted, ...problems] };
}

async function currentStatuses(query: StatusQuery): Promise<Status[]> {
  const statuses = [await crlStatus(query)];
  for (const response of query.validation.responses) {
    statuses.push(await ocspStatus(response, query));
  }
  return statuses;
}

function isSettled(statuses: readonly Status[]): boolean {
  if (isProvenGood(statuses)) return true;
  // Newer evidence may end a hold that is out of date.
  return statuses.flatMap(({ listings = [] }) => listings)
    .some(({ reason, isStale }) => reason !== "certificateHold" || !isStale);
}

/** Whether `revocation` demands proof for the certificate at this depth. */
export function needsProof(depth: number, { revocation }: Validation): boolean {
  return revocation === "chain" || (revocation === "leaf" && depth === 0);
}

function noEvidence({ issuer }: Certificate, { responses, crls }: Validation): Problem {
  const refusal = responses.find(({ basic }) => !basic);
  return problem(
    responses.length > 0 && crls.length === 0 ? "OCSP_VERIFY_NEEDED" : "UNABLE_TO_GET_CRL",
    `no CRL or OCSP response from ${quoteName(issuer)} gives its status. ` +
      "Add one, or ask for less with `revocation`" +
      (refusal ? `. An OCSP responder answered "${refusal.status}"` : ""),
  );
}

/** Returns the problems of the source that has the fewest. */
function findProofProblems(statuses: readonly Status[], query: StatusQuery): Problem[] {
  const { chain, depth, validation } = query;
  const [nearest = [noEvidence(chain[depth], validation)]] = statuses
    .flatMap(({ problems }) => problems ? [problems] : [])
    .sort((a, b) => a.length - b.length);
  const faults = nearest.map(({ code, reason }) =>
    problem(code, reason + fetchFailures(validation))
  );
  // An override of these codes trusts all evidence with no other problem, so its revocations count.
  const codes = faults.map(({ code }) => code);
  const believed = statuses.find(({ claim, problems }) =>
    claim && problems?.every(({ code }) => codes.includes(code))
  );
  return believed ? [...faults, revocationProblem(believed.claim!)] : faults;
}

/** Returns the revocation failures of a certificate other than the root. */
export async function checkRevocation(query: StatusQuery): Promise<Problem[]> {
  const { chain, depth, validation } = query;
  const { crls, responses, options } = validation;
  const isDemanded = needsProof(depth, validation);
  if (!isDemanded && crls.length + responses.length === 0) return [];
  let statuses = await currentStatuses(query);
  if (isDemanded && options.fetch && !isSettled(statuses)) {
    for await (const _ of fetchEvidence(chain[depth], chain[depth + 1], validation)) {
      statuses = await currentStatuses(query);
      if (isSettled(statuses)) break;
    }
  }
  const revoked = findRevocation(statuses, validation);
  const unproven = revoked || isProvenGood(statuses) ? [] : findProofProblems(statuses, query);
  trace(
    "path",
    () => `depth ${depth}: revocation: ${(revoked ?? unproven[0])?.reason ?? "not revoked"}`,
  );
  if (revoked) return [revoked];
  return isDemanded ? unproven : [];
}
