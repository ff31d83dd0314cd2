// deno-fmt-ignore-file
// Generated from kernels/argon2.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/argon2.ts exports. */
export interface Argon2Exports {
  readonly memory: WebAssembly.Memory;
  compress(target: number, x: number, y: number): void;
  compressXor(target: number, x: number, y: number): void;
}

/** An address or a size in kernels/argon2.ts. */
export const BLOCKS = 2048;

/** The module that kernels/argon2.ts builds. */
export const argon2Wasm: EmbeddedWasm<Argon2Exports> = /* @__PURE__ */ embedWasm(
  7771,
  "7ZdLbtswEIZJUbJpUa/40SdaDNEL+AAFau+6tHdduiiyMWDESFZFFvYNmiNk032OkAu0yAnabLrPBQR0OCJjBZXVTZEEKGHDGgw/Wj+HFH4N+3iy4owxngYLsdlsWPUrRMB4JDjj3TeiszpcHR1/Dpj8dLRaHx+enDCmXPjh6Jjx+Mvb4NerKNzwU75Rp8FmyrQAMd3K9+FETICDWOoQAnOJgJlLB8IS7wuR+S3nugsCuqViW2kDRkBBQFEDzhxQEAAEQA04dwAQMCZgXAMuHDAmYELApAZcOmBCwIyAWQ24csCMgAUBixpw7YAFAWsC1jXgxgFrUya+dOVKmVJYPAnytngSp24lzjTBmdQ9Cs6ljim4kFpRcCl1QsGV1CkF11JnFNxInUMXemXKeCBkL1bFQX/w7PmLl7qAGFRD/gAKOCh/cN3HiXH5nUMf+njBL0oxYz+5HkAPJ+PYAAZ2rAcZrmuON8ZPmYZRp2v+O0mz3Pw/5nPUMUc9+GkYzyGBtFFnZvg2nQne8I7OZKczxcl3dKa47gR1xLi4RFgZysooM8wr1DHH2qrGcXX/9SyTwAqJrRDUUatn4/gD1LNaXjx9V37j5axeyWpxyo0oiF29jAaj2egYjp48pVlFQ15B5rT/MWZq0TTn/s5+Tnu1/2xntFf7n40Ua9ikMzd8m067Hzud6U6n3cedzgTXnf7l7CeP4uzf1nPP2b6t555n497r2XD2kwc++9L5qsRikX9KvCv5pES55IcSVZLvSVwI+ZvEu5CPSVwt+ZUkn7LOZH1qCEPMVj41dD5FQQ93j4IYl0OBQv0UJFgwClKsKgVmqyjIvU95n/I+5X3K+9R/51MMhks9ghFUDoJNIXWBI7BGwimx5ZixRhJUmQAz1mNElRGYsR4TVpkQM9ZsoioTYSavMp0q08GM9aFulUEl02LpXM54nvr6+h+2udCpLbSt3SWwILC97SUQCGxvfwkcE9jeBhM4IbC9HSZwRmB7W0zggsD29pjANYG+TfavH/71w79++NcP//rh22TfJnuf8j7lfcr7lG+TH2ebrDj7DQ==",
);
