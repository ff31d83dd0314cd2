import { assert, assertEquals, assertFalse, assertMatch, assertRejects } from "@std/assert";
import * as t from "../../mod.ts";
import { assertThrowsCode, hex, test, testEachBackend, utf8 } from "../harness.ts";
import { instanceOf } from "../inputs/instance.ts";

const { LibraryContext } = t;
const ownSha256 = () =>
  Object.defineProperties((data) => t.sha256(data), Object.getOwnPropertyDescriptors(t.sha256));

test("default serves until something is loaded, and a failed try leaves it", () => {
  assertEquals(new LibraryContext().fetch("digest", "sha2-256"), t.sha256);
  for (const name of ["null", "legacy"]) {
    const context = new LibraryContext({ providers: [name] });
    assertMatch(
      assertThrowsCode(() => context.fetch("digest", t.sha256.oid), "UNSUPPORTED_ALGORITHM")
        .message,
      /Load the provider "default"/,
    );
  }
  const [tried, failed, retained] = [0, 1, 2].map(() => new LibraryContext());
  assertEquals(tried.tryLoad("missing"), undefined);
  assertThrowsCode(() => failed.load("missing"), "PROVIDER_NOT_FOUND");
  retained.tryLoad("legacy", { retainFallbacks: true });
  assertEquals([tried, failed, retained].map((each) => each.isAvailable("default")), [
    true,
    false,
    true,
  ]);
  retained.unload("default");
  assertEquals(retained.list("digest"), [t.md4]);
  assertEquals(
    tried.providers()[0].capabilities("tls-group").find(({ code }) => code === 29).name,
    "x25519",
  );
});

test("queries choose among implementations, under any provider's alias", () => {
  const mine = ownSha256();
  let teardowns = 0;
  const context = new LibraryContext({ providers: ["default"], propertyQuery: "?speed=0x10" });
  context.addProvider("mine", {
    algorithms: { digest: [{ algorithm: mine, properties: "speed=16,note='Hi',fast" }] },
    teardown: () => teardowns++,
  }).load("mine");
  for (const query of ["", "fast", 'note="Hi"', "PROVIDER != default", "-speed,?fast=yes"]) {
    assert(context.fetch("digest", "SHA2-256", query) === mine, query);
  }
  for (const query of ["-speed", "fast=no", "provider=default"]) {
    assert(context.fetch("digest", "sha256", query) === t.sha256, query);
  }
  assertEquals(context.find("digest", "sha256", "note=Hi"), undefined);
  assertEquals(context.list("digest").filter(({ name }) => name === "SHA-256").length, 1);
  for (const query of ["a=", "a,,b", "a=1,a=2", "-a=1", "a b", "a,"]) {
    assertThrowsCode(() => context.find("digest", "MD5", query), "INVALID_PROPERTY", query);
  }
  assertThrowsCode(
    () => context.addProvider("bad", { algorithms: { digest: [{}] } }).load("bad"),
    "INVALID_PROVIDER",
  );
  assertThrowsCode(() => context.addProvider("default", { algorithms: {} }), "INVALID_ARGUMENT");
  assertThrowsCode(() => new LibraryContext({ provider: ["null"] }), "INVALID_ARGUMENT");
  context[Symbol.dispose]();
  assertEquals(teardowns, 1);
  assertThrowsCode(() => context.find("digest", "MD5"), "DISPOSED");
});

