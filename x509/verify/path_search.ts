// Tries the paths of a leaf until one is valid, and picks the failure to report if none is.
import { CryptoError } from "../../core/error.ts";
import { trace } from "../../core/trace.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { toCertificates } from "../certificate.ts";
import type { X509Error } from "../error.ts";
import { quoteSubject } from "../name_rfc4514.ts";
import type { Certificate, CertificatesInput } from "../types.ts";
import { startValidation, type Validation, type ValidationExtras } from "./context.ts";
import { type Failure, failure, type Problem, problem, toError } from "./failure.ts";
import { fetchFailures, fetchIssuers } from "./fetching.ts";
import { matchHost } from "./host.ts";
import { buildPaths, completePath, looksSelfSigned, type Path } from "./path_builder.ts";
import { checkPath } from "./path_checks.ts";
import { checkPinned } from "./pinned_status.ts";
import { checkRevocation, needsProof } from "./revocation.ts";
import type { SignerTerms, StatusQuery } from "./status.ts";
import type { VerifiedChain, VerifyChainOptions } from "./types.ts";
import { workingKeyInfo } from "./working_key.ts";

/** A path with its verdict: the failure that ended it, or the policies that hold. */
type Outcome =
  | { readonly path: Path; readonly failure: Failure }
  | { readonly path: Path; readonly failure?: undefined; readonly policies: readonly string[] };

/** A valid path, or else the most useful failure and the other paths to offer to an override. */
interface Search {
  readonly outcome: Outcome;
  readonly others: readonly Path[];
}

/** Failures that stop a CRL signer from proving a certificate good, but not from revoking it. */
const TOLERATED_FOR_BAD_NEWS: readonly string[] = [
  "CERT_HAS_EXPIRED",
  "CERT_NOT_YET_VALID",
  "CA_MD_TOO_WEAK",
  "CA_KEY_TOO_SMALL",
  "EE_KEY_TOO_SMALL",
  "UNHANDLED_CRITICAL_EXTENSION",
  "CERT_REJECTED",
];

/** RFC 5280 §6.3.3 (f): uses the same root and evidence, but not the leaf's requirements. */
async function validateSigner(
  signer: Certificate,
  anchor: Certificate,
  { time, isBadNews }: SignerTerms,
  outer: Validation,
): Promise<readonly Certificate[] | Problem> {
  const { deltaCrls, insecureIgnoreUnusedCrls, handledExtensions, fetch, signal } = outer.options;
  const strict = outer.options.strict && !isBadNews;
  const { outcome } = await search(signer, {
    ...outer,
    options: { deltaCrls, insecureIgnoreUnusedCrls, strict, handledExtensions, fetch, signal },
    time,
    canBackdate: true,
    purpose: {},
    ...isBadNews &&
      { revocation: "available", crls: [], responses: [], tolerated: TOLERATED_FOR_BAD_NEWS },
    anchor,
    pendingSigners: [...outer.pendingSigners, signer],
  });
  return outcome.failure ?? outcome.path.chain;
}

function queryFor(chain: readonly Certificate[], validation: Validation, depth = 0): StatusQuery {
  return {
    chain,
    depth,
    validation,
    validateSigner: (signer, terms) => validateSigner(signer, chain.at(-1)!, terms, validation),
  };
}

/** Returns the revocation failures of the certificate at one depth. */
async function checkStatus(
  { chain, end }: Path,
  depth: number,
  validation: Validation,
): Promise<Problem[]> {
  if (depth < chain.length - 1) return await checkRevocation(queryFor(chain, validation, depth));
  if (looksSelfSigned(chain[depth])) return [];
  if (end === "anchor") {
    const isPinned = depth === 0 && !validation.anchor;
    return isPinned ? await checkPinned(chain[0], validation, queryFor) : [];
  }
  // An override accepted a path without a root. The proof of status is still required.
  if (!needsProof(depth, validation)) return [];
  return [problem("UNABLE_TO_GET_CRL_ISSUER", "its status cannot be proven without its issuer")];
}

/** Runs the checks of a path, and stops at the first failure that `tolerates` does not accept. */
async function judge(
  path: Path,
  validation: Validation,
  tolerates = (found: Failure): unknown => validation.tolerated?.includes(found.code),
): Promise<Outcome> {
  const { chain } = path;
  const { check, signal } = validation.options;
  signal?.throwIfAborted();
  const checks = checkPath(path, validation);
  let step = checks.next();
  for (; !step.done; step = checks.next()) {
    if (!await tolerates(step.value)) return { path, failure: step.value };
  }
  // Check revocation last and from the root down, so that only validated certificates cause a
  // fetch.
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    for (const found of await checkStatus(path, depth, validation)) {
      if (!await tolerates({ ...found, depth })) return { path, failure: { ...found, depth } };
    }
  }
  for (let depth = chain.length - 1; check && depth >= 0; depth--) {
    if (await check(chain[depth], depth, chain) === true) continue;
    const refused = failure(depth, "APPLICATION_VERIFICATION", "the `check` option rejected it");
    if (!await tolerates(refused)) return { path, failure: refused };
  }
  return { path, policies: step.value };
}

