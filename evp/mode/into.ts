// Ciphers that write into the caller's buffer. These are functions rather than methods, so that
// they also work with a caller's own `Aead` or `Cipher`, whose result they copy.
import { refuseSurplus } from "../../core/arguments.ts";
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { part } from "../cipher/buffers.ts";
import { refuseAfterMessage } from "../cipher/checks.ts";
import { KeyedCipher } from "../cipher/cipher.ts";
import { checkLength, PieceStream, readyLength, type Transform } from "../cipher/transform.ts";
import type { Aead, Cipher, CipherStream } from "../cipher/types.ts";
import { KeyedAead } from "./aead.ts";

function requireMethod(value: object, method: string, example: string): void {
  if (typeof value === "object" && typeof Reflect.get(value ?? {}, method) === "function") return;
  throw new CryptoError(
    "INVALID_ARGUMENT",
    `The first argument of ${method}Into must have the method ${method}, as ${example} does`,
  );
}

function requireOutput(output: Binary): Uint8Array {
  const bytes = requireBytes(output, "output");
  // Another thread could read plaintext before its tag is checked, or change ciphertext before its
  // tag is computed.
  const isShared = !(bytes.buffer instanceof ArrayBuffer) &&
    Reflect.get(bytes.buffer, Symbol.toStringTag) === "SharedArrayBuffer";
  if (isShared) throw new CryptoError("INVALID_ARGUMENT", "The output must not be shared memory");
  return bytes;
}

function requireRoom(output: Uint8Array, length: number): void {
  if (output.length >= length) return;
  throw new CryptoError(
    "INVALID_LENGTH",
    `The output must have at least ${length} bytes, not ${output.length}`,
  );
}

function overlaps(a: Uint8Array, b: Uint8Array): boolean {
  return a.buffer === b.buffer && a.byteOffset < b.byteOffset + b.length &&
    b.byteOffset < a.byteOffset + a.length;
}

/** A copy of `bytes` if writing to `output` could change them, and else `bytes` itself. */
function apartFrom(output: Uint8Array, bytes: Uint8Array): Uint8Array {
  return overlaps(output, bytes) ? bytes.slice() : bytes;
}

/** Puts a result at `offset` unless it is there already, and returns where it ends. */
function place(result: Uint8Array, output: Uint8Array, offset = 0): number {
  requireRoom(output, offset + result.length);
  const isPlaced = result.buffer === output.buffer &&
    result.byteOffset === output.byteOffset + offset;
  if (!isPlaced) output.set(result, offset);
  return offset + result.length;
}

function runAead(
  aead: Aead,
  method: "seal" | "open",
  target: Binary,
  nonce: Binary,
  given: Uint8Array,
  aad: Input | undefined,
): number {
  requireMethod(aead, method, "aesGcm(key)");
  // `aesSiv(key)` has methods of the same names, with other arguments.
  if (typeof aead.tagLength !== "number") {
    throw new CryptoError("INVALID_ARGUMENT", `${method}Into takes an Aead, which has a tagLength`);
  }
  const output = requireOutput(target);
  requireRoom(output, given.length + (method === "seal" ? aead.tagLength : -aead.tagLength));
  // Every engine works in place. CCM and the SIVs read the nonce and `aad` after they have written.
  const input = given.byteOffset === output.byteOffset ? given : apartFrom(output, given);
  const iv = apartFrom(output, requireBytes(nonce, "nonce"));
  const header = aad === undefined ? aad : apartFrom(output, toBytes(aad, "associated data"));
  try {
    return place(KeyedAead.runInto(aead, method, output, iv, input, header), output);
  } finally {
    if (input !== given) input.fill(0);
  }
}

const NO_MORE = "the last argument is the associated data";

/**
 * As `aead.seal`, but writes to the start of `output`, and returns how many bytes it wrote: the
 * plaintext's length plus `aead.tagLength`. `output` may overlap the other arguments.
 *
 * @example
 * ```ts
 * import { aesGcm, openInto, randomBytes, sealInto } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * using aead = aesGcm(randomBytes(32));
 * const [nonce, buffer] = [randomBytes(12), new Uint8Array(1024)];
 * const sealed = buffer.subarray(0, sealInto(aead, buffer, nonce, "hello"));
 * const opened = buffer.subarray(0, openInto(aead, buffer, nonce, sealed));
 * assertEquals(new TextDecoder().decode(opened), "hello");
 * ```
 */
