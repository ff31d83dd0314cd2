import type { Bytes } from "../../core/bytes.ts";
import { defineSpongeDigest } from "./sponge_digest.ts";
import type { Digest } from "./types.ts";

function sha3(bits: number, arc: number): Digest<Bytes> {
  return defineSpongeDigest({
    name: `SHA3-${bits}`,
    oid: `2.16.840.1.101.3.4.2.${arc}`,
    outputLength: bits / 8,
    blockLength: 200 - bits / 4,
  }, 0x06);
}

/** SHA3-224 (FIPS 202). */
export const sha3_224: Digest<Bytes> = /* @__PURE__ */ sha3(224, 7);

/** SHA3-256 (FIPS 202). */
export const sha3_256: Digest<Bytes> = /* @__PURE__ */ sha3(256, 8);

/** SHA3-384 (FIPS 202). */
export const sha3_384: Digest<Bytes> = /* @__PURE__ */ sha3(384, 9);

/** SHA3-512 (FIPS 202). */
export const sha3_512: Digest<Bytes> = /* @__PURE__ */ sha3(512, 10);

/** Keccak-256 as Ethereum uses it: SHA3-256 with Keccak's original padding. */
export const keccak256: Digest<Bytes> = /* @__PURE__ */ defineSpongeDigest(
  { name: "KECCAK-256", outputLength: 32, blockLength: 136 },
  0x01,
);
