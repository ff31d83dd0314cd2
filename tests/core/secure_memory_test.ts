import { assert, assertEquals, assertFalse } from "@std/assert";
import { secureMemory, setUpSecureMemory } from "../../core/mod.ts";
import { Secret } from "../../core/secret.ts";
import { assertThrowsCode, hex, seededRandom, test } from "../harness.ts";

test("sizes are checked", () => {
  for (const options of [{ size: 1000 }, { size: 64 }, { size: 1024, minimumSize: 24 }, {}]) {
    assertThrowsCode(() => setUpSecureMemory(options as never), "INVALID_ARGUMENT");
  }
  assertEquals(secureMemory(), undefined);
});

test("blocks are rounded up, counted, bounded and wiped", () => {
  const memory = setUpSecureMemory({ size: 256 });
  assertThrowsCode(() => setUpSecureMemory({ size: 256 }), "INVALID_STATE");
  const buffer = memory.allocate(33);
  const view = buffer.bytes.fill(7);
  assertEquals([buffer.actualSize, memory.used, memory.locked], [64, 64, false]);
  assert(memory.contains(view) && !memory.contains(view.slice()));
  assertThrowsCode(() => memory.allocate(129), "SECURE_MEMORY_EXHAUSTED");
  assertFalse(memory.close());
  buffer[Symbol.dispose]();
  buffer[Symbol.dispose]();
  assertEquals([view, memory.used], [new Uint8Array(33), 0]);
  assertThrowsCode(() => buffer.bytes, "DISPOSED");
  assert(memory.close());
  assertThrowsCode(() => memory.allocate(1), "DISPOSED");
});

test("blocks never overlap, and join again when all are free", () => {
  const [memory, random] = [setUpSecureMemory({ size: 65536 }), seededRandom(2)];
  const live = [];
  for (let step = 0; step < 2000 || live.length > 0; step++) {
    if (step < 2000 && live.length < 40 && random.below(3) > 0) {
      const buffer = memory.allocate(random.below(500));
      assert(buffer.bytes.every((byte) => byte === 0));
      live.push({ buffer, mark: buffer.bytes.fill(1 + step % 255)[0] });
    } else if (live.length > 0) {
      const [{ buffer, mark }] = live.splice(random.below(live.length), 1);
      assert(buffer.bytes.every((byte) => byte === mark));
      buffer[Symbol.dispose]();
    }
  }
  memory.allocate(65536)[Symbol.dispose]();
  assert(memory.close());
});

test("a secret lives in the arena, and is wiped with or without one", () => {
  const outside = new Secret(hex("0102"));
  const memory = setUpSecureMemory({ size: 1024 });
  const inside = new Secret(hex("0304"));
  assertEquals([outside, inside].map(({ bytes }) => memory.contains(bytes)), [false, true]);
  for (const secret of [outside, inside]) {
    const { bytes } = secret;
    secret.dispose();
    assertEquals(bytes, hex("0000"));
    assertThrowsCode(() => secret.bytes, "DISPOSED");
  }
  assert(memory.close());
});
