// Standard input, arguments and password files, byte for byte.
import {
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { concatBytes } from "../../core/bytes.ts";
import { VERSION } from "../../core/version.ts";
import { seededRandom, test, utf8 } from "../harness.ts";
import { openssl, run, runOk, tempDir } from "../host.ts";
import { samplesDir } from "../samples.ts";
import { tinsel, tinselOk, tinselProgram } from "./tinsel.ts";

const AS_OPENSSL = { TINSEL_AS_OPENSSL: "1" };
const ENCRYPT = ["enc", "-aes-128-cbc", "-pbkdf2", "-iter", "1", "-nosalt", "-a"];
const sample = (name) => fs.readFileSync(`${samplesDir()}/${name}`, "utf8");
const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** Runs a script in which `"$@"` is the program. */
const shell = (script, program = tinselProgram([]).flat(), options = {}) =>
  run("bash", ["-c", script, "bash", ...program], options);

test("a loop over a pipe sees every certificate", () => {
  const input = `depth 0\n${sample("rsa.crt")}${sample("ec.key")}between\n${
    sample("ec.crt").replaceAll("\n", "\r\n")
  }`;
  const { text } = shell('while "$@" x509 -noout -subject; do :; done', undefined, { input });
  assertEquals(text, "subject=CN = localhost\nsubject=CN = ec\n");
});

test("each reader leaves what follows its structure", async () => {
  const made = (line, input) => openssl(line.split(" "), { input }).stdout;
  const cases = [
    ["x509", sample("rsa.crt")],
    ["x509", sample("ec.crt").replaceAll("\n", "\r\n")],
    ["x509", made("x509 -outform DER", sample("ec.crt"))],
    ["x509", made("x509 -text", sample("ec.crt"))],
    ["x509", sample("ec.crt").replaceAll("\n", "\r")],
    ["req", sample("v1.csr")],
    ["pkey", sample("with-parameters.key")],
    ["pkey", made("genpkey -algorithm ed25519")],
    ["pkey -pubin", made("pkey -pubout", made("genpkey -algorithm ed25519"))],
    [
      "rsa -passin pass:word",
      made("rsa -traditional -aes128 -passout pass:word", sample("rsa.key")),
    ],
    ["ecparam", made("ecparam -name secp384r1")],
  ];
  for (const [line, structure] of cases) {
    for (const pieceLength of [7, Infinity]) {
      const bytes = typeof structure === "string" ? utf8(structure) : structure;
      const input = concatBytes([bytes, utf8("-rest".repeat(100))]);
      assertEquals(
        (await tinselOk([...line.split(" "), "-noout"], { input, pieceLength })).unread,
        500,
        line,
      );
    }
  }
  const wide = Buffer.from(`\ufeff${sample("rsa.crt")}${sample("ec.crt")}`, "utf16le");
  assertStringIncludes((await tinselOk(["x509"], { input: wide })).stderr, "left out: 1");
  const cut = await tinsel(["x509"], { input: sample("rsa.crt").slice(0, 500) });
  assertEquals(cut.status, 1);
});

test("arguments and variables that are not UTF-8 keep their bytes", () => {
  const script = `
    echo data | "$@" ${ENCRYPT.join(" ")} -k $'p\\xe4ss'
    echo data | P=$'p\\xf6ss\\xc3\\xa4' "$@" ${ENCRYPT.join(" ")} -pass env:P
    echo data | "$@" dgst -r -hmac $'\\xff'
    echo data | "$@" mac -digest sha1 -macopt key:$'\\x80' HMAC
    echo data | "$@" ${ENCRYPT.join(" ")} -k $'p\\xef\\xbf\\xbdss'`;
  const { text, stderr } = shell(script);
  assertEquals(text, shell(script, ["openssl"]).text, stderr);

  const opening = `echo ${text.trim().split("\n").at(-1)} | "$@" ${
    ENCRYPT.join(" ")
  } -d -k $'p\\xe4ss'`;
  assertStringIncludes(shell(opening).stderr, "set TINSEL_REPLACE_INVALID_UTF8=1");
  assertEquals(
    shell(opening, undefined, { env: { TINSEL_REPLACE_INVALID_UTF8: "1" } }).text,
    "data\n",
  );
  const named = shell(`"$@" req -new -key ${samplesDir()}/ec.key -subj $'/CN=\\xe4'`);
  assertEquals([named.status, named.text], [1, ""]);
  assertStringIncludes(named.stderr, "-subj has bytes that are not UTF-8");
});

test("a binary password file is read as openssl reads it", async () => {
  const [dir, random] = [tempDir(), seededRandom(17)];
  for (let round = 0; round < 12; round++) {
    fs.writeFileSync(
      `${dir}/key`,
      concatBytes([new Uint8Array([0x80]), random.generate(round * 20)]),
    );
    const args = [...ENCRYPT, "-pass", `file:${dir}/key`];
    assertEquals(
      (await tinselOk(args, { input: "data" })).text,
      openssl(args, { input: "data" }).text,
    );
  }
  fs.writeFileSync(`${dir}/key`, latin1("\xff\x01\x00rest"));
  const { stderr } = await tinselOk([...ENCRYPT, "-pass", `file:${dir}/key`]);
  assertStringIncludes(stderr, "only 2 bytes");

  fs.writeFileSync(`${dir}/key`, latin1("p\xe4ss\n"));
  const [key, certificate, source] = [
    `${samplesDir()}/ec.key`,
    `${samplesDir()}/ec.crt`,
    `file:${dir}/key`,
  ];
  const made = [
    "pkcs12",
    "-export",
    "-in",
    certificate,
    "-inkey",
    key,
    "-iter",
    "1",
    "-passout",
    source,
  ];
  const opened = ["pkcs12", "-noenc", "-passin", source];
  openssl(opened, { input: (await tinselOk(made)).stdout });
  await tinselOk(opened, { input: openssl(made).stdout });
  const locked = openssl(["pkey", "-in", key, "-aes128", "-passout", source]).text;
  await tinselOk(["req", "-new", "-key", "-", "-subj", "/CN=a", "-passin", source], {
    input: locked,
  });
});

test("a file that openssl reads differently gives a warning, and its way on request", async () => {
  const file = `${tempDir()}/password`;
  for (
    const [content, read, flag = ["-pass", `file:${file}`]] of [
      ["word\r\n", "word"],
      ["\ufeffword\n", "word"],
      ["word\0more\n", "word\0more"],
      ["w".repeat(1024), "w".repeat(1024)],
      ["w".repeat(128), "w".repeat(128), ["-kfile", file]],
    ]
  ) {
    fs.writeFileSync(file, content);
    const args = [...ENCRYPT, ...flag];
    const own = await tinselOk(args, { input: "data" });
    assertEquals(own.text, (await tinselOk([...ENCRYPT, "-k", read], { input: "data" })).text);
    assertStringIncludes(own.stderr, "OpenSSL reads a different password");
    const asked = await tinselOk(args, { input: "data", env: AS_OPENSSL });
    assertEquals([asked.text, asked.stderr], [openssl(args, { input: "data" }).text, ""]);
    assertNotEquals(asked.text, own.text);
  }
  for (
    const [content, ...flag] of [["w".repeat(1023), "-pass", `file:${file}`], [
      "word\r\n",
      "-kfile",
      file,
    ]]
  ) {
    fs.writeFileSync(file, content);
    const { text, stderr } = await tinselOk([...ENCRYPT, ...flag], { input: "data" });
    assertEquals([text, stderr], [openssl([...ENCRYPT, ...flag], { input: "data" }).text, ""]);
  }
});

test("without a terminal, a password is a line of standard input", async () => {
  const input = "word\nword\ndata";
  const expected = runOk("setsid", [
    "-w",
    "openssl",
    ...ENCRYPT,
    "-in",
    `${samplesDir()}/message.txt`,
  ], { input });
  const line = tinselProgram([...ENCRYPT, "-in", `${samplesDir()}/message.txt`]).flat();
  assertEquals(runOk("setsid", ["-w", ...line], { input }).text, expected.text);
  assertStringIncludes((await tinsel(ENCRYPT, { input: "word\nother\n" })).stderr, "differ");
});

test("as openssl, the version line starts as OpenSSL's", async () => {
  assertEquals(
    (await tinselOk(["version"], { env: AS_OPENSSL })).text,
    `OpenSSL 3.0.0 (Tinsel ${VERSION})\n`,
  );
});

test("req -x509 asks for no attributes, and a config's comment may be Latin-1", async () => {
  const key = `${samplesDir()}/ec.key`;
  const { stderr } = await tinselOk(["req", "-x509", "-key", key], {
    input: "DE\n.\n.\n.\n.\na\n.\n",
  });
  assertNotMatch(stderr, /challenge/);
  const config = `${tempDir()}/req.cnf`;
  const request = [
    "req",
    "-new",
    "-key",
    key,
    "-config",
    config,
    "-noout",
    "-subject",
    "-nameopt",
    "utf8",
  ];
  const start = "# f\xfcr\n[req]\nprompt=no\ndistinguished_name=dn\n[dn]\nCN=";
  fs.writeFileSync(config, latin1(`${start}voil\xc3\xa0 # gr\xfcn\n`));
  assertEquals((await tinselOk(request)).text, "subject=CN=voilà\n");
  fs.writeFileSync(config, latin1(`${start}gr\xfcn\n`));
  assertMatch((await tinsel(request)).stderr, /Line 6 of .*req\.cnf: it is not UTF-8/);
});
