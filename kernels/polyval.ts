// POLYVAL (RFC 8452 §3), and through it GHASH, in constant time without a carry-less multiplier.
//
// A key has 32 tables of 16 bytes: byte j of the key times each low nibble, and times each high
// one. Two swizzles thus give byte j of the key times all sixteen bytes of a block at once, and
// they read registers, so no address is secret.
import {
  forLoop,
  type Func,
  func,
  i16x8,
  i32,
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
  whileLoop,
} from "./emit/mod.ts";
import { xorAll } from "./vectors.ts";

const BUFFER_LENGTH = 16384;
const TABLES_LENGTH = 512;
/**
 * Aggregated reduction: this many blocks, each times its own power of the key, share one reduction.
 */
const POWERS = 4;
/** The input length from which building the powers' tables saves more time than it costs. */
const LONG = 512;

/** Writes the tables of `key` at `tables`, by way of the key's first eight multiples by x. */
function tablesFunction(multiples: number): Func {
  return func({ key: "v128", tables: "i32" }, ({ key, tables }) => {
    const [low, high] = times(2, (lane) => local(i64x2.extractLane(key, lane)));
    forLoop(0, 128, 16, (at) => {
      i64.store(at, low, multiples);
      i64.store(at, high, multiples + 8);
      const overflow = local(i64.shrS(high, 63));
      const shifted = i64.or(i64.shl(high, 1), i64.shrU(low, 63));
      high.set(i64.xor(shifted, i64.and(overflow, 0xc2n << 56n)));
      low.set(i64.sub(i64.shl(low, 1), overflow));
    });
    const hasBit = times(4, (bit) => local(i8x16.const(...times(16, (n) => -(n >> bit & 1)))));
    forLoop(0, 16, 1, (byte) =>
      times(2, (half) => {
        const terms = hasBit.map((mask, bit) =>
          v128.and(v128.load8Splat(byte, multiples + 64 * half + 16 * bit), mask)
        );
        v128.store(i32.add(tables, i32.shl(byte, 5)), xorAll(terms), 16 * half);
      }));
  });
}

/** Multiplies by x⁻⁶⁴ modulo x¹²⁸ + x¹²⁷ + x¹²⁶ + x¹²¹ + 1. */
function fold(value: Local): void {
  const spread = (shift: typeof i64x2.shl, counts: number[]): Value =>
    xorAll(counts.map((count) => shift(value, count)));
  const carried = i64x2.shuffle(spread(i64x2.shl, [57, 62, 63]), spread(i64x2.shrU, [7, 2, 1]), [
    0,
    2,
  ]);
  value.set(v128.xor(i64x2.shuffle(value, value, [1, 0]), carried));
}

/** Σ blocks[i] · key^(n − i) · x⁻¹²⁸, where the tables of key^p are the p-th at `tables`. */
function dotProduct(blocks: Value[], tables: number): Value {
  const mask = local(i8x16.const(15));
  const nibbles = blocks.flatMap((block) =>
    [block, i16x8.shrU(block, 4)].map((bytes) => local(v128.and(bytes, mask)))
  );
  const [zero, low, high] = times(3, () => local(i8x16.const(0)));
  const oneByteUp = times(16, (i) => 15 + i);
  forLoop(TABLES_LENGTH - 64, -1, -64, (at) => {
    for (const byte of [1, 0]) {
      const products = nibbles.map((indexes, i) => {
        const table = tables + (blocks.length - 1 - (i >> 1)) * TABLES_LENGTH + 16 * (i & 1);
        return i8x16.swizzle(v128.load(at, table + 32 * byte), indexes);
      });
      high.set(i8x16.shuffle(low, high, oneByteUp));
      low.set(v128.xor(xorAll(products), i8x16.shuffle(zero, low, oneByteUp)));
    }
  });
  fold(low);
  fold(low);
  return v128.xor(low, high);
}

export function build(): Module {
  const module = new Module("evp/generated/polyval_wasm.ts");
  const orders = module.data(Uint8Array.from(times(32, (i) => i < 16 ? i : 31 - i)));
  const multiples = module.reserve(128);
  const tables = module.reserve(POWERS * TABLES_LENGTH);
  const key = module.reserve(16, "KEY");
  const state = module.reserve(16, "STATE");
  const buffer = module.reserve(BUFFER_LENGTH + 16, "BUFFER");
  module.constants.BUFFER_LENGTH = BUFFER_LENGTH;
  const buildTables = tablesFunction(multiples);
  const timesKey = func({ block: "v128" }, ({ block }) => dotProduct([block], tables));

  // Absorbs the buffer, and wipes everything but the state.
  module.export("absorb", { length: "i32", reversed: "i32" }, ({ length, reversed }) => {
    const ordered = (block: Value): Value =>
      i8x16.swizzle(block, v128.load(i32.shl(reversed, 4), orders));
    const sum = local(ordered(v128.load(0, state)));
    const power = local(v128.load(0, key));
    const at = local(i32.const(0));
    buildTables.call(power, tables);
    when(i32.geU(length, LONG), () => {
      for (let i = 1; i < POWERS; i++) {
        buildTables.call(power.tee(timesKey.value(power)), tables + i * TABLES_LENGTH);
      }
      whileLoop(i32.leU(i32.add(at, 16 * POWERS), length), () =>
        scope(() => {
          const blocks = times(POWERS, (i) => local(ordered(v128.load(at, buffer + 16 * i))));
          blocks[0].set(v128.xor(blocks[0], sum));
          sum.set(dotProduct(blocks, tables));
          at.set(i32.add(at, 16 * POWERS));
        }));
    });
    // The buffer is all zeros between calls, so a partial block is padded already.
    forLoop(
      at,
      length,
      16,
      (next) => sum.set(timesKey.value(v128.xor(sum, ordered(v128.load(next, buffer))))),
    );
    memory.fill(multiples, 0, i32.add(length, buffer - multiples));
    v128.store(0, ordered(sum), state);
  });
  return module;
}
