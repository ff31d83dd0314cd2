import type { AnyErrorCode } from "../../core/error_codes.ts";
import type { NameConstraints } from "../extension_types.ts";
import { parseIpName } from "../ip_address.ts";
import { isSelfIssued, nameKey } from "../name_compare.ts";
import { EMAIL_ADDRESS, escapeControls, quoteName, quoteSubject } from "../name_rfc4514.ts";
import type { GeneralName } from "../name_types.ts";
import type { Certificate } from "../types.ts";
import type { ChainBudget } from "./budget.ts";
import { type Failure, failure, type Problem, problem } from "./failure.ts";
import { lowerAscii, mailboxOf, splitMailbox } from "./host.ts";

/** A name or a subtree, normalized once so that each of the many comparisons is cheap. */
interface Prepared {
  readonly source: GeneralName;
  /** Only names of one form constrain each other. */
  readonly form: string;
  /** The domain, the key of a directory name, or an address in binary. Undefined if malformed. */
  readonly text?: string;
  /** The local part of a mailbox, or the mask of a range in binary. */
  readonly extra?: string;
}

const COMPARABLE_FORMS = ["dns", "email", "uri", "ip", "directory"];

function toDomain(text: string | undefined, isSubtree: boolean): string | undefined {
  if (text === undefined || text.length > 255) return undefined;
  const domain = lowerAscii(text).replace(/\.$/, "");
  const syntax = isSubtree ? /^(\.?[\w-]+(\.[\w-]+)*)?$/ : /^[\w*-]+(\.[\w-]+)*$/;
  return syntax.test(domain) ? domain : undefined;
}