export function sealInto(
  aead: Aead,
  output: Binary,
  nonce: Binary,
  plaintext: Input,
  aad?: Input,
): number {
  refuseSurplus(arguments[5], NO_MORE);
  return runAead(aead, "seal", output, nonce, toBytes(plaintext, "plaintext"), aad);
}

/**
 * As `aead.open`, but writes to the start of `output`, and returns how many bytes it wrote.
 * `output` may overlap the other arguments. If it throws, it zeroes what it wrote.
 */
export function openInto(
  aead: Aead,
  output: Binary,
  nonce: Binary,
  sealed: Binary,
  aad?: Input,
): number {
  refuseSurplus(arguments[5], NO_MORE);
  return runAead(aead, "open", output, nonce, requireBytes(sealed, "sealed message"), aad);
}

function transformInto(
  [name, transform]: [string, Transform],
  encrypting: boolean,
  given: Uint8Array,
  output: Uint8Array,
): number {
  const input = apartFrom(output, given);
  const ready = readyLength(transform, input.length), rest = input.subarray(ready);
  let unchecked = 0, last: Uint8Array | undefined;
  try {
    checkLength(name, transform, input.length);
    if (encrypting) requireRoom(output, ready + (transform.finalLength?.(input) ?? rest.length));
    unchecked = ready;
    if (ready > 0) transform.process(part(input, 0, ready), part(output, 0, ready));
    last = transform.finish?.(rest);
    const length = last ? place(last, output, ready) : ready;
    unchecked = 0;
    return length;
  } finally {
    output.fill(0, 0, unchecked);
    last?.fill(0);
    if (input !== given) input.fill(0);
    transform.wipe?.();
  }
}

function runCipher(
  cipher: Cipher,
  method: "encrypt" | "decrypt",
  target: Binary,
  iv: Binary,
  input: Uint8Array,
): number {
  requireMethod(cipher, method, "cbc(aes, key)");
  const output = requireOutput(target);
  // The room asked for must not depend on the padding, which is secret.
  if (method === "decrypt") requireRoom(output, input.length);
  const begun = KeyedCipher.begin(cipher, method, iv);
  if (!begun) return place(cipher[method](iv, input), output);
  return transformInto(begun, method === "encrypt", input, output);
}

/**
 * As `cipher.encrypt`, but writes to the start of `output`, and returns how many bytes it wrote.
 * Padding and key wrap add at most 16 bytes to the plaintext's length. `output` may overlap the
 * other arguments.
 */
export function encryptInto(cipher: Cipher, output: Binary, iv: Binary, plaintext: Input): number {
  refuseAfterMessage(arguments[4]);
  return runCipher(cipher, "encrypt", output, iv, toBytes(plaintext, "plaintext"));
}

/**
 * As `cipher.decrypt`, but writes to the start of `output`, and returns how many bytes it wrote.
 * `output` must be as long as the ciphertext, and may overlap the other arguments. If it throws, it
 * zeroes what it wrote.
 */
export function decryptInto(
  cipher: Cipher,
  output: Binary,
  iv: Binary,
  ciphertext: Binary,
): number {
  refuseAfterMessage(arguments[4]);
  return runCipher(cipher, "decrypt", output, iv, requireBytes(ciphertext, "ciphertext"));
}

/**
 * As `stream.update`, but writes to the start of `output`, and returns how many bytes it wrote. For
 * Tinsel's ciphers, `output` needs at most the length of `data` plus 64 bytes. `output` may overlap
 * `data`. A decryptor's output is unauthenticated until `final()` has returned.
 */
export function updateInto(stream: CipherStream, output: Binary, data: Input): number {
  refuseSurplus(arguments[3], "the last argument is the data");
  requireMethod(stream, "update", "cipher.createEncryptor(iv)");
  const target = requireOutput(output), given = toBytes(data);
  const input = apartFrom(target, given);
  try {
    const written = PieceStream.feed(stream, input, (length) => {
      requireRoom(target, length);
      return part(target, 0, length);
    });
    if (written) return written.length;
    const result = stream.update(given);
    // The piece is lost, so the stream must not go on without it.
    if (result.length > target.length) stream[Symbol.dispose]();
    return place(result, target);
  } finally {
    if (input !== given) input.fill(0);
  }
}

/**
 * Adds the `rest` of a message to the `length` bytes that `output` holds, and returns all of it in a
 * buffer of its own size. Any other copy is wiped.
 */
export function endOutput(output: Bytes, length: number, rest: Uint8Array): Bytes {
  const end = place(rest, output, length);
  rest.fill(0);
  if (end === output.length) return output;
  const exact = output.slice(0, end);
  output.fill(0);
  return exact;
}
