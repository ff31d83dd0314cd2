// deno-fmt-ignore-file
// Generated from kernels/chacha20.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/chacha20.ts exports. */
export interface Chacha20Exports {
  readonly memory: WebAssembly.Memory;
  encrypt(length: number): void;
  authenticate(length: number, topBit: number): void;
  deriveMacKey(): void;
  authenticatePadded(length: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/chacha20.ts. */
export const KEY = 48;
/** An address or a size in kernels/chacha20.ts. */
export const IV = 80;
/** An address or a size in kernels/chacha20.ts. */
export const MAC_KEY = 96;
/** An address or a size in kernels/chacha20.ts. */
export const SUM = 128;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER = 160;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER_LENGTH = 16384;

/** The module that kernels/chacha20.ts builds. */
export const chacha20Wasm: EmbeddedWasm<Chacha20Exports> = /* @__PURE__ */ embedWasm(
  3313,
  "pZbNThxHEMer52NnZ3pmd3b5sMlnjWQpHByJJCbyASFm5QNSnAhLPviQAwRWMiQQQsgH8mpZiRw45MALRPIhUiLFRDwCj8Aj+BF4AK+Sf3XvEAdm5+KVZqtrqrbpX1fx76a177cVEakpf1Ud0qpziC8iM8bj1nxSjuv5riIVfFGrbXe3v907cCjo7qzvHezuE8VrP+w/7e7sb66v7XdJxRvdvc0fu5+vrX/WPSCn/Xp0ZW1jo7tBrvfT5m6XvOjstv9iwlOH6TN16D3LKVOsmJa9JXcpp2FInDnG3slcY2czz9i7mW/sXFYz9l4WGHs/qxu7kIXGLmWRsQ8ybexyFhv7MEuMXRnGJOx4HDwunuHfKmuY4OOsaeyTLDX2y6yFFba5nUdmhexwTbIdbrAzfJQ1WH5HlA4bGLscSNDlJrsINrl5FWyyx3UJepyyh2DK6VUwZZ9DCfrcYh/BFreugi2OuCHBiGscIVjjWh4P/1Iwk8NTNVzBG81NSdEcsEZKwIFNCYqUgGNOJSXmOsdIqXPdptSLlDon3JKUhENOkBJyaFPCIiUcx09V/FTFT1X8NI4/sPwzFfyB5Z+p4A8s/0wFf2D5Z/7jDyx/y/D/v1CuRXSxOe6N5vAsoofN8W40h2+31cfm+DeaI7bLigEXjyluYrcoAVwypriR3aIIcNGY4mq7RRobrcc02hh+quKnKn6q4qdx/NeLW8J/vbgl/NeLW8J/vdHaudoa6UFCWrPVKrZ7YgXrjt0Dq1qzltlK113LaPVrTpwaWxG7J07AVsnui1NnK2cL4mDJVtssgRW2B3atVt2W7Q5ZiXto96JRoXdG8tiK3WNxmmwV74k4qSkr5E8cVBrlTORISFvtCc+vBZNT07eyCZTUL3k/afPrYaRvz7z1dpw0mu+8+9772ZTNv/F+GvqvUOzniid40k4ok8mkMuHw0VBL0Ga9HGXJNDKFTCXTmKyXRdZzh6d4etxcTjHXKKt8Lkgdmr2MG7Up5Tb5Jdwmfyz3WRX3WUF0WcV9WWSdVXGfFdyXVdwIosNKudFfpdwmv4Tb5I/lPq/iPi+IBk4F96AgOq/iPi+yBm4F90Bkq1nKjX+HUm6TX8Jt8sdyX1RxXxTcJ1XcJwXRRRX3RZF1UsV9AtXKaZZWcm/rU1phlQ+crdGlTCRO/+a5SV8d+v2c5mm18w8+dCSXtHna6Lyynive08LzxPum8HzogdNxjntQO5ddMwqgBZ4Z1aH9vhmF8quBkuvbPP2i5Po2T8dKrm/z9KuS69tHdGJuanJ6jO6MouvzkIceREvL8HcMW2g9DP/EsI2zAcMXGE6gYOq0h8Kl7PRxgoX9Hre5ju8JDvo9KGvKrgQcEwhNQMKTJqzl6iJh14QdEw5NGElQXxxeEvZM2DVhx4SRBD2GMPYhupqjDh/LdNEfp/ibMWvjw8LXWG9sfFj4MRadGB8WfiLXoU7vCF/YNFlzo+MeGS1Pt0b7Yk6mN/wzOXG0iHLA6kWUAzZeRDlgk0WUA7axgHLoDyjnlKSHjIajo1ZHzpk4u3AU+kpnxGSPotc/VtqRkip9i/I5TEvSgPmg/11+SVuvNFiWXEyoUxddHqDLNfq4iT6mPNWpg7c1vI3wtoG3WI1Ouz/vru1s8Ccff/jVwX6Xv/4X",
);
