// dgst, mac, kdf and rand, beside openssl.
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { decodeHex, encodeHex } from "../../core/encoding.ts";
import { allDigests, md5, sha256 } from "../../evp/digest/mod.ts";
import { bytesToKey } from "../../evp/kdf/mod.ts";
import { opensslName } from "../evp/digest/names.ts";
import { seededRandom, test } from "../harness.ts";
import { openssl, run, tempDir } from "../host.ts";
import { tinsel, tinselOk } from "./tinsel.ts";

const random = seededRandom(7);
const someHex = (length: number) => encodeHex(random.generate(length));
const words = (line: string) => line.trim().split(/\s+/);
const LEGACY = words("-provider legacy -provider default");

function file(length: number, folder = tempDir()) {
  writeFileSync(`${folder}/${length}`, random.generate(length));
  return `${folder}/${length}`;
}

async function assertSame(line: string, input: string | Uint8Array = "") {
  const [command, ...args] = words(line);
  const expected = openssl([command, ...LEGACY, ...args], { input });
  assertEquals(
    encodeHex((await tinselOk([command, ...args], { input })).stdout),
    encodeHex(expected.stdout),
    line,
  );
}

async function assertRefused(line: string, message: string) {
  const { status, text, stderr } = await tinsel(words(line));
  assertEquals([status, text], [1, ""], line);
  assertStringIncludes(stderr, message);
}

test("every digest and its HMAC match openssl on awkward lengths", async () => {
  const folder = tempDir();
  const files = [
    0,
    1,
    55,
    56,
    63,
    64,
    65,
    71,
    72,
    111,
    112,
    127,
    128,
    135,
    136,
    137,
    167,
    168,
    32769,
    262145,
  ].map((length) => file(length, folder)).join(" ");
  for (
    const digest of allDigests().filter(({ name }) => !["KECCAK-256", "BLAKE2b-256"].includes(name))
  ) {
    await assertSame(`dgst -${opensslName(digest)} ${files}`);
    if (!digest.name.startsWith("SHAKE")) {
      await assertSame(`dgst -${opensslName(digest)} -hmac ${someHex(70)} ${files}`);
    }
  }
});

test("dgst writes what openssl writes", async () => {
  const path = file(10), key = someHex(16);
  for (
    const flags of [
      "",
      "-r",
      "-c",
      "-binary",
      "-SHA2-384",
      "-rmd160",
      "-shake256 -xoflen 300",
      "-hmac key",
      `-sha1 -mac hmac -macopt hexkey:${key}`,
      `-mac cmac -macopt cipher:aes-128-cbc -macopt hexkey:${key}`,
      `-mac siphash -macopt hexkey:${key}`,
    ]
  ) {
    await assertSame(`dgst ${flags}`, "from standard input");
    await assertSame(`dgst ${flags} ${path}`);
  }
  assertStringIncludes((await tinselOk(["dgst", "-list"])).text, "-sha512-256 ");
});

test("dgst goes on after a missing file, and escapes a line break in a name", async () => {
  const path = `${tempDir()}/a\nb`;
  writeFileSync(path, "");
  const { status, text, stderr } = await tinsel(["dgst", "-r", `${path}.missing`, path]);
  assertEquals([status, text], [1, openssl(["dgst", "-r", path]).text]);
  assertStringIncludes(stderr, "Cannot read");
});

test("dgst's signatures go both ways, and a changed file fails", async () => {
  const folder = tempDir(), [data, other] = [file(300000, folder), file(5, folder)];
  const [key, publicKey, signature] = ["key", "public", "signature"].map((name) =>
    `${folder}/${name}`
  );
  for (
    const [algorithm, ...variants] of [
      [
        "RSA -pkeyopt rsa_keygen_bits:1024",
        "",
        "-sha1",
        "-sigopt rsa_padding_mode:pss",
        "-sha384 -sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:digest -sigopt rsa_mgf1_md:sha1",
      ],
      ["RSA-PSS -pkeyopt rsa_keygen_bits:1024", "-sha256"],
      ["EC -pkeyopt group:P-384", "", "-sha3-512"],
    ]
  ) {
    openssl(words(`genpkey -algorithm ${algorithm} -aes128 -pass pass:secret -out ${key}`));
    openssl(words(`pkey -in ${key} -passin pass:secret -pubout -out ${publicKey}`));
    for (const flags of variants) {
      const sign = words(
        `dgst ${flags} -sign ${key} -passin pass:secret -out ${signature} ${data}`,
      );
      const verify = (path: string) =>
        words(`dgst ${flags} -verify ${publicKey} -signature ${signature} ${path}`);
      await tinselOk(sign);
      assertEquals(openssl(verify(data)).text, "Verified OK\n");
      openssl(sign);
      assertEquals((await tinselOk(verify(data))).text, "Verified OK\n");
      const [ours, theirs] = [await tinsel(verify(other)), run("openssl", verify(other))];
      assertEquals([ours.status, ours.text], [1, theirs.text]);
    }
  }
  await tinselOk(words(`dgst -sha3-512 -prverify ${key} -signature ${signature} ${data}`), {
    typed: ["secret"],
  });
  assertMatch(
    (await tinselOk(words(`dgst -sign ${key} -passin pass:secret -hex ${data}`))).text,
    /^EC-SHA2-256\(.*\)= 30/,
  );
  openssl(words(`genpkey -algorithm ed25519 -out ${key}`));
  await assertRefused(`dgst -sha256 -sign ${key} ${data}`, "signs whole messages");
});

