import { assert, assertEquals } from "@std/assert";
import { concatBytes } from "../../core/bytes.ts";
import { rsa, sha1, shake128, shake256 } from "../../evp/mod.ts";
import { hex, reportVectors, testEachBackend } from "../harness.ts";
import { acvpCases, botanCases } from "../vectors.ts";
import { digestNamed, fixedRandom, int, unlessRefused } from "./key_vectors.ts";

const MASKS = { "shake-128": shake128, "shake-256": shake256 } as const;

for (
  const file of [
    "RSA-SigVer-FIPS186-4.json",
    "RSA-SigVer-FIPS186-5.json",
    "RSA-SigGen-FIPS186-5.json",
  ]
) {
  testEachBackend(file, async () => {
    const all = await acvpCases(file);
    const cases = all.filter(({ sigType }) => sigType !== "ansx9.31");
    for (const { n, e, sigType, hashAlg, saltLen, maskFunction, ...vector } of cases) {
      const options = {
        digest: digestNamed(hashAlg),
        padding: sigType === "pss" ? "pss" : "pkcs1",
        saltLength: sigType === "pss" ? saltLen : undefined,
        maskFunction: MASKS[maskFunction as keyof typeof MASKS],
      } as const;
      const key = rsa.importPublicKey({ n: int(n), e: int(e) });
      const verified = key.verify(hex(vector.signature), hex(vector.message), options);
      assertEquals(verified, vector.testPassed ?? true, `case ${vector.tcId}`);
    }
    reportVectors(file, cases.length, all.length - cases.length, "X9.31 padding is not offered");
  });
}

for (
  const file of ["RSA-SignaturePrimitive-2.0.json", "RSA-DecryptionPrimitive-Sp800-56Br2.json"]
) {
  testEachBackend(file, async () => {
    const cases = await acvpCases(file);
    for (const { n, e, d, p, q, keyMode, testPassed, tcId, ...vector } of cases) {
      const primes = keyMode === "crt" || vector.modulo > 2048 ? { p: int(p), q: int(q) } : {};
      using key = rsa.importPrivateKey({
        n: int(n),
        e: int(e),
        d: d ? int(d) : undefined,
        ...primes,
      });
      const input = vector.ct ?? vector.message;
      const result = unlessRefused(
        ["DECRYPTION_FAILED"],
        () => key.decrypt(hex(input.padStart(vector.modulo / 4, "0")), { padding: "none" }),
      );
      assertEquals(result !== false, testPassed, `case ${tcId}`);
      if (result) {
        assertEquals(result, hex((vector.pt ?? vector.signature).padStart(vector.modulo / 4, "0")));
      }
    }
    reportVectors(file, cases.length);
  });
}

testEachBackend("KTS-IFC-Sp800-56Br2.json", async () => {
  const cases = await acvpCases("KTS-IFC-Sp800-56Br2.json");
  for (const vector of cases) {
    const [to, from] = vector.kasRole === "initiator" ? ["server", "iut"] : ["iut", "server"];
    using key = rsa.importPrivateKey({
      e: int(vector[`${to}E`]),
      p: int(vector[`${to}P`]),
      q: int(vector[`${to}Q`]),
    });
    const ciphertext = hex(vector[`${from}C`]);
    const label = vector.ktsConfiguration.associatedDataPattern
      ? concatBytes(
        [
          vector.l.toString(16).padStart(8, "0"),
          vector[`${from}Id`],
          vector[`${to}Id`],
          vector.ktsParameter.label,
        ].map(hex),
      )
      : undefined;
    const digest = digestNamed(vector.ktsConfiguration.hashAlg);
    assertEquals(
      key.decrypt(ciphertext, { digest, label }),
      hex(vector[`${from}K`]),
      `case ${vector.tcId}`,
    );
  }
  reportVectors("KTS-IFC-Sp800-56Br2.json", cases.length);
});

const botanKey = ({ E, P, Q }: Record<string, string>) =>
  rsa.importPrivateKey({ e: BigInt(E), p: BigInt(P), q: BigInt(Q) });

testEachBackend("rsa_pss.vec", async () => {
  const cases = await botanCases("rsa_pss.vec", "Signature");
  for (const vector of cases) {
    using key = botanKey(vector);
    const salt = hex(vector.Nonce);
    const options = {
      padding: "pss",
      digest: digestNamed(vector.Hash),
      saltLength: salt.length,
    } as const;
    const signature = key.sign(hex(vector.Msg), { ...options, random: fixedRandom(salt) });
    assertEquals(signature, hex(vector.Signature));
    assert(key.publicKey.verify(signature, hex(vector.Msg), { ...options, saltLength: "auto" }));
  }
  reportVectors("rsa_pss.vec", cases.length);
});

testEachBackend("rsaes.vec", async () => {
  const cases = await botanCases("rsaes.vec", "Ciphertext");
  const paddings = { "Raw": "none", "OAEP(SHA-1)": "oaep", "EME-PKCS1-v1_5": "pkcs1" } as const;
  for (const vector of cases) {
    using key = botanKey(vector);
    const padding = paddings[vector.section as keyof typeof paddings];
    const full = (digits: string) =>
      hex(digits.padStart(2 * Math.ceil(key.publicKey.bits / 8), "0"));
    const message = padding === "none" ? full(vector.Msg) : hex(vector.Msg);
    const options = { padding, digest: sha1, random: fixedRandom(hex(vector.Nonce ?? "")) };
    assertEquals(key.decrypt(full(vector.Ciphertext), options), message);
    assertEquals(key.publicKey.encrypt(message, options), full(vector.Ciphertext));
  }
  reportVectors("rsaes.vec", cases.length);
});
