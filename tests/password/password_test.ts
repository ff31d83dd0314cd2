import { assert, assertEquals, assertMatch, assertNotEquals, assertRejects } from "@std/assert";
import { encodeBase64, pbkdf2, scrypt, sha256 } from "../../mod.ts";
import { hashPassword, passwordNeedsRehash, verifyPassword } from "../../password/mod.ts";
import {
  assertRejectsCode,
  assertThrowsCode,
  savedForms,
  test,
  testEachBackend,
  utf8,
} from "../harness.ts";
import { PASSWORD, WRITTEN_BY } from "./samples.ts";

const ALL = Object.values(WRITTEN_BY).flat();
const [BCRYPT] = WRITTEN_BY.bcrypt, ARGON2 = WRITTEN_BY["argon2-cffi"][2];
const CHEAP = { memoryKib: 32, iterations: 1 };
const sample = (start: string) => ALL.find((stored) => stored.startsWith(start))!;

testEachBackend("what other programs stored verifies, with its password only", async () => {
  for (const stored of ALL) {
    assertEquals(await verifyPassword(stored, PASSWORD), true, stored);
    assertEquals(await verifyPassword(stored, "password"), false, stored);
  }
}, ["portable", "wasm"]);

test("the PHC forms of PBKDF2 and scrypt verify, and parameters may come in any order", async () => {
  const base = { password: PASSWORD, salt: "saltsalt", length: 40 };
  const tail = (hash: Uint8Array) => `$c2FsdHNhbHQ$${encodeBase64(hash).replaceAll("=", "")}`;
  const iterated = tail(pbkdf2(sha256, { ...base, iterations: 7 }));
  for (
    const stored of [
      `$pbkdf2-sha256$i=7${iterated}`,
      `$pbkdf2-sha256$i=7,l=40${iterated}`,
      `$scrypt$n=16,r=8,p=1${tail(scrypt({ ...base, cost: 16 }))}`,
      ARGON2.replace("m=32,t=2,p=2", "m=32,p=2,t=2"),
      WRITTEN_BY["argon2-cffi"][0].replace("$v=16", ""),
      BCRYPT.replace("$2a$", "{bcrypt}$2y$"),
    ]
  ) assertEquals(await verifyPassword(stored, PASSWORD), true, stored);
  const cut = `$pbkdf2-sha256$i=7,l=40${iterated.slice(0, -10)}`;
  await assertRejectsCode(() => verifyPassword(cut, PASSWORD), "INVALID_ENCODING");
});

test("a hash reads as files and padded columns hold it", async () => {
  for (const [name, bytes] of savedForms(`${BCRYPT}\n`)) {
    assertEquals(await verifyPassword(bytes, PASSWORD), true, name);
  }
  assert(await verifyPassword(ARGON2.padEnd(128, "\0"), PASSWORD));
  assert(await verifyPassword(ARGON2.padEnd(128), utf8(PASSWORD)));
});

test("the default is Argon2id at 19 MiB with a new salt", async () => {
  const stored = await hashPassword(PASSWORD);
  assertMatch(stored, /^\$argon2id\$v=19\$m=19456,t=2,p=1\$[\w+/]{22}\$[\w+/]{43}$/);
  assertEquals(passwordNeedsRehash(stored), false);
  assertNotEquals(await hashPassword("", CHEAP), await hashPassword("", CHEAP));
});

test("no hash that was cut short verifies", async () => {
  for (const stored of ALL) {
    const whole = stored.replace(/=+$/, "");
    // The Argon2 and passlib's scrypt strings allow any length, which Argon2 also hashes.
    const lengths = stored.startsWith("$scrypt$") ? [] : [...whole].keys();
    for (const length of lengths) {
      const result = await verifyPassword(whole.slice(0, length), PASSWORD).catch((e) => e.code);
      assert([false, "INVALID_ENCODING"].includes(result), `${whole.slice(0, length)}: ${result}`);
    }
  }
});

