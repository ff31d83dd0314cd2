// The integer and memory instructions (Core Specification §5.4), named in camel case.
import { emit } from "./body.ts";
import {
  type Binary,
  binary,
  COMPARISONS,
  type Load,
  load,
  run,
  type Store,
  store,
  type Unary,
  unary,
} from "./operators.ts";
import { join, type Operand, push, type Type, type Value } from "./value.ts";

const COUNTS = ["clz", "ctz", "popcnt"] as const;
const ARITHMETIC = ["add", "sub", "mul", "divS", "divU", "remS", "remU"] as const;
const BITWISE = ["and", "or", "xor", "shl", "shrS", "shrU", "rotl", "rotr"] as const;
const NARROW_LOADS = ["load8S", "load8U", "load16S", "load16U"] as const;

type Integer =
  & Record<typeof COUNTS[number] | "const" | "eqz" | "not" | "extend8S" | "extend16S", Unary>
  & Record<(typeof ARITHMETIC | typeof BITWISE | typeof COMPARISONS)[number], Binary>
  & Record<typeof NARROW_LOADS[number] | "load", Load>
  & Record<"store" | "store8" | "store16", Store>;

type Opcodes = Record<"eqz" | "clz" | "extend" | "load" | "load8" | "store" | "store8", number>;

function integer(type: Type, at: Opcodes): Integer {
  const operators = run(at.clz + 3, [...ARITHMETIC, ...BITWISE], (op) => binary([op], type));
  return {
    ...operators,
    const: unary([], type),
    not: (a) => operators.xor(a, -1),
    eqz: unary([at.eqz], type, "i32"),
    load: load([at.load], type),
    store: store([at.store], type),
    ...run(at.eqz + 1, COMPARISONS, (op) => binary([op], type, "i32")),
    ...run(at.clz, COUNTS, (op) => unary([op], type)),
    ...run(at.extend, ["extend8S", "extend16S"], (op) => unary([op], type)),
    ...run(at.load8, NARROW_LOADS, (op) => load([op], type)),
    ...run(at.store8, ["store8", "store16"], (op) => store([op], type)),
  };
}

/** The 32-bit instructions. `wrap` takes the low half of an i64. */
export const i32: Integer & { wrap: Unary } = {
  ...integer("i32", {
    eqz: 0x45,
    clz: 0x67,
    extend: 0xc0,
    load: 0x28,
    load8: 0x2c,
    store: 0x36,
    store8: 0x3a,
  }),
  wrap: unary([0xa7], "i64", "i32"),
};

/** The 64-bit instructions. `extendS` and `extendU` widen an i32. */
export const i64:
  & Integer
  & Record<"extendS" | "extendU" | "extend32S", Unary>
  & Record<"load32S" | "load32U", Load>
  & { store32: Store } = {
    ...integer("i64", {
      eqz: 0x50,
      clz: 0x79,
      extend: 0xc2,
      load: 0x29,
      load8: 0x30,
      store: 0x37,
      store8: 0x3c,
    }),
    ...run(0xac, ["extendS", "extendU"], (op) => unary([op], "i32", "i64")),
    ...run(0x34, ["load32S", "load32U"], (op) => load([op], "i64")),
    extend32S: unary([0xc4], "i64"),
    store32: store([0x3e], "i64"),
  };

/** `condition ? a : b`. An engine may compile it to a branch: choose between secrets with masks. */
export function select(condition: Operand, a: Value, b: Operand): Value {
  return { type: a.type, code: join(a.code, push(a.type, b), push("i32", condition), [0x1b]) };
}

function bulk(opcode: number[]): (...operands: [Operand, Operand, Operand]) => void {
  return (...operands) => emit(...operands.map((operand) => push("i32", operand)), opcode);
}

/** `copy(to, from, length)` and `fill(to, byte, length)`. Each costs a call into the engine. */
export const memory: Record<"copy" | "fill", ReturnType<typeof bulk>> = {
  copy: bulk([0xfc, 10, 0, 0]),
  fill: bulk([0xfc, 11, 0]),
};
