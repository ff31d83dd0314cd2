/** Validates the options, and turns them into the configuration of one handshake. */
import { selectorOf } from "../../core/backend.ts";
import { isBinary, toBytes } from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { refuseLostOptions, requireKnownOptions } from "../../core/options.ts";
import type { AlgorithmSource } from "../../evp/lookup.ts";
import { nameSchema } from "../../x509/name.ts";
import { invalidOption } from "../error.ts";
import { LIMIT_NAMES } from "../option_names.ts";
import type { TlsKeyUpdateOptions, TlsOptions } from "../options.ts";
import { defaultTlsAlgorithms } from "../wire/algorithms.ts";
import { existsIn, type Group, knownGroups, resolveGroup } from "../wire/groups.ts";
import { selectByName } from "../wire/name_list.ts";
import { MAX_CONTENT_LENGTH } from "../wire/protocol.ts";
import { suitsRuntimeAes } from "../wire/record_runtime.ts";
import {
  knownSchemes,
  resolveScheme,
  type Scheme,
  type SchemeDescription,
} from "../wire/schemes.ts";
import { type CipherSuite, isTls13Suite, knownSuites, resolveSuite } from "../wire/suites.ts";
import type { KeyExchangeSettings } from "./key_exchange.ts";
import { Listeners } from "./listeners.ts";
import { type Plugin, pluginsOf } from "./plugin.ts";
import type { PeerCheck } from "./trust_options.ts";

export type Role = "client" | "server";

export interface Config extends KeyExchangeSettings {
  readonly role: Role;
  readonly plugins: readonly Plugin[];
  readonly listeners: Listeners;
  /** The suites of both versions. A version is enabled if it has a suite here. */
  readonly suites: readonly CipherSuite[];
  readonly knownSchemes: readonly SchemeDescription[];
  /** What this end may sign with, and what it accepts from the peer. */
  readonly ownSchemes: readonly Scheme[];
  readonly peerSchemes: readonly Scheme[];
  /** How the peer's certificate is checked. Without one, no certificate is accepted. */
  readonly peerCheck: PeerCheck | undefined;
  readonly alpn: readonly { readonly name: string; readonly bytes: Uint8Array }[];
  /** The DER of the names in the `authorities` option. */
  readonly authorities: readonly Uint8Array[] | undefined;
  readonly recordSizeLimit: number;
  readonly sendRecordSizeLimit: number;
  readonly updateKeysAfter: Required<TlsKeyUpdateOptions>;
  readonly maxMessageLength: number;
  readonly maxCertificates: number;
  readonly maxIdleRecords: number;
  readonly maxReauthentications: number;
  /** Milliseconds since 1970. */
  now(): number;
}

export function baseConfig(
  role: Role,
  options: TlsOptions,
  extraPlugins: readonly Plugin[],
): Omit<Config, "peerCheck"> {
  const { algorithms = defaultTlsAlgorithms(), limits, updateKeysAfter = {}, time } = options;
  if (typeof algorithms?.list !== "function") {
    invalidOption("`algorithms` must be a library context or what `algorithmSet` returns");
  }
  if (time !== undefined && !(time instanceof Date && time.getTime() >= 0)) {
    invalidOption("`time` must be a valid Date from 1970 on");
  }
  if (options.signal !== undefined && !(options.signal instanceof AbortSignal)) {
    invalidOption("`signal` must be an AbortSignal");
  }
  requireKnownOptions(updateKeysAfter, { bytes: 1, milliseconds: 1 });
  refuseLostOptions(limits, LIMIT_NAMES);
  requireCallback(options.check, "check");
  requireCallback(options.onKeyLog, "onKeyLog");
  const plugins = [...pluginsOf(options.srp, role), ...extraPlugins];
  const selection = selectionFor(role, options, algorithms, plugins);
  const { securityLevel = 2 } = options;
  return {
    role,
    options,
    algorithms,
    plugins,
    listeners: new Listeners(),
    ...selection,
    suites: options.cipherSuites === undefined
      ? fastestFirst(selection.suites, options)
      : selection.suites,
    securityLevel: requireInteger(securityLevel, "securityLevel", 0, 5),
    alpn: readAlpn(options.alpn),
    authorities: readAuthorities(options.authorities),
    recordSizeLimit: readRecordLimit(options.recordSizeLimit, "recordSizeLimit"),
    sendRecordSizeLimit: readRecordLimit(options.sendRecordSizeLimit, "sendRecordSizeLimit"),
    updateKeysAfter: {
      bytes: integerOrInfinity(updateKeysAfter.bytes ?? Infinity, "bytes between updates", 512),
      milliseconds: integerOrInfinity(updateKeysAfter.milliseconds ?? Infinity, "update time", 1),
    },
    maxMessageLength: requireInteger(limits?.maxMessageLength ?? 131072, "maxMessageLength", 1),
    maxCertificates: requireInteger(limits?.maxCertificates ?? 16, "maxCertificates", 1),
    maxIdleRecords: requireInteger(limits?.maxIdleRecords ?? 64, "maxIdleRecords", 1),
    maxReauthentications: requireInteger(limits?.maxReauthentications ?? 8, "maxReauthentications"),
    now: () => time?.getTime() ?? Date.now(),
  };
}

