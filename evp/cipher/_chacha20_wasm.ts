// deno-fmt-ignore-file
// Generated from kernels/chacha20.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/chacha20.ts exports. */
export interface Chacha20Exports {
  readonly memory: WebAssembly.Memory;
  encrypt(length: number): void;
  authenticate(length: number, topBit: number): void;
  wipe(length: number): void;
}

/** An address or a size in kernels/chacha20.ts. */
export const KEY = 48;
/** An address or a size in kernels/chacha20.ts. */
export const IV = 80;
/** An address or a size in kernels/chacha20.ts. */
export const SUM = 96;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER = 128;
/** An address or a size in kernels/chacha20.ts. */
export const BUFFER_LENGTH = 16384;

/** The module that kernels/chacha20.ts builds. */
export const chacha20Wasm: EmbeddedWasm<Chacha20Exports> = /* @__PURE__ */ embedWasm(
  3395,
  "jVfLThxHFK1Hv581DA8Pefi25AWKHAnF4DgKSuiWFyy8wJIXXmQBIROZiSDEIUqQRwMRCBEpCz6BfeKIRT6AT+AT2GfDB2RC7q2ankjQ3cpi5s6te7pOnbrVp3vY+vdbnDHGE7nG99ma2Mcv/CEtybiwJWfc/cBytrpb377eE8ztbm+83tvZZSxa/2H3VXd7d3NjfbfLuPXj5k6XieDPjvy9bfF99YbvW29ylnHgwFasZbmcs6HPIBM6PsikjnOZpePDzNZxPnN0XMhcHZ9kno5Lma/jchbo+DQLdVzJIh2fZbGOq8OIkRz8CPxI/Az/4Fmiiy+yVMeXmdLxi6yFK5yAiTzQKwQBDqEFJCCGz7ME6DqaIsHfElwqSkhBYjGFdFxMIYCEigE4EGDRASePhr9xDJPDt3y4iiMhpAQJwYUQIS64BuKWELeOXzXxqzp+1/B3Gvhdw98p+S3wCGKBAgshCtRYogIbfCra0AIbiy1ojYstiEBRMQIPIix64BlxXinOgxhaBInBhxghPvgG4pcQv45fNfGrOn7X8Hca+F3D3yn5hdligRTijkRpFiexOfLO4YjM5BFublTT3Ni0KMYlxjVbVMOvmvhVHf/t5lbw394iy2yxhUfMunPEbXM4bWyOfedwBOZwBbi5QU1zQ9OiEI9oWHOL1PCrJn5Vx3+7uRX8t2+RiZz3Rn4QszAE41VgemIM64HpgXGtObNaY10PzeqMf81T4oAxsQVKXDBO9oQSD4ydLVGCSzbeZhQYY3tq1mrcbcX01ljcM9PFpMHvtOWBMbsXlKRgHO8lJUofK7Q/SvCk4XGK0eylak20LdtxJ6emZ7I2NsOuGJ80eM8Pwnud2XeiOEnffe/9+9mUwd8Zn0b/59imAw5tmDQT0mQ0KU04fD4MqWhQFyMUTUNT0FQ0jUZdlKgDAVMwXTeXKOcaoarnQqvFm61KN/amUrfGV+jW+Frdp026T0tFl026L0vUaZPu01L3ZZNuLOIJq9SN56tSt8ZX6Nb4Wt1nTbrPSkVXTbqvStRZk+6zUvdVk+4reqamlbrxdqjUrfEVujW+Vvd5k+7zUtF1k+7rEnXepPu81H3dpPsaLSxnc2w1t3qP2Srw/ED0Ri9lZHHhX7ZUA75vD3K2yOYLdlLc3NzcP6TXtEX2qBAnxeE/lEvKHxcW1n+m3KL8k8Ih/AXmNuVLhUf554dofaKwB2h6kgI+WSj4YFPAlxQKIV2x9h9jRPkGMZo8pvxrzajzhPJNw0h5SvkWuhl/W9w7Ll/lRi+beDonFtFXxtP3sdMxjR3yMUVfdxnHjvmYpo8dTmnsFz6m6mN3FY39ylEgtI762Qz2TwxgEsJBH7c/wO9p8PF7BrxBH726DZLKQpdDXQ50GUHo3mivVJa6LHQ51GUEoXW3waaypctSl4UuIwjNvA0OlW1dtnRZ6jKCcENiiIrZE6KJyr3F9ad6jOJo/1B7rMcojvacXqRwDPtDItRoGC+CREMpjtrxv2kmctUbtUY/Vauuq1pKFWfF/DkjKypmj48Qt3B89DFbw6GkiE4Qk1D+CnP1GdsKZ1g+j79ZfsN7+cHgu/yS9f4OcU2fCrxL8HmPf3oc17KD0POTNIrpPxCmDqYBpgnLIVTdn3bWt7+CRx99+OXebhe++Rc=",
);
