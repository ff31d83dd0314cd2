import { assertEquals } from "@std/assert";
import { bigIntToBytes, generatePrime, lcm, modInverse } from "../../bn/mod.ts";
import { exportPrivateKey, parsePrivateKey, rsa, verifyKey } from "../../evp/mod.ts";
import { rsaPrivateKey } from "../../evp/rsa/encoding.ts";
import { assertThrowsCode, seededRandom, test, testEachBackend } from "../harness.ts";

/** The numbers of a key whose primes have these sizes. */
function numbersOf(sizes, e = 65537n) {
  const random = seededRandom(7);
  const primes = sizes.map((bits) => generatePrime(bits, { random }));
  const [p, q, r] = primes, d = modInverse(e, primes.map((prime) => prime - 1n).reduce(lcm));
  const n = primes.reduce((product, prime) => product * prime);
  const numbers = { n, e, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: modInverse(q, p) };
  return r ? { ...numbers, r, dr: d % (r - 1n), t: modInverse(p * q, r) } : numbers;
}

function pkcs1(numbers) {
  const { r, dr, t, ...fields } = Object.fromEntries(
    Object.entries(numbers).map(([name, value]) => [name, bigIntToBytes(value)]),
  );
  const others = r && [{ prime: r, exponent: dr, coefficient: t }];
  return rsaPrivateKey.encode({ ...fields, others, version: r ? 1 : 0 });
}

testEachBackend("a damaged exponent in PKCS#1 is recomputed, and verifyKey reports it", () => {
  const shapes = [[[256, 256]], [[200, 312]], [[312, 200]], [[176, 168, 168]]];
  for (const shape of [...shapes, [[256, 256], 2n ** 255n - 19n]]) {
    const numbers = numbersOf(...shape), der = pkcs1(numbers);
    using sound = parsePrivateKey(der);
    verifyKey(sound);
    for (const names of [["d"], ["dp"], ["dq"], ["dr"], ["d", "dp"], ["dp", "dq"]]) {
      if (!(names[0] in numbers)) continue;
      for (const bit of [1n, 2n, 1n << 100n]) {
        const damage = Object.fromEntries(names.map((name) => [name, numbers[name] ^ bit]));
        using key = parsePrivateKey(pkcs1({ ...numbers, ...damage }));
        assertEquals(key.sign("a"), sound.sign("a"));
        assertEquals(exportPrivateKey(key, { format: "der", structure: "traditional" }), der);
        assertThrowsCode(() => verifyKey(key), "INVALID_KEY");
      }
    }
  }
});

testEachBackend("a CRT exponent that is zero, or inverted modulo its prime, is recomputed", () => {
  const numbers = numbersOf([312, 200]), { e, p, q } = numbers;
  for (const [name, prime] of [["dp", p], ["dq", q]]) {
    for (const wrong of [0n, modInverse(e, prime)]) {
      using key = parsePrivateKey(pkcs1({ ...numbers, [name]: wrong }));
      assertEquals(key.toNumbers()[name], numbers[name]);
    }
  }
});

test("a key whose e matches no private exponent is refused", () => {
  const numbers = numbersOf([256, 256]);
  for (const e of [65539n, 65541n, 3n]) {
    assertThrowsCode(() => parsePrivateKey(pkcs1({ ...numbers, e })), "INVALID_KEY");
  }
});

test("a d that is not fully reduced is not damage, and is kept", () => {
  const numbers = numbersOf([256, 256]), { p, q } = numbers;
  const d = numbers.d + lcm(p - 1n, q - 1n);
  using key = parsePrivateKey(pkcs1({ ...numbers, d }));
  verifyKey(key);
  assertEquals(key.toNumbers().d, d);
});

test("a form without a checksum is refused if a private exponent is damaged", () => {
  using key = rsa.generateKey({ bits: 1024 });
  for (const format of ["msblob", "pvk"]) {
    const file = exportPrivateKey(key, { format });
    assertEquals(parsePrivateKey(file).toNumbers(), key.toNumbers());
    // The file ends with dp, dq and qi, of 64 bytes each, and d, of 128.
    for (const fromEnd of [310, 246, 118]) {
      const damaged = file.with(-fromEnd, file.at(-fromEnd) ^ 2);
      assertThrowsCode(() => parsePrivateKey(damaged), "INVALID_KEY");
    }
  }
  const xml = exportPrivateKey(key, { format: "xml" });
  for (const element of ["<DP>", "<DQ>", "<D>"]) {
    const at = xml.indexOf(element) + 30;
    const damaged = xml.slice(0, at) + (xml[at] === "A" ? "B" : "A") + xml.slice(at + 1);
    assertThrowsCode(() => parsePrivateKey(damaged), "INVALID_KEY");
  }
});
