import { assertEquals, assertThrows } from "@std/assert";
import * as emit from "../../kernels/emit/mod.ts";
import { test } from "../harness.ts";

const { forLoop, func, i16x8, i32, i32x4, i64, i64x2, i8x16, local, scope, v128, when } = emit;

const module = new emit.Module("");
const table = module.data(new Int32Array([1, -2, 3, 4, 5, 6, 7, 8]));
const double = func({ x: "i64" }, ({ x }) => i64.shl(x, 1));
module.export("sum", { end: "i32" }, ({ end }) => {
  const sum = local(i64.const(0));
  forLoop(0, end, 4, (at) =>
    scope(() => {
      const item = local(i64.load32S(at, table));
      when(i64.ltS(item, 0), () => sum.set(i64.sub(sum, item)), () => sum.set(i64.add(sum, item)));
    }));
  return double.value(sum);
});
const [a, b] = [v128.load(table), v128.load(table, 16)];
const vectors: [emit.Value, number[]][] = [
  [i32x4.mul(a, b), [5, -12, 21, 32]],
  [i32x4.shuffle(a, b, [7, 0, 4, 1]), [8, 1, 5, -2]],
  [i32x4.minU(a, b), [1, 6, 3, 4]],
  [i32x4.gtS(a, i32x4.const(2)), [0, 0, -1, -1]],
  [i32x4.replaceLane(a, 2, i32.rotr(1, 1)), [1, -2, -(2 ** 31), 4]],
  [i32x4.loadLane(table, a, 0, 28), [8, -2, 3, 4]],
  [i64x2.extmulLowS(a, b), [5, 0, -12, -1]],
  [i64x2.shrU(b, 32), [6, 0, 8, 0]],
  [i16x8.narrowU(a, b), [1, 0x40003, 0x60005, 0x80007]],
  [i8x16.swizzle(b, i8x16.const(4)), Array(4).fill(0x06060606)],
  [v128.bitselect(a, b, i64x2.const(-1, 0)), [1, -2, 7, 8]],
];
const results = module.reserve(16 * vectors.length);
module.export("vectors", {}, () => vectors.forEach(([v], i) => v128.store(results, v, 16 * i)));
const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module.assemble()));

test("loops, branches and calls run as written", () => {
  assertEquals([0, 4, 32].map((end) => exports.sum(end)), [0n, 2n, 72n]);
});

test("vector instructions have the right opcodes", () => {
  exports.vectors();
  vectors.forEach(([, expected], i) =>
    assertEquals([...new Int32Array(exports.memory.buffer, results + 16 * i, 4)], expected, `${i}`)
  );
});

test("an operand of the wrong type is refused", () => {
  assertThrows(() => i32.add(1, i64.const(1)), Error, "Expected i32, got i64");
});
