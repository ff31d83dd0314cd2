// Calls as someone would write them who comes from node:crypto, noble, Go or Web Crypto.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as t from "../../mod.ts";
import { assertRejectsCode, assertThrowsCode, hex, test } from "../harness.ts";
import { bytes, DATA, ecKey, KEY, leaf, rsaKey } from "./fixtures.ts";

const { aes, asn1, sha256 } = t;
const [salt, nonce] = [bytes(16), bytes(12)];
const HASH = () => sha256(DATA);
const stretched = { password: "p", salt, iterations: 1, length: 32 };
const keyed = { key: KEY, length: 32 };
const argon2 = (more) => t.argon2id({ ...stretched, memoryKib: 8, ...more });
const scrypt = (more) => t.scrypt({ password: "p", salt, length: 32, cost: 2, ...more });
const mlDsa = () => t.mlDsa44.importPrivateKey(KEY);
const sign = async (more) => t.signCms(DATA, { signers: [await leaf()], ...more });

/** A call that would lose an input, and what its error must point to. */
const REFUSED: [call: () => unknown, advice: string][] = [
  [() => t.pbkdf2(sha256.create, stretched), "hmac.create"],
  [() => t.pbkdf2(() => sha256.create(), stretched), "ignores its key"],
  [() => t.pbkdf2Async(() => t.hmac.create(sha256, salt), stretched), "ignores its key"],
  [() => t.kbkdf(() => sha256.create(), keyed), "ignores its key"],
  [() => t.pbkdf2(sha256, { ...stretched, hash: "SHA-512" }), "first argument"],
  [() => t.pbkdf2(sha256, { ...stretched, pepper: KEY }), "Argon2"],
  [() => t.hkdf(sha256, { ...keyed, digest: t.sha512 }), "first argument"],
  [() => t.hkdf(sha256, { ...keyed, context: "a" }), "`info`"],
  [() => t.hkdfExpandLabel(sha256, { ...keyed, label: "a", info: "b" }), "`context`"],
  [() => t.kbkdf(sha256, { ...keyed, info: "a" }), "`context`"],
  [() => t.x963Kdf(sha256, { ...keyed, sharedInfo: "a" }), "`info`"],
  [() => t.x963Kdf(sha256, { ...keyed, salt }), "`info`"],
  [() => t.sskdf(sha256, { ...keyed, salt }), "hmac.create"],
  [() => argon2({ pepper: KEY }), "`secret`"],
  [() => argon2({ key: KEY }), "`secret`"],
  [() => argon2({ p: 4 }), "`parallelism`"],
  [() => argon2({ personalization: DATA }), "`associatedData`"],
  [() => scrypt({ r: 4 }), "`blockSize`"],
  [() => scrypt({ parallelization: 2 }), "`parallelism`"],
  [() => scrypt({ maxmem: 1 }), "`limits`"],

  [() => t.blake2b256(DATA, { key: KEY }), "blake2b"],
  [() => t.blake2b256.create({ key: KEY }), "hmac.create"],
  [() => t.blake2b(DATA, { dkLen: 32 }), "`length`"],
  [() => t.shake256(DATA, { outputLength: 9 }), "`length`"],
  [() => t.shake256(DATA, { personalization: "a" }), "cshake"],
  [() => t.shake256(DATA, { key: KEY }), "kmac"],
  [() => t.shake256.create().digest(9), "`length`"],
  [() => t.cshake256(DATA, { personalization: "a" }), "`customization`"],
  [() => t.kmac128(KEY, DATA, { dkLen: 9 }), "`length`"],
  [() => t.blake2bMac(KEY, DATA, { dkLen: 9 }), "`length`"],
  [() => sha256(DATA, DATA), "one piece"],
  [() => sha256("ff00", "hex"), "only its data"],
  [() => sha256.create().update("ff00", "hex"), "decodeHex"],
  [() => sha256.create().update("é", "latin1"), "UTF-8"],
  [() => sha256.create().update(DATA, DATA), "each piece"],
  [() => sha256.create().digest("hex"), "encodeHex"],
  [() => t.digestStream(sha256).digest("hex"), "encodeHex"],
  [() => t.hmac(sha256, KEY, DATA, DATA), "one piece"],
  [() => t.hmac.create(sha256, KEY, DATA), "update"],
  [() => t.cmac(aes, KEY, DATA, 8), "whole tag"],
  [() => t.gmac(aes, KEY, nonce, DATA, DATA), "one piece"],
  [() => t.poly1305(KEY, DATA, DATA), "one piece"],

  [() => t.aesGcm(KEY, { authTagLength: 12 }), "`tagLength`"],
  [() => t.aesGcm(KEY, 12), "object"],
  [() => t.aesGcm(KEY, { additionalData: DATA }), "seal"],
  [() => t.chacha20Poly1305(KEY, nonce, DATA), "bytes"],
  [() => t.aesGcm(KEY).seal(bytes(0), nonce, DATA, DATA), "a nonce"],
  [() => t.cbc(aes, KEY, { disablePadding: true }), "`padding`"],
  [() => t.cbc(aes, KEY, { aad: DATA }), "AEAD"],
  [() => t.cbc(aes, KEY).encrypt(salt, DATA, DATA), "AEAD"],
  [() => t.cbc(aes, KEY).createDecryptor(salt).update("ff00", "hex"), "decodeHex"],
  [() => t.cbc(aes, KEY).createEncryptor(salt).update("a", "utf8", "hex"), "encodeHex"],
  [() => t.cbc(aes, KEY).createEncryptor(salt).final("hex"), "encodeHex"],
  [() => t.ctr(aes, KEY, { length: 64 }), "`counterBits`"],
  [() => t.chacha20(KEY, nonce, DATA), "IV"],
  [() => t.keyWrap(aes, KEY, bytes(8)), "IV"],
  [() => t.keyWrap(aes, KEY, { iv: bytes(8) }), "IV"],
  [() => t.xts(aes, KEY, { aad: DATA }), "AEAD"],

  [() => ecKey().signDigest(bytes(46)), "first 32"],
  [() => ecKey().publicKey.verifyDigest(bytes(70), bytes(46)), "first 32"],
  [() => t.dsa.generateKey({ parameters: t.modp1024s160 }).signDigest(bytes(46)), "first 20"],
  [() => ecKey().sign(HASH(), { prehash: false }), "signDigest"],
  [() => ecKey().publicKey.verify(bytes(70), HASH(), { prehash: false }), "verifyDigest"],
  [() => rsaKey().sign(HASH(), { prehash: false }), "signDigest"],
  [() => sign({ hash: "SHA-512" }), "`digest`"],
  [() => sign({ hash: t.sha512 }), "`digest`"],
  [() => sign({ detached: "false" }), "`detached` must be true or false"],
  [() => sign({ includeCertificates: 0 }), "`includeCertificates` must be true or false"],
  [() => ecKey().sign(DATA, { dsaEncoding: "ieee-p1363" }), "`encoding`"],
  [() => ecKey().deriveSecret(ecKey().publicKey, 128), "hkdf"],
  [() => ecKey().publicKey.toRaw({ format: "compressed" }), "`compressed`"],
  [() => t.p256.generateKey({ namedCurve: "P-384" }), "P-256"],
  [() => t.mlKem512.generateKey({ seed: bytes(64) }), "importPrivateKey"],
  [() => t.ed25519.importPrivateKey(KEY).sign(DATA, { prehash: true, digest: sha256 }), "SHA-512"],
  [() => mlDsa().signMu(bytes(64), { context: "a" }), "createMu"],
  [() => mlDsa().publicKey.verifyMu(bytes(9), bytes(64), { context: "a" }), "createMu"],
  [() => mlDsa().publicKey.createMu({ prehash: true }), "signDigest"],
  [() => mlDsa().sign(DATA, { prehash: true, digest: t.md5 }), "too weak"],
  [() => mlDsa().sign(DATA, { prehash: true, digest: t.sha1 }), "too weak"],
  [() => t.exportPrivateKey(ecKey(), Promise.resolve({ password: "p" })), "await"],
  [() => t.createIdentity({ subject: "CN=A", ca: true, extensions: Promise.resolve({}) }), "await"],

  [() => t.concatBytes(DATA, DATA), "one array"],
  [() => t.concatBytes(DATA), "one array"],
  [() => t.concatBytes(["ab", "cd"]), "bytes"],
  [() => t.encodeBase64(DATA, { alphabet: "base64url" }), "encodeBase64Url"],
  [() => t.bytesToBigInt(DATA, "le"), "object"],
  [() => t.bytesToBigInt(DATA, { endian: "little" }), "`littleEndian`"],
  [() => t.bigIntToBytes(1n, 32), "object"],
  [() => t.hexToBigInt("0100", "le"), "bytesToBigInt"],
  [() => t.gcd(4n, 6n, 9n), "two"],
  [() => t.lcm(4n, 6n, 9n), "two"],
  [() => t.adjustAsn1Time(new Date(), { hours: 1 }), "`seconds`"],
  [() => t.hmacDrbg(sha256, { seed: KEY }), "testEntropy"],

  [() => sign({ detach: true }), "`detached`"],
  [() => sign({ signingTime: new Date(0) }), "`time`"],
  [async () => sign({ signers: [{ ...await leaf(), detached: true }] }), "beside `signers`"],
  [() => t.encryptCms(DATA, { secretKey: KEY, password: "p" }), "`recipients`"],
  [() => t.encryptCms(DATA, { secretKey: KEY, signers: [] }), "signCms"],
  [() => t.encryptCms(DATA, { recipients: [{ kek: KEY, password: "p" }] }), "separate recipients"],
];

