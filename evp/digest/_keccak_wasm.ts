// deno-fmt-ignore-file
// Generated from kernels/keccak.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/keccak.ts exports. */
export interface KeccakExports {
  readonly memory: WebAssembly.Memory;
  permute(): void;
  absorb(length: number, rate: number): void;
}

/** An address or a size in kernels/keccak.ts. */
export const STATE = 0;
/** An address or a size in kernels/keccak.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/keccak.ts. */
export const BUFFER = 608;

/** The module that kernels/keccak.ts builds. */
export const keccakWasm: EmbeddedWasm<KeccakExports> = /* @__PURE__ */ embedWasm(
  2591,
  "nZY9aCNHFMdndkayrLU+ziRwIXcwgkAskoA7u0mQVPk6ly5lg8EYjI0vAV9z2otYkOxG5ZbbHGypUuWWKlW6VOnSpYsr7r15byB67mLD/GffvN33m4//rtTpxyutlNINM1RqGI1GaqhHylijdFQxWumt96Z6dX51ffspUls357dX//x9rlT19Ozj9e2Z0vXZrqmqvmpH8VBHo77qRC5y6oPtmR5cGGecPsIL6JiuUjBoLrtqbdMDuDD92iXnNFQc42MgQV/yQ3xsbfvKqW+xir++ifSo9Rkeq53ul/xchU+FZi/F9ti3d77NdQoPgk4Nm30fO/Ftor0UkGCw08bm0MeGvp1QwhwSLHbeYtPzsQvfzihhAQkV7DhsjnzsxrcZJZSQUHVVZwZ6mna2YFrW92ow6YrvbTvrqr5XdxUX+V5Ms9pKB2ra2fH0rpYOfp92Gp7RbaeD36adJpG4ejr4cdppUT0Xp4PmtNOGVWsMRqlrjt1O6nRXrTSs+cxAvInx1tg1IJBhoIWB9tg1IZBjoI2BnbFrQaDAwA4GGmPXhsDc0JJA2XeMd4RVf2C8YwQ3jJdoJP+D8eYa0f+UeAdqIblKybWUXCvJ9Whos6GeZq5DLFdlrgsk/om5Mr9QNebKNTLvvuZaS64nyfUsuV4kV2LphEC9n5lrD8v9wlwnSFxnrolfoRZzLfzmHr7mmljBNbOCK7OCK7eCq7B09qHeX8zVw3IHzHWDxL8y1x0Sdxmr8JsavcaaS6yFxCol1lJirSDQ9QcV5m9SlDXJxHqZW/A1djKfU9LgE8mMchaQ40dz3y5p8Jkko5wScnytwuesaPCFJKecJeRUfFGf80iDCQ0WJCv7vzxOswwmp5kElxNssDnxBJtTyWBzJ23+qP2rdXMb4A24sQt42383Ad5vG3vgaFmCxWnqweO0I8HktOjB5LSuweRu83TsCap9QXUoqHqC6og2PRicNjY4nPYuWJy2J1icTk2wuKA6FlQngmooqC4E1Q0dj2BvOrbB33Qyg8Hp8AWD0/kKBhdUd4IK3qObWBMtuGZagGWaDBAMToc8OJzOcbA42St4nBwUPC7Ici3QCok2l2gLiVbiF7x9GT7k9PEfKPo+oWasOWvBOmddsJasS9YV6yPrmvWJ9Zn1hTWxpBPWGWvGmrMWrHPWBWvJumRd2Theaq36Kx2XGn9a4d+/Cek9aeL/QR84rpW/Vl84vs1593z/hHWbxlWd8x/4+oGGkynfZ1gjVi6T1LnD9yehHickgaPG8e8=",
);
