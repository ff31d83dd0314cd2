// Keys, key files and their commands, against openssl and ssh-keygen.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { decodeElement } from "../../asn1/element.ts";
import { encodeElement } from "../../asn1/writer.ts";
import { padZeros, trimZeros } from "../../bn/magnitude.ts";
import { safePrimeGroups } from "../../evp/ffc/dh_groups.ts";
import { legacySchemes } from "../../evp/keyfile/pbe_legacy.ts";
import * as evp from "../../evp/mod.ts";
import { assertThrowsCode, savedForms, seededRandom, test, utf8 } from "../harness.ts";
import { inputsDir, openssl, run, runOk, tempDir } from "../host.ts";
import { tinsel, tinselOk } from "./tinsel.ts";

const words = (line: string) => line.split(" ").filter(Boolean);
const ours = (line: string, input?: string | Uint8Array) => tinselOk(words(line), { input });
const theirs = (line: string, input?: string | Uint8Array) => openssl(words(line), { input });
const LEGACY = "-provider legacy -provider default";

async function assertSame(line: string, input?: string | Uint8Array) {
  const [a, b] = [await ours(line, input), theirs(line, input)];
  assertEquals(a.text, b.text, line);
  assertEquals(a.stdout, new Uint8Array(b.stdout), line);
}

let folder: string | undefined;
const path = (name: string) => `${folder ??= tempDir()}/${name}`;
const write = (name: string, data: string | Uint8Array) => {
  Deno.writeFileSync(path(name), typeof data === "string" ? utf8(data) : data, { mode: 0o600 });
  return path(name);
};

const RSA = "-pkeyopt rsa_keygen_bits:1024";
const KINDS = {
  rsa: `RSA ${RSA} -pkeyopt rsa_keygen_pubexp:3`,
  pss: `RSA-PSS ${RSA}`,
  restricted: `RSA-PSS ${RSA} -pkeyopt rsa_pss_keygen_md:sha256 -pkeyopt rsa_pss_keygen_saltlen:24`,
  ec: "EC -pkeyopt ec_paramgen_curve:P-521",
  k1: "EC -pkeyopt group:secp256k1",
  ed: "ed25519",
  x: "X448",
  dh: "DH -pkeyopt group:ffdhe2048",
  dhx: "DHX -pkeyopt dh_rfc5114:1",
};

/** The file of a key that our genpkey made. */
async function key(kind: keyof typeof KINDS | "dsa", copy = "") {
  const file = path(kind + copy);
  if (existsSync(file)) return file;
  if (kind !== "dsa") await ours(`genpkey -algorithm ${KINDS[kind]} -out ${file}`);
  else {
    await ours(
      `genpkey -genparam -algorithm DSA -pkeyopt dsa_paramgen_bits:1024 -out ${path("dsa.param")}`,
    );
    await ours(`genpkey -paramfile ${path("dsa.param")} -out ${file}`);
  }
  return file;
}

test("openssl finds our keys valid, and pkey prints and converts them as it does", async () => {
  for (const kind of [...Object.keys(KINDS), "dsa"] as "dsa"[]) {
    const file = await key(kind);
    assertEquals(Deno.statSync(file).mode! & 0o777, 0o600);
    await assertSame(`pkey -in ${file} -check -noout`);
    for (const flags of ["-text", "-pubout -text"]) await assertSame(`pkey -in ${file} ${flags}`);
    if (!["rsa", "ec", "dsa", "ed"].includes(kind)) continue;
    await assertSame(`pkey -in ${file} -outform DER`);
    await assertSame(`pkey -in ${file} ${kind === "ed" as string ? "-text_pub" : "-traditional"}`);
  }
  await assertSame(
    `pkey -in ${await key("k1")} -ec_conv_form compressed -ec_param_enc explicit -pubout`,
  );
  await assertSame(`pkey -in ${await key("ec")} -ec_conv_form compressed`);
  theirs(`genpkey -algorithm RSA -pkeyopt rsa_keygen_primes:3 -out ${path("three.key")}`);
  await assertSame(`pkey -text -in ${path("three.key")}`);
});

