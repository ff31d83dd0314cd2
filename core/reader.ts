import { CryptoError } from "./error.ts";

/**
 * Reads big-endian integers and length-prefixed vectors, and never past its end.
 *
 * A short read throws `TRUNCATED`, and bytes left over in a vector throw `TRAILING_DATA`. The byte
 * arrays that it returns are views of its input.
 */
export class Reader {
  readonly #bytes: Uint8Array;
  #offset = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Runs `read` over `bytes`, which it must consume entirely. */
  static read<T>(bytes: Uint8Array, read: (reader: Reader) => T): T {
    const reader = new Reader(bytes);
    const value = read(reader);
    reader.end();
    return value;
  }

  get offset(): number {
    return this.#offset;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  #advance(length: number): number {
    if (!(length >= 0 && length <= this.remaining)) {
      throw new CryptoError(
        "TRUNCATED",
        `The data ends early: ${length} bytes are needed and ${this.remaining} remain`,
      );
    }
    return (this.#offset += length) - length;
  }

  /** An unsigned integer of up to six bytes. */
  uint(width: number): number {
    let value = 0;
    for (let at = this.#advance(width); at < this.#offset; at++) {
      value = value * 256 + this.#bytes[at];
    }
    return value;
  }
  uint8(): number {
    return this.uint(1);
  }
  uint16(): number {
    return this.uint(2);
  }
  uint24(): number {
    return this.uint(3);
  }
  uint32(): number {
    return this.uint(4);
  }

  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(length), this.#offset);
  }
  rest(): Uint8Array {
    return this.bytes(this.remaining);
  }

  /** The bytes after a length prefix of `width` bytes. */
  opaque(width: number): Uint8Array {
    return this.bytes(this.uint(width));
  }

  vector8<T>(read: (reader: Reader) => T): T {
    return Reader.read(this.opaque(1), read);
  }
  vector16<T>(read: (reader: Reader) => T): T {
    return Reader.read(this.opaque(2), read);
  }
  vector24<T>(read: (reader: Reader) => T): T {
    return Reader.read(this.opaque(3), read);
  }

  /** Calls `read`, which must consume something, until nothing remains. */
  zeroOrMore<T>(read: () => T): T[] {
    const items: T[] = [];
    while (this.remaining > 0) items.push(read());
    return items;
  }
  oneOrMore<T>(read: () => T): T[] {
    return [read(), ...this.zeroOrMore(read)];
  }

  /** Throws unless everything has been read. */
  end(): void {
    if (this.remaining > 0) {
      throw new CryptoError("TRAILING_DATA", `${this.remaining} bytes follow the end of the data`);
    }
  }
}
