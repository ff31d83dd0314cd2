import { copyIfBytes } from "../core/bytes.ts";
import { copyOptions, type OptionNames, refuseUnknownOptions } from "../core/options.ts";
import { CHAIN_OPTION_NAMES } from "../x509/verify/option_names.ts";
import type { ChainOptions } from "../x509/verify/types.ts";
import { invalidOption } from "./error.ts";
import type { AcceptTlsOptions, ConnectTlsOptions, TlsLimits, TlsOptions } from "./options.ts";

/** The names that `Options` adds to `Base`. The compiler checks each list against its type. */
type Names<Options, Base> = OptionNames<Omit<Options, keyof Base>>;

export const SHARED_OPTION_NAMES: Names<TlsOptions, ChainOptions> = {
  identity: 1,
  alpn: 1,
  pins: 1,
  fingerprints: 1,
  tlsa: 1,
  insecureSkipVerify: 1,
  minVersion: 1,
  maxVersion: 1,
  cipherSuites: 1,
  groups: 1,
  signatureAlgorithms: 1,
  clientSignatureAlgorithms: 1,
  srp: 1,
  recordSizeLimit: 1,
  sendRecordSizeLimit: 1,
  authorities: 1,
  grease: "=",
  updateKeysAfter: 1,
  onKeyLog: 1,
  handshakeTimeout: 1,
  closeTimeout: 1,
  random: 1,
};

export const CLIENT_OPTION_NAMES: Names<ConnectTlsOptions, TlsOptions> = {
  roots: 1,
  serverName: 1,
  psk: 1,
  session: 1,
  onSession: 1,
  insecureSkipHostCheck: 1,
  insecureLegacyServer: 1,
  keyShares: 1,
  postHandshakeAuth: "=",
  renegotiation: "=",
};

export const SERVER_OPTION_NAMES: Names<AcceptTlsOptions, TlsOptions> = {
  clientRoots: 1,
  clientAuth: 1,
  psk: 1,
  ticketKeys: 1,
  ticketLifetimeSeconds: 1,
};

export const LIMIT_NAMES: OptionNames<TlsLimits> = {
  maxMessageLength: 1,
  maxCertificates: 1,
  maxIdleRecords: 1,
  maxReauthentications: 1,
  maxIntermediates: 1,
  maxSignatures: 1,
  maxSteps: 1,
  maxFetches: 1,
  maxFetchLength: 1,
  maxFetchMilliseconds: 1,
};

/** Options that are objects of plain values, and are read after the call has returned. */
const RECORD_OPTIONS = ["limits", "hostFlags"];

/** These are copied where they are parsed. A second copy of a secret would never be wiped. */
const SECRET_OPTIONS = ["session", "ticketKeys"];

/** Takes a snapshot of an option. Keys, stores and parsed structures are not copied. */
function copyOption(name: string, value: unknown): unknown {
  if (SECRET_OPTIONS.includes(name)) return value;
  if (Array.isArray(value)) return value.map(copyIfBytes);
  if (value instanceof Date) return new Date(value);
  const isRecord = RECORD_OPTIONS.includes(name) && value?.constructor === Object;
  if (isRecord) return Object.assign(Object.create(Object.getPrototypeOf(value)), value);
  return copyIfBytes(value);
}

const allNames = /* @__PURE__ */ new WeakMap<object, object>();

function withSharedNames(ownNames: object): object {
  if (!allNames.has(ownNames)) {
    const { roots: _, ...chainNames } = CHAIN_OPTION_NAMES;
    allNames.set(ownNames, { ...ownNames, ...SHARED_OPTION_NAMES, ...chainNames });
  }
  return allNames.get(ownNames)!;
}

/**
 * Copies the options, including inherited ones, which a spread would drop. Unknown names are
 * rejected: ignoring the typo `clientRoot` would admit every client. Pass the same `ownNames`
 * object on every call, since the merged table is cached by it.
 */
export function readOptions<Options extends object>(given: Options, ownNames: object): Options {
  if (typeof given !== "object" || given === null) invalidOption("The options are missing");
  const known = withSharedNames(ownNames);
  refuseUnknownOptions(given, known);
  const entries = Object.entries(copyOptions(given, known));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, copyOption(name, value)]),
  ) as Options;
}