test("we read the forms that openssl writes", async () => {
  const [ec, rsa] = [await key("ec"), await key("rsa")];
  const forms = [
    [ec, `ec -in ${ec} -no_public`],
    [ec, `ec -in ${ec} -conv_form compressed -param_enc explicit -outform DER`],
    [ec, `ec -in ${ec} -conv_form compressed -pubout`],
    [rsa, `rsa -in ${rsa} -RSAPublicKey_out -outform DER`],
    [rsa, `req -new -key ${rsa} -subj /CN=a`],
  ];
  for (const [file, line] of forms) {
    assert(
      evp.parsePublicKey(theirs(line).stdout).equals(evp.parsePublicKey(Deno.readFileSync(file))),
      line,
    );
  }
  const traditional = evp.exportPublicKey(evp.parsePublicKey(Deno.readFileSync(rsa)), {
    structure: "traditional",
  });
  assertEquals(traditional, theirs(`rsa -in ${rsa} -RSAPublicKey_out`).text);
});

test("RSA integers with padding or without their sign byte read as in openssl", async () => {
  const der = theirs(`pkey -in ${await key("rsa")} -outform DER`).stdout;
  const [version, ...numbers] = [...decodeElement(der).children()].map(({ content }) => content);
  for (const bend of [trimZeros, (bytes: Uint8Array) => padZeros(bytes, bytes.length + 2)]) {
    const fields = [version, ...numbers.map(bend)].map((bytes) => encodeElement(2, bytes));
    await assertSame(`pkey -inform DER -in ${write("bent", encodeElement(0x30, fields))}`);
  }
});

test("every key of the ordinary inputs loads, also as Windows saves it", () => {
  const originals = {
    "des3": "rsa",
    "proc-type": "rsa",
    "explicit-curve": "ec",
    "rsa": "rsa",
    "ec": "ec",
    "p521": "p521",
  };
  const read = (name: string) => Deno.readTextFileSync(`${inputsDir()}/${name}`);
  for (const [name, original] of Object.entries(originals)) {
    for (const [form, bytes] of savedForms(read(`${name}.key`))) {
      const { publicKey } = evp.parsePrivateKey(bytes, { password: "secret" });
      assert(publicKey.equals(evp.parsePublicKey(read(`${original}.crt`))), `${name}, ${form}`);
    }
  }
  assertEquals(
    evp.exportPrivateKey(evp.parsePrivateKey(read("with-parameters.key"))),
    theirs("pkey", read("with-parameters.key")).text,
  );
});

test("named groups and parameter files equal openssl's", async () => {
  for (const { name } of safePrimeGroups()) {
    await assertSame(`genpkey -genparam -algorithm DH -pkeyopt group:${name} -text`);
  }
  for (const n of [1, 2, 3]) {
    await assertSame(`genpkey -genparam -algorithm DHX -pkeyopt dh_rfc5114:${n} -text`);
  }
  await assertSame("genpkey -genparam -algorithm EC -pkeyopt group:prime256v1 -text");
  await key("dsa");
  const made =
    (await ours("genpkey -genparam -algorithm DH -pkeyopt dh_paramgen_prime_len:512")).text;
  for (const pem of [made, Deno.readTextFileSync(path("dsa.param"))]) {
    const text = evp.formatKeyParameters(evp.parseKeyParameters(pem));
    assertEquals(
      theirs("pkeyparam -check -text -noout", pem).text,
      `Parameters are valid\n${text}`,
    );
  }
  evp.verifyDhParameters(evp.parseKeyParameters(theirs("dhparam 512").text).parameters!);
});

test("encrypted keys go both ways in every scheme", async () => {
  const file = await key("ec");
  const plain = Deno.readTextFileSync(file);
  const schemes = legacySchemes().filter(({ digest }) => digest !== "MD2").map(({ name }) =>
    `-v1 ${name}`
  );
  const pbes2 = [
    "aes-128-cbc -v2prf hmacWithSHA1",
    "des3 -v2prf hmacWithSHA512",
    "rc2-40-cbc",
    "camellia-256-cbc -v2prf hmacWithSHA224",
    "aes-192-ofb",
  ];
  const lines = [
    ...schemes,
    ...pbes2.map((cipher) => `-v2 ${cipher}`),
    "-scrypt -scrypt_N 64 -scrypt_p 2",
  ]
    .map((flags) => `pkcs8 -topk8 -iter 9 ${flags}`)
    .concat(["aes256", "des3", "bf-cfb"].map((cipher) => `pkey -traditional -${cipher}`));
  for (const line of lines) {
    const encrypt = `${line} -in ${file} -passout pass:żółw ${LEGACY}`;
    const decrypt = `pkey -passin pass:żółw ${LEGACY}`;
    assertEquals(theirs(decrypt, (await ours(encrypt)).text).text, plain, line);
    assertEquals((await ours(decrypt, theirs(encrypt).text)).text, plain, line);
  }
  for (
    const flags of [
      "-nocrypt -traditional",
      "-nocrypt -outform DER",
      "-topk8 -nocrypt -outform DER",
    ]
  ) {
    await assertSame(`pkcs8 -in ${file} ${flags}`);
  }
});