test("fetched MACs, KDFs and DRBGs give what their functions give", async () => {
  const context = new LibraryContext(), key = t.sha256("key"), nonce = key.slice(0, 12);
  const mac = (name, parameters) =>
    context.fetch("mac", name).create(key, parameters).update("m").digest();
  assertEquals(mac("hmac", { digest: "sha384" }), t.hmac(t.sha384, key, "m"));
  assertEquals(mac("CMAC", { cipher: "CAMELLIA-256-CBC" }), t.cmac(t.camellia, key, "m"));
  assertEquals(mac("GMAC", { cipher: "AES-256-GCM", nonce }), t.gmac(t.aes, key, nonce, "m"));
  assertEquals(mac("KMAC-128", { length: 20 }), t.kmac128(key, "m", { length: 20 }));
  assertThrowsCode(() => mac("CMAC", { cipher: "AES-128-CBC" }), "INVALID_KEY_LENGTH");
  assertThrowsCode(() => mac("HMAC", { digest: "MD4" }), "UNSUPPORTED_ALGORITHM");
  const keyed = { key, length: 32 },
    slow = { password: "p", salt: "saltsalt", iterations: 2, length: 32 };
  const kdf = (name, parameters) =>
    context.fetch("kdf", name).derive({ digest: "SHA256", ...parameters });
  assertEquals(kdf("HKDF", keyed), t.hkdf(t.sha256, keyed));
  assertEquals(kdf("HKDF", { ...keyed, mode: "expand" }), t.hkdfExpand(t.sha256, keyed));
  assertEquals(kdf("KBKDF", { ...keyed, mac: "HMAC" }), t.kbkdf(t.sha256, keyed));
  assertEquals(kdf("SSKDF", keyed), t.sskdf(t.sha256, keyed));
  assertEquals(
    await context.fetch("kdf", "1.2.840.113549.1.5.12").deriveAsync({ ...slow, digest: "sha1" }),
    t.pbkdf2(t.sha1, slow),
  );
  assertEquals(
    context.fetch("kdf", "argon2id").derive({ ...slow, memoryKib: 8 }),
    t.argon2id({ ...slow, memoryKib: 8 }),
  );
  assertThrowsCode(() => kdf("PBKDF2", { ...slow, iteration: 9 }), "INVALID_ARGUMENT");
  assertThrowsCode(() => kdf("HKDF", { key, length: 9, mode: "extract" }), "INVALID_LENGTH");
  const seeded = () => ({ parent: t.testEntropy({ seeds: [key], nonce: key }) });
  assertEquals(
    context.fetch("rand", "CTR-DRBG").create(seeded()).generate(9),
    t.ctrDrbg(t.aes, seeded()).generate(9),
  );
  assertEquals(
    context.fetch("rand", "HMAC-DRBG").create(seeded()).generate(9),
    t.hmacDrbg(t.sha256, seeded()).generate(9),
  );
});

test("each KDF and MAC works with every parameter that it declares", () => {
  const context = new LibraryContext({ providers: ["default", "legacy"] });
  const values = {
    digest: "SHA1",
    mac: "HMAC",
    wrapOid: "1.2.3",
    length: 16,
    cost: 4,
    memoryKib: 16,
    version: 19,
    limits: {},
    xof: true,
  };
  const special = {
    PKCS12KDF: { purpose: "iv" },
    SSHKDF: { purpose: "A" },
    KBKDF: { mode: "feedback", cipher: undefined, fixedInput: undefined },
    KRB5KDF: { cipher: "AES-128-CBC", key: new Uint8Array(16) },
    HKDF: { mode: "both" },
    PBKDF1: { salt: "8 bytes." },
    CMAC: { cipher: "AES-256-CBC" },
    GMAC: { cipher: "ARIA-256-GCM" },
    BLAKE2BMAC: { salt: new Uint8Array(16), personalization: new Uint8Array(16) },
  };
  const inputs = ({ name, parameters }) => ({
    ...Object.fromEntries(
      Object.entries(parameters).map((
        [each, type],
      ) => [each, values[each] ?? (type === "bytes" ? utf8("8 bytes.") : 1)]),
    ),
    ...special[name],
  });
  const results = [
    ...context.list("kdf").map((kdf) => kdf.derive(inputs(kdf))),
    ...context.list("mac").map((mac) =>
      mac.create(new Uint8Array(mac.name === "SIPHASH" ? 16 : 32).fill(1), inputs(mac)).digest()
    ),
  ];
  assertEquals(new Set(results.map((bytes) => t.encodeHex(bytes))).size, 25);
});

