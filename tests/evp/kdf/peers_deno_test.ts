// What neither the vector files nor OpenSSL 3.0 cover, against noble.
import { assertEquals } from "@std/assert";
import * as argon2 from "@noble/hashes/argon2.js";
import { sha3_256 as nobleSha3 } from "@noble/hashes/sha3.js";
import { pbkdf2 as noblePbkdf2 } from "@noble/hashes/pbkdf2.js";
import { scrypt as nobleScrypt } from "@noble/hashes/scrypt.js";
import { sha3_256 } from "../../../evp/digest/mod.ts";
import { argon2d, argon2i, argon2id, pbkdf2, scrypt } from "../../../evp/kdf/mod.ts";
import { testEachBackend } from "../../harness.ts";

const inputs = { password: "password", salt: "somesalt", length: 100 };

testEachBackend(
  "Argon2 agrees with noble on version 0x10, and on segments of more than one step",
  () => {
    for (
      const [ours, theirs] of [[argon2d, argon2.argon2d], [argon2i, argon2.argon2i], [
        argon2id,
        argon2.argon2id,
      ]] as const
    ) {
      for (const [m, t, p, version] of [[67, 3, 2, 0x10], [4700, 1, 1, 0x13]] as const) {
        assertEquals(
          ours({ ...inputs, memoryKib: m, iterations: t, parallelism: p, version }),
          theirs("password", "somesalt", { m, t, p, version, dkLen: 100 }),
        );
      }
    }
  },
);

testEachBackend(
  "scrypt takes the large cost with a small block that Ethereum key stores have",
  () => {
    assertEquals(
      scrypt({ ...inputs, cost: 2 ** 16, blockSize: 1 }),
      nobleScrypt("password", "somesalt", { N: 2 ** 16, r: 1, p: 1, dkLen: 100 }),
    );
  },
);

testEachBackend("PBKDF2 agrees with noble on a digest whose kernel has no loop", () => {
  assertEquals(
    pbkdf2(sha3_256, { ...inputs, iterations: 50 }),
    noblePbkdf2(nobleSha3, "password", "somesalt", { c: 50, dkLen: 100 }),
  );
});
