import { assert, assertEquals } from "@std/assert";
import { backendOf, pinBackend, unpinBackend } from "../../../core/backend.ts";
import { concatBytes } from "../../../core/bytes.ts";
import {
  allDigests,
  blake2b,
  blake2s,
  blake2s256,
  cshake128,
  md5,
  sha1,
  sha256,
  sha3_256,
  sha512,
  shake128,
  shake256,
} from "../../../evp/digest/mod.ts";
import { hmac } from "../../../evp/mac/hmac.ts";
import { assertThrowsCode, seededRandom, test, testEachBackend, utf8 } from "../../harness.ts";

// The kernels take 32 KiB at a time, and Keccak's a whole number of blocks below that.
const AROUND_THE_BUFFER = [32639, 32640, 32641, 32767, 32768, 32769, 65536, 65537];

testEachBackend("any way of splitting the data gives the same digest", () => {
  const data = seededRandom(1).generate(401).subarray(1);
  for (const digest of allDigests()) {
    const whole = digest(data), size = digest.blockLength;
    assertEquals(whole.length, digest.outputLength);
    for (const step of [1, 7, size - 1, size, size + 1, 2 * size, 399]) {
      const hasher = digest.create().update("");
      for (let at = 0; at < data.length; at += step) hasher.update(data.subarray(at, at + step));
      assertEquals(hasher.digest(), whole, `${digest.name} in pieces of ${step}`);
    }
  }
});

testEachBackend("every length gives the portable back end's digest and HMAC", (backend) => {
  if (backend === "portable") return assertEquals(backendOf(sha256), "portable");
  const data = seededRandom(2).generate(65540).subarray(3);
  const lengths = [...AROUND_THE_BUFFER, ...Array(300).keys()];
  for (const digest of allDigests().filter((each) => backendOf(each) === backend)) {
    const inputs = lengths.map((length) => data.subarray(0, length));
    const results = () =>
      inputs.map((input) => [digest(input), hmac(digest, input.subarray(-200), input)]);
    const actual = results(),
      incremental = inputs.map((input) => digest.create().update(input).digest());
    pinBackend("portable", digest);
    const expected = results();
    unpinBackend(digest);
    assertEquals(actual, expected, digest.name);
    assertEquals(incremental, expected.map(([plain]) => plain), digest.name);
  }
});

test("the hot digests have WebAssembly on every runtime", () => {
  for (const algorithm of [md5, sha1, sha256, sha512, sha3_256, shake128, blake2b, blake2s256]) {
    assert(backendOf(algorithm) !== "portable", algorithm.name);
  }
});

testEachBackend("a hasher goes on after digest(), and a clone goes its own way", () => {
  for (const digest of allDigests()) {
    const first = digest.create().update("a".repeat(200)), second = first.clone();
    assertEquals(first.digest(), digest("a".repeat(200)));
    first.update("b"), second.update("c");
    assertEquals(first.digest(), digest("a".repeat(200) + "b"));
    first[Symbol.dispose]();
    assertEquals(second.digest(), digest("a".repeat(200) + "c"));
  }
});

test("a disposed hasher or reader refuses work", () => {
  for (const hasher of [sha256.create(), shake128.create(), blake2b.create()]) {
    hasher[Symbol.dispose](), hasher[Symbol.dispose]();
    for (const use of [() => hasher.update(""), () => hasher.digest(), () => hasher.clone()]) {
      assertThrowsCode(use, "DISPOSED");
    }
  }
  const reader = shake256.create().reader();
  reader[Symbol.dispose]();
  assertThrowsCode(() => reader.read(1), "DISPOSED");
});

testEachBackend("data may be text or any container, and is neither changed nor kept", () => {
  const bytes = utf8("..naïve ✓.."), inner = bytes.slice(2, -2);
  for (const digest of allDigests()) {
    const expected = digest("naïve ✓");
    assertEquals(digest(inner.buffer), expected);
    assertEquals(digest(new DataView(bytes.buffer, 2, inner.length)), expected);
    const copy = inner.slice(), hasher = digest.create().update(copy);
    assertEquals(copy, inner);
    copy.fill(0);
    assertEquals(hasher.digest(), expected);
    assertThrowsCode(() => digest(5 as never), "INVALID_ARGUMENT");
    assertThrowsCode(() => hasher.update(undefined as never), "INVALID_ARGUMENT");
  }
});

testEachBackend("SHAKE's reader gives one stream however it is read", () => {
  const hasher = shake128.create().update("seed"), reader = hasher.reader();
  const pieces = [0, 1, 167, 168, 169, 495].map((length) => reader.read(length));
  assertEquals(concatBytes(pieces), shake128("seed", { length: 1000 }));
  assertEquals(hasher.update("s").digest(), shake128("seeds"));
  assertEquals(shake128.withLength(200)("seed"), shake128("seed", { length: 200 }));
  assertEquals(cshake128("seed"), shake128("seed"));
});

test("only the standard lengths have identifiers", () => {
  assertEquals([shake256.withLength(64).name, shake256.withLength(64).oid], [
    "SHAKE256",
    "2.16.840.1.101.3.4.2.12",
  ]);
  assertEquals([shake256.withLength(8).name, shake256.withLength(8).oid], [
    "SHAKE256/64",
    undefined,
  ]);
  assertEquals(blake2b.withLength(64).oid, "1.3.6.1.4.1.1722.12.2.1.16");
  assertEquals(blake2b.withLength(16).oid, undefined);
});

test("parameters out of range are refused", () => {
  for (
    const run of [
      () => shake128("", { length: -1 }),
      () => shake128("", { length: NaN }),
      () => shake128("", { length: 2 ** 31 }),
      () => shake128("", 32 as never),
      () => shake128.withLength(0),
      () => shake128.create().reader().read(1.5),
      () => blake2b("", { length: 0 }),
      () => blake2b("", { length: 65 }),
      () => blake2s.withLength(33),
      () => blake2b("", { salt: new Uint8Array(17) }),
      () => blake2s("", { personalization: "123456789" }),
      () => blake2b("", { key: "text" as never }),
    ]
  ) assertThrowsCode(run, "INVALID_ARGUMENT", String(run));
});
