/** A request's `integrity` option (W3C Subresource Integrity §3.3). */
import { concatBytes } from "../core/bytes.ts";
import { encodeBase64Url } from "../core/encoding.ts";
import { CryptoError } from "../core/error.ts";
import { sha256 } from "../evp/digest/sha256.ts";
import { sha384, sha512 } from "../evp/digest/sha512.ts";
import { invalidArgument } from "./errors.ts";
import type { Source } from "./exchange.ts";

/** The strongest digests that are listed, in base64url. */
export interface Integrity {
  readonly bits: number;
  readonly digests: readonly string[];
}

export function parseIntegrity(text: string): Integrity | undefined {
  if (text === "") return undefined;
  const listed = [...String(text).matchAll(/(?:^|\s)sha(256|384|512)-([\w+/-]+)/gi)];
  // The standard would accept any body here. A mistyped digest must not turn the check off.
  if (listed.length === 0) throw invalidArgument("`integrity` has no SHA-256, SHA-384 or SHA-512");
  const bits = Math.max(...listed.map(([, size]) => Number(size)));
  const digests = listed.filter(([, size]) => Number(size) === bits)
    .map(([, , digest]) => digest.replaceAll("+", "-").replaceAll("/", "_"));
  return { bits, digests };
}

/** Reads the whole body, and returns it if it matches one of the digests. */
export async function checkIntegrity(
  source: Source,
  { bits, digests }: Integrity,
): Promise<Source> {
  const chunks: Uint8Array[] = [];
  for (let chunk; (chunk = await source());) chunks.push(chunk);
  const digest = bits === 256 ? sha256 : bits === 384 ? sha384 : sha512;
  if (!digests.includes(encodeBase64Url(digest(concatBytes(chunks))))) {
    throw new CryptoError("DIGEST_MISMATCH", "The body does not match `integrity`");
  }
  return () => Promise.resolve(chunks.shift());
}
