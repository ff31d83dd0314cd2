/** Tunnels through HTTP proxies (RFC 9110 §9.3.6) and SOCKS5 proxies (RFC 1928). */
import { Builder } from "../core/builder.ts";
import { concatBytes } from "../core/bytes.ts";
import { encodeBase64 } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { encodeLatin1 } from "../core/text.ts";
import { parseIpAddress } from "../x509/ip_address.ts";
import { invalidArgument, messageOf } from "./errors.ts";
import type { Field } from "./fields.ts";
import { encodeHead, readHead } from "./http1_messages.ts";
import type { Wire } from "./wire.ts";

/** An IPv6 address has no brackets here. */
export interface Address {
  readonly hostname: string;
  readonly port: number;
}

export interface Proxy extends Address {
  readonly kind: "http" | "https" | "socks5";
  readonly credentials: { readonly user: Uint8Array; readonly password: Uint8Array } | undefined;
}

export function addressOf(url: URL): Address {
  const defaultPort = url.protocol === "https:" ? 443 : url.protocol === "http:" ? 80 : 1080;
  return { hostname: url.hostname.replace(/^\[|]$/g, ""), port: Number(url.port || defaultPort) };
}

function percentDecode(text: string): Uint8Array {
  return encodeLatin1(
    text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))),
  );
}

/** No message repeats the URL, which may hold a password. */
export function parseProxy(given: string | URL): Proxy {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  const [, kind] = /^(https?|socks5(?=h?:))h?:$/.exec(url?.protocol ?? "") ?? [];
  if (!url?.hostname || !kind || url.pathname.length > 1 || url.search || url.hash) {
    throw invalidArgument(
      '`proxy` must be a URL such as "http://user:password@host:3128" or "socks5://host:1080"',
    );
  }
  const [user, password] = [url.username, url.password].map(percentDecode);
  if (kind === "socks5" && Math.max(user.length, password.length) > 255) {
    throw invalidArgument("A SOCKS5 user name or password must be at most 255 bytes");
  }
  const credentials = user.length + password.length > 0 ? { user, password } : undefined;
  return { ...addressOf(url), kind: kind as Proxy["kind"], credentials };
}

/** The authentication header for each request to an HTTP proxy (RFC 7617). */
export function proxyFields({ credentials }: Proxy): Field[] {
  if (!credentials) return [];
  const pair = concatBytes([credentials.user, encodeLatin1(":"), credentials.password]);
  return [["proxy-authorization", `Basic ${encodeBase64(pair)}`]];
}

export function proxyFailure(cause: string, options?: ErrorOptions): CryptoError {
  return new CryptoError("PROXY_FAILED", `The proxy ${cause}`, options);
}

export function proxyRefusal(status: number): CryptoError {
  const remedy = status === 407 ? ". Check the user and the password in `proxy`" : "";
  return proxyFailure(`refused with status ${status}${remedy}`);
}

/** Asks the proxy on `wire` for a tunnel to the URL's host. The proxy resolves the name. */
export async function openTunnel(
  wire: Wire,
  proxy: Proxy,
  url: URL,
  maxHeaderLength: number,
): Promise<void> {
  try {
    if (proxy.kind === "socks5") await connectBySocks(wire, proxy, addressOf(url));
    else await connectByHttp(wire, proxy, url, maxHeaderLength);
  } catch (cause) {
    if (cause instanceof CryptoError && cause.code === "PROXY_FAILED") throw cause;
    throw proxyFailure(`sent an invalid reply. ${messageOf(cause)}`, { cause });
  }
}

const MAX_INTERIM_REPLIES = 32;

async function connectByHttp(
  wire: Wire,
  proxy: Proxy,
  url: URL,
  maxHeaderLength: number,
): Promise<void> {
  const authority = `${url.hostname}:${addressOf(url).port}`;
  wire.write(encodeHead("CONNECT", authority, [["host", authority], ...proxyFields(proxy)]));
  let status = 100;
  for (let count = 0; status < 200 && count <= MAX_INTERIM_REPLIES; count++) {
    ({ status } = await readHead(wire, maxHeaderLength));
  }
  // The body of a refusal is never shown: it does not come from the server that was asked for.
  if (status < 200 || status > 299) throw proxyRefusal(status);
}

const SOCKS_VERSION = 5;
const NO_AUTHENTICATION = 0;
const USER_AND_PASSWORD = 2;
const SOCKS_CONNECT = 1;
const IPV4 = 1;
const DOMAIN_NAME = 3;
const IPV6 = 4;
const REPLY = "its reply";

/** RFC 1928 §6, starting at reply code 1. */
const SOCKS_FAILURES = [
  "general failure",
  "not allowed by its rules",
  "network unreachable",
  "host unreachable",
  "connection refused",
  "time to live expired",
  "command not supported",
  "address type not supported",
];

async function connectBySocks(wire: Wire, proxy: Proxy, target: Address): Promise<void> {
  await authenticate(wire, proxy);
  const request = new Builder().uint8(SOCKS_VERSION).uint8(SOCKS_CONNECT).uint8(0);
  const ip = parseIpAddress(target.hostname);
  if (ip) request.uint8(ip.length === 4 ? IPV4 : IPV6).bytes(ip);
  else request.uint8(DOMAIN_NAME).opaque(1, encodeLatin1(target.hostname));
  wire.write(request.uint16(target.port).finish());
  const reply = await readSocksReply(wire);
  if (reply !== 0) {
    throw proxyFailure(`could not connect: ${SOCKS_FAILURES[reply - 1] ?? `reply ${reply}`}`);
  }
  const [, addressType] = await wire.readExactly(2, REPLY);
  if (![IPV4, DOMAIN_NAME, IPV6].includes(addressType)) {
    throw proxyFailure(`replied with the unknown address type ${addressType}`);
  }
  const fixedLength = addressType === IPV4 ? 4 : 16;
  const [length] = addressType === DOMAIN_NAME ? await wire.readExactly(1, REPLY) : [fixedLength];
  await wire.readExactly(length + 2, REPLY);
}

/** The byte after the version. */
async function readSocksReply(wire: Wire): Promise<number> {
  const [version, value] = await wire.readExactly(2, REPLY);
  if (version !== SOCKS_VERSION) throw proxyFailure("does not speak SOCKS5");
  return value;
}

/** RFC 1928 §3 and RFC 1929. */
async function authenticate(wire: Wire, { credentials }: Proxy): Promise<void> {
  const methods = credentials ? [NO_AUTHENTICATION, USER_AND_PASSWORD] : [NO_AUTHENTICATION];
  wire.write(Uint8Array.of(SOCKS_VERSION, methods.length, ...methods));
  const method = await readSocksReply(wire);
  if (method === NO_AUTHENTICATION) return;
  if (method !== USER_AND_PASSWORD || !credentials) {
    throw proxyFailure(
      "requires a different authentication method. Check the user and password in `proxy`",
    );
  }
  const { user, password } = credentials;
  wire.write(new Builder().uint8(1).opaque(1, user).opaque(1, password).finish());
  const [, status] = await wire.readExactly(2, REPLY);
  if (status !== 0) throw proxyFailure("refused the user and the password in `proxy`");
}
