import { type Binary, type Input, requireBytes } from "../core/bytes.ts";
import { decodeSpacedBase64, encodeBase64 } from "../core/encoding.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import { refuseLostOptions, requireKnownOptions, unlessIndex } from "../core/options.ts";
import { decodeLatin1, takeText, textBytes } from "../core/text.ts";

/** One block of a PEM file (RFC 7468). */
export interface PemBlock {
  /** The words after `BEGIN`, such as `CERTIFICATE`. */
  readonly label: string;
  /** Its RFC 1421 headers, such as `DEK-Info`. Most blocks have none. */
  readonly headers: Readonly<Record<string, string>>;
  /** Its decoded base64 body. */
  readonly der: Uint8Array;
}

/** How {@linkcode encodePem} writes. */
export interface PemOptions {
  /** RFC 1421 headers, in order. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** The names and values of a record, or of a `Map` or `Headers`, which has no own properties. */
export function headerEntries(headers: Readonly<Record<string, string>>): [string, string][] {
  return headers instanceof Map || headers instanceof Headers
    ? [...headers]
    : Object.entries(headers);
}

/**
 * Writes one PEM block, in lines of 64 characters that each end in `\n`.
 *
 * @example
 * ```ts
 * import { decodePem, encodePem } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const text = encodePem("MESSAGE", Uint8Array.of(5, 0));
 * assertEquals(text, "-----BEGIN MESSAGE-----\nBQA=\n-----END MESSAGE-----\n");
 * assertEquals(decodePem(text)[0].label, "MESSAGE");
 * ```
 */
export function encodePem(label: string, der: Binary, options: PemOptions = {}): string {
  refuseLostOptions(options, { headers: 1 });
  if (
    typeof label !== "string" || label.length > 80 || !/^[!-,.-~]+([ -][!-,.-~]+)*$/.test(label)
  ) {
    throw new CryptoError("INVALID_ARGUMENT", "A PEM label must be words such as CERTIFICATE");
  }
  const headers = headerEntries(options.headers ?? {}).map(([name, value]) => {
    if (/^[\w-]+$/.test(name) && !/[^ -~]|-----/.test(value)) return `${name}: ${value}\n`;
    throw new CryptoError("INVALID_ARGUMENT", "A PEM header must be one line of plain ASCII");
  }).join("");
  const body = encodeBase64(requireBytes(der, "contents of a PEM block")).replace(
    /.{1,64}/g,
    "$&\n",
  );
  return `-----BEGIN ${label}-----\n${headers}${headers && "\n"}${body}-----END ${label}-----\n`;
}

/** Matches a text in which some block has its lines as RFC 7468 lays them out. */
const LAID_OUT = /^-----BEGIN [^\n\\-]+-----\s*?$/m;

const BACKSLASH = 92;
const ESCAPE = /^\\{1,4}(?:r(?:\\{1,4}n)?|([nt/\n])|u00([0-7][\da-fA-F]))/;

/** Undoes, in place, the escapes that text picks up in JSON and in environment variables. */
function unescape(bytes: Uint8Array): Uint8Array {
  const ahead = (at: number, length: number): string =>
    decodeLatin1(bytes.subarray(at, at + length));
  // If the file has real line breaks, an escaped one becomes a space. Otherwise printed text could
  // pose as a block.
  const isLaidOut = bytes.some((byte, at) =>
    byte === 45 && (bytes[at - 1] ?? 10) === 10 && bytes[at + 5] === 66 &&
    LAID_OUT.test(ahead(at, 200))
  );
  let length = 0;
  for (let at = 0; at < bytes.length; length++) {
    const escape = bytes[at] === BACKSLASH && ESCAPE.exec(ahead(at, 10));
    if (escape) {
      const code = escape[2] ? parseInt(escape[2], 16) : { "/": 47, t: 32 }[escape[1]] ?? 10;
      bytes[length] = code === 10 && isLaidOut ? 32 : code;
      at += escape[0].length;
    } else bytes[length] = bytes[at++];
  }
  return bytes.subarray(0, length);
}

/** Reads the text of a PEM file, however it was saved or escaped. */
export function pemText(input: Input): string {
  let bytes = textBytes(input);
  if (bytes.includes(BACKSLASH)) bytes = unescape(bytes);
  return takeText(bytes, true)!;
}

/** A block whose body is not decoded yet, so that an unwanted block cannot cause an error. */
export interface PemSection {
  readonly label: string;
  readonly body: string;
}

/**
 * Whether a block is commented out, or embedded in one line of other text. The `-text` output above
 * a certificate shows its names, in which its owner could have planted another certificate.
 */
function isStray(gap: string, body: string, isLaidOut: boolean): boolean {
  const lead = gap.slice(gap.lastIndexOf("\n") + 1);
  return /^\s*#/.test(lead) || (isLaidOut && lead !== "" && /\S/.test(gap) && !body.includes("\n"));
}

/** How far from a boundary {@linkcode isQuoted} looks. */
export const CONTEXT_LENGTH = 200;

/**
 * Whether the boundary from `start` to `end` is only mentioned in a sentence: other words share its
 * line, and no base64 or header adjoins it.
 */
export function isQuoted(text: string, start: number, end: number): boolean {
  const lead = text.slice(Math.max(start - CONTEXT_LENGTH, 0), start).split(/[\r\n]/).pop()!;
  const rest = text.slice(end, end + CONTEXT_LENGTH);
  if (!/\S/.test(lead + rest.split(/[\r\n]/)[0])) return false;
  if (text[start + 5] === "E") return !/[\w+/]{32}/.test(lead);
  return !/^[\s#]*([\w+/]{32}|Proc-Type)|^\s[\w+/=\s]*[\r\n]-----END/.test(rest);
}

/** Finds the blocks in a text, and ignores the text between them. */
export function* pemSections(text: string): Generator<PemSection, void> {
  const isLaidOut = LAID_OUT.test(text);
  let open: { label: string; gap: string } | undefined;
  let end = 0;
  for (const match of text.matchAll(/-----(BEGIN|END)\s([ -~\n]{0,80}?)-----/g)) {
    const after = match.index + match[0].length;
    if (isLaidOut && !open && isQuoted(text, match.index, after)) continue;
    const label = match[2].trim().replace(/\s+/g, " ");
    if (open && (match[1] === "BEGIN" || label !== open.label)) break;
    const before = text.slice(end, match.index);
    end = after;
    if (match[1] === "BEGIN") {
      open = { label, gap: before };
    } else if (open) {
      if (isStray(open.gap, before, isLaidOut)) {
        throw new CryptoError(
          "INVALID_ENCODING",
          `The PEM block "${label}" is inside a comment or other text. Remove it`,
        );
      }
      yield { label, body: before };
      open = undefined;
    } else {
      throw new CryptoError("TRUNCATED", `The PEM block "${label}" has no "-----BEGIN" line`);
    }
  }
  if (open) {
    const message = `The PEM block "${open.label}" has no "-----END ${open.label}-----" line`;
    throw new CryptoError("TRUNCATED", `${message}. Is the text cut short?`);
  }
}

const MAX_HEADER_LENGTH = 65536;

/** Splits off RFC 1421 §4.4's headers. Base64 has no colon, so a line that has one is a header. */
function splitHeaders(body: string): [Record<string, string>, string] {
  if (!body.includes(":")) return [{}, body];
  const oneLine = !body.trim().includes("\n");
  const headers: [string, string][] = [];
  let indent = Infinity;
  let at = 0;
  for (const whole of body.slice(0, MAX_HEADER_LENGTH + 1).split(oneLine ? /(?<![:, ]) / : "\n")) {
    const line = whole.trim();
    const lineIndent = whole.search(/\S/);
    const name = /^[\w-]+(?=:)/.exec(line)?.[0];
    if (name) headers.push([name, line.slice(name.length + 1).trim()]);
    else if (lineIndent > indent) headers[headers.length - 1][1] += line;
    else if (line) break;
    if (name || !line) indent = name && !oneLine ? lineIndent : Infinity;
    at += whole.length + 1;
  }
  if (at > MAX_HEADER_LENGTH) throw new CryptoError("LIMIT_EXCEEDED", "PEM headers are too long");
  return [Object.fromEntries(headers), body.slice(at)];
}

/** Decodes the headers and the base64 of a block. */
export function decodeSection({ label, body }: PemSection): PemBlock {
  const [headers, base64] = splitHeaders(body);
  try {
    return { label, headers, der: decodeSpacedBase64(base64) };
  } catch (cause) {
    const message = `The PEM block "${label}" is damaged. ${(cause as Error).message}`;
    throw new CryptoError("INVALID_ENCODING", message, { cause });
  }
}

/** The default of `limits.maxBlocks`. */
export const MAX_BLOCKS = 100_000;

/** Throws `LIMIT_EXCEEDED` for an input that exceeds a limit. */
export function tooLarge(limit: string): never {
  throw new CryptoError(
    "LIMIT_EXCEEDED",
    `The input is too large. Raise limits.${limit} to read it`,
  );
}

/** How {@linkcode decodePem} reads. */
export interface DecodePemOptions {
  /** Limits on the file. */
  readonly limits?: {
    /** The most blocks. Default: 100,000. */
    readonly maxBlocks?: number;
  };
}

/**
 * Decodes every block of a PEM file, in order, and ignores text between blocks. It accepts any line
 * ending, UTF-16, a literal `\n`, and spaces in place of line breaks. Throws `TRUNCATED` if a
 * boundary line is missing, and `INVALID_ENCODING` for invalid base64.
 */
export function decodePem(input: Input, options: DecodePemOptions = {}): PemBlock[] {
  const { limits = {} } = requireKnownOptions(unlessIndex(options) ?? {}, { limits: 1 });
  const { maxBlocks = MAX_BLOCKS } = requireKnownOptions(limits, { maxBlocks: 1 });
  requireInteger(maxBlocks, "maxBlocks limit");
  return Array.from(
    pemSections(pemText(input)),
    (section, index) => index < maxBlocks ? decodeSection(section) : tooLarge("maxBlocks"),
  );
}
