// The GLV method (Gallant, Lambert and Vanstone, 2001). If (x, y) → (βx, y) multiplies every point
// by some λ, then splitting a scalar into k₁ + k₂λ, with half-length k₁ and k₂, halves the
// doublings.
import { bitLength, byteLength } from "../../bn/bytes.ts";
import { modInverse } from "../../bn/modular.ts";
import { decode, encode } from "../field/convert.ts";
import type { Field } from "../field/field.ts";
import type { Part, Splitter } from "./combine.ts";
import type { Points } from "./points.ts";

/**
 * β, and two short vectors (a, b) with a + bλ = 0 modulo n and a₁b₂ − a₂b₁ = n. Only b₁ is
 * negative.
 */
export type Endomorphism = Readonly<Record<"beta" | "a1" | "b1" | "a2" | "b2", bigint>>;

/** secp256k1's endomorphism. */
export const SECP256K1_ENDOMORPHISM: Endomorphism = {
  beta: 0x7ae96a2b657c07106e64479eac3434e99cf0497512f58995c1396c28719501een,
  a1: 0x3086d221a7d46bcde86c90e49284eb15n,
  b1: -0xe4437ed6010e88286f547fa90abfe4c3n,
  a2: 0x114ca50f7a8e2f3f657c1108d9d44cfd8n,
  b2: 0x3086d221a7d46bcde86c90e49284eb15n,
};

/**
 * With r₁ = b₂k and r₂ = −b₁k modulo n, the halves are (a₁r₁ + a₂r₂) / n and (b₁r₁ + b₂r₂) / n.
 * Those divisions are exact and their results small, so they can be done modulo p. Adding the
 * vectors' difference then makes both halves positive.
 */
export function splitter(
  { field, entry: { variables: [x] } }: Points,
  scalars: Field,
  { beta, a1, b1, a2, b2 }: Endomorphism,
): Splitter {
  const { workspace, layout: { modulus: p } } = field;
  const length = byteLength(p);
  const overN = modInverse(scalars.layout.modulus, p);

  const split = (scalar: number): Part[] => {
    const [first, second] = [b2, -b1].map((factor) => {
      const address = workspace.allocate(length + 8);
      encode(scalars, address, length, decode(scalars, scalar, length, factor));
      return address;
    });
    const halves = [[a1, a2], [b1, b2]].map(([u, v]) =>
      decode(field, first, length, u * overN)
        .plus(decode(field, second, length, v * overN))
        .plus(field.constant(v - u))
    );
    encode(field, first, length, halves[0]);
    encode(field, second, length, halves[1]);
    const map = (): void => void field.multiply(x, field.constant(beta), x);
    return [{ scalar: first }, { scalar: second, map }];
  };
  return { bits: bitLength(2n * (a2 > b2 - b1 ? a2 : b2 - b1)), split };
}
