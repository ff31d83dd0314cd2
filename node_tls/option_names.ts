// Drivers pass their whole configuration to `connect`, so unknown option names are ignored here,
// unlike elsewhere in Tinsel. A name is refused only if ignoring it would drop a security setting.
import { copyOptions, findMeantOption, type OptionNames } from "../core/options.ts";
import { CLIENT_OPTION_NAMES, SHARED_OPTION_NAMES } from "../ssl/option_names.ts";
import { CHAIN_OPTION_NAMES } from "../x509/verify/option_names.ts";
import { nodeError, refuseUnsupported } from "./errors.ts";
import type { SecureContextOptions } from "./types.ts";

/** A string lists what Deno, Bun and database clients call that option. */
export const CONTEXT_OPTION_NAMES: OptionNames<SecureContextOptions> = {
  ca: "caCert caCerts caFile caPath rootCert rootCerts sslCa sslRootCert tlsCaFile",
  cert: "certFile sslCert",
  key: "keyFile sslKey",
  pfx: 1,
  passphrase: 1,
  crl: "crlFile sslCrl",
  allowPartialTrustChain: 1,
  minVersion: 1,
  maxVersion: 1,
  secureProtocol: 1,
  secureOptions: 1,
  ciphers: 1,
  ecdhCurve: 1,
  sigalgs: 1,
};

/** The options whose misspellings are refused. */
const SECURITY_OPTION_NAMES = {
  ...CONTEXT_OPTION_NAMES,
  servername: 1,
  rejectUnauthorized: 1,
  checkServerIdentity: 1,
  secureContext: 1,
  ALPNProtocols: 1,
  requestOCSP: 1,
  minDHSize: 1,
};

/** The options that are passed on to `net.connect`. */
export const NET_OPTION_NAMES = {
  host: 1,
  port: 1,
  path: 1,
  family: 1,
  hints: 1,
  lookup: 1,
  localAddress: 1,
  localPort: 1,
  noDelay: 1,
  keepAlive: 1,
  keepAliveInitialDelay: 1,
  autoSelectFamily: 1,
  autoSelectFamilyAttemptTimeout: 1,
};

const SUPPORTED_NAMES = {
  ...SECURITY_OPTION_NAMES,
  ...NET_OPTION_NAMES,
  socket: 1,
  session: 1,
  timeout: 1,
  handshakeTimeout: 1,
  allowHalfOpen: 1,
  highWaterMark: 1,
  signal: 1,
};

/** Options of Node's that are not implemented. */
const UNSUPPORTED_NAMES = {
  isServer: 1,
  pskCallback: 1,
  onread: 1,
  blockList: 1,
  clientCertEngine: 1,
  privateKeyEngine: 1,
  privateKeyIdentifier: 1,
  sessionTimeout: 1,
};

const CONNECT_TLS_NAMES = { ...CHAIN_OPTION_NAMES, ...SHARED_OPTION_NAMES, ...CLIENT_OPTION_NAMES };

/** Options of `connectTls` whose names are more likely to be a driver's own settings. */
const EVERYDAY_NAMES = ["email", "ip", "time", "limits", "fetch", "random", "closeTimeout"];

const ALL_NAMES = { ...SUPPORTED_NAMES, ...UNSUPPORTED_NAMES, ...CONNECT_TLS_NAMES };

/** Throws if ignoring `name`, which is not a supported option, would drop a security setting. */
function refuseIfLost(name: string, options: Record<string, unknown>): void {
  const value = options[name];
  if (value === undefined || value === null || EVERYDAY_NAMES.includes(name)) return;
  if (value && Object.hasOwn(UNSUPPORTED_NAMES, name)) refuseUnsupported(`\`${name}\``);
  const meant = findMeantOption(name, SECURITY_OPTION_NAMES);
  if (meant && options[meant] === value) return;
  // A driver may pass a file's path along with its contents, but `CA` along with `ca` is a mistake.
  const isSameName = meant?.toLowerCase() === name.toLowerCase().replaceAll("_", "");
  if (meant && (isSameName || (options[meant] ?? undefined) === undefined)) {
    refuseUnsupported(`\`${name}\``, `Use \`${meant}\``);
  }
  if (Object.hasOwn(CONNECT_TLS_NAMES, name)) {
    refuseUnsupported(`\`${name}\`, an option of \`connectTls\``, "Use Node's name for it");
  }
}

/** Returns a plain copy, with inherited and non-enumerable options too: `pg` hides `key`. */
export function copyNodeOptions<T extends object>(options: T): T {
  if (typeof options !== "object" || !options || Array.isArray(options) || "then" in options) {
    throw nodeError("ERR_INVALID_ARG_TYPE", "The options must be an object");
  }
  return copyOptions(options, ALL_NAMES);
}

/** Copies the options and checks their names. */
export function readOptions<T extends object>(options: T): T {
  const copy = copyNodeOptions(options);
  for (const name of Object.keys(copy)) {
    if (!Object.hasOwn(SUPPORTED_NAMES, name)) refuseIfLost(name, copy as Record<string, unknown>);
  }
  return copy;
}
