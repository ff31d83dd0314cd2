/** The handshake messages of all versions, without their headers. */
import { Builder } from "../../core/builder.ts";
import { equalBytes, toBytes } from "../../core/bytes.ts";
import { decodeHex } from "../../core/encoding.ts";
import type { Reader } from "../../core/reader.ts";
import { illegal, malformed, type TlsAlert } from "../error.ts";
import {
  certificateAuthorities,
  certificateSignatureAlgorithms,
  checkPlaces,
  earlyData,
  type Extensions,
  readExtensions,
  serverName,
  signatureAlgorithms,
  statusRequest,
  writeExtensions,
} from "./extensions.ts";
import { decode, nonEmpty, readCodes, writeCodes } from "./codec.ts";
import { EMPTY } from "./protocol.ts";

export const RANDOM_LENGTH = 32;
const MAX_SESSION_ID_LENGTH = 32;
const NO_COMPRESSION = 0;

let decodedRetryRandom: Uint8Array | undefined;

/** Prepends the TLS handshake header to a message body. */
export function frameMessage(type: number, body: Uint8Array): Uint8Array {
  return Builder.build((builder) => builder.uint8(type).opaque(3, body));
}

/** The random that makes a ServerHello a HelloRetryRequest (RFC 9846 §4.2.3). */
export function retryRandom(): Uint8Array {
  return decodedRetryRandom ??= decodeHex(
    "cf21ad74e59a6111be1d8c021e65b891c2a211167abb8c5e079e09e2c8a8339c",
  );
}

/** RFC 9846 §4.2.3: a TLS 1.3 server ends its random with this when it negotiates TLS 1.2. */
export function downgradeSignal(): Uint8Array {
  return toBytes("DOWNGRD\x01");
}

interface Hello {
  readonly version: number;
  readonly random: Uint8Array;
  readonly sessionId: Uint8Array;
  readonly extensions: Extensions;
}

function readHelloStart(reader: Reader): Omit<Hello, "extensions"> {
  const version = reader.uint16();
  const random = reader.bytes(RANDOM_LENGTH);
  const sessionId = reader.opaque(1);
  if (sessionId.length > MAX_SESSION_ID_LENGTH) malformed("session identifier");
  return { version, random, sessionId };
}

function writeHelloStart(builder: Builder, { version, random, sessionId }: Hello): Builder {
  return builder.uint16(version).bytes(random).opaque(1, sessionId);
}

/** Before TLS 1.3, a hello may omit the extensions block entirely. */
function readHelloExtensions(reader: Reader, alert?: TlsAlert): Extensions {
  return reader.remaining > 0 ? readExtensions(reader, alert) : new Map();
}

export interface ClientHello extends Hello {
  /** Always present in DTLS, and never in TLS. */
  readonly cookie?: Uint8Array;
  readonly suites: readonly number[];
  readonly compressionMethods: Uint8Array;
}

export function encodeClientHello(hello: ClientHello): Uint8Array {
  return Builder.build((builder) => {
    writeHelloStart(builder, hello);
    if (hello.cookie) builder.opaque(1, hello.cookie);
    writeCodes(builder, 2, hello.suites);
    writeExtensions(builder.opaque(1, hello.compressionMethods), hello.extensions);
  });
}

export function decodeClientHello(body: Uint8Array, hasCookie: boolean): ClientHello {
  return decode(body, "ClientHello", (reader) => ({
    ...readHelloStart(reader),
    cookie: hasCookie ? reader.opaque(1) : undefined,
    suites: readCodes(reader, 2),
    compressionMethods: nonEmpty(reader, 1),
    extensions: readHelloExtensions(reader),
  }));
}

export interface ServerHello extends Hello {
  readonly suite: number;
}

export function encodeServerHello(hello: ServerHello): Uint8Array {
  return Builder.build((builder) => {
    writeHelloStart(builder, hello).uint16(hello.suite).uint8(NO_COMPRESSION);
    if (hello.extensions.size > 0) writeExtensions(builder, hello.extensions);
  });
}

export function decodeServerHello(body: Uint8Array): ServerHello {
  return decode(body, "ServerHello", (reader) => {
    const start = { ...readHelloStart(reader), suite: reader.uint16() };
    if (reader.uint8() !== NO_COMPRESSION) illegal("chose compression, which was not offered");
    const alert = equalBytes(start.random, retryRandom()) ? "illegal_parameter" : "decode_error";
    return { ...start, extensions: readHelloExtensions(reader, alert) };
  });
}

export interface CertificateEntry {
  readonly der: Uint8Array;
  readonly extensions: Extensions;
}

