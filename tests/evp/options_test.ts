// An option that is misspelt, misplaced or lost must not quietly give a weaker result.
import { assert, assertEquals } from "@std/assert";
import { randomBytes } from "../../core/mod.ts";
import * as evp from "../../evp/mod.ts";
import { assertRejectsCode, assertThrowsCode, seededRandom, test, utf8 } from "../harness.ts";

const refuses = (run: () => unknown) => assertThrowsCode(run, "INVALID_ARGUMENT", `${run}`);
let made;
const rsaKey = () => made ??= evp.rsa.generateKey({ bits: 1024, random: seededRandom(1) });
const hashSigners = () => [
  rsaKey(),
  evp.p256.generateKey(),
  evp.dsa.generateKey({ parameters: evp.modp1024s160 }),
];

test("a private key is not written in the clear because its password went astray", async () => {
  using key = evp.ed25519.generateKey();
  for (const options of [{ passphrase: "secret" }, { password: undefined }, utf8("secret")]) {
    refuses(() => evp.exportPrivateKey(key, options));
    await assertRejectsCode(() => evp.exportPrivateKeyAsync(key, options), "INVALID_ARGUMENT");
  }
  refuses(() => evp.exportPrivateKey(key, { password: "secret", scrypt: { N: 2 ** 20 } }));
});

test("a password that is wiped once the call has returned still protects the key", async () => {
  using key = evp.ed25519.generateKey();
  for (
    const scheme of [
      { scheme: "pkcs12", cipher: evp.desEde3Cbc, iterations: 2 },
      { scheme: "pbes1", cipher: evp.desCbc, iterations: 2 },
      { iterations: 2 },
      { scrypt: { cost: 2 } },
    ]
  ) {
    const password = utf8("secret");
    const onProgress = () => void password.fill(0);
    const file = await evp.exportPrivateKeyAsync(key, { ...scheme, password, onProgress });
    password.set(utf8("secret"));
    using again = await evp.parsePrivateKeyAsync(file, { password, onProgress });
    assertEquals(again.toKeyInfo(), key.toKeyInfo());
    assertEquals(evp.parsePrivateKey(file, { password: "secret" }).toKeyInfo(), key.toKeyInfo());
  }
});

test("signing and verifying refuse options that do not exist", () => {
  for (const key of [...hashSigners(), evp.ed25519.generateKey(), evp.mlDsa44.generateKey()]) {
    const [signature, hash] = [key.sign("text"), evp.sha256("text")];
    for (const options of [{ hash: evp.sha512 }, { lows: true }, "login", utf8("login"), null]) {
      refuses(() => key.sign("text", options));
      refuses(() => key.publicKey.verify(signature, "text", options));
      refuses(() => key.signDigest(hash, options));
      refuses(() => key.publicKey.verifyDigest(signature, hash, options));
    }
  }
});

test("a key that cannot bind a context refuses one", () => {
  for (const key of hashSigners()) {
    const signature = key.sign("text");
    assert(key.publicKey.verify(signature, "text", { context: undefined, prehash: false }));
    for (const options of [{ context: "login" }, { prehash: true }]) {
      refuses(() => key.sign("text", options));
      refuses(() => key.publicKey.verify(signature, "text", options));
    }
  }
});

test("the options of PSS and OAEP are refused with a padding that would ignore them", () => {
  const key = rsaKey(), signature = key.sign("text");
  const pssOnly = [{ saltLength: 32 }, { mgfDigest: evp.sha1 }, { maskFunction: evp.shake128 }];
  for (const options of pssOnly) {
    refuses(() => key.sign("text", options));
    refuses(() => key.publicKey.verify(signature, "text", options));
  }
  const ciphertext = key.publicKey.encrypt("text");
  for (const options of [{ oaepLabel: "a" }, { padding: "pkcs1", label: "a" }]) {
    refuses(() => key.publicKey.encrypt("text", options));
    refuses(() => key.decrypt(ciphertext, options));
  }
});

test("a key is not made at the default size because its size was misspelt", async () => {
  refuses(() => evp.rsa.generateKey({ modulusLength: 4096 }));
  await assertRejectsCode(() => evp.rsa.generateKeyAsync({ size: 4096 }), "INVALID_ARGUMENT");
  refuses(() => evp.dh.generateKey({ group: evp.ffdhe4096 }));
  refuses(() => evp.dh.generateKey(evp.ffdhe4096));
  refuses(() => evp.generateDsaParameters({ modulusLength: 3072 }));
  refuses(() => evp.generateDhParameters({ bits: 512, primeLength: 3072 }));
});

test("a restriction on what is read is not lost by a misspelling", () => {
  using key = evp.ed25519.generateKey();
  const [file, algorithms] = [evp.exportPrivateKey(key), evp.algorithmSet({ key: [evp.p256] })];
  for (const parse of [evp.parsePrivateKey, evp.parsePublicKey]) {
    assertThrowsCode(() => parse(file, { algorithms }), "UNSUPPORTED_ALGORITHM");
    refuses(() => parse(file, { algorithm: algorithms }));
    refuses(() => parse(file, { algorithms: [evp.p256] }));
  }
});

test("a seed or a function is not taken for a random source", () => {
  assertThrowsCode(() => randomBytes(8, { random: randomBytes }), "RANDOM_FAILED");
  refuses(() => randomBytes(8, null));
  refuses(() => evp.mlKem512.generateKey(new Uint8Array(64)));
  refuses(() => evp.mlKem512.generateKey().publicKey.encapsulate(new Uint8Array(32)));
});

/** The same options as getters of a class. */
function inherited(options) {
  class Options {}
  for (const [name, value] of Object.entries(options)) {
    Object.defineProperty(Options.prototype, name, { get: () => value });
  }
  return new Options();
}

test("options that a class instance inherits count like its own", async () => {
  const key = new Uint8Array(32).fill(7);
  using slh = evp.slhDsaSha2_128f.generateKey();
  const restricted = (restriction) =>
    evp.exportPublicKey(evp.rsaPss.importPublicKey(rsaKey().toNumbers(), { restriction }));
  const calls = [
    [evp.tls10Prf, { key, label: "label", seed: "seed", length: 20 }],
    [(options) => evp.blake2bMac(key, "a", options), { length: 20, personalization: "mine" }],
    [(options) => evp.blake2sMac(key, "a", options), { salt: "salt" }],
    [restricted, { digest: evp.sha384, mgfDigest: evp.sha256, saltLength: 9 }],
    [(options) => slh.signAsync("a", options), { context: "login", deterministic: true }],
  ];
  for (const [call, options] of calls) {
    assertEquals(await call(inherited(options)), await call(options));
  }
  refuses(() => evp.sm2.generateKey().sign("a", inherited({ context: "login" })));
  refuses(() => slh.sign("a", inherited({ distinguishingId: "ada" })));
  await assertRejectsCode(() => slh.signAsync("a", inherited({ lowS: true })), "INVALID_ARGUMENT");
});

test("a curve's parameter file does not give a DH key in the default group", () => {
  const parameters = evp.parseKeyParameters(evp.exportKeyParameters({ algorithm: evp.p256 }));
  refuses(() => evp.dh.generateKey(parameters));
});
