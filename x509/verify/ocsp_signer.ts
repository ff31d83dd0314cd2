// Verifies an OCSP response against the roots, for a caller that has not validated the CA. The
// rules are those of ocsp_status.ts, and the options mirror the flags of `openssl ocsp`.
import { equalBytes } from "../../core/bytes.ts";
import type { AlgorithmOptions } from "../../evp/lookup.ts";
import { X509Error } from "../error.ts";
import type { Name } from "../name_types.ts";
import { matchesOcspIssuer } from "../ocsp_issuer.ts";
import type { BasicOcspResponse } from "../ocsp_types.ts";
import { publicKeyOf } from "../public_key.ts";
import type { Certificate } from "../types.ts";
import { verifyChain } from "./chain.ts";
import { type Problem, problem } from "./failure.ts";
import {
  findAuthorityProblem,
  findExtensionProblem,
  isNamedSigner,
  signerNotFound,
} from "./ocsp_status.ts";
import { signatureCheckerFor, verifyStructure } from "./signed_structure.ts";
import { toCertificateSource } from "./trust_store.ts";
import type { VerifyChainOptions } from "./types.ts";

export interface OcspSignerOptions extends AlgorithmOptions {
  /** Responders that are trusted without validation. */
  readonly responders: readonly Certificate[];
  /** Untrusted certificates to search for the signer, before those in the response. */
  readonly others: readonly Certificate[];
  /** The CAs that were asked about. */
  readonly issuers: readonly Certificate[];
  /** Returns the options for the signer's path. It is called only if a path is needed. */
  chainOptions(): Promise<VerifyChainOptions>;
  /** Do not look for the signer among the response's own certificates. */
  readonly ignoreIncludedSigner?: boolean;
  /** Build the signer's path from the roots alone. */
  readonly ignoreIntermediates?: boolean;
  /** Do not let a root that is marked as trusted for OCSP vouch for responses about any CA. */
  readonly ignoreExplicitTrust?: boolean;
  readonly insecureSkipSignature?: boolean;
  readonly insecureSkipSignerPath?: boolean;
  readonly insecureSkipAuthority?: boolean;
}

function refuse({ code, reason }: Problem): never {
  throw new X509Error(code, `Cannot verify the certificate's status: ${reason}`);
}

function isMarked({ trust }: Certificate, list: "trusted" | "rejected"): boolean {
  return trust?.[list]?.includes("ocspSigning") === true;
}

/**
 * A CA may sign responses without the ocspSigning usage, so the chain is verified for any purpose.
 * A root's trust settings for OCSP must therefore be applied to all purposes.
 */
function forAnyPurpose(root: Certificate): Certificate {
  if (isMarked(root, "rejected")) return { ...root, trust: { rejected: ["anyExtendedKeyUsage"] } };
  if (isMarked(root, "trusted")) return { ...root, trust: { ...root.trust, trusted: undefined } };
  return root;
}

/** Returns the signer's chain, and whether its root is explicitly trusted for OCSP about any CA. */
async function validateSigner(
  signer: Certificate,
  intermediates: readonly Certificate[],
  options: VerifyChainOptions,
): Promise<{ chain: readonly Certificate[]; isExplicit: boolean }> {
  const roots = toCertificateSource(options.roots);
  const named = (name: Name): readonly Certificate[] => roots.findBySubject(name);
  const findBySubject = (name: Name): Certificate[] => named(name).map(forAnyPurpose);
  const { chain } = await verifyChain(signer, {
    ...options,
    roots: { findBySubject },
    intermediates,
  });
  const { subject, der } = chain.at(-1)!;
  const isExplicit = named(subject).some((root) =>
    equalBytes(root.der, der) && isMarked(root, "trusted")
  );
  return { chain, isExplicit };
}

/** RFC 6960 §4.2.2.2: the signer must be the CA of every answer, or that CA's delegate. */
function findUnauthorizedAnswer(
  { answers }: BasicOcspResponse,
  [signer, parent]: readonly Certificate[],
  { algorithms }: AlgorithmOptions,
): Problem | undefined {
  const stranger = problem(
    "OCSP_UNAUTHORIZED_RESPONDER",
    "the signer of its OCSP response is neither the CA nor its delegated responder",
  );
  if (answers.length === 0) return stranger;
  const foreign = answers.filter(({ id }) => !matchesOcspIssuer(id, signer, { algorithms }));
  if (foreign.length === 0) return undefined;
  if (!parent) return stranger;
  if (!foreign.every(({ id }) => matchesOcspIssuer(id, parent, { algorithms }))) return stranger;
  if (
    foreign.some(({ id, status }) => id.serialNumber === signer.serialNumber && status === "good")
  ) {
    return problem("OCSP_UNAUTHORIZED_RESPONDER", "its OCSP responder signed its own status");
  }
  return findAuthorityProblem(signer, {
    issuer: parent,
    issuerKey: parent.publicKeyInfo,
    signatures: signatureCheckerFor({ issuer: parent, algorithms }),
  });
}

/** Throws unless the response has an authorized signer. */
export async function verifyOcspSigner(
  basic: BasicOcspResponse,
  options: OcspSignerOptions,
): Promise<void> {
  const { responders, others, issuers, algorithms } = options;
  for (const part of [basic, ...basic.answers]) {
    const unusable = findExtensionProblem(part);
    if (unusable) refuse(unusable);
  }
  const included = options.ignoreIncludedSigner ? [] : basic.certificates;
  const signer = [...responders, ...others, ...included, ...issuers]
    .find((certificate) => isNamedSigner(basic, certificate));
  if (!signer) refuse(signerNotFound());
  if (!options.insecureSkipSignature) {
    verifyStructure(basic, publicKeyOf(signer, { algorithms }), { algorithms });
  }
  if (options.insecureSkipSignerPath || responders.includes(signer)) return;

  const known = [...basic.certificates, ...responders, ...others, ...issuers];
  const intermediates = options.ignoreIntermediates ? [] : known;
  const path = await validateSigner(signer, intermediates, await options.chainOptions());
  if (options.insecureSkipAuthority) return;
  if (path.isExplicit && !options.ignoreExplicitTrust) return;
  const unauthorized = findUnauthorizedAnswer(basic, path.chain, options);
  if (unauthorized) refuse(unauthorized);
}
