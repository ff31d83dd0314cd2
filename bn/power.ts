import { Selector, servedBy } from "../core/backend.ts";
import { bigIntToBytes, bitLength, bytesToBigInt } from "./bytes.ts";
import { requireBigInt } from "./check.ts";
import { MAX_KERNEL_BITS, type ModularKernel, modularKernel } from "./kernel.ts";
import { portableModulus } from "./kernel_portable.ts";
import { wasmModularKernel } from "./kernel_wasm.ts";
import { mod, plainModPow } from "./modular.ts";

/** Chooses the kernel of `modPow`, DSA, DH, SRP and primality testing. */
export const modularSelector: Selector<ModularKernel> = /* @__PURE__ */ new Selector(
  "Modular power",
  { portable: () => modularKernel(portableModulus), wasm: wasmModularKernel },
);

/**
 * `base` to the power of `exponent`, modulo `modulus`.
 *
 * For an odd modulus of up to 32,768 bits, the power runs in constant time on the `wasm` and
 * `native` back ends; only the conversions from and to `bigint` do not.
 *
 * @example
 * ```ts
 * import { modPow } from "@tinsel/crypto/bn";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(modPow(4n, 13n, 497n), 445n);
 * ```
 */
export const modPow: (base: bigint, exponent: bigint, modulus: bigint) => bigint =
  /* @__PURE__ */ servedBy(function modPow(base: bigint, exponent: bigint, modulus: bigint) {
    const reduced = mod(base, modulus);
    requireBigInt(exponent, "exponent", 0n);
    if (modulus % 2n === 0n || modulus === 1n || bitLength(modulus) > MAX_KERNEL_BITS) {
      return plainModPow(reduced, exponent, modulus);
    }
    const modulusBytes = bigIntToBytes(modulus);
    const baseBytes = bigIntToBytes(reduced, { length: modulusBytes.length });
    const exponentBytes = bigIntToBytes(exponent);
    const result = modularSelector.get().power(baseBytes, exponentBytes, modulusBytes);
    const value = bytesToBigInt(result);
    for (const bytes of [modulusBytes, baseBytes, exponentBytes, result]) bytes.fill(0);
    return value;
  }, modularSelector);
