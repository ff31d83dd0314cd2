/**
 * The native back end, locked memory and PKCS#11 keys, for Deno and Bun.
 *
 * @module
 */
export { accelerate, type AccelerateOptions } from "./accelerate.ts";
export { setUpLockedMemory } from "./locked_memory.ts";
