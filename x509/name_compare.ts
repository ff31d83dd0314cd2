import { equalBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { requireName } from "./arguments.ts";
import type { Name, NameAttribute } from "./name_types.ts";
import type { Certificate } from "./types.ts";

/** RFC 4518: map, fold the case, normalize, and drop the spaces that are not significant. */
function prepare(text: string): string {
  const folded = /^[ -~]*$/.test(text) ? text.toLowerCase() : text
    .replace(/[\t-\r\x85\p{Z}]/gu, " ")
    .replace(/[\p{Cc}\p{Cf}\p{Variation_Selector}\u1806\ufffc]|\u034f/gu, "")
    .normalize("NFKD").toLowerCase().replaceAll("ß", "ss").replaceAll("ς", "σ")
    .replaceAll("\u0345", "ι").normalize("NFKC");
  return folded.replace(/ +/g, " ").trim();
}

function attributeKey({ oid, value, der }: NameAttribute): string {
  return value === undefined ? `${oid}#${encodeHex(der)}` : `${oid}=${prepare(value)}`;
}

/**
 * A key that is equal for two RDN sequences exactly when they match. A parent's key is a prefix of
 * its child's. The separators are control characters, which `prepare` removes from values.
 */
export function rdnsKey(rdns: Name["rdns"]): string {
  return rdns.map((rdn) => rdn.map(attributeKey).sort().join("\t") + "\n").join("");
}

const keys = /* @__PURE__ */ new WeakMap<Name, string>();

/** The {@linkcode rdnsKey} of a name, computed once. */
export function nameKey(name: Name): string {
  let key = keys.get(name);
  if (key === undefined) keys.set(name, key = rdnsKey(requireName(name).rdns));
  return key;
}

/**
 * Whether two parsed names match by RFC 5280 §7.1, which ignores case, insignificant spaces, the
 * string type and the order within an RDN.
 */
export function equalNames(a: Name, b: Name): boolean {
  return equalBytes(requireName(a).der, requireName(b).der) || nameKey(a) === nameKey(b);
}

/** Whether a certificate's subject is also its issuer (RFC 5280 §6.1). */
export function isSelfIssued(certificate: Certificate): boolean {
  return equalNames(certificate.subject, certificate.issuer);
}
