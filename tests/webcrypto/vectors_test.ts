// What no runtime's own `crypto` can check everywhere: the newer algorithms, on published vectors.
import { assert, assertEquals } from "@std/assert";
import { concatBytes } from "../../core/bytes.ts";
import { hex, readSharedJson, test, utf8 } from "../harness.ts";
import { acvpCases, blockCases, botanCases } from "../vectors.ts";
import { bytes, CIPHER, refuses, SIGNING, subtle } from "./support.ts";

/** Runs the first few cases that fit. The tests of `evp/` run them all. */
async function each(cases, fits, run, count = 6) {
  const chosen = (await cases).filter(fits).slice(0, count);
  assert(chosen.length > 0);
  for (const one of chosen) await run(one);
}

const secretKey = (raw, algorithm, usages) =>
  subtle.importKey("raw-secret", hex(raw), algorithm, false, usages);

async function checkAead(parameters, key, plaintext, sealed) {
  assertEquals(await bytes(subtle.encrypt(parameters, key, plaintext)), sealed);
  assertEquals(await bytes(subtle.decrypt(parameters, key, sealed)), plaintext);
  await refuses("OperationError", subtle.decrypt(parameters, key, sealed.with(0, sealed[0] ^ 1)));
}

test("SHA-3, and HMAC on it, give the ACVP values", async () => {
  for (const name of ["SHA3-256", "SHA3-384", "SHA3-512"]) {
    const isWhole = ({ testType, len }) => testType === "AFT" && len > 0 && len % 8 === 0;
    await each(acvpCases(`${name}-2.0.json`), isWhole, async ({ msg, md }) => {
      assertEquals(await bytes(subtle.digest(name, hex(msg))), hex(md));
    });
    await each(acvpCases(`HMAC-${name}-2.0.json`), Boolean, async ({ key, msg, mac }) => {
      const handle = await secretKey(key, { name: "HMAC", hash: name }, SIGNING);
      const tag = await bytes(subtle.sign("HMAC", handle, hex(msg)));
      assertEquals(tag.slice(0, mac.length / 2), hex(mac));
    });
  }
});

test("cSHAKE gives the ACVP values, cut to any number of bits", async () => {
  for (const bits of [128, 256]) {
    const cases = acvpCases(`cSHAKE-${bits}-1.0.json`);
    await each(cases, ({ testType }) => testType === "AFT", async (one) => {
      const digest = (outputLength) =>
        bytes(subtle.digest({
          name: `cSHAKE${bits}`,
          functionName: utf8(one.functionName),
          customization: utf8(one.customization),
          outputLength,
        }, hex(one.msg)));
      const expected = hex(one.md);
      assertEquals(await digest(one.outLen), expected);
      assertEquals(await digest(11), Uint8Array.of(expected[0], expected[1] & 0xe0));
      assertEquals(await digest(0), hex(""));
    });
  }
});

test("KMAC gives the values of SP 800-108's derivation", async () => {
  for (const bits of [128, 256]) {
    const fits = ({ macMode }) => macMode === `KMAC-${bits}`;
    await each(acvpCases("KDF-KMAC-Sp800-108r1.json"), fits, async (one) => {
      const name = `KMAC${bits}`, tag = hex(one.derivedKey), data = hex(one.context);
      const key = await secretKey(one.keyDerivationKey, name, SIGNING);
      const parameters = { name, outputLength: 8 * tag.length, customization: hex(one.label) };
      assertEquals(await bytes(subtle.sign(parameters, key, data)), tag);
      assertEquals(await subtle.verify(parameters, key, tag, data), true);
      assertEquals(await subtle.verify(parameters, key, tag.slice(0, -1), data), false);
    });
  }
});

test("AES-OCB gives the values of RFC 7253", async () => {
  for (const [section, tagLength] of [["AES-128/OCB", 128], ["AES-128/OCB(12)", 96]]) {
    await each(botanCases("ocb.vec", "Out"), (one) => one.section === section, async (one) => {
      const additionalData = hex(one.AD ?? "");
      const parameters = { name: "AES-OCB", iv: hex(one.Nonce), additionalData, tagLength };
      const key = await secretKey(one.Key, "AES-OCB", CIPHER);
      await checkAead(parameters, key, hex(one.In), hex(one.Out));
    }, 3);
  }
});

