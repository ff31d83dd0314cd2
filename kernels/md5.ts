// MD5 (RFC 1321 §3.4). `b` is the previous step's result, so terms that depend on it are added
// last.
import { md5Steps } from "../evp/digest/md5_portable.ts";
import { i32, local, type Module, times, type Value } from "./emit/mod.ts";
import { type ChainDesign, chainModule } from "./hash/merkle_damgard.ts";

/** The terms whose sum is F, G, H or I. */
function mix(round: number, b: Value, c: Value, d: Value): Value[] {
  return [
    [i32.xor(i32.and(i32.xor(c, d), b), d)],
    [i32.and(i32.not(d), c), i32.and(d, b)],
    [i32.xor(c, d, b)],
    [i32.xor(i32.or(i32.not(d), b), c)],
  ][round];
}

const compress: ChainDesign["compress"] = (module, { block, chain }) => {
  const steps = md5Steps();
  // Load the constants from memory: a compiler would add an immediate last, on the critical path.
  const constants = module.data(Int32Array.from(steps, (step) => step.constant));
  const state = times(4, (i) => local(i32.load(chain + 4 * i)));
  steps.forEach(({ word, rotation }, step) => {
    const [a, b, c, d] = times(4, (i) => state[(i - step) & 3]);
    const early = i32.add(i32.load(block, 4 * word), i32.load(constants + 4 * step), a);
    a.set(i32.add(i32.rotl(i32.add(early, ...mix(step >> 4, b, c, d)), rotation), b));
  });
  times(4, (i) => i32.store(chain + 4 * i, i32.add(state[i], i32.load(chain + 4 * i))));
};

export function build(): Module {
  return chainModule({
    target: "evp/generated/md5_wasm.ts",
    blockLength: 64,
    chainLength: 16,
    littleEndian: true,
    compress,
  });
}
