// What the modules of ML-KEM and ML-DSA share. evp/lattice/ring.ts describes each export.
import { modInverse } from "../../bn/modular.ts";
import {
  inverseScale,
  POLYNOMIAL_SIZE,
  type RingParameters,
  WORKSPACE_SIZE,
  zetaTable,
} from "../../evp/lattice/ring.ts";
import {
  i16x8,
  i32,
  i32x4,
  i64,
  i64x2,
  type Local,
  local,
  loop,
  Module,
  type Operand,
  scope,
  times,
  v128,
  type Value,
  when,
} from "../emit/mod.ts";
import { exportSponge } from "./sponge.ts";

/** A do-while loop: runs `write`'s code for `at` = 0, `step`, … below `end`, at least once. */
export function sweep(end: Operand, step: Operand, write: (at: Local) => void): void {
  scope(() => {
    const at = local(i32.const(0));
    loop((again) => {
      write(at);
      again(i32.ltU(at.tee(i32.add(at, step)), end));
    });
  });
}

/** Sets `out`, four coefficients at a time, from those of the `inputs`. */
export function mapLanes(out: Value, inputs: Value[], step: (...lanes: Local[]) => Value): void {
  sweep(POLYNOMIAL_SIZE, 16, (at) => {
    const result = step(...inputs.map((p) => local(v128.load(i32.add(p, at)))));
    v128.store(i32.add(out, at), result);
  });
}

/** `floor(x / divisor)` in each lane, for x below 2^24 and a public divisor from 2^11 to 2^20. */
export function divider(divisor: Operand): (x: Value) => Value {
  // The reciprocal is ceil(2^shift / divisor), with as many bits as a lane can hold.
  const size = local(i32.sub(32, i32.clz(i32.sub(divisor, 1))));
  const power = i64.shl(1, i64.extendU(i32.add(size, 30)));
  const wide = i64.extendU(divisor);
  const reciprocal = local(i32x4.splat(i32.wrap(i64.divU(i64.add(power, wide, -1), wide))));
  return (x) => i32x4.shrU(highProduct(local(x), reciprocal), i32.sub(size, 2));
}

/** Runs code on the addresses of the two factors of each term of an inner product. */
type EachTerm = (term: (left: Value, right: Value) => void) => void;

/** The upper halves of the lanes' signed products. */
function highProduct(a: Value, b: Value): Value {
  return i32x4.shuffle(i64x2.extmulLowS(a, b), i64x2.extmulHighS(a, b), [1, 3, 5, 7]);
}

/** The arithmetic modulo one q, on four lanes, and the module that it is written into. */
export class Ring {
  readonly module: Module;
  readonly q: number;
  /**
   * The Montgomery radix. It is 2^16 for a small q, so that products fit in a lane, which is
   * faster.
   */
  readonly radix: number;
  readonly #parameters: RingParameters;
  readonly #inverse: number;

  constructor(target: string, parameters: RingParameters) {
    this.module = new Module(target);
    this.module.reserve(WORKSPACE_SIZE);
    this.#parameters = parameters;
    this.q = parameters.q;
    this.#inverse = Number(modInverse(BigInt(this.q), 2n ** 32n));
    this.radix = this.q < 2 ** 15 ? 2 ** 16 : 2 ** 32;
    exportSponge(this.module);
    this.#exportTransforms();
    this.#exportSums();
    this.#exportPacking();
  }

  /** A constant in Montgomery form, between −q/2 and q/2. */
  lift(value: number): number {
    const lifted = Number(BigInt(value) * BigInt(this.radix) % BigInt(this.q));
    return (lifted + this.q + (this.q >> 1)) % this.q - (this.q >> 1);
  }

