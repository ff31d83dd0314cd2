import { type Bytes, requireBytes } from "../core/bytes.ts";
import { encodeHex } from "../core/encoding.ts";
import { type OptionNames, refuseLostOptions } from "../core/options.ts";
import type { Asn1Element } from "./element.ts";
import { cannotEncode } from "./error.ts";
import { custom, primitiveLength, type Schema, transform } from "./schema.ts";
import { TAG_ENUMERATED, TAG_INTEGER } from "./tags.ts";
import { encodeElement } from "./writer.ts";

/** The allowed range of an INTEGER, inclusive. */
export interface IntegerRange<T> {
  /** The minimum. */
  readonly min?: T;
  /** The maximum. */
  readonly max?: T;
}

/** X.690 §8.3.2: even BER has just one encoding of each integer. Returns its length. */
function checkInteger(element: Asn1Element): number {
  const length = primitiveLength(element);
  if (length === 0) element.fail("an INTEGER is empty");
  const top = element.source[element.contentStart] << 1 |
    element.source[element.contentStart + 1] >> 7;
  if (length > 1 && (top === 0 || top === 511)) {
    element.fail("an INTEGER is not minimally encoded");
  }
  return length;
}

/** The value of an INTEGER or an ENUMERATED. */
export function readInteger(element: Asn1Element): bigint {
  const length = checkInteger(element);
  if (length <= 6) return BigInt(readShort(element));
  if (length > element.rules.maxIntegerLength) {
    element.fail("an INTEGER is too long. Raise limits.maxIntegerLength", "LIMIT_EXCEEDED");
  }
  const value = BigInt("0x" + encodeHex(element.content));
  return element.source[element.contentStart] & 128 ? BigInt.asIntN(8 * length, value) : value;
}

function readShort({ source, contentStart, contentEnd }: Asn1Element): number {
  let value = source[contentStart] << 24 >> 24;
  for (let at = contentStart + 1; at < contentEnd; at++) value = value * 256 + source[at];
  return value;
}

/** The shortest two's complement of a value: the contents of its INTEGER. */
export function integerContent(value: bigint): Bytes {
  const digits = (value < 0n ? ~value : value).toString(16);
  const length = (digits.length + (digits[0] >= "8" ? 2 : 1)) >> 1;
  const hex = BigInt.asUintN(8 * length, value).toString(16).padStart(2 * length, "0");
  return new Uint8Array(length).map((_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

function rangeFault(
  value: number | bigint,
  range: IntegerRange<number | bigint>,
): string | undefined {
  if (value < (range.min ?? value)) return `the number is less than ${range.min}`;
  if (value > (range.max ?? value)) return `the number is greater than ${range.max}`;
  return undefined;
}

function bigSchema(tag: number, range: IntegerRange<bigint>): Schema<bigint> {
  return custom({
    tag,
    read(element) {
      const value = readInteger(element);
      const fault = rangeFault(value, range);
      return fault ? element.fail(fault, "VALUE_OUT_OF_RANGE") : value;
    },
    encode(value) {
      const fault = typeof value === "bigint" ? rangeFault(value, range) : "it is not a bigint";
      if (fault) throw cannotEncode("an INTEGER", fault);
      return encodeElement(tag, integerContent(value));
    },
  });
}

function smallSchema(tag: number, limits: IntegerRange<number>): Schema<number> {
  // Whatever the caller's range, a number beyond the safe integers would be rounded.
  const safe = Number.MAX_SAFE_INTEGER;
  const range = {
    min: Math.max(Number(limits.min ?? -safe), -safe),
    max: Math.min(Number(limits.max ?? safe), safe),
  };
  return custom({
    tag,
    read(element) {
      const value = checkInteger(element) <= 6 ? readShort(element) : readInteger(element);
      const fault = rangeFault(value, range);
      return fault ? element.fail(fault, "VALUE_OUT_OF_RANGE") : Number(value);
    },
    encode(value) {
      const fault = Number.isInteger(value) ? rangeFault(value, range) : "it is not an integer";
      if (fault) throw cannotEncode("an INTEGER", fault);
      return encodeElement(tag, integerContent(BigInt(value)));
    },
  });
}

const RANGE_NAMES: OptionNames<IntegerRange<number>> = { min: "minimum", max: "maximum" };

/** `INTEGER` of any size, as a `bigint`. */
export function integer(range: IntegerRange<bigint> = {}): Schema<bigint> {
  refuseLostOptions(range, RANGE_NAMES);
  return bigSchema(TAG_INTEGER, range);
}

/** `INTEGER` as a `number`. One that is not a safe integer is refused. */
export function smallInteger(range: IntegerRange<number> = {}): Schema<number> {
  refuseLostOptions(range, RANGE_NAMES);
  return smallSchema(TAG_INTEGER, range);
}

/** `ENUMERATED` of any size, as a `bigint`. */
export function enumerated(range: IntegerRange<bigint> = {}): Schema<bigint> {
  refuseLostOptions(range, RANGE_NAMES);
  return bigSchema(TAG_ENUMERATED, range);
}

/** `ENUMERATED` as the names of its values. A number without a name is refused. */
export function namedEnumerated<Name extends string>(
  numbers: Readonly<Record<Name, number>>,
): Schema<Name> {
  const names = Object.keys(numbers) as Name[];
  return transform(smallSchema(TAG_ENUMERATED, {}), {
    decode: (value, element) =>
      names.find((name) => numbers[name] === value) ??
        element.fail(`the ENUMERATED has no value ${value}`, "VALUE_OUT_OF_RANGE"),
    encode(name) {
      if (names.includes(name)) return numbers[name];
      throw cannotEncode("an ENUMERATED", `"${name}" is not one of ${names.join(", ")}`);
    },
  });
}

/** A non-negative `INTEGER` as big-endian bytes with no leading zero, for keys and signatures. */
export const unsignedBytes: Schema<Uint8Array> = /* @__PURE__ */ custom({
  tag: TAG_INTEGER,
  read(element) {
    checkInteger(element);
    const { content } = element;
    if (content[0] & 128) element.fail("the number is negative", "VALUE_OUT_OF_RANGE");
    return content[0] === 0 ? content.subarray(1) : content;
  },
  encode(value) {
    const bytes = requireBytes(value, "integer");
    let start = 0;
    while (bytes[start] === 0) start++;
    const padding = new Uint8Array(start === bytes.length || bytes[start] & 128 ? 1 : 0);
    return encodeElement(TAG_INTEGER, [padding, bytes.subarray(start)]);
  },
});
