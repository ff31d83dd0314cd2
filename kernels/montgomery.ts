// Montgomery arithmetic modulo any odd number, whose size is known only at run time.
//
// A number is an array of 29-bit limbs in 32-bit words, least significant first, and their count is
// a multiple of ROWS. Products are summed in 64-bit columns without carries: montgomery/columns.ts
// proves that they fit. Each pass over the columns adds ROWS rows at once, two columns to a vector.
//
// Loops and addresses depend on the count of limbs alone.
import {
  forLoop,
  type Func,
  func,
  i32,
  i32x4,
  i64,
  i64x2,
  type Local,
  local,
  Module,
  type Operand,
  scope,
  times,
  v128,
  type Value,
  when,
  whileLoop,
} from "./emit/mod.ts";
import {
  LIMB_BITS,
  MASK,
  MAX_LIMBS,
  proveColumns,
  ROWS,
  SAFE_COLUMNS,
} from "./montgomery/columns.ts";
import {
  defineWideProduct,
  defineWideSquare,
  proveWide,
  UNROLLED_LIMBS,
  WIDE_SCRATCH_LENGTH,
} from "./montgomery/wide.ts";

/** The modulus, R², three registers and a table of 32 powers. */
const NUMBERS = 37;

// The memory map, which starts with the columns. Addresses of limbs step by 4, and of columns by 8.
const SIZE = Math.max(2 * 8 * MAX_LIMBS, WIDE_SCRATCH_LENGTH);
const INVERSE = SIZE + 4;
const MODULUS = SIZE + 16;

/** The size of a number, in bytes. */
const size = (): Value => i32.load(0, SIZE);
const limb = (number: Operand, index = 0): Value => i64.load32U(number, 4 * index);
const advance = (pointer: Local, bytes: number): void => pointer.set(i32.add(pointer, bytes));

/** The limbs of y that a tile multiplies by: from `first(row)` up to `last`. */
interface Span {
  first(row: number): number;
  readonly last: number;
}
const WHOLE: Span = { first: () => 0, last: Infinity };
const ONE_GROUP: Span = { first: () => 0, last: ROWS - 1 };
const ABOVE_DIAGONAL: Span = { first: (row) => row + 1, last: ROWS - 1 };

/** Limbs `index` and `index` + 1 in the two low lanes. One that is outside the span is zero. */
function limbPair(y: Operand, index: number, first: number, last: number): Value {
  if (index < first) return i64x2.shl(v128.load32Zero(y, 4 * first), 32);
  return (index === last ? v128.load32Zero : v128.load64Zero)(y, 4 * index);
}

/**
 * Adds x[row] × y[column − row] to the ROWS columns from `start`. Each of x has one limb in all its
 * lanes. Going by y's index lets one load serve every row that needs it.
 */
function addTile(columns: Value, start: number, x: Value[], y: Operand, span: Span): void {
  scope(() => {
    const sums = times(ROWS / 2, (pair) => local(v128.load(columns, 8 * (start + 2 * pair))));
    const limbs = local("v128");
    for (let index = start - ROWS + 1; index < start + ROWS && index <= span.last; index++) {
      let loadedFrom: number | undefined;
      sums.forEach((sum, pair) => {
        const row = start + 2 * pair - index;
        const from = Math.max(span.first(row), index);
        if (!x[row] || from > Math.min(index + 1, span.last)) return;
        if (from !== loadedFrom) limbs.set(limbPair(y, index, loadedFrom = from, span.last));
        sum.set(i64x2.add(sum, i64x2.extmulLowU(limbs, x[row])));
      });
    }
    sums.forEach((sum, pair) => v128.store(columns, sum, 8 * (start + 2 * pair)));
  });
}

/** Adds x × y from column ROWS onward, where y's limbs run from the address `start` to `end`. */
function addLaterColumns(firstColumn: Value, x: Value[], start: Value, end: Value): void {
  const columns = local(firstColumn);
  const y = local(start);
  const last = local(i32.sub(end, 4 * ROWS));
  whileLoop(i32.ltU(y, last), () => {
    addTile(columns, ROWS, x, y, WHOLE);
    advance(y, 4 * ROWS);
    advance(columns, 8 * ROWS);
  });
  addTile(columns, ROWS, x, y, ONE_GROUP);
}

