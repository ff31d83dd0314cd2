import { assert, assertEquals } from "@std/assert";
import { modPow } from "../../bn/mod.ts";
import {
  dh,
  dhX942,
  dsa,
  type DsaParameters,
  ffdhe2048,
  modp2048,
  verifyDsaParameters,
} from "../../evp/mod.ts";
import { hex, reportVectors, testEachBackend } from "../harness.ts";
import { acvpCases, botanCases } from "../vectors.ts";
import { digestNamed, int, unlessRefused } from "./key_vectors.ts";

const domains = new Map<string, DsaParameters>();

/** Parameters that have been checked once already, as those of a key have. */
function domainOf(p: bigint, q: bigint, g: bigint): DsaParameters {
  const id = g.toString(16);
  if (!domains.has(id)) domains.set(id, dsa.importPublicKey(g, { p, q, g }).parameters);
  return domains.get(id)!;
}

for (const file of ["DSA-SigVer-1.0.json", "DSA-SigGen-1.0.json"]) {
  testEachBackend(file, async () => {
    const cases = await acvpCases(file);
    const keys = new Map();
    for (const { p, q, g, y, r, s, n, hashAlg, message, testPassed = true, tcId } of cases) {
      if (!keys.has(y)) {
        keys.set(
          y,
          unlessRefused(
            ["INVALID_KEY"],
            () => dsa.importPublicKey(int(y), domainOf(int(p), int(q), int(g))),
          ),
        );
      }
      const signature = hex(r.padStart(n / 4, "0") + s.padStart(n / 4, "0"));
      const options = { digest: digestNamed(hashAlg), encoding: "raw" };
      assertEquals(
        keys.get(y) && keys.get(y).verify(signature, hex(message), options),
        testPassed,
        `case ${tcId}`,
      );
    }
    reportVectors(file, cases.length);
  });
}

for (const file of ["dsa_rfc6979.vec", "dsa_prob.vec"]) {
  testEachBackend(file, async () => {
    const cases = await botanCases(file, "Signature");
    for (const { P, Q, G, X, Hash, Msg, Signature, Nonce } of cases) {
      using key = dsa.importPrivateKey(BigInt(X), domainOf(BigInt(P), BigInt(Q), BigInt(G)));
      const options = { digest: digestNamed(Hash), encoding: "raw", deterministic: true } as const;
      assert(key.publicKey.verify(hex(Signature), hex(Msg), options));
      // No caller can choose a nonce, so signatures with a given one can only be verified.
      if (!Nonce) assertEquals(key.sign(hex(Msg), options), hex(Signature));
    }
    reportVectors(file, cases.length);
  });
}

// Showing that a large p is prime takes seconds, so the valid cases above 1,024 bits run on `native`.
testEachBackend("DSA-PQGVer-1.0.json", async (backend) => {
  const all = await acvpCases("DSA-PQGVer-1.0.json");
  const large = all.filter(({ l, testPassed }) => l > 1024 && testPassed);
  const cases = backend === "native" ? large : all.filter((each) => !large.includes(each));
  for (const vector of cases) {
    const [p, q] = [int(vector.p), int(vector.q)];
    const g = vector.g ? int(vector.g) : modPow(2n, (p - 1n) / q, p);
    const { counter, pCounter, qCounter, pSeed, qSeed } = vector;
    const stated = {
      probable: () => ({ counter }),
      provable: () => ({ proof: { pCounter, qCounter, pSeed: hex(pSeed), qSeed: hex(qSeed) } }),
      none: () => vector.gMode === "canonical" ? { index: Number(int(vector.index)) } : undefined,
    }[vector.pqMode as "none"]();
    const provenance = stated &&
      { digest: digestNamed(vector.hashAlg), seed: hex(vector.domainSeed), ...stated };
    const result = unlessRefused(
      ["INVALID_PARAMETERS"],
      () => verifyDsaParameters({ p, q, g, provenance }),
    );
    assertEquals(result !== false, vector.testPassed, `case ${vector.tcId}`);
  }
  reportVectors("DSA-PQGVer-1.0.json", cases.length);
}, ["wasm", "native"]);

testEachBackend("KAS-FFC-SSC-Sp800-56Ar3.json", async () => {
  const all = await acvpCases("KAS-FFC-SSC-Sp800-56Ar3.json");
  const cases = all.filter(({ scheme }) => scheme === "dhEphem");
  for (const vector of cases) {
    const group = { p: int(vector.p), q: int(vector.q), g: int(vector.g) };
    using key = dhX942.importPrivateKey(hex(vector.ephemeralPrivateIut), group);
    assertEquals(key.publicKey.toNumbers().y, int(vector.ephemeralPublicIut));
    const secret = key.deriveSecret(
      dhX942.importPublicKey(hex(vector.ephemeralPublicServer), group),
    );
    assertEquals(`${secret}` === `${hex(vector.z)}`, vector.testPassed, `case ${vector.tcId}`);
  }
  reportVectors(
    "KAS-FFC-SSC-Sp800-56Ar3.json",
    cases.length,
    all.length - cases.length,
    "MQV is not offered",
  );
});

testEachBackend("safePrimes-keyVer-1.0.json", async () => {
  const cases = await acvpCases("safePrimes-keyVer-1.0.json");
  for (const { safePrimeGroup, domainParameters, x, y, testPassed } of cases) {
    const group = safePrimeGroup === "ffdhe2048" ? ffdhe2048 : modp2048;
    assertEquals(group.p, int(domainParameters.p));
    const valid = unlessRefused(
      ["INVALID_KEY"],
      () => dh.importPrivateKey(int(x), group).publicKey.equals(dh.importPublicKey(int(y), group)),
    );
    assertEquals(valid, testPassed);
  }
  reportVectors("safePrimes-keyVer-1.0.json", cases.length);
});
