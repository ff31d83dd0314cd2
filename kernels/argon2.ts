// Argon2's compression function G (RFC 9106 §3.5 and §3.6), two words to a vector.
import {
  forLoop,
  i32,
  i32x4,
  i64x2,
  type Local,
  local,
  Module,
  scope,
  times,
  v128,
  type Value,
} from "./emit/mod.ts";
import { blake2Round, loadRotations, type Row } from "./hash/blake2_round.ts";

/** `a += b + 2 * low(a) * low(b)`. */
function multiplyAdd(a: Row, b: Row): void {
  // Gathering from two vectors at once would take fewer shuffles, and twice the time on Bun.
  const lowHalves = (x: Value): Value => i32x4.shuffle(x, x, [0, 2, 0, 2]);
  a.forEach((x, i) => {
    const product = local(i64x2.extmulLowU(lowHalves(x), lowHalves(b[i])));
    x.set(i64x2.add(x, b[i], i64x2.add(product, product)));
  });
}

export function build(): Module {
  const module = new Module("evp/generated/argon2_wasm.ts");
  const [sum, rows] = times(2, () => module.reserve(1024));
  module.constants.SCRATCH = sum;
  module.constants.SCRATCH_LENGTH = 2048;

  for (const name of ["compress", "compressXor"]) {
    module.export(name, { target: "i32", x: "i32", y: "i32" }, ({ target, x, y }) => {
      const rotate = loadRotations(module, 8);
      /** The permutation P, on eight vectors that lie `stride` apart. */
      const permute = (at: Value, stride: number): Local[] => {
        const state = times(
          4,
          (row) => times(2, (i) => local(v128.load(at, rows + stride * (2 * row + i)))),
        );
        return blake2Round(state, multiplyAdd, rotate).flat();
      };
      // XOR the inputs in a separate pass, so that the cache misses of a whole block overlap.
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
            permute(at, 16).forEach((vector, i) => v128.store(at, vector, rows + 16 * i))
          ),
      );
      forLoop(0, 128, 16, (at) => {
        const column = permute(at, 128), place = local(i32.add(target, at));
        column.forEach((vector, i) =>
          v128.store(place, v128.xor(vector, v128.load(at, sum + 128 * i)), 128 * i)
        );
      });
    });
  }
  module.reserve(0, "BLOCKS", 1024);
  return module;
}
