// Keys, signatures, ciphertexts and wrapped keys, both ways with the runtime's own `crypto`.
import { assert, assertEquals } from "@std/assert";
import { runtime, test } from "../harness.ts";
import {
  builtIn,
  bytes,
  CIPHER,
  counting,
  DERIVING,
  KEM,
  makePair,
  message,
  SIGNING,
  subtle,
} from "./support.ts";

const WAYS = [[subtle, builtIn], [builtIn, subtle]];
const HASHES = ["SHA-1", "SHA-256", "SHA-384", "SHA-512"];
const CURVES = ["P-256", "P-384", "P-521"];

async function move(from, to, key, format) {
  const { algorithm, usages } = key;
  const moved = await to.importKey(
    format,
    await from.exportKey(format, key),
    algorithm,
    true,
    usages,
  );
  assertEquals([moved.type, moved.algorithm.name], [key.type, algorithm.name]);
  assertEquals([...moved.usages].sort(), [...usages].sort());
  return moved;
}

/** A test of an algorithm that not every runtime has. `vectors_test.ts` covers it everywhere. */
function testIfBuiltIn(name: string, usages: string[], run) {
  test(`${name} goes both ways, if the runtime has it`, async () => {
    try {
      await builtIn.generateKey({ name, length: 256 }, true, usages);
    } catch (error) {
      assert(["NotSupportedError", "TypeError"].includes(error.name), error);
      return console.log(`${runtime} has no ${name}`);
    }
    await run();
  });
}

async function checkSignatures(algorithm, parameters, publicFormats) {
  for (const [from, to] of WAYS) {
    const { privateKey, publicKey } = await makePair(from, algorithm, SIGNING);
    const signature = await bytes(from.sign(parameters, privateKey, message));
    for (const format of publicFormats) {
      const key = await move(from, to, publicKey, format);
      assertEquals(await to.verify(parameters, key, signature, message), true, format);
      assertEquals(await to.verify(parameters, key, signature, message.slice(1)), false, format);
    }
    for (const format of ["pkcs8", "jwk"]) {
      const made = await to.sign(parameters, await move(from, to, privateKey, format), message);
      assertEquals(await from.verify(parameters, publicKey, made, message), true, format);
    }
  }
}

async function checkCipher(algorithm, parameters, rawFormat = "raw") {
  for (const [from, to] of WAYS) {
    const key = await from.generateKey(algorithm, true, CIPHER);
    const sealed = await bytes(from.encrypt(parameters, key, message));
    for (const format of [rawFormat, "jwk"]) {
      const moved = await move(from, to, key, format);
      assertEquals(await bytes(to.decrypt(parameters, moved, sealed)), message);
      assertEquals(await bytes(to.encrypt(parameters, moved, message)), sealed);
    }
  }
}

async function checkAgreement(algorithm, length) {
  const { name } = algorithm;
  for (const [from, to] of WAYS) {
    const [ours, theirs] = [
      await makePair(from, algorithm, DERIVING),
      await makePair(to, algorithm, DERIVING),
    ];
    const peer = await move(to, from, theirs.publicKey, "spki");
    const secret = await bytes(from.deriveBits({ name, public: peer }, ours.privateKey, length));
    for (const format of ["raw", "jwk"]) {
      const parameters = { name, public: await move(from, to, ours.publicKey, format) };
      assertEquals(await bytes(to.deriveBits(parameters, theirs.privateKey, length)), secret);
    }
    for (const format of ["pkcs8", "jwk"]) {
      const key = await move(from, to, ours.privateKey, format);
      assertEquals(
        await bytes(to.deriveBits({ name, public: theirs.publicKey }, key, length)),
        secret,
      );
    }
  }
}

