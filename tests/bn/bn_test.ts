import { assert, assertEquals, assertNotEquals, assertRejects } from "@std/assert";
import * as bn from "../../bn/mod.ts";
import { assertThrowsCode, hex, seededRandom, test, testEachBackend } from "../harness.ts";

const zeros = { generate: (length: number) => new Uint8Array(length) };
const ones = { generate: (length: number) => new Uint8Array(length).fill(255) };

test("integers go to and from bytes in every layout", () => {
  const cases: [bigint, bn.BigIntToBytesOptions, string][] = [
    [0n, {}, ""],
    [0n, { signed: true }, ""],
    [255n, {}, "ff"],
    [0x102n, { length: 4 }, "00000102"],
    [0x102n, { length: 3, littleEndian: true }, "020100"],
    [127n, { signed: true }, "7f"],
    [128n, { signed: true }, "0080"],
    [-1n, { signed: true }, "ff"],
    [-128n, { signed: true }, "80"],
    [-129n, { signed: true }, "ff7f"],
    [-2n, { signed: true, length: 3, littleEndian: true }, "feffff"],
  ];
  for (const [value, options, bytes] of cases) {
    assertEquals(bn.bigIntToBytes(value, options), hex(bytes));
    assertEquals(bn.bytesToBigInt(hex(bytes), options), value);
  }
  assertThrowsCode(() => bn.bigIntToBytes(256n, { length: 1 }), "INVALID_LENGTH");
  assertThrowsCode(() => bn.bigIntToBytes(128n, { length: 1, signed: true }), "INVALID_LENGTH");
  assertThrowsCode(() => bn.bigIntToBytes(-1n), "INVALID_ARGUMENT");
  assertThrowsCode(() => bn.bigIntToBytes(1 as never), "INVALID_ARGUMENT");
  assertEquals([0n, 1n, -8n, 255n, 256n].map(bn.bitLength), [0, 1, 4, 8, 9]);
  assertEquals([0n, 255n, 256n].map(bn.byteLength), [0, 1, 2]);
});

test("integers go to and from MPI, hex and decimal", () => {
  const cases = [[0n, "00000000"], [128n, "000000020080"], [-128n, "000000028080"], [
    -1n,
    "0000000181",
  ]] as const;
  for (const [value, bytes] of cases) {
    assertEquals(bn.encodeMpi(value), hex(bytes));
    assertEquals(bn.decodeMpi(hex(bytes)), value);
  }
  assertThrowsCode(() => bn.decodeMpi(hex("0000000201")), "TRUNCATED");
  assertThrowsCode(() => bn.decodeMpi(hex("000000010101")), "TRAILING_DATA");
  assertEquals([0n, 10n, -4096n].map(bn.bigIntToHex), ["0", "0A", "-1000"]);
  assertEquals(["-0", "-0xFf", " 10\n"].map(bn.hexToBigInt), [0n, -255n, 16n]);
  assertEquals(bn.decimalToBigInt("-012"), -12n);
  for (const text of ["", "-", "0x10", "1 2", "1e3"]) {
    assertThrowsCode(() => bn.decimalToBigInt(text), "INVALID_ENCODING");
  }
  assertThrowsCode(() => bn.hexToBigInt("f".repeat(250_001)), "LIMIT_EXCEEDED");
});

test("bit operations work on the magnitude", () => {
  assertEquals([bn.setBit(-1n, 3), bn.clearBit(-9n, 0), bn.maskBits(-0x1ffn, 4)], [-9n, -8n, -15n]);
  assertEquals([bn.testBit(-2n, 1), bn.testBit(-2n, 2), bn.shiftRight(-3n, 1)], [true, false, -1n]);
  assertThrowsCode(() => bn.setBit(1n, -1), "INVALID_ARGUMENT");
});

test("what has no answer throws", () => {
  assertThrowsCode(() => bn.mod(1n, 0n), "INVALID_ARGUMENT");
  assertThrowsCode(() => bn.modPow(2n, -1n, 7n), "INVALID_ARGUMENT");
  assertThrowsCode(() => bn.modInverse(6n, 9n), "NOT_INVERTIBLE");
  assertThrowsCode(() => bn.montgomeryContext(10n), "INVALID_ARGUMENT");
  assertThrowsCode(() => bn.modSqrt(2n, 65n * 65n), "NOT_A_SQUARE");
  assertThrowsCode(() => bn.randomInRange(5n, 5n), "INVALID_ARGUMENT");
  assertThrowsCode(() => bn.randomInRange(0n, 5n, { random: ones }), "RANDOM_FAILED");
  assertThrowsCode(() => bn.randomBits(1, { topBits: 2 }), "INVALID_ARGUMENT");
});

