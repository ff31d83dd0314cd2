// The expensive loop of bcrypt's key schedule (Provos and Mazières, 1999). It is not constant-time:
// the algorithm indexes its S-boxes by secrets.
import { forLoop, func, i32, local, Module, times, type Value } from "./emit/mod.ts";

const KEYS = 18;
const STATE_WORDS = KEYS + 4 * 256;

export function build(): Module {
  const module = new Module("evp/generated/bcrypt_wasm.ts");
  const state = module.reserve(4 * STATE_WORDS, "STATE");
  const first = module.reserve(4 * KEYS, "FIRST"), second = module.reserve(4 * KEYS, "SECOND");
  module.reserve(0, "END");

  const roundKey = (i: number): Value => i32.load(0, state + 4 * i);
  function roundFunction(word: Value): Value {
    const [a, b, c, d] = times(4, (box) => {
      const moved = box === 3 ? i32.shl(word, 2) : i32.shrU(word, 22 - 8 * box);
      return i32.load(i32.and(moved, 0x3fc), state + 4 * (KEYS + 256 * box));
    });
    return i32.add(i32.xor(i32.add(a, b), c), d);
  }

  const expandKey = func({ key: "i32" }, ({ key }) => {
    forLoop(0, 4 * KEYS, 4, (at) => {
      i32.store(at, i32.xor(i32.load(at, state), i32.load(i32.add(key, at))), state);
    });
    const left = local(i32.const(0)), right = local(i32.const(0)), swap = local("i32");
    forLoop(0, 4 * STATE_WORDS, 8, (at) => {
      left.set(i32.xor(left, roundKey(0)));
      times(16, (round) => {
        const [source, target] = round % 2 ? [right, left] : [left, right];
        // XOR the round key first, so that it overlaps the S-box loads.
        target.set(i32.xor(target, roundKey(round + 1), roundFunction(source)));
      });
      swap.set(left);
      left.set(i32.xor(right, roundKey(17)));
      right.set(swap);
      i32.store(at, left, state);
      i32.store(at, right, state + 4);
    });
  });

  module.export("repeat", { count: "i32" }, ({ count }) => {
    forLoop(0, count, 1, () => {
      expandKey.call(first);
      expandKey.call(second);
    });
  });
  return module;
}
