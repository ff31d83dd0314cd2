// Factories for instructions, one for each kind of signature.
import { unsigned } from "./binary.ts";
import { emit } from "./body.ts";
import { type Code, join, type Operand, push, type Type, type Value } from "./value.ts";

/** An instruction of one operand. */
export type Unary = (a: Operand) => Value;
/** An instruction of two operands. With more, it is applied repeatedly, left to right. */
export type Binary = (a: Operand, ...others: Operand[]) => Value;
/** Reads memory at `address + offset`, aligned or not. */
export type Load = (address: Operand, offset?: number) => Value;
/** Writes memory at `address + offset`, aligned or not. */
export type Store = (address: Operand, value: Operand, offset?: number) => void;

/** Makes an instruction from one `type` to one `result`. */
export function unary(opcode: Code, type: Type, result: Type = type): Unary {
  return (a) => ({ type: result, code: join(push(type, a), opcode) });
}

/** Makes an instruction from a `type` and a `right` to a `result`. */
export function binary(opcode: Code, type: Type, result: Type = type, right: Type = type): Binary {
  return (a, ...others) => ({
    type: result,
    code: join(push(type, a), ...others.flatMap((other) => [push(right, other), opcode])),
  });
}

/** Makes a load of a `type`. */
export function load(opcode: Code, type: Type): Load {
  return (address, offset = 0) => ({
    type,
    code: join(push("i32", address), opcode, [0], unsigned(offset)),
  });
}

/** Makes a store of a `type`. */
export function store(opcode: Code, type: Type): Store {
  return (address, value, offset = 0) =>
    emit(push("i32", address), push(type, value), opcode, [0], unsigned(offset));
}

/** Makes one instruction for each name, with consecutive opcodes from `first`. */
export function run<const Name extends string, T>(
  first: number,
  names: readonly Name[],
  make: (opcode: number) => T,
): Record<Name, T> {
  return Object.fromEntries(names.map((name, i) => [name, make(first + i)])) as Record<Name, T>;
}

/** The comparisons, in the order of their opcodes. */
export const COMPARISONS = [
  ...["eq", "ne", "ltS", "ltU", "gtS", "gtU", "leS", "leU", "geS", "geU"] as const,
] as const;
