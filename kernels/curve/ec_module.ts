// ECDSA and ECDH, or SM2, on one curve. Each export reads its operands from the registers, in the
// order given, and leaves its results in the first ones.
import { bitLength, byteLength } from "../../bn/bytes.ts";
import type { EcParameters } from "../../evp/curve/ec_parameters.ts";
import { type Module, times } from "../emit/mod.ts";
import { decode, encode } from "../field/convert.ts";
import type { Element } from "../field/element.ts";
import { Field } from "../field/field.ts";
import { invert } from "../field/invert.ts";
import { register, Workspace } from "../field/workspace.ts";
import { combine } from "./combine.ts";
import { type Endomorphism, splitter } from "./endomorphism.ts";
import { defineMultiplication } from "./multiply.ts";
import { defineTabulate } from "./table.ts";
import { weierstrassPoints } from "./weierstrass.ts";

/** Builds the module of a curve. */
export function ecModule(
  name: string,
  parameters: EcParameters,
  { endomorphism, isSm2 }: { endomorphism?: Endomorphism; isSm2?: boolean } = {},
): Module {
  const workspace = new Workspace(name);
  const { module } = workspace;
  const length = byteLength(parameters.p);
  const field = new Field(workspace, parameters.p);
  const scalars = new Field(workspace, parameters.n, "size");
  const points = weierstrassPoints(field, parameters);
  const tabulate = defineTabulate(points);
  const { multiply, multiplyBase } = defineMultiplication(points, parameters.n, tabulate);
  const { entry } = points;

  const readScalars = (first: number, count: number): Element[] =>
    times(count, (i) => decode(scalars, register(first + i), length));
  const writeScalar = (index: number, scalar: Element): void =>
    encode(scalars, register(index), length, scalar);
  const readPoint = (first: number): void =>
    entry.variables.forEach((each, i) =>
      field.set(each, decode(field, register(first + i), length))
    );
  const writePoint = (coordinates: number): void => {
    points.normalize.call();
    times(coordinates, (i) => encode(field, register(i), length, entry.variables[i]));
  };

  // (scalar) → (x, y)
  module.export("multiplyBase", {}, () => {
    multiplyBase.call(register(0));
    writePoint(2);
  });

  // (scalar, x, y) → (x), or for SM2 (x, y)
  module.export("multiply", {}, () => {
    readPoint(1);
    multiply.call(register(0));
    writePoint(isSm2 ? 2 : 1);
  });

  // (k, d, e) → (r, s)
  module.export("sign", {}, () => {
    const [k, d, e] = readScalars(0, 3);
    multiplyBase.call(register(0));
    writePoint(1);
    const [x] = readScalars(0, 1);
    if (isSm2) {
      const r = x.plus(e), inverse = invert(scalars, d.plus(scalars.constant(1n)));
      writeScalar(0, r);
      writeScalar(1, scalars.multiply(inverse, k.minus(scalars.multiply(r, d))));
    } else {
      writeScalar(0, x);
      writeScalar(1, scalars.multiply(invert(scalars, k), e.plus(scalars.multiply(x, d))));
    }
  });

  // (e, r, s, x, y) → (the r of a valid signature). The point at infinity counts as x = 0.
  module.export("recompute", {}, () => {
    const [e, r, s] = readScalars(0, 3);
    const w = isSm2 ? undefined : invert(scalars, s);
    writeScalar(0, w ? scalars.multiply(e, w) : s);
    writeScalar(1, w ? scalars.multiply(r, w) : r.plus(s));
    readPoint(3);
    const split = endomorphism && splitter(points, scalars, endomorphism);
    combine(points, tabulate, bitLength(parameters.n), register(0), register(1), split);
    writePoint(1);
    const [x] = readScalars(0, 1);
    writeScalar(0, isSm2 ? x.plus(e) : x);
  });

  return workspace.finish();
}
