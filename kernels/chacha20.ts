// ChaCha20 (RFC 8439), four blocks at a time, and the steps of its AEAD with Poly1305.
import {
  forLoop,
  type Func,
  func,
  i32,
  i32x4,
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
} from "./emit/mod.ts";
import { poly1305Function } from "./poly1305.ts";

const BUFFER_LENGTH = 16384;
/** Each vector holds one word of four consecutive blocks. */
const STRIDE = 4 * 64;

type Rotate = (words: Local, count: number) => Value;

/** Whole bytes rotate by a swizzle. Its pattern is in memory, as engines build constants slowly. */
function rotations(module: Module): Rotate {
  const pattern = (count: number): number =>
    module.data(Uint8Array.from(times(16, (i) => i & 12 | i - count / 8 & 3)));
  const patterns: Record<number, number> = { 8: pattern(8), 16: pattern(16) };
  return (words, count) =>
    count in patterns
      ? i8x16.swizzle(words, v128.load(0, patterns[count]))
      : v128.or(i32x4.shl(words, count), i32x4.shrU(words, 32 - count));
}

/** §2.1, on several quarters side by side. */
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

/** §2.4: encrypts the buffer in whole strides, and moves the counter in `state` on. */
function encryptFunction(state: number, buffer: number, rotateLeft: Rotate): Func {
  const initial = (word: number): Value => {
    const words = v128.load32Splat(0, state + 4 * word);
    return word === 12 ? i32x4.add(words, i32x4.const(0, 1, 2, 3)) : words;
  };
  return func({ length: "i32" }, ({ length }) =>
    forLoop(0, length, STRIDE, (at) => {
      const x = times(16, (word) => local(initial(word)));
      forLoop(0, 10, 1, () => {
        for (const slant of [0, 1]) {
          const quarters = times(4, (column) =>
            times(4, (row) => x[4 * row + (column + slant * row) % 4]));
          quarterRounds(quarters, rotateLeft);
        }
      });
      x.forEach((words, word) =>
        words.set(i32x4.add(words, initial(word)))
      );
      times(4, (row) =>
        scope(() =>
          transpose(x.slice(4 * row, 4 * row + 4)).forEach((stream, block) => {
            const offset = buffer + 64 * block + 16 * row;
            v128.store(at, v128.xor(v128.load(at, offset), stream), offset);
          })
        ));
      i32.store(0, i32.add(i32.load(0, state + 48), 4), state + 48);
    }));
}

export function build(): Module {
  const module = new Module("evp/cipher/_chacha20_wasm.ts");
  const rotateLeft = rotations(module);
  // The constant, the key and the IV follow one another, and so form the state of §2.3.
  const state = module.data(new TextEncoder().encode("expand 32-byte k"));
  const key = module.reserve(32, "KEY");
  const iv = module.reserve(16, "IV");
  const macKey = module.reserve(32, "MAC_KEY");
  const sum = module.reserve(17, "SUM");
  const buffer = module.reserve(BUFFER_LENGTH + STRIDE, "BUFFER");
  module.constants.BUFFER_LENGTH = BUFFER_LENGTH;

  const encrypt = module.export("encrypt", encryptFunction(state, buffer, rotateLeft));
  const authenticate = module.export("authenticate", poly1305Function(macKey, sum, buffer));
  // §2.6. The counter and the buffer are zero between operations.
  module.export("deriveMacKey", {}, () => {
    encrypt.call(32);
    times(2, (half) => v128.store(0, v128.load(0, buffer + 16 * half), macKey + 16 * half));
    i32.store(0, 1, iv);
  });
  module.export("authenticatePadded", { length: "i32" }, ({ length }) => {
    v128.store(length, i32x4.const(0), buffer);
    authenticate.call(length, 1);
  });
  module.export("wipe", { length: "i32" }, ({ length }) => {
    const strides = i32.and(i32.add(length, STRIDE), -STRIDE);
    memory.fill(key, 0, i32.add(strides, buffer - key));
  });
  return module;
}
