// Decompresses the other embedded modules, whose format is in packing/format.ts. It trusts its
// input. It is WebAssembly because interpreted JavaScript would add milliseconds to a cold start.
import {
  forLoop,
  type Func,
  func,
  i32,
  local,
  memory,
  Module,
  select,
  type Value,
  when,
  whileLoop,
} from "./emit/mod.ts";
import * as format from "./packing/format.ts";

// The memory map: the range decoder's state, each opcode's last operand, and the model's counts.
const [POSITION, RANGE, CODE, OPERANDS, COUNTS] = [0, 4, 8, 16, 272];
const COUNTS_LENGTH = 2 << format.SLOT_BITS;
const TEXT = COUNTS + COUNTS_LENGTH;

/** Undoes `differenceOperands`. */
function sumOperands({ start, end }: Record<"start" | "end", Value>): void {
  memory.fill(OPERANDS, 0, 256);
  const [before, previous] = [local(i32.const(0)), local(i32.const(0))];
  forLoop(start, end, 1, (at) => {
    const { LOCAL_SET, FIRST_ACCESS, LAST_ACCESS } = format;
    const isLocal = i32.eq(previous, LOCAL_SET);
    const isAccess = i32.leU(i32.sub(before, FIRST_ACCESS), LAST_ACCESS - FIRST_ACCESS);
    const byte = local(i32.load8U(at));
    when(i32.or(isLocal, i32.and(i32.eqz(previous), isAccess)), () => {
      const opcode = local(select(previous, previous, before));
      byte.set(i32.and(i32.add(byte, i32.load8U(opcode, OPERANDS)), 255));
      i32.store8(opcode, byte, OPERANDS);
      i32.store8(at, byte);
    });
    before.set(previous);
    previous.set(byte);
  });
}

function slotOf(context: Value, node: Value): Value {
  const hash = i32.mul(i32.add(node, i32.shl(context, 16)), format.SLOT_MULTIPLIER);
  return local(i32.shl(i32.shrU(hash, 32 - format.SLOT_BITS), 1));
}

function chanceOfZero(fine: Value, coarse: Value): Value {
  const { CHANCE_BITS, COARSE_WEIGHT } = format;
  const zeros = (slot: Value): Value => i32.load8U(slot, COUNTS);
  const seen = (slot: Value): Value => i32.add(zeros(slot), i32.load8U(slot, COUNTS + 1));
  const guess = i32.divU(
    i32.shl(i32.add(i32.shl(zeros(coarse), 1), 1), CHANCE_BITS - 1),
    i32.add(seen(coarse), 1),
  );
  const sum = i32.add(i32.shl(zeros(fine), CHANCE_BITS), i32.mul(guess, COARSE_WEIGHT));
  return i32.or(i32.divU(sum, i32.add(seen(fine), COARSE_WEIGHT)), 1);
}

function learn(slot: Value, bit: Value): void {
  const count = local(i32.add(i32.load8U(i32.add(slot, bit), COUNTS), 1));
  i32.store8(i32.add(slot, bit), count, COUNTS);
  when(
    i32.gtU(count, format.MAX_COUNT),
    () => i32.store16(slot, i32.and(i32.shrU(i32.load16U(slot, COUNTS), 1), 0x7f7f), COUNTS),
  );
}

