import { assert, assertEquals, assertNotEquals, assertStrictEquals } from "@std/assert";
import { randomBytes } from "../../core/random.ts";
import * as tinsel from "../../webcrypto/mod.ts";
import { runtime, test } from "../harness.ts";
import { builtIn, bytes, message, SIGNING, zeros } from "./support.ts";

const NAMES = ["crypto", "Crypto", "SubtleCrypto", "CryptoKey"];
const before = NAMES.map((name) => globalThis[name]);
// In a Worker this runs while the module loads, which is where people will put it.
const uninstall = tinsel.install();

test("install replaces the globals, and randomness still comes from the runtime", async () => {
  for (const name of NAMES) assertStrictEquals(globalThis[name], tinsel[name]);
  assertNotEquals(crypto.getRandomValues(zeros(16)), zeros(16));
  assertNotEquals(randomBytes(16), zeros(16));
  assertEquals(crypto.randomUUID().length, 36);
  const { privateKey } = await crypto.subtle.generateKey("Ed448", false, SIGNING);
  assert(privateKey instanceof CryptoKey);
});

test("the runtime's keys and its own additions go on working", async () => {
  const key = await builtIn.generateKey({ name: "HMAC", hash: "SHA-256" }, false, SIGNING);
  assert(key instanceof CryptoKey);
  assert(
    await builtIn.verify("HMAC", key, await crypto.subtle.sign("HMAC", key, message), message),
  );
  if (runtime === "bun") assertEquals(crypto.timingSafeEqual(message, message), true);
  if (runtime !== "workerd") return;
  assertEquals(crypto.subtle.timingSafeEqual(message, message), true);
  const stream = new crypto.DigestStream("SHA-256");
  await new Response(message).body.pipeTo(stream);
  assertEquals(await bytes(stream.digest), await bytes(crypto.subtle.digest("SHA-256", message)));
});

test("installing twice is harmless, and each can be undone", () => {
  tinsel.install()();
  assertStrictEquals(crypto, tinsel.crypto);
  uninstall();
  NAMES.forEach((name, i) => assertStrictEquals(globalThis[name], before[i]));
});
