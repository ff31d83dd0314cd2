// What CRLs and OCSP responses say of a certificate, and how they are weighed. Bad news needs only
// to be genuine. Proof of a good status must also be strong, current and understood.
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
  /** Validates the signer of a CRL up to the same root. Gives its path, or why there is none. */
  validateSigner(
    signer: Certificate,
    terms: SignerTerms,
  ): Promise<readonly Certificate[] | Problem>;
}

/** How the signer of a CRL is validated. */
export interface SignerTerms {
  readonly time: number;
  /** The CRL revokes, so its signer may be weak or out of date. */
  readonly isBadNews: boolean;
}

/** A statement that a certificate is revoked or on hold. */
export interface Listing {
  readonly revocationDate: Date;
  readonly invalidityDate?: Date;
  /** It has an invalidity date that cannot be read, and so may be any. */
  readonly hasIllegibleDate: boolean;
  readonly reason?: RevocationReason;
  /** When the CRL or the answer was issued. */
  readonly thisUpdate: Date;
  /** Whether the CRL or the answer is out of date. */
  readonly isStale: boolean;
}

/** What one source says of a certificate. With no member, it says nothing. */
export interface Status {
  /** The genuine statements of revocation that bear on the time of the validation. */
  readonly listings?: readonly Listing[];
  /** Such a statement, genuine or not, in the evidence that has the `problems`. */
  readonly claim?: Listing;
  /** The date of the evidence that proves it good. */
  readonly goodAsOf?: Date;
  /** Every fault that keeps the evidence from proving it good. */
  readonly problems?: readonly Problem[];
}

/** RFC 3161 §4: the reasons that leave a key's earlier signatures valid. No reason is not one. */
const HARMLESS: readonly (RevocationReason | undefined)[] = [
  "unspecified",
  "affiliationChanged",
  "superseded",
  "cessationOfOperation",
];

/** The moment at which evidence of this date, and its signer, must be valid. */
export function momentFor(issued: Date, { time, now }: StatusClock): number {
  return Math.min(Math.max(time, +issued), now);
}

/** What the extensions of a CRL entry or an OCSP answer say of when the key became unsafe. */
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
    // Only an override of CERT_HAS_EXPIRED gets this far. It can accept this code and no other.
    clock.time > +notAfter ? "EXPIRED_CERT_STATUS_UNKNOWN" : code,
    "was issued after the certificate expired, so a revocation may have been dropped. " +
      "Use an earlier one with `time`, or relax `revocation`",
  );
}

/** Whether a listing counts at the time of the validation. Only one that came later may not. */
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

/** The revocation that any of the sources shows, whatever the others say. */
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
