// HMAC, KMAC, keyed BLAKE2 and SipHash.
import { assertEquals } from "@std/assert";
import { equalBytes } from "../../../core/bytes.ts";
import { type Digest, sha256, shake256 } from "../../../evp/digest/mod.ts";
import { pbkdf2, pkcs12Kdf } from "../../../evp/kdf/mod.ts";
import { blake2bMac, blake2sMac, hmac, kmac128, kmac256, siphash } from "../../../evp/mac/mod.ts";
import {
  assertThrowsCode,
  hex,
  reportVectors,
  seededRandom,
  test,
  testEachBackend,
  utf8,
} from "../../harness.ts";
import { acvpCases, blockCases, botanCases } from "../../vectors.ts";
import { digestNamed } from "../digest/names.ts";

for (
  const file of [
    "HMAC-SHA-1-2.0.json",
    "HMAC-SHA2-224-2.0.json",
    "HMAC-SHA2-256-2.0.json",
    "HMAC-SHA2-384-2.0.json",
    "HMAC-SHA2-512-2.0.json",
    "HMAC-SHA2-512-224-2.0.json",
    "HMAC-SHA2-512-256-2.0.json",
    "HMAC-SHA3-224-2.0.json",
    "HMAC-SHA3-256-2.0.json",
    "HMAC-SHA3-384-2.0.json",
    "HMAC-SHA3-512-2.0.json",
  ]
) {
  testEachBackend(`ACVP ${file}`, async () => {
    const digest = digestNamed(file.slice(5, -9)), cases = await acvpCases(file);
    for (const { key, msg, mac, macLen, tcId } of cases) {
      for (
        const tag of [
          hmac(digest, hex(key), hex(msg)),
          hmac.create(digest, hex(key)).update(hex(msg)).digest(),
        ]
      ) {
        assertEquals(tag.slice(0, macLen / 8), hex(mac), `case ${tcId}`);
      }
    }
    reportVectors(file, cases.length);
  });
}

testEachBackend("BoringSSL hmac_tests.txt", async () => {
  const cases = await blockCases("boringssl/hmac_tests.txt");
  const bytes = (value: string) => value.startsWith('"') ? utf8(value.slice(1, -1)) : hex(value);
  for (const { HMAC, Key, Input, Output } of cases) {
    assertEquals(hmac(digestNamed(HMAC), bytes(Key), bytes(Input)), hex(Output));
  }
  reportVectors("hmac_tests.txt", cases.length);
});

for (
  const [file, kmac] of [["KMAC-128-1.0.json", kmac128], ["KMAC-256-1.0.json", kmac256]] as const
) {
  testEachBackend(`ACVP ${file}`, async () => {
    const cases = await acvpCases(file);
    for (const each of cases) {
      const customization = each.hexCustomization ? hex(each.customizationHex) : each.customization;
      const tag = kmac(hex(each.key), hex(each.msg), {
        customization,
        xof: each.xof,
        length: each.macLen / 8,
      });
      assertEquals(equalBytes(tag, hex(each.mac)), each.testPassed, `case ${each.tcId}`);
    }
    reportVectors(file, cases.length);
  });
}

testEachBackend("Botan kmac.vec", async () => {
  // In this file, a case without a customization string has none.
  const cases = (await blockCases("botan/kmac.vec")).filter((each) => each.Out);
  for (const { Key, In, IV = "", Out } of cases) {
    const kmac = Out.length === 64 ? kmac128 : kmac256;
    assertEquals(kmac(hex(Key), hex(In), { customization: hex(IV) }), hex(Out));
  }
  reportVectors("kmac.vec", cases.length);
});

test("Botan siphash.vec", async () => {
  const cases = await botanCases("siphash.vec", "Out");
  for (const { Key, In, Out } of cases) assertEquals(siphash(hex(Key), hex(In)), hex(Out));
  reportVectors("siphash.vec", cases.length);
});

testEachBackend("every MAC can be fed in pieces, cloned and disposed of", () => {
  const key = seededRandom(1).generate(16), data = seededRandom(2).generate(300);
  const macs = [kmac128, kmac256, blake2bMac, blake2sMac, siphash].map((mac) =>
    [mac.create(key), mac(key, data)] as const
  );
  for (
    const [hasher, expected] of [
      ...macs,
      [hmac.create(sha256, key), hmac(sha256, key, data)] as const,
    ]
  ) {
    hasher.update(data.subarray(0, 131)).digest();
    const copy = hasher.clone();
    hasher.update("more")[Symbol.dispose]();
    assertThrowsCode(() => hasher.digest(), "DISPOSED");
    assertEquals(copy.update(data.subarray(131)).digest(), expected);
  }
  assertEquals(key, seededRandom(1).generate(16));
});

test("HMAC and the KDFs run a digest from elsewhere", () => {
  let uses = 0;
  const foreign: Digest = Object.assign((data: never) => (uses++, sha256(data)), {
    outputLength: 32,
    blockLength: 64,
    create: () => (uses++, sha256.create()),
  }) as Digest;
  const options = { password: "p", salt: "s", iterations: 3, length: 40, purpose: "key" } as const;
  for (
    const run of [
      (d: Digest) => hmac(d, new Uint8Array(70), "a"),
      (d: Digest) => pbkdf2(d, options),
      (d: Digest) => pkcs12Kdf(d, options),
    ]
  ) {
    uses = 0;
    assertEquals(run(foreign), run(sha256));
    assertEquals(uses > 0, true);
  }
});

test("wrong keys and parameters are refused", () => {
  const key = new Uint8Array(16);
  for (
    const run of [
      () => hmac(sha256, "text" as never, ""),
      () => hmac("sha256" as never, key, ""),
      () => hmac(shake256 as never, key, ""),
      () => hmac(sha256, key, null as never),
      () => kmac128("text" as never, ""),
      () => kmac128(key, "", { length: 0 }),
      () => blake2bMac(undefined as never, ""),
      () => siphash(key, "", { compressionRounds: 0 }),
    ]
  ) assertThrowsCode(run, "INVALID_ARGUMENT", String(run));
  assertThrowsCode(() => blake2bMac(new Uint8Array(0), ""), "INVALID_KEY_LENGTH");
  assertThrowsCode(() => blake2sMac(new Uint8Array(33), ""), "INVALID_KEY_LENGTH");
  assertThrowsCode(() => siphash(new Uint8Array(15), ""), "INVALID_KEY_LENGTH");
  assertThrowsCode(() => siphash(key, "", { length: 4 as never }), "INVALID_TAG_LENGTH");
});
