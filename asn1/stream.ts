import { type Bytes, concatBytes } from "../core/bytes.ts";
import { CryptoError, requireInteger } from "../core/error.ts";
import type { AnyErrorCode } from "../core/error_codes.ts";
import { refuseLostOptions } from "../core/options.ts";
import { type ByteChunks, ChunkQueue } from "./chunks.ts";
import {
  type Asn1Limits,
  type Asn1Rules,
  checkDepth,
  readHeader,
  resolveRules,
} from "./element.ts";
import { Asn1Error, shifted } from "./error.ts";
import { any, type Schema } from "./schema.ts";
import { CONSTRUCTED, describeTag, isFiller, sameTag, TAG_OCTET_STRING } from "./tags.ts";

/** Limits on reading a stream. */
export interface BerStreamLimits extends Asn1Limits {
  /** The largest element that is read whole, in bytes. Default: 64 MiB. */
  readonly maxElementLength?: number;
}

/** How a stream is read. */
export interface BerStreamOptions {
  /** Accept DER only. Default: false. */
  readonly strict?: boolean;
  /** Limits on the work. */
  readonly limits?: BerStreamLimits;
  /** Stops the reading. */
  readonly signal?: AbortSignal;
}

/** The header of an element in a stream. */
export interface BerHeader {
  /** The first identifier octet, plus 256 times the tag number if that is above 30. */
  readonly tag: number;
  /** Where the element starts in the stream. */
  readonly offset: number;
  /** The length of the header. */
  readonly headerLength: number;
  /** The length of the contents, or undefined if it is indefinite. */
  readonly length: number | undefined;
}

/** A constructed element that has been entered, and the offset by which its contents must end. */
interface Level {
  readonly indefinite: boolean;
  readonly limit: number;
}

/**
 * Reads BER from a stream, holding no more of it than the caller asks for. Await each call before
 * the next. `using` cancels the source.
 *
 * @example
 * ```ts
 * import { asn1, BerStreamReader } from "@tinsel/crypto/asn1";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = Uint8Array.of(0x30, 0x80, 2, 1, 7, 4, 2, 104, 105, 0, 0);
 * using reader = new BerStreamReader(new Blob([bytes]).stream());
 * await reader.enter();
 * assertEquals(await reader.read(asn1.integer()), 7n);
 * for await (const piece of reader.pieces()) console.log(piece);
 * await reader.leave();
 * await reader.finish();
 * ```
 */
export class BerStreamReader implements Disposable {
  readonly #queue: ChunkQueue;
  readonly #rules: Asn1Rules;
  readonly #maxElementLength: number;
  readonly #levels: Level[] = [];
  /** Receives every consumed byte while an element is being read whole. */
  #collect: ((bytes: Uint8Array) => void) | undefined;
  /** Set while contents are being yielded, so that they are never parsed as headers. */
  #inContents = false;

  /** Starts at the beginning of `source`, which it locks. */
  constructor(source: ByteChunks, options: BerStreamOptions = {}) {
    const { limits } = refuseLostOptions(options, { limits: 1, signal: "abortSignal" });
    const { maxElementLength = 1 << 26 } = refuseLostOptions(limits, { maxElementLength: 1 });
    this.#maxElementLength = requireInteger(maxElementLength, "maxElementLength limit");
    this.#rules = resolveRules(options);
    this.#queue = new ChunkQueue(source, options.signal);
  }

  /** The header of the next element, or undefined at the end of the one entered or of the stream. */
  async peek(): Promise<BerHeader | undefined> {
    if (this.#inContents) {
      throw new CryptoError(
        "INVALID_ARGUMENT",
        "Read all of an element's pieces before the next one",
      );
    }
    const queue = this.#queue;
    const level = this.#levels.at(-1);
    if (level ? !level.indefinite && queue.offset === level.limit : !await queue.fill(1)) return;
    const header = await this.#header();
    if (header.offset + header.headerLength + (header.length ?? 0) > (level?.limit ?? Infinity)) {
      this.#fail("TRUNCATED", "an element runs past the end of the one that holds it");
    }
    if (!sameTag(header.tag, 0)) return header;
    if (level?.indefinite && header.tag === 0 && queue.pending[1] === 0) return undefined;
    return this.#fail("INVALID_ENCODING", "end-of-contents is out of place");
  }

  /** Enters the next element, which must be constructed, and must have `tag` if that is given. */
  async enter(tag?: number): Promise<BerHeader> {
    const header = await this.#expect(tag);
    if (!(header.tag & CONSTRUCTED)) this.#fail("INVALID_ENCODING", "it must be constructed");
    this.#descend(header);
    return header;
  }

  /** Leaves the element that was last entered. Throws `TRAILING_DATA` if it has unread children. */
  async leave(): Promise<void> {
    if (await this.peek()) this.#fail("TRAILING_DATA", "an element follows the last field");
    this.#ascend();
  }

