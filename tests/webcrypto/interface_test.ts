// Web IDL's conversions, the order of the checks that every algorithm shares, and `Crypto` itself.
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { encodeHex } from "../../core/encoding.ts";
import { Crypto, crypto, CryptoKey, SubtleCrypto } from "../../webcrypto/mod.ts";
import { hex, test, utf8 } from "../harness.ts";
import {
  bytes,
  CIPHER,
  counting,
  DERIVING,
  message,
  refuses,
  SIGNING,
  subtle,
  zeros,
} from "./support.ts";

const ABC = hex("a9993e364706816aba3e25717850c26c9cd0d89d");
const GCM = { name: "AES-GCM", iv: zeros(12) };
const aesKey = (usages = CIPHER, extractable = true) =>
  subtle.importKey("raw", counting(16), "AES-GCM", extractable, usages);

test("the interfaces cannot be constructed or borrowed", async () => {
  for (const each of [Crypto, SubtleCrypto, CryptoKey]) assertThrows(() => new each(), TypeError);
  assertEquals([crypto, subtle, await aesKey()].map(String), [
    "[object Crypto]",
    "[object SubtleCrypto]",
    "[object CryptoKey]",
  ]);
  assertStrictEquals(crypto.subtle, subtle);
  assertThrows(() => CryptoKey.prototype.type, TypeError);
  await refuses("TypeError", subtle.digest.call({}, "SHA-1", message));
  await refuses("TypeError", subtle.encrypt(GCM, Object.create(CryptoKey.prototype), message));
  await refuses("TypeError", subtle.encrypt(GCM, Object.create(await aesKey()), message));
});

test("every method rejects, and never throws, when arguments are missing", async () => {
  const methods = Object.getOwnPropertyNames(SubtleCrypto.prototype).slice(1);
  assertEquals(methods.length, 17);
  for (const method of methods) await refuses("TypeError", subtle[method](), method);
  await refuses("TypeError", subtle.wrapKey("raw", await aesKey(), await aesKey()));
});

test("getRandomValues fills integer arrays up to the quota", () => {
  const whole = new Uint32Array(12), view = whole.subarray(2, 10);
  assertStrictEquals(crypto.getRandomValues(view), view);
  assertNotEquals(view, new Uint32Array(8));
  assertEquals([whole[0], whole[1], whole[10], whole[11]], [0, 0, 0, 0]);
  for (const array of [new BigInt64Array(8192), new Uint8ClampedArray(0)]) {
    assertStrictEquals(crypto.getRandomValues(array), array);
  }
  const nameFor = (array) => assertThrows(() => crypto.getRandomValues(array)).name;
  assertEquals(nameFor(zeros(65537)), "QuotaExceededError");
  assertEquals(nameFor(new Float32Array(65537)), "TypeMismatchError");
  assertEquals(nameFor(new DataView(new ArrayBuffer(1))), "TypeMismatchError");
  assertEquals(nameFor(new ArrayBuffer(1)), "TypeError");
  assertMatch(
    crypto.randomUUID(),
    /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
  );
});

test("a BufferSource is any buffer or view that is neither shared nor resizable", async () => {
  const padded = utf8("-abc-");
  for (
    const data of [utf8("abc").buffer, padded.subarray(1, 4), new DataView(padded.buffer, 1, 3)]
  ) {
    assertEquals(await bytes(subtle.digest("SHA-1", data)), ABC);
  }
  const odd = [new SharedArrayBuffer(3), new ArrayBuffer(3, { maxByteLength: 4 })];
  const forged = { [Symbol.toStringTag]: "ArrayBuffer", byteLength: 3 };
  for (
    const data of [
      "abc",
      [1],
      null,
      3,
      forged,
      ...odd,
      ...odd.map((each) => new Uint8Array(each)),
    ]
  ) {
    await refuses("TypeError", subtle.digest("SHA-1", data));
  }
});

