// ChaCha20 (RFC 8439), four blocks at a time, and the steps of its AEAD with Poly1305.
import {
  forLoop,
  type Func,
  func,
  i32,
  i32x4,
  i64,
  i64x2,
  i8x16,
  type Local,
  local,
  memory,
  Module,
  scope,
  times,
  v128,
  type Value,
  when,
} from "./emit/mod.ts";
import { Poly1305 } from "./poly1305.ts";

const BUFFER_LENGTH = 16384;
/** Each vector holds one word of four consecutive blocks. */
const STRIDE = 4 * 64;

type Rotate = (words: Local, count: number) => Value;

/**
 * Rotations by whole bytes use a swizzle, whose pattern is loaded from memory because engines build
 * vector constants slowly.
 */
function rotations(module: Module): Rotate {
  const pattern = (count: number): number =>
    module.data(Uint8Array.from(times(16, (i) => i & 12 | i - count / 8 & 3)));
  const patterns: Record<number, number> = { 8: pattern(8), 16: pattern(16) };
  return (words, count) =>
    count in patterns
      ? i8x16.swizzle(words, v128.load(0, patterns[count]))
      : v128.or(i32x4.shl(words, count), i32x4.shrU(words, 32 - count));
}

/** §2.1: four quarter rounds, interleaved. */
function quarterRounds(quarters: Local[][], rotateLeft: Rotate): void {
  for (const count of [16, 12, 8, 7]) {
    for (const [a, b, c, d] of quarters) {
      const [sum, addend, target] = count % 8 === 0 ? [a, b, d] : [c, d, b];
      sum.set(i32x4.add(sum, addend));
      target.set(v128.xor(target, sum));
      target.set(rotateLeft(target, count));
    }
  }
}

/** Turns four vectors of one word each into four vectors of one block each. */
function transpose([a, b, c, d]: Local[]): Value[] {
  return [[0, 4, 1, 5], [2, 6, 3, 7]].flatMap((lanes) => {
    const [first, second] = [local(i32x4.shuffle(a, b, lanes)), local(i32x4.shuffle(c, d, lanes))];
    return [i64x2.shuffle(first, second, [0, 2]), i64x2.shuffle(first, second, [1, 3])];
  });
}

interface Layout {
  /** The constant, the key, the counter and the nonce (§2.3). */
  readonly state: number;
  readonly macKey: number;
  readonly sum: number;
  readonly buffer: number;
  readonly rotateLeft: Rotate;
}

/**
 * §2.4: encrypts the four blocks at `at`, and advances the counter. `alongside` is emitted into
 * sixteen of the twenty rounds, so that scalar work runs while the vector units are busy.
 */
function encryptStride(
  { state, buffer, rotateLeft }: Layout,
  at: Value,
  alongside?: () => void,
): void {
  const initial = (word: number): Value => {
    const words = v128.load32Splat(0, state + 4 * word);
    return word === 12 ? i32x4.add(words, i32x4.const(0, 1, 2, 3)) : words;
  };
  const x = times(16, (word) => local(initial(word)));
  const doubleRounds = (count: number, extra?: () => void): void =>
    forLoop(0, count, 1, () => {
      for (const slant of [0, 1]) {
        const quarters = times(4, (column) =>
          times(4, (row) => x[4 * row + (column + slant * row) % 4]));
        quarterRounds(quarters, rotateLeft);
        if (extra) {
          scope(extra);
        }
      }
    });
  if (alongside) doubleRounds(8, alongside);
  doubleRounds(alongside ? 2 : 10);
  x.forEach((words, word) => words.set(i32x4.add(words, initial(word))));
  times(
    4,
    (row) =>
      scope(() =>
        transpose(x.slice(4 * row, 4 * row + 4)).forEach((stream, block) => {
          const offset = buffer + 64 * block + 16 * row;
          v128.store(at, v128.xor(v128.load(at, offset), stream), offset);
        })
      ),
  );
  i32.store(0, i32.add(i32.load(0, state + 48), 4), state + 48);
}

/** §2.8: the AEAD's steps on the first `length` bytes of the buffer. */
function exportAead(module: Module, layout: Layout, encrypt: Func, authenticate: Func): void {
  const { state, macKey, sum, buffer } = layout;
  // Encrypts whole strides, and meanwhile authenticates as many bytes from the buffer's start.
  const both = func({ start: "i32", end: "i32" }, ({ start, end }) => {
    const mac = new Poly1305(macKey, sum);
    const next = local(i32.const(0));
    forLoop(start, end, STRIDE, (at) =>
      encryptStride(layout, at, () => {
        mac.absorb(next, buffer, 1);
        next.set(i32.add(next, 16));
      }));
    mac.store();
  });
  const padded = module.export(
    "authenticatePadded",
    { start: "i32", end: "i32" },
    ({ start, end }) => {
      v128.store(end, i32x4.const(0), buffer);
      authenticate.call(start, end, 1);
    },
  );
  // §2.6. The counter and the buffer are zero between operations.
  module.export("deriveMacKey", {}, () => {
    encrypt.call(0, 32);
    times(2, (half) => v128.store(0, v128.load(0, buffer + 16 * half), macKey + 16 * half));
    i32.store(0, 1, state + 48);
  });
  module.export("seal", { length: "i32" }, ({ length }) => {
    const whole = local(i32.and(length, -STRIDE));
    const authenticated = local(i32.const(0));
    when(whole, () => {
      // The MAC reads ciphertext, so it runs one stride behind.
      encrypt.call(0, STRIDE);
      both.call(STRIDE, whole);
      authenticated.set(i32.sub(whole, STRIDE));
    });
    encrypt.call(whole, length);
    padded.call(authenticated, length);
  });
  module.export("open", { length: "i32" }, ({ length }) => {
    const whole = local(i32.and(length, -STRIDE));
    both.call(0, whole);
    padded.call(whole, length);
    encrypt.call(whole, length);
  });
}

export function build(): Module {
  const module = new Module("evp/generated/chacha20_wasm.ts");
  const rotateLeft = rotations(module);
  const state = module.data(new TextEncoder().encode("expand 32-byte k"));
  const key = module.reserve(32, "KEY");
  module.reserve(16, "IV");
  const macKey = module.reserve(32, "MAC_KEY");
  const sum = module.reserve(17, "SUM");
  const buffer = module.reserve(BUFFER_LENGTH + STRIDE, "BUFFER");
  const layout: Layout = { state, macKey, sum, buffer, rotateLeft };
  module.constants.BUFFER_LENGTH = BUFFER_LENGTH;

  const range = { start: "i32", end: "i32" } as const;
  const encrypt = module.export(
    "encrypt",
    range,
    ({ start, end }) => forLoop(start, end, STRIDE, (at) => encryptStride(layout, at)),
  );
  const authenticate = module.export(
    "authenticate",
    { ...range, topBit: "i32" },
    ({ start, end, topBit }) => {
      const mac = new Poly1305(macKey, sum);
      forLoop(start, end, 16, (at) => mac.absorb(at, buffer, i64.extendU(topBit)));
      mac.store();
    },
  );
  exportAead(module, layout, encrypt, authenticate);
  module.export("wipe", { length: "i32" }, ({ length }) => {
    const strides = i32.and(i32.add(length, STRIDE), -STRIDE);
    memory.fill(key, 0, i32.add(strides, buffer - key));
  });
  return module;
}