for (const hash of HASHES) {
  test(`${hash} and what is built on it agree with the runtime`, async () => {
    assertEquals(
      await bytes(subtle.digest(hash, message)),
      await bytes(builtIn.digest(hash, message)),
    );
    await checkSignatures({ name: "RSASSA-PKCS1-v1_5", hash }, "RSASSA-PKCS1-v1_5", [
      "spki",
      "jwk",
    ]);
    await checkSignatures({ name: "RSA-PSS", hash }, { name: "RSA-PSS", saltLength: 7 }, [
      "spki",
      "jwk",
    ]);
    for (const [from, to] of WAYS) {
      const key = await from.generateKey({ name: "HMAC", hash }, true, SIGNING);
      const tag = await from.sign("HMAC", key, message);
      for (const format of ["raw", "jwk"]) {
        assertEquals(
          await to.verify("HMAC", await move(from, to, key, format), tag, message),
          true,
        );
      }
      const pair = await makePair(from, { name: "RSA-OAEP", hash }, CIPHER);
      const oaep = { name: "RSA-OAEP", label: counting(5) };
      const sealed = await to.encrypt(oaep, await move(from, to, pair.publicKey, "jwk"), message);
      assertEquals(await bytes(from.decrypt(oaep, pair.privateKey, sealed)), message);
    }
    for (const name of ["HKDF", "PBKDF2"]) {
      const parameters = { name, hash, salt: counting(9), info: counting(3), iterations: 11 };
      const [ours, theirs] = await Promise.all([subtle, builtIn].map(async (each) => {
        const key = await each.importKey("raw", message, name, false, DERIVING);
        const derived = await each.deriveKey(
          parameters,
          key,
          { name: "HMAC", hash },
          true,
          SIGNING,
        );
        return [
          await bytes(each.deriveBits(parameters, key, 808)),
          await bytes(each.exportKey("raw", derived)),
        ];
      }));
      assertEquals(ours, theirs);
    }
  });
}

test("a generated RSA key works in the runtime", async () => {
  const publicExponent = Uint8Array.of(0, 1, 0, 1);
  const algorithm = {
    name: "RSASSA-PKCS1-v1_5",
    hash: "SHA-256",
    modulusLength: 1024,
    publicExponent,
  };
  const { privateKey, publicKey } = await subtle.generateKey(algorithm, true, SIGNING);
  const described = {
    ...algorithm,
    hash: { name: "SHA-256" },
    publicExponent: publicExponent.slice(1),
  };
  assertEquals(privateKey.algorithm, described);
  const signature = await builtIn.sign(
    algorithm,
    await move(subtle, builtIn, privateKey, "pkcs8"),
    message,
  );
  assertEquals(await subtle.verify(algorithm, publicKey, signature, message), true);
});

for (const [i, namedCurve] of CURVES.entries()) {
  test(`ECDSA and ECDH on ${namedCurve} go both ways`, async () => {
    const parameters = { name: "ECDSA", hash: HASHES[i + 1] };
    await checkSignatures({ name: "ECDSA", namedCurve }, parameters, ["spki", "jwk", "raw"]);
    await checkAgreement({ name: "ECDH", namedCurve }, 256);
  });

  test(`a compressed point of ${namedCurve} is the runtime's point`, async () => {
    const algorithm = { name: "ECDH", namedCurve };
    const point = await bytes(
      builtIn.exportKey("raw", (await makePair(builtIn, algorithm, DERIVING)).publicKey),
    );
    const compressed = point.slice(0, (point.length + 1) / 2).with(0, 2 + point.at(-1) % 2);
    const key = await subtle.importKey("raw", compressed, algorithm, true, []);
    assertEquals(await bytes(subtle.exportKey("raw", key)), point);
  });
}

test("Ed25519 and X25519 go both ways", async () => {
  await checkSignatures({ name: "Ed25519" }, "Ed25519", ["spki", "jwk", "raw"]);
  await checkAgreement({ name: "X25519" }, 256);
});

for (const length of [128, 192, 256]) {
  test(`AES-${length} goes both ways in each mode`, async () => {
    await checkCipher({ name: "AES-CBC", length }, { name: "AES-CBC", iv: counting(16) });
    const counter = counting(16).fill(255, 10);
    await checkCipher({ name: "AES-CTR", length }, { name: "AES-CTR", counter, length: 32 });
    for (const ivLength of [12, 16]) {
      const parameters = { name: "AES-GCM", iv: counting(ivLength), additionalData: message };
      await checkCipher({ name: "AES-GCM", length }, parameters);
    }
  });
}

