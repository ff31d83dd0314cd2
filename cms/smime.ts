// Writes S/MIME (RFC 8551 §3).
import { headerEntries } from "../asn1/pem.ts";
import { Base64Encoder } from "../bio/codecs.ts";
import { type Bytes, concatBytes, type Input, toBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { randomBytes, type RandomOptions } from "../core/random.ts";
import { encodeLatin1 } from "../core/text.ts";
import { encodeCms, isMessage, requireType } from "./message.ts";
import { asLatin1, canonicalLines, formatField, mediaTypeOf, parseEntity } from "./mime.ts";
import { ID_RECEIPT } from "./oids.ts";
import type { CmsReadOptions } from "./options.ts";
import { toMessage } from "./parse.ts";
import { signCms, type SignCmsOptions } from "./signed/sign.ts";
import { readSigningOptions } from "./signed/sign_options.ts";
import type { CmsInput, CmsMessage, CmsSignedData } from "./types.ts";

/** How the outside of an S/MIME message is written. */
export interface SmimeOptions extends RandomOptions {
  /** Header fields such as `To` and `Subject`, each one line of text. No signature covers them. */
  readonly headers?: Readonly<Record<string, string>>;
  /** What ends the lines outside the signed content. Default: `"\r\n"`. */
  readonly lineEnding?: "\r\n" | "\n";
}

/** The options of {@linkcode encodeSmime}. */
export interface EncodeSmimeOptions extends SmimeOptions, CmsReadOptions {
  /** What a detached signature signs, byte for byte. The message is then clear-signed. */
  readonly content?: Input;
}

/** How content is made ready for mail. */
export interface MimeEntityOptions {
  /** The content is bare text, which needs a `text/plain` header. Default: it has its header. */
  readonly text?: boolean;
  /** Leave the line endings as they are. Default: each becomes CRLF. */
  readonly binary?: boolean;
}

/** The options of {@linkcode signSmime}. */
export interface SignSmimeOptions extends SignCmsOptions, SmimeOptions, MimeEntityOptions {
  /** Clear-sign, so that any mail reader shows the content. Default: true. */
  readonly detached?: boolean;
}

/** RFC 8551 §3.5.3.2, by the last arcs of NIST's identifiers. */
// deno-fmt-ignore
const MICALGS: Readonly<Record<string, string>> = {
  "1.2.840.113549.2.5": "md5", "1.3.14.3.2.26": "sha-1",
  4: "sha-224", 1: "sha-256", 2: "sha-384", 3: "sha-512", 11: "shake128", 12: "shake256", 18: "shake256",
};

function micalg({ digestAlgorithms }: CmsSignedData): string {
  const names = digestAlgorithms.map(({ oid }) =>
    MICALGS[oid.replace("2.16.840.1.101.3.4.2.", "")] ?? "unknown"
  );
  return [...new Set(names)].join(",");
}

/** RFC 8551 §3.2.1-3.2.2: the file's extension, and the smime-type if one is defined. */
function labelsOf(message: CmsMessage): [extension: string, smimeType?: string] {
  switch (message.type) {
    case "signedData":
      if (message.signers.length === 0) return ["p7c", "certs-only"];
      return ["p7m", message.contentType === ID_RECEIPT ? "signed-receipt" : "signed-data"];
    case "envelopedData":
      return ["p7m", "enveloped-data"];
    case "authEnvelopedData":
      return ["p7m", "authEnveloped-data"];
    case "compressedData":
      return ["p7z", "compressed-data"];
    default:
      return ["p7m"];
  }
}

function attachment(
  type: string,
  extension: string,
  ber: Uint8Array,
  ending: "\r\n" | "\n",
): string {
  const base64 = new Base64Encoder({ lineEnding: ending });
  const header = [
    `Content-Type: ${type}; name="smime.${extension}"`,
    "Content-Transfer-Encoding: base64",
    `Content-Disposition: attachment; filename="smime.${extension}"`,
  ];
  return [...header, "", base64.update(ber) + base64.final()].join(ending);
}

function outerFields({ headers = {} }: SmimeOptions, ending: string): string {
  const fields = headerEntries(headers).map(([name, value]) => {
    if (!/^(mime-version|content-(type|transfer-encoding|disposition))$/i.test(name)) {
      return formatField(name, value, ending);
    }
    throw new CryptoError(
      "INVALID_HEADER",
      `The header ${name} is S/MIME's own, and cannot be set`,
    );
  });
  return `${fields.join("")}MIME-Version: 1.0${ending}`;
}

/** Wraps `ber`, the encoding of `message`. With `content` it is clear-signed. */
export function wrapInMime(
  message: CmsMessage,
  ber: Uint8Array,
  options: EncodeSmimeOptions,
): Bytes {
  const { content, lineEnding: ending = "\r\n" } = options;
  const outer = outerFields(options, ending);
  if (content === undefined) {
    const [extension, smimeType] = labelsOf(message);
    const type = `application/pkcs7-mime${smimeType ? `; smime-type=${smimeType}` : ""}`;
    return encodeLatin1(outer + attachment(type, extension, ber, ending));
  }
  const signed = requireType(message, "clear-sign with", ["signedData"]);
  if (signed.content) {
    throw new CryptoError("INVALID_ARGUMENT", "Only a detached signature takes `content`");
  }
  const boundary = `----=_${encodeHex(randomBytes(16, options))}`;
  return encodeLatin1([
    `${outer}Content-Type: multipart/signed; protocol="application/pkcs7-signature";`,
    ` micalg="${micalg(signed)}"; boundary="${boundary}"`,
    "",
    "This message is signed with S/MIME.",
    "",
    `--${boundary}`,
    asLatin1(content),
    `--${boundary}`,
    attachment("application/pkcs7-signature", "p7s", ber, ending),
    `--${boundary}--`,
    "",
  ].join(ending));
}

const SMIME_OPTION_NAMES: OptionNames<EncodeSmimeOptions> = {
  headers: 1,
  lineEnding: "eol newline",
  content: 1,
  limits: 1,
  random: 1,
};

const ENTITY_OPTION_NAMES: OptionNames<MimeEntityOptions> = { binary: "=truthy", text: "=truthy" };

/** Writes any CMS message as S/MIME. */
export function encodeSmime(message: CmsInput, options: EncodeSmimeOptions = {}): Bytes {
  options = refuseLostOptions(unlessIndex(options), SMIME_OPTION_NAMES);
  const parsed = isMessage(message) ? message : toMessage(message, { limits: options.limits });
  return wrapInMime(parsed, encodeCms(parsed, { keepOrder: true }), options);
}

/** Puts content into the form in which mail is signed and encrypted (RFC 8551 §3.1). */
export function encodeMimeEntity(content: Input, options: MimeEntityOptions = {}): Bytes {
  options = refuseLostOptions(unlessIndex(options), ENTITY_OPTION_NAMES);
  const body = toBytes(content, "content");
  const lines = options.binary ? body.slice() : canonicalLines(body);
  if (!options.text) return lines;
  const charset = body.some((byte) => byte > 127)
    ? "; charset=utf-8\r\nContent-Transfer-Encoding: 8bit"
    : "";
  return concatBytes([toBytes(`Content-Type: text/plain${charset}\r\n\r\n`), lines]);
}

/** Takes the header off a `text/plain` entity, and returns its body as it stands. */
export function decodeMimeText(entity: Input): Bytes {
  const parsed = parseEntity(toBytes(entity, "content"));
  const { type } = mediaTypeOf(parsed);
  if (type === "text/plain") return parsed.body.slice();
  throw new CryptoError(
    "CONTENT_TYPE_MISMATCH",
    `The content is ${JSON.stringify(type.slice(0, 80))}, not text/plain`,
  );
}

/**
 * Signs a MIME entity, or with `text` bare text, and returns the S/MIME message.
 *
 * @example
 * ```ts
 * import { createIdentity, decodeMimeText, signSmime, verifyCms } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const identity = await createIdentity({ subject: "CN=Ada", altNames: ["ada@example.test"] });
 * const mail = await signSmime("Hello\n", { signers: [identity], text: true, headers: { Subject: "Hi" } });
 * const { content } = await verifyCms(mail, { roots: identity.certificates });
 * assertEquals(new TextDecoder().decode(decodeMimeText(content)), "Hello\r\n");
 * ```
 */
export async function signSmime(content: Input, options: SignSmimeOptions): Promise<Bytes> {
  options = readSigningOptions(refuseLostOptions(options, SMIME_OPTION_NAMES), {
    ...SMIME_OPTION_NAMES,
    ...ENTITY_OPTION_NAMES,
  });
  const entity = encodeMimeEntity(content, options);
  const { capabilities = true } = options;
  const detached = options.detached ?? true;
  const message = await signCms(entity, { ...options, capabilities, detached });
  const { headers, lineEnding, random } = options;
  return encodeSmime(message, {
    headers,
    lineEnding,
    random,
    content: detached ? entity : undefined,
  });
}
