import { bytesToBigInt } from "../../../bn/mod.ts";
import { assertEquals } from "@std/assert";
import { concatBytes } from "../../../core/bytes.ts";
import {
  cshake128,
  cshake256,
  type Digest,
  keccak256,
  shake128,
  shake256,
} from "../../../evp/digest/mod.ts";
import { hex, reportVectors, testEachBackend } from "../../harness.ts";
import { acvpCases, botanCases } from "../../vectors.ts";
import { digestNamed } from "./names.ts";

/** One checkpoint of ACVP's Monte Carlo test: a thousand digests, each of those before it. */
function monteCarlo(digest: Digest, seed: Uint8Array, fixedLength?: number) {
  const sha3 = digest.name.startsWith("SHA3");
  let recent = sha3 ? [seed] : [seed, seed, seed];
  for (let i = 0; i < 1000; i++) {
    const joined = concatBytes(recent), message = new Uint8Array(fixedLength ?? joined.length);
    message.set(joined.subarray(0, message.length));
    recent = [...recent.slice(1), digest(message)];
  }
  return recent.at(-1)!;
}

for (
  const file of [
    "SHA2-224-1.0.json",
    "SHA2-256-1.0.json",
    "SHA2-384-1.0.json",
    "SHA2-512-1.0.json",
    "SHA2-512-224-1.0.json",
    "SHA2-512-256-1.0.json",
    "SHA3-224-2.0.json",
    "SHA3-256-2.0.json",
    "SHA3-384-2.0.json",
    "SHA3-512-2.0.json",
  ]
) {
  testEachBackend(`ACVP ${file}`, async () => {
    const digest = digestNamed(file.replace(/-\d\.0\.json/, "")), cases = await acvpCases(file);
    for (const { msg, md, resultsArray, mctVersion, tcId } of cases) {
      let value = hex(msg);
      const fixedLength = mctVersion === "alternate" ? value.length : undefined;
      for (const expected of resultsArray ?? [{ md }]) {
        value = resultsArray ? monteCarlo(digest, value, fixedLength) : digest(value);
        assertEquals(value, hex(expected.md), `case ${tcId}`);
      }
    }
    reportVectors(file, cases.length);
  });
}

/** ACVP's Monte Carlo test of cSHAKE, in which each output sets the next one's length in bits. */
function cshakeMonteCarlo(xof, { msg, minOutLen, maxOutLen, resultsArray }) {
  let [output, bits, customization] = [hex(msg), maxOutLen, new Uint8Array(0)];
  for (const expected of resultsArray) {
    let used = bits;
    for (let i = 0; i < 1000; i++) {
      const message = output.slice(0, 16);
      output = xof(message, { length: Math.ceil((used = bits) / 8), customization });
      const spare = -bits & 7;
      output[output.length - 1] = output.at(-1)! << spare;
      const last = Number(bytesToBigInt(output.subarray(-3)) >> BigInt(spare) & 0xffffn);
      bits = minOutLen + last % (maxOutLen - minOutLen + 1);
      customization = Uint8Array.of(...message, last >> 8, last).map((byte) => 65 + byte % 26);
    }
    assertEquals([output, used], [hex(expected.md), expected.outLen]);
  }
}

for (
  const [file, xof] of [
    ["SHAKE-128-FIPS202.json", shake128],
    ["SHAKE-256-FIPS202.json", shake256],
    ["cSHAKE-128-1.0.json", cshake128],
    ["cSHAKE-256-1.0.json", cshake256],
  ] as const
) {
  testEachBackend(`ACVP ${file}`, async () => {
    const cases = await acvpCases(file);
    for (const vector of cases) {
      const { msg, md, outLen, functionName, customization, tcId } = vector;
      if (vector.testType === "MCT") {
        cshakeMonteCarlo(xof, vector);
        continue;
      }
      const options = { length: outLen / 8, functionName, customization };
      assertEquals(xof(hex(msg), options), hex(md), `case ${tcId}`);
      assertEquals(xof.create(options).update(hex(msg)).digest(), hex(md), `case ${tcId}`);
    }
    reportVectors(file, cases.length);
  });
}

for (
  const file of [
    "md4.vec",
    "md5.vec",
    "sha1.vec",
    "sha2_64.vec",
    "ripemd160.vec",
    "sm3.vec",
    "blake2b.vec",
    "blake2s.vec",
  ]
) {
  testEachBackend(`Botan ${file}`, async () => {
    const cases = await botanCases(file, "Out");
    for (const { section, In, Out } of cases) {
      const digest = digestNamed(section);
      assertEquals(digest(hex(In)), hex(Out), `${section} of ${In}`);
      assertEquals(digest.create().update(hex(In)).digest(), hex(Out), `${section} of ${In}`);
    }
    reportVectors(file, cases.length);
  });
}

testEachBackend("Keccak-256 gives Ethereum's digests of no code and of the Transfer event", () => {
  assertEquals(
    keccak256(""),
    hex("c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470"),
  );
  assertEquals(
    keccak256("Transfer(address,address,uint256)"),
    hex("ddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef"),
  );
});
