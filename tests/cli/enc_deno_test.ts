import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { savedForms, seededRandom, test } from "../harness.ts";
import { openssl, tempDir } from "../host.ts";
import { tinsel, tinselOk } from "./tinsel.ts";

const random = seededRandom(6);
const KEY = "000102030405060708090a0b0c0d0e0f";
function theirs(flags, input = "") {
  const path = `${tempDir()}/input`;
  writeFileSync(path, input);
  return new Uint8Array(openssl(["enc", "-in", path, ...flags.split(" ")]).stdout);
}
const ours = async (flags, input, options) =>
  (await tinselOk(["enc", ...flags.split(" ")], { input, ...options })).stdout;

test("Salted__ files go both ways with OpenSSL", async () => {
  for (
    const [flags, length] of [
      ["-aes-256-cbc -pbkdf2 -pass pass:pässword", 600_000],
      ["-aes-256-cbc -pbkdf2 -a -k secret", 300_001],
      ["-aes128 -md md5 -k secret", 0],
      ["-aes-192-ctr -iter 7 -md sha512 -a -A -k secret", 100],
      ["-chacha20 -pbkdf2 -k secret", 1000],
      ["-des3 -base64 -k secret", 47],
    ]
  ) {
    const data = random.generate(length);
    assertEquals(await ours(`-d ${flags}`, theirs(flags, data)), data, flags);
    assertEquals(theirs(`-d ${flags}`, await ours(flags, data)), data, flags);
  }
});

test("without a random salt, the output is OpenSSL's byte for byte", async () => {
  const data = random.generate(96);
  for (
    const flags of [
      "-aes-128-cbc -k secret -S 0102030405060708 -pbkdf2",
      "-aes-128-cbc -k secret -S 01 -P",
      "-aes-128-ecb -k secret -nosalt -P",
      "-aes-128-cbc -k secret -nosalt -iv 0102",
      `-aes-128-cbc -K ${KEY} -iv ${KEY} -nopad -a`,
      `-aes-128-ecb -K ${KEY}ff -a -A`,
      `-id-aes128-wrap -K ${KEY} -iv a6a6a6a6a6a6a6a6`,
      "-a",
      "-none -d -e",
    ]
  ) assertEquals(await ours(flags, data), theirs(flags, data), flags);
});

test("base64 and password files read the same however they were saved", async () => {
  const [data, path] = [random.generate(200), `${tempDir()}/password`];
  const text = new TextDecoder().decode(theirs("-aes256 -a -k secret", data));
  for (const [name, saved] of savedForms(text)) {
    assertEquals(await ours("-d -aes256 -a -k secret", saved), data, name);
  }
  for (const [name, saved] of savedForms("secret\n").slice(0, 7)) {
    writeFileSync(path, saved);
    assertEquals(await ours(`-d -aes256 -a -kfile ${path}`, text), data, name);
  }
});

test("it asks for the password twice to encrypt, and once to decrypt", async () => {
  const encrypted = await ours("-aes256 -pbkdf2", "text", { typed: ["one", "one"] });
  assertEquals(
    await ours("-d -aes256 -pbkdf2", encrypted, { typed: ["one"] }),
    theirs("-none", "text"),
  );
  assertEquals((await tinsel(["enc", "-aes256"], { typed: ["one", "two"] })).status, 1);
});

test("a failure names its cause and leaves the output file as it was", async () => {
  const [kept, fresh] = ["kept", "fresh"].map((name) => `${tempDir()}/${name}`);
  writeFileSync(kept, "before");
  const fixed = "-aes256 -S 0102030405060708";
  const encrypted = theirs(`${fixed} -k secret`, random.generate(100));
  for (
    const [flags, input, cause] of [
      [`-d ${fixed} -k wrong`, encrypted, "the key is wrong"],
      [`-d ${fixed} -k secret`, encrypted.slice(0, -1), "truncated"],
      ["-d -aes256 -k secret", encrypted, "bad magic number"],
      ["-d -aes256 -k secret", "Salted__123", "too short"],
      ["-d -a", "not base64!", "base64"],
      ["-aes256 -k secret -nopad", "short", "multiple of 16"],
      [`-aes128 -K ${KEY}`, "", "iv undefined"],
      ["-aes128 -K xyz -iv 00", "", "hexadecimal"],
      ["-aes256", "", "password"],
      ["-k secret", "", "needs a cipher"],
      ["-aes-256-gcm -k secret", "", "AEAD"],
      ["-aes-256-xts -k secret", "", "XTS"],
      ["-aes-257-cbc", "", "-aes-257-cbc"],
      ["-aes256 -k secret -iter 0", "", "-iter"],
    ]
  ) {
    for (const path of [kept, fresh]) {
      const { status, stderr } = await tinsel(["enc", ...flags.split(" "), "-out", path], {
        input,
      });
      assertEquals(status, 1, flags);
      assertStringIncludes(stderr, cause);
    }
    assertEquals(readFileSync(kept, "utf8"), "before");
    assert(!existsSync(fresh));
  }
});

test("-list has every name that OpenSSL lists", async () => {
  const names = (bytes) =>
    new TextDecoder().decode(bytes).toLowerCase().match(/ ?-\S+/g).map((name) => name.trim());
  const listed = names(await ours("-list"));
  assertEquals(names(theirs("-list")).filter((name) => !listed.includes(name)), []);
});
