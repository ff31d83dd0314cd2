// The public API for blinding, on top of blinder.ts.
import type { Bytes } from "../core/bytes.ts";
import { requireInteger } from "../core/error.ts";
import { refuseLostOptions } from "../core/options.ts";
import type { RandomOptions } from "../core/random.ts";
import { disposedError } from "../core/secret.ts";
import { type BlindingPair, drawBlinding, squareBlinding } from "./blinder.ts";
import { bigIntToBytes, bitLength, bytesToBigInt } from "./bytes.ts";
import { requireBigInt, requireOddModulus } from "./check.ts";
import { MAX_KERNEL_BITS } from "./kernel.ts";
import { wipe } from "./magnitude.ts";
import { mod } from "./modular.ts";
import { modularSelector } from "./power.ts";

/** Options of {@linkcode createBlinding}. Give `exponent`, or `factor` and `inverse`, or all. */
export interface BlindingOptions extends RandomOptions {
  /** The public exponent e, from which new pairs r^e and 1/r are drawn. */
  readonly exponent?: bigint;
  /** The first blinding factor. */
  readonly factor?: bigint;
  /** The value that removes the first factor from the private operation's result. */
  readonly inverse?: bigint;
  /** Square the pair between uses. Default: true. */
  readonly update?: boolean;
  /** Draw a new pair every 32 uses, where `exponent` is given. Default: true. */
  readonly recreate?: boolean;
}

/** A blinded value, and the function that removes its blinding. */
export interface Blinded {
  /** The input for the private operation. */
  readonly value: bigint;
  /** Turns the operation's result into the one for the original value. */
  unblind(result: bigint): bigint;
}

/** Blinds the input of an RSA-like private operation against timing attacks. */
export interface Blinding extends Disposable {
  /** Multiplies a value by the next factor. */
  blind(value: bigint): Blinded;
  /** Advances to the next pair, as {@linkcode Blinding.blind} does between uses. */
  update(): void;
}

/**
 * Makes a blinding for an odd modulus.
 *
 * @example
 * ```ts
 * import { createBlinding, modPow } from "@tinsel/crypto/bn";
 * import { assertEquals } from "@std/assert";
 *
 * const [n, e, d] = [3233n, 17n, 413n];
 * using blinding = createBlinding(n, { exponent: e });
 * const { value, unblind } = blinding.blind(2790n);
 * assertEquals(unblind(modPow(value, d, n)), 65n);
 * ```
 */
export function createBlinding(modulus: bigint, options: BlindingOptions): Blinding {
  refuseLostOptions(options, {
    exponent: 1,
    factor: 1,
    inverse: 1,
    update: "=truthy",
    recreate: "=truthy",
    random: "rng",
  });
  requireInteger(bitLength(requireOddModulus(modulus)), "size of the modulus", 2, MAX_KERNEL_BITS);
  const { exponent, factor, inverse, update = true, recreate = true, random } = options ?? {};
  const arithmetic = modularSelector.get().prepare(bigIntToBytes(modulus), "public");
  const bytes = (value: bigint): Bytes => bigIntToBytes(mod(value, modulus));
  const draw = (): BlindingPair =>
    drawBlinding(arithmetic, modulus, bigIntToBytes(requireBigInt(exponent!, "exponent", 1n)), {
      random,
    });
  let pair: BlindingPair | undefined = (factor ?? inverse) === undefined
    ? draw()
    : [bytes(requireBigInt(factor!, "factor")), bytes(requireBigInt(inverse!, "inverse"))];
  let [updates, used] = [0, false];

  function current(): BlindingPair {
    if (!pair) throw disposedError("blinding");
    return pair;
  }
  function advance(): void {
    const old = current();
    if (++updates % 32 === 0 && recreate && exponent !== undefined) pair = draw();
    else if (update) pair = squareBlinding(arithmetic, old);
    if (pair !== old) wipe(...old);
    used = false;
  }
  return {
    update: advance,
    blind(value): Blinded {
      if (used) advance();
      used = true;
      const undo = current()[1].slice();
      const times = (a: bigint, b: Uint8Array): bigint =>
        bytesToBigInt(arithmetic.multiplyAdd(bytes(a), b));
      return { value: times(value, current()[0]), unblind: (result) => times(result, undo) };
    },
    [Symbol.dispose](): void {
      wipe(...pair ?? []);
      pair = undefined;
    },
  };
}
