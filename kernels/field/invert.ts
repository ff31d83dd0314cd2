// Constant-time inversion by Bernstein and Yang's "safegcd" division steps (2019), with δ starting
// at 1/2. The steps reduce f and g to their GCD, and apply the same updates to d and e modulo the
// prime.
import { bitLength, byteLength } from "../../bn/bytes.ts";
import {
  forLoop,
  type Func,
  func,
  i32,
  i64,
  type Local,
  local,
  times,
  type Value,
} from "../emit/mod.ts";
import { canonical, negateIf, packLimbs, unpackLimbs } from "./convert.ts";
import { type Element, Variable } from "./element.ts";
import { Field } from "./field.ts";
import { type Layout, layoutOf, limbsOf } from "./layout.ts";
import { rangeOf } from "./machine.ts";
import { montgomeryFactor } from "./product.ts";
import { offsetBy } from "./workspace.ts";

/** How many batches of `width` steps bring g to zero for any input: Wuille's bound. */
function batchesFor({ modulus, width }: Layout): number {
  return Math.ceil((45907 * bitLength(modulus) + 30179) / 19929 / width);
}

/**
 * Runs `width` division steps on the lowest limbs of f and g. Returns the two rows of the
 * transition matrix, scaled by 2^width. Each row is two signed 32-bit halves of one word.
 */
function divisionSteps(width: number, zeta: Local, f: Local, g: Local): [Value, Value] {
  const fRow = local(i64.const(1));
  const gRow = local(i64.const(1n << 32n));
  forLoop(0, width, 1, () => {
    // ζ is −(δ + 1/2). If g is odd, g becomes g + f; if also δ > 0, (f, g) becomes (g, g − f).
    const positive = local(i64.shrS(zeta, 63));
    const odd = local(i64.sub(0, i64.and(g, 1)));
    const swap = local(i64.and(positive, odd));
    for (const [first, second] of [[f, g], [fRow, gRow]]) {
      second.set(i64.add(second, i64.and(i64.sub(i64.xor(first, positive), positive), odd)));
      first.set(i64.add(first, i64.and(second, swap)));
    }
    zeta.set(i64.sub(i64.xor(zeta, swap), 1));
    g.set(i64.shrS(g, 1));
    fRow.set(i64.shl(fRow, 1));
  });
  return [fRow, gRow];
}

/**
 * Multiplies two adjacent numbers by the matrix and divides them by 2^width, first adding the
 * multiple of the modulus that makes that exact. For f and g, that multiple is zero.
 *
 * The magnitudes in a row add up to at most 2^width. So a column stays below 2^(width + 33), and
 * neither number grows by more than the modulus.
 */
function defineTransform(field: Field): Func {
  const { layout, size } = field;
  const { width } = layout;
  const modulus = field.literal(layout.modulus).slot.address;
  const mask = 2 ** width - 1;
  return func({ pair: "i32", first: "i64", second: "i64" }, ({ pair, first, second }) => {
    const [a, b] = times(2, (i) => local(i64.load32S(pair, i * size)));
    const digit = local(i64.load32S(modulus));
    const rows = [first, second].map((row) => {
      const u = local(i64.extend32S(row));
      const v = local(i64.shrS(i64.sub(row, u), 32));
      const terms = i64.add(i64.mul(u, a), i64.mul(v, b));
      const multiple = local(i64.and(i64.mul(terms, montgomeryFactor(layout)), mask));
      const column = i64.add(terms, i64.mul(multiple, digit));
      return { column, carry: local(i64.shrS(column, width)) };
    });
    forLoop(4, size, 4, (at) => {
      a.set(i64.load32S(pair, 4));
      b.set(i64.load32S(pair, 4 + size));
      digit.set(i64.load32S(at, Number(modulus)));
      rows.forEach(({ column, carry }, i) => {
        i64.store32(pair, i64.and(carry.tee(i64.add(column, carry)), mask), i * size);
        carry.set(i64.shrS(carry, width));
      });
      pair.set(i32.add(pair, 4));
    });
    rows.forEach(({ carry }, i) => i64.store32(pair, carry, i * size));
  });
}

function defineInvert(field: Field): Func {
  const { layout, size } = field;
  const { count, width, modulus, radix } = layout;
  const transform = defineTransform(field);
  const batches = batchesFor(layout);
  const [f, g, d, e] = field.block("carried", "carried", "carried", "carried").variables;
  return func({ target: "i32", source: "i32" }, ({ target, source }) => {
    field.set(f, field.literal(modulus));
    field.set(g, new Variable(canonical(field, field.variable("signed", source))));
    field.set(d, field.literal(0n));
    field.set(e, field.constant(radix));
    const zeta = local(i64.const(-1));
    forLoop(0, batches, 1, () => {
      const [lowF, lowG] = [f, g].map(({ slot }) => local(i64.load32S(slot.address)));
      const rows = divisionSteps(width, zeta, lowF, lowG);
      for (const { slot } of [f, d]) transform.call(slot.address, ...rows);
    });
    // Now f is 1 or −1, and d is the inverse with that sign.
    const top = BigInt(batches + 1) * (limbsOf(layout, modulus)[count - 1] + 1n);
    const ranges = field.rangesOf("signed").with(-1, rangeOf([-top, top], 32));
    const inverse = new Variable({ address: d.slot.address, ranges });
    negateIf(field, i32.shrS(i32.load(offsetBy(f.slot.address, size - 4)), 31), inverse);
    field.set(field.variable("carried", target), inverse);
  });
}

/**
 * The division steps pack two matrix entries into one word, so a wide field converts to narrow
 * limbs, with the same Montgomery radix, to invert.
 */
function defineWideInvert(field: Field): Func {
  const { workspace, layout: { modulus, radix } } = field;
  const narrow = new Field(workspace, modulus, "speed", { ...layoutOf(modulus), radix });
  const length = byteLength(modulus);
  const bytes = workspace.allocate(length + 8);
  return func({ target: "i32", source: "i32" }, ({ target, source }) => {
    packLimbs(field, bytes, length, field.variable("signed", source));
    packLimbs(narrow, bytes, length, invert(narrow, unpackLimbs(narrow, bytes, length)));
    field.set(field.variable("carried", target), unpackLimbs(field, bytes, length));
  });
}

/** 1 / element, or zero for zero. */
export function invert(field: Field, element: Element): Element {
  const define = field.isWide ? defineWideInvert : defineInvert;
  const target = field.variable();
  const source = field.set(field.variable("signed"), element);
  field.routine("invert", () => define(field)).call(target.slot.address, source.slot.address);
  return target;
}