test("passwords are asked for at a terminal, and a failure leaves no file", async () => {
  const made = await tinselOk(words("genpkey -algorithm X25519 -aes128"), {
    typed: ["abcd", "abcd"],
  });
  assertStringIncludes(made.stderr, "Encrypting the key");
  assertMatch(theirs("asn1parse", made.text).text, /:0927C0\n[^]*aes-128-cbc/);
  const encrypted =
    (await ours(`pkcs8 -topk8 -noiter -passout pass:abcd -in ${await key("ed")}`)).text;
  await tinselOk(["pkey", "-noout"], { input: encrypted, typed: ["abcd"] });
  const failures = {
    [`pkey -out ${path("none")}`]: "password is needed",
    [`pkey -passin pass:no -out ${path("none")}`]: "password is wrong",
    [`pkey -in ${await key("ed")} -aes128 -outform DER`]: "cannot be combined",
    [`pkey -in ${await key("ed")} -ec_conv_form compressed`]: "need an EC key",
    "genpkey -algorithm RSA -pkeyopt rsa_keygen_bit:4096": "does not apply",
    "genpkey -algorithm DSA": "needs a group",
    "genpkey -algorithm nothing": "not available",
    "pkcs8 -topk8 -v1 nothing": "no scheme",
    [`pkeyutl -inkey ${await key("rsa")}`]: "give -rawin",
    [`pkeyutl -inkey ${await key("rsa")} -sigfile a`]: "needs -verify",
    [`pkeyutl -inkey ${await key("rsa")} -peerkey a`]: "needs -derive",
    "prime 0x11": "not a decimal",
  };
  for (const [line, message] of Object.entries(failures)) {
    const { status, stderr } = await tinsel(words(line), { input: encrypted });
    assertEquals(status, 1, line);
    assertStringIncludes(stderr, message);
  }
  assert(!existsSync(path("none")));
});

test("signatures go both ways", async () => {
  const input = seededRandom(1).generate(32);
  const cases = [
    ["rsa", ""],
    ["rsa", "-pkeyopt digest:sha3-256"],
    ["rsa", "-rawin -digest ripemd160"],
    ["rsa", "-rawin -pkeyopt rsa_padding_mode:pss -pkeyopt rsa_mgf1_md:sha1"],
    ["rsa", "-pkeyopt digest:sha256 -pkeyopt rsa_padding_mode:pss -pkeyopt rsa_pss_saltlen:digest"],
    ["pss", "-rawin -digest sha384"],
    ["restricted", ""],
    ["dsa", ""],
    ["dsa", "-rawin -digest sha512"],
    ["ec", "-rev"],
    ["ed", "-rawin"],
  ] as const;
  for (const [kind, flags] of cases) {
    const common = `-inkey ${await key(kind)} ${flags} -in ${write("input", input)}`;
    theirs(
      `pkeyutl -verify -sigfile ${
        write("signature", (await ours(`pkeyutl -sign ${common}`)).stdout)
      } ${common}`,
    );
    const verify = `pkeyutl -verify -sigfile ${
      write("signature", theirs(`pkeyutl -sign ${common}`).stdout)
    } ${common}`;
    assertEquals((await ours(verify)).text, "Signature Verified Successfully\n");
    write("input", input.with(15, input[15] ^ 1));
    const { status, text } = await tinsel(words(verify));
    assertEquals([status, text], [1, "Signature Verification Failure\n"]);
  }
  const recover = `pkeyutl -verifyrecover -inkey ${await key("rsa")}`;
  const signature =
    theirs(`pkeyutl -inkey ${await key("rsa")} -pkeyopt digest:sha256`, input).stdout;
  for (
    const flags of [
      "-asn1parse",
      "-hexdump -pkeyopt digest:sha256",
      "-pkeyopt rsa_padding_mode:none",
    ]
  ) {
    await assertSame(`${recover} ${flags}`, signature);
  }
  assertEquals(
    (await tinsel(words(`${recover} -pkeyopt digest:sha1`), { input: signature })).status,
    1,
  );
});