function traceOutcome({ path, failure }: Outcome): void {
  trace("path", () => {
    const verdict = failure
      ? `${failure.code} at depth ${failure.depth}: ${failure.reason}`
      : "valid";
    return `${path.chain.map(quoteSubject).join(" < ")}: ${verdict}`;
  });
}

/** Of two failed paths, returns the one whose failure is closer to the leaf. */
function moreTelling(best: Outcome | undefined, next: Outcome): Outcome {
  return best && best.failure!.depth <= next.failure!.depth ? best : next;
}

/** No other path can make a revoked leaf good. */
function isLeafRevoked({ failure }: Outcome): boolean {
  return failure?.code === "CERT_REVOKED" && failure.depth === 0;
}

async function search(leaf: Certificate, validation: Validation): Promise<Search> {
  let best: Outcome | undefined;
  const anchored: Path[] = [];
  const deadEnds: Path[] = [];
  for (const path of buildPaths(leaf, validation)) {
    if (path.end !== "anchor") {
      deadEnds.push(path);
      continue;
    }
    const outcome = await judge(path, validation);
    traceOutcome(outcome);
    if (!outcome.failure || isLeafRevoked(outcome)) return { outcome, others: [] };
    anchored.push(path);
    best = moreTelling(best, outcome);
  }
  const mayFetch = validation.options.fetch && best?.failure?.depth !== 0;
  for (const { chain, end } of mayFetch ? deadEnds : []) {
    const orphan = chain.at(end === "signature" ? -2 : -1)!;
    if (end !== "length" && await fetchIssuers(orphan, validation)) return search(leaf, validation);
  }
  // If a path reaches a root, offer no incomplete path: it would bypass that root's constraints.
  if (best) return { outcome: best, others: anchored.filter((path) => path !== best.path) };
  const [deadEnd = deadEnds[0], ...others] = deadEnds.filter(({ end }) => end !== "signature");
  const outcome = await judge(completePath(deadEnd, validation), validation);
  traceOutcome(outcome);
  return { outcome, others };
}

function explain(found: Failure, { chain }: Path, validation: Validation): X509Error {
  const note = found.code.startsWith("UNABLE_TO_GET_ISSUER") ? fetchFailures(validation) : "";
  return toError({ ...found, reason: found.reason + note }, chain);
}

/** Checks the failed paths again, until `insecureOverride` accepts every failure of one. */
async function override(
  paths: readonly Path[],
  validation: Validation,
): Promise<{ outcome: Outcome; overridden: X509Error[] }> {
  const { insecureOverride } = validation.options;
  let best: Outcome | undefined;
  for (const path of paths) {
    const overridden: X509Error[] = [];
    const outcome = await judge(path, validation, async (found) => {
      overridden.push(explain(found, path, validation));
      return await insecureOverride!(overridden.at(-1)!) === true;
    });
    if (!outcome.failure || isLeafRevoked(outcome)) return { outcome, overridden };
    best = moreTelling(best, outcome);
  }
  return { outcome: best!, overridden: [] };
}

/** `verifyChain` without default algorithms, so that a bundle contains only the given ones. */
export async function validateChain(
  certificates: CertificatesInput,
  options: VerifyChainOptions,
  algorithms: AlgorithmSource,
  extras: ValidationExtras = {},
): Promise<VerifiedChain> {
  const validation = startValidation(options, algorithms, extras);
  const [leaf, ...rest] = toCertificates(certificates);
  if (!leaf) throw new CryptoError("INVALID_ARGUMENT", "There is no certificate to verify");
  validation.pool.add(rest);
  const { host, hostFlags, insecureOverride, signal } = validation.options;
  const { outcome: first, others } = await search(leaf, validation);
  const { outcome, overridden } = first.failure && insecureOverride
    ? await override([first.path, ...others], validation)
    : { outcome: first, overridden: [] };
  signal?.throwIfAborted();
  if (outcome.failure) throw explain(outcome.failure, outcome.path, validation);
  const { chain } = outcome.path;
  const matchedHost = host && matchHost(leaf, host, hostFlags);
  return withKey({ chain, policies: outcome.policies, matchedHost, overridden }, validation);
}

/** Adds the leaf's key. One that cannot be used throws only when it is read. */
function withKey(path: Omit<VerifiedChain, "publicKey">, validation: Validation): VerifiedChain {
  try {
    return { ...path, publicKey: validation.signatures.keyOf(workingKeyInfo(path.chain, 0)) };
  } catch (error) {
    return {
      ...path,
      get publicKey(): never {
        throw error;
      },
    };
  }
}
