import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { encodePem } from "../../asn1/pem.ts";
import { decryptCms, encryptCms, signCms, verifyCms } from "../../cms/mod.ts";
import { encodeBase64 } from "../../core/encoding.ts";
import { ed25519, exportPrivateKey, md5, mlDsa44, mlKem512, x25519 } from "../../evp/mod.ts";
import { encodePublicBag, encodeSafeBag } from "../../pkcs12/contents.ts";
import { createPkcs12, parsePkcs12, type Pkcs12Bag } from "../../pkcs12/mod.ts";
import { NESTED_BAG, SECRET_BAG } from "../../pkcs12/oids.ts";
import { createCertificate, createCrl, createIdentity, type Identity } from "../../x509/mod.ts";
import {
  assertRejectsCode,
  assertThrowsCode,
  hex,
  savedForms,
  seededRandom,
  test,
} from "../harness.ts";
import { fileOf, password, pki, quick, sequenceOf, subjects } from "./fixtures.ts";

const bagOf = ({ certificates: [certificate] }: Pick<Identity, "certificates">, labels = {}) =>
  ({ type: "certificate", certificate, ...labels }) as const;
const reopen = async (bags: Pkcs12Bag[]) =>
  parsePkcs12(await createPkcs12({ ...quick, bags }), { password });

test("a shuffled file gives an identity that signs, with its chain in order", async () => {
  const { root, ca, ada, stranger } = await pki();
  const twin = await createIdentity({ subject: "CN=ca", ca: true, issuer: root });
  const opened = await reopen([
    ...[root, stranger, twin, ca, ada, ca].map((each) => bagOf(each)),
    { type: "key", key: ada.key },
  ]);
  assertEquals(subjects(opened.keys[0].certificates), "ada ca root");
  assertEquals(opened.certificates[1].der, ca.certificates[0].der);
  assertEquals(subjects(opened.certificates), "ada ca root stranger ca");
  const message = await signCms("data", { signers: [opened] });
  assertEquals((await verifyCms(message, { roots: root.certificates })).signers.length, 1);
});

test("the public key decides which certificate is a key's, whatever the labels say", async () => {
  const { ada, bob, ca } = await pki();
  const keyIdentifier = hex("01");
  const key = { type: "key", key: ada.key, keyIdentifier } as const;
  const opened = await reopen([
    key,
    bagOf(bob, { keyIdentifier, name: "b" }),
    bagOf(ada, { name: "a" }),
  ]);
  assertEquals([subjects(opened.keys[0].certificates), opened.name], ["ada", "a"]);
  assertEquals((await reopen([key, bagOf(bob, { keyIdentifier })])).certificates, []);

  const renewal = { subject: "CN=renewed", publicKey: ada.key.publicKey, issuer: ca, days: 3000 };
  const renewed = bagOf({ certificates: [await createCertificate(renewal)] });
  assertEquals(
    subjects((await reopen([key, bagOf(ada), renewed])).keys[0].certificates),
    "renewed",
  );
  const tied = await reopen([key, renewed, bagOf(ada, { keyIdentifier })]);
  assertEquals(subjects(tied.keys[0].certificates), "ada");
});

test("issuers that certify each other end the chain", async () => {
  const a = await createIdentity({ subject: "CN=a", ca: true });
  const b = await createIdentity({ subject: "CN=b", ca: true, issuer: a });
  const crossed = await createIdentity({ subject: "CN=a", ca: true, issuer: b, key: a.key });
  const opened = await reopen([{ type: "key", key: a.key }, bagOf(b), bagOf(crossed)]);
  assertEquals(subjects(opened.certificates), "a b");
});

