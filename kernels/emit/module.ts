import { signed, sized, unsigned, vector } from "./binary.ts";
import { emit, type Local, writeBody } from "./body.ts";
import { type Code, join, type Operand, push, type Type, TYPE_CODES, type Value } from "./value.ts";

const PAGE = 65536;

/** A function of a module. Only those that an export can reach are written out. */
export interface Func {
  readonly parameters: Readonly<Record<string, Type>>;
  readonly result?: Type;
  readonly code: Code;
  /** Calls it as a statement. */
  call(...operands: Operand[]): void;
  /** Calls it as an expression. */
  value(...operands: Operand[]): Value;
}

/** Writes a function's statements, and returns its result if it has one. */
export type Writer<Name extends string> = (parameters: Record<Name, Local>) => Value | void;

/** Defines a function that other functions call. */
export function func<Name extends string>(
  parameters: Record<Name, Type>,
  write: Writer<Name>,
): Func {
  const names = Object.keys(parameters) as Name[];
  const types = Object.values<Type>(parameters);
  const { code, result } = writeBody(
    types,
    (locals) =>
      write(Object.fromEntries(names.map((name, i) => [name, locals[i]])) as Record<Name, Local>),
  );
  const invoke = (operands: Operand[]): Code => {
    if (operands.length !== types.length) throw new Error(`Expected the operands ${names}`);
    return join(...operands.map((operand, i) => push(types[i], operand)), [0x10, defined]);
  };
  const defined: Func = {
    parameters,
    result,
    code,
    call: (...operands) => emit(invoke(operands), result ? [0x1a] : []),
    value: (...operands) => ({ type: result!, code: invoke(operands) }),
  };
  return defined;
}

/** A WebAssembly module with one exported memory and no imports. */
export class Module {
  /** The embedded file's path in the project, such as `evp/generated/sha256_wasm.ts`. */
  readonly target: string;
  /** Whether it uses wide arithmetic. Such a module is an optional alternative to a narrow one. */
  readonly isWide: boolean;
  /** The exported functions. */
  readonly exports: Map<string, Func> = new Map();
  /** Numbers that the embedded file exports, such as the addresses of buffers. */
  readonly constants: Record<string, number> = {};
  readonly #segments: number[][] = [];
  #top = 0;

  constructor(target: string) {
    this.target = target;
    this.isWide = target.endsWith("_wide_wasm.ts");
  }

  /** Reserves zeroed memory and returns its address, exported as `name` if one is given. */
  reserve(length: number, name?: string, alignment = 16): number {
    const address = Math.ceil(this.#top / alignment) * alignment;
    this.#top = address + length;
    if (name) this.constants[name] = address;
    return address;
  }

  /** Places constant data in memory and returns its address. */
  data(content: ArrayBufferView, name?: string): number {
    const bytes = new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
    const address = this.reserve(bytes.length, name);
    this.#segments.push([0, 0x41, ...signed(BigInt(address)), 0x0b].concat(sized(bytes)));
    return address;
  }

  /** Defines and exports a function, or exports one that is defined already. */
  export(name: string, defined: Func): Func;
  export<Name extends string>(
    name: string,
    parameters: Record<Name, Type>,
    write: Writer<Name>,
  ): Func;
  export(name: string, what: Func | Record<string, Type>, write?: Writer<string>): Func {
    const defined = write ? func(what as Record<string, Type>, write) : what as Func;
    this.exports.set(name, defined);
    return defined;
  }

  /** The module in the binary format (Core Specification §5.5). */
  assemble(): Uint8Array<ArrayBuffer> {
    const reached = new Set(this.exports.values());
    for (const { code } of reached) {
      for (const item of code) if (typeof item === "object") reached.add(item as Func);
    }
    const functions = [...reached];
    const index = (target: object): number[] => unsigned(functions.indexOf(target as Func));
    const types = (list: Type[]): number[] => sized(list.map((type) => TYPE_CODES[type]));
    const name = (text: string): number[] => sized(new TextEncoder().encode(text));
    const section = (id: number, items: number[][]): number[] => [id].concat(sized(vector(items)));
    const signature = ({ parameters, result }: Func): number[] =>
      [0x60].concat(types(Object.values(parameters)), types(result ? [result] : []));
    const link = ({ code }: Func): number[] =>
      sized(code.flatMap((item) => typeof item === "object" ? index(item) : item));
    return new Uint8Array([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, functions.map(signature)),
      section(3, functions.map(index)),
      section(5, [[0, ...unsigned(Math.max(1, Math.ceil(this.#top / PAGE)))]]),
      section(7, [
        [...name("memory"), 2, 0],
        ...[...this.exports].map(([text, target]) => [...name(text), 0, ...index(target)]),
      ]),
      section(10, functions.map(link)),
      section(11, this.#segments),
    ));
  }
}
