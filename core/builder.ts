import type { Bytes } from "./bytes.ts";
import { CryptoError } from "./error.ts";
import { borrowScratch, returnScratch } from "./scratch.ts";

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/**
 * Writes big-endian integers and length-prefixed vectors. Throws if a value overflows its field.
 */
export class Builder {
  #bytes: Uint8Array = NOTHING;
  #length = 0;

  /** Returns what `write` puts into a new builder. */
  static build(write: (builder: Builder) => void): Bytes {
    const builder = new Builder();
    const scratch = builder.#bytes = borrowScratch();
    write(builder);
    const result = builder.finish();
    returnScratch(scratch, builder.#length);
    // A callback that kept the builder now has an empty one, and cannot reach the scratch buffer.
    builder.#bytes = NOTHING;
    builder.#length = 0;
    return result;
  }

  get length(): number {
    return this.#length;
  }

  #reserve(length: number): number {
    const start = this.#length;
    this.#length += length;
    if (this.#length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(this.#length, this.#bytes.length * 2, 64));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    return start;
  }

  #put(at: number, width: number, value: number): this {
    if (!(Number.isInteger(value) && value >= 0 && value < 256 ** width)) {
      throw new CryptoError("LIMIT_EXCEEDED", `Cannot write ${value} in a ${width}-byte field`);
    }
    for (let i = width - 1; i >= 0; i--, value = Math.floor(value / 256)) {
      this.#bytes[at + i] = value % 256;
    }
    return this;
  }

  /** An unsigned integer of up to eight bytes, below 2^53. */
  uint(width: number, value: number): this {
    return this.#put(this.#reserve(width), width, value);
  }
  uint8(value: number): this {
    return this.uint(1, value);
  }
  uint16(value: number): this {
    return this.uint(2, value);
  }
  uint24(value: number): this {
    return this.uint(3, value);
  }
  uint32(value: number): this {
    return this.uint(4, value);
  }

  bytes(bytes: Uint8Array): this {
    const at = this.#reserve(bytes.length);
    this.#bytes.set(bytes, at);
    return this;
  }

  /** Bytes after a length prefix of `width` bytes. */
  opaque(width: number, bytes: Uint8Array): this {
    return this.uint(width, bytes.length).bytes(bytes);
  }

  #vector(width: number, write: (builder: Builder) => void): this {
    const at = this.#reserve(width);
    write(this);
    return this.#put(at, width, this.#length - at - width);
  }
  vector8(write: (builder: Builder) => void): this {
    return this.#vector(1, write);
  }
  vector16(write: (builder: Builder) => void): this {
    return this.#vector(2, write);
  }
  vector24(write: (builder: Builder) => void): this {
    return this.#vector(3, write);
  }

  /** A copy of what has been written. */
  finish(): Bytes {
    return this.#bytes.slice(0, this.#length);
  }
}
