// Applies the trust settings of the roots. They match a certificate by subject and key, which stay
// the same when a CA is reissued or cross-signed.
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import type { NameConstraints } from "../extension_types.ts";
import type { Certificate } from "../types.ts";
import type { Validation } from "./context.ts";
import { type Problem, problem } from "./failure.ts";

/** One key has several encodings, such as a point that is compressed or not. */
function haveSameKey(a: Certificate, b: Certificate, { signatures }: Validation): boolean {
  if (equalBytes(a.publicKeyInfo.key, b.publicKeyInfo.key)) return true;
  try {
    return signatures.keyOf(a.publicKeyInfo).equals(signatures.keyOf(b.publicKeyInfo));
  } catch (error) {
    if (error instanceof CryptoError) return false;
    throw error;
  }
}

/** The certificates with this name and key that have settings: itself, and those in `roots`. */
function copiesWithSettings(certificate: Certificate, validation: Validation): Certificate[] {
  return [...new Set([certificate, ...validation.roots.findBySubject(certificate.subject)])]
    .filter((copy) => copy.trust && haveSameKey(copy, certificate, validation));
}

/** Whether settings reject a certificate for every purpose. */
export function isRejectedOutright(certificate: Certificate, validation: Validation): boolean {
  return copiesWithSettings(certificate, validation)
    .some(({ trust }) => trust?.rejected?.includes("anyExtendedKeyUsage"));
}

function allowsPurpose(certificate: Certificate, validation: Validation): boolean {
  // The signer of a CRL is not validated for a purpose.
  if (validation.anchor) return !isRejectedOutright(certificate, validation);
  const covers = (usage: string): boolean =>
    usage === "anyExtendedKeyUsage" || usage === validation.purpose.extended;
  const copies = copiesWithSettings(certificate, validation);
  if (copies.some(({ trust }) => trust?.rejected?.some(covers))) return false;
  const lacking = copies.filter(({ trust }) => trust?.trusted?.some(covers) === false);
  if (lacking.length === 0) return true;
  if (lacking.some(({ signedBytes }) => equalBytes(signedBytes, certificate.signedBytes))) {
    return false;
  }
  // Another copy is trusted for other purposes only, so a root must grant this one explicitly.
  return validation.roots.findBySubject(certificate.subject)
    .some((root) => copies.includes(root) && root.trust?.trusted?.some(covers));
}

/** Yields the failures that trust settings cause for the certificate at one depth. */
export function* checkTrustSettings(
  chain: readonly Certificate[],
  depth: number,
  validation: Validation,
): Generator<Problem> {
  if (!allowsPurpose(chain[depth], validation)) {
    yield problem("CERT_REJECTED", "its trust settings do not allow this purpose");
  }
  // As in Firefox, the distrust date applies only to the root at which the path ends.
  if (depth < chain.length - 1 || validation.anchor) return;
  for (const { trust } of copiesWithSettings(chain[depth], validation)) {
    if (!trust?.distrustAfter || chain[0].notBefore <= trust.distrustAfter) continue;
    const date = trust.distrustAfter.toISOString();
    yield problem("CERT_REJECTED", `it is not trusted for certificates issued after ${date}`);
  }
}

/** The name constraints that bind a CA: its own, and those of its settings. */
export function nameConstraintsOf(ca: Certificate, validation: Validation): NameConstraints[] {
  const local = copiesWithSettings(ca, validation).map(({ trust }) => trust?.nameConstraints);
  return [ca.extensions.nameConstraints, ...local].filter((each) => each !== undefined);
}
