// RSA's private operation over modular arithmetic. It is separate from the kernel, so that a bundle
// that uses only public keys omits it.
import { type BlindingPair, drawBlinding, squareBlinding } from "../../bn/blinder.ts";
import { bytesToBigInt } from "../../bn/bytes.ts";
import type { ModularKernel } from "../../bn/kernel.ts";
import { wipe } from "../../bn/magnitude.ts";
import { timingSafeEqual } from "../../core/bytes.ts";
import { laterPrimes, type RsaPrivateOperation, type RsaPrivateParts } from "./kernel.ts";

/** After this many squarings, a new blinding pair is drawn. */
const BLINDING_USES = 64;

export function privateOperation(
  kernel: ModularKernel,
  parts: RsaPrivateParts,
): RsaPrivateOperation {
  const n = kernel.prepare(parts.n, "public");
  const q = kernel.prepare(parts.q, "secret");
  const later = laterPrimes(parts).map((r) => ({
    ...r,
    modulo: kernel.prepare(r.prime, "secret"),
  }));
  let blinding: BlindingPair | undefined;
  let uses = 0;

  /** RFC 8017 §5.1.2, step 2.b. No value reaches n, so arithmetic modulo n is exact. */
  function root(input: Uint8Array): Uint8Array {
    let result = q.power(input, parts.dq);
    let product = parts.q;
    const spent = [];
    for (const [index, { modulo, exponent, coefficient }] of later.entries()) {
      if (index > 0) spent.push(product = n.multiplyAdd(product, later[index - 1].prime));
      const residue = modulo.power(input, exponent);
      const difference = modulo.subtract(residue, result);
      const h = modulo.multiplyAdd(difference, coefficient);
      spent.push(result, residue, difference, h);
      result = n.multiplyAdd(product, h, result);
    }
    wipe(...spent);
    return result;
  }

  return {
    apply(input): Uint8Array | undefined {
      if (blinding && ++uses % BLINDING_USES !== 0) blinding = squareBlinding(n, blinding);
      else {
        const fresh = drawBlinding(n, bytesToBigInt(parts.n), parts.e);
        wipe(...blinding ?? []);
        blinding = fresh;
      }
      const blinded = root(n.multiplyAdd(input, blinding[0]));
      const result = n.multiplyAdd(blinded, blinding[1]);
      wipe(blinded);
      // One faulty half of the result would give the factors away (Boneh, DeMillo and Lipton).
      if (timingSafeEqual(n.publicPower(result, parts.e), input)) return result;
      wipe(result);
    },
    dispose(): void {
      wipe(...blinding ?? []);
      q.dispose();
      for (const { modulo } of later) modulo.dispose();
    },
  };
}
