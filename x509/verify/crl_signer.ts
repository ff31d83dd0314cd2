// Finds the signer of a CRL, and checks that it is authorized (RFC 5280 §6.3.3 (f)).
import { equalNames } from "../name_compare.ts";
import type { Certificate, Crl, SubjectPublicKeyInfo } from "../types.ts";
import { badCrlSignature, checkCrlUsage, crlProblem } from "./crl_checks.ts";
import { delegatesTo, pointsOf } from "./crl_scope.ts";
import { type Problem, problem } from "./failure.ts";
import { mayHaveSigned } from "./path_builder.ts";
import { momentFor, type StatusQuery } from "./status.ts";
import { inheritsParameters, workingKeyInfo } from "./working_key.ts";

/**
 * RFC 4158 §8.2: only a CA and its ancestors may certify a signer of its CRLs, even indirect ones.
 * RFC 5280 §6.3.3 (f) requires only the same root, which lets any CA undo another's revocations.
 */
function isUsurper([, ...above]: readonly Certificate[], query: StatusQuery): boolean {
  const issuers = query.chain.slice(query.depth + 1);
  return above.some((ca) => !issuers.some(({ subject }) => equalNames(subject, ca.subject)));
}

async function findSignerPath(
  crl: Crl,
  signer: Certificate,
  query: StatusQuery,
  isBadNews: boolean,
): Promise<readonly Certificate[] | Problem> {
  const { chain, depth, validation } = query;
  // A signer's CRL may cover its own certificate only if that names it as the CRL issuer.
  if (signer === chain[depth] && pointsOf(signer).some((point) => delegatesTo(point, crl.issuer))) {
    return chain.slice(depth);
  }
  if (validation.pendingSigners.includes(signer)) {
    return problem("CRL_PATH_VALIDATION_ERROR", "its status depends on this CRL");
  }
  const time = momentFor(crl.thisUpdate, validation);
  return await query.validateSigner(signer, { time, isBadNews });
}

/** A signer that is not in the path must have a valid path of its own, to the same root. */
async function checkOutsider(
  crl: Crl,
  signer: Certificate,
  query: StatusQuery,
  isBadNews: boolean,
): Promise<SubjectPublicKeyInfo | Problem> {
  const { signatures } = query.validation;
  if (!inheritsParameters(signer.publicKeyInfo)) {
    const forged = signatures.findSignatureProblem(crl, signer.publicKeyInfo);
    if (forged) return badCrlSignature(crl, forged);
  }
  const path = await findSignerPath(crl, signer, query, isBadNews);
  const invalid = (reason: string): Problem =>
    crlProblem(crl, "CRL_PATH_VALIDATION_ERROR", `has a signer that is not valid: ${reason}`);
  if ("code" in path) return invalid(path.reason);
  if (isUsurper(path, query)) return invalid("a CA outside the path issued it");
  const key = workingKeyInfo(path, 0);
  const forged = signatures.findSignatureProblem(crl, key);
  if (forged) return badCrlSignature(crl, forged);
  // Check the key usage last, so that overriding that failure cannot admit an unauthorized signer.
  // RFC 5280 §4.2.1.3: the usage must be present, or any certificate with that name could sign.
  if (!signer.extensions.keyUsage) {
    return crlProblem(crl, "KEYUSAGE_NO_CRL_SIGN", "has a separate signer without a key usage");
  }
  return checkCrlUsage(crl, signer) ?? key;
}

/**
 * Returns the validated key that signed a CRL, or the problem. For a revocation, the key of a CA in
 * the path counts whatever its key usage. The strength of the signature is not checked here.
 */
export async function findSigningKey(
  crl: Crl,
  query: StatusQuery,
  { isBadNews }: { readonly isBadNews: boolean },
): Promise<SubjectPublicKeyInfo | Problem> {
  const { chain, depth, validation: { signatures, pool, roots, options, budget } } = query;
  const fits = (signer: Certificate): boolean =>
    equalNames(signer.subject, crl.issuer) && mayHaveSigned(signer, crl);
  let found: Problem | undefined;
  for (let above = depth + 1; above < chain.length; above++) {
    if (!equalNames(chain[above].subject, crl.issuer)) continue;
    // A key identifier is only a hint, and a reissued CA may have another one.
    if (!isBadNews && !mayHaveSigned(chain[above], crl)) continue;
    const key = workingKeyInfo(chain, above);
    const forged = signatures.findSignatureProblem(crl, key);
    if (!forged && isBadNews) return key;
    found = forged ? badCrlSignature(crl, forged) : checkCrlUsage(crl, chain[above]);
    if (!found) return key;
  }
  const mayBeSeparate = options.extendedCrls !== false ||
    (isBadNews && !options.insecureIgnoreUnusedCrls);
  const others = mayBeSeparate
    ? [...roots.findBySubject(crl.issuer), ...pool.findBySubject(crl.issuer)]
    : [];
  budget.spend("maxSteps", 10 * others.length);
  for (const signer of others.filter((other) => fits(other) && chain.lastIndexOf(other) <= depth)) {
    const result = await checkOutsider(crl, signer, query, isBadNews);
    if (!("code" in result)) return result;
    if (!found || result.code !== "CRL_SIGNATURE_FAILURE") found = result;
  }
  return found ?? crlProblem(crl, "UNABLE_TO_GET_CRL_ISSUER", "has a signer that was not found");
}
