// deno-fmt-ignore-file
// Generated from kernels/scrypt.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/scrypt.ts exports. */
export interface ScryptExports {
  readonly memory: WebAssembly.Memory;
  mix(target: number, source: number, length: number): number;
  mixXor(target: number, source: number, other: number, length: number): number;
}


/** The module that kernels/scrypt.ts builds. */
export const scryptWasm: EmbeddedWasm<ScryptExports> = /* @__PURE__ */ embedWasm(
  7368,
  "7Ve9btswECZFShRFURbSoQiCAqeto9du9tbR2TK6Q4eqMGKkQNGigwr0PfoCRfsMfZS+iIAej2LCyM7PkCEDB5u6+2TyPn5nfDj27tOOM8Z4m23FMAx82MqBViEyxnPBGVenoti9311efc2Y2H34wliB3xeXV4xXP95k/86k/MaHHD/AIVv/ZR/7EbfsRBy2nYxD6PI4XHbFmnUKFGRv5UqswP1W0TbjOW4kQ9hiKCEPIWCYQxHCJYYFiK4E2WnIuwqKzkAJZvzDuxo01Gs1/uLjOT6cjr/xAV/TUHq4wqwO8EsPV5jVHjaYtQF+4WGD2crDJWZPAtx4uMTN9Whr2ywYz4TMC1XqyuChuO9o3XOM4Wm44WjDewEjDlEVcw6uigc4RDcw5+Bu4F4OVNMBB3MnB+J8wEEnHZIOSYekw7PTQfgincsQGecvdLBzFiqwAAZqzT/3nQULYjToPBYkri2uOa6Aa4Hr8sa5Vreda3Pbuba3nWufnCv9U5MOSYekQ9LhqZ0Lsv6R5qXW33k/zWGWGYOvnzHz81WeDWHGwzlN4nnCz2kZyP41zno5SJzl+gmin3IQ17MgvncTkNVFaBujbsBTMQoxCnR9EbqMUTf+aazPyTPV5w6qQgnVdDwVoALSBqQlREEZEAgIEOJ6b0KWAVkSosmtldMbL1l3DSrcuOtfQA2L0F2L0F01Zo2HLWZ1gKfucjLVHm4wawM8dVeDWethg9mTADehdXH7I91V4672SHdZ3K450l2OQ1TFnIOr4gEO0Q3MObgbuJcD1XTAobmTA3E+4FAnHZIOSYekw7PT4dqelSfjXIcOdiZDBWp07opsu4WW7Jnhqsi2W/R9Z9st2r6z7WuXWwVfWs1dbhOQzdzltgHZzl1uH5B9crn0r046JB2SDkmHp3c5EP0jja6i+dTPdzRkFm4+NZz9Bw==",
);
