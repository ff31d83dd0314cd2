// The hash chains of SLH-DSA's SHA-2 sets (FIPS 205 §11.2), four at a time: each vector holds one
// word of four independent SHA-256 computations.
import {
  forLoop,
  func,
  i32,
  i32x4,
  local,
  Module,
  scope,
  times,
  v128,
  type Value,
} from "./emit/mod.ts";
import { SHA256_DESIGN } from "./sha256.ts";

/** XORs as a balanced tree. A vector instruction may take two cycles, so chains must be short. */
function xorAll(terms: readonly Value[]): Value {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  return v128.xor(xorAll(terms.slice(0, half)), xorAll(terms.slice(half)));
}

/** The two shifts that make up each right rotation. */
function rotations(x: Value, amounts: readonly number[]): Value[] {
  return amounts.flatMap((by) => [i32x4.shrU(x, by), i32x4.shl(x, 32 - by)]);
}

function sigma(words: Value, [first, second, shift]: readonly number[]): Value {
  const x = local(words);
  return xorAll([...rotations(x, [first, second]), i32x4.shrU(x, shift)]);
}

export function build(): Module {
  const { sum0, sum1, sigma0, sigma1 } = SHA256_DESIGN;
  const module = new Module("evp/generated/slh_dsa_wasm.ts");
  const constants = module.data(SHA256_DESIGN.constants);
  // For all lanes: the state after the seed's block, and the first four words of the address.
  const seeded = module.reserve(32, "SEEDED"), header = module.reserve(16, "HEADER");
  // For each lane. A value is in big-endian words, and its padding follows it.
  const rows = module.reserve(16, "ROWS"), columns = module.reserve(16, "COLUMNS");
  const steps = module.reserve(16, "STEPS"), values = module.reserve(9 * 16, "VALUES");
  const schedule = module.reserve(64 * 16), digest = module.reserve(8 * 16);
  module.reserve(0, "END");

  const compress = func({}, () => {
    const state = times(8, (i) => local(v128.load32Splat(seeded + 4 * i)));
    // Maj(a, b, c) is b ^ ((a ^ b) & (b ^ c)), and one round's a ^ b is the next one's b ^ c.
    const difference = local(v128.xor(state[1], state[2]));

    function round(t: number, at: Value, expands: boolean): void {
      const [a, b, , d, e, f, g, h] = times(8, (i) => state[(i - t) & 7]);
      const word = (i: number): Value => v128.load(at, schedule + 16 * (t + i));
      const own = local(word(0));
      if (expands) {
        const next = i32x4.add(own, word(9), sigma(word(1), sigma0), sigma(word(14), sigma1));
        v128.store(at, next, schedule + 16 * (t + 16));
      }
      const constant = v128.load32Splat(i32.shrU(at, 2), constants + 4 * t);
      const choice = v128.xor(v128.and(v128.xor(f, g), e), g);
      h.set(i32x4.add(constant, own, h, choice, xorAll(rotations(e, sum1))));
      d.set(i32x4.add(d, h));
      const majority = v128.xor(v128.and(difference, difference.tee(v128.xor(a, b))), b);
      h.set(i32x4.add(h, i32x4.add(majority, xorAll(rotations(a, sum0)))));
    }

    // The message schedule runs sixteen words ahead, interleaved with the rounds to hide their
    // latency.
    for (const [from, to] of [[0, 48], [48, 64]]) {
      forLoop(
        16 * from,
        16 * to,
        16 * 8,
        (at) => times(8, (t) => scope(() => round(t, at, to < 64))),
      );
    }
    state.forEach((word, i) =>
      v128.store(digest + 16 * i, i32x4.add(word, v128.load32Splat(seeded + 4 * i)))
    );
  });

  // Advances each lane's value of `length` bytes by that lane's number of steps. `most` is the
  // largest of those numbers.
  module.export("chains", { length: "i32", most: "i32" }, ({ length, most }) => {
    times(4, (i) => v128.store(schedule + 16 * i, v128.load32Splat(header + 4 * i)));
    v128.store(schedule + 16 * 15, i32x4.splat(i32.shl(i32.add(length, 64 + 22), 3)));
    forLoop(0, most, 1, (step) => {
      // The compressed address has 22 bytes, so the value after it is misaligned by half a word.
      const column = local(i32x4.add(v128.load(columns), i32x4.splat(step)));
      const fields = [v128.load(rows), column, ...times(9, (i) => v128.load(values + 16 * i))];
      times(10, (i) => {
        const word = v128.or(i32x4.shl(fields[i], 16), i32x4.shrU(fields[i + 1], 16));
        v128.store(schedule + 16 * (4 + i), word);
      });
      compress.call();
      const isRunning = local(i32x4.gtS(v128.load(steps), i32x4.splat(step)));
      forLoop(0, i32.shl(length, 2), 16, (at) => {
        const next = v128.bitselect(v128.load(at, digest), v128.load(at, values), isRunning);
        v128.store(at, next, values);
      });
    });
  });
  return module;
}
