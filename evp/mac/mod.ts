export { type Hmac, hmac } from "./hmac.ts";
export { type Cmac, cmac } from "./cmac.ts";
export { type Gmac, gmac } from "./gmac.ts";
export { type Poly1305, poly1305 } from "./poly1305.ts";
