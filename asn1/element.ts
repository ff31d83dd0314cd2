import { type Binary, type Bytes, requireBytes } from "../core/bytes.ts";
import { requireInteger } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";
import { type OptionNames, refuseLostOptions, unlessIndex } from "../core/options.ts";
import { Asn1Error } from "./error.ts";
import { CONSTRUCTED, MAX_TAG_NUMBER, sameTag, TAG_OCTET_STRING } from "./tags.ts";

/** Limits on decoding. */
export interface Asn1Limits {
  /** How deep elements may nest. Default: 64. At most 1,000. */
  readonly maxDepth?: number;
  /** The most items that one SEQUENCE OF or SET OF may decode to. Default: 4,194,304. */
  readonly maxItems?: number;
  /** The longest INTEGER that becomes a `bigint`, in bytes. Default: 65,536. */
  readonly maxIntegerLength?: number;
}

/** How ASN.1 is decoded. */
export interface Asn1DecodeOptions {
  /** Accept DER only, so that a value has just one encoding. Default: false, which reads BER. */
  readonly strict?: boolean;
  /** Ignore any bytes after the first element. Default: false. */
  readonly allowTrailingData?: boolean;
  /** Limits on the work. */
  readonly limits?: Asn1Limits;
}

/** The options of one decoding, with their defaults filled in. */
export interface Asn1Rules extends Required<Asn1Limits> {
  /** Whether only DER is accepted. */
  readonly strict: boolean;
}

const DECODE_OPTION_NAMES: OptionNames<Asn1DecodeOptions> = {
  strict: "=truthy",
  allowTrailingData: "=truthy",
  limits: 1,
};
/** The names of {@linkcode Asn1Limits}. */
export const ASN1_LIMIT_NAMES: OptionNames<Asn1Limits> = {
  maxDepth: 1,
  maxItems: 1,
  maxIntegerLength: 1,
};

/** Checks the options and fills in their defaults. */
export function resolveRules(options?: Asn1DecodeOptions): Asn1Rules {
  const { strict, limits } = refuseLostOptions(unlessIndex(options), DECODE_OPTION_NAMES);
  refuseLostOptions(limits, ASN1_LIMIT_NAMES);
  return {
    strict: Boolean(strict),
    maxDepth: requireInteger(limits?.maxDepth ?? 64, "maxDepth limit", 1, 1000),
    maxItems: requireInteger(limits?.maxItems ?? 1 << 22, "maxItems limit"),
    maxIntegerLength: requireInteger(limits?.maxIntegerLength ?? 65536, "maxIntegerLength limit"),
  };
}

/** The identifier and length octets of an element. */
export interface Header {
  tag: number;
  /** The offset of the contents. */
  contentStart: number;
  /** The length of the contents, or -1 if it is indefinite. */
  length: number;
}

function truncated(offset: number): never {
  throw new Asn1Error("TRUNCATED", "the data ends before the element does", offset);
}

function malformed(cause: string, offset: number): never {
  throw new Asn1Error("INVALID_ENCODING", cause, offset);
}

/** Reads a header (X.690 §8.1.2-3) that must end by `limit`. The contents need not be there. */
export function readHeader(
  bytes: Uint8Array,
  start: number,
  limit: number,
  strict = false,
): Header {
  let at = start;
  if (at + 2 > limit) truncated(start);
  let tag = bytes[at++];
  if ((tag & 31) === 31) {
    let number = 0;
    do {
      if (at + 2 > limit) truncated(start);
      number = number * 128 + (bytes[at] & 127);
      if (number === 0 || number > MAX_TAG_NUMBER) malformed("its tag number is invalid", start);
    } while (bytes[at++] & 128);
    if (number < 31) malformed("a small tag number is in the long form", start);
    tag |= number << 8;
  }
  let length = bytes[at++];
  if (length === 128) {
    if (!(tag & CONSTRUCTED)) malformed("a primitive element has an indefinite length", start);
    if (strict) throw new Asn1Error("NOT_DER", "DER has no indefinite lengths", start);
    length = -1;
  } else if (length > 128) {
    if (length === 255) malformed("its length has the reserved form", start);
    const end = at + length - 128;
    if (end > limit) truncated(start);
    const padded = bytes[at] === 0;
    for (length = 0; at < end; at++) length = length * 256 + bytes[at];
    if (length > Number.MAX_SAFE_INTEGER) truncated(start);
    if (strict && (padded || length < 128)) {
      throw new Asn1Error("NOT_DER", "its length is not in the shortest form", start);
    }
  }
  return { tag, contentStart: at, length };
}

/** Throws if an element lies deeper than the rules allow. */
export function checkDepth(depth: number, rules: Asn1Rules, offset: number): void {
  if (depth <= rules.maxDepth) return;
  const cause = `it nests more than ${rules.maxDepth} deep. Raise limits.maxDepth to read it`;
  throw new Asn1Error("LIMIT_EXCEEDED", cause, offset);
}

/**
 * One tag, length and value, as a view into an encoding. Only its header has been checked. Get one
 * from `asn1.decodeElement`, or in a custom codec.
 */