test("ChaCha20-Poly1305 gives BoringSSL's values", async () => {
  const fits = ({ IN, AD, TAG }) => TAG?.length === 32 && !`${IN}${AD}`.includes('"');
  await each(blockCases("boringssl/chacha20_poly1305_tests.txt"), fits, async (one) => {
    const name = "ChaCha20-Poly1305", sealed = hex(one.CT + one.TAG);
    const parameters = { name, iv: hex(one.NONCE), additionalData: hex(one.AD) };
    await checkAead(parameters, await secretKey(one.KEY, name, CIPHER), hex(one.IN), sealed);
  });
});

test("Argon2 gives the values of RFC 9106", async () => {
  for (const name of ["Argon2d", "Argon2i", "Argon2id"]) {
    await each(botanCases("argon2.vec", "Output"), (one) => one.section === name, async (one) => {
      const parameters = {
        name,
        nonce: hex(one.Salt),
        memory: one.M,
        passes: one.T,
        parallelism: one.P,
        secretValue: hex(one.Secret),
        associatedData: hex(one.AD),
      };
      const key = await secretKey(one.Passphrase, name, ["deriveBits"]);
      assertEquals(await bytes(subtle.deriveBits(parameters, key, 256)), hex(one.Output));
    }, 1);
  }
});

test("Ed448 gives the signatures of RFC 8032, with a context too", async () => {
  const cases = await readSharedJson("vectors/rfc/rfc8032-ed448.json");
  assert(cases.some(({ context }) => context));
  await each(cases, Boolean, async ({ secretKey, publicKey, message, signature, context }) => {
    const pkcs8 = hex(`3047020100300506032b6571043b0439${secretKey}`);
    const key = await subtle.importKey("pkcs8", pkcs8, "Ed448", false, ["sign"]);
    const half = await subtle.getPublicKey(key, ["verify"]);
    const parameters = { name: "Ed448", context: hex(context ?? "") };
    assertEquals(await bytes(subtle.exportKey("raw-public", half)), hex(publicKey));
    assertEquals(await bytes(subtle.sign(parameters, key, hex(message))), hex(signature));
    assertEquals(await subtle.verify(parameters, half, hex(signature), hex(message)), true);
    assertEquals(await subtle.verify("Ed448", half, hex(signature), hex(message)), !context);
  });
});

test("X448 gives the ACVP secrets", async () => {
  const fits = ({ curve, testPassed }) => curve === "Curve448" && testPassed;
  await each(acvpCases("XECDH-SSC-RFC7748.json"), fits, async ({ privateIut, publicServer, z }) => {
    const pkcs8 = hex(`3046020100300506032b656f043a0438${privateIut}`);
    const key = await subtle.importKey("pkcs8", pkcs8, "X448", false, ["deriveBits"]);
    const peer = await subtle.importKey("raw", hex(publicServer), "X448", true, []);
    assertEquals(await bytes(subtle.deriveBits({ name: "X448", public: peer }, key)), hex(z));
  });
});

test("ML-KEM and ML-DSA seeds give the ACVP public keys", async () => {
  for (
    const name of ["ML-KEM-512", "ML-KEM-768", "ML-KEM-1024", "ML-DSA-44", "ML-DSA-65", "ML-DSA-87"]
  ) {
    const isKem = name.includes("KEM");
    const cases = acvpCases(isKem ? "ML-KEM-keyGen-FIPS203.json" : "ML-DSA-keyGen-FIPS204.json");
    await each(cases, ({ parameterSet }) => parameterSet === name, async (one) => {
      const seed = isKem ? concatBytes([hex(one.d), hex(one.z)]) : hex(one.seed);
      const usages = [isKem ? "decapsulateBits" : "sign"];
      const key = await subtle.importKey("raw-seed", seed, name, true, usages);
      const half = await subtle.getPublicKey(key, []);
      assertEquals(await bytes(subtle.exportKey("raw-public", half)), hex(one.ek ?? one.pk));
      assertEquals(await bytes(subtle.exportKey("raw-seed", key)), seed);
    }, 1);
  }
});

test("ML-DSA accepts and refuses the ACVP signatures, under their contexts", async () => {
  const cases = await acvpCases("ML-DSA-sigVer-FIPS204.json");
  for (const verdict of [true, false]) {
    const fits = ({ preHash, testPassed }) => preHash === "pure" && testPassed === verdict;
    await each(cases, fits, async ({ parameterSet: name, pk, context, signature, message }) => {
      const key = await subtle.importKey("raw-public", hex(pk), name, true, ["verify"]);
      const parameters = { name, context: hex(context) };
      assertEquals(await subtle.verify(parameters, key, hex(signature), hex(message)), verdict);
    });
  }
});
