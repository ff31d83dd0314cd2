/** The syntax of HTTP/1.1 (RFC 9112). */
import { CryptoError } from "../core/error.ts";
import { encodeLatin1 } from "../core/text.ts";
import { invalidResponse, truncated } from "./errors.ts";
import type { ResponseHead } from "./exchange.ts";
import {
  contentLength,
  type Field,
  FIELD_OVERHEAD,
  headersTooLong,
  isFieldValue,
  isToken,
  listOf,
  trimBlanks,
} from "./fields.ts";
import type { Wire } from "./wire.ts";

/** How a body ends: after a fixed length, after its last chunk, or when the connection closes. */
export type Framing = number | "chunked" | "close";

/** Receives bytes of a body. Reading waits for the promise, if it returns one. */
type Deliver = (bytes: Uint8Array) => Promise<void> | undefined;

const MAX_CHUNK_LINE_LENGTH = 4096;
const HEAD = "the response's headers";
const BODY = "the response's body";

export function encodeHead(method: string, target: string, fields: readonly Field[]): Uint8Array {
  const lines = fields.map(([name, value]) => `${capitalize(name)}: ${value}\r\n`);
  return encodeLatin1(`${method} ${target} HTTP/1.1\r\n${lines.join("")}\r\n`);
}

const capitalized = /* @__PURE__ */ new Map<string, string>();

/** Header names are case-insensitive, but some old servers accept only this capitalization. */
function capitalize(name: string): string {
  const text = capitalized.get(name) ?? name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
  if (capitalized.size < 256) capitalized.set(name, text);
  return text;
}

/** §2.2: a line of a head may end in a line feed alone. */
function headLine(line: string | undefined, maxLength: number): string {
  if (line === undefined) throw headersTooLong(maxLength);
  const text = line.slice(0, line.endsWith("\r\n") ? -2 : -1);
  if (!isFieldValue(text)) throw invalidResponse("a header has a NUL or a stray carriage return");
  return text;
}

/** §4. */
export async function readHead(wire: Wire, maxLength: number): Promise<ResponseHead> {
  const line = headLine(
    wire.takeLine(maxLength) ?? await wire.readLine(maxLength, HEAD),
    maxLength,
  );
  const match = /^HTTP\/1\.(\d) ([1-9]\d\d)(?: ([\t -~\x80-\xff]*))?$/.exec(line);
  if (!match) throw invalidResponse("it does not start with the status line of HTTP/1.1");
  return {
    httpVersion: match[1] === "0" ? "1.0" : "1.1",
    status: Number(match[2]),
    statusText: match[3] ?? "",
    fields: await readFields(wire, maxLength - line.length, maxLength),
  };
}

/** §5. */
async function readFields(wire: Wire, room: number, maxLength: number): Promise<Field[]> {
  const fields: Field[] = [];
  for (;;) {
    const bound = Math.max(room, 2); // The empty line always fits.
    const line = headLine(wire.takeLine(bound) ?? await wire.readLine(bound, HEAD), maxLength);
    if (line === "") return fields;
    room -= line.length + FIELD_OVERHEAD;
    if (room < 0) throw headersTooLong(maxLength);
    const previous = fields.at(-1);
    if (previous && /^[ \t]/.test(line)) {
      // §5.2: a user agent must unfold a value that continues on the next line.
      previous[1] = trimBlanks(`${previous[1]} ${trimBlanks(line)}`);
      continue;
    }
    const name = line.slice(0, Math.max(line.indexOf(":"), 0));
    if (!isToken(name)) throw invalidResponse("a header has no valid name");
    fields.push([name.toLowerCase(), trimBlanks(line.slice(name.length + 1))]);
  }
}

/** §6.3. Ambiguous framing is refused, since it allows response smuggling. */
export function framingOf({ httpVersion, fields }: ResponseHead): Framing {
  const length = contentLength(fields);
  const codings = listOf(fields, "transfer-encoding");
  if (codings.length === 0) return length ?? "close";
  if (length !== undefined) {
    throw invalidResponse("it has both Transfer-Encoding and Content-Length");
  }
  if (httpVersion === "1.0") throw invalidResponse("HTTP/1.0 has no Transfer-Encoding");
  if (codings.join() !== "chunked") throw invalidResponse("its Transfer-Encoding is not chunked");
  return "chunked";
}

/** Reads a body to its end, and returns its trailers. */
export async function readBody(
  wire: Wire,
  framing: Framing,
  maxHeaderLength: number,
  deliver: Deliver,
): Promise<Field[]> {
  if (framing === "chunked") return readChunks(wire, maxHeaderLength, deliver);
  // §9.8: TLS fails this read if the connection ends without `close_notify`.
  if (framing === "close") {
    while (await wire.hasMore()) await deliver(wire.take(Infinity));
  } else await readBytes(wire, framing, deliver);
  return [];
}

async function readBytes(wire: Wire, length: number, deliver: Deliver): Promise<void> {
  for (let missing = length; missing > 0;) {
    if (!await wire.hasMore()) throw truncated(BODY);
    const bytes = wire.take(missing);
    missing -= bytes.length;
    await deliver(bytes);
  }
}

/** §7.1. Here a line must end in CRLF. */
async function readChunks(wire: Wire, maxHeaderLength: number, deliver: Deliver): Promise<Field[]> {
  for (;;) {
    const line = await wire.readLine(MAX_CHUNK_LINE_LENGTH, BODY);
    if (line === undefined) {
      const cause = `The size line of a chunk is longer than ${MAX_CHUNK_LINE_LENGTH} bytes`;
      throw new CryptoError("LIMIT_EXCEEDED", cause);
    }
    const [, digits = ""] = /^([\da-f]+)[ \t]*(?:;[^\0\r]*)?\r\n$/i.exec(line) ?? [];
    const length = parseInt(digits, 16);
    if (!Number.isSafeInteger(length)) throw invalidResponse("a chunk has no valid size");
    if (length === 0) return readFields(wire, maxHeaderLength, maxHeaderLength);
    await readBytes(wire, length, deliver);
    if (await wire.readLine(2, BODY) !== "\r\n") {
      throw invalidResponse("a chunk does not end where its size says");
    }
  }
}
