/** The extensions, each declared once with its reader and its writer. */
import { Builder } from "../../core/builder.ts";
import type { Reader } from "../../core/reader.ts";
import { fail, illegal, malformed, type TlsAlert } from "../error.ts";
import { decode, nonEmpty, readCodes, writeCodes } from "./codec.ts";

/** The extensions of one message, by type and in their order. */
export type Extensions = Map<number, Uint8Array>;

/** One form of an extension. Some types have one form in a request and another in the answer. */
export interface Extension<T> {
  readonly type: number;
  readonly name: string;
  read(reader: Reader): T;
  write(builder: Builder, value: T): void;
}

export function getExtension<T>(extensions: Extensions, extension: Extension<T>): T | undefined {
  const body = extensions.get(extension.type);
  return body && decode(body, `${extension.name} extension`, extension.read);
}

export function requireExtension<T>(extensions: Extensions, extension: Extension<T>): T {
  return getExtension(extensions, extension) ??
    fail("MISSING_EXTENSION", "missing_extension", `The peer omitted ${extension.name}`);
}

export function setExtension<T>(extensions: Extensions, extension: Extension<T>, value: T): void {
  extensions.set(extension.type, Builder.build((builder) => extension.write(builder, value)));
}

/** No RFC names the alert for a duplicate extension, so `alert` follows BoringSSL. */
export function readExtensions(reader: Reader, alert: TlsAlert = "decode_error"): Extensions {
  const extensions: Extensions = new Map();
  reader.vector16((list) =>
    list.zeroOrMore(() => {
      const type = list.uint16();
      if (extensions.has(type)) {
        fail("ILLEGAL_PARAMETER", alert, `The peer sent extension ${type} twice`);
      }
      extensions.set(type, list.opaque(2));
    })
  );
  return extensions;
}

export function writeExtensions(builder: Builder, extensions: Extensions): void {
  builder.vector16((list) => extensions.forEach((body, type) => list.uint16(type).opaque(2, body)));
}

/** RFC 9846 §4.3: a response extension must have been offered, and be allowed in its message. */
export function checkAnswers(
  answers: Extensions,
  offered: Extensions,
  allowed: readonly { readonly type: number }[],
): void {
  for (const type of answers.keys()) {
    if (!offered.has(type)) {
      const message = `The peer answered extension ${type}, which was not offered`;
      fail("UNSOLICITED_EXTENSION", "unsupported_extension", message);
    }
    if (!allowed.some((extension) => extension.type === type)) {
      illegal(`sent extension ${type} in the wrong message`);
    }
  }
}

/** The extension types that this implementation recognizes, in either version. */
const KNOWN_TYPES = [
  0,
  5,
  10,
  11,
  13,
  16,
  21,
  22,
  23,
  28,
  35,
  41,
  42,
  43,
  44,
  45,
  47,
  49,
  50,
  51,
  0xff01,
];

/** RFC 9846 §4.3: a request may have unknown extensions, but no known one that it forbids. */
export function checkPlaces(
  extensions: Extensions,
  allowed: readonly { readonly type: number }[],
): Extensions {
  const known = new Map([...extensions].filter(([type]) => KNOWN_TYPES.includes(type)));
  checkAnswers(known, known, allowed);
  return extensions;
}

export function defineExtension<T>(
  type: number,
  name: string,
  read: (reader: Reader) => T,
  write: (builder: Builder, value: T) => void,
): Extension<T> {
  return { type, name, read, write };
}

function flag(type: number, name: string): Extension<true> {
  return defineExtension(type, name, () => true, () => {});
}

function code(type: number, name: string): Extension<number> {
  return defineExtension(type, name, (from) => from.uint16(), (to, value) => to.uint16(value));
}

function codes(type: number, name: string, prefixWidth: number): Extension<readonly number[]> {
  return defineExtension<readonly number[]>(
    type,
    name,
    (reader) => readCodes(reader, prefixWidth),
    (builder, values) => writeCodes(builder, prefixWidth, values),
  );
}

