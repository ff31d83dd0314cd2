// The table of object identifiers and their names.
import type { Input } from "../core/bytes.ts";
import { CryptoError } from "../core/error.ts";
import { decodeText, numberedLines } from "../core/text.ts";
import { OBJECT_DATA } from "./generated/object_data.ts";
import { isOid } from "./oid.ts";

/** An object identifier or an algorithm, with OpenSSL's names and number for it. */
export interface NamedObject {
  /** Its number. Those of the built-in objects are OpenSSL's. */
  readonly nid: number;
  /** Its dotted identifier. Some algorithms have none. */
  readonly oid?: string;
  /** Its short name, such as `CN`. */
  readonly shortName: string;
  /** Its long name, such as `commonName`. */
  readonly longName: string;
}

/** What a signature algorithm is made of. */
export interface SignatureObjects {
  /** The signature algorithm, such as `ecdsa-with-SHA256`. */
  readonly signature: NamedObject;
  /** Its digest, unless it has none or takes it as a parameter. */
  readonly digest?: NamedObject;
  /** The algorithm of its key. */
  readonly key: NamedObject;
}

/** A NID, a short name, a long name or a dotted identifier. */
export type ObjectKey = string | number;

/** The option of every function that reads or prints OID names. */
export interface ObjectOptions {
  /** A table with names of your own. Default: the built-in names. */
  readonly objects?: ObjectTable;
}

/** Objects by each of their keys. */
class Index {
  readonly nid = new Map<ObjectKey, NamedObject>();
  readonly oid = new Map<ObjectKey, NamedObject>();
  readonly shortName = new Map<ObjectKey, NamedObject>();
  readonly longName = new Map<ObjectKey, NamedObject>();
  readonly signatures: SignatureObjects[] = [];
  nextNid = 1;

  add(object: NamedObject): void {
    for (const field of FIELDS) {
      const key = Object.freeze(object)[field];
      if (key !== undefined && !this[field].has(key)) this[field].set(key, object);
    }
  }
}

const FIELDS = ["nid", "shortName", "longName", "oid"] as const;
let builtInIndex: Index | undefined;

function builtIn(): Index {
  if (builtInIndex) return builtInIndex;
  const index = builtInIndex = new Index();
  const rows = OBJECT_DATA.split("\n").map((line) => line.split("|"));
  for (const [oid, shortName, longName] of rows) {
    const nid = index.nextNid++;
    if (shortName) {
      index.add({ nid, ...oid && { oid }, shortName, longName: longName || shortName });
    }
  }
  rows.forEach(([, , , digestNid, keyNid], row) => {
    const [signature, digest, key] = [row + 1, +digestNid, +keyNid].map((nid) =>
      index.nid.get(nid)
    );
    if (signature && key) index.signatures.push(Object.freeze({ signature, digest, key }));
  });
  return index;
}

/**
 * The names and NIDs of object identifiers: OpenSSL's, and any that are added to this table.
 *
 * @example
 * ```ts
 * import { ObjectTable } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const objects = new ObjectTable();
 * assertEquals(objects.find("CN")?.oid, "2.5.4.3");
 * objects.add({ oid: "1.3.6.1.4.1.32473.1", shortName: "badge", longName: "Badge number" });
 * assertEquals(objects.nameOf("1.3.6.1.4.1.32473.1"), "Badge number");
 * ```
 */
export class ObjectTable {
  readonly #added = new Index();

  /** The object with this NID, name or identifier. `field` restricts the search to one of those. */
  find(key: ObjectKey, field?: keyof NamedObject): NamedObject | undefined {
    for (const candidate of FIELDS) {
      if (field && field !== candidate) continue;
      const found = builtIn()[candidate].get(key) ?? this.#added[candidate].get(key);
      if (found) return found;
    }
    return undefined;
  }

