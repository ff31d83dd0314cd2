import { trace } from "../../core/trace.ts";
import type { PolicyMapping } from "../extension_types.ts";
import { isSelfIssued } from "../name_compare.ts";
import type { Certificate } from "../types.ts";
import type { ChainBudget } from "./budget.ts";
import { type Failure, failure } from "./failure.ts";
import type { ChainOptions } from "./types.ts";

const ANY_POLICY = "2.5.29.32.0";

/**
 * A node of the policy graph. RFC 5280's tree copies a policy under each of its parents, and so can
 * grow exponentially; here, as in RFC 9618, a policy has one node per depth, with many parents.
 */
interface PolicyNode {
  readonly policy: string;
  readonly parents: readonly PolicyNode[];
}

/** The nodes of one depth, by their policy. */
type Level = Map<string, PolicyNode>;

/** The nodes of one depth, by each policy that they expect of the next certificate. */
type Expectations = Map<string, PolicyNode[]>;

/** §6.1.3 (d) and (e). */
function descend(expected: Expectations, asserted: readonly string[], anyCounts: boolean): Level {
  const level: Level = new Map();
  for (const policy of asserted) {
    const parents = expected.get(policy) ?? expected.get(ANY_POLICY);
    if (parents && policy !== ANY_POLICY) level.set(policy, { policy, parents });
  }
  if (anyCounts && asserted.includes(ANY_POLICY)) {
    for (const [policy, parents] of expected) level.set(policy, { policy, parents });
  }
  return level;
}

/** §6.1.4 (b). */
function applyMappings(
  level: Level,
  mappings: readonly PolicyMapping[],
  mayMap: boolean,
): Expectations {
  const expected: Expectations = new Map();
  const expect = (policy: string, node: PolicyNode): void => {
    if (!expected.get(policy)?.push(node)) expected.set(policy, [node]);
  };
  const mapped = new Set(mappings.map(({ issuerPolicy }) => issuerPolicy));
  for (const [policy, node] of level) if (!mapped.has(policy)) expect(policy, node);
  const any = level.get(ANY_POLICY);
  for (const { issuerPolicy: policy, subjectPolicy } of mayMap ? mappings : []) {
    const node = level.get(policy) ?? (any && { policy, parents: any.parents });
    if (node) expect(subjectPolicy, node);
  }
  return expected;
}

/** §6.1.5 (g): the acceptable policies that reach the leaf, by their OIDs before any mapping. */
function intersect(leaves: Level, acceptable: readonly string[]): string[] {
  const found = new Set<string>();
  const reached = new Set(leaves.values());
  for (const { policy, parents } of reached) {
    if (policy === ANY_POLICY) continue;
    for (const parent of parents) {
      if (parent.policy === ANY_POLICY) found.add(policy);
      else reached.add(parent);
    }
  }
  const isOpen = leaves.has(ANY_POLICY);
  if (acceptable.includes(ANY_POLICY)) return isOpen ? [...found, ANY_POLICY] : [...found];
  return [...new Set(acceptable)].filter((policy) => isOpen || found.has(policy));
}

/**
 * The policy steps of RFC 5280 §6.1. Returns the user-constrained policy set. The root asserts and
 * maps no policies unless it is the leaf too, but its constraints bind (RFC 5937).
 */
export function* checkPolicies(
  chain: readonly Certificate[],
  options: ChainOptions,
  budget: ChainBudget,
): Generator<Failure, string[]> {
  // How many more certificates may follow before each constraint applies.
  let untilExplicit = options.requireExplicitPolicy ?? options.policies ? 0 : Infinity;
  let untilNoMapping = options.inhibitPolicyMapping ? 0 : Infinity;
  let untilNoAny = options.inhibitAnyPolicy ? 0 : Infinity;
  let level: Level = new Map([[ANY_POLICY, { policy: ANY_POLICY, parents: [] }]]);
  let expected = applyMappings(level, [], true);
  let lostAt = 0;

  for (let depth = chain.length - 1; depth >= 0; depth--) {
    const { certificatePolicies = [], policyMappings = [], policyConstraints, inhibitAnyPolicy } =
      chain[depth].extensions;
    if (depth < chain.length - 1 || depth === 0) {
      budget.spend("maxSteps", expected.size + certificatePolicies.length + policyMappings.length);
      const counts = depth === 0 || !isSelfIssued(chain[depth]);
      level = descend(
        expected,
        certificatePolicies.map(({ oid }) => oid),
        untilNoAny > 0 || !counts,
      );
      trace(
        "policy",
        () => `depth ${depth}: valid policies: ${[...level.keys()].join(" ") || "none"}`,
      );
      if (level.size === 0) lostAt ||= depth;
      if (policyMappings.some((mapping) => Object.values(mapping).includes(ANY_POLICY))) {
        yield failure(depth, "INVALID_POLICY_EXTENSION", "it maps to or from anyPolicy");
      }
      expected = applyMappings(level, policyMappings, untilNoMapping > 0);
      if (counts) untilExplicit--, untilNoMapping--, untilNoAny--;
    }
    untilExplicit = Math.min(untilExplicit, policyConstraints?.requireExplicitPolicy ?? Infinity);
    untilNoMapping = Math.min(untilNoMapping, policyConstraints?.inhibitPolicyMapping ?? Infinity);
    untilNoAny = Math.min(untilNoAny, inhibitAnyPolicy ?? Infinity);
  }

  const policies = intersect(level, options.policies ?? [ANY_POLICY]);
  const isRequired = untilExplicit <= 0;
  trace(
    "policy",
    () => `acceptable: ${policies.join(" ") || "none"}; one is required: ${isRequired}`,
  );
  if (isRequired && policies.length === 0) {
    const reason = "an explicit policy is required, and no acceptable one is valid for the path";
    yield failure(lostAt, "NO_EXPLICIT_POLICY", reason);
  }
  return policies;
}
