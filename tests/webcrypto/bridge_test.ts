import { assert, assertEquals } from "@std/assert";
import { transportPair } from "../../bio/mod.ts";
import { signCms, verifyCms } from "../../cms/mod.ts";
import {
  ed25519,
  ed448,
  mlDsa44,
  mlKem512,
  p256,
  p521,
  rsa,
  rsaPss,
  secp256k1,
  sha256,
  sha384,
  x448,
} from "../../evp/mod.ts";
import { acceptTls, connectTls } from "../../ssl/mod.ts";
import {
  privateKeyFromCryptoKey,
  publicKeyFromCryptoKey,
  signerFromCryptoKey,
  toCryptoKey,
} from "../../webcrypto/mod.ts";
import { createIdentity } from "../../x509/mod.ts";
import { assertRejectsCode, test } from "../harness.ts";
import {
  builtIn,
  bytes,
  CIPHER,
  counting,
  DERIVING,
  makePair,
  message,
  refuses,
  sharedRsaKey,
  SIGNING,
  subtle,
  zeros,
} from "./support.ts";

const ECDSA = { name: "ECDSA", namedCurve: "P-256" };
const GCM = { name: "AES-GCM", iv: zeros(12) };

test("a key goes to a CryptoKey and back, as a copy", async () => {
  const everywhere = [sharedRsaKey(), p521.generateKey(), ed25519.generateKey()];
  const newer = [ed448, x448, mlDsa44, mlKem512].map((algorithm) => algorithm.generateKey());
  for (const [platform, keys] of [[true, everywhere], [false, [...everywhere, ...newer]]]) {
    for (const key of keys) {
      const handle = await toCryptoKey(key, { platform, extractable: true });
      assertEquals(handle instanceof CryptoKey, platform);
      (await privateKeyFromCryptoKey(handle))[Symbol.dispose]();
      assertEquals((await privateKeyFromCryptoKey(handle)).toKeyInfo(), key.toKeyInfo());
      const half = await publicKeyFromCryptoKey(await toCryptoKey(key.publicKey, { platform }));
      assert(half.equals(key.publicKey));
    }
  }
});

test("toCryptoKey fills in the algorithm and the usages", async () => {
  const key = p256.generateKey(), raw = counting(16);
  const { algorithm, usages, extractable } = await toCryptoKey(key, { algorithm: "ECDH" });
  assertEquals([algorithm, usages, extractable], [
    { name: "ECDH", namedCurve: "P-256" },
    DERIVING,
    false,
  ]);
  const oaep = await toCryptoKey(sharedRsaKey().publicKey, { algorithm: "RSA-OAEP" });
  assertEquals(sharedRsaKey().decrypt(await subtle.encrypt("RSA-OAEP", oaep, message)), message);
  const sealed = await subtle.encrypt(
    GCM,
    await toCryptoKey(raw, { algorithm: "AES-GCM" }),
    message,
  );
  const theirs = await toCryptoKey(raw, { algorithm: "AES-GCM", platform: true });
  assertEquals([await bytes(builtIn.decrypt(GCM, theirs, sealed)), raw], [message, counting(16)]);
});

test("the bridges refuse with Tinsel's codes, and give up no key that is not extractable", async () => {
  for (const each of [subtle, builtIn]) {
    const { privateKey, publicKey } = await each.generateKey(ECDSA, false, SIGNING);
    await assertRejectsCode(() => privateKeyFromCryptoKey(privateKey), "KEY_NOT_EXTRACTABLE");
    await assertRejectsCode(() => publicKeyFromCryptoKey(privateKey), "INVALID_ARGUMENT");
    await assertRejectsCode(
      () => toCryptoKey(privateKey, { extractable: true }),
      "INVALID_ARGUMENT",
    );
    await assertRejectsCode(() => signerFromCryptoKey(publicKey), "INVALID_ARGUMENT");
    Object.defineProperty(privateKey, "extractable", { value: true });
    await assertRejectsCode(() => privateKeyFromCryptoKey(privateKey), "UNSUPPORTED_OPERATION");
  }
  const key = p256.generateKey();
  await assertRejectsCode(() => privateKeyFromCryptoKey(key), "INVALID_ARGUMENT");
  await assertRejectsCode(() => signerFromCryptoKey(undefined), "INVALID_ARGUMENT");
  await assertRejectsCode(() => toCryptoKey(zeros(16)), "INVALID_ARGUMENT");
  await assertRejectsCode(() => toCryptoKey(key, { usages: ["encrypt"] }), "INVALID_ARGUMENT");
  await assertRejectsCode(() => toCryptoKey(key, { algorithm: "Ed25519" }), "INVALID_KEY");
  await assertRejectsCode(() => toCryptoKey(key, { algorithm: "HKDF" }), "UNSUPPORTED_ALGORITHM");
  await assertRejectsCode(() => toCryptoKey(secp256k1.generateKey()), "INVALID_KEY");
  const restricted = rsaPss.importPublicKey(sharedRsaKey().publicKey.toNumbers());
  await assertRejectsCode(() => toCryptoKey(restricted), "UNSUPPORTED_ALGORITHM");
  const unfit = await subtle.importKey("raw", zeros(32).with(0, 1), "Ed25519", true, []);
  await assertRejectsCode(() => publicKeyFromCryptoKey(unfit), "INVALID_KEY");
});

