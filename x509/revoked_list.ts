import { Asn1Element } from "../asn1/element.ts";
import { integer, integerContent } from "../asn1/integer.ts";
import { deferred, readElement, type Schema } from "../asn1/schema.ts";
import { optional, sequence } from "../asn1/sequence.ts";
import { TAG_INTEGER } from "../asn1/tags.ts";
import { time } from "../asn1/time.ts";
import { CryptoError } from "../core/error.ts";
import type { Extension } from "./extension_types.ts";
import { extensionListSchema, readExtensions } from "./extensions.ts";
import { generalNamesSchema } from "./general_name.ts";
import { equalNames } from "./name_compare.ts";
import type { Name, RevokedCertificate, RevokedList } from "./types.ts";

export const CERTIFICATE_ISSUER = "2.5.29.29";

/** The fields of an entry, with its serial number as `Serial`. */
export interface EntryFields<Serial> {
  readonly serialNumber: Serial;
  readonly revocationDate: Date;
  readonly extensions?: readonly Extension[];
}

function entryOf<Serial>(serialNumber: () => Schema<Serial>): Schema<EntryFields<Serial>> {
  return sequence(() => ({
    serialNumber: serialNumber(),
    revocationDate: time,
    extensions: optional(extensionListSchema),
  }));
}

/** One of `revokedCertificates` (RFC 5280 §5.1). */
export const entrySchema: Schema<EntryFields<bigint>> = /* @__PURE__ */ entryOf(integer);

/** The same without the costliest step, which is making the `bigint`. */
const entryOutline = /* @__PURE__ */ entryOf(() => deferred(TAG_INTEGER));

/** FNV-1a, as a signed 32-bit number. */
function hashOf(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

/** Hashes a serial number. Only an odd one is decoded, which throws if it is malformed. */
function hashSerial(serial: Asn1Element): number {
  const { source, contentStart, contentEnd } = serial;
  const length = contentEnd - contentStart;
  const top = source[contentStart] << 1 | source[contentStart + 1] >> 7;
  if (serial.constructed || length < 2 || length > 64 || top === 0 || top === 511) {
    integer().read(serial);
  }
  return hashOf(source, contentStart, contentEnd);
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
    for (let entry = list?.child(); entry; entry = list!.child(entry)) {
      if (offsets.length === entry.rules.maxItems) {
        entry.fail("the CRL is too long. Raise limits.maxItems to read it", "LIMIT_EXCEEDED");
      }
      const { serialNumber, extensions } = readElement(entryOutline, entry);
      for (const { oid, critical: isCritical, value } of extensions ?? []) {
        if (isCritical) critical.add(oid);
        if (oid !== CERTIFICATE_ISSUER || !isIndirect) continue;
        const names = generalNamesSchema.decode(value)
          .flatMap((name) => name.type === "directory" ? name.value : []);
        if (names.length === 0) entry.fail("the issuer of an entry has no distinguished name");
        this.#issuerChanges.push({ index: offsets.length, names });
      }
      offsets.push(entry.start);
      hashes.push(hashSerial(serialNumber));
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