/** Adds all of x × y. */
function addRows(columns: Value, x: Value[], start: Value, end: Value): void {
  addTile(columns, 0, x, start, ONE_GROUP);
  addLaterColumns(columns, x, start, end);
}

/**
 * A partial carry pass, or "relief": carries each column's high bits into the next column, for the
 * columns that could otherwise overflow.
 */
function defineRelieve(): Func {
  return func({}, () => {
    const [excess, mask] = [local(i64x2.const(0)), local(i64x2.const(MASK))];
    const end = local(i32.sub(i32.shl(size(), 2), 8 * SAFE_COLUMNS));
    const pair = local(i32.const(8 * SAFE_COLUMNS));
    whileLoop(i32.ltS(pair, end), () => {
      const value = local(v128.load(pair));
      const carried = i64x2.shuffle(excess, excess.tee(i64x2.shrU(value, LIMB_BITS)), [1, 2]);
      v128.store(pair, i64x2.add(v128.and(value, mask), carried));
      advance(pair, 16);
    });
    v128.store(pair, i64x2.add(v128.load(pair), i64x2.shuffle(excess, i64x2.const(0), [1, 2])));
  });
}

/**
 * Runs `write` for each group of ROWS limbs. Long numbers get a partial carry pass every 30 rows.
 */
function forEachGroup(relieve: Func, write: (offset: Local) => void): void {
  forLoop(0, size(), 4 * ROWS, (offset) => {
    scope(() => write(offset));
    when(i32.gtU(size(), 4 * 2 * SAFE_COLUMNS), () => {
      when(i32.eqz(i32.remU(offset, 4 * SAFE_COLUMNS)), () => relieve.call());
    });
  });
}

function clearColumns(columns: Value): void {
  times(ROWS / 2, (pair) => v128.store(columns, i64x2.const(0), 16 * pair));
}

/** The next ROWS limbs of the multiple of the modulus that clears the low columns. */
function nextMultiples(columns: Value, carry: Local): Value[] {
  const multiples: Local[] = [];
  return times(ROWS, (column) => {
    // Each multiple depends on the previous one, so that one's product and the carry are added
    // last.
    const known = multiples.map((multiple, row) => i64.mul(limb(MODULUS, column - row), multiple));
    carry.set([...known, carry].reduce((a, b) => i64.add(a, b), i64.load(columns, 8 * column)));
    const multiple = local(i64.and(i64.mul(carry, limb(INVERSE)), MASK));
    carry.set(i64.shrU(i64.add(carry, i64.mul(multiple, limb(MODULUS))), LIMB_BITS));
    multiples.push(multiple);
    return local(i32x4.splat(i32.wrap(multiple)));
  });
}

/**
 * Montgomery reduction: divides the columns by R into `out`, and zeroes them for the next product.
 */
function defineReduce(relieve: Func): Func {
  return func({ out: "i32" }, ({ out }) => {
    const carry = local(i64.const(0));
    relieve.call();
    forEachGroup(relieve, (offset) => {
      const columns = local(i32.shl(offset, 1));
      const multiples = nextMultiples(columns, carry);
      clearColumns(columns);
      addLaterColumns(columns, multiples, i32.const(MODULUS), i32.add(size(), MODULUS));
    });
    const end = local(i32.shl(size(), 2));
    forLoop(i32.shl(size(), 1), end, 8 * ROWS, (columns) => {
      times(ROWS, (i) => {
        carry.set(i64.add(i64.load(columns, 8 * i), carry));
        i64.store32(out, i64.and(carry, MASK), 4 * i);
        carry.set(i64.shrU(carry, LIMB_BITS));
      });
      clearColumns(columns);
      advance(out, 4 * ROWS);
    });
  });
}

