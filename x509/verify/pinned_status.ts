// The revocation status of a leaf that is trusted directly, without its issuer.
import { equalNames } from "../name_compare.ts";
import type { Certificate } from "../types.ts";
import type { Validation } from "./context.ts";
import { type Problem, problem } from "./failure.ts";
import { checkRevocation } from "./revocation.ts";
import type { StatusQuery } from "./status.ts";

/**
 * Returns the revocation failures of a leaf that is itself in `roots`. RFC 5280 does not check
 * trust anchors, but skipping the check would silently ignore the `revocation` option.
 *
 * An untrusted issuer can revoke the leaf but cannot prove it good: the holder of a revoked
 * certificate can construct an RSA key under which its signature verifies.
 */
export async function checkPinned(
  leaf: Certificate,
  validation: Validation,
  queryFor: (chain: readonly Certificate[], validation: Validation) => StatusQuery,
): Promise<Problem[]> {
  const { roots, pool, signatures, revocation, crls, responses } = validation;
  if (revocation === "available" && crls.length + responses.length === 0) return [];
  const isIssuer = ({ subject, publicKeyInfo }: Certificate): boolean =>
    equalNames(subject, leaf.issuer) && !signatures.findSignatureProblem(leaf, publicKeyInfo);
  const trusted = roots.findBySubject(leaf.issuer).find(isIssuer);
  if (trusted) return await checkRevocation(queryFor([leaf, trusted], validation));
  // Try every issuer, or a forged one could hide the real one.
  for (const issuer of pool.findBySubject(leaf.issuer).filter(isIssuer)) {
    const query = queryFor([leaf, issuer], { ...validation, revocation: "available" });
    const found = await checkRevocation(query);
    if (found.length > 0) return found;
  }
  if (revocation === "available") return [];
  return [problem(
    "UNABLE_TO_GET_CRL_ISSUER",
    "it is pinned, and only its issuer can prove its status. Add the issuer to `roots`, or relax `revocation`",
  )];
}
