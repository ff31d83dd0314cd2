import { assertEquals } from "@std/assert";
import { MemoryBuffer } from "../../bio/mod.ts";
import { setUpSecureMemory } from "../../core/mod.ts";
import { assertThrowsCode, test, utf8 } from "../harness.ts";

test("a secure MemoryBuffer lives in the arena, and gives its blocks back", () => {
  const memory = setUpSecureMemory({ size: 1024 });
  const [secure, plain] = [new MemoryBuffer({ secure: true }), new MemoryBuffer()];
  plain.write("public");
  assertEquals(memory.used, 0);
  secure.write("secret");
  assertEquals(memory.used, 16);
  secure.write("s".repeat(60));
  assertEquals(memory.used, 128);
  assertThrowsCode(() => secure.write(new Uint8Array(1024)), "SECURE_MEMORY_EXHAUSTED");
  assertEquals(secure.read(), utf8("secret" + "s".repeat(60)));
  secure[Symbol.dispose]();
  assertEquals([memory.used, memory.close()], [0, true]);
});

test("a misspelt option of a MemoryBuffer is refused", () => {
  assertThrowsCode(() => new MemoryBuffer({ secured: true } as never), "INVALID_ARGUMENT");
});
