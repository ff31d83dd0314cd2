export { type Hmac, hmac } from "./hmac.ts";
export { type Cmac, cmac } from "./cmac.ts";
export { type Gmac, gmac } from "./gmac.ts";
export { type Poly1305, poly1305 } from "./poly1305.ts";
export { blake2bMac, type Blake2MacOptions, blake2sMac } from "./blake2.ts";
export { kmac128, kmac256, type KmacOptions } from "./kmac.ts";
export { siphash, type SiphashOptions } from "./siphash.ts";
export type { Mac, MacFactory, Prf } from "./types.ts";
