import { forLoop } from "../emit/mod.ts";
import type { Element } from "./element.ts";
import type { Field } from "./field.ts";

/** Raises to a constant exponent. It is fast if the exponent's bits form a few long runs. */
export function power(field: Field, base: Element, exponent: bigint): Element {
  const squareTimes = (element: Element, count: number): Element => {
    const result = field.set(field.variable(), element);
    forLoop(0, count, 1, () => void field.square(result, result));
    return result;
  };
  const runs = new Map([[1, base]]);
  /** base^(2^length − 1). */
  const ones = (length: number): Element => {
    if (!runs.has(length)) {
      const tail = length % 2 ? 1 : length / 2;
      runs.set(length, field.multiply(squareTimes(ones(length - tail), tail), ones(tail)));
    }
    return runs.get(length)!;
  };

  const [first, ...rest] = exponent.toString(2).match(/0*1+|0+/g)!;
  return rest.reduce((result, run) => {
    const shifted = squareTimes(result, run.length);
    const length = run.replaceAll("0", "").length;
    return length > 0 ? field.multiply(shifted, ones(length)) : shifted;
  }, ones(first.length));
}
