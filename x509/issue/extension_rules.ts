// Extension values that the ASN.1 types allow but RFC 5280 forbids an issuer to write.
import type { DistributionPoint, Extensions } from "../extension_types.ts";
import type { GeneralName } from "../name_types.ts";

const ANY_POLICY = "2.5.29.32.0";

function isRange({ type, value }: GeneralName): boolean {
  return type === "ip" && value.includes("/");
}

function isBlank({ value }: GeneralName): boolean {
  return typeof value === "string" && value.trim() === "";
}

function leadsNowhere({ fullName, relativeName, crlIssuer }: DistributionPoint): boolean {
  return !fullName && !relativeName && !crlIssuer;
}

/** What is wrong with the values of some extensions, if anything is. */
export function findBrokenRule(extensions: Extensions): string | undefined {
  const { basicConstraints, nameConstraints, policyMappings, crlNumber = 0n } = extensions;
  const policies = extensions.certificatePolicies?.map(({ oid }) => oid) ?? [];
  const names = [...extensions.subjectAltName ?? [], ...extensions.issuerAltName ?? []];
  const subtrees = [...nameConstraints?.permitted ?? [], ...nameConstraints?.excluded ?? []];
  const points = [...extensions.crlDistributionPoints ?? [], ...extensions.freshestCrl ?? []];
  const rules: [isBroken: unknown, cause: string][] = [
    // §4.2.1.4 and §4.2.1.5.
    [new Set(policies).size < policies.length, "lists a policy twice"],
    [
      policyMappings?.some((mapping) => Object.values(mapping).includes(ANY_POLICY)),
      "maps to or from anyPolicy",
    ],
    // §4.2.1.6.
    [names.some(isBlank), "has an empty name"],
    [names.some(isRange), "has an IP range instead of an address"],
    // §4.2.1.9 and §4.2.1.10.
    [
      basicConstraints?.pathLength !== undefined && !basicConstraints.ca,
      "has a path length, but `ca` is false",
    ],
    [
      subtrees.some((name) => name.type === "ip" && !isRange(name)),
      "has an address without a mask",
    ],
    // §4.2.1.13 and §5.2.3.
    [points.some(leadsNowhere), "has a distribution point with neither a name nor a CRL issuer"],
    [crlNumber >> 159n, "is longer than 20 bytes"],
  ];
  return rules.find(([isBroken]) => isBroken)?.[1];
}
