export { type Hmac, hmac } from "./hmac.ts";
