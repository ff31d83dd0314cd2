// Finds and repairs damage to an RSA key's private exponents. The primes and `e` determine all of
// them, and a key signs correctly with a wrong `d`, so such damage can go unnoticed for years.
import { bigIntToBytes, bytesToBigInt } from "../../bn/bytes.ts";
import type { OddModulus } from "../../bn/kernel.ts";
import { equalsByte, isBelow, wipe } from "../../bn/magnitude.ts";
import { lcm, tryModInverse } from "../../bn/modular.ts";
import { modularSelector } from "../../bn/power.ts";
import { timingSafeEqual } from "../../core/bytes.ts";
import { invalidKey } from "../key/checks.ts";
import { laterPrimes, type RsaPrivateParts } from "./kernel.ts";

/**
 * A constant-time test, without exponentiation, that a two-prime key is undamaged. The kernel takes
 * no even modulus, so the test recovers each quotient by p − 1 from arithmetic modulo p.
 */
function passesQuickTest({ e, d, p, q, dp, dq, others }: RsaPrivateParts): boolean {
  if (others || e.length + 8 > Math.min(p.length, q.length)) return false;
  const one = Uint8Array.of(1);
  const [first, second] = [[p, dp], [q, dq]].map(([prime, exponent]) => {
    const modulo = modularSelector.get().prepare(prime, "secret");
    // e × exponent − 1 = k(p − 1) for a k below e. Modulo p, that makes k = 1 − e × exponent.
    const product = modulo.multiplyAdd(e, exponent), k = modulo.subtract(one, product);
    // k is 0 for the inverse modulo p, and 1 for an exponent of zero.
    const isInverse = isBelow(k, e) && isBelow(one, k);
    wipe(product, k);
    return { modulo, prime, exponent, isInverse };
  });
  // For the larger prime, d − exponent = j(p − 1) with j below p. Take j from that equation modulo
  // p, and check d + j = jp + exponent modulo the other prime.
  const [larger, smaller] = isBelow(q, p) ? [first, second] : [second, first];
  const j = larger.modulo.subtract(larger.exponent, d);
  const left = smaller.modulo.multiplyAdd(j, one, d);
  const right = smaller.modulo.multiplyAdd(j, larger.prime, larger.exponent);
  const isSound = timingSafeEqual(left, right) && first.isInverse && second.isInverse;
  wipe(j, left, right);
  first.modulo.dispose();
  second.modulo.dispose();
  return isSound;
}

function secretPower(modulo: OddModulus, base: Uint8Array, exponent: Uint8Array): Uint8Array {
  try {
    return modulo.power(base, exponent);
  } catch {
    // A Worker has no random bytes to blind with while it loads, and no peer can time it then.
    return modulo.publicPower(base, exponent);
  }
}

/** Whether `exponent` decrypts a test message that `e` encrypted, modulo n or one of its primes. */
function decrypts(exponent: Uint8Array, e: Uint8Array, modulus: Uint8Array): boolean {
  const modulo = modularSelector.get().prepare(modulus, "secret");
  const message = Uint8Array.of(5), ciphertext = modulo.publicPower(message, e);
  const plaintext = secretPower(modulo, ciphertext, exponent);
  const difference = modulo.subtract(plaintext, message);
  const isSame = equalsByte(difference, 0);
  wipe(ciphertext, plaintext, difference);
  modulo.dispose();
  return isSame;
}

/**
 * Returns the key with its wrong exponents recomputed, or undefined if none is wrong. The parts must
 * have passed `checkPrivateParts`. Only the repair uses BigInt.
 */
export function repairExponents(parts: RsaPrivateParts): RsaPrivateParts | undefined {
  if (passesQuickTest(parts)) return undefined;
  const { n, e } = parts;
  const factors = [{ prime: parts.q, exponent: parts.dq }, ...laterPrimes(parts)];
  const isRight = factors.map(({ prime, exponent }) => decrypts(exponent, e, prime));
  const hasRightD = decrypts(parts.d, e, n);
  if (hasRightD && !isRight.includes(false)) return undefined;

  const orders = factors.map(({ prime }) => bytesToBigInt(prime) - 1n);
  const d = hasRightD
    ? bytesToBigInt(parts.d)
    : tryModInverse(bytesToBigInt(e), orders.reduce(lcm));
  // If no exponent matches e, the damage may be in e, and a repair would make a different key.
  if (d === undefined || !(hasRightD || isRight.includes(true))) {
    throw invalidKey("RSA", "its private exponents are not the inverses of e");
  }
  const [dq, dp, ...rest] = orders.map((order) => bigIntToBytes(d % order));
  const others = parts.others?.map((other, i) => ({ ...other, exponent: rest[i] }));
  return { ...parts, d: bigIntToBytes(d), dp, dq, others };
}
