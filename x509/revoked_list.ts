import { Asn1Element } from "../asn1/element.ts";
import { integer, integerContent } from "../asn1/integer.ts";
import { readElement, type Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { TAG_INTEGER, TAG_SEQUENCE } from "../asn1/tags.ts";
import { time } from "../asn1/time.ts";
import { CryptoError } from "../core/error.ts";
import type { Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { generalNamesSchema } from "./general_name.ts";
import { equalNames } from "./name_compare.ts";
import type { Name, RevokedCertificate, RevokedList } from "./types.ts";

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

/** Whether an element is plainly a well-formed INTEGER, which spares making its `bigint`. */
function isUsualSerial({ tag, source, contentStart, contentEnd }: Asn1Element): boolean {
  const length = contentEnd - contentStart;
  const top = source[contentStart] << 1 | source[contentStart + 1] >> 7;
  return tag === TAG_INTEGER && length > 1 && length <= 64 && top !== 0 && top !== 511;
}

function sameBytes(a: Asn1Element, b: Asn1Element): boolean {
  const length = a.end - a.start;
  let at = length === b.end - b.start ? length : -1;
  while (at > 0 && a.source[a.start + at - 1] === b.source[b.start + at - 1]) at--;
  return at === 0;
}

/** How many different lists of extensions are remembered. Most hold just one of a few reasons. */
const REMEMBERED_LISTS = 16;

/** Makes a function that checks an entry as `entrySchema` would, at a fraction of the cost. */
function entryChecker(): (entry: Asn1Element) => readonly Extension[] | undefined {
  const seen: [Asn1Element, readonly Extension[]][] = [];
  return (entry) => {
    const serial = entry.tag === TAG_SEQUENCE ? entry.child() : undefined;
    const date = serial && isUsualSerial(serial) ? entry.child(serial) : undefined;
    const list = date && entry.child(date);
    if (!date || (list && entry.child(list))) return readElement(entrySchema, entry).extensions;
    readElement(time, date);
    if (!list) return undefined;
    for (const [known, extensions] of seen) if (sameBytes(known, list)) return extensions;
    const extensions = readElement(extensionListSchema, list);
    if (seen.length < REMEMBERED_LISTS) seen.push([list, extensions]);
    return extensions;
  };
}

/** The entries of a CRL, all checked once and then kept as eight bytes each. */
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
    const offsets: number[] = [];
    const hashes: number[] = [];
    const critical = new Set<string>();
    const checkEntry = entryChecker();
    for (let entry = list?.child(); entry; entry = list!.child(entry)) {
      if (offsets.length === entry.rules.maxItems) {
        entry.fail("the CRL is too long. Raise limits.maxItems to read it", "LIMIT_EXCEEDED");
      }
      for (const { oid, critical: isCritical, value } of checkEntry(entry) ?? []) {
        if (isCritical) critical.add(oid);
        if (oid !== CERTIFICATE_ISSUER || !isIndirect) continue;
        const names = generalNamesSchema.decode(value)
          .flatMap((name) => name.type === "directory" ? name.value : []);
        if (names.length === 0) entry.fail("the issuer of an entry has no distinguished name");
        this.#issuerChanges.push({ index: offsets.length, names });
      }
      offsets.push(entry.start);
      const { source, contentStart, contentEnd } = entry.child()!;
      hashes.push(hashOf(source, contentStart, contentEnd));
    }
    this.length = offsets.length;
    this.criticalExtensions = [...critical];
    this.#list = list;
    this.#issuer = issuer;
    this.#offsets = new Uint32Array(offsets);
    this.#hashes = new Int32Array(hashes);
  }

  at(index: number): RevokedCertificate | undefined {
    const start = this.#offsets.at(index);
    if (start === undefined) return undefined;
    const { source, contentEnd, depth, rules } = this.#list!;
    const element = new Asn1Element(source, start, contentEnd, depth + 1, rules);
    const { serialNumber, revocationDate, extensions } = entrySchema.read(element);
    return { serialNumber, revocationDate, ...readExtensions(extensions) };
  }

  find(serialNumber: bigint, issuer: Name = this.#issuer): RevokedCertificate | undefined {
    if (typeof serialNumber !== "bigint") {
      throw new CryptoError("INVALID_ARGUMENT", "The serial number to find must be a bigint");
    }
    const hash = hashOf(integerContent(serialNumber));
    const changes = this.#issuerChanges;
    let passed = 0;
    for (let index = -1; (index = this.#hashes.indexOf(hash, index + 1)) >= 0;) {
      while (changes[passed]?.index <= index) passed++;
      const issuers = changes[passed - 1]?.names ?? [this.#issuer];
      const entry = issuers.some((name) => equalNames(name, issuer)) && this.at(index);
      if (entry && entry.serialNumber === serialNumber) return entry;
    }
    return undefined;
  }

  *[Symbol.iterator](): Iterator<RevokedCertificate> {
    for (let index = 0; index < this.length; index++) yield this.at(index)!;
  }
}
