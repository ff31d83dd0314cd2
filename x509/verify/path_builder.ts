// Builds candidate paths from a leaf to the roots. path_checks.ts validates them.
import { equalBytes } from "../../core/bytes.ts";
import { trace } from "../../core/trace.ts";
import { equalNames, isSelfIssued } from "../name_compare.ts";
import { quoteSubject } from "../name_rfc4514.ts";
import type { Certificate, Extensible } from "../types.ts";
import type { ChainBudget } from "./budget.ts";
import type { Validation } from "./context.ts";
import type { CertificateSource } from "./types.ts";
import { inheritsParameters } from "./working_key.ts";

/** A sequence of certificates from the leaf upward, whose names chain. */
export interface Path {
  readonly chain: readonly Certificate[];
  /** How it ends: at a trusted root, a bad signature, the length limit, or a missing issuer. */
  readonly end: "anchor" | "signature" | "length" | "open";
}

interface Candidate {
  readonly certificate: Certificate;
  readonly isAnchor: boolean;
  readonly rank: number;
}

/** The steps charged for examining one candidate issuer, and for extending one path. */
const CANDIDATE_STEPS = 10;
const PATH_STEPS = 500;

/** False only if both key identifiers are there and differ. */
export function mayHaveSigned(issuer: Certificate, signed: Extensible): boolean {
  const wanted = signed.extensions.authorityKeyIdentifier?.keyIdentifier;
  const held = issuer.extensions.subjectKeyIdentifier;
  if (!wanted || !held) return true;
  return equalBytes(wanted, held);
}

/** Whether the names and key identifiers are those of a self-signed certificate. */
export function looksSelfSigned(certificate: Certificate): boolean {
  return isSelfIssued(certificate) && mayHaveSigned(certificate, certificate);
}

/** Whether a member of the roots may end a path. */
function mayAnchor(root: Certificate, { anchor, options }: Validation): boolean {
  if (anchor) return equalBytes(root.der, anchor.der);
  if (options.partialChain === true) return true;
  return looksSelfSigned(root);
}

/** RFC 4158 §2.4.2: a path gains nothing by passing through one name and key twice. */
function wouldLoop(chain: readonly Certificate[], next: Certificate): boolean {
  return chain.some(({ subject, publicKeyInfo }) =>
    equalBytes(publicKeyInfo.key, next.publicKeyInfo.key) && equalNames(subject, next.subject)
  );
}

/** The certificates of a source that may have issued `child`, by name and key identifier. */
function lookUpIssuers(
  child: Certificate,
  source: CertificateSource,
  budget: ChainBudget,
): Certificate[] {
  return source.findBySubject(child.issuer).filter((certificate) => {
    budget.spend("maxSteps", CANDIDATE_STEPS + (certificate.der.length >> 8));
    return mayHaveSigned(certificate, child) && equalNames(certificate.subject, child.issuer);
  });
}

/** The signatures are compared first, because two certificates differ there at once. */
function isSameCertificate(a: Certificate, b: Certificate): boolean {
  return equalBytes(a.signature, b.signature) && equalBytes(a.der, b.der);
}

/** Ranks a candidate issuer. Each criterion outweighs all the later ones together. */
function rankOf(certificate: Certificate, isAnchor: boolean, { roots, time }: Validation): number {
  let rank = 0;
  if (isAnchor) rank += 16;
  if (certificate.extensions.subjectKeyIdentifier !== undefined) rank += 8;
  if (isAnchor || roots.findBySubject(certificate.issuer).length > 0) rank += 4;
  if (+certificate.notBefore <= time && time <= +certificate.notAfter) rank += 2;
  if (!isSelfIssued(certificate)) rank += 1;
  return rank;
}

/** The possible issuers of the last certificate, the most promising first. */
function findIssuers(chain: readonly Certificate[], validation: Validation): Candidate[] {
  const { roots, pool, budget } = validation;
  const child = chain.at(-1)!;
  const trusted = lookUpIssuers(child, roots, budget);
  const untrusted = lookUpIssuers(child, pool, budget);
  budget.spend("maxSteps", trusted.length * untrusted.length);

  const candidates: Candidate[] = [];
  function consider(certificate: Certificate, isAnchor: boolean): void {
    // A leaf that is itself a root has its own path, of one certificate.
    if (isAnchor && equalBytes(certificate.der, chain[0].der)) return;
    if (!isAnchor && wouldLoop(chain, certificate)) return;
    candidates.push({ certificate, isAnchor, rank: rankOf(certificate, isAnchor, validation) });
  }
  for (const root of trusted) consider(root, mayAnchor(root, validation));
  for (const certificate of untrusted) {
    if (trusted.some((root) => isSameCertificate(root, certificate))) continue;
    consider(certificate, false);
  }
  return candidates.sort((a, b) => b.rank - a.rank);
}

function hasWrongSignature(
  child: Certificate,
  issuer: Certificate,
  { signatures }: Validation,
): boolean {
  // A key that inherits its parameters can be used only once the path above it is known.
  if (inheritsParameters(issuer.publicKeyInfo)) return false;
  return signatures.findSignatureProblem(child, issuer.publicKeyInfo) !== undefined;
}

/** Yields every path that starts with `chain`. */
function* extend(
  chain: readonly Certificate[],
  validation: Validation,
  checksSignatures: boolean,
): Generator<Path, void> {
  const { budget } = validation;
  const child = chain.at(-1)!;
  const candidates = findIssuers(chain, validation);
  trace("path", () => {
    const subject = quoteSubject(child);
    return `depth ${chain.length - 1}: ${subject} has ${candidates.length} possible issuers`;
  });
  if (candidates.length === 0) yield { chain, end: "open" };
  for (const { certificate, isAnchor } of candidates) {
    budget.spend("maxSteps", PATH_STEPS);
    const longer = [...chain, certificate];
    if (checksSignatures && hasWrongSignature(child, certificate, validation)) {
      trace(
        "path",
        () => `depth ${chain.length}: serial ${certificate.serialNumber} did not sign it`,
      );
      yield { chain: longer, end: "signature" };
    } else if (isAnchor) {
      yield { chain: longer, end: "anchor" };
    } else if (chain.length > budget.limits.maxIntermediates) {
      yield { chain: longer, end: "length" };
    } else {
      yield* extend(longer, validation, checksSignatures);
    }
  }
}

/** The copy of a certificate among the roots, with its trust settings, if it may end a path. */
function findAnchor(certificate: Certificate, validation: Validation): Certificate | undefined {
  return validation.roots.findBySubject(certificate.subject)
    .find((root) => equalBytes(root.der, certificate.der) && mayAnchor(root, validation));
}

/** Every path from a leaf, depth first, dead ends included. There is always at least one. */
export function* buildPaths(leaf: Certificate, validation: Validation): Generator<Path, void> {
  const anchor = findAnchor(leaf, validation);
  if (anchor) yield { chain: [anchor], end: "anchor" };
  if (anchor && looksSelfSigned(leaf)) return;
  // A pinned leaf whose status is not proven may still have a path that proves it.
  yield* extend([leaf], validation, true);
}

/** Completes a path that stopped at a bad signature by names only, to report all its failures. */
export function completePath(path: Path, validation: Validation): Path {
  if (path.end !== "signature") return path;
  const anchor = findAnchor(path.chain.at(-1)!, validation);
  if (anchor) return { chain: path.chain.with(-1, anchor), end: "anchor" };
  return extend(path.chain, validation, false).next().value!;
}
