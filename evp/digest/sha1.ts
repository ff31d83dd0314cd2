import { wasmChainKernel } from "./_chain_kernel.ts";
import { defineDigest } from "./_kernel.ts";
import { chainKernel } from "./_merkle_damgard.ts";
import { sha1Compress } from "./_sha1.ts";
import { sha1Wasm } from "./_sha1_wasm.ts";
import type { Digest } from "./types.ts";

const facts = {
  name: "SHA-1",
  oid: "1.3.14.3.2.26",
  outputLength: 20,
  blockLength: 64,
  initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
};

/** SHA-1 (FIPS 180-4). Collisions can be made: use it only where a format demands it. */
export const sha1: Digest = /* @__PURE__ */ defineDigest(
  facts,
  () => chainKernel(facts, sha1Compress()),
  () => wasmChainKernel(facts, sha1Wasm),
);
