// The checks of RFC 5280 §6.1 for one path, except revocation.
import { equalBytes } from "../../core/bytes.ts";
import type { AnyErrorCode } from "../../core/error_codes.ts";
import type { Extensions } from "../extension_types.ts";
import {
  describeObstacle,
  findExtension,
  findObstacles,
  isIllegible,
  RESTRICTING_EXTENSIONS,
} from "../extensions.ts";
import { parseIpAddress } from "../ip_address.ts";
import { isSelfIssued } from "../name_compare.ts";
import { escapeControls, quoteName } from "../name_rfc4514.ts";
import type { Certificate } from "../types.ts";
import type { Validation } from "./context.ts";
import { type Failure, failure, type Problem, problem } from "./failure.ts";
import { altNames, commonNameHosts, matchEmail, matchHost, matchIpAddress } from "./host.ts";
import { checkNameConstraints } from "./name_constraints.ts";
import { looksSelfSigned, type Path } from "./path_builder.ts";
import { checkPolicies } from "./policy.ts";
import { checkExtensionProfile, checkProfile } from "./profile.ts";
import { allowsUsage, caUnsuited, leafUnsuited } from "./purpose.ts";
import { checkTrustSettings, nameConstraintsOf } from "./trust_settings.ts";
import type { ChainOptions, HostFlags } from "./types.ts";
import { workingKeyInfo } from "./working_key.ts";

/** The extensions that validation acts on. Any other fails a chain if it is critical. */
const ENFORCED: readonly (keyof Extensions)[] = [
  "basicConstraints",
  "keyUsage",
  "extendedKeyUsage",
  "subjectAltName",
  "certificatePolicies",
  "policyMappings",
  "policyConstraints",
  "inhibitAnyPolicy",
  "nameConstraints",
  "crlDistributionPoints",
  "ocspNoCheck",
];

function checkEnd({ chain, end }: Path, { roots }: Validation): Problem | undefined {
  const top = chain.at(-1)!;
  if (end === "anchor") return undefined;
  if (end === "length") {
    const reason = "the path reaches no root. Raise limits.maxIntermediates";
    return problem("UNABLE_TO_GET_ISSUER_CERT_LOCALLY", reason);
  }
  if (looksSelfSigned(top)) {
    return problem(
      chain.length === 1 ? "DEPTH_ZERO_SELF_SIGNED_CERT" : "SELF_SIGNED_CERT_IN_CHAIN",
      "it is self-signed and not trusted. If you trust it, add it to `roots`",
    );
  }
  const missing = `its issuer ${quoteName(top.issuer)} was not found`;
  return roots.findBySubject(top.subject).some(({ der }) => equalBytes(der, top.der))
    ? problem(
      "UNABLE_TO_GET_ISSUER_CERT",
      `${missing}. Add it to \`roots\`, or set \`partialChain\``,
    )
    : problem(
      "UNABLE_TO_GET_ISSUER_CERT_LOCALLY",
      `${missing}. Add it to \`intermediates\` or \`roots\``,
    );
}

/** The checks that need nothing but the certificate: its extensions and its validity period. */
export function* checkAlone(
  certificate: Certificate,
  time: number,
  handled?: readonly string[],
  isNeeded?: (name: keyof Extensions) => boolean,
): Generator<Problem> {
  const { notBefore, notAfter, version, extensionList } = certificate;
  if (version < 3 && extensionList.length > 0) {
    yield problem("EXTENSIONS_REQUIRE_VERSION_3", `it has extensions but is version ${version}`);
  }
  const isReliedOn = (name: keyof Extensions): boolean =>
    RESTRICTING_EXTENSIONS.includes(name) || isNeeded?.(name) === true;
  for (const obstacle of findObstacles(certificate, ENFORCED, handled, isReliedOn)) {
    const code = obstacle.problem ? "INVALID_EXTENSION" : "UNHANDLED_CRITICAL_EXTENSION";
    yield problem(code, `its ${describeObstacle(obstacle)}`);
  }
  // RFC 5280 §4.2.1.4: critical policies must be understood with their qualifiers.
  const policies = findExtension(certificate, "certificatePolicies");
  if (
    policies?.critical && !handled?.includes(policies.oid) &&
    certificate.extensions.certificatePolicies
      ?.some(({ qualifiers }) => qualifiers?.some(({ type }) => type === "other"))
  ) {
    yield problem(
      "UNHANDLED_CRITICAL_EXTENSION",
      "its critical policies have an unknown qualifier",
    );
  }
  if (time < +notBefore) {
    yield problem("CERT_NOT_YET_VALID", `it is not valid before ${notBefore.toISOString()}`);
  }
  if (time > +notAfter) {
    yield problem(
      "CERT_HAS_EXPIRED",
      `it expired at ${notAfter.toISOString()}. It must be renewed`,
    );
  }
}

