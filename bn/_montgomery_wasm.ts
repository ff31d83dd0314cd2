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
  4096,
  "7VY7bxtHEN7X3S3vlsYGYMFCRvaqUJ0aP6qAJBBAQYBAfyCAFNsBTFmIJEuFYYEEEiBIozJIm1/gOj8nRX6AyjREMo8d8hiQjuIqRQjc3XDn+2b2MY9VJ6/PtFJKf1Id28VioY4Nvljkd7FY0FepY71Q1ldKG+uKsrBa2epxWZ69OPv28o1R/uz61dXL81dvlCpfX1yfXL5Q2p48f66Mf3399dXlybMrZd35y2enytXffVy9K61ZlHO3mKjWJjtRI/XbrT50YztOOtlZ65J7pFRb4Me1JX58W+EntB4/se3hZ9DWQNdXbZOaZICSinlq9pW6eQIyDTkcIlU5v0GdB51nnc86RzoCVQyKAIoMChnkBeQIRGjP6CGgh4yOGR0E7QXtCE20HtMS0BLTBpkWhRaE5oXmiEb8mvkj4I9S04Zk2n4yeRtnk+Fp+yD104PPaUND6j+C2YH9PvpB+310VLEQyH4fHfVYcGQ/7KsDsH/A/L3MHwp/IPwo/CB8L/ynwH/K/JT5e8IfCn8g/Cj8IPwx8MepPwkzWF6YDGewUlxWXzUNm8XlfMBqcPL3nzvO8H0TzKBeBmXdIegORVfPcegIho7yKU3u9BduDMH7hzr/zI1jAUuyuMROPtA6VSybn3vWSr6Y1UFLvhgkmYm5grSxEB5T/QNkDkgOpRIlj1KFUkDJoxRR6qE0QKlOzKbXPDlJIhqlJHKSOzREuUMqfMGanWQNjYSs5qxxkiOki1nHOUIgfDGOk4Jwg4yLguOkcBL5GVRmUCUgfDGOzzzjqozLjviEs85nHb5YzWeb1T1aPR9pHsIXjdKpytm5yQFWLy25CIXJpgYSUXa32Lq1VurTrj3OG6BkA3butJX6ZKU+/ePeV0LzQuvd9yis1Ccr9clKfVqfEmSthQRu/q9L/+W61GwWJtMtTAbX2Ck8q8L0lTbUw+GBlr1RlyxUJjcbQTQY/s4wPyDoZ5Arf8JPXzzGajN5eE1542ZdE+ih+VVrd2/zp//WPBgt4ClTuWG4ACMlGS5H6u4WriMXMHMeTUXHdIGmC2CD6Y4RmvlPptBv9aKAR79dBrpndR5xnCz5XAb1t19bbRnzW8bgFrT8qK23aBrYoBIjE24HnHBNqpdPIGKrFJaASP3ll8sj6Aqe/sf8HwKU/qf8vwe8YvlOtxjaVgxyBOCWVMsGwCR6ECOLPRATbMrBLK+TtuUbq+dmoedT1SoJN3MFEXfaYtxhiKV8DAaKJLa1ZKe05d8nrpl2+vDHFg594mcZTlMx4Nbkutr8UsP1sprbRcR91qtqnBsm3hfNlKzvo8Ub6rm/32psfNkbtlIIlzsevEGnAJ8qnAKwPGsgorDkbTUAHRhCZIsBjwYiazwaEFvFTluwgbCXW2xFtDVkTVjbwr6xMlvuNAsXglRtMztEs4k1cW02rM1SsxEP1U4P0NiT3+YhoYcRawZrD3HtIaw9UIsSZ36nM7jLpN42ZyMMI3TIpda0NaLadcXLl+YAoR44V+rUYC9wc/wO6Gga6X6NdL9Gul8j3a8WH8Tfy/yh8AfCj8IPwvfC5wJP/JT5e8IfCn8g/Cj8IHyu/Q02J0h4LNw1LYvSpJblfMBqqKfde+7Uyt4zwQzyGZR13JyyDhpXvfXSrLu9SeMSOzmO65xSz5D60krfwsSvwbrhQlCvsr/mxFarYvOpVBqLKN9B+Q2U66BiBxU3UL6DGnZQww1U6KBSB5U2ULGDGnVQow3UQFAKdwcuZFiIeelUiBut/gI=",
);
