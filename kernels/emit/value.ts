import { signed } from "./binary.ts";

/** The value types that kernels use. */
export type Type = "i32" | "i64" | "v128";

/** Each type's byte in the binary format. */
export const TYPE_CODES: Record<Type, number> = { i32: 0x7f, i64: 0x7e, v128: 0x7b };

/** Bytes of code. A call's target stays a `Func` object until the module is assembled. */
export type Code = readonly (number | object)[];

/**
 * An expression. It is evaluated again at each use, so keep a result in a `local` to use it twice,
 * or to use it after its inputs have changed.
 */
export interface Value {
  readonly type: Type;
  readonly code: Code;
}

/** An expression, or a constant of whichever integer type is wanted. */
export type Operand = Value | number | bigint;

/** The code that pushes an operand of the given type. */
export function push(type: Type, operand: Operand): Code {
  if (typeof operand === "object" && operand.type === type) return operand.code;
  if (typeof operand === "object" || operand === undefined || type === "v128") {
    throw new Error(`Expected ${type}, got ${(operand as Value)?.type ?? operand}`);
  }
  const [opcode, bits] = type === "i32" ? [0x41, 32] : [0x42, 64];
  return [opcode, ...signed(BigInt.asIntN(bits, BigInt(operand)))];
}

/** Joins pieces of code. */
export function join(...pieces: Code[]): Code {
  return ([] as Code).concat(...pieces);
}
