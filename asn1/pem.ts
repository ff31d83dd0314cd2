import { type Binary, type Input, requireBytes } from "../core/bytes.ts";
import { decodeBase64, encodeBase64 } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { decodeText } from "../core/text.ts";

/** One block of a PEM file (RFC 7468). */
export interface PemBlock {
  /** The words after `BEGIN`, such as `CERTIFICATE`. */
  readonly label: string;
  /** Its RFC 1421 headers, such as `DEK-Info`. Most blocks have none. */
  readonly headers: Readonly<Record<string, string>>;
  /** The bytes that its base64 stands for. */
  readonly der: Uint8Array;
}

/** How {@linkcode encodePem} writes. */
export interface PemOptions {
  /** RFC 1421 headers, in order. */
  readonly headers?: Readonly<Record<string, string>>;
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
  if (
    typeof label !== "string" || label.length > 80 || !/^[!-,.-~]+([ -][!-,.-~]+)*$/.test(label)
  ) {
    throw new CryptoError("INVALID_ARGUMENT", "A PEM label must be words such as CERTIFICATE");
  }
  const headers = Object.entries(options.headers ?? {}).map(([name, value]) => {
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

/** Reads text, undoing the escapes that it picks up in JSON and in environment variables. */
export function pemText(input: Input): string {
  const text = decodeText(input, { allowLatin1: true });
  if (!text.includes("\\")) return text;
  // Beside real lines an escape starts none, or printed text could pose as a block of its own.
  const lineBreak = LAID_OUT.test(text) ? " " : "\n";
  return text.replace(/\\{1,4}(?:r(?:\\{1,4}n)?|[nt/\n]|u00[0-7][\da-fA-F])/g, (escape) => {
    const code = escape.replaceAll("\\", "");
    if (code[0] !== "u") return code === "/" ? code : code === "t" ? " " : lineBreak;
    return String.fromCharCode(parseInt(code.slice(1), 16)).replace("\n", lineBreak);
  });
}

/** A block whose body has not been decoded, so that one of no interest cannot cause an error. */
export interface PemSection {
  readonly label: string;
  readonly body: string;
}

/**
 * Whether a block is commented out, or stands within one line of other text. What `-text` prints
 * above a certificate holds its names, in which its owner can have planted another certificate.
 */
function isStray(gap: string, body: string, isLaidOut: boolean): boolean {
  const lead = gap.slice(gap.lastIndexOf("\n") + 1);
  return /^\s*#/.test(lead) || (isLaidOut && lead !== "" && /\S/.test(gap) && !body.includes("\n"));
}

/** Finds the blocks of a text, passing over what stands between them. */
export function* pemSections(text: string): Generator<PemSection, void> {
  const isLaidOut = LAID_OUT.test(text);
  let open: { label: string; gap: string } | undefined;
  let end = 0;
  for (const match of text.matchAll(/-----(BEGIN|END)\s([ -~\n]{0,80}?)-----/g)) {
    const label = match[2].trim().replace(/\s+/g, " ");
    if (open && (match[1] === "BEGIN" || label !== open.label)) break;
    const before = text.slice(end, match.index);
    end = match.index + match[0].length;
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

/** Splits off RFC 1421 §4.4's headers. Base64 has no colon, so a line that has one is a header. */
function splitHeaders(body: string): [Record<string, string>, string] {
  if (!body.includes(":")) return [{}, body];
  const oneLine = !body.trim().includes("\n");
  const lines = (oneLine ? body.replace(/(?<![:, ]) +/g, "\n") : body).split("\n");
  const headers: [string, string][] = [];
  let indent = Infinity;
  let at = 0;
  for (; at < lines.length; at++) {
    const line = lines[at].trim();
    const lineIndent = lines[at].search(/\S/);
    const name = /^[\w-]+(?=:)/.exec(line)?.[0];
    if (name) headers.push([name, line.slice(name.length + 1).trim()]);
    else if (lineIndent > indent) headers[headers.length - 1][1] += line;
    else if (line) break;
    if (name || !line) indent = name && !oneLine ? lineIndent : Infinity;
  }
  return [Object.fromEntries(headers), lines.slice(at).join("")];
}

/** Decodes the headers and the base64 of a block. */
export function decodeSection({ label, body }: PemSection): PemBlock {
  const [headers, base64] = splitHeaders(body);
  try {
    // Text pasted from a web page has no-break spaces, which `\s` covers.
    return { label, headers, der: decodeBase64(base64.replace(/\s+/g, "")) };
  } catch (cause) {
    const message = `The PEM block "${label}" is damaged. ${(cause as Error).message}`;
    throw new CryptoError("INVALID_ENCODING", message, { cause });
  }
}

/**
 * Reads every block of a PEM file, in order. Text between blocks is passed over. Any line ending,
 * UTF-16, a literal `\n` and spaces in place of line breaks all read alike.
 */
export function decodePem(input: Input): PemBlock[] {
  return Array.from(pemSections(pemText(input)), decodeSection);
}
