// EdDSA and key agreement on Curve25519 or Curve448. Each export reads its operands from the
// registers, in the order given, and leaves its result in the first. A "wide" operand is a hash,
// twice as long as the others.
import { bitLength } from "../../bn/bytes.ts";
import { plainModPow } from "../../bn/modular.ts";
import type { EdwardsParameters } from "../../evp/curve/edwards_parameters.ts";
import { i32, local, memory, type Module, returnNow, type Value, when } from "../emit/mod.ts";
import { decode, encode, negateIf, zeroMask } from "../field/convert.ts";
import type { Element, Variable } from "../field/element.ts";
import { Field } from "../field/field.ts";
import { invert } from "../field/invert.ts";
import { power } from "../field/power.ts";
import { register, Workspace } from "../field/workspace.ts";
import { combine } from "./combine.ts";
import { edwardsPoints } from "./edwards.ts";
import { ladder } from "./ladder.ts";
import { defineMultiplication } from "./multiply.ts";
import { defineTabulate } from "./table.ts";

/**
 * RFC 8032 §5.1.3 and §5.2.3: computes a square root of (y² − 1) / (dy² − a). If there is none, the
 * emitted function returns 0.
 */
function recoverX(field: Field, { p, a, d }: EdwardsParameters, y: Element): Variable {
  const yy = field.square(y);
  const u = yy.minus(field.constant(1n));
  const v = field.multiply(yy, field.constant(d)).minus(field.constant(a));
  const exponent = p % 4n === 3n ? (p - 3n) / 4n : (p - 5n) / 8n;
  const x = field.variable("signed");
  field.multiply(u, power(field, field.multiply(u, v), exponent), x);
  const isWrong = (): Value =>
    i32.eqz(zeroMask(field, field.multiply(field.square(x), v).minus(u)));
  if (p % 8n === 5n) {
    const rootOfMinusOne = field.constant(plainModPow(2n, (p - 1n) / 4n, p));
    when(isWrong(), () => void field.multiply(x, rootOfMinusOne, x));
  }
  when(isWrong(), () => returnNow(i32.const(0)));
  return x;
}

/** Builds the module of a curve. */
export function edwardsModule(name: string, parameters: EdwardsParameters): Module {
  const { p, a, n, bits, length } = parameters;
  const workspace = new Workspace(name);
  const { module } = workspace;
  const field = new Field(workspace, p);
  const scalars = new Field(workspace, n, "size");
  const points = edwardsPoints(field, parameters);
  const tabulate = defineTabulate(points);
  const { multiplyBase } = defineMultiplication(points, n, tabulate);
  const [X, Y, Z] = points.sum.variables;

  const read = (index: number): Element => decode(field, register(index), length);
  const write = (index: number, value: Element): void =>
    encode(field, register(index), length, value);
  const readWide = (index: number): Element =>
    decode(scalars, register(index), length).plus(
      decode(scalars, register(index) + length, length, 1n << BigInt(8 * length)),
    );
  const reduceWide = (index: number): void => {
    const scalar = readWide(index);
    memory.fill(register(index) + length, 0, length);
    encode(scalars, register(index), length, scalar);
  };
  const lowBit = (index: number): Value => i32.and(i32.load8U(register(index)), 1);
  const lastByte = (index: number): number => register(index) + length - 1;

  /** Clears the top bit of an encoding, and returns it. */
  const takeTopBit = (index: number): Value => {
    const byte = local(i32.load8U(lastByte(index)));
    i32.store8(lastByte(index), i32.and(byte, 0x7f));
    return i32.shrU(byte, 7);
  };
  const writePoint = (): void => {
    const inverse = invert(field, Z);
    write(0, field.multiply(Y, inverse));
    write(1, field.multiply(X, inverse));
    i32.store8(lastByte(0), i32.or(i32.load8U(lastByte(0)), i32.shl(lowBit(1), 7)));
  };

  // (point) → (x). Returns 0 if the point is not on the curve.
  module.export("decompress", {}, () => {
    const sign = takeTopBit(0);
    const x = recoverX(field, parameters, read(0));
    write(0, x);
    negateIf(field, i32.sub(0, i32.xor(lowBit(0), sign)), x);
    write(0, x);
    return i32.const(1);
  });

  // (wide scalar) → (point)
  module.export("multiplyBase", {}, () => {
    reduceWide(0);
    multiplyBase.call(register(0));
    writePoint();
  });

  // (wide k, s, wide r) → (r + ks)
  module.export("multiplyAdd", {}, () => {
    const product = scalars.multiply(readWide(0), decode(scalars, register(1), length));
    encode(scalars, register(0), length, product.plus(readWide(2)));
  });

  // (s, wide k, point, its x) → (s × base − k × point)
  module.export("commitment", {}, () => {
    reduceWide(1);
    takeTopBit(2);
    points.setEntry(read(3).times(-1), read(2), field.constant(1n));
    combine(points, tabulate, bitLength(n), register(0), register(1));
    writePoint();
  });

  // (clamped scalar, u) → (u)
  module.export("ladder", {}, () => {
    if (bits % 8 !== 0) takeTopBit(1);
    write(0, ladder(field, parameters, register(0), read(1)));
  });

  // (clamped scalar) → (u), through the maps of RFC 7748 §4.1 and §4.2 from the Edwards curve
  module.export("ladderBase", {}, () => {
    reduceWide(0);
    multiplyBase.call(register(0));
    const [above, below] = a === -1n ? [Z.plus(Y), Z.minus(Y)] : [field.square(Y), field.square(X)];
    write(0, field.multiply(above, invert(field, below)));
  });

  return workspace.finish();
}
