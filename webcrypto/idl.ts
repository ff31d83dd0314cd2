// Web IDL §3.2: how JavaScript values become the types that the methods declare.

/** Converts a value, or throws a `TypeError` that calls it `what`. */
export type Converter<T> = (value: unknown, what: string) => T;

/** A dictionary's members in the order that they are read: inherited ones first, then by name. */
export type Members = Readonly<Record<string, Converter<unknown>>>;

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function domString(value: unknown): string {
  return `${value}`;
}

export function enumeration<const T extends string>(values: readonly T[]): Converter<T> {
  return (value, what) => {
    const text = domString(value) as T;
    if (values.includes(text)) return text;
    throw new TypeError(`The ${what} must be one of ${values.join(", ")}`);
  };
}

function enforceRange(value: unknown, what: string, max: number): number {
  const whole = Math.trunc(+(value as number));
  if (whole >= 0 && whole <= max) return Math.abs(whole);
  throw new TypeError(`The ${what} must be a number from 0 to ${max}`);
}

/** `[EnforceRange] octet`. */
export function octet(value: unknown, what: string): number {
  return enforceRange(value, what, 0xff);
}

/** `[EnforceRange] unsigned short`. */
export function unsignedShort(value: unknown, what: string): number {
  return enforceRange(value, what, 0xffff);
}

/** `[EnforceRange] unsigned long`. */
export function unsignedLong(value: unknown, what: string): number {
  return enforceRange(value, what, 0xffffffff);
}

/** `optional unsigned long? = null`, which wraps around rather than throw. */
export function nullableLength(value: unknown): number | null {
  return value === undefined || value === null ? null : (value as number) >>> 0;
}

export function sequence<T>(item: Converter<T>): Converter<T[]> {
  return (value, what) => {
    if (!isObject(value) || typeof Reflect.get(value, Symbol.iterator) !== "function") {
      throw new TypeError(`The ${what} must be a list`);
    }
    return Array.from(value as Iterable<unknown>, (each) => item(each, `items of the ${what}`));
  };
}

export function required<T>(convert: Converter<T>): Converter<T> {
  return (value, what) => {
    if (value === undefined) throw new TypeError(`The ${what} is required`);
    return convert(value, what);
  };
}

export function optional<T>(convert: Converter<T>): Converter<T | undefined> {
  return (value, what) => value === undefined ? undefined : convert(value, what);
}

/** Reads each member once. Those that are not present are left out. */
export function dictionary<T extends object>(value: unknown, members: Members, what: string): T {
  const source = value ?? {};
  if (!isObject(source)) throw new TypeError(`The ${what} must be an object`);
  const result: Record<string, unknown> = {};
  for (const name of Object.keys(members)) {
    const member = members[name](Reflect.get(source, name), `member "${name}" of the ${what}`);
    if (member !== undefined) result[name] = member;
  }
  return result as T;
}

/** The kind of a typed array, from any realm, ignoring any `toStringTag` of its own. */
export function typedArrayName(value: unknown): string | undefined {
  return Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value);
}

/** Whether this is an `ArrayBuffer` of any realm. A `SharedArrayBuffer` is not. */
export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  try {
    return Reflect.get(ArrayBuffer.prototype, "byteLength", value) >= 0;
  } catch {
    return false;
  }
}

/** `BufferSource`. It is not copied yet, because the standard says when that happens. */
export function bufferSource(value: unknown, what: string): BufferSource {
  const buffer = ArrayBuffer.isView(value) ? value.buffer : value;
  if (isArrayBuffer(buffer) && !buffer.resizable) return value as BufferSource;
  throw new TypeError(
    `The ${what} must be an ArrayBuffer or a view of one, and neither shared nor resizable`,
  );
}

/** `BigInteger`. */
export function bigInteger(value: unknown, what: string): BufferSource {
  if (typedArrayName(value) === "Uint8Array") return bufferSource(value, what);
  throw new TypeError(`The ${what} must be a Uint8Array`);
}

/** The caller's own bytes, to read at once. A detached buffer has none. */
export function viewBytes(source: BufferSource): Uint8Array<ArrayBuffer> {
  const isView = ArrayBuffer.isView(source);
  if ((isView ? source.buffer : source).byteLength === 0) return new Uint8Array(0);
  if (!isView) return new Uint8Array(source);
  return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

/** "Get a copy of the bytes". */
export function copyBytes(source: BufferSource): Uint8Array<ArrayBuffer> {
  return viewBytes(source).slice();
}

/** An `ArrayBuffer` of just these bytes, which nothing else may hold. */
export function toArrayBuffer(bytes: Uint8Array): ArrayBuffer {
  return (bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice()).buffer as ArrayBuffer;
}

/** `(object or DOMString)`. */
export function algorithmIdentifier(value: unknown): object | string {
  return isObject(value) ? value : domString(value);
}

export function requireArguments(method: string, given: number, needed: number): void {
  if (given < needed) throw new TypeError(`${method} needs ${needed} arguments, and has ${given}`);
}