test("a key that one wraps, the other unwraps", async () => {
  const inner = { name: "AES-GCM", length: 256 };
  for (const [from, to] of WAYS) {
    for (const name of ["AES-KW", "AES-CBC", "AES-GCM", "RSA-OAEP"]) {
      const usages = ["wrapKey", "unwrapKey"], parameters = { name, iv: counting(16) };
      const outer = await makePair(from, { name, length: 192, hash: "SHA-1" }, usages);
      const key = await from.generateKey(inner, true, ["encrypt"]);
      const unwrapping = await move(from, to, outer.privateKey ?? outer, "jwk");
      // Not every runtime pads a JWK to whole blocks for AES-KW, though each reads one that is.
      for (const format of name === "AES-KW" && from === builtIn ? ["raw"] : ["raw", "jwk"]) {
        const wrapped = await from.wrapKey(format, key, outer.publicKey ?? outer, parameters);
        const back = await to.unwrapKey(format, wrapped, unwrapping, parameters, inner, true, [
          "encrypt",
        ]);
        assertEquals(
          await bytes(to.exportKey("raw", back)),
          await bytes(from.exportKey("raw", key)),
        );
      }
    }
  }
});

test("long messages give the runtime's bytes", async () => {
  const data = counting(2 ** 20 + 77), raw = counting(32);
  assertEquals(
    await bytes(subtle.digest("SHA-256", data)),
    await bytes(builtIn.digest("SHA-256", data)),
  );
  const same = async (a, b) =>
    assertEquals(await bytes(builtIn.digest("SHA-1", a)), await bytes(builtIn.digest("SHA-1", b)));
  for (const name of ["AES-GCM", "AES-CBC", "AES-CTR", "HMAC"]) {
    const parameters = { name, iv: counting(16), counter: counting(16), length: 64 };
    const method = name === "HMAC" ? "sign" : "encrypt",
      usages = name === "HMAC" ? SIGNING : CIPHER;
    const importInto = (each) =>
      each.importKey("raw", raw, { name, hash: "SHA-256" }, false, usages);
    const key = await importInto(subtle);
    const expected = await builtIn[method](parameters, await importInto(builtIn), data);
    await same(await subtle[method](parameters, key, data), expected);
    if (name !== "HMAC") await same(await subtle.decrypt(parameters, key, expected), data);
  }
});

test("a long derivation lets the event loop turn", async () => {
  const raw = counting(32);
  let turned = false;
  setTimeout(() => turned = true, 0);
  const password = await subtle.importKey("raw", raw, "PBKDF2", false, DERIVING);
  await subtle.deriveBits(
    { name: "PBKDF2", hash: "SHA-256", salt: raw, iterations: 300_000 },
    password,
    256,
  );
  assert(turned);
});

testIfBuiltIn(
  "Ed448",
  SIGNING,
  () => checkSignatures({ name: "Ed448" }, "Ed448", ["spki", "jwk", "raw"]),
);
testIfBuiltIn("X448", DERIVING, () => checkAgreement({ name: "X448" }, 448));

for (const name of ["AES-OCB", "ChaCha20-Poly1305"]) {
  testIfBuiltIn(
    name,
    CIPHER,
    () => checkCipher({ name, length: 256 }, { name, iv: counting(12) }, "raw-secret"),
  );
}

for (const name of ["ML-DSA-44", "ML-DSA-65", "ML-DSA-87"]) {
  // Deno's own ML-DSA takes no context.
  const context = runtime === "deno" ? undefined : message;
  testIfBuiltIn(
    name,
    SIGNING,
    () => checkSignatures({ name }, { name, context }, ["spki", "jwk", "raw-public"]),
  );
}

for (const name of ["ML-KEM-512", "ML-KEM-768", "ML-KEM-1024"]) {
  testIfBuiltIn(name, KEM, async () => {
    for (const [from, to] of WAYS) {
      const pair = await from.generateKey(name, true, KEM);
      for (const formats of [["spki", "pkcs8"], ["jwk", "jwk"], ["raw-public", "raw-seed"]]) {
        const publicKey = await move(from, to, pair.publicKey, formats[0]);
        const privateKey = await move(from, to, pair.privateKey, formats[1]);
        const bits = await to.encapsulateBits(name, publicKey);
        assertEquals(
          await bytes(from.decapsulateBits(name, pair.privateKey, bits.ciphertext)),
          await bytes(bits.sharedKey),
        );
        const sent = await from.encapsulateKey(name, pair.publicKey, "AES-GCM", true, CIPHER);
        const key = await to.decapsulateKey(
          name,
          privateKey,
          sent.ciphertext,
          "AES-GCM",
          true,
          CIPHER,
        );
        assertEquals(
          await bytes(to.exportKey("raw", key)),
          await bytes(from.exportKey("raw", sent.sharedKey)),
        );
      }
    }
  });
}
