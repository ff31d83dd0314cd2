import { MemoryGuard } from "../../core/memory_guard.ts";
import {
  HASH_INPUT,
  type Polynomial,
  POLYNOMIAL_SIZE,
  type RingKernel,
  STRING_SPACE,
  WORKSPACE_SIZE,
} from "./ring.ts";

/** A function of FIPS 202, by its rate and its domain's bits. */
export type Keccak = readonly [rate: number, suffix: number];

/** SHAKE256. */
export const SHAKE256: Keccak = [136, 0x1f];
/** SHA3-256. */
export const SHA3_256: Keccak = [136, 0x06];
/** SHA3-512. */
export const SHA3_512: Keccak = [72, 0x06];

/** SHAKE128 or SHAKE256, by its rate, on a seed and a little-endian counter. */
export interface Sampler {
  readonly rate: number;
  readonly counterLength: 1 | 2;
}

const MATRIX: Sampler = { rate: 168, counterLength: 2 };

/** A public key, with what has been worked out from it so far. */
export interface PublicMatter {
  readonly bytes: Uint8Array;
  hash?: Uint8Array;
  matrix?: Uint8Array;
  wasUsed?: boolean;
}

/** `[make(0), …, make(count − 1)]`. */
export function vectorOf<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = 0; i < count; i++) items.push(make(i));
  return items;
}

const guards = /* @__PURE__ */ new WeakMap<RingKernel, MemoryGuard>();

/** One operation's use of a kernel's memory: its polynomials, and the strings that they come from. */
export class Workspace<Kernel extends RingKernel> {
  readonly kernel: Kernel;
  /** The kernel's memory, which is all zeros between operations. */
  readonly bytes: Uint8Array;
  #top = STRING_SPACE;

  private constructor(kernel: Kernel) {
    this.kernel = kernel;
    this.bytes = new Uint8Array(kernel.memory.buffer);
  }

  /** Runs an operation, and wipes all that it used. */
  static run<Kernel extends RingKernel, T>(
    kernel: Kernel,
    work: (space: Workspace<Kernel>) => T,
  ): T {
    const space = new Workspace(kernel), { bytes } = space;
    if (!guards.has(kernel)) {
      guards.set(
        kernel,
        new MemoryGuard(() => bytes.fill(0, 0, WORKSPACE_SIZE)),
      );
    }
    const guard = guards.get(kernel)!;
    guard.enter();
    try {
      return work(space);
    } finally {
      bytes.fill(0, 0, space.#top);
      guard.leave();
    }
  }

  /** A new polynomial, which is zero. */
  create(): Polynomial {
    return (this.#top += POLYNOMIAL_SIZE) - POLYNOMIAL_SIZE;
  }

  /** Runs `work`, and then wipes and takes back the polynomials that it created. */
  briefly<T>(work: () => T): T {
    const start = this.#top;
    const result = work();
    this.bytes.fill(0, start, this.#top);
    this.#top = start;
    return result;
  }

  coefficients(p: Polynomial): Int32Array {
    return new Int32Array(this.bytes.buffer, p, 256);
  }

  /** Transforms a polynomial in place. */
  ntt(p: Polynomial): Polynomial {
    this.kernel.ntt(p);
    return p;
  }

  /** Transforms a polynomial back in place. */
  inverseNtt(p: Polynomial): Polynomial {
    this.kernel.inverseNtt(p);
    return p;
  }

  /** Adds to `p` in place. */
  add(p: Polynomial, addend: Polynomial): Polynomial {
    this.kernel.add(p, p, addend);
    return p;
  }

  /** The inner product of two transformed vectors: `a` evenly spaced in memory, and `b` in a row. */
  dot(a: readonly Polynomial[], b: readonly Polynomial[]): Polynomial {
    const sum = this.create();
    this.kernel.dot(sum, a[0], a.length > 1 ? a[1] - a[0] : 0, b[0], a.length);
    return sum;
  }

  /** Reads polynomials of `bits` to a coefficient. */
  decode(encoded: Uint8Array, bits: number): Polynomial[] {
    const size = 32 * bits;
    this.bytes.set(encoded);
    return vectorOf(encoded.length / size, (i) => {
      const p = this.create();
      this.bytes.copyWithin(0, size * i, size * (i + 1));
      this.kernel.unpack(p, bits);
      return p;
    });
  }

  /**
   * Writes polynomials with `bits` to a coefficient. The next `decode`, `encode` or `hash`
   * overwrites the view.
   */
  encode(vector: readonly Polynomial[], bits: number): Uint8Array {
    vector.forEach((p, i) => this.kernel.pack(32 * bits * i, p, bits));
    return this.bytes.subarray(0, 32 * bits * vector.length);
  }

  /** Hashes strings as one. The next `decode`, `encode` or `hash` overwrites the view. */
  hash([rate, suffix]: Keccak, parts: readonly Uint8Array[], outputLength: number): Uint8Array {
    let end = HASH_INPUT;
    for (const part of parts) this.bytes.set(part, (end += part.length) - part.length);
    this.kernel.sponge(end - HASH_INPUT, rate, suffix, outputLength);
    return this.bytes.subarray(0, outputLength);
  }

  /**
   * Makes polynomials, each by `read` from SHAKE of the seed and of a counter. `read` gives 0 if it
   * rejected too much, and then starts again on a longer output.
   */
  sample(
    { rate, counterLength }: Sampler,
    seed: Uint8Array,
    counters: readonly number[],
    length: number,
    read: (p: Polynomial, length: number, index: number) => number | void,
  ): Polynomial[] {
    this.bytes.set(seed, HASH_INPUT);
    return counters.map((counter, index) => {
      for (let p = this.create(), longer = length;; longer += 168) {
        this.bytes[HASH_INPUT + seed.length] = counter;
        this.bytes[HASH_INPUT + seed.length + 1] = counter >> 8;
        this.kernel.sponge(seed.length + counterLength, rate, 0x1f, longer);
        if (read(p, longer, index) !== 0) return p;
      }
    });
  }

  /**
   * The rows of the public matrix Â that `rho` gives, each entry usually from `blocks` blocks of
   * SHAKE128. Expanding it is half the work of an operation, so a key that is used twice keeps it.
   */
  matrix(
    rho: Uint8Array,
    [rows, columns, blocks]: readonly number[],
    key?: PublicMatter,
  ): Polynomial[][] {
    const [start, kept] = [this.#top, key?.matrix];
    const places = vectorOf(rows * columns, (i) => i % columns | Math.floor(i / columns) << 8);
    const entries = kept
      ? places.map(() => this.create())
      : this.sample(MATRIX, rho, places, 168 * blocks, this.kernel.sampleUniform);
    const matrix = vectorOf(rows, (i) => entries.slice(columns * i, columns * (i + 1)));
    if (kept) this.bytes.set(kept, start);
    else if (key?.wasUsed) key.matrix = this.bytes.slice(start, this.#top);
    else if (key) key.wasUsed = true;
    return matrix;
  }
}
