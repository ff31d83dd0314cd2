// The polynomial arithmetic of ML-DSA. The algorithms' numbers are those of FIPS 204.
import { DSA_RING, POLYNOMIAL_SIZE } from "../evp/lattice/ring.ts";
import { i32, i32x4, i64x2, local, type Module, times, v128, type Value } from "./emit/mod.ts";
import { divider, mapLanes, Ring, sweep } from "./lattice/ring.ts";

function exportSampling(ring: Ring): void {
  // Algorithms 14 and 30. The matrix is public.
  ring.module.export("sampleUniform", { p: "i32", length: "i32" }, ({ p, length }) => {
    const next = local(i32.const(0));
    sweep(length, 3, (at) => {
      const value = local(i32.and(i32.load(at), 0x7fffff));
      ring.append(p, next, value, i32.ltU(value, ring.q));
    });
    return i32.eq(next, POLYNOMIAL_SIZE);
  });
  // Algorithms 15 and 31. Timing reveals which half-bytes are rejected, but that is independent of
  // the accepted values.
  const parameters = { p: "i32", length: "i32", eta: "i32" } as const;
  ring.module.export("sampleBounded", parameters, ({ p, length, eta }) => {
    const next = local(i32.const(0));
    const limit = local(i32.sub(21, i32.mul(eta, 3))); // 15 or 9
    const modulus = local(i32.mul(i32.eq(eta, 2), 5)); // 5, or 0 for none
    sweep(length, 1, (at) =>
      times(2, (i) => {
        const half = local(i32.and(i32.shrU(i32.load8U(at), 4 * i), 15));
        const fifth = i32.shrU(i32.mul(half, 13), 6);
        ring.append(
          p,
          next,
          i32.add(i32.sub(eta, half), i32.mul(fifth, modulus)),
          i32.ltU(half, limit),
        );
      }));
    mapLanes(p, [p], (x) => ring.normalise(x));
    return i32.eq(next, POLYNOMIAL_SIZE);
  });
}

function sumOfLanes(vector: Value): Value {
  return i32.add(0, ...times(4, (lane) => i32x4.extractLane(vector, lane)));
}

function exportRounding(ring: Ring): void {
  const { module, q } = ring;
  // Algorithms 35 and 36.
  const parameters = { high: "i32", low: "i32", p: "i32", half: "i32", top: "i32" } as const;
  module.export("split", parameters, ({ high, low, p, half, top }) => {
    const step = local(i32.shl(half, 1));
    const divide = divider(step);
    sweep(POLYNOMIAL_SIZE, 16, (at) => {
      const r = local(v128.load(i32.add(p, at)));
      const rounded = local(divide(i32x4.add(r, i32x4.splat(i32.sub(half, 1)))));
      const r1 = local(v128.andnot(rounded, i32x4.eq(rounded, i32x4.splat(top))));
      v128.store(i32.add(low, at), ring.normalise(i32x4.sub(r, i32x4.mul(r1, i32x4.splat(step)))));
      v128.store(i32.add(high, at), r1);
    });
  });
  module.export("reaches", { p: "i32", bound: "i32" }, ({ p, bound }) => {
    const largest = local(i32x4.const(0));
    sweep(POLYNOMIAL_SIZE, 16, (at) => {
      const x = local(v128.load(i32.add(p, at)));
      largest.set(i32x4.maxS(largest, i32x4.minS(x, i32x4.sub(i32x4.const(q), x))));
    });
    return v128.anyTrue(i32x4.geS(largest, i32x4.splat(bound)));
  });
  // The last step of Algorithm 39.
  module.export("differences", { out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    const count = local(i32x4.const(0));
    mapLanes(out, [a, b], (x, y) => {
      const ones = local(i32x4.shrU(i32x4.ne(x, y), 31));
      count.set(i32x4.add(count, ones));
      return ones;
    });
    return sumOfLanes(count);
  });
}

/** Builds the module. */
export function build(): Module {
  const ring = new Ring("evp/generated/ml_dsa_wasm.ts", DSA_RING);
  // Sum the 64-bit products, and reduce once.
  ring.exportDot(16, (out, _, each) => {
    const [front, back] = times(2, () => local(i64x2.const(0)));
    each((left, right) => {
      const [a, b] = [left, right].map((p) => local(v128.load(p)));
      front.set(i64x2.add(front, i64x2.extmulLowS(a, b)));
      back.set(i64x2.add(back, i64x2.extmulHighS(a, b)));
    });
    const [low, high] = [[0, 2, 4, 6], [1, 3, 5, 7]].map((lanes) =>
      i32x4.shuffle(front, back, lanes)
    );
    v128.store(out, ring.scale(ring.reduceWide(high, low), ring.radix));
  });
  ring.module.export("subtractFrom", { p: "i32", value: "i32" }, ({ p, value }) => {
    mapLanes(p, [p], (x) => ring.normalise(i32x4.sub(i32x4.splat(value), x)));
  });
  exportSampling(ring);
  exportRounding(ring);
  return ring.module;
}
