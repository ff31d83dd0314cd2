import { equalBytes } from "../../core/bytes.ts";
import { type CurveExports, Registers } from "./curve_registers.ts";
import type { EcArithmetic } from "./ec_kernel.ts";

/** What the module of every Weierstrass curve exports. */
export interface EcExports
  extends CurveExports, Record<"multiplyBase" | "multiply" | "sign" | "recompute", () => void> {}

/**
 * ECDSA and ECDH in WebAssembly, in constant time. `coordinates` is how many `multiply` returns.
 */
export function wasmEc(exports: EcExports, size: number, coordinates = 1): EcArithmetic {
  const registers = new Registers(exports);
  const put = (index: number, bytes: Uint8Array): void =>
    registers.putBigEndian(index, bytes, size);
  const take = (length: number): Uint8Array =>
    registers.takeBigEndian(new Uint8Array(length), size);

  return {
    multiplyBase(scalar): Uint8Array {
      put(0, scalar);
      registers.run(exports.multiplyBase);
      return take(1 + 2 * size).fill(4, 0, 1);
    },
    multiply(scalar, point): Uint8Array {
      put(0, scalar);
      put(1, point);
      registers.run(exports.multiply);
      return take(coordinates * size);
    },
    sign(scalar, e, nonce): Uint8Array {
      put(0, nonce);
      put(1, scalar);
      put(2, e);
      registers.run(exports.sign);
      return take(2 * size);
    },
    verify(point, e, pair): boolean {
      put(0, e);
      put(1, pair);
      put(3, point);
      registers.run(exports.recompute);
      return equalBytes(take(size), pair.slice(0, size));
    },
  };
}
