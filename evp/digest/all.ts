import { md5 } from "./md5.ts";
import { sha1 } from "./sha1.ts";
import { sha224, sha256 } from "./sha256.ts";
import { sha384, sha512, sha512_224, sha512_256 } from "./sha512.ts";
import type { Digest } from "./types.ts";

/** Every built-in digest, the broken ones (MD4, MD5, SHA-1) included. */
export function allDigests(): Digest[] {
  return [md5, sha1, sha224, sha256, sha384, sha512, sha512_224, sha512_256];
}
