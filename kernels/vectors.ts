import { v128, type Value } from "./emit/mod.ts";

/** The sum of vectors over GF(2). */
export function xorAll(vectors: readonly Value[]): Value {
  return vectors.reduce((a, b) => v128.xor(a, b));
}
