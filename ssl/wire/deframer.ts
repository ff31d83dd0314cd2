import { EMPTY } from "./protocol.ts";

/** Cuts a stream into frames that each start with a header of a fixed size. */
export class Deframer {
  readonly #header: Uint8Array;
  readonly #bodyLength: (header: Uint8Array) => number;
  #input: Uint8Array = EMPTY;
  /** What is being filled: first the header alone, then the whole frame. */
  #partial: Uint8Array;
  #filled = 0;

  /** `bodyLength` reads a header, and throws if it announces more than may be buffered. */
  constructor(headerLength: number, bodyLength: (header: Uint8Array) => number) {
    this.#partial = this.#header = new Uint8Array(headerLength);
    this.#bodyLength = bodyLength;
  }

  /** Whether every byte so far has been returned in a frame. */
  get isEmpty(): boolean {
    return this.#filled === 0 && this.#input.length === 0;
  }

  /** Adds input. Call it only after `next` has returned undefined for the previous input. */
  push(bytes: Uint8Array): void {
    this.#input = bytes;
  }

  /** The next frame with its header, which is a view of the input if it came in one piece. */
  next(): Uint8Array | undefined {
    const header = this.#header;
    if (this.#filled === 0 && this.#input.length >= header.length) {
      const length = header.length + this.#bodyLength(this.#input);
      if (this.#input.length >= length) return this.#take(length);
    }
    if (!this.#fill()) return undefined;
    if (this.#partial === header) {
      this.#partial = new Uint8Array(header.length + this.#bodyLength(header));
      this.#partial.set(header);
      if (!this.#fill()) return undefined;
    }
    const frame = this.#partial;
    this.#partial = header;
    this.#filled = 0;
    return frame;
  }

  #take(length: number): Uint8Array {
    const input = this.#input;
    this.#input = length < input.length ? input.subarray(length) : EMPTY;
    return input.subarray(0, length);
  }

  #fill(): boolean {
    const piece = this.#take(this.#partial.length - this.#filled);
    this.#partial.set(piece, this.#filled);
    this.#filled += piece.length;
    return this.#filled === this.#partial.length;
  }
}
