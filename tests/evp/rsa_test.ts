import { assert, assertEquals, assertNotEquals, assertRejects } from "@std/assert";
import { bigIntToBytes, bytesToBigInt, modInverse } from "../../bn/mod.ts";
import { concatBytes } from "../../core/bytes.ts";
import {
  algorithmSet,
  allDigests,
  allKeyAlgorithms,
  ed25519,
  exportPublicKey,
  mlDsa44,
  p384,
  type PublicKey,
  rsa,
  RsaPrivateKey,
  rsaPss,
  sha1,
  sha256,
  sha384,
  sha3_256,
  sha512,
  verifyKey,
  x25519,
} from "../../evp/mod.ts";
import { rsaPrivateKey } from "../../evp/rsa/encoding.ts";
import {
  decodeEncryptionAlgorithm,
  encodeEncryptionAlgorithm,
  encodePssAlgorithm,
} from "../../evp/rsa/parameters.ts";
import { rsaPublicOnly } from "../../evp/rsa/public.ts";
import {
  decodeSignatureAlgorithm,
  encodeSignatureAlgorithm,
} from "../../evp/signature_identifier.ts";
import { assertThrowsCode, hex, seededRandom, test, testEachBackend, utf8 } from "../harness.ts";

let shared: RsaPrivateKey | undefined;
const testKey = () =>
  shared ??= rsa.generateKey({ bits: 1024, publicExponent: 3, random: seededRandom(1) });
const source = () => algorithmSet({ digest: allDigests(), key: allKeyAlgorithms() });
const filled = (length: number, value = 0xff) => new Uint8Array(length).fill(value);

testEachBackend("keys of awkward sizes sign, verify, encrypt and decrypt", () => {
  for (const bits of [512, 513, 519, 777]) {
    using key = rsa.generateKey({ bits, random: seededRandom(bits) });
    assertEquals(key.publicKey.bits, bits);
    verifyKey(key);
    for (
      const options of [{}, { padding: "pss", saltLength: "max" }, {
        padding: "pss",
        saltLength: 0,
      }] as const
    ) {
      const signature = key.sign("message", options);
      assert(key.publicKey.verify(signature, "message", options));
      assert(!key.publicKey.verify(signature, "massage", options));
    }
    for (
      const options of [{ digest: sha1, mgfDigest: sha512, label: "x" }, {
        padding: "pkcs1",
      }] as const
    ) {
      for (const text of ["", "\0secret"]) {
        assertEquals(key.decrypt(key.publicKey.encrypt(text, options), options), utf8(text));
      }
    }
  }
  using fresh = rsa.generateKey({ bits: 1024 });
  verifyKey(fresh);
  // Past the point where the blinding pair is drawn afresh.
  const first = fresh.sign("a");
  for (let i = 0; i < 66; i++) assertEquals(fresh.sign("a"), first);
});

testEachBackend("v1.5 verification accepts the one encoding and no lax variant", () => {
  const key = testKey();
  const hash = sha256("message");
  const signed = (prefix: string, filler: number, suffix = "", start = "0001") => {
    const tail = concatBytes([hex(prefix), hash, hex(suffix)]);
    return key.decrypt(
      concatBytes([hex(start), filled(125 - tail.length, filler), hex("00"), tail]),
      { padding: "none" },
    );
  };
  const good = "3031 300d 0609608648016503040201 0500 0420";
  assert(key.publicKey.verify(signed(good, 0xff), "message"));
  const forgeries = {
    "bytes after the hash": signed(good, 0xff, "00"),
    "filler that is not FF": signed(good, 0xfe),
    "block type 2": signed(good, 0xff, "", "0002"),
    "no NULL": signed("302f 300b 0609608648016503040201 0420", 0xff),
    "bytes in the NULL": signed("3032 300e 0609608648016503040201 050100 0420", 0xff),
    "a long-form length": signed("308131 300d 0609608648016503040201 0500 0420", 0xff),
    "another digest's name": signed("3031 300d 0609608648016503040208 0500 0420", 0xff),
    "a leading zero": concatBytes([hex("00"), signed(good, 0xff)]),
    "nothing": hex(""),
    "the modulus": bigIntToBytes(key.toNumbers().n),
  };
  for (const [name, signature] of Object.entries(forgeries)) {
    assert(!key.publicKey.verify(signature, "message"), name);
  }
});

