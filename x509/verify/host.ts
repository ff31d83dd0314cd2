import { CryptoError } from "../../core/error.ts";
import { requireKnownOptions } from "../../core/options.ts";
import { tryDecodeUtf8 } from "../../core/text.ts";
import { requireCertificate } from "../arguments.ts";
import { isIllegible } from "../extensions.ts";
import { formatIpName, parseIpAddress } from "../ip_address.ts";
import { attributeValues, COMMON_NAME, EMAIL_ADDRESS } from "../name_rfc4514.ts";
import type { GeneralName } from "../name_types.ts";
import type { Certificate } from "../types.ts";
import { HOST_FLAG_NAMES } from "./option_names.ts";
import type { HostFlags } from "./types.ts";

/** The OID of the otherName for an internationalized email address (RFC 9598). */
export const SMTP_UTF8_MAILBOX = "1.3.6.1.5.5.7.8.9";

/** RFC 1035 §2.3.4, less the length octets. */
const MAX_DOMAIN_LENGTH = 253;

/** Lowercases only A to Z: `toLowerCase` would also turn the Kelvin sign into a `k`. */
export function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Converts international labels to A-labels (RFC 9525 §6.3). Returns undefined if it cannot. */
export function toAsciiDomain(domain: string): string | undefined {
  if (domain.length > 4 * MAX_DOMAIN_LENGTH) return undefined;
  if (/^[ -~]*$/.test(domain)) return domain;
  if (/[^\w.*\x80-\uffff-]/.test(domain)) return undefined;
  try {
    // The last label keeps the URL parser from reading digits as an IPv4 address.
    return new URL(`http://${domain}.a`).hostname.slice(0, -2).replaceAll("%2A", "*");
  } catch {
    return undefined;
  }
}

/** The values of a certificate's alternative names of one form. */
export function altNames(certificate: Certificate, type: "dns" | "email" | "ip"): string[] {
  const names = certificate.extensions.subjectAltName ?? [];
  return names.flatMap((name) => name.type === type ? name.value : []);
}

/** The common names that `flags` let count as host names. */
export function commonNameHosts(certificate: Certificate, flags: HostFlags): string[] {
  const isFallback = flags.commonName === "withoutDnsNames" &&
    altNames(certificate, "dns").length === 0 &&
    !isIllegible(certificate, "subjectAltName");
  const counts = isFallback || flags.commonName === "always";
  const names = counts ? attributeValues(certificate.subject, COMMON_NAME) : [];
  return names.filter(({ length }) => length <= MAX_DOMAIN_LENGTH);
}

function matchesWildcard(pattern: string, host: string, flags: HostFlags): boolean {
  // One star, in the first label, with at least two labels after it: `*.test` matches nothing.
  const parts = /^([\w-]*)\*([\w-]*)((?:\.[\w-]+){2,})$/.exec(pattern);
  if (!parts || !(flags.wildcards === undefined || flags.wildcards === true)) return false;
  const [, before, after, parent] = parts;
  if (!host.endsWith(parent)) return false;
  const label = host.slice(0, -parent.length);
  if (!before && !after) return flags.multiLabelWildcards === true || !label.includes(".");
  return flags.partialWildcards === true && !(before && after) && !/\.|^xn--/.test(label) &&
    label.startsWith(before) && label.endsWith(after);
}

export function matchesDomain(presented: string, host: string, flags: HostFlags): boolean {
  if (presented.length > MAX_DOMAIN_LENGTH) return false;
  const name = lowerAscii(presented);
  if (!host.startsWith(".")) return name === host || matchesWildcard(name, host, flags);
  const child = flags.singleLabelSubdomains ? /^(\*|[\w-]+)$/ : /^(\*|[\w-]+)(\.[\w-]+)*$/;
  return name.endsWith(host) && child.test(name.slice(0, -host.length));
}

/** Finds `ip` among the IP address names. A DNS name or a common name never matches. */
export function matchIpAddress(certificate: Certificate, ip: string): string | undefined {
  const bytes = parseIpAddress(ip);
  const text = bytes && formatIpName(bytes);
  return altNames(certificate, "ip").find((address) => address === text);
}

/**
 * Finds a common name equal to `label`, ignoring case. Managed databases use server names that are
 * not domains, such as `project:instance`. An IP address, in any notation, never matches.
 */