/** A length-prefixed byte string that must not be empty. */
function opaque(type: number, name: string, prefixWidth: number): Extension<Uint8Array> {
  return defineExtension(
    type,
    name,
    (reader) => nonEmpty(reader, prefixWidth),
    (builder, bytes) => builder.opaque(prefixWidth, bytes),
  );
}

function opaqueList(type: number, name: string, width: number): Extension<readonly Uint8Array[]> {
  return defineExtension<readonly Uint8Array[]>(
    type,
    name,
    (reader) => reader.vector16((list) => list.oneOrMore(() => nonEmpty(list, width))),
    (builder, items) => builder.vector16((list) => items.forEach((x) => list.opaque(width, x))),
  );
}

const HOST_NAME = 0;
const OCSP = 1;

/** RFC 6066 §3. No other type of name was ever defined, and a type may appear once. */
export const serverName: Extension<Uint8Array> = /* @__PURE__ */ defineExtension(
  0,
  "server_name",
  (reader) =>
    reader.vector16((list) =>
      list.uint8() === HOST_NAME ? nonEmpty(list, 2) : malformed("server_name extension")
    ),
  (builder, name) => builder.vector16((list) => list.uint8(HOST_NAME).opaque(2, name)),
);
export const serverNameUsed: Extension<true> = /* @__PURE__ */ flag(0, "server_name");

/** RFC 6066 §8: whether OCSP is asked for. Responders and request extensions are not used. */
export const statusRequest: Extension<boolean> = /* @__PURE__ */ defineExtension(
  5,
  "status_request",
  (reader) => {
    const isOcsp = reader.uint8() === OCSP;
    if (isOcsp) {
      reader.vector16((responders) => responders.zeroOrMore(() => nonEmpty(responders, 2)));
      reader.opaque(2);
    } else reader.rest();
    return isOcsp;
  },
  (builder) => builder.uint8(OCSP).uint16(0).uint16(0),
);
export const statusFollows: Extension<true> = /* @__PURE__ */ flag(5, "status_request");
/** An OCSP response: in a certificate's entry in TLS 1.3, and as a message in TLS 1.2. */
export const certificateStatus: Extension<Uint8Array> = /* @__PURE__ */ defineExtension(
  5,
  "status_request",
  (reader) => reader.uint8() === OCSP ? nonEmpty(reader, 3) : illegal("stapled an unknown status"),
  (builder, response) => builder.uint8(OCSP).opaque(3, response),
);

export const supportedGroups: Extension<readonly number[]> = /* @__PURE__ */ codes(
  10,
  "supported_groups",
  2,
);
/** RFC 8422 §5.1.2. */
export const pointFormats: Extension<Uint8Array> = /* @__PURE__ */ opaque(
  11,
  "ec_point_formats",
  1,
);
export const UNCOMPRESSED_POINTS = 0;

export const signatureAlgorithms: Extension<readonly number[]> = /* @__PURE__ */ codes(
  13,
  "signature_algorithms",
  2,
);
/** RFC 7301. */
export const alpn: Extension<readonly Uint8Array[]> = /* @__PURE__ */ opaqueList(16, "ALPN", 1);
export const padding: Extension<true> = /* @__PURE__ */ flag(21, "padding");
/** RFC 7366. */
export const encryptThenMac: Extension<true> = /* @__PURE__ */ flag(22, "encrypt_then_mac");
/** RFC 7627. */
export const extendedMasterSecret: Extension<true> = /* @__PURE__ */ flag(
  23,
  "extended_master_secret",
);
/** RFC 8449. */
export const recordSizeLimit: Extension<number> = /* @__PURE__ */ code(28, "record_size_limit");

