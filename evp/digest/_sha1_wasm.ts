// deno-fmt-ignore-file
// Generated from kernels/sha1.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha1.ts exports. */
export interface Sha1Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha1.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha1.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha1.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha1.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha1.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha1.ts. */
export const BUFFER = 960;

/** The module that kernels/sha1.ts builds. */
export const sha1Wasm: EmbeddedWasm<Sha1Exports> = /* @__PURE__ */ embedWasm(
  5490,
  "rVg9aBxHFJ6Z3bm9vdn7iZzEkBBnBClMqlSBpNK4EqmiIgSSxrJRiM6RzekExgRyIgijgCEqXDjgwgEXhljBhQsFVFzgiiOouEIJCqhQoUIkKq4QxIUW8s3s3ea8N7lZhMTtzM7s25n3fffme6dH5ptLlBBCP4iu0ha56rVaaPUdSTrWGjbJ6JvRKWPtlSNCmefzQlAMS4J7lNDgk2JhaWHp1vIdRgrXvrp1/UaTkMIXizcXm18SypcXmgsrhIXNlfnlldml+evEKyUPzcAPFlcWludXFggXgzszXyj9czl6l9KWItNUUklm/RlvRlLVDuq1QPekPnhQJkKIGpFE0k3JNq/Iu2u1orhIYKIwq1aL9VORjGqhmMKEp/ZJraTaTP2FXkR6SmqLmhBvYRm9lXkVE9iK3tA7mW0+HT5ts8EL/72qVik+MRiGk7qL52KBwQbFx0z3RqZfXvf3dxhvlb7GOpcJAKuO6Znqmt5TO6b3Vc/0XBKzUOQxSoIC90UpLFYr5SiuTBdU25MF1VtnxuRnajbT9jWrfaB6ngxs9tJqX1QHniza7N+z2oeq78kwax/GEcn8xeVhWEXlSrX2ytQFWYznZEEGcXl09tXXXr+o5+O56cr4KrIyvs50VVYUjX+i6N6ON2n8sawqpsdVdcmMsVZJrfqylPWTg00wXpee9JuSNdDW8c3x23V8CUxduj3NpK86iQ2TXlPSBto6XtQ2PmxhQ6WnuokNlawpeQNtHS9qGw+2sNHL7SQ2XNKm9Btosa+x0ZvABg7m4i0EPwHYs/EWnDNvQm34UqiDl3mjiCqDxZe8Kb0GWvBjsGgygEXD3s3B7V4Obved3IpcvJXATxHs2XgrnjNvkXrkyyjLG8PpcsUAVYc5uD3Kwe2xk9soF28C/IRgz8ZbeM68ldUzX5azvHlQGff5OsnB7Ysc3J46uY1keZwNE1/BULsAkiVYE2xauX0odwaZD11yn4A1341+3Xejv+e70Jfh/TgykZyQRF3GkCG9+MgxB1lt3fBHeLQF6P1R6DbcD0Zx20A/HAU9jtiaXRD1Jm6TMz+GBhnQRwbsZxXv0Sh3trB57IL7xAX36WS4Vs1HJM6ZyAutaJCffeTnflaHnk0mjqrnLrhbLrjbk+FalVifHRNtJSsaZHGOLN7PqkPbFScdF9yuC+7OZLhWfTRqECWILGiQW5G6smjwK9AVJ7suuHsuuPuT4Zbg8TgarQDlBJEFDTIeR8brZ1XgICWukWqqJVoOU9CNVAwt0I9S6I1UDy0EHKcENFJJHKNBAMk4yjBRcI3UghL5iSM/rX6XUYd+Smgj1VdLFJ3kI+NFPjJO85BxxlzFkasyKBlOXw5aqVrjuchY57nIuMdzkHHGvAVRzaL0cCpzxdj9fGQ8yEfGwzxknDGfceSzDEofpzVXjD3OR8aTfGQ8zUPGGfMcR57LoOQ4rY4s9Zw7xHaLO8R2mzvEts0duaXjcrLrcnLH5WTP5eSuy8k9l5P7LicPXE4eupw8cjl57HKy73LyxOXkC5eTpxOdRA3IlLe0zfsoGnW0rnbSYVcLUDcd7uiTupMOezqke8Oh+IVS1pL6pbqaacAH1JKAnSXFNM/yz50g7QAb1OoDQ12d0jU0+qF+wCS94t2Np+JIV3l0tUdXeXS1J67En5OtAL7WdPkL/v9fhcrUxHqQ1okW4g1T0IsTn4b3NdzXxEdJWZCBl/agLoh7PG6jnBZXTX0Nt0yjGBhpGIMKoGpTFBBNyS4UF3QvcSd1LZHVN1E5FLOU6DqQmPnhzrefjV4//v3nzdFrf/vN70evP3699tvo9S8=",
);
