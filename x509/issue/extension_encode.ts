import { requireBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { copyOptions, refuseLostOptions, requireOptions } from "../../core/options.ts";
import type {
  Extension,
  Extensions,
  ExtensionsInput,
  ExtensionValues,
} from "../extension_types.ts";
import { isExtension, knownExtension, knownExtensions } from "../extensions.ts";
import { parseIpName } from "../ip_address.ts";
import { escapeControls } from "../name_rfc4514.ts";
import type { GeneralName, GeneralNameInput } from "../name_types.ts";
import { toAsciiDomain } from "../verify/host.ts";
import { findBrokenRule } from "./extension_rules.ts";

/** The extensions that RFC 5280 wants marked as critical. */
const CRITICAL: readonly string[] = [
  "basicConstraints",
  "keyUsage",
  "nameConstraints",
  "policyMappings",
  "policyConstraints",
  "inhibitAnyPolicy",
  "deltaCrlIndicator",
  "issuingDistributionPoint",
  "certificateIssuer",
];

/** The members, at any depth of an extension's value, that hold general names. */
const NAME_MEMBERS: readonly string[] = [
  "subjectAltName",
  "issuerAltName",
  "certificateIssuer",
  "issuer",
  "permitted",
  "excluded",
  "fullName",
  "crlIssuer",
  "location",
  "admissionAuthority",
];

/** The members of a distribution point and of an issuing distribution point. */
const POINT_MEMBERS: readonly string[] = [
  "fullName",
  "relativeName",
  "reasons",
  "crlIssuer",
  "onlyUserCertificates",
  "onlyCaCertificates",
  "indirect",
  "onlyAttributeCertificates",
];

function invalid(cause: string): never {
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `Cannot write the extensions: ${escapeControls(cause)}`,
  );
}

/**
 * Detects the type of a name given as text, and converts international domains to A-labels. Only a
 * name constraint's subtree may be a range, or begin with "." or "@".
 */