/** Decodes `bits` bits, and returns them with a 1 bit prepended. */
function defineSymbol(): Func {
  return func({ bits: "i32", fine: "i32", coarse: "i32" }, ({ bits, fine, coarse }) => {
    const [range, code, node] = [i32.load(RANGE), i32.load(CODE), i32.const(1)].map(local);
    whileLoop(i32.eqz(i32.shrU(node, bits)), () => {
      whileLoop(i32.ltU(range, format.LEAST_RANGE), () => {
        const character = local(i32.load8U(i32.load(POSITION), TEXT));
        const digit = i32.sub(character, format.FIRST_DIGIT, i32.gtU(character, format.BACKSLASH));
        i32.store(POSITION, i32.add(i32.load(POSITION), 1));
        code.set(i32.add(i32.mul(code, format.BASE), digit));
        range.set(i32.mul(range, format.BASE));
      });
      const slots = [slotOf(fine, node), slotOf(coarse, node)] as const;
      const bound = local(i32.mul(i32.shrU(range, format.CHANCE_BITS), chanceOfZero(...slots)));
      const bit = local(i32.geU(code, bound));
      code.set(i32.sub(code, i32.mul(bit, bound)));
      range.set(select(bit, i32.sub(range, bound), bound));
      for (const slot of slots) learn(slot, bit);
      node.set(i32.add(node, node, bit));
    });
    i32.store(RANGE, range);
    i32.store(CODE, code);
    return node;
  });
}

function defineNumber(symbol: Func): Func {
  return func({ table: "i32", context: "i32" }, ({ table, context }) => {
    const next = format.NEXT_TABLE;
    const top = local(i32.and(symbol.value(4, i32.add(table, context), i32.add(table, next)), 15));
    return symbol.value(top, i32.add(table, top, 2 * next), i32.add(table, top, 3 * next));
  });
}

/** Builds the module. */
export function build(): Module {
  const module = new Module("core/generated/unpack_wasm.ts");
  module.reserve(TEXT);
  module.reserve(32768, "TEXT");
  const output = module.reserve(160000, "OUTPUT");
  const symbol = defineSymbol();
  const number = defineNumber(symbol);

  // Decompresses the text to the address `at`, after any earlier output. Returns the output's end.
  module.export("expand", { at: "i32" }, ({ at }) => {
    when(i32.eq(at, output), () => memory.fill(COUNTS, 0, COUNTS_LENGTH));
    i32.store(POSITION, 0);
    i32.store(RANGE, 1);
    i32.store(CODE, 0);
    const size = symbol.value(format.SIZE_BITS, format.SIZE, format.SIZE);
    const end = local(i32.add(at, size, -(2 ** format.SIZE_BITS)));
    const [history, last, earlier] = [0, 1, 1].map((first) => local(i32.const(first)));
    const back = (distance: Value | number): Value => i32.load8U(i32.sub(at, distance));
    const append = (byte: Value): void => {
      i32.store8(at, byte);
      at.set(i32.add(at, 1));
    };
    whileLoop(i32.ltU(at, end), () => {
      const lastKind = local(i32.and(history, 3));
      const fine = i32.add(i32.mul(lastKind, format.NEXT_TABLE), back(1), format.KIND);
      const kind = local(i32.and(symbol.value(2, fine, i32.add(history, format.HISTORY)), 3));
      history.set(i32.and(i32.or(i32.shl(history, 2), kind), format.HISTORY_MASK));
      const copy = (): void => {
        const length = local(number.value(format.LENGTH, kind));
        when(i32.ne(kind, format.LAST_COPY), () => {
          const distance = local(earlier);
          const context = select(i32.ltU(length, format.LONG_COPY), length, format.LONG_COPY);
          when(
            i32.eq(kind, format.NEW_COPY),
            () => distance.set(number.value(format.DISTANCE, context)),
          );
          earlier.set(last);
          last.set(distance);
        });
        const stop = local(i32.add(at, length));
        whileLoop(i32.ltU(at, stop), () => append(back(last)));
      };
      when(kind, copy, () => {
        const instead = i32.add(back(last), format.INSTEAD_OF_BYTE);
        const after = local(i32.add(back(1), format.AFTER_BYTE));
        const coarse = select(lastKind, after, format.ANY_BYTE);
        append(symbol.value(8, select(lastKind, instead, after), coarse));
      });
    });
    return end;
  });
  module.export("restore", { start: "i32", end: "i32" }, sumOperands);
  return module;
}
