// The printers of the extensions of RFC 5280. Each gives its lines without their common indent.
import { type Asn1Element, decodeElement } from "../../asn1/element.ts";
import { integer } from "../../asn1/integer.ts";
import { sequenceOf } from "../../asn1/list.ts";
import { type ObjectOptions, objectsOf } from "../../asn1/objects.ts";
import { oid } from "../../asn1/oid.ts";
import { namedBits } from "../../asn1/primitives.ts";
import { integerHex, printInteger } from "../../asn1/printed_text.ts";
import { deferred, readElement } from "../../asn1/schema.ts";
import { optional, sequence } from "../../asn1/sequence.ts";
import { formatAsn1Time } from "../../asn1/time_text.ts";
import { CryptoError } from "../../core/error.ts";
import { ACCESS_METHODS } from "../extension_names.ts";
import type { DistributionPointName, Extensions, RevocationReason } from "../extension_types.ts";
import { knownExtension } from "../extensions.ts";
import type { GeneralName } from "../name_types.ts";
import { printName } from "./print_name_flags.ts";
import {
  colonHex,
  indented,
  printGeneralName,
  printGeneralNames,
  printText,
} from "./print_values.ts";

/** Prints the value of an extension, or throws a `CryptoError` if it is malformed. */
export type ExtensionPrinter = (der: Uint8Array, options: ObjectOptions) => string;

/** A printer with the identifier of its extension. */
export type PrinterEntry = readonly [oid: string, print: ExtensionPrinter];

/** The printer of an extension that the library decodes. */
export function typed<Name extends keyof Extensions>(
  name: Name,
  print: (value: NonNullable<Extensions[Name]>, options: ObjectOptions) => string,
): PrinterEntry {
  const { oid, schema } = knownExtension(name)!;
  return [
    oid,
    (der, options) => print(schema.decode(der) as NonNullable<Extensions[Name]>, options),
  ];
}

/** Joins the items that are present. As in OpenSSL, an empty list counts as malformed. */
export function printList(
  items: readonly (string | false | undefined)[],
  separator = ", ",
): string {
  if (items.some(Boolean)) return items.filter(Boolean).join(separator);
  throw new CryptoError("INVALID_ENCODING", "The extension is empty");
}

export function printOids(der: Uint8Array, options: ObjectOptions): string {
  return printList(sequenceOf(oid).decode(der).map((each) => objectsOf(options).nameOf(each)));
}

/** OpenSSL's words for the key usages, in the order of their bits. */
export const KEY_USAGE_WORDS: readonly string[] = [
  "Digital Signature",
  "Non Repudiation",
  "Key Encipherment",
  "Data Encipherment",
  "Key Agreement",
  "Certificate Sign",
  "CRL Sign",
  "Encipher Only",
  "Decipher Only",
];

const REASON_WORDS: Readonly<Record<RevocationReason, string>> = {
  unspecified: "Unspecified",
  keyCompromise: "Key Compromise",
  caCompromise: "CA Compromise",
  affiliationChanged: "Affiliation Changed",
  superseded: "Superseded",
  cessationOfOperation: "Cessation Of Operation",
  certificateHold: "Certificate Hold",
  removeFromCrl: "Remove From CRL",
  privilegeWithdrawn: "Privilege Withdrawn",
  aaCompromise: "AA Compromise",
};

function printReasons(title: string, reasons?: readonly RevocationReason[]): string {
  if (!reasons) return "";
  const words = reasons.map((reason) => reason === "unspecified" ? "Unused" : REASON_WORDS[reason]);
  return `${title}:\n  ${words.join(", ") || "<EMPTY>"}\n`;
}

function printNameLines(
  title: string,
  names: readonly GeneralName[] | undefined,
  options: ObjectOptions,
  place: "alone" | "subtree" = "alone",
): string {
  if (!names) return "";
  return `${title}:${
    names.map((name) => `\n  ${printGeneralName(name, place, options)}`).join("")
  }`;
}

function printPointName(
  { fullName, relativeName }: DistributionPointName,
  options: ObjectOptions,
): string {
  if (!relativeName) return printNameLines("Full Name", fullName, options);
  return `Relative Name:\n  ${printName({ rdns: [relativeName] }, "oneline", options)}\n`;
}

/** A placeholder for the indent, where OpenSSL begins a new item without having ended the line. */
export const MARGIN = "\0";

function joinParts(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).reduce<string>(
    (text, part) => text + (text && !text.endsWith("\n") ? MARGIN : "") + part,
    "",
  );
}

function printPoints(
  points: NonNullable<Extensions["freshestCrl"]>,
  options: ObjectOptions,
): string {
  return points.map((point) =>
    joinParts([
      printPointName(point, options),
      printReasons("Reasons", point.reasons),
      printNameLines("CRL Issuer", point.crlIssuer, options),
    ])
  ).join("\n");
}

function printAccess(
  list: NonNullable<Extensions["subjectInfoAccess"]>,
  options: ObjectOptions,
): string {
  return list.map(({ method, location }) => {
    const name = objectsOf(options).nameOf(ACCESS_METHODS[method] ?? method);
    return `${name} - ${printGeneralName(location, "list", options)}`;
  }).join("\n");
}

