// The compression functions of BLAKE2b and BLAKE2s (RFC 7693 §3.2).
import { BLAKE2B_IV, blake2Steps } from "../evp/digest/_blake2_constants.ts";
import { blake2sIv } from "../evp/digest/_blake2_portable.ts";
import {
  func,
  i32,
  i64,
  type Local,
  local,
  loop,
  memory,
  Module,
  select,
  times,
  type Value,
} from "./emit/mod.ts";

interface Design {
  readonly target: string;
  readonly wordLength: 4 | 8;
  readonly iv: readonly number[];
  readonly rounds: number;
  readonly rotations: readonly number[];
}
const O = Deno.env.get("O") ?? "";

function rounds({ wordLength, rounds, rotations }: Design, v: Local[], block: Value): void {
  const word = wordLength === 4 ? i32 : i64;
  const steps = blake2Steps(rounds);
  const W = O.includes("4") ? 4 : O.includes("2") ? 2 : 1;
  for (let first = 0; first < steps.length; first += W) {
    times(4, (line) => {
      for (const [a, b, c, d, ...message] of steps.slice(first, first + W)) {
        if (line % 2 === 0) {
          v[a].set(word.add(v[a], word.load(block, wordLength * message[line / 2]), v[b]));
          v[d].set(word.rotr(word.xor(v[d], v[a]), rotations[line]));
        } else {
          v[c].set(word.add(v[c], v[d]));
          v[b].set(word.rotr(word.xor(v[b], v[c]), rotations[line]));
        }
      }
    });
  }
}

function blake2Module(design: Design): Module {
  const { wordLength } = design, blockLength = 16 * wordLength;
  const word = wordLength === 4 ? i32 : i64;
  const module = new Module(design.target);
  const chain = module.reserve(64, "CHAIN");
  const buffer = module.reserve(module.constants.BUFFER_LENGTH = 32768, "BUFFER");
  const iv = module.data(new Uint32Array(design.iv));

  const compress = func(
    { block: "i32", counter: "i64", last: "i32" },
    ({ block, counter, last }) => {
      const v = [chain, iv].flatMap((from) =>
        times(8, (i) => local(word.load(from + wordLength * i)))
      );
      const marks = wordLength === 4
        ? [i32.wrap(counter), i32.wrap(i64.shrU(counter, 32)), last]
        : [counter, 0, i64.extendS(last)];
      marks.forEach((mark, i) => v[12 + i].set(word.xor(v[12 + i], mark)));
      rounds(design, v, block);
      times(8, (i) =>
        word.store(
          chain + wordLength * i,
          word.xor(word.load(chain + wordLength * i), v[i], v[i + 8]),
        ));
    },
  );

  // `low` and `high` count the bytes before these; `last` is all ones if none follow.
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
      memory.fill(buffer, 0, length);
    },
  );
  return module;
}

export function build(): Module[] {
  return [
    blake2Module({
      target: "evp/digest/_blake2b_wasm.ts",
      wordLength: 8,
      iv: BLAKE2B_IV,
      rounds: 12,
      rotations: [32, 24, 16, 63],
    }),
    blake2Module({
      target: "evp/digest/_blake2s_wasm.ts",
      wordLength: 4,
      iv: blake2sIv(),
      rounds: 10,
      rotations: [16, 12, 8, 7],
    }),
  ];
}
