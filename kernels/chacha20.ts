// ChaCha20 and Poly1305 (RFC 8439).
import {
  forLoop,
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
} from "./emit/mod.ts";

const BUFFER_LENGTH = 16384;
/** Each vector holds one word of four consecutive blocks. */
const STRIDE = 4 * 64;
const V = Number(5);
let masks: Record<number, Value>;

function rotateLeft(words: Local, count: number): Value {
  if (count % 8 === 0) {
    const order = times(16, (i) => i & 12 | i - count / 8 & 3);
    const how = count === 16 ? V & 3 : V >> 2;
    if (how === 0) return i8x16.shuffle(words, words, order);
    if (how === 1) return i8x16.swizzle(words, masks[count]);
    if (how === 2) return i8x16.swizzle(words, i8x16.const(...order));
  }
  return v128.or(i32x4.shl(words, count), i32x4.shrU(words, 32 - count));
}

/** §2.1, on four quarters side by side. */
function quarterRounds(quarters: Local[][]): void {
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

/** §2.4: encrypts the buffer in strides, and moves the counter in `state` on. */
function encrypt(state: number, buffer: number, length: Value): void {
  const initial = (word: number): Value => {
    const words = v128.load32Splat(0, state + 4 * word);
    return word === 12 ? i32x4.add(words, i32x4.const(0, 1, 2, 3)) : words;
  };
  forLoop(0, length, STRIDE, (at) => {
    const x = times(16, (word) => local(initial(word)));
    forLoop(0, 10, 1, () => {
      for (const slant of [0, 1]) {
        const quarters = times(
          4,
          (column) => times(4, (row) => x[4 * row + (column + slant * row) % 4]),
        );
        const G = Number(2);
        for (let i = 0; i < 4; i += G) quarterRounds(quarters.slice(i, i + G));
      }
    });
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
  });
}

const LIMB_BITS = 26;
const LIMB_MASK = 2 ** LIMB_BITS - 1;
/** The bits of r that §2.5 keeps. */
const CLAMP = 0x0ffffffc0ffffffc0ffffffc0fffffffn;

/** Limb `i` of the little-endian number at an address, with the bits above it. */
function loadLimb(address: Value | number, offset: number, i: number): Value {
  return i64.shrU(i64.load32U(address, offset + 3 * i), 2 * i);
}

/** Moves the excess of limb `i` into the next; 2¹³⁰ is 5. */
function carry(limbs: Local[], i: number): void {
  const excess = i64.shrU(limbs[i], LIMB_BITS);
  const next = limbs[(i + 1) % 5];
  next.set(i64.add(next, i === 4 ? i64.mul(excess, 5) : excess));
  limbs[i].set(i64.and(limbs[i], LIMB_MASK));
}

/** §2.5.1: takes the buffer's blocks into the 17-byte accumulator at `sum`. */
function authenticate(
  key: number,
  sum: number,
  buffer: number,
  length: Value,
  topBit: Value,
): void {
  const r = times(
    5,
    (i) => local(i64.and(loadLimb(0, key, i), CLAMP >> BigInt(LIMB_BITS * i) & BigInt(LIMB_MASK))),
  );
  const wrapped = r.map((limb) => local(i64.mul(limb, 5)));
  const h = times(
    5,
    (i) => local(i < 4 ? i64.and(loadLimb(0, sum, i), LIMB_MASK) : i64.load32U(0, sum + 13)),
  );
  const top = local(i64.shl(i64.extendU(topBit), 128 - 4 * LIMB_BITS));
  forLoop(0, length, 16, (at) => {
    const terms = h.map((limb, i) => {
      const bits = loadLimb(at, buffer, i);
      return local(i64.add(limb, i < 4 ? i64.and(bits, LIMB_MASK) : i64.or(bits, top)));
    });
    h.forEach((limb, i) => {
      const products = terms.map((term, j) =>
        i64.mul(term, j <= i ? r[i - j] : wrapped[5 + i - j])
      );
      limb.set(products.reduce((a, b) => i64.add(a, b)));
    });
    // Two short chains side by side leave each limb small enough for the next block.
    for (const i of [0, 3, 1, 4, 2, 0, 3]) carry(h, i);
  });
  times(4, (i) => carry(h, i));
  i64.store(0, i64.or(i64.or(h[0], i64.shl(h[1], 26)), i64.shl(h[2], 52)), sum);
  i64.store(0, i64.or(i64.shrU(h[2], 12), i64.shl(h[3], 14)), sum + 8);
  i64.store32(0, h[4], sum + 13);
}

export function build(): Module {
  const module = new Module("evp/cipher/_chacha20_wasm.ts");
  const mm = module.data(
    Uint8Array.from([16, 8].flatMap((c) => times(16, (i) => i & 12 | i - c / 8 & 3))),
  );
  masks = { 16: v128.load(0, mm), 8: v128.load(0, mm + 16) };
  const state = module.data(new TextEncoder().encode("expand 32-byte k"));
  const key = module.reserve(32, "KEY");
  module.reserve(16, "IV");
  const sum = module.reserve(17, "SUM");
  const buffer = module.reserve(BUFFER_LENGTH, "BUFFER");
  module.constants.BUFFER_LENGTH = BUFFER_LENGTH;
  module.export("encrypt", { length: "i32" }, ({ length }) => encrypt(state, buffer, length));
  module.export(
    "authenticate",
    { length: "i32", topBit: "i32" },
    ({ length, topBit }) => authenticate(key, sum, buffer, length, topBit),
  );
  module.export("wipe", { length: "i32" }, ({ length }) => {
    const strides = i32.and(i32.add(length, STRIDE - 1), -STRIDE);
    memory.fill(key, 0, i32.add(strides, buffer - key));
  });
  return module;
}