test("mac matches openssl", async () => {
  const key = (length: number) => `-macopt hexkey:${someHex(length)}`;
  for (
    const flags of [
      `-digest sha3-224 -macopt key:text HMAC`,
      `-binary -macopt digest:SHA512 ${key(129)} hmac`,
      `-cipher AES-256-CBC ${key(32)} CMAC`,
      `-cipher des-ede3-cbc ${key(24)} CMAC`,
      `-cipher aes-128-gcm -macopt hexiv:${someHex(13)} ${key(16)} GMAC`,
      `${key(32)} POLY1305`,
      `${key(16)} SipHash`,
      `${key(16)} -macopt size:8 -macopt c-rounds:1 -macopt d-rounds:3 SipHash`,
      `${key(163)} KMAC128`,
      `${key(131)} -macopt custom:app -macopt size:200 KMAC-256`,
      `${key(32)} -macopt xof:1 KMAC256`,
      `${key(32)} -macopt xof:1 KMAC128`,
      `${key(64)} BLAKE2BMAC`,
      `${key(5)} -macopt size:21 -macopt salt:pepper -macopt hexcustom:${someHex(16)} BLAKE2BMAC`,
      `${key(32)} -macopt size:17 -macopt hexsalt:${someHex(8)} -macopt custom:app BLAKE2SMAC`,
    ]
  ) {
    for (const length of [0, 383]) await assertSame(`mac ${flags}`, random.generate(length));
  }
});

test("kdf matches openssl", async () => {
  const key = `hexkey:${someHex(32)}`, password = `hexpass:${someHex(67)} hexsalt:${someHex(9)}`;
  for (
    const line of [
      `HKDF 77 digest:sha256 ${key} salt:s info:i`,
      `HKDF 48 digest:sha384 ${key} mode:EXTRACT_ONLY`,
      `HKDF 33 digest:sm3 ${key} mode:EXPAND_ONLY`,
      `TLS13-KDF 12 digest:sha256 mode:EXPAND_ONLY ${key} hexprefix:746c73313320 label:iv data:d`,
      `TLS13-KDF 32 digest:sha256 mode:EXTRACT_ONLY ${key} hexprefix:746c73313320 label:derived hexsalt:${
        someHex(32)
      }`,
      `TLS13-KDF 32 digest:sha256 mode:EXTRACT_ONLY`,
      `TLS1-PRF 101 digest:sha384 secret:s seed:a seed:b`,
      `TLS1-PRF 41 digest:md5-sha1 secret:odd seed:a`,
      `PBKDF2 41 ${password}`,
      `PBKDF2 130 ${password} digest:sha512 iter:2050`,
      `PBKDF2 57 ${password} digest:sha512-224 iter:3`,
      `PBKDF2 33 ${password} digest:md5 iter:1`,
      `PBKDF1 16 ${password} digest:md5 iter:4097`,
      `PBKDF1 7 ${password} digest:sha1 iter:2`,
      `PKCS12KDF 150 ${password} digest:sha384 iter:2049 id:1`,
      `PKCS12KDF 65 ${password} digest:sha224 iter:2 id:3`,
      `PKCS12KDF 41 ${password} digest:md5 iter:5 id:2`,
      `SCRYPT 65 ${password} n:256 r:3 p:2`,
      `SSHKDF 70 digest:sha256 ${key} xcghash:h session_id:s type:C`,
      `KBKDF 70 mac:HMAC digest:sha256 ${key} salt:label info:context`,
      `KBKDF 40 mac:HMAC digest:sha1 ${key} salt:l info:c use-l:0 use-separator:0`,
      `KBKDF 40 mac:CMAC cipher:AES-256-CBC mode:feedback hexseed:${
        someHex(16)
      } ${key} salt:l info:c`,
      `SSKDF 70 digest:sha224 ${key} info:i`,
      `SSKDF 70 mac:HMAC digest:sha256 ${key} salt:s info:i`,
      `SSKDF 70 mac:KMAC256 ${key} info:i`,
      `SSKDF 70 mac:KMAC128 ${key} maclen:20`,
      `X963KDF 70 digest:sha256 ${key} info:i`,
      `X942KDF-ASN1 32 digest:sha1 secret:s cekalg:AES-256-WRAP ukm:u partyv-info:v supp-privinfo:p`,
    ]
  ) {
    const [name, length, ...options] = words(line);
    await assertSame(
      `kdf -keylen ${length} ${options.map((option) => `-kdfopt ${option}`).join(" ")} ${name}`,
    );
  }
});

