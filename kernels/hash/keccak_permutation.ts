// Keccak-f[1600] (FIPS 202 §3), for any module that needs it.
import {
  keccakDestination,
  keccakRotations,
  keccakRoundConstants,
} from "../../evp/digest/keccak_portable.ts";
import {
  forLoop,
  type Func,
  func,
  i64,
  type Local,
  local,
  type Module,
  scope,
  times,
  type Value,
} from "../emit/mod.ts";

const ROTATIONS = keccakRotations();

/**
 * These lanes stay inverted between rounds, which by De Morgan's laws removes most of χ's NOTs.
 * Keccak's designers call this "lane complementing".
 */
const INVERTED = [1, 2, 8, 12, 17, 20];

/** A variable that holds a value, or its complement. */
interface Lane {
  readonly held: Value;
  readonly inverted: boolean;
}

function invertIf(condition: boolean, value: Value): Value {
  return condition ? i64.not(value) : value;
}

/** `a ^ (~b & c)` or its complement, as an AND or as an OR: whichever takes fewer NOTs. */
function chi(a: Lane, b: Lane, c: Lane, inverted: boolean): Value {
  const forAnd = [a.inverted !== inverted, !b.inverted, c.inverted];
  const useOr = forAnd.filter(Boolean).length > 1;
  const [x, y, z] = [a, b, c].map((lane, i) => invertIf(forAnd[i] !== useOr, lane.held));
  return i64.xor((useOr ? i64.or : i64.and)(y, z), x);
}

/** One round, computed a row at a time to reduce register pressure. */
function round(from: Local[], to: Local[], constant: Value): void {
  const parity = times(5, (x) => local(i64.xor(from[x], ...times(4, (y) => from[x + 5 * y + 5]))));
  const theta = times(
    5,
    (x) => local(i64.xor(i64.rotl(parity[(x + 1) % 5], 1), parity[(x + 4) % 5])),
  );
  times(5, (y) =>
    scope(() => {
      const row = times(5, (x): Lane => {
        const source = ROTATIONS.findIndex((_, lane) => keccakDestination(lane) === x + 5 * y);
        // θ sums the lane itself and the columns on both sides of it.
        const summed = INVERTED.filter((lane) =>
          lane === source || [1, 4].includes((lane + 25 - source) % 5)
        );
        const held = local(i64.rotl(i64.xor(from[source], theta[source % 5]), ROTATIONS[source]));
        return { held, inverted: summed.length % 2 === 1 };
      });
      times(5, (x) =>
        to[x + 5 * y].set(
          chi(row[x], row[(x + 1) % 5], row[(x + 2) % 5], INVERTED.includes(x + 5 * y)),
        ));
      if (y === 0) {
        to[0].set(i64.xor(to[0], constant));
      }
    }));
}

/**
 * Adds `permute(state)` to a module. `state` is the address of 200 bytes in the standard's order.
 * Nothing of the state is left elsewhere in memory.
 */
export function keccakPermutation(module: Module): Func {
  const constants = module.data(new BigUint64Array(keccakRoundConstants()));
  return func({ state: "i32" }, ({ state }) => {
    const even = times(25, (i) => local(invertIf(INVERTED.includes(i), i64.load(state, 8 * i))));
    const odd = times(25, () => local("i64"));
    forLoop(0, 24 * 8, 16, (at) => {
      scope(() => round(even, odd, i64.load(at, constants)));
      scope(() => round(odd, even, i64.load(at, constants + 8)));
    });
    even.forEach((lane, i) => i64.store(state, invertIf(INVERTED.includes(i), lane), 8 * i));
  });
}
