import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import { requireDigest } from "../digest/check.ts";
import type { Digest } from "../digest/types.ts";
import { hmac } from "../mac/hmac.ts";
import { joinBlocks, requireLength } from "./output.ts";
import { hmacOfParts, refuseOtherDigest } from "./parts.ts";

/** The options of {@linkcode hkdfExtract}. */
export interface HkdfExtractOptions {
  /** The input keying material, such as a shared secret. Not a password. */
  readonly key: Binary;
  /** A value that need not be secret. Default: none. */
  readonly salt?: Input;
}

/** The options of {@linkcode hkdfExpand}. */
export interface HkdfExpandOptions {
  /** A uniformly random key, such as {@linkcode hkdfExtract} gives. */
  readonly key: Binary;
  /** What the output is for. Default: none. */
  readonly info?: Input;
  /** How many bytes to derive: at most 255 times the digest's size. */
  readonly length: number;
}

/** The options of {@linkcode hkdf}. */
export interface HkdfOptions extends HkdfExtractOptions, HkdfExpandOptions {
  /** The input keying material, such as a shared secret. Not a password. */
  readonly key: Binary;
}

const OPTION_NAMES: OptionNames<HkdfOptions> = {
  key: 1,
  salt: 1,
  info: "context label personalization",
  length: "dkLen keylen outputLength",
};

/** HKDF's first step (RFC 5869 §2.2): condenses keying material into a uniform key. */
export function hkdfExtract(digest: Digest, options: HkdfExtractOptions): Bytes {
  refuseLostOptions(options, OPTION_NAMES);
  refuseOtherDigest(digest, options);
  const { key, salt = "" } = requireOptions(options);
  return hmac(digest, toBytes(salt, "salt"), requireBytes(key, "key"));
}

/** HKDF's second step (RFC 5869 §2.3): stretches a uniform key for one purpose. */
export function hkdfExpand(digest: Digest, options: HkdfExpandOptions): Bytes {
  refuseLostOptions(options, OPTION_NAMES);
  refuseOtherDigest(digest, options);
  const key = requireBytes(requireOptions(options).key, "key");
  const info = toBytes(options.info ?? "", "info");
  return expandKey(requireDigest(digest), key, info, options.length);
}

/** {@linkcode hkdfExpand}, for arguments whose types have been checked. */
export function expandKey(
  digest: Digest,
  key: Uint8Array,
  info: Uint8Array,
  length: number,
): Bytes {
  return joinBlocks(
    requireLength(length, 255 * digest.outputLength),
    (counter, previous) => hmacOfParts(digest, key, [previous, info, Uint8Array.of(counter)]),
  );
}

/**
 * HKDF (RFC 5869): derives keys from a secret that is already hard to guess.
 *
 * @example
 * ```ts
 * import { hkdf, randomBytes, sha256 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const key = hkdf(sha256, { key: randomBytes(32), info: "file encryption", length: 32 });
 * assertEquals(key.length, 32);
 * ```
 */
export function hkdf(digest: Digest, options: HkdfOptions): Bytes {
  const key = hkdfExtract(digest, options);
  try {
    return hkdfExpand(digest, { key, info: options.info, length: options.length });
  } finally {
    key.fill(0);
  }
}
