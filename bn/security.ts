// The bits of security that a modulus of a given size has.
import { requireInteger } from "../core/error.ts";

/**
 * The strength of an RSA, DSA or DH key by SP 800-57 Part 1, table 2: 80 to 256 bits, or 0 if it is
 * below 80. `subgroupBits` is the size of q or of the private exponent, where there is one.
 */
export function securityBits(modulusBits: number, subgroupBits?: number): number {
  requireInteger(modulusBits, "size of the modulus");
  const steps = [[15360, 256], [7680, 192], [3072, 128], [2048, 112], [1024, 80]];
  const strength = steps.find(([bits]) => modulusBits >= bits)?.[1] ?? 0;
  if (subgroupBits === undefined) return strength;
  const half = Math.floor(requireInteger(subgroupBits, "size of the subgroup") / 2);
  return half < 80 ? 0 : Math.min(strength, half);
}
