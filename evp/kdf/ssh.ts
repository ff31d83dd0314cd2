import { type Binary, type Bytes, requireBytes, toBytes } from "../../core/bytes.ts";
import { CryptoError } from "../../core/error.ts";
import { type OptionNames, refuseLostOptions, requireOptions } from "../../core/options.ts";
import { requireDigest } from "../digest/check.ts";
import type { Digest } from "../digest/types.ts";
import { joinBlocks, requireLength } from "./output.ts";
import { continueWith } from "./parts.ts";

/** The options of {@linkcode sshKdf}. */
export interface SshKdfOptions {
  /** The shared secret K as the protocol encodes it, with its length in front. */
  readonly key: Binary;
  /** H, the digest of the key exchange. */
  readonly exchangeHash: Binary;
  /** The H of the connection's first key exchange. */
  readonly sessionId: Binary;
  /**
   * The IV (A, B), cipher key (C, D) or MAC key (E, F). The first letter of each pair is for client
   * to server.
   */
  readonly purpose: "A" | "B" | "C" | "D" | "E" | "F";
  /** How many bytes to derive. */
  readonly length: number;
}

const OPTION_NAMES: OptionNames<SshKdfOptions> = {
  key: 1,
  exchangeHash: 1,
  sessionId: 1,
  purpose: 1,
  length: "dkLen keylen outputLength",
};

/** The KDF of SSH (RFC 4253 §7.2). */
export function sshKdf(digest: Digest, options: SshKdfOptions): Bytes {
  refuseLostOptions(options, OPTION_NAMES);
  const { purpose } = requireOptions(options), length = requireLength(options.length);
  if (![..."ABCDEF"].includes(purpose)) {
    throw new CryptoError("INVALID_ARGUMENT", 'The purpose must be a letter from "A" to "F"');
  }
  const first = [toBytes(purpose), requireBytes(options.sessionId, "session identifier")];
  const exchangeHash = requireBytes(options.exchangeHash, "exchange hash");
  const prefix = requireDigest(digest).create().update(requireBytes(options.key, "key")).update(
    exchangeHash,
  );
  const output = joinBlocks(
    length,
    (block, previous) =>
      block === 1 ? continueWith(prefix, first) : prefix.update(previous).digest(),
  );
  prefix[Symbol.dispose]();
  return output;
}
