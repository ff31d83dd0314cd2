// The subset of MIME (RFC 2045, 2046) that S/MIME needs. Bodies stay bytes, and header fields are
// Latin-1 strings, with one character for each byte.
import { type Bytes, type Input, toBytes } from "../core/bytes.ts";
import { encodeBase64 } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { decodeLatin1, encodeLatin1 } from "../core/text.ts";

/** Header fields and a body. */
export interface Entity {
  /** Unfolded values by lower-case name. Those of a repeated field are joined by a comma. */
  readonly headers: Map<string, string>;
  /** A view of the entity's bytes. */
  readonly body: Uint8Array;
}

/** The value of a Content-Type field. Names are in lower case. */
export interface MediaType {
  readonly type: string;
  readonly parameters: Map<string, string>;
}

const MAX_HEADER_LENGTH = 2 ** 20;
const LF = 10;
const CR = 13;
const HYPHEN = 45;
const FIELD_NAME = /^[!-9;-~]+$/;

/** Throws `INVALID_MIME`. */
export function badMime(cause: string): never {
  throw new CryptoError("INVALID_MIME", `Cannot read the MIME message: ${cause}`);
}

/** `String.trimEnd` would also remove the byte A0, which ends many UTF-8 characters. */
function trimEnd(line: string): string {
  let end = line.length;
  while (end > 0 && " \t\r\n".includes(line[end - 1])) end--;
  return line.slice(0, end);
}

/** Splits an entity at its first empty line. */
export function parseEntity(bytes: Uint8Array): Entity {
  const headers = new Map<string, string>();
  let name: string | undefined;
  let at = 0;
  while (at < bytes.length) {
    const end = bytes.indexOf(LF, at) + 1 || bytes.length;
    if (end > MAX_HEADER_LENGTH) {
      throw new CryptoError(
        "LIMIT_EXCEEDED",
        "The header of the MIME message is longer than 1 MiB",
      );
    }
    const line = trimEnd(decodeLatin1(bytes.subarray(at, at = end)));
    if (line === "") break;
    if (name && /^[ \t]/.test(line)) {
      headers.set(name, headers.get(name) + line);
      continue;
    }
    const colon = line.indexOf(":");
    name = line.slice(0, Math.max(colon, 0)).trim().toLowerCase();
    if (!FIELD_NAME.test(name)) badMime("a line of its header is not of the form Name: value");
    // Two readers could each pick a different one, and so disagree on what was signed.
    if (name === "content-type" && headers.has(name)) badMime("it has two Content-Type fields");
    const earlier = headers.has(name) ? `${headers.get(name)}, ` : "";
    headers.set(name, earlier + line.slice(colon + 1).replace(/^[ \t]+/, ""));
  }
  return { headers, body: bytes.subarray(at) };
}

/** Reads an entity's Content-Type (RFC 2045 §5.1), which is text/plain unless it says otherwise. */
export function mediaTypeOf({ headers }: Entity): MediaType {
  const fields = [""];
  const tokens = /"((?:[^"\\]|\\.)*)"?|\([^)]*\)?|;|[^\s"(;]+/g;
  for (
    const [token, quoted] of (headers.get("content-type") ?? "text/plain").slice(0, 8192).matchAll(
      tokens,
    )
  ) {
    if (token === ";") fields.push("");
    else if (token[0] !== "(") {
      fields[fields.length - 1] += quoted?.replace(/\\(.)/g, "$1") ?? token;
    }
  }
  const parameters = new Map<string, string>();
  for (const field of fields.slice(1).filter((field) => field.includes("="))) {
    const name = field.slice(0, field.indexOf("=")).toLowerCase();
    if (parameters.has(name)) badMime("its Content-Type repeats a parameter");
    parameters.set(name, field.slice(name.length + 1));
  }
  return { type: fields[0].toLowerCase(), parameters };
}

/** Whether a byte is a space, a tab or part of a line ending. */
export function isBlank(byte: number): boolean {
  return byte === 32 || byte === 9 || byte === CR || byte === LF;
}

/**
 * Splits a multipart body into exactly `count` parts (RFC 2046 §5.1.1). The line ending before a
 * boundary belongs to the boundary. It is assumed to match the ending of the previous boundary
 * line.
 */
export function splitParts(body: Uint8Array, boundary: string, count: number): Uint8Array[] {
  const parts: Uint8Array[] = [];
  const delimiter = encodeLatin1(`--${boundary}`);
  let start: number | undefined;
  let crlf = false;
  for (let at = 0, end = 0; at < body.length; at = end) {
    end = body.indexOf(LF, at) + 1 || body.length;
    if (body[at] !== HYPHEN || !delimiter.every((byte, i) => body[at + i] === byte)) continue;
    const after = at + delimiter.length;
    const isLast = body[after] === HYPHEN && body[after + 1] === HYPHEN;
    if (!body.subarray(isLast ? after + 2 : after, end).every(isBlank)) continue;
    if (start !== undefined) {
      const ending = crlf && body[at - 2] === CR ? 2 : 1;
      if (parts.push(body.subarray(start, at - ending)) > count) {
        badMime(`it has more than ${count} parts`);
      }
    }
    if (isLast) return parts.length === count ? parts : badMime(`it needs ${count} parts`);
    crlf = body[end - 2] === CR;
    start = end;
  }
  throw new CryptoError("TRUNCATED", "Cannot read the MIME message: its last boundary is missing");
}

/** Ends every line in CRLF, the form in which text is signed (RFC 8551 §3.1.1). */
export function canonicalLines(text: Uint8Array): Bytes {
  function write(target?: Uint8Array): number {
    let length = 0;
    // CRs are counted, not written, until it is known whether an LF follows them.
    for (let at = 0, returns = 0; at <= text.length; at++) {
      if (text[at] === CR) {
        returns++;
        continue;
      }
      for (let left = text[at] === LF ? 1 : returns; left > 0; left--, length++) {
        if (target) target[length] = CR;
      }
      returns = 0;
      if (at === text.length) break;
      if (target) target[length] = text[at];
      length++;
    }
    return length;
  }
  const lines = new Uint8Array(write());
  write(lines);
  return lines;
}

/** RFC 2047 §2: an encoded word is at most 75 characters, and splits no character. */
function encodedWords(text: string): string {
  const pieces = text.match(/.{1,11}/gsu) ?? [];
  return pieces.map((piece) => `=?UTF-8?B?${encodeBase64(piece)}?=`).join(" ");
}

/**
 * Writes one header field, as UTF-8 in Latin-1. A subject that is not ASCII is encoded. A line
 * break in the name or the value is refused, since it could start another field.
 */
export function formatField(name: string, value: string, ending: string): string {
  if (
    !FIELD_NAME.test(name) || typeof value !== "string" || /(?!\t)[\p{Cc}\u2028\u2029]/u.test(value)
  ) {
    throw new CryptoError(
      "INVALID_HEADER",
      `The header ${
        JSON.stringify(name)
      } must have a plain name, and one line of text as its value`,
    );
  }
  const needsEncoding = /^subject$/i.test(name) && /[^\t -~]|=\?/.test(value);
  const words = `${name}: ${needsEncoding ? encodedWords(value) : value}`.trimEnd().split(
    /(?<=\S)(?= )/,
  );
  const lines = [words[0]];
  for (const word of words.slice(1)) {
    if (lines.at(-1)!.length + word.length > 78 && lines.at(-1) !== words[0]) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return asLatin1(lines.join(ending) + ending);
}

/** Data as a Latin-1 string, with one character for each byte. */
export function asLatin1(data: Input): string {
  return decodeLatin1(toBytes(data, "content"));
}