testEachBackend("the self tests pass, each through Start, Corrupt and Pass", () => {
  const phases = [];
  assert(
    new LibraryContext({
      providers: ["default", "legacy"],
      onSelfTest: ({ phase }) => void phases.push(phase),
    }).selfTest(),
  );
  assertMatch(phases.join(""), /^(StartCorruptPass){80,}$/);
});

test("every test can fail, and a provider that fails serves nothing for good", () => {
  const phases = [];
  const onSelfTest = ({ phase }) => (phases.push(phase), false);
  assertFalse(new LibraryContext({ providers: ["default", "legacy"], onSelfTest }).selfTest());
  assertMatch(phases.join(""), /^(StartCorruptFail){80,}$/);

  const context = new LibraryContext({
    providers: ["default", "legacy"],
    onSelfTest: ({ description }) => description !== "RC4",
  });
  assertFalse(context.providers()[1].selfTest());
  assertMatch(
    assertThrowsCode(() => context.fetch("digest", "MD4"), "UNSUPPORTED_ALGORITHM").message,
    /"legacy" has it, but has failed/,
  );
  context.unload("legacy");
  assertThrowsCode(() => context.load("legacy"), "SELF_TEST_FAILED");
  assert(context.isAvailable("default"));
  context.addProvider("late", { algorithms: {}, selfTest: () => Promise.resolve(true) });
  assertThrowsCode(() => context.load("late", { selfTest: true }), "SELF_TEST_FAILED");

  for (const name of ["P-256", "X25519", "ML-KEM-768"]) {
    const spoiled = new LibraryContext({ onSelfTest });
    assertThrowsCode(() => spoiled.generateKey(name), "SELF_TEST_FAILED");
    assertEquals(spoiled.list("key"), []);
  }
});

test("a method takes a key's operations over, for one key or as a context's default", () => {
  const calls = [];
  const method = { name: "spy" };
  for (const name of ["signDigest", "decrypt", "deriveSecret", "decapsulate"]) {
    method[name] = ({ privateKey }, ...values) => (calls.push(name), privateKey[name](...values));
  }
  const context = new LibraryContext();
  for (const name of ["dsa", "RSA", "xdh", "ML-KEM-512"]) context.setKeyMethod(name, method);
  const parameters = t.generateDsaParameters({ bits: 1024 });
  const dsa = t.parsePrivateKey(t.exportPrivateKey(t.dsa.generateKey({ parameters })), {
    algorithms: context,
  });
  assert(dsa.publicKey.verify(dsa.sign("m"), "m"));
  const rsa = context.generateKey("RSA", { bits: 1024 });
  assertEquals(rsa.decrypt(rsa.publicKey.encrypt("m")), utf8("m"));
  const [x, peer, kem] = [
    context.generateKey("X25519"),
    t.x25519.generateKey(),
    context.generateKey("MLKEM512"),
  ];
  assertEquals(x.deriveSecret(peer.publicKey), peer.deriveSecret(x.publicKey));
  const { ciphertext, secret } = kem.publicKey.encapsulate();
  assertEquals(kem.decapsulate(ciphertext), secret);
  assertEquals(calls, ["signDigest", "decrypt", "deriveSecret", "decapsulate"]);
  assertEquals([t.keyMethodOf(x), t.keyMethodOf(context.generateKey("P-256"))], [
    method,
    undefined,
  ]);

  const remote = t.withKeyMethod(rsa.publicKey, { name: "remote", sign: () => Promise.resolve() });
  assertThrowsCode(() => t.exportPrivateKey(remote), "UNSUPPORTED_OPERATION");
  assertThrowsCode(() => remote.sign("m"), "INVALID_ARGUMENT");
  const onlyWhole = t.withKeyMethod(t.p256.generateKey(), { name: "whole", sign: () => hex("00") });
  assertThrowsCode(() => onlyWhole.signDigest(t.sha256("m")), "UNSUPPORTED_OPERATION");
  rsa[Symbol.dispose]();
  assertThrowsCode(() => rsa.sign("m"), "DISPOSED");
});

