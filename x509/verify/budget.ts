import { Budget } from "../../core/budget.ts";
import { X509Error } from "../error.ts";
import type { ChainLimits } from "./types.ts";

const DEFAULT_LIMITS: Required<ChainLimits> = {
  maxIntermediates: 32,
  maxSignatures: 100,
  maxSteps: 1_000_000,
  maxFetches: 10,
  maxFetchLength: 33_554_432,
  maxFetchMilliseconds: 10_000,
};

/** The remaining work of one validation, shared with the validations of its CRL signers. */
export type ChainBudget = Budget<keyof ChainLimits>;

export function chainBudget(given?: ChainLimits): ChainBudget {
  return new Budget(DEFAULT_LIMITS, given, (name, limit) =>
    new X509Error(
      "LIMIT_EXCEEDED",
      `Cannot verify the chain within limits.${name} (${limit}). ` +
        "Remove unneeded certificates, or raise the limit",
    ));
}