test("a call that would lose an input is refused, with the remedy", async () => {
  for (const [call, advice] of REFUSED) {
    const { message } = await assertRejectsCode(
      async () => await call(),
      "INVALID_ARGUMENT",
      `${call}`,
    );
    assertStringIncludes(message, advice);
  }
});

test("a function of one argument still serves as a callback", async () => {
  const certificate = (await leaf()).certificates[0];
  const request = await t.createCertificateRequest({ subject: "CN=A", key: ecKey() });
  const functions = [
    [DATA, sha256, t.blake2b256, t.encodeHex, t.encodeBase64, t.encodeBase64Url, t.bytesToBigInt],
    [[DATA, KEY], t.concatBytes],
    [request.der, t.verifyCertificateRequest],
    ["00ff", t.decodeHex, t.hexToBigInt, t.decodeText],
    [certificate.der, t.parseCertificate, t.formatCertificate, t.certificateSchema.decode],
  ];
  for (const [input, ...each] of functions) {
    for (const f of each) {
      assertEquals([input, input].map(f), [f(input), f(input)]);
      assertEquals(Array.from([input, input], f), [f(input), f(input)]);
    }
  }
  assertEquals([1n, 2n].map(t.bigIntToBytes), [hex("01"), hex("02")]);
  assertEquals([12n, 18n, 8n].reduce(t.gcd), 2n);
  assertEquals([KEY, KEY].map(t.aesGcm).map(({ tagLength }) => tagLength), [16, 16]);
  const hasher = sha256.create();
  ["a", "b"].forEach(hasher.update, hasher);
  assertEquals(hasher.update("c", "utf8").update("d", "ascii").digest(), sha256("abcd"));
});

