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
export const SCRATCH = 0;
/** An address or a size in kernels/argon2.ts. */
export const SCRATCH_LENGTH = 2048;
/** An address or a size in kernels/argon2.ts. */
export const BLOCKS = 3072;

/** The module that kernels/argon2.ts builds. */
export const argon2Wasm: EmbeddedWasm<Argon2Exports> = /* @__PURE__ */ embedWasm(
  7387,
  "7Zm9bhNBEMd378t3u/fpTyAUs+IFXNJhd5R2B50RSmPJipVUKIX9CHmEPII7RJcXAOUJII+QluIkZufuyDkcF4hQQrFylBvP/vZudna0/xuZvTtZccYYj6yFvdlsWPHfti3GXZsz3nlhe6vD1dHxB4v5749W6+PDkxPGZGW+OTpmXHx8aX0/8KxTZ8NP+UaeWpvpNs3xvsqenhWGM2XKBXe69V87E3sCHNyl8sDSlw4wffHB0yh09P98rgJwIcgl2/qlwQhICUhrwFkFpAQAAVADzisACBgTMK4BuwoYEzAhYFIDLipgQsCMgFkNuKyAGQELAhY14KoCFgSsCVjXgOsKWOs08WWVrohJickTIH4mT+DUrY8ztXHmK0nGua9CMna+isi48FVMxqWvEjKufJWSce2rDAKQecS4ZfuBkGnW7T15+uxAdSGEqMHfgy708q9c9XFimH/h0Ic+XvAPQ9Fj37gagMTJODaAQTkmIcV1zfHB+Mkjx/U6+t5hFCf6/ujPMI45xoOfhvEMYkga40w13xZnjA/cizO+iTPByXtxJrjuGOMI8WrnMV4jfO4ccxnR9+gR8uXgc+v50d8fIx8Ufjh9lX/m+WwvMxR8VI1gjjAOypOOQe+hjqM/GI5wzRK6DX4JMc6hNf0yht7GOQneK7jfXsjbeyFvchDc3ovgztq8q7Z/t1eZ5tv3KmvZq/Rva/fh81XU6u1afvh8/HntSoyD8tRQo0FjHQb3ql2BOSJdE5V+CYySdEpgUKRHAu9JuiNwIaQvAhdJOiIwE6QXgnSiVIZSJ4YwRG+hE8NKJ8gIcBVkCEwCGRLXTEaIwZIRYXRk6K0iIzE6YXTC6ITRCaMTD64TDIZLNYIRFAc3NkXUBY2gPNE5ObYcPeWJbhUeCz3l0W4XHhs95dHuFB4HPeWp7xYeFz3lqe8VHg89WeHpFJ4Oyku6rFRGa4789Hy/9TuvWr/dP2r9wK8tvq0FJDAlsL0VJBAIbG8JCRwT2N4aEjghsL1FJHBGYHurSOCCwPaWkcA1gaZ1NK8E5pXAvBKYVwLTOprW0eiE0QmjE0YnTOv4v7aO8q3D8KdCmdplWcuyrBn+bihTq3SL0s2wt2xidw3sDw==",
);
