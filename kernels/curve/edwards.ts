// ax² + y² = 1 + dx²y², by the complete formulas of Hisil, Wong, Carter and Dawson (2008).
import type { EdwardsParameters } from "../../evp/curve/edwards_parameters.ts";
import { func, i32 } from "../emit/mod.ts";
import type { Element } from "../field/element.ts";
import type { Field } from "../field/field.ts";
import { invert } from "../field/invert.ts";
import type { Points } from "./points.ts";

/**
 * Defines the group law, for a = 1 or −1. The extended coordinate T = XY / Z is kept as its factors
 * E and H, since only an addition needs their product.
 */
export function edwardsPoints(field: Field, { a, d, gx, gy }: EdwardsParameters): Points {
  const sum = field.block("carried", "carried", "carried", "signed", "signed");
  const entry = field.block("signed", "carried", "signed");
  const [X, Y, Z, E, H] = sum.variables;
  const [x, y, dxy] = entry.variables;
  // For a = −1, the addition formula saves a multiplication but gives 2E and 2H, so F and G are
  // doubled to match.
  const scale = a === -1n ? 2n : 1n;

  const complete = (f: Element, g: Element): void => {
    field.multiply(f, g, Z);
    field.multiply(E, f, X);
    field.multiply(g, H, Y);
  };

  const double = field.hot(() => {
    const xx = field.square(X);
    const yy = field.square(Y);
    const zz = field.square(Z);
    field.set(E, field.square(X.plus(Y)).minus(xx).minus(yy));
    field.set(H, xx.times(a).minus(yy));
    const g = xx.times(a).plus(yy);
    complete(g.minus(zz.times(2)), g);
  });

  const add = field.hot(() => {
    const t = field.multiply(E, H);
    const sums = field.multiply(Y.plus(X), y.plus(x));
    const c = field.multiply(t, dxy);
    if (a === -1n) {
      const differences = field.multiply(Y.minus(X), y.minus(x));
      field.set(E, sums.minus(differences));
      field.set(H, sums.plus(differences));
    } else {
      const xx = field.multiply(X, x);
      const yy = field.multiply(Y, y);
      field.set(E, sums.minus(xx).minus(yy));
      field.set(H, yy.minus(xx));
    }
    complete(Z.times(scale).minus(c), Z.times(scale).plus(c));
  });

  const load = func({}, () => {
    [x, y, field.constant(1n), x, y].forEach((value, i) => field.set(sum.variables[i], value));
  });

  const setEntry = (X: Element, Y: Element, zInverse: Element): void => {
    field.multiply(X, zInverse, x);
    field.multiply(Y, zInverse, y);
    field.multiply(field.multiply(x, y), field.constant(scale * d), dxy);
  };
  return {
    field,
    sum,
    entry,
    negated: [x, dxy],
    load,
    double,
    add,
    addAny: add,
    addPublic: func({}, () => {
      add.call();
      return i32.const(0);
    }),
    setIdentity: () =>
      [0n, 1n, 1n, 0n, 1n].forEach((value, i) =>
        field.set(sum.variables[i], field.constant(value))
      ),
    normalize: func({}, () => setEntry(X, Y, invert(field, Z))),
    setEntry,
    setBase: () => setEntry(field.constant(gx), field.constant(gy), field.constant(1n)),
  };
}
