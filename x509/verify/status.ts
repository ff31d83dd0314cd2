// Weighs CRLs and OCSP responses. Evidence of revocation only has to be authentic. Evidence of a
// good status must also be strong, current and free of unknown critical extensions.
import type { AnyErrorCode } from "../../core/error_codes.ts";
import type { RevocationReason } from "../extension_types.ts";
import { findExtension } from "../extensions.ts";
import type { Certificate, Extensible } from "../types.ts";
import type { StatusClock, Validation } from "./context.ts";
import { type Problem, problem } from "./failure.ts";

/** The certificate whose status is wanted, in its path. */
export interface StatusQuery {
  readonly chain: readonly Certificate[];
  readonly depth: number;
  readonly validation: Validation;
  /** Validates the signer of a CRL up to the same root. Returns its path, or the problem. */
  validateSigner(
    signer: Certificate,
    terms: SignerTerms,
  ): Promise<readonly Certificate[] | Problem>;
}

/** How the signer of a CRL is validated. */
export interface SignerTerms {
  readonly time: number;
  /** The CRL lists a revocation, so its signer may be weak or expired. */
  readonly isBadNews: boolean;
}

/** A statement that a certificate is revoked or on hold. */
export interface Listing {
  readonly revocationDate: Date;
  readonly invalidityDate?: Date;
  /** Its invalidity date is malformed, and so could be any date. */
  readonly hasIllegibleDate: boolean;
  readonly reason?: RevocationReason;
  /** When the CRL or the answer was issued. */
  readonly thisUpdate: Date;
  /** Whether the CRL or the answer is out of date. */
  readonly isStale: boolean;
}

/** What one source says about a certificate. An empty object means no information. */
export interface Status {
  /** The authentic revocations that apply at the validation time. */
  readonly listings?: readonly Listing[];
  /** A revocation, authentic or not, in the evidence that has the `problems`. */
  readonly claim?: Listing;
  /** The date of the evidence that proves it good. */
  readonly goodAsOf?: Date;
  /** Why the evidence does not prove the certificate good. */
  readonly problems?: readonly Problem[];
}

/** RFC 3161 §4: the reasons that leave a key's earlier signatures valid. An absent one does not. */
const HARMLESS: readonly (RevocationReason | undefined)[] = [
  "unspecified",
  "affiliationChanged",
  "superseded",
  "cessationOfOperation",
];

/** The time at which evidence with this issue date, and its signer, must be valid. */
export function momentFor(issued: Date, { time, now }: StatusClock): number {
  return Math.min(Math.max(time, +issued), now);
}

/** Reads the invalidity date of a CRL entry or an OCSP answer. */
export function invalidityOf(
  entry: Extensible,
): Pick<Listing, "invalidityDate" | "hasIllegibleDate"> {
  return {
    invalidityDate: entry.extensions.invalidityDate,
    hasIllegibleDate: findExtension(entry, "invalidityDate")?.problem !== undefined,
  };
}

/**
 * RFC 5280 §3.3, RFC 6960 §4.4.4: a CA may drop a revocation once the certificate has expired. So
 * later evidence cannot prove it good, unless `keptSince` shows that the CA still keeps its record.
 * The reason continues a sentence about the evidence.
 */
export function findRetentionProblem(
  notAfter: Date,
  evidence: { readonly thisUpdate: Date; readonly keptSince: Date | undefined },
  clock: StatusClock,
  code: AnyErrorCode,
): Problem | undefined {
  if (Math.min(+evidence.thisUpdate, clock.now) <= +notAfter) return undefined;
  if (evidence.keptSince && evidence.keptSince <= notAfter) return undefined;
  return problem(
    // A separate code, so that an override can accept this without accepting other bad evidence.
    clock.time > +notAfter ? "EXPIRED_CERT_STATUS_UNKNOWN" : code,
    "was issued after the certificate expired, so it may omit a revocation. " +
      "Use an earlier one with `time`, or relax `revocation`",
  );
}

/** Whether a revocation applies at the validation time. Only a later revocation may not. */
export function bearsOn(listing: Listing, { time, now, canBackdate }: StatusClock): boolean {
  const { thisUpdate, revocationDate, invalidityDate, reason } = listing;
  if (time === now) return true;
  if (+thisUpdate <= time) return true;
  if (+revocationDate <= time) return true;
  // RFC 5280 §5.3.2: the key may have been stolen long before the CA heard of it.
  if (invalidityDate && +invalidityDate <= time) return true;
  if (listing.hasIllegibleDate) return true;
  return canBackdate === true && !HARMLESS.includes(reason);
}

/** A hold ends when it is out of date and newer evidence proves the certificate good. */
function hasLapsed(listing: Listing, statuses: readonly Status[], clock: StatusClock): boolean {
  if (listing.reason !== "certificateHold") return false;
  if (!listing.isStale) return false;
  return statuses.some(({ goodAsOf }) => {
    if (!goodAsOf || goodAsOf <= listing.thisUpdate) return false;
    // Evidence from after `time` does not tell whether the hold had ended by then.
    return momentFor(goodAsOf, clock) === clock.time;
  });
}

/** Returns a revocation that any source shows, even if others say that the certificate is good. */
export function findRevocation(
  statuses: readonly Status[],
  clock: StatusClock,
): Problem | undefined {
  const listing = statuses.flatMap(({ listings = [] }) => listings)
    .find((each) => !hasLapsed(each, statuses, clock));
  return listing && revocationProblem(listing);
}

export function revocationProblem(listing: Listing): Problem {
  const { revocationDate, invalidityDate, reason = "unspecified" } = listing;
  const since = invalidityDate ? `, and is invalid since ${invalidityDate.toISOString()}` : "";
  return problem(
    "CERT_REVOKED",
    `it was revoked at ${revocationDate.toISOString()} (${reason})${since}. It must be replaced`,
  );
}

export function isProvenGood(statuses: readonly Status[]): boolean {
  return statuses.some(({ goodAsOf }) => goodAsOf);
}
