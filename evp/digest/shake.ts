import { Selector, servedBy } from "../../core/backend.ts";
import { type Bytes, type Input, toBytes } from "../../core/bytes.ts";
import { refuseMisplaced } from "../../core/options.ts";
import { defineSpongeDigest } from "./sponge_digest.ts";
import { portableSponge, wasmSponge } from "./sponge_kernel.ts";
import type { Digest, Xof, XofHasher, XofOptions } from "./types.ts";
import { requireXofLength, SpongeHasher, xofLength } from "./xof.ts";

/** The type of {@linkcode shake128} and {@linkcode shake256}. */
export interface Shake extends Xof {
  /**
   * Returns the function with a fixed output length, as a {@linkcode Digest}. At the default length
   * it has the name and the identifier that certificates and CMS use (RFC 8702).
   */
  withLength(length: number): Digest<Bytes>;
}

const SHAKE_SUFFIX = 0x1f;

function shakeLength(options: XofOptions, rate: number): number {
  refuseMisplaced(
    options,
    "customization personalization functionName",
    "use cshake128 or cshake256",
  );
  return xofLength(options, rate);
}

function defineShake(bits: number, arc: number): Shake {
  const name = `SHAKE${bits}`, rate = 200 - bits / 4;
  const shape = { rate, suffix: SHAKE_SUFFIX };
  const selector = new Selector(name, {
    portable: () => portableSponge(shape),
    wasm: () => wasmSponge(shape),
  });
  const shake = (data: Input, options: XofOptions = {}): Bytes =>
    selector.get("public").digest(toBytes(data), shakeLength(options, rate)) as Bytes;
  const create = (options: XofOptions = {}): XofHasher =>
    new SpongeHasher(selector.get("public").create(), shakeLength(options, rate));
  const cut = (name: string, outputLength: number, oid?: string): Digest<Bytes> =>
    defineSpongeDigest({ name, oid, outputLength, blockLength: rate }, SHAKE_SUFFIX);
  let standard: Digest<Bytes> | undefined;
  const withLength = (length: number): Digest<Bytes> =>
    requireXofLength(length, 1) === bits / 4
      ? standard ??= cut(name, length, `2.16.840.1.101.3.4.2.${arc}`)
      : cut(`${name}/${8 * length}`, length);
  Object.defineProperty(shake, "name", { value: name, enumerable: true });
  return servedBy(Object.assign(shake, { blockLength: rate, create, withLength }), selector);
}

/**
 * SHAKE128 (FIPS 202).
 *
 * @example
 * ```ts
 * import { shake128 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const reader = shake128.create().update("seed").reader();
 * assertEquals(reader.read(100), shake128("seed", { length: 100 }));
 * ```
 */
export const shake128: Shake = /* @__PURE__ */ defineShake(128, 11);

/** SHAKE256 (FIPS 202). */
export const shake256: Shake = /* @__PURE__ */ defineShake(256, 12);
