// The 128-bit vector instructions (Core Specification §5.4), named in camel case.
import { unsigned } from "./binary.ts";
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
import { emit } from "./body.ts";
import { type Code, join, type Operand, push, type Type, type Value } from "./value.ts";

const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
const one = (opcode: number): Unary => unary(simd(opcode), "v128");
const two = (opcode: number): Binary => binary(simd(opcode), "v128");

const LOADS = [
  ...["load", "load8x8S", "load8x8U", "load16x4S", "load16x4U", "load32x2S", "load32x2U"] as const,
  ...["load8Splat", "load16Splat", "load32Splat", "load64Splat"] as const,
] as const;

/** The instructions on whole vectors. `andnot(a, b)` is `a & ~b`. */
export const v128:
  & Record<typeof LOADS[number] | "load32Zero" | "load64Zero", Load>
  & Record<"and" | "andnot" | "or" | "xor", Binary>
  & Record<"not" | "anyTrue", Unary>
  & { store: Store; bitselect(ifSet: Value, ifClear: Value, mask: Value): Value } = {
    ...run(0, LOADS, (op) => load(simd(op), "v128")),
    ...run(92, ["load32Zero", "load64Zero"], (op) => load(simd(op), "v128")),
    ...run(78, ["and", "andnot", "or", "xor"], two),
    not: one(77),
    anyTrue: unary(simd(83), "v128", "i32"),
    store: store(simd(11), "v128"),
    bitselect: (...operands) => ({
      type: "v128",
      code: join(...operands.map((operand) => push("v128", operand)), simd(82)),
    }),
  };

/** The instructions that exist for every lane width. */
interface Lanes
  extends
    Record<"splat" | "abs" | "neg" | "allTrue" | "bitmask", Unary>,
    Record<"shl" | "shrS" | "shrU" | "add" | "sub", Binary> {
  /** A constant: one number for all lanes, or one for each. */
  const(...lanes: (number | bigint)[]): Value;
  /** Picks lanes by their number in `a` followed by `b`. */
  shuffle(a: Value, b: Value, lanes: readonly number[]): Value;
  /** Extracts one lane, zero-extended. */
  extractLane(vector: Value, lane: number): Value;
  replaceLane(vector: Value, lane: number, value: Operand): Value;
  loadLane(address: Operand, vector: Value, lane: number, offset?: number): Value;
  storeLane(address: Operand, vector: Value, lane: number, offset?: number): void;
}

/** The instructions for lanes of `2 ** order` bytes. */
function lanes(order: number): Lanes {
  const width = 2 ** order;
  const scalar: Type = width === 8 ? "i64" : "i32";
  const base = 96 + 32 * order;
  const extract = [22, 25, 27, 29][order];
  const sixteen = (byteAt: (lane: number, byte: number) => number): number[] =>
    Array.from({ length: 16 }, (_, i) => byteAt(i >> order, i % width));
  const laneAccess =
    (opcode: number): (...operands: Parameters<Lanes["loadLane"]>) => Code =>
    (address, vector, lane, offset = 0) =>
      join(push("i32", address), push("v128", vector), simd(opcode), [0], unsigned(offset), [lane]);
  return {
    splat: unary(simd(15 + order), scalar, "v128"),
    ...run(base, ["abs", "neg"], one),
    ...run(base + 3, ["allTrue", "bitmask"], (op) => unary(simd(op), "v128", "i32")),
    ...run(base + 11, ["shl", "shrS", "shrU"], (op) => binary(simd(op), "v128", "v128", "i32")),
    add: two(base + 14),
    sub: two(base + 17),
    const: (...values) => ({
      type: "v128",
      code: join(
        simd(12),
        sixteen((lane, byte) =>
          Number(BigInt(values[values.length > 1 ? lane : 0]) >> BigInt(8 * byte) & 255n)
        ),
      ),
    }),
    shuffle: (a, b, picks) =>
      binary(join(simd(13), sixteen((lane, byte) => picks[lane] * width + byte)), "v128")(a, b),
    extractLane: (vector, lane) => unary(join(simd(extract), [lane]), "v128", scalar)(vector),
    replaceLane: (vector, lane, value) =>
      binary(join(simd(extract + 1), [lane]), "v128", "v128", scalar)(vector, value),
    loadLane: (...operands) => ({ type: "v128", code: laneAccess(84 + order)(...operands) }),
    storeLane: (...operands) => emit(laneAccess(88 + order)(...operands)),
  };
}

const EXTREMES = ["minS", "minU", "maxS", "maxU"] as const;
const EXTENDS = ["extendLowS", "extendHighS", "extendLowU", "extendHighU"] as const;
const EXTMULS = ["extmulLowS", "extmulHighS", "extmulLowU", "extmulHighU"] as const;

type Ordered = Record<(typeof COMPARISONS | typeof EXTREMES)[number], Binary>;
/** Instructions whose operands have lanes of half the width. */
type Widening =
  & Record<typeof EXTENDS[number], Unary>
  & Record<typeof EXTMULS[number] | "mul", Binary>;
type Narrowing = Record<"narrowS" | "narrowU", Binary>;

function ordered(eq: number, minS: number): Ordered {
  return { ...run(eq, COMPARISONS, two), ...run(minS, EXTREMES, two) };
}
function widening(base: number): Widening {
  return { ...run(base + 7, EXTENDS, one), ...run(base + 28, EXTMULS, two), mul: two(base + 21) };
}

/** Sixteen bytes. `swizzle(table, indexes)` gives 0 for an index over 15. */
export const i8x16: Lanes & Ordered & Narrowing & { swizzle: Binary; popcnt: Unary } = {
  ...lanes(0),
  ...ordered(35, 118),
  ...run(101, ["narrowS", "narrowU"], two),
  swizzle: two(14),
  popcnt: one(98),
};

/** Eight 16-bit lanes. */
export const i16x8: Lanes & Ordered & Widening & Narrowing & { q15mulrSatS: Binary } = {
  ...lanes(1),
  ...ordered(45, 150),
  ...widening(128),
  ...run(133, ["narrowS", "narrowU"], two),
  q15mulrSatS: two(130),
};

/** Four 32-bit lanes. `dotS` adds the products of neighbouring 16-bit lanes. */
export const i32x4: Lanes & Ordered & Widening & { dotS: Binary } = {
  ...lanes(2),
  ...ordered(55, 182),
  ...widening(160),
  dotS: two(186),
};

/** Two 64-bit lanes. */
export const i64x2: Lanes & Widening & Record<"eq" | "ne", Binary> = {
  ...lanes(3),
  ...widening(192),
  ...run(214, ["eq", "ne"], two),
};
