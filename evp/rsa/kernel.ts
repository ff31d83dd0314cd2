import type { ModularKernel } from "../../bn/kernel.ts";
import { modularSelector } from "../../bn/power.ts";
import { Selector } from "../../core/backend.ts";

/** An RSA public key. Here and below, integers are big-endian without leading zero bytes. */
export interface RsaPublicParts {
  readonly n: Uint8Array;
  readonly e: Uint8Array;
}

/** A third or later prime (RFC 8017 §3.2). */
export interface RsaOtherPrime {
  readonly prime: Uint8Array;
  readonly exponent: Uint8Array;
  readonly coefficient: Uint8Array;
}

/** An RSA private key, under the names of JWK. */
export interface RsaPrivateParts extends RsaPublicParts {
  readonly d: Uint8Array;
  readonly p: Uint8Array;
  readonly q: Uint8Array;
  readonly dp: Uint8Array;
  readonly dq: Uint8Array;
  readonly qi: Uint8Array;
  readonly others?: readonly RsaOtherPrime[];
}

/** RSAEP. The input is below n, and both it and the result have n's length. */
export type RsaPublicOperation = (input: Uint8Array) => Uint8Array;

/** RSADP with one key. */
export interface RsaPrivateOperation {
  /** As {@linkcode RsaPublicOperation}, blinded. Undefined if the result fails its check. */
  apply(input: Uint8Array): Uint8Array | undefined;
  dispose(): void;
}

/**
 * RSA without padding. A key makes its operation at first use and keeps it. Public keys are never
 * disposed of, and private ones not always, so native handles need a finalizer.
 */
export interface RsaKernel {
  publicOperation(parts: RsaPublicParts): RsaPublicOperation;
  /**
   * The parts are views of the key's secret, good until `dispose`. A kernel that has only modular
   * arithmetic passes that to `compose`.
   */
  privateOperation(
    parts: RsaPrivateParts,
    compose: (kernel: ModularKernel, parts: RsaPrivateParts) => RsaPrivateOperation,
  ): RsaPrivateOperation;
  /** A whole key from the kernel's own randomness, or undefined to fall back to generate.ts. */
  generate?(bits: number, e: Uint8Array): RsaPrivateParts | undefined;
}

/** The primes after q, each with the inverse of the product of those before it. */
export function laterPrimes({ p, dp, qi, others = [] }: RsaPrivateParts): RsaOtherPrime[] {
  return [{ prime: p, exponent: dp, coefficient: qi }, ...others];
}

function rsaKernel(kernel: ModularKernel): RsaKernel {
  return {
    publicOperation({ n, e }): RsaPublicOperation {
      const modulus = kernel.prepare(n, "public");
      return (input) => modulus.publicPower(input, e);
    },
    privateOperation: (parts, compose) => compose(kernel, parts),
  };
}

/** Chooses the kernel of `rsa` and `rsaPss`. */
export const rsaSelector: Selector<RsaKernel> = /* @__PURE__ */ new Selector("RSA", {
  portable: () => rsaKernel(modularSelector.on("portable")!),
  wasm(): RsaKernel | undefined {
    const kernel = modularSelector.on("wasm");
    return kernel && rsaKernel(kernel);
  },
});