for (
  const [from, algorithm, maxVersion] of [
    [builtIn, ECDSA, "TLSv1.3"],
    [builtIn, { ...ECDSA, namedCurve: "P-384" }, "TLSv1.2"],
    [builtIn, { name: "Ed25519" }, "TLSv1.3"],
    [builtIn, { name: "RSA-PSS", hash: "SHA-384" }, "TLSv1.3"],
    [builtIn, { name: "RSASSA-PKCS1-v1_5", hash: "SHA-512" }, "TLSv1.2"],
    [subtle, { name: "RSA-PSS", hash: "SHA-512" }, "TLSv1.2"],
  ]
) {
  const whose = from === builtIn ? "the runtime's" : "our";
  test(`${whose} unextractable ${algorithm.name} key signs a certificate, CMS and ${maxVersion}`, async () => {
    const pair = await makePair(from, algorithm, SIGNING, false);
    assertEquals(pair.privateKey.extractable, false);
    const key = await signerFromCryptoKey(pair);
    const root = await createIdentity({ subject: "CN=Root", ca: true, key }),
      roots = root.certificates;
    const signer = await createIdentity({ subject: "CN=Signer", issuer: root, key });
    const signed = await signCms(message, { signers: [signer] });
    assertEquals((await verifyCms(signed, { roots })).content, message);

    const identity = await createIdentity({ altNames: ["localhost"], issuer: root, key });
    const [near, far] = transportPair();
    const [client, server] = await Promise.all([
      connectTls(near, { host: "localhost", roots, identity, maxVersion }),
      acceptTls(far, { identity, clientRoots: roots }),
    ]);
    assertEquals(client.version, maxVersion);
    for (const end of [client, server]) {
      assertEquals(end.peerCertificates[0].der, identity.certificates[0].der);
    }
    await Promise.all([client.close(), server.close()]);
  });
}

