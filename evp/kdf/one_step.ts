// The one-step KDFs of SP 800-56C and ANSI X9.63.
import { type Binary, type Bytes, type Input, requireBytes, toBytes } from "../../core/bytes.ts";
import {
  type OptionNames,
  refuseLostOptions,
  refuseMisplaced,
  requireOptions,
} from "../../core/options.ts";
import { requireDigest } from "../digest/check.ts";
import type { Digest, Hasher } from "../digest/types.ts";
import { bigEndian, joinBlocks, requireLength } from "./output.ts";
import { continueWith, digestOfParts, requireHasher } from "./parts.ts";

/** The options of the KDFs that follow a key agreement. */
export interface OneStepKdfOptions {
  /** The shared secret. */
  readonly key: Binary;
  /** The shared info, which binds the output to the exchange and to its purpose. Default: none. */
  readonly info?: Input;
  /** How many bytes to derive. */
  readonly length: number;
}

const OPTION_NAMES: OptionNames<OneStepKdfOptions> = {
  key: 1,
  info: "sharedInfo otherInfo fixedInfo context label",
  length: "dkLen keylen outputLength",
};

function checked(options: OneStepKdfOptions): [key: Uint8Array, info: Uint8Array, length: number] {
  refuseLostOptions(options, OPTION_NAMES);
  const { key, info, length } = requireOptions(options);
  return [requireBytes(key, "key"), toBytes(info ?? "", "info"), requireLength(length)];
}

/** The KDF of ANSI X9.63 and SEC 1 §3.6.1, which CMS and ECIES use after ECDH. */
export function x963Kdf(digest: Digest, options: OneStepKdfOptions): Bytes {
  refuseMisplaced(options, "salt", "X9.63 has none. Use `info`");
  requireDigest(digest);
  const [key, info, length] = checked(options);
  return joinBlocks(length, (counter) => digestOfParts(digest, [key, bigEndian(counter), info]));
}

/**
 * The one-step KDF of SP 800-56C §4, which JOSE calls Concat KDF.
 *
 * `auxiliary` is a digest, or a MAC that is keyed with the salt and is left unchanged:
 * `hmac.create(sha256, salt)` or `kmac128.create(salt, { customization: "KDF", length })`.
 */
export function sskdf(auxiliary: Digest | Hasher, options: OneStepKdfOptions): Bytes {
  const [key, info, length] = checked(options);
  if (typeof auxiliary === "function") {
    refuseMisplaced(options, "salt", "pass `hmac.create(digest, salt)` in place of the digest");
  }
  const start = typeof auxiliary === "object"
    ? requireHasher(auxiliary)
    : requireDigest(auxiliary).create();
  return joinBlocks(length, (counter) => continueWith(start, [bigEndian(counter), key, info]));
}