test("a signature plus the modulus is refused", () => {
  using key = rsa.generateKey({ bits: 513, random: seededRandom(5) });
  const other = bigIntToBytes(bytesToBigInt(key.sign("message")) + key.toNumbers().n, {
    length: 65,
  });
  assert(!key.publicKey.verify(other, "message"));
});

test("PSS holds a signature to its salt length, its mask and its padding", () => {
  const key = testKey();
  const signature = key.sign("message", { padding: "pss", saltLength: 10 });
  const verifies = (options: object) =>
    key.publicKey.verify(signature, "message", { padding: "pss", ...options });
  assertEquals([10, "auto", 11, undefined, "max"].map((saltLength) => verifies({ saltLength })), [
    true,
    true,
    false,
    false,
    false,
  ]);
  assert(!verifies({ saltLength: 10, mgfDigest: sha1 }) && !verifies({ padding: "pkcs1" }));
  assertThrowsCode(() => verifies({ padding: "PSS" }), "INVALID_ARGUMENT");
  assertThrowsCode(() => verifies({ saltLength: NaN }), "INVALID_ARGUMENT");
  assertThrowsCode(() => verifies({ digest: "sha256" }), "INVALID_ARGUMENT");
  assertThrowsCode(() => key.sign("message", { padding: "pss", digest: sha512 }), "INVALID_LENGTH");
  assertThrowsCode(() => key.signDigest(filled(20)), "INVALID_LENGTH");
});

test("an RSA-PSS key keeps to its restriction", () => {
  const restriction = { digest: sha384, mgfDigest: sha256, saltLength: 24 };
  using key = rsaPss.importPrivateKey(testKey().toNumbers(), { restriction });
  assert(
    testKey().publicKey.verify(key.sign("message"), "message", { padding: "pss", ...restriction }),
  );
  for (
    const options of [{ padding: "pkcs1" }, { digest: sha256 }, { mgfDigest: sha384 }, {
      saltLength: 23,
    }] as const
  ) {
    assertThrowsCode(() => key.sign("message", options), "KEY_MISMATCH");
    assertThrowsCode(
      () => key.publicKey.verify(filled(128, 1), "message", options),
      "KEY_MISMATCH",
    );
  }
  const short = testKey().sign("message", { padding: "pss", ...restriction, saltLength: 23 });
  assert(!key.publicKey.verify(short, "message", { saltLength: "auto" }));
  assertThrowsCode(() => key.publicKey.encrypt("a"), "UNSUPPORTED_OPERATION");
  const jose = rsaPss.importPublicKey(key.toNumbers(), {
    restriction: { ...restriction, mgfDigest: sha384 },
  });
  assertEquals([jose, key.publicKey].map((each) => exportPublicKey(each, { format: "jwk" }).alg), [
    "PS384",
    undefined,
  ]);
  assertThrowsCode(() => key.decrypt(filled(128, 1)), "UNSUPPORTED_OPERATION");
  assertThrowsCode(() => rsa.importPublicKey(key.toNumbers(), { restriction }), "INVALID_ARGUMENT");
});

testEachBackend("every failure of OAEP looks alike", () => {
  const key = testKey();
  const good = key.publicKey.encrypt("secret", { label: "a" });
  const encoded = key.decrypt(good, { padding: "none" });
  const changed = (at: number) =>
    key.publicKey.encrypt(encoded.with(at, encoded[at] ^ 1), { padding: "none" });
  const messages = [
    changed(0),
    changed(1),
    changed(40),
    changed(80),
    good.subarray(1),
    filled(128),
    filled(128, 0),
  ]
    .map((ciphertext) =>
      assertThrowsCode(() => key.decrypt(ciphertext, { label: "a" }), "DECRYPTION_FAILED").message
    );
  messages.push(assertThrowsCode(() => key.decrypt(good), "DECRYPTION_FAILED").message);
  assertEquals(new Set(messages).size, 1);
  assertEquals(key.decrypt(key.publicKey.encrypt(filled(62))), filled(62));
  assertThrowsCode(() => key.publicKey.encrypt(filled(63)), "INVALID_LENGTH");
  assertThrowsCode(
    () => key.publicKey.encrypt(filled(118), { padding: "pkcs1" }),
    "INVALID_LENGTH",
  );
  assertThrowsCode(() => key.publicKey.encrypt(filled(128), { padding: "none" }), "INVALID_LENGTH");
});

