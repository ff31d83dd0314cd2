// Detects the key file formats other than PEM and DER.
import { TAG_SEQUENCE } from "../../asn1/tags.ts";
import { type Input, toBytes } from "../../core/bytes.ts";
import { decodeSpacedBase64 } from "../../core/encoding.ts";
import { CryptoError } from "../../core/error.ts";
import { decodeLatin1, takeText, textBytes } from "../../core/text.ts";
import type { Jwk } from "./jwk.ts";
import { microsoftForm } from "./microsoft.ts";
import { findPuttyFile, type PuttyFile } from "./putty.ts";
import { findXmlKey, type XmlKey } from "./xml_key.ts";

/** A key file, as far as it can be read without its password. */
export type KeyForm =
  | { readonly format: "JWK"; readonly jwk: Jwk }
  | { readonly format: "PuTTY"; readonly file: PuttyFile }
  | { readonly format: "XML"; readonly key: XmlKey }
  | { readonly format: "PVK" | "MSBLOB" | "public MSBLOB"; readonly bytes: Uint8Array }
  /** PEM, DER, or an SSH public key. `text` is needed only for SSH, and may otherwise be empty. */
  | { readonly format: "other"; readonly text: string };

/** No file of one key in these forms comes near this size; a longer file is read as PEM or DER. */
const MAX_TEXT_LENGTH = 1 << 22;

const SPACE = 32;
const QUESTION_MARK = 63;

function isObject(value: unknown): value is Jwk & { keys?: unknown } {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Text pasted from a web page or a chat may have no-break spaces and Markdown's fences. */
function pastedText(bytes: Uint8Array): string {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at], next = bytes[at + 1];
    if (byte === 0xef && next === 0xbb) at += 2; // The byte-order mark of an appended file.
    else if (byte === 0xa0) bytes[length++] = SPACE;
    // No other non-ASCII character is significant in these formats.
    else if (byte !== 0xc2 || next !== 0xa0) bytes[length++] = byte > 127 ? QUESTION_MARK : byte;
  }
  const text = takeText(bytes.subarray(0, length))!.trim();
  return text.startsWith("```")
    ? text.slice(text.indexOf("\n"), text.lastIndexOf("\n")).trim()
    : text;
}

/** Bounds memory, since a parsed `{}` takes 100 times its size. A JWK Set of 1,000 keys fits. */
const MAX_JSON_VALUES = 20_000;

function parseJson(text: string): unknown {
  const values = /[,[{]/g;
  for (let count = 0; values.test(text); count++) {
    if (count === MAX_JSON_VALUES) {
      throw new CryptoError("LIMIT_EXCEEDED", "The JWK has too many values");
    }
  }
  try {
    return JSON.parse(text);
  } catch {
    // The engine's own message may quote the text, which may be a secret.
    throw new CryptoError("INVALID_ENCODING", "Cannot read the JWK: it is not valid JSON");
  }
}

/** Parses the text if it is a JWK. Other JSON may still hold a PEM key in a string. */
function findJwk(pasted: string): Jwk | undefined {
  const text = pasted.replace(/^'(.*)'$/s, "$1");
  if (!/^"?\{/.test(text) || !/"kty\\?"/.test(text)) return undefined;
  const value = parseJson(text);
  return requireJwk(typeof value === "string" ? parseJson(value) : value);
}

/** A JWK, or the only one of a set. */
function requireJwk(value: unknown): Jwk {
  if (isObject(value) && Array.isArray(value.keys) && value.kty === undefined) {
    if (value.keys.length !== 1) {
      const message = `The JWK Set holds ${value.keys.length} keys. Pass the one that you want`;
      throw new CryptoError("WRONG_FILE_KIND", message);
    }
    value = value.keys[0];
  }
  if (isObject(value) && typeof value.kty === "string") return value;
  throw new CryptoError(
    "WRONG_FILE_KIND",
    'Cannot read a key: the object has no "kty", so it is not a JWK',
  );
}

/** Recognizes the usual key files by their first bytes, so that their text is not decoded twice. */
function startsAsPemOrDer(data: string | Uint8Array): boolean {
  const start = typeof data === "string" ? data.slice(0, 32) : decodeLatin1(data.subarray(0, 32));
  if (start.trimStart().startsWith("-----BEGIN ")) return true;
  // A `known_hosts` line may also start with "0", but an ASN.1 tag soon follows only in DER.
  return data[0] === TAG_SEQUENCE && /[^\s -~\0]/.test(start);
}

/** Detects the format of a key file. */
export function findKeyForm(input: Input | Jwk): KeyForm {
  if (isObject(input)) return { format: "JWK", jwk: requireJwk(input) };
  const data = typeof input === "string" ? input : toBytes(input as Input, "key");
  if (data.length > MAX_TEXT_LENGTH || startsAsPemOrDer(data)) {
    return { format: "other", text: "" };
  }
  const binary = typeof data !== "string" && microsoftForm(data);
  if (binary) return { format: binary, bytes: data as Uint8Array };
  const bytes = textBytes(data);
  const file = findPuttyFile(bytes);
  if (file) return { format: "PuTTY", file };
  const text = pastedText(bytes);
  const jwk = findJwk(text);
  if (jwk) return { format: "JWK", jwk };
  const key = text.includes("-----BEGIN") ? undefined : findXmlKey(text);
  if (key) return { format: "XML", key };
  // .NET programs keep a blob as base64.
  if (/^(B[gw]IAAA|HvG1sA)[A-Za-z\d+/=\s]+$/.test(text)) {
    const decoded = decodeSpacedBase64(text);
    return { format: microsoftForm(decoded)!, bytes: decoded };
  }
  return { format: "other", text };
}
