import { assert, assertEquals, assertFalse, assertNotEquals } from "@std/assert";
import { Builder } from "../../core/builder.ts";
import { requireBytes, toBytes } from "../../core/bytes.ts";
import { randomBytes, timingSafeEqual } from "../../core/mod.ts";
import { Reader } from "../../core/reader.ts";
import { assertThrowsCode, hex, seededRandom, test } from "../harness.ts";

test("any view or buffer is taken as exactly its bytes", () => {
  const { buffer } = hex("0001020304050607");
  assertEquals(toBytes(new DataView(buffer, 1, 2)), hex("0102"));
  assertEquals(toBytes(new Uint16Array(buffer, 2, 2)), hex("02030405"));
  assertEquals(toBytes(buffer), hex("0001020304050607"));
  assertEquals(toBytes(new (class extends Uint8Array {})([9])), hex("09"));
  assertEquals(
    ["a", "é", "a\u0141"].map((text) => toBytes(text)),
    ["61", "c3a9", "61c581"].map(hex),
  );
  for (const value of [5, [1], null, undefined, {}]) {
    assertThrowsCode(() => toBytes(value as never), "INVALID_ARGUMENT");
  }
  assertThrowsCode(() => requireBytes("key" as never, "key"), "INVALID_ARGUMENT");
});

test("timingSafeEqual sees every bit and the length", () => {
  const bytes = seededRandom(1).generate(33);
  assert(timingSafeEqual(bytes, bytes.slice()));
  assertFalse(timingSafeEqual(bytes, bytes.subarray(0, 32)));
  for (let bit = 0; bit < 33 * 8; bit++) {
    assertFalse(timingSafeEqual(bytes, bytes.with(bit >> 3, bytes[bit >> 3] ^ 1 << (bit & 7))));
  }
  assertThrowsCode(() => timingSafeEqual(undefined!, undefined!), "INVALID_ARGUMENT");
});

test("the builder and the reader agree with TLS's presentation language", () => {
  const wire = hex("01 000008 0004 0017001d 01ff ffffffff");
  const built = Builder.build((b) =>
    b.uint8(1).vector24((b) => b.vector16((b) => b.uint16(23).uint16(29)).opaque(1, hex("ff")))
      .uint32(2 ** 32 - 1)
  );
  assertEquals(built, wire);
  const read = Reader.read(wire, (r) => [
    r.uint8(),
    r.vector24((r) => [r.vector16((r) => r.oneOrMore(() => r.uint16())), r.opaque(1)]),
    r.uint32(),
  ]);
  assertEquals(read, [1, [[23, 29], hex("ff")], 2 ** 32 - 1]);
});

test("a vector confines its reader, and a field its value", () => {
  assertThrowsCode(() => new Reader(hex("01 0203")).vector8((r) => r.uint16()), "TRUNCATED");
  assertThrowsCode(() => new Reader(hex("05 0203")).opaque(1), "TRUNCATED");
  assertThrowsCode(() => new Reader(hex("00")).bytes(-1), "TRUNCATED");
  assertThrowsCode(() => new Reader(hex("02 0203")).vector8((r) => r.uint8()), "TRAILING_DATA");
  assertThrowsCode(() => Reader.read(hex(""), (r) => r.oneOrMore(() => r.uint8())), "TRUNCATED");
  assertThrowsCode(() => new Builder().uint8(256), "LIMIT_EXCEEDED");
  assertThrowsCode(
    () => new Builder().vector8((b) => b.bytes(new Uint8Array(256))),
    "LIMIT_EXCEEDED",
  );
});

test("randomBytes fills lengths past the platform's quota, and checks a given source", () => {
  assertNotEquals(randomBytes(200_000).subarray(-32), new Uint8Array(32));
  assertEquals(randomBytes(9, { random: seededRandom(3) }), seededRandom(3).generate(9));
  assertThrowsCode(
    () => randomBytes(9, { random: { generate: () => hex("00") } }),
    "RANDOM_FAILED",
  );
  for (const length of [-1, 1.5, NaN]) {
    assertThrowsCode(() => randomBytes(length), "INVALID_ARGUMENT");
  }
});

test("randomBytes returns a plain array when the source returns a Node Buffer", () => {
  class BufferLike extends Uint8Array {
    slice(start, end) {
      return this.subarray(start, end);
    }
  }
  const bytes = randomBytes(4, { random: { generate: (n) => new BufferLike(n).fill(7) } });
  const copy = bytes.slice();
  bytes.fill(0);
  assertEquals(copy, hex("07070707"));
});
