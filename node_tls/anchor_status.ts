// With `crl`, Node 20 also looks up the trusted certificate at the top of the path. RFC 5280 does
// not, and neither does our path validation.
import { X509Error } from "../x509/error.ts";
import { equalNames, isSelfIssued } from "../x509/name_compare.ts";
import { quoteName } from "../x509/name_rfc4514.ts";
import type { Certificate, Crl } from "../x509/types.ts";
import { verifyCrl } from "../x509/verify/signed_structure.ts";
import type { CertificateSource } from "../x509/verify/types.ts";
import { nodeError } from "./errors.ts";

function isValidCrlOf(issuer: Certificate, crl: Crl): boolean {
  try {
    verifyCrl(crl, { issuer });
    return true;
  } catch (error) {
    if (error instanceof X509Error) return false;
    throw error;
  }
}

export function findAnchorProblem(
  chain: readonly Certificate[],
  crls: readonly Crl[],
  roots: CertificateSource,
): Error | undefined {
  const anchor = chain.at(-1)!;
  const subject = quoteName(anchor.subject);
  const ofIssuer = crls.filter((crl) => equalNames(crl.issuer, anchor.issuer));
  if (ofIssuer.some(({ revoked }) => revoked.find(anchor.serialNumber))) {
    return nodeError(
      "CERT_REVOKED",
      `Cannot verify ${subject}: it is in \`ca\`, but \`crl\` lists it`,
    );
  }
  // A root's CRL has been verified for the certificate below it.
  if (chain.length > 1 && isSelfIssued(anchor)) return undefined;
  const issuers = roots.findBySubject(anchor.issuer);
  if (issuers.some((issuer) => ofIssuer.some((crl) => isValidCrlOf(issuer, crl)))) return undefined;
  return nodeError(
    "UNABLE_TO_GET_CRL",
    `Cannot verify ${subject}: its issuer must be in \`ca\`, with a valid CRL in \`crl\``,
  );
}
