/**
 * Splits a gzip body into its members (RFC 1952 §2.2), because the `DecompressionStream` of Deno
 * and Workers reads only one.
 *
 * A member ends with its decompressed length, and the next starts with a fixed magic number. A
 * boundary is a place where both match. The decompressor then checks the member's CRC, so a chance
 * match (about 1 in 2^56 for each byte) gives an error, never wrong data.
 */
import { concatBytes, dataView, equalBytes } from "../core/bytes.ts";
import type { Source } from "./exchange.ts";

/** ID1, ID2 and the compression method (§2.3.1). */
const MAGIC = [0x1f, 0x8b, 8];

/** Whether the bytes from `at` on are the magic number, or as much of it as there is room for. */
function mayStartMember(bytes: Uint8Array, at: number): boolean {
  return MAGIC.every((byte, i) => at + i >= bytes.length || bytes[at + i] === byte);
}

/** The last eight bytes of `before` and `bytes` together: the size of a member's trailer. */
function tailOf(before: Uint8Array, bytes: Uint8Array): Uint8Array {
  return concatBytes([before, bytes.subarray(-8)]).subarray(-8);
}

export class GzipMembers {
  readonly #source: Source;
  readonly #decompress: (member: Source) => Source;
  /** The decompressed bytes of the current member. */
  #output: Source | undefined;
  #outputLength = 0;
  /** Bytes from the source that no decompressor has been given yet. */
  #input: Uint8Array = new Uint8Array(0);
  /** The last bytes that the current decompressor was given, and the last that it returned. */
  #inputTail: Uint8Array = new Uint8Array(0);
  #outputTail: Uint8Array = new Uint8Array(0);

  /** `decompress` must ask for input only after it has returned all the output that it has. */
  constructor(source: Source, decompress: (member: Source) => Source) {
    this.#source = source;
    this.#decompress = decompress;
  }

  /** The next decompressed bytes, or undefined after the last member. */
  async read(): Promise<Uint8Array | undefined> {
    for (;;) {
      const chunk = await (this.#output ??= this.#decompress(() => this.#readMember()))();
      if (chunk) {
        this.#outputLength += chunk.length;
        this.#outputTail = tailOf(this.#outputTail, chunk);
        return chunk;
      }
      if (this.#input.length === 0) return undefined;
      this.#output = undefined;
      this.#outputLength = 0;
      this.#inputTail = this.#outputTail = new Uint8Array(0);
    }
  }

  /** The current member's bytes up to the next possible boundary, or undefined at its end. */
  async #readMember(): Promise<Uint8Array | undefined> {
    while (this.#input.length < MAGIC.length && mayStartMember(this.#input, 0)) {
      const more = await this.#source();
      if (!more) break;
      this.#input = this.#input.length === 0 ? more : concatBytes([this.#input, more]);
    }
    const input = this.#input;
    if (input.length === 0 || (mayStartMember(input, 0) && this.#isAfterTrailer())) return;
    let end = input.indexOf(MAGIC[0], 1);
    while (end > 0 && !mayStartMember(input, end)) end = input.indexOf(MAGIC[0], end + 1);
    const piece = end > 0 ? input.subarray(0, end) : input;
    this.#input = input.subarray(piece.length);
    this.#inputTail = tailOf(this.#inputTail, piece);
    return piece;
  }

  /** Whether the input so far ends with ISIZE, the output's length modulo 2^32. */
  #isAfterTrailer(): boolean {
    const [input, output] = [this.#inputTail, this.#outputTail];
    if (input.length < 8) return false;
    if (dataView(input).getUint32(4, true) !== this.#outputLength % 2 ** 32) return false;
    // An uncompressed block may hold a file's own offset field, followed by nested gzip data.
    const isContent = output.length >= 4 && equalBytes(input.subarray(-output.length), output);
    return !isContent;
  }
}
