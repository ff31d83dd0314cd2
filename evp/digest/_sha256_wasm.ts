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
  5333,
  "7ZhtbBRFGMdn9v12dq/bK1HLm3OGiBhESVTAD8oSEwj4VhUNqRpqU6RLa7neBc8YvYqUgJoIfKoBExEICKnBGKJGU67YlEpqPJNiGm1MP/ABlCgIUVFWfZ6Z21r0akJy963t3bw8z+xvdmb+99zeQxrSrZQQQhc5q2mOrFZzOSixRWSl5KJC9l4abxKjVdchVFE13TCtmM10lRJqrrSM1qbWtvbnFWI83dLWuC5NiLGm+dnm9FpC9famdFOGKLF0pqE9s6y1oZGotnSKjmY2Z5raGzJNRGfFlrAbdteNzs2U5nySpJxyskxbrC7m1M+bgWdiTYKiwyWMMY9wwmk3V7qX8M2bPItdS2CID1a/wwouM9nzYiwBBtUfIZ7t5xX/e6iZgyaOIzzGZgAGpxKXggGmoutwJjHN45E3rxQv+OdSv4PCK4QdhpvEKqwLGXS2UXgJc2Gc+UruL0nNymkvKPAG1k0EFu33iVrxB0St+oOi1vyCqHV/SNSGPyxqE9aEtcWJmMRRFUpMQ9eYHbOq4q4TxpMx4fNK+mzh4yV9TPhuK+lzuMLVdNKF/Yr5OKywRQnfo7DEvAo2W9hGI1sBbUzYzkW2UbQ5wtaxtWg7p8I2JOM87nco8uRj3A7dSHiOG6/yqhM1ySqwV/lq2E2hMqEK66BRGx6SjURkiQsLsDnjzn854IDNcdCF5siF76THPd/GCTy/OvwCcZ5fIxro4l7o4kcCL4lqsMfADsxqDv9yQPS5wXcywROSmYiYiYgJLp4owUwAKgYe2B43Yl1XO3Xa9Bkzr4d7t3w4/bwacIObaa6noAy47htZKFgWLH5tNh2AOjRuBUkouAsfHiV9g5uCMgA1xrKcpmEslkoWh5rI7AOmzo0011JQBlxDpiaYmmSaXOVmkIQCmBZcjkwKQy1kWoJpSabJDWQOAFPjepqrKSgDriJTFUxVMg1QlREkoQCmCZcj04KhJjJNwTQl04C1AXMQmCrX0lxJQRlwBZmKYCqSqcOCdQwaOjBxm5CJ22Qg0xBMQzJ1VDOPX6lmbnNWUoL2VUrQ4bHSErRh0li5JGhXRIL2RBK0QQ5wDAU4BgwInKagRF3BMVBxDFQeA2pPk0p0hbLwGAyhVjgGXRyDLo9BAzkAcwiYqFVuSa1ayLQE05JM1J4qlegKZSFTF2oFpiaYmmSqIAdgDgMTtcpNqVUTmaZgmpKJ2lOkEl2hLGRqQq3AVAVTlUwF1gbMEWCiVrkhtWog0xBMQzJRe1Qq0RXbhExVqBWYimAqkkkxeAoJjguepaMXSJBdpQRLRlOUC4NJ7XJJkFVEgmwiCTIZBUcrEAVPVSAKnq5AFDxb7ijIhATHfVeXjl4gQecqJVgymqJcHJiUlUuCTkUk6EwkQUdGwXMViIIXKxAFf6tAFLxc7ijoCAmOezSEp0J8+i8+HeLz8+TjT3kffya/y8v7XT75xXS2AvqcjLJli7J5IlIqkEAI7oRERR+BUX1j3QECNzIw1h0ksNbBsW6BwHYWxrpDBO5gaKw7TGCRw2PdEQL7OBJ12ceUKjmOMwT+4hQsDhIdsAHF3/xq6JB//eEvMdh63wuKA0X4hwQOvQsdsDtL1M1hInQwTYHpCkxTYLoijIf15CMTFuZhfgYWO1GaRCRtCiYs6f9GsKki4xTKe4raHrQ9tlzmrRTYxHwxcQVtcOch3xNWiQQQNBVcRXEQLqOYovLzFDJcIqcUYzVYc2hxTHYpQTektthWuCMffpmyDqXr1leXbL93QerLP/JH9n175Ez9sccWna8+v2rvxnt2nHxq+qGug+YwrX8l0dM5f9ZnLzorM0/2tP/5/ncd+42RnZnzO3t7m3ee2ry056f+t3qrBnc7s9rmnrnl4KbM8pF3Dz/xzZZLGx6uu7urtX/+gYHZ6uHjuVVHL7DR/qXb95+sazxhPDNnzpRO+8PZC5PT5l1unXt/jbvwkUfTdtMndrBh3ufHXu6c275j9+mj76xYM/XA+tdWHNtT13K89vSOr2YZb37deUf84vq3A++a3r21VsuCmfc9t2z2kU8P3/6BM33R8oPDDzx4Ylf9hbZ5a3/c+EamrXFfdkp2YJOlHH/99796tv3Q8tDeX/dc6vk5m+r/Gw==",
);