test("encryption, key agreement and encapsulation agree", async () => {
  const oaep = "-pkeyopt rsa_padding_mode:oaep";
  for (
    const flags of [
      "",
      oaep,
      `${oaep} -pkeyopt rsa_oaep_md:sha256 -pkeyopt rsa_mgf1_md:sha512 -pkeyopt rsa_oaep_label:00ff`,
    ]
  ) {
    const common = `-inkey ${await key("rsa")} ${flags}`;
    assertEquals(
      theirs(
        `pkeyutl -decrypt ${common}`,
        (await ours(`pkeyutl -encrypt ${common}`, "text")).stdout,
      ).text,
      "text",
    );
    assertEquals(
      (await ours(
        `pkeyutl -decrypt ${common}`,
        theirs(`pkeyutl -encrypt ${common}`, "text").stdout,
      )).text,
      "text",
    );
  }
  for (const kind of ["dh", "dhx", "k1", "x"] as const) {
    const peer = write(
      "peer",
      theirs("pkey -pubout", theirs(`genpkey -algorithm ${KINDS[kind]}`).text).text,
    );
    await assertSame(`pkeyutl -derive -inkey ${await key(kind)} -peerkey ${peer}`);
  }
  await assertSame(
    "pkeyutl -kdf HKDF -kdflen 40 -pkeyopt md:sha256 -pkeyopt key:a -pkeyopt hexsalt:00 -hexdump",
  );
  await ours(`genpkey -algorithm ML-KEM-768 -out ${path("kem")}`);
  const { stdout } = await ours(`pkeyutl -encap -inkey ${path("kem")} -secret ${path("secret")}`);
  assertEquals(
    (await ours(`pkeyutl -decap -inkey ${path("kem")}`, stdout)).stdout,
    Deno.readFileSync(path("secret")),
  );
});

test("prime agrees with openssl", async () => {
  const prime = (await ours("prime -generate -safe -bits 100 -hex")).text.trim();
  await assertSame(`prime -hex ${prime} ${(BigInt(`0x${prime}`) >> 1n).toString(16)} ff 0b`);
  assertStringIncludes(theirs(`prime -hex ${prime}`).text, "is prime");
  await assertSame("prime 0 1 2 17 561");
});

test("keys go both ways with ssh-keygen", () => {
  for (const type of ["rsa -b 1024", "dsa", "ecdsa -b 256", "ecdsa -b 521", "ed25519"]) {
    const file = path(type.replaceAll(" ", ""));
    const made = run("ssh-keygen", [
      ...words(`-q -t ${type} -f ${file}.ssh`),
      "-N",
      "",
      "-C",
      "a comment",
    ]);
    // OpenSSH has dropped DSA since version 10.
    if (made.status !== 0 && type === "dsa") continue;
    const key = evp.parsePrivateKey(Deno.readFileSync(`${file}.ssh`));
    const line = evp.exportPublicKey(key.publicKey, { format: "openssh" });
    const published = Deno.readTextFileSync(`${file}.ssh.pub`);
    assertEquals(published, line.replace("\n", " a comment\n"));
    for (const text of [published, runOk("ssh-keygen", ["-e", "-f", `${file}.ssh.pub`]).text]) {
      for (const [form, bytes] of savedForms(text)) {
        assert(evp.parsePublicKey(bytes).equals(key.publicKey), form);
      }
    }
    const written = write("ssh", evp.exportPrivateKey(key, { format: "openssh" }));
    const signature =
      runOk("ssh-keygen", words(`-Y sign -n test -f ${written}`), { input: "message" }).text;
    const signers = write("signers", `me ${line}`);
    runOk(
      "ssh-keygen",
      words(`-Y verify -n test -I me -f ${signers} -s ${write("ssh.sig", signature)}`),
      { input: "message" },
    );
  }
  runOk("ssh-keygen", words(`-q -t ed25519 -a 1 -N secret -f ${path("locked")}`));
  const locked = Deno.readFileSync(path("locked"));
  assertThrowsCode(() => evp.parsePrivateKey(locked), "PASSWORD_REQUIRED");
  assert(
    evp.parsePublicKey(locked).equals(evp.parsePublicKey(Deno.readFileSync(path("locked.pub")))),
  );
});
