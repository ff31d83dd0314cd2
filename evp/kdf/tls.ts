import {
  type Binary,
  type Bytes,
  concatBytes,
  type Input,
  requireBytes,
  toBytes,
} from "../../core/bytes.ts";
import { requireInteger } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import { borrowScratch, returnScratch } from "../../core/scratch.ts";
import { requireDigest } from "../digest/check.ts";
import { digestSelector } from "../digest/kernel.ts";
import type { Digest } from "../digest/types.ts";
import { hmac } from "../mac/hmac.ts";
import { expandKey } from "./hkdf.ts";
import { joinBlocks, requireLength } from "./output.ts";
import { hmacOfParts } from "./parts.ts";

/** The options of {@linkcode tls12Prf}. */
export interface TlsPrfOptions {
  /** The secret. */
  readonly key: Binary;
  /** What the output is for, such as `"key expansion"`. */
  readonly label: Input;
  /** What follows the label, such as the two random values. */
  readonly seed: Input;
  /** How many bytes to derive. */
  readonly length: number;
}

/** The name of every option of the TLS PRFs. */
export const PRF_OPTION_NAMES: OptionNames<TlsPrfOptions> = {
  key: 1,
  label: 1,
  seed: "context",
  length: "dkLen keylen outputLength",
};

/** The pseudorandom function of TLS 1.2 (RFC 5246 §5). */
export function tls12Prf(digest: Digest, options: TlsPrfOptions): Bytes {
  refuseLostOptions(options, PRF_OPTION_NAMES);
  requireDigest(digest);
  const key = requireBytes(requireOptions(options).key, "key");
  const seed = concatBytes([toBytes(options.label, "label"), toBytes(options.seed, "seed")]);
  let chain = seed;
  const output = joinBlocks(requireLength(options.length), () => {
    chain = hmac(digest, key, chain);
    return hmacOfParts(digest, key, [chain, seed]);
  });
  chain.fill(0);
  return output;
}

/** The options of {@linkcode hkdfExpandLabel}. */
export interface HkdfExpandLabelOptions {
  /** The secret. */
  readonly key: Binary;
  /** What the output is for, without the prefix, such as `"c hs traffic"`. */
  readonly label: Input;
  /** Up to 255 bytes, usually a transcript's digest. Default: none. */
  readonly context?: Input;
  /** How many bytes to derive. */
  readonly length: number;
  /** The prefix of the label. Default: `"tls13 "`. DTLS 1.3 has `"dtls13"`. */
  readonly prefix?: Input;
}

const LABEL_OPTION_NAMES: OptionNames<HkdfExpandLabelOptions> = {
  key: 1,
  label: 1,
  context: "info data transcript transcriptHash",
  length: "dkLen keylen outputLength",
  prefix: 1,
};

/** `HKDF-Expand-Label` of TLS 1.3 (RFC 8446 §7.1), which QUIC and DTLS 1.3 use too. */
export function hkdfExpandLabel(digest: Digest, options: HkdfExpandLabelOptions): Bytes {
  refuseLostOptions(options, LABEL_OPTION_NAMES);
  const { key, label, context, length, prefix = "tls13 " } = requireOptions(options);
  return expandLabel(
    requireDigest(digest),
    requireBytes(key, "key"),
    concatBytes([toBytes(prefix, "prefix"), toBytes(label, "label")]),
    toBytes(context ?? "", "context"),
    length,
  );
}

/**
 * {@linkcode hkdfExpandLabel}, for arguments whose types have been checked. `label` includes the
 * prefix. A handshake calls this about twenty times, so it avoids allocating.
 */
export function expandLabel(
  digest: Digest,
  key: Uint8Array,
  label: Uint8Array,
  context: Uint8Array,
  length: number,
): Bytes {
  const info = borrowScratch();
  info[0] = requireLength(length, 0xffff) >> 8;
  info[1] = length;
  info[2] = requireInteger(label.length, "length of the prefix and label", 0, 255);
  info.set(label, 3);
  info[3 + label.length] = requireInteger(context.length, "length of the context", 0, 255);
  info.set(context, 4 + label.length);
  const end = 4 + label.length + context.length;
  // RFC 5869 §2.3: the first block is the HMAC of the info and the counter 1.
  info[end] = 1;
  // A caller's digest may return a view of its own memory, so its output is always copied.
  const output = length <= digest.outputLength && digestSelector(digest)
    ? truncate(hmac(digest, key, info.subarray(0, end + 1)), length)
    : expandKey(digest, key, info.subarray(0, end), length);
  returnScratch(info, end + 1);
  return output;
}

function truncate(block: Bytes, length: number): Bytes {
  if (length === block.length) return block;
  const start = block.slice(0, length);
  block.fill(0);
  return start;
}
