import { assert, assertEquals, assertRejects } from "@std/assert";
import type { AsyncOptions, Progress } from "../../../core/work.ts";
import { md5, sha1, sha256, sha3_256, shake128 } from "../../../evp/digest/mod.ts";
import * as kdf from "../../../evp/kdf/mod.ts";
import {
  assertRejectsCode,
  assertThrowsCode,
  hex,
  test,
  testEachBackend,
  utf8,
} from "../../harness.ts";

const password = { password: "password", salt: "somesalt", length: 16 };
const iterated = {
  ...password,
  iterations: 5000,
  purpose: "key",
  keyLength: 16,
  ivLength: 16,
} as const;
const scryptCost = { ...password, cost: 1024, parallelism: 2 };
const argonCost = { ...password, memoryKib: 64, iterations: 2 };

type Extra = AsyncOptions & { password?: Uint8Array; salt?: Uint8Array };
const SLOW: [sync: () => unknown, async: (extra: Extra) => Promise<unknown>][] = [
  [
    () => kdf.pbkdf2(sha256, iterated),
    (extra) => kdf.pbkdf2Async(sha256, { ...iterated, ...extra }),
  ],
  [
    () => kdf.pbkdf2(md5, { ...iterated, length: 40 }),
    (extra) => kdf.pbkdf2Async(md5, { ...iterated, length: 40, ...extra }),
  ],
  [() => kdf.pbkdf1(sha1, iterated), (extra) => kdf.pbkdf1Async(sha1, { ...iterated, ...extra })],
  [
    () => kdf.pkcs12Kdf(sha1, { ...iterated, password: utf8("password") }),
    (extra) => kdf.pkcs12KdfAsync(sha1, { ...iterated, ...extra }),
  ],
  [
    () => kdf.bytesToKey(md5, iterated),
    (extra) => kdf.bytesToKeyAsync(md5, { ...iterated, ...extra }),
  ],
  [() => kdf.scrypt(scryptCost), (extra) => kdf.scryptAsync({ ...scryptCost, ...extra })],
  [() => kdf.argon2id(argonCost), (extra) => kdf.argon2idAsync({ ...argonCost, ...extra })],
  [() => kdf.argon2i(argonCost), (extra) => kdf.argon2iAsync({ ...argonCost, ...extra })],
  [() => kdf.argon2d(argonCost), (extra) => kdf.argon2dAsync({ ...argonCost, ...extra })],
];

testEachBackend(
  "an …Async form gives the same key while its inputs change and other work runs",
  async () => {
    await Promise.all(SLOW.map(async ([sync, async]) => {
      const inputs = { password: utf8("password"), salt: utf8("somesalt") }, steps: Progress[] = [];
      const result = async({ ...inputs, onProgress: (step) => Promise.resolve(steps.push(step)) });
      assertEquals(inputs.password, utf8("password"));
      inputs.password.fill(0), inputs.salt.fill(0);
      assertEquals(await result, sync(), String(sync));
      assert(steps.length > 1 && steps.every((step, i) => step.done > (steps[i - 1]?.done ?? 0)));
      assertEquals(steps.at(-1)!.done, steps.at(-1)!.total);
    }));
  },
);

test("an …Async form stops at its signal", async () => {
  for (const [, async] of SLOW) {
    const controller = new AbortController();
    let steps = 0;
    const onProgress = () => (steps++, controller.abort(new SyntaxError("stop")));
    await assertRejects(() => async({ signal: controller.signal, onProgress }), SyntaxError);
    assertEquals(steps, 1);
  }
});

test("memory past the limit is refused, and the limit can be set", async () => {
  assertThrowsCode(() => kdf.scrypt({ ...password, cost: 2 ** 21 }), "LIMIT_EXCEEDED");
  assertThrowsCode(
    () => kdf.scrypt({ ...password, cost: 2 ** 40, limits: { maxMemory: 2 ** 52 } }),
    "LIMIT_EXCEEDED",
  );
  assertThrowsCode(
    () => kdf.scrypt({ ...scryptCost, limits: { maxMemory: 2 ** 20 } }),
    "LIMIT_EXCEEDED",
  );
  assertThrowsCode(() => kdf.argon2id({ ...argonCost, memoryKib: 2 ** 21 + 1 }), "LIMIT_EXCEEDED");
  await assertRejectsCode(
    () => kdf.argon2idAsync({ ...argonCost, limits: { maxMemory: 65535 } }),
    "LIMIT_EXCEEDED",
  );
  assertEquals(
    kdf.argon2id({ ...argonCost, limits: { maxMemory: 65536 } }),
    kdf.argon2id(argonCost),
  );
  assertThrowsCode(
    () => kdf.scrypt({ ...scryptCost, limits: { maxMemory: NaN } }),
    "INVALID_ARGUMENT",
  );
});

