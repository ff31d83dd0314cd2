// Drives kernels/montgomery.ts. Nothing here branches on, or indexes by, the value of an operand.
import type { Bytes } from "../core/bytes.ts";
import { MemoryGuard } from "../core/memory_guard.ts";
import { Secret } from "../core/secret.ts";
import {
  CONTEXT,
  LIMB_BITS,
  LIMB_MULTIPLE,
  type MontgomeryExports,
  montgomeryWasm,
} from "./generated/montgomery_wasm.ts";
import { montgomeryWideWasm } from "./generated/montgomery_wide_wasm.ts";
import { type ModularKernel, modularKernel, type OddModulus } from "./kernel.ts";
import { countBits } from "./magnitude.ts";

const MASK = 2 ** LIMB_BITS - 1;

/** The context is the size of a number and −1/modulus, then the numbers, from the modulus on. */
const MODULUS = CONTEXT + 16;

/** The module with views of its memory, which never grows. */
interface Machine {
  readonly wasm: MontgomeryExports;
  readonly bytes: Uint8Array;
  readonly words: Uint32Array;
  readonly guard: MemoryGuard;
}

/** `width` bits, at most eight, from bit `position` of a big-endian number. */
function bitsAt(number: Uint8Array, position: number, width: number): number {
  const at = number.length - 1 - (position >> 3);
  const pair = (at > 0 ? number[at - 1] << 8 : 0) | number[at];
  return pair >> (position & 7) & (1 << width) - 1;
}

/**
 * Numbers in the module's memory are passed by address. They are in Montgomery form and are reduced
 * only to below 4 × modulus, which R ≥ 16 × modulus allows.
 */
class WasmModulus implements OddModulus {
  readonly #machine: Machine;
  readonly #length: number;
  readonly #limbs: number;
  readonly #stride: number;
  /** The context up to and with R², to load before each operation. */
  readonly #context: { readonly bytes: Uint8Array; dispose(): void };

  constructor(machine: Machine, modulus: Uint8Array, secret: boolean) {
    const bits = countBits(modulus);
    this.#machine = machine;
    this.#length = modulus.length;
    this.#limbs = Math.ceil((bits + 4) / LIMB_BITS / LIMB_MULTIPLE) * LIMB_MULTIPLE;
    this.#stride = Math.ceil(this.#limbs / 12) * 48;
    machine.guard.enter();
    this.#setUp(modulus, bits);
    const made = machine.bytes.subarray(CONTEXT, this.#register(0));
    const bytes = secret ? undefined : made.slice();
    try {
      this.#context = bytes ? { bytes, dispose: () => void bytes.fill(0) } : new Secret(made);
    } finally {
      made.fill(0);
      machine.guard.leave();
    }
  }

  get #rSquared(): number {
    return MODULUS + this.#stride;
  }