testEachBackend("v1.5 decryption rejects implicitly", () => {
  const key = testKey();
  const open = (...parts: Uint8Array[]) =>
    key.decrypt(key.publicKey.encrypt(concatBytes(parts), { padding: "none" }), {
      padding: "pkcs1",
    });
  const body = filled(117, 7);
  assertEquals(open(hex("0002"), filled(8), hex("00"), body), body);
  // tlslite-ng, another implementation of the draft, gives these for this key.
  const known = [[109, "a0ab6318bd52ece1"], [49, "03cdc671cacec747"], [
    91,
    "8f5fd48643a705a0",
  ]] as const;
  known.forEach(([length, hash], i) => {
    const substitute = key.decrypt(filled(128, i + 2).with(0, 0), { padding: "pkcs1" });
    assertEquals([substitute.length, sha256(substitute).slice(0, 8)], [length, hex(hash)]);
  });
  const faults = [
    ["0001", filled(8), "00"],
    ["0102", filled(8), "00"],
    ["0002", filled(7), "0007"],
    ["0002", filled(8), "07"],
  ] as const;
  for (const [start, filler, separator] of faults) {
    const substitute = open(hex(start), filler, hex(separator), body);
    assertEquals(substitute, open(hex(start), filler, hex(separator), body));
    assert(substitute.length <= 117);
    assertNotEquals(substitute, filled(substitute.length, 7));
  }
});

testEachBackend("keys that break the rules are refused, and a faulty one signs nothing", () => {
  const { n, e, d, p, q } = testKey().toNumbers();
  for (
    const numbers of [{ n: n + 1n, e }, { n, e: 1n }, { n, e: 4n }, { n, e: n }, { n: 15n, e }, {
      n: n ** 4n,
      e: 2n ** 64n + 1n,
    }]
  ) {
    assertThrowsCode(() => rsa.importPublicKey(numbers), "INVALID_KEY");
  }
  assertThrowsCode(() => rsa.importPublicKey({ n: 2n ** 16384n + 1n, e }), "LIMIT_EXCEEDED");
  assertEquals(
    rsa.importPublicKey({ n: 2n ** 16384n + 1n, e }, { limits: { maxModulusBits: 20000 } }).bits,
    16385,
  );
  for (const numbers of [{ n, e, d: d + 2n }, { n, e, p: p + 2n, q }, { n, e, d: d + 2n, p, q }]) {
    assertThrowsCode(() => rsa.importPrivateKey(numbers), "INVALID_KEY");
  }
  assertEquals(rsa.importPrivateKey({ n, e, d }).toNumbers(), testKey().toNumbers());
  assertThrowsCode(
    () => rsa.importPrivateKey({ n: p, e, d: modInverse(e, p - 1n) }),
    "INVALID_KEY",
  );
  assertThrowsCode(
    () => rsa.importPrivateKey({ n: p * p, e, d: modInverse(e, p * p - p) }),
    "INVALID_KEY",
  );

  const parts = rsaPrivateKey.decode(testKey().toKeyInfo().key);
  const damaged = (name: "n" | "p" | "q" | "qi" | "dp" | "d") =>
    new RsaPrivateKey(
      rsa,
      rsaPrivateKey.encode({ ...parts, [name]: parts[name].with(9, parts[name][9] ^ 1) }),
    );
  for (const name of ["n", "p", "q", "qi"] as const) {
    assertThrowsCode(() => damaged(name), "INVALID_KEY");
  }
  for (const name of ["dp", "d"] as const) {
    assertThrowsCode(() => verifyKey(damaged(name)), "INVALID_KEY");
  }
});