testEachBackend("X9.42 gives the examples of RFC 2631 §2.1.6 and §2.1.7", () => {
  const key = hex("000102030405060708090a0b0c0d0e0f10111213");
  assertEquals(
    kdf.x942Kdf(sha1, { key, wrapOid: "1.2.840.113549.1.9.16.3.6", length: 24 }),
    hex("a09661392376f7044d9052a397883246b67f5f1ef63eb5fb"),
  );
  const partyUInfo = hex("0123456789abcdeffedcba9876543201".repeat(4));
  assertEquals(
    kdf.x942Kdf(sha1, { key, wrapOid: "1.2.840.113549.1.9.16.3.7", partyUInfo, length: 16 }),
    hex("48950c46e0530075403cce72889604e0"),
  );
});

test("wrong arguments are refused by name", async () => {
  const key = new Uint8Array(16), keyed = { key, length: 16 };
  const ssh = { ...keyed, exchangeHash: key, sessionId: key },
    srtp = { ...keyed, salt: new Uint8Array(14), label: 0 };
  for (
    const run of [
      () => kdf.hkdf(sha256, { key, length: 255 * 32 + 1 }),
      () => kdf.hkdf(sha256, { key } as never),
      () => kdf.hkdf(sha256, key as never),
      () => kdf.hkdf(sha256, { ...keyed, key: "text" as never }),
      () => kdf.hkdf("SHA-256" as never, keyed),
      () => kdf.hkdfExpandLabel(sha256, { ...keyed, label: "x".repeat(250) }),
      () => kdf.hkdfExpandLabel(sha256, { ...keyed, label: "x", context: new Uint8Array(256) }),
      () => kdf.pbkdf2(sha256, { ...iterated, iterations: 0 }),
      () => kdf.pbkdf2(sha256, { ...iterated, iterations: NaN }),
      () => kdf.pbkdf2(sha256, { ...iterated, length: 0 }),
      () => kdf.pbkdf2(sha256, { ...iterated, salt: undefined as never }),
      () => kdf.pbkdf2(sha3_256, { ...iterated, password: undefined as never }),
      () => kdf.pbkdf2("sha256" as never, iterated),
      () => kdf.pbkdf2(shake128 as never, iterated),
      () => kdf.pbkdf1(md5, { ...iterated, length: 17 }),
      () => kdf.pkcs12Kdf(sha1, { ...iterated, purpose: 1 as never }),
      () => kdf.bytesToKey(md5, { password: "" } as never),
      () => kdf.scrypt({ ...password, cost: 1 }),
      () => kdf.scrypt({ ...password, cost: 1000 }),
      () => kdf.scrypt({ ...scryptCost, blockSize: 0 }),
      () => kdf.scrypt({ ...scryptCost, parallelism: 2 ** 30 }),
      () => kdf.argon2id({ ...argonCost, salt: "short" }),
      () => kdf.argon2id({ ...argonCost, length: 3 }),
      () => kdf.argon2id({ ...argonCost, parallelism: 9 }),
      () => kdf.argon2id({ ...argonCost, version: 1 as never }),
      () => kdf.argon2id({ ...argonCost, iterations: 0 }),
      () => kdf.kbkdf(sha256, { key, counterLength: 1, length: 255 * 32 + 1 }),
      () => kdf.kbkdf(sha256, { ...keyed, counterLength: 0 }),
      () => kdf.kbkdf(sha256, { ...keyed, mode: "other" as never }),
      () => kdf.kbkdf(sha256, { ...keyed, iv: key }),
      () => kdf.kbkdf(sha256, { ...keyed, fixedInput: "", label: "" }),
      () => kdf.kbkdf(sha256, { ...keyed, counterPosition: 41 }),
      () => kdf.sskdf({} as never, keyed),
      () => kdf.sskdf(shake128.create({ length: 0 }), keyed),
      () => kdf.x942Kdf(sha1, { ...keyed, wrapOid: "1.2.3", encodedInfo: key, partyUInfo: key }),
      () => kdf.sshKdf(sha256, { ...ssh, purpose: "G" as never }),
      () => kdf.srtpKdf({ ...srtp, rate: 3 }),
      () => kdf.srtpKdf({ ...srtp, index: 2 ** 48 }),
    ]
  ) assertThrowsCode(run, "INVALID_ARGUMENT", String(run));
  assertThrowsCode(() => kdf.srtpKdf({ ...srtp, salt: key }), "INVALID_LENGTH");
  await assertRejectsCode(() => kdf.pbkdf2Async(sha256, undefined as never), "INVALID_ARGUMENT");
});
