// Reads a message from a file in any form: DER, PEM or S/MIME.
import { tooLarge } from "../asn1/pem.ts";
import { TAG_SEQUENCE } from "../asn1/tags.ts";
import { type Input, toBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import {
  decodeLatin1,
  encodeLatin1,
  narrowText,
  textBytes,
  tryDecodeUtf8,
  utf16Order,
} from "../core/text.ts";
import { type CmsContentOptions, withContent } from "./flow.ts";
import { isMessage, readMessageFile, requireType } from "./message.ts";
import {
  badMime,
  canonicalLines,
  type Entity,
  isBlank,
  mediaTypeOf,
  parseEntity,
  splitParts,
} from "./mime.ts";
import type { CmsReadOptions } from "./options.ts";
import type { CmsInput, CmsMessage } from "./types.ts";

/** The options of {@linkcode parseCms} and {@linkcode parseSmime}. */
export interface ParseCmsOptions extends CmsReadOptions {
  /** Use clear-signed S/MIME content byte for byte. Default: convert its line endings to CRLF. */
  readonly binary?: boolean;
}

/** A parsed S/MIME message. Nothing in it has been verified. */
export interface SmimeMessage {
  /** The CMS message. For clear-signed mail, its `content` is the signed part. */
  readonly message: CmsMessage;
  /** Whether it was `multipart/signed`. */
  readonly clearSigned: boolean;
  /** The outer header fields by lower-case name. No signature covers them. */
  readonly headers: ReadonlyMap<string, string>;
}

/** The file from its first header line on, whatever its text encoding. Non-ASCII bytes are kept. */
function mimeBytes(input: Input): Uint8Array {
  const file = toBytes(input, "message");
  const bytes = utf16Order(file) || !file.includes(10) ? textBytes(file) : narrowText(file);
  const lines = bytes.subarray(Math.max(bytes.findIndex((byte) => !isBlank(byte)), 0));
  // An mbox file has a "From " line before the header.
  const isMailbox = /^From [^:\n]/.test(decodeLatin1(lines.subarray(0, 6)));
  return isMailbox ? lines.subarray(lines.indexOf(10) + 1) : lines;
}

/** Whether a file starts with a mail header, rather than with DER, PEM or base64. */
export function looksLikeMime(input: Input): boolean {
  const start = typeof input === "string"
    ? input.slice(0, 4096)
    : toBytes(input, "message").subarray(0, 4096);
  const text = decodeLatin1(mimeBytes(start));
  return /^[A-Za-z][!-9;-~]*[ \t]*:/.test(text) &&
    (/^content-type[ \t]*:/im.test(text) || !text.includes("-----BEGIN"));
}

function messageOfPart(part: Entity, options: ParseCmsOptions): CmsMessage {
  const encoding = part.headers.get("content-transfer-encoding")?.toLowerCase() ?? "base64";
  if (!["base64", "binary", "8bit", "7bit"].includes(encoding)) {
    badMime("its CMS part is neither in base64 nor binary");
  }
  return readMessageFile(part.body, options);
}

/** Parses a part that has the wrong media type, if it holds a CMS message and nothing else. */
function mislabelledMessage(part: Entity, options: ParseCmsOptions): CmsMessage | undefined {
  const isBinary = part.body[0] === TAG_SEQUENCE && part.body[1] >> 4 === 8;
  // Only PEM has hyphens. PEM may be surrounded by text that a reader would mistake for signed.
  if (!isBinary && part.body.includes(45)) return undefined;
  try {
    return messageOfPart(part, options);
  } catch (error) {
    if (error instanceof CryptoError && error.code !== "LIMIT_EXCEEDED") return undefined;
    throw error;
  }
}

function openClearSigned(entity: Entity, boundary: string, options: ParseCmsOptions): CmsMessage {
  const [signed, second] = splitParts(entity.body, boundary, 2);
  const signature = parseEntity(second);
  const found = /^application\/(x-)?pkcs7-signature$/.test(mediaTypeOf(signature).type)
    ? messageOfPart(signature, options)
    : mislabelledMessage(signature, options);
  if (!found) badMime("its second part is not an application/pkcs7-signature");
  const message = requireType(found, "verify", ["signedData"]);
  if (options.binary) return withContent(message, signed);
  const content = canonicalLines(signed);
  // `withContent` would copy it, and it may be twice as long as the mail already.
  return message.content ? withContent(message, content) : { ...message, content };
}

const OPTION_NAMES: OptionNames<ParseCmsOptions> = { binary: "=truthy", limits: 1 };

/**
 * Parses a clear-signed or opaque S/MIME message, with LF or CRLF line endings (RFC 8551 §3). It
 * verifies nothing. Throws `INVALID_MIME` for malformed mail, and `WRONG_FILE_KIND` for mail that
 * is not S/MIME.
 */
export function parseSmime(input: Input, options: ParseCmsOptions = {}): SmimeMessage {
  options = refuseLostOptions(unlessIndex(options), OPTION_NAMES);
  const maxLength = requireInteger(
    options.limits?.maxInputLength ?? 2 ** 28,
    "limit maxInputLength",
  );
  const file = toBytes(input, "message");
  if (file.length > maxLength) tooLarge("maxInputLength");
  const entity = parseEntity(mimeBytes(file));
  const { type, parameters } = mediaTypeOf(entity);
  const headers = new Map(
    [...entity.headers].map(([name, value]) => [name, tryDecodeUtf8(encodeLatin1(value)) ?? value]),
  );
  if (type === "multipart/signed") {
    const boundary = parameters.get("boundary") || badMime("it is multipart but names no boundary");
    return { message: openClearSigned(entity, boundary, options), clearSigned: true, headers };
  }
  // RFC 8551 §3.10: a gateway may have replaced the type and kept only the file's name.
  const byName = type === "application/octet-stream" &&
    /\.p7[mcz]$/i.test(parameters.get("name") ?? "");
  const message = byName || /^application\/(x-)?pkcs7-(mime|signature)$/.test(type)
    ? messageOfPart(entity, options)
    : mislabelledMessage(entity, options);
  if (message) return { message, clearSigned: false, headers };
  const cause = entity.headers.has("content-type")
    ? `its type is ${JSON.stringify(type.slice(0, 80))}`
    : "no Content-Type comes before its first empty line";
  throw new CryptoError("WRONG_FILE_KIND", `The input is not an S/MIME message: ${cause}`);
}

/**
 * Parses a CMS or PKCS#7 message in DER, BER, PEM, base64 or S/MIME. It verifies and decrypts
 * nothing: see `verifyCms` and `decryptCms`.
 *
 * @example
 * ```ts
 * import { createCmsBundle, createIdentity, parseCms } from "@tinsel/crypto";
 * import { assert } from "@std/assert";
 *
 * const { certificates } = await createIdentity({ subject: "CN=Ada" });
 * const message = parseCms(createCmsBundle({ certificates }));
 * assert(message.type === "signedData" && message.certificates.length === 1);
 * ```
 */
export function parseCms(input: Input, options: ParseCmsOptions = {}): CmsMessage {
  options = refuseLostOptions(unlessIndex(options), OPTION_NAMES);
  return looksLikeMime(input)
    ? parseSmime(input, options).message
    : readMessageFile(input, options);
}

/** Parses the input unless it is already parsed, and attaches any detached content. */
export function toMessage(
  input: CmsInput,
  options: ParseCmsOptions & CmsContentOptions,
): CmsMessage {
  return withContent(isMessage(input) ? input : parseCms(input, options), options.content);
}