test("verifyKey finds moduli that anyone can factor", () => {
  const { n, e, p, q } = testKey().toNumbers();
  for (const weak of [p, p * p, n * 65521n]) {
    assertThrowsCode(() => verifyKey(rsa.importPublicKey({ n: weak, e })), "INVALID_KEY");
  }
  const composite = p * 65537n * 65543n * 65579n;
  const numbers = {
    n: composite * q,
    d: modInverse(65537n, (composite - 1n) * (q - 1n)),
    p: composite,
    q,
  };
  const parts = {
    ...numbers,
    e: 65537n,
    dp: numbers.d % (composite - 1n),
    dq: numbers.d % (q - 1n),
    qi: modInverse(q, composite),
  };
  const fields = Object.fromEntries(
    Object.entries(parts).map(([name, value]) => [name, bigIntToBytes(value)]),
  );
  const key = new RsaPrivateKey(rsa, rsaPrivateKey.encode({ ...fields, version: 0 } as never));
  assert(assertThrowsCode(() => verifyKey(key), "INVALID_KEY").message.includes("not prime"));
  assertThrowsCode(() => key.sign("a"), "INVALID_KEY");
});

test("generation checks its options, reports progress and can be cancelled", async () => {
  for (
    const options of [{ bits: 511 }, { bits: NaN }, { publicExponent: 4 }, { publicExponent: 1n }]
  ) {
    assertThrowsCode(() => rsa.generateKey(options), "INVALID_ARGUMENT");
  }
  assertThrowsCode(() => rsa.generateKey(4096 as never), "INVALID_ARGUMENT");
  assertThrowsCode(() => rsa.generateKey({ bits: 16385 }), "LIMIT_EXCEEDED");
  let primes = 0;
  await rsa.generateKeyAsync({
    bits: 512,
    onProgress: ({ stage }) => primes += +(stage === "prime"),
  });
  assert(primes >= 2);
  await assertRejects(
    () => rsa.generateKeyAsync({ signal: AbortSignal.abort(new Error("no")) }),
    Error,
    "no",
  );
});

test("a key keeps no caller's buffer, shows no secret and refuses work once disposed of", () => {
  const der = testKey().toKeyInfo().key;
  const key = new RsaPrivateKey(rsa, der);
  der.fill(0);
  assertEquals(key.sign("a"), testKey().sign("a"));
  assert(JSON.stringify(key).length < 200);
  key[Symbol.dispose]();
  for (
    const use of [
      () => key.sign("a"),
      () => key.decrypt(filled(128, 1)),
      () => key.toKeyInfo(),
      () => key.toNumbers(),
    ]
  ) {
    assertThrowsCode(use, "DISPOSED");
  }
  const lean = rsaPublicOnly.decodePublicKey(key.publicKey.toKeyInfo());
  assert(lean.equals(key.publicKey) && lean.verify(testKey().sign("a"), "a"));
  assertThrowsCode(
    () => rsaPublicOnly.decodePrivateKey(testKey().toKeyInfo()),
    "UNSUPPORTED_OPERATION",
  );
});

