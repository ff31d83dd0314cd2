// The extensions of RFC 5280 whose values take more than a line to declare.
import { choice } from "../asn1/choice.ts";
import { decodeElement } from "../asn1/element.ts";
import { integer, smallInteger } from "../asn1/integer.ts";
import { sequenceOf, setOf } from "../asn1/list.ts";
import { oid } from "../asn1/oid.ts";
import { boolean, namedBits, octetString } from "../asn1/primitives.ts";
import { any, deferred, readElement, type Schema, transform } from "../asn1/schema.ts";
import { optional, sequence, withDefault } from "../asn1/sequence.ts";
import { anyString, ia5String } from "../asn1/strings.ts";
import { explicit, implicit } from "../asn1/tagged.ts";
import { ACCESS_METHODS, namedOid, reasonFlags } from "./extension_names.ts";
import type {
  AccessDescription,
  AuthorityKeyIdentifier,
  BasicConstraints,
  CertificatePolicy,
  DirectoryAttribute,
  DistributionPoint,
  DistributionPointName,
  IssuingDistributionPoint,
  NameConstraints,
  PolicyConstraints,
  PolicyQualifier,
  UserNotice,
} from "./extension_types.ts";
import { generalNameSchema, generalNamesSchema } from "./general_name.ts";
import { rdnSchema } from "./name.ts";
import type { GeneralName } from "./name_types.ts";

/** `SEQUENCE SIZE (1..MAX) OF`. */
export function listOf<T>(item: Schema<T>): Schema<readonly T[]> {
  return sequenceOf(item, { min: 1 });
}

/** A DirectoryString or a DisplayText: read in any type, and written as UTF-8. */
export function text(): Schema<string> {
  return transform(anyString, {
    decode: ({ value }) => value,
    encode: (value) => ({ type: "utf8" as const, value }),
  });
}

export function basicConstraints(): Schema<BasicConstraints> {
  return sequence(() => ({
    ca: withDefault(boolean, false),
    pathLength: optional(smallInteger({ min: 0 })),
  }));
}

export function authorityKeyIdentifier(): Schema<AuthorityKeyIdentifier> {
  return sequence(() => ({
    keyIdentifier: optional(implicit(0, octetString)),
    issuer: optional(implicit(1, generalNamesSchema)),
    serialNumber: optional(implicit(2, integer())),
  }));
}

const CPS_QUALIFIER = "1.3.6.1.5.5.7.2.1";
const NOTICE_QUALIFIER = "1.3.6.1.5.5.7.2.2";

function policyQualifier(): Schema<PolicyQualifier> {
  const notice: Schema<UserNotice> = sequence(() => ({
    reference: optional(sequence(() => ({ organization: text(), numbers: sequenceOf(integer()) }))),
    text: optional(text()),
  }));
  return transform(sequence(() => ({ oid, element: deferred() })), {
    decode({ oid, element }): PolicyQualifier {
      if (oid === CPS_QUALIFIER) {
        return { type: "cps", value: readElement(anyString, element).value };
      }
      if (oid === NOTICE_QUALIFIER) return { type: "notice", value: readElement(notice, element) };
      return { type: "other", oid, value: element.der };
    },
    encode(qualifier) {
      const [oid, der] = qualifier?.type === "cps"
        ? [CPS_QUALIFIER, ia5String.encode(qualifier.value)]
        : qualifier?.type === "notice"
        ? [NOTICE_QUALIFIER, notice.encode(qualifier.value)]
        : [qualifier?.oid, qualifier?.value];
      return { oid, element: decodeElement(der) };
    },
  });
}

export function certificatePolicies(): Schema<readonly CertificatePolicy[]> {
  return listOf(sequence(() => ({ oid, qualifiers: optional(listOf(policyQualifier())) })));
}

export function policyConstraints(): Schema<PolicyConstraints> {
  return sequence(() => ({
    requireExplicitPolicy: optional(implicit(0, smallInteger({ min: 0 }))),
    inhibitPolicyMapping: optional(implicit(1, smallInteger({ min: 0 }))),
  }));
}

export function nameConstraints(): Schema<NameConstraints> {
  // §4.2.1.10: the minimum must be zero and the maximum absent, so any other fails to decode.
  const subtree = transform(
    sequence(() => ({
      base: generalNameSchema,
      minimum: withDefault(implicit(0, smallInteger({ min: 0, max: 0 })), 0),
    })),
    { decode: ({ base }): GeneralName => base, encode: (base) => ({ base, minimum: 0 }) },
  );
  return sequence(() => ({
    permitted: optional(implicit(0, listOf(subtree))),
    excluded: optional(implicit(1, listOf(subtree))),
  }));
}

function pointName(): Schema<DistributionPointName> {
  const name = choice(() => ({
    fullName: implicit(0, generalNamesSchema),
    relativeName: implicit(1, rdnSchema),
  }));
  return transform(explicit(0, name), {
    decode: ({ type, value }): DistributionPointName => ({ [type]: value }),
    encode: ({ fullName, relativeName }) =>
      fullName
        ? { type: "fullName" as const, value: fullName }
        : { type: "relativeName" as const, value: relativeName! },
  });
}

/** Flattens the CHOICE of name into the enclosing structure. */
function withPointName<T extends DistributionPointName>(
  schema: Schema<T & { name?: DistributionPointName }>,
): Schema<T> {
  return transform(schema, {
    decode: ({ name, ...rest }) => ({ ...name, ...rest }) as T,
    encode: (point) => ({
      ...point,
      name: point?.fullName ?? point?.relativeName ? point : undefined,
    }),
  });
}

export function distributionPoints(): Schema<readonly DistributionPoint[]> {
  return listOf(withPointName<DistributionPoint>(sequence(() => ({
    name: optional(pointName()),
    reasons: optional(implicit(1, namedBits(reasonFlags()))),
    crlIssuer: optional(implicit(2, generalNamesSchema)),
  }))));
}

export function issuingDistributionPoint(): Schema<IssuingDistributionPoint> {
  const flag = (tag: number): Schema<boolean> => implicit(tag, boolean);
  const schema = sequence(() => ({
    name: optional(pointName()),
    onlyUserCertificates: withDefault(flag(1), false),
    onlyCaCertificates: withDefault(flag(2), false),
    reasons: optional(implicit(3, namedBits(reasonFlags()))),
    indirect: withDefault(flag(4), false),
    onlyAttributeCertificates: withDefault(flag(5), false),
  }));
  return withPointName<IssuingDistributionPoint>(schema);
}

export function accessDescriptions(): Schema<readonly AccessDescription[]> {
  return listOf(sequence(() => ({
    method: namedOid<AccessDescription["method"]>(ACCESS_METHODS),
    location: generalNameSchema,
  })));
}

export function attribute(): Schema<DirectoryAttribute> {
  return sequence(() => ({ oid, values: setOf(any) }));
}
