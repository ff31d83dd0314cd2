/**
 * The native back end, locked memory and PKCS#11 keys, for Deno and Bun.
 *
 * @module
 */
export { accelerate, type AccelerateOptions } from "./accelerate.ts";
export { setUpLockedMemory } from "./locked_memory.ts";
export {
  openPkcs11,
  type Pkcs11KeyOptions,
  type Pkcs11LoginOptions,
  type Pkcs11Module,
} from "./pkcs11.ts";
export type { Pkcs11Token } from "./pkcs11_tokens.ts";
export { parsePkcs11Uri, type Pkcs11Uri } from "./pkcs11_uri.ts";