test("signature identifiers name what sign does", () => {
  const cases = [
    [testKey(), {}, "1.2.840.113549.1.1.11"],
    [testKey(), { digest: sha3_256 }, "2.16.840.1.101.3.4.3.14"],
    [testKey(), { padding: "pss", saltLength: "auto", mgfDigest: sha1 }, "1.2.840.113549.1.1.10"],
    [p384.generateKey(), { encoding: "raw" }, "1.2.840.10045.4.3.3"],
    [ed25519.generateKey(), {}, "1.3.101.112"],
    [mlDsa44.generateKey(), {}, "2.16.840.1.101.3.4.3.17"],
  ] as const;
  for (const [key, asked, oid] of cases) {
    const { identifier, options } = encodeSignatureAlgorithm(key.publicKey, asked);
    assertEquals(identifier.oid, oid);
    assert(
      key.publicKey.verify(
        key.sign("a", options),
        "a",
        decodeSignatureAlgorithm(identifier, key.publicKey, source()),
      ),
    );
    for (const [other] of cases.filter(([other]) => other !== key)) {
      assertThrowsCode(
        () => decodeSignatureAlgorithm(identifier, other.publicKey, source()),
        "KEY_MISMATCH",
      );
    }
  }
  // The bytes that the CA/Browser Forum's Baseline Requirements prescribe for PSS with SHA-256.
  assertEquals(
    encodeSignatureAlgorithm(testKey().publicKey, { padding: "pss" }).identifier.parameters,
    hex(
      "3034a00f300d06096086480165030402010500a11c301a06092a864886f70d010108300d06096086480165030402010500a203020120",
    ),
  );
  assertThrowsCode(
    () => encodeSignatureAlgorithm(x25519.generateKey().publicKey),
    "UNSUPPORTED_OPERATION",
  );
  assertThrowsCode(
    () => encodeSignatureAlgorithm(cases[4][0].publicKey, { context: "a" }),
    "INVALID_ARGUMENT",
  );
});

test("signature identifiers that do not fit are refused", () => {
  const refuses = (
    code: string,
    key: PublicKey,
    oid: string,
    parameters?: Uint8Array,
    digest?: typeof sha1,
  ) =>
    assertThrowsCode(
      () => decodeSignatureAlgorithm({ oid, parameters }, key, source(), digest),
      code,
    );
  const { publicKey } = testKey();
  const PKCS1 = "1.2.840.113549.1.1.";
  refuses("KEY_MISMATCH", publicKey, PKCS1 + 1);
  assertEquals(
    decodeSignatureAlgorithm({ oid: PKCS1 + 1 }, publicKey, source(), sha384).digest,
    sha384,
  );
  refuses("DIGEST_MISMATCH", publicKey, PKCS1 + 11, undefined, sha1);
  refuses("INVALID_ENCODING", publicKey, PKCS1 + 11, hex("0400"));
  refuses("INVALID_ENCODING", publicKey, PKCS1 + 10);
  refuses("VALUE_OUT_OF_RANGE", publicKey, PKCS1 + 10, hex("3005a303020102"));
  refuses("UNSUPPORTED_ALGORITHM", publicKey, PKCS1 + 2);
  refuses("UNSUPPORTED_ALGORITHM", publicKey, "1.2.3");
  refuses("INVALID_ENCODING", ed25519.generateKey().publicKey, "1.3.101.112", hex("0500"));
  const restriction = { digest: sha256, mgfDigest: sha256, saltLength: 32 };
  const restricted = rsaPss.importPublicKey(publicKey.toNumbers(), { restriction });
  refuses("KEY_MISMATCH", restricted, PKCS1 + 11);
  refuses(
    "KEY_MISMATCH",
    restricted,
    PKCS1 + 10,
    encodePssAlgorithm({ ...restriction, saltLength: 20 }).parameters,
  );

  const foreign = Object.create(publicKey, {
    algorithm: { value: { name: "Toy", type: "toy", oid: "1.2.3" } },
  });
  assertEquals(encodeSignatureAlgorithm(foreign).identifier, { oid: "1.2.3" });
  assertEquals(decodeSignatureAlgorithm({ oid: "1.2.3" }, foreign, source()), {});
  refuses("KEY_MISMATCH", foreign, PKCS1 + 11);
});

test("OAEP's identifier leaves out its defaults and keeps the rest", () => {
  assertEquals(encodeEncryptionAlgorithm({ digest: sha1 }).parameters, hex("3000"));
  const options = {
    padding: "oaep",
    digest: sha384,
    mgfDigest: sha1,
    label: utf8("label"),
  } as const;
  assertEquals(decodeEncryptionAlgorithm(encodeEncryptionAlgorithm(options), source()), options);
  assertThrowsCode(
    () => decodeEncryptionAlgorithm({ oid: "1.2.3" }, source()),
    "UNSUPPORTED_ALGORITHM",
  );
});
