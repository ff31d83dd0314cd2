import { REGISTER_COUNT, REGISTER_SIZE } from "../../evp/curve/curve_registers.ts";
import { i32, memory, Module, type Operand, times, v128, type Value } from "../emit/mod.ts";

/** The most memory that a curve's variables and temporaries may take. */
const CAPACITY = 32768;

/** Rounds a size up to whole vectors. */
export function vectorSize(size: number): number {
  return Math.ceil(size / 16) * 16;
}

/** The address of one of the registers through which JavaScript passes numbers. */
export function register(index: number): number {
  return index * REGISTER_SIZE;
}

/** Adds a constant offset to an address. */
export function offsetBy(address: Operand, offset: number): Operand {
  return typeof address === "number" ? address + offset : i32.add(address, offset);
}

/** Copies whole vectors. */
export function copy(to: Operand, from: Operand, size: number): void {
  times(size / 16, (i) => v128.store(to, v128.load(from, 16 * i), 16 * i));
}

/**
 * A constant-time conditional copy of whole vectors: copies if `mask` is all ones, not if it is
 * zero.
 */
export function copyIf(mask: Value, to: number, from: number, size: number): void {
  for (let at = 0; at < size; at += 16) {
    v128.store(to + at, v128.bitselect(v128.load(from + at), v128.load(to + at), mask));
  }
}

/** A curve's module. All memory that can hold a secret is at the start, where `wipe` zeroes it. */
export class Workspace {
  readonly module: Module;
  #used = register(REGISTER_COUNT);

  constructor(name: string) {
    this.module = new Module(`evp/generated/${name}_wasm.ts`);
    this.module.reserve(CAPACITY);
  }

  /** Allocates memory that is wiped after each operation. */
  allocate(size: number): number {
    const address = this.#used;
    this.#used += vectorSize(size);
    if (this.#used > CAPACITY) throw new Error("The workspace is full");
    return address;
  }

  /** Exports `wipe`. Nothing may be allocated afterwards. */
  finish(): Module {
    this.module.export("wipe", {}, () => memory.fill(0, 0, this.#used));
    this.#used = CAPACITY;
    return this.module;
  }
}