export function toGeneralName(name: GeneralNameInput, isSubtree = false): GeneralName {
  if (typeof name !== "string") return name;
  const address = parseIpName(name);
  if (address && isSubtree && !name.includes("/")) {
    return { type: "ip", value: `${name}/${8 * address.length}` };
  }
  if (address && name.includes("/") === isSubtree) return { type: "ip", value: name };
  if (!isSubtree && /^([a-z][a-z\d+.-]*:\/\/|urn:|mailto:|sips?:)[!-~]+$/i.test(name)) {
    return { type: "uri", value: name };
  }
  const at = name.lastIndexOf("@");
  const domain = toAsciiDomain(name.slice(at + 1)) ?? "";
  const syntax = isSubtree ? /^\.?[\w-]+(\.[\w-]+)*$/ : /^(\*\.)?[\w-]+(\.[\w-]+)*$/;
  if (syntax.test(domain) && !/(^|\.)\d+$/.test(domain)) {
    if (at < 0) return { type: "dns", value: domain };
    if (at === 0 && isSubtree) return { type: "email", value: domain };
    const local = name.slice(0, at);
    if (/^[!#-'*-9=?A-Z^-~]+$/.test(local)) return { type: "email", value: `${local}@${domain}` };
  }
  return invalid(
    `"${name}" is not a host, IP address, email address or URL. Give it as { type, value }`,
  );
}

/** A schema finds no properties in such a value, and would write an empty extension. */
function isOpaque(value: unknown): boolean {
  if (value instanceof Map || value instanceof Set) return true;
  return typeof (value as PromiseLike<unknown>)?.then === "function";
}

function withGeneralNames(member: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withGeneralNames(member, item));
  if (isOpaque(value)) invalid(`${member} must be plain data, not a promise, a Map or a Set`);
  if (NAME_MEMBERS.includes(member)) {
    return toGeneralName(
      value as GeneralNameInput,
      member === "permitted" || member === "excluded",
    );
  }
  if (typeof value !== "object" || !value) return value;
  const isPlain = Object.getPrototypeOf(value) === Object.prototype;
  // The schema of a distribution point spreads it, which would drop the getters of a class.
  if (!isPlain && !/DistributionPoint|freshestCrl/.test(member)) return value;
  const keys = isPlain ? Object.keys(value) : POINT_MEMBERS;
  return Object.fromEntries(
    keys.map((key) => [key, withGeneralNames(key, Reflect.get(value, key))]),
  );
}

/** Rejects a member that the schema ignored, so that a misspelled constraint is not lost. */
function checkMembers(name: string, given: unknown, written: unknown): void {
  if (typeof given !== "object" && typeof written === "object") invalid(`${name} needs an object`);
  if (Array.isArray(given) && Array.isArray(written)) {
    return given.forEach((item, index) => checkMembers(name, item, written[index]));
  }
  if (!given || Object.getPrototypeOf(given) !== Object.prototype || "der" in Object(given)) return;
  for (const [key, item] of Object.entries(given)) {
    if (item !== undefined && !(key in Object(written))) invalid(`${name} has no member "${key}"`);
    checkMembers(name, item, Object(written)[key]);
  }
}

function encodeOne(name: string, given: unknown, critical: boolean | undefined): Extension {
  const entry = knownExtension(name);
  if (entry?.name !== name) invalid(`"${name}" is not known. Put it, encoded, in \`other\``);
  const typed = withGeneralNames(name, given);
  const value = entry.schema.encode(typed);
  const written = entry.schema.decode(value);
  checkMembers(name, typed, written);
  const broken = findBrokenRule({ [name]: written });
  if (broken) invalid(`${name} ${broken}`);
  // RFC 5280 forbids these to be empty.
  const restricts = /^(keyUsage|nameConstraints|policyConstraints|issuingDistributionPoint)$/;
  if (restricts.test(name) && value.length <= 3) {
    invalid(`${name} is empty`);
  }
  // RFC 3161 §2.3 wants a time-stamping authority's extended key usage to be critical.
  const isTimeStamping = name === "extendedKeyUsage" && String(given) === "timeStamping";
  return {
    oid: entry.oid,
    critical: critical ?? (CRITICAL.includes(name) || isTimeStamping),
    value,
  };
}

function copyEncoded(extension: Extension, flags: ExtensionValues["critical"]): Extension {
  refuseLostOptions(extension, { oid: 1, critical: "isCritical", value: 1 });
  const value = requireBytes(extension?.value, "value of an extension").slice();
  const name = knownExtension(extension.oid)?.name;
  const override = name && flags?.[name];
  return { oid: extension.oid, critical: override ?? extension.critical ?? false, value };
}

let valueNames: Record<string, unknown> | undefined;

/** Normalizes either form of input to a plain object, with encoded extensions in `other`. */
export function toExtensionValues(input: ExtensionsInput = {}): ExtensionValues {
  const values = (Array.isArray(input) ? { other: input } : input) as ExtensionValues;
  if (typeof values !== "object" || !values) invalid("they must be an object or an array");
  const { other = [], critical } = requireOptions(values, "extensions");
  if (!Array.isArray(other)) invalid("`other` must be an array");
  for (const name of Object.keys(requireOptions(critical ?? {}, "the names of extensions"))) {
    if (knownExtension(name)?.name !== name) invalid(`"${name}" in \`critical\` is not known`);
  }
  valueNames ??= { ...Object.fromEntries(knownExtensions()), other: 1 };
  return { ...copyOptions(values, valueNames), critical: copyOptions(critical ?? {}, valueNames) };
}

/** Rejects an option that is given together with the extension that would override it. */
export function refuseBoth(option: string, name: keyof Extensions, input?: ExtensionsInput): void {
  const { other = [], [name]: value } = toExtensionValues(input);
  if (!value && value !== 0n && !other.some((each) => each && isExtension(each, name))) return;
  invalid(`give \`${option}\` or the extension ${name}, not both`);
}

/** Encodes `input` after those of `defaults` that it neither gives nor sets to null. */
export function mergeExtensions(defaults: ExtensionValues, input?: ExtensionsInput): Extension[] {
  const { critical, other = [], ...given } = toExtensionValues(input);
  const encoded = other.map((extension) => copyEncoded(extension, critical));
  const replaced = new Set(encoded.map(({ oid }) => knownExtension(oid)?.name));
  const values = new Map<string, unknown>();
  for (const [name, value] of Object.entries(defaults)) {
    if (name !== "critical" && !replaced.has(name as keyof Extensions)) values.set(name, value);
  }
  for (const [name, value] of Object.entries(given)) {
    if (value !== undefined) values.set(name, value);
  }
  const flags: Readonly<Record<string, boolean | undefined>> = {
    ...defaults.critical,
    ...critical,
  };
  const list = [...values].filter(([, value]) => (value ?? false) !== false)
    .map(([name, value]) => encodeOne(name, value, flags[name])).concat(encoded);
  if (new Set(list.map(({ oid }) => oid)).size < list.length) {
    invalid("an extension is given twice");
  }
  return list;
}

/**
 * Encodes extensions that are given by name, and returns the list. Throws `INVALID_ARGUMENT` for an
 * unknown name or member, or a value that RFC 5280 forbids.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { decodeExtension, encodeExtensions } from "@tinsel/crypto/x509";
 *
 * const [extension] = encodeExtensions({ subjectAltName: ["::1"] });
 * assertEquals(decodeExtension(extension), { subjectAltName: [{ type: "ip", value: "::1" }] });
 * ```
 */
export function encodeExtensions(input: ExtensionsInput): Extension[] {
  return mergeExtensions({}, input);
}
