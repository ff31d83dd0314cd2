// The kernels build only if their proofs hold. Each proof must also be able to fail.
import { assertEquals, assertThrows } from "@std/assert";
import { Overflow } from "../../kernels/field/machine.ts";
import { fullestColumn, proveColumn } from "../../kernels/montgomery/columns.ts";
import { proveWide } from "../../kernels/montgomery/wide.ts";
import { provePoly1305 } from "../../kernels/poly1305.ts";
import { test } from "../harness.ts";

test("Montgomery's columns overflow when they are relieved less often", () => {
  assertEquals(fullestColumn(6, false), 12);
  for (const isSquare of [false, true]) {
    proveColumn(fullestColumn(144, isSquare));
    assertThrows(() => proveColumn(fullestColumn(144, isSquare, 36)), Overflow);
  }
});

test("the wide Montgomery product overflows with limbs of 60 bits", () => {
  proveWide();
  assertThrows(() => proveWide(60), Overflow);
});

test("Poly1305 overflows with a key that is not clamped", () => {
  provePoly1305();
  assertThrows(() => provePoly1305(Array(4).fill(0x3fffffff)), Overflow);
});
