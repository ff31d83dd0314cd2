// The extensions whose values follow from the config alone.
import { bitsAt, bitString } from "../../asn1/primitives.ts";
import { ia5String, utf8String } from "../../asn1/strings.ts";
import { decodeAsn1Time } from "../../asn1/time_text.ts";
import { KEY_USAGES, reasonFlags } from "../extension_names.ts";
import type {
  AccessDescription,
  DistributionPoint,
  ExtendedKeyUsage,
  Extensions,
  IssuingDistributionPoint,
  NameConstraints,
  RevocationReason,
} from "../extension_types.ts";
import { knownExtension } from "../extensions.ts";
import type { GeneralName } from "../name_types.ts";
import { encodePolicies } from "./config_policies.ts";
import {
  booleanOf,
  type ConfigItem,
  type ConfigScope,
  generalNameOf,
  generalNamesOf,
  indexOfWord,
  integerOf,
  invalid,
  itemsOf,
  nameFromItems,
  sectionItems,
  splitList,
  valueOf,
} from "./config_values.ts";
import {
  NETSCAPE,
  NETSCAPE_STRINGS,
  NETSCAPE_TYPE_WORDS,
  TLS_FEATURES,
} from "./print_other_extensions.ts";
import { KEY_USAGE_WORDS } from "./print_standard_extensions.ts";

/** Encodes the value of an extension from its text. Undefined means that it is to be left out. */
export type ValueEncoder<Scope> = (text: string, scope: Scope) => Uint8Array | undefined;

/** An encoder with the identifier of its extension. */
export type EncoderEntry<Scope = ConfigScope> = readonly [oid: string, encode: ValueEncoder<Scope>];

/** The encoder of an extension that the library has a type for. */
export function typed<Name extends keyof Extensions, Scope = ConfigScope>(
  name: Name,
  read: (text: string, scope: Scope) => Extensions[Name],
): EncoderEntry<Scope> {
  const { oid, schema } = knownExtension(name)!;
  return [oid, (text, scope) => {
    const value = read(text, scope);
    return value === undefined ? undefined : schema.encode(value);
  }];
}

/** Reads each item with the reader whose key is the item's name in lower case. */
function fields<T>(
  items: readonly ConfigItem[],
  readers: Readonly<Record<string, (item: ConfigItem) => Partial<T>>>,
): T {
  return items.reduce((value, item) => {
    const name = item[0].toLowerCase();
    if (Object.hasOwn(readers, name)) return { ...value, ...readers[name](item) };
    return invalid(`"${item[0]}" is not one of ${Object.keys(readers).join(", ")}`);
  }, {} as T);
}

function count(item: ConfigItem): number {
  return Number(integerOf(valueOf(item)));
}

function flags(...words: (readonly string[])[]): ValueEncoder<ConfigScope> {
  return (text, scope) =>
    bitString.encode(bitsAt(itemsOf(text, scope).map(([name]) => indexOfWord(name, ...words))));
}

function reasons(item: ConfigItem): { reasons: RevocationReason[] } {
  const words = reasonFlags();
  const spelled = ["unused", ...words.slice(1)];
  return { reasons: splitList(valueOf(item)).map(([word]) => words[indexOfWord(word, spelled)]) };
}

function point(
  items: readonly ConfigItem[],
  scope: ConfigScope,
  readers: Readonly<
    Record<string, (item: ConfigItem) => DistributionPoint & IssuingDistributionPoint>
  >,
): DistributionPoint & IssuingDistributionPoint {
  const value = fields<DistributionPoint & IssuingDistributionPoint>(items, {
    fullname: (item) => ({ fullName: generalNamesOf(valueOf(item), scope) }),
    relativename(item) {
      const { rdns } = nameFromItems(sectionItems(valueOf(item), scope), scope.objects);
      return rdns.length === 1
        ? { relativeName: rdns[0] }
        : invalid("a relativename must be a single RDN");
    },
    ...readers,
  });
  return value.fullName && value.relativeName
    ? invalid("give fullname or relativename, not both")
    : value;
}

function distributionPoints(text: string, scope: ConfigScope): DistributionPoint[] {
  return itemsOf(text, scope).map((item) =>
    item[1] !== undefined
      ? { fullName: [generalNameOf(item, scope)] }
      : point(sectionItems(item[0], scope), scope, {
        reasons,
        crlissuer: (issuer) => ({ crlIssuer: generalNamesOf(valueOf(issuer), scope) }),
      })
  );
}

