import { equalBytes } from "./bytes.ts";

/** The hash and equality functions of a {@linkcode HashTable}. */
export interface HashTableKeys<Key> {
  /** A number that is the same for equal keys. */
  hash(key: Key): number;
  /** Whether two keys are equal. */
  equals(a: Key, b: Key): boolean;
}

/** The size and the operation counts of a {@linkcode HashTable}. */
export interface HashTableStatistics {
  /** The number of entries. */
  readonly entries: number;
  /** The number of distinct hash values. */
  readonly buckets: number;
  /** The most entries that share one hash value. */
  readonly longestChain: number;
  /** Calls of `set` that added a key. */
  readonly inserts: number;
  /** Calls of `set` that replaced a value. */
  readonly replacements: number;
  /** Entries that `delete` removed. */
  readonly deletions: number;
  /** Look-ups that found their key. */
  readonly hits: number;
  /** Look-ups that did not. */
  readonly misses: number;
  /** Calls of `equals`. A count far above the number of operations indicates a poor hash. */
  readonly comparisons: number;
}

/** Returns the 32-bit FNV-1a hash. It is fast, but does not resist keys chosen to collide. */
export function tableHash(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash >>> 0;
}

/** Compares byte arrays by their contents. */
export const byteTableKeys: HashTableKeys<Uint8Array> = { hash: tableHash, equals: equalBytes };

/**
 * A map whose keys are compared by the caller's functions. It iterates in the order of insertion,
 * and entries may be deleted during iteration. A key must not change while it is in the table.
 *
 * @example
 * ```ts
 * import { byteTableKeys, HashTable } from "@tinsel/crypto/core";
 * import { assertEquals } from "@std/assert";
 *
 * const names = new HashTable<Uint8Array, string>(byteTableKeys);
 * names.set(new Uint8Array([1, 2]), "first");
 * assertEquals(names.get(new Uint8Array([1, 2])), "first");
 * ```
 */
export class HashTable<Key, Value> implements Iterable<[Key, Value]> {
  readonly #keys: HashTableKeys<Key>;
  readonly #buckets = new Map<number, [Key, Value][]>();
  readonly #entries = new Set<[Key, Value]>();
  readonly #counts = { inserts: 0, replacements: 0, deletions: 0, hits: 0, misses: 0 };
  #comparisons = 0;

  /** Makes an empty table. */
  constructor(keys: HashTableKeys<Key>) {
    this.#keys = keys;
  }

  /** The number of entries. */
  get size(): number {
    return this.#entries.size;
  }

  #find(key: Key, hash: number): [Key, Value] | undefined {
    return this.#buckets.get(hash)?.find(([other]) => {
      this.#comparisons++;
      return this.#keys.equals(key, other);
    });
  }

  #lookUp(key: Key): [Key, Value] | undefined {
    const entry = this.#find(key, this.#keys.hash(key));
    this.#counts[entry ? "hits" : "misses"]++;
    return entry;
  }

  /** Returns the value of a key, or undefined. */
  get(key: Key): Value | undefined {
    return this.#lookUp(key)?.[1];
  }

  /** Returns whether the table contains a key. */
  has(key: Key): boolean {
    return this.#lookUp(key) !== undefined;
  }

  /** Adds a key, or replaces its value. */
  set(key: Key, value: Value): this {
    const hash = this.#keys.hash(key);
    const existing = this.#find(key, hash);
    this.#counts[existing ? "replacements" : "inserts"]++;
    if (existing) {
      existing[1] = value;
    } else {
      const entry: [Key, Value] = [key, value];
      this.#buckets.set(hash, [...this.#buckets.get(hash) ?? [], entry]);
      this.#entries.add(entry);
    }
    return this;
  }

  /** Removes a key, and returns whether the table contained it. */
  delete(key: Key): boolean {
    const hash = this.#keys.hash(key);
    const entry = this.#find(key, hash);
    if (!entry) return false;
    const others = this.#buckets.get(hash)!.filter((other) => other !== entry);
    if (others.length > 0) this.#buckets.set(hash, others);
    else this.#buckets.delete(hash);
    this.#counts.deletions++;
    return this.#entries.delete(entry);
  }

  /** Removes every entry. */
  clear(): void {
    this.#buckets.clear();
    this.#entries.clear();
  }

  /** The values. */
  *values(): IterableIterator<Value> {
    for (const [, value] of this.#entries) yield value;
  }

  /** The keys with their values. */
  *[Symbol.iterator](): IterableIterator<[Key, Value]> {
    for (const [key, value] of this.#entries) yield [key, value];
  }

  /** Returns statistics that show how well the hash function works. */
  statistics(): HashTableStatistics {
    let longestChain = 0;
    for (const { length } of this.#buckets.values()) longestChain = Math.max(longestChain, length);
    const shape = { entries: this.size, buckets: this.#buckets.size, longestChain };
    return { ...shape, ...this.#counts, comparisons: this.#comparisons };
  }
}
