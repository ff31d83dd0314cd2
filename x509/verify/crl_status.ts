// Determines one certificate's status from all available CRLs (RFC 5280 §6.3.3).
import type { RevocationReason } from "../extension_types.ts";
import { equalNames } from "../name_compare.ts";
import type { Certificate, Crl, RevokedCertificate, SubjectPublicKeyInfo } from "../types.ts";
import type { Validation } from "./context.ts";
import { badCrlSignature, checkCrlExtensions, checkCrlTime, crlProblem } from "./crl_checks.ts";
import {
  allReasons,
  coveredReasons,
  inSameSeries,
  isDelta,
  newestFirst,
  pointsOf,
  updates,
} from "./crl_scope.ts";
import { findSigningKey } from "./crl_signer.ts";
import type { Problem } from "./failure.ts";
import {
  bearsOn,
  findRetentionProblem,
  invalidityOf,
  type Listing,
  momentFor,
  type Status,
  type StatusQuery,
} from "./status.ts";

/** A complete CRL, brought up to date by its delta if it has a current one. */
interface Reading {
  readonly complete: Crl;
  /** The delta, or else the complete CRL. */
  readonly latest: Crl;
  readonly reasons: readonly RevocationReason[];
  /** Whether an authorized key signed it. */
  readonly isGenuine: boolean;
  /** Why it cannot prove the certificate good. */
  readonly problems: readonly Problem[];
}

/** Whether the options allow this CRL to prove a certificate good. */
function isUsed(crl: Crl, { options }: Validation): boolean {
  if (options.deltaCrls === false && isDelta(crl)) return false;
  const { indirect, reasons } = crl.extensions.issuingDistributionPoint ?? {};
  return options.extendedCrls !== false || !(indirect || reasons);
}

/** The CRLs whose revocations count, newest first. */
function revokingCrls(validation: Validation): Crl[] {
  const { crls, options } = validation;
  return crls.filter((crl) => !options.insecureIgnoreUnusedCrls || isUsed(crl, validation))
    .sort(newestFirst);
}

function findTimeProblem(crl: Crl, validation: Validation): Problem | undefined {
  return checkCrlTime(crl, momentFor(crl.thisUpdate, validation));
}

function findEntry(crl: Crl, query: StatusQuery): RevokedCertificate | undefined {
  const { serialNumber, issuer } = query.chain[query.depth];
  query.validation.budget.spend("maxSteps", 10 + (crl.revoked.length >> 8));
  return crl.revoked.find(serialNumber, issuer);
}

/** The CRL's revocation of the certificate, if it applies. The signature is not checked here. */
function listingOf(crl: Crl, query: StatusQuery): Listing | undefined {
  const entry = findEntry(crl, query);
  if (!entry) return undefined;
  const { revocationDate, extensions: { reasonCode: reason } } = entry;
  if (reason === "removeFromCrl") return undefined;
  const { thisUpdate } = crl;
  const isStale = findTimeProblem(crl, query.validation)?.code === "CRL_HAS_EXPIRED";
  const listing = { revocationDate, ...invalidityOf(entry), reason, thisUpdate, isStale };
  return bearsOn(listing, query.validation) ? listing : undefined;
}

/** Reports a CRL that may omit the certificate only because the certificate had expired. */
function findArchiveProblem(crl: Crl, query: StatusQuery): Problem | undefined {
  const { chain, depth, validation } = query;
  const evidence = { thisUpdate: crl.thisUpdate, keptSince: crl.extensions.expiredCertsOnCrl };
  const { notAfter } = chain[depth];
  const found = findRetentionProblem(notAfter, evidence, validation, "DIFFERENT_CRL_SCOPE");
  if (!found) return undefined;
  const entry = findEntry(crl, query);
  if (entry && entry.extensions.reasonCode !== "removeFromCrl") return undefined;
  return crlProblem(crl, found.code, found.reason);
}

/** Finds the newest valid and current delta of a complete CRL. */
function findDelta(
  complete: Crl,
  key: SubjectPublicKeyInfo,
  crls: readonly Crl[],
  query: StatusQuery,
): Crl | undefined {
  const { validation, validation: { signatures, options } } = query;
  return crls.find((delta) => {
    if (!updates(delta, complete)) return false;
    if (findTimeProblem(delta, validation)) return false;
    if (findArchiveProblem(delta, query)) return false;
    if (checkCrlExtensions(delta, options.strict)) return false;
    if (signatures.findSignatureProblem(delta, key)) return false;
    return !signatures.findWeakDigest(delta);
  });
}

/** Checks each complete CRL that covers the certificate, unless a valid newer one replaces it. */
async function readComplete(crls: readonly Crl[], query: StatusQuery): Promise<Reading[]> {
  const { validation, validation: { budget, signatures, options, time } } = query;
  const readings: Reading[] = [];
  for (const complete of crls.filter((crl) => !isDelta(crl))) {
    const reasons = coveredReasons(complete, query.chain[query.depth]);
    if (reasons.length === 0) continue;
    // A CRL issued after `time` replaces no other: it does not show which holds had ended by then.
    const isReplaced = readings.some(({ latest, problems }) =>
      problems.length === 0 && +latest.thisUpdate <= time && inSameSeries(latest, complete)
    );
    if (isReplaced) continue;
    if (+complete.thisUpdate > time && readings.some((newer) => isProofFor(newer, complete))) {
      continue;
    }
    budget.spend("maxSteps", 500 + crls.length);
    const key = await findSigningKey(complete, query, { isBadNews: false });
    const latest = "code" in key ? complete : findDelta(complete, key, crls, query) ?? complete;
    const weak = signatures.findWeakDigest(complete);
    const problems = [
      checkCrlExtensions(complete, options.strict),
      "code" in key ? key : undefined,
      weak && badCrlSignature(complete, weak),
      findTimeProblem(latest, validation),
      findArchiveProblem(complete, query),
    ].filter((found) => found !== undefined);
    readings.push({ complete, latest, reasons, isGenuine: !("code" in key), problems });
  }
  return readings;
}

