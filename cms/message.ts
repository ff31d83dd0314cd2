// Decodes and encodes a whole message as a ContentInfo.
import { parseDerBlocks } from "../asn1/input.ts";
import type { Bytes, Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";
import { oidOfMessage, readBody, typeOfOid, writeBody } from "./bodies.ts";
import { contentInfo, encodeContentInfo } from "./content_info.ts";
import { allowance, type CmsReadOptions } from "./options.ts";
import type { CmsMessage } from "./types.ts";

/** The options of {@linkcode encodeCms}. */
export interface EncodeCmsOptions {
  /**
   * Keep certificates and CRLs in the given order, as a chain needs. Default: DER's sorted order.
   */
  readonly keepOrder?: boolean;
}

/** Decodes the BER of a message. Byte arrays in the result are views of `ber`. */
export function decodeMessage(ber: Uint8Array, options: CmsReadOptions): CmsMessage {
  const { contentType, content } = contentInfo.decode(ber, { limits: options.limits });
  const type = typeOfOid(contentType);
  if (type === "other") return { type, oid: contentType, content: content?.der };
  if (content) return readBody(type, content, allowance("maxCertificates", options));
  if (type === "data") return { type };
  throw new CryptoError("MISSING_FIELD", `The ${type} message has no body`);
}

/** Reads the one message of a file in DER, BER, PEM or base64. */
export function readMessageFile(input: Input, options: CmsReadOptions): CmsMessage {
  const blocks = parseDerBlocks(input, ["CMS message"], options);
  if (blocks.length === 1) return decodeMessage(blocks[0].der, options);
  throw new CryptoError(
    "TRAILING_DATA",
    `The input holds ${blocks.length} messages, not one. Split them with parseDerBlocks`,
  );
}

/**
 * Writes a message as DER. To change what no signature covers, such as its certificates, CRLs or
 * unsigned attributes, spread a parsed message into a new object and encode that.
 *
 * @example
 * ```ts
 * import { encodeCms, parseCms } from "@tinsel/crypto/cms";
 * import { assertEquals } from "@std/assert";
 *
 * const der = encodeCms({ type: "data", content: Uint8Array.of(1, 2, 3) });
 * assertEquals(parseCms(der).content, Uint8Array.of(1, 2, 3));
 * ```
 */
export function encodeCms(message: CmsMessage, options: EncodeCmsOptions = {}): Bytes {
  options = refuseLostOptions(unlessIndex(options), { keepOrder: "=truthy" });
  const oid = isMessage(message) ? oidOfMessage(message) : undefined;
  if (typeof oid !== "string") {
    throw new CryptoError(
      "INVALID_ARGUMENT",
      "The message to encode must come from parseCms, or have the same shape",
    );
  }
  return encodeContentInfo(oid, writeBody(message, options.keepOrder));
}

/** Whether a value is a parsed message rather than a file. */
export function isMessage(value: unknown): value is CmsMessage {
  return typeof value === "object" && value !== null && "type" in value && !(value instanceof Blob);
}

/** A message of one of the given kinds. */
export type MessageOf<Type> = Extract<CmsMessage, { type: Type }>;

/**
 * Throws `WRONG_MESSAGE_TYPE` unless the message has one of `types`. `action` is for the error
 * text.
 */
export function requireType<const Type extends CmsMessage["type"]>(
  message: CmsMessage,
  action: string,
  types: readonly Type[],
): MessageOf<Type> {
  if (types.includes(message.type as Type)) return message as MessageOf<Type>;
  const found = message.type === "other" ? `of the unknown type ${message.oid}` : message.type;
  throw new CryptoError(
    "WRONG_MESSAGE_TYPE",
    `Cannot ${action} the message: it is ${found}, not ${types.join(" or ")}`,
  );
}
