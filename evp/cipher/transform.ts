// Runs a mode over a whole message or piece by piece.
import { refuseEncoding, refuseSurplus } from "../../core/arguments.ts";
import { type Bytes, concatBytes, type Input, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { disposedError } from "../../core/secret.ts";
import { invalidLength } from "./checks.ts";
import type { CipherStream } from "./types.ts";

/** The state of one message in a mode. The code below feeds it, whole or in pieces. */
export interface Transform {
  /** `process` takes multiples of this many bytes. */
  readonly unit: number;
  /** At least this many of the last bytes are kept for `finish`. Default: none. */
  readonly reserve?: number;
  /** The most input that one message may have. */
  readonly maxLength?: number;
  /** The likely size of what `finish` returns, which saves a copy. Default: that of the rest. */
  finalLength?(message: Uint8Array): number;
  /** Writes as many bytes as it reads. The two arrays do not overlap. */
  process(input: Uint8Array, output: Uint8Array): void;
  /** Ends the message. Without it, nothing may be left over. */
  finish?(rest: Uint8Array): Uint8Array;
  /** Wipes what it holds, however the message ended. */
  wipe?(): void;
}

/** A transform for a mode that must see the whole message before it can produce output. */
export function wholeMessage(finish: (message: Uint8Array) => Uint8Array): Transform {
  return { unit: 1, reserve: Infinity, process() {}, finish };
}

/** How many of `length` bytes can be processed before the end is known. */
export function readyLength({ unit, reserve = 0 }: Transform, length: number): number {
  return length > reserve ? length - reserve - (length - reserve) % unit : 0;
}

export function checkLength(
  name: string,
  { maxLength = Infinity }: Transform,
  length: number,
): void {
  if (length > maxLength) throw invalidLength(name, `at most ${maxLength} bytes`);
}

/** Runs a whole message through a transform. If that fails, no output is left in memory. */
export function transformAll(name: string, transform: Transform, input: Uint8Array): Bytes {
  const ready = readyLength(transform, input.length);
  const rest = input.subarray(ready);
  let output: Uint8Array | undefined;
  try {
    checkLength(name, transform, input.length);
    if (ready === 0) return (transform.finish?.(rest) ?? new Uint8Array(0)) as Bytes;
    output = new Uint8Array(ready + (transform.finalLength?.(input) ?? rest.length));
    transform.process(input.subarray(0, ready), output.subarray(0, ready));
    const last = transform.finish?.(rest) ?? rest;
    if (ready + last.length !== output.length) {
      return concatBytes([output.subarray(0, ready), last]);
    }
    const result = output;
    output = undefined;
    result.set(last, ready);
    return result as Bytes;
  } finally {
    output?.fill(0);
    transform.wipe?.();
  }
}

const RETURNS_BYTES = "data goes to update, and the output is bytes. For text, use encodeHex";

/** Feeds a transform from pieces of any size. */
export class PieceStream implements CipherStream<Bytes> {
  readonly #name: string;
  readonly #checkKey: () => void;
  #transform: Transform | undefined;
  #finished = false;
  #pending: Uint8Array[] = [];
  #pendingLength = 0;
  #totalLength = 0;

  /** `checkKey` throws once the key is gone, so that a wiped key never encrypts. */
  constructor(name: string, transform: Transform, checkKey: () => void) {
    this.#name = name;
    this.#transform = transform;
    this.#checkKey = checkKey;
  }

  update(data: Input): Bytes {
    refuseEncoding(data, arguments[1]);
    if (typeof arguments[2] === "string") refuseSurplus(arguments[2], RETURNS_BYTES);
    return this.#feed(toBytes(data), (length) => new Uint8Array(length)) as Bytes;
  }

  /** `update` into what `allocate` gives, which may throw. Undefined if the stream is not ours. */
  static feed(
    stream: CipherStream,
    input: Uint8Array,
    allocate: (length: number) => Uint8Array,
  ): Uint8Array | undefined {
    if (!(#feed in stream) || stream.update !== PieceStream.prototype.update) return undefined;
    return stream.#feed(input, allocate);
  }

  #feed(input: Uint8Array, allocate: (length: number) => Uint8Array): Uint8Array {
    const transform = this.#live();
    const ready = readyLength(transform, this.#pendingLength + input.length);
    const output = allocate(ready);
    checkLength(this.#name, transform, this.#totalLength += input.length);
    // Only enough of the input to round off what is pending is copied; the bulk goes straight in.
    const head = Math.min(ready, Math.ceil(this.#pendingLength / transform.unit) * transform.unit);
    if (head > 0) {
      const borrowed = Math.max(0, head - this.#pendingLength);
      const joined = this.#drain(input.subarray(0, borrowed));
      transform.process(joined.subarray(0, head), output.subarray(0, head));
      this.#keep(joined.subarray(head));
      joined.fill(0);
      input = input.subarray(borrowed);
    }
    if (ready > head) transform.process(input.subarray(0, ready - head), output.subarray(head));
    this.#keep(input.subarray(ready - head));
    return output;
  }

  final(): Bytes {
    refuseSurplus(arguments[0], RETURNS_BYTES);
    const transform = this.#live();
    const rest = this.#drain(new Uint8Array(0));
    try {
      return (transform.finish?.(rest) ?? new Uint8Array(0)) as Bytes;
    } finally {
      rest.fill(0);
      this.#finished = true;
      this[Symbol.dispose]();
    }
  }

  [Symbol.dispose](): void {
    this.#transform?.wipe?.();
    this.#transform = undefined;
    for (const piece of this.#pending.splice(0)) piece.fill(0);
  }

  #live(): Transform {
    if (this.#finished) {
      throw new CryptoError("DISPOSED", `Cannot use the ${this.#name} stream after final()`);
    }
    if (!this.#transform) throw disposedError(`${this.#name} stream`);
    this.#checkKey();
    return this.#transform;
  }

  #keep(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#pending.push(bytes.slice());
    this.#pendingLength += bytes.length;
  }

  /** Takes out all that is pending, with `extra` after it. */
  #drain(extra: Uint8Array): Bytes {
    const joined = concatBytes([...this.#pending, extra]);
    for (const piece of this.#pending.splice(0)) piece.fill(0);
    this.#pendingLength = 0;
    return joined;
  }
}

/** Makes a cipher that works in whole units take any length, by keeping unused key stream. */
export function keyStream(
  unit: number,
  apply: (input: Uint8Array, output: Uint8Array) => void,
): Transform {
  const spare = new Uint8Array(unit);
  let used = unit;
  return {
    unit: 1,
    process(input, output) {
      let at = 0;
      while (used < unit && at < input.length) output[at] = input[at++] ^ spare[used++];
      const end = input.length - (input.length - at) % unit;
      if (end > at) apply(input.subarray(at, end), output.subarray(at, end));
      if (end === input.length) return;
      apply(new Uint8Array(unit), spare);
      for (at = end, used = 0; at < input.length; at++) output[at] = input[at] ^ spare[used++];
    },
    wipe: () => spare.fill(0),
  };
}