/** RFC 5280 §4.2.1.10: a URI without a host name, or with an address in its place, is refused. */
function hostOfUri(uri: string): string | undefined {
  const host = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?([\w.-]+)(?::\d*)?(?:[/?#]|$)/i.exec(uri)
    ?.[1];
  return host && !/(^|\.)(\d+|0x[\da-f]*)\.?$/i.test(host) ? host : undefined;
}

function prepare(source: GeneralName, isSubtree: boolean): Prepared {
  const mailbox = mailboxOf(source);
  if (mailbox !== undefined) {
    const parts = splitMailbox(mailbox);
    const domain = parts?.domain ?? (isSubtree ? mailbox : undefined);
    return { source, form: "email", text: toDomain(domain, isSubtree), extra: parts?.local };
  }
  const form = source.type;
  switch (source.type) {
    case "dns":
      return { source, form, text: toDomain(source.value, isSubtree) };
    case "uri": {
      const host = isSubtree ? source.value : hostOfUri(source.value);
      return { source, form, text: toDomain(host, isSubtree) };
    }
    case "directory":
      return { source, form, text: nameKey(source.value) };
    case "ip": {
      if (source.value.includes("/") !== isSubtree) return { source, form };
      const bytes = parseIpName(source.value) ?? [];
      const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
      const length = isSubtree ? bits.length / 2 : bits.length;
      return { source, form, text: bits.slice(0, length), extra: bits.slice(length) };
    }
    default:
      return { source, form: source.type === "other" ? source.oid : form };
  }
}

function isWithin(name: Prepared, subtree: Prepared, isExclusion: boolean): boolean {
  const text = name.text!;
  const base = subtree.text!;
  if (name.form === "directory") return text.startsWith(base);
  if (name.form === "ip") {
    if (text.length !== base.length) return false;
    for (let i = 0; i < text.length; i++) {
      if (subtree.extra![i] === "1" && text[i] !== base[i]) return false;
    }
    return true;
  }
  if (subtree.extra !== undefined) {
    // Quoting a local part must not take a mailbox out of an exclusion.
    const local = isExclusion ? name.extra!.replace(/["\\]/g, "") : name.extra;
    return text === base && (local === subtree.extra || name.extra === subtree.extra);
  }
  // Only an empty DNS name stands for every name. "." and an empty mailbox or URI have no meaning
  // in RFC 5280, so they permit nothing and exclude everything.
  if (!base) return isExclusion || (name.form === "dns" && subtree.source.value === "");
  if (text === base) return true;
  if (base.startsWith(".")) return text.endsWith(base);
  return name.form === "dns" && text.endsWith(base) && text.at(-base.length - 1) === ".";
}

/** Whether a wildcard name could match a host in the subtree, without being inside the subtree. */
function mayCover(name: Prepared, subtree: Prepared, isMultiLabel: boolean): boolean {
  if (name.form !== "dns" || !name.text!.includes("*")) return false;
  const parent = name.text!.replace(/^[^.]*/, "");
  const base = subtree.text!;
  return base.endsWith(parent) &&
    (isMultiLabel || base.indexOf(".") === base.length - parent.length);
}

function describe({ source }: Prepared): string {
  if (source.type === "directory") return `its name ${quoteName(source.value)}`;
  if (typeof source.value !== "string") return `its name of type "${source.type}"`;
  return `its name "${escapeControls(source.value.slice(0, 255))}"`;
}

function* checkName(
  name: Prepared,
  allPermitted: readonly Prepared[],
  allExcluded: readonly Prepared[],
  isMultiLabel: boolean,
): Generator<Problem> {
  const permitted = allPermitted.filter(({ form }) => form === name.form);
  const excluded = allExcluded.filter(({ form }) => form === name.form);
  if (permitted.length + excluded.length === 0) return;
  const fail = (code: AnyErrorCode, reason: string): Problem =>
    problem(code, `${describe(name)} ${reason} the name constraints of`);
  if (!COMPARABLE_FORMS.includes(name.form)) {
    return yield fail("UNSUPPORTED_CONSTRAINT_TYPE", "has a type that is unsupported in");
  }
  if (name.text === undefined) {
    return yield fail("UNSUPPORTED_NAME_SYNTAX", "cannot be compared with");
  }
  const isSound = ({ text }: Prepared): boolean => text !== undefined;
  if (![...permitted, ...excluded].every(isSound)) {
    yield fail("UNSUPPORTED_CONSTRAINT_SYNTAX", "cannot be checked against a malformed subtree in");
  }
  const isPermitted = permitted.filter(isSound).some((subtree) => isWithin(name, subtree, false));
  if (permitted.length > 0 && !isPermitted) {
    yield fail("PERMITTED_VIOLATION", "is not permitted by");
  }
  const isExcluded = excluded.filter(isSound).some((subtree) =>
    isWithin(name, subtree, true) || mayCover(name, subtree, isMultiLabel)
  );
  if (isExcluded) yield fail("EXCLUDED_VIOLATION", "is excluded by");
}

function namesOf(certificate: Certificate): GeneralName[] {
  const { subject, extensions } = certificate;
  const mailboxes = subject.rdns.flat().filter(({ oid }) => oid === EMAIL_ADDRESS);
  return [
    ...subject.rdns.length > 0 ? [{ type: "directory", value: subject } as const] : [],
    ...mailboxes.map(({ value = "" }) => ({ type: "email", value } as const)),
    ...extensions.subjectAltName ?? [],
  ];
}

/** How the leaf's names will be matched against hosts. The constraints must cover those matches. */
export interface LeafHosts {
  /** Common names that count as host names. */
  readonly commonNames: readonly string[];
  readonly multiLabelWildcards: boolean;
}

/** Checks the certificates below the CA at `top` against one set of constraints. */
function* checkBelow(
  chain: readonly Certificate[],
  top: number,
  constraints: NameConstraints,
  leaf: LeafHosts,
  budget: ChainBudget,
): Generator<Failure> {
  const [permitted, excluded] = [constraints.permitted ?? [], constraints.excluded ?? []]
    .map((subtrees) => subtrees.map((subtree) => prepare(subtree, true)));
  for (let depth = top - 1; depth >= 0; depth--) {
    if (depth > 0 && isSelfIssued(chain[depth])) continue;
    const hosts = depth === 0 ? leaf.commonNames : [];
    const names = namesOf(chain[depth]).concat(hosts.map((value) => ({ type: "dns", value })));
    budget.spend("maxSteps", (names.length + 10) * (permitted.length + excluded.length + 10));
    for (const name of names.map((each) => prepare(each, false))) {
      for (const found of checkName(name, permitted, excluded, leaf.multiLabelWildcards)) {
        yield failure(depth, found.code, `${found.reason} ${quoteSubject(chain[top])}`);
      }
    }
  }
}

/** RFC 5280 §6.1.3 (b) and (c). The root's constraints apply too. */
export function* checkNameConstraints(
  chain: readonly Certificate[],
  constraintsOf: (ca: Certificate) => readonly NameConstraints[],
  leaf: LeafHosts,
  budget: ChainBudget,
): Generator<Failure> {
  for (let top = chain.length - 1; top > 0; top--) {
    for (const constraints of constraintsOf(chain[top])) {
      yield* checkBelow(chain, top, constraints, leaf, budget);
    }
  }
}
