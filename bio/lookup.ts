// Resolves host names to addresses, and back.
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions, requireKnownOptions, unlessIndex } from "../core/options.ts";
import { abortable } from "../core/work.ts";
import { toHostPort } from "./host_port.ts";
import { ioError, onHost } from "./runtime.ts";

/** The options of {@linkcode lookupHost}. */
export interface LookupHostOptions {
  /** Give only IPv4 or only IPv6 addresses. Default: both. */
  readonly family?: 4 | 6;
  /** Cancels the lookup. */
  readonly signal?: AbortSignal;
}

/** The options of {@linkcode lookupAddress}. */
export interface LookupAddressOptions {
  /** Cancels the lookup. */
  readonly signal?: AbortSignal;
}

interface DenoResolver {
  resolveDns(host: string, type: string, options: LookupHostOptions): Promise<string[]>;
}

interface BunResolver {
  readonly dns: {
    lookup(host: string, options: object): Promise<{ address: string }[]>;
    resolvePtr(name: string): Promise<string[]>;
  };
}

/** The canonical text of an IP address, or undefined for anything else. */
export function canonicalIp(host: string): string | undefined {
  if (/^((25[0-5]|(2[0-4]|1\d|[1-9])?\d)(\.(?!$)|$)){4}$/.test(host)) return host;
  const [, address, zone] = /^([\da-f.]*:[\da-f:.]+)(%\S+|)$/i.exec(host) ?? [];
  const url = address ? URL.parse(`http://[${address}]`) : null;
  return url ? url.hostname.slice(1, -1) + zone : undefined;
}

function resolve(host: string, family: 4 | 6, { signal }: LookupHostOptions): Promise<string[]> {
  return onHost(
    "DNS lookups",
    (deno: DenoResolver) => deno.resolveDns(host, family === 4 ? "A" : "AAAA", { signal }),
    async (bun: BunResolver) =>
      (await bun.dns.lookup(host, { family, backend: "system" })).map(({ address }) => address),
  );
}

/**
 * Finds the IP addresses of a host, IPv4 first, on Deno or Bun. An IP address resolves to itself.
 * Throws `HOST_NOT_FOUND` if there is none.
 */
export async function lookupHost(host: string, options: LookupHostOptions = {}): Promise<string[]> {
  options = refuseLostOptions(unlessIndex(options), { family: 1, signal: "abortSignal" });
  toHostPort({ host, port: 0 });
  const families = ([4, 6] as const).filter((family) => family === (options.family ?? family));
  if (families.length === 0) throw new CryptoError("INVALID_ARGUMENT", "`family` must be 4 or 6");
  options.signal?.throwIfAborted();
  const literal = canonicalIp(host);
  const queries = families.map((family) =>
    literal
      ? (literal.includes(":") === (family === 6) ? [literal] : [])
      : resolve(host, family, options)
  );
  const answers = await abortable(Promise.allSettled(queries), options.signal);
  const found = answers.flatMap((answer) => answer.status === "fulfilled" ? answer.value : []);
  if (found.length > 0) return [...new Set(found)];
  const cause = answers.find((answer) => answer.status === "rejected")?.reason;
  if (cause?.name === "NotCapable") throw ioError(`look up ${host}`, cause);
  throw new CryptoError("HOST_NOT_FOUND", `Cannot find an address of ${host}`, { cause });
}

/** Where DNS keeps the names of a canonical address (RFC 1035 §3.5 and RFC 3596 §2.5). */
function reverseName(ip: string): string {
  if (!ip.includes(":")) return `${ip.split(".").reverse().join(".")}.in-addr.arpa.`;
  const [head, tail = ""] = ip.split("%")[0].split("::")
    .map((part) => (part.match(/\w+/g) ?? []).map((group) => group.padStart(4, "0")).join(""));
  const digits = head + tail.padStart(32 - head.length, "0");
  // A listener on "::" sees its IPv4 peers in this form.
  const mapped = /^0{20}ffff(..)(..)(..)(..)$/.exec(digits)?.slice(1);
  if (mapped) return reverseName(mapped.map((byte) => parseInt(byte, 16)).join("."));
  return `${[...digits].reverse().join(".")}.ip6.arpa.`;
}

/**
 * Asks DNS for the names of an IP address, on Deno or Bun. Throws `HOST_NOT_FOUND` if it gives none.
 * The owner of an address controls its reverse DNS, so use the result for logs and not for trust.
 */
export async function lookupAddress(
  address: string,
  options: LookupAddressOptions = {},
): Promise<string[]> {
  const { signal } = requireKnownOptions(unlessIndex(options) ?? {}, { signal: "abortSignal" });
  const ip = canonicalIp(toHostPort({ host: address, port: 0 }).host);
  if (!ip) throw new CryptoError("INVALID_ADDRESS", `${address} is not an IP address`);
  signal?.throwIfAborted();
  const name = reverseName(ip);
  const query = onHost(
    "DNS lookups",
    (deno: DenoResolver) => deno.resolveDns(name, "PTR", { signal }),
    (bun: BunResolver) => bun.dns.resolvePtr(name),
  );
  const [answer] = await abortable(Promise.allSettled([query]), signal);
  const names = answer.status === "fulfilled" ? answer.value : [];
  if (names.length > 0) return names.map((each) => each.replace(/\.$/, ""));
  const cause = answer.status === "rejected" ? answer.reason : undefined;
  if (cause?.name === "NotCapable") throw ioError(`look up ${address}`, cause);
  throw new CryptoError("HOST_NOT_FOUND", `Cannot find a name of ${address}`, { cause });
}
