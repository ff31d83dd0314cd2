/** Checks and copies the options of `createFetch`. */
import { copyIfBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { copyOptions, requireKnownOptions } from "../core/options.ts";
import { clientConfig } from "../ssl/client/config.ts";
import { readTimeout, requireCallback } from "../ssl/handshake/config.ts";
import { CLIENT_OPTION_NAMES, LIMIT_NAMES, readOptions } from "../ssl/option_names.ts";
import type { ConnectTlsOptions, TlsIdentity } from "../ssl/options.ts";
import { invalidArgument } from "./errors.ts";
import { parseProxy, type Proxy } from "./proxy.ts";
import type { CreateFetchOptions } from "./types.ts";

export interface Settings {
  readonly connect: CreateFetchOptions["connect"];
  readonly proxy: Proxy | undefined;
  readonly alpn: readonly string[];
  readonly forwardCredentialsTo: readonly string[];
  readonly idleTimeout: number;
  readonly handshakeTimeout: number;
  readonly maxHeaderLength: number;
  readonly maxRedirects: number;
  readonly signal: AbortSignal | undefined;
  readonly tls: ConnectTlsOptions;
}

const OWN_OPTION_NAMES: Record<Exclude<keyof CreateFetchOptions, keyof ConnectTlsOptions>, 1> = {
  connect: 1,
  proxy: 1,
  forwardCredentialsTo: 1,
  idleTimeout: 1,
};

const PROTOCOLS = ["h2", "http/1.1"];

export function readSettings(given: CreateFetchOptions): Settings {
  const options = readOptions(given, { ...OWN_OPTION_NAMES, ...CLIENT_OPTION_NAMES });
  const { connect, proxy, forwardCredentialsTo = [], idleTimeout = 30_000, ...rest } = options;
  const { alpn = PROTOCOLS, signal, limits = {}, ...others } = rest;
  const limitNames = { maxHeaderLength: 1, maxRedirects: 1, ...LIMIT_NAMES };
  const allLimits = copyOptions(requireKnownOptions(limits, limitNames), limitNames);
  const { maxHeaderLength = 65536, maxRedirects = 20, ...tlsLimits } = allLimits;
  requireCallback(connect, "connect");
  if (!Array.isArray(alpn) || alpn.length === 0 || alpn.some((id) => !PROTOCOLS.includes(id))) {
    throw invalidArgument('`alpn` must be an array of "h2", "http/1.1" or both');
  }
  if (!Array.isArray(forwardCredentialsTo)) {
    throw invalidArgument("`forwardCredentialsTo` must be an array of origins");
  }
  checkTlsOptions({ ...others, limits: tlsLimits, signal });
  return {
    connect,
    proxy: proxy === undefined ? undefined : parseProxy(proxy),
    alpn: [...alpn],
    forwardCredentialsTo: forwardCredentialsTo.map(readOrigin),
    idleTimeout: requireInteger(idleTimeout, "idleTimeout", 0, 2 ** 31 - 1),
    handshakeTimeout: readTimeout(options.handshakeTimeout, "handshakeTimeout"),
    maxHeaderLength: requireInteger(maxHeaderLength, "maxHeaderLength", 1, 2 ** 31 - 1),
    maxRedirects: requireInteger(maxRedirects, "maxRedirects"),
    signal,
    tls: { ...copyTlsOptions(others), limits: tlsLimits },
  };
}

/** Reports an invalid option now rather than at the first request. Plain `http:` needs no roots. */
function checkTlsOptions(options: ConnectTlsOptions): void {
  const host = options.host ?? "localhost";
  try {
    clientConfig({ ...options, host });
  } catch (error) {
    if (!(error instanceof CryptoError && error.code === "ROOTS_REQUIRED")) throw error;
    clientConfig({ ...options, host, insecureSkipVerify: true }); // Only to check the rest.
  }
}

function readOrigin(given: string | URL): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw invalidArgument('`forwardCredentialsTo` takes origins, such as "https://example.com"');
}

/**
 * Options that are plain objects, or lists of them. Other objects, such as keys, are not copied.
 */
const RECORD_OPTIONS = ["psk", "tlsa", "hostFlags", "updateKeysAfter"];

/** A connection outlives the call, so a later change to the options must not reach the pool. */
function copyTlsOptions(options: ConnectTlsOptions): ConnectTlsOptions {
  const copies = Object.entries(options).map(([name, value]) => {
    if (name === "identity" && typeof value !== "function") {
      return [name, [value ?? []].flat().map(copyIdentity)];
    }
    return [name, copy(value, RECORD_OPTIONS.includes(name))];
  });
  return Object.fromEntries(copies);
}

function copyIdentity({ key, certificates, signatureAlgorithms }: TlsIdentity): unknown {
  return copy({ key, certificates, signatureAlgorithms }, true);
}

function copy(value: unknown, isRecord: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => copy(item, isRecord));
  if (value instanceof Date) return new Date(value);
  if (!isRecord || value?.constructor !== Object) return copyIfBytes(value);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copy(part, false)]));
}
