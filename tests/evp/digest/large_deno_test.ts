import { assertEquals } from "@std/assert";
import { createHash } from "node:crypto";
import { md5, sha1 } from "../../../evp/digest/mod.ts";
import { test } from "../../harness.ts";

test("a length of more than 2³² bits is padded rightly, in both byte orders", () => {
  const data = new Uint8Array(2 ** 29 + 1);
  assertEquals(md5(data), new Uint8Array(createHash("md5").update(data).digest()));
  assertEquals(
    sha1.create().update(data).digest(),
    new Uint8Array(createHash("sha1").update(data).digest()),
  );
});
