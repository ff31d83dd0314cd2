// Inversion in AES's field by look-ups in 16-byte vectors, after Hamburg, "Accelerating AES with
// Vector Permute Instructions" (CHES 2009). A swizzle reads a register, so no address is secret.
//
// GF(2⁸) is a plane over its subfield GF(2⁴). With conjugates t and t̄ whose product is 1, and
// a = (t + t̄)², the element x = i·t + j·t̄ has the inverse (i·t̄ + j·t) / (i² + a·i·j + j²).
// Let k = i + j, and
//
//     p = j + 1 / (1/i + a/k)        q = i + 1 / (1/j + a/k).
//
// Then 1/x = α/p + ᾱ/q, where α = t̄·(1/a + 1/a²) + t/a². Each step is a function of one nibble.
import { byteTable, invertTable, multiplyBytes, powerOfByte } from "../evp/block/binary_field.ts";
import { i16x8, i32x4, i8x16, local, type Module, times, v128, type Value } from "./emit/mod.ts";

/** A function on bytes. */
export type ByteMap = (byte: number) => number;

/**
 * Represents 1/0. XOR with a nibble keeps its top bit set, so a swizzle maps it to 0, which is 1/∞.
 */
const INFINITY = 0x80;

const invert: ByteMap = (byte) => powerOfByte(byte, 254);
const conjugate: ByteMap = (byte) => powerOfByte(byte, 16);
const divide = (a: number, b: number): number => multiplyBytes(a, invert(b));

/** Maps a byte's index in the transposed state to its index in the block, and back. */
export const transposed: ByteMap = (index) => index >> 2 | (index & 3) << 2;

/** The source index of each byte of the transposed state when row r rotates left by `step`·r. */
export function shiftedRows(step: number): ByteMap {
  return (index) => index & 12 | index + step * (index >> 2) & 3;
}

/** Moves every row of the transposed state up by `count`. */
export function rotateRows(state: Value, count: number): Value {
  const rows = local(state);
  return i32x4.shuffle(rows, rows, times(4, (row) => (row + count) % 4));
}

/** Emits the field's operations on all sixteen bytes of a vector. */
export class VectorField {
  /** The linear map from a byte to its coordinates: i in the high nibble and k in the low. */
  readonly coordinates: ByteMap;
  readonly #module: Module;
  readonly #addresses = new Map<string, number>();
  /** The subfield's elements, indexed by the nibble that represents each. */
  readonly #subfield: number[];
  readonly #a: number;
  readonly #alpha: number;

  constructor(module: Module) {
    const generator = powerOfByte(3, 17);
    const subfield = times(
      16,
      (nibble) =>
        times(4, (bit) => (nibble >> bit & 1) * powerOfByte(generator, bit)).reduce((a, b) =>
          a ^ b
        ),
    );
    const t = powerOfByte(3, 15);
    const a = powerOfByte(t ^ conjugate(t), 2);
    const table = invertTable(
      byteTable((byte) =>
        multiplyBytes(subfield[byte >> 4], t) ^
        multiplyBytes(subfield[byte >> 4 ^ byte & 15], conjugate(t))
      ),
    );
    this.coordinates = (byte) => table[byte];
    this.#module = module;
    this.#subfield = subfield;
    this.#a = a;
    this.#alpha = divide(conjugate(t), a) ^ divide(conjugate(t) ^ t, multiplyBytes(a, a));
  }

  /** A constant vector. Engines load one from memory faster than they build a `v128.const`. */
  vector(entry: (index: number) => number): Value {
    const bytes = Uint8Array.from(times(16, entry));
    const name = bytes.join();
    if (!this.#addresses.has(name)) this.#addresses.set(name, this.#module.data(bytes));
    return v128.load(0, this.#addresses.get(name));
  }

  /** Permutes bytes: output byte i is input byte `source(i)`. */
  permute(bytes: Value, source: ByteMap): Value {
    return i8x16.swizzle(bytes, this.vector(source));
  }

  #nibbles(bytes: Value): [high: Value, low: Value] {
    const mask = local(this.vector(() => 15));
    return [local(v128.and(i16x8.shrU(bytes, 4), mask)), local(v128.and(bytes, mask))];
  }

  /** Applies a map that is linear over GF(2). `bytes` is read twice. */
  linear(map: ByteMap, bytes: Value): Value {
    const [high, low] = this.#nibbles(bytes);
    return v128.xor(
      i8x16.swizzle(this.vector((nibble) => map(nibble << 4)), high),
      i8x16.swizzle(this.vector(map), low),
    );
  }

  /**
   * Inverts bytes given as coordinates. Returns a function that applies a linear map to the
   * inverses.
   */
  invert(coordinates: Value): (map: ByteMap) => Value {
    const subfield = this.#subfield;
    const quotients = (numerator: number): Value =>
      this.vector((n) => n === 0 ? INFINITY : subfield.indexOf(divide(numerator, subfield[n])));
    const [i, k] = this.#nibbles(coordinates);
    const j = local(v128.xor(i, k));
    const reciprocals = local(quotients(1));
    const aOverK = local(i8x16.swizzle(quotients(this.#a), k));
    const [p, q] = [[i, j], [j, i]].map(([first, second]) => {
      const sum = v128.xor(i8x16.swizzle(reciprocals, first), aOverK);
      return local(v128.xor(i8x16.swizzle(reciprocals, sum), second));
    });
    return (map) => {
      const share = (numerator: number, nibbles: Value): Value =>
        i8x16.swizzle(this.vector((n) => map(divide(numerator, subfield[n]))), nibbles);
      return v128.xor(share(this.#alpha, p), share(conjugate(this.#alpha), q));
    };
  }
}
