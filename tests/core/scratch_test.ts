import { assert, assertEquals, assertThrows } from "@std/assert";
import { Builder } from "../../core/builder.ts";
import { borrowScratch, returnScratch, SCRATCH_LENGTH } from "../../core/scratch.ts";
import { hkdfExpandLabel, sha256 } from "../../evp/mod.ts";
import { test } from "../harness.ts";

function assertScratchIsClean() {
  const scratch = borrowScratch();
  assert(scratch.every((byte) => byte === 0));
  returnScratch(scratch, 0);
}

test("the scratch buffer holds nothing after a use, a failed one or one that outgrew it", () => {
  for (const length of [1, SCRATCH_LENGTH - 100, 3 * SCRATCH_LENGTH]) {
    const bytes = new Uint8Array(length).fill(7);
    const built = Builder.build((builder) => builder.bytes(bytes).bytes(bytes));
    assertEquals(built, new Uint8Array(2 * length).fill(7));
    assertScratchIsClean();
  }
  assertThrows(() => Builder.build((builder) => builder.uint8(9).uint8(256)));
  assertScratchIsClean();
  for (const length of [12, 32, 100]) {
    hkdfExpandLabel(sha256, { key: new Uint8Array(32), label: "a", context: "b", length });
    assertScratchIsClean();
  }
});

test("builders that are nested, or kept after `build`, do not share the scratch buffer", () => {
  let kept;
  const built = Builder.build((outer) => {
    kept = outer.uint8(1);
    outer.bytes(Builder.build((inner) => inner.uint16(0x0203))).uint8(4);
  });
  kept.uint32(0xffffffff);
  assertEquals([...built], [1, 2, 3, 4]);
  assertScratchIsClean();
});
