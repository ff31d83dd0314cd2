import { assert, assertEquals, assertGreater } from "@std/assert";
import { readFileSync } from "node:fs";
import { secureMemory } from "../../core/mod.ts";
import { ed25519 } from "../../evp/mod.ts";
import { setUpLockedMemory } from "../../ffi/mod.ts";
import { assertRejectsCode, test } from "../harness.ts";
import { requirePath } from "../host.ts";

/** The process's mappings, as the kernel describes them. */
function mappings() {
  const text = readFileSync(requirePath("/proc/self/smaps"), "utf8");
  return [...text.matchAll(/^(\w+)-(\w+) (\S{4}) [^]*?^VmFlags: (.*)/gm)]
    .map(([, start, end, access, flags]) => ({ start, end, access, flags }));
}
const isLocked = ({ flags }) => /\blo\b/.test(flags);

test("keys lie in pages that are locked, undumped and between guards", async () => {
  await assertRejectsCode(() => setUpLockedMemory({ size: 1000 }), "INVALID_ARGUMENT");
  const memory = await setUpLockedMemory({ size: 32768 });
  const all = mappings();
  const at = all.findIndex(isLocked);
  const [below, arena, above] = all.slice(at - 1, at + 2);
  assertEquals(parseInt(arena.end, 16) - parseInt(arena.start, 16), 32768);
  assertEquals([below.access, below.end, above.access, above.start], [
    "---p",
    arena.start,
    "---p",
    arena.end,
  ]);
  assert(memory.locked && /\bdd\b/.test(arena.flags));
  {
    using key = ed25519.generateKey();
    assertGreater(memory.used, 0);
    assert(key.publicKey.verify(key.sign("message"), "message"));
  }
  assert(memory.close());
  assertEquals([mappings().some(isLocked), secureMemory()], [false, undefined]);
});