  /** Reads the next element whole, and decodes it. */
  async read<T>(schema: Schema<T>): Promise<T> {
    const { offset, length } = await this.#expect();
    const tooLong = (): never =>
      this.#fail("LIMIT_EXCEEDED", "an element is too long. Raise limits.maxElementLength");
    if ((length ?? 0) > this.#maxElementLength) tooLong();
    // Full blocks are kept without copying, so an oversized element uses no more memory than the
    // limit.
    const full: Uint8Array[] = [];
    let block = new Uint8Array(Math.min(length ?? 0, 65536) + 16);
    let used = 0;
    let size = 0;
    this.#collect = (bytes) => {
      if ((size += bytes.length) > this.#maxElementLength) tooLong();
      if (used + bytes.length > block.length) {
        full.push(block.subarray(0, used));
        block = new Uint8Array(size);
        used = 0;
      }
      block.set(bytes, used);
      used += bytes.length;
    };
    try {
      await this.skip();
    } finally {
      this.#collect = undefined;
    }
    const last = block.subarray(0, used);
    try {
      return schema.decode(full.length > 0 ? concatBytes([...full, last]) : last, {
        strict: this.#rules.strict,
        limits: this.#rules,
      });
    } catch (error) {
      throw shifted(error, offset);
    }
  }

  /** As {@linkcode read}, or undefined if no element of the schema's type is next. */
  async readOptional<T>(schema: Schema<T>): Promise<T | undefined> {
    const header = await this.peek();
    return header && schema.matches(header.tag) ? await this.read(schema) : undefined;
  }

  /** Skips the next element. */
  async skip(): Promise<void> {
    for await (const _ of this.#contents(await this.#expect(), false));
  }

  /**
   * The value of the next element, an OCTET STRING or one implicitly tagged `tag`, in pieces as they
   * arrive. They are views of the source's chunks. Read them all before going on.
   */
  async *pieces(tag: number = TAG_OCTET_STRING): AsyncGenerator<Bytes, void> {
    const header = await this.#expect(tag);
    if (this.#rules.strict && header.tag & CONSTRUCTED) {
      this.#fail("NOT_DER", "a string is constructed");
    }
    yield* this.#contents(header, true);
  }

  /** The contents octets of the next element of any type, in pieces, with inner headers kept. */
  async *contents(): AsyncGenerator<Bytes, void> {
    const header = await this.#expect();
    if (header.length !== undefined) return yield* this.#contents(header, false);
    this.#descend(header);
    while (await this.peek()) yield await this.read(any) as Bytes;
    this.#ascend();
  }

  /** Checks that the stream ends here. With `allowPadding`, zeros and white space may follow. */
  async finish(options: { readonly allowPadding?: boolean } = {}): Promise<void> {
    refuseLostOptions(options, { allowPadding: "=truthy" });
    while (this.#levels.length) await this.leave();
    while (await this.#queue.fill(1)) {
      if (!options.allowPadding || !this.#queue.pending.every(isFiller)) {
        this.#fail("TRAILING_DATA", "more bytes follow the element");
      }
      this.#queue.take(Infinity);
    }
  }

  /** Cancels the source, unless it has ended. */
  [Symbol.dispose](): void {
    this.#queue.cancel();
  }

  /** Walks an element, going into the pieces of a string, or else only into indefinite lengths. */
  async *#contents(first: BerHeader, isString: boolean): AsyncGenerator<Bytes, void> {
    const depth = this.#levels.length;
    for (let header: BerHeader | undefined = first;; header = await this.peek()) {
      if (!header) {
        this.#ascend();
      } else if (isString && header !== first && !sameTag(header.tag, TAG_OCTET_STRING)) {
        this.#fail("INVALID_ENCODING", "a piece of a string has another type");
      } else if (header.length === undefined || (isString && header.tag & CONSTRUCTED)) {
        this.#descend(header);
      } else {
        this.#take(header.headerLength);
        this.#inContents = true;
        for (let left = header.length; left > 0;) {
          if (!this.#queue.pending.length) await this.#require(1);
          const piece = this.#take(left);
          left -= piece.length;
          yield piece;
        }
        this.#inContents = false;
      }
      if (this.#levels.length === depth) return;
    }
  }

  async #header(): Promise<BerHeader> {
    const queue = this.#queue;
    await this.#require(2);
    let at = 1;
    if ((queue.pending[0] & 31) === 31) {
      while (queue.pending[at++] & 128 && at < 6) await this.#require(at + 1);
      await this.#require(at + 1);
    }
    if (queue.pending[at] > 128) await this.#require(at + 1 + (queue.pending[at] & 127));
    try {
      const { pending, offset } = queue;
      const { tag, contentStart, length } = readHeader(
        pending,
        0,
        pending.length,
        this.#rules.strict,
      );
      return { tag, offset, headerLength: contentStart, length: length < 0 ? undefined : length };
    } catch (error) {
      throw shifted(error, queue.offset);
    }
  }

  async #expect(tag?: number): Promise<BerHeader> {
    const header = await this.peek() ??
      this.#fail(this.#levels.length ? "MISSING_FIELD" : "TRUNCATED", "an element is missing");
    if (tag === undefined || sameTag(tag, header.tag)) return header;
    const cause = `expected ${describeTag(tag)} but found ${describeTag(header.tag)}`;
    return this.#fail("UNEXPECTED_TAG", cause);
  }

  #descend({ offset, headerLength, length }: BerHeader): void {
    checkDepth(this.#levels.length, this.#rules, offset);
    const outer = this.#levels.at(-1)?.limit ?? Infinity;
    const indefinite = length === undefined;
    this.#levels.push({ indefinite, limit: indefinite ? outer : offset + headerLength + length });
    this.#take(headerLength);
  }

  #ascend(): void {
    if (this.#levels.pop()?.indefinite) this.#take(2);
  }

  #take(length: number): Bytes {
    const bytes = this.#queue.take(length);
    this.#collect?.(bytes);
    return bytes as Bytes;
  }

  async #require(length: number): Promise<void> {
    if (this.#queue.pending.length >= length || await this.#queue.fill(length)) return;
    this.#fail("TRUNCATED", "the stream ends before the element does");
  }

  #fail(code: AnyErrorCode, cause: string): never {
    throw new Asn1Error(code, cause, this.#queue.offset);
  }
}
