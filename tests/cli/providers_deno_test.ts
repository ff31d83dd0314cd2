import { assert, assertEquals, assertMatch } from "@std/assert";
import { writeFileSync } from "node:fs";
import { COMMANDS } from "../../cli/commands.ts";
import { test } from "../harness.ts";
import { openssl, tempDir } from "../host.ts";
import { tinsel, tinselOk } from "./tinsel.ts";

const both = ["-provider", "legacy", "-provider", "default"];

test("-provider decides as it does for openssl", async () => {
  const md4 = ["dgst", ...both, "-md4"];
  assertEquals((await tinselOk(md4, { input: "abc" })).text, openssl(md4, { input: "abc" }).text);
  assertMatch((await tinsel(["dgst", "-provider", "default", "-md4"])).stderr, /provider "legacy"/);
  assertEquals((await tinsel(["dgst", "-propquery", "fips=yes"])).status, 1);
  assertEquals(
    (await tinsel(["mac", "-provider", "null", "-macopt", "key:k", "KMAC128"])).status,
    1,
  );
  assertMatch((await tinsel(["rand", "-provider", "missing", "1"])).stderr, /PROVIDER_NOT_FOUND/);
  for (
    const name of [["EC", "-pkeyopt", "ec_paramgen_curve:P-256"], ["ED25519"], [
      "RSA",
      "-pkeyopt",
      "rsa_keygen_bits:1024",
    ]]
  ) {
    const { text } = await tinselOk(["genpkey", ...both, "-algorithm", ...name]);
    assertEquals(
      (await tinselOk(["pkey", ...both, "-pubout"], { input: text })).text,
      openssl(["pkey", "-pubout"], { input: text }).text,
    );
  }
});

test("a module in -provider-path supplies a KDF", async () => {
  const folder = tempDir();
  writeFileSync(
    `${folder}/mine.js`,
    `export default { algorithms: { kdf: [{ name: "FILL", parameters: { byte: "integer" },
    derive: ({ byte, length }) => new Uint8Array(length).fill(byte) }] } };`,
  );
  const flags = ["-provider-path", folder, "-provider", "mine"];
  assertEquals(
    (await tinselOk(["kdf", ...flags, "-keylen", "2", "-kdfopt", "byte:7", "fill"])).text,
    "07:07\n\n",
  );
  assertEquals(
    (await tinselOk(["list", ...flags, "-kdf-algorithms"])).text,
    "Provided KDFs and PDFs:\n  FILL @ mine\n",
  );
});

test("list has openssl's lines for the MACs and the SHA-2 digests", async () => {
  for (const flag of ["-mac-algorithms", "-digest-algorithms"]) {
    const ours = (await tinselOk(["list", flag])).text.split("\n");
    const theirs = openssl(["list", flag]).text.split("\n").filter((line) =>
      /(MAC|SHA2).* @/.test(line) && !/KECCAK/.test(line)
    );
    assert(theirs.length > 5);
    assertEquals(theirs.filter((line) => !ours.includes(line)), []);
  }
  assertMatch(
    (await tinselOk(["list", "-providers", "-objects", "-commands", "-options", "rand"])).text,
    /selftest[^]*status: active[^]*hex -[^]*MD5 = md5, 1\.2/,
  );
  assertEquals((await tinsel(["list"])).status, 1);
});

test("selftest passes, and fails when a test is spoiled", async () => {
  assertMatch(
    (await tinselOk(["selftest", "-provider", "legacy"])).text,
    /RC4 : \(KAT_Cipher\) : Pass\nProvider legacy: passed/,
  );
  const { status, text } = await tinsel([
    "selftest",
    "-provider",
    "legacy",
    "-quiet",
    "-corrupt_desc",
    "md4",
  ]);
  assertEquals([status, text], [1, "MD4 : (KAT_Digest) : Fail\nProvider legacy: FAILED\n"]);
});

test("keys, certificates, CMS and PKCS#12 go through the commands under -provider", async () => {
  const folder = tempDir();
  const [key, certificate, p12] = ["key", "certificate", "p12"].map((name) => `${folder}/${name}`);
  const run = (name, args, input = "m") => tinselOk([name, ...both, ...args.split(" ")], { input });
  await run(
    "req",
    `-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -subj /CN=a -keyout ${key} -out ${certificate}`,
  );
  await run("verify", `-CAfile ${certificate} ${certificate}`);
  await run("x509", `-in ${certificate} -text`);
  await run("dgst", `-sign ${key}`);
  await run(
    "pkcs12",
    `-export -inkey ${key} -in ${certificate} -certpbe PBE-SHA1-RC2-40 -passout pass:p -out ${p12}`,
  );
  await run("pkcs12", `-in ${p12} -passin pass:p -noenc`);
  assertMatch(
    (await tinsel(["pkcs12", "-provider", "default", "-in", p12, "-passin", "pass:p", "-noenc"]))
      .stderr,
    /provider "legacy"/,
  );
  const { text } = await run("cms", `-encrypt -binary ${certificate}`);
  assertEquals((await run("cms", `-decrypt -inkey ${key}`, text)).text, "m");
  for (const name of Object.keys(COMMANDS)) {
    assertMatch((await tinselOk([name, ...both, "-help"])).stderr, /-propquery/);
  }
});