/** TLS 1.3 adds extensions and a request context, which is empty within the handshake. */
export function encodeCertificate(
  entries: CertificateEntry[],
  isTls13: boolean,
  context: Uint8Array = EMPTY,
): Uint8Array {
  return Builder.build((builder) => {
    if (isTls13) builder.opaque(1, context);
    builder.vector24((list) => {
      for (const { der, extensions } of entries) {
        list.opaque(3, der);
        if (isTls13) writeExtensions(list, extensions);
      }
    });
  });
}

export function decodeCertificate(
  body: Uint8Array,
  isTls13: boolean,
  context: Uint8Array = EMPTY,
): CertificateEntry[] {
  return decode(body, "Certificate", (reader) => {
    if (isTls13 && !equalBytes(reader.opaque(1), context)) {
      illegal("sent a Certificate with the wrong request context");
    }
    return reader.vector24((list) =>
      list.zeroOrMore(() => ({
        der: nonEmpty(list, 3),
        extensions: isTls13 ? readExtensions(list, "illegal_parameter") : new Map(),
      }))
    );
  });
}

export interface CertificateRequest13 {
  /** Empty within the handshake. */
  readonly context: Uint8Array;
  readonly extensions: Extensions;
}

export function encodeCertificateRequest13(
  { context, extensions }: CertificateRequest13,
): Uint8Array {
  return Builder.build((builder) => writeExtensions(builder.opaque(1, context), extensions));
}

export function decodeCertificateRequest13(body: Uint8Array): CertificateRequest13 {
  return decode(body, "CertificateRequest", (reader) => ({
    context: reader.opaque(1),
    extensions: checkPlaces(readExtensions(reader, "illegal_parameter"), [
      serverName,
      statusRequest,
      signatureAlgorithms,
      certificateAuthorities,
      certificateSignatureAlgorithms,
    ]),
  }));
}

/** The kinds of client certificate (RFC 8422 §5.5). EdDSA counts as ECDSA. */
export const RSA_SIGN = 1;
export const ECDSA_SIGN = 64;

export interface CertificateRequest12 {
  readonly types: Uint8Array;
  readonly schemes: readonly number[];
  readonly authorities: readonly Uint8Array[];
}

export function encodeCertificateRequest12(request: CertificateRequest12): Uint8Array {
  const builder = new Builder().opaque(1, request.types);
  writeCodes(builder, 2, request.schemes);
  return builder.vector16((list) => request.authorities.forEach((x) => list.opaque(2, x))).finish();
}

export function decodeCertificateRequest12(body: Uint8Array): CertificateRequest12 {
  return decode(body, "CertificateRequest", (reader) => ({
    types: nonEmpty(reader, 1),
    schemes: readCodes(reader, 2),
    authorities: reader.vector16((list) => list.zeroOrMore(() => nonEmpty(list, 2))),
  }));
}

/** A CertificateVerify, and the end of a ServerKeyExchange. */
export interface DigitallySigned {
  readonly scheme: number;
  readonly signature: Uint8Array;
}

export function encodeSigned({ scheme, signature }: DigitallySigned): Uint8Array {
  return Builder.build((builder) => builder.uint16(scheme).opaque(2, signature));
}

export function readSigned(reader: Reader): DigitallySigned {
  return { scheme: reader.uint16(), signature: reader.opaque(2) };
}

export interface NewSessionTicket12 {
  /** In seconds. */
  readonly lifetime: number;
  readonly ticket: Uint8Array;
}

export function encodeTicket12({ lifetime, ticket }: NewSessionTicket12): Uint8Array {
  return new Builder().uint32(lifetime).opaque(2, ticket).finish();
}

export function decodeTicket12(body: Uint8Array): NewSessionTicket12 {
  return decode(body, "NewSessionTicket", (reader) => ({
    lifetime: reader.uint32(),
    ticket: reader.opaque(2),
  }));
}

export interface NewSessionTicket13 extends NewSessionTicket12 {
  readonly ageAdd: number;
  readonly nonce: Uint8Array;
  readonly extensions: Extensions;
}

export function encodeTicket13(message: NewSessionTicket13): Uint8Array {
  const builder = new Builder().uint32(message.lifetime).uint32(message.ageAdd);
  writeExtensions(builder.opaque(1, message.nonce).opaque(2, message.ticket), message.extensions);
  return builder.finish();
}

export function decodeTicket13(body: Uint8Array): NewSessionTicket13 {
  return decode(body, "NewSessionTicket", (reader) => ({
    lifetime: reader.uint32(),
    ageAdd: reader.uint32(),
    nonce: reader.opaque(1),
    ticket: nonEmpty(reader, 2),
    extensions: checkPlaces(readExtensions(reader, "illegal_parameter"), [earlyData]),
  }));
}