test("a pairwise check that finds secure memory full leaves its provider serving", () => {
  const [context, memory] = [new LibraryContext(), t.setUpSecureMemory({ size: 128 })];
  {
    using _half = memory.allocate(64), _quarter = memory.allocate(32);
    assertThrowsCode(() => context.generateKey("X25519"), "SECURE_MEMORY_EXHAUSTED");
  }
  assert(memory.close() && context.isAvailable("default"));
});

test("each family of public-key algorithms, and AES-SIV and KRB5KDF, has a known answer", () => {
  const tested = [];
  const context = new LibraryContext({
    onSelfTest({ phase, type, description }) {
      if (phase === "Pass" && type.startsWith("KAT_")) tested.push(description);
    },
  });
  assert(context.selfTest());
  const algorithms = context.list("key");
  for (const { type } of algorithms.filter(({ type }) => type !== "rsa-pss")) {
    const names = algorithms.filter((each) => each.type === type).map(({ name }) => name);
    assert(tested.some((each) => names.includes(each.split(" ").at(-1))), type);
  }
  for (const name of ["AES-128-SIV", "KRB5KDF", "ECDSA P-192"]) assert(tested.includes(name), name);
});

test("options that a class instance inherits reach key methods, KDFs and the context", async () => {
  const device = t.p256.generateKey();
  const key = t.withKeyMethod(device.publicKey, {
    name: "device",
    signDigest: (_key, hash, options) => device.signDigest(hash, options),
  });
  const signature = key.sign("m", instanceOf({ encoding: "raw" }));
  assert(device.publicKey.verify(signature, "m", { encoding: "raw" }));

  const argon2 = new LibraryContext().fetch("kdf", "ARGON2ID");
  const cost = { memoryKib: 8, iterations: 1, parallelism: 1, length: 16 };
  const plain = { password: "p", salt: "saltsalt", ...cost }, secret = hex("01");
  const peppered = Object.assign(instanceOf({ secret }), plain);
  assertEquals(argon2.derive(peppered), t.argon2id({ ...plain, secret }));
  const signal = AbortSignal.abort(new Error("enough"));
  await assertRejects(() => argon2.deriveAsync(plain, instanceOf({ signal })), Error, "enough");

  const options = instanceOf({ insecureSkipPairwiseChecks: true, onSelfTest: () => false });
  assertEquals(new LibraryContext(options).generateKey("P-256").algorithm.name, "P-256");
});

test("a key method's Buffer is returned as a Uint8Array, whose slice copies", () => {
  class Buffer extends Uint8Array {
    slice(...range) {
      return this.subarray(...range);
    }
  }
  const result = () => (globalThis.Buffer ?? Buffer).from([1, 2]);
  const key = t.withKeyMethod(t.p256.generateKey(), {
    name: "node",
    ...{ sign: result, signDigest: result, decrypt: result, deriveSecret: result },
  });
  const results = [key.sign("m"), key.signDigest(t.sha256("m")), key.decrypt(hex("00"))];
  for (const bytes of [...results, key.deriveSecret(key.publicKey)]) {
    bytes.slice().fill(0);
    assertEquals(bytes, hex("0102"));
  }
});

test("deriveAsync and a CryptoKey's sign can be passed to map", async () => {
  const kdf = new LibraryContext().fetch("kdf", "PBKDF2");
  const given = {
    password: "p",
    salt: "s".repeat(16),
    iterations: 1000,
    length: 16,
    digest: "SHA256",
  };
  assertEquals((await Promise.all([given, given].map(kdf.deriveAsync)))[1], kdf.derive(given));
  const signer = await t.signerFromCryptoKey(await t.toCryptoKey(t.p256.generateKey()));
  const [, signature] = await Promise.all([utf8("a"), utf8("b")].map(signer.sign));
  assert(signer.publicKey.verify(signature, "b"));
});