test("a signer honours the options that it can, and refuses the others", async () => {
  const signerOf = async (algorithm) =>
    signerFromCryptoKey((await makePair(subtle, algorithm, SIGNING, false)).privateKey);
  for (
    const [algorithm, good, bad] of [
      [ECDSA, { encoding: "raw", lowS: true, digest: sha384 }, [{ deterministic: true }]],
      [{ name: "Ed25519" }, { deterministic: true }, [{ context: "x" }, { prehash: true }]],
      [{ name: "ML-DSA-44" }, { context: "x" }, [{ deterministic: true }]],
      [{ name: "RSA-PSS", hash: "SHA-256" }, { padding: "pss", saltLength: "max" }, [
        { padding: "pkcs1" },
        { digest: sha384 },
        { mgfDigest: sha384 },
      ]],
      [{ name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" }, { digest: sha256 }, [{ padding: "pss" }]],
    ]
  ) {
    const signer = await signerOf(algorithm);
    for (let i = 0; i < (good.lowS ? 16 : 1); i++) {
      assert(signer.publicKey.verify(await signer.sign(message, good), message, good));
    }
    for (const options of bad) {
      await assertRejectsCode(() => signer.sign(message, options), "UNSUPPORTED_OPERATION");
    }
  }
  const [{ privateKey }, { publicKey }] = [
    await makePair(builtIn, ECDSA, SIGNING),
    await makePair(builtIn, ECDSA, SIGNING),
  ];
  const mismatched = await signerFromCryptoKey({ privateKey, publicKey });
  await assertRejectsCode(() => mismatched.sign(message), "KEY_MISMATCH");
  const agreeing = await subtle.generateKey("X25519", false, DERIVING);
  await assertRejectsCode(() => signerFromCryptoKey(agreeing), "UNSUPPORTED_OPERATION");
  await assertRejectsCode(() => signerFromCryptoKey({ ...agreeing, privateKey }), "KEY_MISMATCH");
});

test("our subtle hands the runtime's keys back to it", async () => {
  const pair = await builtIn.generateKey(ECDSA, false, SIGNING),
    ecdsa = { ...ECDSA, hash: "SHA-256" };
  const signature = await subtle.sign(ecdsa, pair.privateKey, message);
  assertEquals(await builtIn.verify(ecdsa, pair.publicKey, signature, message), true);
  assertEquals(await subtle.verify(ecdsa, pair.publicKey, signature, message), true);
  assertEquals(await subtle.verify(ecdsa, pair.publicKey, signature, zeros(1)), false);
  assertEquals(
    await bytes(subtle.exportKey("raw-public", pair.publicKey)),
    await bytes(builtIn.exportKey("raw", pair.publicKey)),
  );
  await refuses("InvalidAccessError", subtle.exportKey("pkcs8", pair.privateKey));
  const open = await builtIn.generateKey(ECDSA, true, SIGNING);
  const found = await subtle.getPublicKey(open.privateKey, ["verify"]);
  assertEquals(
    await bytes(subtle.exportKey("spki", found)),
    await bytes(builtIn.exportKey("spki", open.publicKey)),
  );

  const base = await builtIn.importKey("raw", message, "HKDF", false, ["deriveKey"]);
  const hkdf = { name: "HKDF", hash: "SHA-256", salt: message, info: message };
  const key = await subtle.deriveKey(hkdf, base, { name: "AES-GCM", length: 128 }, false, CIPHER);
  assertEquals(
    await bytes(builtIn.decrypt(GCM, key, await subtle.encrypt(GCM, key, message))),
    message,
  );
  assertEquals(
    await bytes(subtle.decrypt(GCM, key, await builtIn.encrypt(GCM, key, message))),
    message,
  );
});

test("our keys and the runtime's agree on a secret and wrap each other", async () => {
  for (const algorithm of [{ name: "ECDH", namedCurve: "P-256" }, { name: "X25519" }]) {
    const ours = await subtle.generateKey(algorithm, false, DERIVING);
    const theirs = await builtIn.generateKey(algorithm, false, DERIVING);
    const derive = (own, peer) =>
      subtle.deriveBits({ ...algorithm, public: peer }, own.privateKey, 256);
    assertEquals(
      await bytes(derive(ours, theirs.publicKey)),
      await bytes(derive(theirs, ours.publicKey)),
    );
    await refuses("InvalidAccessError", derive(ours, theirs.privateKey));
    await refuses("InvalidAccessError", derive(theirs, ours.privateKey));
  }
  const importInto = (each, extractable) =>
    each.importKey("raw", counting(16), "AES-GCM", extractable, CIPHER);
  for (const inner of [subtle, builtIn]) {
    for (const outer of [subtle, builtIn]) {
      const key = await importInto(outer, false);
      for (const format of ["raw", "jwk"]) {
        const wrapped = await subtle.wrapKey(format, await importInto(inner, true), key, GCM);
        const back = await subtle.unwrapKey(format, wrapped, key, GCM, "AES-GCM", true, CIPHER);
        assertEquals(await bytes(subtle.exportKey("raw", back)), counting(16));
      }
      await refuses(
        "InvalidAccessError",
        subtle.wrapKey("raw", await importInto(inner, false), key, GCM),
      );
    }
  }
});

test("toCryptoKey does not grant every usage because the option was misspelt", async () => {
  const options = { algorithm: "AES-GCM", keyUsages: ["encrypt"] };
  await assertRejectsCode(() => toCryptoKey(new Uint8Array(16), options), "INVALID_ARGUMENT");
});

test("the bridges use options that a class instance inherits", async () => {
  class Pss {
    get name() {
      return "RSA-PSS";
    }
    get hash() {
      return "SHA-384";
    }
  }
  const publicKey = rsa.generateKey({ bits: 1024 }).publicKey;
  const { algorithm } = await toCryptoKey(publicKey, { algorithm: new Pss() });
  assertEquals([algorithm.name, algorithm.hash.name], ["RSA-PSS", "SHA-384"]);

  const context = Uint8Array.of(1, 2, 3);
  class WithContext {
    get context() {
      return context;
    }
  }
  const signer = await signerFromCryptoKey(await toCryptoKey(ed448.generateKey()));
  const message = Uint8Array.of(7), pending = signer.sign(message, new WithContext());
  context.fill(0);
  assert(signer.publicKey.verify(await pending, message, { context: Uint8Array.of(1, 2, 3) }));
});