export class Asn1Element {
  /** The first identifier octet, plus 256 times the tag number if that is above 30. */
  readonly tag: number;
  /** The whole encoding that the element is a part of. */
  readonly source: Uint8Array;
  /** The offset of its header in `source`. */
  readonly start: number;
  /** The offset of its contents. */
  readonly contentStart: number;
  /** The offset just past its contents. */
  readonly contentEnd: number;
  /** The offset just past it, which is beyond `contentEnd` if its length is indefinite. */
  readonly end: number;
  /** How many elements enclose it. */
  readonly depth: number;
  /** The mode and the limits that it is read under. */
  readonly rules: Asn1Rules;

  /** Reads the element at `start`, which must end by `limit`. */
  constructor(source: Uint8Array, start: number, limit: number, depth: number, rules: Asn1Rules) {
    checkDepth(depth, rules, start);
    const { tag, contentStart, length } = readHeader(source, start, limit, rules.strict);
    if ((tag | CONSTRUCTED) === CONSTRUCTED) malformed("end-of-contents is out of place", start);
    const end = length < 0
      ? findEnd(source, contentStart, limit, depth, rules)
      : contentStart + length;
    if (end > limit) truncated(start);
    this.tag = tag;
    this.source = source;
    this.start = start;
    this.contentStart = contentStart;
    this.contentEnd = length < 0 ? end - 2 : end;
    this.end = end;
    this.depth = depth;
    this.rules = rules;
  }

  /** Whether its contents are further elements. */
  get constructed(): boolean {
    return (this.tag & CONSTRUCTED) !== 0;
  }

  /** Its bytes as they were received, header included. */
  get der(): Bytes {
    return this.source.subarray(this.start, this.end) as Bytes;
  }

  /** Its contents octets. For a string, which BER may split, use {@linkcode octets}. */
  get content(): Bytes {
    return this.source.subarray(this.contentStart, this.contentEnd) as Bytes;
  }

  /** The child that follows `previous`, or the first one. Undefined after the last. */
  child(previous?: Asn1Element): Asn1Element | undefined {
    if (!(this.tag & CONSTRUCTED)) this.fail("it must be constructed");
    const at = previous ? previous.end : this.contentStart;
    if (at >= this.contentEnd) return undefined;
    return new Asn1Element(this.source, at, this.contentEnd, this.depth + 1, this.rules);
  }

  /** Its children, each read when it is reached. */
  *children(): Generator<Asn1Element, void> {
    for (let child = this.child(); child; child = this.child(child)) yield child;
  }

  /** The value of a string: its contents, or the joined pieces of a constructed one. */
  octets(): Bytes {
    if (!(this.tag & CONSTRUCTED)) return this.content;
    const joined = new Uint8Array(this.contentEnd - this.contentStart);
    let length = 0;
    this.forEachPiece(TAG_OCTET_STRING, (piece) => {
      joined.set(piece.content, length);
      length += piece.contentEnd - piece.contentStart;
    });
    return joined.subarray(0, length);
  }

  /** Visits the primitive pieces of a string (X.690 §8.7.3), whose tag must be `pieceTag`. */
  forEachPiece(pieceTag: number, visit: (piece: Asn1Element) => void): void {
    if (!(this.tag & CONSTRUCTED)) return visit(this);
    this.notDer("a string is constructed");
    for (let piece = this.child(); piece; piece = this.child(piece)) {
      // Some writers tag the pieces of a character string as they tag the whole.
      if (!sameTag(piece.tag, pieceTag) && !(this.tag < 64 && sameTag(piece.tag, this.tag))) {
        piece.fail("a piece of a string has another type");
      }
      piece.forEachPiece(pieceTag, visit);
    }
  }

  /** Throws an {@linkcode Asn1Error} at this element. */
  fail(cause: string, code: AnyErrorCode = "INVALID_ENCODING"): never {
    throw new Asn1Error(code, cause, this.start);
  }

  /** Reports something that BER allows and DER does not: throws `NOT_DER` in strict mode. */
  notDer(cause: string): void {
    if (this.rules.strict) this.fail(`${cause}, which DER does not allow`, "NOT_DER");
  }
}

/** Finds the offset just past the end-of-contents octets that close an indefinite length. */
function findEnd(
  source: Uint8Array,
  at: number,
  limit: number,
  depth: number,
  rules: Asn1Rules,
): number {
  for (let open = 1; open > 0;) {
    const { tag, contentStart, length } = readHeader(source, at, limit);
    if (tag === 0) {
      if (source[at + 1] !== 0) malformed("end-of-contents has a length", at);
      open--;
    } else if (length < 0) checkDepth(depth + open++, rules, at);
    else if (contentStart + length > limit) truncated(at);
    at = contentStart + Math.max(length, 0);
  }
  return at;
}

/**
 * Decodes the one element in `data`, without a schema. Throws an `Asn1Error` if its header or
 * length is invalid.
 */
export function decodeElement(data: Binary, options?: Asn1DecodeOptions): Asn1Element {
  const bytes = requireBytes(data, "ASN.1 to decode");
  const element = new Asn1Element(bytes, 0, bytes.length, 0, resolveRules(options));
  if (element.end < bytes.length && !options?.allowTrailingData) {
    const cause = `${bytes.length - element.end} more bytes follow the element`;
    throw new Asn1Error("TRAILING_DATA", cause, element.end);
  }
  return element;
}
