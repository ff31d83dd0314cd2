// Which certificates and reasons a CRL covers (RFC 5280 §6.3.3).
import { equalBytes } from "../../core/bytes.ts";
import { reasonFlags } from "../extension_names.ts";
import type {
  DistributionPoint,
  DistributionPointName,
  RevocationReason,
} from "../extension_types.ts";
import { findExtension } from "../extensions.ts";
import { generalNameSchema } from "../general_name.ts";
import { equalNames, nameKey, rdnsKey } from "../name_compare.ts";
import type { GeneralName, Name } from "../name_types.ts";
import type { Certificate, Crl } from "../types.ts";

/** The reasons that CRLs must cover between them (RFC 5280 §6.3.2). */
export function allReasons(): RevocationReason[] {
  return reasonFlags().slice(1);
}

/**
 * A key that is equal for matching names. URIs are not normalized (RFC 5280 §7.4), because §5.2.5
 * requires a CRL to repeat the certificate's encoding, and a mismatch fails closed.
 */
function generalNameKey(name: GeneralName): string {
  if (name.type === "directory") return `directory ${nameKey(name.value)}`;
  return `${name.type} ${
    typeof name.value === "string" ? name.value : generalNameSchema.encode(name)
  }`;
}

function pointKeys(
  { fullName, relativeName }: DistributionPointName,
  base: Name,
): string[] | undefined {
  if (relativeName) return [`directory ${rdnsKey([...base.rdns, relativeName])}`];
  return fullName?.map(generalNameKey);
}

/** Whether a distribution point names `issuer` as its CRL issuer. */
export function delegatesTo({ crlIssuer }: DistributionPoint, issuer: Name): boolean {
  return (crlIssuer ?? []).some(({ type, value }) =>
    type === "directory" && equalNames(value, issuer)
  );
}

/** §6.3.3 (b) (1) and (2) (i). */
function servesPoint(crl: Crl, point: DistributionPoint, certificate: Certificate): boolean {
  const scope = crl.extensions.issuingDistributionPoint ?? {};
  const isIssuer = point.crlIssuer
    ? scope.indirect && delegatesTo(point, crl.issuer)
    : equalNames(crl.issuer, certificate.issuer);
  if (!isIssuer) return false;
  const served = pointKeys(scope, crl.issuer);
  if (!served) return true;
  const wanted = new Set(pointKeys(point, crl.issuer) ?? point.crlIssuer?.map(generalNameKey));
  return served.some((key) => wanted.has(key));
}

/** The certificate's distribution points, and the one that §6.3.3 assumes for its issuer. */
export function pointsOf({ issuer, extensions }: Certificate): DistributionPoint[] {
  const fullName = [
    { type: "directory", value: issuer } as const,
    ...extensions.issuerAltName ?? [],
  ];
  return [...extensions.crlDistributionPoints ?? [], { fullName }];
}

/** The reasons for which a CRL covers a certificate: none if it is out of scope (§6.3.3 (d)). */
export function coveredReasons(crl: Crl, certificate: Certificate): RevocationReason[] {
  const scope = crl.extensions.issuingDistributionPoint ?? {};
  const isCa = certificate.extensions.basicConstraints?.ca;
  if (scope.onlyAttributeCertificates) return [];
  if (isCa ? scope.onlyUserCertificates : scope.onlyCaCertificates) return [];
  const points = pointsOf(certificate).filter((point) => servesPoint(crl, point, certificate));
  return allReasons().filter((reason) =>
    (scope.reasons?.includes(reason) ?? true) &&
    points.some(({ reasons }) => reasons?.includes(reason) ?? true)
  );
}

function sameExtension(
  a: Crl,
  b: Crl,
  name: "issuingDistributionPoint" | "authorityKeyIdentifier",
): boolean {
  const [left, right] = [a, b].map((crl) => findExtension(crl, name)?.value);
  return left && right ? equalBytes(left, right) : left === right;
}

/** Whether two CRLs belong to one series: the same issuer, key and scope (§6.3.3 (c)). */
export function inSameSeries(a: Crl, b: Crl): boolean {
  return equalNames(a.issuer, b.issuer) && sameExtension(a, b, "issuingDistributionPoint") &&
    sameExtension(a, b, "authorityKeyIdentifier");
}

/** Whether a CRL has a delta indicator, even a malformed one, and so is not a complete CRL. */
export function isDelta(crl: Crl): boolean {
  return findExtension(crl, "deltaCrlIndicator") !== undefined;
}

/** Whether a delta brings a complete CRL up to date (§5.2.4). */
export function updates(delta: Crl, complete: Crl): boolean {
  const { deltaCrlIndicator: base, crlNumber: next } = delta.extensions;
  const held = complete.extensions.crlNumber;
  if (base === undefined || next === undefined || held === undefined) return false;
  return base <= held && held < next && inSameSeries(delta, complete);
}

/** Orders CRLs from the newest to the oldest. */
export function newestFirst(a: Crl, b: Crl): number {
  return +b.thisUpdate - +a.thisUpdate ||
    Number((b.extensions.crlNumber ?? 0n) - (a.extensions.crlNumber ?? 0n));
}
