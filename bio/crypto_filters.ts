import { refuseSecond } from "../core/arguments.ts";
import type { Bytes } from "../core/bytes.ts";
import { refuseLostOptions, unlessIndex } from "../core/options.ts";
import type { CipherStream } from "../evp/cipher/types.ts";
import { requireDigest } from "../evp/digest/check.ts";
import { refuseOutputForm } from "../evp/digest/kernel.ts";
import type { Digest, Hasher } from "../evp/digest/types.ts";
import { byobCipherFilter } from "./byob_cipher.ts";
import { type ByteFilter, conversionFilter } from "./filter.ts";
import { tapStream } from "./shaping.ts";

/** A filter that passes data through unchanged, and hashes it. */
export interface HashingFilter extends ByteFilter {
  /** The digest or the MAC of what has passed so far. */
  digest(): Bytes;
}

/** A filter that passes data through unchanged, and feeds it to a MAC or any other `Hasher`. */
export function macStream(mac: Hasher): HashingFilter {
  const { readable, writable } = tapStream((chunk) => void mac.update(chunk));
  function digest(): Bytes {
    refuseOutputForm(arguments[0]);
    return mac.digest() as Bytes;
  }
  return { readable, writable, digest };
}

/**
 * A filter that passes data through unchanged, and hashes it.
 *
 * @example
 * ```ts
 * import { bytesSource, digestStream, nullSink, sha256 } from "@tinsel/crypto";
 * import { assertEquals } from "@std/assert";
 *
 * const hashing = digestStream(sha256);
 * await bytesSource("abc").pipeThrough(hashing).pipeTo(nullSink());
 * assertEquals(hashing.digest(), sha256("abc"));
 * ```
 */
export function digestStream(digest: Digest): HashingFilter {
  refuseSecond(arguments[1], arguments[2], "for a key, use macStream");
  return macStream(requireDigest(digest).create());
}

/** The options of {@linkcode cipherStream}. */
export interface CipherStreamOptions {
  /**
   * Makes `readable` a byte stream. With `getReader({ mode: "byob" })`, the cipher then writes into
   * your buffer and allocates nothing. Default: false, because a Worker's default reader splits a
   * byte stream into chunks of 4 KiB.
   */
  readonly byob?: boolean;
}

/**
 * A filter that runs an encryptor or a decryptor. Bad padding or a wrong tag fails the stream at
 * its end, so decrypted output must not be trusted until the stream has closed without error.
 */
export function cipherStream(cipher: CipherStream, options?: CipherStreamOptions): ByteFilter {
  const { byob } = refuseLostOptions(unlessIndex(options), { byob: "=" });
  return byob ? byobCipherFilter(cipher) : conversionFilter(cipher);
}