test("data is copied after normalization and before the method returns", async () => {
  const data = utf8("xbc");
  const pending = subtle.digest({
    get name() {
      data[0] = 0x61;
      return "sha-1";
    },
  }, data);
  data.fill(0);
  assertEquals(await bytes(pending), ABC);
  const view = new DataView(data.buffer);
  data.buffer.transfer();
  assertEquals(
    await bytes(subtle.digest("SHA-1", view)),
    await bytes(subtle.digest("SHA-1", zeros(0))),
  );
});

test("parameters and key data are copied, and never changed", async () => {
  const raw = counting(16), iv = zeros(12);
  const key = await subtle.importKey("raw", raw, "AES-GCM", true, CIPHER);
  assertEquals(raw, counting(16));
  raw.fill(9);
  (await bytes(subtle.exportKey("raw", key))).fill(9);
  const pending = subtle.wrapKey("raw", key, key, { name: "AES-GCM", iv });
  iv.fill(9);
  assertEquals(await bytes(subtle.decrypt(GCM, await aesKey(), await pending)), counting(16));
});

test("members are read once each, inherited ones first and then by name", async () => {
  const reads = [];
  const spy = (members) =>
    new Proxy(members, { get: (_, name) => (reads.push(name), members[name]) });
  await subtle.encrypt(spy(GCM), await aesKey(), message);
  const rsa = { name: "RSA-PSS", modulusLength: 512, publicExponent: zeros(1), hash: "MD5" };
  await refuses("NotSupportedError", subtle.generateKey(spy(rsa), true, SIGNING));
  assertEquals(
    reads.join(),
    "name,additionalData,iv,tagLength,name,modulusLength,publicExponent,hash",
  );
});

test("values are converted as Web IDL says", async () => {
  const generate = (length, usages = CIPHER) =>
    subtle.generateKey({ name: "aes-gcm", length }, 1, usages);
  const key = await generate(
    "128.9",
    new Set(["decrypt", { toString: () => "encrypt" }, "encrypt"]),
  );
  assertEquals([key.algorithm, key.usages, key.extractable], [{ name: "AES-GCM", length: 128 }, [
    "encrypt",
    "decrypt",
  ], true]);
  for (const length of [undefined, NaN, -1, 65536, Infinity, 128n, Symbol()]) {
    await refuses("TypeError", generate(length));
  }
  for (const usages of ["encrypt", ["Encrypt"], { length: 0 }, null]) {
    await refuses("TypeError", generate(128, usages));
  }
  await refuses("TypeError", subtle.digest({}, message));
  await refuses("TypeError", subtle.exportKey("RAW", key));
  await refuses("TypeError", subtle.encrypt({ ...GCM, additionalData: null }, key, message));
  await refuses("TypeError", subtle.encrypt({ ...GCM, tagLength: 256 }, key, message));
  await refuses("TypeError", subtle.importKey("jwk", zeros(16), "AES-GCM", true, CIPHER));
  await refuses("TypeError", subtle.importKey("raw", {}, "AES-GCM", true, CIPHER));
  await refuses("TypeError", subtle.importKey("jwk", "{}", "AES-GCM", true, CIPHER));
  await refuses("DataError", subtle.importKey("jwk", null, "AES-GCM", true, CIPHER));
  const rsa = { name: "RSA-PSS", hash: "SHA-1", modulusLength: 512, publicExponent: [3] };
  await refuses("TypeError", subtle.generateKey(rsa, true, SIGNING));
  const base = await subtle.importKey("raw", message, "HKDF", false, DERIVING);
  const hkdf = { name: "HKDF", hash: "SHA-1", salt: message, info: message };
  assertEquals((await subtle.deriveBits(hkdf, base, 2 ** 32 + 16)).byteLength, 2);
});

test("names match in ASCII case alone, and only for their own operations", async () => {
  for (const name of ["H\u212aDF", " HKDF", "constructor", "SHA-256", null]) {
    await refuses("NotSupportedError", subtle.importKey("raw", message, name, false, DERIVING));
  }
  const hash = { name: "cSHAKE128", outputLength: 256 };
  await refuses("NotSupportedError", subtle.generateKey({ name: "HMAC", hash }, true, SIGNING));
});

