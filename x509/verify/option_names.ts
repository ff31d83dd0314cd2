import type { OptionNames } from "../../core/options.ts";
import type { ChainLimits, HostFlags, VerifyChainOptions } from "./types.ts";

/** The name of every option of `verifyChain`. */
export const CHAIN_OPTION_NAMES: OptionNames<VerifyChainOptions> = {
  roots: 1,
  intermediates: 1,
  host: 1,
  hostFlags: 1,
  email: 1,
  ip: 1,
  purpose: 1,
  time: 1,
  securityLevel: 1,
  partialChain: "=",
  strict: "=",
  crls: 1,
  ocspResponses: 1,
  revocation: 1,
  deltaCrls: "=",
  extendedCrls: "=",
  insecureIgnoreUnusedCrls: "=",
  policies: 1,
  requireExplicitPolicy: "=",
  inhibitPolicyMapping: "=",
  inhibitAnyPolicy: "=",
  handledExtensions: 1,
  fetch: 1,
  check: 1,
  insecureOverride: 1,
  limits: 1,
  signal: 1,
  algorithms: 1,
};

/** The name of every limit of `verifyChain`. */
export const CHAIN_LIMIT_NAMES: OptionNames<ChainLimits> = {
  maxIntermediates: "depth maxDepth verifyDepth",
  maxSignatures: 1,
  maxSteps: 1,
  maxFetches: 1,
  maxFetchLength: 1,
  maxFetchMilliseconds: "timeout",
};

/** The name of every flag of `hostFlags`. */
export const HOST_FLAG_NAMES: OptionNames<HostFlags> = {
  commonName: 1,
  wildcards: "=",
  partialWildcards: "=",
  multiLabelWildcards: "=",
  singleLabelSubdomains: "=",
};