function exportProducts(module: Module): void {
  const relieve = defineRelieve();
  const reduce = defineReduce(relieve);

  // out = a × b / R, which is below a × b / R + modulus.
  module.export("multiply", { out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    forEachGroup(relieve, (offset) => {
      const group = local(i32.add(a, offset));
      const x = times(ROWS, (row) => local(v128.load32Splat(group, 4 * row)));
      addRows(local(i32.shl(offset, 1)), x, b, i32.add(b, size()));
    });
    reduce.call(out);
  });

  // As multiply, but each product of two different limbs is made once and doubled.
  module.export("square", { out: "i32", a: "i32" }, ({ out, a }) => {
    forEachGroup(relieve, (offset) => {
      const group = local(i32.add(a, offset));
      const columns = local(i32.shl(offset, 2));
      const own = local("v128");
      const doubled = times(ROWS, (row) => {
        own.set(v128.load32Zero(group, 4 * row));
        v128.store(
          columns,
          i64x2.add(v128.load(columns, 16 * row), i64x2.extmulLowU(own, own)),
          16 * row,
        );
        return local(i32x4.shl(v128.load32Splat(group, 4 * row), 1));
      });
      times(2, (half) => addTile(columns, half * ROWS, doubled, group, ABOVE_DIAGONAL));
      advance(group, 4 * ROWS);
      advance(columns, 8 * ROWS);
      const end = local(i32.add(a, size()));
      when(i32.ltU(group, end), () => addRows(columns, doubled, group, end));
    });
    reduce.call(out);
  });
}

function exportWideProducts(module: Module): void {
  const addresses = { size: SIZE, modulus: MODULUS, inverse: INVERSE };
  const [multiply, square] = [defineWideProduct(addresses), defineWideSquare(addresses)];
  module.export("multiply", { out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    multiply.call(out, a, b);
  });
  module.export("square", { out: "i32", a: "i32" }, ({ out, a }) => {
    const isUnrolled = i32.eq(size(), 4 * UNROLLED_LIMBS);
    when(isUnrolled, () => square.call(out, a), () => multiply.call(out, a, a));
  });
}

/**
 * out = the limbs that `term` gives, with signed carries propagated. Returns the final carry: 0, or
 * −1 if the result is negative.
 */
function carryThrough(out: Value, term: (at: Value) => Value): Value {
  const carry = local(i32.const(0));
  forLoop(0, size(), 4, (at) => {
    carry.set(i32.add(carry, term(at)));
    i32.store(i32.add(out, at), i32.and(carry, MASK));
    carry.set(i32.shrS(carry, LIMB_BITS));
  });
  return carry;
}

function exportSums(module: Module): void {
  const word = (number: Value, at: Value): Value => i32.load(i32.add(number, at));

  // out = a + b, not reduced.
  module.export("add", { out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    carryThrough(out, (at) => i32.add(word(a, at), word(b, at)));
  });

  // out = a − b, plus the modulus if that is negative.
  module.export("subtract", { out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    const negative = carryThrough(out, (at) => i32.sub(word(a, at), word(b, at)));
    carryThrough(out, (at) => i32.add(word(out, at), i32.and(i32.load(at, MODULUS), negative)));
  });
}

/** out = entry `index` of a table whose `stride` is a multiple of 48 bytes. Every entry is read. */
function exportPick(module: Module): void {
  const VECTORS = 3;
  const parameters = { out: "i32", table: "i32", end: "i32", stride: "i32", index: "i32" } as const;
  module.export("pick", parameters, ({ out, table, end, stride, index }) => {
    const [one, wanted] = [local(i32x4.const(1)), local(i32x4.splat(index))];
    forLoop(0, stride, 16 * VECTORS, (at) => {
      const picked = times(VECTORS, () => local(i32x4.const(0)));
      const counter = local(i32x4.const(0));
      const entry = local(i32.add(table, at));
      whileLoop(i32.ltU(entry, end), () => {
        const mask = local(i32x4.eq(counter, wanted));
        picked.forEach((vector, i) =>
          vector.set(v128.or(vector, v128.and(v128.load(entry, 16 * i), mask)))
        );
        counter.set(i32x4.add(counter, one));
        entry.set(i32.add(entry, stride));
      });
      picked.forEach((vector, i) => v128.store(i32.add(out, at), vector, 16 * i));
    });
  });
}

function buildModule(name: string): Module {
  const module = new Module(`bn/generated/${name}_wasm.ts`);
  module.reserve(SIZE);
  module.reserve(16 + NUMBERS * (4 * MAX_LIMBS + 24), "CONTEXT");
  Object.assign(module.constants, { LIMB_BITS, LIMB_MULTIPLE: ROWS });
  if (module.isWide) exportWideProducts(module);
  else exportProducts(module);
  exportSums(module);
  exportPick(module);
  return module;
}

/** Builds the narrow module, and the wide one, which differs only in its products. */
export function build(): Module[] {
  proveColumns();
  proveWide();
  return [buildModule("montgomery"), buildModule("montgomery_wide")];
}
