import { assert, assertEquals } from "@std/assert";
import { parsePkcs12 } from "../../pkcs12/mod.ts";
import { formatName, publicKeyOf } from "../../x509/mod.ts";
import {
  assertRejectsCode,
  readShared,
  readSharedJson,
  readSharedText,
  reportVectors,
  test,
} from "../harness.ts";

const readRealWorld = (file: string) => readShared(`vectors/real-world/${file}`);

test("every real-world file opens with its password, and with no other", async () => {
  const manifest = "vectors/real-world/manifest.json";
  const entries = (await readSharedJson(manifest)).filter(({ kind }: { kind: string }) =>
    kind === "pkcs12"
  );
  for (const { file, password, certificates, keys } of entries) {
    const bytes = await readRealWorld(file);
    using opened = await parsePkcs12(bytes, { password });
    assertEquals(
      [opened.certificates.length, opened.keys.length, opened.macVerified],
      [certificates, keys, true],
      file,
    );
    if (keys && certificates) {
      const signature = opened.key.sign("data");
      assert(publicKeyOf(opened.certificates[0]).verify(signature, "data"), file);
    }
    await assertRejectsCode(() => parsePkcs12(bytes, { password: "no" }), "WRONG_PASSWORD", file);
    if (password) await assertRejectsCode(() => parsePkcs12(bytes), "PASSWORD_REQUIRED", file);
    else assertEquals((await parsePkcs12(bytes)).keys.length, keys, file);
  }
  assertEquals(entries.length, 26);
  reportVectors(`${manifest} (PKCS#12)`, entries.length);
});

test("names, identifiers and marks of trust are read", async () => {
  const windows = await parsePkcs12(await readRealWorld("boringssl/windows.p12"), {
    password: "foo",
  });
  assertEquals(windows.name, "ee6d8805-06d9-42e2-8b68-feab5ef28270");
  assertEquals(windows.keys[0].keyIdentifier, Uint8Array.of(1, 0, 0, 0));
  assertEquals(windows.keys[0].keyAttributes?.map(({ oid }) => oid), ["2.5.29.15"]);
  assertEquals(formatName(windows.certificates[0].subject), "CN=agl");

  const unicode = await readRealWorld("botan/name-unicode-pwd.p12");
  assertEquals((await parsePkcs12(unicode, { password: "password" })).name, "☺");

  const store = await parsePkcs12(await readRealWorld("botan/java-truststore.p12"));
  assertEquals(store.keys, []);
  assertEquals(
    store.bags.map((bag) => [bag.name, bag.type === "certificate" && bag.trusted]),
    [["cert1", true], [undefined, true]],
  );
});

test("the examples of RFC 9879 appendix A open or fail as it says", async () => {
  const text = await readSharedText("specs/rfc9879.txt");
  const sections = text.split(/^Appendix B\./m)[0].split(/^A\.\d\. .*$/m).slice(1);
  const files = sections.map((section) => section.match(/^ {3}[\w+/=]+$/gm)!.join("\n"));
  assertEquals(files.length, 6);
  const options = { password: "1234" };
  for (const file of files.slice(0, 3)) {
    const { key, certificates, macVerified } = await parsePkcs12(file, options);
    assert(macVerified && publicKeyOf(certificates[0]).equals(key.publicKey));
    await assertRejectsCode(() => parsePkcs12(file, { password: "12345" }), "WRONG_PASSWORD");
  }
  await assertRejectsCode(() => parsePkcs12(files[3], options), "WRONG_PASSWORD");
  await assertRejectsCode(() => parsePkcs12(files[4], options), "WRONG_PASSWORD");
  const error = await assertRejectsCode(() => parsePkcs12(files[5], options), "INVALID_ENCODING");
  assert(error.message.includes("length of its key"));
  reportVectors("specs/rfc9879.txt", files.length);
});