test("kdf gives the Argon2id example of RFC 9106 §5.3", async () => {
  const options = `hexpass:${"01".repeat(32)} hexsalt:${"02".repeat(16)} hexsecret:${
    "03".repeat(8)
  } hexad:${"04".repeat(12)} memcost:32 iter:3 lanes:4`;
  const { stdout } = await tinselOk([
    "kdf",
    "-keylen",
    "32",
    "-binary",
    ...words(options).flatMap((option) => ["-kdfopt", option]),
    "ARGON2ID",
  ]);
  assertEquals(
    encodeHex(stdout),
    "0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659",
  );
});

test("bytesToKey gives the key and the IV of openssl enc", () => {
  for (
    const [digest, salt] of [[md5, someHex(8)], [sha256, someHex(8)], [md5, undefined]] as const
  ) {
    const { text } = openssl(
      words(
        `enc -aes-256-cbc -P -k secret -md ${opensslName(digest)} ${
          salt ? `-S ${salt}` : "-nosalt"
        }`,
      ),
    );
    const { key, iv } = bytesToKey(digest, {
      password: "secret",
      salt: salt && decodeHex(salt),
      keyLength: 32,
      ivLength: 16,
    });
    assertStringIncludes(text.toLowerCase(), `key=${encodeHex(key)}\niv =${encodeHex(iv)}\n`);
  }
});

test("rand writes new bytes in each form, and a private file", async () => {
  const text = async (line: string) => (await tinselOk(words(line))).text;
  assertMatch(await text("rand -hex 5"), /^[0-9a-f]{10}\n$/);
  assertNotEquals(await text("rand -hex 16"), await text("rand -hex 16"));
  const shape = (base64: string) => base64.replace(/[^=\n]/g, "x");
  assertEquals(
    shape(await text("rand -base64 100000")),
    shape(openssl(words("rand -base64 100000")).text),
  );
  const path = `${tempDir()}/key`;
  await text(`rand -out ${path} 70000`);
  assertEquals([statSync(path).size, statSync(path).mode & 0o777], [70000, 0o600]);
  assert(readFileSync(path).subarray(-32).some((byte) => byte !== 0));
});

test("a command line that would not do what it says is refused", async () => {
  for (
    const [line, message] of [
      ["dgst -signature x", "used together"],
      ["dgst -verify x", "used together"],
      ["dgst -sign x -hmac y", "do not go together"],
      ["dgst -sign x a b", "Only one file"],
      ["dgst -xoflen 5", "SHAKE only"],
      ["dgst -shake128 -xoflen 5 -hmac k", "does not go with"],
      ["dgst -whirlpool", "whirlpool"],
      ["dgst -macopt key:k", "needs -mac"],
      ["dgst -sigopt a:b", "needs -sign"],
      ["mac", "Name one MAC"],
      ["mac -macopt key:k NONE", "There is no MAC"],
      ["mac -macopt key:k HMAC", "-macopt digest"],
      ["mac -digest sha1 HMAC", "-macopt key"],
      ["mac -macopt key HMAC", "name:value"],
      ["mac -macopt key:k -macopt sise:8 KMAC128", "sise does not apply"],
      ["mac -macopt hexkey:0g KMAC128", "hex"],
      ["mac -cipher aes-256-cbc -macopt key:0123456789abcdef CMAC", "has 32 bytes"],
      ["mac -cipher aes-128-gcm -macopt key:k CMAC", "CBC mode"],
      ["kdf HKDF", "-keylen"],
      ["kdf -keylen 5 NONE", "There is no KDF"],
      ["kdf -keylen 5 -digest sha1 -kdfopt key:k -kdfopt mode:EXTRACT_ONLY HKDF", "20 bytes"],
      ["kdf -keylen 5 -digest sha1 -kdfopt key:k -kdfopt mode:other HKDF", "is one of"],
      [
        "kdf -keylen 5 -kdfopt pass:p -kdfopt salt:s -kdfopt iter:4000000000 -kdfopt iterations:9 PBKDF2",
        "iterations does not apply",
      ],
      [
        "kdf -keylen 5 -kdfopt pass:p -kdfopt salt:s -kdfopt maxmem_bytes:1000 SCRYPT",
        "bytes of memory",
      ],
      ["rand", "number of bytes"],
      ["rand 0", "num"],
      ["rand -hex -base64 1", "either"],
    ]
  ) await assertRefused(line, message);
});
