// Changes that know nothing of what the bytes mean.
import { concatBytes } from "../../core/mod.ts";
import type { Dice } from "./dice.ts";

const EDGES = [0, 1, 2, 0x1f, 0x20, 0x30, 0x7f, 0x80, 0x81, 0x84, 0xa0, 0xfe, 0xff];

export function mutateBytes(sample: Uint8Array, dice: Dice, donor: Uint8Array): Uint8Array {
  const at = dice.below(sample.length);
  const length = 1 + dice.below(dice.pick([1, 4, 40]));
  const replace = (count: number, ...parts: Uint8Array[]) =>
    concatBytes([sample.subarray(0, at), ...parts, sample.subarray(at + count)]);
  const from = dice.below(donor.length);
  return dice.pick([
    () => replace(1, Uint8Array.of(sample[at] ^ 1 << dice.below(8))),
    () => replace(1, Uint8Array.of(sample[at] + dice.pick([1, -1]))),
    () => replace(1, Uint8Array.of(dice.pick(EDGES))),
    () => replace(length, dice.generate(length)),
    () => replace(length, new Uint8Array(length).fill(dice.pick([0, 0xff]))),
    () => replace(0, dice.generate(length)),
    () => replace(length),
    () => replace(dice.below(length), donor.subarray(from, from + length)),
    () => sample.slice(0, at),
    () => concatBytes([sample, Uint8Array.of(dice.pick(EDGES))]),
  ])();
}
