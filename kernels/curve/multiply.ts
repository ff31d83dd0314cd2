// Scalar multiplication in constant time, for curves of either shape.
//
// An odd scalar is a sum of odd digits, each between −2^window and 2^window, times powers of
// 2^window. No digit is zero, so every window takes one look-up and one addition.
import { bigIntToBytes, bitLength } from "../../bn/bytes.ts";
import {
  forLoop,
  type Func,
  func,
  i32,
  i32x4,
  local,
  type Operand,
  times,
  v128,
  type Value,
  when,
} from "../emit/mod.ts";
import { negateIf } from "../field/convert.ts";
import { copy } from "../field/workspace.ts";
import type { Points } from "./points.ts";

/** The window widths: for any point, and for the base point, whose tables are cached. */
const WINDOW = 5;
const BASE_WINDOW = 6;
/** The base point's tables take about as long to build as they save in this many uses. */
const USES_BEFORE_TABLES = 16;

/** Both take the address of a little-endian scalar from 0 to n, and leave their result in `sum`. */
export interface Multiplication {
  /** Multiplies `entry`, which must have order n. */
  readonly multiply: Func;
  readonly multiplyBase: Func;
}

/** The digits of the current scalar. */
interface Digits {
  /**
   * Recodes a scalar into digits. An even k is replaced by n − k, and each digit is then negated.
   */
  recode(scalar: Value, window: number): void;
  /**
   * Sets `entry` to the point times one digit, by scanning a table of 2^(window − 1) odd multiples.
   */
  lookUp(table: Operand, position: Operand, window: number): void;
}

function defineDigits({ field, entry, negated }: Points, n: bigint): Digits {
  const { workspace } = field;
  const length = Math.ceil(bitLength(n) / 8);
  const order = workspace.module.data(bigIntToBytes(n, { littleEndian: true }));
  const digits = workspace.allocate(length + 4);
  const reversed = workspace.allocate(4);

  const recode = func({ scalar: "i32", end: "i32" }, ({ scalar, end }) => {
    const even = local(i32.sub(i32.and(i32.load8U(scalar), 1), 1));
    const difference = local(i32.const(0));
    i32.store(reversed, even);
    forLoop(0, length, 1, (i) => {
      const byte = local(i32.load8U(i32.add(scalar, i)));
      difference.set(i32.add(i32.sub(i32.load8U(i, order), byte), i32.shrS(difference, 8)));
      i32.store8(i, i32.xor(byte, i32.and(i32.xor(byte, difference), even)), digits);
    });
    i32.store(digits + length, 0);
    // Set the bit above the top window, so that the usual rule decodes the top digit as positive.
    const at = i32.shrU(end, 3);
    i32.store8(at, i32.or(i32.load8U(at, digits), i32.shl(1, i32.and(end, 7))), digits);
  });

  const lookUp = func({ table: "i32", bit: "i32", count: "i32" }, ({ table, bit, count }) => {
    // The window's bits, v, encode the digit 2v + 1 − 2^window.
    const bits = local(i32.shrU(i32.load(i32.shrU(bit, 3), digits), i32.and(bit, 7)));
    const negative = local(i32.shrS(i32.sub(i32.and(bits, count), 1), 31));
    const wanted = local(i32x4.splat(i32.and(i32.xor(bits, negative), i32.sub(count, 1))));
    const found = times(entry.size / 16, () => local(i32x4.const(0)));
    forLoop(0, count, 1, (index) => {
      const mask = local(i32x4.eq(wanted, i32x4.splat(index)));
      found.forEach((each, i) => each.set(v128.or(each, v128.and(v128.load(table, 16 * i), mask))));
      table.set(i32.add(table, entry.size));
    });
    found.forEach((each, i) => v128.store(entry.address + 16 * i, each));
    negative.set(i32.xor(negative, i32.load(reversed)));
    for (const coordinate of negated) negateIf(field, negative, coordinate);
  });

  return {
    recode: (scalar, window) => recode.call(scalar, Math.ceil(bitLength(n) / window) * window),
    lookUp: (table, position, window) =>
      lookUp.call(table, i32.add(i32.mul(position, window), 1), 2 ** (window - 1)),
  };
}

/**
 * Defines the multiplications of a group of order `n`.
 *
 * Before the last addition, the sum and the entry are different multiples of the point, and their
 * factors add up to less than n in magnitude. So only the last addition can have equal or opposite
 * operands, and needs `addAny`.
 */
export function defineMultiplication(points: Points, n: bigint, tabulate: Func): Multiplication {
  const { field: { workspace: { module } }, entry, load, double, add, addAny } = points;
  const { recode, lookUp } = defineDigits(points, n);
  const addLastIf = (isLast: Value): void => when(isLast, () => addAny.call(), () => add.call());
  const doubleTimes = (count: number): void => forLoop(0, count, 1, () => double.call());

  const table = module.reserve(2 ** (WINDOW - 1) * entry.size);
  const multiply = func({ scalar: "i32" }, ({ scalar }) => {
    const last = Math.ceil(bitLength(n) / WINDOW) - 1;
    tabulate.call(table, 2 ** (WINDOW - 1));
    recode(scalar, WINDOW);
    lookUp(table, last, WINDOW);
    load.call();
    forLoop(last - 1, -1, -1, (position) => {
      doubleTimes(WINDOW);
      lookUp(table, position, WINDOW);
      addLastIf(i32.eqz(position));
    });
  });

  // With a table for each window, the base point needs no doubling.
  const windows = Math.ceil(bitLength(n) / BASE_WINDOW);
  const tableSize = 2 ** (BASE_WINDOW - 1) * entry.size;
  const uses = module.reserve(4);
  const tables = module.reserve(windows * tableSize);
  const buildTables = (): void =>
    forLoop(tables, tables + windows * tableSize, tableSize, (at) => {
      tabulate.call(at, 2 ** (BASE_WINDOW - 1));
      copy(entry.address, at, entry.size);
      load.call();
      doubleTimes(BASE_WINDOW);
      points.normalize.call();
    });
  const sumFromTables = (scalar: Value): void => {
    recode(scalar, BASE_WINDOW);
    lookUp(tables, 0, BASE_WINDOW);
    load.call();
    forLoop(1, windows, 1, (position) => {
      lookUp(i32.add(i32.mul(position, tableSize), tables), position, BASE_WINDOW);
      addLastIf(i32.eq(position, windows - 1));
    });
  };

  const multiplyBase = func({ scalar: "i32" }, ({ scalar }) => {
    const count = local(i32.load(uses));
    when(i32.leU(count, USES_BEFORE_TABLES), () => {
      points.setBase();
      when(i32.eq(count, USES_BEFORE_TABLES), buildTables);
      i32.store(uses, i32.add(count, 1));
    });
    when(
      i32.ltU(count, USES_BEFORE_TABLES),
      () => multiply.call(scalar),
      () => sumFromTables(scalar),
    );
  });
  return { multiply, multiplyBase };
}
