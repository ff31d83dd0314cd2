// Reads the options of a validation into the state that its checks share.
import { isOid } from "../../asn1/oid.ts";
import { CryptoError, requireInteger } from "../../core/error.ts";
import { copyOptions, requireOptions } from "../../core/options.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { toCertificates } from "../certificate.ts";
import { toCrls } from "../crl.ts";
import { toOcspResponses } from "../ocsp_response.ts";
import type { OcspResponse } from "../ocsp_types.ts";
import type { Certificate, Crl } from "../types.ts";
import { type ChainBudget, chainBudget } from "./budget.ts";
import { checkHostFlags, requireText } from "./host.ts";
import { CHAIN_LIMIT_NAMES, CHAIN_OPTION_NAMES, HOST_FLAG_NAMES } from "./option_names.ts";
import { type PurposeRule, purposeRule } from "./purpose.ts";
import { SignatureChecker } from "./signature_checker.ts";
import { toCertificateSource, TrustStore } from "./trust_store.ts";
import type { CertificateSource, ChainOptions, VerifyChainOptions } from "./types.ts";

/** The times against which CRLs and OCSP responses are checked, in milliseconds. */
export interface StatusClock {
  /** When the certificate must have been good. */
  readonly time: number;
  /** The current time, or `time` if that is later. Evidence from between the two is accepted. */
  readonly now: number;
  /** The key signs dates (of time stamps, CRLs or OCSP), so a thief could backdate a signature. */
  readonly canBackdate?: boolean;
}

/** The inputs and the shared state of one validation. */
export interface Validation extends StatusClock {
  readonly options: ChainOptions;
  /** The validation time in milliseconds, truncated to a whole second as encoded times are. */
  readonly time: number;
  readonly purpose: PurposeRule;
  readonly revocation: NonNullable<ChainOptions["revocation"]>;
  readonly budget: ChainBudget;
  readonly signatures: SignatureChecker;
  readonly roots: CertificateSource;
  /** The untrusted certificates. Fetching adds to these, and to the CRLs and the responses. */
  readonly pool: TrustStore;
  readonly crls: Crl[];
  readonly responses: OcspResponse[];
  /** The requests that have been made, each with its error message if it failed. */
  readonly fetched: Map<string, string | undefined>;
  /** The root that the path must end at, while the signer of a CRL is validated. */
  readonly anchor?: Certificate;
  /** The signers of CRLs whose validation has led to this one, outermost first. */
  readonly pendingSigners: readonly Certificate[];
  /** The error codes to ignore while validating the signer of a CRL that lists a revocation. */
  readonly tolerated?: readonly string[];
}

function invalid(option: string, wanted: string): never {
  throw new CryptoError("INVALID_ARGUMENT", `The \`${option}\` option must be ${wanted}`);
}

/** Milliseconds, truncated to a whole second. Rejects an invalid Date, which fails no check. */
export function toInstant(time: Date = new Date(), option = "time"): number {
  if (!(time instanceof Date) || Number.isNaN(+time)) invalid(option, "a valid Date");
  return Math.floor(+time / 1000) * 1000;
}

/** Checks and copies an optional list of OIDs. */
export function requireOids(
  list: readonly string[] | undefined,
  option: string,
): string[] | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list) || !list.every(isOid)) invalid(option, "an array of OIDs");
  return [...list];
}

/** The types of options. Those that `CHAIN_OPTION_NAMES` marks as flags are booleans. */
const TYPES: Readonly<Record<string, string>> = {
  hostFlags: "object",
  limits: "object",
  signal: "object",
  fetch: "function",
  check: "function",
  insecureOverride: "function",
};

