// Keccak-f[1600] (FIPS 202 §3), for any module that needs it.
import {
  keccakDestination,
  keccakRotations,
  keccakRoundConstants,
} from "../../evp/digest/_keccak.ts";
import {
  forLoop,
  type Func,
  func,
  i64,
  local,
  type Module,
  type Operand,
  scope,
  times,
  type Value,
} from "../emit/mod.ts";

/** Where a state's 25 lanes lie. */
type Place = readonly [address: Operand, offset: number];

const ROTATIONS = keccakRotations();

/** One round, from one place to another, a row at a time: then all that is live fits in registers. */
function round(from: Place, to: Place, constant: Value): void {
  const lane = (index: number): Value => i64.load(from[0], from[1] + 8 * index);
  const parity = times(5, (x) => local(i64.xor(lane(x), ...times(4, (y) => lane(x + 5 * y + 5)))));
  const theta = times(
    5,
    (x) => local(i64.xor(parity[(x + 4) % 5], i64.rotl(parity[(x + 1) % 5], 1))),
  );
  times(5, (y) =>
    scope(() => {
      const row = times(5, (x) => {
        const source = ROTATIONS.findIndex((_, index) => keccakDestination(index) === x + 5 * y);
        return local(i64.rotl(i64.xor(lane(source), theta[source % 5]), ROTATIONS[source]));
      });
      times(5, (x) => {
        const chi = i64.xor(i64.and(i64.not(row[(x + 1) % 5]), row[(x + 2) % 5]), row[x]);
        i64.store(to[0], x + y === 0 ? i64.xor(chi, constant) : chi, to[1] + 8 * (x + 5 * y));
      });
    }));
}

/**
 * Adds `permute(state)` to a module. `state` is the address of 200 bytes in the standard's order.
 * Nothing of the state is left elsewhere in memory.
 */
export function keccakPermutation(module: Module): Func {
  const constants = module.data(new BigUint64Array(keccakRoundConstants()));
  const scratch = module.reserve(200);
  return func({ state: "i32" }, ({ state }) => {
    forLoop(0, 24 * 8, 16, (at) => {
      scope(() => round([state, 0], [0, scratch], i64.load(at, constants)));
      scope(() => round([0, scratch], [state, 0], i64.load(at, constants + 8)));
    });
    times(25, (index) => i64.store(0, 0, scratch + 8 * index));
  });
}