/** The configuration for use after the first handshake, when `signal` no longer applies. */
export function afterHandshake<RoleConfig extends Config>(config: RoleConfig): RoleConfig {
  return { ...config, options: { ...config.options, signal: undefined } };
}

function readRecordLimit(limit: number = MAX_CONTENT_LENGTH, option: string): number {
  return requireInteger(limit, option, 64, MAX_CONTENT_LENGTH);
}

/** Half of the maximum length of an extensions block. */
const MAX_AUTHORITIES_LENGTH = 32768;

function readAuthorities(names: TlsOptions["authorities"]): Config["authorities"] {
  if (names === undefined) return undefined;
  if (!Array.isArray(names) || !names.every((name) => isBinary(name) || name?.rdns)) {
    invalidOption("`authorities` must be an array of names, such as a certificate's `subject`");
  }
  const encoded = names.map((name) => (isBinary(name) ? nameSchema.decode(name) : name).der);
  const length = encoded.reduce((sum, der) => sum + 2 + der.length, 0);
  requireInteger(length, "length of the `authorities`", 0, MAX_AUTHORITIES_LENGTH);
  return encoded;
}

function integerOrInfinity(value: number, what: string, min: number, max?: number): number {
  return value === Infinity ? value : requireInteger(value, what, min, max);
}

/** Validates a timeout: milliseconds within the range of `setTimeout`, or `Infinity`. */
export function readTimeout(value: number | undefined, option: string): number {
  return integerOrInfinity(value ?? 30_000, option, 1, 2 ** 31 - 1);
}

export function requireCallback(value: unknown, option: string): void {
  if (value !== undefined && typeof value !== "function") {
    invalidOption(`\`${option}\` must be a function`);
  }
}

export function hasVersion(config: Pick<Config, "suites">, isTls13: boolean): boolean {
  return config.suites.some((suite) => isTls13Suite(suite) === isTls13);
}

type Selection = Pick<Config, "groups" | "suites" | "knownSchemes" | "ownSchemes" | "peerSchemes">;

/** The options that a selection is made from. */
const SELECTING_OPTIONS = [
  "algorithms",
  "groups",
  "cipherSuites",
  "minVersion",
  "maxVersion",
  "signatureAlgorithms",
  "clientSignatureAlgorithms",
] as const;

const defaultSelections: Partial<Record<Role, Selection>> = {};