test("a string that cannot be read is an error that does not quote it", async () => {
  const malformed = [
    ...["", "hunter2", "*", `!${BCRYPT}`, BCRYPT.replace("$04$", "$03$"), `${BCRYPT}x`],
    ...["v=18", "v=19$x=1", "v="].map((version) => ARGON2.replace("v=19", version)),
    ...["m=8", "m=32,m=32", "m=3e1", "m=32,x=1", "m=-32"].map((m) => ARGON2.replace("m=32", m)),
    ...["t=0,p=2", "t=2", "t=2,p=256"].map((rest) => ARGON2.replace("t=2,p=2", rest)),
    ARGON2.replace("c29tZXNhbHRzb21lc2FsdA", "c2FsdA"),
    ARGON2.replace(/[^$]+$/, "AAAAAAAA"),
    ...["ln=0", "n=17", "n=16,ln=4", "v=1$ln=4"].map((n) => sample("$scrypt").replace("ln=4", n)),
    sample("$pbkdf2-sha256").replace("$20$", "$0$"),
    sample("$pbkdf2-sha256").replace("$20$", "$v=1$i=20$"),
    sample("$5$").replace("1001", "999"),
    sample("$apr1$").replace("$apr1$", "$apr1$rounds=1000$"),
    sample("$apr1$").replace("$apr1$", "$apr1$x"),
  ];
  for (const stored of malformed) {
    const attempt = () => verifyPassword(stored, PASSWORD);
    const { message } = await assertRejectsCode(attempt, "INVALID_ENCODING", stored);
    assert(stored.length < 2 || !message.includes(stored.slice(-7)), message);
  }
  const others = ["$y$j9T$a$b", BCRYPT.replace("$2a", "$2x"), "{SSHA}AAAA", "pbkdf2_md5$1$a$AAAA"];
  for (const stored of others) {
    await assertRejectsCode(() => verifyPassword(stored, ""), "UNSUPPORTED_ALGORITHM", stored);
  }
  await assertRejectsCode(() => verifyPassword(null, ""), "INVALID_ARGUMENT");
  await assertRejectsCode(() => verifyPassword(BCRYPT, undefined), "INVALID_ARGUMENT");
});

test("each format's cost is bounded, and no hash is written past the bounds", async () => {
  for (
    const stored of [
      ARGON2.replace("t=2", "t=4000000000"),
      sample("$scrypt").replace("ln=4", "ln=40"),
      sample("$scrypt").replace("ln=4,r=8,p=2", "ln=1,r=1,p=2000000"),
      sample("$7$").replace("$7$2", "$7$Z"),
      sample("pbkdf2_").replace("$20$", "$10000001$"),
      `$pbkdf2-sha256$i=9000000$AAAA$${"A".repeat(88)}`,
      sample("$5$").replace("1001", "999999999"),
    ]
  ) await assertRejectsCode(() => verifyPassword(stored, PASSWORD), "LIMIT_EXCEEDED", stored);
  const slow = sample("$5$").replace("1001", "1000000");
  await assertRejectsCode(() => verifyPassword(slow, "x".repeat(4000)), "LIMIT_EXCEEDED");
  await assertRejectsCode(() => hashPassword("", { memoryKib: 2 ** 20 }), "LIMIT_EXCEEDED");
});

test("no hash is written of a password that would be cut", async () => {
  const bcrypt = { algorithm: "bcrypt", cost: 4 };
  const longest = await hashPassword("é".repeat(36), bcrypt);
  assertEquals(await verifyPassword(longest, `${"é".repeat(35)}è`), false);
  await assertRejectsCode(() => hashPassword(`${"é".repeat(36)}x`, bcrypt), "INVALID_LENGTH");
  for (const options of [bcrypt, { algorithm: "sha512-crypt" }]) {
    await assertRejectsCode(() => hashPassword("a\0b", options), "INVALID_ARGUMENT");
  }
});

test("an option that is unknown, out of range or not the algorithm's is refused", async () => {
  for (
    const options of [
      ...[{ rounds: 10 }, { cost: 10 }, { salt: "saltsalt" }, { limits: { maxCost: 1 } }, 12],
      ...[{ algorithm: "md5" }, { memoryKib: 4 }, { iterations: 0 }, { parallelism: 256 }],
      ...[{ cost: 3 }, { iterations: 10 }, { secret: utf8("pepper") }]
        .map((option) => ({ algorithm: "bcrypt", ...option })),
      ...[{ salt: "123456789" }, { salt: "a$b" }, { salt: "a:b" }, { iterations: 2000 }]
        .map((option) => ({ algorithm: "apr1", ...option })),
      ...[{ iterations: 999 }, { salt: "rounds=1000" }]
        .map((option) => ({ algorithm: "sha256-crypt", ...option })),
    ]
  ) {
    const note = JSON.stringify(options);
    await assertRejectsCode(() => hashPassword("", options), "INVALID_ARGUMENT", note);
  }
  for (const options of [{ pepper: utf8("x") }, { secret: utf8("x") }]) {
    await assertRejectsCode(() => verifyPassword(BCRYPT, "", options), "INVALID_ARGUMENT");
  }
  assertThrowsCode(() => passwordNeedsRehash(BCRYPT, { memory: 1 }), "INVALID_ARGUMENT");
});

test("a pepper is needed to verify, and the caller's buffers may be wiped at once", async () => {
  const [password, secret] = [utf8(PASSWORD), utf8("pepper")];
  const pending = hashPassword(password, { ...CHEAP, secret });
  [password, secret].forEach((bytes) => bytes.fill(0));
  const stored = await pending;
  assertEquals(await verifyPassword(stored, PASSWORD), false);
  assertEquals(await verifyPassword(stored, PASSWORD, { secret: utf8("pepper") }), true);
  const typed = utf8(PASSWORD);
  const verdict = verifyPassword(sample("$6$"), typed, { onProgress: () => Promise.resolve() });
  typed.fill(0);
  assertEquals(await verdict, true);
});

