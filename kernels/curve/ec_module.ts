// ECDSA and ECDH on one curve. Each export reads its operands from the registers, in the order
// given, and leaves its results in the first ones.
import { byteLength } from "../../bn/bytes.ts";
import type { EcParameters } from "../../evp/pkey/ec_parameters.ts";
import { i32, type Module, times, when } from "../emit/mod.ts";
import { decode, encode, zeroMask } from "../field/convert.ts";
import type { Element } from "../field/element.ts";
import { Field } from "../field/field.ts";
import { invert } from "../field/invert.ts";
import { copy, register, Workspace } from "../field/workspace.ts";
import { defineMultiplication } from "./multiply.ts";
import { weierstrassPoints } from "./weierstrass.ts";

/** Builds the module of a curve. */
export function ecModule(name: string, parameters: EcParameters): Module {
  const workspace = new Workspace(name);
  const { module } = workspace;
  const length = byteLength(parameters.p);
  const field = new Field(workspace, parameters.p);
  const scalars = new Field(workspace, parameters.n);
  const points = weierstrassPoints(field, parameters);
  const { multiply, multiplyBase } = defineMultiplication(points, parameters.n);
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

  // (scalar, x, y) → (x)
  module.export("multiply", {}, () => {
    readPoint(1);
    multiply.call(register(0));
    writePoint(1);
  });

  // (k, d, e) → (r, s)
  module.export("sign", {}, () => {
    const [k, d, e] = readScalars(0, 3);
    multiplyBase.call(register(0));
    writePoint(1);
    const [r] = readScalars(0, 1);
    writeScalar(0, r);
    writeScalar(1, scalars.multiply(invert(scalars, k), e.plus(scalars.multiply(r, d))));
  });

  // (e, r, s, x, y) → (the r that would be right, or zero for the point at infinity)
  const saved = workspace.allocate(entry.size);
  module.export("recompute", {}, () => {
    const [e, r, s] = readScalars(0, 3);
    const w = invert(scalars, s);
    writeScalar(0, scalars.multiply(e, w));
    writeScalar(1, scalars.multiply(r, w));
    readPoint(3);
    multiply.call(register(1));
    when(i32.eqz(zeroMask(scalars, e)), () => {
      points.normalize.call();
      copy(saved, entry.address, entry.size);
      multiplyBase.call(register(0));
      copy(entry.address, saved, entry.size);
      points.addAny.call();
    });
    writePoint(1);
    writeScalar(0, readScalars(0, 1)[0]);
  });

  return workspace.finish();
}