/** Most connections use the default algorithms, so that selection is cached. */
function selectionFor(
  role: Role,
  options: TlsOptions,
  algorithms: AlgorithmSource,
  plugins: readonly Plugin[],
): Selection {
  function select(): Selection {
    const groups = selectByName(
      "groups",
      options.groups,
      knownGroups(),
      (group) => resolveGroup(group, algorithms),
    );
    const suites = selectSuites(options, algorithms, plugins, groups);
    return { groups, suites, ...selectSchemes(role, options, algorithms) };
  }
  const isDefault = plugins.length === 0 &&
    SELECTING_OPTIONS.every((name) => options[name] === undefined);
  return isDefault ? defaultSelections[role] ??= select() : select();
}

function selectSuites(
  options: TlsOptions,
  algorithms: AlgorithmSource,
  plugins: readonly Plugin[],
  groups: readonly Group[],
): CipherSuite[] {
  const { cipherSuites, minVersion = "TLSv1.2", maxVersion = "TLSv1.3" } = options;
  if (![minVersion, maxVersion].every((version) => /^TLSv1\.[23]$/.test(version))) {
    invalidOption('`minVersion` and `maxVersion` must be "TLSv1.2" or "TLSv1.3"');
  }
  const added = plugins.flatMap((plugin) => plugin.suites ?? []);
  const builtIn = added.length > 0 && !cipherSuites ? [] : knownSuites();
  const known = [...added.map((suite) => ({ ...suite, onlyByName: false })), ...builtIn];
  const named = selectByName("cipherSuites", cipherSuites, known, (suite) => {
    const hasExchange = suite.keyExchange !== "DHE" || algorithms.find("key", "DH");
    return hasExchange ? resolveSuite(suite, algorithms) : undefined;
  });
  const hasGroup = (isTls13: boolean): boolean => groups.some((group) => existsIn(group, isTls13));
  const suites = named.filter((suite) => {
    if (isTls13Suite(suite)) return maxVersion === "TLSv1.3" && hasGroup(true);
    return minVersion === "TLSv1.2" && (suite.keyExchange !== "ECDHE" || hasGroup(false));
  });
  if (suites.length === 0) {
    invalidOption("No cipher suite is usable with these versions, groups and algorithms");
  }
  return suites;
}

/** WebAssembly has no AES instructions, so ChaCha20 goes first unless hardware AES is available. */
function fastestFirst(suites: readonly CipherSuite[], { algorithms }: TlsOptions): CipherSuite[] {
  function isSlow({ cipher }: CipherSuite): boolean {
    if (cipher.mode !== "gcm" || selectorOf(cipher)?.on("native")) return false;
    return algorithms !== undefined || !suitsRuntimeAes(cipher);
  }
  const slow = suites.filter(isSlow);
  return [...suites.filter((suite) => !slow.includes(suite)), ...slow];
}

function selectSchemes(
  role: Role,
  options: TlsOptions,
  algorithms: AlgorithmSource,
): Pick<Config, "knownSchemes" | "ownSchemes" | "peerSchemes"> {
  const known = knownSchemes(algorithms);
  const select = (option: "signatureAlgorithms" | "clientSignatureAlgorithms"): Scheme[] =>
    selectByName(option, options[option], known, (scheme) => resolveScheme(scheme, algorithms));
  const server = select("signatureAlgorithms");
  const hasOwnList = options.clientSignatureAlgorithms !== undefined;
  const client = hasOwnList ? select("clientSignatureAlgorithms") : server;
  const [ownSchemes, peerSchemes] = role === "client" ? [client, server] : [server, client];
  // RFC 9846 §4.3.3: SHA-1 is offered last, wherever the list names it.
  const isSha1 = ({ digestName }: Scheme): number => Number(digestName === "SHA-1");
  const offered = peerSchemes.toSorted((a, b) => isSha1(a) - isSha1(b));
  return { knownSchemes: known, ownSchemes, peerSchemes: offered };
}

function readAlpn(names: TlsOptions["alpn"] = []): Config["alpn"] {
  if (!Array.isArray(names)) invalidOption("`alpn` must be an array of strings");
  return names.map((name) => {
    const bytes = toBytes(name, "ALPN protocol");
    requireInteger(bytes.length, "length of an ALPN protocol", 1, 255);
    return { name, bytes };
  });
}
