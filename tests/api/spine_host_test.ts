import { assertEquals } from "@std/assert";
import { accelerate } from "../../ffi/mod.ts";
import { backendOf, sha256 } from "../../mod.ts";
import { test } from "../harness.ts";

test("accelerate() says whether the same values now run in libcrypto", async () => {
  const before = sha256(new Uint8Array(5000));
  assertEquals(await accelerate(), backendOf(sha256) === "native");
  assertEquals(sha256(new Uint8Array(5000)), before);
});
