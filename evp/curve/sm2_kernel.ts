// SM2's equations (GB/T 32918.2 §6 and §7), in the shape of ECDSA's arithmetic. `multiply` gives both
// coordinates, as SM2's encryption needs them.
import { bytesToBigInt } from "../../bn/bytes.ts";
import { mod, modInverse } from "../../bn/modular.ts";
import { sm2Wasm } from "../generated/sm2_wasm.ts";
import { randomUnit } from "./curve_group.ts";
import type { EcArithmetic } from "./ec_kernel.ts";
import { SM2 } from "./ec_parameters.ts";
import { portableEc, portablePoints } from "./ec_portable.ts";
import { wasmEc } from "./ec_wasm.ts";

/** The size of a coordinate and of a scalar, in bytes. */
export const SM2_SIZE = 32;

/**
 * Whether a signature must be neither produced nor accepted. With r + s = 0 the key drops out of
 * the equation, and r = e is what the point at infinity would give.
 */
function isDegenerate(e: Uint8Array, pair: Uint8Array): boolean {
  const r = bytesToBigInt(pair.subarray(0, SM2_SIZE)), s = bytesToBigInt(pair.subarray(SM2_SIZE));
  return r + s === SM2.n || r === bytesToBigInt(e) % SM2.n;
}

function withChecks(arithmetic: EcArithmetic): EcArithmetic {
  return {
    ...arithmetic,
    sign(scalar, e, nonce): Uint8Array {
      const pair = arithmetic.sign(scalar, e, nonce);
      // Zeros make the caller try the next nonce.
      return isDegenerate(e, pair) ? pair.fill(0) : pair;
    },
    verify: (point, e, pair) => !isDegenerate(e, pair) && arithmetic.verify(point, e, pair),
  };
}

/** SM2 on BigInt. Secret scalars, coordinates and inversions are blinded. */
export function portableSm2(): EcArithmetic {
  const { n } = SM2, { encode, halves, multiplySecret, combinedX } = portablePoints(SM2, SM2_SIZE);
  return withChecks({
    multiplyBase: portableEc(SM2, SM2_SIZE).multiplyBase,
    multiply: (scalar, point) => encode(...multiplySecret(scalar, point)),

    sign(scalar, e, nonce): Uint8Array {
      const r = (bytesToBigInt(e) + multiplySecret(nonce)[0]) % n;
      // s = (k − rd) / (1 + d), with both sides of the fraction multiplied by a random number.
      const blind = randomUnit(n), blinded = blind * bytesToBigInt(scalar) % n;
      const numerator = mod(blind * bytesToBigInt(nonce) - r * blinded, n);
      return encode(r, numerator * modInverse((blind + blinded) % n, n) % n);
    },

    verify(point, e, pair): boolean {
      const [r, s] = halves(pair), x = combinedX(s, (r + s) % n, point);
      return x !== undefined && (bytesToBigInt(e) + x) % n === r;
    },
  });
}

/** SM2 in WebAssembly, in constant time, or undefined where the runtime refuses it. */
export function wasmSm2(): EcArithmetic | undefined {
  const exports = sm2Wasm.instantiate();
  return exports && withChecks(wasmEc(exports, SM2_SIZE, 2));
}