  /** Every object, in the order of their NIDs. */
  list(): NamedObject[] {
    return [...builtIn().nid.values(), ...this.#added.nid.values()];
  }

  /**
   * Returns the OID for a name or a NID. An OID is returned unchanged. Throws `UNKNOWN_OBJECT` if
   * there is none.
   */
  oidOf(key: ObjectKey): string {
    const oid = typeof key === "string" && isOid(key) ? key : this.find(key)?.oid;
    if (oid) return oid;
    const cause = this.find(key) ? "has no object identifier" : "is not a known name or an OID";
    throw new CryptoError("UNKNOWN_OBJECT", `"${String(key)}" ${cause}`);
  }

  /** The long or the short name of an identifier, or the identifier if it has no name. */
  nameOf(oid: string, form: "longName" | "shortName" = "longName"): string {
    return this.find(oid, "oid")?.[form] ?? oid;
  }

  /**
   * Adds an object and assigns it a NID. A missing name defaults to the other name, or to the OID.
   * Throws `DUPLICATE_OBJECT` if the OID or a name is taken.
   */
  add(object: Partial<Omit<NamedObject, "nid">>): NamedObject {
    const { oid, shortName = object.longName ?? oid, longName = shortName } = object;
    if (oid !== undefined && !isOid(oid)) invalid(`"${oid}" is not a dotted OID`);
    for (const name of [shortName, longName]) {
      if (typeof name !== "string" || !/^\P{Cc}+$/u.test(name)) invalid("it needs a one-line name");
      if (isOid(name) && name !== oid) invalid(`its name "${name}" is another identifier`);
    }
    const taken = [oid, shortName, longName].find((key) => key && this.find(key));
    if (taken) throw new CryptoError("DUPLICATE_OBJECT", `The table already has "${taken}"`);
    const nid = builtIn().nextNid + this.#added.nid.size;
    const added = { nid, ...oid && { oid }, shortName: shortName!, longName: longName! };
    this.#added.add(added);
    return added;
  }

  /** Adds the lines of an OID file: an identifier, a short name and then the long name. */
  addFromFile(file: Input): NamedObject[] {
    const added: NamedObject[] = [];
    for (const [number, line] of numberedLines(decodeText(file))) {
      const [, oid, shortName, longName] =
        /^([^\s#]\S*)(?:\s+(\S+))?(?:\s+(.+))?/.exec(line.trim()) ?? [];
      try {
        if (oid) added.push(this.#addOnce({ oid, shortName, longName }));
      } catch (cause) {
        const { code, message } = cause as CryptoError;
        throw new CryptoError(code, `Line ${number} of the OID file: ${message}`, { cause });
      }
    }
    return added;
  }

  /** Adds a config file's OID section, of `short = 1.2.3` and `short = long name, 1.2.3` lines. */
  addFromSection(section: ReadonlyMap<string, string>): NamedObject[] {
    return Array.from(section, ([shortName, value]) => {
      const comma = value.lastIndexOf(",");
      const longName = value.slice(0, Math.max(comma, 0)).trim() || shortName;
      return this.#addOnce({ oid: value.slice(comma + 1).trim(), shortName, longName });
    });
  }

  /** A file may repeat an entry of the table, if the OID and the short name agree. */
  #addOnce(object: { oid: string; shortName?: string; longName?: string }): NamedObject {
    const known = this.find(object.oid, "oid");
    return known && known === this.find(object.shortName ?? object.oid) ? known : this.add(object);
  }

  /** The digest and the key algorithm of a signature algorithm. */
  findSignature(signature: ObjectKey): SignatureObjects | undefined {
    const wanted = this.find(signature);
    return this.#signatures().find((entry) => entry.signature === wanted);
  }

  /** The signature algorithm that joins a key algorithm and a digest. */
  findSignatureFor(key: ObjectKey, digest?: ObjectKey): SignatureObjects | undefined {
    const keyObject = this.find(key);
    const digestObject = digest === undefined ? undefined : this.find(digest) ?? null;
    return this.#signatures().find((entry) =>
      entry.key === keyObject && entry.digest === digestObject
    );
  }

  /** Records what a signature algorithm is made of. All of its objects must be in the table. */
  addSignature(signature: ObjectKey, key: ObjectKey, digest?: ObjectKey): void {
    if (this.findSignature(signature)) {
      throw new CryptoError("DUPLICATE_OBJECT", `"${signature}" is a signature algorithm already`);
    }
    this.#added.signatures.push(Object.freeze({
      signature: this.#require(signature),
      digest: digest === undefined ? undefined : this.#require(digest),
      key: this.#require(key),
    }));
  }

  #signatures(): SignatureObjects[] {
    return [...builtIn().signatures, ...this.#added.signatures];
  }

  #require(key: ObjectKey): NamedObject {
    const found = this.find(key);
    if (found) return found;
    throw new CryptoError("UNKNOWN_OBJECT", `"${key}" is not in the table. Add it first`);
  }
}

function invalid(cause: string): never {
  throw new CryptoError("INVALID_ARGUMENT", `Cannot add the object: ${cause}`);
}

let standardTable: ObjectTable | undefined;

/** The table of the options, or one with just the built-in names. */
export function objectsOf(options?: ObjectOptions): ObjectTable {
  return options?.objects ?? (standardTable ??= new ObjectTable());
}