/** RFC 5280 §6.1.4 (k) to (n). A version 1 certificate counts as a CA only if it is the root. */
function* checkIssuer({ chain, end }: Path, depth: number): Generator<Problem> {
  const ca = chain[depth];
  const { basicConstraints } = ca.extensions;
  const isOldRoot = ca.version === 1 && end === "anchor" && depth === chain.length - 1 &&
    isSelfIssued(ca);
  if (!basicConstraints?.ca && !isOldRoot) {
    yield problem(
      "INVALID_CA",
      "it issued a certificate, but basicConstraints lacks CA:TRUE",
    );
  }
  if (!allowsUsage(ca, "keyCertSign")) {
    yield problem(
      "KEYUSAGE_NO_CERTSIGN",
      "it issued a certificate, but its key usage lacks keyCertSign",
    );
  }
  const allowed = basicConstraints?.pathLength;
  if (
    allowed !== undefined && chain.slice(1, depth).filter((c) => !isSelfIssued(c)).length > allowed
  ) {
    yield problem("PATH_LENGTH_EXCEEDED", `it allows only ${allowed} CAs below it`);
  }
}

/** Whether this validation needs a non-restricting extension, and so fails if it is malformed. */
function needsExtension(
  name: keyof Extensions,
  { chain }: Path,
  depth: number,
  validation: Validation,
): boolean {
  const { options: { strict, host, email, ip }, purpose, crls, revocation } = validation;
  if (strict) return true;
  if (!isIllegible(chain[depth], name)) return false;
  switch (name) {
    case "subjectAltName":
      if (depth === 0 && (host ?? email ?? ip) !== undefined) return true;
      // A later host name check would find no names, and fall back to the common name.
      if (depth === 0 && purpose.extended === "serverAuth") return true;
      return chain.slice(depth + 1).some((ca) => nameConstraintsOf(ca, validation).length > 0);
    case "crlDistributionPoints":
      return crls.length > 0 || revocation !== "available";
    case "tlsFeature":
      return depth === 0 && purpose.extended === "serverAuth";
    default:
      // Policies that cannot be read count as none, which fails wherever one is required.
      return false;
  }
}

function* checkCertificate(path: Path, depth: number, validation: Validation): Generator<Problem> {
  const { options, signatures, purpose, time } = validation;
  const { chain } = path;
  const certificate = chain[depth];
  const isTop = depth === chain.length - 1;
  // A root is trusted because it is in `roots`, so its self-signature is not checked.
  const unsigned = !isTop &&
    signatures.findSignatureProblem(certificate, workingKeyInfo(chain, depth + 1));
  if (unsigned) yield unsigned;
  if (depth > 0) yield* checkIssuer(path, depth);
  const isNeeded = (name: keyof Extensions): boolean =>
    needsExtension(name, path, depth, validation);
  yield* checkAlone(certificate, time, options.handledExtensions, isNeeded);
  yield* checkTrustSettings(chain, depth, validation);
  const unsuited = (depth > 0 ? caUnsuited : leafUnsuited)(certificate, purpose);
  if (unsuited) yield problem("INVALID_PURPOSE", unsuited);
  const weakKey = signatures.findWeakKey(
    workingKeyInfo(chain, depth),
    depth > 0 ? "CA" : "EE",
  );
  if (weakKey) yield weakKey;
  const weakDigest = !isTop && signatures.findWeakDigest(certificate);
  if (weakDigest) yield weakDigest;
  if (options.strict) yield* checkExtensionProfile(certificate);
  if (options.strict && chain.length > 1) yield* checkProfile(certificate, isTop);
}