test("random numbers cover their range evenly", () => {
  const random = seededRandom(1);
  const counts = [0, 0, 0, 0, 0];
  for (let i = 0; i < 5000; i++) counts[Number(bn.randomInRange(-2n, 3n, { random })) + 2]++;
  assert(counts.length === 5 && counts.every((count) => count > 900 && count < 1100), `${counts}`);
  assertEquals(bn.randomBits(12, { topBits: 2, odd: true, random: zeros }), 0xc01n);
  assertEquals(bn.randomBits(12, { random: ones }), 0xfffn);
});

test("security bits follow SP 800-57", () => {
  assertEquals([1023, 1024, 2048, 3072, 7680, 15360].map((bits) => bn.securityBits(bits)), [
    0,
    80,
    112,
    128,
    192,
    256,
  ]);
  assertEquals([bn.securityBits(3072, 224), bn.securityBits(3072, 158)], [112, 0]);
});

testEachBackend("primality is not fooled by pseudoprimes", () => {
  for (const prime of [2n, 3n, 65521n, 65537n, 2n ** 127n - 1n, 2n ** 255n - 19n]) {
    assert(bn.isPrime(prime));
  }
  // Carmichael numbers, and strong pseudoprimes to all prime bases up to 7, 31 and 41.
  const deceivers = [561n, 3215031751n, 3825123056546413051n, 3317044064679887385961981n];
  for (const composite of [-7n, 0n, 1n, 65536n, 65537n ** 2n, 2n ** 128n + 1n, ...deceivers]) {
    assert(!bn.isPrime(composite), `${composite}`);
  }
  assertThrowsCode(() => bn.isPrime(2n ** 16384n + 1n), "LIMIT_EXCEEDED");
  assertThrowsCode(() => bn.isPrime(7n, { limits: { maxBits: NaN } }), "INVALID_ARGUMENT");
});

test("generated primes have the size and the form asked for", () => {
  const random = seededRandom(2);
  const byDivision = (n: bigint) => {
    for (let d = 2n; d * d <= n; d++) if (n % d === 0n) return false;
    return n > 1n;
  };
  for (let bits = 2; bits <= 24; bits++) {
    const prime = bn.generatePrime(bits, { random });
    assert(byDivision(prime) && prime >> BigInt(bits - 2) === 3n);
    if (bits < 3) continue;
    const safe = bn.generatePrime(bits, { random, safe: true });
    assert(byDivision(safe) && byDivision(safe >> 1n) && bn.bitLength(safe) === bits);
  }
  const safe = bn.generatePrime(260, { random, safe: true, add: 60n, rem: 59n });
  assert(bn.isPrime(safe) && bn.isPrime(safe >> 1n));
  assertEquals([safe % 60n, bn.bitLength(safe)], [59n, 260]);
  assertEquals(bn.generatePrime(64, { random, add: 1001n }) % 1001n, 1n);
  for (
    const options of [{ add: 6n, rem: 3n }, { add: 2n ** 40n }, { safe: true, add: 12n, rem: 7n }]
  ) {
    assertThrowsCode(() => bn.generatePrime(12, options), "NO_SUCH_PRIME");
  }
  assertThrowsCode(() => bn.generatePrime(64, { rem: 1n }), "INVALID_ARGUMENT");
  assertThrowsCode(() => bn.generatePrime(64, { random: zeros }), "NO_SUCH_PRIME");
});

test("prime generation reports progress and can be cancelled", async () => {
  const stages = new Set<string>();
  const prime = await bn.generatePrimeAsync(128, { onProgress: ({ stage }) => stages.add(stage) });
  assert(await bn.isPrimeAsync(prime));
  assertEquals([...stages], ["candidate", "round", "prime"]);
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  await assertRejects(
    () => bn.generatePrimeAsync(4096, { signal: controller.signal, onProgress }),
    Error,
    "enough",
  );
});

testEachBackend("blinding hides the input and is undone, across new pairs", () => {
  const [p, q, e] = [2n ** 61n - 1n, 2n ** 89n - 1n, 65537n];
  const [n, d] = [p * q, bn.modInverse(e, (p - 1n) * (q - 1n))];
  const blinding = bn.createBlinding(n, { exponent: e });
  const blinded = Array.from({ length: 70 }, () => blinding.blind(bn.modPow(42n, e, n)));
  assertEquals(new Set(blinded.map(({ value }) => value)).size, 70);
  for (const { value, unblind } of blinded) assertEquals(unblind(bn.modPow(value, d, n)), 42n);
  blinding[Symbol.dispose]();
  assertThrowsCode(() => blinding.blind(1n), "DISPOSED");

  const given = bn.createBlinding(101n, { factor: 3n, inverse: 34n });
  assertEquals([1, 2, 3].map(() => given.blind(1n).value), [3n, 9n, 81n]);
  const fixed = bn.createBlinding(101n, { factor: 3n, inverse: 34n, update: false });
  assertEquals([1, 2].map(() => fixed.blind(1n).value), [3n, 3n]);
  assertNotEquals(given.blind(1n).value, 81n);
  assertThrowsCode(() => bn.createBlinding(101n, {}), "INVALID_ARGUMENT");
});