test("a stored record may be spread into options", () => {
  const record = { id: 7, user: "ada", algorithm: "pbkdf2", digest: "sha256", hash: "5e88", salt };
  assertEquals(t.pbkdf2(sha256, { ...record, ...stretched }), t.pbkdf2(sha256, stretched));
  assertEquals(scrypt({ ...record, N: 2, r: 4, blockSize: 4 }), scrypt({ blockSize: 4 }));
});

test("what loses nothing is still taken", () => {
  const key = ecKey();
  assert(key.publicKey.verify(key.signDigest(HASH(), { prehash: false }), DATA));
  assert(key.publicKey.verifyDigest(key.signDigest(bytes(24)), bytes(24)));
  const digest = t.blake2b.withLength(46);
  assert(key.publicKey.verify(key.signDigest(digest(DATA), { digest }), DATA, { digest }));
  assertEquals(t.concatBytes([hex("01").buffer, [2, 3]]), hex("010203"));
  assertEquals(t.concatBytes(new Set([hex("01"), hex("02")])), hex("0102"));
  const viaFactory = t.pbkdf2((password) => t.hmac.create(sha256, password), stretched);
  assertEquals(viaFactory, t.pbkdf2(sha256, stretched));
});

test("an extensible SEQUENCE loses no declared field behind an unknown one", () => {
  const schema = asn1.sequence(() => ({
    first: asn1.optional(asn1.integer()),
    second: asn1.optional(asn1.boolean),
  }), { extensible: true });
  assertThrowsCode(
    () => schema.decode(hex("3008 020101 0500 0101ff".replaceAll(" ", ""))),
    "UNEXPECTED_TAG",
  );
  // A later field may well have the tag of one that was settled before it.
  assertEquals(schema.decode(hex("30060101ff020101")), { second: true });
});

test("a record's nulls, results and empty associated data are no lost input", async () => {
  const row = { context: null, pepper: null, salt };
  assertEquals(t.hkdf(sha256, { ...row, ...keyed }), t.hkdf(sha256, { ...keyed, salt }));
  assertEquals(t.pbkdf2(sha256, { ...row, ...stretched }), t.pbkdf2(sha256, stretched));
  for (const aad of [null, "", bytes(0)]) {
    assertEquals(t.cbc(aes, KEY, { aad }).encrypt(salt, DATA), t.cbc(aes, KEY).encrypt(salt, DATA));
  }
  for (const hash of [HASH(), t.encodeHex(HASH()), t.encodeBase64(HASH()), "SHA2-256", sha256]) {
    assertEquals(t.parseCms(await sign({ hash })).digestAlgorithms[0].oid, sha256.oid);
  }
  assertEquals(await t.digestCms(DATA, { hash: HASH() }), await t.digestCms(DATA));
});

test("options for keys of any kind may say `deterministic` to RSA-PSS", () => {
  const options = { padding: "pss", deterministic: true };
  assert(rsaKey().publicKey.verify(rsaKey().sign(DATA, options), DATA, options));
});

test("a string or a number that a flag reads as it was meant is still taken", async () => {
  for (const [detached, isDetached] of [["true", true], [1, true], [0, false], ["", false]]) {
    const message = await sign({
      detached,
      includeCertificates: 1,
      insecureIgnoreKeyUsage: "false",
    });
    const { content, certificates } = t.parseCms(message);
    assertEquals([content === undefined, certificates.length > 0], [isDetached, true]);
  }
});
