import { assertEquals, assertLess } from "@std/assert";
import { encodeBase64 } from "../core/mod.ts";
import { bundle, SIZE_LIMITS } from "./bundle.ts";
import { test } from "./harness.ts";

for (const [name, limit] of Object.entries(SIZE_LIMITS)) {
  test(`a bundle of ${name} loads, and is under ${limit} bytes`, async () => {
    const code = bundle(name);
    assertLess(code.length, limit);
    assertEquals(Object.keys(await import(`data:text/javascript;base64,${encodeBase64(code)}`)), [
      name,
    ]);
  });
}
