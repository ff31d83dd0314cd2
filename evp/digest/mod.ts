export { allDigests } from "./all.ts";
export { md5 } from "./md5.ts";
export { sha1 } from "./sha1.ts";
export { sha224, sha256 } from "./sha256.ts";
export { sha384, sha512, sha512_224, sha512_256 } from "./sha512.ts";
export type { Digest, Hasher } from "./types.ts";
