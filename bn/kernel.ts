/**
 * Arithmetic modulo one odd number above 1. Operands are big-endian bytes of any length, and
 * results have the length of the modulus. In `wasm`, time depends on those lengths alone.
 */
export interface OddModulus {
  /** a × b + c. */
  multiplyAdd(a: Uint8Array, b: Uint8Array, c?: Uint8Array): Uint8Array;
  /** a − b. */
  subtract(a: Uint8Array, b: Uint8Array): Uint8Array;
  /** A power whose exponent may be a secret. */
  power(base: Uint8Array, exponent: Uint8Array): Uint8Array;
  /** A power whose timing may leak the exponent, but not the base. */
  publicPower(base: Uint8Array, exponent: Uint8Array): Uint8Array;
  /** Wipes what was derived from the modulus. */
  dispose(): void;
}

/** The inner loop of RSA, DSA, DH, SRP and primality testing. */
export interface ModularKernel {
  /**
   * Prepares a modulus that has no leading zero byte. A native kernel delegates this to the
   * selector's `builtIn()`, because callers do not always dispose of the result.
   */
  prepare(modulus: Uint8Array, secrecy: "secret" | "public"): OddModulus;
  /** A one-shot {@linkcode OddModulus.power}, in which the modulus may be a secret too. */
  power(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Uint8Array;
}

/** The largest modulus that a kernel takes. */
export const MAX_KERNEL_BITS = 32768;

/** Makes a kernel from `prepare`, on which it also builds the one-shot `power`. */
export function modularKernel(
  prepare: (modulus: Uint8Array, secret: boolean) => OddModulus,
): ModularKernel {
  return {
    prepare: (modulus, secrecy) => prepare(modulus, secrecy === "secret"),
    power(base, exponent, modulus): Uint8Array {
      // It lives for this call only, so it takes no room in secure memory.
      const prepared = prepare(modulus, false);
      const result = prepared.power(base, exponent);
      prepared.dispose();
      return result;
    },
  };
}