  /** `a · b / radix`, between −q and q, for a product below `q · radix / 2` in size. */
  multiply(a: Value, b: Value): Value {
    const low = local(i32x4.mul(a = local(a), b = local(b)));
    if (this.radix === 2 ** 16) {
      const multiple = i32x4.dotS(
        i16x8.mul(low, i32x4.const(this.#inverse & 0xffff)),
        i32x4.const(this.q),
      );
      return i32x4.shrS(i32x4.sub(low, multiple), 16);
    }
    return this.reduceWide(highProduct(a, b), low);
  }

  /** `(high · 2^32 + low) / 2^32`, between −q and q. */
  reduceWide(high: Value, low: Value): Value {
    const multiple = local(i32x4.mul(low, i32x4.const(this.#inverse)));
    return i32x4.sub(high, highProduct(multiple, i32x4.const(this.q)));
  }

  /**
   * Exports the inner product `dot`. `write` emits the code for `width` bytes of the result, and
   * iterates over the terms with `each`.
   */
  exportDot(width: number, write: (out: Value, at: Value, each: EachTerm) => void): void {
    const parameters = { out: "i32", a: "i32", step: "i32", b: "i32", count: "i32" } as const;
    this.module.export("dot", parameters, ({ out, a, step, b, count }) => {
      sweep(
        POLYNOMIAL_SIZE,
        width,
        (at) =>
          write(i32.add(out, at), at, (term) =>
            sweep(count, 1, (i) => {
              const right = i32.add(b, at, i32.mul(i, POLYNOMIAL_SIZE));
              term(local(i32.add(a, at, i32.mul(i, step))), local(right));
            })),
      );
    });
  }

  /** Reduces a value between −q and q to the range 0 to q − 1. */
  normalise(x: Value): Value {
    const held = local(x);
    return i32x4.minU(held, i32x4.add(held, i32x4.const(this.q)));
  }

  /** `x · factor`, reduced to the range 0 to q − 1. */
  scale(x: Value, factor: number): Value {
    return this.normalise(this.multiply(x, i32x4.const(this.lift(factor))));
  }

  /** `a + b` modulo q. The operands and the result are from 0 to q − 1. */
  add(a: Value, b: Value): Value {
    return this.normalise(i32x4.sub(i32x4.add(a, b), i32x4.const(this.q)));
  }

  /** Appends `value` at `next` if it is accepted and the polynomial `p` is not yet full. */
  append(p: Value, next: Local, value: Value, accepted: Value): void {
    when(i32.ltU(next, POLYNOMIAL_SIZE), () => {
      i32.store(i32.add(p, next), value);
      next.set(i32.add(next, i32.shl(accepted, 2)));
    });
  }

  /**
   * One layer of butterflies between coefficients `length` apart. Each group has its own ζ, which
   * `zetaOf` gives. Where a group is narrower than a vector, lanes are gathered and put back.
   */
  #layer(
    p: Value,
    length: number,
    zetaOf: (group: number) => number,
    butterfly: (a: Local, b: Local, zeta: Value) => Value[],
  ): void {
    const table = Int32Array.from(times(128 / length, zetaOf), (zeta) => this.lift(zeta));
    const zetas = this.module.data(table);
    if (length >= 4) {
      return sweep(4 * table.length, 4, (group) => {
        const zeta = local(v128.load32Splat(group, zetas));
        const start = local(i32.add(p, i32.mul(group, 2 * length)));
        sweep(4 * length, 16, (at) => {
          const place = local(i32.add(start, at));
          const [a, b] = [0, 4 * length].map((offset) => local(v128.load(place, offset)));
          butterfly(a, b, zeta).forEach((result, i) => v128.store(place, result, 4 * length * i));
        });
      });
    }
    const gather = length === 2 ? [[0, 1, 4, 5], [2, 3, 6, 7]] : [[0, 2, 4, 6], [1, 3, 5, 7]];
    const scatter = length === 2 ? gather : [[0, 4, 1, 5], [2, 6, 3, 7]];
    sweep(POLYNOMIAL_SIZE, 32, (at) => {
      const place = local(i32.add(p, at));
      const row = local(v128.load(i32.shrU(at, length), zetas));
      const zeta = length === 2 ? i32x4.shuffle(row, row, [0, 0, 1, 1]) : row;
      const [x, y] = [0, 16].map((offset) => local(v128.load(place, offset)));
      const [a, b] = gather.map((lanes) => local(i32x4.shuffle(x, y, lanes)));
      const [c, d] = butterfly(a, b, zeta).map((result) => local(result));
      scatter.forEach((lanes, i) => v128.store(place, i32x4.shuffle(c, d, lanes), 16 * i));
    });
  }

  #exportTransforms(): void {
    const zetas = zetaTable(this.#parameters);
    const lengths = times(this.#parameters.layers, (layer) => 128 >> layer);
    // Coefficients grow by less than q in each layer, and are reduced at the end.
    this.module.export("ntt", { p: "i32" }, ({ p }) => {
      for (const length of lengths) {
        this.#layer(p, length, (group) => zetas[128 / length + group], (a, b, zeta) => {
          const t = local(this.multiply(b, zeta));
          return [i32x4.add(a, t), i32x4.sub(a, t)];
        });
      }
      mapLanes(p, [p], (x) => this.scale(x, 1));
    });
    // Sums double in each layer. 256 q just fits in a lane, but with the radix 2^16 they must be
    // reduced halfway.
    this.module.export("inverseNtt", { p: "i32" }, ({ p }) => {
      for (const length of lengths.toReversed()) {
        this.#layer(p, length, (group) => zetas[256 / length - 1 - group], (a, b, zeta) => [
          i32x4.add(a, b),
          this.multiply(i32x4.sub(b, a), zeta),
        ]);
        if (this.radix === 2 ** 16 && length === 16) mapLanes(p, [p], (x) => this.scale(x, 1));
      }
      mapLanes(p, [p], (x) => this.scale(x, inverseScale(this.#parameters)));
    });
  }

  #exportSums(): void {
    const operands = { out: "i32", a: "i32", b: "i32" } as const;
    this.module.export("add", operands, ({ out, a, b }) => {
      mapLanes(out, [a, b], (x, y) => this.add(x, y));
    });
    this.module.export("subtract", operands, ({ out, a, b }) => {
      mapLanes(out, [a, b], (x, y) => this.normalise(i32x4.sub(x, y)));
    });
  }

  #exportPacking(): void {
    // Two coefficients per iteration. Each store writes 8 bytes, and the next overwrites the
    // incomplete ones.
    this.module.export("pack", { to: "i32", p: "i32", bits: "i32" }, ({ to, p, bits }) => {
      const [pending, count] = times(2, () => local(i64.const(0)));
      sweep(POLYNOMIAL_SIZE, 8, (at) => {
        times(2, (i) => {
          pending.set(i64.or(pending, i64.shl(i64.load32U(i32.add(p, at), 4 * i), count)));
          count.set(i64.add(count, i64.extendU(bits)));
        });
        i64.store(to, pending);
        to.set(i32.add(to, i32.wrap(i64.shrU(count, 3))));
        pending.set(i64.shrU(pending, i64.and(count, 56)));
        count.set(i64.and(count, 7));
      });
    });
    this.module.export("unpack", { p: "i32", bits: "i32" }, ({ p, bits }) => {
      const [bit, mask] = [local(i32.const(0)), local(i32.sub(i32.shl(1, bits), 1))];
      sweep(POLYNOMIAL_SIZE, 4, (at) => {
        i32.store(
          i32.add(p, at),
          i32.and(i32.shrU(i32.load(i32.shrU(bit, 3)), i32.and(bit, 7)), mask),
        );
        bit.set(i32.add(bit, bits));
      });
      mapLanes(p, [p], (x) => this.add(x, i32x4.const(0)));
    });
  }
}
