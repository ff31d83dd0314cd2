import { oid } from "../asn1/oid.ts";
import { type Schema, transform } from "../asn1/schema.ts";
import type { ExtendedKeyUsage, KeyUsage, RevocationReason } from "./extension_types.ts";

/** The key usages, in the order of their bits. */
export const KEY_USAGES: readonly KeyUsage[] = [
  "digitalSignature",
  "nonRepudiation",
  "keyEncipherment",
  "dataEncipherment",
  "keyAgreement",
  "keyCertSign",
  "crlSign",
  "encipherOnly",
  "decipherOnly",
];

/** The values of `CRLReason`. */
export const REASON_CODES: Readonly<Record<RevocationReason, number>> = {
  unspecified: 0,
  keyCompromise: 1,
  caCompromise: 2,
  affiliationChanged: 3,
  superseded: 4,
  cessationOfOperation: 5,
  certificateHold: 6,
  removeFromCrl: 8,
  privilegeWithdrawn: 9,
  aaCompromise: 10,
};

/** The reasons in the order of the bits of `ReasonFlags`. */
export function reasonFlags(): RevocationReason[] {
  return (Object.keys(REASON_CODES) as RevocationReason[]).filter((r) => r !== "removeFromCrl");
}

/** The identifiers of the extended key usages that have names. */
export const EXTENDED_KEY_USAGES: Readonly<Record<string, string>> = {
  serverAuth: "1.3.6.1.5.5.7.3.1",
  clientAuth: "1.3.6.1.5.5.7.3.2",
  codeSigning: "1.3.6.1.5.5.7.3.3",
  emailProtection: "1.3.6.1.5.5.7.3.4",
  timeStamping: "1.3.6.1.5.5.7.3.8",
  ocspSigning: "1.3.6.1.5.5.7.3.9",
  anyExtendedKeyUsage: "2.5.29.37.0",
};

/** The identifiers of the access methods that have names. */
export const ACCESS_METHODS: Readonly<Record<string, string>> = {
  ocsp: "1.3.6.1.5.5.7.48.1",
  caIssuers: "1.3.6.1.5.5.7.48.2",
  timeStamping: "1.3.6.1.5.5.7.48.3",
  caRepository: "1.3.6.1.5.5.7.48.5",
};

function nameIn(names: Readonly<Record<string, string>>, dotted: string): string {
  return Object.keys(names).find((name) => names[name] === dotted) ?? dotted;
}

/** The name of an extended key usage if it has one, or else its identifier. */
export function extendedKeyUsageName(dotted: string): ExtendedKeyUsage {
  return nameIn(EXTENDED_KEY_USAGES, dotted) as ExtendedKeyUsage;
}

/** An OBJECT IDENTIFIER that reads as its name where `names` has one. */
export function namedOid<Name extends string>(
  names: Readonly<Record<string, string>>,
): Schema<Name> {
  return transform(oid, {
    decode: (dotted) => nameIn(names, dotted) as Name,
    encode: (name) => Object.hasOwn(names, name) ? names[name] : name,
  });
}
