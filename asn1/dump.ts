import { concatBytes, type Input, toBytes } from "../core/bytes.ts";
import { decodeBase64, encodeHex } from "../core/encoding.ts";
import { requireInteger } from "../core/error.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";
import {
  Asn1Element,
  type Asn1Limits,
  type Asn1Rules,
  checkDepth,
  readHeader,
  resolveRules,
} from "./element.ts";
import { Asn1Error } from "./error.ts";
import { formatAsn1Tag } from "./format_string.ts";
import { readInteger } from "./integer.ts";
import { type ObjectOptions, objectsOf } from "./objects.ts";
import { oid } from "./oid.ts";
import { decodePem, pemText } from "./pem.ts";
import {
  escapeControls,
  hexDumpLines,
  integerHex,
  printedBytes,
  printedToText,
} from "./printed_text.ts";
import {
  CONSTRUCTED,
  TAG_BMP_STRING,
  TAG_BOOLEAN,
  TAG_ENUMERATED,
  TAG_INTEGER,
  TAG_OCTET_STRING,
  TAG_OID,
} from "./tags.ts";

/** How {@linkcode formatAsn1} prints. */
export interface FormatAsn1Options extends ObjectOptions {
  /** Indent each element by its depth. Default: false. */
  readonly indent?: boolean;
  /** Show other contents in hex: all of each, or this many bytes at most. Default: false. */
  readonly dump?: boolean | number;
  /** Limits on the work. Here `maxDepth` defaults to 128. */
  readonly limits?: Asn1Limits;
}

/** The string and time types whose bytes are printed as they are. */
const TEXT_TAGS: readonly number[] = [12, 18, 19, 20, 22, 23, 24, 26];

function upperHex(bytes: Uint8Array): string {
  return encodeHex(bytes, { upperCase: true });
}

/** Walks an encoding without looking ahead, so that everything before an error is printed. */
class Dumper {
  readonly #bytes: Uint8Array;
  readonly #options: FormatAsn1Options;
  readonly #rules: Asn1Rules;
  readonly #dumpLength: number;
  readonly #print: (line: string) => void;

  constructor(bytes: Uint8Array, options: FormatAsn1Options, print: (line: string) => void) {
    const { dump = false, limits } = options;
    this.#bytes = bytes;
    this.#options = options;
    this.#rules = { ...resolveRules({ limits }), maxDepth: limits?.maxDepth ?? 128 };
    this.#dumpLength = dump === true ? Infinity : requireInteger(dump || 0, "dump length");
    this.#print = print;
  }

  /** Prints elements up to `limit`, or to end-of-contents if `untilEnd`. Returns where it stops. */
  elements(at: number, limit: number, depth: number, untilEnd: boolean): number {
    while (at < limit) {
      checkDepth(depth, this.#rules, at);
      const { tag, contentStart, length } = readHeader(this.#bytes, at, limit);
      const end = length < 0 ? limit : contentStart + length;
      if (end > limit) {
        throw new Asn1Error("TRUNCATED", "the data ends before the element does", at);
      }
      const size = length < 0 ? "inf " : String(length).padStart(4);
      const name = formatAsn1Tag(tag) + ((tag & 0xc0) === 0xc0 ? " " : "");
      const head =
        `${String(at).padStart(5)}:d=${String(depth).padEnd(2)} hl=${contentStart - at} ` +
        `l=${size} ${tag & CONSTRUCTED ? "cons" : "prim"}: ` +
        `${" ".repeat(this.#options.indent ? depth : 0)}${name.padEnd(18)}`;
      if (tag & CONSTRUCTED) {
        this.#print(head);
        at = this.elements(contentStart, end, depth + 1, length < 0);
        continue;
      }
      this.#print(
        tag & 0xc0 ? head : head + this.#value(tag, at, this.#bytes.subarray(contentStart, end)),
      );
      at = end;
      if (tag === 0 && untilEnd) break;
    }
    return at;
  }

  #value(tag: number, start: number, content: Uint8Array): string {
    if (TEXT_TAGS.includes(tag)) return `:${escapeControls(printedBytes(content))}`;
    switch (tag) {
      case TAG_OID:
        return this.#decoded(
          start,
          content,
          (element) => objectsOf(this.#options).nameOf(oid.read(element)),
        );
      case TAG_INTEGER:
      case TAG_ENUMERATED:
        return this.#decoded(start, content, (element) => integerHex(readInteger(element)));
      case TAG_BOOLEAN:
        if (content.length === 1) return `:${content[0]}`;
        return `:BAD BOOLEAN${content.length ? `:${content[0]}` : ""}:[${upperHex(content)}]`;
      case TAG_BMP_STRING:
        return "";
    }
    if (content.length === 0) return "";
    if (tag === TAG_OCTET_STRING) {
      const isText = (byte: number): boolean =>
        byte < 127 && (byte >= 32 || [9, 10, 13].includes(byte));
      if (content.every(isText)) return `:${printedBytes(content)}`;
      if (!this.#dumpLength) return `[HEX DUMP]:${upperHex(content)}`;
    }
    return ["", ...hexDumpLines(content.subarray(0, this.#dumpLength), 6)].join("\n");
  }

  #decoded(start: number, content: Uint8Array, show: (element: Asn1Element) => string): string {
    const element = new Asn1Element(this.#bytes, start, this.#bytes.length, 0, this.#rules);
    try {
      return `:${show(element)}`;
    } catch (error) {
      if (!(error instanceof Asn1Error) || error.code === "LIMIT_EXCEEDED") throw error;
      return `:BAD ${formatAsn1Tag(element.tag)}:[${upperHex(content)}]`;
    }
  }
}

/**
 * Calls `print` with each line as printed text (see printed_text.ts). Throws at the first error.
 */
export function printAsn1(
  bytes: Uint8Array,
  options: FormatAsn1Options,
  print: (line: string) => void,
): void {
  // End-of-contents also stops the outermost level, so zero padding is ignored.
  new Dumper(bytes, options, print).elements(0, bytes.length, 0, true);
}

/** The bytes of each block of PEM, or of base64, or the input itself if it is neither. */
export function encodingOf(
  input: Input,
  isText: boolean = typeof input === "string",
): Uint8Array[] {
  const bytes = toBytes(input);
  const hasControls = bytes.subarray(0, 64).some((byte) => byte > 0 && byte < 9);
  if (hasControls && !isText) return [bytes];
  const text = pemText(input);
  if (/-----BEGIN\s/.test(text)) return decodePem(input).map(({ der }) => der);
  return [
    isText || /^[A-Za-z\d+/=\s]+$/.test(text) && !isOneElement(bytes) ? decodeBase64(text) : bytes,
  ];
}

/** A short string element can be made of base64's characters alone. */
function isOneElement(bytes: Uint8Array): boolean {
  return bytes[0] <= 0x31 && bytes[0] !== 10 && bytes[1] + 2 === bytes.length;
}

/**
 * Lists the elements of any BER, PEM or base64, one a line, as `openssl asn1parse` does.
 *
 * @example
 * ```ts
 * import { formatAsn1 } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formatAsn1(Uint8Array.of(2, 1, 5)), "    0:d=0  hl=2 l=   1 prim: INTEGER           :05\n");
 * ```
 */
export function formatAsn1(input: Input, options: FormatAsn1Options = {}): string {
  options = refuseLostOptions(unlessIndex(options), {
    dump: 1,
    indent: "=truthy",
    limits: 1,
    objects: 1,
  });
  let text = "";
  printAsn1(concatBytes(encodingOf(input)), options, (line) => text += `${line}\n`);
  return printedToText(text);
}
