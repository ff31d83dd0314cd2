// deno-fmt-ignore-file
// Generated from kernels/sha256.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/sha256.ts exports. */
export interface Sha256Exports {
  readonly memory: WebAssembly.Memory;
  blocks(length: number): void;
  finish(length: number, low: number, high: number): void;
  reset(used: number): void;
  startHmac(): void;
  finishHmac(size: number): void;
  iterate(size: number, count: number): void;
  iterateHmac(size: number, count: number): void;
}

/** An address or a size in kernels/sha256.ts. */
export const INITIAL = 0;
/** An address or a size in kernels/sha256.ts. */
export const CHAIN = 64;
/** An address or a size in kernels/sha256.ts. */
export const SUM = 128;
/** An address or a size in kernels/sha256.ts. */
export const KEY = 192;
/** An address or a size in kernels/sha256.ts. */
export const BUFFER_LENGTH = 32768;
/** An address or a size in kernels/sha256.ts. */
export const BUFFER = 960;

/** The module that kernels/sha256.ts builds. */
export const sha256Wasm: EmbeddedWasm<Sha256Exports> = /* @__PURE__ */ embedWasm(
  5456,
  "7ZhrbBRVFMfvnffOndlOt8RYXt41JBWDKIkK+EEZYgIBH1RFQ6qG2hTp0Fq2u8E1RrciJaImAn7BIAkIBITU1BiiRlO22JRKaqxJMY02hg98ACUKQlSUUc+5d6cuujUh2f3Wdvc+zrnzm/v479nZQxrTbZQQQhc6q2mOrFZzOSixRWSl5KJC9l4sNonRqusQqqiabphWzGa6Sgk1V1pGW3Nbe8dzCjGeam1vWpcmxFjT8kxLei2hekdzujlDlFg609iRWdrW2ERUWzpFRzNbMs0djZlmorNCS9gN+80652ZKcz5JUk45WaotUhdx6ufNwDOxJkHB4RLGmEc44bSbK92L+eZNnsW20aKL/U4rKABCh/zrL2RkIvuKCeyrJ7CvL56YuClODkw+8WIsASbVHyOe7ecV/3uomYMmGJonHmMzYAU4SR/WAhcwgNF1yBIrfCzy5pXCBf9c6ndSeIUwCdgfrMJ6mA3xt1J4CfNwkflq7i9JzcppzyvwBtZNBLbM7xe14g+KWvWHRK35w6LW/RFRG/6oqE1YE9YWJ+ImjqpQYhq6xuyYVRV3nTCejAmfV9JnCx8v6WPCd1tJn8MVrqaTLuxXzMdhnVuU8D0KS8yrYLOFbWtkG0YbE7bdke0U2hxh64ls51XYhmScx/1ORWomxu3QjTTvuPEqrzpRk6wCe5Wvht0UKhOqsB4ateFh2UhElriwAJsz7vyXAw7YHAddaI5c+E563PNtvIHnV4dfIM7za0QDXdwLXfw04iVRDfYY2IFZzeFfDog+svhOJnhCMhMRMxExwcUTJZgJQMXAA9vjRqzra6dOmz5j5g0wd8uH08+rATe4meZ6CsqA676RhYJlweLXZtMBqEPjVpCEgrvw8VDSN7opKANQYyzLaRrGYqlkcaiJzH5g6txIcy0FZcA1ZGqCqUmmyVVuBkkogGnB5cikMNRCpiWYlmSa3EDmIDA1rqe5moIy4CoyVcFUJdMAVRlBEgpgmnA5Mi0YaiLTFExTMg1YGzCHgKlyLc2VFJQBV5CpCKYimTosWMewoAMTtwmZuE0GMg3BNCRTRzXz+NVq5jZnJSVoX6MEHR4rLUEbbhorlwTtikjQnkiCNsgBjmEYjgEDAqcpKFFXcAxUHAOVx4Da06QSXaEsPAZDqBWOQRfHoMtj0EAOwBwBJmqVW1KrFjItwbQkE7WnSiW6QlnI1IVagakJpiaZKsgBmKPARK1yU2rVRKYpmKZkovYUqURXKAuZmlArMFXBVCVTgbUBcwyYqFVuSK0ayDQE05BM1B6VSnTFNiFTFWoFpiKYimRSDJ5CgkXBs3T0Agmya5RgyWiKcmFwU7tcEmQVkSCbSIJMRsFTFYiCpysQBc9UIAqeK3cUZEKCRd/VpaMXSNC5RgmWjKYoFwduysolQaciEnQmkqAjo+D5CkTBSxWIgr9VIApeKXcUdIQEix4N4akQn+8LT4f4/Dz5+FPex5/J7/LyfpdPfjGdq4A+J6Ns2aJsnoikCSQQgjshUdFPYFT/eHeQwEQGx7tDBNY6NN4dJrCdw+PdEQIzGBnvjhJY5Oh4d4zAPo5FXfYxpUqO4x0Cf1EKFgeJDtiAwm9+tWR+Jw9b73tBYaAI/5DAoXehA3Znsbo5TIQOpikwXYFpCkxXhPGwgXxkwsI8zM/AYidKk4ikzbAJS/q/EWyqSHaFck5R24O2x5bJrJcCm5gv5MygDe485HvCKpEAgqaCqygMKkpR+XkKyTWRU4qxGqw5tDims5SgG7JqbAvMyIdfpqxT2XHrq4u33Ts/9eUf+SP7vz1ytuHYowsvVF9YtW/jPdtPPjn98I5D5ihteDnR2zVv1mcvOCszT/R2/Pn+d50HjLGdmQs7+/padp7evKT3p4FdfVVDe5xZ7XPO3nJoU2bZ2Ls9j3/zyuUND9XfvaNtYN7BwTq153hu1dGL7NTAkm0HTtY3nTCenj17Spf9Yd2C5LS5V9rm3F/jLnj4kbTd/IkdbJj7+bGXuuZ0bN9z5ug7y9dMPbj+teXH9ta3Hq89s/2rWcZbX3fdEb+0fnfgXde3r9ZqnT/zvmeX1h35tOf2D5zpC5cdGn3gwRNvN1xsn7v2x41vZNqb9menZAc3Wcrx13//q3frD60r9v2693Lvz9nUwN8=",
);
