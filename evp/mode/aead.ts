import { refuseSurplus } from "../../core/arguments.ts";
import {
  type Binary,
  type Bytes,
  type Input,
  requireBytes,
  timingSafeEqual,
  toBytes,
} from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions } from "../../core/options.ts";
import { disposedError } from "../../core/secret.ts";
import { part } from "../cipher/buffers.ts";
import {
  decryptionFailed,
  invalidLength,
  type Lengths,
  refuseAssociatedData,
  requireLength,
  requireSized,
} from "../cipher/checks.ts";
import { PieceStream, type Transform, wholeMessage } from "../cipher/transform.ts";
import type { Aead, AeadOptions, CipherStream } from "../cipher/types.ts";

/** The state of one message in an AEAD. It ends with `tag` or `verify`, and then `wipe`. */
export interface AeadOperation {
  /**
   * Writes as many bytes as it reads: a multiple of 64, but for the last call. `output` may start
   * where `input` does.
   */
  update(input: Uint8Array, output: Uint8Array): void;
  /** Ends an encryption. */
  tag(): Uint8Array;
  /** Ends a decryption, for an engine that cannot return the computed tag. */
  verify?(tag: Uint8Array): boolean;
  wipe(): void;
}

/**
 * An AEAD that takes whole messages. Every size has been checked before it is called. The output
 * has the size of the result, and may start where the input does.
 */
export interface WholeAeadEngine {
  /** Writes the ciphertext, then the tag. */
  seal(nonce: Uint8Array, plaintext: Uint8Array, aad: Uint8Array, sealed: Uint8Array): void;
  /** Writes the plaintext, and tells whether the tag is right. If not, the caller wipes it. */
  open(nonce: Uint8Array, sealed: Uint8Array, aad: Uint8Array, plaintext: Uint8Array): boolean;
  wipe(): void;
}

/** An AEAD that takes messages in pieces; `seal` and `open` are optional fast paths. */
export interface StreamingAeadEngine extends Partial<WholeAeadEngine> {
  /** Starts a message, and keeps neither `nonce` nor `aad`. */
  start(nonce: Uint8Array, aad: Uint8Array, encrypting: boolean): AeadOperation;
  wipe(): void;
}

/** An AEAD with its key and its tag length. */
export type AeadEngine = StreamingAeadEngine | (WholeAeadEngine & { start?: undefined });

/** The kernel interface of an AEAD: makes an engine, which does not keep `key` itself. */
export type AeadKernel = (key: Uint8Array, tagLength: number) => AeadEngine;

/** The sizes that an AEAD allows. */
export interface AeadShape {
  readonly name: string;
  readonly nonceLengths: Lengths;
  readonly tagLengths: Lengths;
  /** The longest plaintext, beyond which the key stream would repeat. */
  maxLength(nonceLength: number): number;
}

const UNIT = 64;
const NO_DATA = /* @__PURE__ */ new Uint8Array(0);

/** Runs the rest of a message through an operation, and wipes that. False means a wrong tag. */
export function runRest(
  operation: AeadOperation,
  encrypting: boolean,
  input: Uint8Array,
  output: Uint8Array,
): boolean {
  const length = encrypting ? input.length : output.length;
  try {
    operation.update(part(input, 0, length), part(output, 0, length));
    if (encrypting) {
      output.set(part(operation.tag(), 0, output.length - length), length);
      return true;
    }
    const tag = input.subarray(length);
    return operation.verify?.(tag) ?? timingSafeEqual(part(operation.tag(), 0, tag.length), tag);
  } finally {
    operation.wipe();
  }
}

/** Gives `write` the output, and wipes that unless it returns true. */
function release(output: Bytes, write: (output: Bytes) => boolean): Bytes {
  let isGood = false;
  try {
    isGood = write(output);
  } finally {
    if (!isGood) output.fill(0);
  }
  if (!isGood) throw decryptionFailed();
  return output;
}

const OPTION_NAMES: OptionNames<AeadOptions> = { tagLength: "authTagLength tagSize tagLen" };
const NO_MORE = "an AEAD takes a nonce, the message with its tag at the end, and associated data";

/** The public wrapper of every {@linkcode AeadEngine}. */
export class KeyedAead implements Aead<Bytes> {
  readonly #shape: AeadShape;
  readonly #tagLength: number;
  #engine: AeadEngine | undefined;

