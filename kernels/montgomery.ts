// Montgomery arithmetic modulo any odd number, whose size is known only at run time.
//
// A number is an array of 29-bit limbs in 32-bit words, least significant first, and their count is
// a multiple of ROWS. Products are summed in 64-bit columns without carries: a column holds 63 of
// them. Each pass over the columns adds ROWS rows at once, from limbs that stay in registers.
//
// Loops and addresses depend on the count of limbs alone.
import {
  forLoop,
  func,
  i32,
  i32x4,
  i64,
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

const LIMB_BITS = 29;
const MASK = 2 ** LIMB_BITS - 1;
const ROWS = 6;
/** Enough for 32,768 bits and the four that keep sums of unreduced values below R. */
const MAX_LIMBS = 1134;
/** The modulus, R², three registers and a table of 32 powers. */
const NUMBERS = 37;
/** A column this close to either end takes at most 60 products, in multiplying and reducing together. */
const SAFE_COLUMNS = 30;

// The memory map, which starts with the columns. Addresses of limbs step by 4, and those of columns by 8.
const SIZE = 2 * 8 * MAX_LIMBS;
const INVERSE = SIZE + 4;
const MODULUS = SIZE + 16;

/** The size of a number, in bytes. */
const size = (): Value => i32.load(0, SIZE);
const limb = (number: Operand, index = 0): Value => i64.load32U(number, 4 * index);
const sum = (terms: Value[]): Value => terms.reduce((a, b) => i64.add(a, b));
const advance = (pointer: Local, bytes: number): void => pointer.set(i32.add(pointer, bytes));

function addToColumn(columns: Value, index: number, terms: Value[]): void {
  i64.store(columns, sum([...terms, i64.load(columns, 8 * index)]), 8 * index);
}

/** Those products x[row] × y[column − row] whose limb of y has an index from `first` to `last`. */
function products(x: Value[], y: Operand, column: number, first: number, last: number): Value[] {
  return x.flatMap((factor, row) =>
    column - row >= first && column - row <= last ? [i64.mul(limb(y, column - row), factor)] : []
  );
}

/** Adds x × y from column ROWS onward, where y's limbs run from the address `start` to `end`. */
function addLaterColumns(firstColumn: Value, x: Value[], start: Value, end: Value): void {
  const UNROLL = 3;
  const columns = local(firstColumn);
  const y = local(start);
  const last = local(i32.sub(end, 4 * ROWS));
  whileLoop(i32.ltU(y, last), () => {
    times(UNROLL, (i) => addToColumn(columns, ROWS + i, products(x, y, ROWS + i, 0, Infinity)));
    advance(y, 4 * UNROLL);
    advance(columns, 8 * UNROLL);
  });
  times(ROWS - 1, (i) => addToColumn(columns, ROWS + i, products(x, y, ROWS + i, 0, ROWS - 1)));
}

/** Adds all of x × y. */
function addRows(columns: Value, x: Value[], start: Value, end: Value): void {
  times(ROWS, (column) => addToColumn(columns, column, products(x, start, column, 0, ROWS - 1)));
  addLaterColumns(columns, x, start, end);
}

/** Moves each column's excess into the next, for the columns that could otherwise overflow. */
function defineRelieve(): ReturnType<typeof func> {
  return func({}, () => {
    const excess = local(i64.const(0));
    const end = local(i32.sub(i32.shl(size(), 2), 8 * SAFE_COLUMNS));
    const column = local(i32.const(8 * SAFE_COLUMNS));
    whileLoop(i32.ltS(column, end), () => {
      const value = local(i64.load(column));
      i64.store(column, i64.add(i64.and(value, MASK), excess));
      excess.set(i64.shrU(value, LIMB_BITS));
      advance(column, 8);
    });
    addToColumn(column, 0, [excess]);
  });
}

/** Builds the module. */
export function build(): Module {
  const module = new Module("bn/_montgomery_wasm.ts");
  module.reserve(SIZE);
  module.reserve(16 + NUMBERS * (4 * MAX_LIMBS + 24), "CONTEXT");
  Object.assign(module.constants, { LIMB_BITS, LIMB_MULTIPLE: ROWS });
  const relieve = defineRelieve();

  /** Runs `write` for each group of ROWS limbs. Long numbers are relieved every 30 rows. */
  function forEachGroup(write: (offset: Local) => void): void {
    forLoop(0, size(), 4 * ROWS, (offset) => {
      scope(() => write(offset));
      when(i32.gtU(size(), 4 * 2 * SAFE_COLUMNS), () => {
        when(i32.eqz(i32.remU(offset, 4 * SAFE_COLUMNS)), () => relieve.call());
      });
    });
  }

  /** Divides the columns by R into `out`, and leaves them zero for the next product. */
  const reduce = func({ out: "i32" }, ({ out }) => {
    relieve.call();
    forEachGroup((offset) => {
      const columns = local(i32.shl(offset, 1));
      const carry = local(i64.const(0));
      const multiples: Local[] = [];
      times(ROWS, (column) => {
        const known = products(multiples, MODULUS, column, 0, ROWS - 1);
        carry.set(sum([i64.load(columns, 8 * column), ...known, carry]));
        const multiple = local(i64.and(i64.mul(carry, limb(INVERSE)), MASK));
        carry.set(i64.shrU(i64.add(carry, i64.mul(multiple, limb(MODULUS))), LIMB_BITS));
        i64.store(columns, 0, 8 * column);
        multiples.push(multiple);
      });
      addToColumn(columns, ROWS, [carry]);
      addLaterColumns(columns, multiples, i32.const(MODULUS), i32.add(size(), MODULUS));
    });
    const carry = local(i64.const(0));
    const end = local(i32.shl(size(), 2));
    forLoop(i32.shl(size(), 1), end, 8 * ROWS, (columns) => {
      times(ROWS, (i) => {
        carry.set(i64.add(i64.load(columns, 8 * i), carry));
        i64.store(columns, 0, 8 * i);
        i64.store32(out, i64.and(carry, MASK), 4 * i);
        carry.set(i64.shrU(carry, LIMB_BITS));
      });
      advance(out, 4 * ROWS);
    });
  });

  // out = a × b / R, which is below a × b / R + modulus.
  module.export("multiply", { out: "i32", a: "i32", b: "i32" }, ({ out, a, b }) => {
    forEachGroup((offset) => {
      const group = local(i32.add(a, offset));
      const x = times(ROWS, (row) => local(limb(group, row)));
      addRows(local(i32.shl(offset, 1)), x, b, i32.add(b, size()));
    });
    reduce.call(out);
  });

  // As multiply, but each product of two different limbs is made once and doubled.
  module.export("square", { out: "i32", a: "i32" }, ({ out, a }) => {
    forEachGroup((offset) => {
      const group = local(i32.add(a, offset));
      const columns = local(i32.shl(offset, 2));
      const doubled = times(ROWS, (row) => local(i64.shl(limb(group, row), 1)));
      times(2 * ROWS - 1, (column) => {
        const half = column >> 1;
        const diagonal = column % 2 ? [] : [i64.mul(limb(group, half), limb(group, half))];
        addToColumn(columns, column, [
          ...products(doubled, group, column, half + 1, ROWS - 1),
          ...diagonal,
        ]);
      });
      advance(group, 4 * ROWS);
      advance(columns, 8 * ROWS);
      const end = local(i32.add(a, size()));
      when(i32.ltU(group, end), () => addRows(columns, doubled, group, end));
    });
    reduce.call(out);
  });

  /** out = the limbs that `term` gives, with signed carries. Returns the last: 0, or −1 if negative. */
  function carryThrough(out: Value, term: (at: Value) => Value): Value {
    const carry = local(i32.const(0));
    forLoop(0, size(), 4, (at) => {
      carry.set(i32.add(carry, term(at)));
      i32.store(i32.add(out, at), i32.and(carry, MASK));
      carry.set(i32.shrS(carry, LIMB_BITS));
    });
    return carry;
  }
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

  // out = entry `index` of a table whose `stride` is a multiple of 48 bytes. Every entry is read.
  const pickParameters = {
    out: "i32",
    table: "i32",
    end: "i32",
    stride: "i32",
    index: "i32",
  } as const;
  module.export("pick", pickParameters, ({ out, table, end, stride, index }) => {
    const VECTORS = 3;
    const one = local(i32x4.const(1));
    forLoop(0, stride, 16 * VECTORS, (at) => {
      const picked = times(VECTORS, () => local(i32x4.const(0)));
      const [wanted, counter] = [local(i32x4.splat(index)), local(i32x4.const(0))];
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
  return module;
}