test("the checks come in the standard's order", async () => {
  const key = await aesKey(["decrypt"], false), badTag = { ...GCM, tagLength: 8 };
  await refuses("TypeError", subtle.encrypt("none", key, "text"));
  await refuses("NotSupportedError", subtle.encrypt("none", key, message));
  await refuses("TypeError", subtle.encrypt("AES-CBC", key, message));
  await refuses(
    "InvalidAccessError",
    subtle.decrypt({ name: "AES-CBC", iv: zeros(1) }, key, message),
  );
  await refuses("InvalidAccessError", subtle.encrypt(badTag, key, message));
  await refuses("OperationError", subtle.decrypt(badTag, key, message));
  await refuses("SyntaxError", subtle.generateKey({ name: "AES-GCM", length: 1 }, true, SIGNING));
  await refuses("OperationError", subtle.generateKey({ name: "AES-GCM", length: 1 }, true, []));
  await refuses("SyntaxError", subtle.generateKey({ name: "AES-GCM", length: 128 }, true, []));
  await refuses("SyntaxError", subtle.generateKey("Ed25519", true, ["verify"]));
  await refuses("NotSupportedError", subtle.importKey("jwk", zeros(1), "none", true, CIPHER));
  await refuses("SyntaxError", subtle.importKey("spki", zeros(1), "AES-GCM", true, SIGNING));
  await refuses("DataError", subtle.importKey("raw", zeros(1), "AES-GCM", true, []));
  await refuses("InvalidAccessError", subtle.exportKey("spki", key));
  await refuses("NotSupportedError", subtle.exportKey("spki", await aesKey()));
  const base = await subtle.importKey("raw", message, "HKDF", false, ["deriveBits"]);
  await refuses("NotSupportedError", subtle.exportKey("raw", base));
  await refuses("InvalidAccessError", subtle.wrapKey("raw", base, key, GCM));
  await refuses("NotSupportedError", subtle.wrapKey("raw", base, await aesKey(), GCM));
  await refuses("InvalidAccessError", subtle.wrapKey("raw", key, await aesKey(), GCM));
  await refuses(
    "InvalidAccessError",
    subtle.unwrapKey("raw", message, key, GCM, "AES-GCM", true, CIPHER),
  );
  const hkdf = { name: "HKDF", hash: "SHA-1", salt: message, info: message };
  await refuses("NotSupportedError", subtle.deriveKey(hkdf, base, "Ed25519", true, SIGNING));
  await refuses(
    "InvalidAccessError",
    subtle.deriveKey(hkdf, base, { name: "AES-KW", length: 1 }, true, []),
  );
});

test("changing what a key shows changes nothing that it does", async () => {
  const key = await aesKey(["decrypt"], false);
  assertStrictEquals(key.usages, key.usages);
  assertStrictEquals(key.algorithm, key.algorithm);
  key.usages.push("encrypt");
  key.algorithm.name = "AES-CBC";
  Object.defineProperty(key, "extractable", { value: true });
  await refuses("InvalidAccessError", subtle.encrypt(GCM, key, message));
  await refuses(
    "InvalidAccessError",
    subtle.decrypt({ name: "AES-CBC", iv: zeros(16) }, key, zeros(16)),
  );
  await refuses("InvalidAccessError", subtle.exportKey("raw", key));
  const mac = await subtle.generateKey({ name: "HMAC", hash: "SHA-256" }, true, SIGNING);
  mac.algorithm.hash.name = "SHA-1";
  assertEquals((await subtle.sign("HMAC", mac, message)).byteLength, 32);
});

test("a key has no property with its bytes, and is not cloned to an empty object", async () => {
  const key = await aesKey(CIPHER, false);
  assertEquals([Reflect.ownKeys(key), JSON.stringify(key)], [[], "{}"]);
  assertEquals(assertThrows(() => structuredClone(key)).name, "DataCloneError");
  const text = await subtle.encrypt(GCM, key, utf8(`secret ${encodeHex(counting(8))}`));
  const error = await refuses(
    "DataError",
    subtle.unwrapKey("jwk", text, key, GCM, "AES-GCM", false, CIPHER),
  );
  assert(!/secret|0001/.test(error.message) && !error.cause);
});