function checkOptions(options: ChainOptions): void {
  for (const [name, kind] of Object.entries(CHAIN_OPTION_NAMES)) {
    const value = options[name as keyof ChainOptions];
    if (value === undefined) continue;
    // `null` would otherwise select the default, which may check less.
    if (value === null) invalid(name, "set or omitted, not null");
    const type: string | undefined = kind === "=" ? "boolean" : TYPES[name];
    if (type && typeof value as string !== type) invalid(name, `of type ${type}`);
  }
  checkHostFlags(options.hostFlags);
  if (options.limits) requireOptions(options.limits);
  for (const name of ["host", "email", "ip"] as const) {
    const value = options[name];
    if (value === undefined) continue;
    const isList = name === "host" && Array.isArray(value) && value.length > 0;
    for (const each of isList ? value : [value]) requireText(each, name);
  }
  if (![undefined, "chain", "leaf", "available"].includes(options.revocation)) {
    invalid("revocation", '"chain", "leaf" or "available"');
  }
}

/** The options of a validation, checked, and with their files parsed. */
export interface ReadChainOptions extends ChainOptions {
  readonly intermediates: readonly Certificate[];
  readonly crls?: readonly Crl[];
  readonly ocspResponses?: readonly OcspResponse[];
}

/** Checks and copies the options, so that the caller may change them during the validation. */
export function readChainOptions(given: ChainOptions): ReadChainOptions {
  const copy = copyOptions(given, CHAIN_OPTION_NAMES);
  checkOptions(copy);
  const names = Object.keys(CHAIN_OPTION_NAMES) as (keyof ChainOptions)[];
  const options: ChainOptions = Object.fromEntries(names.map((name) => [name, copy[name]]));
  const { host, hostFlags, time, limits, crls, ocspResponses } = options;
  return {
    ...options,
    host: typeof host === "object" ? [...host] : host,
    hostFlags: hostFlags && copyOptions(hostFlags, HOST_FLAG_NAMES),
    time: time === undefined ? undefined : new Date(toInstant(time)),
    limits: limits && copyOptions(limits, CHAIN_LIMIT_NAMES),
    policies: requireOids(options.policies, "policies"),
    handledExtensions: requireOids(options.handledExtensions, "handledExtensions"),
    intermediates: toCertificates(options.intermediates),
    crls: crls === undefined ? undefined : toCrls(crls),
    ocspResponses: ocspResponses === undefined ? undefined : toOcspResponses(ocspResponses),
  };
}

/** Which certificates need proof that they are not revoked. */
export function revocationModeOf(options: ChainOptions): Validation["revocation"] {
  if (options.revocation) return options.revocation;
  if (options.crls) return "chain";
  return options.ocspResponses ? "leaf" : "available";
}

/** Internal settings that are not options. */
export interface ValidationExtras {
  /** Untrusted certificates that are indexed once for many validations. */
  readonly pool?: TrustStore;
  /** Replaces the rule of the `purpose` option. */
  readonly purpose?: PurposeRule;
}

/** Reads the options, and fills in their defaults. */
export function startValidation(
  given: VerifyChainOptions,
  algorithms: AlgorithmSource,
  extras: ValidationExtras,
): Validation {
  const roots = toCertificateSource(given?.roots);
  const options = readChainOptions(given);
  const { crls = [], ocspResponses = [], host, securityLevel = 2 } = options;
  const budget = chainBudget(options.limits);
  const level = requireInteger(securityLevel, "security level", 0, 5);
  const purpose = extras.purpose ??
    purposeRule(options.purpose ?? (host === undefined ? "any" : "serverAuth"));
  const present = toInstant();
  const time = options.time ? +options.time : present;
  return {
    options,
    time,
    now: Math.max(time, present),
    canBackdate: purpose.extended === "timeStamping",
    purpose,
    revocation: revocationModeOf(options),
    budget,
    signatures: new SignatureChecker(algorithms, level, budget),
    roots,
    pool: (extras.pool ?? new TrustStore()).add(options.intermediates),
    crls: [...crls],
    responses: [...ocspResponses],
    fetched: new Map(),
    pendingSigners: [],
  };
}
