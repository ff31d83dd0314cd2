// SHA-224 and SHA-256 (FIPS 180-4 §4.1.2).
import { sha2RoundConstants } from "../evp/digest/sha2_constants.ts";
import type { Module } from "./emit/mod.ts";
import { chainModule } from "./hash/merkle_damgard.ts";
import { sha2Compress, type Sha2Design } from "./hash/sha2.ts";

/** SHA-256's round constants, and its rotation and shift amounts. */
export const SHA256_DESIGN: Sha2Design = {
  wordLength: 4,
  constants: Uint32Array.from(sha2RoundConstants().slice(0, 64), (word) => Number(word >> 32n)),
  sum0: [2, 13, 22],
  sum1: [6, 11, 25],
  sigma0: [7, 18, 3],
  sigma1: [17, 19, 10],
};

export function build(): Module {
  return chainModule({
    target: "evp/generated/sha256_wasm.ts",
    blockLength: 64,
    chainLength: 32,
    compress: sha2Compress(SHA256_DESIGN),
  });
}
