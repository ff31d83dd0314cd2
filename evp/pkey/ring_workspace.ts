import {
  HASH_INPUT,
  type Polynomial,
  POLYNOMIAL_SIZE,
  type RingKernel,
  STRING_SPACE,
} from "./ring.ts";

/** A function of FIPS 202, by its rate and its domain's bits. */
export type Keccak = readonly [rate: number, suffix: number];

const SHAKE128: Keccak = [168, 0x1f];
/** SHAKE256. */
export const SHAKE256: Keccak = [136, 0x1f];
/** SHA3-256. */
export const SHA3_256: Keccak = [136, 0x06];
/** SHA3-512. */
export const SHA3_512: Keccak = [72, 0x06];

/** A public key, with what has been worked out from it so far. */
export interface PublicMatter {
  readonly bytes: Uint8Array;
  hash?: Uint8Array;
  matrix?: Uint8Array;
}

/** `[make(0), …, make(count − 1)]`. */
export function vectorOf<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = 0; i < count; i++) items.push(make(i));
  return items;
}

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
    const space = new Workspace(kernel);
    try {
      return work(space);
    } finally {
      space.bytes.fill(0, 0, space.#top);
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

  /** The inner product of two transformed vectors. */
  dot(a: readonly Polynomial[], b: readonly Polynomial[]): Polynomial {
    const sum = this.create();
    for (let i = 0; i < a.length; i++) this.kernel.multiplyAdd(sum, a[i], b[i]);
    return sum;
  }

  /** Reads polynomials of `bits` to a coefficient. */
  decode(encoded: Uint8Array, bits: number): Polynomial[] {
    return vectorOf(encoded.length / (32 * bits), (i) => {
      const p = this.create();
      this.bytes.set(encoded.subarray(32 * bits * i, 32 * bits * (i + 1)));
      this.kernel.unpack(p, bits);
      return p;
    });
  }

  /** Writes polynomials with `bits` to a coefficient. The view lasts until the next string. */
  encode(vector: readonly Polynomial[], bits: number): Uint8Array {
    vector.forEach((p, i) => this.kernel.pack(32 * bits * i, p, bits));
    return this.bytes.subarray(0, 32 * bits * vector.length);
  }

  /** Hashes strings as one. The view lasts until the next string. */
  hash([rate, suffix]: Keccak, parts: readonly Uint8Array[], outputLength: number): Uint8Array {
    let end = HASH_INPUT;
    for (const part of parts) this.bytes.set(part, (end += part.length) - part.length);
    this.kernel.sponge(end - HASH_INPUT, rate, suffix, outputLength);
    return this.bytes.subarray(0, outputLength);
  }

  /**
   * Makes a polynomial by `read` from the output of `xof` for the seed and the counter's bytes.
   * `read` gives 0 if it rejected too much, and then starts again on a longer output.
   */
  sample(
    xof: Keccak,
    seed: Uint8Array,
    counter: readonly number[],
    length: number,
    read: (p: Polynomial, length: number) => number | void,
  ): Polynomial {
    for (const p = this.create();; length += 168) {
      this.bytes.set(seed, HASH_INPUT);
      for (let i = 0; i < counter.length; i++) {
        this.bytes[HASH_INPUT + seed.length + i] = counter[i];
      }
      this.kernel.sponge(seed.length + counter.length, xof[0], xof[1], length);
      if (read(p, length) !== 0) return p;
    }
  }

  /**
   * The rows of the public matrix Â that `rho` gives, each entry from `blocks` of SHAKE128 as a
   * rule. Expanding it is half the work of an operation, so a key keeps it for the next.
   */
  matrix(
    rho: Uint8Array,
    [rows, columns, blocks]: readonly number[],
    key?: PublicMatter,
  ): Polynomial[][] {
    const [start, kept] = [this.#top, key?.matrix];
    const entry = (row: number, column: number): Polynomial =>
      this.sample(SHAKE128, rho, [column, row], 168 * blocks, this.kernel.sampleUniform);
    const matrix = vectorOf(
      rows,
      (i) => vectorOf(columns, (j) => kept ? this.create() : entry(i, j)),
    );
    if (kept) this.bytes.set(kept, start);
    else if (key) key.matrix = this.bytes.slice(start, this.#top);
    return matrix;
  }
}