  constructor(shape: AeadShape, kernel: AeadKernel, key: Uint8Array, options?: AeadOptions) {
    refuseLostOptions(options, OPTION_NAMES);
    refuseAssociatedData(options, "pass it to seal and open, after the message");
    this.#shape = shape;
    this.#tagLength = requireLength(shape.name, "tag", options?.tagLength ?? 16, shape.tagLengths);
    this.#engine = kernel(key, this.#tagLength);
  }

  get tagLength(): number {
    return this.#tagLength;
  }

  seal(nonce: Binary, plaintext: Input, aad: Input = NO_DATA): Bytes {
    refuseSurplus(arguments[3], NO_MORE);
    return this.#run(true, nonce, toBytes(plaintext, "plaintext"), aad);
  }

  open(nonce: Binary, sealed: Binary, aad: Input = NO_DATA): Bytes {
    refuseSurplus(arguments[3], NO_MORE);
    return this.#run(false, nonce, requireBytes(sealed, "sealed message"), aad);
  }

  /**
   * Seals or opens with any AEAD. One of ours writes to the start of `room`, which must be long
   * enough, and may overlap `input` only by starting where it does. Another returns its own array.
   */
  static runInto(
    aead: Aead,
    method: "seal" | "open",
    room: Uint8Array | undefined,
    nonce: Binary,
    input: Uint8Array,
    aad?: Input,
  ): Uint8Array {
    return #run in aead && aead[method] === KeyedAead.prototype[method]
      ? aead.#run(method === "seal", nonce, input, aad, room)
      : aead[method](nonce, input, aad);
  }

  createEncryptor(nonce: Binary, aad: Input = NO_DATA): CipherStream<Bytes> {
    refuseSurplus(arguments[2], NO_MORE);
    return new PieceStream(this.#shape.name, this.#start(nonce, aad, true), () => this.#live());
  }

  createDecryptor(nonce: Binary, aad: Input = NO_DATA): CipherStream<Bytes> {
    refuseSurplus(arguments[2], NO_MORE);
    return new PieceStream(this.#shape.name, this.#start(nonce, aad, false), () => this.#live());
  }

  [Symbol.dispose](): void {
    this.#engine?.wipe();
    this.#engine = undefined;
  }

  #live(): AeadEngine {
    if (!this.#engine) throw disposedError(`${this.#shape.name} key`);
    return this.#engine;
  }

  #nonce(nonce: Binary, plaintextLength: number): Bytes {
    const { name, nonceLengths, maxLength } = this.#shape;
    const bytes = requireSized(name, "nonce", nonce, nonceLengths);
    if (plaintextLength <= maxLength(bytes.length)) return bytes as Bytes;
    throw invalidLength(name, `at most ${maxLength(bytes.length)} bytes with this nonce`);
  }

  #outputFor(encrypting: boolean, input: Uint8Array, room?: Uint8Array): Bytes {
    const length = input.length + (encrypting ? this.#tagLength : -this.#tagLength);
    if (length < 0) throw decryptionFailed();
    return room ? part(room, 0, length) as Bytes : new Uint8Array(length);
  }

  #run(
    encrypting: boolean,
    nonce: Binary,
    input: Uint8Array,
    aad: Input = NO_DATA,
    room?: Uint8Array,
  ): Bytes {
    const engine = this.#live();
    const iv = this.#nonce(nonce, input.length - (encrypting ? 0 : this.#tagLength));
    const header = toBytes(aad, "associated data");
    return release(this.#outputFor(encrypting, input, room), (output) => {
      if (!engine.seal || !engine.open) {
        return runRest(engine.start!(iv, header, encrypting), encrypting, input, output);
      }
      if (!encrypting) return engine.open(iv, input, header, output);
      engine.seal(iv, input, header, output);
      return true;
    });
  }

  #start(nonce: Binary, aad: Input, encrypting: boolean): Transform {
    const engine = this.#live();
    const iv = this.#nonce(nonce, 0).slice();
    const header = toBytes(aad, "associated data");
    const reserve = encrypting ? 0 : this.#tagLength;
    const maxLength = this.#shape.maxLength(iv.length) + reserve;
    if (!engine.start) {
      const kept = header.slice();
      const whole = wholeMessage((message) => this.#run(encrypting, iv, message, kept));
      return { ...whole, maxLength };
    }
    const operation = engine.start(iv, header, encrypting);
    return {
      unit: UNIT,
      reserve,
      maxLength,
      process: (input, output) => operation.update(input, output),
      finish: (rest) =>
        release(
          this.#outputFor(encrypting, rest),
          (output) => runRest(operation, encrypting, rest, output),
        ),
      wipe: () => operation.wipe(),
    };
  }
}
