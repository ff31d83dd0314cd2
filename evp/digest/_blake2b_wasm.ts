// deno-fmt-ignore-file
// Generated from kernels/blake2.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/blake2.ts exports. */
export interface Blake2bExports {
  readonly memory: WebAssembly.Memory;
  compress(length: number, low: number, high: number, last: number): void;
}

/** An address or a size in kernels/blake2.ts. */
export const CHAIN = 0;
/** An address or a size in kernels/blake2.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/blake2.ts. */
export const BUFFER = 64;

/** The module that kernels/blake2.ts builds. */
export const blake2bWasm: EmbeddedWasm<Blake2bExports> = /* @__PURE__ */ embedWasm(
  8184,
  "7dm/iyRFFAfw6l8zNdMzPTVzHLSI3Ous5ZKOtFHZ6dqojWzFoMHAFjmuWV2v2U36oNk59NrgMDTyYjE4139AhQtVEDTT7KLDUD2EA0Wsqh6WYaJv7m5SVcuXmn6vPtlj75weW4wxK7Ard6P+WOVszjbMcWxmeY7FrPFVe3R84/jWyW2b8XdvHTcnN05PGZv+eWC/aVtnzoasc7LPD+nju5ErWeQ5GXnyjnUUjWhE7NVorI4P2RG5+kjjZ887ychRG2HRKPJoPGe+Cqh/sn985n92YIkzyZ5nLHIk14srhV48GeplJEkvYxnrhctELxOZ6mUqH96x9caX3w2bmfxp2MzlL8MmkI+GzUL+NmyE/H3YLOXTYbOiBVl9tCBxyPpI0JLsL/toqb5af1dH4y5yVMTpD+meSvm06CKfxuT3h+E9VbDJ8d2c2M+tdc7VOdER7yKXBLnmPkEzEl00I04zcx8fcuFuTuzn1jrn6Rx1NOlUX5fkmfuWNKdlF81pQnNz32TIxbs5sZ9b69xI55KOpp16zBWNzH0rCmjVRQFNKTD3TYdcupsT+7m1zpm+ZKYOR+Wc7X1znZurOubbek0u382J/dz6oi+FqcNVfXa37xHoPgeqjmBbr8mVuzmxn1tf9KUydXiqz972PXzdZ1/V4W/rNbl6Nyf2c+uLvjTGwUj1ebR9j5nu80w5mG29mFy7mxP7ufWFqwb0V4D+CPSXgf5y0F8L+qtBfwnoj4P+KtAfA/0J0F8J+ktBfzHoLwT9laC/DPRXgf4Y6C8G/QnQXwv6q0F/BeivAf2FoL8E9JeC/jjoLwf9EegvBf3loL8Q9MdBfzXorwL9laC/BvQnQH8J6C8G/RWgPwL9MdBfC/rLQH856I+B/mLQXwr6E6A/Av0VoL8W9NeA/jjorwT9VaC/BPSXgf5C0F8N+hOgvwr0l4D+CtAfA/2VoL8M9BeC/gj0V4P+UtBfDPprQX8N6I+D/nLQXwX6i0F/HPTXgv4a0F8N+iPQXwH6Y6C/FPSXgP5C0F8O+hOgvwz0V4L+atBfCfpLQX8N6K8C/XHQXwj6y0F/MeiPgf5a0B+B/jLQXwL6E6C/AvSXgP5a0F8D+stBfyXoLwT9MdBfBvqrQH8C9FeD/lLQHwf9EeivAP3FoL8C9CdAfxnoj0B/KegvAf1x0F8M+mtBfyXoLwf9NaC/EPRXgf5q0B8D/V3OPy7nH5fzj8v5x/9v/iGZmUurfqhfeJExyc2AWtWjEvoszKRafY/qkD6HZmSt7lMV6jOZ2TWNe1qYc2yG2MR7EuacmGk2TXpamnNqxto07Wmlz76fW0yPuP2Mf//Nk5uPJ0cvf/HD3f6rm19ff/rpvydPPnjljxeee/ulv177/OcPH59v3ghev/b+wfVPau/+e9/Kvx/8+tG129HZlWd+fPTWfw==",
);
