// The compression function of SHA-2 (FIPS 180-4 §6.2.2 and §6.4.2), for both sizes of word.
// The message schedule runs in vectors, sixteen rounds ahead, beside the scalar rounds.
import {
  forLoop,
  i32,
  i32x4,
  i64,
  i64x2,
  type Local,
  local,
  scope,
  times,
  v128,
  type Value,
} from "../emit/mod.ts";
import { type ChainDesign, swapBytes } from "./merkle_damgard.ts";

type Amounts = readonly [number, number, number];

/** What differs between SHA-256 and SHA-512. */
export interface Sha2Design {
  readonly wordLength: 4 | 8;
  readonly constants: Uint32Array | BigUint64Array;
  /** The rotation amounts of Σ₀ and Σ₁, in ascending order. */
  readonly sum0: Amounts;
  readonly sum1: Amounts;
  /** The two rotations and the shift of σ₀ and σ₁. */
  readonly sigma0: Amounts;
  readonly sigma1: Amounts;
}

/** The next vector of the schedule, from the sixteen words before it, oldest first. */
function nextWords(design: Sha2Design, history: Local[]): void {
  const lanes = design.wordLength === 4 ? i32x4 : i64x2;
  const count = 16 / design.wordLength, bits = 8 * design.wordLength;
  const sigma = (words: Value, [first, second, shift]: Amounts): Value => {
    const x = local(words);
    return v128.xor(
      lanes.shrU(x, shift),
      ...[first, second].flatMap((by) => [lanes.shrU(x, by), lanes.shl(x, bits - by)]),
    );
  };
  const from = (word: number): Value => {
    const index = Math.floor(word / count);
    return lanes.shuffle(history[index], history[index + 1], times(count, (i) => i + word % count));
  };
  const next = history[0], newest = history.at(-1)!;
  next.set(lanes.add(next, sigma(from(1), design.sigma0), from(9)));
  if (count === 2) return next.set(lanes.add(next, sigma(newest, design.sigma1)));
  // σ₁'s input is only two words back, so compute two words at a time. Duplicating a word into both
  // halves of 64 bits lets one shift rotate it.
  const [first, second, shift] = design.sigma1;
  const pair = (words: Value, lane: number): Local => {
    const x = local(i32x4.shuffle(words, words, [lane, lane, lane + 1, lane + 1]));
    x.set(v128.xor(i32x4.shrU(x, shift), i64x2.shrU(x, first), i64x2.shrU(x, second)));
    x.set(i32x4.shuffle(x, x, [0, 2, 0, 2]));
    return x;
  };
  const low = local(i32x4.add(next, pair(newest, 2)));
  next.set(i64x2.shuffle(low, i32x4.add(next, pair(low, 0)), [0, 3]));
}

/** Emits the compression function. */
export function sha2Compress(design: Sha2Design): ChainDesign["compress"] {
  const { wordLength } = design;
  const [word, lanes] = wordLength === 4 ? [i32, i32x4] : [i64, i64x2];
  const blockLength = 16 * wordLength, perVector = 16 / wordLength;
  // The chaining value is kept as 32-bit words, the high half first.
  const halves = (x: Value): Value => wordLength === 4 ? x : i64.rotl(x, 32);
  // Nested rotations save register copies but add latency. Only Σ₁ is on the critical path, so only
  // Σ₀ is nested.
  const sum0 = (x: Value, [first, second, third] = design.sum0): Value =>
    word.rotr(
      word.xor(word.rotr(word.xor(word.rotr(x, third - second), x), second - first), x),
      first,
    );
  const sum1 = (x: Value, [first, second, third] = design.sum1): Value =>
    word.xor(word.rotr(x, first), word.rotr(x, second), word.rotr(x, third));

  return (module, { block, chain, scratch }) => {
    const constants = module.data(design.constants);
    const load = (i: number): Value => halves(word.load(chain + wordLength * i));
    const state = times(8, (i) => local(load(i)));
    const schedule = times(
      wordLength,
      (i) => local(swapBytes(v128.load(block, 16 * i), wordLength)),
    );
    // Maj(a, b, c) is b ^ ((a ^ b) & (b ^ c)), and one round's a ^ b is the next one's b ^ c.
    const difference = local(word.xor(state[1], state[2]));

    function round(t: number): void {
      const [a, b, , d, e, f, g, h] = times(8, (i) => state[(i - t) & 7]);
      const choice = word.xor(word.and(word.xor(f, g), e), g);
      h.set(word.add(h, word.load(0, scratch + wordLength * t), choice, sum1(e)));
      d.set(word.add(d, h));
      const majority = word.xor(word.and(difference, difference.tee(word.xor(a, b))), b);
      h.set(word.add(h, majority, sum0(a)));
    }
    const addConstants = (i: number, at: Value | number): void =>
      v128.store(0, lanes.add(schedule[i], v128.load(at, constants + 16 * i)), scratch + 16 * i);

    times(schedule.length, (i) => addConstants(i, 0));
    forLoop(blockLength, design.constants.byteLength, blockLength, (at) => {
      times(schedule.length, (i) => {
        scope(() => nextWords(design, [...schedule.slice(i), ...schedule.slice(0, i)]));
        times(perVector, (j) => round(perVector * i + j));
        addConstants(i, at);
      });
    });
    times(16, round);
    times(8, (i) => word.store(chain + wordLength * i, halves(word.add(state[i], load(i)))));
  };
}
