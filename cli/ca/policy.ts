// The policy section of a CA's config: which attributes a subject must have, and which it keeps.
import { requireSection } from "../../asn1/config.ts";
import { equalBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { parseName } from "../../x509/name_parse.ts";
import type { Name, NameAttribute } from "../../x509/name_types.ts";
import { attributeOid } from "../pki/subject.ts";
import type { ConfigSection } from "../shared/config_section.ts";

function refuse(cause: string): never {
  throw new CryptoError("INVALID_NAME", cause);
}

function attributesOf(name: Name, oid: string): NameAttribute[] {
  return name.rdns.flat().filter((attribute) => attribute.oid === oid);
}

/**
 * The same text matches in any string type, as it does in a path (RFC 5280 §7.1), but not in
 * OpenSSL.
 */
function isSame(a: NameAttribute, b: NameAttribute, asOpenssl: boolean): boolean {
  return asOpenssl || a.value === undefined ? equalBytes(a.der, b.der) : a.value === b.value;
}

function requireMatch(
  field: string,
  asked: NameAttribute,
  own: readonly NameAttribute[],
  asOpenssl: boolean,
): void {
  if (own.length === 0) {
    refuse(`The ${field} field must match, but the CA certificate does not have it`);
  }
  if (own.some((attribute) => isSame(attribute, asked, asOpenssl))) return;
  const [theirs, ours] = [asked, own[0]].map(({ value }) => JSON.stringify(value));
  refuse(
    `The ${field} field is different between CA certificate (${ours}) and the request (${theirs})`,
  );
}

/** Builds a name from RDNs, and keeps the encoding of their values. */
export function nameOf(rdns: readonly (readonly NameAttribute[])[]): Name {
  return parseName(rdns.map((rdn) => rdn.map(({ oid, der }) => ({ type: oid, value: der }))));
}

/** Checks a request's subject, and returns the attributes that the policy lists, in its order. */
export function applyPolicy(
  subject: Name,
  issuer: Name,
  section: string,
  settings: ConfigSection,
  asOpenssl: boolean,
): Name {
  const kept: NameAttribute[] = [];
  for (const [field, rule] of requireSection(settings.config, section)) {
    const oid = attributeOid(field, settings);
    if (!oid) {
      throw new CryptoError(
        "INVALID_CONFIG",
        `"${field}" in [${section}] is not a known attribute`,
      );
    }
    if (!["optional", "supplied", "match"].includes(rule)) {
      throw new CryptoError(
        "INVALID_CONFIG",
        `${field} in [${section}] must be optional, supplied or match`,
      );
    }
    const asked = attributesOf(subject, oid);
    if (rule !== "optional" && asked.length === 0) {
      refuse(`The ${field} field needed to be supplied and was missing`);
    }
    if (rule === "match") {
      for (const attribute of asked) {
        requireMatch(field, attribute, attributesOf(issuer, oid), asOpenssl);
      }
    }
    kept.push(...asked);
  }
  return nameOf(kept.map((attribute) => [attribute]));
}
