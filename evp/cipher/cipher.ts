// The `Cipher` that every unauthenticated mode returns.
import { unlessIterating } from "../../core/arguments.ts";
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { disposedError } from "../../core/secret.ts";
import { type Lengths, refuseAfterMessage, requireSized } from "./checks.ts";
import { PieceStream, type Transform, transformAll } from "./transform.ts";
import type { Cipher, CipherStream } from "./types.ts";

/** One unauthenticated mode, with its key. */
export interface Mode {
  readonly name: string;
  readonly ivLengths: Lengths;
  /** Starts a message. `iv` is a copy, which the transform may change. */
  start(iv: Uint8Array, encrypting: boolean): Transform;
  wipe(): void;
}

/** The public wrapper of every {@linkcode Mode}. */
export class KeyedCipher implements Cipher<Bytes> {
  readonly #mode: Mode;
  #disposed = false;

  constructor(mode: Mode) {
    this.#mode = mode;
  }

  encrypt(iv: Binary, plaintext: Input): Bytes {
    refuseAfterMessage(arguments[2]);
    const input = toBytes(plaintext, "plaintext");
    return transformAll(this.#mode.name, this.#start(iv, true), input);
  }

  decrypt(iv: Binary, ciphertext: Binary): Bytes {
    refuseAfterMessage(arguments[2]);
    const input = requireBytes(ciphertext, "ciphertext");
    return transformAll(this.#mode.name, this.#start(iv, false), input);
  }

  createEncryptor(iv: Binary): CipherStream<Bytes> {
    refuseAfterMessage(unlessIterating(arguments[1], arguments[2]));
    return new PieceStream(this.#mode.name, this.#start(iv, true), () => this.#checkKey());
  }

  createDecryptor(iv: Binary): CipherStream<Bytes> {
    refuseAfterMessage(unlessIterating(arguments[1], arguments[2]));
    return new PieceStream(this.#mode.name, this.#start(iv, false), () => this.#checkKey());
  }

  /** Starts a whole message, and gives the mode's name too. Undefined if the cipher is not ours. */
  static begin(
    cipher: Cipher,
    method: "encrypt" | "decrypt",
    iv: Binary,
  ): [string, Transform] | undefined {
    if (!(#mode in cipher) || cipher[method] !== KeyedCipher.prototype[method]) return undefined;
    return [cipher.#mode.name, cipher.#start(iv, method === "encrypt")];
  }

  [Symbol.dispose](): void {
    if (!this.#disposed) this.#mode.wipe();
    this.#disposed = true;
  }

  #checkKey(): void {
    if (this.#disposed) throw disposedError(`${this.#mode.name} key`);
  }

  #start(iv: Binary, encrypting: boolean): Transform {
    this.#checkKey();
    const { name, ivLengths } = this.#mode;
    return this.#mode.start(requireSized(name, "IV", iv, ivLengths).slice(), encrypting);
  }
}
