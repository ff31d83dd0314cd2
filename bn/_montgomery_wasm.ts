// deno-fmt-ignore-file
// Generated from kernels/montgomery.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../core/wasm.ts";

/** What kernels/montgomery.ts exports. */
export interface MontgomeryExports {
  readonly memory: WebAssembly.Memory;
  multiply(out: number, a: number, b: number): void;
  square(out: number, a: number): void;
  add(out: number, a: number, b: number): void;
  subtract(out: number, a: number, b: number): void;
  pick(out: number, table: number, end: number, stride: number, index: number): void;
}

/** An address or a size in kernels/montgomery.ts. */
export const CONTEXT = 18144;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_BITS = 29;
/** An address or a size in kernels/montgomery.ts. */
export const LIMB_MULTIPLE = 6;

/** The module that kernels/montgomery.ts builds. */
export const montgomeryWasm: EmbeddedWasm<MontgomeryExports> = /* @__PURE__ */ embedWasm(
  5242,
  "zVe9jtw2ECYlSqIkao/a1TpX2AgVGPC6uyZOF+waCJAggHEPcAZ8sV14z4f4564wzrgt0qRxmUcIUgRInTdIESSPEKRIkfLKFBGSGZLSkqdVzlsE8AK7XA2/+UbDGc6Q5PDlMSWE0FvJg3C1WpEHAf6Yv+Y3Wq30SMgDuiIhTwgNQhbFUUhJmNyJ4+PHx1++eBUQfnz69OTJs6evCIlfPj89fPGY0PDw0SMS8JenX5y8OHx4QkL27MnDI8Kyv28l3/IoWMVndMXOwtWC1KEKF2RGfn9DP2XzcK6oCpc1U6xJCakjPbI61iOvEz2KmutR1qkeqzoDEnpS5ypvwK1a6FHWhR5VPVJBc0DIQjU/03pHCbWj4uY32vxKAVrAE7dPhRrBU2afUO0+0BmNyNNIPI3U02CgUTg2DIZ7GG4xkYdJPIwAzMjhMVJppVEnzZVocvAzVwWMEsYRjErltVRBXarALvBysXtUj1Wpxp/ppZawOHvgD45zeAMc94GvtD4IZy2ElnIrTT2psFLurVDWeVbatxaOhwaTephqq9igxu5WsUGN61fEBjHqitgg5mYvNiid9WIjdWz2YMTYwJrr2OyrcrG7hNDIxd4SooQhKUiev2MhOdgyJAPO2vRbXNDP2Rx26l/k2SdsLiPwN8RlcEqAXgQi4/xChOEqP2NYIoIug9sSEaBSsAhOoFKEuLWxUkAtgM2vonb19Z4IsY4saPM9hSKCUNZBpQeVGsoMNNFQ3kGVB1Uayg2Ua6jooHsedE9DhYGmGio76NyDzjVUGmimoVUH3feg+xpaGWhu/IbQMFv0mC162t3NRU+71075eyZ0qlPsSMHJVsHfMqFTqhJPKnubhNlSxWypYrZUMZv3zOY9s3mvF8x1IXVcWKcw9xyrXMcyz4XqipxnNoOZzWBmt6vNU4bblSnaFlTYuqGSUE3/MwZe4xmyjOuUe6tHttp7odN4hgrg5tD+D9GEyhZCp5HYcCZqrCam4ZQ2yqWNcmmjPHaqW955O3aqW+ZJRS8ZCkez0Bh5RQUcOw3n7WIydhrO28Vk7DScoZiMnYYzFJOx03ASTzrrtyGbwaXN4NJm8BgzGJo/ZnCpQ6Jr7bsVkoMtQzLgbO53nMDtOAGug9NRuo5znwb6PApfqLlewwmh5bDlDDI9MOMSiwHk/RIKwz/woc/vYK9Z3DjVRYItXQq0kP9IKXtr+qNt6YE0gm+sYo84ApJYE8czcvEGjtbP4c2NVEUOdYTUEWgDtUOi3/ybIAr0cZ2u6Fkj9L3B+eozelmDDnRN6JvaciPIpU/NN8jSDbJsgyyHBUqWkAtCBaaS5JDxH0E6cEgAbPpFc6/Zh16c6mdpn1OV6WdlnzPQi5ofsGcKvGYYQpMBYAASE6uZ/pvqgqb/ZrqmJbhxjId6WX6iYXAW6CXpvS9pBCzt+/i/Heu2Z8ChBdLyqA7gF08+KrBJoBsIHGegitLmHoZ/caP5hX5AmoKnWS6K0Y4sx5Nqeu297nCzkEvLoZ0IDYsi/XcaJMn/FJKegyPn9GzTN4TI34XXl9GGk1iAty6wehuM0tc1hc74xxv6ISHnd3VyfYXNEhy5MMLXd298DSD2HSRMhFrczEA2n78eIIiBIL5EECNBggTSzHAkaLniQS4OXPwSF0euFLl2zYxYc3Hkamn5IG0GtNkl2gxpc6RVZkauacWaliNtayEbtCDAgrhkQaCFAi3MzEy1tiDXFsTaAkcLrTExaGwExkaXjI3Q2A6kVz+xzCl7k1wOyOH8XOvA1WVXqIdupxN7FarsVWhqr0LX1ERdUzu2E0zsVchIC08qrDTvpJWjWdmrkMGkHqbwMJXFJB4m7zBTh3Vqb6dGI/I0Uk+j8DSug0bl2DCY3MMoi4k8TOphbgJm6vBM7e3USKNOKtXEXtgqe2GbXn07fVdCcrBlSAac3fKssC7jdXtrxSIogc70PiW7agiD3VQfo8hsJZjm/WnmTMv+NHemd/vTwplW/WnpTM/601U3PbC95cD2lgPbm+C6kTZ9ZNsyc0r+BQ==",
);