/** OpenSSL prints the bytes of these strings up to the first zero, so a BMPString shows nothing. */
function printDisplayText(element: Asn1Element): string {
  const bytes = element.octets();
  return printText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
}

function printNotice(element: Asn1Element): string {
  const reference = sequence(() => ({ organization: deferred(), numbers: sequenceOf(integer()) }));
  const notice = sequence(() => ({ reference: optional(reference), text: optional(deferred()) }));
  const { reference: cited, text } = readElement(notice, element);
  return [
    cited && `Organization: ${printDisplayText(cited.organization)}`,
    cited &&
    `Number${cited.numbers.length > 1 ? "s" : ""}: ${cited.numbers.map(printInteger).join(", ")}`,
    text && `Explicit Text: ${printDisplayText(text)}`,
  ].filter(Boolean).join("\n");
}

/** The decoded value does not keep the bytes of its strings, so the qualifiers are parsed again. */
function printPolicies(der: Uint8Array, options: ObjectOptions): string {
  const qualifiers = sequenceOf(sequence(() => ({ oid, value: deferred() })));
  const policies = sequenceOf(sequence(() => ({ oid, qualifiers: optional(qualifiers) })));
  const objects = objectsOf(options);
  return readElement(policies, decodeElement(der)).flatMap((policy) => [
    `Policy: ${objects.nameOf(policy.oid)}`,
    ...(policy.qualifiers ?? []).map(({ oid, value }) => {
      if (oid === "1.3.6.1.5.5.7.2.1") return `  CPS: ${printDisplayText(value)}`;
      if (oid === "1.3.6.1.5.5.7.2.2") return `  User Notice:\n${indented(printNotice(value), 4)}`;
      return `    Unknown Qualifier: ${objects.nameOf(oid)}`;
    }),
  ]).join("\n");
}

function labelled(label: string, value: string | number | undefined): string | undefined {
  return value === undefined ? undefined : label + value;
}

export function standardPrinters(): PrinterEntry[] {
  const oidOf = (name: keyof Extensions): string => knownExtension(name)!.oid;
  return [
    [oidOf("keyUsage"), (der) => printList(namedBits(KEY_USAGE_WORDS).decode(der))],
    [oidOf("extendedKeyUsage"), printOids],
    [oidOf("certificatePolicies"), printPolicies],
    typed(
      "basicConstraints",
      ({ ca, pathLength }) =>
        printList([ca ? "CA:TRUE" : "CA:FALSE", labelled("pathlen:", pathLength)]),
    ),
    typed("subjectAltName", printGeneralNames),
    typed("issuerAltName", printGeneralNames),
    typed("certificateIssuer", printGeneralNames),
    typed("subjectKeyIdentifier", colonHex),
    typed("authorityKeyIdentifier", ({ keyIdentifier, issuer, serialNumber }, options) => {
      const serial = serialNumber === undefined ? "" : integerHex(serialNumber).replace("-", "");
      return printList([
        keyIdentifier && (issuer || serial ? "keyid:" : "") + colonHex(keyIdentifier),
        ...(issuer ?? []).map((name) => printGeneralName(name, "list", options)),
        serial && `serial:${serial.match(/../g)!.join(":")}`,
      ], "\n");
    }),
    typed(
      "policyMappings",
      (mappings, options) =>
        printList(
          mappings.map(({ issuerPolicy, subjectPolicy }) =>
            [issuerPolicy, subjectPolicy].map((each) => objectsOf(options).nameOf(each)).join(":")
          ),
        ),
    ),
    typed("policyConstraints", (value) =>
      printList([
        labelled("Require Explicit Policy:", value.requireExplicitPolicy),
        labelled("Inhibit Policy Mapping:", value.inhibitPolicyMapping),
      ])),
    typed("inhibitAnyPolicy", String),
    typed("nameConstraints", ({ permitted, excluded }, options) =>
      [
        printNameLines("Permitted", permitted, options, "subtree"),
        printNameLines("Excluded", excluded, options, "subtree"),
      ].filter(Boolean).join("\n")),
    typed("crlDistributionPoints", printPoints),
    typed("freshestCrl", printPoints),
    typed("issuingDistributionPoint", (point, options) =>
      joinParts([
        printPointName(point, options),
        point.onlyUserCertificates && "Only User Certificates\n",
        point.onlyCaCertificates && "Only CA Certificates\n",
        point.indirect && "Indirect CRL\n",
        printReasons("Only Some Reasons", point.reasons),
        point.onlyAttributeCertificates && "Only Attribute Certificates\n",
      ]) || "<EMPTY>\n"),
    typed("authorityInfoAccess", printAccess),
    typed("subjectInfoAccess", printAccess),
    typed("privateKeyUsagePeriod", ({ notBefore, notAfter }) =>
      [
        notBefore && `Not Before: ${formatAsn1Time(notBefore)}`,
        notAfter && `Not After: ${formatAsn1Time(notAfter)}`,
      ].filter(Boolean).join(", ")),
    typed("crlNumber", printInteger),
    typed("deltaCrlIndicator", printInteger),
    typed("reasonCode", (reason) => REASON_WORDS[reason]),
    typed("invalidityDate", (date) => formatAsn1Time(date)),
    ["2.5.29.23", (der, options) => objectsOf(options).nameOf(oid.decode(der))],
  ];
}