function matchLabel(certificate: Certificate, label: string, flags: HostFlags): string | undefined {
  if (!/^\w[ -~]*$/.test(label) || label.includes("*")) return undefined;
  if (/(^|\.)\d+\.?$/.test(label)) return undefined;
  if (parseIpAddress(label.replace(/%.*/, ""))) return undefined;
  return commonNameHosts(certificate, flags).find((name) => lowerAscii(name) === lowerAscii(label));
}

/** Rejects a missing or empty name, which must not disable its check. */
export function requireText(value: unknown, what: string): string {
  if (typeof value === "string" && value) return value;
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be a non-empty string`);
}

/** Rejects an unknown flag, so that a typo such as `wildcard: false` cannot allow wildcards. */
export function checkHostFlags(flags: HostFlags | undefined): void {
  if (flags === undefined) return;
  const { commonName = "never" } = requireKnownOptions(flags, HOST_FLAG_NAMES);
  if (!["never", "withoutDnsNames", "always"].includes(commonName)) {
    const wanted = '"never", "withoutDnsNames" or "always"';
    throw new CryptoError("INVALID_ARGUMENT", `The flag \`commonName\` must be ${wanted}`);
  }
}

/**
 * Matches one or more host names or IP addresses against a parsed certificate (RFC 9525). Returns
 * the certificate's name that matched, which may be a wildcard, or undefined. This does not verify
 * the certificate: `verifyChain` does both.
 */
export function matchHost(
  certificate: Certificate,
  host: string | readonly string[],
  flags: HostFlags = {},
): string | undefined {
  requireCertificate(certificate);
  checkHostFlags(flags);
  const presented = [...altNames(certificate, "dns"), ...commonNameHosts(certificate, flags)];
  for (const reference of [host].flat()) {
    const domain = lowerAscii(toAsciiDomain(requireText(reference, "host")) ?? "")
      .replace(/\.$/, "");
    // A name that ends in a number is an address in some notation, and never a DNS name.
    const isDomain = /^\.?[\w-]+(\.[\w-]+)*$/.test(domain) && !/(^|\.)\d+$/.test(domain);
    const match = isDomain
      ? presented.find((name) => matchesDomain(name, domain, flags))
      : matchIpAddress(certificate, reference) ?? matchLabel(certificate, reference, flags);
    if (match !== undefined) return match;
  }
  return undefined;
}

/** The email address in an rfc822Name or an SmtpUTF8Mailbox. A malformed one gives "". */
export function mailboxOf(name: GeneralName): string | undefined {
  if (name.type === "email") return name.value;
  if (name.type !== "other" || name.oid !== SMTP_UTF8_MAILBOX) return undefined;
  const [tag, length] = name.value;
  const contents = name.value.subarray(length < 0x80 ? 2 : 2 + (length & 0x7f));
  return tag === 0x0c && tryDecodeUtf8(contents) || "";
}

/** A mailbox's local part as it is, and its domain in lower-case ASCII (RFC 5280 §7.5). */
export function splitMailbox(mailbox: string): { local: string; domain: string } | undefined {
  const at = mailbox.lastIndexOf("@");
  const domain = at > 0 && toAsciiDomain(mailbox.slice(at + 1));
  return domain ? { local: mailbox.slice(0, at), domain: lowerAscii(domain) } : undefined;
}

/**
 * Matches an email address against a parsed certificate's alternative names or, if they include no
 * email address, its subject. Returns the address that matched, or undefined. Only the part before
 * the `@` is case-sensitive. This does not verify the certificate.
 */
export function matchEmail(certificate: Certificate, email: string): string | undefined {
  requireCertificate(certificate);
  const wanted = splitMailbox(requireText(email, "e-mail address"));
  if (isIllegible(certificate, "subjectAltName")) return undefined;
  const listed = (certificate.extensions.subjectAltName ?? []).flatMap((n) => mailboxOf(n) ?? []);
  const mailboxes = listed.length ? listed : attributeValues(certificate.subject, EMAIL_ADDRESS);
  return wanted && mailboxes.find((mailbox) => {
    const parts = splitMailbox(mailbox);
    return parts?.local === wanted.local && parts.domain === wanted.domain;
  });
}
