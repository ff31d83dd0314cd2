import { assertEquals } from "@std/assert";
import { byteTableKeys, encodeHex, HashTable, tableHash } from "../../core/mod.ts";
import { hex, seededRandom, test, utf8 } from "../harness.ts";

test("tableHash is FNV-1a", () => {
  assertEquals(["", "a", "foobar"].map((t) => tableHash(utf8(t))), [
    0x811c9dc5,
    0xe40c292c,
    0xbf9cf968,
  ]);
});

test("it does what a Map does, even when most keys collide", () => {
  const random = seededRandom(5);
  const table = new HashTable<Uint8Array, number>({ ...byteTableKeys, hash: (key) => key[0] & 3 });
  const model = new Map<string, number>();
  for (let step = 0; step < 3000; step++) {
    const key = random.generate(1);
    if (random.below(3) === 0) assertEquals(table.delete(key), model.delete(encodeHex(key)));
    else assertEquals(table.set(key, step).size, model.set(encodeHex(key), step).size);
    assertEquals(table.get(key.slice()), model.get(encodeHex(key)));
  }
  assertEquals([...table].map(([key, value]) => [encodeHex(key), value]), [...model]);
});

test("deleting while iterating skips nothing else", () => {
  const table = new HashTable<number, number>({ hash: () => 0, equals: Object.is });
  for (let key = 0; key < 6; key++) table.set(key, key);
  const seen = [];
  for (const [key] of table) {
    seen.push(key);
    table.delete(key);
    table.delete(4);
  }
  assertEquals([seen, table.size], [[0, 1, 2, 3, 5], 0]);
});

test("the statistics count each operation", () => {
  const table = new HashTable<Uint8Array, number>({ ...byteTableKeys, hash: (key) => key.length });
  table.set(hex("01"), 1).set(hex("02"), 2).set(hex("02"), 3).set(hex("0304"), 4);
  assertEquals([table.has(hex("01")), table.has(hex("")), table.delete(hex("0304"))], [
    true,
    false,
    true,
  ]);
  assertEquals(table.statistics(), {
    ...{ entries: 2, buckets: 1, longestChain: 2, inserts: 3, replacements: 1, deletions: 1 },
    ...{ hits: 1, misses: 1, comparisons: 5 },
  });
});
