import { Asn1Element } from "../asn1/element.ts";
import { integer, integerContent } from "../asn1/integer.ts";
import { limitItems } from "../asn1/list.ts";
import { readElement, type Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { TAG_INTEGER, TAG_OCTET_STRING, TAG_OID, TAG_SEQUENCE } from "../asn1/tags.ts";
import { time } from "../asn1/time.ts";
import { CryptoError } from "../core/error.ts";
import type { Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { generalNamesSchema } from "./general_name.ts";
import { equalNames } from "./name_compare.ts";
import type { Name } from "./name_types.ts";
import { ParsedMark } from "./parsed_mark.ts";
import type { RevokedCertificate, RevokedList } from "./types.ts";

export const CERTIFICATE_ISSUER = "2.5.29.29";

/** The fields of an entry. */
export interface EntryFields {
  readonly serialNumber: bigint;
  readonly revocationDate: Date;
  readonly extensions?: readonly Extension[];
}

/** One of `revokedCertificates` (RFC 5280 §5.1). */
export const entrySchema: Schema<EntryFields> = /* @__PURE__ */ sequence(() => ({
  serialNumber: integer(),
  revocationDate: time,
  extensions: optional(extensionListSchema),
}));

/** FNV-1a, as a signed 32-bit number. */
function hashOf(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

/** The first bytes of a non-critical 2.5.29.x extension. -1 stands for a length or the last arc. */
const PLAIN_EXTENSION = [TAG_SEQUENCE, -1, TAG_OID, 3, 0x55, 0x1d, -1, TAG_OCTET_STRING];

/** Whether a short range is a valid list of such extensions, without a certificateIssuer. */
function isPlainList(source: Uint8Array, start: number, end: number): boolean {
  if (source[start] !== TAG_SEQUENCE || start + 2 + source[start + 1] !== end) return false;
  let at = start + 2;
  for (; at < end; at += 2 + source[at + 1]) {
    for (let i = 0; i < PLAIN_EXTENSION.length; i++) {
      if (PLAIN_EXTENSION[i] >= 0 && source[at + i] !== PLAIN_EXTENSION[i]) return false;
    }
    if (source[at + 6] >= 29 || source[at + 1] !== 7 + source[at + 8]) return false;
  }
  return at === end;
}

const NONE: readonly Extension[] = [];

/**
 * Checks the entries of a CRL one by one, as `entrySchema` would. The usual entry, with short
 * lengths, is checked in place: the garbage of a million decoded entries would take more memory
 * than the CRL does.
 */
class EntryScanner {
  /** The offset just past the last entry that was scanned. */
  end: number;
  /** The hash of its serial number. */
  hash = 0;
  readonly #list: Asn1Element;

  constructor(list: Asn1Element) {
    if (!list.constructed) list.fail("it must be constructed");
    this.#list = list;
    this.end = list.contentStart;
  }

  /** Advances past one entry. Returns its extensions, unless all are plain ones. */
  scan(): readonly Extension[] {
    return this.#scanUsual() ?? this.#scanAny();
  }

  #scanUsual(): readonly Extension[] | undefined {
    const { source, contentEnd, depth, rules } = this.#list;
    const start = this.end;
    const end = start + 2 + source[start + 1];
    const serialEnd = start + 4 + source[start + 3];
    const topBits = source[start + 4] << 1 | source[start + 5] >> 7;
    const isUsual = source[start] === TAG_SEQUENCE && source[start + 1] < 128 &&
      end <= contentEnd &&
      source[start + 2] === TAG_INTEGER && source[start + 3] > 1 && serialEnd < end &&
      topBits !== 0 && topBits !== 511;
    if (!isUsual) return undefined;
    const date = new Asn1Element(source, serialEnd, end, depth + 2, rules);
    readElement(time, date);
    if (date.end < end && !isPlainList(source, date.end, end)) return undefined;
    this.hash = hashOf(source, start + 4, serialEnd);
    this.end = end;
    return NONE;
  }

  #scanAny(): readonly Extension[] {
    const { source, contentEnd, depth, rules } = this.#list;
    const entry = new Asn1Element(source, this.end, contentEnd, depth + 1, rules);
    const { extensions = [] } = readElement(entrySchema, entry);
    const serial = entry.child()!;
    this.hash = hashOf(source, serial.contentStart, serial.contentEnd);
    this.end = entry.end;
    return extensions;
  }
}

/** The shortest entry: a header, a one-byte serial number, and a UTCTime without seconds. */
const MIN_ENTRY_LENGTH = 18;

/** The entries of a CRL, all checked once and then kept as an offset and a hash each. */
export class IndexedEntries implements RevokedList {
  readonly length: number;
  readonly criticalExtensions: readonly string[];
  readonly #list: Asn1Element | undefined;
  readonly #issuer: Name;
  readonly #offsets: Uint32Array;
  readonly #hashes: Int32Array;
  /** Where the issuer of the listed certificates changes, in an indirect CRL (§5.3.3). */
  readonly #issuerChanges: { readonly index: number; readonly names: readonly Name[] }[] = [];

  constructor(list: Asn1Element | undefined, issuer: Name, isIndirect: boolean) {
    if (list) limitItems(list, MIN_ENTRY_LENGTH);
    const capacity = Math.ceil((list?.content.length ?? 0) / MIN_ENTRY_LENGTH);
    const offsets = new Uint32Array(capacity);
    const hashes = new Int32Array(capacity);
    let count = 0;
    const critical = new Set<string>();
    for (
      const scanner = list && new EntryScanner(list);
      scanner && scanner.end < list.contentEnd;
    ) {
      offsets[count] = scanner.end;
      for (const { oid, critical: isCritical, value } of scanner.scan()) {
        if (isCritical) critical.add(oid);
        if (oid !== CERTIFICATE_ISSUER || !isIndirect) continue;
        const names = generalNamesSchema.decode(value)
          .flatMap((name) => name.type === "directory" ? name.value : []);
        if (names.length === 0) list.fail("the issuer of an entry has no distinguished name");
        this.#issuerChanges.push({ index: count, names });
      }
      hashes[count++] = scanner.hash;
    }
    this.length = count;
    this.criticalExtensions = [...critical];
    this.#list = list;
    this.#issuer = issuer;
    this.#offsets = offsets.subarray(0, count);
    this.#hashes = hashes.subarray(0, count);
  }

  at(index: number): RevokedCertificate | undefined {
    const start = this.#offsets.at(index);
    if (start === undefined) return undefined;
    const { source, contentEnd, depth, rules } = this.#list!;
    const element = new Asn1Element(source, start, contentEnd, depth + 1, rules);
    const { serialNumber, revocationDate, extensions } = entrySchema.read(element);
    const entry = { serialNumber, revocationDate, ...readExtensions(extensions) };
    new ParsedMark(entry.extensions);
    new ParsedMark(entry.extensionList);
    return entry;
  }

  find(serialNumber: bigint, issuer: Name = this.#issuer): RevokedCertificate | undefined {
    if (typeof serialNumber !== "bigint") {
      throw new CryptoError("INVALID_ARGUMENT", "The serial number to find must be a bigint");
    }
    const hash = hashOf(integerContent(serialNumber));
    const changes = this.#issuerChanges;
    let passed = 0;
    let found: RevokedCertificate | undefined;
    for (let index = -1; (index = this.#hashes.indexOf(hash, index + 1)) >= 0;) {
      while (changes[passed]?.index <= index) passed++;
      const issuers = changes[passed - 1]?.names ?? [this.#issuer];
      const entry = issuers.some((name) => equalNames(name, issuer)) && this.at(index);
      if (!entry || entry.serialNumber !== serialNumber) continue;
      // If a serial number is listed twice, return the most severe entry.
      const { reasonCode } = entry.extensions;
      if (reasonCode === "removeFromCrl") found ??= entry;
      else if (reasonCode === "certificateHold") found = entry;
      else return entry;
    }
    return found;
  }

  *[Symbol.iterator](): Iterator<RevokedCertificate> {
    for (let index = 0; index < this.length; index++) yield this.at(index)!;
  }
}
