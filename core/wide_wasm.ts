// Kernels in WebAssembly's wide arithmetic, which only some runtimes have.
import { type EmbeddedWasm, unpack } from "./wasm.ts";

/** Whether this runtime validates a function with `i64.mul_wide_s`. */
export function hasWideArithmetic(): boolean {
  const header = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0];
  const code = [10, 12, 1, 10, 0, 66, 0, 66, 0, 252, 21, 26, 26, 11];
  return WebAssembly.validate(Uint8Array.of(...header, ...code));
}

/** Embeds a wide module. It is compiled at first use, so it never adds to a Worker's start-up. */
export function embedWideWasm<Exports>(...texts: string[]): EmbeddedWasm<Exports> {
  let compiled: WebAssembly.Module | null | undefined;

  function compile(): WebAssembly.Module | null {
    try {
      return hasWideArithmetic() ? new WebAssembly.Module(unpack(texts)) : null;
    } catch {
      return null; // The narrow form reports the refusal.
    }
  }

  return {
    instantiate(): Exports | undefined {
      if (compiled === undefined) compiled = compile();
      return compiled ? new WebAssembly.Instance(compiled).exports as Exports : undefined;
    },
  };
}

/** The wide form of a module where the runtime supports it, and the narrow form elsewhere. */
export function widest<Exports>(
  wide: EmbeddedWasm<Exports>,
  narrow: EmbeddedWasm<Exports>,
): EmbeddedWasm<Exports> {
  return { instantiate: () => wide.instantiate() ?? narrow.instantiate() };
}
