/** Negotiation steps that both roles and all versions share. */
import { equalBytes, timingSafeEqual } from "../../core/bytes.ts";
import { lowerAscii } from "../../x509/verify/host.ts";
import type { Config } from "./config.ts";
import { fail, illegal } from "../error.ts";
import * as extension from "../wire/extensions.ts";
import { type Extensions, getExtension, setExtension } from "../wire/extensions.ts";
import { MAX_CONTENT_LENGTH, TLS_1_2 } from "../wire/protocol.ts";
import type { Channel } from "./state.ts";

/** A host name in SNI's form (RFC 6066 §3), or undefined for an address or anything else. */
export function toServerName(host: string): string | undefined {
  const name = lowerAscii(host).replace(/\.$/, "");
  const isName = name.length <= 253 && /^[\w-]+(\.[\w-]+)*$/.test(name) && !/(^|\.)\d+$/.test(name);
  return isName ? name : undefined;
}

/** RFC 9846 §4.2.2 and §4.2.3. */
export function checkLegacyVersion({ version }: { readonly version: number }): void {
  if (version === TLS_1_2) return;
  fail("UNSUPPORTED_VERSION", "protocol_version", "The peer's hello has a wrong legacy_version");
}

/** Server: the first of its protocols that the client offers (RFC 7301 §3.2). */
export function chooseAlpn(
  config: Config,
  offered: Extensions,
  answers: Extensions,
): string | undefined {
  const names = getExtension(offered, extension.alpn);
  if (!names || config.alpn.length === 0) return undefined;
  const chosen = config.alpn.find(({ bytes }) => names.some((name) => equalBytes(name, bytes))) ??
    fail("NO_SHARED_ALPN", "no_application_protocol", "The client offers no protocol in `alpn`");
  setExtension(answers, extension.alpn, [chosen.bytes]);
  return chosen.name;
}

/** Client: the protocol that the server chose. */
export function acceptAlpn(config: Config, answers: Extensions): string | undefined {
  const names = getExtension(answers, extension.alpn);
  if (!names) return undefined;
  const chosen = config.alpn.find(({ bytes }) => equalBytes(names[0], bytes));
  return chosen && names.length === 1 ? chosen.name : illegal("chose a protocol not in `alpn`");
}

/** RFC 8449 §4: TLS 1.3 counts the byte of the content type too. */
export function announceRecordLimit(config: Config, to: Extensions, isTls13: boolean): void {
  const isFull = isTls13 && config.recordSizeLimit === MAX_CONTENT_LENGTH;
  setExtension(to, extension.recordSizeLimit, config.recordSizeLimit + Number(isFull));
}

/** Applies both record size limits if the peer sent the extension. Returns whether it did. */
export function applyRecordLimits(
  config: Config,
  channel: Channel,
  fromPeer: Extensions,
  isTls13: boolean,
): boolean {
  const limit = getExtension(fromPeer, extension.recordSizeLimit);
  if (limit === undefined) return false;
  if (limit < 64) illegal("set a record size limit below 64");
  const sendLength = Math.min(limit - Number(isTls13), MAX_CONTENT_LENGTH);
  channel.limitRecords(sendLength, config.recordSizeLimit);
  return true;
}

/** RFC 9113 §9.2.1 and §9.2.3: HTTP/2 forbids both ways to authenticate after the handshake. */
export function isHttp2({ alpn }: { readonly alpn?: string }): boolean {
  return alpn === "h2";
}

/**
 * RFC 5746 §3.4 to §3.6. Returns whether the peer sent the extension, and throws if it is wrong.
 */
export function checkRenegotiationInfo(fromPeer: Extensions, expected: Uint8Array): boolean {
  const info = getExtension(fromPeer, extension.renegotiationInfo);
  if (info === undefined) return false;
  if (timingSafeEqual(info, expected)) return true;
  const cause = "The peer's renegotiation_info does not match the previous handshake";
  fail("RENEGOTIATION_REFUSED", "handshake_failure", cause);
}

/** RFC 8422 §5.1.2. */
export function checkPointFormats(extensions: Extensions): void {
  const formats = getExtension(extensions, extension.pointFormats);
  if (formats?.includes(extension.UNCOMPRESSED_POINTS) === false) {
    illegal("does not support uncompressed points");
  }
}

/** Fails the handshake because there is no shared cipher suite or group. */
export function nothingShared(what: "CIPHER_SUITE" | "GROUP"): never {
  const code = what === "GROUP" ? "NO_SHARED_GROUP" : "NO_SHARED_CIPHER_SUITE";
  const option = what === "GROUP" ? "groups" : "cipherSuites";
  fail(code, "handshake_failure", `The client offers nothing that \`${option}\` allows`);
}
