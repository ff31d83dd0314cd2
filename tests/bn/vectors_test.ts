import { assert, assertEquals } from "@std/assert";
import * as bn from "../../bn/mod.ts";
import { assertThrowsCode, reportVectors, test, testEachBackend } from "../harness.ts";
import { blockCases } from "../vectors.ts";

async function each(file: string, check: (numbers: Record<string, bigint>) => void) {
  const cases = await blockCases(`bignum/${file}`);
  for (const fields of cases) {
    check(
      Object.fromEntries(
        Object.entries(fields).map(([name, text]) => [name, bn.hexToBigInt(text)]),
      ),
    );
  }
  reportVectors(`bignum/${file}`, cases.length);
}

testEachBackend(
  "modular powers",
  () =>
    each("mod_exp_tests.txt", ({ A, E, M, ModExp }) => assertEquals(bn.modPow(A, E, M), ModExp)),
);

testEachBackend(
  "plain powers, modulo a larger odd number",
  () => each("exp_tests.txt", ({ A, E, Exp }) => assertEquals(bn.modPow(A, E, 2n * Exp + 3n), Exp)),
);

test("modular products, also by Montgomery and by reciprocal", () =>
  each("mod_mul_tests.txt", ({ A, B, M, ModMul }) => {
    assertEquals(bn.modMultiply(A, B, M), ModMul);
    assertEquals(bn.reciprocalContext(M).multiply(A, B), ModMul);
    if (M % 2n === 0n || M === 1n) return;
    const { toMontgomery, fromMontgomery, multiply } = bn.montgomeryContext(M);
    assertEquals(fromMontgomery(multiply(toMontgomery(A), toMontgomery(B))), ModMul);
  }));

test("modular inverses", () =>
  each("mod_inv_tests.txt", ({ A, M, ModInv }) => assertEquals(bn.modInverse(A, M), ModInv)));

test("modular square roots", () =>
  each("mod_sqrt_tests.txt", ({ A, P, ModSqrt, NotModSquare }) => {
    if (A === undefined) assertThrowsCode(() => bn.modSqrt(NotModSquare, P), "NOT_A_SQUARE");
    else assert([ModSqrt, P - ModSqrt].includes(bn.modSqrt(A, P)));
  }));

test("greatest common divisors", () =>
  each(
    "gcd_tests.txt",
    ({ A, B, GCD, LCM }) => assertEquals([bn.gcd(A, B), bn.lcm(A, B)], [GCD, LCM]),
  ));

test("quotients by reciprocal", () =>
  each("quotient_tests.txt", ({ A, B, Quotient, Remainder }) => {
    const sign = B < 0n ? -1n : 1n;
    const { quotient, remainder } = bn.reciprocalContext(sign * B).divide(A);
    assertEquals([sign * quotient, remainder], [Quotient, Remainder]);
  }));

/** A modulus so large that it reduces nothing but the sign. */
const HUGE = 2n ** 20000n + 1n;

test("sums", () =>
  each("sum_tests.txt", ({ A, B, Sum }) => {
    assertEquals(bn.modAdd(A, B, HUGE), bn.mod(Sum, HUGE));
    assertEquals(bn.modSubtract(Sum, B, HUGE), bn.mod(A, HUGE));
  }));

test("products", () =>
  each("product_tests.txt", ({ A, B = A, Square, Product = Square }) => {
    assertEquals(bn.modMultiply(A, B, HUGE), bn.mod(Product, HUGE));
  }));

test("shifts", () =>
  each("shift_tests.txt", ({ A, N = 1n, LShift1, LShift = LShift1, RShift }) => {
    if (RShift !== undefined) assertEquals(bn.shiftRight(A, Number(N)), RShift);
    else assertEquals([bn.shiftRight(LShift, Number(N)), bn.maskBits(LShift, Number(N))], [A, 0n]);
  }));