test("several keys keep their own chains and names, apart from the trusted certificates", async () => {
  const { root, ada, bob, stranger } = await pki();
  const file = await createPkcs12({
    ...quick,
    keys: [{ key: x25519.generateKey() }, { ...ada, name: "Ada 😀" }, { ...bob, name: "Bob" }],
    roots: [...root.certificates, ...stranger.certificates],
  });
  const opened = await parsePkcs12(file, { password });
  assertEquals(opened.keys.map(({ name, certificates }) => [name, subjects(certificates)]), [
    ["Ada 😀", "ada ca root"],
    ["Bob", "bob ca root"],
    [undefined, ""],
  ]);
  assertEquals([opened.name, subjects(opened.certificates)], ["Ada 😀", "ada ca root"]);
  assertEquals(opened.bags.filter(({ type }) => type === "certificate").length, 5);
  opened[Symbol.dispose]();
  assertThrowsCode(() => opened.keys[1].key.sign("data"), "DISPOSED");
});

test("keys that come with one identifier leave with two, each shared with its certificate", async () => {
  const { ada, bob } = await pki();
  const keyIdentifier = hex("01000000");
  const file = await createPkcs12({
    ...quick,
    keys: [{ ...ada, keyIdentifier }, { ...bob, keyIdentifier }],
  });
  const { bags, keys } = await parsePkcs12(file, { password });
  assertEquals(keys[0].keyIdentifier, keyIdentifier);
  assertNotEquals(keys[1].keyIdentifier, keyIdentifier);
  assertEquals(bags.slice(0, 3).map((bag) => bag.keyIdentifier), [
    keyIdentifier,
    undefined,
    keys[1].keyIdentifier,
  ]);
});

test("keys of the newer algorithms find their certificates", async () => {
  const { ca } = await pki();
  for (const algorithm of [ed25519, mlDsa44, mlKem512]) {
    const key = algorithm.generateKey();
    const certificates = await createCertificate({
      subject: "CN=new",
      publicKey: key.publicKey,
      issuer: ca,
    });
    const file = await createPkcs12({ ...quick, identity: { key, certificates } });
    const opened = await parsePkcs12(file, { password });
    assertEquals([opened.key.toKeyInfo(), subjects(opened.certificates)], [
      key.toKeyInfo(),
      "new",
    ]);
  }
});

test("a change of password loses no bag and no attribute", async () => {
  const { ca, ada } = await pki();
  const attributes = [{ oid: "1.2.3", values: [hex("020107")] }];
  const secret = hex("300b 06022a03 a005 0403 c0ffee");
  const crl = await createCrl({ issuer: ca });
  const first = await reopen([
    bagOf(ada, { name: "a", trusted: true, attributes }),
    { type: "crl", crl },
    { type: "other", oid: SECRET_BAG, value: secret, name: "s" },
    { type: "key", key: ada.key, keyAttributes: attributes },
  ]);
  const file = await createPkcs12({ ...quick, bags: first.bags, password: "new" });
  const { bags: [a, b, c, d] } = await parsePkcs12(file, { password: "new" });
  assert(a.type === "certificate" && b.type === "crl" && c.type === "other" && d.type === "key");
  assertEquals([a.name, a.trusted, a.attributes?.length], ["a", true, 3]);
  assertEquals([b.crl.der, c.name, c.value, d.keyAttributes], [crl.der, "s", secret, attributes]);
  assert(!Object.keys(c).includes("value"), "a secret is not printed");
  const [distrusted] = (await reopen([{ ...a, trusted: false }])).bags;
  assert(distrusted.type === "certificate" && !distrusted.trusted);
});

test("nested bags are read, to a bounded depth", async () => {
  let bag = encodePublicBag(bagOf((await pki()).ada));
  const nest = (times: number) => {
    for (let i = 0; i < times; i++) bag = encodeSafeBag(NESTED_BAG, sequenceOf(bag), {});
    return parsePkcs12(fileOf([bag]), { password });
  };
  assertEquals(subjects((await nest(3)).certificates), "ada");
  await assertRejectsCode(() => nest(30), "LIMIT_EXCEEDED");
});

