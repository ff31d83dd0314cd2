import { refuseSecond } from "./arguments.ts";
import { CryptoError } from "./error.ts";

/** Bytes in any of the platform's containers: a `BufferSource`, over any kind of buffer. */
export type Binary = ArrayBufferView | ArrayBufferLike;

/**
 * What the library returns: bytes over an `ArrayBuffer`, which every platform API accepts.
 *
 * An interface that users may implement, such as `Digest<Out>`, has a parameter for the type of its
 * results. That is any `Uint8Array` by default, and `Bytes` in the library's own values.
 */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Data: bytes, or a string, which is encoded as UTF-8. */
export type Input = string | Binary;

/** Whether `value` is bytes, of this realm or another. */
export function isBinary(value: unknown): value is Binary {
  if (ArrayBuffer.isView(value)) return true;
  return /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

function view(value: unknown, what: string, wanted: string): Uint8Array {
  let given: string = value === null ? "null" : typeof value;
  try {
    if (ArrayBuffer.isView(value)) {
      // A view whose buffer was transferred or has shrunk looks empty, but its methods throw.
      if (value.byteLength === 0) (value as Uint8Array).at?.(0);
      // A subclass such as Buffer is re-wrapped, because its `slice` does not copy.
      if (value.constructor === Uint8Array) return value as Uint8Array;
      return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    }
    if (isBinary(value)) return new Uint8Array(value as ArrayBuffer);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    given = "a detached buffer";
  }
  throw new CryptoError("INVALID_ARGUMENT", `The ${what} must be ${wanted}, not ${given}`);
}

let encoder: TextEncoder | undefined;

function encodeUtf8(text: string): Bytes {
  // For a short ASCII label, a loop is several times quicker than a call into the runtime.
  if (text.length <= 64) {
    const bytes = new Uint8Array(text.length);
    let seen = 0;
    for (let i = 0; i < text.length; i++) seen |= bytes[i] = text.charCodeAt(i);
    if (seen < 128) return bytes;
  }
  return (encoder ??= new TextEncoder()).encode(text);
}

/** Views data as bytes, without copying. A string becomes its UTF-8. */
export function toBytes(data: Input, what = "data"): Uint8Array {
  if (typeof data === "string") return encodeUtf8(data);
  return view(data, what, "a string or bytes");
}

/** Views a key or a nonce as bytes, without copying. Throws for a string. */
export function requireBytes(value: Binary, what: string): Uint8Array {
  return view(value, what, "bytes");
}

/** A copy of data that will be read after the call has returned. A string becomes its UTF-8. */
export function copyBytes(data: Input, what = "data"): Bytes {
  return typeof data === "string" ? encodeUtf8(data) : toBytes(data, what).slice();
}

/** Copies `value` if it is bytes. Returns any other value unchanged. */
export function copyIfBytes<T>(value: T): T {
  return isBinary(value) ? copyBytes(value) as T : value;
}

function listOfParts(parts: Iterable<Uint8Array>): Uint8Array[] {
  if (typeof parts === "object" && !isBinary(parts) && parts?.[Symbol.iterator]) return [...parts];
  throw new CryptoError("INVALID_ARGUMENT", "The parts must be in one array: concatBytes([a, b])");
}

/** Converts a part that is not this realm's `Uint8Array`. Also accepts an array of byte values. */
function partOf(part: Binary | number[]): Uint8Array {
  const isList = Array.isArray(part) && part.every((byte) => byte === (byte & 255));
  return isList ? Uint8Array.from(part) : requireBytes(part as Binary, "part to join");
}

/** Joins byte arrays into a new one. */
export function concatBytes(parts: readonly Uint8Array[]): Bytes {
  refuseSecond(arguments[1], arguments[2], "put the parts in one array");
  if (!Array.isArray(parts)) return concatBytes(listOfParts(parts));
  let length = 0;
  for (const part of parts) {
    if (!(part instanceof Uint8Array)) return concatBytes(parts.map(partOf));
    length += part.length;
  }
  const joined = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Returns whether two byte strings are equal, in a time that depends only on their lengths. */
export function timingSafeEqual(a: Binary, b: Binary): boolean {
  const left = requireBytes(a, "first value");
  const right = requireBytes(b, "second value");
  if (left.length !== right.length) return false;
  let difference = 0;
  for (let i = 0; i < left.length; i++) difference |= left[i] ^ right[i];
  return difference === 0;
}

/** Orders public byte strings lexicographically: negative, zero or positive. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Whether two public byte strings are equal. For secrets, use {@linkcode timingSafeEqual}. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && compareBytes(a, b) === 0;
}

/** Returns `a` XOR the first `a.length` bytes of `b`, in `target` or in a new array. */
export function xorBytes(
  a: Uint8Array,
  b: Uint8Array,
  target: Uint8Array = new Uint8Array(a.length),
): Uint8Array {
  for (let i = 0; i < a.length; i++) target[i] = a[i] ^ b[i];
  return target;
}

/** A `DataView` over exactly these bytes. */
export function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
