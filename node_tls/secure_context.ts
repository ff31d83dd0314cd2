import { clientConfig } from "../ssl/client/config.ts";
import type { ConnectTlsOptions } from "../ssl/options.ts";
import { type Credentials, readCredentials } from "./credentials.ts";
import { nodeError, refuseUnsupported } from "./errors.ts";
import { readNegotiation } from "./negotiation.ts";
import { CONTEXT_OPTION_NAMES, readOptions } from "./option_names.ts";
import type { ConnectionOptions, SecureContext, SecureContextOptions } from "./types.ts";

export type Settings = ConnectTlsOptions & Credentials;

interface Contents {
  readonly given: ConnectionOptions;
  readonly settings: Settings;
}

const contexts = /* @__PURE__ */ new WeakMap<SecureContext, Contents>();

function readSettings(options: SecureContextOptions): Settings {
  return {
    ...readNegotiation(options),
    ...readCredentials(options),
    partialChain: Boolean(options.allowPartialTrustChain),
  };
}

/**
 * Parses certificates, keys and CRLs once, so that many connections can share them through the
 * `secureContext` option. Throws for an invalid option.
 */
export function createSecureContext(options?: SecureContextOptions): SecureContext {
  const given = readOptions(options ?? {});
  const settings = readSettings(given);
  clientConfig({ ...settings, insecureSkipHostCheck: true }); // Validates the algorithm lists.
  const context: SecureContext = { [Symbol.toStringTag]: "SecureContext" };
  contexts.set(context, { given, settings });
  return context;
}

/** What a connection takes from its `secureContext`, or else from its own options. */
export function contextSettings(options: ConnectionOptions): Settings {
  if (!options.secureContext) return readSettings(options);
  const contents = contexts.get(options.secureContext);
  if (!contents) {
    const message = "`secureContext` must come from this module's `createSecureContext`";
    throw nodeError("ERR_TLS_INVALID_CONTEXT", message);
  }
  // Node ignores these when there is a context, though they may be the stricter ones.
  for (const name of Object.keys(CONTEXT_OPTION_NAMES) as (keyof SecureContextOptions)[]) {
    const value = options[name];
    if (value === undefined || value === null || value === contents.given[name]) continue;
    refuseUnsupported(
      `\`${name}\` together with \`secureContext\``,
      "Pass it to `createSecureContext`",
    );
  }
  // And it ignores these in a context.
  for (const name of ["checkServerIdentity", "servername", "minDHSize"] as const) {
    const value = contents.given[name];
    if (value === undefined || value === null || value === options[name]) continue;
    refuseUnsupported(`\`${name}\` in \`createSecureContext\``, "Pass it to `connect`");
  }
  return contents.settings;
}
