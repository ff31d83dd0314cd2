import { HASH_INPUT, STRING_SPACE } from "../../evp/lattice/ring.ts";
import {
  forLoop,
  i32,
  i32x4,
  i64,
  local,
  loop,
  type Module,
  times,
  v128,
  type Value,
  whileLoop,
} from "../emit/mod.ts";
import { keccakPermutation } from "../hash/keccak_permutation.ts";

/** The state is inside the workspace's area for byte strings, and is wiped with it. */
const STATE = STRING_SPACE - 208;

/** Exports a whole Keccak computation as one call: the schemes make dozens of short ones. */
export function exportSponge(module: Module): void {
  const permute = keccakPermutation(module);
  const parameters = { length: "i32", rate: "i32", suffix: "i32", outputLength: "i32" } as const;
  module.export("sponge", parameters, ({ length, rate, suffix, outputLength }) => {
    const input = local(i32.const(HASH_INPUT));
    const absorb = (end: Value): void =>
      forLoop(0, end, 8, (at) => {
        i64.store(at, i64.xor(i64.load(at, STATE), i64.load(i32.add(input, at))), STATE);
      });
    times(13, (i) => v128.store(STATE, i32x4.const(0), 16 * i));
    whileLoop(i32.geU(length, rate), () => {
      absorb(rate);
      permute.call(STATE);
      input.set(i32.add(input, rate));
      length.set(i32.sub(length, rate));
    });
    // FIPS 202 §5.1: the suffix holds the padding's first bit, and the block ends with its last.
    i64.store(i32.add(input, length), i64.extendU(suffix));
    absorb(i32.add(length, 1));
    i32.store8(rate, i32.xor(i32.load8U(rate, STATE - 1), 0x80), STATE - 1);

    const output = local(i32.const(0));
    loop((again) => {
      permute.call(STATE);
      times(11, (i) => v128.store(output, v128.load(STATE, 16 * i), 16 * i));
      again(i32.ltU(output.tee(i32.add(output, rate)), outputLength));
    });
  });
}
