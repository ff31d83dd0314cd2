// Converts field elements to and from little-endian bytes, reduces them fully, and tests for zero.
import { func, i32, i64, local, type Operand, times, type Value } from "../emit/mod.ts";
import { Element, type Slot, type Variable } from "./element.ts";
import type { Field } from "./field.ts";
import { digitsOf, limbsOf, loadLimb, storeLimb } from "./layout.ts";
import { maskOf, type Range } from "./machine.ts";

/** Reads `length` bytes, which may exceed the modulus, and multiplies the number by `factor`. */
export function decode(field: Field, source: Operand, length: number, factor = 1n): Element {
  const { radix } = field.layout;
  const number = unpackLimbs(field, source, length);
  return factor * radix === 1n ? number : field.multiply(number, field.constant(factor * radix));
}

/** Reads `length` bytes into limbs, without converting to Montgomery form. */
export function unpackLimbs(field: Field, source: Operand, length: number): Element {
  const { layout } = field;
  const { count, width } = layout;
  const widths = times(count, (i) => i < count - 1 ? width : 8 * length - i * width);
  if (widths[count - 1] > width + 1) throw new Error(`${length} bytes do not fit the limbs`);
  const unpack = field.routine(
    `unpack ${length}`,
    () =>
      func({ to: "i32", from: "i32" }, ({ to, from }) => {
        widths.forEach((bits, i) => {
          const word = i64.shrU(i64.load(from, i * width >> 3), i * width & 7);
          storeLimb(layout, to, i, i64.and(word, maskOf(bits)));
        });
      }),
  );
  const address = field.workspace.allocate(field.size);
  unpack.call(address, source);
  const ranges = widths.map((bits): Range => [0n, maskOf(bits)]);
  return new Element([[{ address, ranges }, 1n]]);
}

/** Returns a fully reduced copy, from 0 to the modulus − 1. */
export function canonical(field: Field, element: Element): Slot {
  const { layout } = field;
  const { count, width, modulus } = layout;
  const slot = field.reduce(element);
  const top = limbsOf(layout, modulus)[count - 1];
  const [min, max] = slot.ranges[count - 1];
  if (min < -top || max >= 2n * top) throw new Error("One reduction leaves too wide a range");

  const settle = field.routine("canonical", () =>
    func({ at: "i32" }, ({ at }) => {
      const limbs = times(count, (i) => local(loadLimb(layout, at, i)));
      const addModulus = (factor: Value): void => {
        const multiple = local(factor);
        digitsOf(layout, modulus).forEach((digit, i) => {
          if (digit) limbs[i].set(i64.add(limbs[i], i64.mul(multiple, digit)));
          if (i === 0) return;
          limbs[i].set(i64.add(limbs[i], i64.shrS(limbs[i - 1], width)));
          limbs[i - 1].set(i64.and(limbs[i - 1], maskOf(width)));
        });
      };
      const isNegative = i64.shrU(limbs[count - 1], 63);
      // Two conditional additions of ±p narrow the range from (−p, 2p) to (−p, p), then to [0, p).
      addModulus(i64.sub(isNegative, 1));
      addModulus(isNegative);
      limbs.forEach((limb, i) => storeLimb(layout, at, i, limb));
    }));
  settle.call(slot.address);
  return { address: slot.address, ranges: slot.ranges.with(-1, [0n, top]) };
}

/** Writes the fully reduced value as `length` bytes, zero-padded to a whole 32-bit word. */
export function encode(field: Field, target: Operand, length: number, element: Element): void {
  const plain = field.layout.folds ? element : field.multiply(element, field.literal(1n));
  packLimbs(field, target, length, plain);
}

/** As {@linkcode encode}, but without converting from Montgomery form. */
export function packLimbs(field: Field, target: Operand, length: number, element: Element): void {
  const { layout } = field;
  const { count, width } = layout;
  const pack = field.routine(
    `pack ${length}`,
    () =>
      func({ to: "i32", from: "i32" }, ({ to, from }) => {
        for (let bit = 0; bit < 8 * length; bit += 32) {
          const pieces = times(count, (i) => {
            const limb = field.isWide ? loadLimb(layout, from, i) : i64.load32U(from, 4 * i);
            const shift = i * width - bit;
            if (shift <= -width || shift >= 32) return [];
            return [shift < 0 ? i64.shrU(limb, -shift) : i64.shl(limb, shift)];
          });
          i64.store32(to, i64.or(0, ...pieces.flat()), bit / 8);
        }
      }),
  );
  pack.call(target, canonical(field, element).address);
}

/** Returns an i32 mask: all ones if the element is zero, and otherwise 0. */
export function zeroMask(field: Field, element: Element): Value {
  const { address } = canonical(field, element);
  if (field.isWide) {
    const bits = i64.or(0, ...times(field.layout.count, (i) => i64.load(address, 8 * i)));
    return local(i32.wrap(i64.shrS(i64.sub(bits, 1), 63)));
  }
  const bits = i32.or(0, ...times(field.layout.count, (i) => i32.load(address, 4 * i)));
  return local(i32.shrS(i32.sub(bits, 1), 31));
}

/** Negates a variable if the i32 `mask` is all ones. Its ranges must be symmetric. */
export function negateIf(field: Field, mask: Value, { slot }: Variable): void {
  if (slot.ranges.some(([min, max]) => min !== -max)) {
    throw new Error("Cannot negate a variable whose ranges are not symmetric");
  }
  const negate = field.routine("negate", () =>
    func({ at: "i32", mask: "i32" }, ({ at, mask }) => {
      const { count, limbSize } = field.layout;
      const [word, ones] = field.isWide ? [i64, local(i64.extendS(mask))] : [i32, mask];
      times(count, (i) => {
        word.store(at, word.sub(word.xor(word.load(at, limbSize * i), ones), ones), limbSize * i);
      });
    }));
  negate.call(slot.address, mask);
}
