import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { bigIntToBytes, bitLength, generatePrime, modPow } from "../../bn/mod.ts";
import { concatBytes } from "../../core/bytes.ts";
import {
  dh,
  dhX942,
  dsa,
  exportKeyParameters,
  ffdhe2048,
  generateDhParametersAsync,
  generateDsaParametersAsync,
  modp1024s160,
  modp1536,
  p256,
  parseKeyParameters,
  sha1,
  verifyDhParameters,
  verifyDsaParameters,
  verifyKey,
} from "../../evp/mod.ts";
import {
  assertRejectsCode,
  assertThrowsCode,
  savedForms,
  seededRandom,
  test,
  testEachBackend,
} from "../harness.ts";

testEachBackend("DSA signs, and refuses r and s out of range", () => {
  const key = dsa.generateKey({ parameters: modp1024s160 });
  assertNotEquals(key.sign("message"), key.sign("message"));
  assert(key.publicKey.verify(key.sign("message"), "message"));
  assert(!key.publicKey.verify(key.sign("message"), "massage"));
  const { p, q, g, x, y } = key.toNumbers();
  assertEquals(modPow(g, x, p), y);
  for (const pair of [[0n, 0n], [1n, 0n], [0n, 1n], [1n, q], [q, 1n]]) {
    const signature = concatBytes(pair.map((half) => bigIntToBytes(half, { length: 20 })));
    assert(!key.publicKey.verify(signature, "message", { encoding: "raw" }));
  }
  assertThrowsCode(() => key.signDigest(new Uint8Array(32), { digest: sha1 }), "INVALID_LENGTH");
  key[Symbol.dispose]();
  assertThrowsCode(() => key.sign("message"), "DISPOSED");
});

test("DSA refuses keys outside their group, and groups that are none", () => {
  const { p, q, g } = modp1024s160;
  for (const y of [-1n, 0n, 1n, 2n, p - 1n, p, p + g]) {
    assertThrowsCode(() => dsa.importPublicKey(y, { p, q, g }), "INVALID_KEY");
  }
  for (const x of [-1n, 0n, q]) {
    assertThrowsCode(() => dsa.importPrivateKey(x, { p, q, g }), "INVALID_KEY");
  }
  for (
    const change of [
      { g: 0n },
      { g: 1n },
      { g: p + 1n },
      { g: 2n },
      { q: q + 2n },
      { q: 1n },
      { p: p + q },
      { p: -p },
      { q: p >> 1n },
    ]
  ) {
    assertThrowsCode(() => dsa.importPublicKey(g, { p, q, g, ...change }), "INVALID_KEY");
  }
  assertThrowsCode(
    () => dsa.importPublicKey(g, { p, q, g }, { limits: { maxModulusBits: 1000 } }),
    "LIMIT_EXCEEDED",
  );
  assertThrowsCode(() => dsa.generateKey({} as never), "INVALID_ARGUMENT");
  assertThrowsCode(
    () => dsa.decodePublicKey({ oid: dsa.oid, key: Uint8Array.of(2, 1, 5) }),
    "INVALID_KEY",
  );
});

test("a composite q passes import but neither signs nor verifies as a key", () => {
  const random = seededRandom(7);
  const q = generatePrime(90, { random }) * generatePrime(90, { random });
  const p = generatePrime(512, { random, add: 2n * q });
  const key = dsa.generateKey({ parameters: { p, q, g: modPow(2n, (p - 1n) / q, p) } });
  assertThrowsCode(() => key.sign("message"), "INVALID_KEY");
  assertThrowsCode(() => verifyKey(key), "INVALID_PARAMETERS");
});

test("generated DSA parameters follow from their seed", async () => {
  const parameters = await generateDsaParametersAsync({ bits: 1024, random: seededRandom(1) });
  assertEquals([bitLength(parameters.p), bitLength(parameters.q)], [1024, 160]);
  verifyDsaParameters(parameters);
  const { seed, counter } = parameters.provenance;
  const changes = [
    { index: 2 },
    { counter: counter! + 1 },
    { counter: 1e9 },
    { seed: seed.subarray(1) },
    { digest: sha1, index: undefined },
    { index: undefined, counter: undefined },
  ];
  for (const change of changes) {
    assertThrowsCode(
      () =>
        verifyDsaParameters({ ...parameters, provenance: { ...parameters.provenance, ...change } }),
      "INVALID_PARAMETERS",
    );
  }
  await assertRejectsCode(() => generateDsaParametersAsync({ digest: sha1 }), "INVALID_ARGUMENT");
});

