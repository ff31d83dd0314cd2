import type { Bytes } from "../core/bytes.ts";
import { bigIntToBytes, bytesToBigInt } from "./bytes.ts";
import type { OddModulus } from "./kernel.ts";
import { mod, plainModPow } from "./modular.ts";
import { randomBits } from "./random.ts";

/**
 * BigInt cannot be constant-time, so the exponent is split randomly as quotient × divisor + remainder
 * and no two runs walk through the same digits. This needs no knowledge of the group's order.
 */
function splitPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  const divisor = randomBits(64, { topBits: 1 });
  const whole = plainModPow(plainModPow(base, divisor, modulus), exponent / divisor, modulus);
  return whole * plainModPow(base, exponent % divisor, modulus);
}

/** Prepares a modulus for arithmetic in BigInt. */
export function portableModulus(bytes: Uint8Array): OddModulus {
  const int = bytesToBigInt;
  const { length } = bytes;
  let modulus = int(bytes);
  const result = (value: bigint): Bytes => bigIntToBytes(mod(value, modulus), { length });
  return {
    multiplyAdd: (a, b, c) => result(int(a) * int(b) + (c ? int(c) : 0n)),
    subtract: (a, b) => result(int(a) - int(b)),
    power: (base, exponent) => result(splitPower(int(base), int(exponent), modulus)),
    publicPower: (base, exponent) => result(plainModPow(int(base), int(exponent), modulus)),
    dispose: () => void (modulus = 0n),
  };
}
