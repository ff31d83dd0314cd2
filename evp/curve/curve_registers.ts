// How numbers pass to and from a curve's WebAssembly: little-endian, in registers at the start of
// its memory, which are zero between operations.
import type { Bytes } from "../../core/bytes.ts";

/** Room for the widest number: a hash of Ed448. */
export const REGISTER_SIZE = 128;
export const REGISTER_COUNT = 5;

/** What the module of every curve exports. */
export interface CurveExports {
  readonly memory: WebAssembly.Memory;
  /** Zeroes the registers and all working memory. */
  wipe(): void;
}

/** The registers of one instance. */
export class Registers {
  readonly #exports: CurveExports;
  readonly #memory: Uint8Array;

  constructor(exports: CurveExports) {
    this.#exports = exports;
    this.#memory = new Uint8Array(exports.memory.buffer);
  }

  /** An interrupted operation may have left a number that the next one does not fully overwrite. */
  #clear(): void {
    this.#memory.fill(0, 0, REGISTER_COUNT * REGISTER_SIZE);
  }

  /** Puts little-endian numbers in the first registers. */
  put(numbers: readonly Uint8Array[]): void {
    this.#clear();
    for (let i = 0; i < numbers.length; i++) this.#memory.set(numbers[i], i * REGISTER_SIZE);
  }

  /** Runs an export. If it throws, as on a stack overflow, the instance is wiped. */
  run(operation: () => void): void {
    try {
      operation();
    } catch (error) {
      this.#exports.wipe();
      throw error;
    }
  }

  /** Returns the first register's little-endian number, and wipes the instance. */
  take(length: number): Bytes {
    const number = this.#memory.slice(0, length);
    this.#exports.wipe();
    return number;
  }

  /** Puts the big-endian numbers of `length` bytes that `source` ends with, from register `index` on. */
  putBigEndian(index: number, source: Uint8Array, length: number): void {
    const memory = this.#memory;
    if (index === 0) this.#clear();
    for (let end = source.length % length + length; end <= source.length; end += length, index++) {
      for (let i = 0; i < length; i++) memory[index * REGISTER_SIZE + i] = source[end - 1 - i];
    }
  }

  /** Fills the end of `target` with the first registers' numbers, big-endian, and wipes the instance. */
  takeBigEndian(target: Uint8Array, length: number): Uint8Array {
    const memory = this.#memory;
    let start = 0;
    for (let end = target.length % length + length; end <= target.length; end += length) {
      for (let i = 0; i < length; i++) target[end - 1 - i] = memory[start + i];
      start += REGISTER_SIZE;
    }
    this.#exports.wipe();
    return target;
  }
}
