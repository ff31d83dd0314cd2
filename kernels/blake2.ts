// The compression functions of BLAKE2b and BLAKE2s (RFC 7693 §3.2).
import { BLAKE2B_IV, blake2Steps } from "../evp/digest/blake2_constants.ts";
import { blake2sIv } from "../evp/digest/blake2_portable.ts";
import {
  type Func,
  func,
  i32,
  i32x4,
  i64,
  i64x2,
  local,
  loop,
  Module,
  select,
  times,
  v128,
  type Value,
} from "./emit/mod.ts";
import { type Addition, blake2Round, loadRotations, type Row } from "./hash/blake2_round.ts";
import { wipe } from "./hash/wipe.ts";

interface Design {
  readonly target: string;
  readonly wordLength: 4 | 8;
  readonly iv: readonly number[];
  readonly rounds: number;
}

/** G's four additions in one round. Two of them also add message words. */
function addition({ wordLength, rounds }: Design, block: Value, round: number): Addition {
  const [lanes, loadFirst] = wordLength === 4 ? [i32x4, v128.load32Zero] : [i64x2, v128.load64Zero];
  const schedule = blake2Steps(rounds).slice(8 * round), count = 16 / wordLength;
  const gather = ([first, ...others]: number[]): Value =>
    others.reduce(
      (vector, offset, i) => lanes.loadLane(block, vector, i + 1, offset),
      loadFirst(block, first),
    );
  return (sum, addend, { steps, quarter }) =>
    sum.forEach((x, i) => {
      if (quarter % 2 === 1) return x.set(lanes.add(x, addend[i]));
      const offsets = steps.slice(count * i, count * (i + 1)).map((step) =>
        wordLength * schedule[step][4 + quarter / 2]
      );
      x.set(lanes.add(x, gather(offsets), addend[i]));
    });
}

function compressBlock(module: Module, design: Design, chain: number): Func {
  const { wordLength } = design, perRow = wordLength / 4;
  const iv = module.data(new Uint32Array(design.iv)), unused = module.reserve(4);
  return func({ block: "i32", counter: "i64", last: "i32" }, ({ block, counter, last }) => {
    const rotate = loadRotations(module, wordLength);
    let rows: Row[] = [chain, iv].flatMap((from) =>
      times(2, (row) => times(perRow, (i) => local(v128.load(from + 16 * (perRow * row + i)))))
    );
    const low = (value: Value): Value => i64x2.replaceLane(i64x2.const(0), 0, value);
    const marks = wordLength === 4
      ? [i32x4.replaceLane(low(counter), 2, last)]
      : [low(counter), low(i64.extendS(last))];
    rows[3].forEach((x, i) => x.set(v128.xor(x, marks[i])));
    times(design.rounds, (round) => {
      rows = blake2Round(rows, addition(design, block, round), rotate);
      // Without this dummy store, JavaScriptCore loads the message once and spills it, which halves
      // the speed.
      i32.store(unused, 0);
    });
    const v = rows.flat();
    times(
      2 * perRow,
      (i) =>
        v128.store(chain + 16 * i, v128.xor(v128.load(chain + 16 * i), v[i], v[i + 2 * perRow])),
    );
  });
}

function blake2Module(design: Design): Module {
  const blockLength = 16 * design.wordLength;
  const module = new Module(design.target);
  const chain = module.reserve(64, "CHAIN");
  const buffer = module.reserve(module.constants.BUFFER_LENGTH = 32768, "BUFFER");
  const compress = compressBlock(module, design, chain);

  // `low` and `high` are the halves of the count of bytes hashed so far. `last` is all ones if the
  // buffer ends the message.
  module.export(
    "compress",
    { length: "i32", low: "i32", high: "i32", last: "i32" },
    ({ length, low, high, last }) => {
      const before = local(i64.or(i64.extendU(low), i64.shl(i64.extendU(high), 32)));
      const at = local(i32.const(0));
      loop((again) => {
        const end = local(i32.add(at, blockLength)), more = local(i32.ltU(end, length));
        const counter = i64.add(before, i64.extendU(select(more, end, length)));
        compress.call(i32.add(at, buffer), counter, select(more, i32.const(0), last));
        at.set(end);
        again(more);
      });
      wipe(buffer, length);
    },
  );
  return module;
}

export function build(): Module[] {
  return [
    blake2Module({
      target: "evp/generated/blake2b_wasm.ts",
      wordLength: 8,
      iv: BLAKE2B_IV,
      rounds: 12,
    }),
    blake2Module({
      target: "evp/generated/blake2s_wasm.ts",
      wordLength: 4,
      iv: blake2sIv(),
      rounds: 10,
    }),
  ];
}