test("a file reads the same as base64 or PEM, however that is saved, and is left as it was", async () => {
  const file = await createPkcs12({ ...quick, identity: (await pki()).ada });
  const copy = file.slice();
  const texts = [encodePem("PKCS12", file), encodeBase64(file).replace(/.{1,76}/g, "$&\n")];
  for (const [name, input] of [["DER", file] as const, ...texts.flatMap(savedForms)]) {
    assertEquals(subjects((await parsePkcs12(input, { password })).certificates), "ada ca", name);
  }
  assertEquals(file, copy);
});

test("all randomness comes from the given source", async () => {
  const { ada: identity } = await pki();
  for (const scheme of ["pkcs12", "pbmac1"] as const) {
    const write = (seed: number) =>
      createPkcs12({ ...quick, identity, mac: { scheme }, random: seededRandom(seed) });
    assertEquals(await write(1), await write(1));
    assertNotEquals(await write(1), await write(2));
  }
});

test("writing refuses what it cannot honour", async () => {
  const { ada, bob } = await pki();
  const remote = { publicKey: ada.key.publicKey, sign: () => new Uint8Array() };
  const cases: [object, string][] = [
    [{ identity: { ...ada, key: bob.key } }, "KEY_MISMATCH"],
    [{ identity: { ...ada, key: remote } }, "UNSUPPORTED_OPERATION"],
    [{ mac: { scheme: "pbmac1", digest: md5 } }, "UNSUPPORTED_ALGORITHM"],
    ...[
      { identity: undefined },
      { identity: null },
      { identity: undefined, keys: [ada], name: "Ada" },
      { password: undefined },
      { key: ada.key },
      { name: "\ud800" },
      { profile: "old" },
      { iterations: NaN },
      { iterations: 0 },
      { mac: false },
      { mac: { scheme: "none" } },
      { keyEncryption: false },
      { certificateEncryption: null },
      { keys: ada },
      { bags: [null] },
      { bags: [{ type: "secret" }] },
      { bags: [{ type: "key" }] },
      { bags: [{ type: "crl" }] },
    ].map((options): [object, string] => [options, "INVALID_ARGUMENT"]),
  ];
  for (const [options, code] of cases) {
    const write = () => createPkcs12({ ...quick, identity: ada, ...options });
    await assertRejectsCode(write, code, Object.keys(options)[0]);
  }
  await assertRejectsCode(() => createPkcs12(undefined as never), "INVALID_ARGUMENT");
});

test("an opened file is an identity, whose key needs no test", async () => {
  const file = await createPkcs12({
    ...quick,
    identity: await createIdentity({ subject: "CN=a" }),
  });
  const identity: Identity = await parsePkcs12(file, { password });
  const { key } = await parsePkcs12(file, { password });
  assert(identity.key.publicKey.verify(key.sign("x"), "x"));
});

test("a trust store opens, and each use of its missing key names the cause", async () => {
  const roots = (await pki()).root.certificates;
  using store = await parsePkcs12(await createPkcs12({ ...quick, roots }), { password });
  const { key, certificates, keys } = { ...store };
  assertEquals([keys, certificates.length, JSON.stringify(key)], [[], 1, "{}"]);
  const sealed = await encryptCms("x", { recipients: [(await pki()).ada.certificates[0]] });
  for (
    const use of [
      () => key.sign("x"),
      () => key.publicKey,
      () => exportPrivateKey(key),
      () => signCms("x", { signers: [store] }),
      () => signCms("x", { signers: [{ key, certificates }] }),
      () => decryptCms(sealed, { identity: store }),
      () => decryptCms(sealed, { key }),
      () => createCrl({ issuer: store }),
      () => createPkcs12({ ...quick, identity: store }),
    ]
  ) {
    const { message } = await assertRejectsCode(async () => await use(), "INVALID_ARGUMENT");
    assert(message.startsWith("The PKCS#12 file has no private key"), `${use}: ${message}`);
  }
});
