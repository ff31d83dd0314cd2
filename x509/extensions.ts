import { integer, namedEnumerated, smallInteger } from "../asn1/integer.ts";
import { sequenceOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { boolean, namedBits, nullValue, octetString } from "../asn1/primitives.ts";
import { any, type Schema, transform } from "../asn1/schema.ts";
import { optional, sequence, withDefault } from "../asn1/sequence.ts";
import { implicit } from "../asn1/tagged.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { generalizedTime } from "../asn1/time.ts";
import { equalBytes } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { admissionSyntax } from "./admission.ts";
import { EXTENDED_KEY_USAGES, KEY_USAGES, namedOid, REASON_CODES } from "./extension_names.ts";
import {
  accessDescriptions,
  attribute,
  authorityKeyIdentifier,
  basicConstraints,
  certificatePolicies,
  distributionPoints,
  issuingDistributionPoint,
  listOf,
  nameConstraints,
  policyConstraints,
} from "./extension_schemas.ts";
import type { ExtendedKeyUsage, Extension, Extensions } from "./extension_types.ts";
import { generalNamesSchema } from "./general_name.ts";
import { timestampList } from "./timestamp_list.ts";
import type { Extensible } from "./types.ts";

type ExtensionTable = {
  readonly [Name in keyof Required<Extensions>]: readonly [
    oid: string,
    schema: Schema<NonNullable<Extensions[Name]>>,
  ];
};

function buildTable(): ExtensionTable {
  return {
    basicConstraints: ["2.5.29.19", basicConstraints()],
    keyUsage: ["2.5.29.15", namedBits(KEY_USAGES)],
    extendedKeyUsage: ["2.5.29.37", listOf(namedOid<ExtendedKeyUsage>(EXTENDED_KEY_USAGES))],
    subjectAltName: ["2.5.29.17", generalNamesSchema],
    issuerAltName: ["2.5.29.18", generalNamesSchema],
    subjectKeyIdentifier: ["2.5.29.14", octetString],
    authorityKeyIdentifier: ["2.5.29.35", authorityKeyIdentifier()],
    certificatePolicies: ["2.5.29.32", certificatePolicies()],
    policyMappings: [
      "2.5.29.33",
      listOf(sequence(() => ({ issuerPolicy: oid, subjectPolicy: oid }))),
    ],
    policyConstraints: ["2.5.29.36", policyConstraints()],
    inhibitAnyPolicy: ["2.5.29.54", smallInteger({ min: 0 })],
    nameConstraints: ["2.5.29.30", nameConstraints()],
    crlDistributionPoints: ["2.5.29.31", distributionPoints()],
    freshestCrl: ["2.5.29.46", distributionPoints()],
    authorityInfoAccess: ["1.3.6.1.5.5.7.1.1", accessDescriptions()],
    subjectInfoAccess: ["1.3.6.1.5.5.7.1.11", accessDescriptions()],
    subjectDirectoryAttributes: ["2.5.29.9", listOf(attribute())],
    privateKeyUsagePeriod: [
      "2.5.29.16",
      sequence(() => ({
        notBefore: optional(implicit(0, generalizedTime)),
        notAfter: optional(implicit(1, generalizedTime)),
      })),
    ],
    tlsFeature: ["1.3.6.1.5.5.7.1.24", sequenceOf(smallInteger({ min: 0, max: 0xffff }))],
    signedCertificateTimestamps: ["1.3.6.1.4.1.11129.2.4.2", timestampList()],
    qcStatements: ["1.3.6.1.5.5.7.1.3", sequenceOf(sequence(() => ({ oid, info: optional(any) })))],
    admission: ["1.3.36.8.3.3", admissionSyntax()],
    ocspNoCheck: [
      "1.3.6.1.5.5.7.48.1.5",
      transform(nullValue, { decode: () => true as const, encode: () => null }),
    ],
    crlNumber: ["2.5.29.20", integer({ min: 0n })],
    deltaCrlIndicator: ["2.5.29.27", integer({ min: 0n })],
    issuingDistributionPoint: ["2.5.29.28", issuingDistributionPoint()],
    expiredCertsOnCrl: ["2.5.29.60", generalizedTime],
    reasonCode: ["2.5.29.21", namedEnumerated(REASON_CODES)],
    invalidityDate: ["2.5.29.24", generalizedTime],
    certificateIssuer: ["2.5.29.29", generalNamesSchema],
    ocspNonce: ["1.3.6.1.5.5.7.48.1.2", octetString],
    archiveCutoff: ["1.3.6.1.5.5.7.48.1.6", generalizedTime],
  };
}

/** An extension that the library knows. */
export interface KnownExtension {
  readonly name: keyof Extensions;
  readonly oid: string;
  readonly schema: Schema<unknown>;
}

const REPEATED = "It appears more than once";

let known: Map<string, KnownExtension> | undefined;

/** The known extensions, by name and by OID. */
export function knownExtensions(): ReadonlyMap<string, KnownExtension> {
  return known ??= new Map(
    Object.entries(buildTable()).flatMap(([name, [oid, schema]]) => {
      const entry = { name, oid, schema } as KnownExtension;
      return [[name, entry], [oid, entry]];
    }),
  );
}

/** The extension with this name or OID, if the library knows it. */
export function knownExtension(id: string): KnownExtension | undefined {
  return knownExtensions().get(id);
}

/** The ASN.1 type `Extensions`, with each value left encoded. */
export const extensionListSchema: Schema<readonly Extension[]> = /* @__PURE__ */ sequenceOf(
  /* @__PURE__ */ sequence(() => ({
    oid,
    critical: withDefault(boolean, false),
    value: octetString,
  })),
);

/**
 * Decodes one extension. Returns an object with the value under the extension's name, or an empty
 * object if the extension is unknown. Throws if the value is malformed.
 */
export function decodeExtension(extension: Extension): Extensions {
  const entry = knownExtension(extension?.oid);
  return entry ? { [entry.name]: entry.schema.decode(extension.value) } : {};
}

/**
 * Reads the known extensions of a list. One that is malformed or repeated gets a `problem` instead
 * of failing the whole structure, which people may still need to look at.
 */
export function readExtensions(list: readonly Extension[] = []): Extensible {
  const extensions: Record<string, unknown> = {};
  const seen = new Set<string>();
  const extensionList = list.map((extension) => {
    if (seen.has(extension.oid)) return { ...extension, problem: REPEATED };
    seen.add(extension.oid);
    const entry = knownExtension(extension.oid);
    try {
      if (entry) extensions[entry.name] = entry.schema.decode(extension.value);
      return extension;
    } catch (error) {
      if (!(error instanceof CryptoError)) throw error;
      return { ...extension, problem: error.message };
    }
  });
  return { extensions, extensionList };
}

/** An extension as it is encoded, by its name. */
export function findExtension(holder: Extensible, name: keyof Extensions): Extension | undefined {
  const { oid } = knownExtension(name)!;
  return holder.extensionList.find((extension) => extension.oid === oid);
}

/**
 * Returns the extensions that make a structure unusable: those that are repeated (RFC 5280 §4.2),
 * needed but malformed, or critical and neither `enforced` nor `handled` by the caller.
 * `isReliedOn` says which known extensions the current check needs. Default: the enforced ones.
 */
export function findObstacles(
  holder: Extensible,
  enforced: readonly (keyof Extensions)[],
  handled: readonly string[] = [],
  isReliedOn = (name: keyof Extensions): boolean => enforced.includes(name),
): Extension[] {
  return holder.extensionList.filter(({ oid, critical, problem }) => {
    const name = knownExtension(oid)?.name!;
    if (!problem) return critical && !enforced.includes(name) && !handled.includes(oid);
    return critical || problem === REPEATED || handled.includes(oid) || isReliedOn(name);
  });
}

/** Whether an extension is malformed and not just empty, so that its meaning is unknown. */
export function isIllegible(holder: Extensible, name: keyof Extensions): boolean {
  const { problem, value } = findExtension(holder, name) ?? {};
  if (!problem || !value?.length) return false;
  return !equalBytes(value, Uint8Array.of(TAG_SEQUENCE, 0));
}

/** The extensions that restrict a certificate. If one is malformed, the certificate is invalid. */
export const RESTRICTING_EXTENSIONS: readonly (keyof Extensions)[] = [
  "basicConstraints",
  "keyUsage",
  "extendedKeyUsage",
  "policyMappings",
  "policyConstraints",
  "inhibitAnyPolicy",
  "nameConstraints",
];

/** Says what is wrong with one of the results of {@linkcode findObstacles}. */
export function describeObstacle({ oid, problem }: Extension): string {
  const name = knownExtension(oid)?.name ?? oid;
  return problem
    ? `extension ${name} cannot be read. ${problem}`
    : `critical extension ${name} is not supported`;
}

/** Whether an extension is the known one of this name. */
export function isExtension({ oid }: Extension, name: string): boolean {
  return oid === knownExtension(name)!.oid;
}
