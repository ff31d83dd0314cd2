// y² = x³ + ax + b in Jacobian coordinates: x = X / Z² and y = Y / Z³.
import type { EcParameters } from "../../evp/curve/ec_parameters.ts";
import { func, i32, i32x4, local, returnNow, when } from "../emit/mod.ts";
import { zeroMask } from "../field/convert.ts";
import type { Element } from "../field/element.ts";
import type { Field } from "../field/field.ts";
import { invert } from "../field/invert.ts";
import { copy, copyIf } from "../field/workspace.ts";
import type { Points } from "./points.ts";

/** Defines the group law. Adding opposite points gives Z = 0, which normalizes to (0, 0). */
export function weierstrassPoints(field: Field, { p, a, gx, gy }: EcParameters): Points {
  const sum = field.block("carried", "carried", "carried");
  const entry = field.block("carried", "signed");
  const [X, Y, Z] = sum.variables;
  const [x, y] = entry.variables;

  /** The numerator of the tangent's slope, 3X² + aZ⁴, as a small factor times an element. */
  const tangent = (): [number, Element] => {
    if (a === 0n) return [3, field.square(X)];
    const zz = field.square(Z);
    if (a === p - 3n) return [3, field.multiply(X.minus(zz), X.plus(zz))];
    return [1, field.square(X).times(3).plus(field.multiply(field.square(zz), field.constant(a)))];
  };

  const double = field.hot(() => {
    const yy = field.square(Y);
    const [factor, m] = tangent();
    const s = field.multiply(X, yy).times(4);
    field.multiply(Y.times(2), Z, Z);
    const mm = field.square(m).times(factor ** 2);
    const yyyy = field.square(yy);
    field.set(X, mm.minus(s.times(2)));
    field.set(Y, field.multiply(m, s.minus(X)).times(factor).minus(yyyy.times(8)));
  });

  const add = field.hot(() => {
    const zz = field.square(Z);
    const yz = field.multiply(y, Z);
    const h = field.multiply(x, zz).minus(X);
    const r = field.multiply(yz, zz).minus(Y);
    const hh = field.square(h);
    const rr = field.square(r);
    const hhh = field.multiply(h, hh);
    const v = field.multiply(X, hh);
    field.multiply(Z, h, Z);
    field.set(X, rr.minus(hhh).minus(v.times(2)));
    const yhhh = field.multiply(Y, hhh);
    field.set(Y, field.multiply(r, v.minus(X)).minus(yhhh));
  });

  const load = func({}, () => {
    field.set(X, x);
    field.set(Y, y);
    field.set(Z, field.constant(1n));
  });

  const added = field.workspace.allocate(sum.size);
  const addAny = func({}, () => {
    add.call();
    // X and Z are both zero if and only if the points were equal.
    const different = local(i32x4.splat(i32.not(i32.and(zeroMask(field, X), zeroMask(field, Z)))));
    copy(added, sum.address, sum.size);
    load.call();
    double.call();
    copyIf(different, sum.address, added, sum.size);
  });

  const addPublic = func({}, () => {
    add.call();
    const isIdentity = zeroMask(field, Z);
    when(isIdentity, () =>
      when(zeroMask(field, X), () => {
        load.call();
        double.call();
        returnNow(i32.const(0));
      }));
    return isIdentity;
  });

  const setEntry = (X: Element, Y: Element, zInverse: Element): void => {
    const squared = field.square(zInverse);
    field.multiply(X, squared, x);
    field.multiply(field.multiply(Y, zInverse), squared, y);
  };
  const setBase = (): void => {
    field.set(x, field.constant(gx));
    field.set(y, field.constant(gy));
  };
  const normalize = func({}, () => setEntry(X, Y, invert(field, Z)));
  return {
    field,
    sum,
    entry,
    negated: [y],
    load,
    double,
    add,
    addAny,
    addPublic,
    setIdentity: () => void field.set(Z, field.constant(0n)),
    normalize,
    setEntry,
    setBase,
  };
}
