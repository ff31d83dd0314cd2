// Helpers for writing the known answers of self tests.
import type { Bytes } from "../core/bytes.ts";
import type { KnownAnswer } from "./self_test.ts";

/** Makes the known answers of one type of test, such as `KAT_Digest`. */
export function answersOf(
  type: string,
): (description: string, expected: string, compute: () => Uint8Array) => KnownAnswer {
  return (description, expected, compute) => ({
    type: `KAT_${type}`,
    description,
    expected,
    compute,
  });
}

/** Bytes that count up from `first`, as many published keys do. */
export function counting(length: number, first = 0): Bytes {
  return Uint8Array.from({ length }, (_, i) => first + i);
}

/** Fails the running test with the message `what` unless the condition holds. */
export function confirm(holds: boolean, what: string): void {
  if (!holds) throw new Error(what);
}
