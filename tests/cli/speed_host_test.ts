import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { test } from "../harness.ts";
import { tinsel, tinselOk } from "./tinsel.ts";

test("speed prints OpenSSL's tables", async () => {
  const args = "speed -elapsed -seconds 0.01 -bytes 64 -evp aes-128-gcm -hmac sha1";
  const { text } = await tinselOk([
    ...args.split(" "),
    "sha256",
    "rsa1024",
    "ecdsap256",
    "ecdhx25519",
    "ed25519",
  ]);
  const shapes = text.split("\n").slice(2).map((line) => line.replace(/ +\d+\.\d+/g, " N"));
  assertEquals(shapes, [
    "The 'numbers' are in 1000s of bytes per second processed.",
    "type             64 bytes",
    "sha256 Nk",
    "AES-128-GCM Nk",
    "hmac(sha1) Nk",
    "                  sign    verify    sign/s verify/s",
    "rsa 1024 bits Ns Ns N N",
    "                              sign    verify    sign/s verify/s",
    " 256 bits ecdsa (nistp256) Ns Ns N N",
    "                              op      op/s",
    " 253 bits ecdh (X25519) Ns N",
    "                              sign    verify    sign/s verify/s",
    " 253 bits EdDSA (Ed25519) Ns Ns N N",
    "",
  ]);
});

test("speed times each size, and refuses what it does not know", async () => {
  const { text } = await tinselOk("speed -elapsed -seconds 0.002 -decrypt aes-128-cbc".split(" "));
  assertMatch(text, /16384 bytes\naes-128-cbc( +[\d.]+k){6}\n$/);
  assertStringIncludes((await tinsel(["speed", "rot13"])).stderr, "Unknown algorithm rot13");
  assertEquals((await tinsel(["speed", "-seconds", "0", "sha1"])).status, 1);
});
