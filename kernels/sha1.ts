// SHA-1 (FIPS 180-4 §6.1.2). The message schedule runs in vectors, sixteen rounds ahead.
import {
  i32,
  i32x4,
  type Local,
  local,
  type Module,
  scope,
  times,
  v128,
  type Value,
} from "./emit/mod.ts";
import { type ChainDesign, chainModule, swapBytes } from "./hash/merkle_damgard.ts";

const CONSTANTS = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6];

function rotated(words: Local, bits: number): Value {
  return v128.or(i32x4.shl(words, bits), i32x4.shrU(words, 32 - bits));
}

/** Words `4 * index` to `4 * index + 3` of the schedule, where `back(n)` is the vector n before. */
function nextWords(index: number, back: (vectors: number) => Value): Value {
  const straddle = (vectors: number): Value =>
    i32x4.shuffle(back(vectors), back(vectors - 1), [2, 3, 4, 5]);
  // From word 32 on, substitute the recurrence into itself. It then needs only words at least six
  // back, so all four lanes are independent.
  if (index >= 8) return rotated(local(v128.xor(straddle(2), back(4), back(7), back(8))), 2);
  // Before word 32, a vector's last word depends on its first, so that term is XORed in afterwards.
  const zero = i32x4.const(0);
  const mixed = local(
    v128.xor(i32x4.shuffle(back(1), zero, [1, 2, 3, 4]), back(2), straddle(4), back(4)),
  );
  return v128.xor(rotated(mixed, 1), rotated(local(i32x4.shuffle(zero, mixed, [1, 2, 3, 4])), 2));
}

/** The terms whose sum is Ch, Parity or Maj. */
function mix(t: number, b: Value, c: Value, d: Value): Value[] {
  if (t < 20) return [i32.xor(i32.and(i32.xor(c, d), b), d)];
  return t < 40 || t >= 60 ? [i32.xor(c, d, b)] : [i32.and(c, d), i32.and(i32.xor(c, d), b)];
}

const compress: ChainDesign["compress"] = (module, { block, chain, scratch }) => {
  const constants = module.data(new Uint32Array(CONSTANTS.flatMap((word) => times(4, () => word))));
  const state = times(5, (i) => local(i32.load(chain + 4 * i)));
  const schedule = times(8, () => local("v128"));
  function prepare(index: number): void {
    const words = schedule[index % 8];
    const back = (vectors: number): Value => schedule[(index - vectors) % 8];
    words.set(index < 4 ? swapBytes(v128.load(block, 16 * index), 4) : nextWords(index, back));
    const constant = v128.load(constants + 16 * Math.floor(index / 5));
    v128.store(scratch + 16 * index, i32x4.add(words, constant));
  }
  times(4, prepare);
  times(80, (t) => {
    if (t % 4 === 0 && t < 64) scope(() => prepare(t / 4 + 4));
    const [a, b, c, d, e] = times(5, (i) => state[(i + 80 - t) % 5]);
    e.set(i32.add(e, i32.load(scratch + 4 * t), ...mix(t, b, c, d), i32.rotl(a, 5)));
    b.set(i32.rotl(b, 30));
  });
  times(5, (i) => i32.store(chain + 4 * i, i32.add(state[i], i32.load(chain + 4 * i))));
};

export function build(): Module {
  return chainModule({
    target: "evp/generated/sha1_wasm.ts",
    blockLength: 64,
    chainLength: 32,
    compress,
  });
}