/** RFC 5077 §3.2. An empty extension requests a ticket. */
export const sessionTicket: Extension<Uint8Array> = /* @__PURE__ */ defineExtension(
  35,
  "session_ticket",
  (reader) => reader.rest(),
  (builder, ticket) => builder.bytes(ticket),
);
export const ticketFollows: Extension<true> = /* @__PURE__ */ flag(35, "session_ticket");

export interface OfferedPsks {
  readonly identities: readonly { readonly identity: Uint8Array; readonly age: number }[];
  readonly binders: readonly Uint8Array[];
}

export const offeredPsks: Extension<OfferedPsks> = /* @__PURE__ */ defineExtension<OfferedPsks>(
  41,
  "pre_shared_key",
  (reader) => ({
    identities: reader.vector16((list) =>
      list.oneOrMore(() => ({ identity: nonEmpty(list, 2), age: list.uint32() }))
    ),
    binders: reader.vector16((list) => list.oneOrMore(() => nonEmpty(list, 1))),
  }),
  (builder, { identities, binders }) =>
    builder
      .vector16((list) => identities.forEach((x) => list.opaque(2, x.identity).uint32(x.age)))
      .vector16((list) => binders.forEach((binder) => list.opaque(1, binder))),
);
export const selectedPsk: Extension<number> = /* @__PURE__ */ code(41, "pre_shared_key");

/** The part of a ClientHello that the binders authenticate: all but the final binder list. */
export function withoutBinders(hello: Uint8Array, { binders }: OfferedPsks): Uint8Array {
  return hello.subarray(0, -binders.reduce((length, binder) => length + 1 + binder.length, 2));
}

export const earlyData: Extension<true> = /* @__PURE__ */ flag(42, "early_data");
export const offeredVersions: Extension<readonly number[]> = /* @__PURE__ */ codes(
  43,
  "supported_versions",
  1,
);
export const selectedVersion: Extension<number> = /* @__PURE__ */ code(43, "supported_versions");
export const cookie: Extension<Uint8Array> = /* @__PURE__ */ opaque(44, "cookie", 2);

export const pskModes: Extension<Uint8Array> = /* @__PURE__ */ opaque(
  45,
  "psk_key_exchange_modes",
  1,
);
/** psk_dhe_ke is the only supported mode, since psk_ke has no forward secrecy. */
export const PSK_WITH_KEY_EXCHANGE = 1;

export const certificateAuthorities: Extension<readonly Uint8Array[]> = /* @__PURE__ */ opaqueList(
  47,
  "certificate_authorities",
  2,
);
export const postHandshakeAuth: Extension<true> = /* @__PURE__ */ flag(49, "post_handshake_auth");
export const certificateSignatureAlgorithms: Extension<readonly number[]> = /* @__PURE__ */ codes(
  50,
  "signature_algorithms_cert",
  2,
);

export interface KeyShareEntry {
  readonly group: number;
  readonly share: Uint8Array;
}

export const selectedShare: Extension<KeyShareEntry> = /* @__PURE__ */ defineExtension(
  51,
  "key_share",
  (reader) => ({ group: reader.uint16(), share: nonEmpty(reader, 2) }),
  (builder, { group, share }) => builder.uint16(group).opaque(2, share),
);
export const offeredShares: Extension<KeyShareEntry[]> = /* @__PURE__ */ defineExtension(
  51,
  "key_share",
  (reader) => reader.vector16((list) => list.zeroOrMore(() => selectedShare.read(list))),
  (builder, shares) => builder.vector16((to) => shares.forEach((x) => selectedShare.write(to, x))),
);
export const requestedGroup: Extension<number> = /* @__PURE__ */ code(51, "key_share");

/** RFC 5746 §3.2: empty in the first handshake, and the previous verify_data in a later one. */
export const renegotiationInfo: Extension<Uint8Array> = /* @__PURE__ */ defineExtension(
  0xff01,
  "renegotiation_info",
  (reader) => reader.opaque(1),
  (builder, verifyData) => builder.opaque(1, verifyData),
);