function isProofFor({ complete, problems }: Reading, series: Crl): boolean {
  return problems.length === 0 && inSameSeries(complete, series);
}

/** Whether a reading shows that a hold on an older CRL of its series had ended by `time`. */
function liftsHold(reading: Reading, held: Crl, hold: Listing, query: StatusQuery): boolean {
  const { complete, latest, problems } = reading;
  if (!inSameSeries(latest, held)) return false;
  if (newestFirst(latest, held) >= 0) return false;
  if (+latest.thisUpdate > query.validation.time) return false;
  // A CRL that is out of date can end only a hold that is out of date too.
  if (problems.some(({ code }) => code !== "CRL_HAS_EXPIRED" || !hold.isStale)) return false;
  const entry = findEntry(latest, query) ?? findEntry(complete, query);
  return !entry || entry.extensions.reasonCode === "removeFromCrl";
}

/** A CA's serial numbers are unique, so its own CRL can revoke even outside its stated scope. */
function canRevoke(crl: Crl, certificate: Certificate): boolean {
  if (crl.extensions.issuingDistributionPoint?.onlyAttributeCertificates) return false;
  if (equalNames(crl.issuer, certificate.issuer)) return true;
  return coveredReasons(crl, certificate).length > 0;
}

/**
 * Finds revocations in authentic CRLs. They count even if the CRL is weak, expired or replaced, is
 * a delta without its base, or has an unknown critical extension.
 */
async function findListings(
  crls: readonly Crl[],
  readings: readonly Reading[],
  query: StatusQuery,
): Promise<Listing[]> {
  const { chain, depth, validation } = query;
  const listings: Listing[] = [];
  for (const crl of crls.filter((each) => canRevoke(each, chain[depth]))) {
    const listing = listingOf(crl, query);
    if (!listing) continue;
    const isHold = listing.reason === "certificateHold";
    if (isHold && readings.some((reading) => liftsHold(reading, crl, listing, query))) continue;
    validation.budget.spend("maxSteps", 500);
    if ("code" in await findSigningKey(crl, query, { isBadNews: true })) continue;
    listings.push(listing);
    if (!isHold) break;
  }
  return listings;
}

/** Finds a revocation in an unauthenticated CRL whose problems are all among `faults`. */
function findClaim(
  readings: readonly Reading[],
  faults: readonly Problem[],
  query: StatusQuery,
): Listing | undefined {
  const codes = faults.map(({ code }) => code);
  const { validation } = query;
  for (const { complete, isGenuine, problems } of readings) {
    if (isGenuine) continue;
    if (!problems.every(({ code }) => codes.includes(code))) continue;
    const deltas = revokingCrls(validation).filter((crl) => updates(crl, complete));
    const [listing] = [complete, ...deltas].flatMap((crl) => listingOf(crl, query) ?? []);
    if (listing) return listing;
  }
}

/** Sorts by fewest problems, then prefers CRLs issued by `time`, which can end a hold. */
function bestFirst(readings: readonly Reading[], { time }: Validation): Reading[] {
  const lateness = ({ latest }: Reading): number => Number(+latest.thisUpdate > time);
  return readings.toSorted((a, b) =>
    a.problems.length - b.problems.length || lateness(a) - lateness(b)
  );
}

/** §6.3.3 (l): CRLs must cover every reason between them. */
function findProof(readings: readonly Reading[], query: StatusQuery): Status {
  const uncovered = new Set(allReasons());
  const used: Reading[] = [];
  for (const reading of bestFirst(readings, query.validation)) {
    if (!reading.reasons.some((reason) => uncovered.has(reason))) continue;
    for (const reason of reading.reasons) uncovered.delete(reason);
    used.push(reading);
  }
  const problems = used.flatMap((reading) => reading.problems);
  if (uncovered.size > 0) {
    const { issuer } = query.chain[query.depth];
    const crl = used[0]?.complete ??
      query.validation.crls.find((each) => !isDelta(each) && equalNames(each.issuer, issuer));
    if (!crl) return {};
    const gap = used.length > 0
      ? `does not cover ${[...uncovered].join(", ")}`
      : "does not cover it";
    problems.push(crlProblem(crl, "DIFFERENT_CRL_SCOPE", gap));
  }
  if (problems.length > 0) return { problems, claim: findClaim(readings, problems, query) };
  return { goodAsOf: new Date(Math.min(...used.map(({ latest }) => +latest.thisUpdate))) };
}

export async function crlStatus(query: StatusQuery): Promise<Status> {
  const { chain, depth, validation } = query;
  validation.budget.spend("maxSteps", validation.crls.length * pointsOf(chain[depth]).length);
  const crls = revokingCrls(validation);
  const readings = await readComplete(crls.filter((crl) => isUsed(crl, validation)), query);
  return { ...findProof(readings, query), listings: await findListings(crls, readings, query) };
}
