// Argon2's compression function G (RFC 9106 §3.5 and §3.6), two words to a vector.
import {
  forLoop,
  i32,
  i32x4,
  i64x2,
  i8x16,
  type Local,
  local,
  Module,
  scope,
  times,
  v128,
  type Value,
} from "./emit/mod.ts";

/** Four words. */
type Row = readonly [Local, Local];

/** `a += b + 2 * low(a) * low(b)`. */
function multiplyAdd(a: Row, b: Row): void {
  const [x, y] = [a, b].map(([first, second]) => local(i32x4.shuffle(first, second, [0, 2, 4, 6])));
  [i64x2.extmulLowU, i64x2.extmulHighU].forEach((multiply, i) => {
    const product = local(multiply(x, y));
    a[i].set(i64x2.add(a[i], b[i], i64x2.add(product, product)));
  });
}

function rotated(x: Local, bits: number): Value {
  if (bits === 63) return v128.or(i64x2.add(x, x), i64x2.shrU(x, 63));
  if (bits === 32) return i32x4.shuffle(x, x, [1, 0, 3, 2]);
  return i8x16.swizzle(x, i8x16.const(...times(16, (i) => i & 8 | (i + bits / 8) % 8)));
}

/** GB on four columns at once. */
function mix(a: Row, b: Row, c: Row, d: Row): void {
  for (
    const [sum, addend, target, bits] of [[a, b, d, 32], [c, d, b, 24], [a, b, d, 16], [
      c,
      d,
      b,
      63,
    ]] as const
  ) {
    scope(() => multiplyAdd(sum, addend));
    target.forEach((x, i) => {
      x.set(v128.xor(x, sum[i]));
      x.set(rotated(x, bits));
    });
  }
}

/** Moves a row's words one place to the left. */
function turn([first, second]: Row): void {
  scope(() => {
    const old = local(first);
    first.set(i64x2.shuffle(first, second, [1, 2]));
    second.set(i64x2.shuffle(second, old, [1, 2]));
  });
}

/** The permutation P. It returns the vectors in their order, which two turns have exchanged. */
function permute(input: Value[]): Local[] {
  const [a0, a1, b0, b1, c0, c1, d0, d1] = input.map((vector) => local(vector));
  mix([a0, a1], [b0, b1], [c0, c1], [d0, d1]);
  turn([b0, b1]);
  turn([d0, d1]);
  mix([a0, a1], [b0, b1], [c1, c0], [d1, d0]);
  turn([b0, b1]);
  turn([d0, d1]);
  return [a0, a1, b1, b0, c0, c1, d1, d0];
}

export function build(): Module {
  const module = new Module("evp/kdf/_argon2_wasm.ts");
  const [sum, rows] = times(2, () => module.reserve(1024));
  module.reserve(0, "BLOCKS", 1024);
  for (const name of ["compress", "compressXor"]) {
    module.export(name, { target: "i32", x: "i32", y: "i32" }, ({ target, x, y }) => {
      // A pass of its own, so that all of a block that is not in the cache is fetched at once.
      forLoop(0, 1024, 128, (at) => {
        const [from, also, old] = [x, y, target].map((block) => local(i32.add(block, at)));
        times(8, (i) =>
          scope(() => {
            const r = local(v128.xor(v128.load(from, 16 * i), v128.load(also, 16 * i)));
            v128.store(at, r, rows + 16 * i);
            v128.store(
              at,
              name === "compress" ? r : v128.xor(r, v128.load(old, 16 * i)),
              sum + 16 * i,
            );
          }));
      });
      forLoop(
        0,
        1024,
        128,
        (at) =>
          scope(() =>
            permute(times(8, (i) => v128.load(at, rows + 16 * i))).forEach((vector, i) =>
              v128.store(at, vector, rows + 16 * i)
            )
          ),
      );
      forLoop(0, 128, 16, (at) => {
        const column = permute(times(8, (i) => v128.load(at, rows + 128 * i)));
        const place = local(i32.add(target, at));
        column.forEach((vector, i) =>
          v128.store(place, v128.xor(vector, v128.load(at, sum + 128 * i)), 128 * i)
        );
      });
    });
  }
  return module;
}
