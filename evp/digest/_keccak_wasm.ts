// deno-fmt-ignore-file
// Generated from kernels/keccak.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/keccak.ts exports. */
export interface KeccakExports {
  readonly memory: WebAssembly.Memory;
  permute(): void;
  wipe(): void;
  absorb(length: number, rate: number): void;
}

/** An address or a size in kernels/keccak.ts. */
export const STATE = 0;
/** An address or a size in kernels/keccak.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/keccak.ts. */
export const BUFFER = 448;

/** The module that kernels/keccak.ts builds. */
export const keccakWasm: EmbeddedWasm<KeccakExports> = /* @__PURE__ */ embedWasm(
  2417,
  "nZW5bxtHFMZndle8lpeokzqsb3Tft7TyIYnLSulcupQNCHAECBbkBHEai4n4ANFqUqZ0mTJlSpUu0yVl/oEA+QcM5L3lcEBEZhNRwPd2jveb48M89fLthVZK6XJwqpT8e9fX6lRfK78vUNrz+3ytdHo2SF2cXby5+t5T6cuzq4tvvzlTKvju68szpVMvX719c/VKebk/ykFKxarsh02t9XWsjIKKP+mToObXoD7n1X/+PodK9Wgv92hHj/ZNJt2r8w6xoMIw/FNrX1bhwYP6ShbBHz582BVxuMQL8OCfL6l7nyL+8OPMuR0jOWQ3PECf2yTtNhMggGonCb64nHu/R8fvvTr+6tXxD3ckW2tDk539XfC33+vr0nso3oHRIpn6NfEqOSpL5Es0ypNYYPpEFk1KZNOkRQ5MRqQmg7MSnZicyHMTirwweZFT6S5I9NoURS5NSeSdKYs0tOkXvdUyriLhT9oMiP6szaDox6RrSMJftBkW/VWbEdHftBkVvdemyqe6g5343t6NRooQEsqEITK7fPhpQp7QTxgms8cXlCEUCBXCCJl9PposoUgYIIySidCHHKFEGCRUyRxgr65bOCDzGPsS7ZJ5gkiiPTJPcSDRPpln2JUoInPIK3hMddUyR0jjCdVXW+YYBTyl+krL1DCAZ1QfapkYVRxSvdgydRyj1sQRmTHIoSJu4pjMOGLUb1AjM4E6jpqIyUziCMc3qJN5hDHs8DF6MiuQnBNCzEnOQSGGsgpfiP2yijUhjsgqDruJU6ghvhEcBMf0phCNI0474gwfJSfSgslIopRgioKuCmZQ0BnBDAm60o2ZdZg5xLLF9sbmLYZbyCw40iJfAucaF1JKcs0KKS/0nJAqQi8JaVToB5Z0I6QlISXnt2xJyYZWhHRjSatCagppje3AuY6ElJVckZBKQl8QUlnoS0IaFrqXkCRrG7ZuYUnWDXdfm+70ttyetvm+pgizhCXCuhhzHCDMEZYJG2LMCRjCPGGFsCnGnMQ0YYGwStgSYz7CDGGRsEbY/n/GHHPGhDPmvDPmqjPm9gNj6m5jem6jvtto4Dbax/5nY956MmvSGXPGGXPWGXPZGXPzgTFTzjHpbmNmHDHriDk+yo4xjTPmgjPmmjPm+gNjhg6T7zZmoduYRUcq8SV0jDnljDnnjLnijLn1wJhlZ8z+bmNWuo054Iw5yHboGHPaGXPRGXPJGXPjS8Yc6jbmsLuvEXd6o25PVX47y+edJ1SKBBS0VDQucDw/Uvzaw08ifrkRRIqfXvRFUlGRitQiSzqSOopMpA5YsslgLtzIReqEJYzUc5Z8pF6wFJLuU46KkXrNUorUJUs5Uu9Y+iMuDqyVZNithAMRFwfWwYiLA+tQ0vVRwuGIiwPrSMTFgXU04uLAWo24OIThJ61V3PDCe61tYfyx0dYPbW0kP9Y7265V8q1+sO1ZO+6DnX9rNdvuVzk7/s5+37W7Gy07z7fqWbWYRs4Gdn6jw7MDGp11ZGz7vw==",
);
