import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";

/** A TCP or UDP address. */
export interface HostPort {
  /** A host name or an IP address, without brackets. */
  readonly host: string;
  /** The port, from 0 to 65535. */
  readonly port: number;
}

/** The values that {@linkcode parseHostPort} uses when the text omits the host or the port. */
export interface HostPortDefaults {
  /** The host for `":443"`, `"*:443"` and `"443"`. Default: none, so a host is required. */
  readonly host?: string;
  /** The port for `"example.test"` and `"example.test:*"`. Default: none, so one is required. */
  readonly port?: number;
}

/** IANA's ports for the services that are spoken over TLS or upgraded to it. */
// deno-fmt-ignore
const SERVICES: Readonly<Record<string, number>> = {
  ftp: 21, ssh: 22, telnet: 23, smtp: 25, domain: 53, http: 80, pop3: 110, nntp: 119, imap: 143,
  ldap: 389, https: 443, smtps: 465, submissions: 465, nntps: 563, submission: 587, ldaps: 636,
  "domain-s": 853, ftps: 990, imaps: 993, pop3s: 995, mysql: 3306, sips: 5061, postgresql: 5432,
};

/** The name of the common service on a port, such as `"https"` for 443, or undefined. */
export function serviceName(port: number): string | undefined {
  requireInteger(port, "port", 0, 65535);
  // Of two names for one port, the later is the one that IANA uses today.
  return Object.keys(SERVICES).findLast((name) => SERVICES[name] === port);
}

function refuse(text: string, cause: string): never {
  throw new CryptoError("INVALID_ADDRESS", `Cannot read the address "${text}": ${cause}`);
}

function split(text: string): [host: string, service: string] {
  if (/^\d+$/.test(text)) return ["", text];
  const match = /^(?:\[([^\s[\]/]+)]|([^\s[\]/:]*))(?::([^\s:]*))?$/.exec(text);
  if (match) return [match[1] ?? match[2], match[3] ?? ""];
  return refuse(text, "write it as host:port, with an IPv6 address in brackets, as in [::1]:443");
}

function portOf(text: string, service: string): number {
  const name = service.toLowerCase();
  if (Object.hasOwn(SERVICES, name)) return SERVICES[name];
  if (/^\d+$/.test(name) && Number(name) <= 65535) return Number(name);
  return refuse(text, `"${service}" is neither a port from 0 to 65535 nor a known service`);
}

/**
 * Reads `host:port`, `[IPv6]:port`, a host alone or a port alone. The port may be a common
 * service's name, such as `https`.
 *
 * @example
 * ```ts
 * import { parseHostPort } from "@tinsel/crypto/bio";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseHostPort("[::1]:8443"), { host: "::1", port: 8443 });
 * assertEquals(parseHostPort("example.test", { port: 443 }).port, 443);
 * ```
 */
export function parseHostPort(text: string, defaults: HostPortDefaults = {}): HostPort {
  defaults = refuseLostOptions(unlessIndex(defaults), { host: "hostname", port: 1 });
  if (typeof text !== "string") {
    throw new CryptoError("INVALID_ARGUMENT", "The address to read must be a string");
  }
  const [host, service] = split(text.trim()).map((part) => part === "*" ? "" : part);
  return {
    host: host || defaults.host || refuse(text, "it has no host"),
    port: service ? portOf(text, service) : defaults.port ?? refuse(text, "it has no port"),
  };
}

/** Writes `host:port`, with an IPv6 address in brackets. */
export function formatHostPort(address: HostPort): string {
  const { host, port } = toHostPort(address);
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Checks an address that a caller gave in either form. */
export function toHostPort(
  address: string | Partial<HostPort>,
  defaults: HostPortDefaults = {},
): HostPort {
  if (typeof address === "string") return parseHostPort(address, defaults);
  if (typeof address !== "object" || address === null) {
    throw new CryptoError("INVALID_ARGUMENT", 'An address is "host:port" or { host, port }');
  }
  const { host = defaults.host, port = defaults.port } = address;
  if (typeof host !== "string" || host === "") {
    throw new CryptoError("INVALID_ARGUMENT", "The host must be a name or an IP address");
  }
  return { host, port: requireInteger(port, "port", 0, 65535) };
}
