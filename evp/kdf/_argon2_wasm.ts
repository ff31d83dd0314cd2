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
  8411,
  "7Zo7bttAEIZ3+ZDIXfGhV1JmiFxAN4jUpZS6pFMQuBEgWLCrwIV0BB/BR1AXpPMFEvgEgY/gNgWBzP4kA8qhaCcIAhULCeJo+O1qZ5aDnxxIfLhcSyGEjJylu91uRfHpuo6QviuF7L52O+uz9fnFJ0cEH8/Xm4uzy0shdGW+O78QUn2eOj9edZwrbyuv5Da8crazXZrzvJk7uy4MbyYyn/zZLnjrTd0pSfJXWYccc+iSMIeAOgalrvnMF1lIPoW5FrugNASAFEBaA64rIAVAAKgG3FQAAZgAmNSAfQVMAEwBTGvAbQVMAcwBzGvAXQXMASwBLGvAfQUsAWwAbGrAQwVsTJrkqkpXJLTm5ClSv5KneOgu4JHGuA4yDeMmyHow9kEWwbgNshjGXZAlMO6DLIXxEGR9Cvn3IiEdNwiVro7Uo97v3vy7zAY8oJd/kzSgAR/4zUvQpBvmiChqnmPIAyIzx5CG5RyaUl7HghfGrzzy/E7XjOhFcWJGsb/Pv7Hg9fKr4XyfYoob1oDZmuOI+dRBHDEllDTMgV9sjiPhUwdxJJy5mNfJ+SM3j/kY8ZwL3osI36MTzLfH66rn13w/xXwiDb3Zm/yrzOcHmUVwUXWGc4y0cY7MzOYaSfuD4Wj84iVyN2jwa4oRQtJwzsTRNCY5sg8te6kf76U+cj207GX4eC/DJ2vjqdpq3uuj+2QS1X/eXh+9Xsxep39aO6eX76JWHtfS6eXz+bWjkbawsUbCxjoI/6p2FOcQuq4q/Va8Sui04kVBjxXPCd1VHAj0VXGQ0FHFGYNeKuhkqYylTo5oxN5CJ0eVTsIIOQoYipMAQ3PMMHq8WBgRrw6G2UoYidVJq5NWJ61OWp20OvmfdVLQaJWNaUyFcPFDMZ6Cx1QqmoRjJ9lTKppTeBz2lNLmFh6XPaW0eYXHY0+pen7h8dlTql6n8HTY0y883cLTZXlNV5XKGs3VX+jw0f+mevTf/6NHfwpqwbe1AACmANtbAQAJYHtLAOAEYHtrAOAUYHuLAOAcYHurAOASYHvLAOAGoG0d2Fsie0tkb4nsLZG9JbKtA9s6sDppddLqpNVJq5O2dXCKrQP93hP8VwGdumXZ6LJsBP9vQKdO6ValW3BvoYndN7A/AQ==",
);
