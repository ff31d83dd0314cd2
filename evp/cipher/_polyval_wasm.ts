// deno-fmt-ignore-file
// Generated from kernels/polyval.ts by `deno task kernels`. Do not edit.
import { type EmbeddedWasm, embedWasm } from "../../core/wasm.ts";

/** What kernels/polyval.ts exports. */
export interface PolyvalExports {
  readonly memory: WebAssembly.Memory;
  absorb(length: number, reversed: number): void;
}

/** An address or a size in kernels/polyval.ts. */
export const KEY = 2208;
/** An address or a size in kernels/polyval.ts. */
export const STATE = 2224;
/** An address or a size in kernels/polyval.ts. */
export const BUFFER = 2240;
/** An address or a size in kernels/polyval.ts. */
export const BUFFER_LENGTH = 16384;

/** The module that kernels/polyval.ts builds. */
export const polyvalWasm: EmbeddedWasm<PolyvalExports> = /* @__PURE__ */ embedWasm(
  1925,
  "tVTNbtNAEJ79s+M4dpw64b9ozAFx5FZxodmcEBKFvEFbiUukqqjtBUU0kfi9IPEIfoQ8Qu4IqSeucOABeABWYby2Y6eN2lM3cmb2253Zb3++gb3jAwYALBK7fDKBXT6mPzZmYyEFMK4EA+bG3Dl4fXB49JaDs7d/fHi0D9BMQ/HHlXzMJhF9GgzArINMyxPywIQJt1jaSYSGRKLQKYsYgp7Kl7KPIuIPCFIEFa5XuQG5Us9hhPBC9kUfJWWar2RXFjtbwRyL/V7BXIv9XcEaqJCbYaJMq32uJR6NeWYnaaLS0nxltuOjY20LnQoM0LU2RLcC29iwNsJGBXZMC861ZGMNFq/Bunoukh729OS5PYkYuyZoR52NuNu7cfPW7Tt3723eT7rYy04owKYJrXsWoG9CM8xxD1vLzpmHQTWiMKxGFLarEYZRNcKwYzsbGF9cnU4yvpRXWvGa1XmldV6zOq+0zmtW55XWec2u5tXT/VFxfgH4PvGkmQ2v6beCsE0vXEjluBjrJ+Y7I/OUDOWL9XbpuOZHNsDJ2D6zjgnK2HLR4hSuN3uXLM+lQZIqJZJtzEeZbRPhmX0mPL/E+rM3w4hTcE9Ho2JmFqdRA4ky7Yz++UAur0f4JGn/J1f8lE3YqSSdI5hNoCxkWCFsqacsX1Qi3wIkI7bgEYrB9meSqRiwT8gH218+oBpMizZ4/zERhNKQemd3FI3KVBkrEsJi9Zc4mTgWi/qXuLlgFousn9ukUYloUbTEI6JNbOoo58nIVScjepQu0XXMjvUeo2t26BIyv4+Npf8q0zDdiQ+wErm7jHxTi5yyWug3toyNKJKNChb2wn4J7tCJrqlBVCWRUd2gY86LSNYRa4qDXIOpNZiTFRGX6lRRRBRRvyhWh7Zhhc9JrG4ue2HlJVGtlZe6NFNaZZpdncnNhJpztEJV2cwLUlK5lFQpJVVKSeVSUqWU1GVSUtee3TFD33/ISFE+llPK5dph0PKbXsN1lBScwX8=",
);