test("every format reports progress and can be cancelled", async () => {
  for (const stored of ALL) {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new RangeError());
    const options = { signal: controller.signal, onProgress };
    await assertRejects(() => verifyPassword(stored, PASSWORD, options), RangeError);
  }
});

test("a hash is due for renewal if it is of another algorithm, or weaker", () => {
  for (const stored of ALL) assertEquals(passwordNeedsRehash(stored), true, stored);
  const due = (cost: string, policy = {}, stored = ARGON2) =>
    passwordNeedsRehash(stored.replace("m=32,t=2,p=2", cost), policy);
  assertEquals(due("m=19456,t=2,p=1"), false);
  assertEquals(due("m=65536,t=1,p=4"), false);
  assertEquals(due("m=19456,t=1,p=1"), true);
  assertEquals(due("m=4096,t=100,p=1"), true);
  assertEquals(due("m=19456,t=2,p=1", { iterations: 3 }), true);
  assertEquals(due("m=19456,t=2,p=1", {}, ARGON2.replace("v=19", "v=16")), true);
  assertEquals(due("m=19456,t=2,p=1", {}, ARGON2.replace("zb21lc2FsdA", "")), true);
  assertEquals(passwordNeedsRehash(BCRYPT, { algorithm: "bcrypt", cost: 4 }), false);
  assertEquals(passwordNeedsRehash(BCRYPT, { algorithm: "bcrypt" }), true);
});

test("zero bytes do not make a second password for a hash", async () => {
  const bcrypt = { algorithm: "bcrypt", cost: 4 }, long = "x".repeat(71);
  for (const [right, wrong] of [["ab", "ab\0ab"], ["", "\0\0"], [long, `${long}\0more`]]) {
    const stored = await hashPassword(right, bcrypt);
    assertEquals(await verifyPassword(stored, right), true);
    assertEquals(await verifyPassword(stored, wrong), false);
    assertEquals(await verifyPassword(stored, utf8(wrong)), false);
  }
  // By Bun.password, of "a\0b".
  const whole = "$2b$04$UVGkacExea0.MwKYUlh/IOAbNr0X5LrjVEZeZK.1Ivmmz.1QsDlNa";
  assertEquals(await verifyPassword(whole, "a\0b"), true);
  for (const wrong of ["a", "a\0b\0a\0b"]) assertEquals(await verifyPassword(whole, wrong), false);
  for (const stored of ALL) {
    assertEquals(await verifyPassword(stored, `${PASSWORD}\0`), false, stored);
  }
  for (const password of [utf8("digest\0"), `${"x".repeat(64)}\0`]) {
    const hash = pbkdf2(sha256, { password, salt: "s", iterations: 1, length: 32 });
    assertEquals(await verifyPassword(`pbkdf2_sha256$1$s$${encodeBase64(hash)}`, password), true);
  }
});

test("no hash is written of half a character, or with an empty pepper", async () => {
  for (const password of ["a\ud83d", "\ude00a"]) {
    await assertRejectsCode(() => hashPassword(password, CHEAP), "INVALID_ARGUMENT");
  }
  assertEquals(await verifyPassword(await hashPassword("😀", CHEAP), utf8("😀")), true);
  const blank = { ...CHEAP, secret: new Uint8Array(0) };
  await assertRejectsCode(() => hashPassword(PASSWORD, blank), "INVALID_ARGUMENT");
});

test("the limit on memory counts what scrypt holds beside a small table", async () => {
  const stored = (costs) => sample("$scrypt").replace("ln=4,r=8,p=2", costs);
  const options = { limits: { maxMemory: 2 ** 20 } };
  assertEquals(await verifyPassword(stored("ln=10,r=8,p=1"), PASSWORD, options), false);
  const wide = stored("ln=1,r=4096,p=2");
  await assertRejectsCode(() => verifyPassword(wide, PASSWORD, options), "LIMIT_EXCEEDED");
});

test("options may be a class instance, whose methods see their own state", async () => {
  class Options {
    #reports = 0;
    get secret() {
      return utf8("pepper");
    }
    onProgress() {
      this.#reports++;
    }
    get reports() {
      return this.#reports;
    }
  }
  const [hashing, verifying] = [Object.assign(new Options(), CHEAP), new Options()];
  const stored = await hashPassword(PASSWORD, hashing);
  assertEquals(await verifyPassword(stored, PASSWORD), false);
  assert(await verifyPassword(stored, PASSWORD, verifying));
  assert(hashing.reports > 0 && verifying.reports > 0);
});