testEachBackend("DH agrees, pads its secret and validates the peer", () => {
  const [alice, bob] = [dh.generateKey(), dhX942.generateKey()];
  assertEquals(alice.deriveSecret(bob.publicKey), bob.deriveSecret(alice.publicKey));
  assert(bitLength(alice.toNumbers().x) <= 225 && bitLength(alice.toNumbers().x) > 180);
  const { p } = ffdhe2048;
  assertEquals(
    dh.importPrivateKey(3n, ffdhe2048).deriveSecret(dh.importPublicKey(4n, ffdhe2048)),
    bigIntToBytes(64n, { length: 256 }),
  );
  // The group is recognised without its q, so a value outside the subgroup is refused too.
  for (const y of [0n, 1n, p - 1n, p, p - 2n, new Uint8Array(300).fill(1)]) {
    assertThrowsCode(() => dh.importPublicKey(y, { p, g: 2n }), "INVALID_KEY");
  }
  for (const peer of [dh.generateKey({ parameters: modp1536 }), p256.generateKey()]) {
    assertThrowsCode(() => alice.deriveSecret(peer.publicKey), "KEY_MISMATCH");
  }
  assertThrowsCode(() => dh.generateKey(modp1536 as never), "INVALID_ARGUMENT");
  alice[Symbol.dispose]();
  assertThrowsCode(() => alice.deriveSecret(bob.publicKey), "DISPOSED");
});

test("a peer that leaves out q cannot bring a small subgroup", () => {
  const random = seededRandom(7), q = generatePrime(160, { random });
  const p = generatePrime(512, { add: 14n * q, random }), g = modPow(2n, (p - 1n) / q, p);
  const ofOrderSeven = dh.importPublicKey(modPow(2n, (p - 1n) / 7n, p), { p, g });
  assertThrowsCode(
    () => dhX942.generateKey({ parameters: { p, g, q } }).deriveSecret(ofOrderSeven),
    "INVALID_KEY",
  );
  assertThrowsCode(
    () => dh.importPrivateKey(7n, { p, g }).deriveSecret(ofOrderSeven),
    "INVALID_KEY",
  );
  assertThrowsCode(() => dhX942.importPublicKey(g, { p, g }), "INVALID_KEY");
  assert(bitLength(dh.generateKey({ parameters: { p, g, privateBits: 8 } }).toNumbers().x) > 120);
});

test("DH parameters are generated and verified", async () => {
  const { p, g, q } = await generateDhParametersAsync({
    bits: 512,
    generator: 5,
    random: seededRandom(4),
  });
  assertEquals([bitLength(p), modPow(g, q!, p)], [512, 1n]);
  for (const good of [{ p, g }, ffdhe2048, modp1024s160]) verifyDhParameters(good);
  for (
    const bad of [{ p: p + 60n, g }, { p, g: 1n }, { p, g: p - 1n }, { p: 23n, g: 2n }, {
      p: modp1024s160.p,
      g: 2n,
    }]
  ) {
    assertThrowsCode(() => verifyDhParameters(bad), "INVALID_PARAMETERS");
  }
});

test("parameter files read back in PEM, in DER and as editors save them", () => {
  const sets = [[dh, ffdhe2048], [dh, { ...modp1536, privateBits: 300 }], [dhX942, modp1024s160], [
    dsa,
    modp1024s160,
  ], [p256]] as const;
  for (const [algorithm, parameters] of sets) {
    const pem = exportKeyParameters({ algorithm, parameters });
    for (
      const file of [
        exportKeyParameters({ algorithm, parameters }, { format: "der" }),
        ...savedForms(pem).map(([, bytes]) => bytes),
      ]
    ) {
      assertEquals(exportKeyParameters(parseKeyParameters(file)), pem);
    }
  }
  assertThrowsCode(() => parseKeyParameters("MAYCARcCAQI="), "INVALID_PARAMETERS");
});
