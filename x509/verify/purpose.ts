import { isOid } from "../../asn1/oid.ts";
import { CryptoError } from "../../core/error.ts";
import { refuseLostOptions } from "../../core/options.ts";
import { requireCertificate } from "../arguments.ts";
import type { ExtendedKeyUsage, KeyUsage } from "../extension_types.ts";
import { findExtension, findObstacles, RESTRICTING_EXTENSIONS } from "../extensions.ts";
import type { Certificate } from "../types.ts";
import type { CertificatePurpose } from "./types.ts";
import { extendedKeyUsageName } from "../extension_names.ts";

/** What a purpose requires of certificates. */
export interface PurposeRule {
  /** What an extended key usage must list, in the leaf and in each CA that has one. */
  readonly extended?: ExtendedKeyUsage;
  /** Whether the leaf must have an extended key usage at all. */
  readonly isExplicit?: boolean;
  /** The leaf's key usage, if it has one, must hold one of these. */
  readonly usages?: readonly KeyUsage[];
}

const SIGNING: readonly KeyUsage[] = ["digitalSignature", "nonRepudiation"];

const RULES: Readonly<Record<string, PurposeRule>> = {
  any: {},
  serverAuth: {
    extended: "serverAuth",
    usages: ["digitalSignature", "keyEncipherment", "keyAgreement"],
  },
  clientAuth: { extended: "clientAuth", usages: ["digitalSignature", "keyAgreement"] },
  smimeSigning: { extended: "emailProtection", usages: SIGNING },
  smimeEncryption: { extended: "emailProtection", usages: ["keyEncipherment", "keyAgreement"] },
  codeSigning: { extended: "codeSigning", isExplicit: true, usages: ["digitalSignature"] },
  timeStamping: { extended: "timeStamping", isExplicit: true, usages: SIGNING },
  ocspSigning: { extended: "ocspSigning", isExplicit: true, usages: SIGNING },
  crlSigning: { usages: ["crlSign"] },
};

/** The OID of a named purpose gets the same rule as the name. */
function ruleOfUsage(extended: ExtendedKeyUsage): PurposeRule {
  if (Object.hasOwn(RULES, extended)) return RULES[extended];
  if (extended !== "emailProtection") return { extended };
  return { extended, usages: [...SIGNING, ...RULES.smimeEncryption.usages!] };
}

/**
 * The rule for a message signer. A purpose given as an OID must be listed, and the key must sign.
 */
export function signerRule(purpose: CertificatePurpose): PurposeRule {
  const rule = purposeRule(purpose);
  if (!isOid(purpose)) return rule;
  const usages = SIGNING.filter((usage) => rule.usages?.includes(usage) ?? true);
  return { ...rule, isExplicit: true, usages };
}

/** Returns the rule of a purpose. An unknown one throws, so that a typo cannot disable a check. */
export function purposeRule(purpose: CertificatePurpose): PurposeRule {
  if (Object.hasOwn(RULES, purpose)) return RULES[purpose];
  if (isOid(purpose)) return ruleOfUsage(extendedKeyUsageName(purpose));
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `The purpose must be an OID or one of ${Object.keys(RULES).join(", ")}`,
  );
}

/** Whether a certificate's key usage, if it has one, allows `usage`. */
export function allowsUsage(certificate: Certificate, usage: KeyUsage): boolean {
  return certificate.extensions.keyUsage?.includes(usage) ?? true;
}

/** Why a leaf does not suit a purpose, if it does not. */
export function leafUnsuited(leaf: Certificate, rule: PurposeRule): string | undefined {
  const { extended, isExplicit, usages } = rule;
  const listed = leaf.extensions.extendedKeyUsage;
  if (extended && (listed ? !listed.includes(extended) : isExplicit)) {
    return `its extended key usage lacks ${extended}`;
  }
  if (usages && !usages.some((usage) => allowsUsage(leaf, usage))) {
    return `its key usage lacks ${usages.join(" or ")}`;
  }
  return extended === "timeStamping" ? authorityUnsuited(leaf) : undefined;
}

/** RFC 3161 §2.3: the key of a time-stamping authority is reserved for that. */
function authorityUnsuited(leaf: Certificate): string | undefined {
  const { extendedKeyUsage, keyUsage } = leaf.extensions;
  if (extendedKeyUsage?.length !== 1) return "timeStamping must be its only extended key usage";
  if (!findExtension(leaf, "extendedKeyUsage")?.critical) {
    return "its extended key usage timeStamping must be critical";
  }
  const surplus = keyUsage?.find((usage) => !SIGNING.includes(usage));
  return surplus && `its key usage has ${surplus}, but a time-stamping key may only sign`;
}

/** Why a CA may not issue for a purpose, if it may not. Any CA may delegate OCSP signing. */
export function caUnsuited(ca: Certificate, { extended }: PurposeRule): string | undefined {
  const listed = ca.extensions.extendedKeyUsage;
  const suits = !extended || extended === "ocspSigning" || !listed || listed.includes(extended) ||
    listed.includes("anyExtendedKeyUsage");
  return suits ? undefined : `its extended key usage lacks ${extended}`;
}

/**
 * Whether a parsed certificate's key usage and extended key usage allow a purpose, as a leaf or,
 * with `ca`, as a CA. This does not verify the certificate: `verifyChain` does both.
 */
export function suitsPurpose(
  certificate: Certificate,
  purpose: CertificatePurpose,
  options: { readonly ca?: boolean } = {},
): boolean {
  const rule = purposeRule(purpose);
  const obstacles = findObstacles(requireCertificate(certificate), RESTRICTING_EXTENSIONS);
  if (obstacles.some(({ problem }) => problem)) return false;
  if (!refuseLostOptions(options, { ca: "=truthy isCa" }).ca) {
    return !leafUnsuited(certificate, rule);
  }
  return certificate.extensions.basicConstraints?.ca === true &&
    allowsUsage(certificate, "keyCertSign") && !caUnsuited(certificate, rule);
}
