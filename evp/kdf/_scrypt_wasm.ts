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
  7326,
  "7Ve9jtQwELZjJ3biOERHgU5HMXmDlJS7HeXSUS4FBYtWtzokBKII74PgGXgNOh6CNhLj8TrrTXQ/xRVXuNidnfmynhl/E30a9u7TnjPGeJttxTAMfNjKgawQGeO54IyrS1Hs3++vb75mTOw/fGGswO+31zeMV39eZX+vpPzGhxw/wCFb/2YfdyMe2YnYbTsZu9Dlsdt3xZp1ChRkr+VKrMD9V9Ex4xs8SAa3RVdCHlxAN4ciuD26BYhOg+xKyLsKis6ABjP+4l0NJdRrNf7gaC7Hn3zc4OMlRrWHK4yXHn4R4AqjpYcNxq2HnwfYYLTysMb4hYebAGs8vBxtbZtnjGdC5oXSZWUwKZ47Wvc7xjAbHjja8FzAqIeoinkProp7eohuYN6Du4E7e6CaFj2YW3ugnhc9lImHxEPiIfHw5HgQvkinMtSM0xdK7JSFCiyAgVrzz7vOggUxGlQeCxJtizZHC2gLtP1JuVbnyrU5V67tuXIdknKlNzXxkHhIPCQeHlu5INs9ULzU+jvfHfcwy4zBx6+Y+fcy3vDEtOFBFjkkbxHaxmhLahehEKNA4hehfYy6pU7hdqjxMoXfDl0iHUrQx/STvuqQXh9TT1KrQ2p9TEuJVUD6gPSEqDMtVp5sd6kWibJ+ZuxpZqbBtsiv9TNjTzMzDbaFGuPWw9PM1Bg1Hi4xfuHh5jRSNBuLmTnO92JmcKix1uXM1GE0fRXzHlwV9/QQ3cC8h+m1uK0HqmnRQ31rD9Tzoocq8ZB4SDwkHp4cD3fIsPIFKtRjTWLcQEMizNDmJMYNiTCgVSTGk8qtgi6t5iq3CchmrnLbgGznKncIyCGpXHqrEw+Jh8RD4uHxVQ7E7oFCp2nr9PsdbZ3SbZ2Gs/8=",
);