  /** Register 0 is scratch for conversions, 1 and 2 hold operands, and a table starts at 3. */
  #register(index: number): number {
    return MODULUS + (2 + index) * this.#stride;
  }

  #setUp(modulus: Uint8Array, bits: number): void {
    const { wasm, words } = this.#machine;
    this.#unpack(MODULUS, modulus, 0);
    // Each of Newton's steps doubles the three bits for which an odd number is its own inverse.
    const low = words[MODULUS / 4];
    let inverse = low;
    for (let i = 0; i < 4; i++) inverse = Math.imul(inverse, 2 - Math.imul(low, inverse) | 0);
    words.set([4 * this.#limbs, -inverse & MASK], CONTEXT / 4);

    // Double the modulus's top bit up to 2R (2 in Montgomery form), then raise it to rBits to get R².
    const x = this.#rSquared;
    const rBits = this.#limbs * LIMB_BITS;
    const double = (): void => {
      wasm.add(x, x, x);
      wasm.subtract(x, x, MODULUS);
    };
    words[x / 4 + Math.floor((bits - 1) / LIMB_BITS)] = 1 << (bits - 1) % LIMB_BITS;
    for (let power = bits - 1; power <= rBits; power++) double();
    for (const bit of rBits.toString(2).slice(1)) {
      wasm.square(x, x);
      wasm.subtract(x, x, MODULUS);
      if (bit === "1") double();
    }
  }

  /** Writes the limbs of a big-endian number from bit `position` on. */
  #unpack(out: number, number: Uint8Array, position: number): void {
    const { words } = this.#machine;
    let at = number.length - 1 - (position >> 3);
    let held = 8 - (position & 7);
    let pending = at >= 0 ? number[at] >> (position & 7) : 0;
    for (let word = out / 4, end = word + this.#limbs; word < end; word++) {
      let limb = pending;
      for (; held < LIMB_BITS; held += 8) {
        const byte = --at >= 0 ? number[at] : 0;
        limb |= (byte & MASK >> held) << held;
        pending = byte >> LIMB_BITS - held;
      }
      words[word] = limb;
      held -= LIMB_BITS;
    }
  }

  /** Reduces a number of any length into Montgomery form, by Horner's rule in base R. */
  #load(out: number, number: Uint8Array): void {
    const { wasm } = this.#machine;
    const scratch = this.#register(0);
    const rBits = this.#limbs * LIMB_BITS;
    const top = Math.max(Math.ceil(8 * number.length / rBits) - 1, 0);
    this.#unpack(out, number, top * rBits);
    wasm.multiply(out, out, this.#rSquared);
    for (let digit = top - 1; digit >= 0; digit--) {
      this.#unpack(scratch, number, digit * rBits);
      wasm.multiply(scratch, scratch, this.#rSquared);
      wasm.multiply(out, out, this.#rSquared);
      wasm.add(out, out, scratch);
    }
  }

  /** Takes a number out of Montgomery form, and reduces it fully. */
  #unload(x: number): void {
    const { wasm, bytes } = this.#machine;
    const one = this.#register(0);
    bytes.fill(0, one, one + this.#stride)[one] = 1;
    wasm.multiply(x, x, one);
    wasm.subtract(x, x, MODULUS);
  }

  #pack(x: number): Bytes {
    const { words } = this.#machine;
    const result = new Uint8Array(this.#length);
    const end = x / 4 + this.#limbs;
    for (let at = result.length - 1, word = x / 4, used = 0; at >= 0; at--) {
      const spills = used + 8 > LIMB_BITS && word + 1 < end;
      result[at] = words[word] >> used | (spills ? (words[word + 1] & 255) << LIMB_BITS - used : 0);
      used += 8;
      if (used >= LIMB_BITS) [used, word] = [used - LIMB_BITS, word + 1];
    }
    return result;
  }

  /** Loads the context, lets `compute` leave its result in register 1, and wipes all that was used. */
  #run(
    tableSize: number,
    compute: (wasm: MontgomeryExports, x: number, y: number) => void,
  ): Bytes {
    const { wasm, bytes, guard } = this.#machine;
    guard.enter();
    bytes.set(this.#context.bytes, CONTEXT);
    compute(wasm, this.#register(1), this.#register(2));
    const result = this.#pack(this.#register(1));
    bytes.fill(0, CONTEXT, this.#register(3 + tableSize));
    guard.leave();
    return result;
  }

  multiplyAdd(a: Uint8Array, b: Uint8Array, c?: Uint8Array): Bytes {
    return this.#run(0, (wasm, x, y) => {
      this.#load(x, a);
      this.#load(y, b);
      wasm.multiply(x, x, y);
      if (c) {
        this.#load(y, c);
        wasm.add(x, x, y);
      }
      this.#unload(x);
    });
  }

  subtract(a: Uint8Array, b: Uint8Array): Bytes {
    return this.#run(0, (wasm, x, y) => {
      this.#load(x, a);
      this.#unload(x);
      this.#load(y, b);
      this.#unload(y);
      wasm.subtract(x, x, y);
    });
  }

  power(base: Uint8Array, exponent: Uint8Array): Bytes {
    const width = exponent.length > 64 ? 5 : 4;
    return this.#run(1 << width, (wasm, x, y) => {
      const entry = (index: number): number => this.#register(3 + index);
      this.#load(entry(0), Uint8Array.of(1));
      this.#load(entry(1), base);
      for (let i = 2; i < 1 << width; i += 2) {
        wasm.square(entry(i), entry(i / 2));
        wasm.multiply(entry(i + 1), entry(i), entry(1));
      }
      const pick = (out: number, position: number): void =>
        wasm.pick(
          out,
          entry(0),
          entry(1 << width),
          this.#stride,
          position < 0 ? 0 : bitsAt(exponent, position, width),
        );
      let position = (Math.ceil(8 * exponent.length / width) - 1) * width;
      pick(x, position);
      while ((position -= width) >= 0) {
        for (let i = 0; i < width; i++) wasm.square(x, x);
        pick(y, position);
        wasm.multiply(x, x, y);
      }
      this.#unload(x);
    });
  }

  publicPower(base: Uint8Array, exponent: Uint8Array): Bytes {
    let position = 8 * exponent.length - 1;
    while (position >= 0 && !bitsAt(exponent, position, 1)) position--;
    return this.#run(0, (wasm, x, y) => {
      this.#load(y, position < 0 ? Uint8Array.of(1) : base);
      this.#machine.bytes.copyWithin(x, y, y + this.#stride);
      while (--position >= 0) {
        wasm.square(x, x);
        if (bitsAt(exponent, position, 1)) wasm.multiply(x, x, y);
      }
      this.#unload(x);
    });
  }

  dispose(): void {
    this.#context.dispose();
  }
}

/** The WebAssembly kernel, or undefined where the runtime refuses it. */
export function wasmModularKernel(): ModularKernel | undefined {
  const wasm = montgomeryWideWasm.instantiate() ?? montgomeryWasm.instantiate();
  if (!wasm) return undefined;
  const { buffer } = wasm.memory;
  const bytes = new Uint8Array(buffer);
  const guard = new MemoryGuard(() => bytes.fill(0));
  const machine = { wasm, bytes, words: new Uint32Array(buffer), guard };
  return modularKernel((modulus, secret) => new WasmModulus(machine, modulus, secret));
}
