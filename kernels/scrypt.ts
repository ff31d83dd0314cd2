// scryptBlockMix (RFC 7914 §4). Word 5i mod 16 of each 64 bytes is stored at index i, so that every
// diagonal of Salsa20's state is one vector.
import {
  forLoop,
  i32,
  i32x4,
  type Local,
  local,
  Module,
  scope,
  times,
  v128,
  type Value,
} from "./emit/mod.ts";

/** The Salsa20/8 core (RFC 7914 §3), in place. */
function salsa(state: Local[]): void {
  const x = state.map((row) => local(row));
  const turned = (row: Value, by: number): Value =>
    i32x4.shuffle(row, row, times(4, (i) => (i + by) % 4));
  times(8, (round) => {
    // A row round is a column round with the second and fourth vectors swapped.
    const [a, b, c, d] = round % 2 ? [x[0], x[3], x[2], x[1]] : x;
    ([[b, a, d, 7], [c, b, a, 9], [d, c, b, 13], [a, d, c, 18]] as const).forEach((
      [target, first, second, bits],
    ) =>
      scope(() => {
        const sum = local(i32x4.add(first, second));
        target.set(v128.xor(target, i32x4.shl(sum, bits), i32x4.shrU(sum, 32 - bits)));
      })
    );
    b.set(turned(b, 3));
    c.set(turned(c, 2));
    d.set(turned(d, 1));
  });
  state.forEach((row, i) => row.set(i32x4.add(row, x[i])));
}

/** Mixes the XOR of the blocks at `sources`, of `length` bytes, and returns `Integerify`. */
function blockMix(target: Local, sources: Local[], length: Local): Value {
  const input = (at: Value, offset: number): Value => {
    const [first, ...others] = sources.map((source) => v128.load(i32.add(source, at), offset));
    return v128.xor(first, ...others);
  };
  const state = times(4, (i) => local(input(i32.sub(length, 64), 16 * i)));
  forLoop(0, length, 128, (at) =>
    times(2, (odd) =>
      scope(() => {
        state.forEach((row, i) => row.set(v128.xor(row, input(at, 64 * odd + 16 * i))));
        salsa(state);
        const place = local(i32.add(target, i32.shrU(odd ? i32.add(at, length) : at, 1)));
        state.forEach((row, i) => v128.store(place, row, 16 * i));
      })));
  return i32x4.extractLane(state[0], 0);
}

export function build(): Module {
  const module = new Module("evp/generated/scrypt_wasm.ts");
  module.export(
    "mix",
    { target: "i32", source: "i32", length: "i32" },
    ({ target, source, length }) => blockMix(target, [source], length),
  );
  module.export(
    "mixXor",
    { target: "i32", source: "i32", other: "i32", length: "i32" },
    ({ target, source, other, length }) => blockMix(target, [source, other], length),
  );
  return module;
}