function mismatch(code: AnyErrorCode, wanted: string, held: readonly string[]): Problem {
  const shown = held.slice(0, 5).join(", ") + (held.length > 5 ? " and more" : "");
  const reason = held.length > 0
    ? `it is for ${shown}, not for ${wanted}`
    : `it is not for ${wanted}: it has no alternative name of that type`;
  return problem(code, escapeControls(reason));
}

/** The remedy for a host that only the common name matches. */
function commonNameHint(leaf: Certificate, hosts: readonly string[], flags?: HostFlags): string {
  const commonName = (["withoutDnsNames", "always"] as const)
    .find((commonName) => matchHost(leaf, hosts, { ...flags, commonName }) !== undefined);
  if (!commonName) return "";
  return `. Its common name matches, which counts only with \`hostFlags: { commonName: "${commonName}" }\``;
}

function* checkNames(leaf: Certificate, options: ChainOptions): Generator<Problem> {
  const { host, hostFlags, email, ip } = options;
  if (host !== undefined && matchHost(leaf, host, hostFlags) === undefined) {
    const hosts = [host].flat();
    const code = hosts.every(parseIpAddress) ? "IP_ADDRESS_MISMATCH" : "HOSTNAME_MISMATCH";
    const held = [...altNames(leaf, "dns"), ...altNames(leaf, "ip")];
    const { reason } = mismatch(code, hosts.join(" or "), held);
    yield problem(code, reason + commonNameHint(leaf, hosts, hostFlags));
  }
  if (email !== undefined && matchEmail(leaf, email) === undefined) {
    yield mismatch("EMAIL_MISMATCH", email, altNames(leaf, "email"));
  }
  if (ip !== undefined && matchIpAddress(leaf, ip) === undefined) {
    yield mismatch("IP_ADDRESS_MISMATCH", ip, altNames(leaf, "ip"));
  }
}

/** The common names that must obey DNS name constraints: those that look like hosts or match. */
function constrainedCommonNames(
  leaf: Certificate,
  { host, hostFlags = {} }: ChainOptions,
): string[] {
  const matched = host && matchHost(leaf, host, hostFlags);
  return commonNameHosts(leaf, hostFlags)
    .filter((name) => name === matched || /^[\w*-]+(\.[\w-]+)+$/.test(name));
}

/** Yields every failure of a path except revocation (RFC 5280 §6.1). Returns the valid policies. */
export function* checkPath(path: Path, validation: Validation): Generator<Failure, string[]> {
  const { options, budget } = validation;
  const { chain } = path;
  if (path.end === "length") {
    const reason = "the path exceeds limits.maxIntermediates";
    yield failure(chain.length - 1, "CERT_CHAIN_TOO_LONG", reason);
  }
  const unanchored = checkEnd(path, validation);
  if (unanchored) yield { ...unanchored, depth: chain.length - 1 };
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    budget.spend("maxSteps", 100 + (chain[depth].der.length >> 4));
    for (const found of checkCertificate(path, depth, validation)) yield { ...found, depth };
  }
  for (const { code, reason } of checkNames(chain[0], options)) yield failure(0, code, reason);
  yield* checkNameConstraints(chain, (ca) => nameConstraintsOf(ca, validation), {
    commonNames: constrainedCommonNames(chain[0], options),
    multiLabelWildcards: options.hostFlags?.multiLabelWildcards === true,
  }, budget);
  return yield* checkPolicies(chain, options, budget);
}
