// Statements and locals. They go into the function whose body is being written.
import { unsigned, vector } from "./binary.ts";
import { type Code, join, type Operand, push, type Type, TYPE_CODES, type Value } from "./value.ts";

/** A parameter or a local variable. As a value, it is what the variable holds at that point. */
export interface Local extends Value {
  /** Assigns to it. */
  set(value: Operand): void;
  /** An expression that assigns to it and evaluates to the new value. */
  tee(value: Operand): Value;
}

interface Body {
  readonly code: (number | object)[];
  readonly types: Type[];
  /** The indexes of the locals in use, oldest first, and of those freed at the end of a `scope`. */
  readonly live: number[];
  readonly free: Set<number>;
  depth: number;
}

let body: Body;

/** Appends an instruction to the current function. */
export function emit(...pieces: Code[]): void {
  for (const piece of pieces) for (const byte of piece) body.code.push(byte);
}

function variable(type: Type, index: number): Local {
  const access = (opcode: number): Code => [opcode, ...unsigned(index)];
  return {
    type,
    code: access(0x20),
    set: (value) => emit(push(type, value), access(0x21)),
    tee: (value) => ({ type, code: join(push(type, value), access(0x22)) }),
  };
}

/**
 * Declares a variable. If `initial` is a type and not a value, set the variable before reading it.
 */
export function local(initial: Value | Type): Local {
  const type = typeof initial === "string" ? initial : initial.type;
  const reusable = [...body.free].filter((index) => body.types[index] === type);
  const index = reusable.length > 0 ? Math.min(...reusable) : body.types.push(type) - 1;
  body.free.delete(index);
  body.live.push(index);
  const declared = variable(type, index);
  if (typeof initial !== "string") declared.set(initial);
  return declared;
}

/**
 * Lets later code reuse the locals that `write` declares, none of which may be used afterwards.
 * Unrolled rounds then repeat byte for byte, and compress to almost nothing.
 */
export function scope(write: () => void): void {
  const outer = body.live.length;
  write();
  for (const index of body.live.splice(outer)) body.free.add(index);
}

/**
 * Branches to the end of a `block` or the start of a `loop`: always, or if `condition` is not 0.
 */
export type Branch = (condition?: Operand) => void;

function structured(opcode: number, write: (branch: Branch) => void): void {
  emit([opcode, 0x40]);
  const depth = ++body.depth;
  write((condition) => {
    const label = unsigned(body.depth - depth);
    emit(condition === undefined ? [0x0c] : join(push("i32", condition), [0x0d]), label);
  });
  body.depth--;
  emit([0x0b]);
}

/** A `block`. `exit` branches to its end. */
export function block(write: (exit: Branch) => void): void {
  structured(0x02, write);
}

/** A `loop`. `again` branches back to its start; otherwise the body runs once. */
export function loop(write: (again: Branch) => void): void {
  structured(0x03, write);
}

/** `if` and `else`. The condition must not depend on a secret. */
export function when(condition: Operand, then: () => void, otherwise?: () => void): void {
  emit(push("i32", condition));
  structured(0x04, () => {
    then();
    if (otherwise) emit([0x05]);
    otherwise?.();
  });
}

/** A while loop: runs `write`'s code as long as `condition` is not 0. */
export function whileLoop(condition: Value, write: () => void): void {
  when(condition, () =>
    loop((again) => {
      write();
      again(condition);
    }));
}

/** A run-time loop over an i32 from `start` to `end`, exclusive. The comparison is signed. */
export function forLoop(
  start: Operand,
  end: Operand,
  step: number,
  write: (counter: Local) => void,
): void {
  const counter = local("i32");
  counter.set(start);
  const [LESS_THAN, GREATER_THAN, ADD] = [0x48, 0x4a, 0x6a];
  const apply = (opcode: number, operand: Operand): Value => ({
    type: "i32",
    code: join(counter.code, push("i32", operand), [opcode]),
  });
  whileLoop(apply(step > 0 ? LESS_THAN : GREATER_THAN, end), () => {
    write(counter);
    counter.set(apply(ADD, step));
  });
}

/** Emits an early return, with the function's result if it has one. */
export function returnNow(value?: Value): void {
  emit(value?.code ?? [], [0x0f]);
}

/** Writes one function, and returns its locals and code with the type of its result. */
export function writeBody(
  parameters: readonly Type[],
  write: (parameters: Local[]) => Value | void,
): { code: Code; result?: Type } {
  const outer = body;
  body = { code: [], types: [...parameters], live: [], free: new Set(), depth: 0 };
  const result = write(parameters.map(variable)) ?? undefined;
  emit(result?.code ?? [], [0x0b]);
  const runs: [count: number, type: Type][] = [];
  for (const type of body.types.slice(parameters.length)) {
    if (runs.at(-1)?.[1] === type) runs.at(-1)![0]++;
    else runs.push([1, type]);
  }
  const locals = vector(runs.map(([count, type]) => [...unsigned(count), TYPE_CODES[type]]));
  const code = join(locals, body.code);
  body = outer;
  return { code, result: result?.type };
}
