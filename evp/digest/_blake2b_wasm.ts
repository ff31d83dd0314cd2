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
  10808,
  "7VpNjNtEFB7bGf9NshhKy1YIOr6t1EtO1QpQ8XBKT3Xg0EiowghVjbYsjXYllAq02dKFEwcO3LhwQRxge+2hVOoRkIraI7eeeqaqkJCQEW9s7zjjnUlWK0QiJ4kU2zMZz/feN/O+N/ag97c3DYSQsWImjRF8UGKNdkbIskxkYMtAhnPStDevbF7fumEi94Prm4OtK9vbCPl775g/G6ax0xhRY5+a+2/RL/bCBkMhtiKK2a6xEdrUpuhC6MDlfbRBG/ySOi/vf8oQteAkMKgdYuq0EIF2LnUp6jQiaO6mTVT5pATpymNNeaIpH1CX4yk6hM4JudM1yCfsq5tmCn8JLfZtcQb2ZEfMguxoM5odHdbOjnCj3fyfHntYnPnscXFG2B/FWZOSw1Cokb6K0m5IaFNRaf6Y1zYpBq+h9DJgv4QCI/3NoA78gOPsooJCRTurcHmFTQnF2X3hm7Ya2HaQYVrN1spzrucT3h+1szvDV1HfpB60gxt51Ic/wIlPHepBCweOVroCR5f6cM09yK9dgdEFKKsqjGtQsa7G2IA7jGPi15MxOFkH7M30gZHGEho36+GgBnCFLcBmpy1uGbcweP6FEy+ePPVSBq2lKLepB22gW0UdB6Nq4wszB2BmVNpvC8fEUJGU9uOpHEzj0MvdwiGRo3F0gHEIUDoqjD2o6Ksx5pxUOZuE4egc2eBvAKHkAiv9jY/DEdu9aTJ0DqbWOFlU5YhO1REkc8SkCYUnkin8IzzmZO4YJ8tTkhXrBtRQnvTjGA8mFJbIm4ThMFnef0iWD22gW+XE8ZRtPGEmjxuuKqDwaNgbDyjTOJjGoYgzIvJM4+gA46qY2xWMQTXoVTmpcjYJw9E5Ok7QOwZH5YQaDyCJLvoP50OhIoCCdGT1669QPLbFqoCyKg/WWSoUT2gGKoxtEQ0WQ6HW5XSqdERfjn6zVKiOHKFLjIlgsdYKNdSl5WsivZi5QkUiWahgjEU0XAyF4oN1TRf94/lQKCQCsWKdN6y/Qq3qon+vmvLOTqH6k4JetEAKFciRxZZGcTQfCpXoUp6ekNdaK5Qrr3OxlF4M50OhyiW3QkUHC6RQiW7BO6imE7NTqHI5V8HY16tonRSqsoaU1yed+VConpxFyOu8YIEUqq9zRKKP/v+3QvV0KY9bHVD1VKhAl5YP5SxilgoV6x4cHXr9UnOFasuDFUujGM2HQlXecWBpcRHVX6Fi+Ums/ODInQ+FWpMfnJQY1+VMp/YKpX3Hs14la3YKFejelbVF6K61QvV1KW9HziJmqVDlKzHF0iFZIIVa7pRY7pRY7pRY7pRY7pRY7pSYK4ViKN9QyI3joGA3ImJBvrmQG8hNyMpovtEQTOmCfXlZO990CEZ0wfisjJCPLcT3IJLI/eWnZ1efeBuvf//r3ue3r949+9fX/2w9++iNp+deee+1Py9+9+izJ/ujt1e6Zz48f/bLPv7m2j329w+/3zpzI9w5cfrB43cR3/5IAqvgmxR8I74XkgRmUe4X5f8C",
);