function accessDescriptions(text: string, scope: ConfigScope): AccessDescription[] {
  return itemsOf(text, scope).map(([name, value]) => {
    const [, method, type] = /^([^;]*);(.*)$/.exec(name) ??
      invalid(`"${name}" is not of the form OCSP;URI`);
    return {
      method: scope.objects.oidOf(method.trim()) as AccessDescription["method"],
      location: generalNameOf([type.trim(), value], scope),
    };
  });
}

function nameConstraints(text: string, scope: ConfigScope): NameConstraints {
  const subtrees: Record<string, GeneralName[]> = {};
  for (const [name, value] of itemsOf(text, scope)) {
    const [, list, type] = /^(permitted|excluded).(.+)$/.exec(name) ??
      invalid(`"${name}" does not begin with permitted; or excluded;`);
    (subtrees[list] ??= []).push(generalNameOf([type.trim(), value], scope, true));
  }
  return subtrees;
}

/** In a section, the word is the value, and the name is only a label. */
function words(text: string, scope: ConfigScope): string[] {
  return itemsOf(text, scope).map(([name, value]) => value ?? name);
}

function tlsFeature(word: string): number {
  const named = Object.entries(TLS_FEATURES).find(([, name]) => name === word.toLowerCase());
  return Number(named?.[0] ?? integerOf(word));
}

export function plainEncoders(): EncoderEntry[] {
  const netscapeTypes = [
    "client",
    "server",
    "email",
    "objsign",
    "reserved",
    "sslCA",
    "emailCA",
    "objCA",
  ];
  return [
    [knownExtension("keyUsage")!.oid, flags(KEY_USAGES, KEY_USAGE_WORDS)],
    [knownExtension("certificatePolicies")!.oid, encodePolicies],
    typed("basicConstraints", (text, scope) => ({
      ca: false,
      ...fields<object>(itemsOf(text, scope), {
        ca: (item) => ({ ca: booleanOf(item) }),
        pathlen: (item) => ({ pathLength: count(item) }),
      }),
    })),
    typed(
      "extendedKeyUsage",
      (text, scope) =>
        words(text, scope).map((word) => scope.objects.oidOf(word) as ExtendedKeyUsage),
    ),
    typed("authorityInfoAccess", accessDescriptions),
    typed("subjectInfoAccess", accessDescriptions),
    typed("crlDistributionPoints", distributionPoints),
    typed("freshestCrl", distributionPoints),
    typed("issuingDistributionPoint", (text, scope) =>
      point(itemsOf(text, scope), scope, {
        onlysomereasons: reasons,
        onlyuser: (item) => ({ onlyUserCertificates: booleanOf(item) }),
        onlyca: (item) => ({ onlyCaCertificates: booleanOf(item) }),
        onlyaa: (item) => ({ onlyAttributeCertificates: booleanOf(item) }),
        indirectcrl: (item) => ({ indirect: booleanOf(item) }),
      })),
    typed("certificateIssuer", generalNamesOf),
    typed("policyMappings", (text, scope) =>
      itemsOf(text, scope).map((item) => ({
        issuerPolicy: scope.objects.oidOf(item[0]),
        subjectPolicy: scope.objects.oidOf(valueOf(item)),
      }))),
    typed("policyConstraints", (text, scope) =>
      fields<object>(itemsOf(text, scope), {
        requireexplicitpolicy: (item) => ({ requireExplicitPolicy: count(item) }),
        inhibitpolicymapping: (item) => ({ inhibitPolicyMapping: count(item) }),
      })),
    typed("inhibitAnyPolicy", (text) => Number(integerOf(text))),
    typed("nameConstraints", nameConstraints),
    typed("ocspNoCheck", () => true),
    typed("tlsFeature", (text, scope) => words(text, scope).map(tlsFeature)),
    typed("crlNumber", integerOf),
    typed("deltaCrlIndicator", integerOf),
    typed("invalidityDate", (text) => decodeAsn1Time(text)),
    [`${NETSCAPE}.1`, flags(netscapeTypes, NETSCAPE_TYPE_WORDS)],
    ...NETSCAPE_STRINGS.map((
      arc,
    ): EncoderEntry => [`${NETSCAPE}.${arc}`, (text) => ia5String.encode(text)]),
    ["1.3.6.1.4.1.11129.2.4.3", () => Uint8Array.of(5, 0)],
    ["1.2.643.100.111", (text) => utf8String.encode(text)],
  ];
}
